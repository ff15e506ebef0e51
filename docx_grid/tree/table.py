"""Gives a table of the XML tree the formatting that `build` would give it in Word."""

from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial
from itertools import count
from pathlib import Path

from docx_grid.content.artwork import Artwork
from docx_grid.content.cell import (
    MARKER,
    NEW_MARGINS,
    SIDE_MARGIN,
    Block,
    Borders,
    CellFormat,
    CellParagraph,
    CellRun,
    Sides,
)
from docx_grid.content.classes import artwork_of
from docx_grid.content.inset_files import picture_of, size_of
from docx_grid.content.list_indents import list_indents
from docx_grid.content.math import Formula, Math
from docx_grid.content.metrics import RunFormat
from docx_grid.content.paragraph import OBJECT, ParagraphFormat, Run
from docx_grid.content.shapes import Blank
from docx_grid.content.table import FormattedTable, RowFormat, StatedWidths
from docx_grid.content.tex import parse_formula
from docx_grid.grid.model import Box, Grid, Inline, Inset, Node
from docx_grid.grid.paint import edges_of, empty_modules, fills, strokes
from docx_grid.grid.region import Axis, Region
from docx_grid.plan.source import LastRun, SourceTable, TableLocation
from docx_grid.structure.entries import Hints
from docx_grid.style.attributes import ENTRY, values
from docx_grid.tree.read import read_legend

BODY = RunFormat("Calibri", 11.0, other_font="Calibri", complex_font="Calibri")
_BODY_SPACING = 6.0  # of the blank document's paragraphs, which show again under a style
_IN_LINE = ("Picture", "Math")
# A paragraph's own alignment, its runs, and for a list item its left and hanging indents.
_Shape = tuple[str | None, tuple[CellRun, ...], tuple[float, float] | None]


class TreeTable(SourceTable):
    """A table of an XML tree, ready to be measured. `folder` is where its pictures are found."""

    stores_widths = False

    def __init__(
        self, location: TableLocation, grid: Grid, nested: Sequence[SourceTable], folder: Path
    ) -> None:
        self.location, self.nested, self.em = location, nested, BODY.size
        self.as_read, self._folder, self._grid = grid, folder, _with_empty_boxes(grid)
        self.last_run = LastRun(has_style="style" in grid.attributes)
        tables = count()
        self._contents = [
            tuple(next(tables) if node.grid else self._block(node) for node in box.content) or ((),)
            for box in self._grid.boxes
        ]
        self._shapes = list(map(_shapes_of, self._grid.boxes))
        self.current = self._formatted(is_cleared=False)

    @property
    def grid(self) -> Grid:
        return self._grid

    @property
    def authored(self) -> FormattedTable:
        return self.current

    @cached_property
    def cleared(self) -> FormattedTable:
        return self._formatted(is_cleared=True)

    @property
    def caption(self) -> str:
        return "".join(inline.text for inline in read_legend(self.location.element).caption or ())

    @cached_property
    def hints(self) -> Hints:
        return Hints(is_data=self.last_run.has_style)

    def _block(self, node: Node) -> Block:
        if node.artwork_class == "Text":
            marker = node.attributes.get("marker", "").replace(" ", "\xa0")
            pieces = [(number, self._piece(inline)) for number, inline in enumerate(node.inlines)]
            return (*([(MARKER, marker + "\t")] if marker else []), *pieces)
        if node.artwork_class in _IN_LINE:
            return ((0, lambda format: Run(OBJECT, format, self._artwork(node, format))),)
        return partial(self._artwork, node)

    def _piece(self, inline: Inline) -> str | Callable[[RunFormat], Run]:
        if not isinstance(inset := inline.ref, Inset):
            return inline.text
        if inset.kind in ("picture", "object", "math"):
            return lambda format: Run(OBJECT, format, self._inset(inset, format))
        if inset.kind in ("footnote", "endnote"):
            mark = inset.attributes.get("mark", "1")
            return lambda format: Run(mark, format.changed(script="sup"))
        return "□" if inset.kind == "symbol" else inset.text

    def _inset(self, inset: Inset, format: RunFormat) -> Artwork:
        if inset.kind == "picture":
            return picture_of(inset, self._folder, format.size, self.location.container.page)
        if inset.kind == "object":
            width, height = size_of(inset, format.size)
            return Blank(width or 0.0, height or 0.0)
        # Office Math is measured as its characters in a row.
        formula = (
            Formula("text", text=inset.text) if inset.office_math else parse_formula(inset.text)
        )
        return Math(formula, _for_math(format))

    def _artwork(self, node: Node, format: RunFormat) -> Artwork:
        if node.artwork_class == "Math":
            format = _for_math(format)
        return artwork_of(node, format, self._folder, self.location.container.page)

    def _formatted(self, is_cleared: bool) -> FormattedTable:
        grid, is_painted = self._grid, not is_cleared and not self.last_run.has_style
        ruled = strokes(grid.rules, grid.boxes) if is_painted else {}
        shaded = fills(grid.backgrounds) if is_painted else {}

        def borders(region: Region) -> Borders:
            sides = ({ruled.get(edge) for edge in edges_of(region, n)} for n in range(4))
            along = (found.pop() if len(found) == 1 else None for found in sides)
            return tuple(stroke and stroke.rounded for stroke in along) if ruled else (None,) * 4

        format = cache(partial(_cell_format, is_cleared))
        cells = [
            format(shapes, borders(box.region), shaded.get(box.region.corner, ""))
            for box, shapes in zip(grid.boxes, self._shapes, strict=True)
        ]
        regions, widths = [box.region for box in grid.boxes], StatedWidths([0.0] * grid.columns)
        return FormattedTable(regions, self._contents, cells, [RowFormat()] * grid.rows, widths)


def _for_math(format: RunFormat) -> RunFormat:
    return format.changed(font="Cambria Math", other_font="", italic=True)


def _with_empty_boxes(grid: Grid) -> Grid:
    """Return a grid with an empty box in each empty module, as Word needs.

    Constraints size a row or column that has no box at all, and blanks size a table of blanks.
    """
    if grid.boxes and all(_is_blank(box) for box in grid.boxes):
        return grid
    used = [{n for box in grid.boxes for n in range(*box.region.span(axis))} for axis in Axis]
    empty = [
        Box(Region.at(row, column))
        for row, column in empty_modules(grid)
        if not (grid.constraints and grid.boxes) or (row in used[0] and column in used[1])
    ]
    boxes = sorted([*grid.boxes, *empty], key=lambda box: box.region)
    return grid.changed(boxes=tuple(boxes)) if empty else grid


def _is_blank(box: Box) -> bool:
    return {node.artwork_class for node in box.content} == {"Blank"}


def _shapes_of(box: Box) -> tuple[_Shape, ...]:
    shapes: list[_Shape] = []
    for node in box.content:
        align = node.attributes.get("align")
        if node.artwork_class == "Text":
            runs = (
                _run(inline.marks, bool(inline.link), bool(inline.text.strip()))
                for inline in node.inlines
            )
            marker, level = node.attributes.get("marker"), int(node.attributes.get("level", 1)) - 1
            shapes.append((align, tuple(runs), list_indents(marker, level) if marker else None))
        elif node.artwork_class in _IN_LINE:
            shapes.append((align, (CellRun(BODY),), None))
    return tuple(shapes) or ((None, (), None),)


def _cell_format(
    is_cleared: bool, shapes: tuple[_Shape, ...], borders: Borders, fill: str
) -> CellFormat:
    space, paragraphs = _BODY_SPACING * is_cleared, []
    for name, runs, indents in shapes:
        align = values({"align": name}, ENTRY)["align"] if name else "left"
        left, hanging = indents or (0.0, 0.0)
        setting = ParagraphFormat(BODY, align, left, first=-hanging, before=space, after=space)
        paragraphs.append(CellParagraph(setting, runs, CellRun(BODY), indents and CellRun(BODY)))
    margins = Sides(0, SIDE_MARGIN, 0, SIDE_MARGIN) if is_cleared else NEW_MARGINS
    return CellFormat(tuple(paragraphs), margins, borders, fill)


@cache
def _run(marks: frozenset[str], is_link: bool, has_text: bool) -> CellRun:
    font = "Courier New" if "code" in marks else BODY.font
    format = BODY.changed(
        font=font,
        other_font=font,
        bold="b" in marks,
        italic="i" in marks,
        color="#0563c1" if is_link else BODY.color,
        underline="u" in marks or is_link,
        strike="s" in marks,
        script=next((script for script in ("sup", "sub") if script in marks), ""),
    )
    own = {"bold": format.bold, "italic": format.italic, "color": is_link}
    return CellRun(format, frozenset(filter(own.get, own)), has_text=has_text, is_link=is_link)

"""Reads the cells of a table, each once, into its content and its direct formatting."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import count

from docx_grid.content.cell import MARKER, Block, CellContent, Piece
from docx_grid.content.math import Formula, Math
from docx_grid.content.metrics import RunFormat
from docx_grid.content.paragraph import OBJECT, SOFT_HYPHEN, Run
from docx_grid.content.shapes import Picture
from docx_grid.word.direct import (
    MATH_RUN,
    Direct,
    DirectCell,
    DirectParagraph,
    DirectRun,
    DirectTable,
    direct,
)
from docx_grid.word.document import Document
from docx_grid.word.read.objects import formula_of, image_link, size_of, symbol_of
from docx_grid.word.read.runs import (
    CHARACTERS,
    DELETIONS,
    OBJECTS,
    TEXTS,
    is_deleted,
    lone_text,
    run_items,
    runs_in,
    text_of,
)
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.xml import (
    P_PR,
    R_PR,
    TBL,
    TBL_PR,
    TC,
    Element,
    P,
    T,
    W,
    child,
    local,
    unwrapped,
    value,
)


class CellReader:
    """Reads the content and the direct formatting of every cell of a table.

    `direct` is the table's direct formatting, and `contents` has an item for each w:tc.

    If the table is a copy, `originals` leads from its paragraphs to those in the document, by
    whose place a list is numbered.
    """

    def __init__(
        self,
        document: Document,
        part: str,
        table: Table,
        originals: Mapping[Element, Element] | None = None,
    ) -> None:
        self._document, self._part, self._originals = document, part, originals or {}
        self._to_fill_in = _cells_to_fill_in(table.element)
        self._has_deletions = next(table.element.iter(*DELETIONS), None) is not None
        self._simple: dict[object, DirectCell] = {}
        self._tables = count()  # the contents refer to nested tables by number
        self.lone_texts: dict[int, str | None] = {}  # of the cells that hold nothing else
        self.contents: list[CellContent] = []
        self._texts: dict[str | None, tuple[str | None, bool | None, CellContent]] = {}
        cells = [self._cell(cell) for row in table.rows for cell in row.cells]
        rows = [row.direct for row in table.rows]
        self.direct = DirectTable(direct(table.properties, TBL_PR), rows, cells)

    def _cell(self, cell: Cell) -> DirectCell:
        """Read a cell, by a shorter way if it holds only one run of text, as most do."""
        element = cell.element
        is_alone = len(element) == 1 + cell.has_properties and (last := element[-1]).tag == P
        if is_alone and element not in self._to_fill_in and (lone := lone_text(last)):
            text, paragraph, run = lone
            text, kind, content = self._texts.get(text) or self._new_text(text)
            key = (cell.direct, direct(paragraph, P_PR), direct(run, R_PR), kind)
            if found := self._simple.get(key) or self._simple_cell(*key):
                self._simple[key], self.lone_texts[cell.index] = found, text
                self.contents.append(content)
                return found
        found, content = self._any_cell(cell)
        self.contents.append(content)
        return found

    def _new_text(self, text: str | None) -> tuple[str | None, bool | None, CellContent]:
        """Remember and return a text, whether it shows, and its content, for cells to share."""
        has_text = None if text is None else not text.isspace() and bool(text)
        self._texts[text] = text, has_text, (((0, text),) if text else (),)
        return self._texts[text]

    def _simple_cell(
        self, cell: Direct, paragraph: Direct, run: Direct, has_text: bool | None
    ) -> DirectCell | None:
        """Return the direct formatting of a cell with one run, or None for a list item.

        A list item has a marker as well. `has_text` is None if there is no run.
        """
        if self._document.cascade.list_level(paragraph) is not None:
            return None
        runs = () if has_text is None else (DirectRun(run, has_text),)
        return DirectCell(cell, (DirectParagraph(paragraph, runs),))

    def _any_cell(self, cell: Cell) -> tuple[DirectCell, CellContent]:
        paragraphs: list[DirectParagraph] = []
        blocks: list[Block] = []
        is_to_fill_in = cell.element in self._to_fill_in
        for block in unwrapped(cell.element, P, TBL):
            if block.tag == TBL:
                blocks.append(next(self._tables))
                continue
            runs = {run: number for number, run in enumerate(runs_in(block))}
            properties, items = run_items(block, deleted=True)
            paragraph = DirectParagraph(direct(properties, P_PR), tuple(map(direct_run, runs)))
            pieces = [(_run_number(item, runs), self._piece(item)) for _, item in items]
            for number, (_, item) in enumerate(items if self._has_deletions else ()):
                if is_deleted(item) and (piece := pieces[number])[1]:
                    pieces[number] = piece[0], partial(_deleted, piece[1])
            is_to_fill_in |= any(_keeps_room(item) for _, item in items if item.tag != T)
            paragraphs.append(paragraph)
            pieces = [placed for placed in pieces if placed[1]]
            blocks.append((*self._marker(block, paragraph, is_alone=not pieces), *pieces))
        return DirectCell(cell.direct, tuple(paragraphs), is_to_fill_in), tuple(blocks)

    def _marker(self, element: Element, paragraph: DirectParagraph, is_alone: bool) -> list[Piece]:
        cascade = self._document.cascade
        if (level := cascade.list_level(paragraph.properties)) is None:
            return []
        suffix = {"space": "\xa0", "nothing": ""}.get(value(level, "suff") or "", "\t")
        marker = cascade.numbering.marker(self._originals.get(element, element), level)
        text = marker.replace(" ", "\xa0") + ("" if is_alone else suffix)
        return [(MARKER, text)] if text else []

    def _piece(self, item: Element) -> str | Callable[[RunFormat], Run]:
        if item.tag in TEXTS or item.tag in CHARACTERS:
            return SOFT_HYPHEN if item.tag == W + "softHyphen" else text_of(item)
        kind = OBJECTS[local(item)]
        if kind == "math":
            return partial(_equation, formula_of(item))
        if kind == "picture":
            return partial(self._picture, item, size) if (size := size_of(item)) else ""
        if kind == "field":
            return "☐" * (child(item, "ffData", "checkBox") is not None)
        if kind == "ruby":
            base = child(item, "rubyBase")
            return "" if base is None else "".join(map(text_of, base.iter(T)))
        return symbol_of(item) if kind == "symbol" else self._document.note_mark(item)

    def _picture(self, item: Element, size: tuple[float, float], format: RunFormat) -> Run:
        package, part = self._document.package, self._part

        def load() -> bytes:
            link = package.target(part, image_link(item))
            is_inside = link and not link.is_external and package.has(link.target)
            return package.data(link.target) if link and is_inside else b""

        return Run(OBJECT, format, Picture(*size, load))


def _deleted(piece: str | Callable[[RunFormat], Run], format: RunFormat) -> Run:
    struck = format.changed(is_deleted=True)
    return Run(piece, struck) if isinstance(piece, str) else piece(struck)


def _equation(formula: Formula, format: RunFormat) -> Run:
    italic = format.changed(font="Cambria Math", other_font="", italic=True)
    return Run(OBJECT, format, Math(formula, italic))


def direct_run(run: Element) -> DirectRun:
    """Return a run's direct formatting, and whether it is text, a link, math or ruby."""
    has_text = any((text.text or "").strip() for text in run.iterchildren(T))
    is_link = next(run.iterancestors(W + "hyperlink", P)).tag != P
    is_ruby = next(run.iterancestors(W + "rt", P)).tag != P
    return DirectRun(direct(run.find(R_PR), R_PR), has_text, is_link, run.tag == MATH_RUN, is_ruby)


def _run_number(item: Element, runs: Mapping[Element, int]) -> int:
    """Return the number of the run that formats an item.

    An equation is in no run, and is formatted as the first run in it.
    """
    run = (
        next(item.iter(MATH_RUN), None) if OBJECTS.get(local(item)) == "math" else item.getparent()
    )
    return MARKER if run is None else runs.get(run, MARKER)


def _keeps_room(item: Element) -> bool:
    """Tell whether an item needs its cell to keep its width.

    A text field is filled in later, and a floating picture is placed from the cell's edges.
    """
    kind = OBJECTS.get(local(item))
    is_text_field = kind == "field" and child(item, "ffData", "checkBox") is None
    return is_text_field or (kind == "picture" and size_of(item) is None)


def _cells_to_fill_in(table: Element) -> set[Element]:
    """Return the cells around, and inside, each content control that shows its placeholder."""
    cells: set[Element] = set()
    for mark in table.iter(W + "showingPlcHdr"):
        control = next(mark.iterancestors(W + "sdt"), mark)
        cells.update(mark.iterancestors(TC), control.iter(TC))
    return cells

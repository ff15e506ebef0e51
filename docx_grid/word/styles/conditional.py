"""Works out the borders, margins, shading and text formatting that a table gives each cell."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from docx_grid.content.cell import SIDE_MARGIN, Borders, CellFormat
from docx_grid.content.table import repeating_rows
from docx_grid.grid.model import Box, Stroke
from docx_grid.grid.paint import SIDES
from docx_grid.word.direct import Direct, DirectCell, DirectTable, direct
from docx_grid.word.read.table import Cell, CellProperties, Table, cell_properties, row_format
from docx_grid.word.styles.borders import borders_of, fill_of, margins_of
from docx_grid.word.styles.cascade import Cascade, Context
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.xml import TC_PR, Element, W, child, is_on, number, signature, value

LOOK_BITS = {"firstRow": 0x20, "lastRow": 0x40, "firstColumn": 0x80, "lastColumn": 0x100}
LOOK_BITS |= {"noHBand": 0x200, "noVBand": 0x400}
_CORNERS = {
    "nwCell": ("firstRow", "firstCol"), "neCell": ("firstRow", "lastCol"),
    "swCell": ("lastRow", "firstCol"), "seCell": ("lastRow", "lastCol"),
}  # fmt: skip
_INSIDE = ("insideH", "insideV", "insideH", "insideV")  # what stands for each of SIDES within


@dataclass(frozen=True, eq=False)
class Appearance:
    """A cell's formatting apart from its text, and the context in which its text is resolved."""

    context: Context
    margins: tuple[float, ...]  # in the order of SIDES, like `borders`
    borders: Borders
    fill: str
    valign: str
    unstated: tuple[float, float] | None  # what LibreOffice adds to the left and right margins
    formats: dict[DirectCell, CellFormat] = field(default_factory=dict)  # resolved so far


def look_flags(element: Element | None) -> frozenset[str]:
    """Return the flags of a w:tblLook, which say what conditional parts of a style apply.

    Any named flag overrides the hex value.
    """
    if element is not None and (named := [n for n in LOOK_BITS if element.get(W + n) is not None]):
        return frozenset(name for name in named if is_on(element, name))
    text = value(element) or "04A0"
    bits = int(text, 16) if set(text) <= set("0123456789abcdefABCDEF") else 0
    return frozenset(name for name, bit in LOOK_BITS.items() if bits & bit)


def default_margins(properties: Element, styles: Styles) -> dict[str, float]:
    """Return Word's default cell margin for each side at which LibreOffice has another.

    Where neither a table nor a style that it names states one, LibreOffice has 5.4 pt. Word has
    that of the default table style, or none.
    """
    name, styled = value(properties, "tblStyle"), dict[str, float]()
    for style in styles.chain("table", name):
        styled |= margins_of(child(style, "tblPr", "tblCellMar"))
    stated = set(margins_of(child(properties, "tblCellMar")))
    stated.update(styled if styles.resolve("table", name) == name else ())
    found = {side: styled.get(side, 0.0) for side in ("left", "right") if side not in stated}
    return {side: margin for side, margin in found.items() if margin != SIDE_MARGIN}


class ConditionalFormats:
    """Resolves the appearance of each cell of a table from its style and its own properties.

    `table` gives the cells' places, and `direct` their formatting.

    Without `styled` the table style is left out, as it will be once a style sheet's replaces it.
    """

    def __init__(
        self, table: Table, direct: DirectTable, cascade: Cascade, pitch: float, styled: bool = True
    ) -> None:
        self.table, self.direct, self.cascade, self._pitch = table, direct, cascade, pitch
        properties = direct.properties.element
        style_id = cascade.styles.resolve("table", value(properties, "tblStyle"))
        self._chain = cascade.styles.chain("table", style_id) if styled else []
        self.default_margins = default_margins(properties, cascade.styles) if styled else {}
        self._is_own = not styled or cascade.styles.is_own(style_id)
        self._margins = {} if styled else {"left": SIDE_MARGIN, "right": SIDE_MARGIN}
        self._parts: dict[str, list[Element]] = {}
        for part in (p for style in self._chain for p in style.findall(W + "tblStylePr")):
            self._parts.setdefault(part.get(W + "type", ""), []).append(part)
        self._flags = flags = look_flags(child(properties, "tblLook"))
        rows, columns = table.grid.rows, table.grid.columns
        head = repeating_rows(row_format(row.properties) for row in direct.rows)
        head = max(head, 1) if "firstRow" in flags else 0
        self._down = self._along(rows, head, "Row", "Horz", "noHBand")
        self._across = self._along(columns, int("firstColumn" in flags), "Col", "Vert", "noVBand")
        key = (style_id, *self.default_margins, styled, pitch, _decoration(direct.properties))
        self._known: dict[Hashable, Appearance] = cascade.appearances.setdefault(key, {})

    def stated(self, name: str) -> Element | None:
        """Return a table property from the first row's exceptions, the table, or else its style."""
        holders: list[Element | None] = [self.direct.rows[0].exceptions.element]
        holders += [self.direct.properties.element]
        holders += [child(style, "tblPr") for style in reversed(self._chain)]
        return next((found for h in holders if (found := child(h, name)) is not None), None)

    def unconditional(self) -> Context:
        """Return the context that the style gives text in none of its conditional parts."""
        return self.cascade.context(self._is_own, self._chain, self._pitch)

    def unstyled(self) -> Context:
        """Return the context of text that takes nothing from the table's style."""
        return self.cascade.context(self._is_own, [], self._pitch)

    def own(self, cell: Cell) -> CellProperties:
        """Return the properties that a cell states directly."""
        return cell_properties(self.direct.cells[cell.index].properties)

    @cached_property
    def appearances(self) -> list[Appearance]:
        """Return the appearance of each box, in the order of the grid's boxes."""
        found, known, cells, last_line = [], self._known, self.direct.cells, len(self._down)
        row = None
        for box in self.table.grid.boxes:
            (top, left, bottom, right), cell = box.region, box.source
            if top != row:
                row, in_row = top, self.table.rows[top].cells
                start, end, part = in_row[0].start, in_row[-1].end, self._down[top]
                exceptions = self.direct.rows[top].exceptions
            outer = top == 0, left == start, bottom == last_line, right == end
            last = cells[cell.rest[-1].index].properties if cell.rest else None
            key = (part, exceptions, self._across[left], outer, cells[cell.index].properties, last)
            if (appearance := known.get(key)) is None:
                appearance = known[key] = self._appearance(box, outer)
            found.append(appearance)
        return found

    def _along(self, count: int, first: int, noun: str, band: str, unbanded: str) -> list[str]:
        """Return the name of the conditional part that each row, or each column, falls in."""
        names, is_banded = [""] * count, unbanded not in self._flags
        size = is_banded and min(int(number(value(self.stated(f"tblStyle{noun}BandSize")))), 3)
        if size > 0:
            names = [f"band{(n - first) // size % 2 + 1}{band}" for n in range(count)]
        if ("lastRow" if noun == "Row" else "lastColumn") in self._flags:
            names[-1] = "last" + noun
        names[:first] = ["first" + noun] * first
        return names

    def _names(self, box: Box) -> list[str]:
        """Return the names of the conditional parts that apply to a box, weakest first.

        The order is Word's, which is not the standard's ([MS-OI29500] 17.7.6.6).
        """
        down, across = self._down[box.region.top], self._across[box.region.left]
        bands = [name for name in (down, across) if name.startswith("band")]
        ends = [name for name in (across, down) if name and name not in bands]
        corners = [name for name, both in _CORNERS.items() if both == (down, across)]
        return ["wholeTable", *bands, *ends, *corners]

    def _appearance(self, box: Box, outer: tuple[bool, ...]) -> Appearance:
        own, last = self.own(box.source), self.own(box.source.all[-1])
        parts = [(n, part) for n in self._names(box) for part in self._parts.get(n, ())]
        holders = [child(style, "tblPr") for style in self._chain]
        holders += [self.direct.properties.element, self.direct.rows[box.region.top][0].element]
        margins = dict(self._margins)
        overridden = {*own.margins, *margins_of(child(holders[-1], "tblCellMar"))}
        ruled: dict[str, Stroke | None] = {}
        fill, valign = "", "top"
        for holder in holders:
            margins |= margins_of(child(holder, "tblCellMar"))
            ruled |= borders_of(child(holder, "tblBorders"))
            fill = _either(fill_of(child(holder, "shd")), fill)
        borders = [ruled.get(SIDES[n] if outer[n] else _INSIDE[n]) for n in range(4)]
        for name, part in [*(("wholeTable", style) for style in self._chain), *parts]:
            styled = cell_properties(direct(child(part, "tcPr"), TC_PR))
            margins, fill = margins | styled.margins, _either(styled.fill, fill)
            overridden.update(styled.margins)
            valign = styled.valign or valign
            sides = _sides(name, outer)
            borders = [styled.borders.get(s) or b for s, b in zip(sides, borders, strict=True)]
        stated = own.borders | ({"bottom": last.borders.get("bottom")} if last.borders else {})
        levels = [*self._chain, *(part for _, part in parts)]
        unstated = {
            s: SIDE_MARGIN - m for s, m in self.default_margins.items() if s not in overridden
        }
        return Appearance(
            context=self.cascade.context(self._is_own, levels, self._pitch),
            margins=tuple((margins | own.margins).get(side, 0.0) for side in SIDES),
            borders=tuple(stated.get(s) or b for s, b in zip(SIDES, borders, strict=True)),
            fill=_either(own.fill, fill),
            valign=own.valign or valign,
            unstated=(unstated.get("left", 0.0), unstated.get("right", 0.0)) if unstated else None,
        )


@lru_cache(maxsize=1024)
def _decoration(table: Direct) -> Hashable:
    """Return a key that is equal for tables with the same cell margins, borders and shading."""
    own = (signature(child(table.element, name)) for name in ("tblCellMar", "tblBorders"))
    return fill_of(child(table.element, "shd")), *own


def _sides(part: str, outer: tuple[bool, ...]) -> list[str]:
    """Return which of a conditional part's borders falls on each side of a cell."""
    is_row, is_column = (
        part.endswith(("Row", "Horz", "Cell")),
        part.endswith(("Col", "Vert", "Cell")),
    )
    at_edge = (outer[0] or is_row, outer[1] or is_column, outer[2] or is_row, outer[3] or is_column)
    return [SIDES[n] if at_edge[n] else _INSIDE[n] for n in range(4)]


def _either(stronger: str | None, weaker: str) -> str:
    return weaker if stronger is None else stronger

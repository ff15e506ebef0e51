"""Makes LibreOffice leave out the rules that a table's cells erase, as Word does.

Where a cell erases a border that its table style gives to cells, LibreOffice forgets both, and
draws the whole table's border there. So that is erased too, and the cells that still show it state
it. If the style gives its cells an inside border, LibreOffice draws that, and nothing in the table
can erase it: a hairline in the colour of the cell's fill then takes its place.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from docx_grid.grid.model import Stroke
from docx_grid.grid.paint import SIDES
from docx_grid.word.direct import DirectTable
from docx_grid.word.document import Document
from docx_grid.word.read.table import Table
from docx_grid.word.styles.borders import NIL, borders_of, put_border, put_side
from docx_grid.word.styles.conditional import ConditionalFormats
from docx_grid.word.write.borders import cells_along
from docx_grid.word.xml import Dialect, Element, W, child, ensure, value

_INSIDE = ("insideH", "insideV")


class _Side(NamedTuple):
    """One side of a cell, with the border that it states and the one that it shows."""

    cell: int
    name: str
    kind: str  # the border of the whole table that lies there
    own: Stroke | None
    shown: Stroke | None
    fill: str


def with_rules_erased(table: Table, direct: DirectTable, document: Document) -> DirectTable:
    """Return formatting that looks the same in Word, and now in LibreOffice too."""
    styles, properties = document.cascade.styles, direct.properties.element
    chain = styles.chain("table", styles.resolve("table", value(properties, "tblStyle")))
    parts = [borders_of(borders) for style in chain for borders in style.iter(W + "tcBorders")]
    ruled: dict[str, Stroke | None] = {}
    for holder in (*(child(style, "tblPr") for style in chain), properties):
        ruled |= borders_of(child(holder, "tblBorders"))
    inside = {name for part in parts for name in _INSIDE if _is_drawn(part.get(name))}
    drawn = {name for name in ruled if _is_drawn(ruled[name])}
    if not any(parts) or not drawn | inside:
        return direct
    sides = list(_sides(ConditionalFormats(table, direct, document.cascade, 0)))
    erased = {side.kind for side in sides if side.own == NIL} & (drawn - inside)
    cells, dialect = list(direct.cells), document.dialect
    for side in sides:
        if side.own == NIL and side.kind in inside:
            stroke = Stroke(0.25, side.fill or "#ffffff")
        elif side.own is None and side.shown and side.kind in erased:
            stroke = side.shown
        else:
            continue
        edit = partial(put_side, side=side.name, stroke=stroke, dialect=dialect)
        cells[side.cell] = (own := cells[side.cell])._replace(
            properties=own.properties.edited(edit)
        )
    whole = direct.properties.edited(partial(_erase, sorted(erased), dialect))
    return direct._replace(properties=whole, cells=cells)


def _is_drawn(stroke: Stroke | None) -> bool:
    return bool(stroke and stroke.weight)


def _sides(formats: ConditionalFormats) -> Iterator[_Side]:
    table = formats.table
    for box, appearance in zip(table.grid.boxes, formats.appearances, strict=True):
        row = table.rows[box.region.top].cells
        edges = 0, row[0].start, table.grid.rows, row[-1].end
        for number, name in enumerate(SIDES):
            kind = name if box.region[number] == edges[number] else _INSIDE[number % 2]
            for cell in cells_along(box, number):
                own = formats.own(cell).borders.get(name)
                yield _Side(
                    cell.index, name, kind, own, appearance.borders[number], appearance.fill
                )


def _erase(names: list[str], dialect: Dialect, properties: Element) -> None:
    for name in names:
        put_border(ensure(properties, "tblBorders"), dialect.side(name), NIL)

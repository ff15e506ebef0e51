"""Finds what a generator wrote wrongly in a table, and Word may object to."""

from collections.abc import Container

from docx_grid.errors import Notice
from docx_grid.word.read.grid import BLOCKS
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.xml import TBL, P, unwrapped

_REPAIR = "so Word will offer to repair the file"


def defects_of(table: Table, sound: Container[int]) -> list[Notice]:
    """Return one warning for each kind of defect in a table, naming its first place.

    `sound` has the indices of the cells that are known to end with a paragraph.
    """
    rows, declared = list(enumerate(table.rows, 1)), table.declared_columns
    others = (cell for row in table.rows for cell in row.cells if cell.index not in sound)
    unended = list(filter(_lacks_paragraph, others))
    places = {
        f"does not end with a paragraph, {_REPAIR}. Add an empty one at its end.": [
            f"the cell in row {cell.row + 1}, column {cell.start + 1}" for cell in unended
        ],
        f"has no cells, {_REPAIR}. Delete the row, or give it a cell.": [
            f"row {n}" for n, row in rows if not row.cells
        ],
        f"has cells beyond the {declared} that the table's grid has columns for, so programs "
        "draw it differently. Remove them, or add columns to the grid.": [
            f"row {n}" for n, row in rows if row.cells and 0 < declared < row.cells[-1].end
        ],
    }
    return [Notice("malformed-table", f"{_first(at)} {what}") for what, at in places.items() if at]


def _first(places: list[str]) -> str:
    return places[0] + (f" (like {len(places) - 1:,} more)" if places[1:] else "")


def _lacks_paragraph(cell: Cell) -> bool:
    if len(cell.element) and cell.element[-1].tag == P:
        return False
    blocks = list(unwrapped(cell.element, *BLOCKS))
    return not blocks or blocks[-1].tag == TBL

"""Where a page may not break in a table."""

from docx_grid.layout.result import Layout
from docx_grid.style.structure import Structure
from docx_grid.word.ledger import Ledger
from docx_grid.word.table import Row, Table
from docx_grid.word.xml import P, child, put, unwrapped

_TALLEST_UNSPLIT = 250.0  # a taller row that could not split would leave much of a page empty


def keep_rows_whole(table: Table, layout: Layout, may_split: bool, ledger: Ledger) -> None:
    for number, (row, height) in enumerate(zip(table.rows, layout.heights, strict=True)):
        if not may_split and height < _TALLEST_UNSPLIT:
            put(ledger.change("row", row.element, (number,), "cantSplit"), "cantSplit")
        elif child(row.element, "trPr", "cantSplit") is not None:
            put(ledger.change("row", row.element, (number,), "cantSplit"), "cantSplit", val=0)


def keep_together(table: Table, structure: Structure, is_short: bool, ledger: Ledger) -> None:
    """A long table may break, but not under its head or a group's label, nor above its foot."""
    for number, row in enumerate(table.rows[:-1]):
        opens = number < structure.head_rows or number in structure.groups
        if is_short or opens or number + 1 >= structure.foot_start:
            keep_with_next(row, ledger)


def keep_with_next(row: Row, ledger: Ledger) -> None:
    for cell in row.cells:
        for number, paragraph in enumerate(unwrapped(cell.element, P)):
            at = (cell.row, cell.start, number)
            put(ledger.change("paragraph", paragraph, at, "keepNext"), "keepNext")

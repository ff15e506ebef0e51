"""Finds the totals that the rest of their table shows to be sums, and that do not add up."""

from collections.abc import Iterator
from decimal import Decimal

from docx_grid.grid.region import Span
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable
from docx_grid.structure.sums import Check, Total
from docx_grid.structure.totals import claim_of, label_of

_SLIP = Decimal("0.5")  # of the larger of the two; a figure further off is something else
_LONE_SLIP = Decimal("0.1")  # of a total with nothing beside it to show which rows it adds
_DIGITS = 2  # that must agree elsewhere, before that is more than chance
_BOUNDS = frozenset("<>≤≥⩽⩾~≈")


def wrong_totals(table: LogicalTable) -> Iterator[tuple[Total, Check]]:
    """Yield each figure that does not add up, with the total that it belongs to."""
    for total in table.totals if table.is_data else ():
        for check in total.checks:
            if total.is_mean or _agrees(check) or not _could_be_a_slip(table, total, check):
                continue
            if _its_row_adds_up(table, total, check) or _its_column_adds_up(table, total, check):
                yield total, check


def _could_be_a_slip(table: LogicalTable, total: Total, check: Check) -> bool:
    """Rule out rates and means, and columns in which not every figure is known."""
    sizes = []
    for row in (*total.added, *total.subtracted, total.row):
        for entry in (cell for cell in _entries(table, row, check) if cell.kind != "absent"):
            amount = table.amount_of(entry)
            if not amount or amount.kind not in ("number", "pair") or _BOUNDS & {*amount.prefix}:
                return False
            sizes.append(abs(amount.value))
    if check.terms < 2 or (not total.subtracted and abs(check.stated) <= max(sizes[:-1])):
        return False
    return check.miss <= max(abs(check.stated), abs(check.computed)) * _SLIP


def _its_row_adds_up(table: LogicalTable, total: Total, check: Check) -> bool:
    """Tell whether at least half of the total's other figures are sums of the same rows.

    A row that has nothing in their columns may be no item at all, but such as "of which".
    """
    others = [other for other in total.checks if other is not check and other.terms > 1]
    right = [other for other in others if _agrees(other) and other.is_near]
    if sum(other.digits for other in right) < _DIGITS or 2 * len(right) < len(others):
        return False
    if all(other.miss for other in right) and not claim_of(label_of(table.shown[total.row])):
        return False  # only rough sums made it a total
    rows = (row for row in (*total.added, *total.subtracted) if _entries(table, row, check))
    return all(any(_entries(table, row, other) for other in right) for row in rows)


def _its_column_adds_up(table: LogicalTable, total: Total, check: Check) -> bool:
    """Tell whether a lone figure closes a list of items, in a column whose other totals hold.

    The totals below a wrong one may repeat its mistake, so half of them are enough.
    """
    is_a_list = total.added == tuple(range(total.row - len(total.added), total.row))
    if len(total.checks) > 1 or total.subtracted or not is_a_list:
        return False
    if check.miss > abs(check.stated) * _LONE_SLIP:
        return False
    if table.rows[total.added[0] - 1].role == "body" or any(
        table.rows[row].role != "body" for row in total.added
    ):
        return False
    column = _column(table, check.entry)
    checks = (other for peer in table.totals if peer is not total for other in peer.checks)
    others = [other for other in checks if _column(table, other.entry) == column]
    right = [other for other in others if _agrees(other) and other.is_near]
    return sum(other.digits for other in right) >= _DIGITS and 2 * len(right) >= len(others)


def _agrees(check: Check) -> bool:
    return check.miss <= check.rounding


def _entries(table: LogicalTable, row: int, check: Check) -> list[Entry]:
    """Return what a row has in the column of a check, but for a currency sign or a bracket."""
    entries = (entry for entry in table.shown[row] if entry.kind not in ("prefix", "suffix"))
    return [entry for entry in entries if _column(table, entry) == _column(table, check.entry)]


def _column(table: LogicalTable, entry: Entry) -> Span:
    return table.content.last_of(entry.region.columns)

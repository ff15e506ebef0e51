"""Finds which rows of an updated table each of its totals follows from."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from docx_grid.pipeline.update.order import Placed
from docx_grid.pipeline.update.standing import Standing
from docx_grid.structure.sums import Total
from docx_grid.structure.totals import claim_of


class Formula(NamedTuple):
    """How a total's row follows from others. Rows are counted as in the updated table."""

    row: int
    signs: Mapping[int, int]  # 1 for each row that is added, and -1 for each that is subtracted
    is_mean: bool
    columns: Sequence[int]  # those in which it held before

    def result(self, values: Mapping[int, Decimal | None]) -> Decimal:
        """Compute the total, given the value in each of its rows."""
        terms = [self.signs[row] * value for row, value in values.items() if value is not None]
        return sum(terms, Decimal(0)) / (len(terms) if self.is_mean and terms else 1)


def formulas(table: Standing, rows: Sequence[Placed]) -> Iterator[Formula]:
    """Yield a formula for each row of totals that the data does not have, from the top down."""
    places = {row.old: place for place, row in enumerate(rows) if not row.is_newcomer}
    followers: dict[int | None, list[int]] = {}
    for place, row in enumerate(rows):
        if row.is_newcomer and row.data and claim_of(row.data.marked) != "sure":
            followers.setdefault(row.beside, []).append(place)
    totals = {total.row: total for total in table.logical.totals}
    for place, row in enumerate(rows):
        if row.data or table.roles[row.old] != "total":
            continue
        total = totals.get(row.old)
        if total is None or not any(check.adds_up for check in total.checks):
            yield _sum_of_all(table, rows, place)
            continue
        signs: dict[int, int] = {}
        for sign, terms in ((1, total.added), (-1, total.subtracted)):
            for term in terms:
                own = [places[term]] if term in places else []
                signs |= {n: sign for n in (*own, *followers.get(term, ())) if n < place}
        if _is_grand(table, total):  # a new group has no subtotal to count it
            signs |= {n: 1 for n in followers.get(None, ()) if n < place}
        held = (check.entry.region.columns for check in total.checks if check.adds_up)
        columns = [n for span in held for n in table.columns_under(span)[:1]]
        yield Formula(place, signs, total.is_mean, columns)


def _sum_of_all(table: Standing, rows: Sequence[Placed], place: int) -> Formula:
    """Return the formula of a total that may stand for the whole body, as one above it does."""
    body = [row for row in table.body if table.roles[row] == "body"]

    def held(column: int) -> bool:
        own, terms = table.amount(rows[place].old, column), [table.amount(n, column) for n in body]
        miss = sum((term.value for term in terms if term), -own.value if own else Decimal(0))
        return own is not None and abs(miss) <= sum(term.rounding for term in terms if term)

    signs = {n: 1 for n, row in enumerate(rows) if table.roles[row.old] == "body"}
    return Formula(place, signs, False, [*filter(held, range(1, len(table.columns)))])


def _is_grand(table: Standing, total: Total) -> bool:
    return total is table.logical.totals[-1] and not total.subtracted

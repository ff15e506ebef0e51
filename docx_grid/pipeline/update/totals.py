"""Works out again the totals that added up before, and that the new data does not have."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from functools import cache

from docx_grid.grid.model import paragraphs
from docx_grid.pipeline.update.draft import Draft
from docx_grid.pipeline.update.formulas import formulas
from docx_grid.pipeline.update.texts import words_of
from docx_grid.structure.amounts import separator_of
from docx_grid.structure.values import amount_in


class Totals:
    """Writes totals into a draft that already holds the data.

    A total whose figures are as they were is left alone: it may have been added up before they
    were rounded.
    """

    def __init__(self, draft: Draft) -> None:
        self._draft, self._table, self._rows = draft, draft.table, draft.rows
        self._separator, self._differs = cache(self._find_separator), cache(self._compare)

    def across(self, sums: Mapping[int, range]) -> None:
        """Fill the columns of totals, given the columns that each adds."""
        for column, terms in sums.items():
            for place, row in enumerate(self._rows):
                now = [self._value(place, n) for n in terms] if row.data else []
                then = None if row.is_new else [self._table.value(row.old, n) for n in terms]
                if (figures := [value for value in now if value is not None]) and now != then:
                    self._write(place, column, sum(figures, Decimal(0)))

    def down(self, labels: Collection[int]) -> dict[int, list[str]]:
        """Fill the rows of totals, and return by row the figures that may now be out of date."""
        stale: dict[int, list[str]] = {}
        for formula in formulas(self._table, self._rows):
            old = self._rows[formula.row].old
            figures = (n for n in range(len(self._table.columns)) if self._table.amount(old, n))
            for column in (n for n in figures if n not in labels and self._differs(n)):
                if column in formula.columns:
                    values = {place: self._value(place, column) for place in formula.signs}
                    self._write(formula.row, column, formula.result(values))
                else:
                    stale.setdefault(formula.row, []).append(self._table.text(old, column))
        return stale

    def _write(self, place: int, column: int, value: Decimal) -> None:
        old = words_of(self._draft.box(place, column))
        text = self._draft.formats[column].text(value, old, f"{value:,f}")
        self._draft.write(place, column, paragraphs(text), is_total=True)

    def _value(self, place: int, column: int) -> Decimal | None:
        """Return what an entry is now worth. One that is merged down counts in its first row."""
        box, row = self._draft.box(place, column), self._rows[place]
        if box is None or box.region.top != place:
            return None
        if not row.is_new and box.region.corner not in self._draft.changed:
            return self._table.value(row.old, column)
        amount = amount_in(words_of(box), self._separator(column))
        return amount.value if amount and amount.kind == "number" else None

    def _find_separator(self, column: int) -> str:
        """Find a column's decimal separator, which text that was typed may have changed."""
        texts = (words_of(self._draft.box(n, column)) for n, r in enumerate(self._rows) if r.data)
        return separator_of(texts) or self._table.separator(column)

    def _compare(self, column: int) -> bool:
        """Tell whether a column has other figures than it had, or has them in other groups."""
        table, rows = self._table, self._rows
        if len(rows) != table.grid.rows or any(row.is_newcomer for row in rows):
            return True
        places = (place for place, row in enumerate(rows) if row.data)
        return any(self._value(n, column) != table.value(rows[n].old, column) for n in places)

"""Reads the table that is to be updated by its logical rows and columns."""

from collections.abc import Hashable
from decimal import Decimal
from functools import cache, cached_property

from docx_grid.grid.model import Box, Grid
from docx_grid.grid.region import Axis, Point, Span
from docx_grid.pipeline.update.texts import words_of
from docx_grid.plan.source import SourceTable
from docx_grid.structure.columns import SIGNS
from docx_grid.structure.entries import Entry
from docx_grid.structure.totals import claim_of, label_of
from docx_grid.structure.values import Amount
from docx_grid.style.cascade import StyleCascade

DATA_ROLES = ("body", "error", "summary")  # of the rows that go if the data no longer has them


class Standing:
    """A table before its update, with the text and amount in each logical row and column.

    `grid` is the one to edit, and a column is an index in `columns`.
    """

    def __init__(self, source: SourceTable, grid: Grid) -> None:
        self.source, self.grid = source, grid
        as_data = source.grid.changed(attributes={**source.grid.attributes, "kind": "data"})
        self.logical = logical = StyleCascade(as_data, (), source.authored, source.hints).structure
        self.roles = [self._role(number) for number in range(grid.rows)]
        self.body = range(logical.head_rows, grid.rows)
        head = (number for number in logical.rows_of("head") if number < self.body.start)
        self._head = [entry for number in head for entry in logical.shown[number]]
        self.columns = self._columns()
        self._entries = self._entries_by_place()

    def _role(self, row: int) -> str:
        """Return a row's role. In a close call it is one that stays, so that nothing is lost."""
        role, shown = self.logical.rows[row].role, self.logical.shown[row]
        if role != "body" or self.logical.rows[row].reason:
            return role
        is_alone = len(shown) == 1 < len(self.logical.content.spans) and not shown[0].start
        if is_alone and row == self.logical.head_rows:
            return "group"
        claim = claim_of(label_of(shown))
        is_closing = row == self.logical.notes_start - 1
        is_total = claim == "sure" or (is_closing and claim in ("likely", "average"))
        return "total" if is_total else role

    def _entries_by_place(self) -> dict[Point, Entry]:
        """Give each row and column its entry. A figure outranks its sign, and that a blank."""
        under, found = cache(self.columns_under), dict[Point, Entry]()
        for entry in sorted(
            self.logical.entries, key=lambda e: (bool(e.text), e.kind not in SIGNS)
        ):
            for column in under(entry.region.columns)[:1]:
                found |= {(row, column): entry for row in range(*entry.region.span(Axis.ROWS))}
        return found

    def _columns(self) -> list[Span]:
        """Return the columns that the body forms, and those that have only a heading."""
        filled = self.logical.content.spans
        spans = {entry.region.columns for entry in self._head}
        lowest = (
            a for a in spans if not any(a != b and a[0] <= b[0] and b[1] <= a[1] for b in spans)
        )
        return sorted([*filled, *(a for a in lowest if not any(_overlap(a, b) for b in filled))])

    def columns_under(self, span: Span) -> list[int]:
        """Return the logical columns that a span of grid columns overlaps."""
        return [number for number, column in enumerate(self.columns) if _overlap(span, column)]

    @cached_property
    def headings(self) -> list[list[Box]]:
        """The headings over each column, from the top."""
        return [[e.box for e in self._head if _overlap(e.region.columns, c)] for c in self.columns]

    def box(self, row: int, column: int) -> Box | None:
        """Return the box in a row and logical column, or None."""
        entry = self._entries.get((row, column))
        return self.grid.boxes[entry.box.source] if entry else None

    def text(self, row: int, column: int) -> str:
        """Return an entry's text without its notes, pictures and raised marks."""
        return words_of(self.box(row, column))

    def amount(self, row: int, column: int) -> Amount | None:
        """Return the amount that an entry states, or None."""
        entry = self._entries.get((row, column))
        is_known = self.columns[column] in self.logical.separators
        return self.logical.amount_of(entry) if entry and is_known else None

    def value(self, row: int, column: int) -> Decimal | None:
        """Return the value of an entry that is a plain number, or None."""
        amount = self.amount(row, column)
        return amount.value if amount and amount.kind == "number" else None

    def separator(self, column: int) -> str:
        """Return a column's decimal separator."""
        return self.logical.separators.get(self.columns[column], ".")

    def is_numeric(self, column: int) -> bool:
        return self.columns[column] in self.logical.numeric

    def look(self, row: int) -> Hashable:
        """Return a value that is equal for rows that are formatted alike."""
        boxes = (entry.box for entry in self.logical.cells[row])
        looks = tuple((self.source.look_of(b), *sorted(b.attributes.items())) for b in boxes)
        return looks, self._row_attributes.get(row)

    @cached_property
    def _row_attributes(self) -> dict[int, str]:
        ranges = (range_ for range_ in self.grid.ranges if range_.axis is Axis.ROWS)
        return {
            n: str(range_.attributes) for range_ in ranges for n in range(range_.start, range_.end)
        }


def _overlap(a: Span, b: Span) -> bool:
    return a[0] < b[1] and b[0] < a[1]

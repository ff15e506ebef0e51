"""Defines the logical table: the structure that was found, with no widths and nothing of Word."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from docx_grid.content.metrics import RunFormat
from docx_grid.grid.region import Point, Region, Span
from docx_grid.structure import outline
from docx_grid.structure.columns import Columns
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.edges import Edges
from docx_grid.structure.entries import Entry
from docx_grid.structure.genre import Genre
from docx_grid.structure.phrases import is_caption
from docx_grid.structure.stacks import Stack
from docx_grid.structure.sums import Sums, Total
from docx_grid.structure.totals import is_average
from docx_grid.structure.values import Amount, amount_in


class Row(NamedTuple):
    """The role of one row and the divider above it, each with its reason."""

    role: str = "body"  # one of attributes.ROLES
    reason: str = ""
    divider: str = "none"  # above it: "space" or "rule"
    divider_reason: str = ""
    follows_a_group: bool = False  # the space above it shows where a group's rows end


@dataclass(frozen=True)
class LogicalTable:
    """A table's entries, with the role of each row and column."""

    is_data: bool  # or else it only arranges things on the page
    kind_reason: str  # why it was taken for the one or the other, as a clause
    genre: Genre
    entries: Sequence[Entry]  # one for each box of the grid
    cells: Sequence[Sequence[Entry]]  # those that start in each row
    shown: Sequence[Sequence[Entry]]  # likewise, without the empty ones
    rows: Sequence[Row]
    head_start: int  # the row line under any title
    head_rows: int  # the row line under the head
    foot_start: int
    notes_start: int  # the last row line, if no notes close the table
    stub_end: int  # a column line
    columns: list[Span]  # between the column lines at which any box starts or ends
    content: Columns  # the columns that the body's entries form
    numeric: frozenset[Span]  # of those
    separators: Mapping[Span, str]  # each one's decimal separator
    column_roles: Mapping[int, str]  # "spacer", "prefix" or "suffix", for the grid columns that are
    spanning_heads: frozenset[Region]
    bands: Mapping[int, int]  # a body row's place among those of its group, from 1
    fills: Mapping[Point, str]  # those that carry meaning
    members: frozenset[int]  # the rows of groups, if their author indented none
    has_sums: bool  # whether finding the totals took arithmetic
    merged_rows: Sequence[Span]  # the runs of rows that entries are merged down
    runovers: frozenset[int]  # the rows that go on with the label of the group above
    gaps: frozenset[int]  # the spacer rows that showed, unlike the hidden ones of a web page
    totals_of_figures: frozenset[int]  # those that close a group, and do not part it from the next
    stacks: Mapping[int, Stack]  # the rows that hold several logical rows, as lines in their cells
    edges: Edges  # the column lines that lie so close as to be one
    shared_figures: frozenset[Point]  # those that belong to all of a group's rows, or a stack's
    stray_paragraphs: Mapping[Point, frozenset[int]]  # a cell's empty ones that mean nothing
    usual_format: RunFormat | None  # the font and size that most of its text has
    fonts_around: frozenset[str]  # of the text before and after it
    size_around: float  # likewise; 0 if there is none
    running_font: str | None  # of most of the text of its document
    doubts: Sequence[Doubt]

    def rows_of(self, *roles: str) -> list[int]:
        """Return the numbers of the rows that have any of these roles."""
        return [number for number, row in enumerate(self.rows) if row.role in roles]

    @cached_property
    def headings(self) -> tuple[outline.Heading, ...]:
        """Return the head as a tree of headings, whose leaves stand over the columns."""
        return outline.heading_tree([self.shown[number] for number in self.rows_of("head")])

    @cached_property
    def groups(self) -> list[outline.Group]:
        """Return each group of rows with its extent and depth, in the order of their labels."""
        roles = ["spacer" if n in self.runovers else row.role for n, row in enumerate(self.rows)]
        ends = {number for number, row in enumerate(self.rows) if row.follows_a_group}
        return outline.groups(self.shown, roles, ends)

    @cached_property
    def notes(self) -> list[outline.Note]:
        """Return the notes inside the table, with the entries that carry their marks."""
        return outline.notes(self.shown, [row.role for row in self.rows])

    @property
    def has_later_caption(self) -> bool:
        """Tell whether a group's label is a caption, as where several tables are set as one."""
        labels = (self.shown[number][:1] for number in self.rows_of("group"))
        return any(is_caption(entry.text) for label in labels for entry in label)

    @cached_property
    def totals(self) -> list[Total]:
        """Return each total with the rows that it follows from, and a check of its figures."""
        numbers = [number for number in self.rows_of("body", "total") if self.shown[number]]
        totals, found = set(self.rows_of("total")), []
        sums = Sums(self.shown, numbers, totals, self.content.last_of, self._figure_of)
        for place, number in enumerate(numbers):
            if number in totals:
                found.append(sums.best(place, is_average(self.shown[number]), subtracts=True))
                sums.accept(found[-1])
        return found

    def amount_of(self, entry: Entry) -> Amount | None:
        """Parse an entry as an amount with its column's separator. Words and dashes give None.

        Brackets make a figure negative, except in headings, errors and a model's table.
        """
        if not entry.is_amount:
            return None
        top, left = entry.region.corner
        text = entry.box.text.strip() if re.search(r"[×x·]\s?10\*", entry.text) else entry.text
        if self.column_roles.get(left - 1) == "prefix":
            signs = (e for e in self.shown[top] if e.kind == "prefix" and e.region.right == left)
            text = "".join(sign.text for sign in signs) + text
        negates = self.genre != "regression" and self.rows[top].role in ("body", "total")
        return amount_in(text, self.separators[self.content.last_of(entry.region.columns)], negates)

    def value_of(self, entry: Entry) -> Decimal | None:
        """Return what an entry is worth, if it is one number and not such as a range."""
        amount = self.amount_of(entry)
        return amount.value if amount and amount.kind == "number" else None

    def _figure_of(self, entry: Entry) -> Amount | None:
        is_numeric = self.content.last_of(entry.region.columns) in self.numeric
        return self.amount_of(entry) if is_numeric else None

    @cached_property
    def levels(self) -> Span | None:
        """Return the second column if it holds labels and has no heading, in a table of figures."""
        spans = self.content.spans
        if len(spans) < 3 or not (self.head_rows and self.numeric) or self.numeric & {*spans[:2]}:
            return None
        headings = (entry for number in self.rows_of("head") for entry in self.shown[number])
        is_headed = any(spans[1][0] <= entry.region.left < spans[1][1] for entry in headings)
        return None if is_headed else spans[1]

    def column_of(self, span: Span) -> Span:
        """Return the column that an entry, or the sign of a figure, belongs to."""
        if (role := self.column_roles.get(span[0])) in ("prefix", "suffix"):
            beside = (span[1], span[1] + 1) if role == "prefix" else (span[0] - 1, span[0])
            span = span if self.content.of(span) else beside
        return self.content.of(span) or span

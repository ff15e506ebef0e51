"""Finds the rows of headings inside the body, with which a further panel starts."""

from collections.abc import Iterator, Sequence

from docx_grid.grid.region import Span
from docx_grid.structure.amounts import is_year
from docx_grid.structure.body import Finding
from docx_grid.structure.columns import Columns
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence

Row = Sequence[Entry]


class SubheadFinder:
    """`head` are the rows of the head, and `numeric` the columns of amounts."""

    def __init__(
        self, evidence: Evidence, head: Sequence[int], columns: Columns, numeric: set[Span]
    ) -> None:
        self._rows, self._columns, self._numeric = evidence.rows, columns, numeric
        self._has_rule = evidence.has_rule
        self._stub_end = columns.spans[0][1] if columns.spans else 0
        self._headings = {(e.region.left, e.text) for n in head for e in evidence.rows[n]}

    def subheads(self, numbers: Sequence[int]) -> Iterator[Finding]:
        """Of these rows of the body. The last heads nothing."""
        label = None  # of the last subhead
        for place, number in enumerate(numbers[:-1]):
            row = self._rows[number]
            if label and len(row) == 1 and _are_alike(row[0], label):
                yield number, "its label is set as that of the headings above"
                continue
            if not place and (row[0].region.left < self._stub_end or not self._headings):
                continue
            if row[-1].is_amount and (row[-1].region.left, row[-1].text) not in self._headings:
                continue
            data = [entry for entry in row if entry.region.left >= self._stub_end]
            if data and (reason := self._reason(row, data, numbers[place + 1 : place + 4])):
                label = row[0]
                yield number, reason

    def _reason(self, row: Row, data: Row, following: Sequence[int]) -> str | None:
        repeated = [entry for entry in data if (entry.region.left, entry.text) in self._headings]
        is_worded = any(entry.kind == "text" or is_year(entry.text) for entry in repeated)
        is_bold = len(row) > 1 and all(entry.emphasis.is_bold for entry in row)
        if is_worded and len(repeated) == len(data) and (len(data) > 1 or is_bold):
            return "it repeats the headings"
        under = [self._columns.under(entry.region[1::2]) for entry in data]
        has_figures_below = any(entry.is_amount for n in following for entry in self._rows[n])
        if not has_figures_below or any(entry.kind != "text" for entry in data):
            return None
        if sum(not self._numeric.isdisjoint(each) for each in under) <= len(data) / 2:
            return None
        if len(row) > 1 and all(entry.emphasis.is_bold for entry in data):
            return "it has bold words over columns of amounts"
        if len(row) == len(data) and all(len(each) > 1 for each in under):
            return "it has no label, and its words span columns of amounts"
        if len(row) == len(data) > 1 and self._has_rule(row[0].region.top):
            return "it has no label, and its words stand between a rule and amounts"
        return None


def _are_alike(one: Entry, other: Entry) -> bool:
    """Whether both are bold labels of the stub, with the same indent."""
    are_bold = one.emphasis.is_bold and one.emphasis == other.emphasis
    return are_bold and one.region.left == other.region.left == 0 and one.indent == other.indent

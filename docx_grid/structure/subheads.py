"""Finds the rows of headings inside the body, with which a further panel starts."""

from collections.abc import Iterator, Sequence

from docx_grid.grid.region import Span
from docx_grid.structure.amounts import is_year
from docx_grid.structure.body import Finding
from docx_grid.structure.columns import Columns
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.likeness import (
    Row,
    has_digits,
    is_figure,
    numbers_every_column,
    stands_out,
)
from docx_grid.structure.scores import CERTAIN, FAIR, PLAIN, SLIGHT, STRONG, Score

_LONGEST_HEADING = 40  # characters, in a row that only its type marks as headings


class SubheadFinder:
    """Finds the rows of headings inside a table's body.

    `head` are the rows of the head, and `numeric` the columns of amounts.
    """

    def __init__(
        self, evidence: Evidence, head: Sequence[int], columns: Columns, numeric: set[Span]
    ) -> None:
        self._rows, self._columns, self._numeric = evidence.rows, columns, numeric
        self._has_rule = evidence.has_rule
        self._stub_end = columns.spans[0][1] if columns.spans else 0
        self._headings = {(e.region.left, e.text) for n in head for e in evidence.rows[n]}
        self._emphases = {entry.emphasis for n in head for entry in evidence.rows[n]}
        self.doubts: list[Doubt] = []

    def subheads(self, numbers: Sequence[int]) -> Iterator[Finding]:
        """Yield those of these body rows that are headings. The last row heads nothing."""
        label = None  # of the last subhead
        earlier = None  # the last lone label above the first subhead, which is a group's
        for place, number in enumerate(numbers[:-1]):
            row = self._rows[number]
            if len(row) == 1 and not label:
                earlier = row[0]
            elif len(row) == 1 and _are_alike(row[0], label) and not _are_alike(row[0], earlier):
                yield number, "its label is set as that of the headings above"
                continue
            if not place and (row[0].region.left < self._stub_end or not self._headings):
                continue
            if row[-1].is_amount and (row[-1].region.left, row[-1].text) not in self._headings:
                continue
            data = [entry for entry in row if entry.region.left >= self._stub_end]
            score = self._score(row, data, numbers[place + 1 : place + 4]) if data else Score()
            self.doubts += score.doubts(number, "subhead")
            if score.wins:
                label = row[0]
                yield number, score.reason

    def _score(self, row: Row, data: Row, following: Sequence[int]) -> Score:
        score = Score()
        repeated = [entry for entry in data if (entry.region.left, entry.text) in self._headings]
        is_worded = any(entry.kind == "text" or is_year(entry.text) for entry in repeated)
        is_bold = len(row) > 1 and all(entry.emphasis.is_bold for entry in row)
        is_whole = len(row) > 1 and (row[0].region.left, row[0].text) in self._headings
        is_whole &= any(map(any, self._emphases))  # a plain first row may be no head at all
        if is_worded and len(repeated) == len(data) and (len(data) > 1 or is_bold or is_whole):
            score.add(CERTAIN, "it repeats the headings")
        elif is_worded and len(repeated) > max(len(data) / 2, 1) and not any(map(is_figure, data)):
            score.add(PLAIN if is_bold else FAIR, "it repeats most of the headings")
            score.add(-SLIGHT, "some of its entries are not in the head")
        elif len(repeated) == len(row) - 1 > 1 and numbers_every_column(row):
            score.add(CERTAIN, "it numbers the columns again")
        if any(entry.kind != "text" for entry in data):
            return score
        if _are_bold_words(row, self._rows[following[0]]):
            self._weigh_bold_words(score, row, data, repeated)
        under = [self._columns.under(entry.region.columns) for entry in data]
        has_figures_below = any(entry.is_amount for n in following for entry in self._rows[n])
        is_over_amounts = (
            sum(not self._numeric.isdisjoint(columns) for columns in under) > len(data) / 2
        )
        if not (has_figures_below and is_over_amounts):
            return score
        if len(row) > 1 and all(entry.emphasis.is_bold for entry in data):
            score.add(PLAIN, "it has bold words over columns of amounts")
        if len(row) == len(data) and all(len(columns) > 1 for columns in under):
            score.add(STRONG, "it has no label, and its words span columns of amounts")
        if len(row) == len(data) > 1 and self._has_rule(row[0].region.top):
            score.add(STRONG, "it has no label, and its words stand between a rule and amounts")
        return score

    def _weigh_bold_words(self, score: Score, row: Row, data: Row, repeated: Row) -> None:
        score.add(FAIR, "it has short words in bold, unlike the row below")
        if not self._emphases:
            score.add(-SLIGHT, "the table has no head")
        elif any(entry.emphasis not in self._emphases for entry in row):
            score.add(-FAIR, "it is not set as the head is")
        score.add(SLIGHT, "it has some of the head's words", repeated)
        score.add(-FAIR, "it has digits, as entries do", any(map(has_digits, data)))


def _are_bold_words(row: Row, below: Row) -> bool:
    """Tell whether a row has short entries in bold, over the next row's, which are not bold."""
    are_headings = all(e.emphasis.is_bold and len(e.text) <= _LONGEST_HEADING for e in row)
    return are_headings and len(row) >= len(below) > 1 and stands_out(row, below)


def _are_alike(one: Entry, other: Entry | None) -> bool:
    """Tell whether two entries are bold labels of the stub, with the same indent."""
    if other is None:
        return False
    are_bold = one.emphasis.is_bold and one.emphasis == other.emphasis
    return are_bold and one.region.left == other.region.left == 0 and one.indent == other.indent

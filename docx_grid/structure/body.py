"""Finds the group labels and blocks among the rows under the head.

Each test gives the reason that `explain` shows.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from docx_grid.grid.region import Span
from docx_grid.structure.amounts import is_year
from docx_grid.structure.columns import Columns
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.entries import Emphasis, Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.likeness import entries_under, has_digits, is_shaped_like, look_of
from docx_grid.structure.phrases import is_caption, is_intercept, runs_over
from docx_grid.structure.scores import CERTAIN, FAIR, PLAIN, SLIGHT, STRONG, Score

Finding = tuple[int, str]  # a row, and the reason
OUTDENT = "the indented rows of a group end here"
_INDENT = 2.0  # points by which a label must stand in to count as nested
_LONGEST_LABEL = 160  # characters
_LONGEST_ACRONYM = 4
_SERIAL = re.compile(r"(?:\d{1,2}(?:\.\d{1,2})*|[IVX]{1,4}|[^\W\d_])[.)]?")
_STEP = r"(\d{1,2})[.)]\s"
_MARKS = re.compile(r"[*†‡§¶]+")  # of significance
_SEQUEL = re.compile(r"\([nN]\s?=.*\)")  # of the label above


def is_runover(rows: Sequence[Sequence[Entry]], number: int) -> bool:
    """Tell whether a row continues the label of the row above, which has nothing else."""
    if not (0 < number < len(rows) and len(rows[number - 1]) == 1 and rows[number]):
        return False
    return runs_over(rows[number - 1][0].text, rows[number][0].text)


def _is_set_above(label: Entry, below: Entry) -> bool:
    """Tell whether a label has capitals, an underline or larger type, and the next has not."""
    own, other = look_of(label), look_of(below)
    has_capitals = own.is_in_capitals > other.is_in_capitals and len(label.text) > _LONGEST_ACRONYM
    return has_capitals or own.is_underlined > other.is_underlined or own.size > other.size + 0.5


def _numbers_part(label: Entry, below: Entry) -> bool:
    """Tell whether an entry starts with a number such as 2, and the one below with 2.1."""
    found = re.match(r"(\d{1,2}(?:\.\d{1,2})*)\.?(?:\s|$)", label.text)
    return bool(found and re.match(rf"{re.escape(found[1])}\.1\.?(?:\s|$)", below.text))


class BodyFinder:
    """Finds the labels of groups in a table's body, and where its blocks of rows start.

    `numbers` are the rows under the head that are not empty.
    """

    def __init__(
        self, evidence: Evidence, numbers: Sequence[int], columns: Columns, numeric: set[Span]
    ) -> None:
        self._evidence, self._rows, self._numbers = evidence, evidence.rows, numbers
        self._columns, self._numeric, self._has_amounts = columns, numeric, bool(numeric)
        self._stub_end = columns.spans[0][1] if columns.spans else 0
        self.doubts: list[Doubt] = []

    def groups(self, numbers: Sequence[int]) -> list[Finding]:
        """Return those of these rows that label the ones after them, and note the close calls."""
        if len(self._columns.spans) < 2:
            return []
        alone = {number for number in numbers if self._is_alone(number)}
        # In a form, or a table that is mostly gaps, a label with nothing beside it is an entry.
        are_gaps = sum(not self._is_across(number) for number in alone) > len(numbers) / 2
        found, below = list[Finding](), None
        for number in reversed(numbers):
            score = Score()
            if number in alone and is_runover(self._rows, number + 1):
                is_group = bool(found) and found[-1][0] == number + 1
                score.add(PLAIN, "its label goes on in the next row", is_group)
            elif below is None:
                pass
            elif number in alone:
                if not (found and self._is_an_item(number, found[-1][0], below)):
                    score = self._label_score(number, below, are_gaps)
            elif self._is_label_with_test(number, below):
                score.add(PLAIN, "it stands over the rows under it, and has none of their figures")
            else:
                score = self._inner_label_score(number, below)
            self.doubts += score.doubts(number, "group")
            found += [(number, score.reason)] if score.wins else []
            below = below if score.wins else number
        return found

    def _is_an_item(self, number: int, label: int, below: int | None) -> bool:
        """Tell whether a lone label is only an item without figures, above a clearer label."""
        own, next_one = self._rows[number][0], self._rows[label][0]
        is_label = own.text.endswith(":") or own.text.isupper() or any(own.emphasis[:2])
        if below is None or below < label or is_label or is_caption(own.text):
            return False
        return self._has_amounts and next_one.text.endswith(":")

    def _label_score(self, number: int, below: int, are_gaps: bool) -> Score:
        """Weigh a row that has nothing but an entry in the stub."""
        score, label, first = Score(), self._rows[number][0], self._rows[below][0]
        if len(label.text) > _LONGEST_LABEL:
            return score
        score.add(PLAIN, "one entry runs across it", self._is_across(number))
        score.add(PLAIN, "it reads as a caption", is_caption(label.text))
        if score.wins:
            return score
        is_emphasised = label.emphasis != first.emphasis and any(label.emphasis)
        if len(self._rows[below]) < 2 and not self._has_amounts:
            if is_emphasised and not are_gaps:
                is_beside_merge = self._evidence.reach[below] > below
                score.add(FAIR + is_beside_merge, "it has only a label, which is emphasised")
                score.add(-FAIR, "the next row has only a label too")
            return score
        if self._is_nested(first, label):
            score.add(CERTAIN, "it has only a label, and the rows under it are indented")
        score.add(-2 * PLAIN, "most rows have only a label", are_gaps)
        score.add(PLAIN, "it has only a label, which is emphasised", is_emphasised)
        score.add(FAIR, "it has only a label, set unlike the next", _is_set_above(label, first))
        if self._is_a_step(number, first):
            score.add(-CERTAIN - FAIR, "it is numbered in one series with the rows around it")
        cells = len(self._evidence.cells[number])
        is_wide = cells > 3 - self._has_amounts and len(label.text) <= _LONGEST_LABEL / 2
        has_colon = self._has_amounts and label.text.endswith((":", "："))
        has_shares = self._rows[below][-1].kind == "pair"
        score.add(FAIR, "it has only a label", is_wide or has_colon or has_shares)
        if is_wide and not (has_colon or has_shares or is_emphasised):
            self._weigh_as_entry(score, label, first)
        elif not score.margin and label.text.endswith((":", "：")):
            score.add(SLIGHT, "it has only a label, which ends in a colon")
            score.add(-SLIGHT, "it may be a blank to fill in")
        score.add(PLAIN, "the next row is numbered as a part of it", _numbers_part(label, first))
        return score

    def _is_a_step(self, number: int, following: Entry) -> bool:
        """Tell whether a label's number lies between those of the ordinary rows around it."""
        earlier = (self._rows[n] for n in range(number - 1, -1, -1) if len(self._rows[n]) > 1)
        entries = [*next(earlier, [])[:1], self._rows[number][0], following]
        steps = [int(found[1]) for entry in entries if (found := re.match(_STEP, entry.text))]
        return len(steps) == 3 and steps[0] < steps[1] < steps[2]

    def _weigh_as_entry(self, score: Score, label: Entry, first: Entry) -> None:
        """Add what makes a plain label look like an ordinary row whose entries are missing."""
        is_item = has_digits(label) and is_shaped_like(label, [first])
        score.add(-STRONG, "its label goes on with the series of the others", is_item)
        above = label.region.top - 1
        if above >= self._numbers[0] and self._is_alone(above) and self._is_across(above):
            is_only = self._lone_labels == 1 and look_of(label) == look_of(first)
            score.add(-FAIR, "it follows a label, and no other row is like it", is_only)
        if look_of(label) == look_of(first) and self._evidence.is_ruled_throughout:
            score.add(-SLIGHT, "other rows have gaps too", self._has_gaps)
            if not (self._has_amounts or self._is_alone(self._numbers[0])):
                weight = SLIGHT if self._lone_labels > 1 else FAIR
                score.add(-weight, "it is set as the next row is, and the first rows have no label")

    @cached_property
    def _lone_labels(self) -> int:
        """Count the rows that have only a label, and empty cells beside it."""
        return sum(self._is_alone(n) and not self._is_across(n) for n in self._numbers)

    @cached_property
    def _has_gaps(self) -> bool:
        """Tell whether many rows leave some of their cells empty."""
        rows = [n for n in self._numbers if len(self._rows[n]) > 1]
        fullest = max((len(self._rows[n]) for n in rows), default=0)
        return sum(len(self._rows[n]) < fullest for n in rows) * 3 > len(rows)

    def _inner_label_score(self, number: int, below: int) -> Score:
        """Weigh a row whose only words stand past the stub, perhaps after a number such as II."""
        score, under = Score(), self._rows[below]
        *before, label = [e for e in self._rows[number] if e.kind != "object"] or self._rows[number]
        if not all(_SERIAL.fullmatch(entry.text) and not entry.region.left for entry in before):
            return score
        is_free = self._evidence.reach[number] <= number and label.region.bottom == number + 1
        is_words = label.kind == "text" and len(label.text) <= _LONGEST_LABEL
        if not (is_free and is_words and len(under) > 2 and label.region.left >= self._stub_end):
            return score
        peers = entries_under(label, [under])
        score.add(FAIR, "its only words run across the columns", len(peers) > 1 and not before)
        if any(label.emphasis) and all(label.emphasis != entry.emphasis for entry in peers):
            score.add(STRONG, "it has only a label, which is emphasised")
        if before and not is_shaped_like(before[0], under[:1]) and len(under) > 3:
            is_unlike = before[0].text.isalpha() != under[0].text.isalpha() or under[0].region.left
            score.add(FAIR, "it has only a label, and is numbered unlike the next row", is_unlike)
        if before and _numbers_part(before[0], under[0]):
            score.add(STRONG, "the next row is numbered as a part of it")
        if score.wins:
            score.add(-SLIGHT, "its words are not in the first column")
        return score

    def _is_label_with_test(self, number: int, below: int) -> bool:
        """Tell whether a row is a group's label with a p-value, in a column otherwise empty."""
        (label, *tests), under = self._rows[number], self._rows[below]
        if not tests or len(tests) >= len(under) or label.region.left >= self._stub_end:
            return False
        is_label = label.kind == "text" or is_year(label.text)
        has_figures = is_label and any(entry.is_amount for entry in under)
        if all(_MARKS.fullmatch(entry.text) for entry in tests):
            return has_figures and under[0].region.left == label.region.left
        if not {e.region.left for e in tests}.isdisjoint(e.region.left for e in under):
            return False
        is_after = len(under) > len(tests) + 1 and tests[0].region.left > under[-1].region.left
        return self._is_nested(under[0], label) or (has_figures and is_after)

    def _is_nested(self, entry: Entry, label: Entry) -> bool:
        is_stub = entry.start == label.start < self._stub_end
        return is_stub and entry.indent > label.indent + _INDENT

    def _is_alone(self, number: int) -> bool:
        row = self._rows[number]
        is_free = len(row) == 1 and self._evidence.reach[number] <= number
        if len(row) == 1 and not (is_free or row[0].region.left):  # beside a merged entry
            is_free = bool(row[0].emphasis.fill) and row[0].emphasis != self._first_emphasis
        return (
            is_free and row[0].region.left < self._stub_end and row[0].region.bottom == number + 1
        )

    @cached_property
    def _first_emphasis(self) -> Emphasis:
        """Return the emphasis of the first label that has an entry beside it."""
        rows = [self._rows[number] for number in self._numbers]
        return next((row for row in rows if len(row) > 1), rows[0])[0].emphasis

    def _is_across(self, number: int) -> bool:
        under = self._columns.under(self._rows[number][0].region.columns)
        return self._is_alone(number) and len(under) > 1 and under[-1] == self._columns.spans[-1]

    def blocks(self, numbers: Sequence[int]) -> Iterator[Finding]:
        """Yield the rows where a label that stands beside several rows starts, or the next one."""
        if self._has_parallel_lists(numbers):
            return
        firsts = [self._rows[number][0] for number in numbers]
        starts = [e.region.right if _SEQUEL.fullmatch(e.text) else e.start for e in firsts]
        # Further to the right, what goes on in the rows below is a list, and no label.
        labels_end = self._columns.spans[:2][-1][1] if self._columns.spans else 0

        def goes_on(place: int) -> bool:
            """Tell whether a row lacks the label of the one above, and little else."""
            if place >= len(numbers) or starts[place] < firsts[place - 1].region.right:
                return False
            own, above = (len(self._rows[numbers[n]]) for n in (place, place - 1))
            return own * 3 > above

        def has_no_label(place: int) -> bool:
            is_under_label = place > 0 and starts[place - 1] < min(starts[place], labels_end)
            return is_under_label and not goes_on(place)

        for place, entry in enumerate(firsts[1:], 1):
            is_label = entry.region.left < self._stub_end or entry.kind == "text"
            is_label = is_label or self._columns.of(entry.region.columns) not in self._numeric
            is_level = starts[place] < starts[place - 1] or goes_on(place + 1)
            is_tall = entry.region.bottom > numbers[place] + 1
            # After a row that has no label of its own or above it, a label is in the middle.
            is_first = starts[place] < labels_end and is_level and not has_no_label(place - 1)
            is_first = is_first and starts[place] == entry.start
            if is_label and (is_tall or is_first or has_no_label(place)):
                yield numbers[place], "a label starts here that stands beside several rows"
            elif entry.text == firsts[0].text and is_intercept(entry.text):
                yield numbers[place], "another model starts here"

    def _has_parallel_lists(self, numbers: Sequence[int]) -> bool:
        """Tell whether the first two columns of a table of words are mostly filled by turns."""
        if self._has_amounts or len(self._columns.spans) < 2:
            return False
        first, second = (
            {entry.region.top for entry in self._columns.entries[span]}.intersection(numbers)
            for span in self._columns.spans[:2]
        )
        return len(first - second) > len(first) / 2 and len(second - first) > len(second) / 2

    def outdents(self, numbers: Sequence[int], groups: set[int]) -> Iterator[Finding]:
        """Yield the rows at which a group's indented rows end without a new label following."""
        label = None
        for above, number in pairwise(numbers):
            first = self._rows[number][0]
            if above in groups:
                label = (
                    self._rows[above][0] if self._is_nested(first, self._rows[above][0]) else None
                )
            elif label and number not in groups and not self._is_nested(first, label):
                label = None
                yield number, OUTDENT

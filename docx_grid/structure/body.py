"""Finds the roles of the rows under the head. Each test gives the reason that `explain` shows."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from docx_grid.grid.region import Span
from docx_grid.structure.amounts import is_year
from docx_grid.structure.columns import Columns
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.phrases import is_intercept, runs_over

Finding = tuple[int, str]  # a row, and the reason
OUTDENT = "the indented rows of a group end here"
_INDENT = 2.0  # points by which a label must stand in to count as nested
_MARKS = re.compile(r"[*†‡§¶]+")  # of significance
_SEQUEL = re.compile(r"\([nN]\s?=.*\)")  # of the label above


def is_runover(rows: Sequence[Sequence[Entry]], number: int) -> bool:
    """Whether a row goes on with the label of the one above, which has nothing else."""
    if not (0 < number < len(rows) and len(rows[number - 1]) == 1 and rows[number]):
        return False
    return runs_over(rows[number - 1][0].text, rows[number][0].text)


class BodyFinder:
    """`numbers` are the rows under the head that are not empty."""

    def __init__(
        self, evidence: Evidence, numbers: Sequence[int], columns: Columns, numeric: set[Span]
    ) -> None:
        self._evidence, self._rows, self._numbers = evidence, evidence.rows, numbers
        self._columns, self._numeric, self._has_amounts = columns, numeric, bool(numeric)
        self._stub_end = columns.spans[0][1] if columns.spans else 0

    def groups(self, numbers: Sequence[int]) -> list[Finding]:
        """Those of these rows that label the ones after them."""
        if len(self._columns.spans) < 2:
            return []
        alone = {number for number in numbers if self._is_alone(number)}
        # In a form, or a table that is mostly gaps, a label with nothing beside it is an entry.
        are_gaps = sum(not self._is_across(number) for number in alone) > len(numbers) / 2
        found, below = list[Finding](), None
        for number in reversed(numbers):
            reason = None
            if number in alone and is_runover(self._rows, number + 1):
                is_group = bool(found) and found[-1][0] == number + 1
                reason = "its label goes on in the next row" if is_group else None
            elif found and number in alone and self._is_an_item(number, found[-1][0], below):
                pass
            elif below is not None and number in alone:
                reason = self._label_reason(number, below, are_gaps)
            elif below is not None and self._is_label_with_test(number, below):
                reason = "it stands over the rows under it, and has none of their figures"
            found += [(number, reason)] if reason else []
            below = below if reason else number
        return found

    def _is_an_item(self, number: int, label: int, below: int | None) -> bool:
        """An item without figures, straight above a label that is more plainly one."""
        own, next_one = self._rows[number][0], self._rows[label][0]
        is_label = own.text.endswith(":") or own.text.isupper() or any(own.emphasis[:2])
        if below is None or below < label or is_label:
            return False
        return self._has_amounts and next_one.text.endswith(":")

    def _label_reason(self, number: int, below: int, are_gaps: bool) -> str | None:
        label, first = self._rows[number][0], self._rows[below][0]
        if self._is_across(number):
            return "one entry runs across it" if len(label.text) <= 160 else None
        if len(label.text) > 160 or (len(self._rows[below]) < 2 and not self._has_amounts):
            return None
        if self._is_nested(first, label):
            return "it has only a label, and the rows under it are indented"
        if are_gaps:
            return None
        if label.emphasis != first.emphasis and any(label.emphasis):
            return "it has only a label, which is emphasised"
        is_wide = (
            len(self._evidence.cells[number]) > 3 - self._has_amounts and len(label.text) <= 80
        )
        has_colon = self._has_amounts and label.text.endswith((":", "："))
        has_shares = self._rows[below][-1].kind == "pair"
        return "it has only a label" if is_wide or has_colon or has_shares else None

    def _is_label_with_test(self, number: int, below: int) -> bool:
        """A label may share its row with a p-value, in a column that its group leaves empty."""
        (label, *tests), under = self._rows[number], self._rows[below]
        if not tests or len(tests) >= len(under) or label.region.left >= self._stub_end:
            return False
        is_label = label.kind == "text" or is_year(label.text)
        has_figures = is_label and any(entry.is_amount for entry in under)
        if all(_MARKS.fullmatch(each.text) for each in tests):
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
        return (
            is_free and row[0].region.left < self._stub_end and row[0].region.bottom == number + 1
        )

    def _is_across(self, number: int) -> bool:
        under = self._columns.under(self._rows[number][0].region[1::2])
        return self._is_alone(number) and len(under) > 1 and under[-1] == self._columns.spans[-1]

    def blocks(self, numbers: Sequence[int]) -> Iterator[Finding]:
        """Where a label starts that stands beside several rows, or the next after such rows."""
        if self._has_parallel_lists(numbers):
            return
        firsts = [self._rows[number][0] for number in numbers]
        starts = [e.region.right if _SEQUEL.fullmatch(e.text) else e.start for e in firsts]
        # Further to the right, what goes on in the rows below is a list, and no label.
        labels_end = self._columns.spans[:2][-1][1] if self._columns.spans else 0

        def goes_on(place: int) -> bool:
            """Whether a row lacks the label of the one above, and little else."""
            if place >= len(numbers) or starts[place] < firsts[place - 1].region.right:
                return False
            own, above = (len(self._rows[numbers[n]]) for n in (place, place - 1))
            return own * 3 > above

        def has_no_label(place: int) -> bool:
            is_under_label = place > 0 and starts[place - 1] < min(starts[place], labels_end)
            return is_under_label and not goes_on(place)

        for place, entry in enumerate(firsts[1:], 1):
            is_label = entry.region.left < self._stub_end or entry.kind == "text"
            is_label = is_label or self._columns.of(entry.region[1::2]) not in self._numeric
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
        """Whether the first two columns of a table of words are mostly filled by turns."""
        if self._has_amounts or len(self._columns.spans) < 2:
            return False
        first, second = (
            {entry.region.top for entry in self._columns.entries[span]}.intersection(numbers)
            for span in self._columns.spans[:2]
        )
        return len(first - second) > len(first) / 2 and len(second - first) > len(second) / 2

    def outdents(self, numbers: Sequence[int], groups: set[int]) -> Iterator[Finding]:
        """Where the indented rows of a group end, and no label follows."""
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

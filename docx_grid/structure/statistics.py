"""Finds the standard errors under estimates, and the statistics that close a model."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from docx_grid.grid.region import Span
from docx_grid.structure.body import Finding
from docx_grid.structure.columns import Columns
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.phrases import is_statistic

_YES_OR_NO = r"(?i)yes|no|y|n|x|✓|✔|included"


class StatisticsFinder:
    """Finds them among `numbers`, the rows under the head that are not empty."""

    def __init__(
        self, evidence: Evidence, numbers: Sequence[int], columns: Columns, numeric: set[Span]
    ) -> None:
        self._evidence, self._rows, self._numbers = evidence, evidence.rows, numbers
        self._columns, self._has_amounts = columns, bool(numeric)
        self._stub_end = columns.spans[0][1] if columns.spans else 0

    def errors(self, numbers: Sequence[int]) -> Iterator[Finding]:
        """Rows of standard errors or intervals, which belong to the estimates above them."""
        for above, number in pairwise(numbers):
            row = self._rows[number]
            if row[0].region.left < self._stub_end:
                continue
            given = [entry for entry in row if entry.kind != "absent"]
            is_bracketed = given and all(e.text[:1] in "([" and e.is_amount for e in given)
            if is_bracketed and above == number - 1 and self._rows[above][-1].kind != "text":
                yield number, "it has no label, and its figures are in brackets"

    def summary(self, numbers: Sequence[int], groups: set[int], errors: set[int]) -> list[Finding]:
        """The closing block of fit statistics, under the estimates of a model."""
        tail = list(takewhile(lambda n: n not in errors, reversed(numbers[1:][-30:])))[::-1]
        are_statistics = [self._is_statistic(number) for number in tail]
        for place, number in enumerate(tail):
            rest = [
                is_one
                for n, is_one in zip(tail[place:], are_statistics[place:], strict=True)
                if n not in groups
            ]
            is_block = are_statistics[place] and sum(rest) >= len(rest) * (0.3 if errors else 0.6)
            if is_block and (errors or self._has_stars(numbers) or sum(rest) > 1 < place):
                start = place - (place > 0 and tail[place - 1] in groups)
                reason = "it is among the fit statistics that close the table"
                return [(n, reason) for n in tail[start:] if n >= number or n in groups]
        return []

    def panel_summaries(
        self, numbers: Sequence[int], errors: set[int], closing: Sequence[int]
    ) -> Iterator[Finding]:
        """The fit statistics that close earlier panels, as the `closing` rows do the last."""
        labels, is_closing = {self._rows[number][0].text for number in closing}, False
        for above, number in pairwise(numbers if closing else ()):
            is_alike = self._rows[number][0].text in labels and self._is_statistic(number)
            if is_closing := is_alike and (is_closing or above in errors) and number < closing[0]:
                yield number, "it is among the fit statistics that close a panel"

    def _is_statistic(self, number: int) -> bool:
        label, *rest = self._rows[number]
        is_switch = bool(rest) and all(re.fullmatch(_YES_OR_NO, each.text) for each in rest)
        return self._has_amounts and bool(rest) and (is_switch or is_statistic(label.text))

    def _has_stars(self, numbers: Sequence[int]) -> bool:
        entries = (entry for number in numbers[:60] for entry in self._rows[number])
        return any(entry.is_amount and entry.text.endswith("*") for entry in entries)

"""Finds the standard errors under estimates, and the statistics that close a model."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from docx_grid.grid.region import Span
from docx_grid.lexicon import Words
from docx_grid.structure.amounts import is_answer
from docx_grid.structure.body import Finding
from docx_grid.structure.columns import Columns
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.genre import Genre, has_stars
from docx_grid.structure.phrases import is_model_statistic, is_statistic

_TICK = r"(?i)[ynx✓✔√]|控制|已控制"
_ERROR = Words("error")


class StatisticsFinder:
    """Finds the rows of standard errors and of fit statistics in a table's body."""

    def __init__(
        self,
        evidence: Evidence,
        columns: Columns,
        numeric: set[Span],
        genre: Genre,
    ) -> None:
        self._evidence, self._rows = evidence, evidence.rows
        self._has_amounts = bool(numeric)
        self._stub_end = columns.spans[0][1] if columns.spans else 0
        self._genre = genre
        self.doubts: list[Doubt] = []

    def errors(self, numbers: Sequence[int]) -> Iterator[Finding]:
        """Yield the rows of standard errors or intervals, which belong to the estimates above."""
        tests = self._rows_of_tests(numbers)
        for above, number in pairwise(numbers):
            row = self._rows[number]
            if number in tests and above not in tests:
                yield number, "its label says so, as does one under each row of estimates"
                continue
            is_labelled = row[0].region.left < self._stub_end
            if is_labelled and not (len(row[0].text) < 30 and _ERROR.matches(row[0].text)):
                continue
            given = [entry for entry in row[is_labelled:] if entry.kind != "absent"]
            is_bracketed = given and all(e.text[:1] in "([（" and e.is_amount for e in given)
            if is_bracketed and above == number - 1 and self._rows[above][-1].kind != "text":
                label = "its label says so" if is_labelled else "it has no label"
                yield number, f"{label}, and its figures are in brackets"

    def _rows_of_tests(self, numbers: Sequence[int]) -> set[int]:
        """Find the rows such as "Sig. (2-tailed)" that recur beside the estimates' labels."""
        rows = ((number, self._rows[number]) for number in numbers)
        inner = ((n, row[0].text) for n, row in rows if row[0].start and row[-1].kind != "text")
        found = {number for number, label in inner if len(label) < 30 and _ERROR.matches(label)}
        return found if len(found) > 1 else set()

    def summary(self, numbers: Sequence[int], groups: set[int], errors: set[int]) -> list[Finding]:
        """Return the closing block of fit statistics, under the estimates of a model."""
        tail = list(takewhile(lambda n: n not in errors, reversed(numbers[1:][-30:])))[::-1]
        are_statistics = [self._is_statistic(number) for number in tail]
        sample = [self._rows[number] for number in numbers[:60]]
        is_model = self._genre == "regression" or bool(errors) or has_stars(sample)
        for place, number in enumerate(tail):
            rest = [
                is_one
                for n, is_one in zip(tail[place:], are_statistics[place:], strict=True)
                if n not in groups
            ]
            if self._closes_a_panel(tail[place:], groups):
                continue
            is_block = are_statistics[place] and sum(rest) >= len(rest) * (0.3 if errors else 0.6)
            # Outside a model, N and F are as likely to be elements or grades.
            is_named = is_block and any(
                is_model_statistic(self._rows[n][0].text) for n in tail[place:]
            )
            if is_block and (is_model or (is_named and sum(rest) > 1 < place)):
                start = place - (place > 0 and tail[place - 1] in groups)
                reason = "it is among the fit statistics that close the table"
                return [(n, reason) for n in tail[start:] if n >= number or n in groups]
            if is_named and place > 1:
                reason = "it closes the table, and is labelled as a statistic"
                self.doubts.append(Doubt(range(number, tail[-1] + 1), "body", "summary", reason))
                break
        return []

    def _closes_a_panel(self, numbers: Sequence[int], groups: set[int]) -> bool:
        """Tell whether the first of these rows comes again, after another panel's estimates."""
        labels = [self._rows[number][0].text for number in numbers]
        between = numbers[1 : labels.index(labels[0], 1)] if labels[0] in labels[1:] else ()
        return any(
            a in groups and b not in groups and not self._is_statistic(b)
            for a, b in pairwise(between)
        )

    def panel_summaries(
        self, numbers: Sequence[int], errors: set[int], closing: Sequence[int]
    ) -> Iterator[Finding]:
        """Yield the fit statistics that close earlier panels, as the `closing` rows do the last."""
        labels, is_closing = {self._rows[number][0].text for number in closing}, False
        for above, number in pairwise(numbers if closing else ()):
            is_alike = self._rows[number][0].text in labels and self._is_statistic(number)
            is_under_label = len(self._rows[above]) == 1 and self._rows[above][0].text in labels
            follows = is_closing or above in errors or is_under_label
            if is_closing := is_alike and follows and number < closing[0]:
                yield number, "it is among the fit statistics that close a panel"

    def _is_statistic(self, number: int) -> bool:
        label, *rest = self._rows[number]
        if not (self._has_amounts and rest) or self._evidence.reach[number] > number:
            return False
        is_switch = all(is_answer(entry.text) or re.fullmatch(_TICK, entry.text) for entry in rest)
        return is_switch or is_statistic(label.text)

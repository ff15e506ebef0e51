"""Finds the notes that close a table."""

import re
from collections.abc import Sequence
from itertools import takewhile

from docx_grid.grid.region import Span
from docx_grid.structure.body import Finding
from docx_grid.structure.columns import Columns
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.phrases import is_legend, is_note
from docx_grid.structure.totals import claim_of

_DEFINITION = re.compile(
    r"(?=\S*[A-ZА-Я]\S*[A-ZА-Я\d]|\S\W)\S{1,8}?\s?(?:[:=：]|\s[–—-])\s?[^\W\d]{2}"
)
_SENTENCE = 50  # characters from which a lone entry is hardly a label


class NoteFinder:
    """Finds notes among `numbers`, the rows under the head that are not empty."""

    def __init__(
        self, evidence: Evidence, numbers: Sequence[int], columns: Columns, numeric: set[Span]
    ) -> None:
        self._evidence, self._rows, self._numbers = evidence, evidence.rows, numbers
        self._columns, self._has_amounts = columns, bool(numeric)
        self._stub_end = columns.spans[0][1] if columns.spans else 0
        self.doubts: list[Doubt] = []

    def notes(self) -> list[Finding]:
        """Return the closing rows from the first that reads as a note. The body keeps a row."""
        closing = list(takewhile(self._may_be_note, reversed(self._numbers[1:])))[::-1]
        for place, number in enumerate(closing):
            first = self._rows[number][0]
            if is_note(first.text) or (len(self._rows[number]) == 2 and is_note(first.text + ":")):
                reason = "it starts as a note does"
            elif first.text.startswith("where ") and len(self._rows[number]) == 1:
                reason = "it explains the symbols above"
            elif self._explains(number):
                reason = "it explains abbreviations or marks"
            elif claim_of(first.text) == "sure":
                continue
            elif self._is_across(number) and (self._has_amounts or self._evidence.has_rule(number)):
                reason = "one entry runs across, under the last figures"
            else:
                continue
            return [(number, reason), *((n, "it follows a note") for n in closing[place + 1 :])]
        if closing and self._is_a_remark(closing[-1]):
            reason = "it closes the table with a sentence, and has nothing beside it"
            self.doubts.append(Doubt(range(closing[-1], closing[-1] + 1), "body", "note", reason))
        return []

    def with_merged_rows(self, notes: Sequence[Finding]) -> list[Finding]:
        """Add the rows that a note is merged down into, which have no entries of their own."""
        merged = (range(n + 1, self._rows[n][0].region.bottom) for n, _ in notes)
        empty = (number for rows in merged for number in rows if not self._rows[number])
        return [*notes, *((number, "a note reaches into it") for number in empty)]

    def _explains(self, number: int) -> bool:
        """Tell whether a lone entry, under figures or a gap, is such as "CL: clutch length"."""
        first, *rest = self._rows[number]
        is_apart = self._has_amounts or not self._rows[number - 1]
        if rest or not is_apart or len(self._columns.spans) < 2:
            return False
        return bool(_DEFINITION.match(first.text)) or is_legend(first.text)

    def _is_a_remark(self, number: int) -> bool:
        """Tell whether a long entry is alone in its row, as none is in the rows above."""
        first, *rest = self._rows[number]
        above = [self._rows[n] for n in self._numbers[-6:-1]]
        is_alone = (
            not rest and first.region.left < self._stub_end and all(len(r) > 1 for r in above)
        )
        return is_alone and len(first.text) >= _SENTENCE and len(above) > 1

    def _may_be_note(self, number: int) -> bool:
        row = self._rows[number]
        if self._evidence.reach[number] > number or any(entry.is_amount for entry in row):
            return False
        is_labelled = len(row) == 2 and len(row[0].text) < 16 and is_note(row[0].text + ":")
        # In a list of keys and values, "Note" may be just the last key.
        has_keys = self._rows[self._numbers[0]][0].text.endswith(":") or not row[0].text.endswith(
            ":"
        )
        is_apart = self._has_amounts or len(self._columns.spans) > 2 or not has_keys
        return len(row) == 1 or (is_labelled and is_apart)

    def _is_across(self, number: int) -> bool:
        row = self._rows[number]
        under = self._columns.under(row[0].region.columns)
        is_alone = len(row) == 1 and row[0].region.bottom == number + 1
        is_wide = len(under) > 1 and under[-1] == self._columns.spans[-1]
        return is_alone and is_wide and row[0].region.left < self._stub_end

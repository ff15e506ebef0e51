"""Measures how crowded a solved table is, which decides whether it shrinks."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from docx_grid.plan.misfits import words_split_by_word_alone
from docx_grid.plan.result import Views
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable

_SHORT = 45  # characters
_SHORT_LINE = 16
_NARROW = 13  # characters to a line
# A heading that reads as one unit: a few characters, a date, or a name with its (n = 25).
_UNIT = re.compile(r".{,8}|(?=.*\b[12]\d{3}\b).{,18}|.{,8}\([nN]\s=\s?\d+\)")


class Crowding(NamedTuple):
    """How crowded a solved table is: how many words break, and how much wraps badly."""

    broken: int  # words and amounts
    wrapped: float  # further lines of the entries that wrap badly, for each row of the body


class CrowdingGauge:
    """Measures the crowding of one table's layouts.

    `entries` has an item for each entry of the layouts that it is given.
    """

    def __init__(self, structure: LogicalTable, entries: Sequence[Entry]) -> None:
        self._structure, self._entries = structure, entries

    def of(self, views: Views) -> Crowding:
        """Count the broken words and the badly wrapped lines of a layout.

        An address that breaks at a slash is no reason to shrink.
        """
        layout = views.libreoffice
        entries, fits = layout.problem.entries, layout.fits
        wrapped = [
            index
            for index, fit in enumerate(fits)
            if fit[1] > 1 and entries[index].artwork.width > layout.room(entries[index])
        ]
        amounts = sum(not entries[n].wraps and not fits[n].splits for n in wrapped)
        lines = ((self._entries[n], fits[n].lines) for n in wrapped)
        badly = sum(count - 1 for entry, count in lines if self._wraps_badly(entry, count))
        rows = len(self._structure.rows) - self._structure.head_rows
        broken = layout.splits + words_split_by_word_alone(*views) + amounts
        return Crowding(broken, badly / max(rows, 1))

    def _wraps_badly(self, entry: Entry, lines: int) -> bool:
        """Tell whether an entry wraps although it is a short label, or takes a line to a word.

        A short label beside figures should take one line, and so should a heading that is one unit.
        """
        if lines > 3 and len(entry.text) < lines * _NARROW:
            return True
        if entry.region.top < self._structure.head_rows:
            own = entry.text.split("\n")  # lines that the author broke
            is_broken = len(own) > 1 and max(map(len, own)) <= _SHORT_LINE
            return is_broken or bool(_UNIT.fullmatch(entry.text))
        return entry.region.right <= self._labels_end and 0 < len(entry.text) <= _SHORT

    @cached_property
    def _labels_end(self) -> int:
        """Return the column line at which figures start, or 0 unless they fill most columns."""
        structure = self._structure
        if not structure.numeric:
            return 0
        start = min(structure.numeric)[0]
        data = [span for span in structure.content.spans if span[0] >= start]
        return start if len(structure.numeric) >= 0.75 * len(data) else 0

"""Foresees which columns of text will wrap on an upright page.

It is judged by characters, and not by a layout, since the style is part of what is solved.
"""

from collections.abc import Sequence
from unicodedata import east_asian_width

from docx_grid.grid.region import Span
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable

_LINE = 100  # characters of 10 pt type, across an upright page
_GUTTER = 3
_PHRASE = 20


def wrapping_columns(structure: LogicalTable) -> set[Span]:
    """Return the columns of phrases after the first, if a typical row is longer than a line."""
    lengths = {
        span: _typical_length(entries) for span, entries in structure.content.entries.items()
    }
    if sum(length + _GUTTER for length in lengths.values()) <= _LINE:
        return set()
    phrases = {span for span, length in lengths.items() if length > _PHRASE and span[0]}
    return phrases - structure.numeric


def printed_length(text: str) -> int:
    """Count a text's characters, and East Asian ones twice, since they are twice as wide."""
    wide = 0 if text.isascii() else sum(east_asian_width(character) in "WF" for character in text)
    return len(text) + wide


def is_east_asian(text: str) -> bool:
    """Tell whether a text has East Asian characters, beyond a stray full-width sign."""
    return printed_length(text) > len(text) + 1


def _typical_length(entries: Sequence[Entry]) -> float:
    """Return the length that two thirds of the entries stay within.

    A capital counts as a letter and a half.
    """
    lengths = sorted(
        printed_length(e.text) + sum(map(str.isupper, e.text)) / 2 for e in entries[:40]
    )
    return lengths[len(lengths) * 2 // 3] if lengths else 0.0

"""Doubts the rows whose look does not fit the role that they were given.

The finders weigh the clues that they know, so their margins say nothing of a table that is made in
a way that they do not know. This asks only whether a row is like the ordinary rows around it.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from docx_grid.structure.doubts import Doubt
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.likeness import Row, has_digits, is_figure
from docx_grid.structure.totals import claim_of

_LONGEST = 300  # rows; in a longer table, only as many are looked at, half at each end
_RARE = 0.25  # the share of ordinary rows up to which a trait is odd
_CLOSING = 3  # rows at the end, among which totals stand


class _Traits(NamedTuple):
    """What can set a row apart from the others."""

    is_bold: bool
    is_shaded: bool
    is_merged: bool  # across columns
    is_alone: bool  # it has one entry
    is_short: bool  # it has at most half as many entries as most rows
    is_worded: bool  # it has no digits past its label


class OddRows:
    """Finds the rows that were taken for ordinary ones, but look unlike the others.

    `roles` has an item for each row.
    """

    def __init__(self, evidence: Evidence, roles: Sequence[str]) -> None:
        self._evidence, self._rows = evidence, evidence.rows
        body = [n for n, role in enumerate(roles) if role == "body" and evidence.rows[n]]
        half = _LONGEST // 2
        self._body = body[:half] + body[half:][-half:]

    def doubts(self) -> Iterator[Doubt]:
        """Yield a doubt about each odd row, with the role that its place and words suggest."""
        if len(self._body) < 3 or self._usual_length < 2:
            return
        for place, number in enumerate(self._body):
            if self._evidence.reach[number] <= number and (found := self._other_role(place)):
                yield Doubt(range(number, number + 1), "body", *found)

    def _other_role(self, place: int) -> tuple[str, str] | None:
        row, odd = self._rows[self._body[place]], self._odd_traits(place)
        is_last, is_closing = place == len(self._body) - 1, place >= len(self._body) - _CLOSING
        has_figures = any(map(has_digits, row[1:] if len(row) > 1 and not row[0].start else row))
        is_marked = odd.is_bold or odd.is_shaded
        look = "bold" if odd.is_bold else "shaded"
        if place > 1 and has_figures and not (odd.is_alone and row[0].kind == "text"):
            if (is_closing or is_marked) and _names_a_total(row):
                return "total", "it has a word that often labels one"
            if is_last and is_marked:
                return "total", f"it is the last row, and {look} unlike the others"
            if is_last and odd.is_short and (odd.is_merged or row[0].start):
                return "total", "it closes the table, with figures in only a few columns"
        if odd.is_alone and row[0].kind == "text" and (is_marked or odd.is_merged):
            how = f"is {look}" if is_marked else "runs across columns"
            return "note" if is_last else "group", f"its only entry {how}"
        is_label = row[0].kind == "text" and not (row[0].start or row[0].text[0].isdigit())
        if odd.is_alone and is_label and not is_last:
            return "group", "it has only a label, unlike most rows"
        if is_last or odd.is_alone or row[0].text.endswith((":", "：")):
            return None
        headings = "subhead" if place else "head"
        if is_marked and not any(map(is_figure, row[1:])):
            return "group" if odd.is_short else headings, f"it is {look}, unlike most rows"
        if odd.is_worded and self._is_over_figures(place):
            return headings, "it has words where the other rows have figures"
        return None

    def _odd_traits(self, place: int) -> _Traits:
        """Return the traits of a row that few others have."""
        pairs = zip(self._traits[place], self._are_rare, strict=True)
        return _Traits(*(has and is_rare for has, is_rare in pairs))

    def _is_over_figures(self, place: int) -> bool:
        row, below = (self._rows[n][1:] for n in self._body[place : place + 2])
        words = sum(entry.kind == "text" for entry in row)
        return words > 1 and words * 2 >= len(below) and all(e.kind != "text" for e in below)

    @cached_property
    def _usual_length(self) -> int:
        return sorted(len(self._rows[number]) for number in self._body)[len(self._body) // 2]

    @cached_property
    def _traits(self) -> list[_Traits]:
        cells = sorted(len(self._evidence.cells[n]) for n in self._body)[len(self._body) // 2]
        return [
            _Traits(
                is_bold=all(entry.emphasis.is_bold for entry in row),
                is_shaded=all(entry.emphasis.fill for entry in self._evidence.cells[number]),
                is_merged=len(self._evidence.cells[number]) < cells,
                is_alone=len(row) == 1,
                is_short=len(row) * 2 <= self._usual_length,
                is_worded=not any(map(has_digits, row[1:])),
            )
            for number, row in ((n, self._rows[n]) for n in self._body)
        ]

    @cached_property
    def _are_rare(self) -> list[bool]:
        most = max(len(self._body) * _RARE, 1)
        return [sum(trait) <= most for trait in zip(*self._traits, strict=True)]


def _names_a_total(row: Row) -> bool:
    """Tell whether a label has a word for a total. "Mean (SD)" and the like name a measure."""
    labels = (entry.text for entry in row[:3] if entry.kind == "text" and "(" not in entry.text)
    return any(claim_of(text) in ("sure", "likely", "average") for text in labels)

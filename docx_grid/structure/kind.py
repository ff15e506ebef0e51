"""Tells whether a table presents data, or only arranges things on the page.

Each sign has a weight, and the weights are summed. For a scale: a plain grid of words has 2, which
is just enough, and a caption adds 5.
"""

from collections.abc import Iterator
from typing import NamedTuple

from docx_grid.structure.arrangements import signs_of_arrangement
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.forms import signs_of_form
from docx_grid.structure.kind_signs import TABLE, Sample, Sign, is_numbered

_ENOUGH = 1  # a lower sum leaves the table as it is, which changes least
_SURE = 4  # a lower sum is a doubt, unless the table has headings and little speaks against it
_CLOSE = 2  # how far under zero a sum is still a doubt
_DISPUTED = 7  # likewise, for a table that has a caption
_WEIGHTY = 5  # a sign of data that, with headings, leaves no doubt
_BARE = "it has no caption, no plain headings and few figures"


class Verdict(NamedTuple):
    """The decision whether a table is data, with its reason and any doubt."""

    is_data: bool
    reason: str
    doubt: Doubt | None = None


def verdict_on(evidence: Evidence, stated: str | None) -> Verdict:
    """Weigh the signs of data against those of layout, unless the table's kind is known."""
    if stated:
        return Verdict(stated == "data", "an attribute says so")
    weighed = _weighed(Sample(evidence))
    if evidence.hints.is_data:  # it stays data, but being styled has settled no doubt about that
        doubt = weighed.doubt if weighed.is_data else None
        return Verdict(True, "it has been given a style before", doubt)
    return weighed


def _weighed(table: Sample) -> Verdict:
    signs = signs_in(table)
    total, for_data, for_layout = sum(s.weight for s in signs), max(signs), min(signs)
    if total < _ENOUGH:
        is_disputed = _has_caption(table) and total > -_DISPUTED
        doubt = Doubt(None, "layout", "data", for_data.reason)
        return Verdict(False, for_layout.reason, doubt if total >= -_CLOSE or is_disputed else None)
    is_backed = for_layout.weight > 0 or for_data.weight >= _WEIGHTY
    if total >= _SURE or (is_backed and table.has_headings):
        return Verdict(True, for_data.reason)
    against = for_layout.reason if for_layout.weight < 0 else _BARE
    return Verdict(True, for_data.reason, Doubt(None, "data", "layout", against))


def signs_in(table: Sample) -> list[Sign]:
    """List all that speaks for data or for layout."""
    return [*_signs_of_data(table), *signs_of_arrangement(table), *signs_of_form(table)]


def _has_caption(table: Sample) -> bool:
    return table.hints.has_caption or any(is_numbered(TABLE, e.text) for e in table.filled[:1])


def _signs_of_data(table: Sample) -> Iterator[Sign]:
    yield Sign(2, "its entries form rows and columns")
    hints = table.hints
    if _has_caption(table):
        yield Sign(5, "it has a caption")
    elif any(is_numbered(TABLE, text) for text in (*table.around.above, *table.around.below[:1])):
        yield Sign(3, "a table's caption stands near it")
    if hints.head_rows and hints.is_converted:
        yield Sign(8, "it was converted from a table with headings")
    elif hints.head_rows:
        yield Sign(3, "its first row is marked as a header row")
    elif table.is_headed:
        yield Sign(2, "its first row is set as headings are")
    if table.amounts >= max(len(table.filled) / 4, 2):
        yield Sign(3 if table.amounts < 8 else 5, "many of its entries are figures")
    full = sum(len(row) >= max(table.width * 0.75, 3) for row in table.rows)
    if full >= max(len(table.rows) * 0.6, 4):
        yield Sign(2, "row after row fills the same columns")

"""Tells whether the draft of a retyped entry is just what solving its table again would give."""

import re

from docx_grid.content.text import Text
from docx_grid.grid.model import Box
from docx_grid.grid.region import Axis
from docx_grid.layout.min_widths import beside
from docx_grid.layout.problem import MeasuredEntry, Needs
from docx_grid.layout.result import Layout
from docx_grid.structure.amounts import (
    is_absent,
    is_amount,
    is_answer,
    is_year,
    kind_of,
    separator_of,
)
from docx_grid.structure.entries import figures_of
from docx_grid.structure.forms import is_to_fill_in
from docx_grid.structure.phrases import is_note, is_statistic
from docx_grid.structure.totals import claim_of
from docx_grid.style.cascade import StyleCascade

_CLEAR = 0.2  # points by which an entry must miss a limit, so that rounding cannot make it bind
_SHORT = 60  # characters; longer text is no total's label, and then no heading or title either


def keeps_structure(old: Box, new: Box, cascade: StyleCascade) -> bool:
    """Tell whether an entry's new text is sure to leave the head, roles and styles alone."""
    if cascade.is_passed_over:  # any word may be what made it page layout
        return False
    is_heading = old.region.top <= max(cascade.structure.head_rows, 1)
    structure = cascade.structure
    has_labels = bool(structure.rows_of("group", "note", "title"))  # which run on if they are long
    is_label = old.region.left == 0 and (has_labels or _names_rows(cascade))
    if old.region.extent(Axis.COLUMNS) == cascade.grid.columns > 1:  # it may become a note
        return False
    if cascade.structure.has_sums and is_amount(figures_of(old)):
        return False
    signature = _signature(old)
    return not (is_heading or is_label) and signature is not None and signature == _signature(new)


def keeps_lines(solved: Layout, drafted: Layout, words: Needs, index: int, old: str) -> bool:
    """Tell whether an entry has no effect on the grid lines, with its `old` text or its new.

    `words` is what the columns need to split nothing.
    """
    before, after = solved.problem.entries[index], drafted.problem.entries[index]
    was, now = before.artwork, after.artwork
    if drafted.fits is not solved.fits or not (isinstance(was, Text) and isinstance(now, Text)):
        return False
    # A draft knows only the commonest formats, and nothing that changes the letters.
    formats = [[run.format for s in text.segments for run in s.runs] for text in (was, now)]
    is_alike = len(formats[0]) == 1 and formats[0] == formats[1] and was.text == old
    is_free = _cannot_bind(solved, words, before) and _cannot_bind(solved, words, after)
    return is_alike and is_free and not was.keeps_room


def _cannot_bind(layout: Layout, words: Needs, entry: MeasuredEntry) -> bool:
    """Tell whether an entry is on one line at every width tried, and others need more room."""
    span, extra = entry.region.span(Axis.COLUMNS), beside(entry, layout.problem) + _CLEAR
    artwork = entry.artwork
    least = artwork.least if entry.wraps else artwork.width
    if entry.aligned and entry.aligned.before >= layout.column_sets[span].before:
        return False
    has_room = artwork.width + extra < layout.slack.get(span, 0)
    return (
        has_room
        and least + extra < words[span]
        and entry.region.top not in layout.problem.exact_rows
    )


def _signature(box: Box) -> tuple[object, ...] | None:
    if len(box.content) != 1 or len(inlines := box.content[0].inlines) != 1:
        return None
    text = figures_of(box)
    is_plain = text.isprintable() and len(text) <= _SHORT and not is_absent(text)
    if not is_plain or inlines[0].ref or "....." in text or is_to_fill_in(text):
        return None
    # Years, counters and section numbers are told by their very digits.
    digits = text if box.region.left == 0 and is_amount(text) else re.sub("[1-9]+", "1", text)
    figures = digits, kind_of(text), separator_of([text]), is_year(text)
    return (
        *inlines[0][1:],
        box.content[0].attributes,
        figures if _has_figures(text) else None,
        claim_of(text),
        is_note(text) or is_statistic(text) or is_answer(text),
        text[: len(text) - len(text.lstrip())],
        text.rstrip().endswith((":", "：")),
    )


def _has_figures(text: str) -> bool:
    return text.lstrip()[0].isdigit() or is_amount(text)


def _names_rows(cascade: StyleCascade) -> bool:
    texts = [*cascade.grid.constraints, *(text for s in cascade.style for text in s.constraints)]
    selectors = (selector for sheet in cascade.style for selector in sheet.selectors)
    return any(re.search("[\"'“]", text) for text in texts) or any(
        isinstance(selector.key, str) for selector in selectors
    )

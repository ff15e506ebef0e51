"""Moves an entry's last line break, where it would strand a note's mark or split a bracket.

The text is not changed. An indent narrows the lines, and only if the row gets no taller.
"""

import re
from collections import defaultdict
from dataclasses import replace

from docx_grid.content.cell import CellFormat
from docx_grid.content.line import Segment
from docx_grid.content.text import Text
from docx_grid.grid.region import Span
from docx_grid.layout.problem import MeasuredEntry
from docx_grid.layout.result import Layout
from docx_grid.units import EPSILON

# What must end an entry on one line: a mark with the word before it, or a short bracket.
_ENDING = re.compile(r"(?:\S+\s+(?:\((?:\d\d?|[a-z])\)|[*†‡§]+)|(?<=\s)\([^()]{3,14}\))$")
_IN_A_NUMBER = re.compile(r"(?<=\d)[ \u2009](?=\d{3})")
_LAST_CHARACTERS = tuple(")*†‡§")
_STEP = 2  # points of indent


def with_whole_endings(cells: list[CellFormat], layout: Layout) -> list[CellFormat]:
    """Return the cells, indented so that a closing mark or bracket stays whole on one line.

    Where one heading has its bracket on a second line, so have the others of its row.
    """
    found, entries = list(cells), layout.problem.entries
    wrapped = (n for n, fit in enumerate(layout.fits) if fit[1] > 1)
    endings = {n: ending for n in wrapped if (ending := _ending(entries[n]))}
    tallest: dict[Span, float] = defaultdict(float)  # of those headings, in each row
    for index in (n for n in endings if entries[n].is_heading):
        rows = entries[index].region.rows
        tallest[rows] = max(tallest[rows], layout.fits[index].height)
    twins = (n for n, e in enumerate(entries[:200]) if e.region.rows in tallest and e.wraps)
    endings |= {n: ending for n in twins if (ending := _ending(entries[n]))}
    for index, (segment, start) in endings.items():
        entry, room = entries[index], layout.room(entries[index])
        most = tallest.get(entry.region.rows, segment.fit(room).height)
        if indent := _indent(segment, start, room, most):
            found[index] = _narrowed(cells[index], indent)
    return found


def _ending(entry: MeasuredEntry) -> tuple[Segment, int] | None:
    """Return a one-paragraph entry's text, and the offset of its closing mark or bracket."""
    if not isinstance(entry.artwork, Text) or len(entry.artwork.segments) > 1:
        return None
    text = (segment := entry.artwork.segments[0]).text.rstrip()
    found = text.endswith(_LAST_CHARACTERS) and _ENDING.search(text, len(text[:-60]))
    return (segment, found.start()) if found and found.start() else None


def _indent(segment: Segment, start: int, room: float, most_height: float) -> float:
    """Return the least indent that keeps an entry's ending whole, or 0 if none helps.

    It has a step to spare for a slightly different font.
    """
    indents = range(0, int(room / 2), _STEP)
    needed = (n for n in indents if _is_whole(segment, start, room - n))
    if not (indent := next(needed, 0)):
        return 0.0
    fit = segment.fit(room - indent - _STEP)
    is_no_worse = fit.height <= most_height + EPSILON and not fit.splits
    return indent + _STEP if is_no_worse else 0.0


def _is_whole(segment: Segment, start: int, room: float) -> bool:
    """Tell whether an ending is on the last line, though renderers break the space in 12 500."""
    *above, last = segment.lines(room)
    if not above or last.start > start:
        return False
    gap = _IN_A_NUMBER.search(segment.text, last.start)
    if not gap or re.search(r"\s", segment.text[last.start : gap.start()]):
        return True
    reach = segment.positions[gap.start()] - segment.positions[above[-1].start]
    return above[-1].indent + reach + segment.setting.right > room


def _narrowed(cell: CellFormat, indent: float) -> CellFormat:
    first, *others = cell.paragraphs
    setting = first.setting
    if others or setting.underrule or cell.alignment_set or cell.has_leader:
        return cell
    left = {"center": indent / 2, "right": indent}.get(setting.align, 0.0)
    setting = setting._replace(left=setting.left + left, right=setting.right + indent - left)
    return replace(cell, paragraphs=(first._replace(setting=setting),))

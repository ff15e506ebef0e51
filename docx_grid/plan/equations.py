"""Widens a styled table's columns for its equations as LibreOffice draws them, if there is room.

LibreOffice sets every equation in 12 pt, and draws a box for the missing base of `$^{*}$`.
"""

from collections.abc import Sequence
from dataclasses import replace

from docx_grid.content.math import Formula, Math
from docx_grid.content.paragraph import OBJECT
from docx_grid.content.text import Text
from docx_grid.layout.min_widths import joined, width_needs
from docx_grid.layout.problem import Needs, Problem, raise_need, tightest_lines
from docx_grid.structure.entries import Entry

_SIZE = 12.0
_BOX = 14.0  # points, with the wider stars after it


def with_room_for_equations(problem: Problem, entries: Sequence[Entry]) -> Problem:
    """Return the problem, asking for the extra width that LibreOffice's equations need.

    `entries` has an item for each of the problem's.
    """
    found = [
        own for own, entry in zip(problem.entries, entries, strict=True) if OBJECT in entry.text
    ]
    if not found or problem.conditions:
        return problem
    lines, wider = joined(width_needs(problem).lines, dict(problem.rooms)), Needs()
    for entry in found:
        if isinstance(entry.artwork, Text) and (excess := _excess(entry.artwork)):
            span, (_, left, _, right) = entry.region.columns, entry.bearoff
            # An amount can use only the half of the new room that falls before it.
            own = lines[span] + excess if entry.aligned else entry.artwork.width + left + right
            raise_need(wider, span, own + excess)
    least, most = (tightest_lines(problem.columns, n)[-1] for n in (lines, joined(lines, wider)))
    if not least < min(most, problem.container):
        return problem
    share = min((problem.container - least) / (most - least), 1.0)
    rooms = {span: lines[span] + (need - lines[span]) * share for span, need in wider.items()}
    return replace(problem, rooms=joined(dict(problem.rooms), rooms))


def _excess(text: Text) -> float:
    """Return how much wider a text's equations are in LibreOffice."""
    runs = (run for segment in text.segments for run in segment.runs)
    return sum(
        run.artwork.width * max(_SIZE / run.format.size - 1, 0) + _BOX * _boxes(run.artwork.formula)
        for run in runs
        if isinstance(run.artwork, Math)
    )


def _boxes(formula: Formula) -> int:
    lacks_base = formula.kind == "scripts" and not _has_text(formula.parts[0])
    return lacks_base + sum(map(_boxes, formula.parts))


def _has_text(formula: Formula) -> bool:
    return bool(formula.text.strip("\u200b")) or any(map(_has_text, formula.parts))

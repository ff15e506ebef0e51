"""Leaves room for the wider font that a reader gets who lacks the one that is named."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from docx_grid.content.cell import CellFormat
from docx_grid.content.fonts import has_free_twin
from docx_grid.layout.problem import Problem
from docx_grid.layout.result import Layout
from docx_grid.style.values import rounded_length

_SLACK = 0.08  # of a column's width
_WIDER = 1.5  # times; a substitute's capitals pass the half-width ones of SimSun so far
# The shares of its left and right margins that a line takes, by its alignment.
_SHARES = {"left": (0.0, 1.0), "center": (0.75, 0.75), "right": (1.0, 0.0)}


def with_slack(problem: Problem, cells: Sequence[CellFormat]) -> Problem:
    """Ask for wider columns, where there is room, if many cells may be set in a wider font."""
    counts = Counter(cells)
    uncertain = sum(count for cell, count in counts.items() if _lacks_a_safe_substitute(cell))
    return replace(problem, slack=_SLACK) if uncertain * 3 > len(cells) else problem


def with_leeway(cells: list[CellFormat], layout: Layout) -> list[CellFormat]:
    """Outdent the entries that just fit their lines. In the font that is named, nothing moves."""
    uncertain = set(filter(_may_be_set_wider, set(cells)))
    if not uncertain:
        return cells
    found, outdented = list(cells), cache(_outdented)
    for index, (cell, entry) in enumerate(zip(cells, layout.problem.entries, strict=True)):
        width = entry.artwork.width
        if cell in uncertain and width <= layout.room(entry) < width * _WIDER:
            found[index] = outdented(cell)
    return found


def _may_be_set_wider(cell: CellFormat) -> bool:
    """Tell whether a cell may be outdented in case its font is replaced by a wider one.

    Amounts have their own leeway. Rules, leaders and blanks must end where they do.
    """
    if cell.alignment_set or cell.has_leader or cell.turn or cell.is_to_fill_in:
        return False
    if any(p.setting.borders or p.setting.right or p.is_right_to_left for p in cell.paragraphs):
        return False
    return _lacks_a_safe_substitute(cell)


def _lacks_a_safe_substitute(cell: CellFormat) -> bool:
    runs = (run for paragraph in cell.paragraphs for run in paragraph.runs if run.has_text)
    return not all(has_free_twin(run.format.font) for run in runs)


def _outdented(cell: CellFormat) -> CellFormat:
    settings = []
    for setting in (paragraph.setting for paragraph in cell.paragraphs):
        before, after = _SHARES.get(setting.align, (0.0, 0.0))
        left, right = (
            rounded_length(cell.margins.left * before),
            rounded_length(cell.margins.right * after),
        )
        if setting.align == "center":
            left = right = min(left, right)
        settings.append(setting._replace(left=setting.left - left, right=-right))
    return cell.with_settings(settings)

"""Turns solved alignment sets, baselines and leaders into paragraph formatting.

Word has no alignment sets. A number is set flush right, with the indent that puts its point on the
set's line; a baseline is lowered by space before the paragraph.
"""

from collections.abc import Hashable
from dataclasses import replace

from docx_grid.content.artwork import Fit
from docx_grid.content.cell import CellFormat
from docx_grid.content.short_text import ShortText
from docx_grid.content.table import FormattedTable
from docx_grid.content.text import Text
from docx_grid.layout.alignment import estimate_and_error, paragraph_reaches
from docx_grid.layout.problem import FREE_VALIGNS, MeasuredEntry
from docx_grid.layout.result import Layout
from docx_grid.plan.folding import is_folded
from docx_grid.style.values import rounded_length


def placed_cells(table: FormattedTable, layout: Layout) -> list[CellFormat]:
    """Return each cell's format, with the indents, spacing and tab stops that the layout needs."""
    placed, known = [], dict[Hashable, CellFormat]()
    folded = set(filter(is_folded, set(table.cells)))
    for cell, entry, fit in zip(table.cells, layout.problem.entries, layout.fits, strict=True):
        is_free = entry.valign in FREE_VALIGNS and not cell.has_leader
        if is_free and not entry.aligned:
            placed.append(cell)
        elif is_free and isinstance(entry.artwork, ShortText) and cell not in folded:
            # A column has few kinds of number that differ in the room around their points.
            kind = cell, entry.aligned, entry.artwork.width, entry.region.columns, fit.lines
            if (found := known.get(kind)) is None:
                found = known[kind] = _placed(cell, entry, fit, layout)
            placed.append(found)
        else:
            placed.append(_placed(cell, entry, fit, layout))
    return placed


def _placed(cell: CellFormat, entry: MeasuredEntry, fit: Fit, layout: Layout) -> CellFormat:
    indents: tuple[float, ...] = ()
    if cell.alignment_set and (points := estimate_and_error(entry.artwork, cell.alignment_set)):
        cell = _with_points_at(cell, points, layout.room(entry) - layout.room_after_point(entry))
    elif cell.alignment_set:
        after = layout.room_after_point(entry)
        reaches = paragraph_reaches(entry.artwork, cell.alignment_set)
        indents = tuple([max(rounded_length(after - reach), 0.0) for _, reach in reaches])
    drop = 0.0 if entry.valign in FREE_VALIGNS else rounded_length(layout.drop(entry, fit))
    has_leader = cell.has_leader and not entry.artwork.is_blank
    leader_end = layout.room(entry) - 0.5 if has_leader else None
    overhang = cell.margins.left if _stays_whole(cell, fit, len(indents)) else 0.0
    fold = _fold(cell, entry, layout, indents)
    key = (indents, overhang, fold, drop if drop > 0.1 else 0.0, leader_end)
    if (found := cell.derived.get(key)) is None:
        found = cell.derived[key] = _with_placement(cell, *key)
    return found


def _with_points_at(cell: CellFormat, points: tuple[float, float], line: float) -> CellFormat:
    """Set a paragraph of two lines flush left, where each line can have an indent of its own."""
    first, second = (rounded_length(line - point) for point in points)
    if (found := cell.derived.get((first, second))) is None:
        paragraphs = []
        for paragraph in cell.paragraphs:
            hang = rounded_length(paragraph.setting.first + first - second)
            setting = paragraph.setting._replace(left=second, first=hang, right=-cell.margins.right)
            setting = setting._replace(align="left")
            paragraphs.append(paragraph._replace(setting=setting))
        found = cell.derived[first, second] = replace(cell, paragraphs=tuple(paragraphs))
    return found


def _stays_whole(cell: CellFormat, fit: Fit, paragraphs: int) -> bool:
    """Tell whether a cell is an amount that should run into its margin rather than break.

    That happens in a wider font than was measured.
    """
    return not cell.wraps and fit.lines <= paragraphs and not is_folded(cell)


def _fold(
    cell: CellFormat, entry: MeasuredEntry, layout: Layout, indents: tuple[float, ...]
) -> float:
    """Return the first-line indent that leaves room for only the first part of a folded amount."""
    if not is_folded(cell) or not isinstance(entry.artwork, Text):
        return 0.0
    first = entry.artwork.segments[0]
    spare = 0.45 * first.setting.mark.size  # less than a space and a minus
    return max(rounded_length(layout.room(entry) - indents[0] - first.width - spare), 0.0)


def _with_placement(
    cell: CellFormat,
    indents: tuple[float, ...],
    overhang: float,
    fold: float,
    drop: float,
    leader_end: float | None,
) -> CellFormat:
    settings = [paragraph.setting for paragraph in cell.paragraphs]
    shown = [n for n, paragraph in enumerate(cell.paragraphs) if paragraph.takes_a_line]
    for number, indent in zip(shown, indents, strict=False):
        setting, paragraph = settings[number], cell.paragraphs[number]
        if paragraph.runs and paragraph.is_right_to_left:
            settings[number] = setting._replace(left=indent)
        elif paragraph.runs:
            settings[number] = setting._replace(left=-overhang, right=indent)
    settings[0] = settings[0]._replace(
        before=settings[0].before + drop, first=settings[0].first + fold
    )
    if cell.has_leader:
        *tabs, leader = settings[-1].tabs
        tabs += [] if leader_end is None else [leader._replace(position=leader_end)]
        settings[-1] = settings[-1]._replace(tabs=tuple(tabs))
    pairs = zip(cell.paragraphs, settings, strict=True)
    paragraphs = tuple(paragraph._replace(setting=setting) for paragraph, setting in pairs)
    return replace(cell, paragraphs=paragraphs, has_leader=leader_end is not None)

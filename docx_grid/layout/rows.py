"""Computes row heights, once the column widths are known."""

from collections.abc import Sequence
from itertools import pairwise

from docx_grid.content.artwork import Fit
from docx_grid.content.text import Text
from docx_grid.grid.region import Axis, Region, Span
from docx_grid.layout.constraints.bind import BASELINES
from docx_grid.layout.problem import (
    Aligned,
    MeasuredEntry,
    Needs,
    Problem,
    between,
    raise_need,
    tightest_lines,
)
from docx_grid.layout.solver.bands import group_rows
from docx_grid.layout.solver.lp import Program, conditions_for
from docx_grid.units import EPSILON

_MOST_SHARED = 200  # rows tied by overlapping spans; beyond that, excess goes where Word puts it


def baseline_of(entry: MeasuredEntry, width: float, height: float) -> Aligned:
    """Return an entry's reach above and below the baseline it aligns on, at a given size."""
    artwork, above = entry.artwork, entry.artwork.height
    if entry.valign == "last-baseline" and isinstance(artwork, Text):
        above = artwork.last_baseline(width)
    placement = "point" if entry.valign == "point" else entry.set_valign
    return Aligned(entry.bearoff.top + above, height - above + entry.bearoff.bottom, placement)


def baseline_drops(entries: Sequence[MeasuredEntry]) -> dict[Region, float]:
    """Return the height that each entry gives up to level its baseline with its neighbours'."""
    reaches: dict[tuple[Span, str], dict[Region, float]] = {}
    for entry in entries:
        if entry.valign in BASELINES:
            artwork = entry.artwork
            own = baseline_of(entry, artwork.width, artwork.height + artwork.depth)
            together = reaches.setdefault((entry.region.span(Axis.ROWS), entry.valign), {})
            together[entry.region] = own.before if entry.valign == "baseline" else own.after
    return {
        region: longest - reach
        for together in reaches.values()
        for longest in [max(together.values())]
        for region, reach in together.items()
    }


def fitted(
    problem: Problem, widths: Needs, lenient: bool = False
) -> tuple[list[Fit], Needs, dict[Span, Aligned]]:
    """Fit the entries to given widths, and return their fits, row needs and baseline sets."""
    entry_index, entries = problem.entry_index, problem.entries
    fits, needs = list(entry_index.fits), dict(entry_index.heights)
    for row, floor in problem.row_floors.items():
        raise_need(needs, (row, row + 1), floor)
    for span in entry_index.columns:
        # In reading order, which is the order in memory too, and so quicker in a long table.
        for index in sorted(entry_index.wider_than(span, widths[span])):
            entry = entries[index]
            top, left, bottom, right = entry.bearoff
            fit = fits[index] = entry.artwork.fit(widths[span] - left - right, lenient)
            if not entry.wraps:
                fits[index] = fit._replace(splits=1)  # an amount is one word
            raise_need(needs, entry.region.rows, fit.height + top + bottom)
    sets: dict[Span, Aligned] = {}
    for index in entry_index.on_lines:
        entry = entries[index]
        room = widths[entry.region.columns] - entry.bearoff.left - entry.bearoff.right
        own, span = baseline_of(entry, room, fits[index].height), entry.region.span(Axis.ROWS)
        if entry.valign in BASELINES:
            sets[span] = own = sets.get(span, own).joined(own)
        raise_need(needs, span, own.size)
    if exact := problem.exact_rows:
        needs = {s: n for s, n in needs.items() if not all(row in exact for row in range(*s))}
        needs |= {(row, row + 1): height for row, height in exact.items()}
    return fits, needs, sets


def even_heights(rows: int, needs: Needs) -> list[float]:
    """Return the row heights of least total, sharing a tall cell's excess evenly among its rows."""
    heights = [needs.get((row, row + 1), 0.0) for row in range(rows)]
    tall = [
        (span, span)
        for span, need in needs.items()
        if span[1] - span[0] > 1 and need > sum(heights[slice(*span)]) + EPSILON
    ]
    for (top, bottom), spans in group_rows(sorted(tall)):
        local = {(row - top, row - top + 1): heights[row] for row in range(top, bottom)}
        for start, end in spans:
            raise_need(local, (start - top, end - top), needs[start, end])
        heights[top:bottom] = _shared(bottom - top, local, len(spans))
    return heights


def _shared(rows: int, needs: Needs, spans: int) -> list[float]:
    own = [needs[row, row + 1] for row in range(rows)]
    if spans == 1:
        excess = (needs[0, rows] - sum(own)) / rows
        return [height + excess for height in own]
    if rows > _MOST_SHARED:
        return [b - a for a, b in pairwise(tightest_lines(rows, needs))]
    program = Program(conditions_for(Axis.ROWS, needs))
    program.settle(between(Axis.ROWS, (0, rows)))
    program.share([({(Axis.ROWS, row): 1}, height) for row, height in enumerate(own)])
    return [program[Axis.ROWS, row] for row in range(rows)]

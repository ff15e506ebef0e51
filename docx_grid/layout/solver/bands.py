"""Models a table for the optimizer as bands of rows, whose heights are independent."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from docx_grid.content.artwork import Step
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.problem import Terms, Variable, between
from docx_grid.layout.solver.lp import Program

LONGEST_BAND = 24  # rows; a span that would make a band longer is weighed on its own
_T = TypeVar("_T")


class Stair(NamedTuple):
    """One entry's staircase, with its columns and the rows of its band that it covers."""

    columns: Span
    rows: Span
    steps: tuple[Step, ...]


class Band(NamedTuple):
    """A run of rows that spans tie together, with the staircases of its entries that wrap."""

    floors: tuple[float, ...]  # each row's height if nothing in it wrapped
    stairs: tuple[Stair, ...]


Weighted = Mapping[Band, float]


def group_rows(spans: Sequence[tuple[Span, _T]]) -> Iterator[tuple[Span, list[_T]]]:
    """Gather things whose row spans overlap. The spans come sorted by their first row."""
    top, bottom = 0, 0
    group: list[_T] = []
    for (start, end), thing in spans:
        if group and start >= bottom:
            yield (top, bottom), group
            group = []
        top, bottom = (top, max(bottom, end)) if group else (start, end)
        group.append(thing)
    if group:
        yield (top, bottom), group


def sampled(
    weights: Mapping[_T, float], most: int, size: Callable[[_T], float]
) -> Mapping[_T, float]:
    """Return at most `most` weighted things that stand for all, chosen evenly by size."""
    if len(weights) <= most:
        return weights
    stride = sum(weights.values()) / most
    chosen: Counter[_T] = Counter()
    passed = stride / 2
    for thing in sorted(weights, key=size):
        count, passed = divmod(passed + weights[thing], stride)
        if count:
            chosen[thing] = int(count)
    return {thing: count * stride for thing, count in chosen.items()}


def lower_hull(steps: Sequence[Step]) -> list[Step]:
    """Return the steps that lie on the lower convex hull of a staircase."""
    hull: list[Step] = []
    for step in steps:
        while len(hull) > 1 and _slope(hull[-2], hull[-1]) >= _slope(hull[-1], step):
            hull.pop()
        hull.append(step)
    return hull


def _slope(first: Step, second: Step) -> float:
    return (second.height - first.height) / (second.width - first.width)


def require_hull(program: Program, columns: Span, rows: Terms, steps: Sequence[Step]) -> None:
    """Keep the rows' height above the lower convex hull of a staircase."""
    for first, second in pairwise(lower_hull(steps)):
        if (slope := _slope(first, second)) < 0:
            terms = {**rows, **between(Axis.COLUMNS, columns, -slope)}
            program.require(terms, first.height - slope * first.width)
    program.require(rows, steps[-1].height)


def relax(program: Program, bands: Weighted) -> Terms:
    """Add the bands' hulls to a program, and give the terms of their total height."""
    total: dict[Variable, float] = {}
    for number, (band, weight) in enumerate(bands.items()):
        for row, floor in enumerate(band.floors):
            program.require({("row", number, row): 1}, floor)
            total["row", number, row] = weight
        for stair in band.stairs:
            rows: Terms = {("row", number, row): 1 for row in range(*stair.rows)}
            require_hull(program, stair.columns, rows, stair.steps)
    return total

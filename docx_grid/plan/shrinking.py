"""Chooses how far a crowded table shrinks: its gutters first, and then its type."""

from bisect import bisect_left
from collections.abc import Callable, Sequence

from docx_grid.plan.crowding import Crowding
from docx_grid.style.values import FULL_SIZE, Shrink

_TIGHT, _TIGHTEST = 0.7, 0.5  # shares of the gutter
READABLE = 8.0  # points; type shrinks below this only to keep words and amounts whole
_AMPLE = 9.0  # points; type shrinks this far if that halves what wraps badly
_MOST_WRAPPED = 0.4  # lines to a row that may wrap badly before the type shrinks further


def steps(size: float, least: float | None) -> list[Shrink]:
    """Return the steps by which a table may shrink, from the most generous to the tightest.

    Without a `least` size nothing shrinks.
    """
    if least is None:
        return [FULL_SIZE]
    count = min(max(int((size - least) * 2), 0), 12)
    sizes = [size - step / 2 for step in range(count + 1)]
    readable = [points for points in sizes if points > READABLE - 0.01] or sizes[:1]
    tight = [Shrink(points / size, _TIGHT * points / size) for points in readable]
    tightest = [
        Shrink(points / size, _TIGHTEST * points / size) for points in sizes[len(tight) - 1 :]
    ]
    return [FULL_SIZE, *tight, *tightest]


def steps_at(size: float, full: float) -> list[Shrink]:
    """Return the steps for a table whose size is given, so that only its gutters can shrink."""
    share = size / full
    return [Shrink(share), Shrink(share, _TIGHT * share), Shrink(share, _TIGHTEST * share)]


def fewest_broken(tried: Sequence[Shrink], broken: Callable[[Shrink], int]) -> Sequence[Shrink]:
    """Return the steps from the most generous one that breaks the fewest words and amounts."""
    return _from_first(tried, broken, 0)


def choose(tried: Sequence[Shrink], size: float, crowding: Callable[[Shrink], Crowding]) -> Shrink:
    """Return the most generous step that wraps few labels, among those that break the fewest."""
    if not crowding(tried[0]).wrapped:
        return tried[0]
    first = tried[0]
    tried = [first, *(step for step in tried[1:] if step.gutters >= _TIGHTEST)]
    ample = [step for step in tried if step.type * size > min(first.type * size, _AMPLE) - 0.01]
    if crowding(ample[-1]).wrapped <= min(crowding(first).wrapped / 2, _MOST_WRAPPED):
        return _from_first(ample, lambda step: crowding(step).wrapped, 0)[0]
    return _from_first(tried, lambda step: crowding(step).wrapped, _MOST_WRAPPED)[0]


def _from_first(
    tried: Sequence[Shrink], cost: Callable[[Shrink], float], enough: float
) -> Sequence[Shrink]:
    """Return the steps from the first whose cost is low enough, or as low as the last's."""
    if cost(tried[0]) <= enough or (goal := max(cost(tried[-1]), enough)) >= cost(tried[0]):
        return tried
    return tried[1 + bisect_left(tried[1:-1], True, key=lambda step: cost(step) <= goal) :]

"""Finds the ways to split the fewest words exactly, where no entry spans or ties the columns.

Each column then takes one step of its staircase, and their widths share one budget: a knapsack.
"""

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from operator import itemgetter

from docx_grid.content.artwork import Step
from docx_grid.grid.region import Span
from docx_grid.layout.problem import Needs
from docx_grid.units import EPSILON

_EFFORT = 200_000  # pairs of steps to try, beyond which a search that is not exact is quicker
_Front = list[tuple[float, float]]  # widths in rising order, each with the fewest splits within it


class Knapsack:
    """Chooses a width for each column so that the fewest words split within a total width.

    `stairs` gives each column's split words at each width, and `room` is for all of them.
    """

    def __init__(self, stairs: Mapping[Span, Sequence[Step]], room: float) -> None:
        self._stairs, self._room = list(stairs.items()), room + EPSILON / 10
        # For each column, what those from it to the last can do together.
        self._fronts: list[_Front] = [[(0.0, 0.0)]]
        effort = _EFFORT
        for _, steps in reversed(self._stairs):
            if (effort := effort - len(steps) * len(self._fronts[0])) < 0:
                break
            self._fronts.insert(0, self._with_column(self._fronts[0], steps))
        self.is_solved = effort >= 0 and bool(self._fronts[0])

    def choices(self) -> Iterator[Needs]:
        """Yield each way to split the fewest, those that favour the first columns first."""
        return self._from(0, self._room, self._fewest(0, self._room))

    def _with_column(self, front: _Front, steps: Sequence[Step]) -> _Front:
        pairs = sorted((w + step.width, n + step.height) for step in steps for w, n in front)
        found: _Front = []
        for width, splits in pairs:
            if width <= self._room and (not found or splits < found[-1][1]):
                found.append((width, splits))
        return found

    def _fewest(self, column: int, room: float) -> float:
        place = bisect_right(self._fronts[column], room + EPSILON / 100, key=itemgetter(0))
        return self._fronts[column][place - 1][1] if place else math.inf

    def _from(self, column: int, room: float, splits: float) -> Iterator[Needs]:
        if column == len(self._stairs):
            yield {}
            return
        span, steps = self._stairs[column]
        for width, own, _ in reversed(steps):
            if own + self._fewest(column + 1, room - width) <= splits:
                for rest in self._from(column + 1, room - width, splits - own):
                    yield {span: width, **rest}

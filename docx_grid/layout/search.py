"""Improve column widths on the true staircases, by moving width between pairs of columns."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

from docx_grid.grid.region import Axis, Span
from docx_grid.layout.bands import Stair, Weighted
from docx_grid.layout.problem import Condition, Terms, Variable
from docx_grid.units import EPSILON

SPARE: Variable = "spare"  # the width that the table leaves unused, as one more column
LINE_COST = 1e-4  # in points: so small that lines only ever break ties in height
# The search stops after this many steps of staircases. Counted, not timed, to stay deterministic.
_EFFORT = 600_000


class _Band:
    __slots__ = ("cells", "floors", "height", "weight")

    def __init__(self, floors: tuple[float, ...], weight: float) -> None:
        self.floors = floors
        self.weight = weight
        self.cells: list[_Cell] = []
        self.height = 0.0

    def measure(self) -> float:
        if len(self.floors) == 1:
            height = self.floors[0]
            for cell in self.cells:
                if cell.height > height:
                    height = cell.height
            return height
        lines = [0.0]
        for floor in self.floors:
            ends = (lines[c.top] + c.height for c in self.cells if c.bottom == len(lines))
            lines.append(max([lines[-1] + floor, *ends]))
        return lines[-1]


class _Cell:
    __slots__ = ("band", "bottom", "height", "heights", "lines", "step", "top", "widths")

    def __init__(self, stair: Stair, band: _Band) -> None:
        self.band = band
        self.top, self.bottom = stair.rows
        self.widths, self.heights, self.lines = zip(*stair.steps, strict=True)
        self.step = 0
        self.height: float = self.heights[0]

    def climb(self, by: int, line_cost: float) -> float:
        """Go up or down the staircase, and give what that adds to the cost."""
        band, before = self.band, self.step
        self.step = step = before + by
        self.height = self.heights[step]
        was, band.height = band.height, band.measure()
        lines: int = self.lines[step] - self.lines[before]
        return band.weight * (band.height - was + line_cost * lines)


class _Move(NamedTuple):
    """A direction in which the widths may change without breaking an equality."""

    direction: Terms
    gaining: list[tuple[Span, float]]
    losing: list[tuple[Span, float]]
    bounds: list[tuple[Terms, float, float]]  # terms, where they must stop, and their rate


class Search:
    """`conditions` must hold at the start, and include the one that defines SPARE."""

    def __init__(self, columns: int, bands: Weighted, conditions: Sequence[Condition]) -> None:
        self._tracks: list[Variable] = [SPARE, *((Axis.COLUMNS, n) for n in range(columns))]
        self._cells: dict[Span, list[_Cell]] = defaultdict(list)
        self._bands = []
        for band, weight in bands.items():
            self._bands.append(state := _Band(band.floors, weight))
            for stair in band.stairs:
                state.cells.append(cell := _Cell(stair, state))
                self._cells[stair.columns].append(cell)
        self._bounds = [c for c in conditions if c.high - c.low > EPSILON]
        self._fixed = _orthonormal([c.terms for c in conditions if c.high - c.low <= EPSILON])
        self._moves: dict[tuple[Variable, Variable], _Move] = {}
        self._effort = _EFFORT
        self.sizes: dict[Variable, float] = {}

    def start_at(self, sizes: Terms) -> None:
        self.sizes = dict(sizes)
        self._effort = _EFFORT
        for span, cells in self._cells.items():
            width = self._width(span) + EPSILON
            for cell in cells:
                cell.step = max(bisect_right(cell.widths, width) - 1, 0)
                cell.height = cell.heights[cell.step]
        for band in self._bands:
            band.height = band.measure()

    @property
    def height(self) -> float:
        return sum(band.weight * band.height for band in self._bands)

    @property
    def lines(self) -> float:
        return float(sum(c.band.weight * c.lines[c.step] for b in self._bands for c in b.cells))

    def needs(self) -> dict[Span, float]:
        """The least width between each pair of lines that keeps every cell on its step."""
        self.start_at(self.sizes)
        return {span: max(c.widths[c.step] for c in cells) for span, cells in self._cells.items()}

    def improve(self, line_cost: float = 0.0) -> None:
        """Widen each column in turn at the others' expense, until none gains by it."""
        wrapped = sorted({n for span in self._cells for n in range(*span)})
        idle, turn = 0, 0
        while idle < len(wrapped) and self._effort > 0:
            taker = (Axis.COLUMNS, wrapped[turn % len(wrapped)])
            moves = [self._move(taker, giver) for giver in self._tracks if giver != taker]
            # Gather what the others can spare first, since one alone may not have enough.
            gain = sum(self._slide(move, line_cost, is_free=True) for move in moves)
            gain += sum(self._slide(move, line_cost, is_free=False) for move in moves)
            idle, turn = (0 if gain > EPSILON else idle + 1), turn + 1

    def _slide(self, move: _Move, line_cost: float, is_free: bool) -> float:
        """Go along a move to its best point, the farthest of equals, and give the gain."""
        reach = self._reach(move)
        self._effort -= 3
        if is_free and reach > EPSILON:
            reach = min(reach, self._free_reach(move, line_cost))
        if reach < EPSILON:
            return 0.0
        events = self._gains(move, reach)
        gains = len(events)
        if not gains and not is_free:
            return 0.0
        events += self._losses(move, reach)
        events.sort(key=itemgetter(0))
        cost, best, distance, kept, done = 0.0, 0.0, 0.0, 0, 0
        for at, by, cell in events:
            if by < 0 and cost <= best + 1e-9:
                best, distance, kept = cost, at - EPSILON / 2, done
            elif by < 0 and not gains:
                break
            cost += cell.climb(by, line_cost)
            done, gains = done + 1, gains - (by > 0)
        if done == len(events) and cost <= best + 1e-9:
            best, distance, kept = cost, reach, done
        for _, by, cell in reversed(events[kept:done]):
            cell.climb(-by, 0)
        self._effort -= len(events)
        for variable, rate in move.direction.items():
            self.sizes[variable] += rate * max(distance, 0)
        return -best

    def _free_reach(self, move: _Move, line_cost: float) -> float:
        """About how far a move goes before it costs anything."""
        reach = math.inf
        for span, rate in move.losing:
            least = 0.0
            for cell in self._cells[span]:
                step, heights = cell.step, cell.heights
                while not line_cost and step and heights[step - 1] <= cell.band.height + EPSILON:
                    step -= 1
                least = max(least, cell.widths[step])
            self._effort -= len(self._cells[span])
            reach = min(reach, (least - self._width(span)) / rate)
        return reach

    def _gains(self, move: _Move, reach: float) -> list[tuple[float, int, _Cell]]:
        events = []
        for span, rate in move.gaining:
            width = self._width(span)
            end = width + rate * reach + EPSILON / 2
            for cell in self._cells[span]:
                for edge in cell.widths[cell.step + 1 :]:
                    if edge > end:
                        break
                    events.append(((edge - width) / rate, 1, cell))
        return events

    def _losses(self, move: _Move, reach: float) -> list[tuple[float, int, _Cell]]:
        events = []
        for span, rate in move.losing:
            width = self._width(span)
            end = width + rate * reach + EPSILON
            for cell in self._cells[span]:
                for edge in cell.widths[cell.step : 0 : -1]:
                    if edge <= end:
                        break
                    # A step is lost only just past its edge, so gains at that point come first.
                    events.append(((edge - width) / rate + EPSILON / 2, -1, cell))
        return events

    def _width(self, span: Span) -> float:
        start, end = span
        if end - start == 1:
            return self.sizes[self._tracks[end]]
        return sum(self.sizes[track] for track in self._tracks[start + 1 : end + 1])

    def _reach(self, move: _Move) -> float:
        reach, sizes = math.inf if move.direction else 0.0, self.sizes
        for terms, stop, rate in move.bounds:
            for variable, factor in terms.items():
                stop -= factor * sizes[variable]
            reach = min(reach, stop / rate)
        return reach

    def _move(self, taker: Variable, giver: Variable) -> _Move:
        if (taker, giver) not in self._moves:
            direction = _without({taker: 1.0, giver: -1.0}, self._fixed)
            along = [(v[1], r) for v, r in direction.items() if v in self._tracks[1:]]  # type: ignore[index]
            rates = [(s, sum(r for n, r in along if s[0] <= n < s[1])) for s in self._cells]
            bounds: list[tuple[Terms, float, float]] = [
                ({variable: 1}, 0.0, rate) for variable, rate in direction.items() if rate < 0
            ]
            for bound in self._bounds:
                if abs(rate := _dot(direction, bound.terms)) > 1e-9:
                    bounds.append((bound.terms, bound.high if rate > 0 else bound.low, rate))
            gaining = [(span, rate) for span, rate in rates if rate > 1e-9]
            losing = [(span, rate) for span, rate in rates if rate < -1e-9]
            self._moves[taker, giver] = _Move(direction, gaining, losing, bounds)
        return self._moves[taker, giver]


def _dot(first: Terms, second: Terms) -> float:
    return sum(factor * second.get(variable, 0) for variable, factor in first.items())


def _without(vector: Terms, basis: Sequence[Terms]) -> Terms:
    """The part of a vector at right angles to an orthonormal basis."""
    rest = defaultdict(float, vector)
    for unit in basis:
        if abs(share := _dot(vector, unit)) > 1e-12:
            for variable, factor in unit.items():
                rest[variable] -= share * factor
    return {variable: factor for variable, factor in rest.items() if abs(factor) > 1e-9}


def _orthonormal(vectors: Sequence[Terms]) -> list[Terms]:
    basis: list[Terms] = []
    for vector in vectors:
        if rest := _without(vector, basis):
            length = math.hypot(*rest.values())
            basis.append({variable: factor / length for variable, factor in rest.items()})
    return basis

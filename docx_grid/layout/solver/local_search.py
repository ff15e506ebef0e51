"""Improves column widths on the true staircases, by moving width between pairs of columns."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from operator import itemgetter

from docx_grid.grid.region import Axis, Span
from docx_grid.layout.problem import Condition, Terms, Variable, between
from docx_grid.layout.solver.bands import Band, Stair, Weighted
from docx_grid.layout.solver.projection import orthonormal, without
from docx_grid.units import EPSILON

SPARE: Variable = "spare"  # the width that the table leaves unused, as one more column
LINE_COST = 5e-6  # in points: so small that lines only ever break ties in height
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


class _Gauge:
    """A sum of sizes, kept up to date: the width of some cells, a bounded quantity, or both."""

    __slots__ = ("cells", "high", "low", "terms", "value")

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.low, self.high, self.value = -math.inf, math.inf, 0.0
        self.cells: list[_Cell] = []


_Move = list[tuple[_Gauge, float]]  # the rate at which each gauge changes, where it does
_Event = tuple[float, int, _Cell]  # how far along a move a cell goes up or down a step


class Search:
    """A local search for the column widths that make a table shortest.

    The sizes, `SPARE` among them, keep the total that they start with. `conditions` must hold.
    """

    def __init__(self, columns: int, bands: Weighted, conditions: Sequence[Condition]) -> None:
        tracks: list[Variable] = [SPARE, *((Axis.COLUMNS, n) for n in range(columns))]
        self._gauges: dict[frozenset[tuple[Variable, float]], _Gauge] = {}
        self._on: dict[Variable, list[tuple[_Gauge, float]]] = defaultdict(list)
        spans = dict.fromkeys(stair.columns for band in bands for stair in band.stairs)
        self._spans = {span: self._gauge(between(Axis.COLUMNS, span)) for span in spans}
        self._bands = [self._band(band, weight) for band, weight in bands.items()]
        for condition in conditions:
            gauge = self._gauge(condition.terms)
            gauge.low, gauge.high = max(gauge.low, condition.low), min(gauge.high, condition.high)
        self._sizes = {variable: self._gauge({variable: 1}) for variable in [*tracks, *self._on]}
        for gauge in self._sizes.values():
            gauge.low = max(gauge.low, 0.0)
        equalities = [c.terms for c in conditions if c.high - c.low <= EPSILON]
        pinned = {variable for terms in equalities if len(terms) == 1 for variable in terms}
        self._tracks = [track for track in tracks if track not in pinned]
        self._tied = {variable for terms in equalities for variable in terms} - pinned
        self._basis = orthonormal([dict.fromkeys(tracks, 1), *equalities]) if self._tied else []
        self._moves: dict[tuple[Variable, Variable], _Move] = {}
        self._blockers: dict[Variable, _Gauge] = {}  # what last kept each column from giving
        self._effort = _EFFORT

    def start_at(self, sizes: Terms) -> None:
        """Set the sizes from which the search goes on."""
        self._effort = _EFFORT
        for gauge in self._gauges.values():
            gauge.value = sum(factor * sizes[variable] for variable, factor in gauge.terms.items())
            for cell in gauge.cells:
                cell.step = max(bisect_right(cell.widths, gauge.value + EPSILON) - 1, 0)
                cell.height = cell.heights[cell.step]
        for band in self._bands:
            band.height = band.measure()

    @property
    def sizes(self) -> Terms:
        return {variable: gauge.value for variable, gauge in self._sizes.items()}

    @property
    def height(self) -> float:
        return sum(band.weight * band.height for band in self._bands)

    @property
    def lines(self) -> float:
        return float(sum(c.band.weight * c.lines[c.step] for b in self._bands for c in b.cells))

    def needs(self) -> dict[Span, float]:
        """Return the least width of each span of columns that keeps every cell on its step."""
        self.start_at(self.sizes)
        return {s: max(c.widths[c.step] for c in gauge.cells) for s, gauge in self._spans.items()}

    def improve(self, line_cost: float = 0.0) -> None:
        """Widen each column in turn at the others' expense, until none gains by it."""
        takers = [t for t in self._tracks if any(gauge.cells for gauge, _ in self._on[t])]
        idle, turn = 0, 0
        while idle < len(takers) and self._effort > 0:
            taker, gain = takers[turn % len(takers)], 0.0
            # Gather what the others can spare first, since one alone may not have enough.
            for is_free in (True, False) if self._can_gain(taker) else ():
                for giver in self._tracks:
                    if giver != taker and not self._is_blocked(taker, giver):
                        gain += self._slide(taker, giver, line_cost, is_free)
            idle, turn = (0 if gain > EPSILON else idle + 1), turn + 1

    def _gauge(self, terms: Terms) -> _Gauge:
        key = frozenset(terms.items())
        if key not in self._gauges:
            self._gauges[key] = gauge = _Gauge(terms)
            for variable, factor in terms.items():
                self._on[variable].append((gauge, factor))
        return self._gauges[key]

    def _band(self, band: Band, weight: float) -> _Band:
        state = _Band(band.floors, weight)
        for stair in band.stairs:
            state.cells.append(cell := _Cell(stair, state))
            self._spans[stair.columns].cells.append(cell)
        return state

    def _can_gain(self, taker: Variable) -> bool:
        return any(c.step + 1 < len(c.widths) for gauge, _ in self._on[taker] for c in gauge.cells)

    def _is_blocked(self, taker: Variable, giver: Variable) -> bool:
        """Tell cheaply whether a move is still stopped by the limit that stopped it last time.

        Most moves in a crowded table go nowhere.
        """
        gauge = self._blockers.get(giver)
        if gauge is None or gauge.value > gauge.low + EPSILON or taker in gauge.terms:
            return False
        return taker not in self._tied and giver not in self._tied and giver in gauge.terms

    def _slide(self, taker: Variable, giver: Variable, line_cost: float, is_free: bool) -> float:
        """Go along a move to its best point, the farthest of equals, and give the gain."""
        move = self._move(taker, giver)
        reach = math.inf if move else 0.0
        self._effort -= len(move)
        for gauge, rate in move:
            room = ((gauge.high if rate > 0 else gauge.low) - gauge.value) / rate
            if room < EPSILON:
                self._blockers[giver] = gauge
                return 0.0
            reach = room if room < reach else reach
        if is_free:
            reach = min(reach, self._free_reach(move, line_cost))
        if reach < EPSILON:
            return 0.0
        gains = _gains(move, reach)
        if not gains and not is_free:
            return 0.0
        events = sorted(gains + _losses(move, reach), key=itemgetter(0))
        self._effort -= len(events)
        gain, distance = _best_point(events, len(gains), reach, line_cost)
        for gauge, rate in move if distance > 0 else ():
            gauge.value += rate * distance
        return gain

    def _free_reach(self, move: _Move, line_cost: float) -> float:
        """Return about how far a move goes before it costs anything."""
        reach = math.inf
        for gauge, rate in move:
            if rate < 0 and gauge.cells and reach > EPSILON:
                least = 0.0
                for cell in gauge.cells:
                    step, heights, most = cell.step, cell.heights, cell.band.height + EPSILON
                    while step and not line_cost and heights[step - 1] <= most:
                        step -= 1
                    least = cell.widths[step] if cell.widths[step] > least else least
                self._effort -= len(gauge.cells)
                reach = min(reach, (least - gauge.value) / rate)
        return reach

    def _move(self, taker: Variable, giver: Variable) -> _Move:
        if (taker, giver) not in self._moves:
            direction: Terms = {taker: 1.0, giver: -1.0}
            if taker in self._tied or giver in self._tied:
                direction = without(direction, self._basis)
            rates: dict[_Gauge, float] = defaultdict(float)
            for variable, rate in direction.items():
                for gauge, factor in self._on[variable]:
                    rates[gauge] += rate * factor
            self._moves[taker, giver] = [(g, rate) for g, rate in rates.items() if abs(rate) > 1e-9]
        return self._moves[taker, giver]


def _gains(move: _Move, reach: float) -> list[_Event]:
    events = []
    for gauge, rate in move:
        width, end = gauge.value, gauge.value + rate * reach + EPSILON / 2
        for cell in gauge.cells if rate > 0 else ():
            for edge in cell.widths[cell.step + 1 :]:
                if edge > end:
                    break
                events.append(((edge - width) / rate, 1, cell))
    return events


def _losses(move: _Move, reach: float) -> list[_Event]:
    events = []
    for gauge, rate in move:
        width, end = gauge.value, gauge.value + rate * reach + EPSILON
        for cell in gauge.cells if rate < 0 else ():
            for edge in cell.widths[cell.step : 0 : -1]:
                if edge <= end:
                    break
                # A step is lost only just past its edge, so gains at that point come first.
                events.append(((edge - width) / rate + EPSILON / 2, -1, cell))
    return events


def _best_point(
    events: list[_Event], gains: int, reach: float, line_cost: float
) -> tuple[float, float]:
    """Return the gain and distance of a move's best point, and leave the cells there."""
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
    return -best, distance

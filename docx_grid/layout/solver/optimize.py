"""Searches the widths that the columns may take for those that make the table shortest."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, combinations_with_replacement
from typing import NamedTuple

from docx_grid.grid.region import Axis
from docx_grid.layout.css_auto import distributed, per_column
from docx_grid.layout.problem import Condition, Needs, Terms, Variable, between, tightest_lines
from docx_grid.layout.solver.bands import Band, Weighted, relax, sampled
from docx_grid.layout.solver.local_search import LINE_COST, SPARE, Search
from docx_grid.layout.solver.lp import Program, can_hold, conditions_for
from docx_grid.units import EPSILON

_BANDS_RELAXED = 40  # GLOP only finds where to start, so a sample serves
_STAIRS_TRIED = 600  # choices of floors are tried until their staircases add up to this many
_STAIRS_RESTARTED = 6000  # and the search starts afresh only if its stairs add up to fewer
_FEW_COLUMNS = 8  # a table with more has so many choices that only some are searched in full
_FINALISTS = 4


class WidthSpace(NamedTuple):
    """The column widths that are allowed: within a total `limit`, and under `conditions`."""

    columns: int
    limit: float
    conditions: Sequence[Condition]

    @property
    def total(self) -> Terms:
        """Return the linear terms of the table's whole width."""
        return between(Axis.COLUMNS, (0, self.columns))

    def meeting(self, needs: Needs) -> list[Condition]:
        """Return all the conditions on widths that fit the limit and meet these needs."""
        name = f"the table fits its container, which is {self.limit:.1f}pt wide"
        fits = Condition(self.total, high=self.limit + EPSILON / 10, name=name)
        return [*self.conditions, fits, *conditions_for(Axis.COLUMNS, needs)]

    def allows(self, needs: Needs) -> bool:
        """Tell whether some allowed widths meet these needs."""
        if tightest_lines(self.columns, needs)[-1] > self.limit + EPSILON / 10:
            return False
        return not self.conditions or can_hold(self.meeting(needs))

    def ceilings(self, floors: Needs) -> Needs:
        """Return the most width that each span can have, while the others keep their floors."""
        count = self.columns
        before = tightest_lines(count, floors)
        after = tightest_lines(count, {(count - b, count - a): w for (a, b), w in floors.items()})
        return {(a, b): self.limit - before[a] - after[count - b] for a, b in floors}

    def shortest(
        self,
        choices: Sequence[Needs],
        bands: Weighted,
        leeway: float = 1.0,
        is_thorough: bool = False,
    ) -> tuple[Needs, Needs]:
        """Choose among sets of least widths, and return the choice and the widths it then needs.

        The first is chosen whose table is within `leeway` times the least height.

        `is_thorough` searches a small table from many more starts.
        """
        stairs = max(sum(len(band.stairs) for band in bands), 1)
        most = max(_STAIRS_TRIED // stairs, 2)
        if len(choices) > most:
            choices = self._promising(choices, bands)[:most]
        if len(choices) > _FINALISTS and self.columns > _FEW_COLUMNS:
            choices = self._promising(choices, bands, improves=True)[:_FINALISTS]
        restarts = is_thorough and stairs * len(choices) * self.columns**2 < 2 * _STAIRS_RESTARTED
        solved = [(*self._shortest(floors, bands, restarts), floors) for floors in choices]
        tallest = min(result[0] for result in solved) * leeway
        return next((floors, needs) for height, needs, floors in solved if height <= tallest)

    def _promising(
        self, choices: Sequence[Needs], bands: Weighted, improves: bool = False
    ) -> list[Needs]:
        """Sort choices by their heights under the automatic layout, or a search from there."""
        sample = sampled(bands, _BANDS_RELAXED, _tallest)
        plain = Search(self.columns, sample, [])

        def height(floors: Needs) -> float:
            conditions = conditions_for(Axis.COLUMNS, floors) if improves else []
            search = Search(self.columns, sample, conditions) if improves else plain
            search.start_at(self._automatic(floors, bands))
            if improves:
                search.improve()
            return search.height

        return sorted(choices, key=height)

    def _shortest(self, floors: Needs, bands: Weighted, restarts: bool) -> tuple[float, Needs]:
        """Return the least height, and the widths needed for it and then for the fewest lines."""
        fills = Condition({**self.total, SPARE: 1}, self.limit, self.limit)
        conditions = [fills, *self.conditions, *conditions_for(Axis.COLUMNS, floors)]
        search = Search(self.columns, bands, conditions[1:])
        ends: list[tuple[float, float, int, Terms]] = []
        starts = [self._automatic(floors, bands)]
        if self._has_choice(floors, bands):
            starts.insert(0, self._relaxed(conditions, bands))
        for start in chain(starts, self._lopsided(floors) if restarts else ()):
            if all(
                c.terms.keys() <= start.keys() and c.slack(start) > -EPSILON for c in conditions
            ):
                search.start_at(start)
                search.improve()
                ends.append((round(search.height, 4), search.lines, len(ends), search.sizes))
        if not ends:
            return math.inf, floors
        search.start_at(min(ends)[-1])
        search.improve(LINE_COST)
        needs = search.needs()
        needs = {s: max(floors.get(s, 0), needs.get(s, 0) - EPSILON) for s in floors | needs}
        return round(search.height, 2), needs

    def _has_choice(self, floors: Needs, bands: Weighted) -> bool:
        """Tell whether there is anything to search for.

        There is not if just one column can use more width, which the automatic layout gives it.
        """
        wrapping = {stair.columns for band in bands for stair in band.stairs if stair.steps[1:]}
        has_spans = any(end - start > 1 for start, end in floors)
        return len(wrapping) > 1 or has_spans or bool(self.conditions)

    def _relaxed(self, conditions: Sequence[Condition], bands: Weighted) -> Terms:
        program = Program(conditions)
        program.minimize(relax(program, sampled(bands, _BANDS_RELAXED, _tallest)))
        return {variable: program[variable] for c in conditions for variable in c.terms}

    def _lopsided(self, floors: Needs) -> Iterator[Terms]:
        """Yield the least widths, with all that is left given to one column, or to two."""
        least = per_column(self.columns, floors)
        half = (self.limit - sum(least)) / 2
        for pair in combinations_with_replacement(range(self.columns), 2) if half > 0 else ():
            widths = (width + half * pair.count(n) for n, width in enumerate(least))
            yield {SPARE: 0.0, **dict(zip(self.total, widths, strict=True))}

    def _automatic(self, floors: Needs, bands: Weighted) -> Mapping[Variable, float]:
        most = dict(floors)
        for stair in (stair for band in bands for stair in band.stairs):
            most[stair.columns] = max(most.get(stair.columns, 0), stair.steps[-1].width)
        least, greatest = per_column(self.columns, floors), per_column(self.columns, most)
        widths = distributed(least, greatest, min(self.limit, sum(greatest)))
        return {SPARE: self.limit - sum(widths), **dict(zip(self.total, widths, strict=True))}


def _tallest(band: Band) -> float:
    return max(stair.steps[0].height for stair in band.stairs)

"""Solves row heights and column widths in one program, for constraints that name rows."""

from itertools import accumulate

from docx_grid.grid.region import Axis
from docx_grid.layout.problem import (
    Condition,
    Needs,
    Problem,
    between,
    raise_need,
)
from docx_grid.layout.result import Layout, at_widths
from docx_grid.layout.rows import fitted
from docx_grid.layout.solver.bands import require_hull
from docx_grid.layout.solver.distribute import place_sets, share_width
from docx_grid.layout.solver.lp import Program, conditions_for, conflict, named_sets
from docx_grid.layout.solver.optimize import WidthSpace
from docx_grid.layout.solver.staircases import Staircases
from docx_grid.units import EPSILON


def solve_jointly(
    problem: Problem, space: WidthSpace, floors: Needs, needs: Needs, wanted: float
) -> Layout:
    """Return the shortest layout found that meets constraints on both rows and columns.

    Once each entry is held to one step of its staircase, the rest is linear. The steps tried are
    those best for the columns alone, and those on either side of the joint relaxation's answer.
    """
    staircases = Staircases(problem, floors, space)
    choices = [needs, *_around_relaxed(problem, space, floors, staircases), floors]
    attempts = [_Attempt(problem, space, choice) for choice in choices]
    possible = [attempt for attempt in attempts if attempt.height is not None]
    if not possible:
        raise conflict(attempts[0].conditions)
    return min(possible, key=lambda attempt: round(attempt.height or 0, 3)).finish(wanted)


def _down(problem: Problem) -> list[Condition]:
    return [condition for condition in problem.conditions if condition.names(Axis.ROWS)]


def _around_relaxed(
    problem: Problem, space: WidthSpace, floors: Needs, staircases: Staircases
) -> list[Needs]:
    program = Program([*space.meeting(floors), *_down(problem)])
    stairs = [(entry.region, staircases.of(entry)) for entry in problem.entries]
    for region, steps in stairs:
        rows = between(Axis.ROWS, region.span(Axis.ROWS))
        require_hull(program, region.span(Axis.COLUMNS), rows, steps)
    program.settle(between(Axis.ROWS, (0, problem.rows)))
    if program.minimize(space.total) is None:
        return []
    narrower, wider = dict(floors), dict(floors)
    for region, steps in stairs:
        span = region.span(Axis.COLUMNS)
        width = sum(program[track] for track in between(Axis.COLUMNS, span))
        height = sum(program[track] for track in between(Axis.ROWS, region.span(Axis.ROWS)))
        within = [step.width for step in steps if step.width <= width + EPSILON]
        short = [step.width for step in steps if step.height <= height + EPSILON]
        raise_need(narrower, span, max(within, default=0))
        raise_need(wider, span, min(short, default=0))
    return [narrower, wider]


class _Attempt:
    """The joint program, with every entry as it is at the width that `needs` gives it."""

    def __init__(self, problem: Problem, space: WidthSpace, needs: Needs) -> None:
        self._problem, self._needs = problem, needs
        _, self._rows, self._sets = fitted(problem, needs)
        self.conditions = [
            *_down(problem),
            *space.meeting(needs),
            *conditions_for(Axis.ROWS, self._rows),
            *named_sets(Axis.ROWS, self._sets, problem.conditions),
        ]
        self._program = Program(self.conditions)
        self.height = self._program.settle(between(Axis.ROWS, (0, problem.rows)))

    def finish(self, wanted: float) -> Layout:
        problem, program = self._problem, self._program
        share_width(program, problem.columns, self._needs, wanted)
        rows = [((Axis.ROWS, n), self._rows.get((n, n + 1), 0)) for n in range(problem.rows)]
        program.share([({row: 1}, need) for row, need in rows])
        offsets = place_sets(program, problem, Axis.ROWS, self._sets)
        offsets |= place_sets(program, problem, Axis.COLUMNS, problem.column_sets())
        layout = at_widths(problem, [program[Axis.COLUMNS, n] for n in range(problem.columns)])
        layout.rows = [0.0, *accumulate(program[row] for row, _ in rows)]
        layout.offsets = offsets
        return layout

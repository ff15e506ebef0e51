"""Solves a table's column widths and row heights.

The goals, in strict order:

1. The author's constraints hold, and the table fits its container.
2. No word or amount is split, or else the fewest are. A long address may break to save height.
3. The table is as short as it can be.
4. Short labels stay on one line, headings wrap before body entries, the fewest lines wrap, and
   spare room is shared evenly.
"""

from itertools import accumulate
from typing import NamedTuple

from docx_grid.grid.region import Axis
from docx_grid.layout.blank_widths import with_yielding_spacers
from docx_grid.layout.min_widths import WidthNeeds, floor_choices, joined, space_for, width_needs
from docx_grid.layout.problem import (
    Needs,
    Problem,
    Variable,
    tightest_lines,
)
from docx_grid.layout.result import Layout, at_widths
from docx_grid.layout.rows import even_heights
from docx_grid.layout.solver.distribute import even_widths, place_sets, share_width
from docx_grid.layout.solver.joint import solve_jointly
from docx_grid.layout.solver.lp import Program, conflict
from docx_grid.layout.solver.optimize import WidthSpace
from docx_grid.layout.solver.staircases import Staircases
from docx_grid.units import EPSILON

_CHEAP = 1.15  # addresses stay whole if that makes a table at most this many times as tall


class Columns(NamedTuple):
    """The column widths that the solver chose.

    `offsets` and `slack` are as in `Layout`.
    """

    widths: list[float]
    offsets: dict[Variable, float]
    slack: Needs


class _Goal(NamedTuple):
    """What the columns must have for the first three goals, and the width to share among them."""

    problem: Problem
    space: WidthSpace
    floors: Needs
    needs: Needs
    wanted: float
    slack: Needs


def solve(problem: Problem) -> Layout:
    """Return the best layout of a table: its column widths and row heights."""
    if any(condition.names(Axis.ROWS) for condition in problem.conditions):
        return solve_jointly(*_goal(problem)[:-1])
    widths, offsets, slack = solve_columns(problem)
    layout = at_widths(problem, widths)
    layout.rows = [0.0, *accumulate(even_heights(problem.rows, layout.row_needs))]
    layout.offsets, layout.slack = offsets, slack
    return layout


def solve_columns(problem: Problem) -> Columns:
    """Return the best column widths for a problem whose constraints name no row."""
    problem, space, _, needs, wanted, slack = _goal(problem)
    if not space.conditions and all(end - start == 1 for start, end in needs):
        return Columns(even_widths(problem.columns, needs, min(wanted, space.limit)), {}, slack)
    program = Program(space.meeting(needs))
    share_width(program, problem.columns, needs, wanted)
    offsets = place_sets(program, problem, Axis.COLUMNS, problem.column_sets())
    return Columns([program[track] for track in space.total], offsets, slack)


def _goal(problem: Problem) -> _Goal:
    demands = width_needs(problem)
    if problem.spacers and tightest_lines(problem.columns, demands.words)[-1] > problem.container:
        problem = with_yielding_spacers(problem)
        demands = width_needs(problem)
    space = space_for(problem, demands)
    choices = floor_choices(problem, demands, space)
    floors = choices[0]
    if (least := tightest_lines(problem.columns, floors)[-1]) > space.limit + EPSILON:
        space = space._replace(limit=least)
        if not space.allows(floors):
            raise conflict(space._replace(limit=problem.container).meeting(floors))
    wanted = min(problem.wanted if problem.stated is None else problem.stated, space.limit)
    needs = slack = joined(demands.lines, floors)
    if not space.allows(needs):
        lowest = {span: min(choice[span] for choice in choices) for span in floors}
        bands = Staircases(problem, lowest, space).bands()
        # A table that has its widths must not grow to mend an address. Any other may, a little.
        splits = floors != joined(demands.words, floors)
        leeway = 1.0 if splits or problem.whole_above else _CHEAP
        floors, needs = space.shortest(choices, bands, leeway, is_thorough=splits)
        slack = floors if choices == [joined(demands.words, demands.rooms)] else {}
        if not problem.conditions:
            wanted = space.limit
    needs = _with_text_margins(needs, demands, space, problem.slack)
    return _Goal(problem, space, floors, needs, wanted, slack)


def with_margin(width: float) -> float:
    """Return a little more width than text needs, so that a slightly different font still fits."""
    return width * 1.03 + 1.0


def _with_text_margins(needs: Needs, demands: WidthNeeds, space: WidthSpace, share: float) -> Needs:
    """Return the needs with a safety margin for text, if there is room for one."""
    roomy = {span: with_margin(w) if span in demands.text else w for span, w in needs.items()}
    for part in (share, share / 2) if share else ():
        ample = {span: w * (1 + part * (span in demands.text)) for span, w in roomy.items()}
        if space.allows(ample):
            return ample
    return roomy if space.allows(roomy) else needs

"""Fixes the widths of the columns that only space others, or hold a sign such as `$` or `)`."""

from dataclasses import replace
from itertools import groupby

from docx_grid.layout.min_widths import width_needs
from docx_grid.layout.problem import Problem
from docx_grid.layout.solve import with_margin
from docx_grid.structure.logical import LogicalTable

_SPACER = 6.0  # points, for all the spacer columns that stand together
_THINNEST = 1.0  # LibreOffice gives up on a table with a column much thinner


def with_narrow_columns(problem: Problem, structure: LogicalTable) -> Problem:
    """Return the problem with fixed, narrow widths for spacer columns and columns of signs.

    A figure after a sign gets only the width that it needs, so that the sign stays close.
    """
    roles = structure.column_roles
    if not roles:
        return problem
    widths: dict[int, float] = {}
    ends = (
        {
            *range(structure.content.spans[0][0]),
            *range(structure.content.spans[-1][1], problem.columns),
        }
        if structure.content.spans
        else set()
    )
    for is_spacer, run in groupby(range(problem.columns), lambda n: roles.get(n) == "spacer"):
        columns = list(run) if is_spacer else []
        share = _SPACER / 2 / max(len(columns), 1)
        widths |= {n: _THINNEST if n in ends else max(share, _THINNEST) for n in columns}
    needs = width_needs(replace(problem, spacers={}, column_floors={}))
    for (left, right), need in needs.lines.items():
        is_figure = roles.get(left - 1) == "prefix" and left not in roles
        is_heading_wider = need > needs.words[left, right] + 1
        if right == left + 1 and (
            roles.get(left) == "suffix" or (is_figure and not is_heading_wider)
        ):
            widths[left] = with_margin(need)
    return replace(
        problem,
        spacers={n: w for n, w in problem.spacers.items() if n not in roles} | widths,
        rooms={s: room for s, room in problem.rooms.items() if not roles.keys() & range(*s)},
        column_floors={n: w for n, w in problem.column_floors.items() if n not in roles},
    )

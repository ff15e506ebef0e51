"""Shares out the spare width, once it is known what each span of columns needs."""

from itertools import pairwise

from docx_grid.grid.region import Axis, Span
from docx_grid.layout.problem import Aligned, Needs, Problem, Variable, between
from docx_grid.layout.solver.lp import Program


def share_width(program: Program, columns: int, needs: Needs, wanted: float) -> None:
    """Take the least width, or `wanted` if that is more, and give each column an even part."""
    total = between(Axis.COLUMNS, (0, columns))
    least = program.minimize(total) or 0.0
    program.require(total, high=max(least, wanted) + 1e-8)
    program.settle(between(Axis.COLUMNS, (0, columns), -1))
    visible = _visible_columns(columns, needs)
    program.share([(between(Axis.COLUMNS, span), needs.get(span, 0.0)) for span in visible])
    hidden = {n for span in visible for n in range(*span) if (n, n + 1) not in visible}
    program.share([({(Axis.COLUMNS, n): 1}, 0.0) for n in sorted(hidden)])


def even_widths(columns: int, needs: Needs, wanted: float) -> list[float]:
    """Share spare width evenly among columns that nothing spans or ties, without loading GLOP.

    The result is that of `share_width`.
    """
    least = [needs.get((n, n + 1), 0.0) for n in range(columns)]
    spare = max(wanted - sum(least), 0.0)
    return [width + spare / columns for width in least]


def _visible_columns(columns: int, needs: Needs) -> list[Span]:
    """Return the columns that a reader sees: spans with none inside, and whatever they leave."""
    nearest: dict[int, int] = {}
    for start, end in needs:
        nearest[start] = min(end, nearest.get(start, end))
    spans: list[Span] = []
    for start in sorted(nearest, reverse=True):
        if not spans or nearest[start] < spans[-1][1]:
            spans.append((start, nearest[start]))
    covered = {n for span in spans for n in range(*span)}
    return sorted(spans + [s for s in pairwise(range(columns + 1)) if s[0] not in covered])


def place_sets(
    program: Program, problem: Problem, axis: Axis, sets: dict[Span, Aligned]
) -> dict[Variable, float]:
    """Put alignment lines that the author named as near their placement as is allowed."""
    named = {variable for condition in problem.conditions for variable in condition.terms}
    sets = {span: aligned for span, aligned in sets.items() if (axis, *span) in named}
    distance: dict[Variable, float] = {}
    for span, aligned in sets.items():
        place = aligned.offset(sum(program[track] for track in between(axis, span)))
        over, under = ("over", axis, span), ("under", axis, span)
        program.require({(axis, *span): 1, over: -1, under: 1}, place, place)
        distance |= {over: 1, under: 1}
    if distance:
        program.settle(distance)
    return {(axis, *span): program[axis, *span] for span in sets}

"""Turns the author's constraints into the solver's conditions for one table."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from docx_grid.errors import ConstraintError, DocxGridError
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.constraints.parser import LAST, Constraint, Term, mistake, parse
from docx_grid.layout.problem import Condition, Problem, Variable, between
from docx_grid.layout.solver.lp import line_name

BASELINES = ("baseline", "last-baseline")


class Scope(NamedTuple):
    """The table, page width and type size that the names in a constraint refer to."""

    problem: Problem
    page: float  # the width of the text column
    em: float
    find: Callable[[Axis, str], Span]  # the columns under a heading, or the rows of a label

    def sets(self, axis: Axis) -> Collection[Span]:
        """Return the spans of rows or columns in which entries align as a set."""
        if axis is Axis.COLUMNS:
            return self.problem.column_sets()
        return {e.region.span(axis) for e in self.problem.entries if e.valign in BASELINES}


def bind(texts: Sequence[str], scope: Scope) -> tuple[Condition, ...]:
    """Parse constraints, and return them as linear conditions on one table's sizes."""
    return tuple(condition for text in texts for condition in _bound(parse(text), scope))


def _bound(constraint: Constraint, scope: Scope) -> list[Condition]:
    conditions = []
    for difference, relation in constraint.comparisons:
        terms: dict[Variable, float] = defaultdict(float)
        constant = 0.0
        for term, factor in difference.items():
            if term.kind in ("point", "page", "em"):
                constant -= factor * {"point": 1, "page": scope.page, "em": scope.em}[term.kind]
                continue
            try:
                variables = _variables(term, scope)
            except DocxGridError as error:
                raise mistake(constraint.text, constraint.offsets[term], str(error)) from None
            for variable in variables:
                terms[variable] += factor
        low = -math.inf if relation == "<=" else constant
        high = math.inf if relation == ">=" else constant
        named = {variable: factor for variable, factor in terms.items() if abs(factor) > 1e-9}
        conditions.append(Condition(named, low, high, constraint.text))
    return conditions


def _variables(term: Term, scope: Scope) -> list[Variable]:
    """Return the solver's variables that add up to a term."""
    axis, where = term.axis, term.where
    count = scope.problem.columns if axis else scope.problem.rows
    if isinstance(where, int):
        start = end = count if where == LAST else where
    else:
        start, end = scope.find(axis, where) if isinstance(where, str) else where
        if start >= end:
            raise ConstraintError("name the lower grid line first.")
    if end > count:
        raise ConstraintError(
            f"there is no {line_name(axis, end)}: this table's {axis.noun} lines run from "
            f"{line_name(axis, 0)} to {line_name(axis, count)}."
        )
    if term.kind != "set":
        spans = {"size": (start, end), "end": (0, end)}
        return list(between(axis, spans.get(term.kind, (0, start))))
    if (start, end) not in scope.sets(axis):
        remedy = 'align="decimal"' if axis else 'valign="baseline"'
        raise ConstraintError(f"no entries align as a set there. Give them {remedy}.")
    return [*between(axis, (0, start)), (axis, start, end)]

"""Builds linear programs and solves them with GLOP, or explains why they cannot hold."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from docx_grid.errors import ConstraintError
from docx_grid.grid.region import Axis
from docx_grid.layout.problem import Aligned, Condition, Needs, Terms, Variable, between
from docx_grid.units import EPSILON


class Program:
    """A linear program whose variables are never negative, with objectives met in strict order."""

    def __init__(self, conditions: Iterable[Condition] = ()) -> None:
        from ortools.linear_solver import pywraplp

        self._solver = pywraplp.Solver("layout", pywraplp.Solver.GLOP_LINEAR_PROGRAMMING)
        # These programs are small and solved again and again; presolving would cost the most.
        self._solver.SetSolverSpecificParametersAsString("use_preprocessing:false")
        self._variables: dict[Variable, Any] = {}
        self._values: dict[Variable, float] = {}
        for condition in conditions:
            self.require(condition.terms, condition.low, condition.high)

    def __getitem__(self, variable: Variable) -> float:
        """Return a variable's value in the last solution found."""
        return self._values.get(variable, 0.0)

    def require(self, terms: Terms, low: float = -math.inf, high: float = math.inf) -> Any:
        """Add the constraint `low <= terms <= high`, and return GLOP's row for it."""
        row = self._solver.Constraint(low, high)
        for variable, factor in terms.items():
            row.SetCoefficient(self._variable(variable), factor)
        return row

    def minimize(self, terms: Terms) -> float | None:
        """Return the least value of `terms`, or None if the conditions cannot all hold."""
        objective = self._solver.Objective()
        objective.Clear()
        for variable, factor in terms.items():
            objective.SetCoefficient(self._variable(variable), factor)
        objective.SetMinimization()
        if self._solver.Solve() != self._solver.OPTIMAL:
            return None
        self._values = {key: solved.solution_value() for key, solved in self._variables.items()}
        return float(objective.Value())

    def settle(self, terms: Terms) -> float | None:
        """Minimize, and hold later objectives to what was reached."""
        least = self.minimize(terms)
        if least is not None:
            self.require(terms, high=least + EPSILON / 100)
        return least

    def share(self, parts: Sequence[tuple[Terms, float]]) -> None:
        """Make each part's excess over its need as even as it can be: the largest least first."""
        while parts:
            excess = object()
            rows = [self.require({**terms, excess: -1}, high=need) for terms, need in parts]
            most = self.minimize({excess: 1})
            if most is None:
                return  # only rounding can do this, and the last solution still stands
            # A part with a dual value cannot shrink without another growing past it.
            free = [p for p, row in zip(parts, rows, strict=True) if abs(row.dual_value()) < 1e-9]
            self._variable(excess).SetUb(most + EPSILON / 100)
            parts = free if most > EPSILON and len(free) < len(parts) else []

    def _variable(self, key: Variable) -> Any:
        if key not in self._variables:
            self._variables[key] = self._solver.NumVar(0, math.inf, "")
        return self._variables[key]


def can_hold(conditions: Iterable[Condition]) -> bool:
    """Tell whether some sizes meet all these conditions at once."""
    return Program(conditions).minimize({}) is not None


def line_name(axis: Axis, line: int) -> str:
    """Return a grid line's name as constraints write it, such as `C2`."""
    return f"{'RC'[axis]}{line}"


def conditions_for(axis: Axis, needs: Needs) -> list[Condition]:
    """Return the conditions that give each span of rows or columns at least its need."""
    return [Condition(between(axis, span), need) for span, need in needs.items()]


def named_sets(
    axis: Axis, sets: dict[tuple[int, int], Aligned], conditions: Iterable[Condition]
) -> list[Condition]:
    """Keep each alignment line that the author names within its entries' reach of the edges."""
    named = {variable for condition in conditions for variable in condition.terms}
    found = []
    for span, aligned in sets.items():
        if (offset := (axis, *span)) in named:
            name = f"the entries aligned after {line_name(axis, span[0])} need"
            found += [
                Condition(
                    {offset: 1}, aligned.before, name=f"{name} {aligned.before:.1f}pt before"
                ),
                Condition(
                    {**between(axis, span), offset: -1},
                    aligned.after,
                    name=f"{name} {aligned.after:.1f}pt after",
                ),
            ]
    return found


def conflict(conditions: Sequence[Condition]) -> ConstraintError:
    """Return an error that names a minimal set of conditions which cannot hold together."""
    names = dict.fromkeys(c.name or _described(c) for c in _minimal([], list(conditions)))
    listed = "".join(f"\n  {name}" for name in names)
    text = f"these cannot all hold:{listed}\nLoosen or remove one of them."
    if len(names) == 1:
        text = f"this cannot hold, since no size is negative:{listed}\nChange it."
    error = ConstraintError(text)
    error.conflicting = tuple(names)
    return error


def _minimal(kept: list[Condition], suspects: list[Condition]) -> list[Condition]:
    """Find a minimal set of suspects that conflicts with `kept`, by QuickXplain (Junker, 2004).

    It takes few solves, even when thousands of rows are suspects.
    """
    if kept and not can_hold(kept):
        return []
    if len(suspects) <= 1:
        return suspects
    first, second = suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]
    from_second = _minimal(kept + first, second)
    return _minimal(kept + from_second, first) + from_second


def _described(condition: Condition) -> str:
    tracks = [variable for variable in condition.terms if isinstance(variable, tuple)]
    (axis, start), (_, last) = tracks[0], tracks[-1]
    lines = f"{line_name(axis, last + 1)} - {line_name(axis, start)}"
    return f"{lines} >= {condition.low:.1f}pt, for its content"

"""Rewrites constraints so that they mean the same after rows and columns come, go and move.

`C2 - C1` means the column between those lines, wherever it goes. So a constraint is turned into
sizes of rows and columns, which edits carry along, and is written out again from those.
"""

from collections import defaultdict
from collections.abc import Callable
from itertools import groupby

from docx_grid.grid.lines import runs_of
from docx_grid.grid.model import Grid, Track
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.constraints.parser import FUNCTIONS, LAST, POINT, Comparison, Sum, Term, parse
from docx_grid.layout.solver.lp import line_name
from docx_grid.units import decimal

_Factors = dict[Axis, list[float]]  # for each row and column
HasLabel = Callable[[Grid, Axis, str], bool]


def follow(text: str, before: Grid, after: Grid, has_label: HasLabel) -> list[str] | None:
    """Return what a constraint becomes after an edit, or None if it has lost its meaning."""
    comparisons = parse(text).comparisons
    places = {t: (a, n) for a in Axis for n, t in enumerate(after.tracks[a])}
    is_transposed = places.keys() >= {*before.tracks[0]} and places[before.tracks[0][0]][0] != 0
    followed, is_same = [], True
    for comparison in comparisons:
        factors, others = _expanded(comparison.difference, before)
        moved = _moved(factors, before, after, places, is_transposed)
        renamed = [_renamed(t, before, after, places, is_transposed, has_label) for t in others]
        if moved is None or None in renamed:
            return None
        terms = {term: f for term, f in zip(renamed, others.values(), strict=True) if term}
        is_same &= _in_range(comparison, after) and (moved, terms) == _expanded(
            comparison.difference, after
        )
        followed.append(_written(moved, terms, comparison.relation))
    return [text] if is_same else followed


def names_numbers(text: str, axis: Axis) -> bool:
    """Tell whether a constraint names an axis's lines by number, and so depends on their order."""
    terms = parse(text).offsets
    return any(
        t.axis is axis and t.where not in (0, LAST) and type(t.where) is not str for t in terms
    )


def _in_range(comparison: Comparison, grid: Grid) -> bool:
    ends = ((t.axis, t.where) for t in comparison.difference if not isinstance(t.where, str))
    return all((end if isinstance(end, int) else end[1]) <= grid.size(axis) for axis, end in ends)


def _expanded(difference: Sum, grid: Grid) -> tuple[_Factors, Sum]:
    """Return the factor of each row and column, and the terms that are not sums of them."""
    factors = {axis: [0.0] * grid.size(axis) for axis in Axis}
    others: Sum = defaultdict(float)
    for term, factor in difference.items():
        kind, axis, where = term
        if isinstance(where, str) or kind in ("point", "page", "em"):
            others[term] += factor
            continue
        if isinstance(where, int):
            span = (0, grid.size(axis) if where == LAST else where)
        else:
            span = {"size": where, "end": (0, where[1])}.get(kind, (0, where[0]))
        for number in range(span[0], min(span[1], grid.size(axis))):
            factors[axis][number] = round(factors[axis][number] + factor, 9)
        if kind == "set":
            others[term] += factor  # now the offset from the line before it
    return factors, dict(others)


def _moved(
    factors: _Factors,
    before: Grid,
    after: Grid,
    places: dict[Track, tuple[Axis, int]],
    is_transposed: bool,
) -> _Factors | None:
    moved = {}
    for axis in Axis:
        old = dict(zip(before.tracks[axis], factors[axis], strict=True))
        for factor, run in groupby(old, key=old.__getitem__):
            if factor and not any(track in places for track in run):
                return None  # all that a term measured is gone
        target = axis.other if is_transposed else axis
        known: list[float | None] = []
        for track in after.tracks[target]:
            is_other_half = track.is_cut_off and track not in old
            known.append(known[-1] if is_other_half else old.get(track))
        is_whole = len(old) > 1 and len(set(old.values())) == 1
        moved[target] = [
            factors[axis][0] if is_whole else _inherited(known, n) for n in range(len(known))
        ]
    return moved


def _inherited(known: list[float | None], number: int) -> float:
    """Return a row's or column's factor in a term, which a new one has only if put inside it."""
    if (own := known[number]) is not None:
        return own
    before = next((f for f in reversed(known[:number]) if f is not None), 0.0)
    after = next((f for f in known[number:] if f is not None), 0.0)
    return before if before == after else 0.0


def _renamed(
    term: Term,
    before: Grid,
    after: Grid,
    places: dict[Track, tuple[Axis, int]],
    is_transposed: bool,
    has_label: HasLabel,
) -> Term | None:
    kind, axis, where = term
    if kind == "set" and is_transposed:
        return None  # decimal points do not become baselines
    if isinstance(where, str):
        axis = axis.other if is_transposed else axis
        return Term(kind, axis, where) if has_label(after, axis, where) else None
    if isinstance(where, tuple):
        runs = runs_of(places[t][1] for t in before.tracks[axis][slice(*where)] if t in places)
        return Term(kind, axis, (runs[0][0], runs[-1][1])) if runs else None
    return term


def _written(factors: _Factors, others: Sum, relation: str) -> str:
    parts: list[tuple[float, str]] = []
    for axis in (Axis.COLUMNS, Axis.ROWS):
        start = 0
        for factor, run in groupby(factors[axis]):
            end = start + len(list(run))
            parts.append((factor, f"{line_name(axis, end)} - {line_name(axis, start)}"))
            start = end
    parts += [(factor, _name(term)) for term, factor in others.items()]
    left = " + ".join(_scaled(factor, name) for factor, name in parts if factor > 0)
    right = " + ".join(_scaled(-factor, name) for factor, name in parts if factor < 0)
    return f"{left or 0} {relation} {right or 0}"


def _name(term: Term) -> str:
    kind, axis, where = term
    if kind in ("point", "page", "em"):
        return "pt" if term == POINT else kind
    function = next(name for name, meaning in FUNCTIONS.items() if meaning == (axis, kind))
    if isinstance(where, str):
        label = f"'{where}'" if '"' in where else f'"{where}"'
        return f"{function}({label})"
    span: Span = where if isinstance(where, tuple) else (where, where + 1)
    return f"{function}({span[0]}, {span[1]}) - {line_name(axis, span[0])}"


def _scaled(factor: float, name: str) -> str:
    if name in ("pt", "em"):
        return decimal(factor) + name
    if factor == 1:
        return name
    return f"{decimal(factor)} * ({name})" if " - " in name else f"{decimal(factor)} * {name}"

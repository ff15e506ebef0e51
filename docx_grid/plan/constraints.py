"""Gathers a table's constraints: its own, its style sheet's, and those implied by attributes."""

from functools import partial
from itertools import pairwise

from docx_grid import limits
from docx_grid.errors import ConstraintError, Notice, located
from docx_grid.grid.region import Axis
from docx_grid.layout.constraints.bind import Scope, bind
from docx_grid.layout.constraints.parser import parse
from docx_grid.layout.problem import Condition, Problem
from docx_grid.plan.source import Container, SourceTable
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.labels import find_label
from docx_grid.units import Length


def conditions_of(
    cascade: StyleCascade, problem: Problem, container: Container, em: float, warnings: list[Notice]
) -> tuple[tuple[Condition, ...], list[str]]:
    """Return the solver's conditions, and the text of those from the sheet and attributes."""
    limits.CONSTRAINTS.check(len(cascade.grid.constraints))
    scope, implied = _scope(cascade, problem, container, em), _implied(cascade)
    conditions = bind(cascade.grid.constraints, scope)
    conditions += bind(implied, scope._replace(page=container.width))
    for sheet in cascade.style:
        for text in sheet.constraints:
            with located(f"{sheet.path}: constraints"):
                parse(text)
            if found := _if_it_applies(text, scope, warnings):
                conditions += found
                implied.append(text)
    return conditions, implied


def stored_conditions(
    source: SourceTable, problem: Problem, container: Container, warnings: list[Notice]
) -> tuple[Condition, ...]:
    """Return the constraints that an earlier run stored, for a run that reads no style sheet."""
    own, implied = source.last_run.constraints, source.last_run.implied
    if not own and not implied:
        return ()
    scope = _scope(
        StyleCascade(source.grid, (), source.authored, source.hints), problem, container, source.em
    )
    return tuple(
        condition
        for texts, page in ((own, container.page), (implied, container.width))
        for text in texts
        # An alignment line was written as indents, which such a run leaves as they are.
        if not any(term.kind == "set" for term in parse(text).offsets)
        for condition in _if_it_applies(text, scope._replace(page=page), warnings)
    )


def _scope(cascade: StyleCascade, problem: Problem, container: Container, em: float) -> Scope:
    find = partial(find_label, cascade.grid, cascade.structure.head_rows)
    return Scope(problem, container.page, em, find)


def _if_it_applies(text: str, scope: Scope, warnings: list[Notice]) -> tuple[Condition, ...]:
    try:
        return bind([text], scope)
    except ConstraintError as error:
        message = f"the constraint {text} is passed over: {str(error).splitlines()[0]}"
        warnings.append(Notice("skipped-constraint", message))
        return ()


def _implied(cascade: StyleCascade) -> list[str]:
    """Write the attributes that size rows and columns as constraints."""
    found = []
    for start, end in cascade.structure.columns:
        column = cascade.track(Axis.COLUMNS, (start, end))
        limited = {"=": column.width, ">=": column.min_width, "<=": column.max_width}
        found += [f"C{end} - C{start} {sign} {width}" for sign, width in limited.items() if width]
    for start, end in pairwise(range(cascade.grid.rows + 1)):
        if height := cascade.track(Axis.ROWS, (start, end)).height:
            found.append(f"R{end} - R{start} = {height}")
    if isinstance(cascade.table.width, Length):
        found.append(f"Cn - C0 = {cascade.table.width}")
    return found + _equal_columns(cascade)


def _equal_columns(cascade: StyleCascade) -> list[str]:
    structure = cascade.structure
    chosen = {
        True: structure.columns,
        "all": structure.columns,
        "body": [span for span in structure.columns if span[0] >= structure.stub_end],
        "numbers": sorted(structure.numeric),
    }.get(cascade.table.equal_columns, [])
    return [" = ".join(f"C{end} - C{start}" for start, end in chosen)] if len(chosen) > 1 else []

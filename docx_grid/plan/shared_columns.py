"""Finds column widths for several tables at once, and judges what they cost each table."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import mode

from docx_grid.grid.region import Region
from docx_grid.layout.problem import MeasuredEntry, Needs, raise_need
from docx_grid.layout.result import Layout
from docx_grid.layout.solve import solve_columns
from docx_grid.plan.current_widths import PlacedTable, views_at
from docx_grid.plan.result import TablePlan
from docx_grid.plan.shared import Columns
from docx_grid.units import rounded_widths

_TALLER = 1.1  # how much taller than alone a table may be for the sake of the others
_MOST_ENTRIES = 5000  # that are solved together; the first tables stand for the rest
_ROUNDING = 0.2  # points


def widest(tables: Sequence[Columns]) -> Columns:
    """Return each column at the widest that any table has it, where most of the tables stand."""
    widths = zip(*(table.widths for table in tables), strict=True)
    return Columns(tuple(map(max, widths)), *mode(table[1:] for table in tables))


def room_for(plan: TablePlan, columns: Columns) -> float:
    """Return the width that a table may take in this position."""
    position = plan.table.position._replace(align=columns.align, indent=columns.indent)
    table = replace(plan.table, position=position) if plan.typesetting else plan.table
    placed = PlacedTable(table, plan.after.word.problem, plan.container)
    return placed.container - max(placed.left(0), 0) * (table.position.align == "left")


def solved_together(plans: Iterable[TablePlan], width: float) -> tuple[float, ...]:
    """Solve tables as if they were one, of this width."""
    entries, rooms, rows, first = list[MeasuredEntry](), Needs(), 0, None
    for problem in (plan.after.word.problem for plan in plans):
        first = first or problem
        for entry in problem.entries:
            top, left, bottom, right = entry.region
            entries.append(replace(entry, region=Region(top + rows, left, bottom + rows, right)))
        for span, room in problem.rooms.items():
            raise_need(rooms, span, room)
        rows += problem.rows
        if len(entries) > _MOST_ENTRIES:
            break
    assert first
    whole = replace(first, rows=rows, entries=entries, rooms=rooms, _entry_index=[])
    whole = replace(whole, container=width, stated=None, wanted=width, conditions=())
    widths = solve_columns(replace(whole, row_floors={}, exact_rows={}, whole_above=None)).widths
    return tuple(round(solved, 2) for solved in rounded_widths(widths))


def cost_of(plan: TablePlan, columns: Columns) -> float | None:
    """Return a table's height with other columns, or None if it cannot take them.

    It cannot if that would split a word or an amount, break a constraint, push it further into
    the margin, take away room to write in, or make it more than a tenth taller.
    """
    own, widths = plan.after.word, list(columns.widths)
    if len(widths) != len(own.widths):
        return None
    if sum(widths) > max(room_for(plan, columns), _width_in_place(plan, columns)) + _ROUNDING:
        return None
    views = views_at(own.problem, widths)
    is_worse = any(
        new.splits > old.splits
        or new.height > old.height * _TALLER
        or _broken_amounts(new) > _broken_amounts(old)
        for old, new in zip(plan.after, views, strict=True)
    )
    return None if is_worse or not _keeps_needs(own, views.word) else views.word.height


def _width_in_place(plan: TablePlan, columns: Columns) -> float:
    """Return the width that a table may keep even in the margin: its own, unless it moves."""
    stays = not plan.typesetting or columns.indent <= plan.table.position.indent + _ROUNDING
    return plan.after.word.width * stays


def _broken_amounts(layout: Layout) -> int:
    return sum(
        fit.lines > 1 and not entry.wraps and entry.artwork.width > layout.room(entry)
        for entry, fit in zip(layout.problem.entries, layout.fits, strict=True)
    )


def _keeps_needs(old: Layout, new: Layout) -> bool:
    """Tell whether constraints still hold, and aligned figures and blanks keep their room."""
    problem = new.problem
    sizes = new.sizes() if problem.conditions else {}
    if any(condition.slack(sizes) < -_ROUNDING for condition in problem.conditions):
        return False
    needs = [(span, aligned.size + problem.margin) for span, aligned in old.column_sets.items()]
    needs += [(span, room / _TALLER) for span, room in problem.rooms.items()]
    return all(
        new.columns[b] - new.columns[a] > min(need, old.columns[b] - old.columns[a]) - 0.06
        for (a, b), need in needs
    )

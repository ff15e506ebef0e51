"""Plans a table of which only the widths may change."""

from dataclasses import replace

from docx_grid.content.table import FormattedTable, StatedWidths
from docx_grid.errors import Notice
from docx_grid.grid.region import Axis
from docx_grid.layout.problem import Problem, tightest_lines
from docx_grid.layout.result import Layout
from docx_grid.layout.solve import solve
from docx_grid.plan.constraints import stored_conditions
from docx_grid.plan.current_widths import PlacedTable, views_at
from docx_grid.plan.measure import RowInsets
from docx_grid.plan.result import Before, TablePlan, Views
from docx_grid.plan.shared import Columns
from docx_grid.plan.source import Container, SourceTable
from docx_grid.plan.width_policy import WidthChooser, keeping_width
from docx_grid.structure.edges import Edges
from docx_grid.units import LONGEST, rounded_widths

_ROUNDING = 0.06  # what writing in twips may cost a constraint, for each length in it
_TALLEST_SHARE = 400.0  # a least height near a page's would leave much of a page empty


def plan_widths(
    source: SourceTable,
    placed: PlacedTable,
    container: Container,
    keeps_columns: bool,
    shared: Columns | None,
) -> TablePlan:
    """Plan a table's column widths, and leave the rest of its formatting alone.

    Widths change only for a gain, to honour stored constraints, or to `shared` ones.
    """
    warnings: list[Notice] = list(source.warnings)
    placed.problem.conditions = stored_conditions(source, placed.problem, container, warnings)
    before, last_run = placed.views, source.last_run
    is_as_styled = last_run.has_same_text and last_run.wrote(before.word.widths)
    is_settled = is_as_styled and before.word.width <= placed.most + 1
    if is_settled or keeps_columns:
        after = before
    elif shared:
        after = views_at(placed.problem, list(shared.widths))
        after = before if all(_is_like(view, after.word) for view in before) else after
    else:
        after = choose_widths(placed)
    table = placed.table if after is before else with_layout(placed.table, after.word)
    return TablePlan(source, container, table, Before(before), after, after is not before, warnings)


def choose_widths(placed: PlacedTable, must_solve: bool = False) -> Views:
    """Return the layout to write, or `placed.views` itself if the table keeps its widths."""
    today, widths = placed.views, placed.authored_widths
    names_rows = any(condition.names(Axis.ROWS) for condition in placed.problem.conditions)
    if not (must_solve or names_rows or not all(map(_holds, today))):
        return WidthChooser(placed).improve(today, widths, placed.stated)
    solved = solved_views(keeping_width(placed, widths, placed.stated))
    if not names_rows:
        solved = WidthChooser(placed).improve(solved, solved.word.widths, solved.word.width)
    solved.word.slack = today.word.slack = {}
    is_same = not must_solve and all(_is_like(view, solved.word) for view in today)
    return today if is_same else solved


def solved_views(problem: Problem, in_whole_twips: bool = True) -> Views:
    """Solve a table, by default rounding its widths to twips as Word holds them."""
    named = _constrained_rows(problem)
    problem = replace(
        problem,
        row_floors={row: h for row, h in problem.row_floors.items() if row not in named},
        exact_rows={row: h for row, h in problem.exact_rows.items() if row not in named},
    )
    layout = solve(problem)
    return refitted(
        layout, problem, rounded_widths(layout.widths) if in_whole_twips else layout.widths
    )


def refitted(layout: Layout, problem: Problem, widths: list[float]) -> Views:
    """Adapt a solved layout to widths or entries slightly unlike those it was solved for."""
    views = views_at(problem, widths)
    views.word.offsets, views.word.slack = layout.offsets, layout.slack
    if _constrained_rows(problem) or views.word.fits == layout.fits:
        views.word.rows = layout.rows
    return views


def with_closed_slivers(views: Views, edges: Edges) -> Views:
    """Make ragged edges meet. The solver sees them as one, and shares a column's width at will."""
    layout = views.word
    if not edges.moves:
        return views
    return refitted(layout, layout.problem, [round(w, 2) for w in edges.closed(layout.widths)])


def with_layout(table: FormattedTable, layout: Layout) -> FormattedTable:
    """Return the table with the layout's widths, and a height for each row that needs one.

    Those are rows that a constraint names, and rows that share a tall merged cell, whose excess
    Word would give to the last. They are least heights, so text added later is never cut off.
    """
    stated, heights = _constrained_rows(layout.problem), layout.heights
    if any(end - start > 1 for start, end in layout.row_needs):
        natural = tightest_lines(layout.problem.rows, layout.row_needs)
        for row, solved in enumerate(heights):
            if natural[row + 1] - natural[row] + 0.05 < solved < _TALLEST_SHARE:
                stated.add(row)
    rows = list(table.rows)
    insets = RowInsets(table) if stated else None
    for row in stated:
        # A row that lies wholly within merges can be solved thinner than its own rule.
        height = min(max(heights[row] - (insets.insets_of(row) if insets else 0), 0.001), LONGEST)
        rows[row] = rows[row]._replace(height=height, is_exact=False)
    return replace(table, widths=StatedWidths.fixed(layout.widths), rows=rows)


def _constrained_rows(problem: Problem) -> set[int]:
    return {row for condition in problem.conditions for row in condition.rows}


def _holds(layout: Layout) -> bool:
    """Tell whether a layout meets its constraints, and has room for what must not wrap."""
    problem = layout.problem
    sizes = layout.sizes() if problem.conditions else {}
    if any(
        c.slack(sizes) < -_ROUNDING * sum(map(abs, c.terms.values())) for c in problem.conditions
    ):
        return False
    between = {
        (a, b): layout.columns[b] - layout.columns[a] for a, b in problem.entry_index.columns
    }
    tight = (
        n for span, width in between.items() for n in problem.entry_index.wider_than(span, width)
    )
    sets_fit = all(between[span] >= aligned.size for span, aligned in layout.column_sets.items())
    return sets_fit and all(problem.entries[index].wraps for index in tight)


def _is_like(first: Layout, second: Layout) -> bool:
    sizes = zip(first.widths + first.heights, second.widths + second.heights, strict=True)
    return all(abs(a - b) < _ROUNDING for a, b in sizes)

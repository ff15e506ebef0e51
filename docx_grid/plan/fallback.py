"""Falls back to a plainer setting where a plan would make its table worse."""

from itertools import chain

from docx_grid.errors import Notice
from docx_grid.layout.result import Layout, at_widths
from docx_grid.plan.checks import overflow
from docx_grid.plan.comparison import (
    Loss,
    lost_boundaries,
    lost_boxes,
    lost_column_groups,
    may_lose,
    parted_cells,
    raised_text,
    strayed_entries,
    uneven_lines,
    unsure_reading,
    wrapped_rows,
    wraps_throughout,
)
from docx_grid.plan.measure import measure
from docx_grid.plan.options import Options, Setting
from docx_grid.plan.planner import plan_table
from docx_grid.plan.result import TablePlan
from docx_grid.plan.source import Container, SourceTable
from docx_grid.structure.edges import Edges
from docx_grid.units import are_same_widths

_NOTICEABLE = 6.0  # points
_INSTEAD = {
    Setting.OWN_COLUMNS: "its columns keep their widths",
    Setting.UNSTYLED: "it is not styled",
    Setting.UNSTYLED_IN_OWN_COLUMNS: "it is left as its author set it",
}


def checked_plan(source: SourceTable, container: Container, options: Options) -> TablePlan:
    """Plan a table in the fullest setting that loses nothing, and warn if that holds back."""
    return checked(plan_table(source, container, options), options)


def checked(plan: TablePlan, options: Options) -> TablePlan:
    """Return a plan that was made with these options; or if it loses anything, a plainer one."""
    source, container = plan.source, plan.container
    if not (loss := _loss(plan)):
        return plan
    is_styled = bool(plan.typesetting and plan.typesetting.cascade.style)
    may_change = is_styled and not loss.is_misread
    for setting in _INSTEAD if may_change else [Setting.UNSTYLED_IN_OWN_COLUMNS]:
        instead = options._replace(setting=setting)
        if plan.replan and setting is Setting.OWN_COLUMNS:  # its structure and style stay
            plainer = plan.replan(instead)
        else:
            plainer = plan_table(source, container, instead)
        splits_more = plainer.after.word.splits > _as_authored(plainer).splits
        if not (splits_more or _loss(plainer)):
            break
    text = f"{_INSTEAD[setting]}, since otherwise {loss.text}. {loss.advice}, and format it again."
    plainer.warnings.append(Notice("plainer", text))
    return plainer


def is_plainer(plan: TablePlan) -> bool:
    """Tell whether a plan had to hold back from the full setting."""
    return any(warning.kind == "plainer" for warning in plan.warnings)


def _loss(plan: TablePlan) -> Loss | None:
    """Return the first thing that a plan would lose.

    A table that its author has not laid out has nothing to lose, and stated constraints outrank it.
    """
    source, typesetting, new = plan.source, plan.typesetting, plan.after.word
    is_laid_out = source.stores_widths and source.current.widths.exist
    if not is_laid_out or source.nested or new.problem.conditions:
        return None
    if _moves_under_shapes(plan):
        text = "it would move from under the lines or shapes that are drawn over it"
        return Loss(text, "Delete those, or replace them by borders")
    if typesetting is None:
        return (
            next(uneven_lines(plan.before.views.word, new, Edges()), None)
            if plan.sets_widths
            else None
        )
    if overflow(plan) and new.width > sum(typesetting.original.columns) + _NOTICEABLE:
        return Loss("it would stand further into the margin", "Make its widest entry narrower")
    structure, losses = typesetting.cascade.structure, []
    if may_lose(source.authored, new):
        old = _as_authored(plan)
        losses += [
            uneven_lines(old, new, typesetting.cascade.edges),
            strayed_entries(old, new, structure),
        ]
    if typesetting.cascade.style and not typesetting.cascade.grid.ranges:
        losses.append(lost_boundaries(source.authored, plan.table, structure))
        losses.append(lost_column_groups(source.authored, plan.table, structure))
        losses += [parted_cells(source.authored, structure), raised_text(source.authored)]
        widths, usual = typesetting.original.columns, structure.usual_format
        losses.append(lost_boxes(source.authored, plan.table, structure, widths))
        is_enlarged = usual and typesetting.choice.full > usual.size  # as the sheet asks
        if not is_enlarged and wraps_throughout(new, structure):
            losses.append(wrapped_rows(_as_authored(plan), new, structure))
        if not source.hints.is_data:  # a doubt does not take away the style that a table has
            losses.append(unsure_reading(structure))
    return next(chain(*losses), None)


def _moves_under_shapes(plan: TablePlan) -> bool:
    """Tell whether a plan would move a table from under shapes that are drawn over it.

    Shapes that were drawn over a styled table fit the style, which therefore stays.
    """
    is_styled = plan.typesetting and plan.typesetting.cascade.style
    is_moved = is_styled or not are_same_widths(
        plan.before.views.word.widths, plan.after.word.widths
    )
    return bool(is_moved) and not plan.source.last_run.has_style and plan.source.has_shapes_over


def _as_authored(plan: TablePlan) -> Layout:
    """Lay the table out as it was before any style, so that every run compares with the same."""
    if plan.typesetting is None or not plan.source.last_run.has_style:
        return plan.before.views.word
    problem = measure(plan.source.authored, plan.container.width, [])
    return at_widths(problem, plan.typesetting.original.columns)

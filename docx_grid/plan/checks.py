"""Checks that a planned table fits its container and Word's limits, and gathers its warnings."""

from docx_grid.errors import Notice
from docx_grid.plan.current_widths import PlacedTable
from docx_grid.plan.doubts import doubt_warnings
from docx_grid.plan.misfits import misfit_warnings, split_words, words_split_by_word_alone
from docx_grid.plan.placement import Placement
from docx_grid.plan.result import TablePlan
from docx_grid.plan.shrinking import READABLE
from docx_grid.plan.wrong_totals import total_warnings
from docx_grid.units import LONGEST

_PROTRUDES = 6.0  # points; a table that is no further into the margin looks flush with the text


def overflow(plan: TablePlan) -> float:
    """Return how much wider the planned table is than its room, or 0 if that would not show."""
    layout = plan.after.word
    most = PlacedTable(plan.table, layout.problem, plan.container).most
    if plan.table.position.floats:  # which may stand anywhere on the paper
        most = max(most, plan.container.width) + 2 * plan.container.margin
    excess = layout.width - min(most, LONGEST)
    return excess if excess > _PROTRUDES else 0.0


def broken_words(plan: TablePlan) -> int:
    """Count the words that split. In a styled table, any broken amounts count as one more."""
    words = split_words(plan.after.libreoffice) + words_split_by_word_alone(*plan.after)
    return (words + 1) * plan.typesetting.breaks_text if plan.typesetting else words


def is_too_wide(plan: TablePlan) -> bool:
    """Tell whether a table overflows, breaks its text, or is whole only in unreadable type."""
    shrunk_to = plan.typesetting and plan.typesetting.shrunk_to
    return bool(overflow(plan) or broken_words(plan) or (shrunk_to and shrunk_to < READABLE))


def warnings_of(placement: Placement) -> list[Notice]:
    """Gather the warnings about a table. One that concerns a single part names it."""
    warnings, has_parts = list[Notice](), len(placement.plans) > 1
    warnings += placement.whole.warnings if placement.whole is not placement.plans[0] else ()
    for number, plan in enumerate(placement.plans, 1):
        for warning in (*plan.warnings, *_fit_warnings(plan, placement.advice)):
            warnings.append(warning.after(f"in part {number}, " * has_parts))
            if number > 1:
                warnings[-1].entry = None  # its column is that of its part
    warnings += [*placement.warnings, *doubt_warnings(placement.whole)]
    wholes = placement.plans if placement.arrangement is None else [placement.whole]
    return warnings + [warning for plan in wholes for warning in total_warnings(plan)]


def _fit_warnings(plan: TablePlan, advice: str) -> list[Notice]:
    """Warn of whatever does not fit. `advice` is what the user can do about it."""
    warnings = misfit_warnings(max(plan.after, key=lambda view: view.splits), advice)
    return warnings + overflow_warnings(plan, advice)


def overflow_warnings(plan: TablePlan, advice: str) -> list[Notice]:
    """Warn if a table stands in the margin."""
    if not (excess := overflow(plan)):
        return []
    width = plan.after.word.width
    text = f"it is {width:,.0f} pt wide, where there is room for {width - excess:,.0f} pt."
    return [Notice("overflow", f"{text} {advice}")]

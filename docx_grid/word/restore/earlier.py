"""Works out what a table's record is to say of the time before its first style."""

from collections.abc import Sequence

from docx_grid.plan.result import TablePlan
from docx_grid.units import are_same_widths
from docx_grid.word.metadata.earlier import Earlier, EarlierWidths, Forms
from docx_grid.word.read.neighbours import paragraphs_beside
from docx_grid.word.restore.forms import forms_of
from docx_grid.word.restore.widths import widths_of
from docx_grid.word.table import WordTable


def earlier_of(source: WordTable, plan: TablePlan, written: Sequence[float]) -> Earlier:
    """Return the state that `restore` is to bring a table back to.

    That is its present state, unless an earlier run has noted one. Call this before the plan is
    written.

    `written` are the widths that its columns are about to get.
    """
    record = source.record
    earlier = record.earlier if record else None
    if earlier is None and source.is_new:
        earlier = Earlier("new")
    elif earlier is None and record and record.written:
        earlier = Earlier("unknown")
    elif earlier is None:
        earlier = Earlier(widths=_widths(source, plan), forms=_forms(source, plan))
    elif earlier.widths and not are_same_widths(earlier.written, source.table.grid_widths):
        earlier = earlier._replace(widths=_widths(source, plan))  # the author has changed them
    page = source.turned_page or earlier.page
    return earlier._replace(written=[round(width, 2) for width in written], page=page)


def _widths(source: WordTable, plan: TablePlan) -> EarlierWidths:
    """Note the widths, and any heights that a plan of widths alone changes without a log."""
    pairs = () if plan.typesetting else zip(source.current.rows, plan.table.rows, strict=True)
    heights = {number for number, (was, now) in enumerate(pairs) if was != now}
    return widths_of(source.document, source.table, heights)


def _forms(source: WordTable, plan: TablePlan) -> dict[str, Forms]:
    table, sides = source.location.element, (True, False) if plan.typesetting else ()
    around = source.neighbours
    lines = (*around.caption, *around.notes, around.text_above, around.text_below)
    ours = {line.element for line in lines if line}
    beside = (found for is_above in sides for found in paragraphs_beside(table, is_above))
    blocks = {"": table} | {key: paragraph for paragraph, key in beside if paragraph in ours}
    return {key: forms for key, block in blocks.items() if (forms := forms_of(block))}

"""Words the doubts about a table's structure for the user, with the options that settle them."""

from typing import NamedTuple

from docx_grid.errors import Notice
from docx_grid.plan.result import TablePlan
from docx_grid.plan.source import SourceTable, first_words
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.logical import LogicalTable

_READINGS = {
    "data": ("a table of data", ""),
    "layout": ("page layout, which takes no style", ""),
    "title": ("the table's title", "the table's title"),
    "head": ("column headings", "column headings"),
    "subhead": ("headings within the body", "headings within the body"),
    "group": ("the label of a group", "labels of groups"),
    "body": ("an ordinary row", "ordinary rows"),
    "error": ("the errors of the row above", "the errors of the rows above"),
    "total": ("a total", "totals"),
    "summary": ("a model's statistics", "a model's statistics"),
    "note": ("a note", "notes"),
    "spacer": ("a gap", "a gap"),
}


class Question(NamedTuple):
    """A doubt about a table's structure, worded for the user."""

    doubt: Doubt
    text: str
    options: dict[str, str]  # for each of the two readings, the flags that state it
    statement: str  # the same for someone who sees the row, without any advice

    @property
    def warning(self) -> Notice:
        """Return the question as a warning, with a wording for readers of the document too."""
        warning = Notice("doubt", self.text, rows=self.doubt.rows)
        warning.for_readers = (
            f"{self.statement} If it looks right, there is nothing to do. If not, format it by "
            "hand, or tell whoever runs docx-grid."
        )
        return warning


def doubt_warnings(plan: TablePlan) -> list[Notice]:
    """Warn of a table's doubts, if this run gives it a style or passes it over."""
    cascade = plan.typesetting.cascade if plan.typesetting else None
    if not cascade or not (cascade.style or cascade.is_passed_over):
        return []
    return [question.warning for question in questions(plan.source, cascade.structure)]


def questions(source: SourceTable, structure: LogicalTable) -> list[Question]:
    """Put each of a table's doubts into words."""
    return [_question(doubt, source, structure) for doubt in structure.doubts]


def _question(doubt: Doubt, source: SourceTable, structure: LogicalTable) -> Question:
    rows, name = doubt.rows, f'"{source.name}"' if source.name else ""
    is_plural = rows is not None and len(rows) > 1
    if rows is None:
        subject, flag = name or "it", "--set kind"
    else:
        numbers = f"{rows[0] + 1}-{rows[-1] + 1}" if is_plural else str(rows[0] + 1)
        words = first_words(" ".join(entry.text for entry in structure.shown[rows[0]]), 30)
        subject = f"in {name}, " * bool(name) + f"row{'s' * is_plural} {numbers}"
        subject, flag = subject + f' ("{words}")' * bool(words), f"--role {numbers}"
    table = f"--tables {source.location.number} " * bool(source.location.number)
    options = {reading: f"{table}{flag}={reading}" for reading in (doubt.chosen, doubt.other)}
    chosen, other = (_READINGS[reading][is_plural] for reading in options)
    text = (
        f"{subject} {'were' if is_plural else 'was'} taken for {chosen}, but may be {other}: "
        f"{doubt.reason}. Confirm it with {options[doubt.chosen]}, "
        f"or change it with {options[doubt.other]}."
    )
    this = "This table" if rows is None else f"Row{'s' * is_plural} {numbers}"
    statement = (
        f"{this} {'were' if is_plural else 'was'} taken for {chosen}, but may be {other}: "
        f"{doubt.reason}."
    )
    return Question(doubt, text, options, statement)

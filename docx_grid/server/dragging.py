"""Finds the edit that puts a dragged column line where it was dropped."""

from contextlib import suppress
from itertools import pairwise

from docx_grid.editor.looks import LookEditor, stated_widths
from docx_grid.errors import ConstraintError, GridError
from docx_grid.server import edits
from docx_grid.server.session import Edit, Session

_NEAR = 0.5  # points


def drag_edit(session: Session, number: int, line: int, width: float) -> Edit:
    """Return the edit that gives the column before a dragged line a width.

    It fixes no more widths than it takes to keep the line in place. The last line sets the width of
    the table.
    """
    session.settle()
    lines = session.tables[number].solved(session.shown(number)).scene.layout.columns
    if not 0 < line < len(lines):
        raise GridError(f"there is no column {line}.")
    span = 0 if line == len(lines) - 1 else line - 1, line
    alone, place = edits.width(span, f"{width:g}pt"), lines[span[0]] + width

    def with_earlier_columns(editor: LookEditor) -> None:
        alone.make(editor)
        for start, end in sorted(set(pairwise(range(line))) - set(stated_widths(editor.grid))):
            editor.set_width((start, end), f"{lines[end] - lines[start]:.2f}pt")

    # The last is for columns that are tied together, and so move as one.
    ways = (
        alone,
        alone._replace(make=with_earlier_columns),
        edits.width((0, line), f"{place:.2f}pt"),
    )
    for edit in ways if span[0] else ():
        with suppress(ConstraintError):
            if abs(session.tried(number, edit).scene.layout.columns[line] - place) < _NEAR:
                return edit
    return alone

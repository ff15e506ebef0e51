"""Refuses, before any change is made, edits that Word could not open or that lose something."""

from collections import Counter

from docx_grid.errors import GridError
from docx_grid.grid.model import Box, Grid, Inset
from docx_grid.grid.region import Axis
from docx_grid.word.read.table import Table
from docx_grid.word.xml import child

MOST_CELLS = 63  # in a row


def check_splice(table: Table, grid: Grid, boxes: list[Box]) -> None:
    """Raise a GridError if a table cannot safely be made to hold this grid.

    `boxes` are the grid's, with the empty cells that fill it.
    """
    _check_rows(grid, boxes)
    _check_revisions(table, grid)
    objects = (i.ref for box in boxes for node in box.content for i in node.inlines)
    refs = Counter(ref for ref in objects if ref and not isinstance(ref, Inset))
    for (kind, number), count in refs.items():
        if count > 1:
            raise GridError(f"{kind} {number} is used {count} times. It can move, but not double.")


def _check_rows(grid: Grid, boxes: list[Box]) -> None:
    counts = Counter(row for box in boxes for row in range(*box.region.span(Axis.ROWS)))
    for row in range(grid.rows):
        if not counts[row]:
            raise GridError(
                f"the row between lines {row} and {row + 1} would have no cell, which Word "
                "cannot open. Delete the row, or insert an entry in it."
            )
        if counts[row] > MOST_CELLS:
            raise GridError(
                f"a row would have {counts[row]} cells, and Word opens no table with more than "
                f"{MOST_CELLS} columns. Delete some, or split the table."
            )


def _check_revisions(table: Table, grid: Grid) -> None:
    """Raise if content would move into or out of a row that is a tracked change.

    Accepting or rejecting a tracked row removes whatever is then in it.
    """
    tracked = [
        [kind for kind in ("ins", "del") if child(row.element, "trPr", kind) is not None]
        for row in table.rows
    ]
    for box in grid.boxes if any(tracked) else ():
        track = grid.tracks[Axis.ROWS][box.region.top]
        now = tracked[track.number] if track.axis is Axis.ROWS and not track.is_new else []
        sources = (table.grid.boxes[node.source[0]] for node in box.content if node.source)
        if any(tracked[source.region.top] != now for source in sources):
            raise GridError(
                f"the content {box.region} would move into or out of a row that is a tracked "
                "change. Accept or reject that change in Word first."
            )

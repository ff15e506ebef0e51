"""Finds a table's rows and columns by their headings."""

from docx_grid.errors import GridError, suggestion
from docx_grid.grid.model import Box, Grid
from docx_grid.grid.region import Axis, Span


def labelled(grid: Grid, axis: Axis, label: str, head_rows: int) -> list[Span]:
    """Return the columns under a heading, or the rows that start with a label."""
    wanted = _folded(label)
    spans = (
        b.region.span(axis) for b in _labels(grid, axis, head_rows) if _folded(b.text) == wanted
    )
    return list(dict.fromkeys(spans))


def find_label(grid: Grid, head_rows: int, axis: Axis, label: str) -> Span:
    """Return the one row or column with a heading, or raise if there are none or several."""
    found = labelled(grid, axis, label, head_rows)
    if not found:
        known = {" ".join(box.text.split()) for box in _labels(grid, axis, head_rows)} - {""}
        raise GridError(f"no {axis.noun} is headed {label!r}. {suggestion(label, known)}")
    if len(found) > 1:
        raise GridError(f"{len(found)} {axis.noun}s are headed {label!r}. Use grid lines instead.")
    return found[0]


def _labels(grid: Grid, axis: Axis, head_rows: int) -> list[Box]:
    if axis is Axis.COLUMNS:
        return [box for box in grid.boxes if box.region.top < max(head_rows, 1)]
    return [box for box in grid.boxes if box.region.left == 0]


def _folded(text: str) -> str:
    return " ".join(text.replace("\ufffc", "").split()).casefold()

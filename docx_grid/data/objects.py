"""Converts the data given to `add_table` to a grid, or raises an error."""

import os
from collections.abc import Iterable, Mapping
from itertools import islice, zip_longest
from typing import Any

from docx_grid import limits
from docx_grid.characters import checked_text
from docx_grid.data.columns import Column, Formats, Frame
from docx_grid.data.frame_grid import frame_grid, shape_of
from docx_grid.data.frames import frame_of, is_frame
from docx_grid.data.markup.sources import HTML, html_of, markup_of, tables_in_text
from docx_grid.data.table import DataTable, check_cells, content_of
from docx_grid.data.values import has_own_text, no_text, plain
from docx_grid.errors import GridError, located
from docx_grid.grid.model import Box, Grid, Origin
from docx_grid.grid.region import Region

_TAKES = "Pass a frame, a dictionary of columns, a list of rows or of dictionaries, or HTML."


def tables_of(
    data: Any, formats: Formats | None, missing: str | None, is_styled: bool
) -> list[DataTable]:
    """Return the tables in any data. Only HTML and Markdown may have more than one."""
    if tables := marked_up_tables(data):
        if formats is not None or missing is not None:
            raise GridError(
                "HTML and Markdown are text already, and take no formats or missing. Format the "
                "values where the table is made, or pass a frame."
            )
        return tables
    return [DataTable(grid_of(data, formats, missing, is_styled))]


def marked_up_tables(data: Any) -> list[DataTable]:
    """Return the tables of a string of markup or of an object that shows itself as HTML, if any."""
    if isinstance(data, str):
        return tables_in_text(data, kind) if (kind := markup_of(data)) else []
    # What holds values is read by them, though it may show itself as HTML too.
    holds_values = is_frame(data) or type(data).__module__.partition(".")[0] == "polars"
    html = None if holds_values or isinstance(data, Mapping) else html_of(data)
    return [] if html is None else tables_in_text(html, HTML)


def grid_of(data: Any, formats: Formats | None, missing: str | None, is_styled: bool) -> Grid:
    """Return a frame, a dictionary of columns or a list of rows as a grid of text."""
    if not isinstance(missing, str | None):
        raise GridError("missing takes the text for a missing value, such as '–'.")
    if (frame := frame_of(data)) is None:
        rows = rows_of(data)
        if not rows or (formats is None and missing is None):
            return _as_given(rows, is_styled)
        by_column = ([plain(value) for value in column] for column in zip_longest(*rows))
        frame = Frame([Column((label,), values) for label, *values in by_column])
        return frame_grid(frame, {} if formats is None else formats, missing or "")
    grid = frame_grid(frame, {} if formats is None else formats, missing or "")
    return grid.changed(origin=Origin(shape=shape_of(frame)))


def rows_of(data: Any) -> list[list[Any]]:
    """Return rows as lists of values. The keys of dictionaries become a first row."""
    if isinstance(data, str | bytes | os.PathLike):
        raise GridError(f"got text or a path. {_TAKES} For a file, run docx-grid table.")
    try:
        given = iter(data)
    except TypeError:
        raise GridError(f"got a {type(data).__name__}. {_TAKES}") from None
    rows: list[Any] = []
    width = 0
    for row in given:  # one by one, as there may be no end to them
        rows.append(row if isinstance(row, Mapping) else _values_of(row))
        width = max(width, len(rows[-1]))
        check_cells(len(rows), width)
    if rows and all(isinstance(row, Mapping) for row in rows):
        keys = list(dict.fromkeys(key for row in rows for key in row))
        check_cells(len(rows), len(keys))
        return [keys, *([row.get(key) for key in keys] for row in rows)]
    return [row if isinstance(row, list) else _values_of(row) for row in rows]


def _values_of(row: Any) -> list[Any]:
    is_flat = isinstance(row, Iterable) and not (is_frame(row) and hasattr(row, "columns"))
    if isinstance(row, str | bytes | Mapping) or not is_flat:
        raise GridError("each row must be a list of values, or else every row a dictionary.")
    return list(islice(row, limits.COLUMNS.most + 1))


def _as_given(rows: list[list[Any]], is_styled: bool) -> Grid:
    """Return rows as a grid, with each value as `str` writes it."""
    boxes: list[Box] = []
    for top, row in enumerate(rows):
        with located(f"row {top}"):
            boxes += [Box(Region.at(top, n), content_of(_text(v))) for n, v in enumerate(row)]
    attributes = {"head-rows": "1"} if is_styled and len(rows) > 1 else {}
    return Grid(len(rows), max(map(len, rows), default=0), tuple(boxes), attributes=attributes)


def _text(value: Any) -> str:
    if not isinstance(value, str | int | float | None):
        is_address = not has_own_text(value) and " at 0x" in repr(value)
        if is_address or is_frame(value):
            raise no_text(value)
    return checked_text(value)

"""Reads the new data: its text as a grid, and the numbers that are still to be formatted."""

import os
import re
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import is_zipfile

from docx_grid.data.columns import Column, Formats, Frame, formats_by_column
from docx_grid.data.frames import frame_of
from docx_grid.data.objects import grid_of, marked_up_tables, rows_of
from docx_grid.data.origin import label_of, with_origin
from docx_grid.data.table import DataTable, only_table, without_forbidden
from docx_grid.data.values import is_number, plain
from docx_grid.errors import GridError, Notice, located
from docx_grid.grid.model import Grid, Origin
from docx_grid.grid.region import Axis, Point

_BARE = re.compile(r"[-−]?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]{1,20})?")


class Incoming(NamedTuple):
    """The new data for a table, as a grid of text and the numbers still to be formatted.

    The entries that are not among `numbers` are set as their text stands.
    """

    grid: Grid
    numbers: Mapping[Point, Decimal]
    warnings: tuple[Notice, ...] = ()
    has_sure_head: bool = False  # unlike the first row of a file or a list, which may be data


class DataFile(NamedTuple):
    """A file of data, with the options of the command that say how to read it."""

    path: Path
    sheet: str | None = None
    cells: str | None = None
    separator: str | None = None
    encoding: str | None = None


def read_incoming(
    data: Any, origin: Origin, formats: Formats | None, missing: str | None
) -> Incoming:
    """Read new data from a file or an object.

    `formats` and `missing` outrank what the table remembers.
    """
    tables = [] if isinstance(data, DataFile) else marked_up_tables(data)
    if isinstance(data, os.PathLike) or (isinstance(data, str) and not tables and "\n" not in data):
        data = DataFile(Path(data))
    if tables or isinstance(data, DataFile):
        if formats is not None or missing is not None:
            kind = "HTML's" if tables else "a file's"
            raise GridError(f"{kind} text is set as it stands. Leave out formats and missing.")
        found = _from_markup(only_table(tables)) if tables else _from_file(data)
        remembered = origin._replace(colors=found.grid.origin.colors, shape=None)
        return found._replace(grid=found.grid.changed(origin=remembered))
    frame = frame_of(data)
    rows = rows_of(data) if frame is None else []
    columns = _columns_of(rows) if frame is None else [*frame.stub, *frame.columns]
    formats_by_column(columns, {} if formats is None else formats)  # to refuse a wrong one
    formats = {**_remembered(origin, columns), **(formats or {})}
    missing = origin.missing if missing is None else missing
    grid = grid_of(rows if frame is None else data, formats or None, missing, is_styled=True)
    table = without_forbidden(DataTable(with_origin(grid, formats, missing)))
    numbers = _numbers(grid, frame or Frame(columns), columns, formats)
    return Incoming(table.grid, numbers, table.warnings, has_sure_head=frame is not None)


def _from_markup(table: DataTable) -> Incoming:
    table = without_forbidden(table)
    return Incoming(
        with_origin(table.grid), {}, table.warnings, "head-rows" in table.grid.attributes
    )


def _from_file(file: DataFile) -> Incoming:
    from docx_grid.data.files import read_file

    with located(str(file.path)):
        table = without_forbidden(read_file(*file, optional=("sheet", "separator", "encoding")))
    # A workbook's bare numbers were given no form by their author, as a CSV file's were.
    boxes = table.grid.boxes if is_zipfile(file.path) else ()
    numbers = {
        box.region.corner: Decimal(box.text.replace("−", "-"))
        for box in boxes
        if _BARE.fullmatch(box.text)
    }
    return Incoming(with_origin(table.grid), numbers, table.warnings)


def _columns_of(rows: list[list[Any]]) -> list[Column]:
    width = max(map(len, rows), default=0)
    by_column = ([plain(row[n]) if n < len(row) else None for row in rows] for n in range(width))
    return [Column((label,), values) for label, *values in by_column]


def _remembered(origin: Origin, columns: list[Column]) -> dict[Any, str]:
    """Return the stored formats under the labels of the new data's columns."""
    labels = {label_of(key): key for column in columns for key in (column.label, *column.label)}
    return {labels[label]: format for label, format in origin.formats if label in labels}


def _numbers(
    grid: Grid, frame: Frame, columns: list[Column], formats: Formats
) -> dict[Point, Decimal]:
    """Place the numbers of the columns that have no format in the grid that was made of them."""
    stated = formats_by_column(columns, formats)
    ranges = (range_ for range_ in grid.ranges if range_.axis is Axis.ROWS)
    groups = {range_.start for range_ in ranges if range_.attributes.get("role") == "group"}
    rows = [row for row in range(grid.rows) if row not in groups]
    shift = grid.columns - len(columns)  # the outer levels of an index may have become groups
    return {
        (row, n + shift): number
        for n, column in enumerate(columns)
        if n >= len(frame.stub) and n not in stated
        for row, value in zip(reversed(rows), reversed(column.values), strict=False)
        if is_number(value) and (number := Decimal(str(value))).is_finite()
    }

"""Arranges a frame as a grid: column levels as spanning heads, and the index as stub and groups."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby

from docx_grid.data.columns import Formats, Frame, Written, label_texts, written_columns
from docx_grid.data.numbers import are_years
from docx_grid.data.table import check_cells, content_of
from docx_grid.data.values import is_number
from docx_grid.errors import GridError
from docx_grid.grid.model import Box, FrameShape, Grid, Range
from docx_grid.grid.region import Axis, Region

_INDENT = 0.75  # for each level of groups, in ems
_KINDS: dict[type, str] = {str: "text", bool: "truth"}


def frame_grid(frame: Frame, formats: Formats, missing: str) -> Grid:
    """Return a frame as a grid, with its values formatted and `missing` for those it lacks."""
    if not frame.columns:
        raise GridError("the data has no columns. A table needs at least one.")
    written, levels = written_columns(frame, formats, missing), len(frame.stub)
    names, paths = label_texts([level.label[0] for level in frame.stub]), _headings(frame)
    # A group for each row would only double the height.
    outer = list(zip(*(column.texts for column in written[: max(levels - 1, 0)]), strict=True))
    grouped = levels - 1 if len(list(groupby(outer))) < len(outer) else 0
    if grouped:
        names = [" / ".join(filter(None, names))]
    paths = [[name] for name in names] + paths
    head = max(map(len, paths)) if any(map(any, paths)) else 0
    body = _Body(head, len(paths))
    body.add_all(frame, written, grouped)
    check_cells(body.row, len(paths))
    flags = [column.is_numeric for column in written[grouped:]]
    ranges = [*_numeric_ranges(flags), *body.ranges]
    attributes = {"head-rows": str(head)} | ({"stub-columns": str(len(names))} if names else {})
    boxes = sorted(_head(paths, range(len(paths)), 0, head), key=lambda box: box.region)
    return Grid(
        body.row, len(paths), (*boxes, *body.boxes), ranges=tuple(ranges), attributes=attributes
    )


def _headings(frame: Frame) -> list[list[str]]:
    """Return the headings over each column, from the top."""
    rows: list[list[str]] = []
    for labels, name in _levels(frame):
        texts = label_texts(labels)
        if name is not None:
            (title,) = label_texts([name])
            rows.append([title if text else "" for text in texts])
        rows.append(texts)
    return [list(filter(None, path)) or [""] for path in zip(*rows, strict=True)]


def _levels(frame: Frame) -> Iterator[tuple[list[object], object]]:
    """Yield the labels of each level of the columns, with its name if that is to be shown."""
    depth = len(frame.columns[0].label)
    for level, name in enumerate(frame.level_names or (None,) * depth):
        labels = [column.label[level] for column in frame.columns]
        # Bare numbers, and True and False, say nothing without the name of their level.
        bare = [label for label in labels if isinstance(label, int | float)]
        yield labels, name if depth == 1 or (bare and not are_years(bare)) else None


def shape_of(frame: Frame) -> FrameShape:
    """Note what a frame's labels and values are, which its table alone does not show."""
    headings: list[str] = []
    for labels, name in _levels(frame):
        headings += ["name"] * (name is not None) + [_kind(labels, is_label=True)]
    index = tuple(_kind(level.values, is_label=True) for level in frame.stub)
    return FrameShape(
        index, tuple(headings), tuple(_kind(column.values) for column in frame.columns)
    )


def _kind(values: list[object], is_label: bool = False) -> str:
    """Name the one kind that some values are of. A label such as "All" may stand among others."""
    present = {type(value): value for value in values if value is not None}.values()
    kinds = {
        "number" if is_number(e) else "date" if isinstance(e, date) else _KINDS.get(type(e), "")
        for e in present
    }
    kinds -= {"text"} if is_label and len(kinds) > 1 else set()
    return kinds.pop() if len(kinds) == 1 else ""


def _head(paths: list[list[str]], columns: range, row: int, rows: int) -> Iterator[Box]:
    """Yield the boxes of the head. Equal headings join, and a column's last reaches the body."""
    if row == rows:
        return
    for (text, alone), run in groupby(
        columns, lambda n: (paths[n][row], n if len(paths[n]) == row + 1 else None)
    ):
        under = list(run)
        left, right = under[0], under[-1] + 1
        yield Box(Region(row, left, row + 1 if alone is None else rows, right), content_of(text))
        if alone is None:
            yield from _head(paths, range(left, right), row + 1, rows)


def _ends_with_margins(frame: Frame) -> bool:
    """Tell whether the last row is what pivot_table and crosstab add for margins=True."""
    if not frame.stub or frame.stub[0].label == (None,):
        return False
    labels = frame.stub[0].values
    return len(labels) > 1 and labels[-1] == "All" and labels.count("All") == 1


def _numeric_ranges(flags: list[bool | None]) -> Iterator[Range]:
    for flag, run in groupby(range(len(flags)), flags.__getitem__):
        columns = list(run)
        if flag is not None:
            yield Range(Axis.COLUMNS, columns[0], columns[-1] + 1, {"numeric": str(flag).lower()})


class _Body:
    def __init__(self, row: int, width: int) -> None:
        self.row, self._width = row, width
        self.boxes: list[Box] = []
        self.ranges: list[Range] = []

    def add_all(self, frame: Frame, columns: list[Written], grouped: int) -> None:
        """Add a row for each of a frame's. The first `grouped` columns become group rows."""
        open_groups: tuple[str, ...] = ()
        for index, texts in enumerate(zip(*(column.texts for column in columns), strict=True)):
            groups, cells = texts[:grouped], texts[grouped:]
            # A total is labelled at an outer level only. A missing label is None instead.
            while groups and frame.stub[len(groups)].values[index] == "":
                groups, cells = groups[:-1], (groups[-1], *cells[1:])
            for level, label in enumerate(groups):
                if groups[: level + 1] != open_groups[: level + 1]:
                    region = Region(self.row, 0, self.row + 1, self._width)
                    self.boxes.append(Box(region, content_of(label), _indent(level)))
                    self._end_row("group")
            open_groups, first, row = groups, len(self.boxes), self.row
            self.boxes += [
                Box(Region(row, n, row + 1, n + 1), content_of(text))
                for n, text in enumerate(cells)
            ]
            if groups:
                self.boxes[first].attributes = _indent(len(groups))
            # A label beside missing values would pass for a group's.
            self._end_row("body" if len(cells) > 1 and not any(cells[1:]) else None)
        if _ends_with_margins(frame):
            self.ranges.append(Range(Axis.ROWS, self.row - 1, self.row, {"role": "total"}))

    def _end_row(self, role: str | None) -> None:
        if role:
            self.ranges.append(Range(Axis.ROWS, self.row, self.row + 1, {"role": role}))
        self.row += 1


def _indent(level: int) -> dict[str, str]:
    return {"indent-left": f"{level * _INDENT:g}em"} if level else {}

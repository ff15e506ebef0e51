"""Reads pandas, other frames and dictionaries of columns."""

import re
import sys
from collections.abc import Iterable, Mapping, Set
from itertools import islice
from typing import Any

from docx_grid import limits
from docx_grid.data.columns import Column, Frame
from docx_grid.data.extra import library
from docx_grid.data.numbers import are_years
from docx_grid.data.table import check_cells
from docx_grid.data.values import plain
from docx_grid.errors import GridError

_OF_A_FRAME = ("__arrow_c_stream__", "__dataframe__", "__narwhals_dataframe__", "collect_schema")
_UNNAMED = re.compile(r"Unnamed: \d+(?:_level_\d+)?")  # pandas's name for an empty heading


def frame_of(data: Any) -> Frame | None:
    """Read a frame, series or dictionary of columns. Return None for any other data."""
    pandas = sys.modules.get("pandas")  # no frame of its can exist unless it is imported
    if pandas and isinstance(data, pandas.DataFrame | pandas.Series):
        return _from_pandas(data.to_frame() if data.ndim == 1 else data)
    if isinstance(data, Mapping):
        return _from_dictionary(data)
    return _from_narwhals(data) if is_frame(data) else None


def is_frame(data: object) -> bool:
    """Tell whether an object looks like a data frame, of any library."""
    kind = type(data)
    return any(hasattr(kind, name) for name in _OF_A_FRAME) or (
        hasattr(kind, "columns") and (hasattr(kind, "schema") or hasattr(kind, "dtypes"))
    )


def _from_pandas(frame: Any) -> Frame:
    check_cells(*frame.shape)
    index, heads = frame.index, frame.columns
    levels = [
        Column((name,), _pandas_values(index.get_level_values(n)))
        for n, name in enumerate(index.names)
    ]
    if _is_default(levels[-1]) and not _holds_value_counts(frame):
        levels.pop()
    labels = [heading if heads.nlevels > 1 else (heading,) for heading in heads]
    if heads.names == [None] and labels == [(n,) for n in range(len(labels))]:
        labels = [(None,)] * len(labels)  # numbered by default
    columns = [
        Column(tuple(map(_label, label)), _pandas_values(frame.iloc[:, n]))
        for n, label in enumerate(labels)
    ]
    return Frame(columns, levels, tuple(heads.names))


def _is_default(level: Column) -> bool:
    """Tell whether an index only numbers the rows, also after sorting and filtering."""
    are_numbers = all(type(value) is int for value in level.values)
    return level.label == (None,) and are_numbers and not are_years(level.values)


def _holds_value_counts(frame: Any) -> bool:
    """Tell whether `value_counts` made a frame, whose index is then the values that it counted."""
    is_numbered = isinstance(frame.index, sys.modules["pandas"].RangeIndex)
    return list(frame.columns) in (["count"], ["proportion"]) and not is_numbered


def _label(label: Any) -> Any:
    if isinstance(label, tuple):  # as flattening the levels leaves it
        return " ".join(str(part) for part in label).strip()
    return None if isinstance(label, str) and _UNNAMED.fullmatch(label) else plain(label)


def _pandas_values(series: Any) -> list[Any]:
    if re.match(r"(?i)float(?:16|32|\[)", str(series.dtype)):
        return list(map(plain, series.to_numpy(dtype="float32", na_value=float("nan"))))
    return list(map(plain, series.tolist()))


def _from_narwhals(data: Any) -> Frame:
    narwhals = library("narwhals", f"reading a {type(data).__name__}")
    frame = narwhals.from_native(data, allow_series=True, pass_through=True)
    if isinstance(frame, narwhals.Series):
        frame = frame.to_frame()
    elif isinstance(frame, narwhals.LazyFrame):
        width = len(frame.collect_schema()) or 1
        frame = frame.head(min(limits.ROWS.most, limits.CELLS.most // width) + 1).collect()
    elif hasattr(data, "num_rows") and hasattr(data, "__arrow_c_array__"):  # a record batch
        frame = narwhals.from_arrow(data, backend="pyarrow")
    if not isinstance(frame, narwhals.DataFrame):
        raise GridError(
            f"a {type(data).__name__} cannot be read as a frame. Convert it to a pandas, polars "
            "or PyArrow one."
        )
    check_cells(*frame.shape)

    def values(series: Any) -> list[Any]:
        if series.dtype == narwhals.Float32:  # by way of its shortest digits
            series = series.cast(narwhals.String).cast(narwhals.Float64)
        return list(map(plain, series.to_list()))

    return Frame([Column((column.name,), values(column)) for column in frame.iter_columns()])


def _from_dictionary(data: Mapping[Any, Any]) -> Frame:
    limits.COLUMNS.check(len(data))
    depth = max((len(key) if isinstance(key, tuple) else 1 for key in data), default=1)
    columns: list[Column] = []
    for key, given in data.items():
        if not isinstance(given, Iterable) or isinstance(given, str | bytes | Mapping | Set):
            raise GridError(
                f"the column {key!r} is a {type(given).__name__}. Give each key a list of values, "
                "or pass a list of dictionaries, one for each row."
            )
        values = list(map(plain, islice(given, limits.ROWS.most + 1)))
        check_cells(len(values), len(data))
        if columns and len(values) != len(columns[0].values):
            raise GridError(
                f"the column {key!r} has {len(values)} values, and the first has "
                f"{len(columns[0].values)}. Fill the shorter with None."
            )
        label = (*(key if isinstance(key, tuple) else (key,)), *[None] * depth)[:depth]
        columns.append(Column(tuple(map(plain, label)), values))
    return Frame(columns)

"""Makes a pandas frame of a table, with numbers for its amounts and its legend in `attrs`."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from importlib import import_module
from typing import Any

from docx_grid.errors import DocumentError
from docx_grid.export.frame_labels import Label, LabelReader, Labels
from docx_grid.export.model import ExportCell, Table
from docx_grid.export.text import plain_text
from docx_grid.export.tracks import compact
from docx_grid.grid.model import FrameShape

_NUMBER = re.compile(r"[-−]?(?:\d{1,3}(?:,\d{3})+|\d+)(\.\d+)?(e[-+−]?\d+)?")
_BOUND = re.compile(r"[<>≤≥⩽⩾~≈]=?")
_DASHES = "-–—−.…·"


def frame_of(table: Table, is_raw: bool) -> Any:
    """Return a table as a DataFrame. With `is_raw`, all stays text."""
    pandas = _pandas()
    table = table if table.shape else compact(table)
    reader = LabelReader(table, is_raw)
    columns, rows = reader.columns(), reader.rows()
    index_kinds, level_kinds = [""] * len(rows.names), [""] * len(columns.names)
    if shape := table.shape:
        rows, (columns, level_kinds) = _with_names_parted(rows), _with_level_names(columns, shape)
        index_kinds = list(shape.stub) if len(shape.stub) == len(rows.names) else index_kinds
    heads = _axis(pandas, columns, [kind * (not is_raw) for kind in level_kinds])
    values = _Values(table, rows.tracks)
    data = {}
    for place, (number, label) in enumerate(zip(columns.tracks, heads.tolist(), strict=True)):
        kind = shape.columns[place] if shape else ""
        data[place] = values.texts(number) if is_raw else values.of(number, label, kind)
    frame = pandas.DataFrame(data, index=range(len(rows.tracks)))
    frame.columns = heads
    frame.index = _axis(pandas, rows, [kind * (not is_raw) for kind in index_kinds])
    marks = [*({"label": label, "mark": mark} for label, mark in reader.marks), *values.marks]
    frame.attrs = {
        **_legend(table),
        **_roles(table, rows.tracks),
        "marks": marks,
        "units": values.units,
    }
    return frame


def _pandas() -> Any:
    try:
        return import_module("pandas")
    except ImportError as error:
        raise DocumentError("to_frame needs pandas. Run: pip install pandas") from error


def _axis(pandas: Any, axis: Labels, kinds: Sequence[str]) -> Any:
    if not axis.names:
        return pandas.RangeIndex(len(axis.tracks))
    levels = [[_typed(label[n], kind) for label in axis.labels] for n, kind in enumerate(kinds)]
    names = [name or None for name in axis.names]
    if len(levels) == 1:
        return pandas.Index(levels[0], name=names[0])
    return pandas.MultiIndex.from_arrays(levels, names=names)


def _with_names_parted(rows: Labels) -> Labels:
    """Give each level its name back, where `add_table` put them all over the stub."""
    names = rows.names[-1].split(" / ") if rows.names and not any(rows.names[:-1]) else []
    return rows._replace(names=names) if len(names) == len(rows.names) else rows


def _with_level_names(columns: Labels, shape: FrameShape) -> tuple[Labels, list[str]]:
    """Make a level's name of each heading that `add_table` made of one. Give the levels' kinds."""
    if len(columns.names) > len(shape.headings) or not columns.names:
        return columns, [""] * len(columns.names)
    labels: list[Label] = [(*label, *[""] * len(shape.headings)) for label in columns.labels]
    kept = [n for n, kind in enumerate(shape.headings) if kind != "name"]
    names = [
        next(filter(None, (label[n - 1] for label in labels)), "") * (n > 0 and n - 1 not in kept)
        for n in kept
    ]
    labels = [tuple(label[n] for n in kept) for label in labels]
    return Labels(columns.tracks, labels, names), [shape.headings[n] for n in kept]


def _typed(text: str, kind: str) -> Any:
    """Return a text as the kind of value that it was written from, if it still reads as one."""
    if kind == "number" and (found := _NUMBER.fullmatch(text)):
        return (float if found[1] or found[2] else int)(text.replace(",", "").replace("−", "-"))
    if kind == "date":
        with suppress(ValueError):  # it was written in another format, and so stays text
            return datetime.fromisoformat(text)
    return {"True": True, "False": False}.get(text, text) if kind == "truth" else text


class _Values:
    """Reads the columns of some rows, and notes what it takes off their amounts."""

    def __init__(self, table: Table, rows: Sequence[int]) -> None:
        self._table, self._rows = table, rows
        self.marks: list[dict[str, Any]] = []
        self.units: list[dict[str, Any]] = []

    def texts(self, column: int) -> list[str]:
        return [plain_text(cell.content) if cell else "" for cell in self._cells(column)]

    def of(self, column: int, label: Any, kind: str) -> list[Any]:
        """Return a column's values. `kind` is what they were, if it was made from a frame."""
        cells, missing = self._cells(column), ("", self._table.missing)
        texts = [None if text in missing else text for text in self.texts(column)]
        typed = [text and _typed(text, kind) for text in texts]
        if kind == "text" or (kind and not any(isinstance(value, str) for value in typed)):
            return [
                float("nan") if kind == "number" and value is None else value for value in typed
            ]
        shown = {n: cell for n, cell in enumerate(cells) if cell and texts[n]}
        is_numeric = kind == "number" or self._table.columns[column].is_numeric
        if not (is_numeric and all(map(_is_one_number, shown.values()))):
            return typed if kind == "number" else texts
        marks: dict[str, list[int]] = defaultdict(list)
        units: dict[str, list[int]] = defaultdict(list)
        for place, cell in shown.items():
            for found, taken in zip((marks, units), _taken_off(cell), strict=True):
                for sign in filter(None, taken):
                    found[sign].append(place)
        self.marks += ({"column": label, "mark": k, "rows": v} for k, v in marks.items())
        self.units += ({"column": label, "unit": k, "rows": v} for k, v in units.items())
        return _numbers([shown.get(place) for place in range(len(cells))])

    def _cells(self, column: int) -> list[ExportCell | None]:
        """List a column's cells. A word stands in all that it spans, and an amount only once."""
        table, found = self._table, list[ExportCell | None]()
        is_numeric = table.columns[column].is_numeric
        for number in self._rows:
            cell = table.covering[number][column]
            top, left, _, _ = cell.region
            is_label = table.columns[left].is_stub or _is_group_label(table, cell)
            is_repeated = (top, left) != (number, column) and cell.amount and is_numeric
            found.append(None if is_label or is_repeated or cell.is_empty else cell)
        return found


def _is_group_label(table: Table, cell: ExportCell) -> bool:
    top = cell.region.top
    return table.rows[top].role == "group" and cell is next(
        (cell for cell in table.by_row[top] if cell.content), None
    )


def _is_one_number(cell: ExportCell) -> bool:
    return cell.amount.kind == "number" if cell.amount else cell.kind == "absent"


def _taken_off(cell: ExportCell) -> tuple[list[str], list[str]]:
    """Return an entry's marks, among them a "<" or an "n/a", and its units."""
    if not cell.amount:
        text = plain_text(cell.content)
        return [text] if text.strip(_DASHES) else [], []
    bound = found[0] if (found := _BOUND.match(cell.amount.prefix)) else ""
    currency = cell.amount.prefix.removeprefix(bound).strip()
    return [bound, cell.amount.mark], [currency, cell.amount.suffix]


def _numbers(cells: Sequence[ExportCell | None]) -> list[Any]:
    """Return integers if every amount is written as one, and else floats with NaN for gaps."""
    values = [cell.amount.value if cell and cell.amount else None for cell in cells]
    if all(value is not None and value.as_tuple().exponent == 0 for value in values):
        return [int(value or 0) for value in values]
    return [float("nan" if value is None else value) for value in values]


def _legend(table: Table) -> dict[str, Any]:
    return {
        "label": table.label,
        "caption": plain_text(table.caption),
        "titles": [plain_text([title]) for title in table.titles],
        "notes": [plain_text(note.content) for note in table.notes],
        "alt_title": table.alt_title,
        "alt_text": table.alt_text,
    }


def _roles(table: Table, rows: Sequence[int]) -> dict[str, Any]:
    """Say by their positions which rows are no plain data, and where new headings come."""
    head = [[plain_text(c.content) for c in row] for row in table.covering[: table.head_rows]]
    subheads = [
        {"row": sum(row < number for row in rows), "headings": texts}
        for number in table.rows_of("subhead")
        if (texts := [plain_text(cell.content) for cell in table.covering[number]]) not in head
    ]
    names = {"totals": "total", "errors": "error", "summaries": "summary"}
    return {
        name: [place for place, number in enumerate(rows) if table.rows[number].role == role]
        for name, role in names.items()
    } | {"subheads": subheads}

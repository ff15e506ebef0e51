"""Joins the parts of a table that its author continued by hand."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import takewhile

from docx_grid.export.model import ExportCell, Table, filled
from docx_grid.export.text import plain_text
from docx_grid.export.tracks import compact, keeping
from docx_grid.grid.region import Region


def joined_parts(parts: Sequence[Table]) -> list[Table]:
    """Return the parts as one table; or as several, where their columns do not match."""
    found = list(parts[:1])
    for part in parts[1:]:
        whole = _joined(found[-1], part) or _joined(compact(found[-1]), compact(part))
        found[-1:] = [whole] if whole else [found[-1], part]
    return found


def _joined(first: Table, later: Table) -> Table | None:
    stub = [n for n, column in enumerate(later.columns) if column.is_stub]
    has_same_head = _texts(first, range(first.head_rows)) == _texts(later, range(later.head_rows))
    if stub and not has_same_head and _labels(first) == _labels(later):
        whole = _beside(first, keeping(later, range(len(later.rows)), _after(later, stub)))
    elif [column.role for column in first.columns] == [column.role for column in later.columns]:
        whole = _below(first, later)
    else:
        return None
    titles = [title for title in later.titles if title.text not in {t.text for t in first.titles}]
    known = {plain_text(note.content) for note in first.notes}
    notes = [note for note in later.notes if plain_text(note.content) not in known]
    return replace(whole, titles=(*first.titles, *titles), notes=(*first.notes, *notes), shape=None)


def _after(table: Table, stub: Sequence[int]) -> range:
    return range(stub[-1] + 1, len(table.columns))


def _beside(first: Table, later: Table) -> Table:
    cells = (*first.cells, *_moved(later.cells, 0, len(first.columns)))
    columns = first.columns + later.columns
    return replace(first, columns=columns, cells=filled(cells, len(first.rows), len(columns)))


def _below(first: Table, later: Table) -> Table:
    """Append a later part's rows. A head that is repeated goes, and another becomes a subhead."""
    head = _texts(first, range(first.head_rows))
    own = _texts(later, range(later.head_rows))
    is_repeated = all(row in head or not any(row) or _numbers_columns(row) for row in own)
    later = keeping(later, range(later.head_rows * is_repeated, len(later.rows)))
    rows = [row._replace(role="subhead") if row.role == "head" else row for row in later.rows]
    last = first.rows[-1]
    if last.role != "total":  # the group that was open at the foot of the page goes on
        count = len(list(takewhile(lambda row: row.role in ("body", "error", "spacer"), rows)))
        depth = last.depth + (last.role == "group")
        rows[:count] = [row._replace(depth=depth) for row in rows[:count]]
    cells = (*first.cells, *_moved(later.cells, len(first.rows), 0))
    return replace(first, rows=(*first.rows, *rows), cells=cells)


def _numbers_columns(texts: Sequence[str]) -> bool:
    return list(texts) == [str(number + 1) for number in range(len(texts))]


def _moved(cells: Iterable[ExportCell], down: int, across: int) -> list[ExportCell]:
    shift = (down, across) * 2
    return [c._replace(region=Region(*map(int.__add__, c.region, shift))) for c in cells]


def _texts(table: Table, rows: Iterable[int]) -> list[list[str]]:
    return [[_words(cell) for cell in table.covering[number]] for number in rows]


def _labels(table: Table) -> list[list[str]]:
    stub = sum(column.is_stub for column in table.columns)
    return [[_words(cell) for cell in row[:stub]] for row in table.covering]


def _words(cell: ExportCell) -> str:
    return " ".join(plain_text(cell.content).casefold().split())

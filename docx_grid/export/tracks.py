"""Removes rows and columns from an exported table: chosen ones, or spacers and the like."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace

from docx_grid.export.model import ExportCell, Table, filled
from docx_grid.export.text import one_line
from docx_grid.grid.model import Node
from docx_grid.grid.region import Region


def keeping(table: Table, rows: Sequence[int], columns: Sequence[int] | None = None) -> Table:
    """Return a table with only these rows and columns. A cell goes if it lies in none of them."""
    columns = range(len(table.columns)) if columns is None else columns
    cells = list(table.cells)
    if (len(rows), len(columns)) != (len(table.rows), len(table.columns)):
        tracks = (rows, columns) * 2
        moved = (c._replace(region=Region(*map(bisect_left, tracks, c.region))) for c in cells)
        cells = [c for c in moved if c.region[0] < c.region[2] and c.region[1] < c.region[3]]
    return replace(
        table,
        rows=tuple(table.rows[number] for number in rows),
        columns=tuple(table.columns[number] for number in columns),
        cells=filled(cells, len(rows), len(columns)),
    )


def compact(table: Table) -> Table:
    """Return a table with the rows and columns that a reader would count.

    Spacers go, a sign in a cell of its own joins its figure, and so does a label that runs over.
    """
    cells = [cell for row in table.by_row for cell in _with_signs(table, row)]
    if not (cells and table.is_data):
        return table
    table = _with_runovers(replace(table, cells=tuple(cells)))
    rows = [n for n, row in enumerate(table.rows) if table.by_row[n] or row.role != "spacer"]
    return keeping(table, rows, _columns_in_use(table))


def _with_signs(table: Table, row: Sequence[ExportCell]) -> Iterator[ExportCell]:
    """Yield the cells of a row that show something, each with the signs beside it."""
    last: ExportCell | None = None
    for cell in row:
        if last and _belong_together(table, last, cell):
            kept = cell if last.kind == "prefix" and cell.content else last
            nodes = [block for block in (*last.content, *cell.content) if isinstance(block, Node)]
            amount = kept.amount
            if amount and cell.kind == "suffix":
                amount = amount._replace(suffix=amount.suffix + nodes[-1].text.replace(")", ""))
            region, content = last.region.union(cell.region), (one_line(nodes),)
            last = kept._replace(region=region, content=content, amount=amount)
            continue
        yield from [last] if last else []
        last = cell if cell.content else None
    yield from [last] if last else []


def _belong_together(table: Table, first: ExportCell, second: ExportCell) -> bool:
    is_beside = first.region.right == second.region.left and first.region.rows == second.region.rows
    blocks = (cell.content for cell in (first, second))
    if not is_beside or not all(len(b) < 2 and all(isinstance(n, Node) for n in b) for b in blocks):
        return False
    if second.is_empty:  # which a heading over only a column of signs needs, to reach the figures
        return table.columns[first.region.right - 1].role == "prefix"
    has_signs = any(table.columns[c.region.left].role != "body" for c in (first, second))
    return has_signs and (first.kind == "prefix" or second.kind == "suffix")


def _with_runovers(table: Table) -> Table:
    rows, cells = list(table.rows), [list(row) for row in table.by_row]
    for number in (n for n in reversed(range(1, len(rows))) if rows[n].is_runover):
        labels = [*cells[number - 1], *cells[number]]
        nodes = [block for cell in labels for block in cell.content if isinstance(block, Node)]
        if len(cells[number]) == 1 and len(nodes) == len(labels) == 2:
            cells[number - 1] = [labels[0]._replace(content=(one_line(nodes, " "),))]
            cells[number], rows[number] = [], rows[number]._replace(role="spacer")
    return replace(table, rows=tuple(rows), cells=tuple(cell for row in cells for cell in row))


def _columns_in_use(table: Table) -> list[int]:
    """Choose the fewest columns that leave one to every cell, and those left blank to fill in."""
    spans = {cell.region.columns for cell in table.cells}
    chosen: list[int] = []
    for left, right in sorted(spans, key=lambda span: (span[1], -span[0])):
        if not chosen or chosen[-1] < left:
            plain = [n for n in range(left, right) if table.columns[n].role == "body"]
            chosen.append(plain[-1] if plain else right - 1)
    covered = {number for span in spans for number in range(*span)}
    blank = (
        n for n, column in enumerate(table.columns) if column.role == "body" and n not in covered
    )
    return sorted({*chosen, *blank})

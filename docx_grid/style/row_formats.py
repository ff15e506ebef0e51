"""Works out the heights of a styled table's rows, and which of them repeat."""

from collections.abc import Mapping, Sequence

from docx_grid.content.table import FormattedTable, RowFormat
from docx_grid.grid.region import Axis
from docx_grid.structure.entries import Entry
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.values import rounded_length

_ROOM_TO_WRITE = 40.0


def row_formats(
    cascade: StyleCascade, table: FormattedTable, em: float, spacers: Mapping[int, float]
) -> list[RowFormat]:
    """Return each row's height under the style, and whether it repeats on each page.

    `spacers` has the height of each spacer row.
    """
    rows, structure = list(table.rows), cascade.structure
    if cascade.style and any(row.height for row in rows):
        needed = _rows_that_need_their_height(cascade, table)
        rows = [r if n in needed else RowFormat(repeats=r.repeats) for n, r in enumerate(rows)]
    for number, row in enumerate(rows):
        least = cascade.track(Axis.ROWS, (number, number + 1)).min_height
        if least and structure.rows[number].role != "spacer":
            row = row._replace(height=rounded_length(least.points(em)), is_exact=False)
        if number in spacers and _is_short(structure.cells[number], table.columns):
            # LibreOffice ends such a row with a cell of its own, which is a full line high.
            row = row._replace(height=spacers[number], is_exact=True)
        if (repeats := cascade.table.repeat_head) is not None:
            row = RowFormat(row[0], row[1], repeats and number < structure.head_rows, row[3])
        rows[number] = row
    return rows


def _is_short(row: Sequence[Entry], columns: int) -> bool:
    """Tell whether a row's cells stop short of either side of the table."""
    return bool(row) and (row[0].box.region.left > 0 or row[-1].box.region.right < columns)


def _rows_that_need_their_height(cascade: StyleCascade, table: FormattedTable) -> set[int]:
    """Return the rows that keep their stated height under a style.

    A tall row with an empty cell is room to write in, and turned text wraps to its height.
    """
    pairs, structure = zip(table.regions, table.cells, strict=True), cascade.structure
    needed = {row for region, cell in pairs if cell.turn for row in range(*region.rows)}
    body_rows = len(structure.rows_of("body"))

    def is_to_fill_in(blank: Entry) -> bool:
        column = structure.column_of(blank.region.columns)
        filled = len(structure.content.entries.get(column, ()))
        return filled * 2 <= body_rows or len(structure.content.spans) < 3

    for number, (cells, row) in enumerate(zip(structure.cells, table.rows, strict=True)):
        blanks = [
            e for e in cells if e.kind == "empty" and e.region.left not in structure.column_roles
        ]
        is_tall = row.height >= _ROOM_TO_WRITE
        is_room = len(blanks) == len(cells) or (is_tall and any(map(is_to_fill_in, blanks)))
        if (is_room and structure.rows[number].role == "body") or row.is_height_locked:
            needed.add(number)
    return needed

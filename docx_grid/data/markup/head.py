"""Finds the head and the stub that a table's markup states, and tidies those that pandas writes."""

from dataclasses import replace
from itertools import takewhile

from docx_grid.data.markup.cells import MarkupCell, Row
from docx_grid.structure.amounts import is_amount, is_year

_MOST_HEAD_ROWS = 4


def head_rows(rows: list[Row], ruled: set[Row]) -> int | None:
    """Count the rows of the head, or return None if the markup does not tell.

    `ruled` has the rows with a rule above them, where most have none.
    """
    count = len(list(takewhile(lambda row: row.section == "thead", rows)))
    count = count or len(list(takewhile(_is_of_headings, rows)))
    if count == len(rows):  # every cell is a <th>
        return 1 if count > 1 else 0
    if count:
        last = max(cell.last for row in rows[:count] for cell in row.cells)
        return min(sum(row.number <= last for row in rows), len(rows) - 1)
    if all(row.cells[0].is_header for row in rows[:2]) and rows[0].cells[0].paragraphs:
        return 0  # keys and their values
    first = next((n for n, row in enumerate(rows) if n and row in ruled), len(rows))
    return first if first <= min(_MOST_HEAD_ROWS, len(rows) // 2) else None


def likely_head_rows(rows: list[Row]) -> int:
    """Count the rows above the first figures, for a table whose markup states no head."""
    for count, row in enumerate(rows[: _MOST_HEAD_ROWS + 1]):
        if any(is_amount(cell.text) and not is_year(cell.text) for cell in row.filled):
            return count
    return 1


def _is_of_headings(row: Row) -> bool:
    """Tell whether a row heads columns. A label beside empty cells heads only its row."""
    is_label = len(row.filled) == 1 and not row.filled[0].left and row.number > 0
    is_label = is_label and not (len(row.cells) > 1 and row.cells[1].is_header)
    return all(cell.is_header for cell in row.filled) and not is_label


def stub_end(body: list[Row]) -> int:
    """Return the column line up to which every cell of the body is a row heading."""
    cells = [cell for row in body if len(row.cells) > 1 for cell in row.cells]
    return min((cell.left for cell in cells if not cell.is_header), default=0)


def drop_row_numbers(head: list[Row], body: list[Row]) -> None:
    """Empty a stub that has no heading and counts from 0, as a frame's default index does."""
    has_heading = any(cell.left == 0 for row in head for cell in row.filled)
    is_counting = all(row.cells[0].text == str(n) for n, row in enumerate(body))
    if head and stub_end(body) == 1 and is_counting and not has_heading:
        for row in body:
            row.cells[0].paragraphs = []


def with_index_names_raised(head: list[Row], stub: int) -> list[Row]:
    """Return the head without a last row that only names the stub's columns.

    Those names move up beside the column headings. The name of the headings' own level, which stood
    there, moves over them.
    """
    if len(head) < 2 or any(cell.right > stub for cell in head[-1].filled):
        return head
    *upper, labels, names = head
    if any(cell.last > row.number for row in head for cell in row.cells):
        return head
    displaced = [cell for cell in labels.filled if cell.left < stub]
    if len(displaced) > 1 or any(cell.right > stub for cell in displaced):
        return head
    headings = [cell for cell in labels.cells if cell.left >= stub]
    raised = [replace(c, last=int(labels.number)) for c in names.cells if c.right <= stub]
    labels.cells = raised + headings
    if displaced and headings:
        over = [cell for row in upper[-1:] for cell in row.cells if cell.left >= stub]
        spans = [(c.left, c.right) for c in over] or [(stub, headings[-1].right)]
        cells = [
            MarkupCell(left, right, displaced[0].paragraphs, True, last=-1) for left, right in spans
        ]
        upper.append(Row(labels.number - 0.5, labels.section, cells))
    return [*upper, labels]

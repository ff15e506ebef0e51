"""Finds where rows need a faint rule between them, because space alone cannot lead the eye."""

from collections.abc import Sequence
from itertools import pairwise

from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.wrapping import printed_length, wrapping_columns

_SAMPLE = 200  # rows
_SPARSE = 0.55  # the share of empty cells beside the labels; a triangular matrix has fewer
_LONG_GROUP = 6  # rows
_PASSAGE = 240  # characters, which fill several lines of any column


def guided_lines(structure: LogicalTable) -> list[int]:
    """Return the row lines that keep a rule, of those that the author ruled throughout."""
    body = structure.rows_of("body")
    rows = [structure.cells[number] for number in body[:_SAMPLE]]
    if len(body) < 2 or sum(map(_is_ruled, rows)) * 3 < len(rows) * 2:
        return []
    lines = [below for above, below in pairwise(body) if below == above + 1]
    is_sparse = _is_sparse(rows) and not structure.rows_of("error")
    if is_sparse or _has_passages(rows) or _has_shared_values(structure, body[:_SAMPLE]):
        # Without one above it, a group's label would seem to close the row before,
        # and the rows on either side of an empty one would seem to be one.
        gaps = [n for n in structure.gaps if n + 1 in body]
        return sorted([*lines, *{n + 1 for n in body} & {*structure.rows_of("group"), *gaps}])
    blank = {number for number in body if not structure.shown[number]}
    found = {line for line in lines if line in blank or line - 1 in blank}  # rows to fill in
    # Among many rows, or rows that wrap, more space does not show where a merged label's rows end.
    labels = [row[0] for row in map(structure.shown.__getitem__, body) if row]
    merged = [e for e in labels if not e.region.left and e.region.bottom > e.region.top + 1]
    is_long = any(e.cell.turn or e.region.bottom - e.region.top > _LONG_GROUP for e in merged)
    is_lowered = any(label.box.text.startswith("\n") for label in merged)  # off its first row
    if is_long or is_lowered or (merged and wrapping_columns(structure)):
        found |= {label.region.top for label in labels if not label.region.left} & {*lines}
    return sorted(found)


def _is_ruled(row: Sequence[Entry]) -> bool:
    rules = (rule for entry in row[-1:] for rule in entry.cell.borders[::2])
    return any(rule and rule.is_visible for rule in rules)


def _has_shared_values(structure: LogicalTable, body: Sequence[int]) -> bool:
    """Tell whether words are merged down beside several labels, and would pass for the first's."""
    starts = {n: row[0].region.left for n in body if (row := structure.shown[n])}
    return any(
        left >= max(structure.stub_end, 1)
        and not entry.is_amount
        and any(starts.get(n, left) < left for n in range(top + 1, bottom))
        for number in body
        for entry in structure.shown[number]
        for top, left, bottom, _ in [entry.region]
    )


def _is_sparse(rows: Sequence[Sequence[Entry]]) -> bool:
    """Tell whether most cells are empty, as in a schedule or a table to fill in."""
    cells = [entry for row in rows for entry in row if entry.region.left]
    blanks = sum(entry.kind == "empty" for entry in cells)
    return len(rows) > 2 and blanks > len(cells) * _SPARSE


def _has_passages(rows: Sequence[Sequence[Entry]]) -> bool:
    """Tell whether a fifth of the rows hold a long passage, three paragraphs or a shape."""
    return sum(any(map(_is_passage, row)) for row in rows) * 5 >= len(rows)


def _is_passage(entry: Entry) -> bool:
    if entry.kind != "text":
        return entry.cell.is_to_fill_in
    lines = sum(len(line) > 12 for line in entry.text.split("\n"))
    return lines > 2 or printed_length(entry.text) > _PASSAGE

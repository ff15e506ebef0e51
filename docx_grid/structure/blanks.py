"""Finds the empty paragraphs that open or close a cell by accident, and so mean nothing."""

from collections.abc import Collection, Iterator
from itertools import takewhile

from docx_grid.content.cell import CellContent, is_blank_paragraph
from docx_grid.grid.region import Point
from docx_grid.structure.columns import Columns
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence

_PROMPTS = (":", "：", "?", "？")


def stray_paragraphs(
    evidence: Evidence, columns: Columns, has_amounts: bool, headings: Collection[int]
) -> dict[Point, frozenset[int]]:
    """Find the numbers of each cell's stray empty paragraphs, unless they are room to write."""
    found = {}
    for entry, content in zip(evidence.entries, evidence.table.contents, strict=True):
        if len(content) < 2 or not (ends := frozenset(_blank_ends(entry, content))):
            continue
        row = evidence.cells[entry.region.top]
        if any(other.cell.is_to_fill_in for other in row):
            continue
        is_heading = entry.region.top in headings
        if is_heading or not _is_room_to_write(evidence, entry, len(ends), columns, has_amounts):
            found[entry.region.corner] = ends
    return found


def _blank_ends(entry: Entry, content: CellContent) -> Iterator[int]:
    """Yield the numbers of the empty paragraphs that open or close a cell.

    An empty cell keeps its first paragraph, and one with a nested table keeps all.
    """
    blocks = [block for block in content if isinstance(block, tuple)]
    if len(blocks) != len(content):
        return
    blank = list(map(is_blank_paragraph, blocks, entry.cell.paragraphs))
    numbers = range(len(blank))
    if not all(blank):
        yield from takewhile(blank.__getitem__, numbers)
    yield from takewhile(blank.__getitem__, reversed(numbers[1:]))


def _is_room_to_write(
    evidence: Evidence, entry: Entry, count: int, columns: Columns, has_amounts: bool
) -> bool:
    """Tell whether a row is left to be filled in: after a prompt, or in an empty cell."""
    top = entry.region.top
    shown = evidence.rows[top]
    if not shown:
        return evidence.reach[top] <= top
    if shown[-1].text.endswith(_PROMPTS) and (count > 1 or not has_amounts):
        return True
    if len(evidence.cells[top]) == 1:
        return count > 1 and not has_amounts  # as under "Comments"
    empty = (e for e in evidence.cells[top] if e.kind == "empty" and e.region > shown[0].region)
    is_form = not has_amounts and (count > 1 or entry.kind == "empty")
    return any(is_form or not columns.under(other.region.columns) for other in empty)

"""Applies Word's contextual spacing to the top and bottom of cells.

Word takes a table's paragraphs in reading order, so a cell's last paragraph is followed by the next
cell's first. Each row ends with a mark that counts as a paragraph in the default style.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from docx_grid.content.cell import CellFormat
from docx_grid.content.table import FormattedTable

_ROW_END = ""  # the style of the mark


def spaced_in_context(table: FormattedTable) -> Sequence[CellFormat]:
    """Return the cells' formats, less the spacing that contextual spacing removes between cells."""
    cells, regions = table.cells, table.regions
    contextual = {
        cell
        for cell in set(cells)
        if any(paragraph.setting.is_contextual for paragraph in cell.paragraphs)
    }
    if not contextual:
        return cells
    found, between = list(cells), cache(_between)
    for index, cell in enumerate(cells):
        if cell in contextual:
            row = regions[index].top
            # What stands before the table is not known here, so the first cell keeps its space.
            before = _ROW_END if index else None
            if index and regions[index - 1].top == row:
                before = cells[index - 1].paragraphs[-1].setting.style
            after = _ROW_END
            if index + 1 < len(cells) and regions[index + 1].top == row:
                after = cells[index + 1].paragraphs[0].setting.style
            found[index] = between(cell, before, after)
    return found


def _between(cell: CellFormat, before: str | None, after: str) -> CellFormat:
    paragraphs = list(cell.paragraphs)
    for index, side, style in ((0, "before", before), (-1, "after", after)):
        setting = paragraphs[index].setting
        if setting.is_contextual and setting.style == style:
            closed = (
                setting._replace(before=0.0) if side == "before" else setting._replace(after=0.0)
            )
            paragraphs[index] = paragraphs[index]._replace(setting=closed)
    return replace(cell, paragraphs=tuple(paragraphs))

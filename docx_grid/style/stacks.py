"""Sets the cells of stacked rows alike, and takes the height from stray empty paragraphs."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache

from docx_grid.content.cell import CellFormat
from docx_grid.content.paragraph import ParagraphFormat
from docx_grid.content.table import FormattedTable
from docx_grid.structure.logical import LogicalTable

FLAT = 0.05  # points; the least line that a document can state


def flattened(setting: ParagraphFormat) -> ParagraphFormat:
    """Give an empty paragraph no height. It stays, since a style never changes the text."""
    return setting._replace(before=0.0, after=0.0, line=FLAT, line_rule="exact")


def without_stray_height(table: FormattedTable, structure: LogicalTable) -> FormattedTable:
    """Flatten each stray paragraph, except in a stack, whose lines are placed once it is solved."""
    stray = structure.stray_paragraphs
    if not stray:
        return table
    stacked = {corner for stack in structure.stacks.values() for corner in stack.cells}
    flat = cache(_with_flat_paragraphs)
    cells = [
        flat(cell, stray[corner]) if corner in stray and corner not in stacked else cell
        for corner, cell in zip((r.corner for r in table.regions), table.cells, strict=True)
    ]
    return replace(table, cells=cells)


def _with_flat_paragraphs(cell: CellFormat, stray: Collection[int]) -> CellFormat:
    """Return a cell's format with its stray empty paragraphs given no height.

    What opened and closed the cell, such as a rule under it, goes to the paragraphs left.
    """
    own = [paragraph.setting for paragraph in cell.paragraphs]
    kept = [number for number in range(len(own)) if number not in stray]
    settings = [
        flattened(setting)._replace(underrule=None, borders=0.0) if n in stray else setting
        for n, setting in enumerate(own)
    ]
    settings[kept[0]] = settings[kept[0]]._replace(before=own[0].before)
    if kept[-1] < len(own) - 1:
        settings[-1] = flattened(own[-1])._replace(after=own[-1].after)
        settings[kept[-1]] = settings[kept[-1]]._replace(after=0.0)
    return cell.with_settings(settings)

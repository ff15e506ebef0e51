"""Sets long amounts on two lines, for a table in which no size of type keeps them whole.

Word would break one after any minus or dash. So the break is planned at the space before the
bracket, and written as a first-line indent that leaves room for only the first part.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from docx_grid.content.cell import FOLDED, AlignmentSet, CellContent, CellFormat
from docx_grid.content.table import FormattedTable
from docx_grid.structure.amounts import alignment_point
from docx_grid.structure.entries import Entry


def folded(table: FormattedTable, entries: Sequence[Entry], shortest: int) -> FormattedTable:
    """Return the table with amounts set on two lines, in columns that have a long one.

    An amount is long if it has at least `shortest` characters.
    """
    found = {
        index: content
        for index, entry in enumerate(entries)
        if entry.kind in ("pair", "margin", "interval")
        and (content := _with_break(table.contents[index], entry))
    }
    spans = {entries[n].region.columns for n in found if len(entries[n].text) >= shortest}
    contents, cells, format = list(table.contents), list(table.cells), cache(_folded_format)
    for index in (n for n in found if entries[n].region.columns in spans):
        contents[index], cells[index] = found[index], format(cells[index])
    return replace(table, contents=contents, cells=cells)


def is_folded(cell: CellFormat) -> bool:
    """Tell whether a cell holds an amount that is set on two lines."""
    return cell.alignment_set is not None and cell.alignment_set.kind == FOLDED


def _with_break(content: CellContent, entry: Entry) -> CellContent | None:
    point = alignment_point(entry.text, ".") or 0
    is_interval = entry.kind == "interval"
    space = entry.text.find(" ", point) if is_interval else entry.text.rfind(" ", 0, point)
    if space < 0 or len(content) != 1 or not isinstance(content[0], tuple):
        return None
    offset, pieces = space + len(entry.leading_spaces), list(content[0])
    for number, (run, text) in enumerate(pieces):
        if isinstance(text, str) and text[offset : offset + 1] == " " and offset >= 0:
            pieces[number] = run, text[:offset] + "\n" + text[offset + 1 :]
            return (tuple(pieces),)
        offset -= len(text) if isinstance(text, str) else 1
    return None


def _folded_format(cell: CellFormat) -> CellFormat:
    setting = cell.paragraphs[0].setting
    placement = cell.alignment_set.placement if cell.alignment_set else setting.align
    setting = setting._replace(align="right", left=0.0, right=0.0, first=0.0)
    paragraphs = (cell.paragraphs[0]._replace(setting=setting),)
    at_end = AlignmentSet("\0", False, placement, FOLDED)
    return replace(cell, paragraphs=paragraphs, alignment_set=at_end)

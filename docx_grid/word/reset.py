"""Clear a table's old looks, which every house style replaces. Emphasis and meaning stay."""

from docx_grid.content.fonts import is_monospaced, is_symbolic
from docx_grid.word.ledger import runs_in
from docx_grid.word.table import Table
from docx_grid.word.xml import Element, P, T, W, child, discard, prune, unwrapped

_TABLE = ("tblBorders", "shd", "tblCellMar", "tblCellSpacing")
_BANDS = ("tblStyleRowBandSize", "tblStyleColBandSize")
_CELL = ("cnfStyle", "tcBorders", "shd", "noWrap", "tcMar", "tcFitText", "vAlign")
_LATIN_FONTS = ("ascii", "hAnsi", "asciiTheme", "hAnsiTheme")


def reset(table: Table) -> None:
    discard(table.properties, *_TABLE, *_BANDS)
    for row in table.rows:
        discard(row.exceptions, *_TABLE, "tblLook", "jc", "tblInd")
        properties = child(row.element, "trPr")
        discard(properties, "cnfStyle", "cantSplit", "tblCellSpacing", "jc")
        # The height of an empty row is room to write in, and turned text wraps to it.
        is_turned = any(cell.properties.turn for cell in row.cells)
        if next(row.element.iter(T), None) is not None and not is_turned:
            discard(properties, "trHeight")
        prune(row.element, "tblPrEx")
        prune(row.element, "trPr")
        for cell in row.cells:
            _reset_cell(cell.element)


def _reset_cell(cell: Element) -> None:
    properties = child(cell, "tcPr")
    borders = child(properties, "tcBorders")
    if child(borders, "tl2br") is None and child(borders, "tr2bl") is None:
        discard(properties, *_CELL)
    else:  # a diagonal says something
        discard(properties, *(name for name in _CELL if name != "tcBorders"))
        discard(borders, "top", "left", "start", "bottom", "right", "end", "insideH", "insideV")
    for paragraph in unwrapped(cell, P):
        discard(child(paragraph, "pPr"), "cnfStyle", "pBdr", "shd", "spacing")
        _reset_type(child(paragraph, "pPr", "rPr"))
        prune(paragraph, "pPr", "rPr")
        for run, _, _ in runs_in(paragraph):
            _reset_type(child(run, "rPr"))
            prune(run, "rPr")


def _reset_type(properties: Element | None) -> None:
    discard(properties, "sz", "szCs")
    fonts = child(properties, "rFonts")
    if fonts is not None and not keeps_font(fonts.get(W + "ascii") or fonts.get(W + "hAnsi") or ""):
        for slot in _LATIN_FONTS:
            fonts.attrib.pop(W + slot, "")
        if not fonts.attrib:
            discard(properties, "rFonts")


def keeps_font(family: str) -> bool:
    """Code and symbols are what they are by their font."""
    return is_monospaced(family) or is_symbolic(family) or "math" in family.casefold()

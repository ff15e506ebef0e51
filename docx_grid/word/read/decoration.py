"""Tells a table's decoration, which every style sheet replaces, from the emphasis that stays."""

import re
from collections.abc import Container
from functools import lru_cache, partial

from docx_grid.content.fonts import has_meaning
from docx_grid.word.direct import Direct, DirectCell, DirectParagraph, DirectRow, DirectTable
from docx_grid.word.read.table import Table
from docx_grid.word.xml import Element, W, child, discard, prune, value

_TABLE = ("tblBorders", "shd", "tblCellMar", "tblCellSpacing")
_BANDS = ("tblStyleRowBandSize", "tblStyleColBandSize")
_CELL = ("noWrap", "tcMar", "tcFitText", "vAlign", "shd")
_SIDES = ("top", "left", "start", "bottom", "right", "end", "insideH", "insideV")  # no diagonal
_PALE = re.compile(r"(?i)(?:[D-F][\dA-F]){3}")
_LATIN_FONTS = ("ascii", "hAnsi", "asciiTheme", "hAnsiTheme")


def cleared(
    table: Table,
    direct: DirectTable,
    spared: Container[Element] = (),
    also: tuple[str, ...] = ("cnfStyle",),
) -> DirectTable:
    """Return a table's direct formatting without its borders, fills, margins, fonts and sizes.

    `spared` holds the w:tbl, w:tr and w:tc elements that are to keep their decoration.

    A w:cnfStyle is no decoration, but Word's note of which parts of the old table style applied.
    """
    cells = (cell for row in table.rows for cell in row.cells)
    return DirectTable(
        direct.properties if table.element in spared else _table(direct.properties),
        [row.direct if row.element in spared else _row(row.direct, also) for row in table.rows],
        [
            own if cell.element in spared else _cell(own, also)
            for cell, own in zip(cells, direct.cells, strict=True)
        ],
    )


def decorated(table: Table, direct: DirectTable) -> set[Element]:
    """Return the w:tbl, w:tr and w:tc elements that have any decoration."""
    plain = cleared(table, direct, also=())
    elements = [table.element, *(row.element for row in table.rows)]
    elements += [cell.element for row in table.rows for cell in row.cells]
    were, are = (
        [formatting.properties, *formatting.rows, *formatting.cells]
        for formatting in (direct, plain)
    )
    return {element for element, old, new in zip(elements, were, are, strict=True) if old != new}


def _table(properties: Direct) -> Direct:
    return _without(properties, *_TABLE, *_BANDS)


def _row(row: DirectRow, also: tuple[str, ...]) -> DirectRow:
    # Word ignores an automatic height, as flextable writes, but LibreOffice makes it the least.
    is_automatic = value(row.properties.element, "trHeight", attribute="hRule") == "auto"
    height = ["trHeight"] * is_automatic
    return DirectRow(
        _without(row.exceptions, *_TABLE, "tblLook", "jc", "tblInd"),
        _without(row.properties, "cantSplit", "tblCellSpacing", "jc", *height, *also),
    )


@lru_cache(maxsize=4096)
def _without(properties: Direct, *names: str) -> Direct:
    return properties.edited(lambda element: discard(element, *names))


@lru_cache(maxsize=4096)
def _cell(cell: DirectCell, also: tuple[str, ...]) -> DirectCell:
    def clear(properties: Element) -> None:
        discard(properties, *_CELL, *also)
        discard(child(properties, "tcBorders"), *_SIDES)
        prune(properties, "tcBorders")

    fill = (value(cell.properties.element, "shd", attribute="fill") or "").upper()
    paragraphs = tuple(_paragraph(paragraph, also, fill) for paragraph in cell.paragraphs)
    return cell._replace(properties=cell.properties.edited(clear), paragraphs=paragraphs)


@lru_cache(maxsize=4096)
def _paragraph(paragraph: DirectParagraph, also: tuple[str, ...], fill: str) -> DirectParagraph:
    def clear(properties: Element) -> None:
        is_line_to_sign_on = not any(run.has_text for run in paragraph.runs)
        discard(properties, "shd", "spacing", *also, *["pBdr"] * (not is_line_to_sign_on))
        _clear_type(fill, child(properties, "rPr"))
        prune(properties, "rPr")

    runs = (
        r if r.is_ruby else r._replace(properties=_run(r.properties, fill)) for r in paragraph.runs
    )
    return DirectParagraph(paragraph.properties.edited(clear), tuple(runs))


@lru_cache(maxsize=4096)
def _run(properties: Direct, fill: str) -> Direct:
    return properties.edited(partial(_clear_type, fill))


def _clear_unseen(fill: str, properties: Element | None) -> None:
    """Remove shading that matched the cell's `fill`, and a web page's faint frame around words."""
    shading = value(properties, "shd", attribute="fill") or ""
    if fill and shading.upper() == fill and value(properties, "shd") == "clear":
        discard(properties, "shd")
    if _PALE.fullmatch(value(properties, "bdr", attribute="color") or ""):
        discard(properties, "bdr")


def _clear_type(fill: str, properties: Element | None) -> None:
    if child(properties, "rPrChange") is not None:
        return  # a tracked change of format awaits its reviewer
    discard(properties, "sz", "szCs")
    _clear_unseen(fill, properties)
    fonts = child(properties, "rFonts")
    if fonts is None or has_meaning(fonts.get(W + "ascii") or fonts.get(W + "hAnsi") or ""):
        return
    for slot in _LATIN_FONTS:
        fonts.attrib.pop(W + slot, "")
    if not fonts.attrib:
        discard(properties, "rFonts")

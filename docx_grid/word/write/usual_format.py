"""Finds what most of a table's cells share, so that it is said once and not in each of them."""

from collections import Counter
from collections.abc import Sequence

from docx_grid.content.cell import CellFormat
from docx_grid.grid.paint import SIDES
from docx_grid.style.values import rounded_length
from docx_grid.word.document import Document
from docx_grid.word.styles.borders import margins_of, put_margins
from docx_grid.word.xml import Element, child, ensure, value


def usual_size(cells: Sequence[CellFormat], document: Document) -> float | None:
    """Return the size of most paragraphs; or None where no table style could give it to them."""
    styles = document.cascade.styles
    if "sz" in styles.run("paragraph", styles.resolve("paragraph", None)):
        return None  # Normal states a size, and outranks a table style
    sizes = Counter[float]()
    for cell, count in Counter(cells).items():
        for paragraph in cell.paragraphs:
            sizes[paragraph.setting.mark.size] += count
    return max(sizes, key=sizes.__getitem__, default=None)


def put_usual_margins(cells: Sequence[CellFormat], document: Document, properties: Element) -> None:
    """State in a w:tblPr each margin that more cells have than have that of its style."""
    chain = document.cascade.styles.chain("table", value(properties, "tblStyle"))
    given: dict[str, float] = {}
    for holder in (*(child(style, "tblPr") for style in chain), properties):
        given |= margins_of(child(holder, "tblCellMar"))
    formats, wanted = Counter(cells), {}
    for place, side in enumerate(SIDES):
        counts = Counter[float]()
        for cell, count in formats.items():
            counts[rounded_length(cell.margins[place])] += count
        usual = max(counts, key=counts.__getitem__)
        if counts[usual] > counts[given.get(side, 0.0)]:
            wanted[side] = usual
    if wanted:
        put_margins(ensure(properties, "tblCellMar"), wanted, document.dialect)

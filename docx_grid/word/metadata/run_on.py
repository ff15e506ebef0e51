"""Merges a label over the empty cells beside it, and keeps those so that it can be undone."""

from collections.abc import Mapping, Sequence
from copy import copy

from lxml import etree

from docx_grid.errors import DocumentError
from docx_grid.grid.region import Region
from docx_grid.word.metadata.format_log import from_xml, to_xml
from docx_grid.word.metadata.record import RunOn
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.xml import TC, TR, Dialect, Element, W, child, discard, ensure, prune, put

_ALWAYS_EMPTY = etree.XPath(
    "not(.//*[@w:author or @w:id] | .//w:numPr | .//w:sectPr | .//w:sdt | .//w:t[text()])",
    namespaces={"w": W[1:-1]},
)


def can_merge(cell: Cell, is_label: bool) -> bool:
    """Whether it is a plain cell of its row; and unless the label, holds nothing to be lost."""
    is_plain = cell.rest is None and not (cell.properties.down or cell.properties.across)
    is_in_row = next(cell.element.iterancestors()).tag == TR
    return is_plain and is_in_row and (is_label or bool(_ALWAYS_EMPTY(cell.element)))


def merge(table: Table, labels: Sequence[Region]) -> list[RunOn]:
    found = []
    for region in labels:
        label, *covered = (c for c in table.rows[region.top].cells if c.end <= region.right)
        put(ensure(label.element, "tcPr"), "gridSpan", val=region.right - region.left)
        for cell in covered:
            discard(child(cell.element, "tcPr"), "tcW")
            prune(cell.element, "tcPr")
            table.rows[region.top].element.remove(cell.element)
        found.append(
            RunOn(region.top, label.end, region.right, [to_xml(c.element) for c in covered])
        )
    return found


def unmerge(
    table: Table, merged: Sequence[RunOn], rows: Mapping[int, int], dialect: Dialect
) -> None:
    """Only where the label still has the span that it was given."""
    for row, span, right, texts in merged:
        cells = table.rows[rows[row]].cells if row in rows else []
        if not cells or (cells[0].start, cells[0].end) != (0, right):
            continue
        label, covered = cells[0].element, [_cell(text, cells[0].element) for text in texts]
        discard(child(label, "tcPr"), "gridSpan")
        if span > 1:
            put(ensure(label, "tcPr"), "gridSpan", val=span)
        for cell in reversed(covered):
            label.addnext(cell)
        start = 0
        for cell in (label, *covered):
            count = child(cell, "tcPr", "gridSpan")
            end = start + (1 if count is None else int(count.get(W + "val", "1")))
            dialect.put_width(ensure(cell, "tcPr"), "tcW", sum(table.grid_widths[start:end]))
            start = end


def _cell(text: str, like: Element) -> Element:
    cell = from_xml(text)
    if cell is None or cell.tag != TC or not _ALWAYS_EMPTY(cell):
        raise DocumentError("its stored data holds something other than an empty cell.")
    own = like.makeelement(TC, cell.attrib)  # of the class that python-docx expects
    own.extend(map(copy, cell))
    return own

"""Merges a label or a heading over the empty cells beside it, and keeps those to put back."""

from collections.abc import Mapping, Sequence
from copy import copy

from lxml import etree

from docx_grid.errors import DocumentError
from docx_grid.grid.region import Region
from docx_grid.word.metadata.format_log import from_xml, to_xml
from docx_grid.word.metadata.record import RunOn
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.xml import (
    TC,
    TR,
    Dialect,
    Element,
    W,
    child,
    discard,
    ensure,
    insert_copy,
    prune,
    put,
)

_ALWAYS_EMPTY = etree.XPath(
    "not(.//*[@w:author or @w:id] | .//w:numPr[not(w:numId/@w:val = '0')] | .//w:sectPr | .//w:sdt"
    " | .//w:t[translate(., ' \xa0\u3000', '')] | .//w:r/*[not(self::w:rPr or self::w:t)]"
    " | .//w:hyperlink | .//w:fldSimple)",
    namespaces={"w": W[1:-1]},
)


def can_merge(cell: Cell, is_label: bool) -> bool:
    """Tell whether a cell can take part in a merge: it is plain, and empty unless the label."""
    is_plain = cell.rest is None and not (cell.properties.down or cell.properties.across)
    is_in_row = next(cell.element.iterancestors()).tag == TR
    if is_label or not (is_plain and is_in_row):
        return is_plain and is_in_row
    before = cell.element.getprevious()  # a bookmark between two cells could not be put back
    return before is not None and before.tag == TC and bool(_ALWAYS_EMPTY(cell.element))


def merge(table: Table, labels: Sequence[Region], earlier: Sequence[RunOn]) -> list[RunOn]:
    """Merge each label over the empty cells of its region, and return what undoes that.

    `earlier` has the widths that cells had before any style.
    """
    found, known = [], {(e.row, e.left, e.right): e.cells for e in earlier}
    for top, left, _, right in labels:
        row = table.rows[top]
        label, *covered = (cell for cell in row.cells if left <= cell.start < right)
        had_span = child(label.element, "tcPr", "gridSpan") is not None
        put(ensure(label.element, "tcPr"), "gridSpan", val=right - left)
        for cell, text in zip(covered, known.get((top, left, right), ()), strict=False):
            _take_width(cell.element, _cell(text, cell.element))
        for cell in covered:
            row.element.remove(cell.element)
        texts = [to_xml(cell.element) for cell in covered]
        found.append(RunOn(top, label.end, right, texts, left, had_span))
    return found


def _take_width(cell: Element, original: Element) -> None:
    discard(child(cell, "tcPr"), "tcW")
    if (width := child(original, "tcPr", "tcW")) is not None:
        insert_copy(ensure(cell, "tcPr"), width)
    elif child(original, "tcPr") is None:
        prune(cell, "tcPr")


def unmerge(
    table: Table, merged: Sequence[RunOn], rows: Mapping[int, int], dialect: Dialect
) -> None:
    """Put merged cells back, wherever a label still has the span that it was given."""
    for row, end, right, texts, left, had_span in merged:
        cells = table.rows[rows[row]].cells if row in rows else []
        label = next((c.element for c in cells if (c.start, c.end) == (left, right)), None)
        if label is None:
            continue
        covered = [_cell(text, label) for text in texts]
        discard(child(label, "tcPr"), "gridSpan")
        if end - left > 1 or had_span:
            put(ensure(label, "tcPr"), "gridSpan", val=end - left)
        for cell in reversed(covered):
            label.addnext(cell)
        start = left
        for cell in (label, *covered):
            count = child(cell, "tcPr", "gridSpan")
            stop = start + (1 if count is None else int(count.get(W + "val", "1")))
            dialect.put_width(ensure(cell, "tcPr"), "tcW", sum(table.grid_widths[start:stop]))
            start = stop


def _cell(text: str, like: Element) -> Element:
    cell = from_xml(text)
    if cell is None or cell.tag != TC or not _ALWAYS_EMPTY(cell):
        raise DocumentError("its stored data holds something other than an empty cell.")
    own = like.makeelement(TC, cell.attrib)  # of the class that python-docx expects
    own.extend(map(copy, cell))
    return own

"""Recovers a table's formatting as it was before docx-grid ran."""

from copy import copy
from typing import NamedTuple

from docx_grid.word.document import Document
from docx_grid.word.metadata import resaved
from docx_grid.word.metadata.format_log import undo
from docx_grid.word.metadata.pictures import restore_pictures
from docx_grid.word.metadata.reconcile import row_digests, rows_now
from docx_grid.word.metadata.record import Record
from docx_grid.word.metadata.run_on import unmerge
from docx_grid.word.read.content import CellReader
from docx_grid.word.read.decoration import decorated
from docx_grid.word.read.table import Table
from docx_grid.word.xml import (
    Element,
    P,
    child,
    discard,
    ensure,
    put,
)


class Authored(NamedTuple):
    """A table as its author formatted it, without what docx-grid has written to it."""

    table: Table
    cells: CellReader
    spared: set[Element]  # those formatted since the style, which therefore leaves them alone


def has_written_format(record: Record | None) -> bool:
    """Tell whether a record shows that docx-grid has formatted its table."""
    return bool(record and (record.replaced or record.style))


def read_authored(
    document: Document, part: str, element: Element, record: Record, afresh: bool
) -> Authored:
    """Read a table as its author formatted it, from a copy, so the document does not change."""
    twin = copy(element)
    originals = dict(zip(twin.iter(P), element.iter(P), strict=True))
    spared = take_back(document, part, twin, record, afresh)
    table = Table(twin)
    return Authored(table, CellReader(document, part, table, originals), spared)


def take_back(
    document: Document, part: str, element: Element, record: Record, afresh: bool
) -> set[Element]:
    """Undo docx-grid's formatting of a w:tbl in place, and return the elements to spare.

    Those are the ones that a person has formatted since. With `afresh` there are none.
    """
    table, spared, styles = Table(element), set[Element](), document.cascade.styles
    digests = row_digests(table)
    rows = rows_now(record.rows, digests)
    intact = {new for old, new in rows.items() if record.rows[old] == digests[new]}
    is_spelt_out = bool(record.style) and resaved.has_style_spelt_out(table, document.package)
    if resaved.drop_words_notes(table, record):
        table = Table(element)
    if is_spelt_out:
        resaved.drop_spelt_out_style(table, record, document.cascade)
        table = Table(element)
    restore_pictures(element, record.pictures)
    if record.run_on:
        unmerge(table, record.run_on, rows, document.dialect)
        table = Table(element)
    heights = [child(row.element, "trPr", "trHeight") for row in table.rows]
    undo(table, record.replaced, rows, intact=intact)
    if record.style:
        if not afresh:
            table = Table(element)
            spared = decorated(table, CellReader(document, part, table).direct)
            # A height that is still the very same element was not written by the style.
            spared |= {
                height
                for height in heights
                if height is not None and height.getparent() is not None
            }
        undo(table, record.cleared, rows, spared, intact)
        discard(child(element, "tblPr"), "tblStyle")
        if record.table_style:
            put(
                ensure(element, "tblPr"),
                "tblStyle",
                val=resaved.style_id(record.table_style, styles),
            )
    if is_spelt_out:
        resaved.spell_out_spacing(Table(element), styles)
    return spared

"""Works out all the direct formatting that a planned table needs."""

from collections.abc import Sequence
from functools import cache, lru_cache, partial
from typing import cast

from lxml import etree

from docx_grid.content.cell import Borders
from docx_grid.content.table import FormattedTable, Position, RowFormat
from docx_grid.grid.model import Box
from docx_grid.plan.result import RowBreaks, TablePlan, Typesetting
from docx_grid.style.rules import StyleRules
from docx_grid.word.direct import DirectCell, DirectRow, DirectTable
from docx_grid.word.document import Document
from docx_grid.word.metadata.alternative_text import put_alternative_text
from docx_grid.word.read.runs import run_items
from docx_grid.word.read.table import Cell, Table, row_format
from docx_grid.word.styles.conditional import ConditionalFormats
from docx_grid.word.write.borders import cells_along
from docx_grid.word.write.cell_format import CellJob, written_cell
from docx_grid.word.write.table_style import own_flags, put_table_style
from docx_grid.word.write.usual_format import put_usual_margins
from docx_grid.word.write.widths import put_height
from docx_grid.word.write.word_styled import WordStyledCells
from docx_grid.word.xml import (
    NAMESPACE,
    Dialect,
    Element,
    W,
    child,
    discard,
    ensure,
    insert_copy,
    make,
    merge_repeats,
    put,
    value,
)

_TWICE_ALIGNED = etree.XPath("w:tr/w:tc/w:p/w:pPr[w:jc[2]]", namespaces={"w": NAMESPACE})


def planned_format(
    document: Document,
    table: Table,
    authored: DirectTable,
    base: DirectTable,
    plan: TablePlan,
    typesetting: Typesetting,
    style_id: str,
) -> DirectTable:
    """Return all the direct formatting that a table needs in order to look as planned.

    `base` is what the style is laid over, and `style_id` is that of its Word table style.
    """
    cascade, dialect, properties = typesetting.cascade, document.dialect, base.properties
    if cascade.style:
        flags = cascade.word.flags if cascade.word else own_flags(cascade)
        styles = document.cascade.styles
        properties = properties.edited(partial(put_table_style, style_id, flags, styles, dialect))
    if cascade.style and not cascade.word:
        properties = properties.edited(partial(put_usual_margins, typesetting.cells, document))
    rows = base.rows
    if cascade.table.position != "keep" and not plan.table.position.floats:
        rows = list(map(_without_position, rows))
        properties = properties.edited(partial(_write_position, plan.table.position, dialect))
    if plan.table.position.is_mirrored != plan.source.authored.position.is_mirrored:
        properties = properties.edited(partial(_write_direction, plan.table.position))
    texts = {"alt-title": cascade.table.alt_title, "alt-text": cascade.table.alt_text}
    if any(text is not None for text in texts.values()):
        properties = properties.edited(partial(put_alternative_text, texts))
    rows = list(map(partial(_written_row, dialect), rows, plan.table.rows, typesetting.breaks))
    pitch = plan.source.location.container.pitch
    styled = DirectTable(properties, rows, base.cells)
    conditions = ConditionalFormats(table, styled, document.cascade, pitch)
    return styled._replace(
        cells=_written_cells(document, conditions, authored, plan.table, typesetting)
    )


def _write_direction(position: Position, properties: Element) -> None:
    put(properties, "bidiVisual") if position.is_mirrored else discard(properties, "bidiVisual")


def _write_position(position: Position, dialect: Dialect, properties: Element) -> None:
    put(properties, "jc", val=dialect.side(position.align))
    dialect.put_width(properties, "tblInd", position.indent)


@lru_cache(maxsize=1024)
def _without_position(row: DirectRow) -> DirectRow:
    """Return a row's formatting without its own alignment and indent.

    Word writes them on each row, where they would outrank the table's.
    """
    return DirectRow(*(own.edited(lambda e: discard(e, "jc", "tblInd")) for own in row))


@lru_cache(maxsize=1024)
def _written_row(dialect: Dialect, row: DirectRow, wanted: RowFormat, at: RowBreaks) -> DirectRow:
    def edit(properties: Element) -> None:
        present = row_format(row.properties)
        if (repeats := wanted.repeats and at.may_repeat) != present.repeats:
            put(properties, "tblHeader") if repeats else discard(properties, "tblHeader")
        if wanted[:2] != present[:2]:
            put_height(properties, wanted, dialect)
        if at.may_split is False:
            put(properties, "cantSplit")
        elif at.may_split and child(properties, "cantSplit") is not None:
            put(properties, "cantSplit", val=0)

    return row._replace(properties=row.properties.edited(edit))


def _written_cells(
    document: Document,
    conditions: ConditionalFormats,
    authored: DirectTable,
    table: FormattedTable,
    typesetting: Typesetting,
) -> list[DirectCell]:
    cascade, base = typesetting.cascade, conditions.direct.cells
    head_rows = cascade.structure.head_rows
    unsure_rows = head_rows if cascade.style and head_rows > 1 else 0
    fallback, rules = conditions.unconditional(), cache(lambda: StyleRules(cascade))
    if cascade.style and _is_in_a_field(conditions.table.element):
        # There LibreOffice gives text nothing from the table's style.
        unsure_rows, fallback = len(conditions.table.rows), conditions.unstyled()
    keeps = [
        False if row.releases_keep else row.keeps_with_next or None for row in typesetting.breaks
    ]
    cells, done = list(base), dict[object, DirectCell]()
    style_id = value(conditions.direct.properties.element, "tblStyle")
    word = WordStyledCells(document, style_id, cascade.structure) if cascade.word else None
    shown = shown_boxes(conditions.table, table)
    for index, wanted, style in zip(shown, typesetting.cells, typesetting.styles, strict=True):
        box, appearance = conditions.table.grid.boxes[index], conditions.appearances[index]
        first = box.source
        for cell in first.all if first.rest else (first,):
            own = base[cell.index], authored.cells[cell.index]
            rest = keeps[cell.row], fallback if first.row < unsure_rows else None
            if first.rest:
                sides = _sides(box, cell, wanted.borders, rules())
                rest += (sides, cell is not first, cell.row > first.row)  # type: ignore[assignment]
            key = (own, appearance, wanted, id(style), rest)
            if (written := done.get(key)) is None:
                job = CellJob(*own, appearance, wanted, style, *rest)
                written = word.written(job, cell.row) if word else written_cell(job, document)
                done[key] = written
            cells[cell.index] = written
    return cells


def _is_in_a_field(table: Element) -> bool:
    """Tell whether a table is the result of a field, as one that is linked to a workbook is."""
    above = next(table.itersiblings(W + "p", preceding=True), None)
    marks = () if above is None else above.iter(W + "fldChar")
    kinds = [mark.get(W + "fldCharType") for mark in marks]
    return kinds.count("begin") > kinds.count("end")


def shown_boxes(table: Table, planned: FormattedTable) -> Sequence[int]:
    """Return the index in the table's grid of the box of each planned cell.

    Boxes that a label is to be merged over have no planned cell, and so are left out.
    """
    boxes = table.grid.boxes
    if len(boxes) == len(planned.regions):
        return range(len(boxes))
    corners = {region.corner for region in planned.regions}
    return [index for index, box in enumerate(boxes) if box.region.corner in corners]


def _sides(box: Box, cell: Cell, borders: Borders, rules: StyleRules) -> Borders:
    """Return the borders that one cell of a merged box carries.

    A rule may run along that cell alone.
    """
    own = rules.around(box.region._replace(top=cell.row, bottom=cell.row + 1))
    return tuple(
        (borders[side] or (own[side] if side % 2 else None))
        if any(other is cell for other in cells_along(box, side))
        else None
        for side in range(4)
    )


def merge_repeated_alignments(table: Table) -> None:
    """Leave one w:jc where Quarto wrote two, even in a paragraph that needs no other change."""
    for properties in cast("list[Element]", _TWICE_ALIGNED(table.element)):
        merge_repeats(properties)


def ends_in_tab(paragraph: Element) -> bool:
    """Tell whether a paragraph already ends in a tab that can draw a leader.

    It may be the author's, or one of ours whose record has gone.
    """
    return any(item.tag == W + "tab" for _, item in run_items(paragraph)[1][-1:])


def add_leader(paragraph: Element) -> None:
    """End a paragraph with the tab that draws its leader, in the size of its mark."""
    run = make(paragraph, "r")
    if (mark := child(paragraph, "pPr", "rPr")) is not None:
        for size in mark.iterchildren(W + "sz", W + "szCs"):
            insert_copy(ensure(run, "rPr"), size)
    run.append(make(run, "tab"))
    paragraph.append(run)

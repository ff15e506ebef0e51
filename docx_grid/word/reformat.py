"""Replaces the direct formatting in the XML of a table or a paragraph with other values."""

from docx_grid.word.direct import Direct, DirectCell, DirectParagraph, DirectTable
from docx_grid.word.read.runs import runs_in
from docx_grid.word.read.table import Table
from docx_grid.word.xml import P_PR, R_PR, TC_PR, TR_PR, Element, P, leading, unwrapped


def write_format(table: Table, present: DirectTable, wanted: DirectTable) -> None:
    """Write the `wanted` direct formatting into a table, wherever `present` differs from it.

    This is the only pass that writes elements of properties.
    """
    _write(table.element, present.properties, wanted.properties)
    for row, old, new in zip(table.rows, present.rows, wanted.rows, strict=True):
        _write(row.element, old.exceptions, new.exceptions)
        if old.properties is not new.properties:
            new.properties.write_to(row.element, row.element.find(TR_PR))
        for cell in row.cells:
            _write_cell(cell.element, present.cells[cell.index], wanted.cells[cell.index])


def _write_cell(cell: Element, old: DirectCell, new: DirectCell) -> None:
    if old.properties is not new.properties:
        new.properties.write_to(cell, leading(cell, TC_PR))
    if old.paragraphs == new.paragraphs:
        return
    for paragraph, was, now in zip(unwrapped(cell, P), old.paragraphs, new.paragraphs, strict=True):
        write_paragraph(paragraph, was, now)


def write_paragraph(paragraph: Element, old: DirectParagraph, new: DirectParagraph) -> None:
    """Write the `new` direct formatting into a paragraph and its runs, where `old` differs."""
    if old.properties is not new.properties:
        new.properties.write_to(paragraph, leading(paragraph, P_PR))
    if old.runs != new.runs:
        for run, before, after in zip(runs_in(paragraph), old.runs, new.runs, strict=True):
            if before.properties is not after.properties:
                after.properties.write_to(run, leading(run, R_PR))


def _write(parent: Element, old: Direct, new: Direct) -> None:
    if old is not new:
        new.write_to(parent, parent.find(str(new.element.tag)))

"""Writes the indents that align retyped figures again, and adds them to the table's log."""

from dataclasses import replace

from docx_grid.content.table import FormattedTable
from docx_grid.style.values import CellStyle
from docx_grid.word.metadata.format_log import log_of
from docx_grid.word.metadata.reconcile import at_present_rows
from docx_grid.word.metadata.record import Record
from docx_grid.word.reformat import write_format
from docx_grid.word.table import WordTable
from docx_grid.word.write.text_format import written_paragraph


def write_indents(source: WordTable, planned: FormattedTable, record: Record) -> Record:
    """Write the paragraphs that the plan has moved, and return the record to store."""
    table, present, dialect = source.table, source.direct, source.document.dialect
    cells = list(present.cells)
    for box, old, new in zip(table.grid.boxes, source.current.cells, planned.cells, strict=True):
        if old is not new:
            own = cells[box.source.index]
            formats = zip(own.paragraphs, old.paragraphs, new.paragraphs, strict=False)
            written = (
                written_paragraph(*versions, {}, CellStyle(), dialect) for versions in formats
            )
            cells[box.source.index] = own._replace(paragraphs=tuple(written))
    wanted = present._replace(cells=cells)
    write_format(table, present, wanted)
    record = at_present_rows(record, table)
    # A log is taken back from its first line on, so the latest change leads.
    return replace(record, replaced=log_of(table, present, wanted) + record.replaced)

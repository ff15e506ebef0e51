"""Takes back all that docx-grid did to one table, and keeps what its author did since."""

from collections.abc import Iterator

from docx_grid.errors import Notice
from docx_grid.plan.source import TableLocation
from docx_grid.units import rounded_widths
from docx_grid.word.document import Document
from docx_grid.word.metadata.earlier import Earlier
from docx_grid.word.metadata.record import Record
from docx_grid.word.read.authored import has_written_format, take_back
from docx_grid.word.read.neighbours import paragraphs_beside
from docx_grid.word.read.table import Table
from docx_grid.word.restore.forms import put_forms_back
from docx_grid.word.restore.widths import restore_widths
from docx_grid.word.write.neighbours import close_gaps, take_back_neighbours
from docx_grid.word.write.widths import write_widths
from docx_grid.word.xml import Element


def restore_table(
    document: Document, location: TableLocation, record: Record, was_in_parts: bool
) -> list[Notice]:
    """Restore a whole table in place, but for its page. Returns what could not be restored.

    Joining the parts of a table has already given it its author's formatting.
    """
    element, earlier = location.element, record.earlier or Earlier("unknown")
    if has_written_format(record) and not was_in_parts:
        take_back(document, location.part, element, record, afresh=False)
    take_back_neighbours(element, record.neighbours)
    restore_widths(document, element, earlier)
    if earlier.origin == "unknown" and record.has_originals_of(Table(element).grid_widths):
        write_widths(Table(element), rounded_widths(record.widths), document.dialect)
    for block, key in _with_neighbours(element):
        put_forms_back(block, earlier.forms.get(key, {}))
    if earlier.origin != "new":
        close_gaps(document, element)
    return _shortfall(record) if earlier.origin == "unknown" and record.style else []


def _with_neighbours(table: Element) -> Iterator[tuple[Element, str]]:
    yield table, ""
    for is_above in (True, False):
        yield from paragraphs_beside(table, is_above)


def _shortfall(record: Record) -> list[Notice]:
    """Say what an older release left unrecorded. Only 0.1 kept no digests of rows."""
    lost = "whether its widths were automatic, or how its page was set up"
    if not record.rows or record.head_rows is not None:
        lost = f"the borders, fills and fonts that its style removed, {lost}"
    text = f"an older release styled it, and did not record {lost}. Those are not restored."
    return [Notice("partly-restored", text)]

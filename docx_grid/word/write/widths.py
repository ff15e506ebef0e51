"""Writes solved widths into a table, so that its width, grid and cells all agree."""

from collections.abc import Sequence
from itertools import accumulate

from docx_grid.content.table import RowFormat
from docx_grid.plan.current_widths import full_width
from docx_grid.plan.result import TablePlan
from docx_grid.word.document import Document
from docx_grid.word.read.table import Row, Table
from docx_grid.word.styles.borders import put_margins
from docx_grid.word.styles.conditional import default_margins
from docx_grid.word.xml import Dialect, Element, W, child, discard, ensure, insert, make, put


def write_widths(table: Table, widths: Sequence[float], dialect: Dialect) -> None:
    """Give a table, its grid and its cells these column widths, and a fixed layout."""
    lines = list(accumulate(widths, initial=0.0))
    properties = ensure(table.element, "tblPr")
    dialect.put_width(properties, "tblW", lines[-1])
    put(properties, "tblLayout", type="fixed")
    write_grid(table.element, widths, dialect)
    spelled: dict[tuple[int, int], str] = {}
    for row in table.rows:
        _write_row(row, lines, dialect)
        for cell in row.cells:
            span = cell.start, cell.end
            if span not in spelled:
                spelled[span] = dialect.length(lines[cell.end] - lines[cell.start])
            width = _width_element(cell.element)
            width.set(_AMOUNT, spelled[span])
            if "dxa" not in width.values():  # quicker to ask than to set
                width.set(_KIND, "dxa")


def complete_widths(document: Document, table: Table, plan: TablePlan) -> None:
    """State the margins and shares that keep new widths right in each renderer and section."""
    source, dialect, properties = plan.source, document.dialect, ensure(table.element, "tblPr")
    was = source.current.widths
    if was.unstated_margins and (margins := default_margins(properties, document.cascade.styles)):
        put_margins(ensure(properties, "tblCellMar"), margins, dialect)
    if was.table and was.table.is_share and document.has_several_widths(source.location):
        whole = full_width(plan.table, source.location.container.width)
        for holder in (properties, *(child(row.element, "tblPrEx") for row in table.rows)):
            if holder is not None and child(holder, "tblW") is not None:
                share = dialect.share(sum(plan.table.widths.grid) / whole)
                put(holder, "tblW", w=share, type="pct")


_AMOUNT, _KIND, _CELL_WIDTH = W + "w", W + "type", W + "tcW"


def _width_element(cell: Element) -> Element:
    # Nearly always the first grandchild, and asking so halves the time to write a long table.
    if len(cell) and len(first := cell[0]) and (width := first[0]).tag == _CELL_WIDTH:
        return width
    return ensure(cell, "tcPr", "tcW")


def put_height(properties: Element, row: RowFormat, dialect: Dialect) -> None:
    """Set or remove the height in a w:trPr."""
    if row.height:
        rule = "exact" if row.is_exact else "atLeast"
        put(properties, "trHeight", val=dialect.length(row.height), hRule=rule)
    else:
        discard(properties, "trHeight")


def clear_widths(table: Table) -> None:
    """Remove the widths that a table and its cells state, and its fixed layout."""
    discard(table.properties, "tblW", "tblLayout")
    for row in table.rows:
        for cell in row.cells:
            discard(child(cell.element, "tcPr"), "tcW")


def write_grid(table: Element, widths: Sequence[float], dialect: Dialect) -> None:
    """Make a table's w:tblGrid list these column widths."""
    grid = ensure(table, "tblGrid")
    columns = grid.findall(W + "gridCol")
    for unused in columns[len(widths) :]:
        grid.remove(unused)
    columns += [insert(grid, make(grid, "gridCol")) for _ in widths[len(columns) :]]
    for column, width in zip(columns, widths, strict=False):
        column.set(_AMOUNT, dialect.length(width))


def _write_row(row: Row, lines: Sequence[float], dialect: Dialect) -> None:
    if len(row.direct.exceptions.element) and (own := child(row.element, "tblPrEx")) is not None:
        if child(own, "tblW") is not None:
            dialect.put_width(own, "tblW", lines[-1])
        if child(own, "tblLayout") is not None:
            put(own, "tblLayout", type="fixed")
    if row.before and row.cells:
        dialect.put_width(ensure(row.element, "trPr"), "wBefore", lines[row.before])
    if row.after and row.cells:
        end = row.cells[-1].end
        after = lines[min(end + row.after, len(lines) - 1)] - lines[end]
        dialect.put_width(ensure(row.element, "trPr"), "wAfter", after)

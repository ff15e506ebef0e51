"""Fills a new table with a grid of text. With nothing to keep, it is quicker than a splice."""

from copy import copy
from pathlib import Path

from docx_grid.errors import GridError
from docx_grid.grid.model import Box, Grid
from docx_grid.grid.paint import empty_modules
from docx_grid.grid.region import Region
from docx_grid.plan.source import TableLocation
from docx_grid.word.document import Document
from docx_grid.word.edit.blocks import BlockWriter
from docx_grid.word.edit.runs import SPECIAL, set_text
from docx_grid.word.edit.validate import MOST_CELLS
from docx_grid.word.metadata.record import Record, has_attributes
from docx_grid.word.read.inlines import Markup
from docx_grid.word.table import Edited
from docx_grid.word.write.widths import write_grid
from docx_grid.word.xml import TC, TR, Element, P, T, detach, discard, ensure, make, put


def fill(document: Document, location: TableLocation, grid: Grid) -> Edited:
    """Fill a table that `one_cell_table` made with a grid whose boxes are in reading order."""
    if grid.columns > MOST_CELLS:
        raise GridError(
            f"the table would have {grid.columns} columns, and Word opens none with more than "
            f"{MOST_CELLS}. Leave some out, or split the table."
        )
    table, grid = location.element, _as_read(grid)
    if "style" in grid.attributes:  # which would only take this spacing out of every cell again
        discard(next(table.iter(P)), "pPr")
    cells = _Cells(document, location, next(table.iter(TC)))
    detach(next(table.iter(TR)))
    write_grid(table, [0.0] * grid.columns, document.dialect)
    for number, boxes in enumerate(_boxes_by_row(grid)):
        table.append(row := make(table, "tr"))
        row.extend([cells.cell(box, number) for box in boxes])
    return Edited(Record(grid) if has_attributes(grid) or grid.constraints else None, set(), grid)


def _as_read(grid: Grid) -> Grid:
    """Return a grid as it would be read back: with no gaps, and each box's index as its source."""
    boxes = list(grid.boxes)
    if len(boxes) < grid.rows * grid.columns:
        boxes += [Box(Region.at(*point)) for point in empty_modules(grid)]
        boxes.sort(key=lambda box: box.region)
    numbered = (Box(box.region, box.content, box.attributes, n) for n, box in enumerate(boxes))
    return grid.changed(boxes=tuple(numbered))


def _boxes_by_row(grid: Grid) -> list[list[Box]]:
    """Return the boxes that lie in each row, from the left."""
    rows: list[list[Box]] = [[] for _ in range(grid.rows)]
    for box in sorted(grid.boxes, key=lambda box: box.region.left):
        for row in rows[box.region.top : box.region.bottom]:
            row.append(box)
    return rows


class _Cells:
    """Makes the cells of a new table, each formatted like `empty`."""

    def __init__(self, document: Document, location: TableLocation, empty: Element) -> None:
        self._markup = Markup(document, location.part)
        self._writer = BlockWriter(document, location.part, Path(), location.container.width)
        self._empty, self._with_text = copy(empty), copy(empty)
        self._with_text[0].append(run := make(empty, "r"))
        run.append(make(empty, "t"))

    def cell(self, box: Box, row: int) -> Element:
        """Return the w:tc for a box in one of its rows."""
        top, left, bottom, right = box.region
        cell = self._holding(box) if row == top and box.content else copy(self._empty)
        if right - left > 1:
            put(ensure(cell, "tcPr"), "gridSpan", val=right - left)
        if bottom - top > 1:
            put(ensure(cell, "tcPr"), "vMerge", val="restart" if row == top else "continue")
        return cell

    def _holding(self, box: Box) -> Element:
        if len(box.content) == 1 and len(inlines := box.content[0].inlines) == 1:
            text, marks, link, ref = inlines[0]
            if not (marks or link or ref or box.content[0].attributes or SPECIAL.search(text)):
                cell = copy(self._with_text)
                set_text(next(cell.iter(T)), text)
                return cell
        cell, like = copy(self._empty), self._empty[0]
        cell[:] = [self._writer.block(self._markup, node, None, like) for node in box.content]
        return cell

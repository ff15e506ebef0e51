"""Writes a grid's rules and backgrounds as borders and shading, where no style sheet does."""

from docx_grid.grid.model import Box, Grid
from docx_grid.grid.paint import (
    SIDES,
    edges_of,
    fills,
    strokes,
)
from docx_grid.word.direct import DirectTable
from docx_grid.word.document import Document
from docx_grid.word.read.paint import strokes_of
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.styles.borders import NIL, put_fill, put_side
from docx_grid.word.styles.conditional import ConditionalFormats
from docx_grid.word.xml import ensure


def repaint(table: Table, direct: DirectTable, grid: Grid, document: Document) -> None:
    """Write the borders and shading in which a table differs from a grid."""
    own, styled = (ConditionalFormats(table, direct, document.cascade, 0, s) for s in (False, True))
    present, shaded = strokes_of(own), fills(grid.backgrounds)
    wanted = {
        edge: stroke.rounded for edge, stroke in strokes(grid.rules, table.grid.boxes).items()
    }
    changed = {edge for edge in present | wanted if present.get(edge) != wanted.get(edge)}
    changed |= {e for r in grid.rules if not r.stroke.weight for e in edges_of(r.region, r.axis)}
    for box, plain, shown in zip(
        table.grid.boxes, own.appearances, styled.appearances, strict=True
    ):
        for side, name in enumerate(SIDES) if changed else ():
            for cell in cells_along(box, side):
                row = box.region._replace(top=cell.row, bottom=cell.row + 1)
                edges = edges_of(row if side % 2 else box.region, side)
                # A side with a rule along only part of it is left to the cells across from it.
                along = {wanted.get(edge, NIL) for edge in edges}
                old, new = shown.borders[side], along.pop() if len(along) == 1 else None
                is_right = (old == new or (new == NIL and old is None)) and not cell.properties.down
                if not is_right and not changed.isdisjoint(edges):
                    put_side(ensure(cell.element, "tcPr"), name, new, document.dialect)
        if (fill := shaded.get(box.region.corner, "")) != plain.fill:
            for cell in box.source.all:
                put_fill(ensure(cell.element, "tcPr"), fill)


def cells_along(box: Box, side: int) -> list[Cell]:
    """Return the cells of a merged box that must carry the border of one of its sides.

    Word draws a merged box's sides cell by cell; LibreOffice takes them from the first.
    """
    first: Cell = box.source
    cells = first.all
    if side == 0:
        return [cell for cell in cells if cell.row == first.row]
    if side == 2:
        return [cell for cell in cells if cell is first or cell.row == box.region.bottom - 1]
    return [cell for cell in cells if (cell.start, cell.end)[side // 2] == box.region[side]]

"""Reads the borders and shading of a table as the rules and backgrounds of a grid."""

from dataclasses import replace

from docx_grid.grid.model import DIRECT, Grid, Stroke
from docx_grid.grid.paint import (
    Edge,
    backgrounds_from,
    collapsed_borders,
    rules_from,
)
from docx_grid.word.direct import DirectTable
from docx_grid.word.read.table import Table
from docx_grid.word.styles.cascade import Cascade
from docx_grid.word.styles.conditional import ConditionalFormats


def with_direct_paint(grid: Grid, table: Table, direct: DirectTable, cascade: Cascade) -> Grid:
    """Return a grid with the rules and shading that its table has apart from its style."""
    conditions = ConditionalFormats(table, direct, cascade, 0, styled=False)
    pairs = zip(table.grid.boxes, conditions.appearances, strict=True)
    shaded = {
        point: appearance.fill
        for box, appearance in pairs
        if appearance.fill
        for point in box.region.modules()
    }
    rules = (replace(rule, source=DIRECT) for rule in rules_from(strokes_of(conditions)))
    backgrounds = (replace(background, source=DIRECT) for background in backgrounds_from(shaded))
    return grid.changed(rules=(*rules, *grid.rules), backgrounds=(*backgrounds, *grid.backgrounds))


def strokes_of(conditions: ConditionalFormats) -> dict[Edge, Stroke]:
    """Return the stroke that shows on each edge, where the borders of two cells meet."""
    pairs = zip(conditions.table.grid.boxes, conditions.appearances, strict=True)
    return collapsed_borders((box.region, appearance.borders) for box, appearance in pairs)

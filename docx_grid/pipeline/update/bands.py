"""Keeps the stripes that a person shaded by hand alternating, as rows come and go."""

from collections.abc import Sequence

from docx_grid.grid.model import DIRECT, Background, Grid
from docx_grid.grid.paint import backgrounds_from, fills
from docx_grid.pipeline.update.order import Placed
from docx_grid.pipeline.update.standing import DATA_ROLES, Standing


def with_bands(table: Standing, grid: Grid, rows: Sequence[Placed]) -> Grid:
    """Shade the rows of `grid` alternately, if the old table's took two fills in turn."""
    old, columns = fills(table.grid.backgrounds), range(grid.columns)
    body = [row for row in table.body if table.roles[row] in DATA_ROLES]
    usual = [
        max(shades := [old.get((r, n)) for n in columns], key=shades.count) for r in body if old
    ]
    # Of three rows, the middle one may be a highlight.
    if len(usual) < 4 or usual[0] == usual[1] or usual[2:] != usual[:-2]:
        return grid
    new, bands = fills(grid.backgrounds), usual[:2]
    places = (place for place, row in enumerate(rows) if table.roles[row.old] in DATA_ROLES)
    for count, place in enumerate(places):
        for point in ((place, n) for n in columns if new.get((place, n)) in bands):
            new.pop(point, None)
            if color := bands[count % 2]:
                new[point] = color
    shaded = (Background(band.region, band.color, DIRECT) for band in backgrounds_from(new))
    return grid.changed(backgrounds=tuple(shaded))

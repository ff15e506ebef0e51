"""Widens a selection in a table, and finds the entry or rule under a point."""

from bisect import bisect_right
from collections.abc import Sequence

from docx_grid.grid.model import Box, Grid, Rule, check_area
from docx_grid.grid.region import Axis, Region
from docx_grid.grid.tiles import SCALE


def widen(grid: Grid, region: Region, axis: Axis) -> Region:
    """Return the next larger selection: the row or column, each enclosing span, then the table."""
    check_area(grid, region, "selection")
    strip = Region.of(axis, region.span(axis), (0, grid.size(axis.other)))
    if strip != region:
        return strip
    reaches = (strip.union(grid.boxes[index].region) for index in grid.tiles.boxes_in(strip))
    wider = (reach for reach in reaches if reach != strip)
    return min(wider, key=lambda reach: reach.extent(axis), default=grid.region)


def hit(
    grid: Grid, columns: Sequence[float], rows: Sequence[float], x: float, y: float, reach: float
) -> Box | Rule | None:
    """Return the rule within `reach` of a point, or else the entry under it, or None."""
    if not (-reach <= x <= columns[-1] + reach and -reach <= y <= rows[-1] + reach):
        return None
    (column, on_column), (row, on_row) = _find(columns, x, reach), _find(rows, y, reach)
    for tile_x, tile_y in ((on_column, on_row), (on_column, row), (column, on_row)):
        if isinstance(holds := grid.tiles.locate(tile_x, tile_y).holds, Rule):
            return holds
    holds = grid.tiles.locate(column, row).holds
    is_inside = 0 <= x <= columns[-1] and 0 <= y <= rows[-1]
    return grid.boxes[holds] if isinstance(holds, int) and is_inside else None


def _find(lines: Sequence[float], at: float, reach: float) -> tuple[int, int]:
    """Return in tile coordinates the module at a position, and the line if one is in reach."""
    module = min(max(bisect_right(lines, at) - 1, 0), len(lines) - 2)
    line = module if at - lines[module] <= lines[module + 1] - at else module + 1
    middle = SCALE * module + 2
    return middle, SCALE * line if abs(lines[line] - at) <= reach else middle

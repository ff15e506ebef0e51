"""Converts between rules and backgrounds, and the stroke or fill of each square of the grid."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from docx_grid.grid.model import Background, Box, Grid, Rule, Stroke
from docx_grid.grid.region import Axis, Point, Region

# One module's length of a grid line: the line's axis, its number, and the module along it.
Edge = tuple[Axis, int, int]
SIDES = ("top", "left", "bottom", "right")  # in the order of a Region's fields

_T = TypeVar("_T")


def edges_of(region: Region, side: int) -> list[Edge]:
    """Return the edges along one of a region's `SIDES`."""
    if side % 2:
        return [(Axis.COLUMNS, region[side], n) for n in range(region.top, region.bottom)]
    return [(Axis.ROWS, region[side], n) for n in range(region.left, region.right)]


def strokes(rules: Iterable[Rule], boxes: Iterable[Box]) -> dict[Edge, Stroke]:
    """Return the stroke that rules put on each edge. None shows inside a box."""
    found = {edge: rule.stroke for rule in rules for edge in edges_of(rule.region, rule.axis)}
    if found:
        for box in boxes:
            for edge in _inner_edges(box.region):
                found.pop(edge, None)
    return {edge: stroke for edge, stroke in found.items() if stroke.weight > 0}


def collapsed_borders(
    cells: Iterable[tuple[Region, Sequence[Stroke | None]]],
) -> dict[Edge, Stroke]:
    """Return the stroke on each edge, given each cell's four borders.

    Where two cells share an edge, a border of no weight clears it; or else the dominant one wins.
    """
    claims: dict[Edge, list[Stroke]] = {}
    for region, borders in cells:
        for side, stroke in enumerate(borders):
            if stroke:
                for edge in edges_of(region, side):
                    claims.setdefault(edge, []).append(stroke)
    return {
        edge: max(rivals, key=lambda stroke: stroke.dominance)
        for edge, rivals in claims.items()
        if all(stroke.weight for stroke in rivals)
    }


def fills(backgrounds: Iterable[Background]) -> dict[Point, str]:
    """Return the color of each shaded module. Later backgrounds cover earlier ones."""
    return {point: shade.color for shade in backgrounds for point in shade.region.modules()}


def rules_from(found: Mapping[Edge, Stroke]) -> tuple[Rule, ...]:
    """Return the fewest rules that draw these strokes."""
    lines = (((axis, line), n, stroke) for (axis, line, n), stroke in sorted(found.items()))
    return tuple(
        Rule(Region.of(axis, (line, line), (start, end)), stroke)
        for (axis, line), start, end, stroke in _stretches(lines)
    )


def backgrounds_from(found: Mapping[Point, str]) -> tuple[Background, ...]:
    """Return rectangles that shade these modules: stretches of a row, joined downwards."""
    across = _stretches((row, column, color) for (row, column), color in sorted(found.items()))
    down = _stretches(sorted(((left, right), row, color) for row, left, right, color in across))
    shaded = (Background(Region(top, a, bottom, b), color) for (a, b), top, bottom, color in down)
    return tuple(sorted(shaded, key=lambda background: background.region))


def empty_modules(grid: Grid) -> list[Point]:
    """Return the squares of the grid that no box covers."""
    taken = {point for box in grid.boxes for point in box.region.modules()}
    return [point for point in grid.region.modules() if point not in taken]


_K = TypeVar("_K")


def _stretches(items: Iterable[tuple[_K, int, _T]]) -> list[tuple[_K, int, int, _T]]:
    """Join neighbours that have the same key and value."""
    joined: list[tuple[_K, int, int, _T]] = []
    for key, n, value in items:
        if joined and (joined[-1][0], *joined[-1][2:]) == (key, n, value):
            joined[-1] = (key, joined[-1][1], n + 1, value)
        else:
            joined.append((key, n, n + 1, value))
    return joined


def _inner_edges(region: Region) -> Iterator[Edge]:
    top, left, bottom, right = region
    for line in range(top + 1, bottom):
        yield from ((Axis.ROWS, line, n) for n in range(left, right))
    for line in range(left + 1, right):
        yield from ((Axis.COLUMNS, line, n) for n in range(top, bottom))

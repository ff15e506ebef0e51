"""The grid's spatial index, by corner stitching (Ousterhout, 1984; Beach, section 5.4.2).

Grid coordinates are multiplied by four, so that rules are tiles too. Line `n` is the strip from
`4n` to `4n + 1`, and a box between lines `a` and `b` runs from `4a + 2` to `4b - 1`. What is left
is space, kept as maximal horizontal strips. Backgrounds overlap everything, and stay in a list.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby

from docx_grid.grid.region import Region

SCALE = 4
Holder = object  # a box's index, a rule, or None for space
_Rules = Sequence[tuple[Region, Holder]]  # back to front, with None for one that erases
_STITCHES = {
    "top": ("up", "left"),
    "left": ("left", "up"),
    "bottom": ("down", "right"),
    "right": ("right", "down"),
}


class Tile:
    """A rectangle, and a stitch to one neighbour on each side: None at the edge of the table.

    `up` and `right` leave from the top right corner, `down` and `left` from the bottom left.
    """

    __slots__ = ("down", "holds", "left", "right", "up", "x0", "x1", "y0", "y1")

    def __init__(self, x0: int, x1: int, y0: int, holds: Holder) -> None:
        self.x0, self.x1, self.y0, self.y1 = x0, x1, y0, y0 + 1
        self.holds = holds
        self.up: Tile | None = None
        self.right: Tile | None = None
        self.down: Tile | None = None
        self.left: Tile | None = None


class Tiles:
    """An index that finds the boxes and rules at a point or in an area of a grid.

    It is built by one sweep down the table, in time linear in the number of its modules.
    """

    def __init__(self, whole: Region, boxes: Sequence[Region], rules: _Rules) -> None:
        self.width, self.height = SCALE * whole.right + 1, SCALE * whole.bottom + 1
        self._leftmost: list[Tile] = []  # for each y, so that a search starts nearby
        above: list[Tile] = []
        for y, layers in enumerate(_layers(boxes, rules, self.height)):
            above = _stitched(above, _runs(layers, self.width), y)
            self._leftmost.append(above[0])

    def locate(self, x: int, y: int, start: Tile | None = None) -> Tile:
        """Return the tile at a point inside the table, found by following stitches."""
        tile: Tile | None = start or self._leftmost[y]
        while tile:
            if y < tile.y0 or y >= tile.y1:
                tile = tile.up if y < tile.y0 else tile.down
            elif x < tile.x0 or x >= tile.x1:
                tile = tile.left if x < tile.x0 else tile.right
            else:
                return tile
        raise IndexError(f"{x},{y} is outside the tiles")

    def box_at(self, row: int, column: int) -> int | None:
        """Return the index of the box that covers a module, or None."""
        holds = self.locate(SCALE * column + 2, SCALE * row + 2).holds
        return holds if isinstance(holds, int) else None

    def boxes_in(self, region: Region) -> list[int]:
        """Return the indices of the boxes wholly or partly in a region, in reading order."""
        top, left, bottom, right = (SCALE * line for line in region)
        found = self.area(left + 2, top + 2, right - 1, bottom - 1)
        return sorted(tile.holds for tile in found if isinstance(tile.holds, int))

    def area(self, x0: int, y0: int, x1: int, y1: int) -> Iterator[Tile]:
        """Yield once each tile that meets a rectangle, by Ousterhout's directed enumeration."""
        y = y0
        while y < y1:
            waiting = [self.locate(x0, y)]
            y = waiting[0].y1
            while waiting:
                yield (tile := waiting.pop())
                if tile.x1 < x1:
                    # A neighbour is reached from the tile beside its lowest point in the area.
                    waiting += [
                        neighbour
                        for neighbour in neighbours(tile, "right")
                        if neighbour.y0 < y1
                        and neighbour.y1 > y0
                        and min(neighbour.y1, y1) <= tile.y1
                    ]


def neighbours(tile: Tile, side: str) -> Iterator[Tile]:
    """Yield the tiles that touch one side of a tile.

    One stitch leads to the first, and another on to each next.
    """
    first, onwards = _STITCHES[side]
    neighbour: Tile | None = getattr(tile, first)
    while neighbour and (
        neighbour.x0 < tile.x1 and neighbour.x1 > tile.x0
        if side in ("top", "bottom")
        else neighbour.y0 < tile.y1 and neighbour.y1 > tile.y0
    ):
        yield neighbour
        neighbour = getattr(neighbour, onwards)


_Run = tuple[int, int, Holder]


def _layers(boxes: Sequence[Region], rules: _Rules, height: int) -> list[list[_Run]]:
    """Return what lies across each y, back to front. Later rules cut earlier ones."""
    layers: list[list[_Run]] = [[] for _ in range(height)]

    def lay(region: Region, before: int, after: int, holds: Holder) -> None:
        run = (SCALE * region.left + before, SCALE * region.right + after, holds)
        for y in range(SCALE * region.top + before, SCALE * region.bottom + after):
            layers[y].append(run)

    for region, rule in rules:
        lay(region, 0, 1, rule)
    for index, region in enumerate(boxes):
        if rules:
            lay(region, 1, 0, None)  # no rule shows inside a box
        lay(region, 2, -1, index)
    return layers


def _runs(layers: list[_Run], width: int) -> list[_Run]:
    if not layers:
        return [(0, width, None)]
    holders: list[Holder] = [None] * width
    for start, end, holds in layers:
        holders[start:end] = [holds] * (end - start)
    runs, x = [], 0
    for holds, same in groupby(holders):
        runs.append((x, x := x + sum(1 for _ in same), holds))
    return runs


def _is_rule(holds: Holder) -> bool:
    return holds is not None and not isinstance(holds, int)


def _stitched(previous: list[Tile], runs: list[_Run], y: int) -> list[Tile]:
    """Return the rectangles of the spatial index that cross the table at one height.

    One from the strip above is lengthened where it has the same ends and holds the same thing.
    """
    going_on = {(tile.x0, tile.x1): tile for tile in previous}
    starts = [tile.x0 for tile in previous]
    strip: list[Tile] = []
    for x0, x1, holds in runs:
        tile = going_on.get((x0, x1))
        # A rule is cut at each row line, or a search that met it would go round by its far end.
        if tile is None or tile.holds != holds or (y % SCALE == 0 and _is_rule(holds)):
            tile = Tile(x0, x1, y, holds)
            tile.up = previous[bisect_right(starts, x1 - 1) - 1] if previous else None
        tile.y1, tile.left = y + 1, strip[-1] if strip else None
        if strip and strip[-1].y0 == y:
            strip[-1].right = tile
        strip.append(tile)
    starts = [tile.x0 for tile in strip]
    for tile in previous:
        if tile.y1 == y:
            tile.down = strip[bisect_right(starts, tile.x0) - 1]
    return strip

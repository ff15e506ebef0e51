"""What must hold of corner-stitched tiles, checked point by point."""

from docx_grid.grid import tiles
from docx_grid.grid.tiles import SCALE


def assert_stitched(grid):
    index = grid.tiles
    everything = list(index.area(0, 0, index.width, index.height))
    owner = {}
    for tile in everything:
        for point in ((x, y) for x in range(tile.x0, tile.x1) for y in range(tile.y0, tile.y1)):
            assert owner.setdefault(point, tile) is tile, "tiles overlap"
    assert len(set(everything)) == len(everything), "a tile was enumerated twice"
    assert len(owner) == index.width * index.height, "tiles leave a gap"
    for tile in everything:
        _assert_neighbours(tile, owner)
    solid = {t.holds: (t.y0, t.x0, t.y1, t.x1) for t in everything if isinstance(t.holds, int)}
    assert solid == {
        number: tuple(
            SCALE * line + offset for line, offset in zip(box.region, (2, 2, -1, -1), strict=True)
        )
        for number, box in enumerate(grid.boxes)
    }


def _assert_neighbours(tile, owner):
    x0, x1, y0, y1 = tile.x0, tile.x1, tile.y0, tile.y1
    assert tile.up is owner.get((x1 - 1, y0 - 1))
    assert tile.right is owner.get((x1, y0))
    assert tile.down is owner.get((x0, y1))
    assert tile.left is owner.get((x0 - 1, y1 - 1))
    for side, points in {
        "top": [(x, y0 - 1) for x in range(x0, x1)],
        "bottom": [(x, y1) for x in range(x0, x1)],
        "left": [(x0 - 1, y) for y in range(y0, y1)],
        "right": [(x1, y) for y in range(y0, y1)],
    }.items():
        neighbours = set(tiles.neighbours(tile, side))
        assert neighbours == {owner[point] for point in points if point in owner}
        spaces = [each for each in neighbours if tile.holds is None and each.holds is None]
        if side in ("left", "right"):
            assert not spaces, "a strip of space is not as wide as it can be"
        else:
            assert all((each.x0, each.x1) != (x0, x1) for each in spaces), "nor as tall"

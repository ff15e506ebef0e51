"""Inserts, deletes, merges and splits entries, and leaves the grid lines where they are."""

from bisect import bisect_left
from dataclasses import replace

from docx_grid.errors import GridError
from docx_grid.grid.model import Box, Grid, check_area
from docx_grid.grid.region import Point, Region


def index_at(grid: Grid, point: Point) -> int | None:
    """Return the index of the box that covers the module at a point, or None if none does."""
    region = Region.at(*point)
    check_area(grid, region, "module")
    # Named by its corner, a box is found in reading order, and retyping it need not build tiles.
    index = bisect_left(grid.boxes, region.corner, key=lambda box: box.region.corner)
    if index < len(grid.boxes) and grid.boxes[index].region.corner == region.corner:
        return index
    return grid.tiles.box_at(*point)


def insert_entry(grid: Grid, box: Box) -> Grid:
    """Return a grid with a new box, or raise if that would overlap another."""
    check_area(grid, box.region, "box")
    if taken := grid.tiles.boxes_in(box.region):
        raise GridError(
            f"the box {box.region} would overlap the box {grid.boxes[taken[0]].region}. "
            "Delete that one first, or set its content."
        )
    return _with_boxes(grid, [*grid.boxes, box])


def delete_entries(grid: Grid, region: Region) -> Grid:
    """Return a grid without the entries wholly inside a region. Their modules stay, empty."""
    check_area(grid, region, "region")
    inside = {n for n in grid.tiles.boxes_in(region) if region.contains(grid.boxes[n].region)}
    return _with_boxes(grid, [box for n, box in enumerate(grid.boxes) if n not in inside])


def merge(grid: Grid, region: Region) -> Grid:
    """Return a grid in which a region's boxes are merged into one.

    That is formatted as the first, and has the content of all in reading order.
    """
    check_area(grid, region, "region")
    indices = grid.tiles.boxes_in(region)
    boxes = [grid.boxes[n] for n in indices]
    for box in boxes:
        if not region.contains(box.region):
            raise GridError(
                f"the region {region} cuts through the box {box.region}. Merge the region "
                f"{region.union(box.region)}, or split that box first."
            )
    content = tuple(
        node
        for box in boxes
        if any(node.holds_unseen or not node.is_empty for node in box.content)
        for node in box.content
    )
    merged = replace(boxes[0], region=region, content=content) if boxes else Box(region)
    gone = set(indices)
    return _with_boxes(grid, [merged, *(b for n, b in enumerate(grid.boxes) if n not in gone)])


def split(grid: Grid, point: Point) -> Grid:
    """Return a grid in which the box at a point is split into one for each of its modules.

    The first keeps the content.
    """
    index = index_at(grid, point)
    if index is None:
        raise GridError(f"there is no entry {Region.at(*point)} to split.")
    box = grid.boxes[index]
    first, *rest = (Region.at(*module) for module in box.region.modules())
    pieces = [replace(box, region=first), *(empty_like(box, region) for region in rest)]
    return _with_boxes(grid, [*grid.boxes[:index], *pieces, *grid.boxes[index + 1 :]])


def empty_like(box: Box, region: Region) -> Box:
    """Return a new, empty box at `region` that is formatted like `box`."""
    return Box(region, (), box.attributes, box.source, is_new=True)


def _with_boxes(grid: Grid, boxes: list[Box]) -> Grid:
    return grid.changed(boxes=tuple(sorted(boxes, key=lambda box: box.region)))

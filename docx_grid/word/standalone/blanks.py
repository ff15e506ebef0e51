"""Finds the sizes of empty rows and columns, as in a form with blanks to fill in."""

from collections import defaultdict
from collections.abc import Sequence

from docx_grid.content.table import FormattedTable, repeating_rows
from docx_grid.grid.model import Grid
from docx_grid.grid.region import Axis

Ranges = dict[tuple[Axis, int], dict[str, str]]  # the attributes of each row and column
_NEW_PAGE = 468.0  # the width of the text where `build` has no template
_NARROW = 25.0  # a cell's margins and a letter


def blank_sizes(grid: Grid, table: FormattedTable, room: float | None) -> Ranges:
    """Return the attributes that keep the heights of empty rows and the widths of empty columns.

    A column counts as empty if it is so below its heading, and keeps its share of the width.

    These are least sizes, since exact ones may not hold on another page or with other margins.
    """
    ranges: Ranges = defaultdict(dict)
    if grid.constraints or grid.ranges or "width" in grid.attributes:  # the author has sized it
        return ranges
    filled = [b.region for b in grid.boxes if any(n.grid or n.text.strip() for n in b.content)]
    rows = {row for region in filled for row in range(region.top, region.bottom)}
    for number, row in enumerate(table.rows):
        if row.height and number not in rows:
            ranges[Axis.ROWS, number]["min-height"] = f"{round(row.height, 1):g}pt"
    head = max(repeating_rows(table.rows), 1)
    head = head if head < grid.rows else 0
    used = {e.left for e in filled if e.extent(Axis.COLUMNS) == 1 and e.bottom > head}
    if room and all(widths := table.widths.grid):
        for number, share in _shares(grid, widths, used, room).items():
            ranges[Axis.COLUMNS, number]["min-width"] = f"{int(share * 1000) / 10:g}%"
    return ranges


def _shares(grid: Grid, widths: Sequence[float], used: set[int], room: float) -> dict[int, float]:
    """Return each blank column's share of the page, reduced if the others would not fit."""
    nodes = (node for box in grid.boxes for node in box.content)
    is_rigid = any(node.grid or any(inline.ref for inline in node.inlines) for node in nodes)
    scale = _NEW_PAGE / max(sum(widths), room)
    blanks = {n: e * scale for n, e in enumerate(widths) if n not in used and e * scale > _NARROW}
    others = (e * (1 if is_rigid else scale) for n, e in enumerate(widths) if n not in blanks)
    left = _NEW_PAGE - sum(max(width, _NARROW) for width in others)
    cut = min(left / sum(blanks.values()), 1) if blanks else 0
    return {n: width * cut / _NEW_PAGE for n, width in blanks.items() if width * cut > _NARROW}

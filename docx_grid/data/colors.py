"""Keeps the fills and text colours that carry data, and drops those that only decorate.

A reader puts a cell's colours in the attributes `background` and `color` of its box, as `#rrggbb`,
and passes the grid through `with_data_colors`. A box's own attributes outrank any style.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import groupby

from docx_grid.grid.model import Box, Grid
from docx_grid.grid.region import Axis, Point
from docx_grid.lexicon.words import Words
from docx_grid.style.colors import automatic_color, is_light

FILL, COLOR = "background", "color"
_TOTAL = Words("total")
_NEARLY_WHITE, _NEARLY_BLACK = 0xF7, 0x44  # in each of red, green and blue


def with_data_colors(grid: Grid) -> Grid:
    """Return the grid without the colours of its head, stripes, totals and shaded labels."""
    if not any(FILL in box.attributes or COLOR in box.attributes for box in grid.boxes):
        return grid
    rows, ranked = _rows_below_head(grid)
    fills = _varying(rows, {box.region.corner: _fill(box) for row in rows for box in row})
    colors = _varying(rows, {box.region.corner: _color(box) for row in rows for box in row})
    for label, *rest in ranked:  # a loss stays red in a total too
        colors |= {box.region.corner: _color(box) for box in rest if _color(box) != _color(label)}

    def recolored(box: Box) -> Box:
        fill, color = fills.get(box.region.corner), colors.get(box.region.corner)
        kept = {name: value for name, value in box.attributes.items() if name not in (FILL, COLOR)}
        if fill:  # which the style's colour of text might not suit
            kept |= {FILL: fill, COLOR: box.attributes.get(COLOR) or automatic_color(fill)}
        elif color and not (_fill(box) and is_light(color)):
            kept[COLOR] = color
        return box if kept == box.attributes else replace(box, attributes=kept)

    return grid.changed(boxes=tuple(map(recolored, grid.boxes)))


def _fill(box: Box) -> str:
    fill: str = box.attributes.get(FILL, "")
    return "" if fill and min(bytes.fromhex(fill[1:])) >= _NEARLY_WHITE else fill


def _color(box: Box) -> str:
    color: str = box.attributes.get(COLOR, "")
    return "" if is_nearly_black(color) else color


def is_nearly_black(color: str) -> bool:
    """Tell whether text of this colour, or of none, passes for ordinary text."""
    return not color or max(bytes.fromhex(color[1:])) <= _NEARLY_BLACK


def _rows_below_head(grid: Grid) -> tuple[list[list[Box]], list[list[Box]]]:
    """Return the rows of data, and those whose one fill only ranks them as a group or a total."""
    head = int(grid.attributes.get("head-rows", 0))
    rows = {top: list(row) for top, row in groupby(grid.boxes, lambda box: box.region.top)}
    ranked = {
        number
        for range_ in grid.ranges
        if range_.axis is Axis.ROWS and range_.attributes.get("role", "body") != "body"
        for number in range(range_.start, range_.end)
    }

    def is_ranked(top: int, row: list[Box]) -> bool:
        shown = [box for box in row if box.text]
        is_label = grid.columns > 1 and shown == row[:1]
        runs = (run for box in shown for node in box.content for run in node.inlines)
        is_total = top == grid.rows - 1 and all("b" in run.marks for run in runs)
        is_total = is_total or _TOTAL.matches(row[0].text)
        is_even = len({_fill(box) for box in row if box.text or _fill(box)}) == 1
        return is_even and (top in ranked or is_label or is_total)

    below = [(row, is_ranked(top, row)) for top, row in rows.items() if top >= head]
    return [row for row, ranks in below if not ranks], [row for row, ranks in below if ranks]


def _varying(rows: list[list[Box]], colors: Mapping[Point, str]) -> dict[Point, str]:
    """Return the colours that set a cell apart from others like it, by the cell's corner."""

    def shared(boxes: Iterable[Box]) -> str | None:
        found = {colors[b.region.corner] for b in boxes if b.text or colors[b.region.corner]}
        return found.pop() if len(found) == 1 else None

    boxes = [box for row in rows for box in row]
    if shared(boxes) is not None:
        return {}
    bands = _stripes([[colors[box.region.corner] for box in row] for row in rows])
    plain = [color for row in rows if (color := shared(row)) is not None]
    if len(plain) * 2 > len(rows) > 1 and len(set(plain)) == 1:  # a tint under the whole body
        bands.add(plain[0])
    if len(rows) > 1 and shared(box for box in boxes if not box.region.left):
        rows = [[box for box in row if box.region.left] for row in rows]
    values = [box for box in boxes if box.region.left]
    if len(rows) > 1 and len({box.region.left for box in values}) > 1:
        bands.add(shared(values) or "")
    corners = (box.region.corner for row in rows for box in row)
    return {corner: colors[corner] for corner in corners if colors[corner] not in {"", *bands}}


def _stripes(rows: list[list[str]]) -> set[str]:
    """Return the two colours that the rows take in turns, if they do. A cell may be marked."""
    usual = [
        row[0] if row.count(row[0]) * 2 >= len(row) else None  # a stripe runs through its label
        for row in rows
    ]
    odd, even = ({color for color in usual[start::2] if color is not None} for start in (0, 1))
    are_stripes = len(rows) > 3 and len(odd) == len(even) == 1 and odd != even
    return odd | even if are_stripes else set()

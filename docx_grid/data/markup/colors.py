"""Chooses the fills and text colours that carry data, and leaves out those that decorate."""

from collections import Counter
from collections.abc import Mapping
from itertools import pairwise

from docx_grid.data.markup.cells import Cell, Row
from docx_grid.data.markup.text import TextReader

_NEARLY_BLACK, _PALE = 0x44, 0xD8  # in each of red, green and blue
_GREYISH = 24  # the most by which red, green and blue differ


def colors_of(body: list[Row], stub: int, reader: TextReader) -> dict[Cell, dict[str, str]]:
    """Return the attributes `background` and `color`, for each cell that keeps either."""
    cells = [cell for row in body for cell in row.cells]
    fills = {cell: _fill(cell) for cell in cells}
    colors = {cell: _color(cell, reader) for cell in cells if cell.paragraphs}
    if not any(fills.values()) and not any(colors.values()):
        return {}
    labels = [cell for cell in cells if cell.left < max(stub, 1)]
    data = [cell for cell in cells if cell.left >= max(stub, 1)]
    for part in (labels, data) if len(body) > 1 else (cells,):
        for found in (fills, colors):
            if len({found[cell] for cell in part if cell in found}) == 1:
                found.update((cell, "") for cell in part if cell in found)
    bands, attributes = _bands(body, fills), {}
    for cell in cells:
        fill, color = "" if fills[cell] in bands else fills[cell], colors.get(cell, "")
        if color and not fill and not _shows_on_paper(color):
            color = ""
        if fill and not color and (shared := _color(cell, reader)):
            color = shared  # which was chosen to be read on this fill
        if fill or color:
            attributes[cell] = {k: v for k, v in (("background", fill), ("color", color)) if v}
    return attributes


def _fill(cell: Cell) -> str:
    """Return a cell's fill, or that of a badge which holds all its text."""
    fills = {look.fill for each in cell.paragraphs for look in each.looks}
    fill = fills.pop() if len(fills) == 1 else cell.fill
    return "" if fill == "#ffffff" else fill


def _color(cell: Cell, reader: TextReader) -> str:
    looks = [look for each in cell.paragraphs for look in each.looks]
    colors = {look.color for look in looks}
    is_mixed = len({color if color and _shows_on_paper(color) else "" for color in colors}) > 1
    if is_mixed or len({look.fill for look in looks}) > 1:
        reader.warn(
            "partial-color",
            f"only a part of {cell.text[:40]!r} is coloured, and that colour is left out. Colour "
            "the whole cell.",
        )
    return colors.pop() if len(colors) == 1 else ""


def _bands(body: list[Row], fills: Mapping[Cell, str]) -> set[str]:
    """Return the fills that lie behind all rows, or behind every other one."""
    usual = [_usual_fill(row, fills) for row in body]
    found = {fill for fill in usual if fill}
    if None in usual or len(set(usual)) > 2 or len(body) < 2:
        return set()
    changes = sum(a != b for a, b in pairwise(usual))
    if all(map(_is_quiet, found)):  # stripes may start afresh in each group
        return found if not changes or changes >= 0.7 * (len(body) - 1) else set()
    is_whole = all(len({fills[cell] for cell in row.cells[1:]}) == 1 for row in body)
    is_striped = changes == len(body) - 1 > 2 and len(body[0].cells) > 2
    return found if is_whole and is_striped else set()


def _usual_fill(row: Row, fills: Mapping[Cell, str]) -> str | None:
    """Return the fill of at least half a row's cells, its label aside."""
    cells = row.cells[1:] or row.cells
    fill, count = Counter(fills[cell] for cell in reversed(cells)).most_common(1)[0]
    return fill if count * 2 >= len(cells) else None


def _is_quiet(color: str) -> bool:
    channels = bytes.fromhex(color[1:])
    return min(channels) >= _PALE or max(channels) - min(channels) <= _GREYISH


def _shows_on_paper(color: str) -> bool:
    """Tell whether text of this colour can be read on white, and told from black."""
    channels = bytes.fromhex(color[1:])
    return max(channels) > _NEARLY_BLACK and min(channels) < _PALE

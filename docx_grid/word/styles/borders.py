"""Reads and writes the borders, shading and margins of cells and tables."""

import re
from collections.abc import Mapping

from docx_grid.grid.model import Stroke
from docx_grid.word.xml import (
    VAL,
    Dialect,
    Element,
    W,
    discard,
    ensure,
    local,
    number,
    points_in,
    put,
)

NIL = Stroke(0.0)  # a border that removes its neighbour's too; None only stands aside
_SIDES = {"start": "left", "end": "right"}
_PATTERNS = {"solid": "single", "double": "double", "dashed": "dashed", "dotted": "dotted"}


def color_of(text: str | None, default: str = "#000000") -> str:
    """Return Word's six hex digits as "#rrggbb", or `default` for anything else."""
    return "#" + text.lower() if text and re.fullmatch("[0-9A-Fa-f]{6}", text) else default


def hex_of(color: str) -> str:
    """Return a "#rrggbb" colour as Word writes it."""
    return color[1:].upper()


def border_of(element: Element) -> Stroke | None:
    """Return the stroke of a border element: NIL for "nil", and None for "none"."""
    kind = element.get(VAL, "none")
    if kind in ("nil", "none"):
        return NIL if kind == "nil" else None
    weight = min(max(number(element.get(W + "sz"), unit=1 / 8), 0.25), 12)
    if re.search("double|triple|thinThick|thickThin", kind):
        pattern = "double"
    else:
        pattern = "dotted" if kind == "dotted" else "dashed" if "dash" in kind.lower() else "solid"
    return Stroke(weight, color_of(element.get(W + "color")), pattern)


def borders_of(element: Element | None) -> dict[str, Stroke | None]:
    """Return the stroke of each side that a w:tblBorders or w:tcBorders names."""
    return {} if element is None else {_side(side): border_of(side) for side in element}


def margins_of(element: Element | None) -> dict[str, float]:
    """Return the margin in points of each side that a w:tblCellMar or w:tcMar names."""
    sides = () if element is None else element
    return {
        _side(side): 0.0
        if side.get(W + "type") == "nil"
        else max(points_in(side.get(W + "w")), 0.0)
        for side in sides
    }


def fill_of(element: Element | None) -> str | None:
    """Return the colour of a w:shd: "" for no fill, and None if there is no element."""
    if element is None:
        return None
    pattern, ink = element.get(VAL, "clear"), color_of(element.get(W + "color"))
    paper = color_of(element.get(W + "fill"), "")
    share = re.fullmatch(r"pct(\d\d?)", pattern)
    if pattern == "solid" or not share:
        return {"solid": ink, "nil": ""}.get(pattern, paper)
    mixed = zip(bytes.fromhex(ink[1:]), bytes.fromhex(paper[1:] or "ffffff"), strict=True)
    return "#" + bytes(round(b + (a - b) * int(share[1]) / 100) for a, b in mixed).hex()


def put_border(parent: Element, side: str, stroke: Stroke | None, space: float = 0) -> None:
    """Set one side in an element of borders to a stroke, or to no border."""
    if stroke is None or not stroke.weight:
        put(parent, side, val="none" if stroke is None else "nil")
        return
    size, color = round(stroke.rounded.weight * 8), hex_of(stroke.color)
    put(parent, side, val=_PATTERNS[stroke.pattern], sz=size, space=round(space), color=color)


def put_side(cell: Element, side: str, stroke: Stroke | None, dialect: Dialect) -> None:
    """Set one border in a w:tcPr."""
    borders = ensure(cell, "tcBorders")
    discard(borders, side, *(name for name in _SIDES if _SIDES[name] == side))
    put_border(borders, dialect.side(side), stroke)


def put_fill(parent: Element, color: str) -> None:
    """Set the shading in some properties to a colour, or to no fill for ""."""
    put(parent, "shd", val="clear", color="auto", fill=hex_of(color) if color else "auto")


def put_margins(parent: Element, margins: Mapping[str, float], dialect: Dialect) -> None:
    """Set the given sides, in points, in a w:tblCellMar or w:tcMar."""
    for side, margin in margins.items():
        for old in [stated for stated in parent if _side(stated) == side]:
            parent.remove(old)
        dialect.put_width(parent, dialect.side(side), margin)


def _side(element: Element) -> str:
    name = local(element)
    return _SIDES.get(name, name)

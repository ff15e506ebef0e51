"""Finds lines and other shapes that are drawn over a table, and would not move with its cells."""

from collections.abc import Iterator
from typing import NamedTuple

from docx_grid.word.read.objects import EMU, css_of
from docx_grid.word.xml import (
    TBL,
    TC,
    Element,
    P,
    W,
    child,
    local,
    number,
    points_in,
    stored_text,
    width,
)

_LINE = 14.0  # points; a shape that ends this near the top of its paragraph lies within that
_OVERHANG = 18.0  # points by which a shape may pass the side of its cell, and still belong to it
_FROM_THE_PARAGRAPH = ("paragraph", "line", "text")


class _Shape(NamedTuple):
    """A floating shape's extent, measured from the corner of its paragraph."""

    left: float
    right: float
    bottom: float
    is_line: bool


def has_shapes_over(table: Element) -> bool:
    """Tell whether a shape lies across cells, through a cell's text, or down from the text above.

    A small one that has a cell to itself goes wherever that cell does. A tall one does not.
    """
    above = next(table.itersiblings(P, TBL, preceding=True), None)
    is_short_line = above is not None and above.tag == P and len(stored_text(above)) < 200
    if above is not None and is_short_line and any(s.bottom > _LINE for _, s in _shapes(above)):
        return True
    if any(_is_over_text(drawing, shape) for drawing, shape in _shapes(table)):
        return True
    return any(_needs_a_tall_row(*found) for found in _shapes(table, with_pictures=True))


def _needs_a_tall_row(drawing: Element, shape: _Shape) -> bool:
    """Tell whether a shape reaches below its cell's lines. No row grows to hold such a shape."""
    paragraph = next(drawing.iterancestors(P), None)
    lines = 1 if paragraph is None else 1 + len(list(paragraph.itersiblings(P)))
    return shape.bottom > _LINE * lines + _LINE / 2


def _is_over_text(drawing: Element, shape: _Shape) -> bool:
    cell = next(drawing.iterancestors(TC), None)
    if cell is None:
        return False
    stated = width(child(cell, "tcPr", "tcW"))
    room = stated.amount if stated and not stated.is_share else _widest_column(cell)
    leaves_cell = shape.left < -_OVERHANG or shape.right > room + _OVERHANG
    return leaves_cell or (shape.is_line and bool(stored_text(cell).strip()))


def _widest_column(cell: Element) -> float:
    columns = next(cell.iterancestors(TBL)).iterfind(f"{W}tblGrid/{W}gridCol")
    return max((points_in(column.get(W + "w")) for column in columns), default=0.0)


def _shapes(block: Element, with_pictures: bool = False) -> Iterator[tuple[Element, _Shape]]:
    """Yield the shapes that text does not wrap around. Text boxes count as pictures."""
    for drawing in block.iter(W + "drawing", W + "pict"):
        is_picture = next(drawing.iter("{*}blip", "{*}imagedata", W + "t"), None) is not None
        if is_picture and not with_pictures:
            continue
        found = map(_drawn if local(drawing) == "drawing" else _vml, drawing)
        yield from ((drawing, shape) for shape in found if shape)


def _drawn(anchor: Element) -> _Shape | None:
    extent, down = anchor.find("{*}extent"), anchor.find("{*}positionV")
    if anchor.find("{*}wrapNone") is None or extent is None or down is None:
        return None
    if down.get("relativeFrom") not in _FROM_THE_PARAGRAPH:
        return None
    left, top = (
        number(anchor.findtext(f"{{*}}position{axis}/{{*}}posOffset"), unit=EMU) for axis in "HV"
    )
    across, deep = (number(extent.get(name), unit=EMU) for name in ("cx", "cy"))
    names = (geometry.get("prst", "") for geometry in anchor.iter("{*}prstGeom"))
    is_line = any(name.startswith(("line", "straightConnector")) for name in names)
    return _Shape(left, left + across, top + deep, is_line)


def _vml(shape: Element) -> _Shape | None:
    style = css_of(shape)
    wraps = (wrap.get("type", "none") for wrap in shape.iterchildren("{*}wrap"))
    if style.get("position") != "absolute" or next(wraps, "none") != "none":
        return None
    if style.get("mso-position-vertical-relative", "text") not in _FROM_THE_PARAGRAPH:
        return None
    if local(shape) == "line":
        ends = [f"{shape.get(end, '0')},0".split(",") for end in ("from", "to")]
        xs, ys = ([number(end[axis], unit=0.75) for end in ends] for axis in (0, 1))
        return _Shape(min(xs), max(xs), max(ys), True)
    names = "margin-left", "margin-top", "width", "height"
    left, top, across, deep = (number(style.get(name), unit=0.75) for name in names)
    is_line = any(str(name).endswith("connectortype") for name in shape.attrib)
    return _Shape(left, left + across, top + deep, is_line)

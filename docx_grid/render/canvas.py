"""The canvas that draws SVG. It builds a tree, so that text can only ever be text."""

import base64
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from lxml import etree

from docx_grid.content.fonts import is_monospaced
from docx_grid.content.metrics import RunFormat
from docx_grid.units import decimal

_SVG = "http://www.w3.org/2000/svg"
_PICTURES = {b"\x89P": "png", b"\xff\xd8": "jpeg", b"GI": "gif", b"BM": "bmp"}
_LIFTS = {"sup": 0.33, "sub": -0.1}  # in ems


class SvgCanvas:
    """A `Canvas` that collects what is drawn on it as SVG elements.

    `draw_table` draws a nested table's scene on a canvas, at a position.
    """

    def __init__(self, draw_table: Callable[["SvgCanvas", float, float, Any], None]) -> None:
        self._root = self._group = etree.Element(f"{{{_SVG}}}svg", nsmap={None: _SVG})
        self._draw_table = draw_table
        self.is_reversed = False  # black text is drawn in white

    def finished(self, x: float, y: float, width: float, height: float) -> str:
        """Return the drawing as a complete SVG that shows the given rectangle."""
        size = {"width": f"{decimal(width, 2)}pt", "height": f"{decimal(height, 2)}pt"}
        self._root.attrib.update(size)
        self._root.set("viewBox", " ".join(decimal(length, 2) for length in (x, y, width, height)))
        self._root.set("style", "background:#fff;white-space:pre")
        return etree.tostring(self._root, encoding="unicode")

    def fragment(self) -> str:
        """Return the drawing as SVG with no size and no inline styles.

        This is for a page that places the shapes, and whose security policy forbids those styles.
        """
        etree.strip_attributes(self._root, "style")
        return etree.tostring(self._root, encoding="unicode")

    def add(self, name: str, **attributes: object) -> etree._Element:
        """Add an SVG element. Attributes have `_` for `-`, and any that is None is left out."""
        given = {
            key.replace("_", "-"): decimal(value, 2) if isinstance(value, float) else str(value)
            for key, value in attributes.items()
            if value is not None
        }
        return etree.SubElement(self._group, f"{{{_SVG}}}{name}", given)

    def rectangle(self, x: float, y: float, width: float, height: float, color: str) -> None:
        size = {"width": max(width, 0.0), "height": max(height, 0.0)}
        self.add(
            "rect",
            x=x,
            y=y,
            **size,
            fill=color,
            shape_rendering="crispEdges" if height > 3 else None,
        )

    def text(self, x: float, baseline: float, width: float, text: str, font: RunFormat) -> None:
        """Draw text fitted to its measured width, so that a browser's other font cannot mislead."""
        if not text.strip():
            return
        lines = ["underline"] * font.underline + ["line-through"] * font.strike
        element = self.add(
            "text",
            x=x,
            y=baseline - font.lift - font.size * _LIFTS.get(font.script, 0),
            textLength=max(width, 0.01),
            lengthAdjust="spacingAndGlyphs",
            font_family=font_families(font.font),
            font_size=font.drawn_size,
            font_weight="bold" if font.bold else None,
            font_style="italic" if font.italic else None,
            font_variant="small-caps" if font.small_caps else None,
            text_decoration=" ".join(lines) or None,
            fill="#ffffff" if self.is_reversed and font.color == "#000000" else font.color,
            style="white-space:pre",
        )
        element.text = text.upper() if font.caps else text

    def picture(self, x: float, y: float, width: float, height: float, data: bytes) -> None:
        if kind := _PICTURES.get(data[:2]):
            href = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
            self.add(
                "image", x=x, y=y, width=width, height=height, preserveAspectRatio="none", href=href
            )
        else:  # a chart, a shape, or a format that browsers do not draw
            self.rectangle(x, y, width, height, "#dddddd")

    def table(self, x: float, y: float, layout: Any) -> None:
        is_reversed = self.is_reversed
        self._draw_table(self, x, y, layout)
        self.is_reversed = is_reversed

    @contextmanager
    def turned(self, x: float, y: float, degrees: int) -> Iterator[None]:
        outer = self._group
        self._group = self.add("g", transform=f"translate({x:.2f} {y:.2f}) rotate({degrees})")
        yield
        self._group = outer


def font_families(font: str) -> str:
    """Return a CSS `font-family` value for a font, with a generic family to fall back on."""
    is_serif = re.search("times|cambria|georgia|garamond|book|palatino|roman", font, re.I)
    generic = "monospace" if is_monospaced(font) else "serif" if is_serif else "sans-serif"
    name = re.sub(r"[^\w -]", "", font)
    return f"'{name}', {generic}"

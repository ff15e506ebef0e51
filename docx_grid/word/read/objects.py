"""Reads the pictures, equations and symbols in a line of text."""

import re

from docx_grid.content.math import NOTHING, Formula
from docx_grid.word.xml import RELATIONSHIPS, Element, W, local, number

EMU = 1 / 12700  # points
# What the usual characters of Symbol and Wingdings look like; any other is taken as a square.
_SYMBOLS = {0xB7: "•", 0xFC: "✓", 0xFB: "✗", 0xB1: "±", 0xB0: "°", 0xA3: "≤", 0xB3: "≥", 0x6D: "μ"}


def size_of(drawing: Element) -> tuple[float, float] | None:
    """Return the width and height of an inline picture or shape, or None if it floats."""
    for element in drawing.iter():
        name = local(element)
        if name == "anchor":
            return None
        if name == "inline":
            extent = element.find("{*}extent")
            sizes = [0 if extent is None else number(extent.get(k), unit=EMU) for k in ("cx", "cy")]
            return max(sizes[0], 0), max(sizes[1], 0)
        if "width" in (style := css_of(element)):
            size = css_length(style["width"]), css_length(style.get("height", ""))
            return None if style.get("position") == "absolute" else size
    return None


def css_of(shape: Element) -> dict[str, str]:
    """Return the style attribute of a VML shape as a dictionary."""
    return dict(re.findall(r"(?<![\w-])([\w-]++)\s*+:\s*+([^;]*[^;\s])", shape.get("style", "")))


def css_length(text: str) -> float:
    """Return a VML length in points. A bare number counts pixels."""
    return max(number(text.removesuffix("px"), unit=0.75), 0.0)


def image_link(drawing: Element) -> str | None:
    """Return the id of the relationship to a drawing's first image, if it has one."""
    for image in drawing.iter("{*}blip", "{*}imagedata"):
        return image.get(f"{{{RELATIONSHIPS}}}embed") or image.get(f"{{{RELATIONSHIPS}}}id")
    return None


def symbol_of(element: Element) -> str:
    """Return a character that looks like a w:sym, for measuring and drawing it."""
    code = element.get(W + "char", "")
    return _SYMBOLS.get(int(code, 16) & 0xFF, "□") if re.fullmatch("[0-9A-Fa-f]+", code) else "□"


def formula_of(element: Element) -> Formula:
    """Return the shape of an Office Math expression, as far as its size depends on it."""
    name = local(element)
    if name == "t":
        return Formula("text", text=element.text or "")
    children = [inner for inner in element if not local(inner).endswith(("Pr", "del"))]
    parts = tuple(map(formula_of, children))
    named = dict(zip(map(local, children), parts, strict=True))
    base, lower, upper = (named.get(key, NOTHING) for key in ("e", "sub", "sup"))
    if name == "f":
        return Formula("fraction", (named.get("num", NOTHING), named.get("den", NOTHING)))
    if name in ("sSub", "sSup", "sSubSup", "sPre"):
        return Formula("scripts", (base, lower, upper))
    if name == "nary":
        return Formula(
            "row", (Formula("scripts", (Formula("text", text="∑ "), lower, upper)), base)
        )
    if name == "rad":
        return Formula("root", (base,))
    if name == "d":
        return Formula("row", (Formula("text", text="("), *parts, Formula("text", text=")")))
    is_stack = name in ("m", "eqArr", "limLow", "limUpp") or (name == "oMathPara" and parts[1:])
    return Formula("stack" if is_stack else "row", parts)

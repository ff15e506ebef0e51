"""Parses and compares colours, which inside docx-grid are always `#rrggbb`."""

import colorsys
import re

from docx_grid.errors import StyleError, suggestion

_PART = r"([0-9]*\.[0-9]+|[0-9]+)(%|deg|°)?"
_HSB = rf"(?:hs[bv]\()? *{_PART}[ ,]+{_PART}[ ,]+{_PART} *\)?"


def parse_color(text: str) -> str:
    """Parse a colour given in hexadecimal, by its CSS name or as `hsb(...)` into `#rrggbb`."""
    name = text.strip().lower()[:80]
    if re.fullmatch(r"#?[0-9a-f]{6}", name):
        return "#" + name[-6:]
    if re.fullmatch(r"#[0-9a-f]{3}", name):
        return "#" + "".join(digit * 2 for digit in name[1:])
    if hsb := re.fullmatch(_HSB, name):
        hue, saturation, brightness = (_fraction(hsb[n], hsb[n + 1], n == 1) for n in (1, 3, 5))
        if max(hue, saturation, brightness) <= 1:
            rgb = colorsys.hsv_to_rgb(hue % 1, saturation, brightness)
            return "#" + bytes(round(part * 255) for part in rgb).hex()
    import webcolors

    if name in webcolors.names():
        return str(webcolors.name_to_hex(name))
    hint = f" {suggestion(name, webcolors.names())}" if name.isalpha() else ""
    raise StyleError(
        f"{text[:40]!r} is not a colour. Write #rrggbb, a CSS name, or hsb(210, 40%, 80%).{hint}"
    )


def _fraction(number: str, unit: str | None, is_hue: bool) -> float:
    """Return one part of an HSB colour as a fraction from 0 to 1.

    Bare numbers up to 1 are fractions, as in Beach's thesis; larger ones have the usual unit.
    """
    amount = float(number)
    if not unit and amount <= 1:
        return amount
    return amount / (360 if is_hue and unit != "%" else 100)


def is_light(color: str) -> bool:
    return _brightness(color) > 186


def automatic_color(fill: str) -> str:
    """Return Word's automatic text colour on a fill: white where black could not be read."""
    return "#ffffff" if fill and _brightness(fill) < 76 else "#000000"


def _brightness(color: str) -> float:
    red, green, blue = bytes.fromhex(color[1:])
    return 0.299 * red + 0.587 * green + 0.114 * blue

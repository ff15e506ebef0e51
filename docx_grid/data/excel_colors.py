"""Resolves a workbook's colours to `#rrggbb`: plain, indexed and theme ones, with their tints."""

import colorsys
import re
from typing import Any

from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.xml.functions import fromstring

# In the order of a cell's `theme`, which has each light colour before the dark one.
_OFFICE_THEME = {
    "lt1": "ffffff", "dk1": "000000", "lt2": "e7e6e6", "dk2": "44546a", "accent1": "4472c4",
    "accent2": "ed7d31", "accent3": "a5a5a5", "accent4": "ffc000", "accent5": "5b9bd5",
    "accent6": "70ad47", "hlink": "0563c1", "folHlink": "954f72",
}  # fmt: skip
_NAMED = ("black", "white", "red", "green", "blue", "yellow", "magenta", "cyan")
_FIRST_OF_PALETTE = 8  # the index of [Color 1]
# The share of a cell that each pattern inks. Any other light one inks a quarter, and a dark half.
_INKED = {"solid": 1, "darkGray": 0.75, "gray125": 0.125, "gray0625": 0.0625}


class Palette:
    """The colours of one workbook. Each method returns "" for an automatic colour, or none."""

    def __init__(self, book: Any) -> None:
        self._indexed = list(book._colors or COLOR_INDEX)[:64]  # the rest are the system's
        theme = fromstring(book.loaded_theme) if book.loaded_theme else None
        self._theme = [_theme_color(theme, name) or usual for name, usual in _OFFICE_THEME.items()]

    def color(self, color: Any) -> str:
        """Return an openpyxl colour as `#rrggbb`, with its tint applied."""
        if color is None or color.type == "auto":
            return ""
        if color.type == "rgb":
            plain = _hex(color.rgb)
        else:
            plain = _nth(self._theme if color.type == "theme" else self._indexed, color.value)
        return _tinted(plain, color.tint) if plain and color.tint else plain

    def fill(self, fill: Any) -> str:
        """Return one colour for a fill. A pattern or a gradient gives the blend of its own."""
        if fill.tagname == "gradientFill":
            stops = [color for stop in fill.stop if (color := self.color(stop.color))]
            return _blend(stops[0], stops[-1], 0.5) if stops else ""
        if not fill.patternType:
            return ""
        share = _INKED.get(fill.patternType, 0.25 if fill.patternType.startswith("light") else 0.5)
        # openpyxl gives a colour that is left out as 00000000.
        paper = "" if fill.bgColor.value == "00000000" else self.color(fill.bgColor)
        ink = self.color(fill.fgColor)
        return ink if share == 1 else _blend(ink or "#000000", paper or "#ffffff", share)

    def named(self, name: str) -> str:
        """Return the colour that a number format names, such as `Red` or `Color 10`."""
        if name.lower() in _NAMED:
            return _nth(list(COLOR_INDEX), _NAMED.index(name.lower()))
        found = re.fullmatch(r"Color (\d{1,2})", name)
        return _nth(self._indexed, int(found[1]) - 1 + _FIRST_OF_PALETTE) if found else ""


def _theme_color(theme: Any, name: str) -> str:
    color = None if theme is None else theme.find(f".//{{*}}clrScheme/{{*}}{name}/*")
    return "" if color is None else _hex(color.get("lastClr") or color.get("val", ""))


def _nth(colors: list[str], index: int) -> str:
    return _hex(colors[index]) if 0 <= index < len(colors) else ""


def _hex(text: str) -> str:
    return "#" + text[-6:].lower() if re.fullmatch("[0-9A-Fa-f]{6}", text[-6:]) else ""


def _tinted(color: str, tint: float) -> str:
    """Darken or lighten a colour, as ECMA-376 18.8.19 has it."""
    hue, light, saturation = colorsys.rgb_to_hls(
        *(channel / 255 for channel in bytes.fromhex(color[1:]))
    )
    light = light * (1 + tint) if tint < 0 else light * (1 - tint) + tint
    return "#" + bytes(round(e * 255) for e in colorsys.hls_to_rgb(hue, light, saturation)).hex()


def _blend(ink: str, paper: str, share: float) -> str:
    pairs = zip(bytes.fromhex(ink[1:]), bytes.fromhex(paper[1:]), strict=True)
    return "#" + bytes(round(a * share + b * (1 - share)) for a, b in pairs).hex()

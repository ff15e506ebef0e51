"""Replaces references to a document's theme with the colours and fonts that they stand for."""

import colorsys
import re

from lxml import etree

from docx_grid.word.document import Document
from docx_grid.word.styles.borders import color_of, hex_of
from docx_grid.word.xml import Element, W, child, local

_FONTS = {
    "asciiTheme": "ascii",
    "hAnsiTheme": "hAnsi",
    "eastAsiaTheme": "eastAsia",
    "cstheme": "cs",
}
_COLOR = W + "themeColor", W + "themeTint", W + "themeShade"
_FILL = W + "themeFill", W + "themeFillTint", W + "themeFillShade"
# ECMA-376, 17.15.1.20: the attribute of w:clrSchemeMapping for a name, and what it usually holds.
_MAPPED = {
    "text1": ("t1", "dark1"), "text2": ("t2", "dark2"),
    "background1": ("bg1", "light1"), "background2": ("bg2", "light2"),
}  # fmt: skip
_IN_SCHEME = {
    "dark1": "dk1", "dark2": "dk2", "light1": "lt1", "light2": "lt2",
    "hyperlink": "hlink", "followedHyperlink": "folHlink",
}  # fmt: skip
_ROUNDING = 3  # in each of red, green and blue: by so much Word's own tints differ from ours


def resolve_theme(root: Element, document: Document) -> None:
    """Replace theme colours and fonts under `root` with their values, to suit any theme."""
    update_colors(root, document)
    for fonts in root.iter(W + "rFonts"):
        for themed, slot in _FONTS.items():
            name = fonts.attrib.pop(W + themed, "")
            if name and (family := document.cascade.settings.font(f"+{name!s}")):
                fonts.set(W + slot, family)
    etree.strip_attributes(root, *_COLOR, *_FILL)


def update_colors(root: Element, document: Document) -> None:
    """Set the colour saved beside each theme reference to its value in this document's theme."""
    theme = document.package.first("theme")
    scheme = None if theme is None else theme.find(".//{*}clrScheme")
    mapping = child(document.package.first("settings"), "clrSchemeMapping")
    for element in root.iter(W + "*"):
        plain = "val" if local(element) == "color" else "color"
        for keys, target in ((_COLOR, plain), (_FILL, "fill")):
            name, tint, shade = (element.get(key, "") for key in keys)
            if name and (color := _scheme_color(name, scheme, mapping)):
                _put_color(element, W + target, _adjusted(color, tint, shade))


def _scheme_color(name: str, scheme: Element | None, mapping: Element | None) -> str:
    key, name = _MAPPED.get(name, (name, name))
    name = name if mapping is None else mapping.get(W + key, name)
    slots = () if scheme is None else scheme
    given = [color for slot in slots if local(slot) == _IN_SCHEME.get(name, name) for color in slot]
    return color_of(given[0].get("lastClr") or given[0].get("val"), "") if given else ""


def _adjusted(color: str, tint: str, shade: str) -> str:
    """Return a colour with a theme tint or shade applied.

    Both act on lightness, and a tint outranks a shade (ECMA-376, 17.3.2.6).
    """
    if not re.fullmatch("[0-9A-Fa-f]{1,2}", tint or shade):
        return color
    share = int(tint or shade, 16) / 255
    hue, light, saturation = colorsys.rgb_to_hls(*(n / 255 for n in bytes.fromhex(color[1:])))
    parts = colorsys.hls_to_rgb(hue, light * share + (1 - share if tint else 0), saturation)
    return "#" + bytes(round(part * 255) for part in parts).hex()


def _put_color(element: Element, attribute: str, color: str) -> None:
    """Set the colour that Word saves beside a theme's name for it, unless it is right already."""
    saved = color_of(element.get(attribute), "")
    pairs = zip(bytes.fromhex(saved[1:]), bytes.fromhex(color[1:]), strict=False)
    if not saved or any(abs(old - new) > _ROUNDING for old, new in pairs):
        element.set(attribute, hex_of(color))

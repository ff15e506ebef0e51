"""Gives the characters of symbol fonts their meaning in Unicode."""

import re

from docx_grid.word.xml import Element, W

# Adobe's Symbol encoding, from 0x20 and from 0xA0. Pieces of large brackets are left out.
_LOW = (
    " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
    "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
)
_HIGH = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑"
_FONTS = {
    "symbol": {**dict(enumerate(_LOW, 0x20)), **dict(enumerate(_HIGH, 0xA0)), 0xF1: "⟩", 0xF2: "∫"},
    "wingdings": {
        **dict(enumerate("●❍■□◻❑❒", 0x6C)), **dict(enumerate("✗✓☒☑", 0xFB)),
        **dict(enumerate("←→↑↓", 0xDF)), 0x78: "☒", 0x9F: "•", 0xA1: "○", 0xA7: "▪", 0xA8: "☐",
        0xAB: "★",
    },
}  # fmt: skip
_PRIVATE = 0xF000  # where Word puts the characters of such fonts


def symbol_text(symbol: Element) -> str | None:
    """Return the character of a w:sym, if its font is known."""
    if not re.fullmatch("[0-9A-Fa-f]{1,4}", code := symbol.get(W + "char", "")):
        return None
    if known := _FONTS.get(symbol.get(W + "font", "Symbol").casefold()):
        return known.get(int(code, 16) & 0xFF)
    return chr(int(code, 16)) if 0xFF < int(code, 16) < 0xD800 else None


def in_unicode(text: str, font: str) -> str:
    """Return the text of a run in a font, with what it shows if that is a symbol font."""
    known = _FONTS.get(font.casefold(), {})
    signs = (known.get(ord(sign) - _PRIVATE) or known.get(ord(sign), sign) for sign in text)
    return "".join(signs) if known else text

"""Classifies characters by script, which decides their font, their width and where lines break."""

import re
import unicodedata

IDEOGRAPHS = "\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
HANGUL = "\u1100-\u11ff\u3130-\u318f\uac00-\ud7af"
_EAST_ASIAN = f"{IDEOGRAPHS}{HANGUL}\u2e80-\u33ff\ufe30-\ufe6f\uff00-\uffef"
_UNSPACED = "\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff"  # Thai, Lao, Tibetan, Myanmar, Khmer
_COMPLEX = f"\u0590-\u0dff{_UNSPACED}\ufb1d-\ufdff\ufe70-\ufefc"

# Kept as strings: compiling classes this large costs more than formatting a small table.
EAST_ASIAN = f"[{_EAST_ASIAN}]"
COMPLEX = f"[{_COMPLEX}]"
NEEDS_DICTIONARY = f"[{_EAST_ASIAN}{_UNSPACED}]"
_NOT_WESTERN = re.compile("[^\x00-\u058f\u1e00-\u2e7f]")
_KNOWN = {"✓": 0.749, "☐": 0.861, "❏": 0.885}  # in Segoe UI Symbol
_KNOWN |= {"\u2002": 0.5, "\u2003": 1.0, "\u2004": 0.334, "\u2005": 0.25, "\u2006": 0.167}
_KNOWN |= {"\u2009": 0.2, "\u200a": 0.125, "\u202f": 0.28}


def has(script: str, text: str) -> bool:
    """Tell whether text has any character of a non-Western script, given as a regex class."""
    return not text.isascii() and bool(_NOT_WESTERN.search(text) and re.search(script, text))


def is_ambiguous(character: str) -> bool:
    """Tell whether a character is drawn full width in East Asian text, and narrow elsewhere."""
    return unicodedata.east_asian_width(character) == "A" and not character.isalpha()


def is_invisible(character: str) -> bool:
    """Tell whether a character has no width, as combining marks and controls have none."""
    # Word prints a literal soft hyphen, so that one has a width.
    return unicodedata.category(character) in ("Mn", "Me", "Cf", "Cc") and character != "\xad"


def is_pictograph(character: str) -> bool:
    """Tell whether Word takes a character from Segoe UI Symbol or Emoji if the font lacks it."""
    is_symbol = "\u2190" <= character <= "\u21ff" or "\u2300" <= character <= "\u2bff"
    return is_symbol or "\U0001f000" <= character <= "\U0001faff"


def estimated_advance(character: str) -> float:
    """Estimate the width in ems, on the wide side, of a character that no font at hand has."""
    if character in _KNOWN:
        return _KNOWN[character]
    if character >= "\U0001f000" and not character.isalpha():
        return 1.4  # emoji
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0 if character.isalpha() or has(EAST_ASIAN, character) else 1.4
    if "\u0590" <= character <= "\u08ff" or "\ufb1d" <= character <= "\ufefc":
        return 0.52  # Hebrew, and Arabic in its joined forms
    return 0.65 if character.isalnum() else 0.9

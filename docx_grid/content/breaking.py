"""Finds where a line of text may break.

Latin text breaks at spaces and after dashes, as in Word. A dash next to a digit is no place to
break: that would split a date, a range or a negative number.
"""

import re

from docx_grid.content import scripts

_DASHES = "\\-\u2010\u2012-\u2014"
_BLANKS = " \u2002-\u2006\u2008-\u200b"
_GAP = re.compile(
    rf"[{_BLANKS}\t{_DASHES}](?:"  # a leading class lets the search skip quickly over letters
    rf"(?<=[{_BLANKS}])(?:[{_BLANKS}]+|(?<!\d.)|(?!\d{{3}}\b))"  # but not the space in "12 500"
    r"|(?<=\t)(?=\t\t)|(?<=\t\t\t)"  # and within a run of tabs, which may be longer than the line
    rf"|(?<=[^ ({_DASHES}][{_DASHES}])[{_DASHES}]*(?=[^ \d.,;:)\]{_DASHES}]))"
)
PADDING = " \t\t\t"  # what the indented source of an XML file leaves in converted text
_DASH_IN_NUMBER = re.compile(rf"[{_DASHES}](?=\d)")
_SEAM = re.compile(r"[/\\?|]+(?=[^\d/\\])")
LONGEST_WORD = 24  # characters; an address no longer than this is cheap to keep whole
_LONG = re.compile(rf"[!-,.-~]{{{LONGEST_WORD + 1},}}")
_TECHNICAL = re.compile(r"[_/\\@=#&:.]\w|[a-z][A-Z]|\d[A-Za-z]")
SPACES = " \u3000\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u200b"


def word_starts(text: str) -> list[int]:
    """Return the offsets in a text at which a line may start, 0 among them."""
    if scripts.has(scripts.NEEDS_DICTIONARY, text):
        return _by_icu(text)
    starts = [0, *map(re.Match.end, _GAP.finditer(text))]
    if len(starts) > 1 and starts[-1] == len(text):
        starts.pop()
    return starts


def seams(text: str, start: int, end: int) -> list[int]:
    """Return the offsets at which LibreOffice breaks a path or URL too long for any line."""
    return [seam.end() for seam in _SEAM.finditer(text, start, end)]


def has_address(text: str) -> bool:
    """Tell whether text holds a long URL, path or identifier, which is no word and no amount."""
    return any(
        _TECHNICAL.search(word) and word.lower() != word.upper() for word in _LONG.findall(text)
    )


def dashes_before_digits(text: str, start: int, end: int) -> list[int]:
    """Return the offsets at which Word breaks a date, range or negative number at a line's end."""
    return [dash.end() for dash in _DASH_IN_NUMBER.finditer(text, start, end)]


def _by_icu(text: str) -> list[int]:
    from icu4py.breakers import LineBreaker

    latin = {gap.end() for gap in _GAP.finditer(text)}
    starts, offset = [0], 0
    for piece in LineBreaker(text, "en"):  # its own offsets count UTF-16 units
        offset += len(piece)
        pair = text[offset - 1 : offset + 1]
        if offset < len(text) and (offset in latin or _breaks_without_space(pair)):
            starts.append(offset)
    return starts


def _breaks_without_space(pair: str) -> bool:
    # Korean is written with spaces, and Word keeps its words whole.
    is_korean = scripts.has(f"[{scripts.HANGUL}]", pair)
    return scripts.has(scripts.NEEDS_DICTIONARY, pair) and not is_korean

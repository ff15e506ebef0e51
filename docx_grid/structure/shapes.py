"""Reduces an entry's text to its shape, so that one pattern reads the amounts of every script.

A shape is as long as its text. Each digit but zero is 1, each character of a currency is $, and
each character of a word such as "to" between two figures is RANGE.
"""

import re
import unicodedata
from functools import cache, lru_cache

from docx_grid.lexicon import Words, currencies

RANGE = "\ue000"
STRAY = "\ue001"  # a space after the separator of a sum of money's thousands: $500, 000
_SAME = {
    "٪": "%",
    "˚": "°",
    "℃": "°",
    "〜": "~",
    "‐": "-",
    "‑": "-",
    "‒": "–",
    "\u200e": " ",
    "\u200f": " ",
    "，": "，",
}
_RANGES = Words("range")
_BETWEEN = re.compile(r"(?:(?<=[\d%] )|(?<=\d)(?![A-Za-z]))[^\W\d][^\d$]{0,7}?(?= \$*[-−]?\d|\d)")
_WORD = re.compile(r"[A-Z]{1,3}\$|[SB]/\.?|[^\W\d_]+(?:\.[^\W\d_]+)?\.?")
# "TOP 10", "RM 4" and "Q1" are names. Before a figure, most currencies need one that is like money.
_PLAIN = frozenset("USD EUR GBP CHF JPY CNY CAD AUD SEK NOK DKK INR kr Rs Rp S/ B/".split())  # noqa: SIM905
_MONEY = re.compile(r"\s?[-−(]?(?:\d{3}|\d+[.,' \xa0]\d\d|0$)")
_MUCH_LIKE_MONEY = re.compile(r"\s?(?:\d{3,}[.,]\d\d|\d+[.,]00|\d{1,3}(?:[, ]\d{3})+(?:\.\d\d)?)$")


class _Characters(dict[int, str]):
    """A table for `str.translate`, which asks Unicode about each character when it first comes."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        if character in _SAME:
            character = _SAME[character]
        elif character.isdecimal():
            character = "1" if int(character) else "0"
        elif unicodedata.category(character) == "Sc":
            character = "$"
        elif unicodedata.decomposition(character).startswith(("<wide>", "<small>")):
            character = unicodedata.normalize("NFKC", character)[0]
        self[code] = character
        return character


_CHARACTERS = _Characters()


def shape_of(text: str) -> str:
    """Return a text with its digits, currencies and range words reduced to placeholders.

    A long table has few such shapes, so what is found in one is worth keeping.
    """
    return _with_words(text.translate(_CHARACTERS))


@lru_cache(maxsize=8192)
def _with_words(shape: str) -> str:
    if len(shape) > 40 and "\n" not in shape:
        return shape
    if "1" not in shape and "0" not in shape:
        is_sign = shape.rstrip(".") in _PLAIN or re.fullmatch(r"[A-Z]{1,3}\$", shape)
        return "$" * len(shape) if is_sign else shape
    shape = _BETWEEN.sub(_range, _WORD.sub(_currency, shape))
    return re.sub(r"(?<=\d)[,'’] (?=\d{3}(?!\d))", "'" + STRAY, shape) if shape[0] == "$" else shape


def _range(word: re.Match[str]) -> str:
    is_apart = not word[0].isascii() or word.string[word.end()] == " " or word[0] == "to"
    return RANGE * len(word[0]) if is_apart and _RANGES.matches(word[0]) else word[0]


def _currency(word: re.Match[str]) -> str:
    name, before, after = (
        word[0].rstrip("."),
        word.string[: word.start()],
        word.string[word.end() :],
    )
    if name in _PLAIN or name.endswith("$"):
        is_one = True
    elif name not in _names():
        is_one = False
    elif len(name) == 1 and name.isascii():
        is_one = not before and bool(_MUCH_LIKE_MONEY.match(after))
    else:
        is_one = before.rstrip()[-1:].isdigit() or bool(_MONEY.match(after))
    return "$" * len(word[0]) if is_one else word[0]


@cache
def _names() -> frozenset[str]:
    """Return the currencies' names. Those that are no codes are typed in any case: USh, Ush."""
    names = [*currencies(), *Words("currency").written]
    local = (name for name in names if len(name) > 2 and not name.isupper())
    return frozenset(names).union(*((n.capitalize(), n.upper()) for n in local))

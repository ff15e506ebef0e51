"""Defines every attribute: where it may stand, and the values that it takes.

Attributes are kept as their author wrote them, so that they can be written back unchanged, and are
parsed when a table is styled.
"""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import Any

from docx_grid.characters import FORBIDDEN
from docx_grid.errors import StyleError, located, suggestion
from docx_grid.grid.model import Attributes, Stroke
from docx_grid.grid.paint import SIDES
from docx_grid.style.colors import parse_color
from docx_grid.units import AtMost, Length, decimal, parse_length

Parser = Callable[[str], Any]
Vocabulary = Mapping[str, Parser]
ROLES = (
    "title", "head", "subhead", "group", "body", "error", "total", "summary", "note", "spacer",
)  # fmt: skip
HEADINGS = ("head", "subhead")  # the roles of rows whose entries head columns
ALTERNATIVE_TEXT = ("alt-title", "alt-text")  # the attributes that a screen reader reads out
_SPELLINGS = {"centre": "center", "middle": "center"}


def _one_of(*words: str, otherwise: Parser | None = None) -> Parser:
    def parse(text: str) -> Any:
        word = _SPELLINGS.get(text.strip().lower(), text.strip().lower())
        if word in words:
            return word
        try:
            if otherwise:
                return otherwise(text)
            raise StyleError(f"{text[:40]!r} is not one of its values.")
        except StyleError as error:
            raise StyleError(f"{error} {suggestion(word, words)}") from None

    return parse


def _flag(text: str) -> bool:
    return _one_of("true", "false", "yes", "no", "1", "0")(text) in ("true", "yes", "1")


def _count(text: str) -> int:
    if not re.fullmatch(r" *[0-9]{1,6} *", text):
        raise StyleError(f"{text[:40]!r} is not a count. Write a whole number, 0 or more.")
    return int(text)


def _name(text: str) -> str:
    if not text.strip() or not text.isprintable() or len(text) > 255:
        raise StyleError(f"{text[:40]!r} is not a name. Write 1 to 255 printable characters.")
    return text.strip()


def _text(text: str) -> str:
    if bad := FORBIDDEN.search(text):
        raise StyleError(f"the text has the character {bad[0]!r}, which no document can hold.")
    return text


def _character(text: str) -> str:
    if len(text) != 1 or not text.isprintable():
        raise StyleError(f"{text[:40]!r} is not a single character.")
    return text


def _size(text: str) -> Length:
    size = parse_length(text, percent=True)
    if not 1 <= size.points(em=10, whole=10) <= 400:
        raise StyleError(f"{text[:40]!r} is no size for type. Write 1pt to 400pt.")
    return size


def _size_or_limit(text: str) -> Length:
    limit = re.fullmatch(r"(?i)\s*up to (.*)", text)
    return AtMost(*_size(limit[1])) if limit else _size(text)


def _line_spacing(text: str) -> Length:
    """Parse a line spacing: a bare number is a multiple, kept in `em`, and a length is exact."""
    spacing = parse_length(text)
    if not spacing.amount:
        raise StyleError("lines need a height. Write a multiple such as 1.15, or 12pt.")
    return parse_length(text + "em") if text.strip()[-1].isdigit() else spacing


def _bearoffs(text: str) -> dict[str, Length]:
    """Parse one to four cell margins, in the order of CSS: top, right, bottom, left."""
    lengths = [parse_length(word) for word in re.sub(r"(?<=\d) +(?=[a-z])", "", text).split()]
    if not 1 <= len(lengths) <= 4:
        raise StyleError("write one to four lengths: top, right, bottom, left.")
    top, right, bottom, left = (lengths * 4)[:4] if len(lengths) != 3 else (*lengths, lengths[1])
    return {f"bearoff-{s}": v for s, v in zip(SIDES, (top, left, bottom, right), strict=True)}


def _rule_weight(text: str) -> float:
    weight = parse_length(text).points(em=10)
    if weight > 12:
        raise StyleError(f"{text[:40]!r} is heavier than Word can draw. Write 12pt or less.")
    return weight


_share = partial(parse_length, percent=True)

ENTRY: Vocabulary = {
    "align": _one_of("left", "center", "right", "justify", "decimal", "character", "point", "auto"),
    "character": _character,
    "decimal": _one_of(".", ","),
    "set-align": _one_of("left", "center", "right", "point"),
    "valign": _one_of("top", "center", "bottom", "baseline", "last-baseline", "point"),
    "set-valign": _one_of("top", "center", "bottom", "point"),
    "bearoff": _bearoffs,
    **{f"bearoff-{side}": parse_length for side in SIDES},
    "background": _one_of("none", otherwise=parse_color),
    "font": _name,
    "east-asian-font": _name,
    "size": _size_or_limit,
    "weight": _one_of("normal", "bold"),
    "slant": _one_of("upright", "italic"),
    "color": parse_color,
    "space-before": parse_length,
    "space-after": parse_length,
    "paragraph-gap": parse_length,
    "line-spacing": _line_spacing,
    "indent-left": parse_length,
    "indent-right": parse_length,
    "indent-first": partial(parse_length, signed=True),
    "runover": parse_length,
    "wrap": _flag,
    "leader": _one_of("none", "dots", "dashes", "line"),
}
ROW: Vocabulary = {
    **ENTRY,
    "height": parse_length,
    "min-height": parse_length,
    "role": _one_of(*ROLES),
    "divider": _one_of("none", "space", "rule"),
}
COLUMN: Vocabulary = {
    **ENTRY,
    "width": _share,
    "min-width": _share,
    "max-width": _share,
    "numeric": _flag,
    "role": _one_of("body", "spacer", "prefix", "suffix"),
}
TABLE: Vocabulary = {
    **ENTRY,
    "style": _name,
    "precedence": _one_of("row", "column"),
    "width": _one_of("keep", "fit", "full", otherwise=_share),
    "position": _one_of("keep", "auto", "left", "center", "right"),
    "equal-columns": _one_of("none", "all", "body", "numbers", otherwise=_flag),
    "min-size": _size,
    "repeat-head": _flag,
    "split-rows": _flag,
    "keep-caption": _flag,
    "caption-and-notes": _flag,
    "too-wide": _one_of("warn", "landscape", "split", "auto"),
    "continued": _name,
    "direction": _one_of("ltr", "rtl"),
    "keep-together": parse_length,
    "group-indent": parse_length,
    "row-gap": parse_length,
    "text-gap": parse_length,
    "kind": _one_of("data", "layout"),
    "doubts": _flag,
    "head-rows": _count,
    "foot-rows": _count,
    "stub-columns": _count,
    **dict.fromkeys(ALTERNATIVE_TEXT, _text),
}
LEGEND: Vocabulary = {name: ENTRY[name] for name in ("size", "weight", "slant", "line-spacing")}
STROKE: Vocabulary = {
    "weight": _rule_weight,
    "color": parse_color,
    "pattern": _one_of("solid", "double", "dashed", "dotted"),
}
SHEET_RULE: Vocabulary = {**STROKE, "gap": parse_length}
_PARAGRAPH: Vocabulary = {"style": _name, "align": _one_of("left", "center", "right", "justify")}
_EXTENT: Vocabulary = {"width": parse_length, "height": parse_length}
NODES: Mapping[str, Vocabulary] = {
    "Text": _PARAGRAPH,
    "Math": _PARAGRAPH,
    "Picture": {**_PARAGRAPH, **_EXTENT, "src": str, "alt": str},
    "Blank": {**_EXTENT, "depth": parse_length, "point": parse_length},
}


def checked(given: Mapping[str, object], vocabulary: Vocabulary) -> dict[str, str]:
    """Check attributes from XML, TOML or Python, and return them as text.

    Raises `StyleError` unless every name and value is valid.
    """
    attributes = {}
    for key, value in given.items():
        name = str(key).replace("_", "-")
        if name not in vocabulary:
            raise StyleError(f"{key!r} is not an attribute here. {suggestion(name, vocabulary)}")
        with located(name):
            attributes[name] = _as_text(value)
            _parsed(vocabulary[name], attributes[name])
    return attributes


def values(attributes: Attributes, vocabulary: Vocabulary) -> dict[str, Any]:
    """Parse checked attributes into typed values, with `bearoff` spelled out side by side."""
    found = {name: _parsed(vocabulary[name], text) for name, text in attributes.items()}
    return {**found.pop("bearoff", {}), **found}


def stroke_of(attributes: Mapping[str, object]) -> Stroke:
    """Check a rule's weight, colour and pattern, and return them as a stroke."""
    return Stroke(**values(checked(attributes, STROKE), STROKE))


@lru_cache(maxsize=4096)
def _parsed(parser: Parser, text: str) -> Any:
    return parser(text)


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if hasattr(value, "emu") and hasattr(value, "pt"):  # a python-docx Length, which is an int
        return f"{decimal(value.pt)}pt"
    if isinstance(value, int | float) and abs(value) < 1e9:
        return decimal(value)
    if isinstance(value, str):
        return value
    raise StyleError("this takes a word, a length or a number. Put a word or length in quotes.")

"""Reads the values of the few CSS properties that say something about a table's meaning."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from tinycss2.color4 import parse_color

from docx_grid.content.fonts import is_symbolic
from docx_grid.data.markup.text import Style

Tokens = list[Any]  # of tinycss2, without white space
_Values = dict[str, Any]

_EMS = {"em": 1, "rem": 1, "px": 1 / 16, "pt": 1 / 12, "pc": 1, "in": 6, "cm": 2.36, "mm": 0.236}
_EMS |= {"ex": 0.5, "ch": 0.5}
_LINES = {"solid", "double", "dashed", "dotted"}
_DISPLAYS = {"none": "hidden", "block": "block", "inline": "inline", "inline-block": "inline"}
_RISE = 0.25  # in ems: text that is moved less is only nudged
_INDENTS = ("padding-left", "margin-left", "text-indent")


def significant(tokens: Iterable[Any]) -> Tokens:
    """Return the tokens without white space and comments."""
    return [token for token in tokens if token.type not in ("whitespace", "comment")]


def declared(name: str, value: Tokens) -> _Values:
    """Return what one declaration sets. One that is not understood sets nothing, as CSS asks."""
    return PROPERTIES[name](value)


def style_of(values: Mapping[str, Any]) -> Style:
    """Return the style that an element's winning declarations add up to."""
    return Style(
        frozenset(mark for mark in ("b", "i", "u", "s", "sup", "sub") if values.get(mark)),
        frozenset(mark for mark in ("b", "i") if values.get(mark) is False),
        indent=sum(values.get(name, 0.0) for name in _INDENTS),
        **{name: values[name] for name in Style._fields if name in values},
    )


def _words(value: Tokens) -> set[str]:
    return {token.lower_value for token in value if token.type == "ident"}


def _color(token: Any) -> str | None:
    """Return a colour as it shows on white, "" for none, or None for what is no colour."""
    if token.type == "ident" and token.lower_value in ("windowtext", "initial"):
        return "#000000"
    color = parse_color(token)
    if color is None or isinstance(color, str) or color.space not in ("srgb", "hsl", "hwb"):
        return None
    parts = (min(max(part or 0, 0), 1) for part in color.to("srgb").coordinates)
    shown = bytes(round(255 * (1 - color.alpha * (1 - part))) for part in parts)
    return f"#{shown.hex()}" if color.alpha else ""


def _text_color(value: Tokens) -> _Values:
    color = "" if "inherit" in _words(value) else _color(value[0])
    return _unread(value) if color is None else {"color": color}


def _background(value: Tokens) -> _Values:
    if any(token.type == "function" and "gradient" in token.lower_name for token in value):
        return {"loss": "a bar or a gradient"}
    if _words(value) & {"none", "inherit", "initial", "unset"} and len(value) == 1:
        return {"fill": ""}
    color = next((found for found in map(_color, value) if found is not None), None)
    return _unread(value) if color is None else {"fill": color}


def _unread(value: Tokens) -> _Values:
    name = value[0].lower_name if value[0].type == "function" else ""
    is_color = name in ("lab", "lch", "oklab", "oklch", "color", "color-mix")
    return {"loss": f"a colour given by {name}()"} if is_color else {}


def _weight(value: Tokens) -> _Values:
    numbers = [token.value for token in value if token.type == "number" and token.value >= 100]
    if _words(value) & {"bold", "bolder"} or any(number >= 600 for number in numbers):
        return {"b": True}
    return {"b": False if numbers or _words(value) & {"normal", "lighter", "initial"} else None}


def _slant(value: Tokens) -> _Values:
    words = _words(value)
    return {"i": True if words & {"italic", "oblique"} else False if "normal" in words else None}


def _family(value: Tokens) -> _Values:
    name = value[0].value if value[0].type in ("ident", "string") else ""
    return (
        {"loss": f"the font {name[:40]}, whose letters are symbols,"} if is_symbolic(name) else {}
    )


def _decoration(value: Tokens) -> _Values:
    return {"u": "underline" in _words(value), "s": "line-through" in _words(value)}


def _ems(token: Any) -> float:
    ems = token.value * _EMS.get(token.lower_unit, 0) if token.type == "dimension" else 0.0
    return float(min(max(ems, -99), 99))


def _raised(value: Tokens) -> _Values:
    words, rise = _words(value), _ems(value[0])
    return {"sup": "super" in words or rise >= _RISE, "sub": "sub" in words or rise <= -_RISE}


def _left(name: str, value: Tokens) -> _Values:
    """Read the left one of up to four lengths."""
    return {name: _ems(value[min(3 if len(value) > 3 else 1, len(value) - 1)])}


def _border(sides: tuple[str, ...], value: Tokens) -> _Values:
    is_thin = any(token.type in ("number", "dimension") and not token.value for token in value)
    return dict.fromkeys(sides, bool(_words(value) & _LINES) and not is_thin)


def _content(value: Tokens) -> _Values:
    return {"content": "".join(token.value for token in value if token.type == "string")}


PROPERTIES: Mapping[str, Callable[[Tokens], _Values]] = {
    "color": _text_color,
    "background": _background,
    "background-color": _background,
    "background-image": lambda value: {k: v for k, v in _background(value).items() if k == "loss"},
    "font": lambda value: _weight(value) | _slant(value),
    "font-weight": _weight,
    "font-style": _slant,
    "font-family": _family,
    "text-decoration": _decoration,
    "text-decoration-line": _decoration,
    "vertical-align": _raised,
    "display": lambda value: {"display": _DISPLAYS.get(min(_words(value), default=""), "")},
    "visibility": lambda value: {"is_invisible": bool(_words(value) & {"hidden", "collapse"})},
    "white-space": lambda value: {"keeps_lines": any("pre" in word for word in _words(value))},
    "content": _content,
    **{name: partial(_left, name) for name in _INDENTS},
    "padding": partial(_left, "padding-left"),
    "margin": partial(_left, "margin-left"),
    "border": partial(_border, ("rule_above", "rule_below")),
    "border-top": partial(_border, ("rule_above",)),
    "border-bottom": partial(_border, ("rule_below",)),
}

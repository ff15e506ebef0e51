"""Parses the small part of TeX's notation that a Math node is written in."""

import re
import unicodedata

from docx_grid import limits
from docx_grid.content.math import NOTHING, Formula
from docx_grid.errors import StyleError, suggestion

_GREEK = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma
    tau upsilon phi chi psi omega"""
SYMBOLS = {
    "times": "×", "cdot": "·", "pm": "±", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠",
    "neq": "≠", "approx": "≈", "infty": "∞", "sum": "∑", "prod": "∏", "int": "∫", "to": "→",
    "in": "∈", "partial": "∂", "log": "log", "ln": "ln", "exp": "exp", "sin": "sin", "cos": "cos",
    "left": "", "right": "", ",": "\u2009", " ": " ", "{": "{", "}": "}", "%": "%", "_": "_",
}  # fmt: skip
SYMBOLS |= {
    spelled: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda')}")
    for name in _GREEK.split()
    for spelled, case in ((name, "SMALL"), (name.title(), "CAPITAL"))
}
_ACCENTS = {"bar": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_COMMANDS = {"frac": ("fraction", 2), "sqrt": ("root", 1)}


def parse_formula(text: str) -> Formula:
    """Parse an equation written in TeX's notation into a tree."""
    tokens = re.findall(r"\\[A-Za-z]+|\\.|\S", text)[::-1]
    formula = _row(tokens, 0)
    if tokens:
        raise StyleError("the formula has a } too many. Remove it.")
    return formula


def _row(tokens: list[str], depth: int) -> Formula:
    parts: list[Formula] = []
    while tokens and tokens[-1] != "}":
        part = _scripted(tokens, depth)
        if parts and parts[-1].kind == part.kind == "text":
            part = Formula("text", text=parts.pop().text + part.text)
        parts.append(part)
    return Formula("row", tuple(parts))


def _scripted(tokens: list[str], depth: int) -> Formula:
    base, scripts = _item(tokens, depth), {"_": NOTHING, "^": NOTHING}
    while tokens and tokens[-1] in scripts:
        mark = tokens.pop()
        scripts[mark] = _item(tokens, depth)
    is_bare = set(scripts.values()) == {NOTHING}
    return base if is_bare else Formula("scripts", (base, *scripts.values()))


def _item(tokens: list[str], depth: int) -> Formula:
    limits.FORMULA_NESTING.check(depth)
    if not tokens or tokens[-1] == "}":
        raise StyleError("the formula ends too soon. Give each ^, _ and \\frac its arguments.")
    token = tokens.pop()
    if token == "{":
        inside = _row(tokens, depth + 1)
        if not tokens:
            raise StyleError("the formula has a { that is not closed. Add a }.")
        tokens.pop()
        return inside
    if not token.startswith("\\"):
        return Formula("text", text=token.replace("-", "−"))
    if token[1:] in _ACCENTS:
        return _accented(_item(tokens, depth + 1), token)
    if token == "\\sqrt" and tokens[-1:] == ["["]:
        raise StyleError("only square roots are known in formulas. Write a power, as in x^{1/3}.")
    if token[1:] in _COMMANDS:
        kind, count = _COMMANDS[token[1:]]
        return Formula(kind, tuple(_item(tokens, depth + 1) for _ in range(count)))
    if token[1:] not in SYMBOLS:
        hint = suggestion(token[1:], [*SYMBOLS, *_COMMANDS, *_ACCENTS])
        raise StyleError(f"{token[:40]} is not known in formulas. {hint}")
    return Formula("text", text=SYMBOLS[token[1:]])


def _accented(base: Formula, accent: str) -> Formula:
    letter = base.parts[0] if len(base.parts) == 1 else base
    if len(letter.text) != 1:
        raise StyleError(f"{accent} goes over one letter, as in {accent}{{x}}.")
    return Formula("text", text=letter.text + _ACCENTS[accent[1:]])

"""Parses constraints, which are chains of linear equalities and inequalities.

constraint = sum, relation, sum, { relation, sum }
sum        = product, { ("+" | "-"), product }
product    = factor, { ("*" | "/"), factor }
factor     = { "-" | "+" }, ( number, [ unit | name ] | name | "(", sum, ")" )
name       = line | "page" | function, "(", ( heading | integer, [ ",", integer ] ), ")"
"""

import re
from functools import lru_cache
from typing import NamedTuple

from docx_grid import limits
from docx_grid.errors import ConstraintError, suggestion
from docx_grid.grid.region import Axis
from docx_grid.units import POINTS_PER

LAST = -1  # the line that `Cn` and `Rm` name
FUNCTIONS = {
    "width": (Axis.COLUMNS, "size"), "height": (Axis.ROWS, "size"),
    "left": (Axis.COLUMNS, "start"), "top": (Axis.ROWS, "start"),
    "right": (Axis.COLUMNS, "end"), "bottom": (Axis.ROWS, "end"),
    "V": (Axis.COLUMNS, "set"), "H": (Axis.ROWS, "set"),
}  # fmt: skip
_RELATIONS = {
    "=": "=",
    "==": "=",
    "<=": "<=",
    "≤": "<=",
    "<": "<=",
    ">=": ">=",
    "≥": ">=",
    ">": ">=",
}
_TOKEN = re.compile(
    r"""\s*(?:(?P<number>[0-9]+\.?[0-9]*|\.[0-9]+)|(?P<name>[A-Za-z_][A-Za-z_0-9]*|%)
    |(?P<heading>"[^"]*"|'[^']*'|“[^”]*”)|(?P<sign>[<>=]=|[-−+*×/(),=<>≤≥])|(?P<end>\Z)|(?P<bad>.))""",
    re.VERBOSE | re.DOTALL,
)
_LARGEST = 1e6


class Term(NamedTuple):
    """A length in a constraint that the table or its page decides, such as a column's width."""

    kind: str  # line, size, start, end, set, page or em; "point" is the constant
    axis: Axis = Axis.COLUMNS
    where: int | str | tuple[int, int] = 0  # a line, a heading, or two lines


POINT, PAGE, EM = Term("point"), Term("page"), Term("em")
Sum = dict[Term, float]


class Comparison(NamedTuple):
    """One equality or inequality, in which `difference` stands in `relation` to zero."""

    difference: Sum
    relation: str


class Constraint(NamedTuple):
    """A parsed constraint: its text, and the comparisons in its chain."""

    text: str
    comparisons: list[Comparison]
    offsets: dict[Term, int]  # where each term is first written


class _Token(NamedTuple):
    kind: str
    text: str
    offset: int


@lru_cache(maxsize=1024)
def parse(text: str) -> Constraint:
    """Parse a constraint, or raise `ConstraintError` with the place of the mistake."""
    limits.CONSTRAINT_LENGTH.check(len(text))
    return _Parser(" ".join(text.split())).constraint()


def mistake(text: str, offset: int, message: str) -> ConstraintError:
    """Return an error that quotes a constraint, with a caret under `offset`."""
    start = max(offset - 60, 0)
    return ConstraintError(f"{message}\n  {text[start : offset + 60]}\n  {' ' * (offset - start)}^")


def combined(first: Sum, second: Sum, factor: float) -> Sum:
    """Return `first + factor * second`, for two linear sums."""
    return {term: first.get(term, 0) + factor * second.get(term, 0) for term in first | second}


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = [
            _Token(kind, found[kind].replace("−", "-") if kind == "sign" else found[kind], at)
            for found in _TOKEN.finditer(text)
            if (kind := found.lastgroup or "") and (at := found.start(kind)) >= 0
        ][::-1]
        self._offsets: dict[Term, int] = {}
        self._depth = 0

    def constraint(self) -> Constraint:
        comparisons, left = [], self._sum()
        while self._peek().text in _RELATIONS:
            relation, right = _RELATIONS[self._take().text], self._sum()
            comparisons.append(Comparison(combined(left, right, -1), relation))
            left = right
        if self._peek().kind != "end" or not comparisons:
            hint = " Decimals take a point." if self._peek().text == "," else ""
            raise self._mistake(self._peek(), f"expected +, -, *, /, =, <= or >=.{hint}")
        return Constraint(self._text, comparisons, self._offsets)

    def _sum(self) -> Sum:
        total = self._product()
        while self._peek().text in ("+", "-"):
            sign = -1 if self._take().text == "-" else 1
            total = combined(total, self._product(), sign)
        return total

    def _product(self) -> Sum:
        product = self._factor()
        while self._peek().text in ("*", "×", "/"):
            operator, factor = self._take(), self._factor()
            if operator.text != "/" and product.keys() == {POINT}:
                product, factor = factor, product
            if factor.keys() != {POINT}:
                message = "this is not linear. Multiply or divide by a plain number only."
                raise self._mistake(operator, message)
            if operator.text == "/" and abs(factor[POINT]) < 1 / _LARGEST:
                raise self._mistake(operator, "this divides by zero.")
            scale = 1 / factor[POINT] if operator.text == "/" else factor[POINT]
            product = self._bounded(combined({}, product, scale), operator)
        return product

    def _factor(self) -> Sum:
        sign = 1
        while self._peek().text in ("+", "-"):
            sign *= -1 if self._take().text == "-" else 1
        token = self._take()
        if token.kind == "number":
            unit = self._name(self._take()) if self._peek().kind == "name" else {POINT: 1.0}
            return self._bounded(combined({}, unit, sign * float(token.text)), token)
        if token.kind == "name" and token.text not in (*POINTS_PER, "%"):
            return combined({}, self._name(token), sign)
        if token.text != "(":
            raise self._mistake(token, "expected a number, a grid line such as C1, or a bracket.")
        self._depth += 1
        limits.CONSTRAINT_NESTING.check(self._depth)
        inside = self._sum()
        self._expect(")")
        self._depth -= 1
        return combined({}, inside, sign)

    def _name(self, token: _Token) -> Sum:
        units = {"%": {PAGE: 0.01}, "page": {PAGE: 1.0}, "em": {EM: 1.0}}
        if token.text in POINTS_PER:
            return {POINT: POINTS_PER[token.text]}
        if token.text in units:
            return units[token.text]
        term = self._term(token)
        self._offsets.setdefault(term, token.offset)
        return {term: 1.0}

    def _term(self, token: _Token) -> Term:
        if token.text in FUNCTIONS:
            axis, kind = FUNCTIONS[token.text]
            return Term(kind, axis, self._argument())
        line = re.fullmatch(r"([CR])([0-9]{1,9}|[nm])|([VH])([0-9]{1,9})", token.text, re.I)
        if not line:
            names = [*FUNCTIONS, *POINTS_PER, "em", "page", "C1", "R1"]
            raise self._mistake(token, f"unknown name. {suggestion(token.text, names)}")
        axis = Axis.COLUMNS if token.text[0] in "CVcv" else Axis.ROWS
        if line[3]:
            return Term("set", axis, (int(line[4]), int(line[4]) + 1))
        return Term("line", axis, int(line[2]) if line[2].isdigit() else LAST)

    def _argument(self) -> str | tuple[int, int]:
        self._expect("(")
        where: str | tuple[int, int]
        if self._peek().kind == "heading":
            where = self._take().text[1:-1]
        else:
            start = self._integer()
            has_end = self._peek().text == "," and self._take()
            where = (start, self._integer() if has_end else start + 1)
        self._expect(")")
        return where

    def _integer(self) -> int:
        token = self._take()
        if token.kind != "number" or not token.text.isdigit():
            raise self._mistake(token, 'expected a grid line\'s number, or a "heading" in quotes.')
        return int(token.text[:9])

    def _bounded(self, value: Sum, token: _Token) -> Sum:
        if not all(abs(factor) <= _LARGEST for factor in value.values()):
            raise self._mistake(token, "this number is too large. Stay below a million.")
        return value

    def _expect(self, text: str) -> None:
        if (token := self._take()).text != text:
            raise self._mistake(token, f"expected {text!r}.")

    def _peek(self) -> _Token:
        return self._tokens[-1]

    def _take(self) -> _Token:
        return self._tokens.pop() if len(self._tokens) > 1 else self._tokens[0]

    def _mistake(self, token: _Token, message: str) -> ConstraintError:
        return mistake(self._text, token.offset, message)

"""Writes a number in the way of the figures that stand in its column."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from docx_grid.structure.amounts import figure_in
from docx_grid.structure.values import amount_in

_SIGNS = re.compile(r"[-−–+<>≤≥~≈()]")
_WIDE = Context(prec=700, rounding=ROUND_HALF_UP)  # holds any float, and rounds as Excel does


class Form(NamedTuple):
    """The notation of one figure: its prefix, suffix, decimals, grouping and sign."""

    prefix: str  # such as "$"
    suffix: str  # such as " %"
    decimals: int
    grouping: str | None  # None if it is too small to show
    negative: str | None  # a minus sign or "("; None if it is not negative
    has_plus: bool


def form_of(text: str, separator: str) -> Form | None:
    """Return the form of an entry that is one number in plain notation."""
    amount, figure = amount_in(text, separator), figure_in(text, separator)
    if not amount or not figure or amount.kind != "number" or re.search(r"\d", text[figure[3] :]):
        return None
    _, start, point, end = figure
    before, whole = text[:start], text[start:point]
    gap = re.search(r"\D", whole)
    sign = re.search("[-−–(]", before)
    return Form(
        _SIGNS.sub("", before).lstrip(),
        text[end:].removesuffix(amount.mark).replace(")", "").rstrip(),
        max(end - point - 1, 0),
        gap[0] if gap else "" if len(whole) > 3 else None,
        sign[0] if sign else None,
        "+" in before,
    )


class ColumnFormat:
    """Writes numbers in the notation of a column. `others` is the notation of the whole table."""

    def __init__(self, texts: Sequence[str], separator: str, others: "TableFormat") -> None:
        self.separator = separator
        forms = [form for text in texts if (form := form_of(text, separator))]
        shapes = Counter(form[:3] for form in forms)
        self._usual = max(forms, key=lambda form: shapes[form[:3]], default=None)
        self._most_decimals = max((form.decimals for form in forms), default=0)
        self._grouping = _commonest(form.grouping for form in forms)
        self._minus = _commonest(form.negative for form in forms) or others.minus
        self._has_plus = any(form.has_plus for form in forms)
        self._others = others
        self._has_bound = any(text.startswith("<") for text in texts)

    def text(self, value: Decimal, old: str, default: str, is_share: bool = False) -> str:
        """Write a number that takes the place of `old`; or give `default`, if nothing shows how.

        With `is_share`, 0.25 is 25%.
        """
        own = form_of(old, self.separator)
        if not (form := own or self._usual) or (not own and amount_in(old, self.separator)):
            return default
        value = value * 100 if is_share and "%" in form.suffix else value
        needed = max(-int(value.normalize().as_tuple().exponent), 0)
        decimals = max(needed, form.decimals) if needed <= self._most_decimals else form.decimals
        unit = Decimal(1).scaleb(-decimals)
        if self._has_bound and 0 <= value < unit:
            return f"<{self._written(unit, form, default)}"
        return self._written(value.quantize(unit, context=_WIDE), form, default)

    def _written(self, value: Decimal, form: Form, default: str) -> str:
        known = (form.grouping, self._grouping, self._others.grouping)
        usual = "" if default.lstrip("-−").partition(".")[0].isdigit() else ","
        grouping = next((gap for gap in known if gap is not None), usual)
        if grouping == self.separator:
            grouping = "." if grouping == "," else ","
        digits = f"{value.copy_abs():,f}".translate({44: grouping, 46: self.separator})
        text = form.prefix + digits + form.suffix
        if value < 0:
            minus = form.negative or self._minus
            return f"({text})" if minus == "(" else minus + text
        return "+" * (self._has_plus and value > 0) + text


class TableFormat(NamedTuple):
    """The grouping and minus sign of a table's figures, for a column whose own do not show them."""

    grouping: str | None
    minus: str


def table_format(columns: Iterable[tuple[Sequence[str], str]]) -> TableFormat:
    """Find what columns share, given the texts and the decimal separator of each."""
    forms = [form for texts, point in columns for text in texts if (form := form_of(text, point))]
    # A column of years shows no separator, and says nothing about amounts.
    grouping = _commonest(form.grouping or None for form in forms)
    return TableFormat(grouping, _commonest(form.negative for form in forms) or "−")


def are_shares(numbers: Sequence[Decimal], percentages: Sequence[Decimal]) -> bool:
    """Tell whether new numbers are fractions of 1, by comparing them with the old percentages."""
    new, old = (max(map(abs, values), default=0) for values in (numbers, percentages))
    return math.log10(old / new) > 1 if new and old else new <= 1


def _commonest(values: Iterable[str | None]) -> str | None:
    counts: Mapping[str, int] = Counter(value for value in values if value is not None)
    return max(counts, key=counts.__getitem__, default=None)

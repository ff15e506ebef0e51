"""Reads what an amount is worth, given the decimal separator of its column."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from docx_grid.structure.amounts import figure_in, separator_of

_EXPONENT = re.compile(r"(?:[eE]|\s?[×x·]\s?10\^?)([-+−–⁻⁺]?[\d⁰¹²³⁴-⁹]{1,3})(?!\d)")
_MINUS = "-−–－‐‑‒⁻"
_MARK = re.compile(r"(?:\s?[*†‡§¶∗⁎#\ufffc⁰¹²³⁴-⁹ᵃ-ᵛ][,*†‡§¶∗⁎#⁰¹²³⁴-⁹ᵃ-ᵛ]*|\++|\s(?:ns|NS))$")


class Amount(NamedTuple):
    """The value of an entry's first figure, with the signs, unit and mark around it."""

    value: Decimal  # with the decimals that were written; 7.4% is 7.4
    kind: str  # "number"; or "pair", "margin", "interval" or "ratio" if more figures follow
    prefix: str  # such as "$" or "<"
    suffix: str  # a unit such as "%", or the further figures
    mark: str  # of significance or of a note; a raised mark is a star for each character
    is_bracketed: bool

    @property
    def rounding(self) -> Decimal:
        """Return the most that rounding may have changed the value: half its last place."""
        return Decimal(5).scaleb(int(self.value.as_tuple().exponent) - 1)


@lru_cache(maxsize=4096)
def amount_in(text: str, separator: str, brackets_negate: bool = True) -> Amount | None:
    """Parse an entry's text as an amount. Words, dashes and several lines give None."""
    if "\n" in text or not (figure := figure_in(text, separator)):
        return None
    kind, start, point, end = figure
    before, after = text[:start], text[end:]
    whole, fraction = (re.sub(r"\D", "", part) for part in (text[start:point], text[point:end]))
    value = Decimal(f"0{whole}.{fraction}")
    if power := _EXPONENT.match(after):
        digits = unicodedata.normalize("NFKC", power[1].lstrip(_MINUS))
        value = value.scaleb(-int(digits) if power[1][0] in _MINUS else int(digits))
        after = after[power.end() :]
    mark = found[0] if (found := _MARK.search(after)) else ""
    after = after.removesuffix(mark)
    is_bracketed = kind == "number" and bool(re.search(r"[(\[（]", before))
    is_loss = is_bracketed and brackets_negate and "[" not in before
    if value and (is_loss or any(sign in before for sign in _MINUS)):
        value = value.copy_negate()
    prefix = re.sub(rf"[{_MINUS}+(\[（]", "", before).strip()
    suffix = re.sub(r"[)\]）]", "", after) if is_bracketed else after
    return Amount(value, kind, prefix, suffix.strip(), mark.strip(), is_bracketed)


def value_of(text: str) -> Decimal | None:
    """Return what a heading is worth, which has no column to give it a separator."""
    amount = amount_in(text, separator_of([text]) or ".")
    return amount.value if amount else None

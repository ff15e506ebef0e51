"""Chooses one precision for a column of numbers, and writes them."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from docx_grid.lexicon.headings import names_numbers

Figure = int | float | Decimal

_MOST_DECIMALS = 6
_MOST_TYPED, _MOST_STATED = 9, 18  # decimals that a float and a Decimal have, unless computed
_NOISE = 1e-13  # the relative error that a few operations on floats leave
# How programs name such columns, besides the ways in which people do.
_KEY = re.compile(
    r"^(?:id|year|no\.|nr\.?|#)(?: |$)(?!to |on |over )|(?<= )number$"
    r"|(?:^| )(?<!per )(?:key|account)$"
)
_P_VALUE = re.compile(r"p|p ?-?val(?:ue)?s?|pr? ?\(?>.*|p-?(?:adj|unc)")
_BOUND = re.compile(r"\[0\.\d+|0\.\d+\]|(?:.* )?(?:ci|conf)[ .](?:low|lower|high|upp|upper)")
_ESTIMATE = re.compile(r"coef\.?|estimate|mean|(?:mean )?se|std[ .]?err(?:or|\.)?")
_COORDINATE = re.compile(r"lat|latitude|lon|lng|longitude")


class NumberFormat(NamedTuple):
    """The decimals and grouping with which a column's numbers are written."""

    decimals: int | None  # None for scientific notation
    grouping: str = ","
    is_probability: bool = False

    def text(self, value: Figure) -> str:
        """Write a number in this format, with a true minus sign."""
        if value in (math.inf, -math.inf):
            return "∞" if value > 0 else "−∞"
        if self.is_probability and value < 0.001:
            return "<0.001"
        if self.decimals is None:
            return f"{value:.2e}".replace("-", "−") if value else "0"
        # A long integer would lose digits on its way through float.
        exact = Decimal(value) if isinstance(value, int) and abs(value) > 1e15 else value
        return f"{exact:z{self.grouping}.{self.decimals}f}".replace("-", "−")


def number_format(values: Sequence[Figure], heading: str, is_label: bool) -> NumberFormat:
    """Choose the format for a column of numbers, from its values and its heading."""
    words = _words(heading)
    finite = [value for value in values if value not in (math.inf, -math.inf)]
    if _P_VALUE.fullmatch(words) and all(0 <= value <= 1 for value in values):
        exact = _exact_decimals(finite)
        if exact is None or exact > 2:
            return NumberFormat(3, is_probability=True)
    is_coordinate = bool(_COORDINATE.fullmatch(words))
    if is_coordinate and _exact_decimals(finite, _MOST_TYPED) is None:
        return NumberFormat(_MOST_DECIMALS)  # a tenth of a metre
    keeps_all = is_label or is_coordinate
    is_bare = is_label or names_identifiers(heading) or are_years(finite)
    return NumberFormat(_decimals(finite, keeps_all), "" if is_bare else ",")


def names_identifiers(heading: str) -> bool:
    """Tell whether a heading stands over numbers that are names, such as codes or years."""
    return bool(_KEY.search(words := _words(heading))) or names_numbers(words)


def estimates_among(headings: Sequence[str]) -> list[int]:
    """Return the columns of a confidence interval, with those of its estimate and error."""
    words = list(map(_words, headings))
    if not any(map(_BOUND.fullmatch, words)):
        return []
    return [n for n, e in enumerate(words) if _BOUND.fullmatch(e) or _ESTIMATE.fullmatch(e)]


def are_years(values: Sequence[object]) -> bool:
    """Tell whether there are values, and all are whole numbers from 1800 to 2200."""
    return bool(values) and all(
        isinstance(value, int | float) and 1800 <= value <= 2200 and value == int(value)
        for value in values
    )


def _words(heading: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", heading).strip().casefold()


def _decimals(values: Sequence[Figure], keeps_all: bool) -> int | None:
    """Choose the number of decimals, or None for scientific notation.

    Figures that were typed keep all of theirs, and computed ones about three digits.
    """
    are_stated = any(values) and all(isinstance(value, Decimal) for value in values)
    most = _MOST_STATED if are_stated else _MOST_TYPED if keeps_all else _MOST_DECIMALS
    exact = _exact_decimals(values, most)
    if not any(values) or all(isinstance(value, int) for value in values):
        return exact or 0
    sizes = sorted(abs(float(value)) for value in values if value)
    if not 1e-4 <= sizes[-1] < 1e15 and (exact is None or sizes[-1] > 1):
        return None
    if exact is not None and (exact <= 3 or keeps_all or are_stated):
        return exact
    wanted = _significant_decimals(sizes, float(max(values)) - float(min(values)))
    return exact if exact is not None and exact <= wanted + 1 else wanted


def _significant_decimals(sizes: list[float], spread: float) -> int:
    def showing(digits: int, size: float) -> int:
        return digits - 1 - math.floor(math.log10(size))

    # Figures that lie close together must still differ.
    apart = showing(2, spread) if spread > sizes[-1] * 1e-9 else 0
    if 0.1 <= sizes[-1] <= 1 + _NOISE:  # shares and correlations
        return min(max(3, apart), _MOST_DECIMALS)
    shown = [size for size in sizes if size >= 10**-_MOST_DECIMALS]
    middle, small = shown[len(shown) // 2], shown[len(shown) // 10]
    usual = max(showing(4 if middle >= 10 else 3, middle), 0)
    return min(max(usual, min(showing(2, small), usual + 3), apart), _MOST_DECIMALS)


def _exact_decimals(values: Sequence[Figure], most: int = _MOST_DECIMALS) -> int | None:
    """Return the fewest decimals that lose only noise, or None if they are too many."""
    decimals = 0
    for value in values:
        if isinstance(value, Decimal):
            decimals = max(decimals, -int(value.as_tuple().exponent))
        elif isinstance(value, float):
            while decimals <= most and (abs(round(value, decimals) - value) > abs(value) * _NOISE):
                decimals += 1
        if decimals > most:
            return None
    return decimals

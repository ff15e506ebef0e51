"""Parses, converts and rounds lengths. Inside docx-grid every length is a float, in points."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from docx_grid.errors import StyleError

POINTS_PER = {"pt": 1.0, "in": 72.0, "cm": 72 / 2.54, "mm": 72 / 25.4, "pc": 12.0}
LONGEST = 1584.0  # 22 inches: Word holds nothing wider
EPSILON = 1e-6  # lengths closer than this are equal

_LENGTH = re.compile(r"\s*([-+]?(?:[0-9]++\.?[0-9]*|\.[0-9]+))\s*+(pt|in|cm|mm|pc|em|%|)\s*", re.I)


class Length(NamedTuple):
    """A length as its author wrote it."""

    amount: float
    unit: str = "pt"

    def points(self, em: float = 0.0, whole: float = 0.0) -> float:
        """Return the length in points, given the font size and what 100% stands for."""
        if self.unit == "%":
            return self.amount * whole / 100
        return self.amount * (em if self.unit == "em" else POINTS_PER[self.unit])

    def __str__(self) -> str:
        return decimal(self.amount) + self.unit


class AtMost(Length):
    """A font size that is an upper limit: it makes larger type smaller, and leaves the rest."""

    def __str__(self) -> str:
        return "up to " + super().__str__()


class Width(NamedTuple):
    """A preferred width, as a table or cell states it."""

    amount: float
    is_share: bool = False  # of the container, rather than points

    def within(self, whole: float) -> float:
        """Return the width in points, in a container that is `whole` points wide."""
        return self.amount * whole if self.is_share else self.amount


def rounded_widths(widths: Sequence[float]) -> list[float]:
    """Round widths in points to the twentieths of a point that Word can hold.

    Equal widths stay equal, and the total never grows.
    """
    exact = [round(points * 20, 2) for points in widths]
    rounded = {twips: max(int(twips), 1) for twips in exact}
    spare = round(sum(exact)) - sum(rounded[twips] for twips in exact)
    for twips in sorted(rounded, key=lambda twips: -(twips % 1)):
        if twips % 1 and (count := exact.count(twips)) <= spare:
            rounded[twips], spare = rounded[twips] + 1, spare - count
    return [rounded[twips] / 20 for twips in exact]


def are_same_widths(first: Sequence[float], second: Sequence[float]) -> bool:
    """Tell whether two lists of widths are equal, but for another program's rounding."""
    return len(first) == len(second) and all(
        abs(a - b) < 0.2 for a, b in zip(first, second, strict=True)
    )


def decimal(amount: float, places: int = 6) -> str:
    """Write a number without an exponent or trailing zeros."""
    return f"{round(amount, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


def parse_length(text: str, *, percent: bool = False, signed: bool = False) -> Length:
    """Parse a length such as "2.5cm". `percent` and `signed` allow percentages and negatives."""
    match = _LENGTH.fullmatch(text)
    if not match or (match[2] == "%" and not percent):
        raise StyleError(
            f"{text[:40]!r} is not a length. Write a number, with a point for decimals, and one "
            f"of pt, in, cm, mm, pc, em{', %' if percent else ''}; for example 2.5cm."
        )
    length = Length(float(match[1]), match[2].lower() or "pt")
    if length.amount < 0 and not signed:
        raise StyleError(f"{text[:40]!r} is negative. Write a length of zero or more.")
    if abs(length.points(em=12, whole=LONGEST / 6)) > LONGEST:
        raise StyleError(f"{text[:40]!r} is longer than Word allows. Stay within 22in.")
    return length

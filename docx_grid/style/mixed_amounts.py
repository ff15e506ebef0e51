"""Says how plain numbers and headings stand in a column of pairs, such as 7 (3.1%), or margins."""

import re
from collections.abc import Sequence

from docx_grid.structure.amounts import alignment_point
from docx_grid.structure.entries import Entry

_COUNT = re.compile(r"\d{1,3}(?:[,. ]?\d{3})*")
# A currency before a figure, or a word after it that is no letter of significance.
_UNIT = re.compile(r"^[A-Z]*[$€£¥]+| (?![a-h]{1,4}$|(?i:ns)$)[^\W\d_]{2,}$")
_ZIGZAG = 4  # characters by which aligning would widen a column
_UNNOTICED = 2  # characters by which a long bracket may pass the usual ones


class Amounts:
    """Decides how the plain numbers of one column align with its compound amounts.

    Its compounds are its pairs, or failing any, its margins.

    `do_others_align` says whether any column of the table `has_like_counts`.
    """

    def __init__(self, entries: Sequence[Entry], has_errors: bool) -> None:
        kinds = [entry.kind for entry in entries if entry.is_amount]
        self._kind = next((kind for kind in ("pair", "margin") if kind in kinds), None)
        self._compounds = [entry.text for entry in entries if entry.kind == self._kind]
        firsts = [text[: alignment_point(text, ".")] for text in self._compounds]
        spaced = sum(first[-1:].isspace() for first in firsts)
        self.are_close_set = spaced * 2 < len(firsts)  # as 217(31.8%) is
        numbers = [entry.text for entry in entries if entry.kind == "number"]
        self._longest_count = max(map(_digits, filter(_COUNT.fullmatch, numbers)), default=0)
        self._counts = [first.rstrip() for first in firsts if _COUNT.fullmatch(first.rstrip())]
        # A few long brackets push the rest of the compounds to the left of their column.
        rests = sorted(len(a) - len(b) for a, b in zip(self._compounds, firsts, strict=True))
        excess = rests[-1] - rests[(len(rests) - 1) // 2] if rests else 0
        self._excess = excess if excess > _UNNOTICED else 0
        are_counts = all(map(str.isdigit, numbers))
        most = (1 if are_counts else 2 / 3) if self._kind else 1 / 2
        self._are_numbers_odd = not has_errors and kinds.count("number") < len(kinds) * most
        # A bare percentage is not like the count or the mean that starts a pair.
        self.are_shares_odd = (
            self._are_numbers_odd and bool(firsts) and not any("%" in first for first in firsts)
        )

    def has_like_counts(self, more_digits: int = 0) -> bool:
        """Tell whether the column has plain counts, and compounds that start with as long ones."""
        are_counts = bool(self._counts) and len(self._counts) * 3 >= len(self._compounds)
        return (
            are_counts and 0 < self._longest_count <= max(map(_digits, self._counts)) + more_digits
        )

    def set_of_number(
        self, is_count: bool, is_sample_size: bool, do_others_align: bool
    ) -> str | None:
        """Return the kind of amount that a plain number aligns with, or None to centre it.

        It ends where the compounds' first figures end, if it is like those. A sample's size does
        so only where they are pushed to the left.
        """
        if not self._are_numbers_odd:
            return "number"
        if not (is_count and self._kind):
            return self._kind
        # A whole may have a digit more than its parts, and must not stand apart from its row.
        is_alike = self.has_like_counts() or (self.has_like_counts(1) and do_others_align)
        return self._kind if is_alike and (self._excess or not is_sample_size) else None

    def shift_of(self, heading: str, do_others_align: bool) -> int:
        """Return by how many characters a heading should move left, to follow the compounds.

        Long brackets push those aside. A heading follows only if it has the room, and stays over
        any count that is centred.
        """
        needed = max(map(len, heading.split("\n"))) + self._excess + _UNNOTICED
        if not self._excess or needed > max(map(len, self._compounds)):
            return 0
        is_one_set = not self._longest_count or self.set_of_number(True, False, do_others_align)
        return self._excess if is_one_set else 0


def are_unlike(numbers: Sequence[str], separator: str) -> bool:
    """Tell whether numbers have different units, or hardly overlap when aligned on their points."""
    if len(numbers) < 2:
        return False
    points = [alignment_point(text, separator) or 0 for text in numbers]
    after = max(len(text) - point for text, point in zip(numbers, points, strict=True))
    units = {found[0].strip() for text in numbers if (found := _UNIT.search(text))}
    return len(units) > 1 or max(points) + after >= max(map(len, numbers)) + _ZIGZAG


def _digits(count: str) -> int:
    return sum(map(str.isdigit, count))

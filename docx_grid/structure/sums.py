"""Does a table's arithmetic: finds the rows that a total follows from, and checks each column."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from decimal import Decimal
from functools import cache
from itertools import accumulate
from math import isclose
from typing import NamedTuple

from docx_grid.grid.region import Span
from docx_grid.structure.entries import Entry
from docx_grid.structure.values import Amount

FARTHEST = 60  # rows that a sum is looked for in, beyond the total before it
_LONGEST_ACCOUNT = 200  # rows; in a longer table, differences are too slow to try
_LONGEST_MEAN = 20  # rows that are tried for a mean, other than those that it closes
_ZERO = Decimal(0)
_NEAR = Decimal("0.002")  # of a total: a miss that is no matter of chance
_ROUNDED = Decimal("0.01")  # likewise, if rounding explains it


class Check(NamedTuple):
    """One figure of a total, compared with what the figures above it come to."""

    entry: Entry
    stated: Decimal
    computed: Decimal
    rounding: Decimal  # the most by which rounding can make the two differ
    terms: int  # how many of the figures above are not zero

    @property
    def adds_up(self) -> bool:
        """Tell whether the stated and the computed figure agree, allowing for rounding."""
        return abs(self.stated - self.computed) <= self.rounding

    @property
    def miss(self) -> Decimal:
        """Return how far the stated figure is from the computed one, ignoring their signs.

        Accounts often show a sum of costs as negative.
        """
        return abs(abs(self.stated) - abs(self.computed))

    @property
    def is_near(self) -> bool:
        """Tell whether the two figures are so close that chance is unlikely.

        With small counts, being within rounding is not enough.
        """
        size = abs(self.stated)
        return self.miss <= max(size * _NEAR, min(self.rounding, size * _ROUNDED))

    @property
    def digits(self) -> int:
        """Count the significant digits that agree. The more do, the less likely is chance."""
        if not self.is_near or self.terms < 2 or abs(self.stated) in (1, 2):
            return 0
        written = len(self.stated.normalize().as_tuple().digits)
        return min(written, abs(self.stated / self.miss).adjusted()) if self.miss else written


class Total(NamedTuple):
    """A total's row, with the rows that it follows from.

    If no rows give its figures, they are those that it closes, and its checks fail. A column of
    rates or shares fails too: it has a check like any other.
    """

    row: int
    added: tuple[int, ...]
    subtracted: tuple[int, ...]
    is_mean: bool  # of the rows added
    checks: tuple[Check, ...]  # for each of its figures that has any above it


class Sums:
    """Searches a table's body for the rows that a total adds up.

    `numbers` are the body's rows; a place is an index in them.

    `totals` holds the rows that are known to be totals, and may grow from the top down.
    """

    def __init__(
        self,
        rows: Sequence[Sequence[Entry]],
        numbers: Sequence[int],
        totals: Collection[int],
        column_of: Callable[[Span], Span],
        amount_of: Callable[[Entry], Amount | None],
    ) -> None:
        self._rows, self._numbers, self._totals = rows, numbers, totals
        self._column_of, self._amount_of = column_of, amount_of
        self._figures, self._sizes = cache(self._read), cache(self._read_roughly)
        self._terms = cache(self._read_terms)
        self._covered: set[int] = set()  # the rows that a total already stands for

    def _read(self, number: int) -> dict[Span, tuple[Entry, Amount]]:
        return {
            self._column_of(entry.region.columns): (entry, amount)
            for entry in self._rows[number]
            if entry.is_amount and (amount := self._amount_of(entry))
        }

    def _read_terms(self, number: int) -> dict[Span, tuple[Decimal, Decimal]]:
        """Return each of a row's figures with its rounding, which is slow to work out."""
        figures = self._figures(number).items()
        return {column: (amount.value, amount.rounding) for column, (_, amount) in figures}

    def _read_roughly(self, number: int) -> dict[Span, float]:
        """Return a row's figures but its zeros as floats, with which a search is much quicker."""
        figures = self._figures(number).items()
        return {column: float(amount.value) for column, (_, amount) in figures if amount.value}

    def best(self, place: int, is_mean: bool = False, subtracts: bool = False) -> Total:
        """Find the rows that give most of a row's figures; failing any, those that it closes."""
        above = self._above(place)
        closed = self._closed(above)
        tried = [self._total(place, closed, (), is_mean)]
        if not all(check.is_near for check in tried[0].checks):
            subtracts &= len(self._numbers) <= _LONGEST_ACCOUNT
            tried += self._runs(place, above, is_mean)
            tried += self._differences(place, above[:FARTHEST]) if subtracts else ()
        return max(tried, key=_merit)

    def repeats(self, place: int) -> bool:
        """Tell whether a row has the very figures of the row above."""
        return self._sizes(self._numbers[place]) == self._sizes(self._numbers[place - 1])

    def glance(self, place: int) -> int:
        """Count quickly how many of a row's two largest figures are sums of those just above."""
        sizes = self._sizes(self._numbers[place])
        largest = sorted(sizes, key=lambda column: abs(sizes[column]))[-2:]
        above = [n for n in reversed(self._numbers[:place]) if n not in self._covered]
        hits = (self._counts(above, column, sizes[column], 1e-3) for column in largest)
        return sum(map(bool, hits)) if len(largest) > 1 else 0

    def accept(self, total: Total) -> None:
        """Let a total stand for its rows in the totals below it."""
        self._covered.update(total.added, total.subtracted)

    def _above(self, place: int) -> list[int]:
        """List the rows with figures that a total may reach, from the nearest up."""
        start = place
        while (
            start > max(place - _LONGEST_ACCOUNT, 0)
            and self._numbers[start - 1] not in self._totals
        ):
            start -= 1
        is_last = place == len(self._numbers) - 1
        numbers = self._numbers[0 if is_last else max(start - FARTHEST, 0) : place]
        return [number for number in reversed(numbers) if self._figures(number)]

    def _closed(self, above: Sequence[int]) -> Sequence[int]:
        """Return the rows since the last total; or, straight under one, all that none covers."""
        count = next((n for n, number in enumerate(above) if number in self._totals), len(above))
        return above[:count] or [number for number in above if number not in self._covered]

    def _runs(self, place: int, above: Sequence[int], is_mean: bool) -> Iterator[Total]:
        """Try the nearest two rows, the nearest three and so on, with and without the totals."""
        sizes = self._sizes(self._numbers[place]).items()
        kinds = (
            tuple(number for number in above if number not in self._covered),
            tuple(number for number in above if number not in self._totals),
            tuple(number for number in above if number in self._totals),
            tuple(above),
        )
        for numbers in dict.fromkeys(kinds):
            counts = {n for column, size in sizes for n in self._counts(numbers, column, size)}
            for count in range(2, len(numbers[:_LONGEST_MEAN]) + 1) if is_mean else sorted(counts):
                yield self._total(place, numbers[:count], (), is_mean)

    def _counts(
        self, numbers: Sequence[int], column: Span, size: float, leeway: float = float(_ROUNDED)
    ) -> list[int]:
        """List how many of these rows it takes to come to about a size."""
        sums = accumulate([self._sizes(number).get(column, 0.0) for number in numbers])
        low, high = abs(size) * (1 - leeway), abs(size) * (1 + leeway)
        return [
            count
            for count, reached in enumerate(sums, 1)
            if low < abs(reached) < high and count > 1
        ]

    def _differences(self, place: int, above: Sequence[int]) -> Iterator[Total]:
        """Try each earlier row plus or less the row above, and less all those between."""
        totals = [number for number in above if number in self._totals]
        if len(totals) > 1:
            yield self._total(place, totals[1:2], totals[:1])
        sizes, hits = self._sizes(self._numbers[place]), Counter[tuple[int, int]]()
        for column, size in sizes.items():
            values = [self._sizes(number).get(column, 0.0) for number in above]
            for count, between in enumerate(accumulate(values[:-1]), 1):
                for way, other in enumerate((-values[0], values[0], -between)):
                    if isclose(abs(values[count] + other), abs(size), rel_tol=float(_ROUNDED)):
                        hits[count, way] += 1
        for count, way in sorted(key for key in hits if hits[key] * 2 >= len(sizes)):
            subtracted = (above[:1], (), above[:count])[way]
            yield self._total(place, [above[count], *(() if subtracted else above[:1])], subtracted)

    def _total(
        self, place: int, added: Sequence[int], subtracted: Sequence[int], is_mean: bool = False
    ) -> Total:
        row, checks = self._numbers[place], []
        rows = [list(map(self._terms, numbers)) for numbers in (added, subtracted)]
        for column, (entry, own) in self._figures(row).items():
            plus, minus = (
                [figures[column] for figures in side if column in figures] for side in rows
            )
            if terms := plus + minus:
                values, roundings = zip(*terms, strict=True)
                value = sum(values[: len(plus)], _ZERO) - sum(values[len(plus) :], _ZERO)
                count = len(terms) if is_mean else 1
                rounding = sum(roundings, _ZERO) / count + own.rounding
                checks.append(
                    Check(entry, own.value, value / count, rounding, sum(map(bool, values)))
                )
        return Total(row, tuple(sorted(added)), tuple(sorted(subtracted)), is_mean, tuple(checks))


def _merit(total: Total) -> tuple[int, int]:
    """Count the figures that agree, and those that do exactly.

    So many differences are tried that one must give most of the figures. One item with only
    zeros beside it proves little, and counts only if nothing else agrees.
    """
    figures = [check for check in total.checks if check.stated]
    near = [check for check in figures if check.is_near]
    exact = sum(not check.miss for check in near)
    if total.subtracted and len(near) * 2 <= len(figures):
        return 0, 0
    if not any(check.terms > 1 for check in near):
        return 0, int(not total.subtracted and 0 < exact == len(figures))
    return len(near), exact

"""Chooses the usual size of a document's tables, and one smaller size for the crowded ones."""

from collections.abc import Sequence
from statistics import median_high, mode
from typing import NamedTuple

from docx_grid.plan.shared import SetAs
from docx_grid.plan.shrinking import READABLE
from docx_grid.plan.summary import Summary

_MORE_LINES = 1.1  # a table that wraps no more than this in larger type fits as well


class SizeRange(NamedTuple):
    """The best and the largest size of type that suit one table."""

    best: float
    largest: float  # above which more of its words and amounts would break


def usual_size(tables: Sequence[SetAs], settled: Sequence[SetAs]) -> SetAs:
    """Return a table whose full size is the one to share.

    That is the largest which a third of them reach, or of the `settled` ones if there are any.
    It never takes readable type down to a size that is not.
    """
    ranked = sorted(settled or tables, key=lambda table: -table.full)
    usual = ranked[(len(ranked) - 1) // 3]
    readable = (table for table in (*settled, *tables) if table.full >= max(usual.full, READABLE))
    return usual if usual.full >= READABLE else min(readable, key=_full, default=usual)


def size_range(alone: Summary, usual: Summary) -> SizeRange:
    """Find what suits a table, from its plans at its own size and at the usual one."""
    assert alone.choice and usual.choice
    own, shared = alone.choice, usual.choice
    if own.full >= shared.full:
        return SizeRange(shared.size, shared.largest)
    smaller = min(own.size, shared.size)
    if shared.broken > own.broken or usual.is_sound < alone.is_sound:
        return SizeRange(smaller, smaller)
    is_longer = usual.lines > alone.lines * _MORE_LINES or alone.pages <= 1 < usual.pages
    fits_as_well = shared.size == shared.full and not is_longer
    return SizeRange(shared.full if fits_as_well else smaller, shared.largest)


def shared_sizes(
    ranges: Sequence[SizeRange], usual: float, settled: Sequence[SetAs]
) -> list[float]:
    """Give each table the usual size or a smaller one, which is the same wherever it can be."""
    sizes = {suits: usual for suits in ranges if suits.best >= usual}
    known = sorted(table.size for table in settled if table.size < usual)
    smaller = mode(known) if known else None
    while crowded := [suits for suits in ranges if suits not in sizes]:
        if smaller is None:
            wanted = median_high(suits.best for suits in crowded)
            smaller = min(wanted, *(suits.largest for suits in crowded))
        sizes |= {suits: size for suits in crowded if (size := _nearer(suits, usual, smaller))}
        smaller = None
    return [sizes[suits] for suits in ranges]


def _nearer(suits: SizeRange, usual: float, smaller: float) -> float | None:
    """Return whichever of the two sizes suits a table better, or None if neither will do."""
    is_too_small = smaller < READABLE <= suits.best
    if suits.largest >= usual and (is_too_small or usual - suits.best < suits.best - smaller):
        return usual
    return None if is_too_small or smaller > suits.largest else smaller


def _full(table: SetAs) -> float:
    return table.full

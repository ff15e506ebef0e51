"""Lets a column have several alignment sets, one for each kind of amount.

The solver knows one alignment line between two column lines. The largest set stands on it, and each
other set is shifted from it so that all are centred alike, or flush alike.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable

from docx_grid.content.table import FormattedTable
from docx_grid.layout.problem import Aligned, Problem

_SHARES = {"start": 0.0, "center": 0.5, "end": 1.0, "point": 0.5}


def shift_sets(problem: Problem, table: FormattedTable) -> None:
    """Offset the alignment sets that share a column from each other, changing the problem.

    Sets that are flush right share a line wherever they end at the same column line.
    """
    columns: dict[Hashable, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, (entry, cell) in enumerate(zip(problem.entries, table.cells, strict=True)):
        if entry.aligned and cell.alignment_set:
            is_flush = entry.aligned.placement == "end"
            columns[entry.region[3] if is_flush else entry.region.columns][
                cell.alignment_set.kind
            ].append(index)
    for kinds in columns.values():
        lefts = Counter(
            problem.entries[n].region[1] for members in kinds.values() for n in members[:500]
        )
        if len(kinds) > 1 or len(lefts) > 1:
            _shift(problem, sorted(kinds.values(), key=len, reverse=True))


def _shift(problem: Problem, sets: list[list[int]]) -> None:
    reaches = [[one for n in indices if (one := problem.entries[n].aligned)] for indices in sets]
    extents = [(max(e.before for e in own), max(e.after for e in own)) for own in reaches]
    share = _SHARES[reaches[0][0].placement]
    for indices, own, (before, after) in zip(sets, reaches, extents, strict=True):
        shift = share * (extents[0][1] - after) + (1 - share) * (before - extents[0][0])
        for index, reach in zip(indices, own, strict=True):
            shifted = Aligned(reach.before - shift, after + shift, reach.placement, shift)
            problem.entries[index].aligned = shifted

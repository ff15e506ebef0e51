"""Finds the cell edges that lie a few points apart, which a reader sees as one column edge.

Word gives each of them a grid line. The slivers between those are no columns.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from docx_grid.grid.region import Region, Span

_NEAR = 12.0  # points by which edges may differ between cells of any usual width
_FARTHEST = 24.0  # and between wide cells
_NTH = 0.6  # of a cell's width, by which the same edge of like rows may differ
_TWIP = 0.05  # the least width of a grid column


@dataclass(frozen=True)
class Edges:
    """The column lines of a table that lie so close together as to count as one.

    `moves` has the line that stands for each of the rest.
    """

    moves: Mapping[int, int] = field(default_factory=dict)

    def snapped(self, region: Region) -> Region:
        """Return a cell's region as a reader sees it."""
        if not self.moves:
            return region
        top, left, bottom, right = region
        return Region(top, self.moves.get(left, left), bottom, self.moves.get(right, right))

    def is_ragged(self, line: int) -> bool:
        """Tell whether some cells that seem to meet at a column line cross it by a sliver."""
        return line in self.moves.values()

    def closed(self, widths: Sequence[float]) -> list[float]:
        """Return the widths with each sliver's given to the column that it is part of."""
        found = list(widths)
        for line, edge in self.moves.items():
            run = [other for other, own in self.moves.items() if own == edge]
            sliver, column = (line - 1, max(run)) if line > edge else (line, min(run) - 1)
            found[column] += found[sliver] - _TWIP
            found[sliver] = _TWIP
        return found


def edges_of(regions: Sequence[Region], widths: Sequence[float]) -> Edges:
    """Gather the column lines that lie close together, and have no cell between them."""
    spans = {region.columns for region in regions}
    if not any(widths) or spans.issuperset(pairwise(range(len(widths) + 1))):
        return Edges()
    places, ranks = list(accumulate(widths, initial=0.0)), _ranks(regions)
    runs = [(0, 0)]
    for line in sorted({len(widths), *ranks} - {0}):
        first = runs[-1][0]
        is_nth = len(set().union(*(ranks[n] for n in ranks if first <= n <= line))) == 1
        if _is_one_edge((first, line), spans, places, is_nth):
            runs[-1] = first, line
        else:
            runs.append((line, line))
    moves: dict[int, int] = {}
    for first, last in runs:
        edge = last if last == len(widths) else first
        moves |= {line: edge for line in range(first, last + 1) if line != edge}
    return Edges(moves)


def _ranks(regions: Sequence[Region]) -> dict[int, set[tuple[int, int]]]:
    """Return, for each column line, which edge it is in the rows that have it, and of how many."""
    rows: dict[int, set[int]] = defaultdict(set)
    for top, left, bottom, right in regions:
        for row in range(top, bottom):
            rows[row].update((left, right))
    found = defaultdict(set)
    for lines in set(map(frozenset, rows.values())):
        for place, line in enumerate(sorted(lines)):
            found[line].add((place, len(lines)))
    return dict(found)


def _is_one_edge(run: Span, spans: Collection[Span], places: Sequence[float], is_nth: bool) -> bool:
    """Tell whether the gap between two lines is slight, beside the cells that meet there.

    `is_nth` says that they part the same cells of rows that have equally many, which allows more.
    A cell between the lines is the narrowest, and so always keeps them apart.
    """
    first, last = run
    beside = (span for span in spans if any(first <= line <= last for line in span))
    narrowest = min((places[right] - places[left] for left, right in beside), default=0.0)
    leeway = max(
        min(narrowest / 2, _NEAR), min(narrowest / 4, _FARTHEST), narrowest * _NTH * is_nth
    )
    return places[last] - places[first] < leeway

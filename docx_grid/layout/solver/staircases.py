"""Turns entries into the bands of staircases that the optimizer works on.

An entry's staircase lists the widths at which its height drops.
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from docx_grid.content.artwork import Artwork, Step
from docx_grid.content.text import Text
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.min_widths import beside
from docx_grid.layout.problem import MeasuredEntry, Needs, Problem
from docx_grid.layout.rows import baseline_drops
from docx_grid.layout.solver.bands import LONGEST_BAND, Band, Stair, Weighted, group_rows, sampled
from docx_grid.layout.solver.optimize import WidthSpace
from docx_grid.units import EPSILON

# A table with more distinct wrapping rows than this is optimized on an even sample of them.
_BANDS_SEARCHED = 400
# What one more line costs, among layouts of the same height.
_HEADING, _BODY, _LABEL = 1, 20, 80
# What reads badly on two lines: a few characters, one hyphenated word, or a date.
_SHORT = re.compile(r"(?!.{19})(?:.{,10}|\S{,16}|(?=.*\b[12]\d{3}\b).{,18})")


class _Piece(NamedTuple):
    """An entry, reduced to what decides its staircase."""

    columns: Span
    artwork: Artwork
    beside: float
    around: float
    line_cost: int


# A band whose staircases are still to come: its floors, and each piece with its rows in the band.
_Sketch = tuple[tuple[float, ...], tuple[tuple[Span, _Piece], ...]]


class Staircases:
    """Works out how each entry's height falls as its columns get wider."""

    def __init__(self, problem: Problem, floors: Needs, space: WidthSpace) -> None:
        self._problem = problem
        self._floors = floors
        self._drops = baseline_drops([problem.entries[n] for n in problem.entry_index.on_lines])
        self._steps: dict[_Piece, tuple[Step, ...]] = {}
        self._ceilings = space.ceilings(floors)

    def of(self, entry: MeasuredEntry) -> tuple[Step, ...]:
        """Return the widths at which an entry's height drops, its bearoffs included."""
        return self._climb(self._piece(entry))

    def bands(self) -> Weighted:
        """Return the table's bands of rows, each weighted by how many rows are like it.

        Entries that cannot wrap become the least height of their row.
        """
        problem, entry_index = self._problem, self._problem.entry_index
        floors = [
            max(problem.row_floors.get(row, 0.0), entry_index.heights.get((row, row + 1), 0.0))
            for row in range(problem.rows)
        ]
        for index in entry_index.on_lines:
            entry = problem.entries[index]
            if entry.region.extent(Axis.ROWS) == 1:
                height = entry_index.fits[index].height + self._around(entry)
                floors[entry.region.top] = max(floors[entry.region.top], height)
        limits = (
            (span, self._floors[span] - problem.margin + EPSILON) for span in entry_index.columns
        )
        moving = {
            *entry_index.tall,
            *(n for span, width in limits for n in entry_index.wider_than(span, width)),
        }
        entries = map(problem.entries.__getitem__, sorted(moving))
        pieces = [(entry.region.rows, self._piece(entry)) for entry in entries]
        sketches = Counter(self._sketches(pieces, floors))
        bands: dict[Band, float] = {}
        for (heights, group), weight in sampled(sketches, _BANDS_SEARCHED, _bulk).items():
            band = Band(heights, tuple(Stair(p.columns, rows, self._climb(p)) for rows, p in group))
            bands[band] = bands.get(band, 0) + weight
        return bands

    def _sketches(
        self, pieces: list[tuple[Span, _Piece]], floors: list[float]
    ) -> Iterator[_Sketch]:
        near = []
        for (top, bottom), piece in pieces:
            if top // LONGEST_BAND == (bottom - 1) // LONGEST_BAND or bottom - top == 1:
                near.append(((top, bottom), (top, bottom, piece)))
            else:
                yield (sum(floors[top:bottom]),), (((0, 1), piece),)
        for (top, bottom), group in group_rows(near):
            moved = [((start - top, end - top), piece) for start, end, piece in group]
            yield tuple(floors[top:bottom]), tuple(moved)

    def _around(self, entry: MeasuredEntry) -> float:
        return entry.bearoff.top + entry.bearoff.bottom + self._drops.get(entry.region, 0.0)

    def _piece(self, entry: MeasuredEntry) -> _Piece:
        columns, extra = entry.region.columns, beside(entry, self._problem)
        return _Piece(columns, entry.artwork, extra, self._around(entry), _line_cost(entry))

    def _climb(self, piece: _Piece) -> tuple[Step, ...]:
        if piece not in self._steps:
            floor, ceiling = self._floors[piece.columns], self._ceilings[piece.columns]
            steps = piece.artwork.staircase(floor - piece.beside, ceiling - piece.beside)
            self._steps[piece] = tuple(
                Step(width + piece.beside, height + piece.around, lines * piece.line_cost)
                for width, height, lines in steps
            )
        return self._steps[piece]


def _line_cost(entry: MeasuredEntry) -> int:
    segments = entry.artwork.segments if isinstance(entry.artwork, Text) else []
    if len(segments) == 1 and _SHORT.fullmatch(segments[0].text):
        return _LABEL
    return _HEADING if entry.is_heading else _BODY


def _bulk(sketch: _Sketch) -> float:
    return sum([piece.artwork.width for _, piece in sketch[1]])

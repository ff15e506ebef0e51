"""Holds the solver's result: where the grid lines fall, and how each entry fits between them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise
from operator import itemgetter

from docx_grid.content.artwork import Fit
from docx_grid.content.text import Text
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.constraints.bind import BASELINES
from docx_grid.layout.problem import (
    Aligned,
    MeasuredEntry,
    Needs,
    Problem,
    Variable,
    tightest_lines,
)
from docx_grid.layout.rows import baseline_of, fitted

_HAIR = 0.35  # points


@dataclass
class Layout:
    """A solved table: the positions of its grid lines, and how each entry fits."""

    problem: Problem
    columns: list[float]  # grid lines, in points from the table's origin
    rows: list[float]
    fits: list[Fit]  # one for each entry
    row_needs: Needs
    row_sets: dict[Span, Aligned]
    offsets: dict[Variable, float] = field(default_factory=dict)  # of lines the author named
    # An entry on one line and narrower than this, before and after a change, has no say.
    slack: Needs = field(default_factory=dict)

    @property
    def widths(self) -> list[float]:
        return [b - a for a, b in pairwise(self.columns)]

    @property
    def heights(self) -> list[float]:
        return [b - a for a, b in pairwise(self.rows)]

    @property
    def width(self) -> float:
        return self.columns[-1]

    @property
    def height(self) -> float:
        return self.rows[-1]

    @cached_property
    def lines(self) -> int:
        """Count the lines of text in all the entries."""
        return sum(map(itemgetter(1), self.fits))

    @cached_property
    def splits(self) -> int:
        """Count the words that split, and the objects that are cut off."""
        return sum(map(itemgetter(2), self.fits))

    @cached_property
    def column_sets(self) -> dict[Span, Aligned]:
        return self.problem.column_sets()

    def sizes(self) -> dict[Variable, float]:
        """Return the value of every variable that a constraint can name."""
        sizes: dict[Variable, float] = {}
        for axis, tracks, sets in zip(
            Axis, (self.heights, self.widths), (self.row_sets, self.column_sets), strict=True
        ):
            sizes |= {(axis, number): size for number, size in enumerate(tracks)}
            sizes |= {(axis, *span): self.offset(axis, span) for span in sets}
        return sizes

    def offset(self, axis: Axis, span: Span) -> float:
        """Return the distance from a span's first grid line to the line of its alignment set."""
        lines, sets = (self.columns, self.column_sets) if axis else (self.rows, self.row_sets)
        return self.offsets.get((axis, *span), sets[span].offset(lines[span[1]] - lines[span[0]]))

    def room(self, entry: MeasuredEntry) -> float:
        """Return the width inside an entry's bearoffs."""
        between = self.columns[entry.region.right] - self.columns[entry.region.left]
        return between - entry.bearoff.left - entry.bearoff.right

    def room_after_point(self, entry: MeasuredEntry) -> float:
        """Return the width from the line of an entry's alignment set to its right bearoff."""
        shift = entry.aligned.shift or 0.0 if entry.aligned else 0.0
        return self._after_points[entry.region.columns] - shift - entry.bearoff.right

    @cached_property
    def _after_points(self) -> Needs:
        found = {}
        for span, aligned in self.column_sets.items():
            # Flush left with nothing to spare, the widest number could wrap.
            line = max(self.offset(Axis.COLUMNS, span), aligned.before + self.problem.margin / 2)
            after = self.columns[span[1]] - self.columns[span[0]] - line
            # A hair's breadth at the right would cost every number an indent.
            found[span] = aligned.after if 0 < after - aligned.after < _HAIR else after
        return found

    def inset(self, entry: MeasuredEntry) -> float:
        """Return the distance from an entry's left bearoff to its artwork.

        It is 0 for text that aligns itself.
        """
        spare = self.room(entry) - entry.artwork.width
        if entry.aligned:
            return self.offset(Axis.COLUMNS, entry.region.span(Axis.COLUMNS)) - entry.aligned.before
        if isinstance(entry.artwork, Text) or spare < 0:
            return 0.0
        return spare * {"center": 0.5, "right": 1.0}.get(entry.align, 0.0)

    def drop(self, entry: MeasuredEntry, fit: Fit) -> float:
        """Return the distance from an entry's top bearoff to its artwork."""
        span = entry.region.span(Axis.ROWS)
        between = self.rows[span[1]] - self.rows[span[0]]
        if entry.valign in (*BASELINES, "point"):
            line = between / 2 if entry.valign == "point" else self.offset(Axis.ROWS, span)
            return line - baseline_of(entry, self.room(entry), fit.height).before
        spare = max(between - entry.bearoff.top - entry.bearoff.bottom - fit.height, 0)
        return spare * {"center": 0.5, "bottom": 1.0}.get(entry.valign, 0.0)


def at_widths(problem: Problem, widths: Sequence[float], lenient: bool = False) -> Layout:
    """Return the layout that given column widths produce.

    The extra height that a tall cell needs goes to its last row, as in Word.
    """
    lines = [0.0, *accumulate(widths)]
    # Renderers round, so text that fits only to the last twip is taken not to.
    between = {
        (a, b): lines[b] - lines[a] - problem.margin / 8 for a, b in problem.entry_index.columns
    }
    fits, needs, sets = fitted(problem, between, lenient)
    return Layout(problem, lines, tightest_lines(problem.rows, needs), fits, needs, sets)

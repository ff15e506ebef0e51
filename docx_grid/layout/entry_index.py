"""Indexes a table's entries by what is known before any column width is, to save later passes.

Most entries of a long table never wrap, at any width that is tried. Sorted by width within their
columns, they need never be looked at again.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from docx_grid.grid.region import Span

if TYPE_CHECKING:
    from docx_grid.layout.problem import Aligned, Entry

FREE_VALIGNS = ("top", "center", "bottom")  # those that are set on no line


class EntryIndex:
    """Lists of a table's entries by column and by kind, each entry given as its index."""

    def __init__(self, entries: "Sequence[Entry]") -> None:
        self.fits = [entry.artwork.fit(math.inf) for entry in entries]  # with nothing wrapped
        self.heights: dict[Span, float] = {}  # that those fits need, leaving `on_lines` aside
        self.on_lines: list[int] = []  # set on a baseline or a point
        self.sets: dict[Span, Aligned] = {}  # the room that each column's alignment set needs
        self.tall: list[int] = []  # over several rows
        self.roomy: list[int] = []  # blank, or keeping their room
        self.is_disputed = False  # some entry wraps otherwise in LibreOffice than in Word
        self._widths: list[float] = []  # negative, so that the widest sorts first
        self.columns: dict[Span, list[int]] = defaultdict(list)
        widths, columns, heights = self._widths, self.columns, self.heights
        points: dict[tuple[int, int, Aligned], None] = {}  # each once, in order
        for index, (entry, fit) in enumerate(zip(entries, self.fits, strict=True)):
            top, left, bottom, right = entry.region
            artwork, (above, before, below, after) = entry.artwork, entry.bearoff
            widths.append(-artwork.width - before - after)
            columns[left, right].append(index)
            height = fit.height + above + below
            if entry.valign not in FREE_VALIGNS:
                self.on_lines.append(index)
            elif height > heights.get(rows := (top, bottom), -1):
                heights[rows] = height
            if entry.aligned:
                points[left, right, entry.aligned] = None
            if bottom - top > 1:
                self.tall.append(index)
            if artwork.is_blank or artwork.keeps_room:
                self.roomy.append(index)
            if artwork.is_disputed:
                self.is_disputed = True
        for left, right, point in points:
            self.sets[left, right] = self.sets.get((left, right), point).joined(point)
        for indices in self.columns.values():
            indices.sort(key=self._widths.__getitem__)

    def wider_than(self, span: Span, width: float) -> list[int]:
        """Return the entries of a span of columns that need more than `width` with bearoffs."""
        indices = self.columns[span]
        return indices[: bisect_left(indices, -width, key=self._widths.__getitem__)]

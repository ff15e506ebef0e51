"""Defines the solver's input: measured entries on a grid, and the room that they have."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from docx_grid.content.artwork import Artwork
from docx_grid.content.cell import Sides
from docx_grid.grid.region import Axis, Region, Span

# A variable of the linear program. The sizes of rows and columns are `(axis, number)`; the offset
# of an alignment line from the grid line before it is `(axis, start, end)`.
Variable = Hashable
Terms = Mapping[Variable, float]
Needs = dict[Span, float]  # the least distance between pairs of grid lines

FREE_VALIGNS = ("top", "center", "bottom")  # those that are set on no line


def between(axis: Axis, span: Span, factor: float = 1.0) -> dict[Variable, float]:
    """Return the linear terms that add up the sizes of a span of rows or columns."""
    return {(axis, number): factor for number in range(*span)}


class Condition(NamedTuple):
    """A linear constraint, `low <= terms <= high`, with a name to report if it cannot hold."""

    terms: Terms
    low: float = -math.inf
    high: float = math.inf
    name: str = ""

    def value(self, sizes: Terms) -> float:
        """Return what the constraint's terms add up to at these sizes."""
        return sum(factor * sizes[variable] for variable, factor in self.terms.items())

    def slack(self, sizes: Terms) -> float:
        """Return how far the constraint is from failing, which is negative if it has failed."""
        value = self.value(sizes)
        return min(value - self.low, self.high - value)

    @property
    def rows(self) -> list[int]:
        """Return the rows whose heights the constraint involves."""
        return [v[1] for v in self.terms if isinstance(v, tuple) and v[0] is Axis.ROWS]

    @property
    def names_a_set(self) -> bool:
        """Tell whether the constraint involves the line of an alignment set."""
        return any(isinstance(variable, tuple) and len(variable) == 3 for variable in self.terms)

    def names(self, axis: Axis) -> bool:
        """Tell whether the constraint involves any size along an axis."""
        return any(isinstance(v, tuple) and v[0] is axis for v in self.terms)


class Aligned(NamedTuple):
    """The distances from an alignment point to an entry's two edges, bearoffs included.

    `placement` puts the whole set at the "start" or "end", or centres it: by its white space
    ("center") or on its line ("point").
    """

    before: float
    after: float
    placement: str = "center"
    shift: float | None = None  # of its set's line from the column's, if the column has several

    @property
    def size(self) -> float:
        """Return the room needed between the grid lines, to align on the point."""
        if self.placement == "point":
            return 2 * max(self.before, self.after)
        return self.before + self.after

    def joined(self, other: "Aligned") -> "Aligned":
        """Return the distances that give room to both entries, aligned on one point."""
        if other.before <= self.before and other.after <= self.after:
            return self
        return Aligned(max(self.before, other.before), max(self.after, other.after), self.placement)

    def offset(self, room: float) -> float:
        """Return where the alignment line falls between two grid lines `room` apart."""
        if self.placement == "point":
            return room / 2
        share = {"start": 0.0, "center": 0.5, "end": 1.0}[self.placement]
        return self.before + (room - self.before - self.after) * share


@dataclass(slots=True)
class MeasuredEntry:
    """A measured cell as the solver sees it: its region, artwork, margins and alignment."""

    region: Region
    artwork: Artwork
    bearoff: Sides = Sides()  # noqa: RUF009
    valign: str = "top"  # or center, bottom, point, baseline, last-baseline
    wraps: bool = True
    aligned: Aligned | None = None  # its part in the set of its columns
    align: str = "left"  # of artwork that does not align itself, as text does
    set_valign: str = "start"  # the placement of the set that its baseline belongs to
    is_heading: bool = False  # of equally short layouts, one that wraps a heading is preferred


class EntryIndex:
    """Lists of a table's entries by column and by kind, each entry given as its index.

    Most entries of a long table never wrap, at any width that is tried. Sorted by width within
    their columns, they need never be looked at again.
    """

    def __init__(self, entries: Sequence[MeasuredEntry]) -> None:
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


@dataclass
class Problem:
    """A table to lay out: its measured entries, the width available, and its constraints."""

    rows: int
    columns: int
    entries: list[MeasuredEntry]
    container: float  # the table is never wider
    stated: float | None = None  # a width to keep, unless it forces a split
    wanted: float = 0.0  # a width to reach when the content needs less
    rooms: Mapping[Span, float] = field(default_factory=dict)  # kept unless words would split
    column_floors: Mapping[int, float] = field(default_factory=dict)
    spacers: Mapping[int, float] = field(default_factory=dict)  # columns that keep their width
    row_floors: Mapping[int, float] = field(default_factory=dict)
    exact_rows: Mapping[int, float] = field(default_factory=dict)
    conditions: tuple[Condition, ...] = ()  # the author's
    margin: float = 0.5  # beside text, against rounding and small differences between renderers
    slack: float = 0.0  # a further share of width for text, if there is room, against other fonts
    whole_above: Mapping[Region, float] | None = None  # a URL wider than this may break
    # Shared by the variants that `replace` makes; so entries must not change once it is taken.
    _entry_index: list[EntryIndex] = field(default_factory=list, repr=False)

    @property
    def entry_index(self) -> EntryIndex:
        if not self._entry_index:
            self._entry_index.append(EntryIndex(self.entries))
        return self._entry_index[0]

    def with_entry(self, index: int, entry: MeasuredEntry) -> "Problem":
        """Return a copy of the problem with one entry replaced."""
        entries = [*self.entries[:index], entry, *self.entries[index + 1 :]]
        return replace(self, entries=entries, _entry_index=[])

    def column_sets(self) -> dict[Span, Aligned]:
        """Return the room that the alignment set of each span of columns needs around its line.

        Only the maxima matter, so a set costs the same however many entries share it.
        """
        return dict(self.entry_index.sets)


def raise_need(needs: Needs, span: Span, need: float) -> None:
    """Raise the size recorded for a span to `need`, unless it is already greater."""
    if need > needs.get(span, -1.0):
        needs[span] = need


def tightest_lines(count: int, needs: Needs) -> list[float]:
    """Return the positions of the grid lines, each as near the first as the needs allow.

    The last is the least total size.
    """
    lines = [0.0] * (count + 1)
    ending: dict[int, list[tuple[int, float]]] = {}
    for (start, end), need in needs.items():
        ending.setdefault(end, []).append((start, need))
    for end in range(1, count + 1):
        line = lines[end - 1]
        for start, need in ending.get(end, ()):
            line = max(line, lines[start] + need)
        lines[end] = line
    return lines

"""Finds the rows that hold several logical rows, as parallel paragraphs or lines in their cells.

Only the table's own geometry tells which lines stood level, so each cell is set at its width.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from docx_grid.content.cell import CellContent, as_text, cell_artwork
from docx_grid.content.text import Text
from docx_grid.grid.region import Point
from docx_grid.structure.amounts import kind_of
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence

_LEVEL = 0.5  # lines by which two baselines may differ, and still be read as level
_NEAR = 2.2  # lines by which a label that empty paragraphs push down may miss its text
_MANY = 5  # lines; cells that have equally many, and so many, do not by chance
_SHORT = 40  # characters; longer lines that stand level with others may do so by chance
# The author's fonts may have wrapped otherwise than ours, so these shares of a width are tried too.
_OTHER_WIDTHS = (0.95, 1.05, 0.9, 1.12, math.inf)
_ASIDE = re.compile(r"[(\[（].*[)\]）]\W{0,3}")


class StackedLine(NamedTuple):
    """A paragraph's text up to a line break, and the logical rows that it stands in."""

    paragraph: int  # of its cell's, leaving out any that are hidden
    breaks: int  # the line breaks before it in that paragraph
    start: int  # its logical row, from 0
    end: int  # the first logical row that lies wholly below it
    lines: int  # that it wrapped to
    text: str


class Stack(NamedTuple):
    """The logical rows within one row of the grid."""

    rows: int
    cells: dict[Point, tuple[StackedLine, ...]]  # a line that is not listed follows the one above
    shared: frozenset[Point]  # the figures that were centred beside all of them
    gaps: frozenset[int]  # the logical rows that have an empty line above them in every cell


class _Line(NamedTuple):
    """A line that shows something, where it stood. Lengths are in points from the row's top."""

    cell: int
    paragraph: int
    breaks: int
    text: str
    lines: int
    first: float  # baseline
    last: float
    pitch: float
    is_pushed: bool  # down, by an empty line above it

    @property
    def is_aside(self) -> bool:
        """Tell whether the line only adds to the one above, as an error in brackets does."""
        return bool(self.paragraph + self.breaks and _ASIDE.fullmatch(self.text))

    @property
    def is_figure(self) -> bool:
        return kind_of(self.text) != "text"


_Levels = list[list[_Line]]


def stacks(evidence: Evidence, rows: Iterable[int]) -> dict[int, Stack]:
    """Find which of these rows hold several logical rows, as parallel lines in their cells."""
    wanted = {n for n in rows if any(entry.has_lines for entry in evidence.rows[n])}
    cells: dict[int, list[tuple[Entry, Text]]] = defaultdict(list)
    for entry, content in zip(evidence.entries, evidence.table.contents, strict=True):
        if entry.region.top in wanted and (text := _text_of(entry, content)):
            cells[entry.region.top].append((entry, text))
    found = ((n, _Row(row, evidence).stack()) for n, row in cells.items() if len(row) > 1)
    return {number: stack for number, stack in found if stack}


def _text_of(entry: Entry, content: CellContent) -> Text | None:
    """Measure an entry, if it is upright text that shows."""
    if entry.kind == "empty" or entry.cell.turn or not all(isinstance(b, tuple) for b in content):
        return None
    text = as_text(cell_artwork(content, entry.cell, ()))
    shown = sum(paragraph.takes_a_line for paragraph in entry.cell.paragraphs)
    is_whole = shown == sum(segment.is_first for segment in text.segments)
    return text if is_whole and not text.is_blank else None


class _Row:
    def __init__(self, cells: Sequence[tuple[Entry, Text]], evidence: Evidence) -> None:
        self._entries, self._texts = [e for e, _ in cells], [text for _, text in cells]
        self._table = evidence.table

    def stack(self) -> Stack | None:
        levels = self._best_levels()
        parallel = self._parallel_cells(levels)
        if not parallel:
            return None
        shared = {n for n in range(len(self._entries)) if self._is_shared(n, levels)}
        firsts = {line.cell: line for level in reversed(levels) for line in level}
        kept = (
            [line for line in level if line.cell in parallel or line is firsts[line.cell]]
            for level in levels
        )
        kept = ([line for line in level if line.cell not in shared] for level in kept)
        return self._stack_of([level for level in kept if level], parallel, shared)

    def _best_levels(self) -> _Levels:
        """Group the lines as they stood; or as was meant, if a figure would lack its label."""
        lines = self._lines(1.0)
        found = _with_labels_moved(_levels(lines))
        if _has_all_labelled(found):
            return found
        if paired := _in_order(lines, found):
            return paired
        others = (_levels(self._lines(share)) for share in _OTHER_WIDTHS)
        return next(filter(_has_all_labelled, others), found)

    def _lines(self, share: float) -> list[_Line]:
        cells = list(zip(self._entries, self._texts, strict=True))
        widths = [self._room(entry) * share for entry in self._entries]
        heights = [text.fit(width).height for text, width in zip(self._texts, widths, strict=True)]
        top = self._entries[0].region.top
        own = (h for h, (entry, _) in zip(heights, cells, strict=True) if not _is_tall(entry))
        tallest = max([self._table.rows[top].height, *own])
        found: list[_Line] = []
        for number, (entry, text) in enumerate(cells):
            if _is_tall(entry) and entry.cell.valign in ("center", "bottom"):
                continue
            spare = max(tallest - heights[number], 0.0)
            drop = spare * {"center": 0.5, "bottom": 1.0}.get(entry.cell.valign, 0.0)
            found += _lines_of(number, text, widths[number], drop)
        return found

    def _room(self, entry: Entry) -> float:
        width = sum(self._table.widths.grid[slice(*entry.box.region.columns)])
        return (
            max(width - entry.cell.margins.left - entry.cell.margins.right, 1.0) if width else 1e4
        )

    def _parallel_cells(self, levels: _Levels) -> set[int]:
        """Return the cells whose lines are level by design, and the figures beside them."""
        places: dict[int, dict[int, _Line]] = defaultdict(dict)
        for number, level in enumerate(levels):
            for line in level:
                places[line.cell][number] = line
        pairs = combinations(sorted(places), 2)
        found = {n for a, b in pairs if self._are_parallel(places[a], places[b]) for n in (a, b)}
        figures = (n for n, own in places.items() if any(e.is_figure for e in own.values()))
        return found.union(figures) if found else found

    def _are_parallel(self, left: dict[int, _Line], right: dict[int, _Line]) -> bool:
        both = left.keys() & right.keys()
        later = [n for n in both if n > min(*left, *right) and not left[n].is_aside]
        fewer = min(right, left, key=len)
        if not later or (len(fewer) == 1 and self._is_centred(*fewer.values())):
            return False
        if len(left) == 1 and not any(line.is_figure for line in right.values()):
            return False  # a label that was moved down beside its text
        if any(left[n].is_pushed or right[n].is_pushed for n in later):
            return True
        if any(left[n].is_figure or right[n].is_figure for n in later):
            return any(not right[n].is_aside for n in later) or right[min(right)].text[0] in "(["
        if any(
            right[n].is_aside or self._is_item(left[n]) != self._is_item(right[n]) for n in later
        ):
            return False
        is_short = all(len(line.text) <= _SHORT for line in fewer.values())
        return len(both) == len(fewer) > 1 and (
            len(left) == len(right) or (is_short and len(both) > 2)
        )

    def _is_item(self, line: _Line) -> bool:
        """Tell whether a line's cell is a list of its own, unlike a stub of numbered labels."""
        paragraphs = self._entries[line.cell].cell.paragraphs
        return line.cell > 0 and any(paragraph.marker for paragraph in paragraphs)

    def _is_centred(self, line: _Line) -> bool:
        """Tell whether its cell's alignment, and no empty line, put a line where it stood."""
        is_alone = len(self._texts[line.cell].segments) == 1
        return is_alone and self._entries[line.cell].cell.valign == "center"

    def _is_shared(self, cell: int, levels: _Levels) -> bool:
        own = [line for level in levels for line in level if line.cell == cell]
        return len(own) == 1 and self._is_centred(own[0])

    def _stack_of(self, levels: _Levels, parallel: set[int], shared: set[int]) -> Stack:
        tops = [min(line.first for line in level) for level in levels]
        cells: dict[Point, list[StackedLine]] = defaultdict(list)
        gaps, lowest = set(), math.inf
        for start, level in enumerate(levels):
            if all(line.is_pushed and line.first - lowest > 1.7 * line.pitch for line in level):
                gaps.add(start)
            lowest = max([line.last for line in level] + [lowest] * bool(start))
            for line in level:
                below = (n for n in range(start + 1, len(tops)) if _is_above(line, tops[n]))
                end = next(below, len(tops)) if line.cell in parallel else len(tops)
                cells[self._entries[line.cell].region.corner].append(
                    StackedLine(line.paragraph, line.breaks, start, end, line.lines, line.text)
                )
        # Beside the lines of a single label, such as a mean and a range, a figure is that label's.
        first = self._entries[0]
        has_labels = first.kind == "text" and len(cells.get(first.region.corner, ())) > 1
        centred = (self._entries[n] for n in shared if has_labels and self._entries[n].is_amount)
        return Stack(
            len(levels),
            {corner: tuple(lines) for corner, lines in cells.items()},
            frozenset(entry.region.corner for entry in centred),
            frozenset(gaps),
        )


def _is_tall(entry: Entry) -> bool:
    return entry.region.bottom > entry.region.top + 1


def _is_above(line: _Line, baseline: float) -> bool:
    return line.last + _LEVEL * line.pitch <= baseline


def _lines_of(cell: int, text: Text, width: float, drop: float) -> Iterator[_Line]:
    paragraph, breaks, is_pushed = -1, 0, False
    for segment, top in zip(text.segments, text.tops(width), strict=True):
        paragraph, breaks = (paragraph + 1, 0) if segment.is_first else (paragraph, breaks + 1)
        if shown := segment.text.strip():
            count, pitch = segment.fit(width).lines, segment.line_height
            first = drop + top + segment.baseline
            last = first + (count - 1) * pitch
            yield _Line(cell, paragraph, breaks, shown, count, first, last, pitch, is_pushed)
        is_pushed = not shown


def _levels(lines: Iterable[_Line]) -> _Levels:
    """Gather the lines that start level, from the top down."""
    found: _Levels = []
    for line in sorted(lines, key=lambda line: line.first):
        level = found[-1] if found else []
        is_level = level and line.first - level[0].first < _LEVEL * max(line.pitch, level[0].pitch)
        if is_level and all(other.cell != line.cell for other in level):
            level.append(line)
        else:
            found.append([line])
    return found


def _with_labels_moved(levels: _Levels) -> _Levels:
    """Put each label that was pushed down to about the start of a paragraph level with that."""
    for number, level in enumerate(levels):
        if len(level) != 1 or (label := level[0]).cell or not label.is_pushed:
            continue
        near = [
            other
            for other in (*levels[max(number - 1, 0) : number], *levels[number + 1 : number + 2])
            if other and all(line.cell and not line.is_figure for line in other)
            if abs(other[0].first - label.first) < _NEAR * label.pitch
        ]
        if near:
            nearest = min(near, key=lambda other: abs(other[0].first - label.first))
            shift = nearest[0].first - level.pop().first
            nearest.append(label._replace(first=label.first + shift, last=label.last + shift))
    return [level for level in levels if level]


def _has_all_labelled(levels: _Levels) -> bool:
    """Tell whether each figure starts level with a line of the first cell, if it has several."""
    if sum(line.cell == 0 for level in levels for line in level) < 2:
        return True
    return all(
        any(line.cell == 0 for line in level)
        for level in levels
        if any(line.is_figure and not line.is_aside for line in level)
    )


def _in_order(lines: Sequence[_Line], levels: _Levels) -> _Levels:
    """Pair the nth lines, if the cells have equally many, and start level or are long."""
    cells: dict[int, list[_Line]] = defaultdict(list)
    for line in (line for line in lines if not line.is_aside):
        place = float(len(cells[line.cell]))
        cells[line.cell].append(line._replace(first=place, last=place, pitch=1.0, is_pushed=False))
    counts = {len(own) for own in cells.values()} - {1}
    if len(counts) > 1 and min(counts) >= _MANY and len(levels[-1]) > 1:
        # A closing total may leave some cells empty.
        closing = {line.cell for line in levels[-1]}
        counts = {len(own) + (n not in closing) for n, own in cells.items() if len(own) > 1}
    if len(counts) != 1 or (len(levels[0]) != len(cells) and max(counts) < _MANY):
        return []
    return _levels(line for own in cells.values() for line in own)

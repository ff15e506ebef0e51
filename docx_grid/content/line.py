"""Wraps text into lines, one segment (a paragraph up to a forced break) at a time."""

import math
import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from docx_grid.content import scripts
from docx_grid.content.artwork import WHOLE, Breaks, Fit, Step
from docx_grid.content.breaking import (
    LONGEST_WORD,
    SPACES,
    dashes_before_digits,
    has_address,
    seams,
    word_starts,
)
from docx_grid.content.paragraph import OBJECT, Paragraph, ParagraphFormat, Run, Tab
from docx_grid.units import EPSILON

# Past this many lines, widths are sampled rather than enumerated, which keeps long text linear.
_MANY_LINES = 24
_SAMPLING = 1.03
_SQUEEZE = 0.25  # the most of its width that a space gives up in a justified line
_SHORT_LABEL = 4  # ideographs; they may break anywhere, but a narrower column is unreadable
_NARROWEST_LABEL = 2  # and no column of them is narrower than this, even to keep a word whole
_ADDRESS_LINE = 12  # the characters that each line of a broken address has room for


class Line(NamedTuple):
    """One wrapped line of a segment: its range of characters and its indent."""

    start: int  # offsets in the text
    end: int
    indent: float
    splits: bool  # it ends inside a word


class Segment:
    """A paragraph's text up to a forced line break, measured once and wrapped many times."""

    __slots__ = (
        "_ends", "_first", "_heights", "_offsets", "_starts", "baseline", "is_first", "least",
        "line_height", "positions", "runs", "setting", "text", "width",
    )  # fmt: skip

    def __init__(self, runs: list[Run], setting: ParagraphFormat, is_first: bool = True) -> None:
        self.runs, self.is_first = runs, is_first
        self.setting = setting
        self.text = text = runs[0].text if len(runs) == 1 else "".join([r.text for r in runs])
        self._first = first = setting.left + (setting.first if is_first else 0.0)
        self.positions = positions = _positions(runs, text, setting, first)
        if " " in text or "-" in text or "\t" in text or not text.isascii():
            self._offsets = offsets = word_starts(text)
            self._starts = starts = [positions[offset] for offset in offsets]
            self._ends = ends = [
                positions[a + len(text[a:b].rstrip(SPACES))]
                for a, b in pairwise([*offsets, len(text)])
            ]
            self.width = first + ends[-1] + setting.right
            self.least = self._least(starts, ends)
        else:
            self._offsets, self._starts, self._ends = [0], [0.0], [positions[-1]]
            self.width = self.least = first + positions[-1] + setting.right
        self._measure_heights()

    def _least(self, starts: list[float], ends: list[float]) -> float:
        setting = self.setting
        later = max(map(float.__sub__, ends[1:], starts[1:]), default=-math.inf)
        least = max(self._first + ends[0], setting.left + later) + setting.right
        if not self.text.isascii() and scripts.has(f"[{scripts.IDEOGRAPHS}]", self.text):
            least = max(least, setting.left + _SHORT_LABEL * self.runs[0].format.size)
        return min(least, self.width)

    def _measure_heights(self) -> None:
        runs, setting = self.runs, self.setting
        self._heights: list[tuple[int, float, float, float]] | None = None
        is_plain = len(runs) == 1 and not runs[0].artwork and self._ends[-1]
        if is_plain and self.text.isascii():
            ascent, descent = runs[0].format.ruler.line
            text_height = ascent + descent
        else:
            heights = list(_run_heights(runs))
            if heights[1:] and len({stretch[1:] for stretch in heights}) > 1:
                self._heights = heights
            ascent, descent, text_height = _tallest(heights, setting)
        self.line_height = setting.line_height(ascent, descent, text_height)
        self.baseline = setting.baseline(ascent, descent)

    def words(self, breaks: Breaks = WHOLE) -> list[float]:
        """Return the width that each unbreakable piece needs, indents included."""
        setting = self.setting
        widths = [
            end - start + setting.left + setting.right
            for start, end in zip(self._starts, self._ends, strict=True)
        ]
        widths[0] += self._first - setting.left
        if breaks == WHOLE:
            return widths
        return [
            part for word, width in enumerate(widths) for part in self._parts(word, width, breaks)
        ]

    def _parts(self, word: int, width: float, breaks: Breaks) -> list[float]:
        """Return the widths of the parts of a word that must stay whole, indents included."""
        if width <= (room := breaks.above or 0.0):
            return [width]
        start, end = [*self._offsets[word : word + 2], len(self.text)][:2]
        text = self.text[start:end].rstrip(SPACES)
        is_address = breaks.addresses and has_address(text)
        if not is_address and breaks.above is None:
            return [width]
        length = self._ends[word] - self._starts[word]
        parts = [
            (self.positions[b] - self.positions[a] + width - length, b - a)
            for a, b in pairwise([start, *self._seams(word), start + len(text)])
        ]
        if not is_address:
            return [part for part, _ in parts]
        longest = 0 if breaks.narrowly else LONGEST_WORD
        whole = [part for part, count in parts if count <= longest or part <= room]
        return [max([width - length * (1 - _ADDRESS_LINE / len(text)), *whole])]

    def smallest(self) -> float:
        """Return the width below which a character is cut off, even with every word split."""
        widest = max((b - a for a, b in pairwise(self.positions)), default=0.0)
        if scripts.has(f"[{scripts.IDEOGRAPHS}]", self.text):
            widest *= _NARROWEST_LABEL
        indent = max(self._first, self.setting.left)
        return min(self.least, indent + widest + self.setting.right)

    def fit(self, width: float, lenient: bool = False) -> Fit:
        """Return the height, lines and splits as Word wraps, or with `lenient` LibreOffice."""
        if width >= self.width - EPSILON:
            return Fit(self.line_height)
        is_tight = not lenient and (_has_dash(self.text) or self._squeezes)
        if width >= self.least and not (self._heights or is_tight):
            count = self._count(width)[0]
            return Fit(count * self.line_height, count)
        return self._fit_of(self._wrap(width, lenient, is_tight)[0])

    def _fit_of(self, lines: list[Line]) -> Fit:
        split = {bisect_right(self._offsets, line.end - 1) for line in lines if line.splits}
        height = len(lines) * self.line_height
        if self._heights:
            height = sum(self.height_of(line)[0] for line in lines)
        return Fit(height, len(lines), len(split))

    @property
    def has_objects(self) -> bool:
        return OBJECT in self.text

    @property
    def _squeezes(self) -> bool:
        return self.setting.squeezes and self.setting.align == "justify"

    def staircase(self, narrowest: float, widest: float) -> list[Step]:
        """Return the widths in a range at which the height drops, narrowest first.

        It counts on none of the room that only Word finds, so it holds in LibreOffice too.
        """
        steps: list[Step] = []
        width = narrowest
        while True:
            count, following = self._count(width) if width >= self.least else (0, math.inf)
            height = count * self.line_height
            if self._heights and steps and count == steps[-1].lines and not self.has_objects:
                height = steps[-1].height  # fonts differ too little to be worth wrapping it again
            elif self._heights or not count:
                lines, following = self._wrap(width, lenient=False, is_tight=False)
                height, count, _ = self._fit_of(lines)
            if not steps or (height < steps[-1].height - EPSILON and count <= steps[-1].lines):
                steps.append(Step(width, height, count))
            if width >= self.width - EPSILON:
                return steps
            if count > _MANY_LINES:
                sampled = width * _SAMPLING
                following = max(
                    following, min(sampled, self.least) if width < self.least else sampled
                )
            width = min(following, self.width)
            if width > widest:
                return steps

    def _count(self, width: float) -> tuple[int, float]:
        """Return the number of lines if no word splits, and the next width that changes one."""
        starts, ends, setting = self._starts, self._ends, self.setting
        room = width - setting.left - setting.right + EPSILON
        edge = room + setting.left - self._first
        count, word, last, gain = 1, 0, ends[-1], math.inf
        while edge < last:
            word = bisect_right(ends, edge, word + 1)
            if word == len(ends):
                break
            if ends[word] - edge < gain:
                gain = ends[word] - edge
            edge = starts[word] + room
            count += 1
        return count, width + max(gain, 0) + EPSILON

    def lines(self, width: float) -> list[Line]:
        """Return the lines into which Word wraps the segment at a width."""
        return self._wrap(width, lenient=False, is_tight=True)[0]

    def _wrap(self, width: float, lenient: bool, is_tight: bool) -> tuple[list[Line], float]:
        """Wrap the text, and return the lines and the next width that changes one.

        An overlong word takes a fresh line, and then splits. `is_tight` adds what Word alone
        does: it squeezes the spaces of justified text, and breaks between a dash and a digit.
        """
        offsets, positions, ends, setting = self._offsets, self.positions, self._ends, self.setting
        lines: list[Line] = []
        start, word, indent, gain = 0, 0, self._first, math.inf
        while word < len(offsets):
            edge = positions[start] + width - indent - setting.right + EPSILON
            following = bisect_right(ends, edge, word)
            splits = following == word and ends[word] > positions[start]
            if splits:
                last = bisect_right(positions, edge)
                end = max(last - 1, start + 1)
                gain = min(gain, positions[last] - edge)
                if lenient and (joints := [s for s in self._seams(word, start, end) if s <= end]):
                    end, splits = joints[-1], False
                elif is_tight:
                    end = self._dash_before(edge, start) or end
                following += positions[end] >= ends[word]
            else:
                following = max(following, word + 1)
                if is_tight and self._squeezes and self._squeezes_in(start, following, edge):
                    following += 1
                if following < len(ends):
                    gain = min(gain, ends[following] - edge)
            if following > word:
                end = offsets[following] if following < len(offsets) else len(self.text)
                end = (is_tight and not splits and self._dash_before(edge, end)) or end
            lines.append(Line(start, end, indent, splits))
            start, word, indent = end, following, setting.left
        return lines, width + max(gain, 0) + EPSILON

    def _dash_before(self, edge: float, start: int) -> int:
        """Return the offset after the last dash before a digit that fits the line, or else 0."""
        dashes = dashes_before_digits(self.text, start, bisect_right(self.positions, edge))
        return dashes[-1] if dashes else 0

    def _squeezes_in(self, start: int, word: int, edge: float) -> bool:
        """Tell whether justified spaces shrink to take in one more word, rather than stretch."""
        if word == len(self._offsets):
            return False
        text, offset = self.text, self._offsets[word]
        if not (count := text.count(" ", start, offset)):
            return False
        last = text.rindex(" ", start, offset)
        space = self.positions[last + 1] - self.positions[last]
        taken = self._ends[word] - self._starts[word] + space
        return self._ends[word] - edge <= count * min(_SQUEEZE * space, taken / (3 * count - 2))

    def _seams(self, word: int, start: int = 0, before: int | None = None) -> list[int]:
        end = self._offsets[word + 1] if word + 1 < len(self._offsets) else len(self.text)
        end = end if before is None else min(end, before + 1)
        return seams(self.text, max(self._offsets[word], start), end)

    def height_of(self, line: Line) -> tuple[float, float]:
        """Return a line's height, and how far down it the baseline lies."""
        if not self._heights:
            return self.line_height, self.baseline
        first = max(bisect_left(self._heights, (line.start + 1,)) - 1, 0)
        last = max(bisect_left(self._heights, (line.end,)), first + 1)
        ascent, descent, text_height = _tallest(self._heights[first:last], self.setting)
        height = self.setting.line_height(ascent, descent, text_height)
        return height, self.setting.baseline(ascent, descent)

    def placed(self, line: Line, width: float) -> tuple[float, float]:
        """Return where a line's ink starts and ends, in a space `width` wide."""
        end = line.start + len(self.text[line.start : line.end].rstrip(SPACES))
        length = self.positions[end] - self.positions[line.start]
        spare = width - line.indent - self.setting.right - length
        if spare < 0:
            return line.indent, line.indent + length + spare * self._squeezes
        left = line.indent + spare * {"center": 0.5, "right": 1}.get(self.setting.align, 0)
        is_justified = self.setting.align == "justify" and line.end < len(self.text)
        return left, left + length + spare * is_justified


def segments_of(paragraph: Paragraph) -> list[Segment]:
    """Split a paragraph at its forced line breaks, and measure each part."""
    pieces: list[list[Run]] = [[]]
    for run in paragraph.runs:
        if "\n" not in run.text:
            pieces[-1].append(run)
            continue
        for number, text in enumerate(run.text.split("\n")):
            if number:
                pieces.append([])
            if text:
                pieces[-1].append(Run(text, run.format))
    return [Segment(runs, paragraph.setting, not n) for n, runs in enumerate(pieces)]


def _has_dash(text: str) -> bool:
    return ("-" in text or not text.isascii()) and bool(dashes_before_digits(text, 0, len(text)))


def _run_heights(runs: list[Run]) -> Iterator[tuple[int, float, float, float]]:
    """Yield the offset, ascent, descent and text height of each visible stretch in one font."""
    offset = 0
    for text, format, artwork in runs:
        if artwork:
            yield offset, artwork.height, artwork.depth, sum(format.ruler.line)
        elif format.bullet_font:  # it can raise its line, but never deepens it
            yield offset, format.ruler.lines_in(text)[0][1][0], 0.0, 0.0
        elif not text.isspace():
            for start, (ascent, descent) in format.ruler.lines_in(text):
                yield offset + start, ascent, descent, ascent + descent
        offset += len(text)


def _tallest(
    heights: list[tuple[int, float, float, float]], setting: ParagraphFormat
) -> tuple[float, float, float]:
    if len(heights) == 1 and heights[0][3]:
        return heights[0][1:]
    if not any(stretch[3] for stretch in heights):
        heights = [*heights, (0, *setting.mark.ruler.line, sum(setting.mark.ruler.line))]
    _, ascents, descents, texts = zip(*heights, strict=True)
    return max(ascents), max(descents), max(texts)


def _positions(
    runs: list[Run], text: str, setting: ParagraphFormat, indent: float
) -> "array[float]":
    """Return where each character starts on the unwrapped line, and where the last one ends."""
    advances = [0.0]
    for run in runs:
        advances += [run.artwork.width] if run.artwork else run.format.ruler.advances(run.text)
    if not text.isascii() and scripts.has(scripts.EAST_ASIAN, text):
        _space_scripts_apart(text, advances, runs[0].format.size)
    if "\t" in text:
        _widen_tabs(text, advances, setting, indent)
    return array("d", list(accumulate(advances)))


def _space_scripts_apart(text: str, advances: list[float], size: float) -> None:
    """Add the quarter em that Word puts between ideographs and Latin letters or digits."""
    han = f"[{scripts.IDEOGRAPHS}]"
    for joint in re.finditer(f"{han}(?=[0-9A-Za-z])|[0-9A-Za-z](?={han})", text):
        advances[joint.end()] += size / 4


def _widen_tabs(text: str, advances: list[float], setting: ParagraphFormat, indent: float) -> None:
    """Give each tab the width that it has on an unwrapped line."""
    x, done = indent, 0
    for field in re.finditer(r"\t([^\t]*)", text):
        start, end = field.start(1), field.end()
        x += sum(advances[done:start])
        stop = next_tab(setting, x)
        if stop.kind == "decimal" and "." in field[1]:
            end = start + field[1].index(".")
        pull = {"left": 0, "center": 0.5}.get(stop.kind, 1) * sum(advances[start + 1 : end + 1])
        # A leader runs out to its stop wherever the text ends, so it needs only a token length.
        is_leader = stop.leader and stop.kind == "right" and not field[1]
        advances[start] = 0.0 if is_leader else max(stop.position - x - pull, 0.0)
        done = start


def next_tab(setting: ParagraphFormat, x: float) -> Tab:
    """Return the first tab stop of a paragraph to the right of `x`."""
    stops = [tab for tab in setting.tabs if tab.position > x + EPSILON]
    if setting.left > x + EPSILON:
        stops.append(Tab(setting.left))  # a hanging indent acts as a stop
    step = setting.default_tab
    return min(stops, default=Tab(((x + EPSILON) // step + 1) * step))

"""Measures and draws paragraphs that wrap: the Text artwork class."""

from collections.abc import Iterator, Sequence

from docx_grid.content.artwork import WHOLE, Artwork, Breaks, Canvas, Fit, Step, added
from docx_grid.content.breaking import SPACES, has_address
from docx_grid.content.line import Line, Segment, next_tab, segments_of
from docx_grid.content.paragraph import Paragraph, ParagraphFormat
from docx_grid.units import EPSILON

_BOX = ("borders", "underrule", "left", "right")


class Text(Artwork):
    """The artwork of paragraphs that wrap, measured and drawn with tracked changes accepted.

    `marked_up` is the text with its deletions, if it has any. Their words must stay whole too.
    """

    __slots__ = (
        "_gaps", "_spacing", "_whole", "is_blank", "is_disputed", "keeps_room", "marked_up",
        "segments",
    )  # fmt: skip

    def __init__(self, paragraphs: Sequence[Paragraph], keeps_room: bool = False) -> None:
        self.keeps_room = keeps_room
        self.marked_up: Text | None = None
        self.is_disputed = False
        for runs, setting in paragraphs:
            if setting.align == "justify" and setting.squeezes:
                self.is_disputed = True
            for run in runs:
                if run.format.is_deleted:
                    self._measure_both(paragraphs)
                    return
        self._measure(paragraphs)

    def _measure_both(self, paragraphs: Sequence[Paragraph]) -> None:
        self._measure(_accepted(paragraphs))
        self.marked_up = shown = Text(
            [_restored(paragraph) for paragraph in paragraphs], self.keeps_room
        )
        self.width, self.least = max(self.width, shown.width), max(self.least, shown.least)
        self.is_blank, self.is_disputed = shown.is_blank, True

    def _measure(self, paragraphs: Sequence[Paragraph]) -> None:
        self.segments: list[Segment] = []
        self._gaps: list[float] = []  # above each segment, and below the last
        above = None
        for paragraph in paragraphs:
            segments = segments_of(paragraph)
            self.segments += segments
            self._gaps += [_gap(above, paragraph.setting)] + [0.0] * (len(segments) - 1)
            above = paragraph.setting
        self._gaps.append(_gap(above, None))
        self._spacing = whole = sum(self._gaps)
        self.width = self.least = 0.0
        self.is_blank = True
        for segment in self.segments:
            self.is_blank &= not segment.text.strip()
            whole += segment.line_height
            if segment.width > self.width:
                self.width = segment.width
            if segment.least > self.least:
                self.least = segment.least
        self.height = self._gaps[0] + self.segments[0].baseline
        self.depth = whole - self.height
        self._whole = Fit(whole, len(self.segments))

    @property
    def text(self) -> str:
        return "\n".join(segment.text for segment in self.segments)

    @property
    def overhang(self) -> float:
        """Return the room that LibreOffice keeps after italic text: a twelfth of a line."""
        tallest = 0.0
        for segment in self.segments:
            for run in segment.runs:
                if run.format.italic:
                    tallest = max(tallest, segment.line_height)
        return tallest / 12

    def fit(self, width: float, lenient: bool = False) -> Fit:
        if lenient and self.marked_up:
            return self.marked_up.fit(width, lenient)
        if width >= self.width - EPSILON:
            return self._whole
        height, lines, splits = self._spacing, 0, 0
        for segment in self.segments:
            fit = segment.fit(width, lenient)
            height, lines, splits = height + fit.height, lines + fit.lines, splits + fit.splits
        if self.marked_up:
            splits = max(splits, self.marked_up.fit(width).splits)
        return Fit(height, lines, splits)

    def staircase(self, narrowest: float, widest: float) -> list[Step]:
        return added([s.staircase(narrowest, widest) for s in self.segments], self._spacing)

    def words(self, breaks: Breaks = WHOLE) -> list[float]:
        own = [word for segment in self.segments for word in segment.words(breaks)]
        if not self.marked_up:
            return own
        shown = self.marked_up.words(breaks)
        longest = max(shown)
        return shown + [word for word in own if word > longest]

    def has_address(self) -> bool:
        return any(has_address(segment.text) for segment in (self.marked_up or self).segments)

    def smallest(self) -> float:
        return max(segment.smallest() for segment in (self.marked_up or self).segments)

    def ink(self, width: float) -> float:
        segments = [segment for segment in self.segments if segment.text.strip()]
        return max(
            (s.placed(line, width)[1] for s in segments for line in s.lines(width)), default=0
        )

    def tops(self, width: float) -> list[float]:
        """Return how far down each segment starts."""
        found, bottom = [], 0.0
        for segment, gap in zip(self.segments, self._gaps, strict=False):
            found.append(bottom + gap)
            bottom += gap + segment.fit(width).height
        return found

    def last_baseline(self, width: float) -> float:
        """Return the distance from the top of the text to its last baseline."""
        last = self.segments[-1]
        height, baseline = last.height_of(last.lines(width)[-1])
        return self.fit(width).height - self._gaps[-1] - height + baseline

    def baselines(self, width: float) -> Iterator[tuple[Segment, float, float]]:
        """Yield each segment with its first and its last baseline, from the top of the text."""
        y = 0.0
        for segment, gap in zip(self.segments, self._gaps, strict=False):
            y, found = y + gap, []
            for line in segment.lines(width):
                height, baseline = segment.height_of(line)
                found.append(y + baseline)
                y += height
            yield segment, found[0], found[-1]

    def draw(self, canvas: Canvas, x: float, y: float, width: float) -> None:
        for segment, gap in zip(self.segments, self._gaps, strict=False):
            y += gap
            for line in segment.lines(width):
                height, baseline = segment.height_of(line)
                _draw_line(canvas, segment, line, x, y + baseline, width)
                y += height
        setting = self.segments[-1].setting
        if setting.underrule:
            weight, color = setting.underrule
            length = width - setting.left - setting.right
            canvas.rectangle(x + setting.left, y + setting.borders - weight, length, weight, color)


def _accepted(paragraphs: Sequence[Paragraph]) -> list[Paragraph]:
    kept = (
        Paragraph([run for run in runs if not run.format.is_deleted], setting)
        for runs, setting in paragraphs
    )
    left = [
        paragraph for paragraph in kept if paragraph.runs or not paragraph.setting.mark.is_deleted
    ]
    return left or [Paragraph([], paragraphs[-1].setting)]


def _restored(paragraph: Paragraph) -> Paragraph:
    runs = [run._replace(format=run.format.changed(is_deleted=False)) for run in paragraph.runs]
    return Paragraph(runs, paragraph.setting)


def _gap(above: ParagraphFormat | None, below: ParagraphFormat | None) -> float:
    """Return the space between two paragraphs, where the larger spacing serves for both."""
    if above is None or below is None:
        return below.before if below else above.after + above.borders if above else 0.0
    same = above.style == below.style
    after = 0.0 if same and above.is_contextual else above.after
    before = 0.0 if same and below.is_contextual else below.before
    # Paragraphs with the same borders stand in one box.
    is_one_box = above.borders and all(
        getattr(above, name) == getattr(below, name) for name in _BOX
    )
    return max(after, before) + (0.0 if is_one_box else above.borders)


def _draw_line(
    canvas: Canvas, segment: Segment, line: Line, x: float, baseline: float, width: float
) -> None:
    text, positions = segment.text, segment.positions
    left, right = segment.placed(line, width)
    end = line.start + len(text[line.start : line.end].rstrip(SPACES))
    spaces = text.count(" ", line.start, end)
    stretch = (right - left - positions[end] + positions[line.start]) / spaces if spaces else 0.0

    def at(offset: int) -> float:
        spread = stretch * text.count(" ", line.start, offset)
        return x + left + positions[offset] - positions[line.start] + spread

    offset = 0
    for run in segment.runs:
        start, stop = max(offset, line.start), min(offset + len(run.text), end)
        offset += len(run.text)
        if start < stop and run.artwork:
            run.artwork.draw(canvas, at(start), baseline - run.artwork.height, run.artwork.width)
        elif start < stop:
            for piece in text[start:stop].split("\t"):
                length = at(start + len(piece)) - at(start)
                canvas.text(at(start), baseline, length, piece, run.format)
                start += len(piece) + 1
    if text[:end].endswith("\t") and (tab := next_tab(segment.setting, right)).leader:
        format = segment.runs[-1].format
        dots = tab.leader * int((min(tab.position, width) - right) / format.ruler[tab.leader])
        length = format.ruler.width(dots)
        canvas.text(x + min(tab.position, width) - length, baseline, length, dots, format)

"""Keeps the lines of a stacked row level, whatever the new widths do to them.

Before solving, its cells get one line pitch, and room for the lines that were whole. Afterwards
each paragraph gets the space that brings it down to its logical row.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from docx_grid.content.artwork import Artwork
from docx_grid.content.cell import CellFormat, as_text, cell_artwork
from docx_grid.content.line import Segment
from docx_grid.content.paragraph import ParagraphFormat
from docx_grid.content.table import FormattedTable
from docx_grid.content.text import Text
from docx_grid.layout.min_widths import beside
from docx_grid.layout.problem import Problem, raise_need
from docx_grid.layout.solve import with_margin
from docx_grid.plan.result import Views
from docx_grid.plan.widths import refitted
from docx_grid.structure.logical import LogicalTable
from docx_grid.structure.stacks import Stack, StackedLine
from docx_grid.style.stacks import FLAT, flattened
from docx_grid.style.values import CellStyle, rounded_length
from docx_grid.units import LONGEST

_DOUBT = 1.0  # points of width, within which renderers may wrap a line differently
_LONGEST_WHOLE = 0.5  # the share of the container that a line may claim, so as not to wrap


class _Line(NamedTuple):
    """A stacked line at its width. Lengths are from the top of its paragraph."""

    start: int  # logical rows, as in StackedLine
    end: int
    top: float
    baseline: float
    bottom: float


class _Paragraph(NamedTuple):
    """A paragraph at its width."""

    number: int  # in its cell's format
    height: float
    lines: list[_Line]
    is_blank: bool
    indent: float  # to add on the right


class StackedRows:
    """Levels the lines of a styled table's stacked rows, whose cells each hold several values."""

    def __init__(
        self, table: FormattedTable, styles: Sequence[CellStyle], structure: LogicalTable
    ) -> None:
        self._styles = styles
        stacks = structure.stacks.values() if any(s.has_sheet for s in styles[:1]) else ()
        places = {region.corner: n for n, region in enumerate(table.regions)} if stacks else {}
        self._stacks = [
            (stack, {places[corner]: lines for corner, lines in stack.cells.items()})
            for stack in stacks
        ]

    def at_one_pitch(self, table: FormattedTable) -> FormattedTable:
        """Return the table with one exact line spacing for all cells of each stacked row.

        An exact pitch holds whatever fonts and raised marks the lines have.
        """
        cells = list(table.cells)
        for _, members in self._stacks:
            texts = (as_text(cell_artwork(table.contents[n], cells[n], ())) for n in members)
            segments = [s for text in texts for s in text.segments if s.text.strip()]
            has_objects = any(segment.has_objects for segment in segments)
            pitch = None if has_objects else rounded_length(max(s.line_height for s in segments))
            for index in members:
                cells[index] = _at_pitch(cells[index], pitch)
        return replace(table, cells=cells) if self._stacks else table

    def with_rooms(self, problem: Problem) -> Problem:
        """Ask for the widths at which no line wraps more than it did."""
        rooms = dict(problem.rooms)
        for _, members in self._stacks:
            is_rigid = _has_line_breaks(members)
            for index, lines in members.items():
                entry = problem.entries[index]
                paragraphs = _segments_by_paragraph(as_text(entry.artwork))
                for line in lines if len(lines) > 1 else ():
                    need = _width_for(paragraphs[line.paragraph][line.breaks], line.lines)
                    if is_rigid or (line.lines == 1 and need < problem.container * _LONGEST_WHOLE):
                        need = with_margin(need) + beside(entry, problem)
                        raise_need(rooms, entry.region.columns, need)
        return replace(problem, rooms=rooms) if self._stacks else problem

    def levelled(self, table: FormattedTable, views: Views) -> tuple[FormattedTable, Views]:
        """Space the paragraphs for the solved widths, and fit the rows to that.

        On no real page, as when cuts are chosen, its indents would pass for width that words need.
        """
        if not self._stacks or views.word.problem.container > LONGEST:
            return table, views
        layout, cells = views.word, list(table.cells)
        entries = list(layout.problem.entries)
        for stack, members in self._stacks:
            is_rigid = _has_line_breaks(members)
            measured = {
                n: list(_paragraphs(cells[n], entries[n].artwork, own, layout.room(entries[n])))
                for n, own in members.items()
            }
            gap = 0.0 if is_rigid else self._gap(members)
            pitch = max(_pitch_of(entries[n].artwork) for n in members)
            baselines = _baselines(stack, list(measured.values()), gap, pitch)
            for index, paragraphs in measured.items():
                cells[index] = _spaced(cells[index], paragraphs, baselines, gap)
                artwork = cell_artwork(table.contents[index], cells[index], ())
                entries[index] = replace(entries[index], artwork=artwork)
        problem = replace(layout.problem, entries=entries, _entry_index=[])
        views = refitted(layout, problem, layout.widths)
        views.word.slack = {}  # any change to a line may move those beside it
        return replace(table, cells=cells), views

    def _gap(self, members: dict[int, tuple[StackedLine, ...]]) -> float:
        """Return the space between a stack's lines: a paragraph gap if each has its own label."""
        first = min(members)
        return (self._styles[first].paragraph_gap or 0.0) * (len(members[first]) > 1)


def _has_line_breaks(members: dict[int, tuple[StackedLine, ...]]) -> bool:
    """Tell whether any line of a stack follows a line break, and so cannot be moved.

    No space can be put before such a line, so the others must keep to it.
    """
    return any(line.breaks for lines in members.values() for line in lines)


def _at_pitch(cell: CellFormat, pitch: float | None) -> CellFormat:
    last = len(cell.paragraphs) - 1
    settings = [
        setting._replace(
            before=0.0 if number else setting.before,
            after=setting.after if number == last else 0.0,
            line=pitch or setting.line,
            line_rule="exact" if pitch else setting.line_rule,
            is_contextual=False,
        )
        for number, setting in enumerate(paragraph.setting for paragraph in cell.paragraphs)
    ]
    return replace(cell.with_settings(settings), valign="top")


def _pitch_of(artwork: Artwork) -> float:
    return min(segment.line_height for segment in as_text(artwork).segments)


def _segments_by_paragraph(text: Text) -> list[list[Segment]]:
    found: list[list[Segment]] = []
    for segment in text.segments:
        found += [[]] if segment.is_first else []
        found[-1].append(segment)
    return found


def _width_for(segment: Segment, lines: int) -> float:
    steps = segment.staircase(segment.least, segment.width) if lines > 1 else []
    return next((step.width for step in steps if step.lines <= lines), segment.width)


def _paragraphs(
    cell: CellFormat, artwork: Artwork, lines: Sequence[StackedLine], room: float
) -> Iterator[_Paragraph]:
    numbers = [n for n, paragraph in enumerate(cell.paragraphs) if paragraph.takes_a_line]
    listed = {key: {e.breaks: e for e in own} for key, own in groupby(lines, lambda e: e.paragraph)}
    for place, segments in enumerate(_segments_by_paragraph(as_text(artwork))):
        own = listed.get(place, {})
        indent = 0.0 if cell.alignment_set else _steadying_indent(segments, own, room)
        found, top = [], 0.0
        for breaks, segment in enumerate(segments):
            bottom = top + segment.fit(room - indent).height
            if line := own.get(breaks):
                found.append(_Line(line.start, line.end, top, top + segment.baseline, bottom))
            top = bottom
        is_blank = not any(s.text.strip() or s.setting.borders for s in segments)
        yield _Paragraph(numbers[place], top + segments[0].setting.borders, found, is_blank, indent)


def _steadying_indent(
    segments: Sequence[Segment], lines: dict[int, StackedLine], room: float
) -> float:
    """Return the least indent at which both renderers wrap a paragraph to the lines wanted.

    A line that wrapped above a line break must do so again, or those below it would move up.
    """
    wanted = {n: line.lines for n, line in lines.items() if n < max(lines) and line.lines > 1}
    if not wanted and all(segment.width <= room for segment in segments):
        return 0.0
    least = max(segment.least for segment in segments) + _DOUBT
    for indent in range(int(room - least) if wanted else min(int(room - least), 8)):
        counts = [_line_counts(segment, room - indent) for segment in segments]
        if all(len(own) == 1 and wanted.get(n, *own) in own for n, own in enumerate(counts)):
            return float(indent)
    return 0.0


def _line_counts(segment: Segment, room: float) -> set[int]:
    widths = (room - _DOUBT, room + _DOUBT)
    return {segment.fit(width, lenient).lines for width in widths for lenient in (False, True)}


def _baselines(
    stack: Stack, cells: Sequence[Sequence[_Paragraph]], gap: float, pitch: float
) -> list[float]:
    """Place each logical row as high as the lines above it, in any cell, allow."""
    found, ascents = [0.0] * (stack.rows + 1), [0.0] * (stack.rows + 1)
    for line in (line for cell in cells for paragraph in cell for line in paragraph.lines):
        ascents[line.start] = max(ascents[line.start], line.baseline - line.top)
    for _ in range(stack.rows + 2):  # each round settles a row more, unless line breaks conflict
        earlier = list(found)
        for cell in cells:
            for paragraph, top in _tops(cell, found, gap):
                for line in paragraph.lines:
                    found[line.start] = max(found[line.start], top + line.baseline)
                    space = gap + pitch / 2 * (line.end in stack.gaps and bool(gap))
                    below = top + line.bottom + space + ascents[line.end]
                    found[line.end] = max(found[line.end], below)
        for row in range(stack.rows):
            found[row + 1] = max(found[row : row + 2])
        if all(new - old < FLAT for old, new in zip(earlier, found, strict=True)):
            return found
    firsts = [[p._replace(lines=p.lines[:1]) for p in cell] for cell in cells]
    return found if firsts == cells else _baselines(stack, firsts, gap, pitch)


def _tops(
    cell: Sequence[_Paragraph], baselines: Sequence[float], gap: float
) -> Iterator[tuple[_Paragraph, float]]:
    """Place the paragraphs that show. One that is not listed follows the one above."""
    bottom, is_first, is_parted = 0.0, True, False
    for paragraph in cell:
        if paragraph.is_blank:
            bottom, is_parted = bottom + FLAT, True
            continue
        wanted = [baselines[line.start] - line.baseline for line in paragraph.lines]
        top = max([bottom + (0.0 if is_first or wanted else gap * (1 + is_parted)), *wanted])
        yield paragraph, top
        bottom, is_first, is_parted = top + paragraph.height, False, False


def _spaced(
    cell: CellFormat, paragraphs: Sequence[_Paragraph], baselines: Sequence[float], gap: float
) -> CellFormat:
    """Return a cell with the spacing that brings each paragraph down to its baseline.

    Empty paragraphs keep their lines as far as there is room, to be typed in.
    """
    settings: list[ParagraphFormat] = [paragraph.setting for paragraph in cell.paragraphs]
    tops = {paragraph.number: top for paragraph, top in _tops(paragraphs, baselines, gap)}
    bottom, opening = 0.0, settings[0].before
    for place, paragraph in enumerate(paragraphs):
        setting = settings[paragraph.number]
        following = next((p.number for p in paragraphs[place:] if not p.is_blank), None)
        spare = 0.0 if following is None else tops[following] - bottom
        if not paragraph.is_blank:
            before = max(rounded_length(spare), 0.0)
            setting = setting._replace(before=before, right=setting.right + paragraph.indent)
            bottom += before + paragraph.height
        elif spare >= paragraph.height + FLAT * ((following or 0) - paragraph.number - 1):
            setting, bottom = setting._replace(before=0.0), bottom + paragraph.height
        else:
            setting, bottom = flattened(setting)._replace(after=setting.after), bottom + FLAT
        settings[paragraph.number] = setting._replace(before=setting.before + opening * (not place))
    return cell.with_settings(settings)

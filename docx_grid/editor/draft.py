"""Redraws an edited table quickly, by keeping its column lines and refitting only its rows.

Solving a table takes time in proportion to its size. A draft is shown meanwhile, and never saved.
Where `exactness.py` shows that solving would give the same lines, the draft stands in for it.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from docx_grid.content.cell import CellFormat
from docx_grid.content.metrics import RunFormat
from docx_grid.content.paragraph import Paragraph, Run
from docx_grid.content.text import Text
from docx_grid.grid.lines import insert_track
from docx_grid.grid.model import Background, Box, Grid, Inline, Node
from docx_grid.grid.paint import rules_from, strokes
from docx_grid.grid.region import Axis, Region
from docx_grid.layout.alignment import aligned
from docx_grid.layout.problem import MeasuredEntry, Problem
from docx_grid.layout.result import Layout, at_widths
from docx_grid.layout.scene import Scene
from docx_grid.structure.edges import Edges

_T = TypeVar("_T")


class Draft(NamedTuple):
    """A drawing of a table that can take small edits without being solved again.

    Each edit returns None where only solving will do.
    """

    scene: Scene
    cells: Sequence[CellFormat]  # one for each of the layout's entries
    roles: Sequence[str]  # one for each row
    edges: Edges

    def entry_of(self, region: Region) -> int | None:
        """Return the index of a box's entry in the layout, or None if a label runs on over it."""
        entries, region = self.scene.layout.problem.entries, self.edges.snapped(region)
        index = bisect_left(entries, region.corner, key=lambda entry: entry.region.corner)
        is_there = index < len(entries) and entries[index].region.corner == region.corner
        return index if is_there else None

    def unmarked_format(self, box: Box) -> RunFormat | None:
        """Return the format of a box's text, without the emphasis of its first characters."""
        if (index := self.entry_of(box.region)) is None:
            return None
        artwork = self.scene.layout.problem.entries[index].artwork
        if not isinstance(artwork, Text):
            return None
        segment = artwork.segments[0]
        format = segment.runs[0].format if segment.runs else segment.setting.mark
        marks = box.content[0].inlines[0].marks if box.content and box.content[0].inlines else ()
        bold, italic = format.bold and "b" not in marks, format.italic and "i" not in marks
        return format.changed(bold=bold, italic=italic, script="", underline=False, strike=False)

    def with_text(self, old: Box, new: Box) -> "Draft | None":
        """Return the draft with one entry's text replaced, or None if that needs solving."""
        problem, index = self.scene.layout.problem, self.entry_of(old.region)
        format = self.unmarked_format(old)
        if index is None or format is None or not all(map(_is_only_text, new.content)):
            return None
        entry = problem.entries[index]
        runs = [[_run(inline, format) for inline in node.inlines] for node in new.content]
        changed = self._holding(entry, self.cells[index], entry.region, runs)
        layout, problem = self.scene.layout, problem.with_entry(index, changed)
        if not _takes_the_same_room(layout, index, changed):
            return self._fitted(problem, self.scene)
        same = replace(layout, problem=problem)
        same.column_sets = layout.column_sets
        return self._replace(scene=self.scene._replace(layout=same))

    def with_row(self, line: int, like: int) -> "Draft | None":
        """Return the draft with a new row like `like` at a line, or None if that needs solving."""
        problem = self.scene.layout.problem
        entries = problem.entries
        models = [n for n, e in enumerate(entries) if e.region.top <= like < e.region.bottom]
        if not all(
            isinstance(entries[n].artwork, Text) and entries[n].region.extent(Axis.ROWS) == 1
            for n in models
        ):
            return None
        at = bisect_left(entries, line, key=lambda entry: entry.region.top)
        row = [
            self._holding(e, self.cells[n], e.region.with_span(Axis.ROWS, (line, line + 1)), [])
            for n, e in ((n, entries[n]) for n in models)
        ]
        lower = [replace(entry, region=_lowered(entry.region)) for entry in entries[at:]]
        longer = Problem(problem.rows + 1, problem.columns, entries[:at] + row + lower, 0.0)
        longer.row_floors = _with_copy(problem.row_floors, line, like)
        longer.exact_rows = _with_copy(problem.exact_rows, line, like)
        longer.conditions = problem.conditions
        draft = self._replace(
            cells=[*self.cells[:at], *(self.cells[n] for n in models), *self.cells[at:]],
            roles=[*self.roles[:line], self.roles[like], *self.roles[line:]],
        )
        return draft._fitted(longer, _painted_with_row(self.scene, line, like))

    @staticmethod
    def _holding(
        entry: MeasuredEntry, cell: CellFormat, region: Region, runs: list[list[Run]]
    ) -> MeasuredEntry:
        """Return an entry like this one, with other paragraphs."""
        assert isinstance(entry.artwork, Text)
        setting = entry.artwork.segments[0].setting
        artwork = Text([Paragraph(line, setting) for line in runs or [[]]])
        point = cell.alignment_set and aligned(artwork, entry.bearoff, cell.alignment_set)
        return replace(entry, region=region, artwork=artwork, aligned=point)

    def _fitted(self, problem: Problem, scene: Scene) -> "Draft | None":
        if any(condition.names(Axis.ROWS) for condition in problem.conditions):
            return None
        layout = at_widths(problem, self.scene.layout.widths)
        layout.offsets = self.scene.layout.offsets
        return self._replace(scene=scene._replace(layout=layout))


def _takes_the_same_room(layout: Layout, index: int, new: MeasuredEntry) -> bool:
    """Tell whether an entry stays on one line, so that no row or aligned figure has to move."""
    old = layout.problem.entries[index]
    assert isinstance(new.artwork, Text)
    if old.aligned or new.aligned:
        if not (old.aligned and new.aligned) or old.aligned.shift is not None:
            return False
        widest = layout.column_sets[old.region.span(Axis.COLUMNS)]
        if new.aligned.before > widest.before or abs(old.aligned.after - new.aligned.after) > 1e-9:
            return False
    return (
        layout.fits[index][1] == len(new.artwork.segments) == 1
        and (old.artwork.height, old.artwork.depth) == (new.artwork.height, new.artwork.depth)
        and new.artwork.width + layout.problem.margin / 8 < layout.room(new)
    )


def _is_only_text(node: Node) -> bool:
    return node.artwork_class == "Text" and not any(inline.ref for inline in node.inlines)


def _run(inline: Inline, format: RunFormat) -> Run:
    marks = inline.marks
    emphasised = format.changed(
        bold=format.bold or "b" in marks,
        italic=format.italic or "i" in marks,
        underline="u" in marks,
        strike="s" in marks,
        script=next((script for script in ("sup", "sub") if script in marks), ""),
    )
    return Run(inline.text, emphasised)


def _lowered(region: Region) -> Region:
    return Region(region.top + 1, region.left, region.bottom + 1, region.right)


def _with_copy(by_row: Mapping[int, _T], line: int, like: int) -> dict[int, _T]:
    moved = {row + (row >= line): value for row, value in by_row.items()}
    return moved | {line: by_row[like]} if like in by_row else moved


def _painted_with_row(scene: Scene, line: int, like: int) -> Scene:
    """Return a scene whose rules and fills follow a new row, as those of a grid do."""
    problem, fills = scene.layout.problem, tuple(Background(*fill) for fill in scene.fills)
    paint = Grid(problem.rows, problem.columns, (), rules_from(scene.strokes), fills)
    paint = insert_track(paint, Axis.ROWS, line, like)
    shaded = [(background.region, background.color) for background in paint.backgrounds]
    return scene._replace(strokes=strokes(paint.rules, ()), fills=shaded)

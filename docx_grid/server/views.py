"""What the page draws: a table's lines, and its rows a band at a time. Lengths are in points."""

from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import Any

from msgspec import Struct

from docx_grid.editor.draft import Draft
from docx_grid.editor.history import History
from docx_grid.editor.looks import stated_widths
from docx_grid.errors import DocxGridError
from docx_grid.grid.model import Box, Grid
from docx_grid.grid.region import Region, Span
from docx_grid.pipeline.report import gains, table_report
from docx_grid.plan.placement import Placement
from docx_grid.plan.result import TablePlan
from docx_grid.render.canvas import font_families
from docx_grid.render.svg import band_as_svg, lines_of
from docx_grid.server.content import blocks_of
from docx_grid.server.tables import WIDTHS, OpenTable, State

Json = dict[str, Any]
_BAND = 3  # rows, unless a merged entry reaches further; typing redraws one band
_THUMBNAIL = 130.0  # of a table's height


class Window(Struct):
    """The rows that the page wants, and what it has."""

    first: int = 0
    last: int = 0
    row: int = 0  # that of the active entry, which may have been scrolled away
    stamp: int = 0
    bands: frozenset[int] = frozenset()  # those that it has of that stamp, by their first rows
    grid: bool = False

    def wants(self, band: Span) -> bool:
        return (band[0] < self.last and band[1] > self.first) or band[0] <= self.row < band[1]


def view_of(table: OpenTable, state: State, window: Window) -> Json:
    try:
        draft, grid = table.drawn(state), table.grid(state)
    except DocxGridError as error:
        return {"stamp": state.stamp, "problem": str(error), "constraints": _held(table, state)}
    scene, change = draft.scene, state.change
    is_kept = window.stamp in (state.stamp, change and change.stamp)
    stale = change.rows if change and window.stamp == change.stamp else (0, 0)
    rows, columns = lines_of(scene)
    lines, history = _band_lines(grid), History(table.target, grid)
    has = {a for a, b in pairwise(lines) if b <= stale[0] or a >= stale[1]} if is_kept else set()
    has &= window.bands
    wanted = [band for band in pairwise(lines) if window.wants(band)]
    return {
        "stamp": state.stamp,
        "isDraft": state.is_draft,
        "isMirrored": scene.is_mirrored,
        "rows": [round(line, 2) for line in rows],
        "columns": [round(line, 2) for line in columns],
        "roles": draft.roles,
        "held": list(stated_widths(grid)),
        "bandLines": lines,
        "kept": has,
        "bands": [
            _band(draft, history, band, window.grid) for band in wanted if band[0] not in has
        ],
    }


def summary_of(table: OpenTable, state: State) -> Json:
    """For the list. A table that is as it was shows what fitting its widths would gain."""
    found: Json = {"stamp": state.stamp, "title": "", "gains": [], "warnings": []}
    try:
        scene, grid = table.solved(state).scene, table.grid(state)
        plan = table.solved(State(WIDTHS) if state.style is None else state).plan
    except DocxGridError as error:
        return found | {"warnings": [str(error)]}
    after = table_report(Placement(table.location, [plan]), is_changed=True)
    earlier = (_plan_as_it_was(table) if state.edited else None) or plan
    before = table_report(Placement(table.location, [earlier]), is_changed=False)
    last = min(bisect_right(scene.layout.rows, _THUMBNAIL), grid.rows)
    texts = (" ".join(box.text.split()) for box in grid.boxes[:12] if box.region.top < 2)
    return found | {
        "stamp": state.stamp,
        "title": " · ".join([text for text in texts if any(map(str.isalnum, text))][:4])[:120],
        "size": [grid.rows, grid.columns],
        "gains": gains(
            before.height_before - scene.layout.height
            if state.edited
            else after.height_before - after.height_after,
            before.splits_before - after.splits_after,
        ),
        "warnings": [each.removeprefix(f"{table.location}: ") for each in after.warnings],
        "thumbnail": band_as_svg(scene, (0, last)),
        "width": scene.layout.width,
    }


def _plan_as_it_was(table: OpenTable) -> TablePlan | None:
    try:
        return table.solved(table.original).plan
    except DocxGridError:  # the edits have mended it, and there is nothing to compare with
        return None


def _held(table: OpenTable, state: State) -> tuple[str, ...]:
    """The constraints of a table without a layout, since removing one may give it one."""
    try:
        return table.grid(state).constraints
    except DocxGridError:  # which is the problem that is being shown
        return ()


def _band_lines(grid: Grid) -> list[int]:
    """Row lines that no entry crosses, about a band apart."""
    tall = (box.region for box in grid.boxes if box.region.bottom > box.region.top + 1)
    crossed = {line for region in tall for line in range(region.top + 1, region.bottom)}
    lines = [0]
    for line in range(1, grid.rows):
        if line - lines[-1] >= _BAND and line not in crossed:
            lines.append(line)
    return [*lines, grid.rows]


def _band(draft: Draft, history: History, band: Span, is_numbered: bool) -> Json:
    grid = history.grid
    boxes = grid.boxes[slice(*(bisect_left(grid.boxes, n, key=_top) for n in band))]
    taken = {point for box in boxes for point in box.region.modules()}
    modules = Region(band[0], 0, band[1], grid.columns).modules()
    empty = [Box(Region.at(*point)) for point in modules if point not in taken]
    cells = [_cell(draft, history, box) for box in sorted([*boxes, *empty], key=_region)]
    return {"rows": band, "svg": band_as_svg(draft.scene, band, is_numbered), "cells": cells}


def _cell(draft: Draft, history: History, box: Box) -> Json:
    """With the type in which to show its text while that is being edited."""
    found: Json = {"area": box.region, "blocks": blocks_of(box.content)}
    if not box.content and box.source is not None:
        found["marks"] = history.marks_of(box)
    index, format = draft.entry_of(box.region), draft.unmarked_format(box)
    if index is not None and format:
        entry, cell = draft.scene.layout.problem.entries[index], draft.cells[index]
        align = "right" if entry.aligned else cell.paragraphs[0].setting.align
        font = f"{'italic ' * format.italic}{'bold ' * format.bold}1em {font_families(format.font)}"
        found["type"] = {"font": font, "size": format.size, "align": align, "inset": entry.bearoff}
    return found


def _top(box: Box) -> int:
    return box.region.top


def _region(box: Box) -> Region:
    return box.region

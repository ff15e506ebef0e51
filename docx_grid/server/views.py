"""Describes a table for the page to draw, a band of rows at a time. Lengths are in points."""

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
from docx_grid.plan.source import first_words
from docx_grid.render.canvas import font_families
from docx_grid.render.svg import band_as_svg, lines_of
from docx_grid.server.content import blocks_of
from docx_grid.server.findings import findings_of, refusal_of
from docx_grid.server.surroundings import surroundings_of
from docx_grid.server.tables import WIDTHS, OpenTable, State
from docx_grid.server.wording import clause

Json = dict[str, Any]
_BAND = 3  # rows, unless a merged entry reaches further; typing redraws one band
_THUMBNAIL = 130.0  # of a table's height


class Window(Struct):
    """The rows that the page has in sight, and the bands of rows that it has already drawn."""

    first: int = 0
    last: int = 0
    row: int = 0  # that of the active entry, which may have been scrolled away
    stamp: int = 0
    bands: frozenset[int] = frozenset()  # those that it has of that stamp, by their first rows
    grid: bool = False

    def wants(self, band: Span) -> bool:
        return (band[0] < self.last and band[1] > self.first) or band[0] <= self.row < band[1]


def view_of(table: OpenTable, state: State, window: Window) -> Json:
    """Describe a table's grid lines, with the bands of rows that the page wants and lacks."""
    try:
        draft, grid = table.drawn(state), table.grid(state)
    except DocxGridError as error:
        return {"stamp": state.stamp, **_problem(table, state, error)}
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
        "around": state.preview and surroundings_of(state.preview),  # a draft changes none of it
        "bandLines": lines,
        "kept": has,
        "bands": [
            _band(draft, history, band, window.grid) for band in wanted if band[0] not in has
        ],
    }


def summary_of(table: OpenTable, state: State) -> Json:
    """Describe a table for the list of tables: its title, thumbnail, gains and findings.

    A table that is as it was shows what fitting its widths would gain.
    """
    found: Json = {"stamp": state.stamp, "title": "", "gains": [], "warnings": [], "findings": []}
    try:
        own, grid = table.solved(state), table.grid(state)
        preview = table.solved(State(WIDTHS)) if state.style is None else own
    except DocxGridError as error:
        return found | {"warnings": [_problem(table, state, error)["problem"]]}
    scene, placement, structure = own.scene, preview.placement, own.cascade.structure
    after = table_report(placement, is_changed=True)
    earlier = (_placement_as_it_was(table) if state.edited else None) or placement
    before = table_report(earlier, is_changed=False)
    findings = findings_of(table, preview)
    last = min(bisect_right(scene.layout.rows, _THUMBNAIL), grid.rows)
    texts = (" ".join(box.text.split()) for box in grid.boxes[:12] if box.region.top < 2)
    return found | {
        "stamp": state.stamp,
        "title": " · ".join([text for text in texts if any(map(str.isalnum, text))][:4])[:120],
        "size": [grid.rows, grid.columns],
        "caption": first_words(placement.whole.source.caption, 120),
        "gains": gains(
            before.height_before
            - (after.height_after if placement.plans[1:] else scene.layout.height)
            if state.edited
            else after.height_before - after.height_after,
            before.splits_before - after.splits_after,
        ),
        "warnings": [finding.text for finding in findings],
        "findings": [finding.as_json() for finding in findings],
        "isData": structure.is_data,
        "passedOver": structure.kind_reason if own.cascade.is_passed_over else None,
        "tooWide": table.too_wide(state),
        "isRestorable": table.is_restorable,
        "thumbnail": band_as_svg(scene, (0, last)),
        "width": scene.layout.width,
    }


def _placement_as_it_was(table: OpenTable) -> Placement | None:
    try:
        return table.solved(table.original).placement
    except DocxGridError:  # the edits have mended it, and there is nothing to compare with
        return None


def _problem(table: OpenTable, state: State, error: DocxGridError) -> Json:
    """Say why a table has no layout, with its constraints, since removing one may give it one."""
    grid = table.readable_grid(state)
    found, constraints = refusal_of(error, grid, {}).as_json(), grid.constraints if grid else ()
    return {
        "problem": found["text"],
        "choices": found["choices"],
        "constraints": constraints,
        "clauses": [clause(text, grid) for text in constraints],
    }


def _band_lines(grid: Grid) -> list[int]:
    """Return row lines that no entry crosses, about a band apart."""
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
    """Describe an entry, with the type in which to show its text while that is being edited."""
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

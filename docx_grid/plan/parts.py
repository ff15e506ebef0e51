"""Chooses where to cut a table that is too wide, and gives each part its grid."""

import re
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from docx_grid.grid.lines import delete_tracks
from docx_grid.grid.model import Grid, Range
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.css_auto import per_column
from docx_grid.layout.min_widths import width_needs
from docx_grid.layout.problem import Problem
from docx_grid.layout.solve import with_margin
from docx_grid.lexicon import Words
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.cascade import StyleCascade
from docx_grid.units import decimal

_STUB_SHARE = 0.3  # of the page, beyond which the stub's labels wrap
_INTERVAL = Words("interval")
# A heading such as these belongs to the estimate before it.
_FOLLOWS = (
    r"(?i)\W*(?:\d\d\s?%\s?C.*|c[il]|s\.?[ed]\.?m?|std\.? ?(?:err|dev)\w*|p.values?|%|upper)\W*"
)


class Part(NamedTuple):
    """One part of a table that is cut: its columns, rows, grid and widths."""

    columns: Span  # of the whole table, besides the stub
    rows: Span
    grid: Grid  # with the attributes that keep it like the other parts
    widths: list[float]


class Parts(NamedTuple):
    """The parts of a table that is cut, and the end of the stub that they all repeat."""

    stub_end: int
    parts: list[Part]


def plan_parts(cascade: StyleCascade, problem: Problem, room: float, position: str) -> Parts | None:
    """Cut a table into parts that each fit `room`, or return None if no cuts would do.

    `problem` is the table at full size.
    """
    structure, needs = cascade.structure, width_needs(problem)
    # What runs across several columns can wrap, or is cut too.
    single = {
        span: need for span, need in needs.lines.items() if len(structure.content.under(span)) < 2
    }
    most = per_column(problem.columns, single)
    least = [with_margin(width) for width in per_column(problem.columns, needs.words, most)]
    end = _stub_end(structure)
    stub = max(sum(least[:end]), min(sum(map(with_margin, most[:end])), room * _STUB_SHARE))
    cuts = _cuts(structure, least, end, room - stub)
    if len(cuts) < 3:
        return None
    # Parts of one width line up, wherever they stand across the page.
    widest = max(sum(map(with_margin, most[a:b])) for a, b in pairwise(cuts))
    sizes = stub, room if cascade.table.width == "full" else min(stub + widest, room)
    found = []
    for number, columns in enumerate(pairwise(cuts)):
        top = (
            structure.head_start
            if number and _are_banners(structure, 0, structure.head_start)
            else 0
        )
        bottom, notes = problem.rows, structure.notes_start
        bottom = (
            notes if columns[1] < cuts[-1] and _are_banners(structure, notes, bottom) else bottom
        )
        grid = _part_of(cascade, end, columns, (top, bottom), sizes, position)
        widths = [max(round(width, 1), 1.0) for width in (*least[:end], *least[slice(*columns)])]
        found.append(Part(columns, (top, bottom), grid, widths))
    return Parts(end, found)


def _stub_end(structure: LogicalTable) -> int:
    """Return the end of the columns that every part repeats.

    That is the first column, and the next too if it labels the rows within the first's entries.
    """
    spans = structure.content.spans
    end = max(structure.stub_end, spans[0][1] if spans else 1)
    has_levels = len(spans) > 3 and len(structure.content.entries[spans[0]]) < len(
        structure.content.entries[spans[1]]
    )
    return max(end, spans[1][1]) if has_levels and spans[1] not in structure.numeric else end


def _are_banners(structure: LogicalTable, top: int, bottom: int) -> bool:
    rows = structure.cells[top:bottom]
    return all(len(row) == 1 and row[0].region.extent(Axis.ROWS) == 1 for row in rows)


def _cuts(structure: LogicalTable, widths: list[float], start: int, room: float) -> list[int]:
    """Return the column lines to cut at, with both ends, or none if no cuts would do.

    It prefers the fewest parts; then the fewest cut spans; then the most even widths.
    """
    if structure.edges.is_ragged(start):  # the cells that cross a cut would stand in both parts
        return []
    *inner, last = (end for _, end in structure.columns)
    ends = [*(end for end in inner if not structure.edges.is_ragged(end)), last]
    lines, edges = [start, *(end for end in ends if end > start)], [0, *accumulate(widths)]
    best: dict[int, tuple[tuple[float, ...], list[int]]] = {start: ((0, 0, 0, 0), [start])}
    for line in lines[1:]:
        is_last = line == lines[-1]
        parted = 0 if is_last else _parts_a_pair(structure, line)
        spans = sum(head.left < line < head.right for head in structure.spanning_heads)
        ways = [
            (tuple(map(sum, zip(cost, (parted, 1, spans, width**2), strict=True))), [*cuts, line])
            for before, (cost, cuts) in best.items()
            if (width := edges[line] - edges[before]) <= room
        ]
        if ways:
            best[line] = min(ways)
    return best[lines[-1]][1] if lines[-1] in best else []


def _parts_a_pair(structure: LogicalTable, line: int) -> bool:
    """Tell whether a cut would part a figure from its sign, or an estimate from its interval."""
    roles, content = structure.column_roles, structure.content
    if roles.get(line - 1) == "prefix" or roles.get(line) in ("suffix", "spacer"):
        return True
    column = next((span for span in content.spans if span[1] > line), None)
    if column is None or column[0] < line:
        return True
    rows = structure.shown[: structure.head_rows]
    headings = [entry.text for row in rows for entry in row if entry.region.columns == column]
    figures = [entry for entry in content.entries[column][:50] if entry.is_amount]
    before = [e for span in content.spans if span[1] == line for e in content.entries[span][:50]]

    def is_range(entry: Entry) -> bool:
        return entry.kind == "interval" or entry.text[:1] in "(["

    follows = bool(figures) and all(map(is_range, figures)) and not all(map(is_range, before))
    return follows or any(re.fullmatch(_FOLLOWS, t) or _is_an_interval(t) for t in headings)


def _part_of(
    cascade: StyleCascade,
    stub_end: int,
    columns: Span,
    rows: Span,
    sizes: tuple[float, float],
    position: str,
) -> Grid:
    """Return the grid of one part, with the structure found in the whole table stated on it.

    Alone, a part might be read differently.

    `sizes` are the widths of the stub and of the part.
    """
    structure, grid = cascade.structure, cascade.grid
    stated, line = [], 0
    for (role, divider), run in groupby((row.role, row.divider) for row in structure.rows):
        start, line = line, line + len(list(run))
        stated.append(Range(Axis.ROWS, start, line, {"role": role, "divider": divider}))
    attributes = {
        **grid.attributes,
        "too-wide": "warn",
        "kind": "data",
        "head-rows": str(max(structure.head_rows - rows[0], 0)),
        "min-size": "100%",
        "position": position,
        "width": "full" if cascade.table.width == "full" else "fit",
    }
    grid = grid.changed(ranges=(*grid.ranges, *stated), attributes=attributes, constraints=())
    gone = [(Axis.COLUMNS, columns[1], grid.columns), (Axis.COLUMNS, stub_end, columns[0])]
    for axis, start, end in [*gone, (Axis.ROWS, rows[1], grid.rows), (Axis.ROWS, 0, rows[0])]:
        grid = delete_tracks(grid, axis, start, end) if start < end else grid
    return grid.changed(constraints=tuple(map(_line_at, (stub_end, grid.columns), sizes)))


def _line_at(line: int, position: float) -> str:
    # Rounded down, so that a part as wide as its room does not exceed it.
    return f"C{line} = {decimal(position - 0.05, 1)}"


def narrowed_constraints(grid: Grid, room: float) -> tuple[str, ...] | None:
    """Scale the widths that a part was given to a narrower page. None if there is no need."""
    is_part = grid.attributes.get("min-size") == "100%" and grid.attributes.get("kind") == "data"
    found = [re.fullmatch(r"C(\d+) = (\d+\.?\d*)", text) for text in grid.constraints[:2]]
    lines = [(int(match[1]), float(match[2])) for match in found if match]
    if not (is_part and lines) or (width := lines[-1][1]) <= room:
        return None
    scaled = (_line_at(line, position * room / width) for line, position in lines)
    return (*scaled, *grid.constraints[len(lines) :])


def _is_an_interval(heading: str) -> bool:
    """Tell whether a heading only names an interval, as "IC 95 %" does."""
    return _INTERVAL.matches(re.sub(r"\d\d\s?%", "", heading[:60]))

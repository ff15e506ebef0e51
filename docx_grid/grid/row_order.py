"""Deletes, moves and adds any number of rows in one pass."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from docx_grid.grid.entries import empty_like
from docx_grid.grid.lines import runs_of
from docx_grid.grid.model import Box, Grid, check_size
from docx_grid.grid.region import Axis, Region, Span


class RowSource(NamedTuple):
    """The old row that a row comes from; or if it `is_new`, that it is formatted like."""

    number: int
    is_new: bool = False


def with_rows(grid: Grid, rows: Sequence[RowSource], lines: Sequence[int | None]) -> Grid:
    """Return a grid of these rows. Each row line is ruled like the old one that `lines` names."""
    check_size(len(rows), grid.columns)
    places, line_places = defaultdict(list), defaultdict(list)
    for place, row in enumerate(rows):
        places[row.number].append(place)
    for place, line in enumerate(lines):
        line_places[line].append(place)

    def spans(span: Span) -> list[Span]:
        return runs_of(place for number in range(*span) for place in places.get(number, ()))

    def regions(region: Region) -> list[Region]:
        on_lines = ((line, line) for line in line_places.get(region.top, ()))
        found = spans(region.span(Axis.ROWS)) if region.extent(Axis.ROWS) else on_lines
        return [region.with_span(Axis.ROWS, span) for span in found]

    def boxes(box: Box) -> list[Box]:
        top, _, bottom, _ = box.region
        pieces = spans((top, bottom)) if bottom > top + 1 else [(n, n + 1) for n in places[top]]
        own = next((s for s in pieces if not all(row.is_new for row in rows[slice(*s)])), None)
        placed = ((span, box.region.with_span(Axis.ROWS, span)) for span in pieces)
        return [box.at(at) if span == own else empty_like(box, at) for span, at in placed]

    old_tracks = grid.tracks[Axis.ROWS]
    tracks = tuple(replace(old_tracks[n], is_new=True) if new else old_tracks[n] for n, new in rows)
    return grid.changed(
        rows=len(rows),
        boxes=tuple(sorted((new for b in grid.boxes for new in boxes(b)), key=lambda b: b.region)),
        rules=tuple(replace(r, region=new) for r in grid.rules for new in regions(r.region)),
        backgrounds=tuple(
            replace(background, region=new)
            for background in grid.backgrounds
            for new in regions(background.region)
        ),
        ranges=tuple(
            replace(range_, start=start, end=end)
            for range_ in grid.ranges
            for start, end in (
                [(range_.start, range_.end)] if range_.axis else spans((range_.start, range_.end))
            )
        ),
        moved=(tracks, grid.tracks[Axis.COLUMNS]),
    )

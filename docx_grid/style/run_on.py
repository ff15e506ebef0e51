"""Merges headings and long labels over the empty cells beside them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from docx_grid.content.table import FormattedTable
from docx_grid.grid.region import Point, Region
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable

_LONG = 32  # characters; a longer label would wrap in many a stub

Limit = tuple[int, int]  # a row, and the column line up to which its label may run


class SeenTable(NamedTuple):
    """A table whose cells have the regions that a reader sees, after snapping and merging.

    Each list has an item for each cell.
    """

    table: FormattedTable
    entries: Sequence[Entry]
    regions: Sequence[Region]  # in the table's own grid, which keeps its slivers


def as_seen(
    table: FormattedTable, structure: LogicalTable, can_merge: Callable[[Entry], bool]
) -> SeenTable:
    """Snap a table's ragged edges, and leave out the cells that others are merged over."""
    covered = {*_beside_headings(structure, can_merge), *_beside_labels(structure, can_merge)}
    if not (covered or structure.edges.moves):
        return SeenTable(table, structure.entries, table.regions)
    kept, regions = list[int](), list[Region]()
    for index, (entry, own) in enumerate(zip(structure.entries, table.regions, strict=True)):
        if entry.region.corner in covered:
            regions[-1] = regions[-1]._replace(right=own.right)
        else:
            kept.append(index)
            regions.append(own)
    seen = replace(
        table,
        regions=list(map(structure.edges.snapped, regions)),
        contents=[table.contents[index] for index in kept],
        cells=[table.cells[index] for index in kept],
    )
    return SeenTable(seen, [structure.entries[index] for index in kept], regions)


def _beside_labels(structure: LogicalTable, can_merge: Callable[[Entry], bool]) -> Iterator[Point]:
    """Find the empty cells that a label too long for the stub runs on over."""
    for number, end in (*_labels_alone(structure), *_labels_without_levels(structure)):
        label, *rest = structure.cells[number]
        region = label.region
        for entry in takewhile(lambda cell: not cell.box.content and can_merge(cell), rest):
            is_next = entry.region.left == region.right and entry.region.right <= end
            if not (is_next and can_merge(label)) or entry.region.corner in structure.fills:
                break
            yield entry.region.corner
            region = entry.region


def _beside_headings(
    structure: LogicalTable, can_merge: Callable[[Entry], bool]
) -> Iterator[Point]:
    """Find the empty cells that a heading spans, unless merging them would lose something."""
    for number in structure.rows_of("head", "subhead"):
        for heading in structure.shown[number]:
            _, left, _, right = heading.region
            covered = [e for e in structure.cells[number] if left < e.region.left < right]
            if covered and all(map(can_merge, (heading, *covered))):
                yield from (entry.region.corner for entry in covered)


def _labels_alone(structure: LogicalTable) -> Iterator[Limit]:
    """Yield the titles, group labels and notes that are longer than the labels of the body."""
    numbers = structure.rows_of("title", "group", "note")
    body = structure.rows_of("body", "total", "summary") if numbers else []
    longest = min(max((_label_length(structure, n) for n in body), default=0), _LONG)
    end = structure.columns[-1][1]
    return ((number, end) for number in numbers if _label_length(structure, number) > longest)


def _labels_without_levels(structure: LogicalTable) -> Iterator[Limit]:
    """Yield the long labels that may run on into an empty column of levels.

    Where a second column lists the levels of some variables, these are the longer names of the
    others. That column has no heading, so an empty cell in it is no missing value.
    """
    if not structure.levels:
        return
    rows, (left, right) = structure.shown, structure.levels
    with_levels = {entry.region.top for entry in structure.content.entries[left, right]}
    longest = max((_label_length(structure, number) for number in with_levels), default=0)
    for number in structure.rows_of("body", "total", "summary"):
        if 0 < longest < _label_length(structure, number) and rows[number][-1].region.left >= right:
            yield number, right


def _label_length(structure: LogicalTable, number: int) -> int:
    row = structure.shown[number]
    return len(row[0].text) if row and not row[0].region.left else 0

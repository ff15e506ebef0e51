"""Lets a label that is too long for the stub run on over the empty cells beside it."""

from collections.abc import Callable, Iterator
from itertools import takewhile

from docx_grid.grid.region import Point, Region
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable

_LONG = 32  # characters; a longer label would wrap in many a stub

Limit = tuple[int, int]  # a row, and the column line up to which its label may run


def run_on(
    structure: LogicalTable, can_merge: Callable[[Entry], bool]
) -> dict[Point, Region | None]:
    """By its corner, the new region of each label that runs on; None for the cells it covers."""
    found = dict[Point, Region | None]()
    for number, end in (*_labels_alone(structure), *_labels_without_levels(structure)):
        label, *rest = structure.cells[number]
        region = label.region
        for entry in takewhile(lambda each: not each.box.content and can_merge(each), rest):
            is_next = entry.region.left == region.right and entry.region.right <= end
            if not (is_next and can_merge(label)) or entry.region.corner in structure.fills:
                break
            found[entry.region.corner] = None
            found[region.corner] = region = region._replace(right=entry.region.right)
    return found


def _labels_alone(structure: LogicalTable) -> Iterator[Limit]:
    """Titles, group labels and notes that are longer than the labels of the body."""
    numbers = structure.rows_of("title", "group", "note")
    body = structure.rows_of("body", "total", "summary") if numbers else []
    longest = min(max((_label_length(structure, n) for n in body), default=0), _LONG)
    end = structure.columns[-1][1]
    return ((number, end) for number in numbers if _label_length(structure, number) > longest)


def _labels_without_levels(structure: LogicalTable) -> Iterator[Limit]:
    """Where a second column lists the levels of some variables, the longer names of the others.

    That column has no heading, so an empty cell in it is no missing value.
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

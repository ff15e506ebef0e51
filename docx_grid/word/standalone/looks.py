"""Describes a table's look as rules, backgrounds and attributes, without its Word styles."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from docx_grid.content.metrics import RunFormat
from docx_grid.content.table import FormattedTable, repeating_rows
from docx_grid.grid.model import Box, Grid, Range
from docx_grid.grid.paint import backgrounds_from, collapsed_borders, rules_from
from docx_grid.grid.region import Axis
from docx_grid.word.standalone.blanks import Ranges, blank_sizes
from docx_grid.word.standalone.cell_looks import (
    aligns_itself,
    cell_looks,
    commonest,
    type_of,
    with_paragraph_looks,
)


def with_look(
    grid: Grid, table: FormattedTable, body: RunFormat, room: float | None, lost: Counter[str]
) -> Grid:
    """Return the grid with the table's formatting as rules, backgrounds and attributes.

    Type that is like the `body` text goes unsaid, and so follows the new document's.

    `room` is the width of the text around the table, unless it is nested.
    """
    shown = zip(table.regions, table.cells, strict=True)
    ruled = collapsed_borders((region, cell.borders) for region, cell in shown)
    looks = cell_looks(grid := with_paragraph_looks(grid, table), table, lost)
    usual = {"align": "left", "valign": "top", "indent-left": "0pt", **type_of(body)}
    given = set(grid.attributes).union(
        *(e.attributes for e in grid.ranges), *(e.attributes for e in grid.boxes)
    )
    whole, ranges = _placing(table), blank_sizes(grid, table, room)
    own = [dict(box.attributes) for box in grid.boxes]
    for name in (name for name in usual if name not in given):
        values = {n: look[name] for n, look in enumerate(looks) if name in look}
        if name == "align" and any(map(aligns_itself, grid.boxes)):
            # Said for a row, a column or the table, it would overrule those paragraphs.
            for index in (n for n in values if values[n] != usual[name]):
                own[index][name] = values[index]
            continue
        is_emphasis = name in ("weight", "slant", "color")  # which a new box should not inherit
        common = usual[name] if is_emphasis else commonest([*values.values()], usual[name])
        whole |= {} if common == usual[name] else {name: common}
        for index in _share(name, values, common, grid.boxes, ranges):
            own[index][name] = values[index]
    return grid.changed(
        boxes=tuple(replace(b, attributes=a) for b, a in zip(grid.boxes, own, strict=True)),
        rules=rules_from(ruled),
        backgrounds=backgrounds_from(_fills(table)),
        ranges=(*grid.ranges, *_joined(ranges)),
        attributes={**whole, **grid.attributes},
    )


def with_marks(
    grid: Grid, authored: FormattedTable, styled: FormattedTable, lost: Counter[str]
) -> Grid:
    """Return the grid with the author's fills, colours and indents that its style sheet kept."""
    boxes, in_authored, in_styled = [], Counter[str](), Counter[str]()
    looks = cell_looks(grid, authored, in_authored), cell_looks(grid, styled, in_styled)
    lost += in_authored & in_styled  # what only the sheet made, it will make again
    for box, before, now in zip(grid.boxes, *looks, strict=True):
        kept = {}
        if now.get("color", "#000000") != "#000000" and now["color"] == before.get("color"):
            kept["color"] = now["color"]
        if now and "0pt" not in (before["indent-left"], now["indent-left"]):
            kept["indent-left"] = now["indent-left"]
        boxes.append(replace(box, attributes={**kept, **box.attributes}))
    shaded = dict(_fills(authored).items() & _fills(styled).items())
    placing = {k: v for k, v in _placing(styled).items() if k in ("direction", "head-rows")}
    return grid.changed(
        boxes=tuple(boxes),
        backgrounds=(*backgrounds_from(shaded), *grid.backgrounds),
        attributes={**placing, **grid.attributes},
    )


def _fills(table: FormattedTable) -> dict[tuple[int, int], str]:
    shown = zip(table.regions, table.cells, strict=True)
    return {point: cell.fill for region, cell in shown if cell.fill for point in region.modules()}


def _placing(table: FormattedTable) -> dict[str, str]:
    found = {"direction": "rtl"} if table.position.is_mirrored else {}
    if table.position.align != "left":
        found["position"] = table.position.align
    if 0 < (head := repeating_rows(table.rows)) < len(table.rows):
        found |= {"head-rows": str(head), "repeat-head": "true"}
    return found


def _share(
    name: str, values: dict[int, str], common: str, boxes: tuple[Box, ...], ranges: Ranges
) -> Iterator[int]:
    """Put an attribute that most boxes share on their row or column in `ranges`.

    Returns the indexes of the boxes that still differ.
    """
    inherited = dict.fromkeys(values, common)
    for axis in (Axis.COLUMNS, Axis.ROWS):  # a row outranks a column
        lines: dict[int, list[int]] = defaultdict(list)
        for index in values:
            for line in range(*boxes[index].region.span(axis)):
                lines[line].append(index)
        for line, members in lines.items():
            single = [n for n in members if boxes[n].region.extent(axis) == 1]
            best = commonest([values[n] for n in single], common)
            if sum((values[n] == best) - (values[n] == inherited[n]) for n in single) > 1:
                ranges[axis, line][name] = best
                inherited |= {n: best if n in single else "" for n in members}
    return (index for index in values if values[index] != inherited[index])


def _joined(ranges: Ranges) -> list[Range]:
    found: list[Range] = []
    for (axis, line), given in sorted(ranges.items()):
        if found and (found[-1].axis, found[-1].end, found[-1].attributes) == (axis, line, given):
            found[-1] = replace(found[-1], end=line + 1)
        else:
            found.append(Range(axis, line, line + 1, given))
    return found

"""Edits a grid's attributes, rules and backgrounds, and leaves its shape as it is."""

from collections.abc import Mapping
from dataclasses import replace

from docx_grid.errors import GridError
from docx_grid.grid.model import (
    Attributes,
    Background,
    Grid,
    Range,
    Rule,
    check_area,
    check_rule,
    check_span,
)
from docx_grid.grid.region import Axis, Region, Span

Changes = Mapping[str, str | None]  # None takes an attribute away


def with_changes(attributes: Attributes, changes: Changes) -> Attributes:
    """Return attributes with changes made to them. A change to None removes one."""
    return {name: value for name, value in {**attributes, **changes}.items() if value is not None}


def set_range(grid: Grid, axis: Axis, start: int, end: int, changes: Changes) -> Grid:
    """Return a grid with changed attributes on the one range between two lines."""
    check_span(grid, axis, start, end)
    same = [
        range_
        for range_ in grid.ranges
        if (range_.axis, range_.start, range_.end) == (axis, start, end)
    ]
    old = same[-1] if same else Range(axis, start, end, {})
    new = replace(old, attributes=with_changes(old.attributes, changes))
    ranges = [new if range_ is old else range_ for range_ in grid.ranges] + [new] * (not same)
    return grid.changed(ranges=tuple(range_ for range_ in ranges if range_.attributes))


def set_tracks(grid: Grid, axis: Axis, span: Span, changes: Changes) -> Grid:
    """Return a grid with changed attributes on each row or column in a span.

    Wider ranges give up those attributes there.
    """
    check_span(grid, axis, *span)
    ranges, single = list[Range](), dict[int, int]()
    for range_ in grid.ranges:
        is_near = range_.axis is axis and range_.start < span[1] and span[0] < range_.end
        if is_near and range_.end == range_.start + 1:
            single[range_.start] = len(ranges)
        if not is_near:
            ranges.append(range_)
            continue
        taken = {name: value for name, value in range_.attributes.items() if name in changes}
        ranges.append(
            replace(range_, attributes=with_changes(range_.attributes, dict.fromkeys(taken)))
        )
        rests = ((range_.start, span[0]), (span[1], range_.end))
        ranges += [Range(axis, start, end, taken) for start, end in rests if start < end]
    for number in range(*span):
        if (index := single.get(number, len(ranges))) == len(ranges):
            ranges.append(Range(axis, number, number + 1, {}))
        old = ranges[index]
        ranges[index] = replace(old, attributes=with_changes(old.attributes, changes))
    return grid.changed(ranges=tuple(range_ for range_ in ranges if range_.attributes))


def add_rule(grid: Grid, rule: Rule) -> Grid:
    check_rule(grid, rule.region)
    return grid.changed(rules=(*grid.rules, rule))


def remove_rules(grid: Grid, region: Region) -> Grid:
    """Return a grid without the parts of rules that lie in a region or on its border.

    The region may be a single line.
    """
    if not grid.region.contains(region) or min(map(region.extent, Axis)) < 0:
        raise GridError(f"the region {region} is not in the grid. Name its top left corner first.")
    rules = (
        replace(rule, region=rest) for rule in grid.rules for rest in _without(rule.region, region)
    )
    return grid.changed(rules=tuple(rules))


def add_background(grid: Grid, background: Background) -> Grid:
    check_area(grid, background.region, "background")
    return grid.changed(backgrounds=(*grid.backgrounds, background))


def remove_backgrounds(grid: Grid, region: Region) -> Grid:
    """Return a grid without the parts of backgrounds that lie in a region."""
    check_area(grid, region, "region")
    rests = (
        replace(b, region=rest) for b in grid.backgrounds for rest in _without(b.region, region)
    )
    return grid.changed(backgrounds=tuple(rests))


def _without(region: Region, hole: Region) -> list[Region]:
    """Return what is left of a rectangle, or of a line, around a hole."""
    common = Region(*map(max, region[:2], hole[:2]), *map(min, region[2:], hole[2:]))
    if any(common.extent(axis) < min(region.extent(axis), 1) for axis in Axis):
        return [region]
    rests = []
    for axis in Axis:
        (start, end), (low, high) = region.span(axis), common.span(axis)
        rests += [region.with_span(axis, s) for s in ((start, low), (high, end)) if s[0] < s[1]]
        region = region.with_span(axis, (low, high))
    return rests

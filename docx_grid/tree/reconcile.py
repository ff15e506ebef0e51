"""Works out what was done to an extracted table, from its edited XML and its original grid."""

import hashlib
import json
from collections import Counter
from dataclasses import replace

from docx_grid.grid.matching import matched
from docx_grid.grid.model import Box, Grid, Node, Track, checked
from docx_grid.grid.paint import backgrounds_from, fills, rules_from, strokes
from docx_grid.grid.region import Axis


def digest(grid: Grid) -> str:
    """Return a short hash of a grid, which tells whether a table changed since it was extracted.

    It is part of the format: a table must give the same digest in every later release.
    """
    return hashlib.sha256(json.dumps(_described(grid)).encode()).hexdigest()[:12]


def _described(grid: Grid) -> list[object]:
    def node(content: Node) -> object:
        inlines = [[i.text, sorted(i.marks), i.link, i.ref] for i in content.inlines]
        return _described(content.grid) if content.grid else inlines

    return [
        [grid.rows, grid.columns, grid.constraints, sorted(grid.attributes.items())],
        [[b.region, sorted(b.attributes.items()), list(map(node, b.content))] for b in grid.boxes],
        [[r.axis, r.start, r.end, sorted(r.attributes.items())] for r in grid.ranges],
        [[rule.region, rule.stroke] for rule in grid.rules],
        [[background.region, background.color] for background in grid.backgrounds],
    ]


def as_new(grid: Grid) -> Grid:
    """Return a grid with no source elements, whose rows and columns are all marked as new.

    Each is formatted like the first of the placeholder table that the grid is written into.
    """
    boxes = tuple(Box(b.region, tuple(map(_new_node, b.content)), b.attributes) for b in grid.boxes)
    tracks = tuple(tuple(Track(axis, 0, True) for _ in range(grid.size(axis))) for axis in Axis)
    return checked(grid.changed(boxes=boxes, moved=tracks))


def _new_node(node: Node) -> Node:
    return replace(node, source=None, grid=node.grid and as_new(node.grid))


def reconciled(edited: Grid, base: Grid) -> Grid:
    """Return the edited grid, with the sources and tracks that edits to `base` would give it."""
    origins = _origins(edited, base)
    tracks = tuple(_tracks(axis, edited, base, origins) for axis in Axis)
    modules = [{t.number: n for n, t in enumerate(on_axis) if not t.is_new} for on_axis in tracks]
    claimed = {box.source for box in origins.values()}
    unclaimed = {
        (modules[0].get(box.region.top), modules[1].get(box.region.left)): box
        for box in base.boxes
        if box.source not in claimed
    }
    boxes = (
        _box(box, origins.get(n) or unclaimed.get(box.region.corner))
        for n, box in enumerate(edited.boxes)
    )
    grid = edited.changed(boxes=tuple(boxes), moved=tracks, origin=base.origin)
    return checked(_painted(grid, base))


def _origins(edited: Grid, base: Grid) -> dict[int, Box]:
    """Return the old box for each edited one's index, by their ids.

    Of copies with one id, the least changed has it.
    """
    old = {str(box.source + 1): box for box in base.boxes}
    claims: dict[str, list[tuple[bool, bool, int]]] = {}
    for index, box in enumerate(edited.boxes):
        if (name := box.source.get("id", "").strip()) in old:
            change = box.text != old[name].text, box.region != old[name].region
            claims.setdefault(name, []).append((*change, index))
    return {min(rivals)[2]: old[name] for name, rivals in claims.items()}


def _tracks(axis: Axis, edited: Grid, base: Grid, origins: dict[int, Box]) -> tuple[Track, ...]:
    votes: Counter[tuple[int, int]] = Counter()
    for index, old in origins.items():
        new = edited.boxes[index].region
        for pair in zip(range(*new.span(axis)), range(*old.region.span(axis)), strict=False):
            votes[pair] += 1000 if new.extent(axis) == old.region.extent(axis) == 1 else 1
    if edited.size(axis) == base.size(axis):  # one with no ids left is taken to have stayed
        votes.update({(n, n): 0 for n in range(base.size(axis))})
    found: dict[int, int] = {}
    taken: set[int] = set()
    for (now, was), _ in votes.most_common():
        if now not in found and was not in taken:
            found[now] = was
            taken.add(was)
    tracks, like = [], 0
    for number in range(edited.size(axis)):
        like = found.get(number, like)
        # Right after the first row or column, a new one is data and not another heading.
        neighbour = like or int(number > 0 and base.size(axis) > 1)
        tracks.append(Track(axis, like) if number in found else Track(axis, neighbour, True))
    return tuple(tracks)


def _box(box: Box, old: Box | None) -> Box:
    olds = matched(old.content if old else (), box.content)
    content = tuple(map(_node, box.content, olds))
    return Box(box.region, content, box.attributes, old and old.source)


def _node(node: Node, old: Node | None) -> Node:
    if old and old.grid and node.grid:
        return replace(node, source=old.source, grid=reconciled(node.grid, old.grid))
    if old and _is_only_reflowed(node, old):
        return old
    is_text = old is not None and node.artwork_class == "Text"
    return replace(node, source=old.source) if old and (is_text or node == old) else _new_node(node)


def _is_only_reflowed(node: Node, old: Node) -> bool:
    """Tell whether a paragraph differs from the old one only by re-indenting of the file."""

    def visible(paragraph: Node) -> list[object]:
        return [(c, *i[1:]) for i in paragraph.inlines for c in i.text if c != " "]

    is_folded = "\n" in "".join(node.source.itertext())
    return is_folded and not node.attributes and visible(node) == visible(old)


def _painted(grid: Grid, base: Grid) -> Grid:
    """Return the grid with its unedited rules and backgrounds moved with their rows and columns."""
    old_rules = {rule: rule for rule in base.rules}
    old_shades = {shade: shade for shade in base.backgrounds}
    rules = tuple(old_rules.get(rule, rule) for rule in grid.rules)
    backgrounds = tuple(old_shades.get(shade, shade) for shade in grid.backgrounds)
    origin = [[track.number for track in tracks] for tracks in grid.tracks]
    if origin == [list(range(base.size(axis))) for axis in Axis]:
        return grid.changed(rules=rules, backgrounds=backgrounds)
    if rules and rules == base.rules:
        drawn = strokes(rules, ())
        edges = {
            (axis, line, n): (axis, _old_line(line, origin[axis], base.size(axis)), was)
            for axis in Axis
            for line in range(grid.size(axis) + 1)
            for n, was in enumerate(origin[axis.other])
        }
        moved = rules_from({new: drawn[old] for new, old in edges.items() if old in drawn})
        rules = tuple(replace(rule, source=rules[0].source) for rule in moved)
    if backgrounds and backgrounds == base.backgrounds:
        shaded = fills(backgrounds)
        modules = {(r, c): (origin[0][r], origin[1][c]) for r, c in grid.region.modules()}
        shades = backgrounds_from(
            {new: shaded[old] for new, old in modules.items() if old in shaded}
        )
        backgrounds = tuple(replace(shade, source=backgrounds[0].source) for shade in shades)
    return grid.changed(rules=rules, backgrounds=backgrounds)


def _old_line(line: int, origins: list[int], size: int) -> int:
    if line in (0, len(origins)):
        return size if line else 0
    return min(origins[line - 1] + 1, max(size - 1, 1))

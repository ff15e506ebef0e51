"""Reads and checks an XML document tree. Each piece keeps its element as its `source`."""

import re
from typing import Any

from docx_grid import limits
from docx_grid.content.classes import BUILT_IN, factory_for
from docx_grid.content.tex import parse_formula
from docx_grid.errors import DocumentError
from docx_grid.grid import model
from docx_grid.grid.legend import Legend
from docx_grid.grid.model import Background, Box, Grid, Inline, Node, Range, Rule
from docx_grid.grid.region import Axis, Region
from docx_grid.layout.constraints.parser import parse
from docx_grid.style import attributes as words
from docx_grid.style.colors import parse_color
from docx_grid.tree.found import FOUND
from docx_grid.tree.inlines import read_inlines
from docx_grid.tree.insets import INSETS, PARAGRAPH
from docx_grid.tree.parse import Element, at_line, children_of, given_in, plain_text

VERSION = "1"
PARTS = ("constraint", "row", "column", "box", "rule", "background")
LEGEND = ("caption", "note")  # in a table's node, but no part of its grid
TABLE_KEYS = ("ArtworkClass", "rows", "columns", "source", "digest")  # not attributes of the grid
PLACE_KEYS = ("at", "from", "to", "id")


def nodes_of(document: Element) -> list[Element]:
    """Check a <document> element and its version, and return its top-level nodes."""
    with at_line(document):
        if document.tag != "document":
            raise DocumentError(f"the root is <{document.tag!s}>, and must be <document>.")
        if document.get("version", VERSION).strip() != VERSION:
            raise DocumentError(
                f"this is version {document.get('version')!r} of the format, and this release "
                f"reads version {VERSION}. Upgrade docx-grid."
            )
        words.checked(given_in(document), {"version": str})
    return list(children_of(document, ("node",)))


def is_table(element: Element) -> bool:
    return element.tag == "node" and element.get("ArtworkClass", "").strip() == "Table"


def read_node(element: Element, checks_paint: bool = True) -> Node:
    """Read and check a <node> of any artwork class."""
    if is_table(element):
        return Node("Table", grid=read_table(element, checks_paint), source=element)
    kind, given = element.get("ArtworkClass", "Text").strip(), given_in(element, "ArtworkClass")
    with at_line(element):
        if kind not in BUILT_IN:
            factory_for(kind)
        elif given:
            given = words.checked(given, PARAGRAPH if kind == "Text" else words.NODES[kind])
        if kind == "Picture" and "src" not in given:
            raise DocumentError('a Picture needs src="its file".')
        text = "" if kind == "Text" else " ".join(plain_text(element).split())
        if kind == "Math":
            parse_formula(text)
    inlines = read_inlines(element) if kind == "Text" else model.joined([Inline(text)])
    return Node(kind, inlines, given, source=element)


def read_table(element: Element, checks_paint: bool = True) -> Grid:
    """Read and check a table's <node> as a grid.

    Without `checks_paint`, rules and backgrounds may still lie outside the grid.
    """
    with at_line(element):
        limits.TABLE_NESTING.check(sum(map(is_table, element.iterancestors())) + 1)
        rows, columns = (_count(element, name) for name in ("rows", "columns"))
        limits.CELLS.check(len(element.findall("box")))
        frame = model.checked(Grid(rows, columns))
        attributes = words.checked(given_in(element, *TABLE_KEYS), words.TABLE)
    parts: dict[str, list[Any]] = {name: [] for name in PARTS}
    read_legend(element)
    for child in children_of(element, (*PARTS, *LEGEND, FOUND)):
        if child.tag not in PARTS:
            continue
        if child.tag == "box":
            parts["box"].append(_box(child, frame, checks_paint))
            continue
        with at_line(child):
            kind = "row" if child.tag == "column" else str(child.tag)
            parts[kind].append(_part(child, frame if checks_paint or kind == "row" else None))
    with at_line(element):
        limits.CONSTRAINTS.check(len(parts["constraint"]))
        regions = [part.region for part in (*parts["rule"], *parts["background"])]
        areas = (
            max(region.bottom - region.top, 1) * max(region.right - region.left, 1)
            for region in regions
        )
        limits.COVERED.check(sum(areas) + sum(range_.end - range_.start for range_ in parts["row"]))
        grid = model.checked(frame.changed(boxes=tuple(parts["box"])))
    return grid.changed(
        rules=tuple(parts["rule"]),
        backgrounds=tuple(parts["background"]),
        ranges=tuple(parts["row"]),
        constraints=tuple(parts["constraint"]),
        attributes=attributes,
    )


def read_legend(table: Element) -> Legend:
    """Read and check a table's caption and notes."""
    captions = table.findall("caption")
    for child in table.iterchildren(*LEGEND):
        with at_line(child):
            words.checked(given_in(child), {"label": str} if child.tag == "caption" else {})
            if child in captions[1:]:
                raise DocumentError("a table has one <caption>. Join them, or make this a <note>.")
            if "source" in table.attrib or any(map(is_table, table.iterancestors())):
                raise DocumentError(
                    f"a <{child.tag!s}> goes only with a new table that is not inside another. For "
                    "a nested table, put a <node> beside it; for an extracted one, add it in Word."
                )
            for inner in child.iter("ref", *INSETS.keys() - {"math"}):
                raise DocumentError(f"a <{child.tag!s}> cannot hold a <{inner.tag!s}>. Remove it.")
    caption = read_inlines(captions[0]) if captions else None
    label = captions[0].get("label") if captions else None
    return Legend(caption, tuple(map(read_inlines, table.iterchildren("note"))), label)


def _box(element: Element, frame: Grid, checks_paint: bool) -> Box:
    with at_line(element):
        region = _region(element)
        model.check_area(frame, region, "box")
        attributes = words.checked(given_in(element, *PLACE_KEYS), words.ENTRY)
    content = tuple(read_node(child, checks_paint) for child in children_of(element, ("node",)))
    return Box(region, content, attributes, element)


def _part(element: Element, frame: Grid | None) -> str | Range | Rule | Background:
    if element.tag == "constraint":
        return parse(plain_text(element)).text
    if plain_text(element).strip():
        raise DocumentError(f"<{element.tag!s}> holds no text. Use its attributes.")
    given = given_in(element, *PLACE_KEYS[:3])
    if element.tag == "rule":
        rule = Rule(_region(element), words.stroke_of(given), element)
        if frame:
            model.check_rule(frame, rule.region)
        return rule
    if element.tag == "background":
        if "color" not in words.checked(given, {"color": parse_color}):
            raise DocumentError('a background needs color="...".')
        if frame:
            model.check_area(frame, _region(element), "background")
        return Background(_region(element), parse_color(given["color"]), element)
    axis = Axis.COLUMNS if element.tag == "column" else Axis.ROWS
    start = _count(element, "at" if "at" in element.attrib else "from")
    end = start + 1 if "at" in element.attrib else _count(element, "to")
    if frame:
        model.check_span(frame, axis, start, end)
    attributes = words.checked(given, words.COLUMN if axis else words.ROW)
    return Range(axis, start, end, attributes, element)


def _region(element: Element) -> Region:
    names = [name for name in PLACE_KEYS[:3] if name in element.attrib]
    if names not in (["at"], ["from", "to"]):
        raise DocumentError(f'<{element.tag!s}> needs either at="row,column", or from and to.')
    lines: list[int] = []
    for name in names:
        point = re.fullmatch(r"\s*([0-9]{1,9})\s*,\s*([0-9]{1,9})\s*", element.attrib[name])
        if not point:
            raise DocumentError(
                f"{name}={element.attrib[name][:40]!r} is not a point. Write row,column as in 0,2."
            )
        lines += map(int, point.groups())
    return Region(*lines) if len(lines) == 4 else Region.at(*lines)


def _count(element: Element, name: str) -> int:
    text = element.get(name, "").strip()
    if not re.fullmatch("[0-9]{1,18}", text):
        raise DocumentError(f'<{element.tag!s}> needs {name}="a whole number", not {text[:40]!r}.')
    return int(text)

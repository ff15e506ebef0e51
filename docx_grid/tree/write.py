"""Writes a grid into its XML element. Elements that still say the right thing stay as they are."""

from collections.abc import Iterator, Mapping

from lxml import etree

from docx_grid.grid.legend import Legend
from docx_grid.grid.model import Background, Box, Grid, Node, Range, Rule, Stroke
from docx_grid.grid.region import Region
from docx_grid.layout.constraints.parser import parse
from docx_grid.style.attributes import stroke_of
from docx_grid.style.colors import parse_color
from docx_grid.tree.found import FOUND
from docx_grid.tree.inlines import write_inlines
from docx_grid.tree.parse import Element
from docx_grid.tree.read import PLACE_KEYS, read_node
from docx_grid.units import decimal

_INDENT = "  "


def write_table(element: Element, grid: Grid, depth: int | None = None) -> None:
    """Write a grid into `element`, which is the table's own <node> or an empty one.

    A box whose source is a number gets an id from it.
    """
    depth = sum(1 for _ in element.iterancestors()) if depth is None else depth
    size = {"ArtworkClass": "Table", "rows": str(grid.rows), "columns": str(grid.columns)}
    _set(element, {**size, **grid.attributes}, keeps=("source", "digest"))
    parts = _Writer(element, depth).parts(grid)
    _arrange(
        element, [*element.iterchildren(FOUND, "caption"), *parts, *element.findall("note")], depth
    )


def write_legend(element: Element, legend: Legend) -> None:
    """Give an empty <node> its caption and notes, which `write_table` then keeps."""
    if legend.caption is not None:
        given = {} if legend.label is None else {"label": legend.label}
        write_inlines(etree.SubElement(element, "caption", given), legend.caption)
    for note in legend.notes:
        write_inlines(etree.SubElement(element, "note"), note)


class _Writer:
    def __init__(self, table: Element, depth: int) -> None:
        self._table, self._depth = table, depth
        self._used: set[Element] = set()

    def parts(self, grid: Grid) -> Iterator[Element]:
        written = self._table.iterchildren("constraint")
        constraints = {
            parse("".join(element.itertext("constraint"))).text: element for element in written
        }
        for text in grid.constraints:
            element = self._element(constraints.get(text), "constraint")
            if element is not constraints.get(text):
                element.text = text
            yield element
        yield from map(self._range, grid.ranges)
        yield from map(self._box, grid.boxes)
        yield from map(self._rule, grid.rules)
        yield from map(self._background, grid.backgrounds)

    def _element(self, source: object, tag: str) -> Element:
        """Return a piece's own element, or a new one if it has none or that is already used.

        A piece that an edit cut in two has one source, which goes to the first part.
        """
        if isinstance(source, Element) and source.tag == tag and source not in self._used:
            self._used.add(source)
            return source
        return self._table.makeelement(tag)

    def _range(self, range_: Range) -> Element:
        element = self._element(range_.source, range_.axis.noun)
        is_short = range_.end == range_.start + 1 and "from" not in element.attrib
        place = {"at": range_.start} if is_short else {"from": range_.start, "to": range_.end}
        _set(element, {**{name: str(line) for name, line in place.items()}, **range_.attributes})
        return element

    def _rule(self, rule: Rule) -> Element:
        element, (weight, color, pattern) = self._element(rule.source, "rule"), rule.stroke
        given = {k: v for k, v in element.items() if k in Stroke._fields}
        if element is not rule.source or stroke_of(given) != rule.stroke:
            given = {"weight": f"{decimal(weight)}pt", "color": color, "pattern": pattern}
            given = {k: v for k, v in given.items() if v not in Stroke()}
        _set(element, {**_place(rule.region, element), **given})
        return element

    def _background(self, background: Background) -> Element:
        element = self._element(background.source, "background")
        color = element.get("color", background.color)
        color = color if parse_color(color) == background.color else background.color
        _set(element, {**_place(background.region, element), "color": color})
        return element

    def _box(self, box: Box) -> Element:
        element = self._element(None if box.is_new else box.source, "box")
        number = {"id": str(box.source + 1)} if isinstance(box.source, int) else {}
        _set(element, {**_place(box.region, element), **number, **box.attributes}, keeps=("id",))
        nodes = [self._node(node) for node in box.content]
        is_inline = len(nodes) == 1 and not box.content[0].grid
        _arrange(element, nodes, None if is_inline else self._depth + 1)
        return element

    def _node(self, node: Node) -> Element:
        element = self._element(node.source, "node")
        if node.grid:
            write_table(element, node.grid, self._depth + 2)
        elif element is not node.source or read_node(element) != node:
            kind = {} if node.artwork_class == "Text" else {"ArtworkClass": node.artwork_class}
            _set(element, {**kind, **node.attributes})
            comments = list(element.iter(etree.Comment))
            element[:], element.text = [], None
            write_inlines(element, node.inlines)
            for comment in comments:
                comment.tail = None
                element.append(comment)
        return element


def _place(region: Region, element: Element) -> dict[str, str]:
    start, end = f"{region.top},{region.left}", f"{region.bottom},{region.right}"
    is_short = region == Region.at(*region.corner) and "from" not in element.attrib
    place = {"at": start} if is_short else {"from": start, "to": end}
    is_same = all(element.get(name, "").replace(" ", "") == value for name, value in place.items())
    return {name: element.attrib[name] for name in place} if is_same else place


def _set(element: Element, wanted: Mapping[str, str], keeps: tuple[str, ...] = ()) -> None:
    kept = {k: v for k, v in element.items() if k in keeps or k.startswith("{")}
    if dict(element.items()) != {**wanted, **kept}:
        first = {k: v for k, v in wanted.items() if k in PLACE_KEYS}
        order = [*first, *(k for k in element.attrib if k in wanted or k in kept), *wanted]
        element.attrib.clear()
        element.attrib.update({name: {**wanted, **kept}[name] for name in order})


def _arrange(parent: Element, wanted: list[Element], depth: int | None) -> None:
    """Make these the children. Comments stay, and so does the author's order where it is free."""
    present = [child for child in parent if isinstance(child.tag, str)]
    kept = set(wanted)
    children = [child for child in parent if child in kept or not isinstance(child.tag, str)]
    if present == wanted or (set(present) == kept and _in_order(present, wanted)):
        return
    if parent.tag == "box" or not _in_order(children, wanted) or kept - set(present):
        children = _with_comments(parent, wanted)
    parent[:] = children
    inside, after = (None, None) if depth is None else (_line(depth + 1), _line(depth))
    parent.text = inside if children else None
    for child in children:
        child.tail = after if child is children[-1] else inside


def _in_order(present: list[Element], wanted: list[Element]) -> bool:
    """Tell whether elements are in the wanted order, wherever order matters.

    Boxes come in any order. Among the rest, a later one outranks an earlier one.
    """
    kinds = (("node",), ("rule",), ("background",), ("row", "column"), ("constraint",))
    return all(
        [e for e in present if e.tag in tags] == [e for e in wanted if e.tag in tags]
        for tags in kinds
    )


def _with_comments(parent: Element, wanted: list[Element]) -> list[Element]:
    """Return the wanted children, with each comment before the next element that is kept."""
    leading: dict[Element, list[Element]] = {child: [] for child in wanted}
    waiting: list[Element] = []
    for child in parent:
        if not isinstance(child.tag, str):
            waiting.append(child)
        elif child in leading:
            leading[child], waiting = waiting, []
    return [item for child in wanted for item in (*leading[child], child)] + waiting


def _line(depth: int) -> str:
    return "\n" + _INDENT * depth

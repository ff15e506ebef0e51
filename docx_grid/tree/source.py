"""Lets an XML document tree be formatted through the same interface as a Word document."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from pathlib import Path

from docx_grid.errors import Notice
from docx_grid.grid.model import Box, Grid, Node
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Placement
from docx_grid.plan.result import TablePlan
from docx_grid.plan.source import Container, TableLocation
from docx_grid.tree.parse import Element, at_line
from docx_grid.tree.read import is_table, nodes_of, read_node, read_table
from docx_grid.tree.table import TreeTable
from docx_grid.tree.write import write_table

_PAGE = Container(468.0, 468.0, 72.0)  # of the blank document that `build` starts from


class TreeSource(SourceDocument):
    """An XML tree whose tables can be read, solved and written.

    The tree holds no positions. Writing a plan records what was asked, now that it solves.
    """

    def __init__(self, root: Element, folder: Path) -> None:
        self.root, self.folder = root, folder
        self._edited: dict[Element, Grid] = {}

    def locations(self) -> list[TableLocation]:
        """Check the whole tree, and return the location of each of its tables."""
        for node in nodes_of(self.root):
            read_node(node)
        return self._locations()

    def location_of(self, table: Element) -> TableLocation:
        return next(location for location in self._locations() if location.element is table)

    def _locations(self) -> list[TableLocation]:
        found: dict[Element | None, TableLocation] = {}
        for number, table in enumerate(filter(is_table, self.root.iter("node")), 1):
            parent = found.get(next(filter(is_table, table.iterancestors()), None))
            found[table] = TableLocation(table, _PAGE, number, parent=parent)
            if parent:
                parent.children.append(found[table])
        return list(found.values())

    def naming(self, location: TableLocation) -> AbstractContextManager[None]:
        return at_line(location.element)

    def read(self, location: TableLocation, options: Options) -> TreeTable:
        return self._table(location, self._edited.get(location.element) or self.grid(location, []))

    def _table(self, location: TableLocation, grid: Grid) -> TreeTable:
        known, nested = {child.element: child for child in location.children}, []
        for node in (node for box in grid.boxes for node in box.content):
            if node.grid:
                inner = known.get(node.source) or replace(location, parent=location, children=[])
                nested.append(self._table(inner, node.grid))
        location.children = [table.location for table in nested]  # in reading order, as they are
        return TreeTable(location, grid, nested, self.folder)

    def write(self, placement: Placement) -> set[TableLocation]:
        changed: set[TableLocation] = set()
        write_table(placement.location.element, _planned_grid(placement.whole, changed))
        return changed

    def grid(self, location: TableLocation, warnings: list[Notice]) -> Grid:
        return read_table(location.element)

    def portable(self, location: TableLocation) -> Callable[[Node], Node]:
        return _without_sources

    @contextmanager
    def editing(self, location: TableLocation, grid: Grid, folder: Path) -> Iterator[None]:
        """Read `grid` in place of a table in the block. Only writing a plan changes the tree."""
        self._edited = {location.element: grid}
        try:
            yield
        finally:
            self._edited = {}

    def scratch_copy(self, location: TableLocation) -> tuple["TreeSource", TableLocation]:
        return self, replace(location)


def _without_sources(node: Node) -> Node:
    """Return a node that no longer stands for an element, so that writing it makes a new one."""
    if not (grid := node.grid):
        return replace(node, source=None)
    boxes = (
        Box(b.region, tuple(map(_without_sources, b.content)), b.attributes) for b in grid.boxes
    )
    others = {
        name: tuple(replace(part, source=None) for part in getattr(grid, name))
        for name in ("rules", "backgrounds", "ranges")
    }
    return replace(node, source=None, grid=grid.changed(boxes=tuple(boxes), **others))


def _planned_grid(plan: TablePlan, changed: set[TableLocation]) -> Grid:
    assert isinstance(plan.source, TreeTable)
    assert plan.typesetting
    old, planned, nested = plan.source.as_read, plan.typesetting.cascade.grid, iter(plan.nested)
    grid = old.changed(attributes=planned.attributes, constraints=planned.constraints)
    changed.update([plan.source.location] if grid != old else [])
    for index, box in enumerate(old.boxes if plan.nested else ()):
        content = [
            replace(node, grid=_planned_grid(inner, changed))
            if node.grid and isinstance(inner := next(nested), TablePlan)
            else node
            for node in box.content
        ]
        if any(node.grid for node in content):
            grid = grid.with_box(index, replace(box, content=tuple(content)))
    return grid

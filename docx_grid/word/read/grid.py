"""Reads a Word table into a grid with text, which people edit and in which structure is found."""

from copy import copy
from dataclasses import replace
from functools import cache
from itertools import count

from docx_grid.errors import GridError, Notice
from docx_grid.grid.model import NO_ATTRIBUTES, Box, Grid, Inline, Node
from docx_grid.word.document import Document
from docx_grid.word.metadata.bookmarks import PREFIX
from docx_grid.word.metadata.record import Record, laid_over
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.authored import has_written_format, take_back
from docx_grid.word.read.content import CellReader
from docx_grid.word.read.fields import fields_in
from docx_grid.word.read.inlines import Markup
from docx_grid.word.read.paint import with_direct_paint
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.xml import P_PR, TBL, Element, P, T, W, stored_text, unwrapped

BLOCKS = (P, TBL, W + "altChunk")


class TableText:
    """Reads a table's text into `grid`, with the attributes and constraints of its record.

    The sources in `grid` are positions, not elements, so they hold for any copy of the table: a
    box's is its index, and a node's is that and its own index in the box. Nested tables are not
    looked into.
    """

    def __init__(
        self, markup: Markup, table: Table, cells: CellReader, record: Record | None
    ) -> None:
        self.markup, self.table, self._cells = markup, table, cells
        # Equal cells share their text and marks.
        self._inlines = cache(lambda text, marks: (Inline(text, marks),))
        self._marks = cache(lambda cell: markup.marks_of(cell.paragraphs[0].runs[0].properties))
        grid = table.grid
        grid = grid.changed(boxes=tuple(map(self._box, count(), grid.boxes)))
        self.grid: Grid = laid_over(record, grid) if record else grid

    @classmethod
    def with_paint(
        cls, document: Document, part: str, table: Table, record: Record | None
    ) -> "TableText":
        """Read a table's text, with its own borders and shading unless it has a style sheet."""
        cells = CellReader(document, part, table)
        text = cls(Markup(document, part), table, cells, record)
        if not (record and record.style):
            text.grid = with_direct_paint(text.grid, table, cells.direct, document.cascade)
        return text

    def blocks(self, index: int) -> list[Element]:
        """Return the paragraphs and tables of the box at this index."""
        first = self.table.grid.boxes[index].source
        cells = [first.element, *written_across(first)]
        return [block for cell in cells for block in unwrapped(cell, *BLOCKS)]

    def _box(self, index: int, box: Box) -> Box:
        cell: Cell = box.source
        is_plain = not (cell.rest or self.markup.changes_text)
        text = self._cells.lone_texts.get(cell.index) if is_plain else None
        if text and (marks := self._marks(self._cells.direct.cells[cell.index])) is not None:
            node = Node("Text", self._inlines(text, marks), NO_ATTRIBUTES, None, (index, 0))
            return Box(box.region, (node,), NO_ATTRIBUTES, index)
        nodes = [self._node(block, (index, n)) for n, block in enumerate(self.blocks(index))]
        # A cell must end with a paragraph, so an empty one there is not content.
        is_required = nodes and nodes[-1].is_empty and not nodes[-1].holds_unseen
        if is_required and (len(nodes) == 1 or nodes[-2].artwork_class != "Text"):
            nodes.pop()
        return Box(box.region, tuple(nodes), source=index)

    def _node(self, block: Element, source: tuple[int, int]) -> Node:
        if block.tag != P:  # imported HTML is kept, but cannot be read
            return Node("Table" if block.tag == TBL else "Blank", source=source)
        inlines = self.markup.inlines(block)
        is_unseen = not inlines and any(map(_is_unseen, block))
        fields = fields_in(self.markup, block)
        return Node(inlines=inlines, source=source, holds_unseen=is_unseen, fields=fields)


def written_across(first: Cell) -> list[Element]:
    """Return the further cells of a legacy hMerge that have text of their own."""
    others = (cell.element for cell in first.rest or () if cell.row == first.row)
    return [cell for cell in others if stored_text(cell)]


def read_whole(
    document: Document, store: Store, part: str, element: Element, warnings: list[Notice]
) -> Grid:
    """Return a table's grid with those of its nested tables, without changing the table."""
    record = store.read(Table(element), warnings)
    if record and has_written_format(record):
        take_back(document, part, element := copy(element), record, afresh=True)
    text = TableText.with_paint(document, part, Table(element), record)

    def whole(node: Node) -> Node:
        if node.artwork_class != "Table":
            return node
        try:
            block = text.blocks(node.source[0])[node.source[1]]
            return replace(node, grid=read_whole(document, store, part, block, warnings))
        except GridError:
            return Node("Blank", source=node.source)  # it has no cells: kept, but not editable

    boxes = (replace(box, content=tuple(map(whole, box.content))) for box in text.grid.boxes)
    return text.grid.changed(boxes=tuple(boxes))


def _is_unseen(element: Element) -> bool:
    """Tell whether a paragraph's child is worth keeping even if it shows nothing."""
    if element.tag == W + "r":
        return any(item.tag != W + "rPr" and (item.tag != T or item.text) for item in element)
    is_ours = element.get(W + "name", "").startswith(PREFIX)
    return element.tag not in (P_PR, W + "proofErr", W + "bookmarkEnd") and not is_ours

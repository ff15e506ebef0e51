"""Works out the paragraphs and tables that each cell is to hold after an edit."""

from dataclasses import replace
from functools import cached_property

from docx_grid.grid.model import Box, Grid, Node
from docx_grid.word.edit.blocks import BlockWriter
from docx_grid.word.edit.empty_copies import paragraph_like
from docx_grid.word.read.grid import BLOCKS, TableText
from docx_grid.word.xml import TBL, TC, Element, P, W, unwrapped


class CellContents:
    """Collects the new content of each cell that an edit changes."""

    def __init__(self, text: TableText, grid: Grid, block_writer: BlockWriter) -> None:
        self._text, self._grid, self._block_writer = text, grid, block_writer
        self.contents: dict[Element, list[Element]] = {}  # of the cells that change
        self.nested: list[tuple[Element, Grid]] = []  # to be spliced in their turn

    def add(self, box: Box, cell: Element) -> None:
        """Note the blocks that a cell needs to show a box, unless it shows that already."""
        is_old = box.source is not None and not box.is_new
        was = self._text.grid.boxes[box.source].content if is_old else ()
        if box.content == was and [n.source for n in box.content] == [n.source for n in was]:
            return
        present = list(unwrapped(cell, *BLOCKS))
        like = paragraph_like(next(unwrapped(cell, P), cell))
        # The paragraph that only keeps a cell from being empty takes the first new text.
        spare = [block for block in present[len(was) :] if block.tag == P]
        blocks: list[Element] = []
        for node in box.content or self._emptied(was, present):
            if node.artwork_class == "Table" and blocks and blocks[-1].tag == TBL:
                blocks.append(paragraph_like(like))  # tables that touch become one
            blocks.append(self._block(node, spare, like))
        if not blocks or blocks[-1].tag != P:
            blocks.append(spare.pop() if spare else paragraph_like(like))
        self.contents[cell] = blocks

    def _emptied(self, was: tuple[Node, ...], present: list[Element]) -> list[Node]:
        """Return what a cleared cell keeps: its first paragraph with a control or form field."""
        for node, block in zip(was, present, strict=False):
            has_control = (
                block.find(f".//{W}sdt") is not None
                or any(field.is_form for field in node.fields)
                or next(block.iterancestors(W + "sdt", TC)).tag != TC
            )
            if block.tag == P and has_control and node.source not in self._kept:
                return [replace(node, inlines=())]
        return []

    @cached_property
    def _kept(self) -> set[object]:
        return {node.source for box in self._grid.boxes for node in box.content}

    def _block(self, node: Node, spare: list[Element], like: Element) -> Element:
        text = self._text
        old: Element | None = None
        if node.source is not None:
            box, place = map(int, node.source)
            old = text.blocks(box)[place]
            if node == text.grid.boxes[box].content[place]:
                return old
        elif spare and node.artwork_class == "Text" and not node.original:
            old = spare.pop()
        block = self._block_writer.block(text.markup, node, old, like)
        if node.grid:
            self.nested.append((block, node.grid))
        return block

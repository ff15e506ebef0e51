"""Holds what was last copied in the editor, with all that plain text cannot carry."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from docx_grid.content.paragraph import OBJECT
from docx_grid.errors import GridError
from docx_grid.grid.model import Box, Grid, Inset, Node
from docx_grid.grid.region import Point, Region


class Copied(NamedTuple):
    """A copied paragraph or object, in one form for its own table and one for any other."""

    own: Node
    portable: Node


class Clip(NamedTuple):
    """The copied entries of an area, by their corners counted from the area's."""

    table: object  # only to know it again
    text: str  # which the system's clipboard was given
    size: Point
    entries: dict[Point, tuple[Copied, ...]]

    @classmethod
    def of(
        cls, table: object, text: str, area: Region, grid: Grid, portable: Callable[[Node], Node]
    ) -> "Clip":
        """Copy the entries wholly inside an area. `portable` frees a node from its table."""
        entries = {
            (box.region.top - area.top, box.region.left - area.left): tuple(
                Copied(node, portable(node)) for node in box.content
            )
            for box in grid.boxes
            if area.contains(box.region)
        }
        return cls(table, text, (area.bottom - area.top, area.right - area.left), entries)

    def is_pasted_as(self, text: str) -> bool:
        """Tell whether pasted text is this, whose line ends the system may have changed."""
        return text.replace("\r\n", "\n") == self.text

    def contents(self, table: object, grid: Grid) -> Iterator[tuple[Point, list[Node]]]:
        """Yield the content to paste. What was cut from this table moves, with its bookmarks."""
        nodes = [node for box in grid.boxes for node in box.content]
        present = {node.source for node in nodes} | {e.ref for n in nodes for e in n.inlines}

        def pasted(own: Node, portable: Node) -> Node:
            needs = {own.source, *(inline.ref for inline in own.inlines)} - {None}
            is_bound = any(e.ref and not isinstance(e.ref, Inset) for e in portable.inlines)
            if table is self.table and present.isdisjoint(needs):
                return own if portable.original or is_bound else portable
            if is_bound:
                raise GridError(
                    "a <ref> stands for an object in a Word document, and can only move within "
                    "its table. Cut it there, or edit the document itself."
                )
            return portable

        for point in Region(0, 0, *self.size).modules():
            yield point, [pasted(*copied) for copied in self.entries.get(point, ())]


def plain_text(box: Box) -> str:
    """Return an entry's text for other programs. One that has only objects names the first."""
    kinds = [inline.ref[0] for node in box.content for inline in node.inlines if inline.ref]
    kinds += [node.artwork_class.lower() for node in box.content if node.artwork_class != "Text"]
    text = box.text.replace(OBJECT, "")
    return f"[{kinds[0]}]" if kinds and not text.strip() else text

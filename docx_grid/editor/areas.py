"""Edits a selected area as a spreadsheet does: typing, clearing, emphasis, copy and paste."""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from docx_grid import limits
from docx_grid.characters import checked_text
from docx_grid.content.paragraph import OBJECT
from docx_grid.editor.clipboard import Clip, plain_text
from docx_grid.editor.editor import Editor
from docx_grid.editor.retyping import as_edited, as_marked, as_typed_over, cleared, losses
from docx_grid.editor.targets import warn
from docx_grid.errors import GridError
from docx_grid.grid import entries, lines
from docx_grid.grid.model import Box, Grid, Inline, Node, check_area, joined
from docx_grid.grid.region import Axis, Point, Region

_SCRIPTS = frozenset({"sup", "sub"})


class AreaEditor(Editor):
    """An `Editor` that also edits whole selections, for the page in the browser."""

    @property
    def grid(self) -> Grid:
        return self._history.grid

    def box_at(self, at: Point) -> Box | None:
        """Return the box that covers the module at a point, or None."""
        index = entries.index_at(self.grid, at)
        return None if index is None else self.grid.boxes[index]

    def marks_of(self, box: Box) -> frozenset[str]:
        """Return the emphasis that all of an entry's text has."""
        return self._history.marks_of(box)

    def write(self, at: Point, content: Sequence[Node], is_over: bool = False) -> None:
        """Set an entry's paragraphs, which state their emphasis and the objects that stay.

        `is_over` says that they were typed over all of it, which leaves its notes and pictures.
        """
        for node in content:
            checked_text(node.text)
        if self.box_at(at) is None:
            self.insert_entry(at)
        old = self.grid.boxes[index := self._index(at)].content
        # The browser's own undo can bring the objects back into text that was typed over them.
        is_over &= not any(n.artwork_class != "Text" or OBJECT in n.text for n in content)
        new = as_typed_over(old, content, is_plain=False) if is_over else as_edited(old, content)
        self._set_content(index, new, partial(losses, is_seen=True))

    def clear(self, area: Region) -> None:
        """Empty the entries wholly inside an area. Their form fields stay, to fill in again."""
        boxes = self._boxes_in(area).items()
        self._change_boxes({n: replace(b, content=tuple(cleared(b.content))) for n, b in boxes})

    def toggle_mark(self, area: Region, mark: str) -> None:
        """Give all the text in an area a mark; or, if it all has that, take it away."""
        boxes = self._boxes_in(area)
        inlines = (i for box in boxes.values() for node in box.content for i in node.inlines)
        is_on = all(
            mark in inline.marks for inline in inlines if inline.text.strip() and not inline.ref
        )

        def marked(inline: Inline) -> Inline:
            others = inline.marks - (_SCRIPTS if mark in _SCRIPTS else {mark})
            marks = others if is_on else others | {mark}
            return inline if inline.ref else inline._replace(marks=marks)

        def changed(box: Box) -> Box:
            nodes = (replace(n, inlines=joined(map(marked, n.inlines))) for n in box.content)
            return replace(box, content=tuple(nodes))

        self._change_boxes({index: changed(box) for index, box in boxes.items()})

    def insert_tracks(self, axis: Axis, line: int, like: int, count: int) -> None:
        """Insert `count` rows or columns at a line, formatted like the one numbered `like`."""
        self._history.reshape(lines.insert_track(self.grid, axis, line, like, count))

    def split_all(self, area: Region) -> None:
        """Split every merged entry in an area, or raise if there is none."""
        regions = [box.region for box in self._boxes_in(area).values()]
        merged = [region for region in regions if region != Region.at(*region.corner)]
        if not merged:
            raise GridError("no selected entry spans several rows or columns, so none can split.")
        for region in merged:
            self.split(region.corner)

    def copy(self, area: Region) -> str:
        """Return an area's text as spreadsheets copy it: a line for each row, and tabs between."""
        texts = {box.region.corner: plain_text(box) for box in self._boxes_in(area).values()}
        stream, columns = io.StringIO(), range(*area.span(Axis.COLUMNS))
        rows = ([texts.get((r, c), "") for c in columns] for r in range(*area.span(Axis.ROWS)))
        csv.writer(stream, "excel-tab", lineterminator="\n").writerows(rows)
        return stream.getvalue().removesuffix("\n")

    def clip(self, area: Region) -> Clip:
        """Copy an area with all that it holds, to paste in any table of the same document."""
        target = self._history.target
        return Clip.of(target, self.copy(area), area, self.grid, target.portable())

    def paste(self, at: Point, text: str) -> Region:
        """Paste tab-separated text from `at` on, and return its area. The table grows to fit."""
        block = _block_of(text)
        area = self._make_room(at, (len(block), max(map(len, block))))
        for row, texts in enumerate(block, area.top):
            for column, words in enumerate(texts, area.left):
                if self._takes((row, column), words):
                    self.set_text((row, column), words)
        return area

    def paste_clip(self, at: Point, clip: Clip) -> Region:
        """Paste what was copied in the editor from `at` on, and return its area.

        Plain words are set as pasted text is, and all else comes as it was.
        """
        area = self._make_room(at, clip.size)
        for (row, column), content in clip.contents(self._history.target, self.grid):
            new = Box(Region.at(at[0] + row, at[1] + column), tuple(content))
            if not self._takes(point := new.region.corner, plain_text(new)):
                continue
            if all(map(_is_plain, content)):
                self.set_text(point, new.text)
            else:
                self._replace(point, content)
        return area

    def _replace(self, at: Point, content: list[Node]) -> None:
        if self.box_at(at) is None:
            self.insert_entry(at)
        old = self.grid.boxes[index := self._index(at)]
        if not any(node.original or node.source is not None or node.attributes for node in content):
            content = as_marked(old.content, content)
        new = replace(old, content=tuple(content))
        self._history.reshape(self.grid.with_box(index, new))
        warn(losses(old, replace(new, content=tuple(map(_own_part, content)))))

    def _make_room(self, at: Point, size: Point) -> Region:
        check_area(self.grid, Region.at(*at), "module")
        area = Region(*at, at[0] + size[0], at[1] + size[1])
        limits.CELLS.check(size[0] * size[1])
        for axis in Axis:
            if (count := self.grid.size(axis)) < area[axis + 2]:
                self.insert_tracks(axis, count, count - 1, area[axis + 2] - count)
        return area

    def _takes(self, at: Point, text: str) -> bool:
        """Tell whether a module can be pasted in. One under a merged entry refuses any text."""
        box = self.box_at(at)
        if box is None or box.region.corner == at:
            return True
        if text:
            raise GridError(
                f"{text[:40]!r} would be lost under the merged entry {box.region}. Split that "
                "entry first, or paste elsewhere."
            )
        return False

    def _boxes_in(self, area: Region) -> dict[int, Box]:
        """Return the boxes wholly inside an area, by their indices."""
        check_area(self.grid, area, "selection")
        return {n: box for n, box in enumerate(self.grid.boxes) if area.contains(box.region)}

    def _change_boxes(self, changed: dict[int, Box]) -> None:
        boxes = tuple(changed.get(index, box) for index, box in enumerate(self.grid.boxes))
        self._history.reshape(self.grid.changed(boxes=boxes))


def _is_plain(node: Node) -> bool:
    """Tell whether a node is only a line of words, which plain text would carry as well."""
    is_text = node.artwork_class == "Text" and not node.attributes and "\n" not in node.text
    is_bare = all(inline == Inline(inline.text) for inline in node.inlines)
    return is_text and is_bare and not node.original and node.source is None


def _own_part(node: Node) -> Node:
    """Return a node without what was pasted, which makes up for nothing that the entry had."""
    inlines = tuple(inline for inline in node.inlines if not inline.ref)
    return Node(inlines=inlines, fields=() if node.original else node.fields)


def _block_of(text: str) -> list[list[str]]:
    """Split pasted text into rows of entries.

    A spreadsheet quotes only entries with a tab, line end or quote. Other quotes are text.
    """
    plain = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n")
    as_written = [line.split("\t") for line in plain.split("\n")]
    try:
        unquoted = list(csv.reader(io.StringIO(plain + "\n"), "excel-tab", strict=True))
    except csv.Error:
        return as_written
    needs_quotes = any(mark in field for row in unquoted for field in row for mark in '\t\n"')
    return [row or [""] for row in unquoted] if needs_quotes else as_written

"""Make a w:tbl hold an edited grid, keeping every element that the edit did not touch."""

from collections import Counter

from docx_grid.errors import GridError
from docx_grid.grid.model import Box, Grid, Node, Track
from docx_grid.grid.paint import empty_modules
from docx_grid.grid.region import Axis, Region
from docx_grid.word.arrange import arrange, sweep
from docx_grid.word.compose import Composer
from docx_grid.word.likeness import cell_like, paragraph_like, row_like
from docx_grid.word.opened import Opened
from docx_grid.word.rescue import rescuing
from docx_grid.word.table import Cell, Row
from docx_grid.word.xml import (
    TBL,
    TC,
    TC_PR,
    TR,
    Element,
    P,
    T,
    child,
    discard,
    ensure,
    make,
    prune,
    put,
    unwrapped,
)

MOST_CELLS = 63  # in a row; Word does not open a document with more


class Splice:
    def __init__(self, opened: Opened, grid: Grid, composer: Composer) -> None:
        self._opened, self._grid, self._composer = opened, grid, composer
        self._table = opened.table
        self._sources = [self._source_of(track) for track in grid.tracks[Axis.ROWS]]
        self._contents: dict[Element, list[Element]] = {}
        self.nested: list[tuple[Element, Grid]] = []  # to be spliced in their turn

    def run(self) -> None:
        boxes, table = self._with_empty_cells(), self._table.element
        self._check(boxes)
        with rescuing(self._opened.markup.document.package, table):
            placed: list[list[tuple[Region, list[Element]]]] = [[] for _ in self._sources]
            for box in boxes:
                cells = self._cells(box)
                self._compose(box, cells[0][0])
                for row, own in enumerate(cells, box.region.top):
                    placed[row].append((box.region, own))
            rows = dict(map(self._row, range(len(placed)), placed))
            levels = [(self._contents, (P, TBL)), (rows, (TC,)), ({table: list(rows)}, (TR,))]
            for step in (arrange, sweep):
                for wanted, tags in levels:
                    for parent, children in wanted.items():
                        step(parent, children, *tags)

    def _source_of(self, track: Track) -> Row | None:
        return self._table.rows[track.number] if track.axis is Axis.ROWS else None

    def _with_empty_cells(self) -> list[Box]:
        """An empty module becomes an empty cell, except at an end of a row that was short there."""
        grid, lefts, rights = self._grid, dict[int, int](), dict[int, int]()
        for top, left, bottom, right in (box.region for box in grid.boxes):
            for row in range(top, bottom):
                lefts[row] = min(left, lefts.get(row, left))
                rights[row] = max(right, rights.get(row, right))

        def is_filled(row: int, column: int) -> bool:
            source = self._sources[row]
            if source is None or row not in lefts:
                return source is None or grid.tracks[Axis.ROWS][row].is_new or not source.cells
            is_short = bool(source.cells) and source.cells[-1].end < self._table.grid.columns
            return not (
                source.before if column < lefts[row] else is_short and column >= rights[row]
            )

        empty = [Box(Region.at(*point)) for point in empty_modules(grid) if is_filled(*point)]
        return [*grid.boxes, *empty]

    def _check(self, boxes: list[Box]) -> None:
        counts = Counter(row for box in boxes for row in range(*box.region.span(Axis.ROWS)))
        for row in range(self._grid.rows):
            if not counts[row]:
                raise GridError(
                    f"the row between lines {row} and {row + 1} would have no cell, which Word "
                    "cannot open. Delete the row, or insert an entry in it."
                )
            if counts[row] > MOST_CELLS:
                raise GridError(
                    f"a row would have {counts[row]} cells, and Word opens no table with more "
                    f"than {MOST_CELLS} columns. Delete some, or split the table."
                )
        refs = Counter(i.ref for box in boxes for n in box.content for i in n.inlines if i.ref)
        for (kind, number), count in refs.items():
            if count > 1:
                raise GridError(
                    f"{kind} {number} is used {count} times. It can move, but not double."
                )

    def _row(
        self, number: int, placed: list[tuple[Region, list[Element]]]
    ) -> tuple[Element, list[Element]]:
        source, track = self._sources[number], self._grid.tracks[Axis.ROWS][number]
        placed.sort(key=lambda each: each[0].left)
        if source is None:
            row = make(self._table.element, "tr")
        else:
            row = row_like(source.element) if track.is_new else source.element
        if source and source.cells:
            gaps = placed[0][0].left, self._grid.columns - placed[-1][0].right
            were = source.before, self._table.grid.columns - source.cells[-1].end
            for side, gap, was in zip(("Before", "After"), gaps, were, strict=True):
                if gap != was:
                    _set_gap(row, side, gap)
        return row, [cell for _, cells in placed for cell in cells]

    def _cells(self, box: Box) -> list[list[Element]]:
        """The cells of a box, row by row."""
        old = self._table.grid.boxes[box.source] if box.source is not None else self._near(box)
        first: Cell = old.source
        is_own = box.source is not None and not box.is_new
        if is_own and _is_reusable(old, box.region):
            rows = range(*old.region.span(Axis.ROWS))
            by_row: dict[int, list[Element]] = {row: [] for row in rows}
            for cell in first.all:
                by_row[cell.row].append(cell.element)
            return list(by_row.values())
        height = box.region.extent(Axis.ROWS)
        if is_own:
            _gather_across(first)
        cells = [cell.element for cell in first.all if is_own and cell.start == first.start][
            :height
        ]
        cells += [cell_like(first.element) for _ in range(height - len(cells))]
        for number, element in enumerate(cells):
            merge = None if height == 1 else "continue" if number else "restart"
            _set_span(element, box.region.extent(Axis.COLUMNS), merge)
        return [[element] for element in cells]

    def _near(self, box: Box) -> Box:
        """The old box whose place a new one takes, or else is nearest to."""
        old, point = self._table.grid, [0, 0]
        for axis in Axis:
            track = self._grid.tracks[axis][box.region[axis]]
            point[track.axis] = track.number
        index = old.tiles.box_at(*point)
        in_row = (
            [index]
            if index is not None
            else old.tiles.boxes_in(Region(point[0], 0, point[0] + 1, old.columns))
        )
        return old.boxes[in_row[-1] if in_row else 0]

    def _compose(self, box: Box, cell: Element) -> None:
        opened = self._opened
        was = (
            opened.grid.boxes[box.source].content
            if box.source is not None and not box.is_new
            else ()
        )
        if box.content == was and [n.source for n in box.content] == [n.source for n in was]:
            return
        present = list(unwrapped(cell, P, TBL))
        paragraphs = [block for block in present if block.tag == P]
        like = paragraph_like(paragraphs[0] if paragraphs else cell)
        # The paragraph that only keeps a cell from being empty takes the first new text.
        spare = [block for block in present[len(was) :] if block.tag == P]
        blocks: list[Element] = []
        for node in box.content:
            if node.artwork_class == "Table" and blocks and blocks[-1].tag == TBL:
                blocks.append(paragraph_like(like))  # tables that touch become one
            blocks.append(self._block(node, spare, like))
        if not blocks or blocks[-1].tag == TBL:
            blocks.append(spare.pop() if spare else paragraph_like(like))
        self._contents[cell] = blocks

    def _block(self, node: Node, spare: list[Element], like: Element) -> Element:
        opened = self._opened
        old: Element | None = None
        if node.source is not None:
            box, place = map(int, node.source)
            old = opened.blocks[box][place]
            if node == opened.grid.boxes[box].content[place]:
                return old
        elif spare and node.artwork_class == "Text":
            old = spare.pop()
        block = self._composer.block(opened.markup, node, old, like)
        if node.grid:
            self.nested.append((block, node.grid))
        return block


def _is_reusable(old: Box, region: Region) -> bool:
    """Whether the old cells have the right shape, and no stray mark that could join a neighbour."""
    properties, height = old.source.properties, region.extent(Axis.ROWS)
    is_clean = properties.down == ("restart" if height > 1 else None)
    is_same = all(old.region.extent(axis) == region.extent(axis) for axis in Axis)
    return bool(is_same and is_clean and properties.across != "continue")


def _gather_across(first: Cell) -> None:
    """The cells of a legacy hMerge become one, and any text in the others is kept."""
    for cell in first.all:
        if cell.start != first.start and any(text.text for text in cell.element.iter(T)):
            first.element.extend([each for each in cell.element if each.tag != TC_PR])


def _set_span(cell: Element, columns: int, merge: str | None) -> None:
    discard(child(cell, "tcPr"), "gridSpan", "hMerge", "vMerge")
    if columns > 1:
        put(ensure(cell, "tcPr"), "gridSpan", val=columns)
    if merge:
        put(ensure(cell, "tcPr"), "vMerge", val=merge)


def _set_gap(row: Element, side: str, columns: int) -> None:
    discard(child(row, "trPr"), "grid" + side, "w" + side)
    if columns:
        put(ensure(row, "trPr"), "grid" + side, val=columns)
    prune(row, "trPr")

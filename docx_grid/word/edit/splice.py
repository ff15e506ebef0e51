"""Makes a w:tbl hold an edited grid, keeping every element that the edit did not touch."""

from docx_grid.grid.model import Box, Grid, Track
from docx_grid.grid.paint import empty_modules
from docx_grid.grid.region import Axis, Point, Region
from docx_grid.word.edit.blocks import BlockWriter
from docx_grid.word.edit.cell_content import CellContents
from docx_grid.word.edit.empty_copies import cell_like, row_like
from docx_grid.word.edit.merged_cells import (
    covered_cells,
    draw_controls_in,
    gather_across,
    move_content,
)
from docx_grid.word.edit.references import Orphans, ReferenceRepair
from docx_grid.word.edit.reorder import arrange, sweep
from docx_grid.word.edit.repeating import RepeatingSections
from docx_grid.word.edit.validate import check_splice
from docx_grid.word.read.grid import BLOCKS, TableText
from docx_grid.word.read.table import Cell, Row
from docx_grid.word.xml import (
    TC,
    TR,
    Element,
    child,
    discard,
    ensure,
    make,
    prune,
    put,
)


class Splice:
    """One change of a table's rows, cells and text to those of an edited grid."""

    def __init__(self, text: TableText, grid: Grid, block_writer: BlockWriter) -> None:
        self._grid, self._table = grid, text.table
        self._sources = [self._source_of(track) for track in grid.tracks[Axis.ROWS]]
        self._contents = CellContents(text, grid, block_writer)
        self.nested = self._contents.nested

    def run(self) -> Orphans:
        """Change the table, and return the notes and comments that it no longer refers to."""
        boxes, table = self._with_empty_cells(), self._table.element
        check_splice(self._table, self._grid, boxes)
        repair = ReferenceRepair(table)
        surviving = {box.source for box in boxes if not box.is_new}
        for index, old in enumerate(self._table.grid.boxes):
            gather_across(old.source)
            if index not in surviving:
                draw_controls_in(old.source.element)
        placed: list[list[tuple[Region, list[Element]]]] = [[] for _ in self._sources]
        made = [(box, self._cells(box)) for box in boxes]
        self._uncover(made)
        for box, cells in made:
            self._contents.add(box, cells[0][0])
            for row, own in enumerate(cells, box.region.top):
                placed[row].append((box.region, own))
        rows = dict(map(self._row, range(len(placed)), placed))
        self._end_the_head(list(rows))
        levels = [(self._contents.contents, BLOCKS), (rows, (TC,)), ({table: list(rows)}, (TR,))]
        sections = [RepeatingSections(holder, tags) for wanted, tags in levels for holder in wanted]
        for step in (arrange, sweep):
            for wanted, tags in levels:
                for parent, children in wanted.items():
                    step(parent, children, *tags)
        models = {row: old.element for row, old in zip(rows, self._sources, strict=True) if old}
        for repeating in sections:
            repeating.mend(models)
        return repair.run()

    def _uncover(self, made: list[tuple[Box, list[list[Element]]]]) -> None:
        """Move text that a merge hid to the empty cell that a split puts in its place."""
        used = {cell for _, cells in made for row in cells for cell in row}
        covered = {
            (cell.row, cell.start): cell.element
            for old in self._table.grid.boxes
            for cell in covered_cells(old.source)
            if cell.element not in used
        }
        for box, cells in made if covered else ():
            is_piece = box.is_new and not any(track.is_new for track in self._tracks(box))
            if is_piece and not box.content and self._origin(box) in covered:
                move_content(covered.pop(self._origin(box)), cells[0][0])

    def _tracks(self, box: Box) -> list[Track]:
        return [self._grid.tracks[axis][box.region[axis]] for axis in Axis]

    def _origin(self, box: Box) -> Point:
        """Return where a box's corner was before the edit."""
        numbers = {track.axis: track.number for track in self._tracks(box)}
        return numbers[Axis.ROWS], numbers[Axis.COLUMNS]

    def _end_the_head(self, rows: list[Element]) -> None:
        """Stop rows added at the end from repeating, as they would under a table of only a head."""
        for track, row in zip(reversed(self._grid.tracks[Axis.ROWS]), reversed(rows), strict=True):
            if not track.is_new:
                return
            discard(child(row, "trPr"), "tblHeader")

    def _source_of(self, track: Track) -> Row | None:
        return self._table.rows[track.number] if track.axis is Axis.ROWS else None

    def _with_empty_cells(self) -> list[Box]:
        """Return the grid's boxes with an empty one in each gap, except where a row was short."""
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

    def _row(
        self, number: int, placed: list[tuple[Region, list[Element]]]
    ) -> tuple[Element, list[Element]]:
        source, track = self._sources[number], self._grid.tracks[Axis.ROWS][number]
        placed.sort(key=lambda item: item[0].left)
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
        """Return the w:tc elements of a box, row by row, reusing old ones where they fit."""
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
        own = [cell.element for cell in first.all if is_own and cell.start == first.start]
        cells = own[:height]
        cells += [cell_like(first.element) for _ in range(height - len(cells))]
        for number, element in enumerate(cells):
            merge = None if height == 1 else "continue" if number else "restart"
            _set_span(element, box.region.extent(Axis.COLUMNS), merge)
        return [[element] for element in cells]

    def _near(self, box: Box) -> Box:
        """Return the old box whose place a new one takes, or else is nearest to."""
        old, point = self._table.grid, self._origin(box)
        index = old.tiles.box_at(*point)
        in_row = (
            [index]
            if index is not None
            else old.tiles.boxes_in(Region(point[0], 0, point[0] + 1, old.columns))
        )
        return old.boxes[in_row[-1] if in_row else 0]


def _is_reusable(old: Box, region: Region) -> bool:
    """Tell whether old cells have a region's shape, and no stray mark that could merge them."""
    properties, height = old.source.properties, region.extent(Axis.ROWS)
    is_clean = properties.down == ("restart" if height > 1 else None)
    is_same = all(old.region.extent(axis) == region.extent(axis) for axis in Axis)
    return bool(is_same and is_clean and properties.across != "continue")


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

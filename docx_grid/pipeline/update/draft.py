"""The entries of a table while new data is written into them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from docx_grid.data.origin import COLORS
from docx_grid.grid.entries import empty_like
from docx_grid.grid.model import Box, Grid, Node
from docx_grid.grid.region import Axis, Point, Region
from docx_grid.pipeline.update.figures import ColumnFormat, table_format
from docx_grid.pipeline.update.order import Placed
from docx_grid.pipeline.update.standing import DATA_ROLES, Standing
from docx_grid.pipeline.update.texts import indented_like, retyped


class Draft:
    """Holds a table's entries, in their new rows, while data is written into them.

    A place is an index in `rows`, and a column is the table's.
    """

    def __init__(
        self, table: Standing, rows: Sequence[Placed], grid: Grid, keeps_stars: bool
    ) -> None:
        self.table, self.rows, self._keeps_stars = table, rows, keeps_stars
        self.changed: set[Point] = set()  # the corners of the old boxes that now differ
        self.unlinked: list[int] = []  # the places in which a field gives way to a value
        self._old_colors = frozenset(grid.origin.colors)
        self._boxes = {box.region.corner: box for box in grid.boxes}
        self._corners = {p: box.region.corner for box in grid.boxes for p in box.region.modules()}

    def boxes(self) -> tuple[Box, ...]:
        """Return all the boxes as they now are, in reading order."""
        return tuple(sorted(self._boxes.values(), key=lambda box: box.region))

    def box(self, place: int, column: int) -> Box | None:
        """Return the box of a row and column; or None, if the row ends before it."""
        model = self.table.box(self.rows[place].old, column)
        left = max(self.table.columns[column][0], model.region.left if model else 0)
        corner = self._corners.get((place, left))
        return self._boxes[corner] if corner else None

    def unmerge(self, box: Box, axis: Axis, line: int) -> None:
        """End a merged box at a grid line, and put an empty one in the rest of its room."""
        start, end = box.region.span(axis)
        self._boxes[box.region.corner] = box.at(box.region.with_span(axis, (start, line)))
        self._add(empty_like(box, box.region.with_span(axis, (line, end))))

    def write(self, place: int, column: int, content: Sequence[Node], is_total: bool) -> None:
        """Give an entry new words. A total stays inside any field that computes it."""
        row, (left, right) = self.rows[place], self.table.columns[column]
        box = self.box(place, column) or Box(Region(place, left, place + 1, right))
        model = self.table.box(row.old, column) if row.old in self.table.body else None
        inlines = (inline for node in (model.content if model else ()) for inline in node.inlines)
        marks = next((inline.marks for inline in inlines if not inline.ref), frozenset[str]())
        if (new := retyped(box, content, marks, self._keeps_stars)) is box.content:
            return
        new = indented_like(model, new) if model else new
        self._add(replace(box, content=tuple(replace(n, keeps_fields=is_total) for n in new)))
        self._drop_closing_bracket(box)
        if not row.is_new:
            self.changed.add(box.region.corner)
        if box.content and not is_total and "field" in self.table.source.held_in(box):
            self.unlinked.append(place)

    def recolor(self, box: Box, given: Box | None) -> None:
        """Replace the colours that came with the old data. One that a person chose stays."""
        kept = {k: v for k, v in box.attributes.items() if f"{k} {v}" not in self._old_colors}
        colors = {k: v for k, v in (given.attributes if given else {}).items() if k in COLORS}
        if (attributes := {**colors, **kept}) != box.attributes:
            self.changed.update([] if box.is_new else [box.region.corner])
            self._add(replace(box, attributes=attributes))

    @cached_property
    def formats(self) -> list[ColumnFormat]:
        """The way in which each column's figures were written."""
        table = self.table
        rows = [row for row in table.body if table.roles[row] in (*DATA_ROLES, "total")]
        columns = [
            ([table.text(row, n) for row in rows], table.separator(n))
            for n in range(len(table.columns))
        ]
        shared = table_format(column for n, column in enumerate(columns) if table.is_numeric(n))
        return [ColumnFormat(*column, shared) for column in columns]

    def _add(self, box: Box) -> None:
        self._boxes[box.region.corner] = box
        self._corners |= dict.fromkeys(box.region.modules(), box.region.corner)

    def _drop_closing_bracket(self, box: Box) -> None:
        """Empty the cell in which a loss had its bracket, since the new figure brings its own."""
        after = self._boxes.get((box.region.top, box.region.right))
        if after and after.text.strip() == ")":
            self._add(replace(after, content=()))

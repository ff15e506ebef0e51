"""The editor that `docx_grid.edit` gives. Points are `(row, column)`, counted in grid lines."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from types import TracebackType
from typing import Literal, NamedTuple, Self

from docx_grid import limits
from docx_grid.characters import checked_text
from docx_grid.editor.history import History
from docx_grid.editor.retyping import as_marked, as_typed_over, field_losses, losses
from docx_grid.editor.targets import warn
from docx_grid.errors import ConstraintError, GridError, Notice, suggestion
from docx_grid.grid import decorate, entries, lines, selection
from docx_grid.grid.model import Background, Box, Node, Rule, paragraphs
from docx_grid.grid.region import Axis, Point, Region
from docx_grid.layout.constraints.parser import parse
from docx_grid.render.svg import as_svg
from docx_grid.style import attributes as words
from docx_grid.style.colors import parse_color
from docx_grid.tree.inlines import read_inlines
from docx_grid.tree.parse import parse as parse_xml

Neighbour = Literal["before", "after"] | None


class Area(NamedTuple):
    """A rectangle of a table's grid, between two corners.

    Attributes:
        start: The top left corner, as `(row, column)` in grid lines from 0.
        end: The bottom right corner. The first cell is `Area((0, 0), (1, 1))`.
    """

    start: Point
    end: Point


class Hit(NamedTuple):
    """The entry or rule that `Editor.hit` found at a position.

    Attributes:
        kind: "entry" or "rule".
        area: Where it lies in the grid. A rule's area has no breadth.
    """

    kind: Literal["entry", "rule"]
    area: Area


class Lines(NamedTuple):
    """The positions of a table's grid lines, in points from its top left corner.

    Attributes:
        columns: The position of each column line: one more than there are columns.
        rows: The position of each row line, from the top.
    """

    columns: list[float]
    rows: list[float]


class Editor:
    """Edits one table's entries, rows, columns and looks. Get one from `docx_grid.edit`.

    Use it in a `with` block. When that ends, the edits are written into the table, which is laid
    out again. After an exception the table is untouched.

    Everything counts in grid lines, from 0, and a point is `(row, column)`. A module is one square
    of the grid, and an entry is a cell, which covers one module or several. `at` names the module
    below and to the right of a point. For an area, `start` and `end` are its top left and bottom
    right corners; for rows or columns, they are the lines on either side.

    A method raises `GridError` for a place outside the grid or an impossible edit, and `StyleError`
    for a wrong attribute. A result that Word could not open is refused when the block ends.
    """

    def __init__(self, history: History) -> None:
        self._history = history

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None
    ) -> None:
        if kind is None:
            self._history.commit()

    def __repr__(self) -> str:
        return f"<docx_grid.Editor of {self.rows} rows and {self.columns} columns>"

    def _repr_svg_(self) -> str:
        return self.svg(grid=True)

    # Reading

    @property
    def rows(self) -> int:
        """The number of rows."""
        return self._history.grid.rows

    @property
    def columns(self) -> int:
        """The number of grid columns."""
        return self._history.grid.columns

    @property
    def constraints(self) -> tuple[str, ...]:
        """The text of each of the table's constraints."""
        return self._history.grid.constraints

    def entries(self) -> dict[Area, str]:
        """Return the text of each entry by its `Area`, in reading order."""
        return {_area(box.region): box.text for box in self._history.grid.boxes}

    def text(self, at: Point) -> str | None:
        """Return the text of the entry at a point, or None if no entry covers that module."""
        index = entries.index_at(self._history.grid, at)
        return None if index is None else self._history.grid.boxes[index].text

    # Entries

    def insert_entry(self, start: Point, end: Point | None = None, *, text: str = "") -> None:
        """Add an entry with `text` between two corners, or without `end` in one module.

        Raises `GridError` if it would overlap another entry.
        """
        box = Box(_region(start, end), paragraphs(checked_text(text)))
        self._history.reshape(entries.insert_entry(self._history.grid, box))

    def delete_entries(self, start: Point, end: Point | None = None) -> None:
        """Delete the entries that lie wholly between two corners, or without `end` in one module.

        Their modules stay, empty.
        """
        self._history.reshape(entries.delete_entries(self._history.grid, _region(start, end)))

    def merge(self, start: Point, end: Point) -> None:
        """Merge the entries between two corners into one, which has the content of all.

        Raises `GridError` if the area cuts through an entry.
        """
        self._history.reshape(entries.merge(self._history.grid, _region(start, end)))

    def split(self, at: Point) -> None:
        """Split the entry at a point into one for each module. The first keeps the content.

        Raises `GridError` if there is no entry.
        """
        self._history.reshape(entries.split(self._history.grid, at))

    def set_text(self, at: Point, text: str) -> None:
        """Set the text of the entry at a point, with one paragraph for each line.

        Formatting, links, notes and pictures stay if they can, and what goes is named in a
        `DocxGridWarning`. An empty module gets a new entry.
        """
        index = entries.index_at(self._history.grid, at)
        if index is None:
            self.insert_entry(at, text=text)
            return
        box = self._history.grid.boxes[index]
        # A line end may be a break within a paragraph, so text that is the same is left alone.
        if text != box.text:
            content = paragraphs(checked_text(text), self._history.marks_of(box))
            self._set_content(index, as_typed_over(box.content, content, is_plain=True), losses)
        else:
            self._history.push(self._history.grid)

    def set_markup(self, at: Point, *markup: str) -> None:
        """Set the content of the entry at a point from inline markup, such as "<b>Total</b>".

        Each argument is one paragraph. Raises `DocumentError` for markup that the XML format does
        not have, and `GridError` if there is no entry.
        """
        content = [Node(inlines=read_inlines(parse_xml(f"<node>{m}</node>"))) for m in markup]
        old = self._history.grid.boxes[index := self._index(at)].content
        self._set_content(index, as_marked(old, content), field_losses)

    # Rows and columns

    def insert_row(self, line: int, like: Neighbour = None) -> None:
        """Insert an empty row at a row line, shaped and formatted like a neighbour.

        `like` names the row "before" or "after". By default it is the one before; but just under
        the head, the one after.
        """
        self._insert(Axis.ROWS, line, like, self._history.head_rows(self._history.grid))

    def insert_column(self, line: int, like: Neighbour = None) -> None:
        """Insert an empty column at a column line, shaped and formatted like a neighbour.

        `like` names the column "before" or "after". By default it is the one before; but at line 1,
        the one after.
        """
        self._insert(Axis.COLUMNS, line, like, 1)

    def insert_row_line(self, row: int) -> None:
        """Add a grid line through a row, counted from 0. Its entries span both halves."""
        self._history.reshape(lines.insert_line(self._history.grid, Axis.ROWS, row))

    def insert_column_line(self, column: int) -> None:
        """Add a grid line through a column, counted from 0. Its entries span both halves."""
        self._history.reshape(lines.insert_line(self._history.grid, Axis.COLUMNS, column))

    def delete_rows(self, start: int, end: int) -> None:
        """Delete the rows between two lines. An entry that reaches beyond them shrinks.

        Raises `GridError` if no row would be left.
        """
        self._history.reshape(lines.delete_tracks(self._history.grid, Axis.ROWS, start, end))

    def delete_columns(self, start: int, end: int) -> None:
        """Delete the columns between two lines. An entry that reaches beyond them shrinks.

        Raises `GridError` if no column would be left.
        """
        self._history.reshape(lines.delete_tracks(self._history.grid, Axis.COLUMNS, start, end))

    def move_rows(self, start: int, end: int, to: int) -> None:
        """Move the rows between two lines to the line `to`, as numbered before the move."""
        self._history.reshape(lines.move_tracks(self._history.grid, Axis.ROWS, start, end, to))

    def move_columns(self, start: int, end: int, to: int) -> None:
        """Move the columns between two lines to the line `to`, as numbered before the move."""
        self._history.reshape(lines.move_tracks(self._history.grid, Axis.COLUMNS, start, end, to))

    def transpose(self) -> None:
        """Turn the rows into columns, and the columns into rows.

        Attributes with no counterpart on the other axis, such as a row's role, are dropped.
        """
        self._history.reshape(lines.transpose(self._history.grid))

    # Attributes. None takes one away.

    def set_attributes(self, at: Point, /, **attributes: object) -> None:
        """Set attributes of the entry at a point, as in `weight="bold"`.

        Names have `_` for `-`, and None takes an attribute away. Raises `GridError` if there is no
        entry.
        """
        grid, index = self._history.grid, self._index(at)
        box, changes = grid.boxes[index], attribute_changes(attributes, words.ENTRY)
        box = replace(box, attributes=decorate.with_changes(box.attributes, changes))
        self._history.push(grid.with_box(index, box))

    def set_row_attributes(self, start: int, end: int, /, **attributes: object) -> None:
        """Set attributes of the rows between two lines. None takes an attribute away."""
        changes = attribute_changes(attributes, words.ROW)
        self._history.push(decorate.set_range(self._history.grid, Axis.ROWS, start, end, changes))

    def set_column_attributes(self, start: int, end: int, /, **attributes: object) -> None:
        """Set attributes of the columns between two lines. None takes an attribute away."""
        changes = attribute_changes(attributes, words.COLUMN)
        self._history.push(
            decorate.set_range(self._history.grid, Axis.COLUMNS, start, end, changes)
        )

    def set_table_attributes(self, **attributes: object) -> None:
        """Set attributes of the table, as in `head_rows=2`. None takes an attribute away."""
        grid, changes = self._history.grid, attribute_changes(attributes, words.TABLE)
        self._history.push(grid.changed(attributes=decorate.with_changes(grid.attributes, changes)))

    # Rules, backgrounds and constraints

    def add_rule(self, start: Point, end: Point, **stroke: object) -> None:
        """Draw a rule between two points on one grid line.

        `stroke` takes `weight`, `color` and `pattern`. A weight of 0 erases a style's rule.
        """
        rule = Rule(_region(start, end), words.stroke_of(stroke))
        self._history.push(decorate.add_rule(self._history.grid, rule))

    def remove_rules(self, start: Point, end: Point) -> None:
        """Remove the table's own rules between two corners, or along one line.

        A style's rules stay: erase those with `add_rule` and a weight of 0.
        """
        self._history.push(decorate.remove_rules(self._history.grid, _region(start, end)))

    def add_background(self, start: Point, end: Point, color: str) -> None:
        """Shade the area between two corners in a color, such as "#eeeeee"."""
        background = Background(_region(start, end), parse_color(color))
        self._history.push(decorate.add_background(self._history.grid, background))

    def remove_backgrounds(self, start: Point, end: Point) -> None:
        """Remove the table's own shading between two corners."""
        self._history.push(decorate.remove_backgrounds(self._history.grid, _region(start, end)))

    def add_constraint(self, constraint: str) -> None:
        """Add a linear constraint on the grid lines, such as "C2 - C1 = C3 - C2".

        Raises `ConstraintError` if it cannot be read.
        """
        limits.CONSTRAINTS.check(len(self.constraints) + 1)
        constraints = dict.fromkeys([*self.constraints, parse(constraint).text])
        self._history.push(self._history.grid.changed(constraints=tuple(constraints)))

    def remove_constraint(self, constraint: str) -> None:
        """Remove a constraint, given its text. Raises `ConstraintError` if there is none such."""
        kept = tuple(text for text in self.constraints if text != parse(constraint).text)
        if kept == self.constraints:
            hint = suggestion(constraint, self.constraints)
            raise ConstraintError(f"the table has no constraint {constraint!r}. {hint}")
        self._history.push(self._history.grid.changed(constraints=kept))

    # For interactive use

    def undo(self) -> bool:
        """Take back the last edit. Return False if there was nothing to undo."""
        return self._history.step(-1)

    def redo(self) -> bool:
        """Repeat the last edit that was undone. Return False if there was nothing to redo."""
        return self._history.step(1)

    def select(self, at: Point) -> Area:
        """Return the `Area` of the entry at a point, or else that of the empty module."""
        index = entries.index_at(self._history.grid, at)
        return _area(Region.at(*at) if index is None else self._history.grid.boxes[index].region)

    def widen(self, area: Area, along: Literal["row", "column"] = "row") -> Area:
        """Return the next larger selection around an `Area`, `along` its "row" or "column".

        An entry widens to its row or column, then to each enclosing span, then to the table.
        """
        if along not in ("row", "column"):
            raise GridError(f"a selection widens along 'row' or 'column', not {along!r}.")
        axis = Axis.ROWS if along == "row" else Axis.COLUMNS
        return _area(selection.widen(self._history.grid, _region(*area), axis))

    def layout(self) -> Lines:
        """Lay the edited table out, and return the positions of its grid lines as `Lines`."""
        layout = self._history.preview.scene.layout
        return Lines(list(layout.columns), list(layout.rows))

    def hit(self, x: float, y: float, reach: float = 1.5) -> Hit | None:
        """Return the `Hit` for what is drawn at a position, or None if nothing is.

        `x` and `y` are in points from the top left corner. A rule within `reach` points is
        preferred to the entry under the position.
        """
        preview = self._history.preview
        layout = preview.scene.layout
        x = layout.width - x if preview.scene.is_mirrored else x
        found = selection.hit(preview.outline, layout.columns, layout.rows, x, y, reach)
        if found is None:
            return None
        return Hit("entry" if isinstance(found, Box) else "rule", _area(found.region))

    def svg(self, grid: bool = False) -> str:
        """Return an SVG drawing of the edited table. `grid` adds the numbered grid lines."""
        return as_svg([self._history.preview.scene], grid)

    def _index(self, at: Point) -> int:
        index = entries.index_at(self._history.grid, at)
        if index is None:
            raise GridError(f"there is no entry {Region.at(*at)}. Insert one first.")
        return index

    def _set_content(
        self, index: int, content: list[Node], losses: Callable[[Box, Box], list[Notice]]
    ) -> None:
        """Give an entry new content, and warn of what `losses` finds missing from it."""
        old = self._history.grid.boxes[index]
        self._history.retype(index, new := replace(old, content=tuple(content)))
        warn(losses(old, new))

    def _insert(self, axis: Axis, line: int, like: Neighbour, headings: int) -> None:
        grid = self._history.grid
        if like not in ("before", "after", None):
            raise GridError(f"like is 'before' or 'after', not {like!r}.")
        is_after = like == "after" if like else line == headings
        neighbour = min(max(line if is_after else line - 1, 0), grid.size(axis) - 1)
        self._history.reshape(lines.insert_track(grid, axis, line, neighbour))


def _region(start: Point, end: Point | None) -> Region:
    return Region.at(*start) if end is None else Region(*start, *end)


def _area(region: Region) -> Area:
    return Area(region.corner, (region.bottom, region.right))


def attribute_changes(
    given: Mapping[str, object], vocabulary: words.Vocabulary
) -> decorate.Changes:
    """Check attributes against a vocabulary, and return them with None for those to remove."""
    removed = words.checked(
        {k: "" for k in given if given[k] is None}, dict.fromkeys(vocabulary, str)
    )
    kept = {name: value for name, value in given.items() if value is not None}
    return {**dict.fromkeys(removed), **words.checked(kept, vocabulary)}

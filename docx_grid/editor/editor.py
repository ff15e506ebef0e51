"""The editor that `docx_grid.edit` gives. Points are `(row, column)`, counted in grid lines."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from types import TracebackType
from typing import Literal, NamedTuple, Self

from docx_grid import limits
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
    """The part of a grid between two corners."""

    start: Point
    end: Point


class Hit(NamedTuple):
    kind: Literal["entry", "rule"]
    area: Area


class Lines(NamedTuple):
    """The solved grid lines, in points from the table's top left corner."""

    columns: list[float]
    rows: list[float]


class Editor:
    """Edits are spliced into the table when the `with` block ends, unless it ends in an error."""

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
        return self._history.grid.rows

    @property
    def columns(self) -> int:
        return self._history.grid.columns

    @property
    def constraints(self) -> tuple[str, ...]:
        return self._history.grid.constraints

    def entries(self) -> dict[Area, str]:
        """The text of each entry, in reading order."""
        return {_area(box.region): box.text for box in self._history.grid.boxes}

    def text(self, at: Point) -> str | None:
        """None for an empty module."""
        index = entries.index_at(self._history.grid, at)
        return None if index is None else self._history.grid.boxes[index].text

    # Entries

    def insert_entry(self, start: Point, end: Point | None = None, *, text: str = "") -> None:
        box = Box(_region(start, end), paragraphs(checked_text(text)))
        self._history.reshape(entries.insert_entry(self._history.grid, box))

    def delete_entries(self, start: Point, end: Point | None = None) -> None:
        """Those wholly between two corners. Their modules stay, empty."""
        self._history.reshape(entries.delete_entries(self._history.grid, _region(start, end)))

    def merge(self, start: Point, end: Point) -> None:
        self._history.reshape(entries.merge(self._history.grid, _region(start, end)))

    def split(self, at: Point) -> None:
        self._history.reshape(entries.split(self._history.grid, at))

    def set_text(self, at: Point, text: str) -> None:
        """Each line becomes a paragraph. Formatting, links, notes and pictures stay if they can."""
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
        """One paragraph for each argument, in the inline markup of the XML format."""
        content = [Node(inlines=read_inlines(parse_xml(f"<node>{m}</node>"))) for m in markup]
        old = self._history.grid.boxes[index := self._index(at)].content
        self._set_content(index, as_marked(old, content), field_losses)

    # Rows and columns

    def insert_row(self, line: int, like: Neighbour = None) -> None:
        """Shaped and formatted like the row before it; but just under the head, the row after."""
        self._insert(Axis.ROWS, line, like, self._history.head_rows(self._history.grid))

    def insert_column(self, line: int, like: Neighbour = None) -> None:
        """Shaped and formatted like the column before it; but at line 1, the column after."""
        self._insert(Axis.COLUMNS, line, like, 1)

    def insert_row_line(self, row: int) -> None:
        """A new grid line through a row, whose entries span both halves."""
        self._history.reshape(lines.insert_line(self._history.grid, Axis.ROWS, row))

    def insert_column_line(self, column: int) -> None:
        self._history.reshape(lines.insert_line(self._history.grid, Axis.COLUMNS, column))

    def delete_rows(self, start: int, end: int) -> None:
        self._history.reshape(lines.delete_tracks(self._history.grid, Axis.ROWS, start, end))

    def delete_columns(self, start: int, end: int) -> None:
        self._history.reshape(lines.delete_tracks(self._history.grid, Axis.COLUMNS, start, end))

    def move_rows(self, start: int, end: int, to: int) -> None:
        """`to` is a grid line, as numbered before the move."""
        self._history.reshape(lines.move_tracks(self._history.grid, Axis.ROWS, start, end, to))

    def move_columns(self, start: int, end: int, to: int) -> None:
        self._history.reshape(lines.move_tracks(self._history.grid, Axis.COLUMNS, start, end, to))

    def transpose(self) -> None:
        self._history.reshape(lines.transpose(self._history.grid))

    # Attributes. None takes one away.

    def set_attributes(self, at: Point, /, **attributes: object) -> None:
        grid, index = self._history.grid, self._index(at)
        box, changes = grid.boxes[index], attribute_changes(attributes, words.ENTRY)
        box = replace(box, attributes=decorate.with_changes(box.attributes, changes))
        self._history.push(grid.with_box(index, box))

    def set_row_attributes(self, start: int, end: int, /, **attributes: object) -> None:
        changes = attribute_changes(attributes, words.ROW)
        self._history.push(decorate.set_range(self._history.grid, Axis.ROWS, start, end, changes))

    def set_column_attributes(self, start: int, end: int, /, **attributes: object) -> None:
        changes = attribute_changes(attributes, words.COLUMN)
        self._history.push(
            decorate.set_range(self._history.grid, Axis.COLUMNS, start, end, changes)
        )

    def set_table_attributes(self, **attributes: object) -> None:
        grid, changes = self._history.grid, attribute_changes(attributes, words.TABLE)
        self._history.push(grid.changed(attributes=decorate.with_changes(grid.attributes, changes)))

    # Rules, backgrounds and constraints

    def add_rule(self, start: Point, end: Point, **stroke: object) -> None:
        """`weight`, `color` and `pattern`. A weight of 0 erases a style's rule."""
        rule = Rule(_region(start, end), words.stroke_of(stroke))
        self._history.push(decorate.add_rule(self._history.grid, rule))

    def remove_rules(self, start: Point, end: Point) -> None:
        """The table's own rules between two corners, or along one line."""
        self._history.push(decorate.remove_rules(self._history.grid, _region(start, end)))

    def add_background(self, start: Point, end: Point, color: str) -> None:
        background = Background(_region(start, end), parse_color(color))
        self._history.push(decorate.add_background(self._history.grid, background))

    def remove_backgrounds(self, start: Point, end: Point) -> None:
        self._history.push(decorate.remove_backgrounds(self._history.grid, _region(start, end)))

    def add_constraint(self, constraint: str) -> None:
        limits.CONSTRAINTS.check(len(self.constraints) + 1)
        constraints = dict.fromkeys([*self.constraints, parse(constraint).text])
        self._history.push(self._history.grid.changed(constraints=tuple(constraints)))

    def remove_constraint(self, constraint: str) -> None:
        kept = tuple(text for text in self.constraints if text != parse(constraint).text)
        if kept == self.constraints:
            hint = suggestion(constraint, self.constraints)
            raise ConstraintError(f"the table has no constraint {constraint!r}. {hint}")
        self._history.push(self._history.grid.changed(constraints=kept))

    # For interactive use

    def undo(self) -> bool:
        """False if there was nothing to undo."""
        return self._history.step(-1)

    def redo(self) -> bool:
        return self._history.step(1)

    def select(self, at: Point) -> Area:
        """The entry at a point, or else the empty module."""
        index = entries.index_at(self._history.grid, at)
        return _area(Region.at(*at) if index is None else self._history.grid.boxes[index].region)

    def widen(self, area: Area, along: Literal["row", "column"] = "row") -> Area:
        """From an entry to its row or column, then to each enclosing span, then to the table."""
        if along not in ("row", "column"):
            raise GridError(f"a selection widens along 'row' or 'column', not {along!r}.")
        axis = Axis.ROWS if along == "row" else Axis.COLUMNS
        return _area(selection.widen(self._history.grid, _region(*area), axis))

    def layout(self) -> Lines:
        layout = self._history.preview.scene.layout
        return Lines(list(layout.columns), list(layout.rows))

    def hit(self, x: float, y: float, reach: float = 1.5) -> Hit | None:
        """The rule within `reach` of a position in points, or else the entry under it."""
        preview = self._history.preview
        layout = preview.scene.layout
        x = layout.width - x if preview.scene.is_mirrored else x
        found = selection.hit(preview.outline, layout.columns, layout.rows, x, y, reach)
        if found is None:
            return None
        return Hit("entry" if isinstance(found, Box) else "rule", _area(found.region))

    def svg(self, grid: bool = False) -> str:
        """`grid` lays the numbered grid lines over the table."""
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


def checked_text(value: object) -> str:
    text = "" if value is None else str(value)
    if bad := re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", text):
        raise GridError(f"the text has the character {bad[0]!r}, which no document can hold.")
    return text


def _region(start: Point, end: Point | None) -> Region:
    return Region.at(*start) if end is None else Region(*start, *end)


def _area(region: Region) -> Area:
    return Area(region.corner, (region.bottom, region.right))


def attribute_changes(
    given: Mapping[str, object], vocabulary: words.Vocabulary
) -> decorate.Changes:
    removed = words.checked(
        {k: "" for k in given if given[k] is None}, dict.fromkeys(vocabulary, str)
    )
    kept = {name: each for name, each in given.items() if each is not None}
    return {**dict.fromkeys(removed), **words.checked(kept, vocabulary)}

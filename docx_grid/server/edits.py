"""The edits that the page can ask for. Their arguments are checked against these annotations."""

from typing import Annotated, Literal

from msgspec import Meta

from docx_grid.editor.clipboard import Clip
from docx_grid.editor.looks import LookEditor, Scope, Side
from docx_grid.grid.lines import past_merged
from docx_grid.grid.model import Box
from docx_grid.grid.region import Axis, Point, Region, Span
from docx_grid.server.content import Block, Mark, nodes_of
from docx_grid.server.session import Edit, Outcome

Count = Annotated[int, Meta(ge=0)]


def write(at: Point, blocks: list[Block], is_over: bool = False) -> Edit:
    """Return the edit that sets an entry's text. `is_over` says that all of it was typed over."""

    def make(editor: LookEditor) -> Outcome:
        old = editor.box_at(at) or Box(Region.at(*at))
        editor.write(at, nodes_of(blocks, old.content), is_over)
        new = editor.box_at(at) or old
        return Outcome(None, lambda draft: draft.with_text(old, new), old.region.span(Axis.ROWS))

    return Edit("typing", make, may_wait=True)


def clear(area: Region) -> Edit:
    """Return the edit that empties the entries in an area."""
    return Edit("clearing", lambda editor: editor.clear(area))


def mark(area: Region, mark: Mark) -> Edit:
    """Return the edit that turns bold, italic or another mark on or off in an area."""
    return Edit("the emphasis", lambda editor: editor.toggle_mark(area, mark))


def paste(at: Point, text: str, clip: Clip | None) -> Edit:
    """Return the edit that pastes text from a point on.

    `clip` is what was copied in the editor, if the text stands for that.
    """
    if clip:
        return Edit("pasting", lambda editor: Outcome(editor.paste_clip(at, clip)))
    return Edit("pasting", lambda editor: Outcome(editor.paste(at, text)))


def insert(area: Region, axis: Axis, side: Literal["before", "after"], like: Count) -> Edit:
    """Return the edit that inserts as many rows or columns as an area has, formatted as `like`."""
    line, count = area.span(axis)[side == "after"], max(area.extent(axis), 1)

    def make(editor: LookEditor) -> Outcome:
        model = min(max(like, line - 1, 0), line, editor.grid.size(axis) - 1)
        editor.insert_tracks(axis, line, model, count)
        selection = area.with_span(axis, (line, line + count))
        if axis is Axis.COLUMNS or count > 1:
            return Outcome(selection)
        return Outcome(selection, lambda draft: draft.with_row(line, model))

    return Edit(f"inserting a {axis.noun}", make, may_wait=True)


def delete(area: Region, axis: Axis) -> Edit:
    """Return the edit that deletes an area's rows or columns."""

    def make(editor: LookEditor) -> Outcome:
        (editor.delete_columns if axis else editor.delete_rows)(*area.span(axis))
        start = min(area[axis], editor.grid.size(axis) - 1)
        return Outcome(area.with_span(axis, (start, start + 1)))

    return Edit(f"deleting {axis.noun}s", make)


def move(area: Region, axis: Axis, to: int) -> Edit:
    """Return the edit that moves an area's rows or columns to a line, or past a merge there."""

    def make(editor: LookEditor) -> Outcome:
        (start, end), size = area.span(axis), area.extent(axis)
        line = past_merged(editor.grid, axis, (start, end), to)
        (editor.move_columns if axis else editor.move_rows)(start, end, line)
        place = line if line < start else max(line - size, start)
        return Outcome(area.with_span(axis, (place, place + size)))

    return Edit(f"moving {axis.noun}s", make)


def merge(area: Region) -> Edit:
    """Return the edit that merges an area into one entry."""
    return Edit("merging", lambda editor: editor.merge(area.corner, (area.bottom, area.right)))


def split(area: Region) -> Edit:
    """Return the edit that splits every merged entry in an area."""
    return Edit("splitting", lambda editor: editor.split_all(area))


def rule(area: Region, sides: set[Side], stroke: dict[str, object]) -> Edit:
    """Return the edit that draws rules along some sides of an area."""
    return Edit("the rules", lambda editor: editor.rule(area, sorted(sides), stroke))


def shade(area: Region, color: str | None) -> Edit:
    """Return the edit that shades an area, or with None removes its shading."""
    return Edit("the shading", lambda editor: editor.shade(area, color))


def attribute(scope: Scope, area: Region, name: str, value: str | None) -> Edit:
    """Return the edit that sets an attribute of entries, rows, columns or the table."""
    label = f"setting {name[:20]}"
    return Edit(label, lambda editor: editor.set_attribute(scope, area, name, value), mends=True)


def role(area: Region, role: str | None) -> Edit:
    """Return the edit that states the role of an area's rows."""
    return Edit("the role", lambda editor: editor.set_role(area, role))


def head(rows: Count) -> Edit:
    """Return the edit that sets the number of head rows."""
    return Edit("the head", lambda editor: editor.set_head_rows(rows))


def reading(rows: Span | None, reading: str) -> Edit:
    """Return the edit that settles a doubt: the role of some rows, or the kind of table."""
    if rows is None:
        return Edit("the kind of table", lambda editor: editor.set_table_attributes(kind=reading))
    return Edit("the role", lambda editor: editor.set_role(Region(rows[0], 0, rows[1], 1), reading))


def width(span: Span, width: str | None, is_for_each: bool = False) -> Edit:
    """Return the edit that sets the width of some columns together, or of each of them."""

    def make(editor: LookEditor) -> None:
        for columns in editor.columns_in(span) if is_for_each else [span]:
            editor.set_width(columns, width)

    return Edit("the width", make)


def equalize(span: Span) -> Edit:
    """Return the edit that makes the columns in a span equally wide."""
    return Edit("making columns equal", lambda editor: editor.equalize(span))


def constrain(text: str) -> Edit:
    """Return the edit that adds a constraint."""
    return Edit("the constraint", lambda editor: editor.add_constraint(text))


def release(text: str) -> Edit:
    """Return the edit that removes a constraint."""
    return Edit("removing a constraint", lambda editor: editor.remove_constraint(text), mends=True)


def without(constraints: tuple[str, ...], edit: Edit) -> Edit:
    """Return an edit that first removes some constraints."""

    def make(editor: LookEditor) -> Outcome | None:
        for text in constraints:
            editor.remove_constraint(text)
        return edit.make(editor)

    return Edit(edit.label, make)


ALL = (
    write, clear, mark, insert, delete, move, merge, split, rule, shade, attribute, role,
    head, reading, width, equalize, constrain, release,
)  # fmt: skip

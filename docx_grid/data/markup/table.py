"""Reads one table element, of HTML or of a vocabulary that shares its table model."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

from docx_grid.characters import FORBIDDEN
from docx_grid.data.colors import COLOR, FILL, is_nearly_black, with_data_colors
from docx_grid.data.markup.cells import MarkupCell, Row, rows_of
from docx_grid.data.markup.head import (
    drop_row_numbers,
    head_rows,
    likely_head_rows,
    stub_end,
    with_index_names_raised,
)
from docx_grid.data.markup.legend import (
    caption_of,
    note_rows,
    notes_in,
    title_rows,
    with_labels_joined,
)
from docx_grid.data.markup.text import Element, TextReader, as_line, name_of
from docx_grid.data.table import DataTable, check_cells
from docx_grid.grid.legend import Legend, Text
from docx_grid.grid.model import NO_ATTRIBUTES, Box, Grid, Node, Range, joined
from docx_grid.grid.region import Axis, Region

_INDENT = 0.75  # for each level of labels, in ems
_SAME_INDENT = 0.2  # indents that differ by less, in ems, are of one level
_ELLIPSES = ("...", "…", "⋮", "⋱")


def read_table(
    element: Element, reader: TextReader, titles: Sequence[Text] = (), notes: Sequence[Text] = ()
) -> DataTable | None:
    """Read a `table` of `tr`, `th` and `td`, or of `tgroup`, `row` and `entry`, in any namespace.

    `reader` knows the tags of its text, as in `TextReader({"bold": "b", "p": "block"})`, and its
    warnings move to the result. `titles` and `notes` are those that stand outside the element.
    Returns None for a table without text.
    """
    everything = rows_of(element, reader)
    rows = [row for row in everything if row.filled]
    if not rows:
        return None
    above = title_rows(rows)
    below = note_rows(rows := rows[len(above) :])
    rows = rows[: len(rows) - len(below)]
    own = [e for e in element if name_of(e) == "caption" and not reader.is_hidden(e)]
    inside = [*map(reader.line, own), *(as_line(row.cells[0].paragraphs) for row in above)]
    legend = Legend(caption_of([*titles, *inside]), with_labels_joined([*notes_in(below), *notes]))
    _warn_of_gaps(rows, reader)
    grid = _grid(rows, _ruled(everything, rows), reader)
    if element.get("dir", "").lower() == "rtl":
        grid = grid.changed(attributes={**grid.attributes, "direction": "rtl"})
    warnings, reader.warnings = tuple(reader.warnings), []
    return DataTable(grid, legend, warnings)


def grid_as_stated(element: Element, reader: TextReader) -> Grid:
    """Read a table whose title and notes stand outside it. All its cells stay, even empty ones."""
    rows = [row for row in rows_of(element, reader) if row.cells] or [Row(0, "tbody")]
    rows[0].cells = rows[0].cells or [MarkupCell(0, 1, [])]
    ruled, columns = _ruled(rows, rows), sorted({cell.left for row in rows for cell in row.cells})
    count = head_rows(rows, ruled)
    first = (inline for cell in rows[0].cells for p in cell.paragraphs for inline in p.inlines)
    if count is None and not all("b" in inline.marks for inline in first if inline.text.strip()):
        count = 0  # only bold type is a sign of headings that were not marked up
    return _grid_of(rows[: count or 0], rows[count or 0 :], columns, count is None, ruled, reader)


def with_alternative_text(table: DataTable | None, title: str, text: str) -> DataTable | None:
    """Give a table the title and the description that it has for screen readers, if any."""
    given = zip(("alt-title", "alt-text"), (title.strip(), text.strip()), strict=True)
    own = {name: FORBIDDEN.sub("", value) for name, value in given if value}
    return table and table._replace(
        grid=table.grid.changed(attributes={**table.grid.attributes, **own})
    )


def _grid(rows: list[Row], ruled: set[Row], reader: TextReader) -> Grid:
    count = head_rows(rows, ruled)
    head, body = rows[: count or 0], rows[count or 0 :]
    drop_row_numbers(head, body)
    head = with_index_names_raised(head, stub_end(body))
    columns = sorted({cell.left for row in (*head, *body) for cell in row.filled})
    return _grid_of(head, body, columns, count is None, ruled, reader)


def _grid_of(
    head: list[Row],
    body: list[Row],
    columns: list[int],
    is_head_unknown: bool,
    ruled: set[Row],
    reader: TextReader,
) -> Grid:
    _drop_shared_marks(head)
    rows, stub = [*head, *body], stub_end(body)
    check_cells(len(rows), len(columns))
    groups = {row for row in body[:-1] if _is_group(row, columns)}
    top = likely_head_rows(rows) if is_head_unknown else len(head)
    data = [row for row in rows[top:] if row not in groups]
    attributes = {cell: _colors(cell, reader) for row in data for cell in row.cells}
    for cell, level in _levels(data):
        attributes[cell]["indent-left"] = f"{level * _INDENT:g}em"
    stated = {} if is_head_unknown else {"head-rows": str(top)}
    if labels := bisect_left(columns, stub):
        stated["stub-columns"] = str(labels)
    boxes = tuple(_boxes(rows, columns, attributes))
    ranges = tuple(_ranges(rows, len(head), groups, ruled))
    grid = Grid(len(rows), len(columns), boxes, ranges=ranges, attributes={"head-rows": str(top)})
    return with_data_colors(grid).changed(attributes=stated)


def _colors(cell: MarkupCell, reader: TextReader) -> dict[str, str]:
    """Return the fill and the colour that all of a cell's text has, as attributes."""
    looks = [look for paragraph in cell.paragraphs for look in paragraph.looks]
    fills, colors = {look.fill for look in looks}, {look.color for look in looks}
    if len(fills) > 1 or len({"" if is_nearly_black(color) else color for color in colors}) > 1:
        reader.warn(
            "partial-color",
            f"only a part of {cell.text[:40]!r} is coloured, and that colour is left out. Colour "
            "the whole cell.",
        )
    fill = fills.pop() if len(fills) == 1 else cell.fill
    color = colors.pop() if len(colors) == 1 else ""
    return {name: value for name, value in ((FILL, fill), (COLOR, color)) if value}


def _boxes(
    rows: list[Row], columns: list[int], attributes: dict[MarkupCell, dict[str, str]]
) -> Iterator[Box]:
    """Yield the cells as boxes, on a grid without the rows and columns where no text starts."""
    numbers = [row.number for row in rows]
    for top, row in enumerate(rows):
        for cell in row.cells:
            left, right = bisect_left(columns, cell.left), bisect_left(columns, cell.right)
            region = Region(top, left, max(bisect_right(numbers, cell.last), top + 1), right)
            if left < right:
                content = tuple(Node(inlines=paragraph.inlines) for paragraph in cell.paragraphs)
                yield Box(region, content, attributes.get(cell) or NO_ATTRIBUTES)


def _ranges(rows: list[Row], head: int, groups: set[Row], ruled: set[Row]) -> Iterator[Range]:
    for n, (above, row) in enumerate(pairwise([rows[0], *rows])):
        if row in groups:
            yield Range(Axis.ROWS, n, n + 1, {"role": "group"})
        elif n > max(head, 1) and (row in ruled or row.section == "tfoot" != above.section):
            yield Range(Axis.ROWS, n, n + 1, {"divider": "rule"})


def _ruled(everything: list[Row], rows: list[Row]) -> set[Row]:
    """Return the rows with a rule above them, unless so many have one that it parts nothing."""
    ruled, is_ruled = set(), False
    for row in everything:
        is_ruled = is_ruled or row.rule_above
        if row.filled and is_ruled:
            ruled.add(row)
        is_ruled = row.rule_below or (is_ruled and not row.filled)
    ruled.intersection_update(rows[1:])
    return ruled if len(ruled) * 2 <= len(rows) - 1 else set()


def _is_group(row: Row, columns: list[int]) -> bool:
    first = row.cells[0]
    is_across = first.left <= columns[0] and first.right > columns[-1] and len(columns) > 1
    return is_across and first.is_header


def _levels(rows: list[Row]) -> Iterator[tuple[MarkupCell, int]]:
    """Yield each label that stands further in than the others, with its level."""
    labels = [row.filled[0] for row in rows if row.filled]
    left = min((cell.left for cell in labels), default=0)
    labels = [cell for cell in labels if cell.left == left]
    if not any(character.isalpha() for cell in labels for character in cell.text):
        return  # figures are padded to align them
    indents = sorted({cell.paragraphs[0].indent for cell in labels})
    steps = [b for a, b in pairwise(indents) if b - a >= _SAME_INDENT]
    for cell in labels:
        if level := bisect_right(steps, cell.paragraphs[0].indent):
            yield cell, min(level, 15)


def _drop_shared_marks(head: list[Row]) -> None:
    """Take away the bold or italic that all headings have, since the style sets the head."""
    cells = [cell for row in head for cell in row.filled]
    inlines = (inline for cell in cells for p in cell.paragraphs for inline in p.inlines)
    shared = frozenset("biu").intersection(
        *(inline.marks for inline in inlines if inline.text.strip())
    )
    for cell in cells if shared else ():
        cell.paragraphs = [
            p._replace(inlines=joined(e._replace(marks=e.marks - shared) for e in p.inlines))
            for p in cell.paragraphs
        ]


def _warn_of_gaps(rows: list[Row], reader: TextReader) -> None:
    """Warn of a row or column of dots, which a notebook shows in place of the rest of a frame."""
    dots = [{cell.left for cell in row.filled if cell.text in _ELLIPSES} for row in rows]
    has_row = any(len(d) == len(row.filled) > 1 for d, row in zip(dots, rows, strict=True))
    if has_row or (len(rows) > 2 and set.intersection(*dots[-3:]) & set().union(*dots[:2])):
        reader.warn(
            "shortened-table",
            "a row or column of dots suggests that only a part of the data was written out. "
            "If so, write out all of it, or pass the frame itself to add_table.",
        )

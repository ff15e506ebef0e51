"""Builds the `Table` that formats are written from, out of a table's content and structure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from docx_grid.export.model import Column, ExportCell, Note, Paragraphs, Row, Table, filled
from docx_grid.export.notes import Footnotes, marks_of, note_of
from docx_grid.export.stacks import pieces_of, rows_of_stack
from docx_grid.export.text import one_line, plain_text, split_label, stripped
from docx_grid.export.tracks import keeping
from docx_grid.grid.model import Box, FrameShape, Node
from docx_grid.grid.region import Axis
from docx_grid.plan.source import SourceTable, WholeContent
from docx_grid.structure.amounts import kind_of
from docx_grid.structure.entries import Entry, figures_of
from docx_grid.style.attributes import ALTERNATIVE_TEXT, HEADINGS
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.rules import sheet_rules
from docx_grid.units import parse_length

_INDENT = 4.0  # points by which a label must stand in to count as nested
_SIDES = ("left", "center", "right", "justify")


class Reading(NamedTuple):
    """The source, structure and content of one table, or of one part of a continued table."""

    source: SourceTable
    cascade: StyleCascade  # which has its structure
    content: WholeContent
    nested: Sequence[Table]  # one for each node of `content` that has a grid
    # Whether a table that was made from data, with a stated head, is to come back cell for cell.
    keeps_rows: bool = False


def table_of(reading: Reading) -> Table:
    """Build a `Table` in which stacked lines become rows, and titles and notes leave the rows."""
    return _Builder(reading).table()


class _Builder:
    def __init__(self, reading: Reading) -> None:
        self._source, self._cascade, self._content, nested, keeps_rows = reading
        self._nested, self._structure = iter(nested), reading.cascade.structure
        boxes, current = self._content.grid.boxes, self._source.current
        nodes = [*self._content.caption, *(node for box in boxes for node in box.content)]
        self._carried = {mark for node in nodes for mark in marks_of([node])}
        self._footnotes = Footnotes(self._carried | set(marks_of(self._content.notes)))
        self._formats = dict(zip((e.corner for e in current.regions), current.cells, strict=True))
        stacks, is_data = self._structure.stacks, self._structure.is_data
        self._shape = _shape_of(self._cascade)
        stated = self._cascade.grid.attributes
        self._is_as_stated = keeps_rows and stated.get("kind") == "data" and "head-rows" in stated
        self._stacks = stacks if is_data and not (self._shape or self._is_as_stated) else {}
        heights = (self._stacks[n].rows if n in self._stacks else 1 for n in range(len(self._rows)))
        self._lines = list(accumulate(heights, initial=0))  # where each row line comes to lie

    @property
    def _rows(self) -> list[Row]:
        structure = self._structure
        if not structure.is_data:
            return [Row()] * len(structure.rows)
        if self._shape:
            return self._rows_of_frame()
        depths = [0] * len(structure.rows)
        for number in (number for group in structure.groups for number in group.rows):
            depths[number] += 1
        return [
            Row("body", depth, True) if number in structure.runovers else Row(row.role, depth)
            for number, (row, depth) in enumerate(zip(structure.rows, depths, strict=True))
        ]

    def _rows_of_frame(self) -> list[Row]:
        """Read rows as `add_table` wrote them: groups are stated, and indents are depths."""
        structure, ranges, rows = self._structure, self._cascade.grid.ranges, list[Row]()
        stated = {
            number
            for range_ in ranges
            if range_.axis is Axis.ROWS and "role" in range_.attributes
            for number in range(range_.start, range_.end)
        }
        first = (
            cells[0].box.attributes.get("indent-left") if cells else None
            for cells in structure.cells
        )
        indents = [parse_length(text or "0").points(10) for text in first]
        ranks, opened = sorted({0.0, *indents}), 0
        for number, (found, indent) in enumerate(zip(structure.rows, indents, strict=True)):
            is_kept = number in stated or found.role in ("total", "error", "summary")
            role = "head" if number < structure.head_rows else found.role if is_kept else "body"
            rows.append(Row(role, min(ranks.index(indent), opened)))
            opened = rows[-1].depth + (role == "group")
        return rows

    def table(self) -> Table:
        label, caption = split_label(self._paragraphs(self._content.caption))
        cells, columns, rows = list(self._cells()), self._columns(), list[Row]()
        table = Table(self._source.location.number, (), columns, ())
        whole = replace(table, rows=(Row(),) * self._lines[-1], cells=tuple(cells))
        for number, row in enumerate(self._rows):
            own = whole.by_row[self._lines[number] : self._lines[number + 1]]
            rows += rows_of_stack(row, own, columns) if number in self._stacks else [row]
        table = replace(table, rows=tuple(rows), cells=filled(cells, len(rows), len(columns)))
        table, titles, notes = self._without_legend(table)
        after = self._paragraphs(self._content.notes)
        notes += (note_of(node, "paragraph", self._carried) for node in after)
        alt_title, alt_text = (self._source.alternative_text.get(n, "") for n in ALTERNATIVE_TEXT)
        return replace(
            table,
            label=label,
            caption=caption,
            titles=titles,
            notes=(*notes, *self._footnotes.notes),
            alt_title=alt_title,
            alt_text=alt_text,
            is_data=self._structure.is_data,
            is_right_to_left=self._source.current.position.is_mirrored,
            language=self._content.language,
            shape=self._shape,
            missing=self._cascade.grid.origin.missing or "",
            rules={name: rule.stroke for name, rule in sheet_rules(self._cascade.style).items()},
        )

    def _paragraphs(self, nodes: Sequence[Node]) -> Paragraphs:
        return tuple(self._footnotes.marked(stripped(n)) for n in nodes if n.text.strip())

    def _without_legend(self, table: Table) -> tuple[Table, Paragraphs, list[Note]]:
        """Take out the rows of titles and notes. One that is tied to other rows stays a row."""
        titles: list[Node] = []
        notes: list[Note] = []
        rows, kept = list(table.rows), []
        for number, (row, cells) in enumerate(zip(table.rows, table.by_row, strict=True)):
            if row.role not in ("title", "note"):
                kept.append(number)
            elif self._is_as_stated or (nodes := _as_paragraphs(cells)) is None:
                is_above = self._structure.head_rows and not any(
                    rows[n].role != "head" for n in kept
                )
                rows[number] = row._replace(role="head" if is_above else "body")
                kept.append(number)
            elif row.role == "title":
                titles += nodes
            else:
                notes += (note_of(node, "row", self._carried) for node in nodes)
        if not kept:  # no format has a table without rows
            return replace(table, rows=(Row(),) * len(rows)), (), []
        return keeping(replace(table, rows=tuple(rows)), kept), tuple(titles), notes

    def _columns(self) -> tuple[Column, ...]:
        structure, count = self._structure, self._content.grid.columns
        if not structure.is_data:
            return (Column(),) * count
        numeric = {number for span in structure.numeric for number in range(*span)}
        roles, stub_end = structure.column_roles, structure.stub_end
        if self._shape:
            roles, stub_end = {}, count - len(self._shape.columns)
        return tuple(Column(roles.get(n, "body"), n < stub_end, n in numeric) for n in range(count))

    def _cells(self) -> Iterator[ExportCell]:
        entries, boxes = self._structure.entries, self._content.grid.boxes
        if self._is_as_stated:
            entries = [replace(entry, region=entry.box.region) for entry in entries]
        # A heading that was widened covers the empty cells after it.
        widened = (e for e in entries if e.region.right > e.box.region.right and e.kind != "empty")
        covered = {point for entry in widened for point in entry.region.modules()}
        indents = self._indents()
        for entry, box in zip(entries, boxes, strict=True):
            top, left, bottom, right = entry.region
            if left >= right or (entry.kind == "empty" and (top, left) in covered):
                continue
            stack, start, end = self._stacks.get(top), self._lines[top], self._lines[bottom]
            if not (lines := stack and stack.cells.get(entry.region.corner)):
                yield self._cell(entry, box.content, (start, end), indents.get((top, left), 0))
                continue
            assert stack
            for first, last, nodes in pieces_of(entry, box.content, lines):
                text = figures_of(own := Box(box.region, nodes)).strip()
                piece = replace(entry, box=own, text=text, kind=kind_of(text))
                span = start + first, end if last >= stack.rows else start + last
                yield self._cell(piece, nodes, span, 0)

    def _cell(
        self, entry: Entry, nodes: Paragraphs, rows: tuple[int, int], indent: int
    ) -> ExportCell:
        content = tuple(
            next(self._nested) if node.grid else self._footnotes.marked(stripped(node))
            for node in nodes
            if node.grid or node.text.strip()
        )
        region = entry.region._replace(top=rows[0], bottom=rows[1])
        kind = "empty" if not content else "text" if entry.kind == "empty" else entry.kind
        amount = self._structure.amount_of(entry)
        if amount and amount.mark:  # for which the structure has a star, if it is raised
            amount = amount._replace(mark=_mark(content) or amount.mark)
        fill = self._structure.fills.get(entry.region.corner, "")
        return ExportCell(region, content, kind, amount, *self._alignment(entry), indent, fill)

    def _indents(self) -> dict[tuple[int, int], int]:
        """Rank the indents of the labels, from 0 for the least."""
        structure = self._structure
        rows = structure.rows_of("group", "body", "total", "summary", "error")
        labels = [e for n in rows for e in structure.shown[n][:1] if e.start < structure.stub_end]
        steps = {e.region.corner: round(e.indent / _INDENT) for e in labels if not e.start}
        ranks = {step: rank for rank, step in enumerate(sorted(set(steps.values())))}
        return {corner: ranks[step] for corner, step in steps.items()}

    def _alignment(self, entry: Entry) -> tuple[str, str]:
        """Say how an entry aligns, and on which character. Figures do even without a style."""
        structure, cascade = self._structure, self._cascade
        style = cascade.in_points(cascade.kind_of(entry.box))
        columns = structure.content.under(entry.region.columns) or [entry.region.columns]
        is_heading = structure.rows[entry.region.top].role in HEADINGS
        if style.align in _SIDES:
            return style.align, ""
        if style.align == "character" and not is_heading:
            return "character", style.character or "."
        is_numeric = structure.is_data and all(column in structure.numeric for column in columns)
        if is_numeric or style.align == "decimal":
            is_figure = entry.is_amount and not is_heading and len(columns) == 1
            point = style.decimal or structure.separators[columns[-1]]
            return ("character", point) if is_figure else ("center", "")
        align = self._formats.get(entry.box.region.corner, entry.cell).paragraphs[0].setting.align
        return align if align in _SIDES else "left", ""


def _shape_of(cascade: StyleCascade) -> FrameShape | None:
    """Return the shape of the frame that a table was made from, if it still has that shape."""
    shape, structure = cascade.grid.origin.shape, cascade.structure
    if not (shape and structure.is_data and structure.head_rows <= len(shape.headings)):
        return None
    stub = cascade.table.stub_columns or 0
    is_same = stub + len(shape.columns) == cascade.grid.columns and stub <= len(shape.stub)
    return shape if is_same else None


def _mark(content: Sequence[Node | Table]) -> str:
    """Return what is raised at the end of a figure, with any stars around that."""
    last, found = content[-1] if content else None, ""
    for inline in reversed(last.inlines if isinstance(last, Node) else ()):
        rest = "" if inline.marks & {"sup", "sub"} else inline.text.rstrip("*†‡§¶")
        found = inline.text[len(rest) :] + found
        if rest:
            break
    return found.strip()


def _as_paragraphs(cells: Sequence[ExportCell]) -> list[Node] | None:
    """Return a row's text, with a short first cell such as "Note:" run into the next."""
    shown = [cell for cell in cells if cell.content]
    nodes = [block for cell in shown for block in cell.content if isinstance(block, Node)]
    is_tall = any(cell.region.bottom > cell.region.top + 1 for cell in shown)
    if is_tall or len(nodes) < sum(len(cell.content) for cell in shown):
        return None
    is_labelled = len(shown) == 2 and len(plain_text(shown[0].content)) < 16
    return [one_line(nodes[:2], " "), *nodes[2:]] if is_labelled else nodes

"""Writes tables as accessible HTML: a page that needs no other file, or a fragment."""

import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from lxml import etree

from docx_grid.errors import Notice
from docx_grid.export import html_look
from docx_grid.export.html_text import Element, TextWriter, add_text
from docx_grid.export.model import ExportCell, Table, filled
from docx_grid.export.text import plain_text
from docx_grid.export.tracks import compact
from docx_grid.grid.model import Node
from docx_grid.grid.region import Point
from docx_grid.style.attributes import HEADINGS

_UNKNOWN_LANGUAGE = "und"


def files(
    tables: Sequence[Table], name: str, output: Path, warnings: list[Notice]
) -> dict[Path, bytes]:
    """Return one HTML page with all the tables, by its path. `name` is its title."""
    language = next((table.language for table in tables if table.language), _UNKNOWN_LANGUAGE)
    page = etree.Element("html", lang=language)
    head, body = etree.SubElement(page, "head"), etree.SubElement(page, "body")
    etree.SubElement(head, "meta", charset="utf-8")
    etree.SubElement(head, "meta", name="viewport", content="width=device-width")
    etree.SubElement(head, "title").text = "".join(filter(str.isprintable, name)) or "Tables"
    etree.SubElement(head, "style").text = f"\n{html_look.PAGE}\n{html_look.css_for(tables)}\n"
    etree.SubElement(body, "main").extend(_element(table, warnings) for table in tables)
    return {output: f"<!DOCTYPE html>\n{_serialized(page)}\n".encode()}


def fragment(table: Table, warnings: list[Notice]) -> str:
    """Return a table as HTML to embed in a page: a `style` element and a `table`."""
    css = html_look.css_for([table])
    return f"<style>\n{css}\n</style>\n{_serialized(_element(table, warnings))}\n"


def _serialized(root: Element) -> str:
    """Write an element with a line for each row, and no white space inside cells."""
    for parent in root.iter("html", "head", "main", "table", "thead", "tbody", "tfoot"):
        parent.text = "\n"
        for child in parent:
            child.tail = "\n"
    return etree.tostring(root, method="html", encoding="unicode")


def _element(table: Table, warnings: list[Notice]) -> Element:
    text = TextWriter(lambda inner: _element(inner, warnings))
    element = _Writer(_with_labels_across(_with_head_apart(compact(table))), text).table()
    warnings += (w.after(f"table {table.number}: ", table.number) for w in set(text.warnings))
    return element


def _with_head_apart(table: Table) -> Table:
    """End each cell of the head with the head, since no cell can reach out of a `thead`."""
    end = table.head_rows
    cells = (
        cell._replace(region=cell.region._replace(bottom=end))
        if cell.region.top < end < cell.region.bottom
        else cell
        for cell in table.cells
    )
    return replace(table, cells=filled(cells, len(table.rows), len(table.columns)))


def _with_labels_across(table: Table) -> Table:
    """Let a group's label run on over the empty cells after it."""
    rows = [list(row) for row in table.by_row]
    for row in (rows[number] for number in table.rows_of("group")):
        while row[1:] and row[0].content and not row[0].amount and row[1].is_empty:
            label, empty = row[0].region, row[1].region
            if label.right != empty.left or label.bottom != empty.bottom:
                break
            row[:2] = [row[0]._replace(region=label.union(empty))]
    return replace(table, cells=tuple(cell for row in rows for cell in row))


class _Writer:
    def __init__(self, table: Table, text: TextWriter) -> None:
        self._table, self._text, self._pads = table, text, html_look.pads(table)
        self._figure_columns = {
            cell.region.left for cell in table.cells if cell.align == "character"
        }
        self._stub_end = sum(column.is_stub for column in table.columns)
        self._scopes = {c.region.corner: scope for c in table.cells if (scope := self._scope(c))}
        # Where `scope` alone is ambiguous, each cell names its headings as well.
        is_nested = any(group.depth for group in table.groups)
        self._names_headings = is_nested or table.head_rows > 1 or bool(table.rows_of("subhead"))
        # Ids must differ among tables from any documents that end up on one page.
        words = plain_text(block for cell in table.cells[:200] for block in cell.content)
        self._id = f"t{table.number}-{zlib.crc32(words.encode()) & 0xFFFF:04x}"

    def table(self) -> Element:
        table = self._table
        element = etree.Element("table", {"class": f"docx-grid {html_look.class_of(table)}"})
        is_named = table.label or table.caption or table.alt_title or table.alt_text
        given = {
            "lang": table.language,
            "dir": "rtl" * table.is_right_to_left,
            "role": "" if table.is_data or is_named else "presentation",
            "aria-label": table.alt_title,
            "aria-description": table.alt_text,
        }
        element.attrib.update({name: text for name, text in given.items() if text})
        self._caption(element)
        if "colgroup" in self._scopes.values():
            for cell in table.by_row[0]:
                group = etree.SubElement(element, "colgroup")
                group.extend(etree.Element("col") for _ in range(*cell.region.columns))
        headings = list(self._headings())
        for start, end in pairwise(self._section_lines()):
            section = etree.SubElement(element, "thead" if start < table.head_rows else "tbody")
            section.extend(self._row(number, headings[number]) for number in range(start, end))
        self._notes(element)
        return element

    def _caption(self, element: Element) -> None:
        table = self._table
        lines = [*table.caption, *table.titles]
        if not (table.label or lines):
            return
        caption = etree.SubElement(element, "caption")
        if table.label:
            etree.SubElement(caption, "b").text = table.label + "." * bool(lines)
        for number, line in enumerate(lines):
            caption.extend([etree.Element("br")] if number else [])
            add_text(caption, " " * bool(table.label or number))
            self._text.line(caption, line)

    def _notes(self, element: Element) -> None:
        if notes := [paragraph for note in self._table.notes for paragraph in note.content]:
            row = etree.SubElement(etree.SubElement(element, "tfoot"), "tr")
            cell = etree.SubElement(row, "td", colspan=str(len(self._table.columns)))
            self._text.blocks(cell, notes)

    def _section_lines(self) -> list[int]:
        """List the row lines at which the head or a group starts or ends, and no cell crosses."""
        table = self._table
        lines = {0, table.head_rows, len(table.rows)}
        lines.update(line for group in table.groups for line in (group.label, group.rows.stop))
        lines.difference_update(range(1, table.head_rows))
        crossed = {line for c in table.cells for line in range(c.region.top + 1, c.region.bottom)}
        return sorted(lines - crossed)

    def _scope(self, cell: ExportCell) -> str:
        """Say what a cell is the heading of, if anything. One that says nothing heads nothing."""
        table, (top, left, _, right) = self._table, cell.region
        is_text = all(isinstance(block, Node) for block in cell.content)
        if not (is_text and plain_text(cell.content).strip()):
            return ""
        if top < table.head_rows or table.rows[top].role == "subhead":
            return "colgroup" if not top and right > left + 1 and table.head_rows > 1 else "col"
        if table.rows[top].role == "group" and not any(
            c.content for c in table.by_row[top] if c.region.left < left
        ):
            return "rowgroup"
        return "row" if left < self._stub_end else ""

    def _headings(self) -> Iterator[list[ExportCell]]:
        """Yield for each row the headings that may apply: of columns, of groups, and its own."""
        table, above, labels = self._table, list[ExportCell](), list[tuple[int, ExportCell]]()
        for number, row in enumerate(table.rows):
            cells = table.covering[number] if self._names_headings else []
            own = list({c.region: c for c in cells if c.region.corner in self._scopes}.values())
            if row.role == "subhead" and table.rows[number - 1].role != "subhead":
                lefts = {n for c in own for n in range(*c.region.columns)}
                above = [cell for cell in above if cell.region.left not in lefts]
            labels = [(depth, label) for depth, label in labels if depth < row.depth]
            if number < table.head_rows or row.role in HEADINGS:
                yield list(above)
                above += (cell for cell in own if cell.region.top == number)
            else:
                yield [*above, *(label for _, label in labels), *own]
            labels += [(row.depth, label) for label in own[:1] if row.role == "group"]

    def _row(self, number: int, headings: Sequence[ExportCell]) -> Element:
        role = self._table.rows[number].role
        row = etree.Element("tr", {} if role in ("head", "body") else {"class": role})
        for cell in self._table.by_row[number]:
            element = self._cell(cell)
            names = (self._id_of(h.region.corner) for h in headings if self._heads(h, cell))
            if cell.content and (headers := " ".join(names)):
                element.set("headers", headers)
            row.append(element)
        return row

    def _heads(self, heading: ExportCell, cell: ExportCell) -> bool:
        own, other = heading.region, cell.region
        if self._scopes[own.corner].startswith("col"):
            return own.top < other.top and own.left < other.right and other.left < own.right
        is_group = self._scopes[own.corner] == "rowgroup"
        return own.left < other.left or (is_group and own.top < other.top)

    def _id_of(self, corner: Point) -> str:
        return f"{self._id}-r{corner[0] + 1}c{corner[1] + 1}"

    def _cell(self, cell: ExportCell) -> Element:
        top, left, bottom, right = cell.region
        scope = self._scopes.get(cell.region.corner, "")
        pad, marks = self._pads.get(cell.region.corner, ("", 0))
        is_figure = cell.region.corner in self._pads
        classes = {
            "figure": is_figure,
            "stub": right == self._stub_end,
            "spanning": scope.startswith("col") and right > left + 1 and self._is_over_more(cell),
        }
        given = {
            "id": self._id_of(cell.region.corner) if scope and self._names_headings else "",
            "scope": scope,
            "rowspan": str(bottom - top) * (bottom > top + 1),
            "colspan": str(right - left) * (right > left + 1),
            "class": " ".join(filter(classes.__getitem__, classes)),
            "style": ";".join([*self._styles(cell), *[f"--marks:{marks}"] * bool(marks)]),
            "data-pad": pad,
        }
        element = etree.Element("th" if scope else "td", {k: v for k, v in given.items() if v})
        self._text.fill(element, cell.content)
        for mark in element.iter("sup") if is_figure else ():
            mark.set("style", f"width:{len(mark.text or '')}ch")
        return element

    def _is_over_more(self, cell: ExportCell) -> bool:
        rows = self._table.rows[cell.region.bottom : cell.region.bottom + 1]
        return any(row.role in HEADINGS for row in rows)

    def _styles(self, cell: ExportCell) -> Iterator[str]:
        _, left, _, right = cell.region
        is_over_figures = right == left + 1 and left in self._figure_columns
        if cell.align == "character" or (cell.align == "center" and is_over_figures):
            yield "text-align:right"
        elif cell.content and cell.align in ("center", "right"):
            is_mirrored = self._table.is_right_to_left and cell.align == "right"
            yield f"text-align:{'end' if is_mirrored else cell.align}"
        is_label = cell.content and not left and self._stub_end
        if level := max(cell.indent, self._table.rows[cell.region.top].depth) if is_label else 0:
            yield f"padding-inline-start:{level + 0.6:g}em"
        if re.fullmatch("#[0-9a-fA-F]{6}", cell.fill):
            yield f"background:{cell.fill};color:{html_look.text_color_on(cell.fill)}"

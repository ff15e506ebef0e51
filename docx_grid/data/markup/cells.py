"""Places the cells of a table element on a grid, by the table model of HTML or of OASIS."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from docx_grid import limits
from docx_grid.data.markup.text import Element, Look, Paragraph, TextReader, name_of, text_of
from docx_grid.grid.model import check_size

_SECTIONS = ("thead", "tbody", "tfoot")  # in the order in which they show
_ROWS, _CELLS = ("tr", "row"), ("td", "th", "entry")
_COUNT = re.compile(r"\s*\+?0*([0-9]{1,9})")


@dataclass(eq=False)
class MarkupCell:
    """A cell of markup, placed between two column lines and down to the row `last`."""

    left: int
    right: int
    paragraphs: list[Paragraph]
    is_header: bool = False
    fill: str = ""
    last: int = 0  # the number of the lowest row that it covers

    @property
    def text(self) -> str:
        return "\n".join(text_of(paragraph.inlines) for paragraph in self.paragraphs)


@dataclass(eq=False)
class Row:
    """A row, with the cells that start in it. Its number stays when other rows are removed."""

    number: float
    section: str
    cells: list[MarkupCell] = field(default_factory=list)
    rule_above: bool = False
    rule_below: bool = False

    @property
    def filled(self) -> list[MarkupCell]:
        """The cells that have text."""
        return [cell for cell in self.cells if cell.paragraphs]


class _Section(NamedTuple):
    name: str
    look: Look
    rows: list[Element]
    columns: dict[str, int]  # by their names, in the OASIS model


def rows_of(table: Element, reader: TextReader) -> list[Row]:
    """Return the rows that show, from the top."""
    rows: list[Row] = []
    hidden = set(_hidden_columns(table, reader))
    sections = sorted(_sections(table, reader), key=lambda section: _SECTIONS.index(section.name))
    limits.ROWS.check(total := sum(len(section.rows) for section in sections))
    for section in sections:
        rows += _Placer(reader, section, len(rows), total).rows()
    for row in rows if hidden else ():
        row.cells = [c for c in row.cells if not hidden.issuperset(range(c.left, c.right))]
    return rows


def own_cells(table: Element, reader: TextReader) -> Iterator[Element]:
    """Yield a table's cells, without those of any table inside it."""
    for section in _sections(table, reader):
        yield from (cell for row in section.rows for cell in row if name_of(cell) in _CELLS)


def _sections(table: Element, reader: TextReader) -> Iterator[_Section]:
    columns, number = {}, 0
    for spec in (child for child in table if name_of(child) == "colspec"):
        number = _count(spec, "colnum", number + 1) or 1
        columns[spec.get("colname", "")] = number - 1
    if loose := [child for child in table if name_of(child) in _ROWS]:
        yield _Section("tbody", Look(), loose, columns)
    has_head = False
    for child in table:
        name = name_of(child)
        if name == "tgroup":
            yield from _sections(child, reader)
        elif name in _SECTIONS and not reader.is_hidden(child):
            rows = [element for element in child if name_of(element) in _ROWS]
            # Only the first head moves to the top.
            shown_as = "tbody" if name == "thead" and has_head else name
            has_head = has_head or name != "tfoot"
            yield _Section(shown_as, reader.look(child), rows, columns)


def _hidden_columns(table: Element, reader: TextReader) -> Iterator[int]:
    left = 0
    for group in (child for child in table if name_of(child) == "colgroup"):
        for column in [child for child in group if name_of(child) == "col"] or [group]:
            right = min(left + (_count(column, "span", 1) or 1), limits.COLUMNS.most)
            if reader.is_hidden(column) or reader.is_hidden(group):
                yield from range(left, right)
            left = right


def _count(element: Element, attribute: str, otherwise: int) -> int:
    found = _COUNT.match(element.get(attribute, ""))
    return int(found[1]) if found else otherwise


class _Placer:
    """Places the cells of one head, body or foot. No cell reaches down out of its own."""

    def __init__(self, reader: TextReader, section: _Section, first: int, total: int) -> None:
        self._reader, self._section, self._total = reader, section, total
        self._numbers = range(first, first + len(section.rows))
        self._lowest: list[int] = []  # for each column, the last row that is covered

    def rows(self) -> list[Row]:
        return list(map(self._row, self._numbers, self._section.rows))

    def _row(self, number: int, element: Element) -> Row:
        reader, row = self._reader, Row(number, self._section.name)
        look = reader.look(element, self._section.look)._replace(indent=0.0)
        is_hidden, left = reader.is_hidden(element), 0
        cells = [e for e in element if name_of(e) in _CELLS and not reader.is_hidden(e)]
        for cell in cells:
            left, right, last = self._place(cell, number, left)
            if last > number or not is_hidden:
                paragraphs, fill = reader.paragraphs(cell, look), reader.look(cell, look).fill
                row.cells.append(
                    MarkupCell(left, right, paragraphs, name_of(cell) == "th", fill, last)
                )
            left = right
        if cells and not is_hidden:
            own, styles = reader.style(element), list(map(reader.style, cells))
            row.rule_above = own.rule_above or all(style.rule_above for style in styles)
            row.rule_below = own.rule_below or all(style.rule_below for style in styles)
        return row

    def _place(self, cell: Element, row: int, left: int) -> tuple[int, int, int]:
        """Return a cell's two column lines and its last row, and mark that area as covered."""
        lowest, named = self._lowest, self._section.columns
        left = max(left, named.get(cell.get("namest") or cell.get("colname") or " ", 0))
        while left < len(lowest) and lowest[left] >= row:
            left += 1
        span = min(_count(cell, "colspan", 1) or 1, limits.COLUMNS.most)
        right = max(left + span, named.get(cell.get("nameend") or " ", 0) + 1)
        if right > len(lowest):
            check_size(self._total, right)
            lowest += [-1] * (right - len(lowest))
        if taken := next((n for n in range(left, right) if lowest[n] >= row), None):
            right = taken
            self._reader.warn(
                "overlapping-cells",
                f"two cells overlap in row {row + 1}, and the later one is made narrower. Check "
                "their colspan and rowspan.",
            )
        height = _count(cell, "rowspan", _count(cell, "morerows", 0) + 1) or len(self._numbers)
        last = min(row + height - 1, self._numbers[-1])
        lowest[left:right] = [last] * (right - left)
        return left, right, last

"""The model that every export format is written from: a table's content and meaning."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from docx_grid.grid.model import FrameShape, Node, Stroke
from docx_grid.grid.region import Region
from docx_grid.structure.values import Amount

# A paragraph's `attributes` may have a list's `marker` and `level`. An inline's `ref` is None or
# an Inset of the kind "picture", "math" or "ruby". A line break is "\n" in an inline's text.
Paragraphs = tuple[Node, ...]


class ExportCell(NamedTuple):
    """One entry of an exported table, with its content, its amount and its alignment."""

    region: Region
    content: "tuple[Node | Table, ...]" = ()
    kind: str = "empty"  # as `Entry.kind`: "text", "number", "pair", "absent" and so on
    amount: Amount | None = None
    align: str = "left"  # or "center", "right", "justify" or "character"
    character: str = ""  # on which it aligns, which for an amount is its decimal separator
    indent: int = 0  # the levels by which a label is nested
    fill: str = ""  # a colour that carries meaning

    @property
    def is_empty(self) -> bool:
        return not self.content


class Row(NamedTuple):
    """The role of an exported row, and its depth in groups. Titles and notes are not rows."""

    role: str = "body"  # or "head", "subhead", "group", "error", "total", "summary" or "spacer"
    depth: int = 0  # how many groups it lies in, which for a group's label leaves out its own
    is_runover: bool = False  # it goes on with the label of the group above


class Column(NamedTuple):
    """The role of an exported column, and whether it holds labels or numbers."""

    role: str = "body"  # or "spacer"; or "prefix" or "suffix" if it holds only signs such as $
    is_stub: bool = False  # it holds the rows' labels
    is_numeric: bool = False


class Group(NamedTuple):
    """A group of rows, with the row that holds its label."""

    label: int  # its row
    rows: range  # those under it
    depth: int


class Note(NamedTuple):
    """A note, whose text starts with its own mark if it has one."""

    content: Paragraphs
    marks: tuple[str, ...] = ()  # all that it explains
    origin: str = "paragraph"  # after the table; or a "row" of it, or a "footnote" of Word's


@dataclass(frozen=True)
class Table:
    """A whole table. Its cells cover it without a gap, and are in reading order."""

    number: int  # in its document, from 1
    rows: tuple[Row, ...]
    columns: tuple[Column, ...]
    cells: tuple[ExportCell, ...]
    label: str = ""  # such as "Table 3"
    caption: Paragraphs = ()  # without the label
    titles: Paragraphs = ()  # those that were rows of the table
    notes: tuple[Note, ...] = ()
    alt_title: str = ""
    alt_text: str = ""
    is_data: bool = True  # or else it only arranges things on the page
    is_right_to_left: bool = False
    language: str = ""  # as a tag of BCP 47
    shape: FrameShape | None = None  # of the frame that it was made from, if it still has that
    missing: str = ""  # the text that stands for that frame's missing values
    rules: Mapping[str, Stroke] = field(default_factory=dict)  # of its style, by a sheet's names

    @cached_property
    def head_rows(self) -> int:
        """The number of rows down to the end of the head."""
        return max((n + 1 for n in self.rows_of("head")), default=0)

    @cached_property
    def by_row(self) -> list[list[ExportCell]]:
        """The cells that start in each row."""
        found: list[list[ExportCell]] = [[] for _ in self.rows]
        for cell in self.cells:
            found[cell.region.top].append(cell)
        return found

    @cached_property
    def covering(self) -> list[list[ExportCell]]:
        """The cell that covers each row and column."""
        found = [[ExportCell(Region.at(0, 0))] * len(self.columns) for _ in self.rows]
        for cell in self.cells:
            top, left, bottom, right = cell.region
            for row in found[top:bottom]:
                row[left:right] = [cell] * (right - left)
        return found

    @cached_property
    def groups(self) -> list[Group]:
        """Each group, in the order of their labels."""
        found = []
        for label in self.rows_of("group"):
            depth, below = self.rows[label].depth, range(label + 1, len(self.rows))
            end = next((n for n in below if self.rows[n].depth <= depth), below.stop)
            found.append(Group(label, range(label + 1, end), depth))
        return found

    def rows_of(self, *roles: str) -> list[int]:
        """Return the numbers of the rows that have any of these roles."""
        return [number for number, row in enumerate(self.rows) if row.role in roles]

    def with_nested(self) -> "Iterator[Table]":
        """Yield this table, and then all that are inside it."""
        yield self
        for block in (block for cell in self.cells for block in cell.content):
            yield from block.with_nested() if isinstance(block, Table) else ()


def filled(cells: Iterable[ExportCell], rows: int, columns: int) -> tuple[ExportCell, ...]:
    """Put cells in reading order, with an empty one wherever there is none."""
    found, taken = list(cells), [[False] * columns for _ in range(rows)]
    for top, left, bottom, right in (cell.region for cell in found):
        for row in taken[top:bottom]:
            row[left:right] = [True] * (right - left)
    for top, row in enumerate(taken):
        found += (
            ExportCell(Region.at(top, left)) for left, is_taken in enumerate(row) if not is_taken
        )
    return tuple(sorted(found, key=lambda cell: cell.region))

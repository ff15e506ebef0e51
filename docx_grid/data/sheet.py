"""Holds the cells that a CSV file or a worksheet shows."""

import re
import sys
from dataclasses import dataclass, field

from docx_grid import limits
from docx_grid.errors import DocumentError, Notice
from docx_grid.grid.model import Node
from docx_grid.grid.region import Region

_CORNER = r"\$?([A-Z]{0,3})\$?([1-9][0-9]{0,8})?"
_NO_END = sys.maxsize


@dataclass
class Sheet:
    """The cells of a CSV file or worksheet, with their merges, colours and warnings.

    Rows and columns count from 0. Empty cells are not held. `wanted` is the range to read.
    """

    wanted: Region | None
    rows: dict[int, dict[int, tuple[Node, ...]]] = field(default_factory=dict)
    merges: list[Region] = field(default_factory=list)
    indents: dict[tuple[int, int], int] = field(default_factory=dict)  # in levels
    colors: dict[tuple[int, int], dict[str, str]] = field(default_factory=dict)  # as attributes
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    warnings: list[Notice] = field(default_factory=list)
    _count: int = 0

    def shows(self, row: int, column: int) -> bool:
        """Tell whether a cell is in the wanted range, and not hidden."""
        if row in self.hidden_rows or column in self.hidden_columns:
            return False
        return self.wanted is None or self.wanted.contains(Region.at(row, column))

    def is_past(self, row: int) -> bool:
        """Tell whether a row lies below the wanted range."""
        return self.wanted is not None and row >= self.wanted.bottom

    def put(self, row: int, column: int, content: tuple[Node, ...]) -> None:
        """Store a cell's content, and raise as soon as the cells are too many."""
        cells = self.rows.setdefault(row, {})
        cells[column] = content
        self._count += 1
        limits.CELLS.check(self._count)
        limits.ROWS.check(len(self.rows))
        limits.COLUMNS.check(len(cells))

    def warn(self, kind: str, text: str) -> None:
        """Add a warning, unless there already is one of its kind."""
        if all(warning.kind != kind for warning in self.warnings):
            self.warnings.append(Notice(kind, text))


def parse_range(text: str) -> Region:
    """Parse a range of cells as a spreadsheet names it: A1:D9, A:D, 3:9 or B2."""
    found = re.fullmatch(f"{_CORNER}(?::{_CORNER})?", text.strip().upper())
    corners = found.groups() if found else ("", "", "", "")
    first, start, last, end = corners if ":" in text else corners[:2] * 2
    if not (first or start) or not (last or end) or bool(first) != bool(last):
        raise DocumentError(f"{text[:40]!r} is not a range. Write two corners, as in A1:D9.")
    top, bottom = sorted((int(start or 1), int(end or _NO_END)))
    left, right = sorted((_column_number(first) or 1, _column_number(last) or _NO_END))
    return Region(top - 1, left - 1, bottom, right)


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**n for n, letter in enumerate(reversed(letters)))


def cell_name(row: int, column: int) -> str:
    """Return a spreadsheet's name for a cell, such as B2, given its row and column from 0."""
    letters, column = "", column + 1
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(65 + rest) + letters
    return f"{letters}{row + 1}"

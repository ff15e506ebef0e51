"""Grid coordinates. Lines are numbered from 0 on each axis, and points are `row,column`."""

from enum import IntEnum
from typing import NamedTuple

Point = tuple[int, int]
Span = tuple[int, int]  # two grid lines of one axis


class Axis(IntEnum):
    """One of a grid's two directions: its rows or its columns."""

    ROWS = 0
    COLUMNS = 1

    @property
    def other(self) -> "Axis":
        return Axis(1 - self)

    @property
    def noun(self) -> str:
        return ("row", "column")[self]


class Region(NamedTuple):
    """The rectangle between two corners. A rule's region has no breadth."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, row: int, column: int) -> "Region":
        """Return the region of the single module whose top left corner is `row,column`."""
        return cls(row, column, row + 1, column + 1)

    @classmethod
    def of(cls, axis: Axis, along: Span, across: Span) -> "Region":
        """Return the region that has the span `along` on an axis, and `across` on the other."""
        rows, columns = (along, across) if axis is Axis.ROWS else (across, along)
        return cls(rows[0], columns[0], rows[1], columns[1])

    @property
    def corner(self) -> Point:
        """The top left corner, as `(row, column)`."""
        return self.top, self.left

    @property
    def rows(self) -> Span:
        """The row lines at its top and bottom."""
        return self[::2]

    @property
    def columns(self) -> Span:
        """The column lines at its left and right."""
        return self[1::2]

    def span(self, axis: Axis) -> Span:
        """Return the two grid lines that bound the region on an axis."""
        return self[axis], self[axis + 2]

    def extent(self, axis: Axis) -> int:
        """Return the number of rows, or of columns, that the region covers."""
        return self[axis + 2] - self[axis]

    def with_span(self, axis: Axis, span: Span) -> "Region":
        return Region.of(axis, span, self.span(axis.other))

    def transposed(self) -> "Region":
        return Region(self.left, self.top, self.right, self.bottom)

    def contains(self, other: "Region") -> bool:
        return (
            self.top <= other.top
            and self.left <= other.left
            and other.bottom <= self.bottom
            and other.right <= self.right
        )

    def union(self, other: "Region") -> "Region":
        """Return the smallest region that contains both."""
        return Region(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))

    def modules(self) -> list[Point]:
        """Return the top left corner of each square of the grid that the region covers."""
        columns = range(self.left, self.right)
        return [(row, column) for row in range(self.top, self.bottom) for column in columns]

    @property
    def in_words(self) -> str:
        """The region's first row and column for a message, counted from 1."""
        return f"row {self.top + 1}, column {self.left + 1}"

    def __str__(self) -> str:
        if self == Region.at(self.top, self.left):
            return f"at {self.top},{self.left}"
        return f"from {self.top},{self.left} to {self.bottom},{self.right}"

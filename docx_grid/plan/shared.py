"""Defines the values through which a document's tables agree on their type and their columns."""

from typing import NamedTuple

from docx_grid.grid.model import NO_ATTRIBUTES, Attributes
from docx_grid.style.values import OwnSize, Shrink


class TypeChoice(NamedTuple):
    """The size at which a table was set, and how it came to that."""

    own: OwnSize | None  # from which its style worked out `full`
    full: float  # the size before any shrinking
    size: float
    largest: float  # the largest size at which no more of its words and amounts break
    broken: int  # words and amounts
    fold: int
    shrink: Shrink


class Columns(NamedTuple):
    """A table's column widths, and where it stands across the page."""

    widths: tuple[float, ...]
    align: str
    indent: float


class Shared(NamedTuple):
    """The reading, size and columns that a table takes from its document. By default, none."""

    reading: Attributes = NO_ATTRIBUTES  # which make it read as the table that it continues
    own: OwnSize | None = None  # in place of its own, so that its style gives it the usual size
    size: float | None = None  # which it is set at, whatever it would shrink to alone
    columns: Columns | None = None
    choice: TypeChoice | None = None  # at which `columns` were found to suit it


class SetAs(NamedTuple):
    """The style, size and columns of a styled table, stored so that others can match it later."""

    style: str  # with any size that the table states; only tables that agree in this share
    own: OwnSize
    full: float
    size: float
    headings: str  # a digest of its headings and its room; empty if it shares no columns
    columns: Columns

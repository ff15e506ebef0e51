"""Describes the formatting that a Word table style gives one table."""

from collections.abc import Mapping
from typing import NamedTuple

from docx_grid.content.cell import Borders
from docx_grid.content.table import FormattedTable
from docx_grid.grid.model import Attributes
from docx_grid.grid.region import Point


class WordStyled(NamedTuple):
    """One table under a Word table style, with the attributes and borders that each entry gets.

    Entries are known by their corners. Those that look alike share their attributes.
    """

    table: FormattedTable  # cleared of decoration, and under the style
    attributes: Mapping[Point, Attributes]
    borders: Mapping[Point, Borders]
    flags: frozenset[str]  # those of w:tblLook that are on
    is_open: bool  # it has no rules between the rows of the body
    ruled_totals: frozenset[int]  # the rows that it rules off as totals

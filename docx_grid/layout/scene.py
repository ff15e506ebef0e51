"""Defines the input to drawing: a solved table with its rules and backgrounds."""

from collections.abc import Mapping
from typing import NamedTuple

from docx_grid.grid.model import Stroke
from docx_grid.grid.paint import Edge
from docx_grid.grid.region import Region
from docx_grid.layout.result import Layout


class Scene(NamedTuple):
    """A solved table with its rules and backgrounds, ready to draw."""

    layout: Layout
    strokes: Mapping[Edge, Stroke]
    fills: list[tuple[Region, str]]  # back to front
    is_mirrored: bool = False  # its first column is on the right
    reversed: frozenset[Region] = frozenset()  # entries whose automatic colour is white

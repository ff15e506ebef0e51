"""Describes a table's content and formatting, in the same terms for Word and XML tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from docx_grid.content.cell import CellContent, CellFormat
from docx_grid.grid.region import Region, Span
from docx_grid.units import Width


class RowFormat(NamedTuple):
    """A row's stated height, and whether it repeats at the top of each page."""

    height: float = 0.0  # the least, unless `is_exact`
    is_exact: bool = False
    repeats: bool = False  # at the top of each page
    is_height_locked: bool = False  # it was set after the style, which therefore keeps it


def repeating_rows(rows: Iterable[RowFormat]) -> int:
    """Count the rows that repeat on each page: only an unbroken run from the first row does."""
    return sum(1 for _ in takewhile(lambda row: row.repeats, rows))


class Position(NamedTuple):
    """A table's horizontal position in its container: alignment, indent and direction."""

    align: str = "left"
    indent: float = 0.0
    hangs: bool = False  # before Word 2013, its outer cell margins lie outside the text
    floats: bool = False
    is_mirrored: bool = False  # its first column is on the right


class StatedWidths(NamedTuple):
    """The widths that a table states. Word follows `cells`, and LibreOffice `grid`."""

    grid: Sequence[float]  # 0 where a column has none
    cells: Sequence[tuple[Span, Width]] = ()  # each distinct one, with the columns it spans
    table: Width | None = None
    is_fixed: bool = False
    has_cell_widths: bool = False  # in its last row
    unwrapped: Sequence[int] = ()  # the cells that Word's autofit keeps on one line
    # Each cell with a side margin that the table leaves to the renderer: its index, and how much
    # more than Word LibreOffice gives it on the left and on the right.
    unstated_margins: Sequence[tuple[int, float, float]] = ()

    @classmethod
    def fixed(cls, widths: Sequence[float]) -> "StatedWidths":
        """Return what a table states once these fixed column widths are written to it."""
        cells = [((n, n + 1), Width(width)) for n, width in enumerate(widths) if width]
        return cls(widths, cells, Width(sum(widths)), True, True)

    @property
    def exist(self) -> bool:
        """Tell whether the table states any column or cell widths."""
        return any(self.grid) or self.has_cell_widths


@dataclass(frozen=True, eq=False)
class FormattedTable:
    """A table's content with all its formatting resolved, ready to measure.

    `regions`, `contents` and `cells` each have one item for each box of the table's grid.
    """

    regions: Sequence[Region]
    contents: Sequence[CellContent]
    cells: Sequence[CellFormat]
    rows: Sequence[RowFormat]
    widths: StatedWidths
    position: Position = Position()  # noqa: RUF009
    cell_spacing: float = 0.0

    @property
    def columns(self) -> int:
        return len(self.widths.grid)

    def missing_fonts(self) -> set[str]:
        """Return the fonts whose widths were only estimated when the table was measured."""
        runs = (
            run
            for cell in set(self.cells)
            for paragraph in cell.paragraphs
            for run in paragraph.runs
        )
        return {family for run in runs for family in run.format.ruler.guessed}

"""Measures a formatted table, which turns it into the problem that the solver is given."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from operator import itemgetter

from docx_grid.content.artwork import Artwork
from docx_grid.content.cell import CellContent, CellFormat, Sides, cell_artwork
from docx_grid.content.contextual import spaced_in_context
from docx_grid.content.shapes import Turned
from docx_grid.content.table import FormattedTable, repeating_rows
from docx_grid.grid.model import Box, Rule
from docx_grid.grid.paint import collapsed_borders, strokes
from docx_grid.layout.alignment import aligned
from docx_grid.layout.problem import Aligned, MeasuredEntry, Problem
from docx_grid.layout.result import Layout
from docx_grid.layout.scene import Scene
from docx_grid.style.colors import automatic_color

_PLACEMENTS = {"top": "start", "bottom": "end"}
_Measured = dict[CellContent, tuple[Artwork, Aligned | None]]


def measure(table: FormattedTable, container: float, nested: Sequence[Artwork]) -> Problem:
    """Measure a table's cells, and return the solver's problem, with an entry for each in order.

    `nested` has the nested tables' artwork.
    """
    insets = RowInsets(table)
    tops, bottoms = insets.tops, insets.bottoms
    # Equal cells are measured once, and equal formats are looked into once.
    by_format: dict[CellFormat, _Measured] = defaultdict(dict)

    @cache
    def shared(cell: CellFormat, top: float, bottom: float) -> tuple[Sides, str, _Measured]:
        placement = _PLACEMENTS.get(cell.set_valign, cell.set_valign)
        return _bearoff(table, cell, top, bottom), placement, by_format[cell]

    entries = []
    cells, head = spaced_in_context(table), repeating_rows(table.rows)
    for region, content, cell in zip(table.regions, table.contents, cells, strict=True):
        top, _, bottom, _ = region
        bearoff, placement, measured = shared(cell, tops[top], bottoms[bottom - 1])
        if (found := measured.get(content)) is None:
            artwork = cell_artwork(content, cell, nested)
            found = measured[content] = artwork, _point(artwork, bearoff, cell)
        artwork, point = found
        if cell.turn:  # its lines wrap to the height of its rows
            length = sum(row.height for row in table.rows[top:bottom])
            artwork = Turned(artwork, length, upwards=cell.turn == "up")
            point = _point(artwork, bearoff, cell)
        wraps, is_heading = cell.wraps and not point, cell.is_heading or top < head
        entries.append(
            MeasuredEntry(
                region, artwork, bearoff, cell.valign, wraps, point, cell.align, placement,
                is_heading,
            )
        )  # fmt: skip
    return Problem(
        len(table.rows),
        table.columns,
        entries,
        container,
        row_floors={
            n: r.height + insets.insets_of(n) for n, r in enumerate(table.rows) if r.height
        },
        exact_rows={n: row.height for n, row in enumerate(table.rows) if row.is_exact},
    )


def _point(artwork: Artwork, bearoff: Sides, cell: CellFormat) -> Aligned | None:
    return cell.alignment_set and aligned(artwork, bearoff, cell.alignment_set)


class RowInsets:
    """The height that margins and borders add at the top and bottom of each row.

    Word gives a whole row its largest top and bottom margins, and its thickest border.
    """

    def __init__(self, table: FormattedTable) -> None:
        count, spacing = len(table.rows), table.cell_spacing
        rules, tops, bottoms = [0.0] * (count + 1), [0.0] * count, [0.0] * count
        # Most rows have few formats, and each is looked into once.
        lines = (map(itemgetter(side), table.regions) for side in (0, 2))
        for top, bottom, cell in set(zip(*lines, table.cells, strict=True)):
            if cell.margins[0] > tops[top]:
                tops[top] = cell.margins[0]
            if cell.margins[2] > bottoms[bottom - 1]:
                bottoms[bottom - 1] = cell.margins[2]
            for line, stroke in ((top, cell.borders[0]), (bottom, cell.borders[2])):
                if stroke and stroke[0]:
                    rules[line] = max(rules[line], stroke.breadth)
        rules = [2 * (rule + spacing) if spacing else rule for rule in rules]
        # A row holds the border above it, and the last row the one below too.
        self.tops = [top + rule for top, rule in zip(tops, rules, strict=False)]
        self.bottoms = [*bottoms[:-1], bottoms[-1] + rules[-1]]

    def insets_of(self, row: int) -> float:
        """Return what Word adds to a row's least height: its margins, and its borders."""
        return self.tops[row] + self.bottoms[row]


def _bearoff(table: FormattedTable, cell: CellFormat, top: float, bottom: float) -> Sides:
    spacing = table.cell_spacing * (1 + 1 / table.columns)

    def side(number: int) -> float:
        border, margin = cell.borders[number], cell.margins[number]
        breadth = border.breadth if border else 0.0
        return margin + spacing + breadth if spacing else max(margin, breadth / 2)

    return Sides(top, side(1), bottom, side(3))


def scene_of(table: FormattedTable, layout: Layout, rules: Iterable[Rule] = ()) -> Scene:
    """Return a solved table with its borders and fills, ready to draw.

    `rules` are drawn besides the cells' borders, which cannot stop partway along a cell.
    """
    cells = list(zip(table.regions, table.cells, strict=True))
    drawn = collapsed_borders((region, cell.borders) for region, cell in cells)
    drawn = strokes(rules, map(Box, table.regions)) | drawn
    fills = [(region, cell.fill) for region, cell in cells if cell.fill]
    dark = {cell for cell in set(table.cells) if cell.fill and _is_reversed(cell, cell.fill)}
    white = frozenset(region for region, cell in cells if cell in dark)
    return Scene(layout, drawn, fills, table.position.is_mirrored, white)


def _is_reversed(cell: CellFormat, fill: str) -> bool:
    """Tell whether a cell's black text has the automatic colour, on a fill that makes it white."""
    runs = (run for paragraph in cell.paragraphs for run in paragraph.runs if run.has_text)
    black = (run for run in runs if run.format.color == "#000000")
    is_automatic = all(run.has_automatic_color and not run.is_highlighted for run in black)
    return is_automatic and automatic_color(fill) != "#000000"

"""Reads the rows, cells and merges of a w:tbl into a grid, as Word would understand them."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from docx_grid import limits
from docx_grid.content.table import RowFormat
from docx_grid.errors import GridError
from docx_grid.grid.model import NO_ATTRIBUTES, Box, Grid, Stroke, check_size
from docx_grid.grid.region import Region
from docx_grid.units import Width
from docx_grid.word.direct import Direct, DirectRow, direct
from docx_grid.word.styles.borders import borders_of, fill_of, margins_of
from docx_grid.word.xml import (
    TC,
    TC_PR,
    TR,
    TR_PR,
    VAL,
    Element,
    W,
    child,
    is_on,
    leading,
    number,
    points_in,
    unwrapped,
    value,
    width,
)

_EXCEPTIONS = W + "tblPrEx"
_TURNS = {"btLr": "up", "lr": "up", "tbRl": "down", "rl": "down", "tbRlV": "down", "rlV": "down"}


class CellProperties:
    """The values in a w:tcPr, read once for all the cells that have an equal one."""

    def __init__(self, element: Element | None) -> None:
        self.span = max(int(number(value(element, "gridSpan"), 1)), 1)
        limits.COLUMNS.check(self.span)
        self.down, self.across = _merge(element, "vMerge"), _merge(element, "hMerge")
        self.is_merged = bool(self.down or self.across)
        self.width: Width | None = width(child(element, "tcW"))
        self.borders: dict[str, Stroke | None] = borders_of(child(element, "tcBorders"))
        self.margins = margins_of(child(element, "tcMar"))
        self.fill = fill_of(child(element, "shd"))
        self.valign = value(element, "vAlign")
        self.turn = _TURNS.get(value(element, "textDirection") or "")
        self.no_wrap = is_on(child(element, "noWrap"))


@lru_cache(maxsize=8192)
def cell_properties(properties: Direct) -> CellProperties:
    """Return the values in a cell's direct formatting."""
    return CellProperties(properties.element)


@lru_cache(maxsize=4096)
def row_format(properties: Direct) -> RowFormat:
    """Return the height of a row, and whether it repeats, from its direct formatting."""
    element = properties.element
    rule = value(element, "trHeight", attribute="hRule")
    height = 0.0 if rule == "auto" else abs(points_in(value(element, "trHeight")))
    return RowFormat(height, rule == "exact" and height > 0, is_on(child(element, "tblHeader")))


@dataclass(slots=True)
class Cell:
    """One w:tc, with its place in the grid.

    In a merged box, the first cell holds the content, and has the others in `rest`.
    """

    element: Element
    has_properties: bool
    direct: Direct
    properties: CellProperties
    index: int  # among the table's cells
    row: int
    start: int
    end: int
    rest: "list[Cell] | None" = None

    @property
    def all(self) -> "list[Cell]":
        """Return this cell and those that are merged into it."""
        return [self, *(self.rest or ())]


class Row(NamedTuple):
    """One w:tr, with its cells and its direct formatting."""

    element: Element
    cells: list[Cell]
    before: int  # grid columns skipped
    after: int
    direct: DirectRow


class Table:
    """A w:tbl read into rows, cells and a grid of merged boxes, without their content.

    The source of each box in `grid` is its first Cell.
    """

    def __init__(self, element: Element) -> None:
        self.element = element
        self.properties = child(element, "tblPr")
        grid = child(element, "tblGrid")
        declared = [] if grid is None else grid.findall(W + "gridCol")
        limits.COLUMNS.check(len(declared))
        self.declared_columns = len(declared)
        self.rows: list[Row] = []
        cells = 0
        limits.ROWS.check(sum(1 for _ in element.iterchildren(TR)))
        for row in unwrapped(element, TR):
            limits.CELLS.check(cells + len(row) - 2)  # before reading an absurd one
            self.rows.append(self._read_row(row, cells))
            cells += len(self.rows[-1].cells)
            limits.CELLS.check(cells)
        if not cells:
            raise GridError("it has no cells.")
        columns = max(self._extent(row) for row in self.rows if row.cells)
        check_size(len(self.rows), columns)
        self.grid = Grid(len(self.rows), columns, tuple(_boxes(self.rows)))
        widths = [max(points_in(column.get(W + "w")), 0.0) for column in declared]
        self.grid_widths = (widths + [0.0] * columns)[:columns]

    @property
    def has_cell_widths(self) -> bool:
        """Tell whether any cell of the last row states a width."""
        return any(cell.properties.width for cell in self.rows[-1].cells)

    @property
    def has_widths(self) -> bool:
        """Tell whether the table's grid or its cells state any width."""
        return any(self.grid_widths) or self.has_cell_widths

    def _extent(self, row: Row) -> int:
        end = row.cells[-1].end
        return max(end, min(end + row.after, self.declared_columns))

    def _read_row(self, element: Element, index: int) -> Row:
        own = {holder.tag: holder for holder in element[:2]}
        exceptions, properties = own.get(_EXCEPTIONS), own.get(TR_PR)
        before = after = 0
        if properties is not None:
            before = max(int(number(value(properties, "gridBefore"))), 0)
            before = 0 if 0 < self.declared_columns <= before else before
            after = max(int(number(value(properties, "gridAfter"))), 0)
        format = DirectRow(direct(exceptions, _EXCEPTIONS), direct(properties, TR_PR))
        cells = list(element.iterchildren(TC))
        if len(cells) + (exceptions is not None) + (properties is not None) < len(element):
            cells = list(unwrapped(element, TC))  # which is slower, and finds those in controls
        return Row(element, self._read_cells(cells, before, index), before, after, format)

    def _read_cells(self, elements: list[Element], start: int, first: int) -> list[Cell]:
        cells, top = [], len(self.rows)
        for index, element in enumerate(elements, first):
            own = direct(stated := leading(element, TC_PR), TC_PR)
            properties = cell_properties(own)
            end = start + properties.span
            cells.append(Cell(element, stated is not None, own, properties, index, top, start, end))
            start = end
        return cells


def _merge(properties: Element | None, name: str) -> str | None:
    found = child(properties, name)
    return None if found is None else found.get(VAL, "continue")


def _boxes(rows: list[Row]) -> list[Box]:
    """Return a box for each cell, or for each group of cells that are merged.

    A continuation with no merge to join is an ordinary cell (ECMA-376, 17.18.57).
    """
    boxes = []
    merging: dict[tuple[int, int], Box] = {}
    for top, row in enumerate(rows):
        above, merging = merging, {}
        if not any(cell.properties.is_merged for cell in row.cells):
            bottom = top + 1
            boxes += [
                Box(Region(top, cell.start, bottom, cell.end), (), NO_ATTRIBUTES, cell)
                for cell in row.cells
            ]
            continue
        for first, end in _joined_across(row.cells):
            down, span = first.properties.down, (first.start, end)
            if down == "continue" and span in above:
                box = merging[span] = above[span]
                box.region = box.region._replace(bottom=top + 1)
                box.source.rest += first.all
                continue
            boxes.append(Box(Region(top, first.start, top + 1, end), source=first))
            if down:
                merging[span], first.rest = boxes[-1], first.rest or []
    return boxes


def _joined_across(cells: list[Cell]) -> list[tuple[Cell, int]]:
    joined: list[tuple[Cell, int]] = []
    for cell in cells:
        if cell.properties.across == "continue" and joined and joined[-1][0].properties.across:
            first = joined.pop()[0]
            first.rest = [*(first.rest or ()), cell]
            joined.append((first, cell.end))
        else:
            joined.append((cell, cell.end))
    return joined

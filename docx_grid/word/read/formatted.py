"""Resolves a Word table into a FormattedTable, the form in which it is styled and measured."""

from collections.abc import Sequence

from docx_grid.content.cell import CellContent
from docx_grid.content.table import FormattedTable, Position, StatedWidths
from docx_grid.word.read.cell_formats import cell_format
from docx_grid.word.read.table import Table, row_format
from docx_grid.word.styles.conditional import ConditionalFormats
from docx_grid.word.xml import child, is_on, points_in, value, width

_ALIGNS = {"center": "center", "right": "right", "end": "right"}


def formatted(
    conditions: ConditionalFormats, contents: Sequence[CellContent], is_nested: bool
) -> FormattedTable:
    """Return a table's content with its effective formatting, widths and position.

    `contents` has an item for each w:tc, of which a merged box shows its first.
    """
    table, direct, cascade = conditions.table, conditions.direct, conditions.cascade
    firsts = [box.source.index for box in table.grid.boxes]
    cells = [
        appearance.formats.get(cell) or cell_format(cell, appearance, cascade)
        for cell, appearance in zip(
            map(direct.cells.__getitem__, firsts), conditions.appearances, strict=True
        )
    ]
    return FormattedTable(
        regions=[box.region for box in table.grid.boxes],
        contents=[contents[index] for index in firsts],
        cells=cells,
        rows=[row_format(row.properties) for row in direct.rows],
        widths=_stated_widths(table, conditions),
        position=_position(conditions, is_nested),
        cell_spacing=max(points_in(value(conditions.stated("tblCellSpacing"), attribute="w")), 0.0),
    )


def _position(conditions: ConditionalFormats, is_nested: bool) -> Position:
    own, indent = conditions.direct.properties.element, conditions.stated("tblInd")
    align = _ALIGNS.get(value(conditions.stated("jc")) or "")
    floats = (anchor := child(own, "tblpPr")) is not None and bool(anchor.attrib)
    is_indented = not (align or floats) and value(indent, attribute="type") in (None, "dxa")
    return Position(
        align=align or "left",
        indent=points_in(value(indent, attribute="w")) if is_indented else 0.0,
        hangs=conditions.cascade.settings.mode < 15 and not is_nested,
        floats=floats,
        is_mirrored=is_on(child(own, "bidiVisual")),
    )


def _stated_widths(table: Table, conditions: ConditionalFormats) -> StatedWidths:
    distinct = {(c.start, c.end, c.properties) for row in table.rows for c in row.cells}
    unwrapped = []
    # In autofit, noWrap on a cell with no width of its own makes its whole line the minimum.
    if any(properties.no_wrap for _, _, properties in distinct):
        for index, box in enumerate(table.grid.boxes):
            own = conditions.own(box.source)
            if own.no_wrap and not (own.width and not own.width.is_share):
                unwrapped.append(index)
    appearances = conditions.appearances if conditions.default_margins else ()
    return StatedWidths(
        grid=table.grid_widths,
        cells=list({((start, end), own.width) for start, end, own in distinct if own.width}),
        table=width(conditions.stated("tblW")),
        is_fixed=value(conditions.stated("tblLayout"), attribute="type") == "fixed",
        has_cell_widths=table.has_cell_widths,
        unwrapped=unwrapped,
        unstated_margins=[
            (n, *appearance.unstated)
            for n, appearance in enumerate(appearances)
            if appearance.unstated
        ],
    )

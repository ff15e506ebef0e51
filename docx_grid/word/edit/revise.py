"""Splices an edited grid into its Word table, which is then ready to be planned again."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from docx_grid.grid.model import Grid, is_untouched
from docx_grid.grid.region import Axis
from docx_grid.layout.css_auto import scaled
from docx_grid.plan.current_widths import PlacedTable
from docx_grid.plan.source import TableLocation
from docx_grid.units import rounded_widths
from docx_grid.word.document import Document
from docx_grid.word.edit.blocks import BlockWriter
from docx_grid.word.edit.references import Orphans
from docx_grid.word.edit.splice import Splice
from docx_grid.word.metadata.reconcile import headings_in
from docx_grid.word.metadata.record import Record, has_attributes
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.authored import has_written_format, take_back
from docx_grid.word.read.content import CellReader
from docx_grid.word.read.grid import TableText, read_whole
from docx_grid.word.read.paint import with_direct_paint
from docx_grid.word.read.table import Table
from docx_grid.word.reformat import write_format
from docx_grid.word.restore.widths import restore_widths
from docx_grid.word.table import Edited
from docx_grid.word.write.borders import repaint
from docx_grid.word.write.erased_rules import with_rules_erased
from docx_grid.word.write.widths import clear_widths, write_grid, write_widths
from docx_grid.word.xml import Element


class Reviser:
    """Applies edited grids to Word tables, and notes what each then needs for planning.

    `folder` is where new pictures are found, and `measure` gives a w:tbl as it is drawn now.
    """

    def __init__(
        self,
        document: Document,
        store: Store,
        location: TableLocation,
        folder: Path,
        measure: Callable[[Element], PlacedTable],
    ) -> None:
        self._document, self._store, self._part = document, store, location.part
        self._block_writer = BlockWriter(document, location.part, folder, location.container.width)
        self._measure = measure
        self.edited: dict[Element, Edited] = {}  # the tables that are to be planned in full
        self.orphans: list[Orphans] = []

    def splice(self, element: Element, grid: Grid, joined: Edited | None = None) -> None:
        """Put a grid in a w:tbl. `joined` is given for one whose parts have just been joined."""
        document, part, table = self._document, self._part, Table(element)
        old, spared = joined[:2] if joined else (self._store.read(table, []), set[Element]())
        widths = self._widths(table, grid, old)
        if old and not joined and has_written_format(old):
            is_restyled = old.style != grid.attributes.get("style")
            spared = take_back(document, part, element, old, afresh=is_restyled)
        if old and old.style and "style" not in grid.attributes and widths is None:
            old = self._with_earlier_widths(element, old)
        self._store.release(element)
        self._block_writer.is_styled |= "style" in grid.attributes  # nested tables take it too
        table = Table(element) if old else table  # taking back an earlier run has changed it
        splice = Splice(TableText.with_paint(document, part, table, old), grid, self._block_writer)
        self.orphans.append(splice.run())
        self._write_widths(element, grid, widths)
        if "style" in grid.attributes:
            grid = grid.without_direct_paint()
        else:
            self._paint(Table(element), grid, had_style=bool(old and old.style))
        if has_attributes(grid) or grid.constraints or (old and (old.neighbours or old.earlier)):
            self.edited[element] = Edited(_record(old, grid, element, widths is None), spared)
        elif widths == []:
            self.edited[element] = Edited(None, spared)
        for inner, inner_grid in splice.nested:
            if not is_untouched(read_whole(document, self._store, part, inner, []), inner_grid):
                self.splice(inner, inner_grid)

    def _with_earlier_widths(self, element: Element, record: Record) -> Record:
        """Give a table whose style is taken away its own widths, and return its record then."""
        if not (earlier := record.earlier):
            return record
        restore_widths(self._document, element, earlier)
        return replace(record, earlier=earlier if earlier.page else None, widths=[], written=[])

    def _paint(self, table: Table, grid: Grid, had_style: bool) -> None:
        direct = CellReader(self._document, self._part, table).direct
        if had_style:  # taking it away has brought the table's own borders back
            grid = with_direct_paint(grid, table, direct, self._document.cascade)
        repaint(table, direct, grid, self._document)
        if any(not rule.stroke.weight for rule in grid.rules):
            direct = CellReader(self._document, self._part, table := Table(table.element)).direct
            write_format(table, direct, with_rules_erased(table, direct, self._document))

    def _widths(self, table: Table, grid: Grid, record: Record | None) -> list[float] | None:
        """Return the columns' widths after an edit.

        That is None if the columns are as they were, and [] if they have no widths to follow.
        """
        tracks = grid.tracks[Axis.COLUMNS]
        if tracks[0].axis is Axis.ROWS or not table.has_widths:
            return []
        unchanged = [(number, False) for number in range(table.grid.columns)]
        if [(track.number, track.is_new) for track in tracks] == unchanged:
            return None
        placed = self._measure(table.element)
        old, stated = placed.authored_widths, placed.stated
        if record and record.has_originals_of(old):
            old, stated = record.widths, record.stated
        widths = [old[track.number] for track in tracks]
        edges = {line for box in grid.boxes for line in box.region.span(Axis.COLUMNS)}
        for line, track in enumerate(tracks):
            if track.is_new and line and line not in edges:  # a new line through a column
                widths[line - 1] = widths[line] = widths[line - 1] / 2
        return scaled(widths, sum(old) if stated else min(sum(widths), max(sum(old), placed.room)))

    def _write_widths(self, element: Element, grid: Grid, widths: list[float] | None) -> None:
        dialect = self._document.dialect
        if widths:
            write_grid(element, widths, dialect)
            write_widths(Table(element), rounded_widths(widths), dialect)
        elif widths is not None:
            write_grid(element, [0.0] * grid.columns, dialect)
            clear_widths(Table(element))


def _record(old: Record | None, grid: Grid, table: Element, has_old_columns: bool) -> Record:
    record, rows = Record(grid, headings_in(table)), grid.tracks[Axis.ROWS]
    if old and old.head_rows is not None and rows[0].axis is Axis.ROWS:
        record.head_rows = min(sum(track.number < old.head_rows for track in rows), grid.rows)
    record.neighbours, record.cuts = (old.neighbours, old.cuts) if old else ({}, None)
    record.earlier = old.earlier if old else None
    if old and old.style == record.style:
        record.word_style, record.sheet = old.word_style, old.sheet
    if old and has_old_columns:
        record.widths, record.stated, record.written = old.widths, old.stated, old.written
    return record

"""Reads a Word table for planning, without changing the document."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from docx_grid.content.table import FormattedTable, repeating_rows
from docx_grid.errors import DocxGridError, Notice
from docx_grid.grid.model import Box, Grid
from docx_grid.plan.source import LastRun, OriginalWidths, SourceTable, TableLocation, TextAround
from docx_grid.structure.entries import Entry, Hints
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.attributes import ALTERNATIVE_TEXT
from docx_grid.style.sheet import WordStyle
from docx_grid.style.word_styled import WordStyled
from docx_grid.word.direct import DirectTable
from docx_grid.word.document import Document
from docx_grid.word.house.document_styles import WordDocumentStyles
from docx_grid.word.metadata.alternative_text import alternative_text_in
from docx_grid.word.metadata.earlier import TurnedPage
from docx_grid.word.metadata.reconcile import added_rows, edited_rows, row_digests
from docx_grid.word.metadata.record import Record
from docx_grid.word.metadata.run_on import can_merge
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.authored import Authored, has_written_format, read_authored
from docx_grid.word.read.content import CellReader
from docx_grid.word.read.decoration import cleared
from docx_grid.word.read.defects import defects_of
from docx_grid.word.read.formatted import formatted
from docx_grid.word.read.grid import TableText
from docx_grid.word.read.handiwork import held_in, look_of
from docx_grid.word.read.inlines import Markup
from docx_grid.word.read.neighbours import Neighbours
from docx_grid.word.read.shapes import has_shapes_over
from docx_grid.word.read.surroundings import surroundings_of
from docx_grid.word.read.table import Table
from docx_grid.word.styles.conditional import ConditionalFormats, look_flags
from docx_grid.word.xml import Element, P, W, child, is_on, value


class Edited(NamedTuple):
    """What is known of a table that was just edited, and whose style is not yet written again."""

    record: Record | None
    spared: set[Element]
    new_grid: Grid | None = None  # of a table just made from it, which need not be read back


class WordTable(SourceTable):
    """A Word table as planning reads it: as it is now, as authored, and without decoration.

    `table` and `current` are its elements and its formatting now. `original` and `authored` are the
    same before docx-grid formatted it. `cleared_format` and `cleared` are the author's direct and
    effective formatting without the decoration that a style replaces.

    `afresh` says that the caller has named a style, which then replaces any formatting that a
    person added since the last run.
    """

    def __init__(
        self,
        document: Document,
        store: Store,
        location: TableLocation,
        nested: Sequence[SourceTable | DocxGridError],
        afresh: bool,
        edited: Edited | None,
    ) -> None:
        self.document, self.location, self.afresh, self._edited = document, location, afresh, edited
        self.table, self.em = Table(location.element), document.cascade.body_format().size
        self._cells = CellReader(document, location.part, self.table)
        self.current = self._formatted(self.table, self._cells, self._cells.direct)
        self.nested, self.is_edited = nested, edited is not None
        self.is_new = bool(edited and edited.new_grid)
        self.turned_page: TurnedPage | None = None  # if this run has just turned it
        self.warnings: list[Notice] = []
        self._store = store
        self.record = edited.record if edited else store.read(self.table, self.warnings)
        self.warnings += defects_of(self.table, self._cells.lone_texts)
        if record := self.record:
            original = OriginalWidths(record.widths, record.stated) if record.widths else None
            digests = row_digests(self.table)
            edited_now = edited_rows(record, digests) if has_written_format(record) else set()
            self.last_run = LastRun(
                bool(record.style),
                record.grid.constraints,
                record.implied,
                original,
                record.written,
                has_same_text=record.rows == digests,
                names=record.grid.attributes.keys(),
                edited_rows=edited_now,
                open_rows=edited_now if record.earlier else added_rows(record, digests),
                knows_rows=bool(record.rows),
            )

    @property
    def direct(self) -> DirectTable:
        """Return the table's direct formatting as it is now."""
        return self._cells.direct

    @property
    def has_written_format(self) -> bool:
        """Tell whether the table still carries formatting from an earlier run."""
        return not self._edited and has_written_format(self.record)

    @cached_property
    def original(self) -> Authored:
        """Return the table's elements as its author left them, in a copy if we formatted it."""
        if self.record and self.has_written_format:
            where = self.location.part, self.location.element
            return read_authored(self.document, *where, self.record, self.afresh)
        return Authored(self.table, self._cells, self._edited.spared if self._edited else set())

    @cached_property
    def grid(self) -> Grid:
        if self._edited and self._edited.new_grid:
            return self._edited.new_grid
        markup = Markup(self.document, self.location.part)
        return TableText(markup, self.original.table, self.original.cells, self.record).grid

    @cached_property
    def authored(self) -> FormattedTable:
        table, cells = self.original.table, self.original.cells
        found = self.current if table is self.table else self._formatted(table, cells, cells.direct)
        original = self.last_run.original
        if original and self.last_run.wrote(found.widths.grid):  # a column's width is evidence too
            return replace(found, widths=found.widths._replace(grid=original.columns))
        return found

    @cached_property
    def cleared_format(self) -> DirectTable:
        """Return the author's direct formatting without the decoration that a style replaces."""
        return cleared(self.original.table, self.original.cells.direct, self.original.spared)

    @cached_property
    def cleared(self) -> FormattedTable:
        table, spared = self.original.table, self.original.spared
        found = self._formatted(table, self.original.cells, self.cleared_format, styled=False)
        if not spared:
            return found
        rows = [
            format._replace(is_height_locked=child(row.element, "trPr", "trHeight") in spared)
            for row, format in zip(table.rows, found.rows, strict=True)
        ]
        return replace(found, rows=rows)

    @cached_property
    def styles(self) -> WordDocumentStyles:
        return WordDocumentStyles(self.document, self._store, None if self.afresh else self.record)

    def in_word_style(self, style: WordStyle, structure: LogicalTable) -> WordStyled:
        from docx_grid.word.house.styled import word_styled

        return word_styled(self, *self.styles.to_plan_with(style), style.options, structure)

    @cached_property
    def neighbours(self) -> Neighbours:
        """Return the table's caption and notes, and the text beside it."""
        logs = self.record.neighbours if self.record else {}
        return Neighbours(self.document, self.location.element, logs, self.location.container.pitch)

    @property
    def caption(self) -> str:
        return " ".join(paragraph.text for paragraph in self.neighbours.caption)

    @property
    def alternative_text(self) -> Mapping[str, str]:
        stored = self.record.grid.attributes if self.record else {}
        found = alternative_text_in(self.table.properties) | {
            name: stored[name] for name in ALTERNATIVE_TEXT if name in stored
        }
        return {name: text for name, text in found.items() if text}

    @cached_property
    def text_around(self) -> TextAround:
        return self.neighbours.text_around

    @property
    def legend_runs(self) -> list[tuple[str, ...]]:
        return [line.run_texts for line in (*self.neighbours.caption, *self.neighbours.notes)]

    @cached_property
    def hints(self) -> Hints:
        table, record, repeating = (
            self.original.table,
            self.record,
            repeating_rows(self.authored.rows),
        )
        known = record.head_rows if record else None
        to_fill_in = self.location.element.iter(W + "ffData", W + "showingPlcHdr")
        return Hints(
            head_rows=repeating if 0 < repeating < len(table.rows) else known,
            looks_headed="firstRow" in look_flags(child(table.properties, "tblLook")),
            is_in_margin=self.location.story in ("header", "footer"),
            has_fields=next(to_fill_in, None) is not None,
            is_data=bool(record and record.style),
            has_caption=bool(self.neighbours.caption),
            fonts_around=self.neighbours.fonts,
            size_around=self.neighbours.size,
            running_font=self.document.running_font,
            is_converted=value(table.properties, "tblStyle") == "Table",
            surroundings=surroundings_of(self.document.original_of(self.location.element)),
        )

    @cached_property
    def has_shapes_over(self) -> bool:
        return has_shapes_over(self.document.original_of(self.location.element))

    @property
    def kept_rows(self) -> list[int]:
        rows = enumerate(row.element for row in self.original.table.rows)
        return [n for n, row in rows if is_on(child(next(row.iter(P), None), "pPr", "keepNext"))]

    def held_in(self, box: Box) -> set[str]:
        return held_in(self.original.table.grid.boxes[box.source].source.element)

    def look_of(self, box: Box) -> Hashable:
        return look_of(self.original.table.grid.boxes[box.source].source.element)

    def can_merge(self, entry: Entry) -> bool:
        cell = self.original.table.grid.boxes[entry.box.source].source
        return can_merge(cell, is_label=bool(entry.text))

    def _formatted(
        self, table: Table, cells: CellReader, direct: DirectTable, styled: bool = True
    ) -> FormattedTable:
        pitch = self.location.container.pitch
        conditions = ConditionalFormats(table, direct, self.document.cascade, pitch, styled)
        return formatted(conditions, cells.contents, self.location.parent is not None)

"""What an editor works on: a Word table, or a table of the XML tree."""

import warnings
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from docx_grid.errors import DocumentError, DocxGridWarning
from docx_grid.grid.model import Grid
from docx_grid.pipeline.formatter import Formatter
from docx_grid.pipeline.proof import Proof
from docx_grid.pipeline.request import Request
from docx_grid.pipeline.revise import revise
from docx_grid.pipeline.trees import lay_out
from docx_grid.style.headings import Clues
from docx_grid.style.styling import Styling
from docx_grid.tree.parse import Element
from docx_grid.tree.read import read_table
from docx_grid.tree.write import write_table
from docx_grid.word.clues import clues_of
from docx_grid.word.document import Document
from docx_grid.word.drawn import frame_today
from docx_grid.word.live import LiveTable
from docx_grid.word.opened import Opened, read_whole
from docx_grid.word.scratch import Scratch
from docx_grid.word.snapshot import as_bytes
from docx_grid.word.store import Store


class Subject(Protocol):
    grid: Grid  # as it was read

    def clues(self) -> Clues: ...

    def prove(self, grid: Grid) -> Proof:
        """Lay a grid out as `commit` would, and change nothing."""

    def commit(self, grid: Grid) -> None: ...


class WordSubject:
    def __init__(self, table: LiveTable, request: Request) -> None:
        self._table, self._request, self._as_read = table, request, as_bytes(table.element)
        document, self._place = table.opened()
        found: list[str] = []
        self.grid = read_whole(Store(document), self._place.part, table.element, found)
        warn(found)

    def clues(self) -> Clues:
        document, place = self._table.opened()
        record = Store(document).read(place.element)
        opened = Opened(document, place.part, place.element, None)
        opened.record = record
        return clues_of(opened, place.story)

    def prove(self, grid: Grid) -> Proof:
        real, place = self._unchanged_table().opened()
        frame = frame_today(real, place)
        copy = replace(
            place, element=deepcopy(place.element), frame=frame, parent=None, children=[]
        )
        formatter = Formatter(Document(Scratch(real.package)), self._request)
        _, outcome, _ = revise(formatter, copy, grid, Path())[0]
        assert outcome  # an outermost table that fails raises
        styling = outcome.styling or Styling(grid, (), Clues())
        return Proof(outcome.measured.scene(outcome.after.word), styling)

    def commit(self, grid: Grid) -> None:
        document, place = self._unchanged_table().opened()
        formatter = Formatter(document, self._request)
        done = revise(formatter, place, grid, Path())
        warn(list(formatter.report([report for _, _, report in done]).warnings))

    def _unchanged_table(self) -> LiveTable:
        _check_unchanged(self._table.element, self._as_read)
        return self._table


class TreeSubject:
    def __init__(self, element: Element, request: Request, folder: Path) -> None:
        self._element, self._request, self._folder = element, request, folder
        self._as_read = as_bytes(element)
        self.grid = read_table(element)

    def clues(self) -> Clues:
        return Clues()

    def prove(self, grid: Grid) -> Proof:
        return lay_out(grid, self._request, self._folder)

    def commit(self, grid: Grid) -> None:
        _check_unchanged(self._element, self._as_read)
        warn(self.prove(grid).warnings)
        write_table(self._element, grid)


def warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, DocxGridWarning, stacklevel=4)


def _check_unchanged(element: Element, as_read: bytes) -> None:
    if as_bytes(element) != as_read:
        raise DocumentError(
            "the table was changed by other means while it was being edited, so the edits were "
            "not made. Make such changes before or after the with block."
        )

"""Reads, previews and writes the table that an editor works on, in Word or in an XML tree."""

import warnings
from collections.abc import Callable, Iterable
from pathlib import Path

from lxml import etree

from docx_grid.editor.preview import Preview
from docx_grid.errors import DocumentError, DocxGridWarning, Notice
from docx_grid.grid.model import Grid, Node
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.styles import allow_examples
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.document_plan import DocumentPlan, Outcome
from docx_grid.plan.fit import place, plan_as_one
from docx_grid.plan.options import Options
from docx_grid.plan.source import TableLocation
from docx_grid.style.cascade import StyleCascade


class EditTarget:
    """The table in a document that an editor reads its grid from and writes its edits to.

    `locate` gives the table's document as it is at that moment, and its place in it.
    """

    def __init__(
        self, locate: Callable[[], tuple[SourceDocument, TableLocation]], options: Options
    ) -> None:
        self._locate, self._options = locate, options
        allow_examples(options.library)
        self._read()

    def _read(self) -> None:
        document, location = self._locate()
        self.grid = document.grid(location, found := list[Notice]())
        self._as_read = _as_bytes(location)  # only now, since reading may put its bookmark back
        self._head_rows: int | None = None
        self._portable: Callable[[Node], Node] | None = None
        warn(found)

    def head_rows(self) -> int:
        """Return the number of head rows that the table had before any edits."""
        if self._head_rows is None:
            document, location = self._locate()
            source = document.read(location, self._options)
            cascade = StyleCascade(source.grid, (), source.authored, source.hints)
            self._head_rows = cascade.structure.head_rows
        return self._head_rows

    def portable(self) -> Callable[[Node], Node]:
        """Return a function that frees a node from this table, for pasting in any of them."""
        if self._portable is None:
            document, location = self._locate()
            self._portable = document.portable(location)
        return self._portable

    def preview(
        self, grid: Grid, options: Options | None = None, unwritten: Outcome | None = None
    ) -> Preview:
        """Plan a grid as `commit` would, or with other options, and change nothing.

        `unwritten` has the tables that will have been styled by then.
        """
        (document, location), options = self._unchanged(), options or self._options
        container = document.container_of(location, options)
        scratch, twin = document.scratch_copy(location)
        with scratch.editing(twin, grid, Path()):
            alone = place(scratch, twin, container, options)
            placement = DocumentPlan(document, options, unwritten).fallen_in(alone, location)
            plan = plan_as_one(scratch, placement, container, options)
        return Preview.of(plan, options, placement)

    def commit(self, grid: Grid) -> None:
        """Write an edited grid into the table and format it, or raise with the table as it was."""
        document, location = self._unchanged()
        formatter = Formatter(document, self._options)
        results = formatter.revise(location, grid, Path())
        report = formatter.finish([result.report for result in results])
        self._read()
        warn(report.warnings)

    def _unchanged(self) -> tuple[SourceDocument, TableLocation]:
        document, location = self._locate()
        if _as_bytes(location) != self._as_read:
            raise DocumentError(
                "the table was changed by other means while it was being edited, so the edits "
                "were not made. Make such changes before or after the with block."
            )
        return document, location


def warn(notices: Iterable[Notice]) -> None:
    """Issue each notice as a `DocxGridWarning`."""
    for notice in notices:
        warnings.warn(DocxGridWarning(notice), stacklevel=4)


def _as_bytes(location: TableLocation) -> bytes:
    return b"".join(etree.tostring(part.element, with_tail=False) for part in location.parts)

"""Reads, plans, writes and reports on each table of a document."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from docx_grid.errors import DocxGridError, LimitError, Notice
from docx_grid.failures import is_out_of_memory
from docx_grid.grid.model import Grid
from docx_grid.pipeline.commenting import with_comments
from docx_grid.pipeline.report import Report, Result, TableReport, left_as_it_was, table_report
from docx_grid.pipeline.styles import check_style
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.document_plan import DocumentPlan
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Placement
from docx_grid.plan.shared import Shared
from docx_grid.plan.source import TableLocation

_UNMATCHED = "the style {}: {} matches nothing. Check its spelling."


class Formatter:
    """Formats a document's tables. With `shared`, each takes that, and looks at no other table."""

    def __init__(
        self, document: SourceDocument, options: Options, shared: Shared | None = None
    ) -> None:
        self.document, self.options, self._shared = document, options, shared
        check_style(options.library, document.styles)
        self._plan = DocumentPlan(document, options)
        self._selectors: dict[tuple[str, str], bool] = {}  # whether each matched in any table
        self._missing_fonts: set[str] = set()

    def format_all(self) -> Report:
        """Format the chosen tables, and return the report on the document."""
        return self.conclude(self.each())

    def conclude(self, results: Iterable[Result]) -> Report:
        """Finish a run that is to be saved, with its comments if they are asked for."""
        tables = [(result.location, result.report) for result in results]
        if self.options.comments:
            return self.finish(with_comments(self.document, tables, self.options.asks_for_anything))
        return self.finish([report for _, report in tables])

    def each(self, raises: bool = False) -> Iterator[Result]:
        """Format the chosen tables and those inside them.

        One that fails is left as it was, and the rest go on, unless `raises`.
        """
        locations = self.document.locations()
        outermost = (table for table in locations if not (table.parent or table.first_part))
        with self.document.without_own_comments(outermost):
            yield from self._each(self.options.chosen_from(locations), raises)

    def _each(self, chosen: list[TableLocation], raises: bool) -> Iterator[Result]:
        self._plan.prepare(chosen)
        for table in chosen:
            try:
                results = self.format(table)
            # A fault of ours in one table must not cost the user all the others.
            except Exception as error:
                if raises or isinstance(error, LimitError) or is_out_of_memory(error):
                    raise
                results = [Result(table, None, left_as_it_was(table, error))]
            yield from () if table.is_copy else results

    def format(self, location: TableLocation) -> list[Result]:
        """Format one table and those inside it; or raise, with the document as it was."""
        document, options, location = self.document, self.options, location.first_part or location
        with document.naming(location), document.without_own_comments([location]):
            placement = self._plan.placement(location, self._shared)
            placement = placement._replace(is_restorable=options.asks_for_anything)
            return list(self._results(placement, document.write(placement)))

    def revise(self, location: TableLocation, grid: Grid, folder: Path) -> list[Result]:
        """Put an edited grid in a table's place, and format it; or raise, with the table as it was.

        `folder` is where new pictures are found. Any comments of ours are brought up to date, since
        they quote the table's figures and count its rows.
        """
        is_commented = self.document.has_own_comments(location)
        with self.document.editing(location, grid, folder):
            first, *rest = self.format(location)
        if is_commented:
            tables = [(result.location, result.report) for result in (first, *rest)]
            with_comments(self.document, tables, weighs_styling=bool(first.report.style))
        return [first._replace(report=replace(first.report, changed=True)), *rest]

    def finish(self, tables: list[TableReport], is_whole: bool = True) -> Report:
        """Return the report on a run, given those on its tables, with the document's warnings.

        Without `is_whole`, the rest of the document is not looked at.
        """
        warnings = [
            Notice("unmatched-selector", _UNMATCHED.format(sheet, selector))
            for (sheet, selector), is_matched in self._selectors.items()
            if not is_matched
        ]
        if fonts := ", ".join(sorted(self._missing_fonts)):
            text = f"not installed, so measured as a similar font with a margin: {fonts}."
            warnings.append(Notice("missing-font", text))
        if is_whole:
            warnings += self.document.finish(any(table.changed for table in tables))
        warnings += [warning for table in tables for warning in table.warnings]
        return Report(tables=tuple(tables), warnings=tuple(warnings))

    def _results(self, placement: Placement, changed: set[TableLocation]) -> Iterator[Result]:
        location, plan = placement.location, placement.whole
        self._missing_fonts |= plan.table.missing_fonts()
        if plan.typesetting:
            cascade = plan.typesetting.cascade
            for sheet, selector in (
                (s, selector) for s in cascade.style for selector in s.selectors
            ):
                key = sheet.name, str(selector)
                self._selectors[key] = self._selectors.get(key) or bool(cascade.matches(selector))
        yield Result(location, placement, table_report(placement, location in changed))
        for child, inner in zip(location.children, plan.nested, strict=True):
            if self.options.skips(child):
                continue
            if isinstance(inner, DocxGridError):
                yield Result(child, None, left_as_it_was(child, inner))
            else:
                yield from self._results(
                    Placement(child, [inner], advice=placement.advice), changed
                )

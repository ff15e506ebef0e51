"""Updates a table, or the tables of a file, with new data, and reports what changed."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from docx_grid.data.columns import Formats
from docx_grid.errors import DocumentError, Notice
from docx_grid.grid.model import is_untouched
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.files import change_file, is_xml
from docx_grid.pipeline.report import Report, UpdateReport, about
from docx_grid.pipeline.styles import allow_examples
from docx_grid.pipeline.update.incoming import DataFile, read_incoming
from docx_grid.pipeline.update.revision import Revision
from docx_grid.pipeline.update.standing import Standing
from docx_grid.plan.options import Options
from docx_grid.plan.source import TableLocation
from docx_grid.word.source import WordSource


def update(
    document: WordSource,
    location: TableLocation,
    data: Any,
    options: Options,
    formats: Formats | None = None,
    missing: str | None = None,
) -> UpdateReport:
    """Give a table new data; or raise, with the table as it was."""
    location, warnings = location.first_part or location, list[Notice]()
    allow_examples(options.library)
    with document.naming(location):
        grid = document.grid(location, warnings)
        incoming = read_incoming(data, grid.origin, formats, missing)
        with document.without_own_comments([location]):  # nobody misses ours on a row that goes
            source = document.read(location, options)
            name, revision = source.name, Revision(Standing(source, grid), incoming)
    said = [
        about(location, warning) for warning in (*warnings, *incoming.warnings, *revision.warnings)
    ]
    if is_changed := not is_untouched(grid, revision.grid):
        formatter = Formatter(document, options)
        results = formatter.revise(location, revision.grid, Path())
        said += formatter.finish([result.report for result in results]).warnings
    return UpdateReport(
        number=location.number,
        name=name,
        changed=is_changed,
        rows_added=revision.added,
        rows_removed=revision.removed,
        cells_changed=revision.cells_changed,
        warnings=tuple(said),
    )


def update_file(
    source: Path, output: Path, files: Sequence[tuple[str, DataFile]], options: Options
) -> tuple[list[UpdateReport], list[Notice]]:
    """Update the tables that the keys of `files` name, all or none. Also gives every warning."""
    if is_xml(source):
        raise DocumentError("this is an XML tree. Give a Word document.")
    reports: list[UpdateReport] = []

    def change(document: WordSource) -> Report:
        # All are found first, since a table that is cut anew renumbers those after it.
        tables = [document.find(key).element for key, _ in files]
        if twice := [key for n, (key, _) in enumerate(files) if tables[n] in tables[:n]]:
            raise DocumentError(f"{twice[0]!r} is a table that was already given data. Give one.")
        for table, (key, file) in zip(tables, files, strict=True):
            location = next(
                (place for place in document.locations() if place.element is table), None
            )
            if location is None:
                raise DocumentError(f"{key!r} was in a row that an earlier update removed.")
            reports.append(update(document, location, file, options))
        return Report(warnings=tuple(warning for report in reports for warning in report.warnings))

    return reports, list(dict.fromkeys(change_file(source, output, change, None).warnings))

"""Takes back what earlier runs did to a document's tables."""

from collections.abc import Callable, Iterable

from docx_grid.errors import DocxGridError, LimitError, Notice
from docx_grid.pipeline.report import Report, TableReport, about, left_as_it_was
from docx_grid.plan.options import Options
from docx_grid.plan.remarks import Lasts
from docx_grid.plan.source import TableLocation
from docx_grid.word.source import WordSource


def restore_all(document: WordSource, options: Options) -> Report:
    """Restore the chosen tables. One that fails is left as it was, and the rest go on."""
    tables = options.chosen_from(document.locations())
    return restore_tables(document, tables, raises=False, skips=options.skips)


def restore_tables(
    document: WordSource,
    tables: Iterable[TableLocation],
    raises: bool,
    skips: Callable[[TableLocation], bool] = lambda _: False,
) -> Report:
    """Restore some tables and those inside them, and then their pages."""
    said: dict[TableLocation, list[Notice]] = {}
    changed: set[TableLocation] = set()
    failed: list[TableReport] = []
    for table in tables:
        try:
            with document.naming(table), document.without_own_comments([table]):
                found = {t: list[Notice]() for t in table.with_descendants() if not skips(t)}
                changed |= document.restorer.restore(table, found)
            said |= found
        except DocxGridError as error:
            if raises or isinstance(error, LimitError):
                raise
            failed.append(left_as_it_was(table, error))
    if changed:  # tables may share a turned page, so that waits for all of them
        document.restorer.restore_pages(said)
    changed |= document.comment(dict.fromkeys(said, ()), tuple(Lasts))
    reports = [_report(table, table in changed, said[table]) for table in said if not table.is_copy]
    reports = sorted(reports + failed, key=lambda report: report.number)
    warnings = document.finish(bool(changed))
    document.restorer.remove_unused(bool(changed))
    warnings += [warning for report in reports for warning in report.warnings]
    return Report(tables=tuple(reports), warnings=tuple(warnings))


def _report(table: TableLocation, is_changed: bool, warnings: list[Notice]) -> TableReport:
    named = tuple(about(table, warning) for warning in warnings)
    is_nested = table.parent is not None
    return TableReport(number=table.number, changed=is_changed, nested=is_nested, warnings=named)

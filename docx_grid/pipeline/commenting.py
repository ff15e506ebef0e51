"""Puts the warnings of a run into its document, as comments."""

from collections.abc import Iterable
from dataclasses import replace

from docx_grid.errors import Notice
from docx_grid.pipeline.report import TableReport, about
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.remarks import Lasts, remarks_for
from docx_grid.plan.source import TableLocation


def with_comments(
    document: SourceDocument,
    tables: Iterable[tuple[TableLocation, TableReport]],
    weighs_styling: bool,
) -> list[TableReport]:
    """Comment on each table, and return the reports with what that changed or could not do."""
    judged = {Lasts.UNTIL_ANY_RUN, *[Lasts.UNTIL_STYLED] * weighs_styling}
    remarks, reports = {}, []
    for location, report in tables:
        if not (reason := document.obstacle_to_comments(location)):
            remarks[location] = remarks_for(report.warnings, str(location))
        elif report.warnings:
            warning = Notice("not-commented", f"its warnings are not comments, since {reason}.")
            reports.append(replace(report, warnings=(*report.warnings, about(location, warning))))
            continue
        reports.append(report)
    changed = {location.number for location in document.comment(remarks, judged)}
    return [
        replace(report, changed=report.changed or report.number in changed) for report in reports
    ]

"""Draws the tables of some files as they are and as they would be."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from docx_grid.errors import DocumentError
from docx_grid.failures import message_for
from docx_grid.layout.scene import Scene
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.files import is_xml, open_file
from docx_grid.pipeline.paths import Target
from docx_grid.pipeline.report import FileReport, Report, Result, counted, need_a_look
from docx_grid.pipeline.styles import check_style_for_files
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Placement
from docx_grid.render.page import Section, as_html
from docx_grid.render.svg import as_svg


class _Shown(NamedTuple):
    """A table that is drawn, and the warnings about it and about the tables inside it."""

    result: Result
    warnings: list[str]


def picture_of(path: Path, options: Options, grid: bool) -> tuple[FileReport, str]:
    """Return a file's report, and one SVG of its tables as they would be."""
    file, shown = _formatted(path, options)
    placements = (table.result.placement for table in shown)
    return file, as_svg(
        [plan.scene() for placed in placements if placed for plan in placed.plans], grid
    )


def page_of(path: Path, options: Options, grid: bool) -> tuple[FileReport, str]:
    """Return a file's report, and a page that shows each of its tables before and after."""
    file, shown = _formatted(path, options)
    general = [warning for warning in file.report.warnings if warning.table is None]
    sections = [_section(table, "", grid) for table in shown]
    return file, _page(Section(path.name, str(file.report), general), sections)


def page_of_all(
    targets: Sequence[Target], options: Options, grid: bool
) -> tuple[list[FileReport], str]:
    """Return each file's report, and one page for all. One that fails never stops the rest."""
    check_style_for_files(options.library, (target.source for target in targets))
    files, sections, general = [], [], []
    for source, _, refusal in targets:
        try:
            if refusal:
                raise DocumentError(refusal)
            file, shown = _formatted(source, options)
            sections += [_section(table, str(source), grid) for table in shown]
        # A fault of ours in one file must not cost the user all the others.
        except Exception as error:  # noqa: BLE001
            file = FileReport(source=source, error=message_for(error))
            general.append(f"{source} is not shown: {file.error}")
        files.append(file)
        general += [
            f"{source}: {warning}" for warning in file.report.warnings if warning.table is None
        ]
    whole = Report(tables=tuple(table for file in files for table in file.report.tables))
    return files, _page(Section(counted(len(files), "file"), str(whole), general), sections)


def _formatted(path: Path, options: Options) -> tuple[FileReport, list[_Shown]]:
    """Format a file without saving it. A nested table is drawn in the table that holds it."""
    formatter = Formatter(open_file(path), options)
    results = list(formatter.each(raises=is_xml(path)))
    shown: list[_Shown] = []
    for result in results:
        if not shown or shown[-1].result.location not in result.location.ancestors():
            shown.append(_Shown(result, []))
        shown[-1].warnings.extend(result.report.warnings)
    report = formatter.finish([result.report for result in results])
    return FileReport(source=path, report=report), shown


def _page(whole: Section, tables: Sequence[Section]) -> str:
    first = [table for table in tables if table.warnings]
    rest = [table for table in tables if not table.warnings]
    groups = [(need_a_look(len(first)), first), ("The other tables" * bool(first), rest)]
    return as_html(whole, [group for group in groups if group[1]])


def _section(shown: _Shown, file: str, grid: bool) -> Section:
    location, placement, report = shown.result
    figures = [
        (title, as_svg([scene], grid)) for title, scene in _figures(placement, report.changed)
    ]
    typesetting = placement.whole.typesetting if placement else None
    outcome = str(report)
    if typesetting and typesetting.cascade.is_passed_over:
        reason = typesetting.cascade.structure.kind_reason
        outcome += f". It takes no style: it seems to be page layout, as {reason}."
    title, name = str(location).capitalize(), report.name
    return Section(title, f"{file}: " * bool(file) + outcome, shown.warnings, figures, name)


def _figures(placement: Placement | None, is_changed: bool) -> list[tuple[str, Scene]]:
    if placement is None:
        return []
    stores_widths, after = (
        placement.whole.source.stores_widths,
        [p.scene() for p in placement.plans],
    )
    if not (stores_widths or is_changed):
        return _titled("As solved", after)
    word, libreoffice = zip(*(plan.scenes_before() for plan in placement.before), strict=True)
    before = _titled("Before", word)
    if stores_widths and abs(_height(word) - _height(libreoffice)) > 1:
        before = _titled("Before, in Word", word) + _titled("Before, in LibreOffice", libreoffice)
    is_turned = placement.arrangement and placement.arrangement.is_turned
    return before + _titled("After, on a landscape page" if is_turned else "After", after)


def _titled(title: str, parts: Sequence[Scene]) -> list[tuple[str, Scene]]:
    several = len(parts) > 1
    return [(title + f", part {n}" * several, part) for n, part in enumerate(parts, 1)]


def _height(parts: Sequence[Scene]) -> float:
    return sum(part.layout.height for part in parts)

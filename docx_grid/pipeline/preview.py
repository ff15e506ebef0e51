"""Draws a file's tables as they are and as they would be."""

from collections.abc import Sequence
from pathlib import Path

from docx_grid.layout.scene import Scene
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.files import is_xml, open_file
from docx_grid.pipeline.report import Report
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Placement
from docx_grid.render.page import Section, as_html
from docx_grid.render.svg import as_svg


def previewed(path: Path, options: Options, is_svg: bool, grid: bool) -> tuple[Report, str]:
    """Return the report, and a page or picture that shows each outermost table."""
    formatter = Formatter(open_file(path), options)
    results = list(formatter.each(raises=is_xml(path)))
    report = formatter.finish([result.report for result in results])
    shown = [
        result
        for result in results
        if (outer := result.location.parent) is None
        or (options.tables and outer.number not in options.tables)
    ]
    if is_svg:
        plans = (plan for _, placement, _ in shown if placement for plan in placement.plans)
        return report, as_svg([plan.scene() for plan in plans], grid)
    sections = [
        Section(str(where).capitalize(), str(own), own.warnings, _figures(placement, own.changed))
        for where, placement, own in shown
    ]
    general = [warning for warning in report.warnings if warning.table is None]
    return report, as_html(Section(path.name, str(report), general, []), sections, grid)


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

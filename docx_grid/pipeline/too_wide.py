"""Turns the page for a table that is too wide, or cuts it into parts, as `too-wide` asks."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from docx_grid.errors import Notice
from docx_grid.pipeline.report import Result, TableReport, about
from docx_grid.plan.document import Pages, SourceDocument
from docx_grid.plan.misfits import split_words, words_split_by_word_alone
from docx_grid.plan.options import Options
from docx_grid.plan.planner import plan_table
from docx_grid.plan.result import TablePlan
from docx_grid.plan.shrinking import READABLE
from docx_grid.plan.source import Container, TableLocation
from docx_grid.units import LONGEST


def is_too_wide(plan: TablePlan) -> bool:
    """Whether its text breaks, or stays whole only in type too small to read."""
    shrunk_to = plan.typesetting and plan.typesetting.shrunk_to
    return _breaks_text(plan) or bool(shrunk_to and shrunk_to < READABLE)


def _breaks_text(plan: TablePlan) -> bool:
    if plan.typesetting:
        return plan.typesetting.breaks_text
    return split_words(plan.after.libreoffice) + words_split_by_word_alone(*plan.after) > 0


class WideTables(NamedTuple):
    """`format` takes a table through the flow with some options."""

    document: SourceDocument
    pages: Pages
    options: Options
    format: Callable[[TableLocation, Options], list[Result]]

    def fit(self, results: list[Result], mode: str) -> list[Result]:
        """The results for a table that has just been formatted, once it has been made to fit."""
        location, plan, report = results[0]
        if plan is None or mode == "warn" or not is_too_wide(plan):
            return results
        reason = self.pages.obstacle(location)
        fitted = None
        if not reason and mode != "split" and (turned := self.pages.landscape(location)):
            if mode == "landscape" or not is_too_wide(self._plan(location, turned)):
                fitted = self.format(self.pages.turn(location), self.options)
        elif not reason and mode == "landscape":
            reason = "its page is as wide as it can be"
        if not (fitted or reason):
            fitted, reason = self._split(plan, mode)
        if not fitted:
            if not _breaks_text(plan):
                return results
            warning = Notice("too-wide", f"it is too wide, and stays so, since {reason}.")
            report = replace(report, warnings=(*report.warnings, about(location, warning)))
            return [results[0]._replace(report=report), *results[1:]]
        return [
            results[0]._replace(plan=fitted[0].plan, report=_compared(report, fitted[0].report)),
            *fitted[1:],
        ]

    def _plan(self, location: TableLocation, container: Container) -> TablePlan:
        return plan_table(self.document.read(location, self.options), container, self.options)

    def _split(self, plan: TablePlan, mode: str) -> tuple[list[Result] | None, str | None]:
        from docx_grid.plan.parts import plan_parts
        from docx_grid.plan.typeset import cascade_of

        location = plan.source.location
        if reason := self.pages.obstacle_to_cutting(location):
            return None, reason
        free = self._plan(location, Container(LONGEST * 10, location.container.page))
        cascade = (
            free.typesetting.cascade if free.typesetting else cascade_of(free.source, self.options)
        )
        room = location.container.width - max(plan.table.position.indent, 0)
        parts = plan_parts(cascade, free.after.word.problem, room, plan.table.position.align)
        if parts is None:
            return None, "its stub and one more column do not fit the page"
        with self.pages.split(location, parts, mode, cascade.table.continued) as locations:
            plain = Options(self.options.library)
            return [result for each in locations for result in self.format(each, plain)], None


def _compared(before: TableReport, after: TableReport) -> TableReport:
    return replace(
        after, changed=True, height_before=before.height_before, splits_before=before.splits_before
    )

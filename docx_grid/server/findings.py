"""Words a table's warnings and an edit's errors, each with the choices that settle it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from docx_grid.editor.preview import Preview
from docx_grid.errors import ConstraintError, DocxGridError, Notice
from docx_grid.grid.model import Grid
from docx_grid.grid.region import Region
from docx_grid.plan.checks import is_too_wide, warnings_of
from docx_grid.plan.doubts import questions
from docx_grid.plan.placement import SHORTEN
from docx_grid.server.tables import OpenTable
from docx_grid.server.wording import clause, conflict_in_words, worded

_OF_WIDTH = ("split-words", "overflow", "too-wide")
_TABLE = re.compile(r"^table \d+(?: \(in a [a-z ]+\))?: ")
_ROLES = {
    "title": "a title",
    "head": "column headings",
    "subhead": "headings within the body",
    "group": "a group's label",
    "body": "an ordinary row",
    "error": "errors of the row above",
    "total": "a total",
    "summary": "a model's statistics",
    "note": "a note",
    "spacer": "a gap",
    "data": "a table of data",
    "layout": "page layout",
}


class Choice(NamedTuple):
    """A button that settles a finding, and the call that it makes."""

    label: str
    call: str
    arguments: Mapping[str, object]


class Finding(NamedTuple):
    """A message, the cells that it is about, and what can be done about it."""

    kind: str
    text: str
    area: Region | None = None
    choices: Sequence[Choice] = ()

    def as_json(self) -> dict[str, Any]:
        return self._asdict() | {"choices": [choice._asdict() for choice in self.choices]}


def findings_of(table: OpenTable, preview: Preview) -> list[Finding]:
    """List a table's doubts, then whether it is too wide, and then its other warnings."""
    grid, warnings = preview.cascade.grid, warnings_of(preview.placement)
    found = list(_doubts(preview)) if any(warning.kind == "doubt" for warning in warnings) else []
    wide = [_warning(warning, grid) for warning in warnings if warning.kind in _OF_WIDTH]
    ways = _ways_to_fit(table, preview)
    if ways or wide:
        wide = [_too_wide(wide, ways, _hindrance(table, preview))]
    rest = (warning for warning in warnings if warning.kind not in (*_OF_WIDTH, "doubt"))
    return [*found, *wide, *(_warning(warning, grid) for warning in rest)]


def refusal_of(error: DocxGridError, grid: Grid | None, retry: Mapping[str, object]) -> Finding:
    """Turn an error into a finding. A conflict offers to remove each constraint of the table's.

    `retry` has the name and arguments of the edit to make after that, if there was one.
    """
    if not (isinstance(error, ConstraintError) and error.conflicting and grid):
        return Finding("refused", *worded(_TABLE.sub("", str(error)), grid))
    own = [text for text in error.conflicting if text in grid.constraints]
    choices = [
        Choice(
            f"Let go: {clause(text, grid)}",
            "instead" if retry else "release",
            {"text": text, **retry},
        )
        for text in own
    ]
    return Finding("constraint", conflict_in_words(error.conflicting, grid), None, choices)


def _doubts(preview: Preview) -> Iterator[Finding]:
    cascade = preview.cascade
    for question in questions(preview.placement.whole.source, cascade.structure):
        rows, chosen, other, _ = question.doubt
        area = Region(rows[0], 0, rows[-1] + 1, cascade.grid.columns) if rows else None
        labels = {chosen: f"Keep as {_ROLES[chosen]}", other: f"Make it {_ROLES[other]}"}
        choices = [
            Choice(label, "reading", {"rows": area and (area.top, area.bottom), "reading": reading})
            for reading, label in labels.items()
        ]
        yield Finding("doubt", question.statement, area, choices)


def _warning(warning: Notice, grid: Grid) -> Finding:
    text, area = worded(warning, grid)
    if warning.startswith("in part"):  # whose rows and columns are not those of the whole
        area = None
    elif warning.rows and not area:
        area = Region(warning.rows[0], 0, warning.rows[-1] + 1, grid.columns)
    return Finding(warning.kind, text.replace(", and format it again.", "."), area)


def _too_wide(warnings: Sequence[Finding], ways: Sequence[Choice], hindrance: str) -> Finding:
    """Make one finding of all the warnings about a table's width."""
    texts = [_capitalized(warning.text.removesuffix(SHORTEN).strip()) for warning in warnings]
    texts = texts or ["It fits only in type that is too small to read."]
    advice = [] if ways else [hindrance, SHORTEN]
    text = " ".join(filter(None, ["This table is too wide.", *texts, *advice]))
    return Finding("too-wide", text, next((warning.area for warning in warnings), None), ways)


def _hindrance(table: OpenTable, preview: Preview) -> str:
    """Say why a table can be neither turned nor cut, unless a warning does."""
    if not table.document.has_pages or preview.placement.warnings:
        return ""
    obstacles = table.document.obstacles(table.location, preview.plan.source)
    if all(obstacles):
        return f"It cannot be turned or cut, since {obstacles.to_cutting}."
    return "" if preview.cascade.structure.is_data else "Only a table of data can be turned or cut."


def _ways_to_fit(table: OpenTable, preview: Preview) -> list[Choice]:
    """Offer what has not been tried and can be done, for a table that is too wide."""
    placement, document = preview.placement, table.document
    if not (document.has_pages and any(map(is_too_wide, placement.plans))):
        return []
    if not preview.cascade.structure.is_data:
        return []
    obstacles = document.obstacles(table.location, preview.plan.source)
    is_turned = bool(placement.arrangement and placement.arrangement.is_turned)
    has_failed = any(warning.kind == "too-wide" for warning in placement.warnings)
    ways = {
        "landscape": ("Turn the page", obstacles.to_turning or is_turned),
        "split": ("Cut into parts", obstacles.to_cutting or has_failed or placement.plans[1:]),
    }
    offered = ((mode, label) for mode, (label, is_ruled_out) in ways.items() if not is_ruled_out)
    return [Choice(label, "too_wide", {"mode": mode}) for mode, label in offered]


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]

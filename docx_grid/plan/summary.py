"""Reduces a table's plan to the little that the other tables of its document need to know."""

import hashlib
from typing import NamedTuple

from docx_grid.plan.checks import overflow
from docx_grid.plan.fallback import is_plainer
from docx_grid.plan.result import TablePlan
from docx_grid.plan.shared import Columns, SetAs, TypeChoice
from docx_grid.plan.source import SourceTable, TableLocation
from docx_grid.structure.logical import LogicalTable

_TOP_ROWS = 6  # among which a head lies


class Opening(NamedTuple):
    """A table's first rows, by which the parts of a continued table are matched."""

    is_data: bool
    top_rows: tuple[tuple[str, ...], ...]  # their texts
    head: range  # the rows of its head
    has_marked_head: bool  # its author set the first row apart


class Summary(NamedTuple):
    """What is kept of a plan while the rest of the document is planned."""

    set_as: SetAs | None  # None for a table that takes no style
    choice: TypeChoice | None
    columns: Columns | None  # None if it cannot take those of another table
    cells: int
    lines: int
    pages: float  # its height, as a share of the page's
    is_sound: bool  # it fits its room, and did not have to fall back to a plainer setting
    opening: Opening | None  # None if its structure was not read
    room: int  # the width of its text column


def summary_of(plan: TablePlan) -> Summary:
    """Summarize a plan. The result refers to nothing that is large."""
    layout, typesetting = plan.after.word, plan.typesetting
    structure = typesetting and typesetting.cascade.structure
    return Summary(
        own := set_as(plan),
        typesetting and typesetting.choice,
        columns_of(plan) if _can_share_columns(plan) else None,
        sum(len(table.table.cells) for table in plan.with_descendants()),
        layout.lines,
        layout.height / plan.container.height,
        not (overflow(plan) or is_plainer(plan)),
        opening_of(plan.source, structure)._replace(is_data=bool(own)) if structure else None,
        round(plan.container.width),
    )


def opening_of(source: SourceTable, structure: LogicalTable) -> Opening:
    """Describe a table's first rows."""
    return Opening(
        structure.is_data,
        tuple(_texts(structure, n) for n in range(len(structure.rows[:_TOP_ROWS]))),
        range(structure.head_start, structure.head_rows),
        _has_marked_head(source, structure),
    )


def set_as(plan: TablePlan) -> SetAs | None:
    """Say how a styled table is set; or return None for one that stands apart from the others."""
    typesetting = plan.typesetting
    if not (typesetting and typesetting.choice.own and is_in_the_text(plan.source.location)):
        return None
    cascade, choice = typesetting.cascade, typesetting.choice
    stated = (cascade.grid.attributes.get(name, "") for name in ("style", "size", "min-size"))
    headings = _headings(plan, cascade.structure) if _can_share_columns(plan) else ""
    style = " ".join(map(str, stated)).strip()
    return SetAs(
        style, typesetting.choice.own, choice.full, choice.size, headings, columns_of(plan)
    )


def is_in_the_text(location: TableLocation) -> bool:
    """Tell whether a table stands in the running text, and not in a cell, a box or a margin."""
    return location.story == "body" and not (location.parent or location.is_in_text_box)


def columns_of(plan: TablePlan) -> Columns:
    """Return a plan's widths, rounded as they are stored, and its position."""
    widths, position = plan.after.word.widths, plan.table.position
    return Columns(tuple(round(w, 2) for w in widths), position.align, round(position.indent, 2))


def _can_share_columns(plan: TablePlan) -> bool:
    conditions = plan.after.word.problem.conditions
    is_tied = any(condition.rows or condition.names_a_set for condition in conditions)
    is_settled = plan.source.last_run.has_style and not plan.typesetting
    is_apart = plan.table.position.floats or plan.source.nested or is_plainer(plan)
    return not (is_tied or is_settled or is_apart)


def _has_marked_head(source: SourceTable, structure: LogicalTable) -> bool:
    first = structure.shown[min(structure.head_start, len(structure.rows) - 1)]
    cells = {entry.cell for entry in first}
    is_set_apart = all(e.emphasis.is_bold for e in first) or all(cell.fill for cell in cells)
    return is_set_apart or source.authored.rows[0].repeats


def _texts(structure: LogicalTable, row: int) -> tuple[str, ...]:
    return tuple(" ".join(entry.text.casefold().split()) for entry in structure.shown[row])


def _headings(plan: TablePlan, structure: LogicalTable) -> str:
    rows = structure.rows_of("head")
    texts = [_texts(structure, number) for number in rows]
    if not any(map(any, texts)):
        return ""
    spans = [[entry.region.columns for entry in structure.shown[number]] for number in rows]
    place = plan.table.columns, round(plan.container.width), plan.table.position.is_mirrored
    return hashlib.sha256(repr((texts, spans, place)).encode()).hexdigest()[:12]

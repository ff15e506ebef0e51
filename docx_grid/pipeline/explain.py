"""Says why a table's lines fall where they do, and where an entry's attributes come from."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from docx_grid.content.text import Text
from docx_grid.errors import GridError
from docx_grid.grid.entries import index_at
from docx_grid.grid.paint import SIDES
from docx_grid.grid.region import Axis, Point, Region, Span
from docx_grid.layout.blank_widths import with_rooms
from docx_grid.layout.min_widths import beside
from docx_grid.layout.problem import MeasuredEntry
from docx_grid.layout.result import Layout
from docx_grid.layout.solve import with_margin
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.files import is_xml, open_file
from docx_grid.pipeline.report import Result, TableReport, about, left_as_it_was
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.doubts import Question, questions
from docx_grid.plan.fit import place, plan_as_one
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Placement
from docx_grid.plan.planner import plan_as_is
from docx_grid.plan.result import TablePlan
from docx_grid.plan.typeset import cascade_of
from docx_grid.structure.logical import LogicalTable
from docx_grid.structure.outline import Heading
from docx_grid.structure.sums import Total
from docx_grid.style.attributes import ENTRY, values
from docx_grid.style.cascade import StyleCascade
from docx_grid.units import Length, decimal

_BINDS = 0.11  # points of slack: the rounding to what Word can hold
_BLANKS = "blanks keep their room"


class Reason(NamedTuple):
    """A constraint on a table's grid lines, with its cause, its slack and whether it binds."""

    text: str
    why: str
    slack: float
    binds: bool


class Origin(NamedTuple):
    """One attribute of an entry, with its value and where that came from."""

    name: str
    value: str
    origin: str


def explained(
    path: Path, options: Options, as_is: bool, entry: Point | None
) -> list[dict[str, Any]]:
    """Return an account of each table in a file, in the form that `explain --json` prints."""
    document = open_file(path)
    results = Formatter(document, options).each(raises=is_xml(path))
    results = _as_they_are(document, options) if as_is and not is_xml(path) else results
    found = [_described(document, result, options, as_is, entry) for result in results]
    if entry and not any(table.get("entry") for table in found):
        raise GridError(f"no table has an entry at {entry[0]},{entry[1]}. They count from 0,0.")
    return found


def _as_they_are(document: SourceDocument, options: Options) -> Iterator[Result]:
    locations = [location for location in document.locations() if not location.is_copy]
    chosen = options.chosen(len(locations))
    for table in (location for location in locations if not location.first_part):
        if options.skips(table) or not any(part.number in chosen for part in table.parts):
            continue
        try:
            container = document.container_of(table, options)
            plans = [plan_as_is(document.read(p, options), container, options) for p in table.parts]
            yield Result(table, Placement(table, plans, None), TableReport(number=table.number))
        except GridError as error:
            yield Result(table, None, left_as_it_was(table, error))


def _described(
    document: SourceDocument, result: Result, options: Options, as_is: bool, at: Point | None
) -> dict[str, Any]:
    found: dict[str, Any] = {"number": result.location.number, "columns": [], "rows": []}
    warnings = list(result.report.warnings)
    if placement := result.placement:
        parts = [_geometry(plan, as_is) for plan in placement.plans]
        found |= parts[0] | ({"parts": parts} if len(parts) > 1 else {})
        if not as_is:
            plan = _whole(document, placement, options)
            cascade = plan.typesetting.cascade if plan.typesetting else None
            cascade = cascade or cascade_of(plan.source, options)
            asked = questions(plan.source, cascade.structure)
            found |= _reading(cascade.structure, asked) | {"name": plan.source.name}
            warnings = [warning for warning in warnings if warning.kind != "doubt"]
            warnings += [about(result.location, question.warning) for question in asked]
            found |= {"entry": entry_at(cascade, plan.after.word, at)} if at else {}
    return found | {"warnings": warnings}


def _whole(document: SourceDocument, placement: Placement, options: Options) -> TablePlan:
    """Return the plan of the whole table, also where its parts stay as they were cut."""
    if placement.arrangement is None and len(tables := document.as_one(placement.location, [])) < 2:
        container = placement.whole.container
        whole = place(document, tables[0], container, options)
        return plan_as_one(document, whole, container, options)
    return placement.whole


def _geometry(plan: TablePlan, as_is: bool) -> dict[str, Any]:
    layout = plan.after.word
    if not plan.typesetting:  # the widths were weighed with the room that its blanks have
        layout = replace(layout, problem=with_rooms(layout.problem, plan.before.views.word.widths))
    return {
        "columns": layout.columns,
        "rows": layout.rows,
        "width": layout.width,
        "height": layout.height,
        "splits": layout.splits,
        "constraints": [] if as_is else [reason._asdict() for reason in reasons(layout)],
    }


def _reading(structure: LogicalTable, asked: list[Question]) -> dict[str, Any]:
    doubts = [
        {**doubt._asdict(), "rows": list(doubt.rows or ()), "text": text, "options": options}
        for doubt, text, options, _ in asked
    ]
    return {
        "kind": "data" if structure.is_data else "layout",
        "kind_reason": structure.kind_reason,
        "genre": structure.genre,
        "doubts": doubts,
        "structure": _structure(structure),
    }


def _structure(structure: LogicalTable) -> dict[str, Any]:
    rows = [
        {
            "row": number,
            "role": row.role,
            "reason": row.reason or "nothing sets it apart",
            "divider": row.divider,
            "divider_reason": row.divider_reason,
        }
        for number, row in enumerate(structure.rows)
    ]
    columns = []
    for start, end in structure.columns:
        role = "numbers" if structure.column_of((start, end)) in structure.numeric else "text"
        role = structure.column_roles.get(start, "stub" if end <= structure.stub_end else role)
        columns.append({"from": start, "to": end, "role": role})
    return {
        "rows": rows,
        "columns": columns,
        "headings": [_heading(heading) for heading in structure.headings],
        "groups": [
            {"row": label, "from": members.start, "to": members.stop, "depth": depth}
            for label, members, depth in structure.groups
        ],
        "totals": [_total(total) for total in structure.totals],
        "notes": [
            {"row": entry.region.top, "mark": mark, "marked": [e.region.corner for e in marked]}
            for entry, mark, marked in structure.notes
        ],
    }


def _total(total: Total) -> dict[str, Any]:
    checks = [
        {
            "column": check.entry.region.left,
            "stated": float(check.stated),
            "computed": float(check.computed),
            "adds_up": check.adds_up,
        }
        for check in total.checks
    ]
    return total._asdict() | {"checks": checks}


def _heading(heading: Heading) -> dict[str, Any]:
    (left, right), text = heading.entry.region.span(Axis.COLUMNS), heading.entry.box.text.strip()
    under = [_heading(child) for child in heading.children]
    return {"text": text, "from": left, "to": right, "headings": under}


def reasons(layout: Layout) -> Iterator[Reason]:
    """Yield the constraints on a layout: those stated, the container's, and the content's."""
    problem, slacks = layout.problem, dict[str, float]()
    sizes = layout.sizes() if problem.conditions else {}
    for condition in problem.conditions:
        slacks[condition.name] = min(condition.slack(sizes), slacks.get(condition.name, 1e9))
    for text, slack in slacks.items():
        yield Reason(text, "stated", max(slack, 0.0), slack < _BINDS)
    slack = problem.container - layout.width
    yield Reason(f"Cn - C0 <= {problem.container:.2f}pt", "the container", slack, slack < _BINDS)
    yield from _column_reasons(layout)
    for (start, end), need in sorted(layout.row_needs.items()):
        if end - start > 1:
            slack = layout.rows[end] - layout.rows[start] - need
            yield Reason(f"R{end} - R{start} >= {need:.2f}pt", "a span", slack, slack < _BINDS)


def _column_reasons(layout: Layout) -> Iterator[Reason]:
    """Yield for each span of columns the entry that would be first to split or wrap further."""
    needs: dict[Span, tuple[float, str]] = {
        span: (aligned.size, "its entries align as a set")
        for span, aligned in layout.column_sets.items()
    }
    for span, room in layout.problem.rooms.items():
        needs[span] = max(needs.get(span, (0.0, "")), (room, _BLANKS))
    for entry, fit in zip(layout.problem.entries, layout.fits, strict=True):
        artwork, span = entry.artwork, entry.region.span(Axis.COLUMNS)
        need, why = artwork.width, "stays on one line"
        if not isinstance(artwork, Text):
            need, why = artwork.least, "fits"
        elif fit.splits:
            need, why = artwork.least, "would need this to split nothing"
        elif artwork.width > layout.room(entry):
            need = artwork.staircase(artwork.least, layout.room(entry))[-1].width
            why = f"takes {fit.lines} lines" if need > artwork.least else "keeps its words whole"
        need += beside(entry, layout.problem)
        if need > needs.get(span, (-1.0,))[0]:
            needs[span] = need, f"the entry {entry.region} {why}"
    for (start, end), (need, why) in sorted(needs.items()):
        slack = layout.columns[end] - layout.columns[start] - need
        binds = slack < _BINDS + (0 if why == _BLANKS else with_margin(need) - need)
        yield Reason(f"C{end} - C{start} >= {need:.2f}pt", why, slack, binds)


def entry_at(cascade: StyleCascade, layout: Layout, point: Point) -> dict[str, Any] | None:
    """Describe the entry at a point, with the origin of each attribute; or return None."""
    if not cascade.grid.region.contains(Region.at(*point)):
        return None
    if (index := index_at(cascade.grid, point)) is None:
        return None
    box, found = cascade.grid.boxes[index], dict[str, Origin]()
    for layer in cascade.layers(box):
        for name, value in values(layer.attributes, layer.vocabulary).items():
            if name in ENTRY:
                text = layer.attributes.get(name) or str(value)
                found.setdefault(name, Origin(name, text, layer.origin))
    entries = layout.problem.entries  # a label that runs on stands for the cells that it covers
    entry = entries[bisect_right(entries, box.region.corner, key=lambda e: e.region.corner) - 1]
    for name, value in _attributes_as_laid_out(entry).items():
        found.setdefault(name, Origin(name, str(value), "the document"))
    attributes = [found[name]._asdict() for name in ENTRY if name in found]
    return {"region": str(box.region), "text": box.text, "attributes": attributes}


def _attributes_as_laid_out(entry: MeasuredEntry) -> dict[str, object]:
    def points(amount: float) -> Length:
        return Length(float(decimal(amount, 2)))

    own: dict[str, object] = {"valign": entry.valign}
    own |= {f"bearoff-{s}": points(length) for s, length in zip(SIDES, entry.bearoff, strict=True)}
    if isinstance(entry.artwork, Text):
        segment = entry.artwork.segments[0]
        setting, format = (
            segment.setting,
            segment.runs[0].format if segment.runs else segment.setting.mark,
        )
        own |= {
            "align": setting.align,
            "font": format.font,
            "size": points(format.size),
            "weight": "bold" if format.bold else "normal",
            "slant": "italic" if format.italic else "upright",
            "color": format.color,
            "space-before": points(setting.before),
            "space-after": points(setting.after),
        }
    return own

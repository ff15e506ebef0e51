"""Defines the data stored for one table, and its JSON, which docs/xml.md describes."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from docx_grid.errors import DocumentError, DocxGridError
from docx_grid.grid.model import Background, Box, FrameShape, Grid, Origin, Range, Rule, checked
from docx_grid.grid.region import Axis, Region
from docx_grid.layout.constraints.parser import parse
from docx_grid.plan.shared import Columns, SetAs
from docx_grid.style import attributes as words
from docx_grid.style.colors import parse_color
from docx_grid.style.values import OwnSize
from docx_grid.units import are_same_widths
from docx_grid.word.metadata.earlier import Earlier, earlier_from

Log = list[list[str]]  # see format_log.py


class RunOn(NamedTuple):
    """A label or a heading that was merged over the empty cells beside it."""

    row: int
    end: int  # the column line at which it ended
    right: int  # the column line that it now reaches
    cells: list[str]  # those cells, as XML, with the widths that their author gave them
    left: int = 0  # the column line at which it starts
    had_span: bool = False  # whether it stated its span, though that was 1


class Cuts(NamedTuple):
    """A note of how a table was cut into parts, kept in the record of the first part."""

    mode: str  # its `too-wide`
    room: float
    continued: str  # the text between the parts
    stub_end: int
    parts: list[list[int]]  # each one's left and right column lines, and top and bottom lines
    spans: list[list[int]]  # for each row, its cells'; or nothing if each has one column
    widths: list[float]
    whole: str  # the JSON of the whole table's record, if it had one
    repeats: Sequence[str] = ()  # for each row, digests of the cells that later parts repeat


@dataclass
class Record:
    """All that docx-grid stores for one table: its settings, and how to undo its formatting."""

    grid: Grid  # the author's attributes and constraints, on boxes without content
    headings: list[str] = field(default_factory=list)  # to notice columns moved elsewhere
    implied: list[str] = field(default_factory=list)  # constraints from the style and attributes
    head_rows: int | None = None  # from format 1, which kept no evidence to find the head by
    rows: list[str] = field(default_factory=list)  # a digest of each row, to follow it by
    cleared: Log = field(default_factory=list)  # the author's decoration, which the style removed
    replaced: Log = field(default_factory=list)  # what the style and attributes then wrote
    run_on: list[RunOn] = field(default_factory=list)
    neighbours: dict[str, Log] = field(default_factory=dict)  # for its caption and each note
    pictures: list[list[int]] = field(default_factory=list)  # see pictures.py
    cuts: Cuts | None = None
    widths: list[float] = field(default_factory=list)  # the document's own, before any style
    table_style: str = ""  # likewise
    stated: float | None = None
    written: list[float] = field(default_factory=list)  # the widths that took their place
    word_style: str = ""  # the name of the Word table style that it was given, unless one of ours
    sheet: str = ""  # the text of a style that was learnt from an example
    earlier: Earlier | None = None
    set_as: SetAs | None = None  # for other tables to fall in with

    @property
    def style(self) -> str | None:
        """Return the name of the table's style, if it has one."""
        return self.grid.attributes.get("style")

    def has_originals_of(self, widths: list[float]) -> bool:
        """Tell whether docx-grid wrote these widths, and knows those that they replaced."""
        return len(self.widths) == len(widths) and are_same_widths(self.written, widths)


def blank_record(grid: Grid) -> Record:
    """Return the record of a table of this size that has no attributes."""
    return Record(Grid(grid.rows, grid.columns, ()))


def has_attributes(grid: Grid) -> bool:
    """Tell whether a grid, or any of its rows, columns or boxes, has attributes."""
    return bool(grid.attributes or grid.ranges or any(box.attributes for box in grid.boxes))


def laid_over(record: Record, grid: Grid) -> Grid:
    """Return a grid read from Word with the attributes and constraints stored for it."""
    stored = record.grid
    attributes = {box.region.corner: box.attributes for box in stored.boxes}
    boxes = (replace(box, attributes=attributes.get(box.region.corner, {})) for box in grid.boxes)
    grid = grid.changed(
        boxes=tuple(boxes) if any(attributes.values()) else grid.boxes,
        ranges=stored.ranges,
        constraints=stored.constraints,
        attributes=stored.attributes,
        origin=stored.origin,
    )
    return (
        grid.changed(rules=stored.rules, backgrounds=stored.backgrounds) if record.style else grid
    )


def dumps(record: Record) -> str:
    """Return a record as JSON, without its empty fields."""
    grid = record.grid if record.style else replace(record.grid, rules=(), backgrounds=())
    data = {
        "size": [grid.rows, grid.columns],
        "attributes": dict(grid.attributes),
        "constraints": grid.constraints,
        "ranges": [[r.axis.noun, r.start, r.end, dict(r.attributes)] for r in grid.ranges],
        "boxes": [[box.region, dict(box.attributes)] for box in grid.boxes if box.attributes],
        "rules": [[rule.region, rule.stroke._asdict()] for rule in grid.rules],
        "backgrounds": [[background.region, background.color] for background in grid.backgrounds],
        "origin": {name: value for name, value in grid.origin._asdict().items() if value},
        **{name: value for name, value in vars(record).items() if name != "grid"},
    }
    return json.dumps({k: v for k, v in data.items() if v or v == 0}, separators=(",", ":"))


def loads(text: str) -> Record:
    """Read a record from its JSON, raising a DocumentError if that is damaged."""
    try:
        return _record(json.loads(text))
    except (
        DocxGridError,
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        ArithmeticError,
    ) as e:
        raise DocumentError(
            f"the data that docx-grid stored for it is damaged ({e}). Delete its hidden bookmark "
            "in Word to start afresh."
        ) from None


def is_of_a_part(text: str) -> bool:
    """Tell whether a record is that of a part of a cut table, without parsing it."""
    # Release 0.2 did not say so, but gave all parts these attributes.
    stated = ('"too-wide":"warn"', '"kind":"data"', '"min-size":"100%"', '"constraints":["C')
    return '"earlier":["part"' in text or all(attribute in text for attribute in stated)


def set_as_in(text: str) -> SetAs | None:
    """Return how a record's table was set, without parsing the rest, which may be long."""
    start = text.rfind(key := '"set_as":')
    if start < 0 or is_of_a_part(text):
        return None
    try:
        return _set_as(*json.JSONDecoder().raw_decode(text, start + len(key))[0])
    except (ValueError, TypeError, ArithmeticError):  # which reading that table reports
        return None


def constraints_in(text: str) -> tuple[str, ...]:
    """Return the constraints in a record that its user wrote, as those of a part are not."""
    try:
        return () if is_of_a_part(text) else loads(text).grid.constraints
    except DocumentError:
        return ("(the stored data is damaged)",)


def _record(data: dict[str, Any]) -> Record:
    def region(lines: list[Any]) -> Region:
        return Region(*map(int, lines))

    def range_of(noun: str, start: int, end: int, given: dict[str, str]) -> Range:
        axis, vocabulary = (Axis.ROWS, words.ROW) if noun == "row" else (Axis.COLUMNS, words.COLUMN)
        return Range(axis, int(start), int(end), words.checked(given, vocabulary))

    def log(lines: list[Any]) -> Log:
        return [[str(line[n]) for n in range(5)] for line in lines]

    rows, columns = map(int, data["size"])
    grid = Grid(
        rows,
        columns,
        tuple(Box(region(r), (), words.checked(a, words.ENTRY)) for r, a in data.get("boxes", ())),
        tuple(Rule(region(r), words.stroke_of(a)) for r, a in data.get("rules", ())),
        tuple(Background(region(r), parse_color(c)) for r, c in data.get("backgrounds", ())),
        tuple(range_of(*fields) for fields in data.get("ranges", ())),
        tuple(parse(constraint).text for constraint in data.get("constraints", ())),
        words.checked(data.get("attributes", {}), words.TABLE),
        origin=_origin(data.get("origin", {})),
    )
    return Record(
        checked(grid),
        headings=[str(heading) for heading in data.get("headings", ())],
        implied=[parse(constraint).text for constraint in data.get("implied", ())],
        head_rows=max(int(data["head_rows"]), 0) if "head_rows" in data else None,
        rows=[str(digest) for digest in data.get("rows", ())],
        cleared=log(data.get("cleared", [])),
        replaced=log(data.get("replaced", [])),
        run_on=[_run_on(*fields) for fields in data.get("run_on", ())],
        neighbours={str(key): log(lines) for key, lines in data.get("neighbours", {}).items()},
        pictures=[[abs(int(sizes[n])) for n in range(4)] for sizes in data.get("pictures", ())],
        cuts=_cuts(*data["cuts"]) if "cuts" in data else None,
        table_style=str(data.get("table_style", "")),
        widths=[_length(width) for width in data.get("widths", ())],
        stated=_length(data["stated"]) if "stated" in data else None,
        written=[_length(width) for width in data.get("written", ())],
        word_style=str(data.get("word_style", "")),
        sheet=str(data.get("sheet", "")),
        earlier=earlier_from(data["earlier"]) if "earlier" in data else None,
        set_as=_set_as(*data["set_as"]) if "set_as" in data else None,
    )


def _set_as(*fields: Any) -> SetAs:
    style, own, full, size, headings, (widths, align, indent) = fields
    if align not in ("left", "center", "right") or not abs(float(indent)) < 1e6:
        raise ValueError(f"{align!r} at {indent!r} is no position")
    if not 0 < float(size) <= float(full) < 1e4:
        raise ValueError(f"{size!r} is no size of type")
    columns = Columns(tuple(map(_length, widths)), align, float(indent))
    sizes = OwnSize(*map(_length, own)), float(full), float(size)
    return SetAs(str(style), *sizes, str(headings), columns)


def _origin(data: dict[str, Any]) -> Origin:
    formats = tuple(
        (tuple(map(str, label)), str(pattern)) for label, pattern in data.get("formats", ())
    )
    missing = str(data["missing"]) if "missing" in data else None
    shape = FrameShape(*(tuple(map(str, e)) for e in data["shape"])) if "shape" in data else None
    return Origin(formats, missing, tuple(map(str, data.get("colors", ()))), shape)


def _run_on(*fields: Any) -> RunOn:
    row, end, right, cells, left, had_span = (*fields, 0, False) if len(fields) == 4 else fields
    return RunOn(int(row), int(end), int(right), [*map(str, cells)], int(left), bool(had_span))


def _cuts(*fields: Any) -> Cuts:
    mode, room, continued, stub_end, parts, spans, widths, whole = fields[:8]
    repeats = [str(digests) for stored in fields[8:] for digests in stored]
    lines = [[int(a), int(b), int(c), int(d)] for a, b, c, d in parts]
    if not all(0 <= n <= max(len(widths), len(spans)) for part in lines for n in part):
        raise ValueError("its parts lie outside the table")
    counts = [[int(span) for span in row] for row in spans]
    mode = words.values({"too-wide": mode}, words.TABLE)["too-wide"]
    sizes = [*map(_length, widths)]
    return Cuts(
        mode,
        _length(room),
        str(continued),
        int(stub_end),
        lines,
        counts,
        sizes,
        str(whole),
        repeats,
    )


def _length(given: Any) -> float:
    if not 0 <= float(given) < 1e6:
        raise ValueError(f"{given!r} is no width")
    return float(given)

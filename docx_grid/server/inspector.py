"""What the page says about the selection, and about why the lines fall where they do."""

import re
from collections.abc import Iterator
from itertools import islice

from docx_grid.editor.looks import stated_widths
from docx_grid.editor.preview import Preview
from docx_grid.grid.model import DIRECT, Attributes, Grid, check_area, check_rule
from docx_grid.grid.paint import edges_of, fills
from docx_grid.grid.region import Axis, Point, Region
from docx_grid.pipeline.explain import entry_at, reasons
from docx_grid.server.views import Json
from docx_grid.server.wording import clause, worded
from docx_grid.style.attributes import ENTRY

_COMPARED = 60  # entries of a selection, to tell which attributes vary
_TRACKS = re.compile(r"the (row|column) from (\d+) to (\d+)")
_SCOPES = {"the entry": "entry", "the row": "row", "the column": "column", "the table": "table"}


def selection_of(preview: Preview, grid: Grid, area: Region, at: Point) -> Json:
    """The attributes of the entry at a point, and of its row, its column and the table."""
    check_area(grid, area, "selection")
    check_area(grid, Region.at(*at), "module")
    structure, layout = preview.cascade.structure, preview.scene.layout
    row, span = structure.rows[at[0]], (at[1], at[1] + 1)
    own = {axis: _stated(grid, axis, at[axis]) for axis in Axis}
    attributes = list(_of_entries(preview, grid, area, at))
    stated = {"row": own[Axis.ROWS], "column": own[Axis.COLUMNS], "table": grid.attributes}
    attributes += [
        {"name": name, "value": value, "origin": f"the {scope}", "scope": scope}
        for scope, each in stated.items()
        for name, value in each.items()
        if name not in ENTRY
    ]
    return {
        "attributes": attributes,
        "role": {"found": row.role, "stated": own[Axis.ROWS].get("role"), "reason": row.reason},
        "align": own[Axis.COLUMNS].get("align"),
        "width": layout.widths[at[1]],
        "isHeld": span in stated_widths(grid),
        "headRows": structure.head_rows,
        "isStyled": bool(preview.cascade.style),
    }


def rule_of(preview: Preview, grid: Grid, line: Region) -> Json:
    """The rule at the start of part of a grid line, and where it came from."""
    check_rule(grid, line)
    axis = Axis.ROWS if line.top == line.bottom else Axis.COLUMNS
    edge = edges_of(line, axis)[0]
    if (stroke := preview.scene.strokes.get(edge)) is None:
        return {"attributes": []}
    own = (r for r in grid.rules if r.source is not DIRECT and r.axis is axis)
    style = preview.cascade.style
    origin = f"the style {style[0].name}" if style else "the document"
    origin = "the table" if any(edge in edges_of(r.region, axis) for r in own) else origin
    values = {"weight": f"{stroke.weight:g}pt", "color": stroke.color, "pattern": stroke.pattern}
    return {"attributes": [{"name": k, "value": v, "origin": origin} for k, v in values.items()]}


def constraints_of(preview: Preview, grid: Grid) -> list[Json]:
    """The table's own, which can be removed, and then those of its style and its content."""
    found = [
        {**each._asdict(), "why": worded(each.why).text, "isOwn": each.text in grid.constraints}
        for each in islice(reasons(preview.scene.layout), 200)
    ]
    # The plan that leaves a table as it was binds none.
    shown = {each["text"] for each in found}
    unbound = (text for text in grid.constraints if text not in shown)
    found = [{"text": text, "why": "stated", "isOwn": True} for text in unbound] + found
    return [each | {"clause": clause(each["text"], grid)} for each in found]


def _stated(grid: Grid, axis: Axis, number: int) -> Attributes:
    over = [each for each in grid.ranges if each.axis is axis and each.start <= number < each.end]
    widest_first = sorted(over, key=lambda each: each.start - each.end)
    return {name: value for each in widest_first for name, value in each.attributes.items()}


def _of_entries(preview: Preview, grid: Grid, area: Region, at: Point) -> Iterator[Json]:
    shaded = fills(each for each in grid.backgrounds if each.source is not DIRECT)

    def attributes(point: Point) -> dict[str, Json]:
        entry = entry_at(preview.cascade, preview.scene.layout, point) or {"attributes": []}
        found = {each["name"]: each for each in entry["attributes"]}
        if point in shaded and found.get("background", {}).get("origin") != "the entry":
            found["background"] = {
                "name": "background",
                "value": shaded[point],
                "origin": "shading",
            }
        return found

    inside = (box.region.corner for box in grid.boxes if area.contains(box.region))
    others = list(map(attributes, islice(inside, _COMPARED)))
    for name, each in attributes(at).items():
        varies = any(other.get(name, {}).get("value") != each["value"] for other in others)
        scope = _SCOPES.get(each["origin"].partition(" from ")[0])
        origin = _TRACKS.sub(_tracks_in_words, each["origin"])
        yield {**each, "origin": origin, "scope": scope, "varies": varies}


def _tracks_in_words(found: re.Match[str]) -> str:
    first, last = int(found[2]) + 1, int(found[3])
    return f"the {found[1]}" if first == last else f"{found[1]}s {first} to {last}"

"""Describes the selection for the page, and says why the grid lines fall where they do."""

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
    """Describe the attributes of the entry at a point, and of its row, its column and the table."""
    check_area(grid, area, "selection")
    check_area(grid, Region.at(*at), "module")
    structure, layout = preview.cascade.structure, preview.scene.layout
    row, span = structure.rows[at[0]], (at[1], at[1] + 1)
    own = {axis: _stated(grid, axis, at[axis]) for axis in Axis}
    attributes = list(_of_entries(preview, grid, area, at))
    stated = {"row": own[Axis.ROWS], "column": own[Axis.COLUMNS], "table": grid.attributes}
    attributes += [
        {"name": name, "value": value, "origin": f"the {scope}", "scope": scope}
        for scope, given in stated.items()
        for name, value in given.items()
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
    """Describe the rule at the start of a stretch of grid line, and where it came from."""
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
    """List the table's own constraints, which can be removed, then its style's and content's."""
    found = [
        {
            **reason._asdict(),
            "why": worded(reason.why).text,
            "isOwn": reason.text in grid.constraints,
        }
        for reason in islice(reasons(preview.scene.layout), 200)
    ]
    # The plan that leaves a table as it was binds none.
    shown = {constraint["text"] for constraint in found}
    unbound = (text for text in grid.constraints if text not in shown)
    found = [{"text": text, "why": "stated", "isOwn": True} for text in unbound] + found
    return [constraint | {"clause": clause(constraint["text"], grid)} for constraint in found]


def _stated(grid: Grid, axis: Axis, number: int) -> Attributes:
    over = [
        range_
        for range_ in grid.ranges
        if range_.axis is axis and range_.start <= number < range_.end
    ]
    widest_first = sorted(over, key=lambda range_: range_.start - range_.end)
    return {name: value for range_ in widest_first for name, value in range_.attributes.items()}


def _of_entries(preview: Preview, grid: Grid, area: Region, at: Point) -> Iterator[Json]:
    shaded = fills(background for background in grid.backgrounds if background.source is not DIRECT)

    def attributes(point: Point) -> dict[str, Json]:
        entry = entry_at(preview.cascade, preview.scene.layout, point) or {"attributes": []}
        found = {attribute["name"]: attribute for attribute in entry["attributes"]}
        if point in shaded and found.get("background", {}).get("origin") != "the entry":
            found["background"] = {
                "name": "background",
                "value": shaded[point],
                "origin": "shading",
            }
        return found

    inside = (box.region.corner for box in grid.boxes if area.contains(box.region))
    others = list(map(attributes, islice(inside, _COMPARED)))
    for name, attribute in attributes(at).items():
        varies = any(other.get(name, {}).get("value") != attribute["value"] for other in others)
        scope = _SCOPES.get(attribute["origin"].partition(" from ")[0])
        origin = _TRACKS.sub(_tracks_in_words, attribute["origin"])
        yield {**attribute, "origin": origin, "scope": scope, "varies": varies}


def _tracks_in_words(found: re.Match[str]) -> str:
    first, last = int(found[2]) + 1, int(found[3])
    return f"the {found[1]}" if first == last else f"{found[1]}s {first} to {last}"

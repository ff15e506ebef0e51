"""Edits how a selected area looks: its rules, shading, attributes and widths."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from docx_grid.editor.areas import AreaEditor
from docx_grid.editor.editor import attribute_changes
from docx_grid.errors import GridError
from docx_grid.grid import decorate
from docx_grid.grid.model import Grid, Rule, check_area, check_span
from docx_grid.grid.region import Axis, Region, Span
from docx_grid.style import attributes as words
from docx_grid.units import parse_length

Side = Literal["top", "left", "bottom", "right", "rows", "columns"]  # the last two lie inside
Scope = Literal["entry", "row", "column", "table"]
_WIDTH = re.compile(r"C(\d+|n) - C(\d+) = [\d.]+ ?[a-z%]*")


class LookEditor(AreaEditor):
    """An `AreaEditor` that also sets the rules, shading, roles and widths of a selection."""

    def rule(self, area: Region, sides: Collection[Side], stroke: dict[str, object]) -> None:
        """Draw rules along sides of an area, which may be a single line. A weight of 0 erases."""
        grid, drawn = self.grid, words.stroke_of(stroke)
        if not grid.region.contains(area):
            raise GridError(f"the selection {area} is not in the grid.")
        for line in (line for side in sides for line in _lines_of(area, side)):
            grid = decorate.add_rule(decorate.remove_rules(grid, line), Rule(line, drawn))
        self._history.push(grid)

    def shade(self, area: Region, color: str | None) -> None:
        """Shade an area in a color. None takes the shading away, even a style's."""
        start, end = area.corner, (area.bottom, area.right)
        shaded = () if color else {region for region, _ in self._history.preview.scene.fills}
        self.remove_backgrounds(start, end)
        self._set_on_entries(area, {"background": None})
        if color:
            self.add_background(start, end, color)
        else:
            self._set_on_entries(area, {"background": "none"}, shaded)

    def set_attribute(self, scope: Scope, area: Region, name: str, value: str | None) -> None:
        """Set an attribute on each entry, row or column of an area, or on the table.

        None takes it away.
        """
        check_area(self.grid, area, "selection")
        if scope == "table":
            self.set_table_attributes(**{name: value})
        elif scope == "entry":
            self._set_on_entries(area, attribute_changes({name: value}, words.ENTRY))
        else:
            axis = Axis.ROWS if scope == "row" else Axis.COLUMNS
            changes = attribute_changes({name: value}, words.COLUMN if axis else words.ROW)
            self._history.push(decorate.set_tracks(self.grid, axis, area.span(axis), changes))

    def set_role(self, area: Region, role: str | None) -> None:
        """Set the role of an area's rows, and adjust any `head-rows` that would overrule it."""
        if "head-rows" in self.grid.attributes:
            count = int(self.grid.attributes["head-rows"])
            is_headed = role in ("head", "title")
            count = max(count, area.bottom) if is_headed else min(count, area.top)
            self.set_table_attributes(head_rows=count if role else None)
        self.set_attribute("row", area, "role", role)

    def set_head_rows(self, count: int) -> None:
        """Set the number of head rows, and remove the stated roles that say otherwise."""
        for range_ in self.grid.ranges:
            role = range_.attributes.get("role") if range_.axis is Axis.ROWS else None
            if role == "head" or (role not in (None, "title") and range_.start < count):
                self.set_row_attributes(range_.start, range_.end, role=None)
        self.set_table_attributes(head_rows=min(count, self.rows))

    def set_width(self, span: Span, width: str | None) -> None:
        """Fix the width between two column lines, in place of any earlier one. None frees it."""
        check_span(self.grid, Axis.COLUMNS, *span)
        if text := stated_widths(self.grid).get(span):
            self.remove_constraint(text)
        if width:
            end = "n" if span == (0, self.columns) else span[1]
            self.add_constraint(f"C{end} - C{span[0]} = {parse_length(width, percent=True)}")

    def columns_in(self, span: Span) -> list[Span]:
        """Return the columns between two lines, less any lines that no entry has for an edge."""
        check_span(self.grid, Axis.COLUMNS, *span)
        edges = {line for box in self.grid.boxes for line in box.region.span(Axis.COLUMNS)}
        return list(pairwise(sorted({n for n in edges if span[0] <= n <= span[1]} | set(span))))

    def equalize(self, span: Span) -> None:
        """Make the columns in a span equally wide. Of their fixed widths, only the first stays."""
        columns = self.columns_in(span)
        if len(columns) < 2:
            raise GridError("select two or more columns to make them equal.")
        for column in [column for column in columns if column in stated_widths(self.grid)][1:]:
            self.set_width(column, None)
        self.add_constraint(" = ".join(f"C{end} - C{start}" for start, end in columns))

    def _set_on_entries(
        self, area: Region, changes: decorate.Changes, only: Collection[Region] | None = None
    ) -> None:
        self._change_boxes(
            {
                index: replace(box, attributes=decorate.with_changes(box.attributes, changes))
                for index, box in self._boxes_in(area).items()
                if only is None or box.region in only
            }
        )


def stated_widths(grid: Grid) -> dict[Span, str]:
    """Return the constraints that fix the width between two column lines, by those lines."""
    found = filter(None, map(_WIDTH.fullmatch, grid.constraints))
    return {(int(m[2]), grid.columns if m[1] == "n" else int(m[1])): m[0] for m in found}


def _lines_of(area: Region, side: Side) -> list[Region]:
    axis = Axis.ROWS if side in ("top", "bottom", "rows") else Axis.COLUMNS
    start, end = area.span(axis)
    numbers = {"top": [start], "left": [start], "bottom": [end], "right": [end]}
    return [area.with_span(axis, (n, n)) for n in numbers.get(side, range(start + 1, end))]

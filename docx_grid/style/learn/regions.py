"""Learns the looks of a table's regions: fills, bands, type and margins."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from docx_grid.style.colors import is_light
from docx_grid.style.learn.alignment import alignments
from docx_grid.style.learn.cells import (
    MOST,
    UNSTATED,
    ExampleCell,
    Look,
    cells_of,
    differences,
    points,
    share,
)
from docx_grid.style.learn.example import Example, usual

_REGIONS = {"group": "groups", "total": "totals", "head": "head", "title": "title", "note": "notes"}
_EMPHASIS = ("background", "weight", "slant")  # the body does not pass these on to head and foot
_PAINT_AND_TYPE = (*UNSTATED, "font", "east-asian-font", "size")
_LOW, _TALL = 12.0, 36.0  # a line fills a lower row, and a taller one is so for what it holds


class RegionLearner:
    """Learns the attributes of each region of a style sheet from an example table.

    It goes from the weakest region to the strongest, and states what each would get wrong.
    """

    def __init__(self, example: Example, gaps: Mapping[int, float]) -> None:
        self._example, self._structure = example, example.structure
        self._cells = cells_of(example, gaps)
        self._body = self._with_role("body") or self._cells
        self.regions: dict[str, Look] = {"table": {}}
        self._learn_body()
        self._learn_columns()
        for role in _REGIONS:
            self._learn_rows(role)
        for name, look in alignments(self._structure, self._with_role("head"), self._body).items():
            self._state(name, look)
        self._state("table", {"group-indent": self._group_indent()})
        self._fill_in()

    def _with_role(self, role: str) -> list[ExampleCell]:
        return [cell for cell in self._cells if cell.role == role]

    def _is_in_stub(self, cell: ExampleCell) -> bool:
        return cell.entry.region.right <= self._structure.stub_end

    def _is_number(self, cell: ExampleCell) -> bool:
        return self._structure.column_of(cell.entry.region.columns) in self._structure.numeric

    def _state(self, region: str, look: Look, cells: Iterable[ExampleCell] = ()) -> None:
        self.regions.setdefault(region, {}).update(look)
        for cell in cells:
            cell.given.update(look)

    def _learn_body(self) -> None:
        structure = self._structure
        data = [cell for cell in self._body if not self._is_in_stub(cell)] or self._body
        # Where the body is empty, only the rest shows the type.
        look = _without(differences(self._cells), *UNSTATED) | differences(data)
        words = [cell for cell in self._body if not self._is_number(cell)] or data
        look = _without(look, "valign") | _only(differences(words), "valign")
        self._state("table", _without(look, *_EMPHASIS), self._cells)
        if is_light(look.get("color", "#000000")):  # which needs its fill in head and foot too
            self._state("table", _only(look, "background"), self._cells)
        inside = [c for c in self._cells if structure.head_rows <= c.row < structure.foot_start]
        if bands := self._bands(data):
            look.pop("background", None)
        self._state("body", _only(look, *_EMPHASIS) | self._height(self._body), inside)
        for parity, fill in bands.items():
            rows = {row for row, place in structure.bands.items() if place % 2 == parity}
            cells = (cell for cell in inside if cell.row in rows)
            self._state("odd-rows" if parity else "even-rows", {"background": fill}, cells)

    def _bands(self, data: Sequence[ExampleCell]) -> dict[int, str]:
        """Return the fills of odd (1) and even (0) rows, if they alternate by no Word style."""
        if share(data, lambda cell: cell.fill == cell.given["background"]) > 0.9:
            return {}
        # An author's bands may start afresh in each group, as ours do, or run on through them.
        start = self._structure.head_rows - 1
        for places in (self._structure.bands, {cell.row: cell.row - start for cell in data}):
            halves = {n: [c for c in data if places.get(c.row, 0) % 2 == n] for n in (1, 0)}
            fills = {n: fill for n, half in halves.items() if (fill := _shared_fill(half))}
            if len(set(fills.values())) == 2:
                wrong = (n for n in fills for c in halves[n] if c.given["background"] != fills[n])
                return {n: fills[n] for n in wrong}
        return {}

    def _learn_columns(self) -> None:
        """Learn the looks of the stub and of the columns of numbers.

        Neither learns margins: those of the stub may nest its labels.
        """
        below = [c for c in self._cells if c.row >= self._structure.head_rows and c.role != "note"]
        look = _only(differences(list(filter(self._is_in_stub, self._body))), *_PAINT_AND_TYPE)
        if "background" in look and self.regions.keys() & {"odd-rows", "even-rows"}:
            self._state("table", {"precedence": "column"})
        self._state("stub", look, filter(self._is_in_stub, below))
        look = _only(differences(list(filter(self._is_number, self._body))), "valign")
        self._state("numbers", look, filter(self._is_number, below))

    def _learn_rows(self, role: str) -> None:
        if not (cells := self._with_role(role)):
            return
        spanning = [cell for cell in cells if cell.entry.region in self._structure.spanning_heads]
        # The upper rows of a head are spaced for the rules under their spanning headings.
        lowest = [c for c in cells if c.row == self._structure.head_rows - 1]
        shown = lowest if role == "head" else [c for c in cells if c.entry.text or role == "total"]
        shown = [c for c in shown if not c.format.turn] or shown or cells  # turned type is cramped
        look = differences(shown)
        if role == "total":  # whose label and figures stand as those above them do
            look.pop("valign", None)
        # Stated even where a Word style gives it, since the author's weight would otherwise stay.
        weight = usual(cell.seen["weight"] for cell in shown if "weight" in cell.seen)
        look |= {"weight": weight} if weight == "bold" or (weight and role == "head") else {}
        self._state(_REGIONS[role], look | self._height(shown), cells)
        look = _only(differences(spanning), *_PAINT_AND_TYPE, "bearoff-bottom")
        self._state("spanning-heads", look, spanning)

    def _height(self, cells: Sequence[ExampleCell]) -> Look:
        heights = [self._example.table.rows[n].height for n in sorted({c.row for c in cells})]
        height = usual(heights) or 0.0
        is_usual = heights.count(height) >= MOST * len(heights)
        return {"min-height": points(height)} if is_usual and _LOW <= height <= _TALL else {}

    def _group_indent(self) -> str:
        """Return how far most rows under a group's label are indented from it."""
        steps, start = [], None
        for cell in (c for c in self._cells if c.entry.text and not c.entry.region.left):
            indent = replace(cell.entry, cell=cell.format).indent  # as it looks now
            if cell.role == "group":
                start = indent
            elif cell.role == "body" and start is not None:
                steps.append(max(indent - start, 0.0))
        return points(usual(steps) or 0.0) if steps else "1em"

    def _fill_in(self) -> None:
        """Give the regions that the example lacks the looks that its other regions suggest."""
        regions, roles = self.regions, {cell.role for cell in self._cells}
        if "head" not in roles and not self._example.word_style:
            regions["head"] = {"weight": "bold"}
        for role in ("group", "total"):
            if role not in roles and regions.get("head", {}).get("weight") == "bold":
                regions[_REGIONS[role]] = {"weight": "bold"}
        if "note" not in roles and "size" in regions["table"]:
            size = float(regions["table"]["size"].removesuffix("pt"))
            size = self._example.note_size or max(size - 1, min(size, 8))
            regions["notes"] = {"size": points(min(max(size, 1), 400))}


def _only(look: Look, *names: str) -> Look:
    return {name: value for name, value in look.items() if name in names}


def _without(look: Look, *names: str) -> Look:
    return {name: value for name, value in look.items() if name not in names}


def _shared_fill(cells: Sequence[ExampleCell]) -> str | None:
    fill = usual(cell.fill for cell in cells)
    return fill if share(cells, lambda cell: cell.fill == fill) >= 0.75 else None

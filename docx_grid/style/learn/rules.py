"""Learns a table's rules by their roles, and the room that its rows keep from them."""

from collections.abc import Iterable, Mapping, Sequence

from docx_grid.content.cell import CellFormat
from docx_grid.grid.model import Stroke
from docx_grid.grid.paint import SIDES, Edge, collapsed_borders, edges_of
from docx_grid.grid.region import Axis, Region
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.learn.example import Example, usual
from docx_grid.style.sheet import LINES
from docx_grid.style.values import SheetRule, rounded_length

NO_RULE = Stroke(0.0)
# The rule that a line has, unless it is given one of its own.
_GENERAL = {
    **dict.fromkeys(("above-groups", "between-blocks", "above-totals"), "between-rows"),
    "after-stub": "between-columns",
}
_WITH_GAPS = ("top", "below-head", "between-blocks", "above-totals", "bottom")


class RuleLearner:
    """Learns the rules (borders) of a style sheet from an example table.

    `rules` is for the sheet. `gaps` has the room beside each row line that has any.
    """

    def __init__(self, example: Example) -> None:
        self._table, self._structure = example.table, example.structure
        self._cells = list(zip(example.table.regions, example.table.cells, strict=True))
        self._sides = {
            e for region, _ in self._cells for n in range(4) for e in edges_of(region, n)
        }
        drawn = _drawn(self._cells)
        self._lines = _lines(self._structure, self._end(drawn))
        seen = self._strokes(drawn)
        gaps = {name: self._gap(name) for name in _WITH_GAPS if seen.get(name, NO_RULE).weight}
        self.gaps = {line: gap for name, gap in gaps.items() for line in self._lines[name]}
        rules = {name: SheetRule(stroke, gaps.get(name, 0.0)) for name, stroke in seen.items()}
        underrule = self._underrule()
        if styled := example.word_styled:
            given = collapsed_borders((r, styled.borders[r.corner]) for r, _ in self._cells)
            if seen == self._strokes(given) and not underrule:
                self.rules, self.gaps = dict[str, SheetRule](), {}
                return
        rules |= {"under-spanning-heads": underrule} if underrule else {}
        self.rules = _needed(self._completed(rules), hides_others=bool(styled))

    def _end(self, drawn: Mapping[Edge, Stroke]) -> int:
        """Return the grid line of the bottom rule: above the notes, unless rules enclose them."""
        rows, start = len(self._table.rows), self._structure.notes_start
        return rows if (Axis.COLUMNS, 0, rows - 1) in drawn else start

    def _strokes(self, drawn: Mapping[Edge, Stroke]) -> dict[str, Stroke]:
        """Return the usual stroke of each kind of line that the table has."""
        edges = {name: list(self._edges(name)) for name in self._lines}
        under = {e for head in self._structure.spanning_heads for e in edges_of(head, 2)}
        edges["under-spanning-heads"] = sorted(under & self._sides)
        edges["within-head"] = [edge for edge in edges["within-head"] if edge not in under]
        found = {}
        for name, along in edges.items():
            strokes = [drawn[edge].rounded for edge in along if edge in drawn]
            # A rule over totals may run under the figures alone.
            least = len(along) / (3 if name == "above-totals" else 2)
            if along:
                found[name] = usual(strokes if len(strokes) >= least else ()) or NO_RULE
        return found

    def _edges(self, name: str) -> Iterable[Edge]:
        structure = self._structure
        if name not in ("sides", "after-stub", "between-columns"):
            axis, across = Axis.ROWS, list(range(self._table.columns))
        else:
            axis, across = Axis.COLUMNS, structure.rows_of("body") or [0]
        edges = ((axis, line, n) for line in self._lines[name] for n in across)
        return (edge for edge in edges if edge in self._sides)

    def _gap(self, name: str) -> float:
        """Return how much more margin the rows on both sides of a rule keep than body rows do."""
        rows, found = self._structure.rows, []
        for side in (0, 2):
            ends = [
                (r[side], r.top, cell.margins[side])
                for r, cell in self._cells
                if r.bottom == r.top + 1
            ]
            body = [margin for _, row, margin in ends if rows[row].role == "body"]
            beside = usual(margin for line, _, margin in ends if line in self._lines[name])
            if body and beside is not None:
                found.append(beside - min(body))
        return max(rounded_length(min(found, default=0.0)), 0.0)

    def _underrule(self) -> SheetRule | None:
        """Return the rule under a spanning head that is drawn as its paragraph's border."""
        heads = self._structure.spanning_heads
        for setting in (cell.paragraphs[-1].setting for r, cell in self._cells if r in heads):
            if setting.underrule:
                breadth, color = setting.underrule
                return SheetRule(Stroke(min(breadth, 12), color), max(setting.borders - breadth, 0))
        return None

    def _completed(self, rules: dict[str, SheetRule]) -> dict[str, SheetRule]:
        """Return the rules, with those that the example lacks drawn as its others suggest."""
        none = SheetRule(NO_RULE, 0.0)
        rules.setdefault("between-columns", rules.get("after-stub", none))
        below = rules.get("below-head", none)
        has_verticals = rules["between-columns"].stroke.weight
        between = rules.setdefault("between-rows", below if has_verticals else none)
        below = rules.setdefault("below-head", between)
        under = rules.get("under-spanning-heads")
        if between.stroke.weight:
            rules.setdefault("within-head", between)
        if under and under.stroke.weight and not under.gap:  # it was the border of a cell
            if rules.get("within-head", none).stroke.weight:
                del rules["under-spanning-heads"]
            else:
                rules["under-spanning-heads"] = under._replace(gap=2.0)
        elif not under and not between.stroke.weight and below.stroke.weight:
            rules["under-spanning-heads"] = SheetRule(Stroke(0.5, below.stroke.color), 2.0)
        bottom, top = rules["bottom"], rules["top"]
        ends_in_total = self._structure.rows[self._lines["bottom"][0] - 1].role == "total"
        if ends_in_total and bottom.stroke.pattern == "double" != top.stroke.pattern:
            rules["below-totals"], rules["bottom"] = bottom, top if top.stroke.weight else below
        return rules


def _drawn(cells: Sequence[tuple[Region, CellFormat]]) -> dict[Edge, Stroke]:
    """Return the stroke on each cell edge that has a border.

    A cell's own border counts though its neighbour has none, as in a table from Excel.
    """

    def own(cell: CellFormat) -> list[Stroke | None]:
        pairs = zip(SIDES, cell.borders, strict=True)
        return [b if b and b.weight and f"border_{n}" in cell.direct else None for n, b in pairs]

    stated = collapsed_borders((region, own(cell)) for region, cell in cells)
    return stated | collapsed_borders((region, cell.borders) for region, cell in cells)


def _needed(rules: Mapping[str, SheetRule], hides_others: bool) -> dict[str, SheetRule]:
    """Return the rules that a sheet must name.

    Over a Word style's borders, it names the absent ones too.
    """
    found: dict[str, SheetRule] = {}
    for name in (name for name in LINES if name in rules):
        stroke = rules[name].stroke
        if name in _GENERAL:
            is_needed = stroke != rules[_GENERAL[name]].stroke
            is_needed &= bool(stroke.weight) or name != "between-blocks"
        else:
            is_needed = bool(stroke.weight) or (hides_others and name != "under-spanning-heads")
        found |= {name: rules[name]} if is_needed else {}
    if hides_others:
        found.setdefault("within-head", SheetRule(NO_RULE, 0.0))
    return found


def _lines(structure: LogicalTable, end: int) -> dict[str, list[int]]:
    """Sort the grid lines by the one role that decides each line's rule."""
    rows, start, head = structure.rows, structure.head_start, structure.head_rows
    lines: dict[str, list[int]] = {name: [] for name in LINES[:-2]}
    for n in range(start + 1, end):
        if n <= head:
            lines["below-head" if n == head else "within-head"].append(n)
        elif rows[n].role in ("total", "group"):
            lines[f"above-{rows[n].role}s"].append(n)
        elif rows[n].role != "spacer" and rows[n - 1].role not in ("spacer", "group", "total"):
            lines["between-blocks" if rows[n].divider == "rule" else "between-rows"].append(n)
    for _, line in structure.columns[:-1]:
        if not {line - 1, line} & structure.column_roles.keys():
            lines["after-stub" if line == structure.stub_end else "between-columns"].append(line)
    return lines | {"top": [start], "bottom": [end], "sides": [0, structure.columns[-1][1]]}

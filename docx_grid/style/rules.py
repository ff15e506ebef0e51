"""Works out where a table's rules fall, and the room that its rows keep from them."""

from collections.abc import Iterator, Sequence

from docx_grid.content.cell import Borders
from docx_grid.grid.lines import runs_of
from docx_grid.grid.model import Stroke
from docx_grid.grid.paint import edges_of
from docx_grid.grid.region import Axis, Point, Region
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.attributes import SHEET_RULE, values
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.guides import guided_lines
from docx_grid.style.sheet import LINES, Style
from docx_grid.style.values import SheetRule, rounded_length
from docx_grid.style.wrapping import wrapping_columns

_NO_RULE = Stroke(0.0)
_BETWEEN_BLOCKS = 4.0  # points of space that part two blocks where no rule does


def sheet_rules(style: Style) -> dict[str, SheetRule]:
    """Return the rules that a style's sheets define, by the name of their grid line."""
    rules = {}
    for name in LINES:
        given = {k: v for sheet in reversed(style) for k, v in sheet.rules.get(name, {}).items()}
        if any(name in sheet.rules for sheet in style):
            found = values(given, SHEET_RULE)
            gap = found.pop("gap").points(em=10) if "gap" in found else 0.0
            rules[name] = SheetRule(Stroke(**found).rounded, gap)
    # Such a rule carries meaning, so a sheet that is silent about it still draws it.
    like = (
        rules[name] for name in ("between-blocks", "above-totals", "below-head") if name in rules
    )
    return rules | {"between-blocks": next(like, SheetRule(Stroke(), 1.0))} if style else rules


class StyleRules:
    """The rules that a style draws on one table, with the table's own rules over them.

    `above` and `below` are the extra room of each row; `spacers` the height of each spacer row;
    and `over_figures` the row lines whose rule leaves out the stub.
    """

    def __init__(self, cascade: StyleCascade) -> None:
        named, structure = sheet_rules(cascade.style), cascade.structure
        drawn = {name for name, rule in named.items() if rule.stroke.weight}
        end = structure.notes_start
        while "sides" in drawn and {row.role for row in structure.rows[end:]} - {"spacer"}:
            end += 1  # notes stand under a table's bottom rule, unless its sides enclose them
        self._ruled_rows = range(structure.head_start, end)
        self.lines: tuple[dict[int, Stroke], ...] = ({}, {})  # for each axis, by grid line
        gaps: dict[int, float] = {}
        places = _lines(cascade, end)
        if cascade.word:  # whose borders would part a sign from its figure
            joined = set(range(1, cascade.grid.columns)).difference(places["between-columns"][1])
            self.lines[1].update(dict.fromkeys(joined, _NO_RULE))
        for name, (axis, lines) in places.items():
            if name in named:
                self.lines[axis].update(dict.fromkeys(lines, named[name].stroke))
                gaps.update(dict.fromkeys(() if axis else lines, named[name].gap))
        self.is_open = "between-rows" not in drawn  # so that space alone can group the rows
        self._word, self._names_sides = cascade.word, "sides" in named
        if cascade.word and "between-rows" not in named:
            self.is_open = cascade.word.is_open
        self._find_room(cascade, gaps)
        is_plain = self.is_open and not cascade.word and "above-totals" in drawn
        totals = structure.totals_of_figures if is_plain else frozenset()
        self.over_figures = {n for n in totals if any(e.is_amount for e in structure.shown[n][1:])}
        self._labels_end = _labels_end(structure)
        own = cascade.grid.rules
        self._own = {
            e: rule.stroke.rounded for rule in own for e in edges_of(rule.region, rule.axis)
        }
        # A rule under a spanning head is a paragraph's border: it stops at the bearoffs, so that
        # neighbours stay apart. It lifts the text, so the headings beside it are lifted as far.
        self.underrule = rule = named.get("under-spanning-heads")
        spans = structure.spanning_heads | _spanning_figures(structure)
        self.underlined = spans if "under-spanning-heads" in drawn else frozenset()
        self._spanners: dict[Point, Stroke] = {}  # by row line and column
        if rule and rule.stroke.weight and "within-head" not in drawn and not cascade.word:
            self._spanners = dict.fromkeys(_drawn_spanners(structure), rule.stroke)
        lift = rounded_length(round(rule.gap) + rule.stroke.breadth) if rule else 0.0
        self.lifts = {head.bottom: lift for head in self.underlined}

    def _find_room(self, cascade: StyleCascade, gaps: dict[int, float]) -> None:
        """Work out the extra room above and below each row, and the height of spacer rows.

        A run of spacer rows counts as one line, and shows only where nothing else parts it.
        """
        rows = cascade.structure.rows if cascade.style else []
        self.above, self.below = [0.0] * cascade.grid.rows, [0.0] * cascade.grid.rows
        self.spacers = {n: 1.0 for n, row in enumerate(rows) if row.role == "spacer"}
        gap = cascade.table.row_gap if self.is_open and rows else None
        row_gap = (
            rounded_length(gap.points(10)) if gap and _has_running_text(cascade.structure) else 0.0
        )
        last = -1
        for number in (n for n in range(len(rows) + 1) if n not in self.spacers):
            ruled = [gaps[line] for line in range(last + 1, number + 1) if line in gaps]
            if ruled and last >= 0:
                self.below[last] = max(ruled)
            if number < len(rows):
                is_in_body = last >= cascade.structure.head_rows and rows[number].role != "group"
                if ruled:
                    self.above[number] = max(ruled)
                elif is_in_body and not cascade.structure.gaps.isdisjoint(range(last + 1, number)):
                    is_label = rows[last].role == "group"  # which stays close to its rows
                    rest = _BETWEEN_BLOCKS * (not is_label) - (number - last - 2)
                    self.spacers[number - 1] = max(rest, 1.0)
                elif is_in_body and self.is_open and rows[number].divider == "space":
                    self.above[number] = _BETWEEN_BLOCKS + row_gap
                elif is_in_body and rows[last].role == "body" == rows[number].role:
                    self.above[number] = row_gap
            last = number

    def around(self, region: Region) -> Borders:
        """Return the four borders of a cell, with None for a side that is only partly ruled."""
        rows, columns = self.lines[0], self.lines[1] if region[0] in self._ruled_rows else {}
        if self.over_figures and region.right <= self._labels_end:
            rows = {n: rows[n] for n in region.rows if n in rows and n not in self.over_figures}
        beneath = self._beneath(region)
        if self._spanners:
            kept = ((line, self._spanners.get((line, region.left))) for line in region.rows)
            rows = {line: stroke for line, stroke in kept if stroke} | rows
        whole = tuple((rows, columns)[n % 2].get(region[n], beneath[n]) for n in range(4))
        if not self._own:
            return whole
        sides = ({self._own.get(e, whole[n]) for e in edges_of(region, n)} for n in range(4))
        return tuple(along.pop() if len(along) == 1 else None for along in sides)

    def _beneath(self, region: Region) -> Borders:
        """Return the borders that show where no sheet names a rule: the Word style's, if any."""
        if not self._word or (self._names_sides and region[0] not in self._ruled_rows):
            return (_NO_RULE,) * 4
        return self._word.borders.get(region.corner, (None,) * 4)

    def is_given(self, region: Region, side: int) -> bool:
        """Tell whether the table has a rule of its own on one side of a cell."""
        return any(edge in self._own for edge in edges_of(region, side))


def _has_running_text(structure: LogicalTable) -> bool:
    """Tell whether entries of text take several lines, because they wrap or were typed so."""
    rows = [structure.shown[number] for number in structure.rows_of("body")[:200]]
    broken = sum(any(e.kind == "text" and "\n" in e.text for e in row) for row in rows)
    return broken * 10 > len(rows) or bool(wrapping_columns(structure))


def _labels_end(structure: LogicalTable) -> int:
    """Return the column line at which the first figures start, or their signs."""
    start = min(structure.numeric, default=(structure.stub_end,))[0]
    return start - (structure.column_roles.get(start - 1) == "prefix")


def _spanning_figures(structure: LogicalTable) -> set[Region]:
    """Return the figures that span three columns or more, and would pass for the middle one's."""
    rows = structure.shown
    return {
        entry.region
        for number, row in enumerate(structure.rows[:-1])
        if row.role == "body" and len(rows[number]) + 1 < len(structure.content.spans)
        for entry in rows[number]
        if entry.is_amount and len(structure.content.under(entry.region.columns)) > 2
    }


def _drawn_spanners(structure: LogicalTable) -> Iterator[Point]:
    """Find the rules by which an author showed how far a heading reaches, instead of merging it."""
    underlined = {head.bottom for head in structure.spanning_heads}
    for line in structure.rows_of("head")[1:]:
        above = [e for e in structure.cells[line - 1] if e.region.bottom == line]
        sides = [(e, 2) for e in above] + [(e, 0) for e in structure.cells[line]]
        ruled = {n for e, side in sides if _shows(e.cell.borders[side]) for n in _columns(e)}
        if 0 in ruled or line in underlined:
            continue
        stretches = [range(*run) for run in runs_of(sorted(ruled))]
        if all(_is_spanner(stretch, above, structure.shown[line]) for stretch in stretches):
            yield from ((line, column) for column in ruled)


def _is_spanner(ruled: range, above: Sequence[Entry], below: Sequence[Entry]) -> bool:
    """Tell whether a rule along these columns has one heading over it, and several under it."""
    over, under = (
        sum(bool(e.text) and e.region.left in ruled and e.region.right <= ruled.stop for e in row)
        for row in (above, below)
    )
    return over == 1 < under


def _shows(rule: Stroke | None) -> bool:
    return bool(rule and rule.is_visible)


def _columns(entry: Entry) -> range:
    return range(entry.region.left, entry.region.right)


def _below_merges(structure: LogicalTable, line: int, end: int) -> int:
    """Move a row line down past the rows that show only entries merged down from above."""
    above = (entry for row in structure.shown[:line] for entry in row)
    reach = min(max((entry.region.bottom for entry in above), default=0), end - 1)
    while line < reach and not structure.shown[line]:
        line += 1
    return line


def _lines(cascade: StyleCascade, end: int) -> dict[str, tuple[Axis, list[int]]]:
    """Return the grid lines that each rule of a sheet falls on, given the bottom rule's line."""
    columns, structure = cascade.grid.columns, cascade.structure
    start, head, totals = structure.head_start, structure.head_rows, structure.rows_of("total")
    start, head = _below_merges(structure, start, end), _below_merges(structure, head, end)
    shown = [n for n in range(start + 1, end) if structure.rows[n].role != "spacer"]
    blocks = [n for n in shown if structure.rows[n].divider == "rule"]
    blocks = [n for n in blocks if not (cascade.word and n in cascade.word.ruled_totals)]
    roles = structure.column_roles
    # A sign stays with its figure, and a spacer with the column before it.
    parted = [
        n for n in range(1, columns) if roles.get(n, "prefix") == "prefix" != roles.get(n - 1)
    ]
    lines = {
        "row-guides": (Axis.ROWS, guided_lines(structure) if cascade.style else []),
        "between-rows": (Axis.ROWS, [n for n in shown if n > head]),
        "between-columns": (Axis.COLUMNS, parted),
        "after-stub": (Axis.COLUMNS, [n for n in [structure.stub_end] if 0 < n < columns]),
        "sides": (Axis.COLUMNS, [0, columns]),
        "above-groups": (Axis.ROWS, structure.rows_of("group")),
        "between-blocks": (Axis.ROWS, blocks),
        "above-totals": (Axis.ROWS, totals),
        "within-head": (Axis.ROWS, [n for n in shown if n < head]),
        "below-head": (Axis.ROWS, [head] * (start < head < cascade.grid.rows)),
        "top": (Axis.ROWS, [start]),
        "bottom": (Axis.ROWS, [end]),
        "below-totals": (Axis.ROWS, [n + 1 for n in totals[-1:] if n >= structure.foot_start]),
    }
    return {name: lines[name] for name in LINES if name in lines}

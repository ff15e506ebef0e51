"""Compares a plan with its input, to find what a reader could see before and no longer can.

It goes by where things stand on the page, and not by the structure that was found, so that it
also catches what follows from a wrong guess.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from statistics import median_low
from typing import NamedTuple

from docx_grid.content.table import FormattedTable
from docx_grid.content.text import Text
from docx_grid.layout.result import Layout
from docx_grid.structure.edges import Edges
from docx_grid.structure.logical import LogicalTable

_ROWS = 300  # that are compared; a longer table was not made by hand
_LEVEL = 0.35  # of a line's height, by which two baselines may differ and still look level
_WIDER_GAP = 1.5  # points by which a space must pass the usual one to part two rows
_MANY_COLUMNS = 10  # from which the eye needs help to count them
_SLIVER, _BOX = 8.0, 40.0  # points, between which an empty column is one of boxes to mark
_SHORT = 40  # characters, up to which a line is a value and not running text


class Loss(NamedTuple):
    """Something that the input showed, and the plan would not."""

    text: str  # as a clause: "the lines of row 3 would no longer be level"
    advice: str
    is_misread: bool = False  # so that even new widths would be a guess


class _Paragraph(NamedTuple):
    """The vertical position of one paragraph of a cell, or of one line that its author broke."""

    text: str
    first: float  # baseline, from the top of its row
    last: float
    pitch: float

    def is_beside(self, label: "_Paragraph") -> bool:
        leeway = _LEVEL * max(self.pitch, label.pitch)
        return label.first - leeway <= self.first <= label.last + leeway


def may_lose(table: FormattedTable, layout: Layout) -> bool:
    """Tell cheaply whether new widths could put stacked lines or ragged cells out of line."""
    return bool(_stacked_rows(layout)) or _is_ragged(table)


def uneven_lines(old: Layout, new: Layout, edges: Edges) -> Iterator[Loss]:
    """Find the rows in which stacked values stood beside their labels, and no longer do."""
    twins = {entry.region.corner: index for index, entry in enumerate(new.problem.entries)}
    for row, cells in _stacked_rows(old).items():
        before = {n: _paragraphs(old, n) for n in cells}
        corners = {n: edges.snapped(old.problem.entries[n].region).corner for n in cells}
        after = {n: _paragraphs(new, twins[at]) for n, at in corners.items() if at in twins}
        kept = [n for n in after if len(after[n]) == len(before[n])]
        pairs = ((a, b, _partners(before[a], before[b])) for a, b in permutations(kept, 2))
        if any(
            not after[a][value].is_beside(after[b][label])
            for a, b, partners in pairs
            for value, label in enumerate(partners)
        ):
            text = f"the lines of row {row + 1} would no longer be level"
            yield Loss(text, "Give each line a row of its own")


def _stacked_rows(layout: Layout) -> dict[int, list[int]]:
    """Return, by row, the cells of several paragraphs, in rows that have two or more such."""
    rows: dict[int, list[int]] = defaultdict(list)
    for index, (entry, fit) in enumerate(zip(layout.problem.entries, layout.fits, strict=True)):
        if entry.region[0] >= _ROWS:
            break
        if fit[1] > 1 and isinstance(entry.artwork, Text) and len(entry.artwork.segments) > 1:
            rows[entry.region[0]].append(index)
    return {row: cells for row, cells in rows.items() if len(cells) > 1}


def _paragraphs(layout: Layout, index: int) -> list[_Paragraph]:
    """Place those of a cell's paragraphs that show anything."""
    entry = layout.problem.entries[index]
    if not isinstance(entry.artwork, Text):
        return []
    top = entry.bearoff.top + layout.drop(entry, layout.fits[index])
    return [
        _Paragraph(segment.text.strip(), top + first, top + last, segment.line_height)
        for segment, first, last in entry.artwork.baselines(layout.room(entry))
        if segment.text.strip()
    ]


def _partners(values: Sequence[_Paragraph], labels: Sequence[_Paragraph]) -> list[int]:
    """Give each value the index of the label beside it; or nothing, if that may be by chance."""
    are_short = all(value.first == value.last and len(value.text) <= _SHORT for value in values)
    have_figures = sum(any(map(str.isdigit, value.text)) for value in values) * 2 > len(values)
    if len(values) < 2 or not (are_short and have_figures):
        return []
    beside = [[n for n, label in enumerate(labels) if value.is_beside(label)] for value in values]
    partners = [found[0] for found in beside if found]
    return partners if len(set(partners)) == len(values) else []


def strayed_entries(old: Layout, new: Layout, structure: LogicalTable) -> Iterator[Loss]:
    """Find the entries that stood under a heading, and would stand under none or another."""
    headings = [entry for row in structure.rows_of("head")[-1:] for entry in structure.shown[row]]
    for row in structure.rows_of("body", "total")[:_ROWS] if headings else ():
        for entry in structure.shown[row]:
            left, right = span = entry.region.columns
            overlapping = (h.region.columns for h in headings)
            for heading in (h for h in overlapping if h[0] < right and left < h[1] and h != span):
                if _share(old, span, heading) > 0.8 and _share(new, span, heading) < 0.5:
                    text = f"an entry of row {row + 1} would no longer stand under its heading"
                    yield Loss(text, "Line the edges of its cells up with those of the head")


def _share(layout: Layout, entry: tuple[int, int], heading: tuple[int, int]) -> float:
    """Return how much of an entry's width lies under a heading."""
    (left, right), (start, end) = ([layout.columns[n] for n in span] for span in (entry, heading))
    return (min(right, end) - max(left, start)) / max(right - left, 0.01)


def _is_ragged(table: FormattedTable) -> bool:
    return any(right - left > 1 for _, left, _, right in table.regions[: _ROWS * 10])


def lost_boundaries(
    old: FormattedTable, new: FormattedTable, structure: LogicalTable
) -> Iterator[Loss]:
    """Find the rules that the author drew between two rows of the body, if nothing parts those."""
    rows = structure.rows[:_ROWS]
    shown = [n for n, row in enumerate(rows) if row.role != "spacer"]
    pairs = [
        (above, below)
        for above, below in pairwise(shown)
        if rows[above].role == rows[below].role == "body"
    ]
    if len(pairs) < 3:
        return
    drawn, now = _RowLines(old, len(rows)), _RowLines(new, len(rows))
    usual_rule = median_low(drawn.rule(*pair, may_skip_merges=True) for pair in pairs)
    usual_gap = median_low(now.gap(*pair) for pair in pairs)
    special = [pair for pair in pairs if drawn.rule(*pair) > usual_rule * 1.5]
    for above, below in special if len(special) * 5 < len(pairs) * 2 else ():
        is_spaced = below > above + 1 or now.gap(above, below) > usual_gap + _WIDER_GAP
        if not (now.rule(above, below) or is_spaced or now.fills[above] != now.fills[below]):
            text = f"the rule above row {below + 1} would be lost"
            yield Loss(text, "Put an empty row there")


def lost_column_groups(
    old: FormattedTable, new: FormattedTable, structure: LogicalTable
) -> Iterator[Loss]:
    """Find vertical rules that alone gather many columns into groups, if the plan has none."""
    if old.columns < _MANY_COLUMNS or structure.spanning_heads or structure.column_roles:
        return
    drawn = _ruled_column_lines(old, structure)
    if 1 < len(drawn) < (old.columns - 2) / 2 and not _ruled_column_lines(new, structure):
        text = "the rules that gather its columns into groups would be lost"
        yield Loss(text, "Give each group a heading that spans it")


def lost_boxes(
    old: FormattedTable, new: FormattedTable, structure: LogicalTable, widths: Sequence[float]
) -> Iterator[Loss]:
    """Find a grid of small boxes that are all still to be marked, if the plan does not rule it."""
    marked = {
        column
        for number in structure.rows_of("body")[:_ROWS]
        for entry in structure.cells[number]
        if entry.kind != "empty" or entry.region.corner in structure.fills
        for column in range(*entry.region.columns)
    }
    boxes = {n for n, width in enumerate(widths) if n not in marked and _SLIVER < width < _BOX}
    lines = {n for n in boxes if n - 1 in boxes}
    are_ruled = len(lines) > 2 and lines <= _ruled_column_lines(old, structure)
    if are_ruled and not _ruled_column_lines(new, structure):
        text = "the boxes that are still to be marked would be lost"
        yield Loss(text, "Choose a style that rules its columns, such as grid", is_misread=True)


def wraps_throughout(layout: Layout, structure: LogicalTable) -> bool:
    """Tell whether nearly every row of a body of some length takes more than one line."""
    body = set(structure.rows_of("body")[:_ROWS])
    return len(body) > 4 and len(body & _deep_rows(layout)) * 5 >= len(body) * 4


def wrapped_rows(old: Layout, new: Layout, structure: LogicalTable) -> Iterator[Loss]:
    """Find a table that `wraps_throughout`, though its rows took one line in much the same room."""
    body = set(structure.rows_of("body")[:_ROWS])
    had_one_line = len(body & _deep_rows(old)) * 5 <= len(body)
    if had_one_line and old.width < new.width * 1.1 and new.height > old.height * 1.5:
        yield Loss("nearly all its rows of one line would wrap", "Give it smaller type")


def _deep_rows(layout: Layout) -> set[int]:
    """Return the rows that have an entry of several lines."""
    fitted = zip(layout.problem.entries, layout.fits, strict=True)
    return {entry.region[0] for entry, fit in fitted if fit[1] > 1}


def parted_cells(old: FormattedTable, structure: LogicalTable) -> Iterator[Loss]:
    """Find a column that only a missing rule ties to the next, as in a table made from a PDF.

    It has no heading, so under a style it would seem to go on from the column before it.
    """
    spans, head = structure.content.spans, structure.rows_of("head")
    if len(spans) < 4 or not head or structure.column_roles:
        return
    headings = [entry.region for number in head for entry in structure.shown[number]]
    for left, right in spans[2:-1]:
        if not any(heading.left <= left < heading.right for heading in headings):
            unruled = {start for start, _ in spans[2:]} - _ruled_column_lines(old, structure)
            if unruled == {right}:
                text = f"column {left + 1} would no longer read as a part of the next"
                yield Loss(text, "Merge their cells, or give it a heading", is_misread=True)


def raised_text(old: FormattedTable) -> Iterator[Loss]:
    """Find a table that was made small by raising or lowering its text, which a style keeps so."""
    cells = Counter(old.cells[: _ROWS * 10])
    counts = Counter[bool]()
    for cell, count in cells.items():
        if runs := [run for paragraph in cell.paragraphs for run in paragraph.runs if run.has_text]:
            counts[all(run.is_mark for run in runs)] += count
    if counts[True] > counts[False] * 3:
        text = "its text, nearly all superscript or subscript, would be taken for marks"
        yield Loss(text, "Set it as ordinary text", is_misread=True)


def unsure_reading(structure: LogicalTable) -> Iterator[Loss]:
    """Find a table that may be a form, and whose rows are in doubt too.

    Its author's rules and fills say more than a style that rests on several guesses.
    """
    may_be_layout = any(doubt.other == "layout" for doubt in structure.doubts)
    has_plain_head = len(structure.doubts) == 2 and bool(structure.rows_of("head"))
    is_unsure = may_be_layout and len(structure.doubts) > 1 and not has_plain_head
    if is_unsure and len(structure.content.spans) > 2:
        text = "a style would rest on several guesses about what may be a form"
        yield Loss(text, "If it is a table of data, say so with --set kind=data", is_misread=True)


def _ruled_column_lines(table: FormattedTable, structure: LogicalTable) -> set[int]:
    """Return the inner column lines after the stub that are ruled in most rows of the body."""
    body, ruled = set(structure.rows_of("body")[:_ROWS]), set[tuple[int, int]]()
    for (top, left, _, right), cell in zip(table.regions, table.cells, strict=True):
        for line, rule in (
            ((left, cell.borders[1]), (right, cell.borders[3])) if top in body else ()
        ):
            if rule and rule.is_visible:
                ruled.add((top, line))
    counts = Counter(line for _, line in ruled)
    inner = range(max(structure.stub_end, 1) + 1, table.columns)
    return {line for line in inner if counts[line] * 2 > len(body)}


class _RowLines:
    """The rules right across, margins and fills that separate the first rows of a table."""

    def __init__(self, table: FormattedTable, count: int) -> None:
        self._columns = table.columns
        self._ruled: list[dict[int, float]] = [{} for _ in range(len(table.rows) + 1)]
        self._tops, self._bottoms = [0.0] * len(table.rows), [0.0] * len(table.rows)
        self._merged = Counter[int]()  # for each row line, the columns where cells cross it
        self.fills = [""] * count
        for (top, left, bottom, right), cell in zip(table.regions, table.cells, strict=True):
            if top >= count:
                break
            self._tops[top] = max(self._tops[top], cell.margins.top)
            self._bottoms[bottom - 1] = max(self._bottoms[bottom - 1], cell.margins.bottom)
            self._merged.update(dict.fromkeys(range(top + 1, bottom), right - left))
            self.fills[top] = self.fills[top] or cell.fill
            for line, rule in ((top, cell.borders[0]), (bottom, cell.borders[2])):
                if rule and rule.is_visible:
                    self._ruled[line].update(dict.fromkeys(range(left, right), rule.breadth))

    def rule(self, above: int, below: int, may_skip_merges: bool = False) -> float:
        """Return the breadth of any rule right across, between two rows."""
        lines = ((self._ruled[n], self._merged[n]) for n in range(above + 1, below + 1))
        across = (
            min(ruled.values())
            for ruled, merged in lines
            if ruled and len(ruled) + merged * may_skip_merges == self._columns
        )
        return max(across, default=0.0)

    def gap(self, above: int, below: int) -> float:
        return self._bottoms[above] + self._tops[below]

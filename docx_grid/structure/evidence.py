"""Gathers what a table shows before any style: its entries, and how its author formatted them."""

from collections import Counter
from functools import cache, cached_property

from docx_grid.content.breaking import PADDING
from docx_grid.content.cell import MARKER, CellContent, CellFormat
from docx_grid.content.metrics import RunFormat
from docx_grid.content.table import FormattedTable
from docx_grid.grid.model import Box, Grid
from docx_grid.grid.region import Region
from docx_grid.structure.amounts import kind_of
from docx_grid.structure.edges import edges_of
from docx_grid.structure.entries import Emphasis, Entry, Hints, figures_of

_LEVEL = 10.0  # points of indent, for each empty grid column before a label
_LEGIBLE = 8.0  # points


class Evidence:
    """A table's entries by row, with facts about its rules and type, to read its structure from.

    `entries` has an item for each box. `rows` has those that start in each row and show something,
    and `cells` all that start in it.
    """

    def __init__(self, grid: Grid, table: FormattedTable, hints: Hints) -> None:
        self.grid, self.table, self.hints = grid, table, hints
        self.edges = edges_of(table.regions, table.widths.grid)
        self.entries: list[Entry] = []
        self.cells: list[list[Entry]] = [[] for _ in range(grid.rows)]
        emphasis, kind_of_text = cache(_emphasis_of), cache(kind_of)
        lifted = {cell for cell in set(table.cells) if _has_lifted_text(cell)}
        for box, cell, content in zip(grid.boxes, table.cells, table.contents, strict=True):
            whole = _with_stars(content, cell) if cell in lifted else figures_of(box)
            text = whole.strip()
            is_object = text == "\ufffc" or (box.content and not text and _has_artwork(box))
            kind = "object" if is_object else kind_of_text(text)
            region = self.edges.snapped(box.region)
            is_padded, has_lines = PADDING in whole, "\n" in whole
            entry = Entry(box, region, text, kind, cell, emphasis(cell), is_padded, has_lines)
            self.entries.append(entry)
            self.cells[box.region[0]].append(entry)
        self.rows = [[entry for entry in row if entry.kind != "empty"] for row in self.cells]
        self._find_offsets()

    def _find_offsets(self) -> None:
        """Find the labels indented by grid columns that hold only the start of other labels."""
        firsts = [row[0] for row in self.rows if row]
        if not (end := min((e.region.right for e in firsts if not e.region.left), default=0)):
            return
        for entry in firsts:
            if 0 < entry.region.left < end == entry.region.right:
                entry.offset = _LEVEL * entry.region.left

    @cached_property
    def reach(self) -> list[int]:
        """Return, for each row, the lowest line reached by a visible entry that starts above it."""
        found = [0]
        for row in self.rows:
            found.append(max([found[-1], *[entry.region[2] for entry in row]]))
        return found

    @cached_property
    def usual_format(self) -> RunFormat | None:
        """Return the font and size that most of the table's text has."""
        fonts, sizes = Counter[str](), Counter[float]()
        for cell, count in Counter(self.table.cells).items():
            for run in (
                run for paragraph in cell.paragraphs for run in paragraph.runs if run.has_text
            ):
                fonts[run.format.font] += count * (not run.is_mark)
                sizes[run.format.size] += count * (not run.is_mark)
        return RunFormat(fonts.most_common(1)[0][0], _usual_size(sizes)) if fonts else None

    @property
    def is_ruled(self) -> bool:
        borders = (border for cell in set(self.table.cells) for border in cell.borders)
        return any(border and border.weight for border in borders)

    @property
    def is_ruled_throughout(self) -> bool:
        """Tell whether most rows have a rule between them, so that only a heavier one counts."""
        return self._usual_rule > 0

    def has_rule(self, line: int) -> bool:
        """Tell whether the author set a rule right across a row line, unlike most others."""
        return self._rules[line] > self._usual_rule

    def is_unruled(self, line: int) -> bool:
        """Tell whether no part of a row line has a rule."""
        return not self._borders[0][line]

    def is_ruled_above(self, number: int) -> bool:
        """Tell whether any of a row has a rule above it, unlike most rows."""
        return bool(self._borders[0][number]) and not self.is_ruled_throughout

    def has_rule_above(self, entry: Entry) -> bool:
        ruled = self._borders[0][entry.region.top]
        return not self.is_ruled_throughout and bool(ruled & _bits(entry.region))

    @cached_property
    def _borders(self) -> tuple[list[int], list[float]]:
        """Return, for each row line, its ruled columns as bits, and its broadest border."""
        ruled, broadest = [0] * (self.grid.rows + 1), [0.0] * (self.grid.rows + 1)
        shown = {cell: sides for cell in set(self.table.cells) if (sides := _across(cell))}
        for entry in self.entries if shown else ():
            for side, breadth in shown.get(entry.cell, ()):
                ruled[line := entry.region[side]] |= _bits(entry.region)
                if breadth > broadest[line]:
                    broadest[line] = breadth
        return ruled, broadest

    @cached_property
    def _rules(self) -> list[float]:
        """Return, for each row line, the breadth of a rule under all the columns in use."""
        used = 0
        for entry in (entry for row in self.rows[:100] for entry in row):
            used |= 1 << entry.region.left
        return [
            breadth * (ruled & used == used) for ruled, breadth in zip(*self._borders, strict=True)
        ]

    @cached_property
    def _usual_rule(self) -> float:
        ruled, broadest = self._borders
        lines = [n for n in range(self.grid.rows) if self.rows[n]][1:]
        if len(lines) < 2:  # the rest is still to be filled in
            lines = list(range(1, self.grid.rows))
        # A rule between rows stops at a merged entry, and is none the less the usual one.
        found = [
            broadest[n] * bool(ruled[n]) if self.reach[n] > n else self._rules[n] for n in lines
        ]
        # Where two lines in five lack it, a rule parts entries of several rows each.
        is_usual = len(found) > 1 and found.count(0.0) * 5 < len(found) * 2
        return sorted(found)[(len(found) - 1) // 2] if is_usual else 0.0


def _has_lifted_text(cell: CellFormat) -> bool:
    """Tell whether some of a cell's text is raised by a distance, which the grid does not mark."""
    lifts = {
        bool(run.format.lift)
        for paragraph in cell.paragraphs
        for run in paragraph.runs
        if run.has_text
    }
    return len(lifts) > 1


def _with_stars(content: CellContent, cell: CellFormat) -> str:
    blocks = (block for block in content if isinstance(block, tuple))
    return "\n".join(
        "".join(
            "\ufffc" if callable(text) else "*" * len(text) if paragraph.runs[run].is_mark else text
            for run, text in pieces
            if run != MARKER
        )
        for pieces, paragraph in zip(blocks, cell.paragraphs, strict=False)
    )


def _has_artwork(box: Box) -> bool:
    return any(node.artwork_class != "Text" for node in box.content)


def _emphasis_of(cell: CellFormat) -> Emphasis:
    runs = (run for paragraph in cell.paragraphs for run in paragraph.runs if run.has_text)
    formats = [run.format for run in runs if not run.is_mark]
    bold, italic = ([getattr(format, name) for format in formats] for name in ("bold", "italic"))
    fill = "" if cell.fill == "#ffffff" else cell.fill
    return Emphasis(bool(bold) and all(bold), bool(italic) and all(italic), fill)


def _across(cell: CellFormat) -> list[tuple[int, float]]:
    """Return the rules that show at a cell's top and bottom, each with its breadth."""
    borders = ((side, cell.borders[side]) for side in (0, 2))
    found = [(n, b.breadth) for n, b in borders if b and b.is_visible]
    last = cell.paragraphs[-1]
    rule = last.setting.underrule if last.is_only_a_rule else None
    return [*found, (2, rule[0])] if rule else found


def _bits(region: Region) -> int:
    return (1 << region[3]) - (1 << region[1])


def _usual_size(sizes: Counter[float]) -> float:
    """Return the commonest size; or if that is tiny, any larger one that a quarter of runs have."""
    commonest = sizes.most_common(1)[0][0]
    common = (size for size, count in sizes.items() if count * 4 >= sizes.total())
    return max(common, default=commonest) if commonest < _LEGIBLE else commonest

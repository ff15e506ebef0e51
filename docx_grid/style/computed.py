"""Styles a table, giving every cell and row its final formatting."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from docx_grid.content.cell import Borders, CellFormat
from docx_grid.content.table import FormattedTable
from docx_grid.grid.paint import SIDES, fills
from docx_grid.grid.region import Axis, Region
from docx_grid.structure.entries import Entry
from docx_grid.style.aligning import Aligner
from docx_grid.style.attributes import HEADINGS
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.decoration import Decoration
from docx_grid.style.entry_overrides import EntryOverrides, is_name
from docx_grid.style.indents import Indents
from docx_grid.style.restyle import restyled
from docx_grid.style.row_formats import row_formats
from docx_grid.style.rules import StyleRules
from docx_grid.style.run_on import as_seen
from docx_grid.style.stacks import without_stray_height
from docx_grid.style.values import FULL_SIZE, SETS, CellStyle, Shrink, rounded_length
from docx_grid.style.wrapping import is_east_asian

_FIGURE = 0.45  # ems; the usual width of a character in an amount
_FIELDS = frozenset(CellStyle._fields)
_EAST_ASIAN_LINE = 1.4  # ems
_FAINT = 5.0  # points of indent
_LONGEST_LABEL = 240  # characters; a stub with a longer entry is prose, and does not hang
_SENTENCE = 60  # characters; so is one of only longer entries, in a table without figures


class ComputedTable(NamedTuple):
    """A styled table, with the resolved style of each of its cells.

    Equal styles are mostly the same object.
    """

    table: FormattedTable
    styles: list[CellStyle]


class TableStyler:
    """Applies a style to one table, over the formatting in `base`.

    Cells that must come out alike are found once, and one of them is styled for all.
    """

    def __init__(
        self,
        cascade: StyleCascade,
        base: FormattedTable,
        em: float,
        can_merge: Callable[[Entry], bool],
    ) -> None:
        self._cascade, self._structure, self._em = cascade, cascade.structure, em
        self._rules, self._aligner = StyleRules(cascade), Aligner(cascade)
        self._overrides = EntryOverrides(self._structure)
        self._decoration = Decoration(self._structure, base.cells, bool(cascade.word))
        self._indents = Indents(self._structure)
        self._shaded = fills(cascade.grid.backgrounds)
        self._roles = self._structure.column_roles if cascade.style else {}
        self._errors = set(self._structure.rows_of("error"))
        self._runovers = self._structure.runovers
        self.entries, self._base = self._structure.entries, base
        self.regions = base.regions  # that the cells have in the table's own grid, once merged
        if cascade.style:
            self._base, self.entries, self.regions = as_seen(base, self._structure, can_merge)
        self._rows = row_formats(cascade, base, em, self._rules.spacers)
        self._sample_of = self._alike()
        self._styles: dict[Shrink, dict[int, CellStyle]] = {}  # of the samples

    def compute(self, shrink: Shrink = FULL_SIZE) -> ComputedTable:
        """Return the styled table, with its type and margins scaled by `shrink`."""
        if shrink not in self._styles:
            self._styles[shrink] = {n: self._style(n, shrink) for n in set(self._sample_of)}
        styles = self._styles[shrink]
        formats = {n: restyled(self._base.cells[n], style) for n, style in styles.items()}
        cells = [formats[index] for index in self._sample_of]
        table = replace(self._base, cells=cells, rows=self._rows)
        table = without_stray_height(table, self._structure) if self._cascade.style else table
        return ComputedTable(table, [styles[index] for index in self._sample_of])

    def _alike(self) -> list[int]:
        """Return, for each cell, the index of the first cell that is sure to get its style."""
        rows, stub_end = self._row_keys(), self._structure.stub_end
        stacks = self._structure.stacks
        kept, firsts = self._structure.fills, dict[Hashable, int]()
        found, sizes = [], self._aligner.sample_sizes
        cells = zip(self.entries, self._base.regions, self._base.cells, strict=True)
        for index, (entry, (top, left, bottom, right), cell) in enumerate(cells):
            key: Hashable = (rows[top], left, right, cell, entry.cell, entry.kind, entry.is_padded)
            key = (key, entry.leading_spaces) if entry.box.text[:1].isspace() else key
            if (
                entry.box.attributes
                or bottom > top + 1
                or rows[top] is None
                or entry.kind == "lines"
                or top in stacks
            ):
                key = index
            elif left < stub_end or entry.kind == "absent":
                key = key, entry.text[:1] in "-–—", is_name(entry)
                key = key, entry.offset, entry.box.text[:1] == "\n"
            elif entry.kind == "number":
                key = (
                    key,
                    "." in entry.text,
                    "," in entry.text,
                    entry.text[-1:] == "%",
                    top in sizes,
                )
            found.append(firsts.setdefault((key, kept.get((top, left))) if kept else key, index))
        return found

    def _row_keys(self) -> list[int | None]:
        """Return a key for each row, equal for rows styled alike, or None for a special row."""
        cascade, rules, keys = self._cascade, self._rules, dict[Hashable, int]()
        grid, lines = cascade.grid, rules.lines[0]
        painted = [rule.region for rule in grid.rules] + [
            background.region for background in grid.backgrounds
        ]
        own = {n for region in painted for n in range(region.top - 1, region.bottom + 1)}
        found: list[int | None] = []
        for n, row in enumerate(self._structure.rows):
            room = (
                rules.above[n],
                rules.below[n],
                rules.spacers.get(n),
                n in self._structure.members,
                n in self._ranked_with_groups,
                n in rules.over_figures,
                n + 1 in rules.over_figures,
                n + 1 in rules.lifts,
                n + 1 in self._errors,
                n in self._runovers,
            )
            key = cascade.row_kind(n, n + 1), row.role, room, lines.get(n), lines.get(n + 1)
            is_alike = row.role in ("body", "error", "total", "group") and n not in own
            found.append(keys.setdefault(key, len(keys)) if is_alike else None)
        return found

    def _style(self, index: int, shrink: Shrink) -> CellStyle:
        cascade, entry, region = self._cascade, self.entries[index], self._base.regions[index]
        box, role = entry.box, self._structure.rows[region.top].role
        style = cascade.in_points(cascade.kind_of(box), self._em, shrink)
        align, kind, set_align = self._aligner.alignment(entry, style)
        if role == "group" and region != entry.region and style.align == "auto":
            align = "left" if align == "center" else align  # a label that runs on stays in the stub
        separator = self._structure.separators[self._structure.column_of(entry.region.columns)]
        fill = self._shaded.get(region.corner) if "background" not in box.attributes else None
        style = style._replace(
            align=align,
            kind=kind,
            set_align=set_align,
            decimal=style.decimal or (separator if align in SETS else None),
            background=fill or style.background,
            # A heading leads the eye down, not across.
            leader=None if role in HEADINGS and "leader" not in box.attributes else style.leader,
            is_head=role in HEADINGS,
        )
        if not cascade.style:
            return style
        given = {*cascade.given(box), "background" * bool(fill)}
        style = self._in_its_column(
            self._in_its_row(style, region, role, given), entry, role, given
        )
        if role == "title" and self._base.position.hangs:
            style = self._with_usual_margin(style, shrink)
        style = self._overrides.applied_to(style, entry, role, given)
        cell = self._base.cells[index]
        style = self._decoration.replaced_in(style, entry, cell)
        outranked = dict.fromkeys((cell.direct - given) & _FIELDS)
        return style._replace(borders=self._borders(region, cell), **outranked)  # type: ignore[arg-type]

    def _with_usual_margin(self, style: CellStyle, shrink: Shrink) -> CellStyle:
        """Give a title the table's usual left margin, and outdent it by the difference.

        Before Word 2013 a table hangs by its first cell's margin, but in LibreOffice by the usual.
        """
        usual = rounded_length(
            (self._cascade.region(self._em, "table").bearoff_left or 0.0) * shrink.gutters
        )
        if style.bearoff_left is None or style.bearoff_left >= usual:
            return style
        indent = (style.indent_left or 0.0) + style.bearoff_left - usual
        return style._replace(bearoff_left=usual, indent_left=indent)

    def _in_its_row(
        self, style: CellStyle, region: Region, role: str, given: set[str]
    ) -> CellStyle:
        rules = self._rules
        if region.corner in self._structure.shared_figures and "valign" not in given:
            style = style._replace(valign="center")  # level with no one row
        if height := rules.spacers.get(region.top) if region.extent(Axis.ROWS) == 1 else None:
            style = style._replace(bearoff_top=0.0, bearoff_bottom=0.0, space_before=0.0)
            return style._replace(space_after=0.0, size=height, line_spacing=(height, "exact"))
        if (
            self._is_east_asian
            and style.line_spacing == (1, "auto")
            and "line_spacing" not in given
        ):
            # Such text has taller lines, and would stand lower than the figures beside it.
            least = rounded_length((style.size or self._em) * _EAST_ASIAN_LINE)
            style = style._replace(line_spacing=(least, "atLeast"))
        # LibreOffice adds a merged cell's margin to its rows, so it has one only where that shows.
        is_low = region.extent(Axis.ROWS) == 1 or style.valign == "bottom"
        below = rules.below[region.bottom - 1] if is_low else 0.0
        if above := rules.above[region.top]:
            style = style._replace(bearoff_top=rounded_length((style.bearoff_top or 0) + above))
        elif (role == "error" or region.top in self._runovers) and rules.is_open:
            style = style._replace(bearoff_top=0.0)
        if below:
            style = style._replace(
                bearoff_bottom=rounded_length((style.bearoff_bottom or 0) + below)
            )
        if region.bottom in self._errors and "valign" not in given:
            style = style._replace(valign="bottom")  # close to its error, under a label that wraps
        if region in rules.underlined:
            return style._replace(underrule=rules.underrule)
        return style._replace(space_after=rules.lifts.get(region.bottom, style.space_after))

    def _in_its_column(
        self, style: CellStyle, entry: Entry, role: str, given: set[str]
    ) -> CellStyle:
        (left, right), roles = entry.region.columns, self._roles
        if roles and all(roles.get(column) == "spacer" for column in range(left, right)):
            return style._replace(
                bearoff_left=0.0, bearoff_right=0.0, size=1.0, indent_left=0.0, indent_right=0.0
            )
        if roles.get(left) == "suffix" or (roles.get(left - 1) == "prefix" != roles.get(left)):
            style = style._replace(bearoff_left=0.0 if roles.get(left) == "suffix" else 1.0)
        if roles.get(right) == "suffix" or roles.get(right - 1) == "prefix":
            style = style._replace(bearoff_right=0.0)
        if room := self._room_after(style, entry, role):
            style = style._replace(
                bearoff_right=rounded_length((style.bearoff_right or 0.0) + room)
            )
        if entry.cell.turn and role == "head" and "valign" not in given:
            style = style._replace(valign="center")  # which acts across a turned cell's column
        is_label = left < self._structure.stub_end and role not in (*HEADINGS, "title", "note")
        is_flush = role in HEADINGS or entry.kind == "empty" or style.align in ("center", "right")
        column = self._structure.column_of((left, right)) if left else self._first_column()
        least, idle = (
            self._aligner.least_inset(column),
            self._indents.idle_spaces(entry, style.align),
        )
        nesting = 0.0 if is_flush or role in ("title", "note") else max(entry.inset - least, 0.0)
        nesting = self._indents.nesting(entry, column, nesting) if nesting else 0.0
        if entry.offset and is_label and not is_flush and roles.get(left - 1) == "spacer":
            nesting += entry.offset  # which the narrowed spacers no longer give
        hangs = is_label and style.align == "left" and not self._is_stub_prose
        hangs = hangs and not entry.box.text.startswith("\n")  # or its only line would be a runover
        if hangs and entry.text:
            nesting += self._group_indent(entry, style.size or self._em)
        return style._replace(
            nesting=rounded_length(nesting),
            runover=style.runover if hangs or "runover" in given else None,
            idle_spaces=idle,
            list_indent=self._indents.list_indent(column) if _has_list(entry) else 0.0,
            leading_spaces=entry.leading_spaces.removeprefix(idle) if hangs else "",
        )

    def _group_indent(self, label: Entry, size: float) -> float:
        """Return how much of the style's group indent a row's label still lacks.

        That is all of it, or what one typed space leaves.
        """
        indent = self._cascade.table.group_indent
        wanted = indent.points(size) if indent else 0.0
        if label.region.top in self._ranked_with_groups:
            return 0.0
        if label.region.top in self._structure.members or self._indents.is_centred_member(label):
            return wanted
        typed = self._faint_indent if label.leading_spaces else None
        return max(wanted - typed, 0.0) if typed else 0.0

    @cached_property
    def _ranked_with_groups(self) -> set[int]:
        """Return the rows whose label alone is bold, where only bold marks the groups' labels."""
        rows, labels = self._structure.shown, set(self._structure.rows_of("group"))
        bold = {n for n, row in enumerate(rows) if labels and row and row[0].emphasis.is_bold}
        if not (labels <= bold and bold.isdisjoint(n + 1 for n in labels)):
            return set()
        return {n for n in bold - labels if not any(e.emphasis.is_bold for e in rows[n][1:])}

    @cached_property
    def _faint_indent(self) -> float | None:
        """Return the indent of the groups' first rows, if all are too slight to show well."""
        rows, roles = self._structure.shown, self._structure.rows
        labels = [n for n in self._structure.rows_of("group") if n + 1 < len(rows) and rows[n]]
        firsts = [n for n in labels if rows[n + 1] and roles[n + 1].role == "body"]
        steps = [rows[n + 1][0].indent - rows[n][0].indent for n in firsts]
        return min(steps) if steps and all(0 < step <= _FAINT for step in steps) else None

    def _room_after(self, style: CellStyle, entry: Entry, role: str) -> float:
        """Return the extra right margin that moves an entry over its column's figures.

        It is rough, and also moves an entry off their `%` signs.
        """
        (left, right), size = entry.region.columns, style.size or self._em
        if role in HEADINGS and style.align == "center":
            return self._aligner.heading_shift(entry) * _FIGURE * size
        is_right = "right" in (style.align, style.set_align)
        if is_right and self._roles.get(right - 1) == "suffix" != self._roles.get(left):
            return size * (right - 1 in self._percent_columns)
        return 0.0

    @cached_property
    def _is_east_asian(self) -> bool:
        rows = (self._structure.shown[n] for n in self._structure.rows_of("body")[:200])
        return any(is_east_asian(entry.text) for row in rows for entry in row)

    @cached_property
    def _percent_columns(self) -> set[int]:
        return {e.region.left for e in self.entries if e.kind == "suffix" and "%" in e.text}

    @cached_property
    def _is_stub_prose(self) -> bool:
        rows, entries = self._structure.rows, self._structure.content.entries
        stub = entries.get(self._first_column(), [])[:200]
        lengths = [len(entry.text) for entry in stub if rows[entry.region.top].role == "body"]
        is_wordy = not self._structure.numeric and min(lengths, default=0) > _SENTENCE
        return is_wordy or max(lengths, default=0) > _LONGEST_LABEL

    def _first_column(self) -> tuple[int, int]:
        return next(iter(self._structure.content.spans), (0, 1))

    def _borders(self, region: Region, cell: CellFormat) -> Borders:
        """Return a cell's borders: the style's rules, under any that the author added since."""
        return tuple(
            own if f"border_{side}" in cell.direct and not self._rules.is_given(region, n) else rule
            for n, (side, own, rule) in enumerate(
                zip(SIDES, cell.borders, self._rules.around(region), strict=True)
            )
        )


def _has_list(entry: Entry) -> bool:
    return any(paragraph.marker for paragraph in entry.cell.paragraphs)

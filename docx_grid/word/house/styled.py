"""Works out what a Word table style gives each entry, with its parts turned on by the roles."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Protocol

from docx_grid.content.cell import Borders, CellFormat
from docx_grid.content.table import FormattedTable
from docx_grid.grid.model import Attributes
from docx_grid.grid.paint import SIDES
from docx_grid.grid.region import Point
from docx_grid.plan.source import TableLocation
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.attributes import ENTRY, HEADINGS, checked
from docx_grid.style.word_styled import WordStyled
from docx_grid.word.direct import DirectTable, direct
from docx_grid.word.read.authored import Authored
from docx_grid.word.read.cell_formats import cell_format
from docx_grid.word.read.formatted import formatted
from docx_grid.word.read.table import cell_properties
from docx_grid.word.styles.cascade import Cascade
from docx_grid.word.styles.conditional import Appearance, ConditionalFormats
from docx_grid.word.write.table_style import put_table_style
from docx_grid.word.xml import TC_PR, Dialect, child

_NO_PARTS = frozenset(("noHBand", "noVBand"))
_ALIGNS = {"left": "left", "start": "left", "center": "center", "right": "right", "end": "right"}
_TABLE_TEXT = 6.0  # points; a paragraph style with no more space around it is one for tables


class UnstyledTable(Protocol):
    """A table as it stands before a Word table style is laid over it. `WordTable` is one."""

    location: TableLocation

    @property
    def original(self) -> Authored: ...

    @property
    def cleared_format(self) -> DirectTable: ...

    @property
    def cleared(self) -> FormattedTable: ...


class _ByRole(ConditionalFormats):
    """Applies a table style's conditional parts by the roles of rows, not by their positions."""

    def assign(self, head_rows: int, subheads: Collection[int], totals: Collection[int]) -> None:
        """Format the head and subheads as the first row, and the totals as the last row.

        Word knows only first rows and a last, though headings recur and notes follow totals.
        """
        self._down = self._along(len(self._down), head_rows, "Row", "Horz", "noHBand")
        for number in subheads if head_rows else ():
            self._down[number] = "firstRow"
        for number in totals:
            self._down[number] = "lastRow"

    def has_rule_above_totals(self) -> bool:
        """Tell whether the style draws a rule above its last row."""
        parts = (
            cell_properties(direct(child(p, "tcPr"), TC_PR)) for p in self._parts.get("lastRow", ())
        )
        return any((top := part.borders.get("top")) and top.weight for part in parts)


def word_styled(
    source: UnstyledTable,
    cascade: Cascade,
    style_id: str,
    options: Collection[str],
    structure: LogicalTable,
) -> WordStyled:
    """Return the formats, attributes and borders that a Word table style gives a table's cells."""
    table, cleared, location = source.original.table, source.cleared_format, source.location

    def under(flags: Collection[str]) -> _ByRole:
        put_style = partial(put_table_style, style_id, flags, cascade.styles, Dialect())
        own = cleared.properties.edited(put_style)
        return _ByRole(table, cleared._replace(properties=own), cascade, location.container.pitch)

    flags = _flags(options, structure)
    totals = structure.rows_of("total") if "total-row" in options else []
    totals = [number for number in totals if number >= structure.foot_start]
    conditions = under(flags)
    head_rows = structure.head_rows if "firstRow" in flags else 0
    conditions.assign(head_rows, structure.rows_of("subhead"), totals)
    styled = formatted(conditions, source.original.cells.contents, location.parent is not None)
    # Notes, and a title over no head, take none of the style's conditional parts.
    outside = set(structure.rows_of("note", *["title"] * ("firstRow" not in flags)))
    plain, marked = under(_NO_PARTS).appearances, _marked_by_fill(structure)
    unmarked = _labels_beside_bold_ones(structure)
    cells, found, attributes = list(styled.cells), {}, cache(partial(_attributes, cascade))
    for index, entry in enumerate(structure.entries):
        appearance, row = conditions.appearances[index], entry.region.top
        if row in outside:
            appearance, own = plain[index], cleared.cells[table.grid.boxes[index].source.index]
            cells[index] = cell_format(own, appearance, cascade)
        if entry.region.corner in structure.fills:  # its text must still be read on that fill
            cells[index] = _with_text_of(cells[index], source.cleared.cells[index])
        is_bold = row in marked and (
            structure.rows[row].role == "group" or _looks_alike(appearance, plain[index])
        )
        weight = "bold" if is_bold else "normal" if entry.region.corner in unmarked else None
        key = appearance, _own_spacing(cells[index]), _is_number(entry, structure), weight
        found[entry.region.corner] = attributes(*key)
    borders = {e.region.corner: c.borders for e, c in zip(structure.entries, cells, strict=True)}
    ruled = frozenset(totals if conditions.has_rule_above_totals() else ())
    styled = replace(styled, cells=cells, rows=source.cleared.rows)
    return WordStyled(styled, found, borders, flags, _is_open(borders, structure), ruled)


def _is_open(borders: Mapping[Point, Borders], structure: LogicalTable) -> bool:
    inner = range(structure.head_rows + 1, structure.foot_start)
    return not any(top and top.weight for (row, _), (top, *_) in borders.items() if row in inner)


def _flags(options: Collection[str], structure: LogicalTable) -> frozenset[str]:
    flags = {
        "firstRow": "header-row" in options and structure.head_rows > structure.head_start,
        "lastRow": "total-row" in options and structure.rows[-1].role == "total",
        "firstColumn": "first-column" in options and structure.stub_end > 0,
        "lastColumn": "last-column" in options,
        "noHBand": "banded-rows" not in options,
        "noVBand": "banded-columns" not in options,
    }
    return frozenset(filter(flags.get, flags))


@lru_cache(maxsize=1024)
def _with_text_of(cell: CellFormat, other: CellFormat) -> CellFormat:
    return replace(cell, paragraphs=other.paragraphs)


def _marked_by_fill(structure: LogicalTable) -> set[int]:
    """Return the head, group and total rows that the author set apart with a fill.

    A style clears that fill.
    """
    cells = structure.cells
    body = {cells[n][-1].emphasis.fill for n in structure.rows_of("body") if cells[n]}
    rows = structure.rows_of(*HEADINGS, "group", "total")
    return {n for n in rows if cells[n] and cells[n][-1].emphasis.fill not in {"", *body}}


def _labels_beside_bold_ones(structure: LogicalTable) -> set[Point]:
    """Return the corners of the body's plain labels, if some other labels are bold.

    A bold first column would hide which those are.
    """
    rows = (structure.shown[n] for n in structure.rows_of("body"))
    labels = [row[0] for row in rows if row and not row[0].region.left]
    plain = {label.region.corner for label in labels if not label.emphasis.is_bold}
    return plain if len(plain) < len(labels) else set()


def _looks_alike(appearance: Appearance, plain: Appearance) -> bool:
    own, other = ((cell.fill, cell.borders, cell.context.run) for cell in (appearance, plain))
    return own == other


def _is_number(entry: Entry, structure: LogicalTable) -> bool:
    is_numeric = structure.column_of(entry.region.columns) in structure.numeric
    row = entry.region.top
    return is_numeric and row >= structure.head_rows and structure.rows[row].role != "subhead"


def _own_spacing(cell: CellFormat) -> tuple[float, float] | None:
    """Return the space before and after a cell's text, if its paragraph style is for tables.

    A Word table style seldom has any other padding.
    """
    setting = cell.paragraphs[0].setting
    is_for_tables = setting.style and setting.before + setting.after <= _TABLE_TEXT
    return (setting.before, setting.after) if is_for_tables else None


def _attributes(
    cascade: Cascade,
    appearance: Appearance,
    spacing: tuple[float, float] | None,
    is_number: bool,
    weight: str | None,
) -> Attributes:
    """Return what a Word table style states for a cell, as attributes.

    As attributes, it outranks paragraph styles that would hide it.
    """
    run, paragraph = appearance.context.run, appearance.context.paragraph
    before, after = spacing or (paragraph.get("before"), paragraph.get("after"))
    line, rule = paragraph.get("line", (None, ""))
    found = {
        **{
            f"bearoff-{side}": margin
            for side, margin in zip(SIDES, appearance.margins, strict=True)
        },
        "background": appearance.fill or None,
        "valign": appearance.valign if appearance.valign in ("center", "bottom") else None,
        "font": cascade.settings.font(run.get("ascii", "")).strip() or None,
        "size": min(max(run["sz"], 1), 400) if "sz" in run else None,
        "weight": (weight or "bold") if run.get("b") else weight if weight == "bold" else None,
        "slant": "italic" if run.get("i") else None,
        "color": run.get("color"),
        "align": None if is_number else _ALIGNS.get(paragraph.get("jc", "")),
        "space-before": before,
        "space-after": after,
        "line-spacing": {"auto": line, "exact": f"{line}pt"}.get(rule),
    }
    return checked({name: setting for name, setting in found.items() if setting is not None}, ENTRY)

"""Reads a worksheet as Excel shows it, one row at a time."""

import re
from functools import cache
from typing import Any, NamedTuple

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from docx_grid import limits
from docx_grid.data.colors import COLOR, FILL
from docx_grid.data.excel_calendars import has_foreign_names
from docx_grid.data.excel_colors import Palette
from docx_grid.data.excel_formats import Shown, built_in_code, shown
from docx_grid.data.sheet import Sheet, cell_name, parse_range
from docx_grid.grid.model import Inline, Node, joined
from docx_grid.grid.region import Region

_FIRST_CUSTOM_FORMAT = 164
_LAST_COLUMN = 16_384
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """A worksheet parser that also notes formulas and conditional formats.

    openpyxl's public ways either load every cell, or know nothing of hidden rows and merges.
    """

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.conditional: list[str] = []  # the ranges that have conditional formats

    def parse_formatting(self, element: Any) -> None:
        self.conditional.append(element.get("sqref", ""))

    def parse_extensions(self, element: Any) -> None:
        found = element.iterfind(".//{*}conditionalFormatting/{*}sqref")
        self.conditional += [sqref.text or "" for sqref in found]

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        is_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
        is_formula = element.find(FORMULA_TAG) is not None
        cell["is_unsaved"] = is_formula and cell["value"] is None and not is_empty_text
        cell["is_formula"] = is_formula
        return cell


class _Look(NamedTuple):
    code: str | None  # None for a built-in format that is not known
    marks: frozenset[str]
    indent: int
    is_centered_across: bool
    fill: str
    color: str


def read_worksheet(worksheet: Any, sheet: Sheet) -> None:
    """Read an openpyxl worksheet's cells, merges and hidden rows and columns into `sheet`."""
    reader = _Reader(worksheet, sheet)
    with worksheet._get_source() as source:
        parser = _Parser(source, worksheet._shared_strings, data_only=True, rich_text=True)
        for number, cells in parser.parse():
            for columns in filter(_is_hidden, parser.column_dimensions.values()):
                last = min(int(columns["max"]), _LAST_COLUMN)
                sheet.hidden_columns.update(range(int(columns["min"]) - 1, last))
            parser.column_dimensions.clear()
            if _is_hidden(parser.row_dimensions.pop(str(number), {})):
                sheet.hidden_rows.add(number - 1)
            if not sheet.is_past(number - 1):  # the merges come after the last row
                reader.read_row(number - 1, cells)
    for merge in parser.merged_cells.mergeCell if parser.merged_cells else ():
        region = Region(merge.min_row - 1, merge.min_col - 1, merge.max_row, merge.max_col)
        sheet.merges.append(region)
        reader.uncover(region)
    reader.finish()
    _warn_of_conditional_formats(parser.conditional, sheet)


def _warn_of_conditional_formats(ranges: list[str], sheet: Sheet) -> None:
    for cells in (reference for text in ranges for reference in text.split()):
        area = parse_range(cells)
        rows = (row for number, row in sheet.rows.items() if area.top <= number < area.bottom)
        if any(area.left <= column < area.right for row in rows for column in row):
            sheet.warn(
                "conditional-format",
                f"conditional formats, as in {cells}, are not applied: their colours, bars and "
                "icons are left out. To keep a colour, give it to the cells themselves.",
            )
            return


def _is_hidden(track: dict[str, str]) -> bool:
    size = track.get("ht") or track.get("width") or "1"
    return track.get("hidden") in ("1", "true") or float(size) == 0


class _Reader:
    def __init__(self, worksheet: Any, sheet: Sheet) -> None:
        self._worksheet, self._sheet = worksheet, sheet
        self._is_1904 = worksheet.parent.epoch == CALENDAR_MAC_1904
        self._palette = Palette(worksheet.parent)
        self._look = cache(self._look_of)
        self._unseen: dict[tuple[int, int], tuple[Any, int]] = {}  # that a merge may yet show
        self._unsaved: list[str] = []
        self._formulas: list[str] | None = []  # None once one has a result other than 0

    def read_row(self, row: int, cells: list[dict[str, Any]]) -> None:
        sheet, across = self._sheet, None
        for cell in cells:
            column, value, style = cell["column"] - 1, cell["value"], cell["style_id"] or 0
            if not sheet.shows(row, column):
                if value is not None and len(self._unseen) < 100_000:
                    self._unseen[row, column] = value, style
                continue
            self._note_formula(cell, row, column)
            if value is not None:
                self._put(row, column, value, style)
            elif len(sheet.colors) < limits.CELLS.most:  # a bar of a schedule is a fill alone
                self._paint(row, column, self._look(style).fill, "")
            if not self._look(style).is_centered_across:
                across = None
            elif value is not None:
                across = column
            elif across is not None:  # Center Across Selection looks like a merge
                if sheet.merges and sheet.merges[-1].corner == (row, across):
                    sheet.merges.pop()
                sheet.merges.append(Region(row, across, row + 1, column + 1))

    def uncover(self, merge: Region) -> None:
        """Read a merge's first cell although it is hidden, as the rest of the merge shows it."""
        if merge.corner in self._unseen:
            self._put(*merge.corner, *self._unseen[merge.corner])

    def finish(self) -> None:
        mend = "Open the workbook in a spreadsheet, recalculate it, and save it."
        if names := self._unsaved:
            more = f" and {len(names) - 5:,} more" * (len(names) > 5)
            text = f"formulas with no saved value are left blank: {', '.join(names[:5])}{more}."
            self._sheet.warn("unsaved-formula", f"{text} {mend}")
        # A program that cannot calculate writes 0, and asks Excel to calculate on opening.
        if self._formulas and getattr(self._worksheet.parent.calculation, "fullCalcOnLoad", False):
            text = f"every formula, as in {self._formulas[0]}, has the saved value 0."
            self._sheet.warn("unsaved-formula", f"{text} {mend}")

    def _note_formula(self, cell: dict[str, Any], row: int, column: int) -> None:
        if cell["is_unsaved"]:
            self._unsaved.append(cell_name(row, column))
        elif cell["is_formula"] and self._formulas is not None:
            is_zero = cell["value"] == 0
            self._formulas = (self._formulas or [cell_name(row, column)]) if is_zero else None

    def _put(self, row: int, column: int, value: Any, style: int) -> None:
        look = self._look(style)
        if isinstance(value, list | tuple):  # runs, of which some may have fonts of their own
            inlines = [
                Inline(run, look.marks)
                if isinstance(run, str)
                else Inline(run.text, _marks(run.font))
                for run in value
            ]
            color = self._color_of_runs(value, look, row, column)
            value = "".join(inline.text for inline in inlines)
        else:
            inlines, color = [Inline("", look.marks)], look.color
        if len(inlines) == 1:
            found = self._shown(value, look, row, column)
            inlines = [inlines[0]._replace(text=found.text)]
            color = self._palette.named(found.color) if found.color else color
        self._paint(row, column, look.fill, color)
        if any(inline.text.strip() for inline in inlines):
            self._sheet.put(row, column, _paragraphs(inlines))
            if look.indent:
                self._sheet.indents[row, column] = look.indent

    def _paint(self, row: int, column: int, fill: str, color: str) -> None:
        if fill or color not in ("", "#000000"):
            colors = {FILL: fill, COLOR: color}
            self._sheet.colors[row, column] = {
                name: value for name, value in colors.items() if value
            }

    def _color_of_runs(self, runs: Any, look: _Look, row: int, column: int) -> str:
        colors = {
            (look.color if isinstance(run, str) else self._palette.color(run.font.color))
            or "#000000"
            for run in runs
            if str(run).strip()
        }
        if len(colors) > 1:
            text = f"text of several colours, as in {cell_name(row, column)}, is set in one."
            self._sheet.warn("mixed-colors", f"{text} Colour its words in the document.")
        return colors.pop() if len(colors) == 1 else look.color

    def _shown(self, value: Any, look: _Look, row: int, column: int) -> Shown:
        code = look.code or "General"
        if isinstance(value, str) and ";" not in code and code.strip("@") in ("", code):
            return Shown(value)
        where = cell_name(row, column)
        found = shown(value, look.code, self._is_1904)
        if found.fault:
            text = f"{where} is shown without its number format ({found.fault}). Give it another."
            self._sheet.warn("number-format", text)
        elif has_foreign_names(code):
            text = f"months and days, as in {where}, are named in English. Save it as CSV instead."
            self._sheet.warn("date-language", text)
        return found

    def _look_of(self, style: int) -> _Look:
        cell = ReadOnlyCell(self._worksheet, 1, 1, None, style_id=style)
        number, alignment = cell.style_array.numFmtId, cell.alignment
        code = built_in_code(number) if number < _FIRST_CUSTOM_FORMAT else cell.number_format
        indent = int(alignment.indent) if alignment.horizontal in ("left", "general", None) else 0
        is_across = alignment.horizontal == "centerContinuous"
        colors = self._palette.fill(cell.fill), self._palette.color(cell.font.color)
        return _Look(code, _marks(cell.font), indent, is_across, *colors)


def _marks(font: Any) -> frozenset[str]:
    holds = {
        "b": font.b,
        "i": font.i,
        "s": font.strike,
        "sup": font.vertAlign == "superscript",
        "sub": font.vertAlign == "subscript",
    }
    return frozenset(mark for mark, does in holds.items() if does)


def _paragraphs(inlines: list[Inline]) -> tuple[Node, ...]:
    lines: list[list[Inline]] = [[]]
    for inline in inlines:
        text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), inline.text)
        first, *rest = re.split("\r\n?|\n", text)
        lines[-1].append(inline._replace(text=first))
        lines += [[inline._replace(text=line)] for line in rest]
    return tuple(Node(inlines=joined(line)) for line in lines)

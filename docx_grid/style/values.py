"""Defines the resolved styles of a cell, a row or column, and a table, as typed values.

Each field is the attribute of the same name in `attributes.py`. None means that nothing on the
search path gives it, so that the document's own formatting stays.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from docx_grid.content.cell import Borders
from docx_grid.grid.model import Stroke
from docx_grid.units import AtMost, Length

Declarations = Mapping[str, Any]  # parsed attributes by name, as the search path finds them
SETS = ("decimal", "character", "point")  # the values of `align` that align cells as a set
_USUAL_TEXT, _LARGEST_TEXT = 12.0, 16.0  # points; between them, a limit of size grows with the text


class SheetRule(NamedTuple):
    """A rule that a style sheet draws, and the room that rows keep from it."""

    stroke: Stroke
    gap: float  # extra room on each side, as booktabs leaves


class Shrink(NamedTuple):
    """The factors that scale a crowded table's type, side margins, and top and bottom margins."""

    type: float = 1.0
    gutters: float = 1.0
    rows: float = 1.0


FULL_SIZE = Shrink()


class CellStyle(NamedTuple):
    """The resolved attributes of one cell, with lengths in points."""

    align: str | None = None
    character: str | None = None
    decimal: str | None = None
    set_align: str | None = None
    valign: str | None = None
    set_valign: str | None = None
    bearoff_top: float | None = None
    bearoff_left: float | None = None
    bearoff_bottom: float | None = None
    bearoff_right: float | None = None
    background: str | None = None
    font: str | None = None
    east_asian_font: str | None = None
    size: float | None = None
    weight: str | None = None
    slant: str | None = None
    color: str | None = None
    space_before: float | None = None
    space_after: float | None = None
    paragraph_gap: float | None = None
    line_spacing: tuple[float, str] | None = None  # and Word's line rule, such as "auto"
    indent_left: float | None = None
    indent_right: float | None = None
    indent_first: float | None = None
    wrap: bool | None = None
    leader: str | None = None
    runover: float | None = None
    # These are not attributes. They follow from the cell's place in a table with a style sheet.
    borders: Borders | None = None
    underrule: SheetRule | None = None  # under a spanning head
    is_head: bool = False
    kind: str = ""  # of amount; only those of one kind align as a set
    is_whole: bool = False  # it is an amount or a word, to be kept on one line
    small_runs: tuple[tuple[int, int, float], ...] = ()  # paragraph, run, and share of `size`
    narrows_tabs: bool = False  # it has runs of tabs that mean nothing
    drops_rules: bool = False  # the style's rules replace its paragraphs that are only one
    keeps_color: bool = False  # its text stands on a fill of the author's
    idle_colors: frozenset[str] = frozenset()  # of its text, which set nothing apart
    drops_underline: bool = False  # it is a heading that is underlined throughout
    replaces_code_font: bool = False  # its paragraph style has one, which its text never showed in
    nesting: float | None = None  # its indent beyond that of the rest of its column
    idle_spaces: str = ""  # typed before its text for no reason, and so outdented
    list_indent: float = 0.0  # which all the lists of its column have, and lose
    leading_spaces: str = ""  # which indent its first line, and so its runover too

    @property
    def bearoffs(self) -> tuple[float | None, ...]:
        return self.bearoff_top, self.bearoff_left, self.bearoff_bottom, self.bearoff_right

    @property
    def has_sheet(self) -> bool:
        """Tell whether the cell is in a table that has a style sheet."""
        return self.borders is not None


class TrackStyle(NamedTuple):
    """The attributes of a row or column itself, besides those that its cells take."""

    width: Length | None = None
    min_width: Length | None = None
    max_width: Length | None = None
    numeric: bool | None = None
    height: Length | None = None
    min_height: Length | None = None
    role: str | None = None
    divider: str | None = None


class TableStyle(NamedTuple):
    """The attributes of a table itself, besides those that its cells take."""

    precedence: str = "row"
    width: str | Length | None = None
    position: str = "keep"
    equal_columns: str | bool = False
    size: Length | None = None
    min_size: Length | None = None
    repeat_head: bool | None = None
    split_rows: bool | None = None
    keep_caption: bool = False
    caption_and_notes: bool = False
    too_wide: str = "warn"
    continued: str = "(continued)"
    direction: str | None = None
    keep_together: Length | None = None
    group_indent: Length | None = None
    row_gap: Length | None = None
    text_gap: Length | None = None
    kind: str | None = None
    doubts: bool = True
    head_rows: int | None = None
    foot_rows: int | None = None
    stub_columns: int | None = None
    alt_title: str | None = None
    alt_text: str | None = None


_Style = TypeVar("_Style", CellStyle, TrackStyle, TableStyle)


def typed(kind: type[_Style], declarations: Declarations) -> _Style:
    """Build a style of the given class from those declarations that it has a field for."""
    named = {name.replace("-", "_"): value for name, value in declarations.items()}
    return kind(**{name: value for name, value in named.items() if name in kind._fields})


class OwnSize(NamedTuple):
    """The size of most of a table's type before its style sheet, and of the text around it."""

    table: float
    around: float = 0.0  # unknown


def type_size(size: Length | None, em: float, own: OwnSize | None) -> float:
    """Return the size of type in points that a `size` attribute gives a table.

    Only an absolute size, or a share above the whole, makes type larger than it was.
    """
    points, (present, around) = size.points(em, em) if size else em, own or OwnSize(em)
    if own and isinstance(size, AtMost):
        # Text is set at 14 pt in Russian, and in Thai fonts, which are drawn small, at 16.
        points *= min(max(min(present, around or em), _USUAL_TEXT), _LARGEST_TEXT) / _USUAL_TEXT
        points = round(points * 2) / 2 if points != size.points(em, em) else points
    is_relative = size is None or (size.unit in ("%", "em") and points <= em)
    return min(points, present) if is_relative or isinstance(size, AtMost) else points


def cell_style(
    declarations: Declarations, em: float, own: OwnSize | None = None, shrink: Shrink = FULL_SIZE
) -> CellStyle:
    """Resolve a cell's declarations into a style whose lengths are in points.

    `em` is the size of the document's text, and `own` that of the table's before any style.
    """
    # A limit equals a plain length as a tuple, so that is part of the key.
    return _cell_style(
        tuple((k, v, isinstance(v, AtMost)) for k, v in declarations.items()), em, own, shrink
    )


@lru_cache(maxsize=1024)
def _cell_style(
    declarations: tuple[tuple[str, Any, bool], ...], em: float, own: OwnSize | None, shrink: Shrink
) -> CellStyle:
    found = {name: value for name, value, _ in declarations}
    if "size" in found or shrink.type != 1 or (own and own.table < em):
        size = type_size(found.get("size"), em, own) * shrink.type
        found["size"] = em = max(round(size * 2) / 2, 1.0)  # Word counts half points
    for name, value in found.items():
        if name == "line-spacing":
            is_multiple = value.unit == "em"
            line = value.amount * 12 if is_multiple else value.points()  # Word counts 240ths
            found[name] = (
                (rounded_length(line) / 12, "auto")
                if is_multiple
                else (rounded_length(line), "exact")
            )
        elif isinstance(value, Length):
            squeeze = shrink.gutters if name in ("bearoff-left", "bearoff-right") else 1
            if name in ("bearoff-top", "bearoff-bottom") and value.points(em) <= 3:
                squeeze = shrink.rows  # more than that sets a group apart, and stays
            found[name] = rounded_length(value.points(em) * squeeze)
    return typed(CellStyle, found)


def rounded_length(points: float) -> float:
    """Round a length in points to the twentieth of a point that Word can hold."""
    return round(points * 20) / 20

"""Describes a cell's content and its formatting, in the same terms for Word and XML tables.

The two are kept apart. Many cells share one `CellFormat`, so a style is applied once for all of
them, and trying another type size reads no content again.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from docx_grid.content.artwork import Artwork, stacked
from docx_grid.content.breaking import PADDING
from docx_grid.content.metrics import RunFormat
from docx_grid.content.paragraph import Paragraph, ParagraphFormat, Run
from docx_grid.content.short_text import ShortText, is_short
from docx_grid.content.text import Text
from docx_grid.grid.model import Stroke

MARKER = -1  # the run number of a list's bullet or number
# The number of a run in its paragraph, and either text or an object, such as a picture or an
# equation, that is measured once the run's format is known.
Piece = tuple[int, str | Callable[[RunFormat], Run]]
# A paragraph's pieces, the index of a nested table, or artwork that stands alone.
Block = tuple[Piece, ...] | int | Callable[[RunFormat], Artwork]
CellContent = tuple[Block, ...]
Borders = tuple[Stroke | None, ...]  # top, left, bottom, right


class Sides(NamedTuple):
    """A length in points for each side of a cell, such as its margins."""

    top: float = 0.0
    left: float = 0.0
    bottom: float = 0.0
    right: float = 0.0


SIDE_MARGIN = 5.4  # Word's default
NEW_MARGINS = Sides(2.0, SIDE_MARGIN, 2.0, SIDE_MARGIN)  # of the tables that docx-grid makes


class CellRun(NamedTuple):
    """The format of a run in a cell, with what a style must know before it changes that."""

    format: RunFormat
    own: frozenset[str] = frozenset()  # the fields of `format` that the run itself sets
    locked: frozenset[str] = frozenset()  # the fields that no style changes
    has_text: bool = False
    is_hidden: bool = False
    is_link: bool = False
    is_highlighted: bool = False
    has_automatic_color: bool = False  # which is white on a dark fill

    @property
    def is_mark(self) -> bool:
        """Tell whether the run is raised or lowered, as a superscript or by a distance."""
        return bool(self.format.script or self.format.lift)


class CellParagraph(NamedTuple):
    """The formatting of one paragraph in a cell: its own, its runs' and its mark's."""

    setting: ParagraphFormat
    runs: tuple[CellRun, ...]
    mark: CellRun
    marker: CellRun | None = None  # for a list item
    is_right_to_left: bool = False

    @property
    def takes_a_line(self) -> bool:
        """Tell whether the paragraph takes up a line.

        It does not if its mark and all its text are hidden or deleted.
        """
        return not self.mark.is_hidden or any(r.has_text and not r.is_hidden for r in self.runs)

    @property
    def is_only_a_rule(self) -> bool:
        """Tell whether the paragraph has a bottom border and no text, as a pasted <hr> has."""
        return bool(self.setting.underrule) and not any(run.has_text for run in self.runs)


class AlignmentSet(NamedTuple):
    """The point on which a cell's text lines up with other cells of its column."""

    character: str  # the decimal separator, or any character to align on
    is_decimal: bool
    placement: str  # of the whole set in the column: left, center, right or point
    kind: str = ""  # a column has a set for each kind of amount


FOLDED = "folded"  # the kind of the amounts that are set on two lines


@dataclass(frozen=True, eq=False)
class CellFormat:
    """All of a cell's formatting, in points. It has at least one paragraph."""

    paragraphs: tuple[CellParagraph, ...]
    margins: Sides
    borders: Borders = (None,) * 4
    fill: str = ""
    valign: str = "top"
    turn: str | None = None  # "up" or "down"
    direct: frozenset[str] = frozenset()  # the fields of CellStyle that are formatted directly
    is_to_fill_in: bool = False  # it holds a form field, or something placed from its edges
    # The rest comes only from a style or attributes.
    align: str = "left"  # of artwork that does not align itself, as text does
    alignment_set: AlignmentSet | None = None
    set_valign: str = "top"
    wraps: bool = True
    has_leader: bool = False
    is_heading: bool = False
    derived: dict[Any, "CellFormat"] = field(default_factory=dict, init=False, repr=False)

    def with_settings(self, settings: Iterable[ParagraphFormat]) -> "CellFormat":
        """Return this cell format with a new paragraph format for each paragraph."""
        pairs = zip(self.paragraphs, settings, strict=True)
        return replace(self, paragraphs=tuple(old._replace(setting=new) for old, new in pairs))

    @cached_property
    def model_line(self) -> Text | None:
        """Return a sample line of text in this format, or None unless it has one plain run."""
        if len(self.paragraphs) > 1 or len(runs := self.paragraphs[0].runs) != 1:
            return None
        if runs[0].is_hidden or runs[0].is_mark or self.has_leader or self.is_to_fill_in:
            return None
        line = Text([Paragraph([Run("x", runs[0].format)], self.paragraphs[0].setting)])
        return None if line.is_disputed else line


def cell_artwork(content: CellContent, cell: CellFormat, nested: Sequence[Artwork]) -> Artwork:
    """Measure a cell's content. `nested` holds the artwork of the table's nested tables."""
    match content:
        case (((0, text),),) if isinstance(text, str) and is_short(text) and cell.model_line:
            return ShortText(text, cell.model_line)
    parts: list[Artwork] = []
    paragraphs: list[Paragraph] = []
    formats, keeps_room = iter(cell.paragraphs), cell.is_to_fill_in
    for block in content:
        if isinstance(block, tuple):
            format = next(formats)
            runs = _runs(block, format)
            keeps_room = keeps_room or _has_blank_to_fill_in(block)
            has_leader = cell.has_leader and format is cell.paragraphs[-1]
            if runs and has_leader and not runs[-1].text.endswith("\t"):
                runs.append(Run("\t", format.mark.format))
            if runs or not format.mark.is_hidden:
                paragraphs.append(Paragraph(runs, format.setting))
            continue
        parts += [Text(paragraphs, keeps_room)] if paragraphs else []
        first = cell.paragraphs[0].mark.format
        parts.append(nested[block] if isinstance(block, int) else block(first))
        paragraphs = []
    if not parts:
        return Text(paragraphs or [Paragraph([], cell.paragraphs[-1].setting)], keeps_room)
    # The empty paragraph that Word requires after a nested table takes no room.
    if paragraphs[1:] or (paragraphs and paragraphs[0].runs):
        parts.append(Text(paragraphs, keeps_room))
    return stacked(parts)


def as_text(artwork: Artwork) -> Text:
    """Return the artwork as `Text`, for a cell known to hold nothing but paragraphs."""
    assert isinstance(artwork, Text)
    return artwork


def is_blank_paragraph(pieces: tuple[Piece, ...], paragraph: CellParagraph) -> bool:
    """Tell whether a paragraph has no text, bullet or rule, nor spaces enough to make a blank."""
    if paragraph.marker or paragraph.setting.borders or paragraph.setting.underrule:
        return False
    text = "".join(piece if isinstance(piece, str) else "x" for _, piece in pieces)
    return len(text) < 8 and not text.strip(" \xa0\n\u3000")


def _runs(pieces: tuple[Piece, ...], paragraph: CellParagraph) -> list[Run]:
    """Return a paragraph's visible runs, with neighbours of equal format joined."""
    runs: list[Run] = []
    for number, piece in pieces:
        source = paragraph.marker or paragraph.mark if number == MARKER else paragraph.runs[number]
        if source.is_hidden:
            continue
        run = Run(piece, source.format) if isinstance(piece, str) else piece(source.format)
        if runs and runs[-1].format is run.format and not (run.artwork or runs[-1].artwork):
            runs[-1] = Run(runs[-1].text + run.text, run.format)
        elif run.text:
            runs.append(run)
    return runs


def _has_blank_to_fill_in(pieces: tuple[Piece, ...]) -> bool:
    text = "".join([text for n, text in pieces if isinstance(text, str) and n != MARKER])
    return "____" in text or "....." in text or ("\t" in text and PADDING not in text)

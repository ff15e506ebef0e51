"""Describes a table's entries as a reader meets them, and what the document says about it."""

from dataclasses import dataclass
from typing import NamedTuple

from docx_grid.content.cell import CellFormat
from docx_grid.grid.model import Box
from docx_grid.grid.region import Region
from docx_grid.structure.amounts import AMOUNTS

_SPACES = " \xa0\t\u2002\u2003\u2009\u3000"
_SPACE_WIDTHS = {"\t": 18.0, "\u2002": 5.0, "\u2003": 10.0, "\u3000": 10.0}  # roughly, in points


class Surroundings(NamedTuple):
    """The text just above and below a table, and whether it is in the front matter."""

    above: tuple[str, ...] = ()  # the lines close to it, the nearest first
    below: tuple[str, ...] = ()
    is_on_cover: bool = False
    is_before_contents: bool = False


class Hints(NamedTuple):
    """What a document says about a table, beyond its cells."""

    head_rows: int | None = None  # stated, as rows that repeat are
    looks_headed: bool = True  # the weak claim of tblLook, which Word makes for every new table
    is_in_margin: bool = False  # in a header or footer
    has_fields: bool = False  # to be filled in
    is_data: bool = False  # known to be
    has_caption: bool = False
    fonts_around: frozenset[str] = frozenset()  # of the text before and after it
    size_around: float = 0.0  # likewise; 0 if there is none
    running_font: str | None = None  # of most of the text of its document
    is_converted: bool = False  # by pandoc, from a source in which it was a table
    surroundings: Surroundings = Surroundings()


class Emphasis(NamedTuple):
    """The bold, italic and fill that all of a cell's text has, raised marks aside."""

    is_bold: bool
    is_italic: bool
    fill: str


@dataclass(slots=True)
class Entry:
    """One cell of a table as a reader meets it: its text, kind of content and formatting."""

    box: Box
    region: Region  # as a reader sees it: the box's, with ragged edges snapped and spans widened
    text: str  # stripped, with raised marks as stars so that they are not taken for digits
    kind: str  # see amounts.kind_of; or "object" for a picture, an equation or a table
    cell: CellFormat
    emphasis: Emphasis
    is_padded: bool  # with runs of tabs that mean nothing
    has_lines: bool  # several, if only empty ones
    offset: float = 0.0  # the width of the empty cells that indent a label, as on a web page

    @property
    def start(self) -> int:
        """Return the column line at which the entry starts, with any cells that indent it."""
        return 0 if self.offset else self.region.left

    @property
    def is_amount(self) -> bool:
        return self.kind in AMOUNTS

    @property
    def leading_spaces(self) -> str:
        text = "" if self.is_padded else self.box.text
        return text[: len(text) - len(text.lstrip(_SPACES))]

    @property
    def inset(self) -> float:
        """Return how far the cell's margin and its paragraph's indents put its text in."""
        setting = self.cell.paragraphs[0].setting
        return self.cell.margins.left + max(setting.left + setting.first, 0.0)

    @property
    def indent(self) -> float:
        """Return `inset`, plus the spaces typed or the cells left empty to indent the entry."""
        typed = sum(_SPACE_WIDTHS.get(space, 2.5) for space in self.leading_spaces)
        return self.inset + self.offset + typed


def figures_of(box: Box) -> str:
    """Return a box's text with raised marks as stars, so that they are not taken for digits."""
    if len(box.content) == 1 and len(inlines := box.content[0].inlines) == 1 and not inlines[0][1]:
        return inlines[0][0]
    return "\n".join(
        "".join("*" * len(i.text) if i.marks & {"sup", "sub"} else i.text for i in node.inlines)
        for node in box.content
    )

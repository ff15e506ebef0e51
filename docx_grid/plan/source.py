"""Defines the interface that planning needs of a table, from a Word file or an XML tree."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from lxml import etree

from docx_grid.content.cell import MARKER, CellContent, CellParagraph
from docx_grid.content.table import FormattedTable
from docx_grid.errors import DocxGridError, Notice
from docx_grid.grid.model import Box, Grid, Node
from docx_grid.plan.styles import DocumentStyles
from docx_grid.structure.entries import Entry, Hints
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.attributes import ALTERNATIVE_TEXT
from docx_grid.style.sheet import WordStyle
from docx_grid.style.word_styled import WordStyled
from docx_grid.units import are_same_widths


class Container(NamedTuple):
    """The text column, text box or cell that holds a table."""

    width: float
    page: float  # the width of the text column, even for a table in a cell
    margin: float = 0.0  # how far a table could overflow before it is cut off
    pitch: float = 0.0  # of the document's line grid
    wider: tuple[float, ...] = ()  # the section's other text columns, if they are unequal
    height: float = 648.0  # of the page's text


class EarlierCut(NamedTuple):
    """How an earlier run cut a table into parts."""

    mode: str  # its `too-wide`
    room: float  # the width of the text that it was cut for
    part_count: int  # 1 once the parts have been joined again
    later: "tuple[TableLocation, ...]" = ()  # those that were found, besides the first


@dataclass(eq=False)
class TableLocation:
    """Where a table is in its document."""

    element: etree._Element
    container: Container  # for a nested table, that of the outermost one
    number: int = 0  # from 1, or 0 for a table that is being added
    part: str = ""
    story: str = "body"  # or header, footer, footnote or endnote
    is_copy: bool = False  # Word keeps a second copy of a text box, for old readers
    is_in_text_box: bool = False
    parent: "TableLocation | None" = None
    children: "list[TableLocation]" = field(default_factory=list)
    cut: EarlierCut | None = None  # for the first part of a table that was cut
    first_part: "TableLocation | None" = None  # for a later one

    @property
    def is_in_parts(self) -> bool:
        """Tell whether this location stands for all the parts of a table that was cut."""
        return self.cut is not None and self.cut.part_count > 1

    @property
    def parts(self) -> "list[TableLocation]":
        """Return each part of a cut table as a table of its own, or else just this table."""
        if not (self.cut and self.is_in_parts):
            return [self]
        return [replace(part, cut=None, first_part=None) for part in (self, *self.cut.later)]

    @property
    def missing_parts(self) -> str | None:
        """Return a warning that some parts of a cut table are gone, or None if none is."""
        if not self.cut or not (missing := self.cut.part_count - len(self.parts)):
            return None
        what = "a part is" if missing == 1 else f"{missing} parts are"
        return (
            f"it was cut into {self.cut.part_count} parts, and {what} missing, so the rest cannot "
            "be joined. If that is a mistake, bring it back in Word."
        )

    def ancestors(self) -> "Iterator[TableLocation]":
        if self.parent:
            yield self.parent
            yield from self.parent.ancestors()

    def with_descendants(self) -> "Iterator[TableLocation]":
        yield self
        for child in self.children:
            yield from child.with_descendants()

    def __str__(self) -> str:
        where = "text box" if self.is_in_text_box else self.story
        name = f"table {self.number}" if self.number else "the new table"
        return name + ("" if where == "body" else f" (in a {where})")


class OriginalWidths(NamedTuple):
    """The widths that a table had before any style, from which each style starts."""

    columns: list[float]
    table: float | None  # None if it was automatic


class LastRun(NamedTuple):
    """The style, constraints and widths that an earlier run stored with a table."""

    has_style: bool = False
    constraints: Sequence[str] = ()  # the author's
    implied: Sequence[str] = ()  # the constraints that its style and attributes amounted to
    original: OriginalWidths | None = None
    written: Sequence[float] = ()  # the widths that its style gave it
    has_same_text: bool = False
    names: Collection[str] = ()  # of the table's attributes
    edited_rows: Collection[int] = ()  # those that may have been retyped or added since
    # Those of them in which every figure is to align. Older releases set some in other ways.
    open_rows: Collection[int] = ()
    knows_rows: bool = True  # or else it kept no digests, and every row counts as edited

    def wrote(self, widths: Sequence[float]) -> bool:
        """Tell whether these are still the widths that the style gave the table."""
        return are_same_widths(self.written, widths)


class TextAround(NamedTuple):
    """The paragraphs that belong with a table: its caption, notes and introduction."""

    caption: tuple[CellParagraph, ...] = ()
    notes: tuple[CellParagraph, ...] = ()
    introduction: tuple[CellParagraph, ...] = ()  # a line that only shows how to align the table
    is_caption_below: bool = False
    lengths: tuple[tuple[int, ...], ...] = ()  # of each run's text, in the caption and the notes
    label_runs: tuple[int, ...] = ()  # for each paragraph of the caption, how many are its label


class WholeContent(NamedTuple):
    """All that a table says, with its pictures, equations, footnotes and nested tables in it."""

    grid: Grid  # with a box for each of the table's own grid
    caption: tuple[Node, ...] = ()
    notes: tuple[Node, ...] = ()  # the paragraphs after it
    language: str = ""  # of most of its text, as a tag of BCP 47


def first_words(text: str, most: int = 60) -> str:
    """Shorten a text to one line of about `most` characters, to quote it in a message."""
    line = " ".join(text.replace("\ufffc", " ").split())
    if len(line) <= most:
        return line
    end = line.rfind(" ", most // 2, most + 1)
    return line[: end if end > 0 else most] + "..."


def text_of(content: CellContent) -> str:
    """Return a cell's text on one line, without its list markers and objects."""
    return " ".join(
        "".join(text for run, text in block if run != MARKER and isinstance(text, str))
        for block in content
        if isinstance(block, tuple)
    )


class SourceTable(ABC):
    """One table as it was read from a Word file or an XML tree.

    A plain `format` needs only `current`, so the rest is read late.
    """

    location: TableLocation
    current: FormattedTable  # as it is now
    em: float  # the size of the document's ordinary text
    nested: "Sequence[SourceTable | DocxGridError]"  # for `location.children`; or why unreadable
    last_run: LastRun = LastRun()
    warnings: Sequence[Notice] = ()
    stores_widths = True  # an XML table does not: it is solved whenever it is read
    is_edited = False  # just now, so that its attributes must be applied again

    @property
    @abstractmethod
    def grid(self) -> Grid:
        """Return the table's entries, with the attributes and constraints that it was given."""

    @property
    @abstractmethod
    def hints(self) -> Hints: ...

    @property
    def styles(self) -> DocumentStyles:
        return DocumentStyles()

    def in_word_style(self, style: WordStyle, structure: LogicalTable) -> WordStyled | None:
        """Return `cleared` as a Word table style shows it, or None outside a Word document."""
        return None

    @property
    def caption(self) -> str:
        """Return the text of the table's caption, or "" if it has none."""
        return ""

    @property
    def alternative_text(self) -> Mapping[str, str]:
        """Return the title and description that a screen reader gives, by attribute name."""
        return {k: v for k, v in self.grid.attributes.items() if k in ALTERNATIVE_TEXT}

    @cached_property
    def name(self) -> str:
        """Return a name for messages: the start of the caption, or else of the first heading."""
        texts = map(text_of, self.current.contents)
        return first_words(self.caption) or next(filter(None, map(first_words, texts)), "")

    @property
    def text_around(self) -> TextAround:
        return TextAround()

    @property
    def has_shapes_over(self) -> bool:
        """Tell whether shapes are drawn over the table, which stay put if its cells move."""
        return False

    @property
    def legend_runs(self) -> list[tuple[str, ...]]:
        """Return the text of each run, for each paragraph of the caption and then the notes."""
        return []

    @property
    def kept_rows(self) -> list[int]:
        """Return the rows that the author set to stay on a page with the next."""
        return []

    def held_in(self, box: Box) -> set[str]:
        """Name what a box of `grid` holds besides its words, such as a "comment"."""
        return set()

    def look_of(self, box: Box) -> Hashable:
        """Return a value that is equal for boxes whose own fill and type are alike."""
        return None

    def can_merge(self, entry: Entry) -> bool:
        """Tell whether an entry may be merged with its neighbours, to let a label run on."""
        return entry.region.bottom == entry.region.top + 1

    @property
    @abstractmethod
    def authored(self) -> FormattedTable:
        """Return the table as its author formatted it, without what earlier runs wrote."""

    @property
    @abstractmethod
    def cleared(self) -> FormattedTable:
        """Return `authored` without the decoration that every style sheet replaces.

        Decoration that was added after a style outranks that style, and so is still here.
        """

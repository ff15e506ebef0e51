"""Defines a table's plan: everything that is to be written, drawn or explained."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from docx_grid.content.cell import CellFormat
from docx_grid.content.table import FormattedTable
from docx_grid.errors import DocxGridError, Notice
from docx_grid.layout.result import Layout
from docx_grid.layout.scene import Scene
from docx_grid.plan.measure import scene_of
from docx_grid.plan.misfits import split_words
from docx_grid.plan.options import Options
from docx_grid.plan.shared import TypeChoice
from docx_grid.plan.source import Container, OriginalWidths, SourceTable, TextAround
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.values import CellStyle

BETWEEN_TABLES = 8.0  # points; the paragraph that parts a styled table from one that touches it
MOST_CELLS_KEPT = 40_000  # a longer table keeps no layouts that it can do without


class Views(NamedTuple):
    """One table's layout in each renderer. They differ where its grid and its cells disagree."""

    word: Layout
    libreoffice: Layout


class Before:
    """A table as it came: the figures that are reported of it, and its layouts.

    A very long table's layouts take much memory and are seldom needed again. So if there is a way
    to `lay_out` the table anew, they are let go until they are asked for.
    """

    def __init__(self, views: Views, lay_out: Callable[[], Views] | None = None) -> None:
        self.height, self.split_words = views.word.height, max(map(split_words, views))
        is_long = len(views.word.fits) > MOST_CELLS_KEPT
        self._lay_out = lay_out if lay_out and is_long else lambda: views

    @cached_property
    def views(self) -> Views:
        """Return the table's layout in each renderer, as it came."""
        return self._lay_out()


class RowBreaks(NamedTuple):
    """The page-break settings of one row: whether it splits, repeats or keeps with the next."""

    may_split: bool | None  # None leaves the row as it is
    keeps_with_next: bool
    may_repeat: bool = True  # or else it would stand over a panel that it does not head
    releases_keep: bool = False  # its author kept it with more rows than a page can hold


class Typesetting(NamedTuple):
    """The formatting that a table's style and attributes give it."""

    cascade: StyleCascade
    styles: list[CellStyle]  # one for each cell
    cells: Sequence[CellFormat]  # with the indents and spacing that put alignment sets in place
    breaks: list[RowBreaks]
    implied: list[str]  # the constraints that the style and attributes amount to
    original: OriginalWidths
    text_around: TextAround  # as it will be
    breaks_text: bool  # some word or amount does not fit on a line
    shrunk_to: float | None  # the size of its type, if that had to shrink
    picture_limit: float | None  # the width that wider pictures are scaled to
    choice: TypeChoice


@dataclass
class TablePlan:
    """The planned formatting of one table, with its layout before and after."""

    source: SourceTable
    container: Container
    table: FormattedTable  # as it will be
    before: Before
    after: Views
    sets_widths: bool
    warnings: list[Notice]
    typesetting: Typesetting | None = None  # None if only widths may change
    nested: "list[TablePlan | DocxGridError]" = field(default_factory=list)
    earlier: "TablePlan | None" = None  # for an XML table, its plan without the caller's options
    # Plans it at another size or in other columns, without finding its structure and style again.
    replan: "Callable[[Options], TablePlan] | None" = None

    @property
    def realigns(self) -> bool:
        """Tell whether the plan realigns retyped figures, in a table not typeset again."""
        is_edited = not self.typesetting and bool(self.source.last_run.edited_rows)
        return is_edited and list(self.table.cells) != list(self.source.current.cells)

    def with_descendants(self) -> "Iterator[TablePlan]":
        yield self
        for child in self.nested:
            if isinstance(child, TablePlan):
                yield from child.with_descendants()

    def moved_to(self, source: SourceTable) -> "TablePlan":
        """Return this plan for an equal table: the original of the copy that it was made on."""
        nested = [
            plan.moved_to(inner)
            if isinstance(plan, TablePlan) and isinstance(inner, SourceTable)
            else plan
            for plan, inner in zip(self.nested, source.nested, strict=True)
        ]
        return replace(self, source=source, nested=nested)

    def scenes_before(self) -> tuple[Scene, Scene]:
        """Return the table as Word and as LibreOffice drew it before this run."""
        if self.earlier:
            return self.earlier.scene(), self.earlier.scene()
        word, libreoffice = (scene_of(self.source.current, view) for view in self.before.views)
        return word, libreoffice

    def scene(self) -> Scene:
        """Return the planned table, ready to draw."""
        rules = self.typesetting.cascade.grid.rules if self.typesetting else ()
        return scene_of(self.table, self.after.word, rules)

"""Reads, arranges and writes the tables of a Word document, for the code outside `word`."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from docx_grid.errors import DocxGridError, LimitError, Notice
from docx_grid.grid.legend import Legend
from docx_grid.grid.model import Grid, Node
from docx_grid.plan.current_widths import PlacedTable
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Arrangement, Obstacles, Placement
from docx_grid.plan.planner import placed_as_is
from docx_grid.plan.remarks import Lasts, Remark
from docx_grid.plan.result import TablePlan
from docx_grid.plan.shared import SetAs
from docx_grid.plan.source import SourceTable, TableLocation, WholeContent
from docx_grid.word import names
from docx_grid.word.comments import document as comments
from docx_grid.word.document import Document, find_children
from docx_grid.word.excerpt import copy_in_place, restored_on_failure
from docx_grid.word.house.document_styles import WordDocumentStyles
from docx_grid.word.metadata.store import Store
from docx_grid.word.package.base import Package
from docx_grid.word.protection import warnings_on_change
from docx_grid.word.read.continued import continued_tables
from docx_grid.word.read.grid import TableText, read_whole
from docx_grid.word.read.neighbours import paragraphs_beside, without_spacing
from docx_grid.word.read.table import Table
from docx_grid.word.styles.numbering import Numbering
from docx_grid.word.table import Edited, WordTable
from docx_grid.word.transaction import Snapshot, as_bytes, differs
from docx_grid.word.wide import pages, parts
from docx_grid.word.write.table import write_table
from docx_grid.word.xml import Element, value

if TYPE_CHECKING:
    from docx_grid.word.restore.document import Restorer


class WordSource(SourceDocument):
    """A Word document whose tables can be read, planned, edited and written back."""

    has_pages = True

    def __init__(self, package: Package) -> None:
        self._package, self._document = package, Document(package)
        self._store = Store(self._document)
        self._edited: dict[Element, Edited] = {}
        self._warnings: list[Notice] = []  # from edits, until `finish` gives them

    def locations(self) -> list[TableLocation]:
        parts.link_parts(locations := self._document.locations(), self._store)
        return locations

    def find(self, key: str | int) -> TableLocation:
        """Find a table by its name, its caption's label or its number; or raise."""
        return names.find(self._document, self.locations(), key)

    @contextmanager
    def giving_name(self, location: TableLocation, name: str | None) -> Iterator[None]:
        """Check a new table's name before the block that fills it, and give it afterwards."""
        if name is not None:
            names.check_name(self._document, name)
        yield
        if name is not None:
            names.name_table(location.element, name)

    def read(self, location: TableLocation, options: Options) -> WordTable:
        return self._read_whole(location, afresh="style" in options.attributes)

    def _read_whole(self, location: TableLocation, afresh: bool) -> WordTable:
        """Read a table. Its parts, if it has several, are joined in a copy."""
        if not location.is_in_parts:
            return self._read(location, afresh)
        scratch, twin = self.scratch_copy(location)
        return scratch._arrange(twin, afresh, Arrangement())[0]

    def _read(self, location: TableLocation, afresh: bool) -> WordTable:
        def nested(child: TableLocation) -> SourceTable | DocxGridError:
            try:
                return self._read(child, afresh)
            except LimitError:
                raise
            except DocxGridError as error:
                return error

        inner, edited = list(map(nested, location.children)), self._edited.get(location.element)
        return WordTable(self._document, self._store, location, inner, afresh, edited)

    def continued(self, locations: Sequence[TableLocation]) -> list[list[TableLocation]]:
        # The parts that we cut have such lines too, and columns of their own.
        return continued_tables([location for location in locations if not location.is_in_parts])

    def neighbours_of(self, location: TableLocation) -> object:
        above, below = (paragraphs_beside(location.element, side) for side in (True, False))
        # The space that an earlier table gives the text below it is nothing to this one.
        found = [(line, hash(as_bytes(without_spacing(line)))) for line, _ in above]
        return found + [(line, hash(as_bytes(line))) for line, _ in below]

    def set_as(self, location: TableLocation) -> SetAs | None:
        return self._store.set_as(location.element)

    def last_styled(self, count: int) -> list[SetAs]:
        return self._store.last_styled(count)

    def obstacles(self, location: TableLocation, source: SourceTable) -> Obstacles:
        assert isinstance(source, WordTable)
        return pages.obstacles(location, source)

    def read_arranged(
        self, location: TableLocation, options: Options, arrangement: Arrangement
    ) -> list[SourceTable]:
        scratch, twin = self.scratch_copy(location)
        return [*scratch._arrange(twin, "style" in options.attributes, arrangement)]

    def _arrange(
        self, location: TableLocation, afresh: bool, arrangement: Arrangement
    ) -> list[WordTable]:
        """Join, turn and cut a table in this document, and read what results.

        Planning does this to a copy, and writing to the table itself, so the two agree.
        """
        later = [part.element for part in location.cut.later] if location.cut else []
        self._join(location, afresh)
        page = pages.turn(self._read(location, afresh)) if arrangement.is_turned else None
        whole = self._read(location, afresh)
        whole.turned_page = page
        if not arrangement.cut:
            return [whole]
        self._edited |= (made := parts.cut(whole, self._store, arrangement.cut, later))
        return [self._read(replace(location, element=part), afresh=False) for part in made]

    def _join(self, location: TableLocation, afresh: bool) -> None:
        if location.cut and location.is_in_parts:
            whole = parts.join(self._document, self._store, location, afresh)
            self._edited |= {location.element: whole} if whole else {}
            location.cut = location.cut._replace(part_count=1)

    def write(self, placement: Placement) -> set[TableLocation]:
        location, plans, arrangement = placement[:3]
        if arrangement == Arrangement() and not location.is_in_parts:
            changed = self._write_in_place(plans[0], placement.is_restorable)
        else:
            blocks = parts.blocks_at(location)
            earlier = [as_bytes(block) for block in blocks]
            with restored_on_failure(blocks):
                written = self._write_parts(placement)
            blocks = parts.blocks_of(written)
            changes = map(differs, blocks, earlier, [self._document.cascade] * len(blocks))
            is_same = len(blocks) == len(earlier) and not any(changes)
            is_turned = arrangement is not None and arrangement.is_turned
            changed = set(location.with_descendants()) if is_turned or not is_same else set()
        if changed:
            self._package.touch(location.part)
        return changed

    def _write_parts(self, placement: Placement) -> list[Element]:
        """Write plans that may have been made on a copy, and return the tables that result."""
        location, plans, arrangement = placement[:3]
        whole = placement.whole.source
        assert isinstance(whole, WordTable)
        if arrangement is not None:
            sources = self._arrange(location, whole.afresh, arrangement)
            plans = [plan.moved_to(source) for plan, source in zip(plans, sources, strict=True)]
        for plan in (inner for outer in plans for inner in outer.with_descendants()):
            self._write(plan, placement.is_restorable)
        return [plan.source.location.element for plan in plans]

    def _write_in_place(self, plan: TablePlan, is_restorable: bool) -> set[TableLocation]:
        plans, location = list(plan.with_descendants()), plan.source.location
        if (edited := self._edited.get(location.element)) and edited.new_grid:
            self._write(plan, is_restorable)  # there is nothing to go back to
            return {location}
        if len(plans) == 1 and not (plan.typesetting or plan.realigns):
            self._write(plan, is_restorable)  # only widths, which is quick and cannot fail
            return {location} if plan.sets_widths else set()
        earlier = {
            inner.source.location: as_bytes(inner.source.location.element) for inner in plans
        }
        styles = {table: _style_id(table) for table in earlier}
        with Snapshot(location.element, earlier[location]).restoring_on_failure():
            for written in plans:
                self._write(written, is_restorable)
        return {
            table
            for table, xml in earlier.items()
            if _style_id(table) != styles[table]
            or differs(table.element, xml, self._document.cascade)
        }

    def _write(self, plan: TablePlan, is_restorable: bool) -> None:
        assert isinstance(plan.source, WordTable)
        write_table(plan.source, plan, self._store, is_restorable)
        self._edited.pop(plan.source.location.element, None)

    def without_own_comments(self, tables: Iterable[TableLocation]) -> AbstractContextManager[None]:
        return comments.hidden(self._package, tables)

    def has_own_comments(self, location: TableLocation) -> bool:
        return comments.are_on(self._package, location)

    def obstacle_to_comments(self, location: TableLocation) -> str | None:
        return comments.obstacle(location)

    def comment(
        self, remarks: Mapping[TableLocation, Sequence[Remark]], judged: Collection[Lasts]
    ) -> set[TableLocation]:
        return comments.replace_all(self._document, self.locations(), remarks, judged)

    @cached_property
    def restorer(self) -> "Restorer":
        """Return the object that takes back what earlier runs did to this document."""
        from docx_grid.word.restore.document import Restorer  # which formatting does not need

        return Restorer(self._document, self._store)

    @property
    def styles(self) -> WordDocumentStyles:
        """Return the document's table styles and stored sheets, to look up by name."""
        return WordDocumentStyles(self._document, self._store, None)

    def learnt(self, number: int | None) -> str:
        """Return the text of a style sheet learnt from a table's look.

        This changes the document, which is not to be saved afterwards.
        """
        from docx_grid.word.house.example import learnt_from

        return learnt_from(
            self._document, lambda location: self._read(location, afresh=True), number
        )

    def finish(self, is_changed: bool) -> list[Notice]:
        warnings, self._warnings = self._warnings, []
        if lost := self._store.drop_orphans():
            text = (
                "a table has gone, or has lost its hidden bookmark, so these no longer apply: "
                f"{'; '.join(lost)}. Set them again if it is still there."
            )
            warnings.append(Notice("lost-record", text))
        return warnings + (warnings_on_change(self._package) if is_changed else [])

    def grid(self, location: TableLocation, warnings: list[Notice]) -> Grid:
        if location.is_in_parts:
            whole = self._read_whole(location, afresh=True)
            table = Table(whole.location.element)
            return TableText.with_paint(whole.document, location.part, table, whole.record).grid
        return read_whole(self._document, self._store, location.part, location.element, warnings)

    def standalone(
        self, keep: Callable[[bytes, str, str], str], sheets: Sequence[str]
    ) -> Callable[[TableLocation, list[Notice]], Grid]:
        """Return a function that reads a table into a grid that needs no source document.

        `standalone_grid` describes `keep` and `sheets`.
        """
        from docx_grid.word.standalone.table import standalone_grid

        def read(location: TableLocation, warnings: list[Notice]) -> Grid:
            grid = standalone_grid(
                self._read_whole(location, True), keep, sheets, self._lists, warnings
            )
            if location.cut and grid.attributes.get("too-wide", "warn") == "warn":
                # The option that cut it is stored with its parts, which stay behind.
                return grid.changed(attributes={**grid.attributes, "too-wide": location.cut.mode})
            return grid

        return read

    def whole_content(
        self,
        table: SourceTable,
        keep: Callable[[bytes, str, str], str] | None,
        warnings: list[Notice],
    ) -> WholeContent:
        """Read all that a table says. `keep` is given each picture, and returns its address."""
        from docx_grid.word.standalone.content import whole_content

        assert isinstance(table, WordTable)
        return whole_content(table, keep, self._lists, warnings)

    def legend(self, table: SourceTable) -> tuple[tuple[Node, ...], tuple[Node, ...]]:
        """Read the paragraphs of a table's caption, and those of the notes after it."""
        from docx_grid.word.standalone.content import legend_of

        assert isinstance(table, WordTable)
        return legend_of(table, self._lists)

    @cached_property
    def _lists(self) -> Numbering:
        return self._document.lists()

    def portable(self, location: TableLocation) -> Callable[[Node], Node]:
        from docx_grid.word.edit.pasting import portable
        from docx_grid.word.read.inlines import Markup

        whole = self._read_whole(location, afresh=True)
        markup, authored = Markup(whole.document, location.part), whole.original
        return partial(portable, TableText(markup, authored.table, authored.cells, None))

    @contextmanager
    def editing(self, location: TableLocation, grid: Grid, folder: Path) -> Iterator[None]:
        from docx_grid.word.edit.controls import ControlRepair  # formatting needs none of these
        from docx_grid.word.edit.references import remove_orphans
        from docx_grid.word.edit.revise import Reviser

        def measure(element: Element) -> PlacedTable:
            find_children(inner := replace(location, element=element, children=[]))
            return placed_as_is(self._read(inner, afresh=False), location.container)

        reviser = Reviser(self._document, self._store, location, folder, measure)
        table, cut = location.element, location.cut
        try:
            with restored_on_failure(parts.blocks_at(location)):
                if location.is_in_parts:
                    first = self._store.read(Table(table), [])
                    self._join(location, (first and first.style) != grid.attributes.get("style"))
                controls = ControlRepair(table)
                reviser.splice(table, grid, self._edited.get(table))
                controls.check()
                find_children(location)
                self._edited = reviser.edited
                yield
        except BaseException:
            location.cut = cut
            raise
        finally:
            self._edited = {}
        for warning in controls.run():
            text = f"{location}: {warning}"
            self._warnings += (
                [] if location.is_copy else [Notice(warning.kind, text, location.number)]
            )
        for orphans in reviser.orphans:
            remove_orphans(self._package, orphans)
        self._package.touch(location.part)

    @contextmanager
    def filling(self, location: TableLocation, grid: Grid) -> Iterator[None]:
        """Fill a new table with a grid of text, for the length of a block that formats it.

        If the block fails, the caller must drop the table.
        """
        from docx_grid.word.edit.fill import fill

        self._edited = {location.element: fill(self._document, location, grid)}
        try:
            yield
        finally:
            self._edited = {}

    @property
    def document(self) -> Document:
        """Return the underlying document, for the other modules of `word`."""
        return self._document

    def scratch_copy(self, location: TableLocation) -> tuple["WordSource", TableLocation]:
        from docx_grid.word.package.overlay import OverlayPackage

        scratch, blocks = WordSource(OverlayPackage(self._package)), parts.blocks_at(location)
        twins = dict(zip(blocks, copy_in_place(blocks), strict=True))
        if self._edited:
            twins = {
                a: b
                for old, new in twins.items()
                for a, b in zip(old.iter(), new.iter(), strict=True)
            }
        for table, edited in self._edited.items():
            spared = {twins[element] for element in edited.spared if element in twins}
            scratch._edited[twins.get(table, table)] = edited._replace(spared=spared)
        twin = replace(location, element=twins[location.element], children=[])
        scratch._document.originals[twin.element] = self._document.original_of(location.element)
        if location.cut:
            later = (replace(part, element=twins[part.element]) for part in location.cut.later)
            twin.cut = location.cut._replace(later=tuple(later) if location.is_in_parts else ())
        find_children(twin)
        for copy, original in zip(
            twin.with_descendants(), location.with_descendants(), strict=False
        ):
            copy.number = original.number  # by which --skip knows a nested table
        return scratch, twin

    def blocks_for(self, nodes: Sequence[Node], folder: Path) -> Iterator[Element]:
        """Yield a paragraph or a table of one cell for each node, to give to `set_body`."""
        from docx_grid.word.edit.blocks import BlockWriter
        from docx_grid.word.read.inlines import Markup

        document, main = self._document, self._package.main
        writer = BlockWriter(document, main, folder, document.last_container().width)
        markup, like = Markup(document, main), self._package.root(main)
        return (writer.block(markup, node, None, like) for node in nodes)

    def set_body(self, blocks: list[Element], legends: Mapping[Element, Legend]) -> None:
        """Replace the body of the document with these blocks.

        `legends` has the caption and notes of any of the tables.
        """
        from docx_grid.word.edit.legend import with_legends
        from docx_grid.word.template import fill_body

        with with_legends(self._document, blocks, legends) as whole:
            fill_body(self._package, whole)

    def location_at_end(self, table: Element) -> TableLocation:
        """Return the location of a table just added to the end of the body, reading no more."""
        return TableLocation(table, self._document.last_container(), part=self._package.main)


def _style_id(location: TableLocation) -> str | None:
    """Return the id of a table's style, in which a change is far cheaper to see than in all."""
    return value(location.element, "tblPr", "tblStyle")

"""Turns the page for a wide Word table, cuts it into parts, and joins them again."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from docx_grid.errors import DocumentError
from docx_grid.plan.document import Pages, StoredParts
from docx_grid.plan.parts import Parts
from docx_grid.plan.source import Container, TableLocation
from docx_grid.word.document import Document
from docx_grid.word.metadata.record import Cuts, Record, dumps, loads
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.authored import take_back
from docx_grid.word.read.neighbours import Neighbours, paragraphs_beside
from docx_grid.word.read.table import Table
from docx_grid.word.sections import section_container
from docx_grid.word.table import Edited
from docx_grid.word.transaction import Snapshot, as_bytes
from docx_grid.word.wide import cutting, landscape
from docx_grid.word.wide.targets import Targets
from docx_grid.word.write.neighbours import take_back_neighbours
from docx_grid.word.write.text_format import put_spacing
from docx_grid.word.write.widths import write_grid, write_widths
from docx_grid.word.xml import TBL, Element, P, W, child, detach, ensure, make, put, stored_text


class WordPages(Pages):
    """`edited` is where the document looks for the records of tables that are not yet written."""

    def __init__(self, document: Document, store: Store, edited: dict[Element, Edited]) -> None:
        self._document, self._store, self._edited = document, store, edited
        self._joined: dict[Element, Cuts] = {}

    def obstacle(self, location: TableLocation) -> str | None:
        if location.parent or location.is_in_text_box or location.story != "body":
            return "it is in another table, a text box, a header, a footer or a note"
        if child(location.element, "tblPr", "tblpPr") is not None:
            return "it floats"
        is_in_body = next(location.element.iterancestors()).tag == W + "body"
        return None if is_in_body else "it is in a content control"

    def obstacle_to_cutting(self, location: TableLocation) -> str | None:
        return cutting.obstacle(self._document, Table(location.element))

    def landscape(self, location: TableLocation) -> Container | None:
        section = landscape.section_of(location.element)
        wide = None if section is None else landscape.turned(section, self._document.dialect)
        settings = self._document.package.first("settings")
        return None if wide is None else section_container(wide, settings)

    def turn(self, location: TableLocation) -> TableLocation:
        table, dialect = location.element, self._document.dialect
        section, container = landscape.section_of(table), self.landscape(location)
        wide = None if section is None else landscape.turned(section, dialect)
        if section is None or wide is None or container is None:
            return location
        record = self._store.read(Table(table), [])
        around = Neighbours(self._document, table, record.neighbours if record else {})
        above = [] if around.is_caption_below else around.caption
        below = around.caption if around.is_caption_below else around.notes
        blocks = [*(each.element for each in above), table, *(each.element for each in below)]
        styles, settings = self._document.cascade.styles, self._document.package.first("settings")
        landscape.turn(blocks, section, wide, dialect, styles=styles, settings=settings)
        self._document.package.touch(location.part)
        for each in location.with_descendants():
            each.container = container
        return location

    @contextmanager
    def split(
        self, location: TableLocation, parts: Parts, mode: str, continued: str
    ) -> Iterator[list[TableLocation]]:
        element, dialect = location.element, self._document.dialect
        with self._all_or_nothing([element]):
            widths, earlier = Table(element).grid_widths, self._joined.get(element)
            whole = self._take_back(location, element)
            table = Table(element)
            cuts = Cuts(
                mode,
                round(location.container.width, 1),
                continued,
                parts.stub_end,
                [[*part.columns, *part.rows] for part in parts.parts],
                cutting.spans_of(table),
                earlier.widths if earlier and not whole else widths,
                dumps(
                    replace(whole, cleared=[], replaced=[], run_on=[], pictures=[], neighbours={})
                )
                if whole
                else "",
            )
            last, elements = element, cutting.cut(self._document, location.part, table, cuts)
            for each, part in zip(elements, parts.parts, strict=True):
                if each is not element:
                    last.addnext(each)
                    last.addnext(self._marker(each, continued, part.grid.attributes["position"]))
                write_grid(last := each, part.widths, dialect)
                write_widths(Table(each), part.widths, dialect)
                self._edited[each] = Edited(
                    Record(part.grid, cuts=cuts if each is element else None), set()
                )
            self._document.package.touch(location.part)
            yield [location, *(replace(location, element=each) for each in elements[1:])]

    def stored_parts(self, location: TableLocation) -> StoredParts | None:
        record = self._store.read(Table(location.element), [])
        if not (record and record.cuts):
            return None
        later = self._blocks(location.element, len(record.cuts.parts))[1:]
        return StoredParts(record.cuts.mode, record.cuts.room, [e for e in later if e.tag == TBL])

    @contextmanager
    def joined(self, location: TableLocation) -> Iterator[None]:
        element, dialect = location.element, self._document.dialect
        record = self._store.read(Table(element), [])
        if not (record and (cuts := record.cuts)):
            raise DocumentError("it is not in parts.")
        blocks = self._blocks(element, len(cuts.parts))
        with self._all_or_nothing(blocks):
            try:
                self._check_markers(blocks, cuts)
                for each in blocks[::2]:
                    self._take_back(location, each)
                targets = Targets(self._document.package, location.part)
                cutting.join([Table(each) for each in blocks[::2]], cuts, targets.of)
            except DocumentError as error:
                raise DocumentError(
                    f"it was cut into parts that no longer match: {error}. Make them match, or "
                    "join them in Word."
                ) from None
            for each in blocks[1:]:
                detach(each)
            write_grid(element, cuts.widths, dialect)
            write_widths(Table(element), cuts.widths, dialect)
            self._joined[element] = cuts
            if cuts.whole:
                self._edited[element] = Edited(loads(cuts.whole), set())
            self._document.package.touch(location.part)
            yield

    def state(self, location: TableLocation) -> list[bytes]:
        stored = self.stored_parts(location)
        return [as_bytes(each) for each in (location.element, *(stored.later if stored else ()))]

    def _blocks(self, first: Element, count: int) -> list[Element]:
        """The parts, with the paragraphs between them."""
        return [
            first,
            *(
                each
                for each, _ in zip(first.itersiblings(P, TBL), range(2 * count - 2), strict=False)
            ),
        ]

    def _check_markers(self, blocks: list[Element], cuts: Cuts) -> None:
        tags = [each.tag for each in blocks]
        if tags != [TBL, P] * (len(cuts.parts) - 1) + [TBL]:
            raise DocumentError("a part has gone, or something has been put between them")
        if any(stored_text(each) != cuts.continued for each in blocks[1::2]):
            raise DocumentError(f"a line between them no longer reads {cuts.continued!r}")

    def _take_back(self, location: TableLocation, element: Element) -> Record | None:
        """Give a table, its caption and its notes their author's formatting again."""
        if record := self._store.read(Table(element), []):
            take_back(self._document, location.part, element, record, afresh=True)
            take_back_neighbours(element, record.neighbours)
        self._store.release(element)
        return record

    def _marker(self, like: Element, text: str, align: str) -> Element:
        paragraph, dialect = make(like, "p"), self._document.dialect
        put(properties := ensure(paragraph, "pPr"), "keepNext")
        put_spacing(properties, dialect, 10, 3)
        put(properties, "jc", val=dialect.side(align))
        paragraph.append(run := make(like, "r"))
        put(ensure(run, "rPr"), "i")
        put(
            ensure(run, "rPr"),
            "sz",
            val=round(min(self._document.cascade.body_format().size, 9) * 2),
        )
        run.append(words := make(like, "t"))
        words.text = text
        return paragraph

    @contextmanager
    def _all_or_nothing(self, blocks: list[Element]) -> Iterator[None]:
        body = next(blocks[0].iterancestors())
        near = [
            p for each in blocks for side in (True, False) for p, _ in paragraphs_beside(each, side)
        ]
        children, snapshots = list(body), [Snapshot(each) for each in {*blocks, *near}]
        try:
            yield
        except BaseException:
            body[:] = children
            for snapshot in snapshots:
                snapshot.restore()
            raise
        finally:
            self._edited.clear()

"""Restores the chosen tables of a document, their pages, and the parts that held our data."""

from collections.abc import Sequence
from itertools import takewhile

from docx_grid.errors import DocumentError, Notice
from docx_grid.plan.source import TableLocation
from docx_grid.word.document import Document
from docx_grid.word.excerpt import restored_on_failure
from docx_grid.word.metadata.earlier import Earlier, TurnedPage
from docx_grid.word.metadata.record import blank_record
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.table import Table
from docx_grid.word.restore.table import restore_table
from docx_grid.word.wide import parts
from docx_grid.word.wide.page_breaks import blocks_beside, section_ended_by
from docx_grid.word.wide.upright import is_landscape, section_after, turn_back
from docx_grid.word.xml import TBL, Element, W, detach, value

_STILL_TURNED = (
    "its page stays turned, since the next or previous table shares it. Restore that one too."
)
_BREAK_STAYS = (
    "a section break that was made for it stays, since the sections on either side have been "
    "given different settings. Delete it in Word if you do not need it."
)
_NO_RECORD = (
    "it has one of docx-grid's styles, but nothing records what it was like before, so it is not "
    "restored. Give it another table style in Word."
)


class Restorer:
    """Takes back what docx-grid did to the tables of one document."""

    def __init__(self, document: Document, store: Store) -> None:
        self._document, self._store = document, store

    def restore(
        self, location: TableLocation, said: dict[TableLocation, list[Notice]]
    ) -> set[TableLocation]:
        """Restore tables wholly or not at all, and return those that changed.

        `said` has the table and any of those inside it, and gets the warnings about each.
        """
        with restored_on_failure(parts.blocks_at(location)):
            changed = {table for table in said if self._restore_one(table, said[table])}
        if changed:
            self._document.package.touch(location.part)
        return changed

    def restore_pages(self, said: dict[TableLocation, list[Notice]]) -> None:
        """Turn back the pages of restored tables, and add to what is `said` about those."""
        known = {location.element: warnings for location, warnings in said.items()}
        package = self._document.package
        # From the end, since a section can only be joined to one that is upright.
        for table in reversed(list(package.root(package.main).iter(TBL))):
            known.get(table, []).extend(self._turn_page_back(table))

    def remove_unused(self, is_changed: bool) -> None:
        """Remove the styles and the stored data that no table needs any more."""
        if is_changed:
            self._drop_unused_styles()
        self._store.remove_if_empty()

    def _restore_one(self, location: TableLocation, warnings: list[Notice]) -> bool:
        """Restore one table, without those inside it. Returns whether there was anything to do."""
        document, store, element = self._document, self._store, location.element
        record = store.read(Table(element), warnings) if store.has_bookmark(element) else None
        if record is None:
            is_ours = document.cascade.styles.is_own(value(element, "tblPr", "tblStyle"))
            warnings += [Notice("partly-restored", _NO_RECORD)] * (is_ours and not warnings)
            return store.release(element)
        if record.earlier and record.earlier.page and not record.earlier.written:
            return False  # only its page is left
        if was_in_parts := location.is_in_parts:
            whole = parts.join(document, store, location, afresh=False)
            record = (whole and whole.record) or blank_record(Table(element).grid)
        warnings += restore_table(document, location, record, was_in_parts)
        store.release(element)
        if record.earlier and record.earlier.page:
            self._wait_for_page(element, record.earlier.page)
        return True

    def _turn_page_back(self, table: Element) -> list[Notice]:
        """Make a table's section upright, if all the tables that it was turned for are restored."""
        if (own := self._turned(table)) is None or own.written:
            return []
        turned = {t: earlier for t in _in_its_section(table) if (earlier := self._turned(t))}
        if any(earlier.written for earlier in turned.values()):
            return [Notice("partly-restored", _STILL_TURNED)]
        pages = [earlier.page for earlier in turned.values() if earlier.page]
        page = pages[0]._replace(closing=pages[-1].closing)
        left = turn_back(table, page, self._document.package.first("settings"))
        for restored in turned:
            self._store.release(restored)
        if left and is_landscape(section_after(table)):  # it can join that once that is upright
            self._wait_for_page(table, left)
            return []
        return [Notice("partly-restored", _BREAK_STAYS)] if left else []

    def _drop_unused_styles(self) -> None:
        """Remove those of our table styles that no table has, and that no style is based on."""
        package, styles = self._document.package, self._document.cascade.styles
        roots = [package.root(part) for _, part in self._document.stories()]
        used = {value(found) for root in roots for found in root.iter(W + "tblStyle")}
        for part in package.related("styles"):
            used |= {value(found) for found in package.root(part).iter(W + "basedOn")}
            for style in package.root(part).findall(W + "style"):
                if (name := style.get(W + "styleId")) not in used and styles.is_own(name):
                    detach(style)
                    package.touch(part)
        self._document.cascade.reload_styles()

    def _wait_for_page(self, table: Element, page: TurnedPage) -> None:
        """Keep only the note of a table's page, until all the tables on it are restored."""
        record = blank_record(Table(table).grid)
        record.earlier = Earlier("new", page=page)
        self._store.write(table, record)

    def _turned(self, table: Element) -> Earlier | None:
        """Return a table's earlier state, if its page was turned.

        Once the table is restored, the state has no `written`.
        """
        try:
            record = self._store.whole_record_of(table)
        except DocumentError:  # which restoring that table reports
            return None
        return record.earlier if record and record.earlier and record.earlier.page else None


def _in_its_section(table: Element) -> Sequence[Element]:
    """Return the tables that are in the same section as this one, in order."""
    above, below = (
        [b for b in takewhile(_goes_on, blocks_beside(table, is_above)) if b.tag == TBL]
        for is_above in (True, False)
    )
    return [*reversed(above), table, *below]


def _goes_on(block: Element) -> bool:
    return section_ended_by(block) is None

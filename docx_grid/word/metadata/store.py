"""Keeps the records of a document's tables in a custom XML part, by their bookmarks' names."""

from collections import defaultdict
from contextlib import suppress
from functools import cached_property
from itertools import islice

from lxml import etree

from docx_grid.errors import DocumentError, GridError, Notice
from docx_grid.plan.shared import SetAs
from docx_grid.word.document import Document
from docx_grid.word.metadata import bookmarks
from docx_grid.word.metadata.alternative_text import without_retyped
from docx_grid.word.metadata.bookmarks import NAME, bookmark_in
from docx_grid.word.metadata.reconcile import closest, resemblance, still_applying
from docx_grid.word.metadata.record import (
    Cuts,
    Record,
    constraints_in,
    dumps,
    is_of_a_part,
    loads,
    set_as_in,
)
from docx_grid.word.read.table import Table
from docx_grid.word.xml import TBL, Element, value

_VERSIONS = ("1", "2", "3")  # that can be read; the last is written
_NAMESPACE = "urn:docx-grid:data"
_ROOT, _TABLE = f"{{{_NAMESPACE}}}tables", f"{{{_NAMESPACE}}}table"
_ITEM_PROPERTIES = f"""<ds:datastoreItem ds:itemID="{{6D0C7E52-3B1F-4A8E-9C57-D0C6B1D00001}}"
 xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"
><ds:schemaRefs><ds:schemaRef ds:uri="{_NAMESPACE}"/></ds:schemaRefs></ds:datastoreItem>"""
_PROPERTIES_TYPE = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml"


class Store:
    """Reads and writes the records of one document's tables."""

    def __init__(self, document: Document) -> None:
        self._document, self._package = document, document.package
        self._part = self._package.custom_part(_ROOT)
        kept = () if self._part is None else self._package.root(self._part).iterchildren(_TABLE)
        self._entries = {entry.get("bookmark", ""): entry for entry in kept}
        self._replaced: set[str] = set()  # the names that tables gave up in this run
        self._released: set[str] = set()  # those of them that no table has now
        self._first_lost: str | None = None  # the bookmark that the warning about all goes with
        self._added: set[str] = set()  # the names of the records that this run has stored
        self._marks: dict[str, Element] = {}  # the bookmarks that this run has put in tables
        self._is_recovered = False

    def read(self, table: Table, warnings: list[Notice]) -> Record | None:
        """Return as much of a table's record as still applies, with warnings about the rest."""
        if (name := self._name_of(table.element)) is None:
            return None
        if name not in self._entries:
            warnings += self._report_loss(name)
            return None
        self._check_version()
        record = loads(self._entries[name].text or "")
        if bookmarks.is_numbered(name) and not self._is_about(record, table, name):
            return None
        styles = self._document.cascade.styles
        style_id = styles.resolve("table", value(table.properties, "tblStyle"))
        is_given = styles.table_name(style_id).casefold() == (record.word_style.casefold() or None)
        record = without_retyped(record, table.properties)
        return still_applying(record, table, is_given or styles.is_own(style_id), warnings)

    def learnt(self) -> dict[str, str]:
        """Return the text of each learnt sheet by name; of those with one name, the latest."""
        texts = (entry.text or "" for entry in self._entries.values() if self._is_readable())
        records = (loads(text) for text in texts if '"sheet":' in text)
        return {record.style: record.sheet for record in records if record.style}

    def cuts_of(self, table: Element) -> Cuts | None:
        """Return how a table was cut, if it is the first part of one. This is quick to ask."""
        text = self._text_of(table)
        if '"cuts":' not in text or not self._is_readable():
            return None
        try:
            return loads(text).cuts
        except DocumentError:  # which reading the table reports
            return None

    def set_as(self, table: Element) -> SetAs | None:
        """Return how a table was set, if it still has a table style. This is quick to ask."""
        is_styled = self._has_own_style(table) or '"word_style":' in self._text_of(table)
        return set_as_in(self._text_of(table)) if is_styled and self._is_readable() else None

    def last_styled(self, count: int) -> list[SetAs]:
        """Return how the tables of the latest records were set."""
        latest = islice(reversed(self._entries.values()), count * self._is_readable())
        return list(filter(None, (set_as_in(entry.text or "") for entry in latest)))

    def has_bookmark(self, table: Element) -> bool:
        """Tell whether a table has one of our bookmarks, whether or not its record is there."""
        return self._name_of(table) is not None

    def whole_record_of(self, table: Element) -> Record | None:
        """Return a table's record as it was stored; or for a first part, that of the whole."""
        if not (text := self._text_of(table)) or not self._is_readable():
            return None
        record = loads(text)
        return loads(record.cuts.whole) if record.cuts and record.cuts.whole else record

    def is_later_part(self, table: Element) -> bool:
        """Tell whether a table was made as the second or a later part of another."""
        text = self._text_of(table)
        return is_of_a_part(text) and '"cuts":' not in text

    def _text_of(self, table: Element) -> str:
        entry = self._entries.get(self._name_of(table) or "") if self._entries else None
        return "" if entry is None else entry.text or ""

    def write(self, table: Element, record: Record | None) -> None:
        """Store a table's record at once, so that no later failure can leave it unrecorded."""
        mark, text = bookmark_in(table), record and dumps(record)
        own = None if mark is None else mark.get(NAME, "")
        if text:
            self._check_version()
            # The copy of a table shares its name, which Word would then take from one of them.
            is_shared = own and any(
                holder is not table
                and (its := bookmark_in(holder)) is not None
                and its.get(NAME) == own
                for holder in self._holders[own]
            )
            taken = self._entries.keys() - self._released if self._released else self._entries
            name = bookmarks.name_for(text, None if is_shared else own, taken)
            self._released.discard(name)
            self._add(name, text)
            if name == own:
                return
        if mark is not None:
            self.release(table)
        if text:
            self._marks[name] = bookmarks.add_bookmark(table, name)

    def release(self, table: Element) -> bool:
        """Take a table's bookmark out, and tell whether it had one.

        Its record goes at the end, unless a copy still uses it.
        """
        if (mark := bookmark_in(table)) is not None:
            self._replaced.add(name := mark.get(NAME, ""))
            self._released.update([name] if len(self._holders[name]) < 2 else [])
            bookmarks.remove_bookmark(table)
        return mark is not None

    def remove_if_empty(self) -> None:
        """Take the custom XML part out of the document, if it holds no record."""
        if self._part and not len(self._package.root(self._part)):
            self._package.remove(self._part)
            self._part = None

    def drop_orphans(self) -> list[str]:
        """Delete the records whose bookmarks have gone, and return the constraints so lost."""
        if not self._part or not self._is_readable():
            return []
        if all(map(self._has_new_bookmark, self._entries)):
            return []  # which spares a first run two searches of the whole document
        self._recover()
        present, lost = self._find_holders(), list[str]()
        for name in [name for name in self._entries if name not in present]:
            entry = self._entries.pop(name)
            lost += () if name in self._replaced else constraints_in(entry.text or "")
            self._package.root(self._part).remove(entry)
            self._package.touch(self._part)
        return lost

    def _has_new_bookmark(self, name: str) -> bool:
        """Tell whether this run put a bookmark of this name in a table that is still there."""
        ancestors = list(self._marks[name].iterancestors()) if name in self._marks else []
        roots = (self._package.root(part) for _, part in self._document.stories())
        return bool(ancestors) and ancestors[-1] in roots

    def _name_of(self, table: Element) -> str | None:
        """Return the name of a table's bookmark, first putting back one that was moved or lost."""
        bookmarks.gather(table)
        if (mark := bookmark_in(table)) is None and self._entries and self._has_own_style(table):
            self._recover()
            mark = bookmark_in(table)
        return None if mark is None else mark.get(NAME, "")

    def _has_own_style(self, table: Element) -> bool:
        return self._document.cascade.styles.is_own(value(table, "tblPr", "tblStyle"))

    def _recover(self) -> None:
        """Give each record that has lost its bookmark to the table that is plainly its own.

        Word keeps the bookmark in the first cell, so it goes when the first row is deleted.
        """
        if self._is_recovered or not self._is_readable():
            return
        self._is_recovered = True
        known = self._holders.keys() | self._replaced | self._added
        orphans = {}
        for name in (name for name in self._entries if name not in known):
            with suppress(DocumentError):  # `drop_orphans` tells of it
                orphans[name] = loads(self._entries[name].text or "")
        for table in self._tables() if orphans else ():
            if orphans and bookmark_in(table) is None and self._has_own_style(table):
                with suppress(GridError):  # it has no cells
                    if found := closest(orphans, Table(table)):
                        bookmarks.add_bookmark(table, found)
                        self._holders[found] = [table]
                        del orphans[found]

    def _report_loss(self, name: str) -> list[Notice]:
        """Return one warning for all the tables whose records have gone, on the first of them."""
        self._first_lost = self._first_lost or name
        if name != self._first_lost:
            return []
        others = sum(len(held) for key, held in self._holders.items() if key not in self._entries)
        also = f" (and for {others - 1:,} more)" if others > 1 else ""
        text = (
            f"the data that docx-grid stored for it{also} is not in this document: it was removed, "
            "or the table was pasted from elsewhere. Its earlier formatting cannot be restored. "
            "Set its style and any constraints again."
        )
        return [Notice("lost-record", text)]

    def _is_about(self, record: Record, table: Table, name: str) -> bool:
        """Tell whether the record under a numbered bookmark belongs to this table.

        A numbered bookmark may have come from another document, with a pasted table.
        """

        def of(element: Element) -> float:
            try:
                return resemblance(record, Table(element))
            except GridError:
                return 0.0  # it has no cells

        if name not in self._closest:
            self._closest[name] = max(map(of, self._holders[name]), default=0.0)
        return resemblance(record, table) >= max(self._closest[name], 0.5)

    @cached_property
    def _closest(self) -> dict[str, float]:
        return {}

    @cached_property
    def _holders(self) -> dict[str, list[Element]]:
        return self._find_holders()

    def _find_holders(self) -> dict[str, list[Element]]:
        """Return the tables that hold each of our bookmarks, by its name."""
        holders: dict[str, list[Element]] = defaultdict(list)
        for table in self._tables():
            if (mark := bookmark_in(table)) is not None:
                holders[mark.get(NAME, "")].append(table)
        return holders

    def _tables(self) -> list[Element]:
        roots = (self._package.root(part) for _, part in self._document.stories())
        return [table for root in roots for table in root.iter(TBL)]

    def _is_readable(self) -> bool:
        return not self._part or self._package.root(self._part).get("version") in _VERSIONS

    def _check_version(self) -> None:
        if not self._is_readable():
            raise DocumentError(
                f"the document's stored data is not in formats {_VERSIONS[0]} to {_VERSIONS[-1]}, "
                "which this release reads. Upgrade docx-grid."
            )

    def _add(self, name: str, text: str) -> None:
        self._added.add(name)
        if name not in self._entries:
            self._part = self._part or self._new_part()
            root = self._package.root(self._part)
            root.set("version", _VERSIONS[-1])
            self._entries[name] = etree.SubElement(root, _TABLE, bookmark=name)
            self._entries[name].text = text
            self._package.touch(self._part)

    def _new_part(self) -> str:
        package = self._package
        part = package.unused_name("customXml/item{}.xml")
        properties = part.replace("item", "itemProps")
        if package.has(properties):
            properties = package.unused_name("customXml/itemProps{}.xml")
        package.add(part, "application/xml", f'<tables xmlns="{_NAMESPACE}"/>'.encode())
        package.add(properties, _PROPERTIES_TYPE, _ITEM_PROPERTIES.encode())
        package.link(part, "customXmlProps", properties)
        package.link(package.main, "customXml", part)
        return part

"""Copies a table from one document to another, with the data that docx-grid stored for it."""

import re
from dataclasses import replace

from docx_grid.errors import DocumentError, GridError, Notice
from docx_grid.word.copy.content import Copier
from docx_grid.word.copy.styles import StyleCopier
from docx_grid.word.document import Document
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.edit.placement import inserted
from docx_grid.word.metadata.bookmarks import bookmark_in
from docx_grid.word.metadata.record import Record, dumps, loads
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.table import Table
from docx_grid.word.wide.parts import blocks_of, parts_of
from docx_grid.word.xml import TBL, Element, P, W, ensure

_BLOCKS = (P, TBL, W + "sdt")
_STYLE_ID = re.compile(r'(<w:(?:p|r|tbl)Style w:val=")([^"]*)')


def copy_after(
    table: Element,
    source: tuple[Document, str],
    target: tuple[Document, str],
    previous: Element | None,
) -> tuple[Element, list[Notice]]:
    """Copy a table, with all its parts if it was cut, and return the first and the warnings.

    Each document comes with its part. Without `previous`, the copy begins the body.
    """
    (old, old_part), (new, new_part) = source, target
    copier, store, warnings = Copier(old, new, FreshIds(new)), Store(old), list[Notice]()
    blocks = (block for block in blocks_of(parts_of(table, store)) if block.tag in _BLOCKS)
    copies = [copier.copy(block, old_part, new_part) for block in blocks]
    records = {
        twin: _record(original, store, copier.styles, warnings)
        for original, twin in copier.tables.items()
    }
    warnings += copier.finish()
    with inserted(copies, ensure(new.package.root(new.package.main), "body"), previous):
        _store(Store(new), records, warnings)
    in_the_body = {inner for copy in copies for inner in copy.iter(TBL)}
    if any(record and twin not in in_the_body for twin, record in records.items()):
        for _, part in new.stories():  # a table in a note has just been given its bookmark
            new.package.touch(part)
    return copies[0], warnings


def _record(
    table: Element, store: Store, styles: StyleCopier, warnings: list[Notice]
) -> Record | None:
    """Return a table's record as its copy is to have it."""
    try:
        record = None if bookmark_in(table) is None else store.read(Table(table), warnings)
    except (DocumentError, GridError) as error:
        warnings.append(_not_stored(error))
        return None
    return record and _for_the_copy(record, styles)


def _for_the_copy(record: Record, styles: StyleCopier) -> Record:
    """Name the styles as the copy does, and leave out the caption and notes, which stay behind."""
    cuts = record.cuts
    if cuts and cuts.whole:
        cuts = cuts._replace(whole=dumps(_for_the_copy(loads(cuts.whole), styles)))

    def restyled(texts: list[str]) -> list[str]:
        return [_STYLE_ID.sub(lambda m: m[1] + (styles.copy(m[2]) or m[2]), t) for t in texts]

    return replace(
        record,
        neighbours={},
        cuts=cuts,
        table_style=styles.copy(record.table_style) or "",
        cleared=list(map(restyled, record.cleared)),
        replaced=list(map(restyled, record.replaced)),
        run_on=[label._replace(cells=restyled(label.cells)) for label in record.run_on],
    )


def _store(store: Store, records: dict[Element, Record | None], warnings: list[Notice]) -> None:
    try:
        for table, record in records.items():
            store.write(table, record)
    except DocumentError as error:
        warnings.append(_not_stored(error))


def _not_stored(error: Exception) -> Notice:
    return Notice(
        "not-copied", f"it keeps its look, but not its constraints or attributes: {error}"
    )

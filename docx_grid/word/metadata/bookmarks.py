"""Finds, adds and removes the hidden bookmark that ties a table to its record.

Its name is a digest of the record. So a table that is pasted into another document finds there
either no record or one that equals its own, and never a stranger's.
"""

import re
import zlib
from collections.abc import Container, Iterator
from hashlib import blake2s
from itertools import chain, count, takewhile

from docx_grid.word.xml import TBL, TC, TR, WRAPPERS, Element, P, W, detach, ensure, make

PREFIX = "_DocxGrid"
START, NAME = W + "bookmarkStart", W + "name"
_END, _ID = W + "bookmarkEnd", W + "id"


def name_for(record: str, own: str | None, taken: Container[str]) -> str:
    """Return the bookmark name for a record: `own` if that still fits, or else a free one."""
    name = f"{PREFIX}_{blake2s(record.encode(), digest_size=8).hexdigest()}"
    if own and own.startswith(name):
        return own
    choices = (f"{name}_{n}" if n else name for n in count())
    return next(choice for choice in choices if choice not in taken)


def is_numbered(name: str) -> bool:
    """Tell whether a bookmark has a name of format 1, such as _DocxGrid1.

    Those names were the same in every document.
    """
    return bool(re.fullmatch(PREFIX + "[0-9]+", name))


def bookmark_in(table: Element) -> Element | None:
    """Return the start of a table's bookmark.

    After a save by LibreOffice it may lie before the table. That one keeps its name, while a
    repeat of it inside the table is renamed by the next save.
    """
    return next(chain(_displaced(table), _inside(table)), None)


def remove_bookmark(table: Element) -> None:
    """Remove docx-grid's bookmarks from a table, and any that were moved in front of it."""
    for mark in [*_inside(table), *_displaced(table)]:
        ends = chain(table.iter(_END), mark.itersiblings(_END))
        for element in [mark, *(end for end in ends if end.get(_ID) == mark.get(_ID))]:
            detach(element)


def gather(table: Element) -> None:
    """Put the bookmarks that LibreOffice moved back into a table, and into those inside it.

    Whatever then copies the table, or restores it, takes the bookmark along.
    """
    for inner in list(table.iter(TBL)):
        if _displaced(inner) and (mark := bookmark_in(inner)) is not None:
            remove_bookmark(inner)
            add_bookmark(inner, mark.get(NAME, ""))


def _inside(table: Element) -> Iterator[Element]:
    for mark in _ours(table):
        if next(mark.iterancestors(TBL)) is table and not _is_for_a_nested_table(mark, table):
            yield mark


def _is_for_a_nested_table(mark: Element, table: Element) -> bool:
    is_in_paragraph = next(mark.iterancestors()).tag == P
    return is_in_paragraph and any(mark in _displaced(t) for t in table.iterdescendants(TBL))


def _displaced(table: Element) -> list[Element]:
    """Return the starts of a table's bookmarks that LibreOffice moved to the paragraph above.

    LibreOffice starts a bookmark that led the rows at the end of the paragraph before them.

    If that paragraph is empty it also repeats the bookmark, there and in the first cell.
    """
    paragraph = _paragraph_before(table)
    if paragraph is None or not (marks := list(_ours(paragraph))):
        return []
    closed = {end.get(_ID) for end in paragraph.iter(_END)}
    names = [mark.get(NAME, "") for mark in marks if mark.get(_ID) not in closed]
    if next(paragraph.iterancestors(TBL), None) is None:
        names += [mark.get(NAME, "") for mark in _ours(table)]
    return [mark for mark in marks if mark.get(NAME, "").startswith(tuple(names))]


def _paragraph_before(table: Element) -> Element | None:
    """Return the paragraph that ends nearest before a table, even in a control or a table."""
    for block in chain([table], takewhile(lambda e: e.tag in WRAPPERS, table.iterancestors())):
        earlier = next(block.itersiblings(P, TBL, *WRAPPERS, preceding=True), None)
        while earlier is not None and earlier.tag != P:
            earlier = next(earlier.iterchildren(P, TR, TC, *WRAPPERS, reversed=True), None)
        if earlier is not None:
            return earlier
    return None


def _ours(element: Element) -> Iterator[Element]:
    return (mark for mark in element.iter(START) if mark.get(NAME, "").startswith(PREFIX))


def add_bookmark(table: Element, name: str) -> Element:
    """Add a bookmark to a table, and return its start.

    It goes between the rows, where rewriting a cell cannot remove it.
    LibreOffice moves it on to the next paragraph, so that must not be a nested table's.
    """
    # Far above the ids that Word counts out, so that none needs looking for.
    mark_id = 2**30 + zlib.crc32(name.encode()) % 2**30
    marks = [make(table, "bookmarkStart", {"id": mark_id, "name": name})]
    marks.append(make(table, "bookmarkEnd", {"id": mark_id}))
    own = (p for p in table.iter(P) if next(p.iterancestors(TBL)) is table)
    paragraph = next(own, None)
    if paragraph is None or paragraph is next(table.iter(P)):
        for mark in reversed(marks):
            ensure(table, "tblGrid").addnext(mark)
    else:
        paragraph.extend(marks)
    return marks[0]

"""Names tables, and finds them by their names or their captions.

A name is a hidden bookmark of its own, apart from the table's record. So it outlasts `restore`,
and the removal of the custom XML part.
"""

import re
import zlib
from collections.abc import Iterator, Sequence

from docx_grid.errors import DocumentError, suggestion
from docx_grid.plan.source import TableLocation
from docx_grid.structure.phrases import is_caption_number
from docx_grid.word.document import Document
from docx_grid.word.metadata.bookmarks import NAME, START
from docx_grid.word.read.neighbours import Neighbours
from docx_grid.word.xml import TBL, Element, P, W, ensure, make

_PREFIX = "_Table_"
_LONGEST = 40 - len(_PREFIX)  # Word cuts a bookmark's name at 40 characters
_END, _ID = W + "bookmarkEnd", W + "id"


def check_name(document: Document, name: object) -> None:
    """Refuse a name that Word cannot keep, that reads as a number or label, or that is taken."""
    if not isinstance(name, str) or not re.fullmatch(rf"[^\W\d_][\w -]{{0,{_LONGEST - 1}}}", name):
        raise DocumentError(
            f"{str(name)[:60]!r} cannot name a table. Start with a letter, and use up to "
            f"{_LONGEST} letters, digits, spaces, hyphens and underscores."
        )
    if is_caption_number(name):
        raise DocumentError(f"{name!r} reads as a caption's label. Choose another name.")
    if any(_key(mark) == _folded(_PREFIX + name) for mark in _bookmarks(document)):
        raise DocumentError(
            f"the document already has a table named {name!r}. Choose another name, or give that "
            "table its new data with update_table."
        )


def name_table(table: Element, name: str) -> None:
    """Put the bookmark before the rows, where retyping a cell cannot take it away."""
    name = _PREFIX + re.sub("[ -]", "_", name)
    mark_id = 2**30 + zlib.crc32(name.encode()) % 2**30  # far above the ids that Word counts out
    ensure(table, "tblGrid").addnext(make(table, "bookmarkEnd", {"id": mark_id}))
    ensure(table, "tblGrid").addnext(make(table, "bookmarkStart", {"id": mark_id, "name": name}))


def find(document: Document, locations: Sequence[TableLocation], key: str | int) -> TableLocation:
    """Find a table by its number, its name, a bookmark in it, or the start of its caption.

    A later part of a table that was cut gives the first.
    """
    if isinstance(key, bool) or not isinstance(key, str | int):
        raise DocumentError("a table is found by its name, its caption's label or its number.")
    tables = [location for location in locations if not location.is_copy]
    if isinstance(key, int) or re.fullmatch("[0-9]{1,9}", key := key.strip()):
        found = [table for table in tables if table.number == int(key)]
        if not found:
            raise DocumentError(
                f"there is no table {key}: the document has {len(tables)}, numbered from 1."
            )
    else:
        found = _named(document, tables, key) or _captioned(document, tables, key)
    wholes = list(dict.fromkeys(table.first_part or table for table in found))
    if len(wholes) > 1:
        numbers = ", ".join(str(whole.number) for whole in wholes[:20])
        raise DocumentError(f"{key!r} could be any of the tables {numbers}. Give its number.")
    if not wholes:
        hint = suggestion(str(key), _choices(document, tables))
        raise DocumentError(f"no table has the name or label {str(key)[:60]!r}. {hint}")
    return wholes[0]


def _named(document: Document, tables: Sequence[TableLocation], name: str) -> list[TableLocation]:
    for wanted in (_folded(_PREFIX + name), _folded(name)):
        marked = {_table_of(mark) for mark in _bookmarks(document) if _key(mark) == wanted}
        if found := [table for table in tables if table.element in marked]:
            return found
    return []


def _table_of(start: Element) -> Element | None:
    """Return the table that a bookmark marks.

    LibreOffice moves the start of one that leads the rows into the paragraph before the table.
    """
    ends = (e for e in start.getroottree().iter(_END) if e.get(_ID) == start.get(_ID))
    holders = (next(mark.iterancestors(TBL), None) for mark in (*ends, start))
    if (table := next((holder for holder in holders if holder is not None), None)) is not None:
        return table
    paragraph = next(start.iterancestors(P), start)
    following = next(paragraph.itersiblings(P, TBL), None)
    return following if following is not None and following.tag == TBL else None


def _captioned(
    document: Document, tables: Sequence[TableLocation], label: str
) -> list[TableLocation]:
    # "Table 1" is not the start of "Table 12", "Table 1a" or "Table 1.2".
    pattern = re.compile(re.escape(_spaced(label).rstrip(".:")) + r"(?![0-9a-z]|[-.–‑][0-9])")
    return [
        table for table in tables if label and pattern.match(_spaced(_caption(document, table)))
    ]


def _caption(document: Document, table: TableLocation) -> str:
    return " ".join(line.text for line in Neighbours(document, table.element, {}).caption)


def _choices(document: Document, tables: Sequence[TableLocation]) -> set[str]:
    names = (mark.get(NAME, "") for mark in _bookmarks(document))
    labels = (" ".join(_caption(document, table).split()[:2]).rstrip(".:") for table in tables)
    own = (name.removeprefix(_PREFIX) for name in names if name.startswith(_PREFIX))
    return {*own, *filter(None, labels)}


def _bookmarks(document: Document) -> Iterator[Element]:
    for _, part in document.stories():
        yield from document.package.root(part).iter(START)


def _key(mark: Element) -> str:
    return _folded(mark.get(NAME, ""))


def _folded(name: str) -> str:
    return re.sub("[ -]", "_", name).casefold()


def _spaced(text: str) -> str:
    return " ".join(text.split()).casefold()

"""The direct formatting that styling replaced, so that the next style starts from the original.

Each line of the ledger is a kind of element, one of its properties, what that property was (as
XML, or "" for absent), and the addresses of all the elements for which that holds. An address is
`row`, `row.column`, `row.column.paragraph` or `row.column.paragraph.start.end`. Runs are found by
their characters, since Word splits and joins them whenever it saves.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy

from lxml import etree

from docx_grid.errors import DocumentError
from docx_grid.word.package import parse_part
from docx_grid.word.record import Record
from docx_grid.word.table import Table
from docx_grid.word.xml import (
    Element,
    P,
    R,
    T,
    W,
    child,
    detach,
    discard,
    ensure,
    insert,
    is_ordered,
    prune,
    signature,
    unwrapped,
)

Address = tuple[int, ...]
_HOLDERS = {
    "table": ("tblPr",), "row": ("trPr",), "cell": ("tcPr",), "paragraph": ("pPr",),
    "mark": ("pPr", "rPr"), "run": ("rPr",),
}  # fmt: skip
LEADER = "leader"  # not a property: the tab that was added to draw one


class Ledger:
    def __init__(self) -> None:
        self._lines: dict[tuple[str, str, str], list[Address]] = defaultdict(list)
        self._seen: set[tuple[Element, str, str]] = set()
        self._xml: dict[object, str] = {}

    def change(self, kind: str, element: Element, address: Address, name: str) -> Element:
        """Note a property as it is, and give its parent, in which to change it."""
        holder = ensure(element, *_HOLDERS[kind])
        if (element, kind, name) not in self._seen:
            self._seen.add((element, kind, name))
            self._lines[kind, name, self._as_xml(child(holder, name))].append(address)
        return holder

    def lines(self) -> list[list[str]]:
        return [
            [*key, " ".join(".".join(map(str, address)) for address in addresses)]
            for key, addresses in self._lines.items()
        ]

    def _as_xml(self, old: Element | None) -> str:
        if old is None:
            return ""
        key = (old.tag, *old.items(), signature(old))
        if key not in self._xml:
            alone = deepcopy(old)
            etree.cleanup_namespaces(alone)
            self._xml[key] = etree.tostring(alone, encoding="unicode", with_tail=False)
        return self._xml[key]


def runs_in(paragraph: Element) -> Iterator[tuple[Element, int, int]]:
    """A paragraph's own runs, and the characters between which each lies."""
    offset = 0
    for run in list(paragraph.iter(R)):
        if next(run.iterancestors(P)) is paragraph:
            start, offset = offset, offset + sum(len(t.text or "") for t in run.iterchildren(T))
            yield run, start, offset


def row_digests(table: Table) -> list[str]:
    texts = ("".join(t.text or "" for t in row.element.iter(T)) for row in table.rows)
    return [f"{zlib.crc32(text.encode()) & 0xFFFFFF:x}" for text in texts]


def restore(table: Table, record: Record) -> None:
    rows = _rows_now(record.rows, row_digests(table)) if record.replaced else {}
    for kind, name, old, addresses in record.replaced:
        was = parse_part("its stored data", old.encode()) if old else None
        is_known = kind in _HOLDERS and (name == LEADER or is_ordered(_HOLDERS[kind][-1], name))
        if not is_known or (was is not None and was.tag != W + name):
            raise DocumentError(f"its stored data names the unknown property {name!r}.")
        for address in addresses.split() or [""]:
            numbers = [int(number) for number in re.findall("[0-9]{1,9}", address)]
            for element in _addressed(table, kind, numbers, rows):
                _put_back(element, _HOLDERS[kind], name, was)


def _rows_now(then: list[str], now: list[str]) -> dict[int, int]:
    """Where each row is now. One whose text was edited is taken to be where it was."""
    places = defaultdict(list)
    for number in reversed(range(len(now))):
        if then[number : number + 1] != [now[number]]:
            places[now[number]].append(number)
    found = {
        old: old if now[old : old + 1] == [digest] else places[digest].pop()
        for old, digest in enumerate(then)
        if now[old : old + 1] == [digest] or places[digest]
    }
    free = set(range(len(now))) - set(found.values()) if len(then) == len(now) else set()
    return {old: old for old in free} | found


def _addressed(table: Table, kind: str, at: list[int], rows: dict[int, int]) -> list[Element]:
    if kind == "table" or not at or at[0] not in rows:
        return [table.element] * (kind == "table")
    row = table.rows[rows[at[0]]]
    cells = [cell.element for cell in row.cells if [cell.start] == at[1:2]]
    if kind in ("row", "cell") or len(at) < 3:
        return {"row": [row.element], "cell": cells}.get(kind, [])
    paragraphs = [p for cell in cells for p in unwrapped(cell, P)][at[2] : at[2] + 1]
    if kind != "run":
        return paragraphs
    first, last = [*at[3:5], 0, 0][:2]
    runs = (each for paragraph in paragraphs for each in runs_in(paragraph))
    return [run for run, a, b in runs if (a, b) == (first, last) or first <= a < min(b, last)]


def _put_back(element: Element, path: tuple[str, ...], name: str, was: Element | None) -> None:
    holder = ensure(element, *path)
    if name == LEADER:
        tabs = [run for run in element.findall(R)[-1:] if child(run, "tab") is not None]
        for run in tabs if tabs and child(tabs[0], "t") is None else ():
            detach(run)
    elif was is None:
        discard(holder, name)
    else:
        new = element.makeelement(was.tag, was.attrib)
        new.extend(deepcopy(each) for each in was)
        now = child(holder, name)
        insert(holder, new) if now is None else holder.replace(now, new)
    if path != ("tblPr",):
        prune(element, *path)

"""Logs changes to a table's direct formatting, and takes them back. docs/xml.md has the format.

Each line is a kind of element, one of its properties, what that property was and what it became
(as XML, or "" for absent), and the addresses where that holds. An address is `rows`, `rows.column`,
`rows.column.paragraph`, or for some runs only `rows.column.paragraph.start.end`. Runs are found by
their characters, since Word splits and joins them whenever it saves.
"""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from copy import copy
from functools import lru_cache

from lxml import etree

from docx_grid.errors import DocumentError
from docx_grid.word.direct import Direct, DirectCell, DirectParagraph, DirectTable, direct
from docx_grid.word.metadata.addresses import row_ranges, runs_at, split_runs, stretches
from docx_grid.word.metadata.alternative_text import PROPERTIES
from docx_grid.word.metadata.record import Log
from docx_grid.word.package.base import parse_part
from docx_grid.word.read.table import Table
from docx_grid.word.styles.properties import TOGGLES
from docx_grid.word.xml import (
    NAMESPACE,
    R_PR,
    TC_PR,
    Element,
    P,
    R,
    W,
    child,
    detach,
    discard,
    ensure,
    insert_copy,
    is_ordered,
    local,
    prune,
    unwrapped,
)

LEADER = "leader"  # not a property: the tab that was added to draw one
_HOLDERS = {
    "table": ("tblPr",), "exceptions": ("tblPrEx",), "row": ("trPr",), "cell": ("tcPr",),
    "paragraph": ("pPr",), "mark": ("pPr", "rPr"), "run": ("rPr",),
}  # fmt: skip
_SYNONYMS = {"start": "left", "end": "right", "false": "0", "true": "1", "auto": "000000"}
_DECLARATION = f' xmlns:w="{NAMESPACE}"'  # understood, and so left out of what is stored
_Change = tuple[str, str, str, str]  # the first four fields of a line


def log_of(
    table: Table, old: DirectTable, new: DirectTable, leaders: Iterable[tuple[int, int, int]] = ()
) -> Log:
    """Return a log of the changes to a table's direct formatting from `old` to `new`.

    `leaders` are the paragraphs that were given a leader.
    """
    found: dict[_Change, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    alike: dict[tuple[DirectCell, DirectCell, int], list[int]] = defaultdict(list)
    for number, (row, was, now) in enumerate(zip(table.rows, old.rows, new.rows, strict=True)):
        for kind, before, after in zip(("exceptions", "row"), was, now, strict=True):
            for change in _changes(kind, before, after):
                found[change][""].append(number)
        for cell in row.cells:
            alike[old.cells[cell.index], new.cells[cell.index], cell.start].append(number)
    for (before_cell, after_cell, column), rows in alike.items():
        for change, paragraph, runs in _cell_changes(before_cell, after_cell):
            for place, numbers in _places(table, rows, column, paragraph, runs):
                found[change][place] += numbers
    for number, column, paragraph in leaders:
        found["paragraph", LEADER, "", ""][f".{column}.{paragraph}"].append(number)
    lines = [[*change, ""] for change in _changes("table", old.properties, new.properties)]
    for change, places in sorted(found.items()):
        lines.append([*change, " ".join(row_ranges(places[at]) + at for at in sorted(places))])
    return lines


def paragraph_log(element: Element, old: DirectParagraph, new: DirectParagraph) -> Log:
    """Return a log of the changes to a paragraph outside a table. Its addresses name runs."""
    cells = (DirectCell(direct(None, TC_PR), (paragraph,)) for paragraph in (old, new))
    return [
        [*change, " ".join(stretches(element, runs or ()))]
        for change, _, runs in _cell_changes(*cells)
    ]


def undo_paragraph(element: Element, log: Log) -> None:
    """Take back the logged changes to a paragraph outside a table."""
    for kind, name, old, new, addresses in log:
        change = LoggedChange(kind, name, old, new)
        for address in addresses.split() or [""]:
            at = tuple(int(number) for number in re.findall("[0-9]{1,9}", address))
            split_runs(element, at if len(at) == 2 else ())
            for target in runs_at(element, at) if kind == "run" else [element]:
                change.undo(target)


def _places(
    table: Table, rows: list[int], column: int, paragraph: int | None, runs: list[int] | None
) -> Iterator[tuple[str, list[int]]]:
    """Yield each address of a change without its rows, and the rows where it holds."""
    place = f".{column}" + ("" if paragraph is None else f".{paragraph}")
    if runs is None:
        yield place, rows
    for row in rows if runs else ():
        spans = stretches(_paragraphs(table, row, column)[paragraph or 0], runs or ())
        yield from ((f"{place}.{span}", [row]) for span in spans)


def _cell_changes(
    old: DirectCell, new: DirectCell
) -> Iterator[tuple[_Change, int | None, list[int] | None]]:
    """Yield each change to a cell, with the numbers of its paragraph and runs.

    The runs are None if the change is in all of them.
    """
    yield from ((change, None, None) for change in _changes("cell", old.properties, new.properties))
    for number, (was, now) in enumerate(zip(old.paragraphs, new.paragraphs, strict=True)):
        for change in paragraph_changes(was.properties, now.properties):
            yield change, number, None
        runs: dict[_Change, list[int]] = defaultdict(list)
        for run, (before, after) in enumerate(zip(was.runs, now.runs, strict=True)):
            for change in _changes("run", before.properties, after.properties):
                runs[change].append(run)
        for change, some in runs.items():
            yield change, number, None if len(some) == len(was.runs) else some


@lru_cache(maxsize=4096)
def paragraph_changes(old: Direct, new: Direct) -> list[_Change]:
    """Return the changes between two w:pPr, with those to the paragraph's mark."""
    marks = (direct(child(properties.element, "rPr"), R_PR) for properties in (old, new))
    return _changes("paragraph", old, new) + _changes("mark", *marks)


@lru_cache(maxsize=4096)
def _changes(kind: str, old: Direct, new: Direct) -> list[_Change]:
    was, now = _by_name(old), _by_name(new)
    names = sorted((was.keys() | now.keys()) - {"rPr", "tblStyle"})
    changes = ((kind, name, was.get(name, ""), now.get(name, "")) for name in names)
    return [change for change in changes if change[2] != change[3]]


@lru_cache(maxsize=4096)
def _by_name(properties: Direct) -> dict[str, str]:
    children = properties.element.iterchildren(W + "*", reversed=True)
    return {local(setting): to_xml(setting) for setting in children}


def to_xml(element: Element) -> str:
    """Return an element as text to store, without the declaration of Word's namespace."""
    etree.cleanup_namespaces(alone := copy(element))
    return etree.tostring(alone, encoding="unicode", with_tail=False).replace(_DECLARATION, "", 1)


def _paragraphs(table: Table, row: int, column: int) -> list[Element]:
    cells = (cell.element for cell in table.rows[row].cells if cell.start == column)
    return [paragraph for cell in cells for paragraph in unwrapped(cell, P)]


def undo(
    table: Table,
    log: Log,
    rows: Mapping[int, int],
    spared: Container[Element] = (),
    intact: Container[int] = (),
) -> None:
    """Take back each change that the author has not changed again, outside `spared` elements.

    `rows` says where each row of the log is now, and `intact` which of them have the same text.
    """
    end = max(rows, default=0)
    for kind, name, old, new, addresses in log:
        change = LoggedChange(kind, name, old, new)
        for address in addresses.split() if kind != "table" else ():
            where, _, rest = address.partition(".")
            at = [int(number) for number in re.findall("[0-9]{1,9}", rest)]
            for first, last in re.findall("([0-9]{1,6})(?:-([0-9]{1,6}))?", where):
                numbers = range(int(first), min(int(last or first), end) + 1)
                for row in (rows[number] for number in numbers if number in rows):
                    if kind == "run" and len(at) == 4 and row in intact:
                        for paragraph in _addressed(table, "paragraph", row, at, spared):
                            split_runs(paragraph, at[2:])
                    for element in _addressed(table, kind, row, at, spared):
                        change.undo(element)
        if kind == "table" and table.element not in spared:
            change.undo(table.element)


def _addressed(
    table: Table, kind: str, number: int, at: Sequence[int], spared: Container[Element]
) -> list[Element]:
    row = table.rows[number]
    if kind in ("row", "exceptions"):
        return [row.element] * (row.element not in spared)
    cells = [c.element for c in row.cells if [c.start] == at[:1] and c.element not in spared]
    if kind == "cell" or len(at) < 2:
        return cells * (kind == "cell")
    paragraphs = [p for cell in cells for p in unwrapped(cell, P)][at[1] : at[1] + 1]
    if kind != "run" or not paragraphs:
        return paragraphs
    return runs_at(paragraphs[0], tuple(at[2:]))


class LoggedChange:
    """A change to one property, as one line of a log describes it."""

    def __init__(self, kind: str, name: str, old: str, new: str) -> None:
        self._name, self._old, self._is_removal = name, from_xml(old), not new
        is_known = kind in _HOLDERS and (name == LEADER or is_ordered(_HOLDERS[kind][-1], name))
        if not is_known or (self._old is not None and self._old.tag != W + name):
            raise DocumentError(f"its stored data names the unknown property {name!r}.")
        self._path, self._written = _HOLDERS[kind], _settings(from_xml(new))

    def undo(self, element: Element) -> None:
        """Give an element its old property back, unless the author has changed it since."""
        if self._name == LEADER:
            tabs = [run for run in element.findall(R) if child(run, "tab") is not None]
            for run in tabs[-1:]:  # text may since have been typed after it
                discard(run, "tab") if child(run, "t") is not None else detach(run)
            return
        present = child(element, *self._path, self._name)
        now = _settings(present)
        is_changed = any(now.get(key, written) != written for key, written in self._written.items())
        if is_changed or (self._is_removal and _states_anything(present)):
            return
        if self._old is not None:
            insert_copy(ensure(element, *self._path), self._old)
        elif present is not None:
            detach(present)
            if self._path != ("tblPr",):
                prune(element, *self._path)


def _states_anything(present: Element | None) -> bool:
    """Tell whether a property is present and says something that a person chose.

    LibreOffice names the fonts for other scripts in every run, which is nobody's choice.
    """
    if present is not None and local(present) == "rFonts":
        return any(key.startswith((W + "ascii", W + "hAnsi")) for key in map(str, present.attrib))
    return present is not None


def from_xml(xml: str) -> Element | None:
    """Parse the text that `to_xml` made, or return None for empty text."""
    wrapped = f"<w:property{_DECLARATION}>{xml}</w:property>"
    return next(iter(parse_part("its stored data", wrapped.encode())), None)


def _settings(element: Element | None) -> dict[tuple[str, str], str]:
    """Return a property's values, in a form that survives another program's saving them."""
    if element is not None and local(element) in PROPERTIES.values():  # in which case matters
        return {(local(element), "val"): element.get(W + "val", "")}
    found = {}
    if element is not None and local(element) in TOGGLES:
        found[local(element), "val"] = "1"
    for inner in () if element is None else element.iter("{*}*"):
        for key, text in inner.items():
            words = (local(inner), key.rpartition("}")[2], text.lower())
            name, attribute, setting = (_SYNONYMS.get(word, word) for word in words)
            found[name, attribute] = setting
    return found

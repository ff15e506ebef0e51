"""Finds every table in a Word document, and the room that each has."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import count

from lxml import etree

from docx_grid import limits
from docx_grid.numerals import numeral
from docx_grid.plan.source import Container, TableLocation
from docx_grid.word import xml
from docx_grid.word.direct import DirectCell
from docx_grid.word.package.base import Package
from docx_grid.word.read.running_text import running_font
from docx_grid.word.sections import (
    section_container,
    shows_header,
    text_box_container,
    with_headers,
)
from docx_grid.word.styles.cascade import Cascade
from docx_grid.word.styles.numbering import Numbering
from docx_grid.word.xml import NAMESPACE, RELATIONSHIPS, TBL, TC, Dialect, Element, P, W, local

_SECTION, _TEXT_BOX = W + "sectPr", W + "txbxContent"
_NOTES, _MARGINS = ("footnote", "endnote"), ("header", "footer")


class Document:
    """A Word document: its parts, its styles, and the places of its tables."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.cascade = Cascade(package)
        self.dialect = Dialect(package.is_strict)
        # What styling has worked out, which the document's other tables mostly need again.
        self.written_cells: dict[object, DirectCell] = {}
        self.registered: dict[str, str] = {}  # the id of each sheet's table style
        self.brought: dict[tuple[str, bool], tuple[Cascade, str]] = {}  # added table styles
        self.originals: dict[Element, Element] = {}  # of tables that were copied to try things on

    def original_of(self, table: Element) -> Element:
        """Return the table that stands in the whole document, if this one is a copy of it."""
        return self.originals.get(table, table)

    @cached_property
    def running_font(self) -> str | None:
        """Return the font in which most of the running text shows, if there is any."""
        return running_font(self.package.root(self.package.main), self.cascade)

    def lists(self) -> Numbering:
        """Read the document's lists as they are now, with any that an edit has added."""
        return Numbering(self.package.first("numbering"), self.cascade.styles)

    def stories(self) -> list[tuple[str, str]]:
        """Return the kind and the name of each part that can hold tables."""
        related = self.package.related
        others = [(kind, part) for kind in _MARGINS for part in related(kind)]
        others += [(kind, part) for kind in _NOTES for part in related(kind + "s")]
        return [("body", self.package.main), *others]

    def locations(self) -> list[TableLocation]:
        """Return the location of every table: the body's in order, then those of other parts.

        A nested table comes after its parent.
        """
        found: dict[Element, TableLocation] = {}
        for name in ("_sections", "_header_containers"):  # tables may have been added since
            vars(self).pop(name, None)
        for story, part in self.stories():
            for table in self.package.root(part).iter(TBL):
                location = TableLocation(table, self._container(table, part, story), 0, part, story)
                found[table] = _with_holder(location, found)
        for number, location in enumerate(
            (place for place in found.values() if not place.is_copy), 1
        ):
            location.number = number
        for location in found.values():
            if location.is_copy:
                location.number = _original(location.element, found).number
        return list(found.values())

    def unused_id(self) -> str:
        """Return a free id for a bookmark or a revision, which draw from one series."""
        return str(next(self._ids))

    @cached_property
    def _ids(self) -> Iterator[int]:
        find = etree.XPath("//@w:id", namespaces={"w": NAMESPACE})
        texts = (text for _, part in self.stories() for text in find(self.package.root(part)))
        ids = (int(xml.number(str(text))) for text in texts)
        return count(max((used for used in ids if used < 2**30), default=0) + 1)

    def last_container(self) -> Container:
        """Return the text column at the end of the body, without reading the rest."""
        body = xml.ensure(self.package.root(self.package.main), "body")
        last = next(body.iterchildren(P, TBL, _SECTION, reversed=True), None)
        is_section = last is not None and last.tag == _SECTION
        return section_container(last if is_section else self._sections.get("last"), self._settings)

    def has_several_widths(self, location: TableLocation) -> bool:
        """Tell whether a table is in a header or footer shared by sections of unequal widths."""
        if location.story not in _MARGINS or location.parent or location.is_in_text_box:
            return False
        return len({room.width for room in self._header_containers.get(location.part, ())}) > 1

    def note_mark(self, reference: Element) -> str:
        """Return the number that a note's reference shows, or "" if it has a mark of its own."""
        if reference.get(W + "customMarkFollows") in ("1", "true", "on"):
            return ""
        return self._note_marks.get((local(reference), reference.get(W + "id")), "1")

    @cached_property
    def _note_marks(self) -> dict[tuple[str, str | None], str]:
        body = self.package.root(self.package.main)
        return {
            (local(reference), reference.get(W + "id")): numeral(number, kind)
            for note, kind in zip(_NOTES, ("decimal", "lowerRoman"), strict=True)
            for number, reference in enumerate(body.iter(f"{W}{note}Reference"), 1)
        }

    @cached_property
    def _sections(self) -> dict[object, Element | None]:
        """Map each table and note to the w:sectPr that ends its section."""
        sections: dict[object, Element | None] = {}
        waiting: list[object] = []
        package, tags = self.package, [f"{W}{note}Reference" for note in _NOTES]
        for element in package.root(package.main).iter(TBL, _SECTION, *tags):
            if element.tag == TBL:
                waiting.append(element)
            elif element.tag != _SECTION:
                waiting.append((local(element).removesuffix("Reference"), element.get(W + "id")))
            elif next(element.iterancestors(_SECTION), None) is None:
                sections |= dict.fromkeys([*waiting, "last"], element)
                waiting = []
        return sections

    @cached_property
    def _settings(self) -> Element | None:
        return self.package.first("settings")

    @cached_property
    def _header_containers(self) -> dict[str, list[Container]]:
        """Map each header and footer to its room where it shows, or else where it would."""
        shown: dict[str, list[Container]] = {}
        unused: dict[str, list[Container]] = {}
        package, settings = self.package, self._settings
        parts = {link.id: link.target for link in package.links(package.main)}
        for section, references in with_headers(package.root(package.main)):
            container = section_container(section, settings, across_columns=True)
            for (_, pages), reference in references.items():
                part = parts.get(reference.get(f"{{{RELATIONSHIPS}}}id", ""), "")
                found = shown if shows_header(section, settings, pages) else unused
                found.setdefault(part, []).append(container)
        return unused | shown

    def _container(self, table: Element, part: str, story: str) -> Container:
        if story in _MARGINS and (containers := self._header_containers.get(part)):
            return min(containers, key=lambda room: room.width)
        key: object = table
        if story in _NOTES and (note := next(table.iterancestors(W + story), None)) is not None:
            key = (story, note.get(W + "id"))
        section = self._sections.get(key, self._sections.get("last"))
        return section_container(section, self._settings, across_columns=story in _MARGINS)


def _with_holder(location: TableLocation, found: dict[Element, TableLocation]) -> TableLocation:
    """Complete a location with the cell or text box that holds its table, and return it."""
    table = location.element
    limits.TABLE_NESTING.check(sum(1 for _ in table.iterancestors(TBL)) + 1)
    location.is_copy = next(table.iterancestors("{*}Fallback"), None) is not None
    holder = next(table.iterancestors(TC, _TEXT_BOX), None)
    if holder is not None and holder.tag == _TEXT_BOX:
        location.container = text_box_container(holder, location.container)
        location.is_in_text_box = True
    elif (outer := _outer_table(table)) is not None:
        location.parent = parent = found[outer]
        location.container, location.is_in_text_box = parent.container, parent.is_in_text_box
        parent.children.append(location)
    return location


def find_children(location: TableLocation) -> None:
    """Update a location's nested tables after an edit. New ones share their parent's number."""
    known, table = {inner.element: inner for inner in location.children}, location.element
    location.children = [
        known.get(inner) or replace(location, element=inner, parent=location, children=[])
        for inner in table.iterdescendants(TBL)
        if _outer_table(inner) is table
    ]
    for inner in location.children:
        find_children(inner)


def _outer_table(table: Element) -> Element | None:
    holder = next(table.iterancestors(TC, _TEXT_BOX), None)
    return None if holder is None or holder.tag != TC else next(holder.iterancestors(TBL), None)


def _original(copy: Element, found: dict[Element, TableLocation]) -> TableLocation:
    """Return the table in mc:Choice that this one in mc:Fallback repeats, or else this one."""
    fallback = next(copy.iterancestors("{*}Fallback"))
    choice = fallback.getprevious()
    originals = [] if choice is None else list(choice.iter(TBL))
    index = list(fallback.iter(TBL)).index(copy)
    return found[originals[index] if index < len(originals) else copy]

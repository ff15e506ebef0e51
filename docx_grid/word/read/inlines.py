"""Reads a cell's paragraphs as the words and light markup that people read and edit."""

from typing import NamedTuple

from docx_grid.content.fonts import is_monospaced
from docx_grid.content.paragraph import OBJECT
from docx_grid.grid.model import Inline, joined
from docx_grid.word.direct import Direct, direct
from docx_grid.word.document import Document
from docx_grid.word.read.runs import OBJECTS, run_items, text_of
from docx_grid.word.styles.properties import run_properties
from docx_grid.word.xml import R_PR, RELATIONSHIPS, Element, P, W, local

HYPERLINK = W + "hyperlink"


class TextItem(NamedTuple):
    """One piece of text or one object in a paragraph, with the inline that it is read as."""

    item: Element
    inline: Inline


class Markup:
    """Reads paragraphs into inlines, numbering pictures, notes and other objects as it goes."""

    changes_text = False  # so that even a cell with a single run must be read through it

    def __init__(self, document: Document, part: str) -> None:
        self.document, self.part = document, part
        self.objects: list[Element] = []
        self._numbers: dict[Element, int] = {}
        self._marks: dict[object, frozenset[str] | None] = {}
        self._addresses: dict[str, str] | None = None

    def inlines(self, paragraph: Element) -> tuple[Inline, ...]:
        """Return a paragraph's visible content, with neighbours of like markup joined."""
        return joined(atom.inline for atom in self.atoms(paragraph))

    def atoms(self, paragraph: Element) -> list[TextItem]:
        """Return each visible piece of text and each object in a paragraph, with its element."""
        atoms = []
        has_links = next(paragraph.iter(HYPERLINK), None) is not None
        for formatting, item in run_items(paragraph)[1]:
            kind, marks = OBJECTS.get(local(item)), self.marks(formatting)
            if marks is None or kind == "field":
                continue
            if kind:
                atoms.append(TextItem(item, Inline(OBJECT, ref=(kind, self._number(item)))))
            elif text := text_of(item):
                atoms.append(
                    TextItem(item, Inline(text, marks, self._link(item) if has_links else ""))
                )
        return atoms

    def marks(self, formatting: Element | None) -> frozenset[str] | None:
        """Return the emphasis that a w:rPr gives, directly or by its style; None if it hides."""
        return self.marks_of(direct(formatting, R_PR))

    def marks_of(self, key: Direct) -> frozenset[str] | None:
        """Return the emphasis that a run's direct formatting gives, or None if it hides the run."""
        if key not in self._marks:
            formatting = key.element
            found = self.document.cascade.run_properties({}, formatting)
            holds = {
                "b": found.get("b"),
                "i": found.get("i"),
                "u": run_properties(formatting).get("u") not in (None, "none"),  # not a link's
                "s": found.get("strike"),
                "sup": found.get("vertAlign") == "superscript",
                "sub": found.get("vertAlign") == "subscript",
                "code": is_monospaced(found.get("ascii", "")),
            }
            marks = frozenset(name for name, does in holds.items() if does)
            self._marks[key] = None if found.get("vanish") else marks
        return self._marks[key]

    def link_to(self, address: str) -> str:
        """Return the id of a relationship to an outside address, adding one if there is none."""
        package = self.document.package
        for link in package.links(self.part):
            if link[1:] == ("hyperlink", address, True):
                return link.id
        self._addresses = None
        return package.link(self.part, "hyperlink", address, is_external=True)

    def _number(self, item: Element) -> int:
        if item not in self._numbers:
            self.objects.append(item)
            self._numbers[item] = len(self.objects)
        return self._numbers[item]

    def _link(self, item: Element) -> str:
        link = next(item.iterancestors(HYPERLINK, P))
        if link.tag != HYPERLINK:
            return ""
        if self._addresses is None:
            self._addresses = {k.id: k.target for k in self.document.package.links(self.part)}
        address = self._addresses.get(link.get(f"{{{RELATIONSHIPS}}}id", ""), "")
        return address + ("#" + anchor if (anchor := link.get(W + "anchor")) else "")

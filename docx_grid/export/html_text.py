"""Writes paragraphs as HTML elements. Text is only ever set as text, and so stays that."""

import re
from collections.abc import Callable, Sequence

from lxml import etree

from docx_grid.content.mathml.write import mathml_of
from docx_grid.errors import Notice
from docx_grid.export.model import Table
from docx_grid.export.text import inset_text
from docx_grid.grid.model import Inline, Inset, Node

Element = etree._Element
_TAGS = ("b", "i", "u", "s", "code", "sup", "sub")
_SAFE_SCHEMES = ("http", "https", "mailto", "tel", "ftp")
_BULLETS = frozenset("•◦▪■●○·o")
_SHOWN_PICTURES = re.compile("data:image/(?:png|jpeg|gif|bmp);")


class TextWriter:
    """Fills elements with content. `nested` makes the element of a table in a cell."""

    def __init__(self, nested: Callable[[Table], Element]) -> None:
        self._nested = nested
        self.warnings: list[Notice] = []

    def fill(self, parent: Element, content: Sequence[Node | Table]) -> None:
        """Add a lone paragraph as text, and anything more as blocks."""
        if len(content) == 1 and isinstance(content[0], Node) and not content[0].attributes:
            self.line(parent, content[0])
        else:
            self.blocks(parent, content)

    def blocks(self, parent: Element, content: Sequence[Node | Table]) -> None:
        """Add each paragraph as one. Those with bullets form lists, and numbers stay text."""
        lists: list[Element] = []  # those that are open, from the outermost
        for block in content:
            if isinstance(block, Table):
                parent.append(self._nested(block))
                lists.clear()
            elif (marker := block.attributes.get("marker", "")) in _BULLETS:
                del lists[(level := int(block.attributes.get("level", 1))) :]
                if len(lists) < level:
                    lists.append(etree.SubElement(lists[-1][-1] if lists else parent, "ul"))
                self.line(etree.SubElement(lists[-1], "li"), block)
            else:
                add_text(paragraph := etree.SubElement(parent, "p"), marker and marker + " ")
                self.line(paragraph, block)
                lists.clear()

    def line(self, parent: Element, node: Node) -> None:
        """Add a paragraph's text to the end of an element."""
        holder, link = parent, ""
        for inline in node.inlines:
            if inline.link != link and (inline.text.strip() or not inline.link):
                holder, link = self._link(parent, inline.link), inline.link
            self._inline(holder, inline)

    def _link(self, parent: Element, address: str) -> Element:
        # Browsers skip spaces and control characters while they look for the scheme.
        scheme = re.match(r"([^/?#]*):", re.sub(r"[\x00-\x20]", "", address))
        if scheme and scheme[1].lower() not in _SAFE_SCHEMES:
            text = f"the link to {address[:40]!r} is no web address, so only its text is kept."
            self.warnings.append(Notice("not-extracted", text))
            return parent
        return etree.SubElement(parent, "a", href=address) if address else parent

    def _inline(self, parent: Element, inline: Inline) -> None:
        for tag in (tag for tag in _TAGS if tag in inline.marks):
            parent = etree.SubElement(parent, tag)
        if isinstance(inline.ref, Inset):
            self._inset(parent, inline.ref, inline.link)
            return
        for number, line in enumerate(inline.text.split("\n")):
            parent.extend([etree.Element("br")] if number else [])
            add_text(parent, line)

    def _inset(self, parent: Element, inset: Inset, link: str) -> None:
        given = inset.attributes
        if inset.kind == "math":
            parent.append(mathml_of(inset))
        elif inset.kind == "ruby":
            add_text(ruby := etree.SubElement(parent, "ruby"), inset.text)
            add_text(etree.SubElement(ruby, "rt"), given["text"])
        elif inset.kind == "picture":
            picture = etree.SubElement(parent, "img", src=given["src"], alt=given.get("alt", link))
            if "width" in given:
                picture.set("style", f"width:{given['width']}")
            if not _SHOWN_PICTURES.match(given["src"]):
                text = "it has a TIFF picture, which few browsers show. Save that as PNG."
                self.warnings.append(Notice("not-extracted", text))
        else:
            add_text(parent, inset_text(inset))


def add_text(parent: Element, text: str) -> None:
    """Add text after all that an element holds."""
    if text and len(parent):
        parent[-1].tail = (parent[-1].tail or "") + text
    elif text:
        parent.text = (parent.text or "") + text

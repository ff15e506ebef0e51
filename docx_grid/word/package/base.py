"""Defines the interface to a document's parts, whether a file or python-docx holds them."""

import posixpath
import re
from abc import ABC, abstractmethod
from itertools import count
from typing import NamedTuple

from lxml import etree

from docx_grid import limits
from docx_grid.errors import DocumentError, LimitError, located
from docx_grid.word.xml import NAMESPACE, Element

_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)
WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"


class Link(NamedTuple):
    """A relationship from a part to another part, or to an address outside the package."""

    id: str
    kind: str  # the last word of its type, which Strict and Transitional share
    target: str  # the name of a part, or an address outside
    is_external: bool


class Package(ABC):
    """The parts of a Word document and their relationships, named by paths in the archive."""

    main: str
    is_strict = False

    @abstractmethod
    def links(self, part: str) -> list[Link]:
        """Return the relationships of a part, or those of the package itself for the name ""."""

    @abstractmethod
    def data(self, part: str) -> bytes:
        """Return the bytes of a part."""

    @abstractmethod
    def root(self, part: str) -> Element:
        """Return the root element of a part's XML. After changing it, call `touch`."""

    @abstractmethod
    def touch(self, part: str) -> None:
        """Note that a part's XML has changed, so that it is saved."""

    @abstractmethod
    def has(self, part: str) -> bool:
        """Tell whether the package has a part of this name."""

    @abstractmethod
    def add(self, part: str, content_type: str, data: bytes) -> None:
        """Add a part."""

    @abstractmethod
    def remove(self, part: str) -> None:
        """Remove a part that only the main part refers to, with those that it refers to."""

    @abstractmethod
    def link(self, part: str, kind: str, target: str, is_external: bool = False) -> str:
        """Add a relationship, and return its id."""

    @abstractmethod
    def link_as(self, part: str, link: Link, link_type: str) -> None:
        """Add a relationship with its own id, and with a type that is written in full."""

    @abstractmethod
    def link_type(self, part: str, link_id: str) -> str:
        """Return the full type of a relationship, as a Transitional document writes it."""

    @abstractmethod
    def content_type(self, part: str) -> str:
        """Return the content type of a part."""

    def ensure(self, kind: str) -> str:
        """Return the styles, numbering, notes or comments part, adding it empty if need be."""
        if not self.related(kind):
            part = self.name_like(f"word/{kind}.xml")
            self.add(part, f"{WORD_TYPE}.{kind}+xml", f'<w:{kind} xmlns:w="{NAMESPACE}"/>'.encode())
            self.link(self.main, kind, part)
        return self.related(kind)[0]

    def related(self, kind: str) -> list[str]:
        """Return the names of the parts of one kind that the main part refers to."""
        links = (link for link in self.links(self.main) if link.kind == kind)
        found = (link.target for link in links if not link.is_external and self.has(link.target))
        return list(dict.fromkeys(found))

    def custom_part(self, tag: str) -> str | None:
        """Return the name of the custom XML part whose root has this tag, if any.

        Other programs' parts are not parsed.
        """
        namespace = etree.QName(tag).namespace or ""
        likely = (part for part in self.related("customXml") if self.may_hold(part, namespace))
        return next((part for part in likely if self.root(part).tag == tag), None)

    def may_hold(self, part: str, text: str) -> bool:
        """Tell, without parsing a part, whether `text` may occur near its start."""
        start = self.data(part)[:2000]
        return any(text.encode(encoding) in start for encoding in ("utf-8", "utf-16-le"))

    def first(self, kind: str) -> Element | None:
        """Return the root element of the first part of a kind, such as "styles", if any."""
        return next((self.root(part) for part in self.related(kind)), None)

    def target(self, part: str, link_id: str | None) -> Link | None:
        """Return the relationship of a part that has this id, if any."""
        return next((link for link in self.links(part) if link.id == link_id), None)

    def is_taken(self, part: str) -> bool:
        """Tell whether a name is unavailable for a new part."""
        return self.has(part)

    def unused_name(self, pattern: str) -> str:
        """Return `pattern` filled in with the lowest number that makes a free name for a part."""
        number = 1
        while self.is_taken(pattern.format(number)):
            number += 1
        return pattern.format(number)

    def name_like(self, part: str) -> str:
        """Return this name for a part if it is free, or else the same with another number."""
        stem, extension = posixpath.splitext(re.sub("[{}]", "", part))
        numbered = stem.rstrip("0123456789") + "{}" + extension
        return self.unused_name(numbered) if self.is_taken(part) else part

    def unused_link_id(self, part: str) -> str:
        taken = {link.id for link in self.links(part)}
        return next(f"rId{n}" for n in count(1) if f"rId{n}" not in taken)

    @property
    def is_signed(self) -> bool:
        return any(link.kind == "origin" for link in self.links(""))


def parse_part(name: str, data: bytes) -> Element:
    """Parse a part's XML, raising a clear error if it is damaged or past the limits."""
    with located(name):
        limits.XML_NODES.check(data.count(b"<") - data.count(b"</") + data.count(b"="))
        try:
            return etree.fromstring(data, _PARSER.copy())
        except etree.XMLSyntaxError as error:
            if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
                raise MemoryError from None
            if re.search("depth|too long|huge|amplification", str(error), re.I):
                raise LimitError(
                    "past the limits on XML: nesting of 256 elements, and 10 MB in one text."
                ) from None
            raise DocumentError(
                f"its XML is damaged ({error.msg}). Let Word repair it, and save it again."
            ) from None


def serialized(root: Element) -> bytes:
    """Return the bytes of the XML document that has this root."""
    return etree.tostring(root.getroottree(), encoding="UTF-8", standalone=True)

"""Holds direct formatting as immutable values, so that what cells share is worked on once."""

from collections.abc import Callable, Hashable
from copy import copy
from typing import NamedTuple

from lxml import etree

from docx_grid.word.xml import MATH, NAMESPACE, Element, W, insert, merge_repeats, signature

MATH_RUN = f"{{{MATH}}}r"
_MOST_KNOWN = 20_000


class Direct:
    """An immutable w:tblPr, w:trPr, w:tcPr, w:pPr or w:rPr. Equal ones are the same object."""

    __slots__ = ("element",)

    def __init__(self, element: Element) -> None:
        self.element = element  # a copy outside any document, which must never be changed

    def edited(self, edit: Callable[[Element], object]) -> "Direct":
        """Return the value that results from calling `edit` on a copy of the element."""
        edit(element := copy(self.element))
        return direct(element, str(element.tag))

    def write_to(self, parent: Element, present: Element | None) -> None:
        """Put these properties in `parent`, in place of its `present` ones."""
        attributes = () if present is None else present.items()  # another program's, which stay
        if not (len(self.element) or attributes) and self.element.tag != W + "tblPr":
            if present is not None:
                parent.remove(present)
        elif present is not None:
            parent.replace(present, new := copy(self.element))
            if attributes:
                new.attrib.update(attributes)
        else:
            insert(parent, copy(self.element))


_known: dict[Hashable, Direct] = {}


def direct(element: Element | None, tag: str) -> Direct:
    """Return the shared value for an element of properties. A missing one equals an empty one."""
    key = tag if element is None or not len(element) else (tag, signature(element))
    if (found := _known.get(key)) is None:
        if len(_known) > _MOST_KNOWN:
            _known.clear()
        own = etree.Element(tag, nsmap={"w": NAMESPACE}) if element is None else copy(element)
        own.tail = None
        own.attrib.clear()  # another program's, which must not spread to equal elements
        for holder in (own, *own.findall(W + "rPr")):  # a paragraph's has its mark's inside
            merge_repeats(holder)
        found = _known[key] = Direct(own)
    return found


class DirectRun(NamedTuple):
    """A run's direct formatting, and what kind of run it is."""

    properties: Direct
    has_text: bool = False
    is_link: bool = False
    is_math: bool = False
    is_ruby: bool = False  # the small text above a word, which keeps its size


class DirectParagraph(NamedTuple):
    """The direct formatting of a paragraph and of its runs."""

    properties: Direct  # with those of its mark
    runs: tuple[DirectRun, ...] = ()


class DirectCell(NamedTuple):
    """The direct formatting of a w:tc and of its paragraphs."""

    properties: Direct
    paragraphs: tuple[DirectParagraph, ...]
    is_to_fill_in: bool = False


class DirectRow(NamedTuple):
    """The direct formatting of a w:tr, without that of its cells."""

    exceptions: Direct  # w:tblPrEx: table properties for this row alone
    properties: Direct


class DirectTable(NamedTuple):
    """All of one table's direct formatting. `cells` has an item for each w:tc, in order."""

    properties: Direct
    rows: list[DirectRow]
    cells: list[DirectCell]

"""Direct formatting as immutable values, so that what many cells share is worked on once."""

from collections.abc import Callable, Hashable
from copy import copy
from typing import NamedTuple

from lxml import etree

from docx_grid.word.xml import MATH, NAMESPACE, Element, W, insert, merge_repeats, signature

MATH_RUN = f"{{{MATH}}}r"
_MOST_KNOWN = 20_000


class Direct:
    """A w:tblPr, w:trPr, w:tcPr, w:pPr or w:rPr. Equal ones are the same object."""

    __slots__ = ("element",)

    def __init__(self, element: Element) -> None:
        self.element = element  # a copy outside any document, which must never be changed

    def edited(self, edit: Callable[[Element], object]) -> "Direct":
        """The value that results from calling `edit` on a copy of the element."""
        edit(element := copy(self.element))
        return direct(element, str(element.tag))

    def write_to(self, parent: Element, present: Element | None) -> None:
        """Put these properties in `parent`, in place of its `present` ones."""
        if not len(self.element) and self.element.tag != W + "tblPr":
            if present is not None:
                parent.remove(present)
        elif present is not None:
            parent.replace(present, copy(self.element))
        else:
            insert(parent, copy(self.element))


_known: dict[Hashable, Direct] = {}


def direct(element: Element | None, tag: str) -> Direct:
    """The value of an element with this tag. A missing one equals an empty one."""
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
    properties: Direct
    has_text: bool = False
    is_link: bool = False
    is_math: bool = False
    is_ruby: bool = False  # the small text above a word, which keeps its size


class DirectParagraph(NamedTuple):
    properties: Direct  # with those of its mark
    runs: tuple[DirectRun, ...] = ()


class DirectCell(NamedTuple):
    properties: Direct
    paragraphs: tuple[DirectParagraph, ...]
    is_to_fill_in: bool = False


class DirectRow(NamedTuple):
    exceptions: Direct  # w:tblPrEx: table properties for this row alone
    properties: Direct


class DirectTable(NamedTuple):
    """All of one table's direct formatting. `cells` has an item for each w:tc, in order."""

    properties: Direct
    rows: list[DirectRow]
    cells: list[DirectCell]

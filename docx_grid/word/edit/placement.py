"""Puts a new table, with its caption and notes, among the blocks of a document."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

from lxml import etree

from docx_grid.word.document import Document
from docx_grid.word.edit.caption_form import is_caption_below, is_note
from docx_grid.word.xml import NAMESPACE, TBL, Element, P, W, detach, make

_SECTION = W + "sectPr"
_BREAKS = etree.XPath("boolean(following::w:pPr/w:sectPr)", namespaces={"w": NAMESPACE})


def last_block(body: Element) -> Element | None:
    """Return the element that a new block at the end of the body would follow."""
    return next(
        (block for block in body.iterchildren(reversed=True) if block.tag != _SECTION), None
    )


def past_notes(block: Element, document: Document) -> Element:
    """Return the last of the notes and caption below a table, or else the block itself."""
    for following in block.itersiblings(P, TBL) if block.tag == TBL else ():
        if not is_note(following, document):
            return following if is_caption_below(following, document) else block
        block = following
    return block


def is_in_last_section(table: Element, body: Element) -> bool:
    """Tell whether a table stands directly in the body, with no section break after it."""
    return table.getparent() is body and not _BREAKS(table)


@contextmanager
def inserted(blocks: list[Element], body: Element, previous: Element | None) -> Iterator[None]:
    """Put blocks after `previous`, or else first in the body; and take them out on failure."""
    body.insert(0, blocks[0]) if previous is None else previous.addnext(blocks[0])
    for earlier, block in pairwise(blocks):
        earlier.addnext(block)
    added, first, last = list(blocks), blocks[0], blocks[-1]
    # Tables that touch become one, and a caption that touches the table above seems to be its
    # own. A cell or a header must end with a paragraph.
    above = next(first.itersiblings(P, TBL, preceding=True), None)
    if above is not None and above.tag == TBL:
        added.append(make(first, "p"))
        first.addprevious(added[-1])
    below = next(last.itersiblings(P, TBL), None)
    if last.tag == TBL and (last.getparent() is not body if below is None else below.tag == TBL):
        added.append(make(last, "p"))
        last.addnext(added[-1])
    try:
        yield
    except BaseException:
        for block in added:
            detach(block)
        raise

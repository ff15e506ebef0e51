"""Finds what shows around a table, and where its author broke the page."""

from collections.abc import Iterator
from copy import copy
from itertools import takewhile

from docx_grid.word.read.runs import DELETIONS
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.xml import MATH, R_PR, TBL, WRAPPERS, Element, P, R, T, W, child, make, value

_BLOCKS = (P, TBL, W + "altChunk")
_UNSEEN = frozenset((R_PR, W + "lastRenderedPageBreak"))
_EQUATION = f"{{{MATH}}}oMath"


def blocks_beside(block: Element, is_above: bool) -> Iterator[Element]:
    """Yield the paragraphs and tables above or below a block, nearest first.

    Those in content controls are included.
    """
    for sibling in block.itersiblings(preceding=is_above):
        yield from _blocks_in(sibling, is_above)
    if (parent := block.getparent()) is not None and parent.tag in WRAPPERS:
        yield from blocks_beside(parent, is_above)


def _blocks_in(element: Element, is_reversed: bool) -> Iterator[Element]:
    if element.tag in _BLOCKS:
        yield element
    elif element.tag in WRAPPERS:
        for inner in element.iterchildren(reversed=is_reversed):
            yield from _blocks_in(inner, is_reversed)


def section_ended_by(block: Element) -> Element | None:
    """Return the w:sectPr of the section that a paragraph ends, if it ends one."""
    return child(block, "pPr", "sectPr")


def shows(block: Element) -> bool:
    """Tell whether a block is more than an empty paragraph or a bare page break."""
    return block.tag != P or not all(map(_is_page_break, _content(block)))


def opening_break(block: Element) -> Element | None:
    """Return the page break that comes before all else in a paragraph, if any."""
    first = next(_content(block), None) if block.tag == P else None
    return first if first is not None and _is_page_break(first) else None


def ends_in_a_break(block: Element) -> bool:
    """Tell whether a block is a paragraph whose last content is a page break."""
    return block.tag == P and any(map(_is_page_break, list(_content(block))[-1:]))


def has_inner_break(paragraph: Element) -> bool:
    """Tell whether a paragraph has a page break after some of its content."""
    return any(map(_is_page_break, list(_content(paragraph))[1:]))


def paragraph_property(paragraph: Element, name: str, styles: Styles) -> Element | None:
    """Return a paragraph's own property of this name, or else its style's."""
    holders = [*styles.chain("paragraph", value(paragraph, "pPr", "pStyle")), paragraph]
    found = (child(holder, "pPr", name) for holder in reversed(holders))
    return next((setting for setting in found if setting is not None), None)


def move_break(page_break: Element, target: Element) -> None:
    """Move a paragraph's opening break to the end of another, in a run like its own."""
    run = next(page_break.iterancestors(R))
    holders = list(takewhile(lambda outer: outer.tag != P, page_break.iterancestors()))
    outer = holders[-1]
    if list(filter(_is_seen, run) if outer is run else _content(outer)) == [page_break]:
        target.append(outer)  # with the tracked insertion that it may be in
    else:
        target.append(own := make(run, "r"))
        own.extend([*map(copy, run.findall(R_PR)), page_break])


def _content(element: Element) -> Iterator[Element]:
    """Yield the equations and the items of runs, without spaces and deleted page breaks."""
    for inner in element:
        if inner.tag == _EQUATION:
            yield inner
        elif inner.tag == R:
            yield from filter(_is_seen, inner)
        elif inner.tag in DELETIONS:
            # It shows while changes are shown, and comes back if it is rejected.
            yield from (item for item in _content(inner) if not _is_page_break(item))
        else:
            yield from _content(inner)


def _is_seen(item: Element) -> bool:
    return bool((item.text or "").strip()) if item.tag == T else item.tag not in _UNSEEN


def _is_page_break(item: Element) -> bool:
    return item.tag == W + "br" and item.get(W + "type") == "page"

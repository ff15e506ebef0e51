"""Turns a landscape section back, and takes out the section breaks that were made for it."""

from collections.abc import Sequence
from copy import copy

from docx_grid.errors import DocumentError
from docx_grid.word.metadata.earlier import TurnedPage
from docx_grid.word.metadata.format_log import from_xml
from docx_grid.word.wide.landscape import is_thin, section_of
from docx_grid.word.wide.page_breaks import blocks_beside, opening_break, section_ended_by
from docx_grid.word.wide.section_properties import SETUP, carry_on
from docx_grid.word.xml import (
    P_PR,
    Element,
    P,
    R,
    W,
    child,
    detach,
    discard,
    ensure,
    insert,
    insert_copy,
    local,
    prune,
    signature,
    value,
)


def turn_back(table: Element, page: TurnedPage, settings: Element | None) -> TurnedPage | None:
    """Make a table's section upright, and merge it with the sections that turning made.

    Returns what is left to do, if a break has to stay because the sections beside it differ.
    """
    if (wide := section_of(table)) is None:
        return None
    if is_landscape(wide):
        _put_setup(wide, page.setup)
    above, below = _section_before(table), section_after(table)
    if page.opening != "ours" or above is None or _join(above, wide, settings):
        page = page._replace(opening="author's")
    if page.closing == "author's" or below is None or _join_below(wide, below, page, settings):
        page = page._replace(closing="author's")
    return None if page.opening == page.closing == "author's" else page


def is_landscape(section: Element | None) -> bool:
    """Tell whether a section exists and has landscape pages."""
    return value(section, "pgSz", attribute="orient") == "landscape"


def section_after(block: Element) -> Element | None:
    """Return the properties of the section that follows the one that a block is in."""
    section = section_of(block)
    if section is None or (ending := next(section.iterancestors(P), None)) is None:
        return None
    following = next(blocks_beside(ending, is_above=False), None)
    body = next(ending.iterancestors(W + "body"))
    return child(body, "sectPr") if following is None else section_of(following)


def _join_below(wide: Element, below: Element, page: TurnedPage, settings: Element | None) -> bool:
    ending = next(wide.iterancestors(P))
    last = next(blocks_beside(ending, is_above=True), None) if is_thin(ending) else ending
    is_joined = _join(wide, below, settings)
    if is_joined and page.closing == "moved" and last is not None and last.tag == P:
        _move_up(below, last)
    return is_joined


def _put_setup(section: Element, setup: Sequence[str]) -> None:
    properties = [found for xml in setup if (found := from_xml(xml)) is not None]
    if any(found.tag != W + local(found) or local(found) not in SETUP for found in properties):
        raise DocumentError("its stored data holds something other than a page's setup.")
    for found in properties:
        insert_copy(section, found)
    discard(section, *(set(SETUP) - set(map(local, properties))))


def _section_before(block: Element) -> Element | None:
    ends = map(section_ended_by, blocks_beside(block, is_above=True))
    return next((section for section in ends if section is not None), None)


def _join(first: Element, second: Element, settings: Element | None) -> bool:
    """Merge two sections if the second only continues the first, and tell whether it did."""
    if _as_carried_on(first, settings) != _as_carried_on(second, settings, is_already=True):
        return False
    holds_back = child(second, "noEndnote") is not None
    second[:] = list(first)
    discard(None if holds_back else second, "noEndnote")
    _remove_break(first)
    return True


def _as_carried_on(section: Element, settings: Element | None, is_already: bool = False) -> object:
    """Return a value that is equal for sections that set their later pages alike."""
    twin = copy(section)
    if not is_already:
        carry_on(twin, settings)
    discard(twin, "noEndnote", "type")
    return {(inner.tag, frozenset(inner.items()), signature(inner)) for inner in twin}


def _remove_break(section: Element) -> None:
    """Take out a section break, with any paragraph that was made to hold it."""
    paragraph = next(section.iterancestors(P))
    detach(section)
    if not is_thin(paragraph):
        prune(paragraph, "pPr")
        return
    content = [inner for inner in paragraph if inner.tag != P_PR]
    below = next(blocks_beside(paragraph, is_above=False), None)
    if content and (below is None or below.tag != P or opening_break(paragraph) is None):
        return
    if below is not None and content:  # the author's page break, which opened the next paragraph
        holders = (inner for inner in below if next(inner.iter(R), None) is not None)
        first = next(holders, None)
        for inner in content:
            below.append(inner) if first is None else first.addprevious(inner)
    detach(paragraph)


def _move_up(section: Element, paragraph: Element) -> None:
    """Give the author's section break back to the paragraph that it was moved down from."""
    holder = next(section.iterancestors(P), None)
    if holder is not None and is_thin(holder) and len(holder) == 1:
        insert(ensure(paragraph, "pPr"), section)
        detach(holder)

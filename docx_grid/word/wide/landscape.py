"""Gives a table, with its headings, caption and notes, a landscape section of its own.

A section is described at its end: by the w:sectPr of its last paragraph, or of the body.
A page break beside a section break would make an empty page, so the two share a paragraph.
Nothing of the author's is removed.
"""

import re
from collections.abc import Sequence
from copy import copy
from itertools import chain, islice

from docx_grid.word.metadata.earlier import TurnedPage
from docx_grid.word.metadata.format_log import to_xml
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.wide.page_breaks import (
    blocks_beside,
    ends_in_a_break,
    has_inner_break,
    move_break,
    opening_break,
    paragraph_property,
    section_ended_by,
    shows,
)
from docx_grid.word.wide.section_properties import (
    REFERENCES,
    SETUP,
    carry_on,
    hold_back_endnotes,
    starts_a_page,
    turned,
)
from docx_grid.word.xml import (
    TBL,
    Dialect,
    Element,
    P,
    R,
    W,
    child,
    detach,
    ensure,
    insert,
    is_on,
    make,
    points_in,
    put,
    stored_text,
    value,
)

__all__ = ["REACH", "is_thin", "section_of", "turn", "turned"]

REACH = 10  # the paragraphs on either side of its blocks that `turn` may change
_THIN = 1.0  # the line of a paragraph that only ends a section
_LONGEST_TITLE = 120
_HEADING_STYLE = r"(?i)heading \d|(sub)?title"


def section_of(block: Element) -> Element | None:
    """Return the w:sectPr of the section that a block is in."""
    *_, outermost = block, *block.iterancestors(P, TBL)
    for later in chain([outermost], blocks_beside(outermost, is_above=False)):
        if (section := section_ended_by(later)) is not None:
            return section
    return child(next(block.iterancestors(W + "body"), None), "sectPr")


def turn(
    blocks: Sequence[Element],
    section: Element,
    wide: Element,
    dialect: Dialect,
    *,
    styles: Styles | None = None,
    settings: Element | None = None,
) -> TurnedPage:
    """Put a table with its caption and notes in a landscape section, and return how.

    `blocks` are those paragraphs and the table, `section` is the one that they are in, and `wide`
    is its turned copy.
    """
    setup = [to_xml(found) for found in section.iterchildren(*(W + name for name in SETUP))]
    turning = _Turn(section, dialect, styles or Styles(None), settings)
    # A caption or note that ends a section marks where the table's own begins or ends.
    table = next(n for n, block in enumerate(blocks) if block.tag == TBL)
    ends = [n for n, block in enumerate(blocks) if section_ended_by(block) is not None]
    first = max((n + 1 for n in ends if n < table), default=0)
    last = min((n for n in ends if n > table), default=len(blocks) - 1)
    wide, opening = turning.open(blocks[first], wide)
    return TurnedPage(setup, opening, turning.close(blocks[last], wide))


def is_thin(paragraph: Element) -> bool:
    """Tell whether a paragraph has the 1 pt line of one that was made only to end a section."""
    return points_in(value(paragraph, "pPr", "spacing", attribute="line")) == _THIN


class _Turn:
    """Cuts one section into up to three, so that the middle one can be landscape.

    The section's own element stays, and describes the last.
    """

    def __init__(
        self, section: Element, dialect: Dialect, styles: Styles, settings: Element | None
    ) -> None:
        self._section, self._dialect = section, dialect
        self._styles, self._settings = styles, settings

    def open(self, first: Element, wide: Element) -> tuple[Element, str]:
        """End the upright pages above a block; return its section and whose break opens that."""
        first = self._top_of_page(first)
        above = next(filter(_is_more_than_space, blocks_beside(first, is_above=True)), None)
        if above is not None and self._is_own_landscape(above) and not self._starts_page(first):
            detach(above)  # the table before is wide too, and the two share its section
            return next(above.iter(W + "sectPr")), "shared"
        if above is not None and section_ended_by(above) is None:
            self._end_above(first)
            carry_on(wide, self._settings)
            return wide, "ours"
        if not starts_a_page(wide):
            put(wide, "type", val="nextPage")
        return wide, "author's"

    def close(self, last: Element, wide: Element) -> str:
        """End the landscape pages below a block, and say whose break does that."""
        if not _is_followed_by_text(last):  # a section with nothing in it would be an empty page
            self._section[:] = list(wide)
            return "author's"
        if is_moved := section_ended_by(last) is not None:
            # The author's break moves down a line, to start the page that the next section joins.
            last.addnext(ending := self._thin_paragraph())
            insert(ensure(ending, "pPr"), self._section)
        self._end(self._ending_below(last), wide)
        carry_on(self._section, self._settings)
        return "moved" if is_moved else "ours"

    def _top_of_page(self, first: Element) -> Element:
        """Return the block that is to open the landscape page.

        It is the first of the headings directly above `first`, or of the lines after a page break.
        """
        if self._starts_page(first):
            return first
        for block in islice(blocks_beside(first, is_above=True), REACH - 1):
            if block.tag != P or not _is_in_body(block) or section_ended_by(block) is not None:
                break
            if ends_in_a_break(block) or (shows(block) and not self._is_heading(block)):
                break
            if self._starts_page(block):
                return block
            if shows(block):
                first = block
        return first

    def _end_above(self, first: Element) -> None:
        near = islice(blocks_beside(first, is_above=True), 1 if self._starts_page(first) else REACH)
        above = next(filter(_is_more_than_space, near), None)
        if above is not None and ends_in_a_break(above) and opening_break(first) is None:
            ending = self._holder_of_break(above)
        else:
            _with_marks(first, is_above=True).addprevious(ending := self._thin_paragraph())
            if (page_break := opening_break(first)) is not None:
                move_break(page_break, ending)
        self._end(ending, copy(self._section))

    def _ending_below(self, last: Element) -> Element:
        """Return the paragraph that is to end the landscape section, with any break after it."""
        if ends_in_a_break(last):
            return self._holder_of_break(last)
        page_break, end = None, last
        for block in islice(blocks_beside(last, is_above=False), REACH):
            is_free = _is_in_body(block) and section_ended_by(block) is None
            if self._starts_page(block):
                page_break, last = opening_break(block), end
                is_bare = not (shows(block) or self._is_on(block, "pageBreakBefore"))
                if is_free and is_bare and not has_inner_break(block):
                    return self._holder_of_break(block)
                break
            if shows(block) or not is_free:
                break
            end = block
        _with_marks(last, is_above=False).addnext(ending := self._thin_paragraph())
        if page_break is not None:
            move_break(page_break, ending)
        return ending

    def _holder_of_break(self, paragraph: Element) -> Element:
        """Return a paragraph that ends in this one's page break and can also end a section."""
        mark = child(paragraph, "pPr", "rPr")
        if all(child(mark, change) is None for change in ("ins", "del", "moveFrom", "moveTo")):
            return paragraph
        # Its mark is a tracked change, and may take a section break along when it goes.
        paragraph.addnext(ending := self._thin_paragraph())
        breaks = [br for br in paragraph.iter(W + "br") if br.get(W + "type") == "page"]
        move_break(breaks[-1], ending)
        return ending

    def _end(self, paragraph: Element, section: Element) -> None:
        hold_back_endnotes(section, self._settings)
        section.tail = None
        insert(ensure(paragraph, "pPr"), section)

    def _thin_paragraph(self) -> Element:
        paragraph, line = make(self._section, "p"), self._dialect.length(_THIN)
        put(ensure(paragraph, "pPr"), "spacing", before=0, after=0, line=line, lineRule="exact")
        if child(self._section, "lnNumType") is not None:
            put(ensure(paragraph, "pPr"), "suppressLineNumbers")
        return paragraph

    def _is_own_landscape(self, paragraph: Element) -> bool:
        """Tell whether a paragraph ends pages turned for a table, which this section follows."""
        is_turned = value(section_ended_by(paragraph), "pgSz", attribute="orient") == "landscape"
        has_headers = any(child(self._section, name) is not None for name in REFERENCES)
        is_bare = _is_in_body(paragraph) and all(inner.tag == W + "pPr" for inner in paragraph)
        return is_thin(paragraph) and is_turned and is_bare and not has_headers

    def _is_heading(self, paragraph: Element) -> bool:
        """Tell whether a paragraph is a heading: by style, or as a short bold or kept line."""
        if has_inner_break(paragraph):
            return False
        level = value(paragraph_property(paragraph, "outlineLvl", self._styles))
        style = self._styles.name_of(value(paragraph, "pPr", "pStyle"))
        if level not in (None, "9") or re.fullmatch(_HEADING_STYLE, style):
            return True
        text = stored_text(paragraph).strip()
        above = next(blocks_beside(paragraph, is_above=True), None)
        if not 0 < len(text) < _LONGEST_TITLE or text.endswith((".", "。")):
            return False
        if "caption" in style.casefold() or (above is not None and above.tag == TBL):
            return False  # it belongs to what is above it
        runs = (run for run in paragraph.iter(R) if stored_text(run).strip())
        is_bold = all(is_on(child(run, "rPr", "b")) for run in runs)
        return is_bold or self._is_on(paragraph, "keepNext")

    def _starts_page(self, block: Element) -> bool:
        if block.tag != P:
            return False
        return opening_break(block) is not None or self._is_on(block, "pageBreakBefore")

    def _is_on(self, paragraph: Element, name: str) -> bool:
        return is_on(paragraph_property(paragraph, name, self._styles))


def _is_in_body(block: Element) -> bool:
    return next(block.iterancestors()).tag == W + "body"


def _is_more_than_space(block: Element) -> bool:
    return shows(block) or ends_in_a_break(block) or section_ended_by(block) is not None


def _is_followed_by_text(block: Element) -> bool:
    """Tell whether anything shows after a block, before a section that starts a new page."""
    for later in blocks_beside(block, is_above=False):
        if section_ended_by(block) is not None:
            following = section_of(later)
            if following is None or starts_a_page(following):
                return False
        if shows(block := later):
            return True
    return False


def _with_marks(block: Element, is_above: bool) -> Element:
    """Return the furthest range mark that opens above a block or closes below it.

    Returns the block itself if there is none.
    """
    for mark in block.itersiblings(preceding=is_above):
        if not str(mark.tag).endswith("Start" if is_above else "End"):
            break
        block = mark
    return block

"""Finds where a table stands in its document, which helps to tell data from page layout."""

from collections.abc import Iterator
from itertools import islice, takewhile

from docx_grid.structure.entries import Surroundings
from docx_grid.word.xml import TBL, Element, P, W, child, is_on, stored_text, value

_NEAR = 4  # paragraphs, empty ones included, within which a line belongs with the table
_COVER = 60  # the most paragraphs and tables on either side of a table on the first page
_FRONT = 250  # likewise, in the pages before the list of contents
_LINE = 200  # characters; a longer paragraph is running text


def surroundings_of(table: Element) -> Surroundings:
    """Read the lines beside a table, and tell whether it stands in the front matter."""
    before = list(islice(_blocks(table, is_before=True), _FRONT))
    parent = table.getparent()
    is_early = len(before) < _FRONT and parent is not None and parent.tag == W + "body"
    return Surroundings(
        above=_nearest_lines(iter(before)),
        below=_nearest_lines(_blocks(table, is_before=False)),
        is_on_cover=is_early and _is_on_cover(table, before),
        is_before_contents=is_early and _is_before_contents(table),
    )


def _blocks(table: Element, is_before: bool) -> Iterator[Element]:
    return table.itersiblings(P, TBL, W + "sdt", preceding=is_before)


def _nearest_lines(blocks: Iterator[Element]) -> tuple[str, ...]:
    paragraphs = takewhile(lambda block: block.tag == P, islice(blocks, _NEAR))
    return tuple(filter(None, (stored_text(paragraph).strip() for paragraph in paragraphs)))[:2]


def _is_on_cover(table: Element, before: list[Element]) -> bool:
    """Tell whether a table is on a first page of few lines, set as a title page's are."""
    if len(before) > _COVER or any(_ends_a_page(block) or _is_text(block) for block in before):
        return False
    after = list(islice(_blocks(table, is_before=False), _COVER))
    end = next((n for n, block in enumerate(after) if _ends_a_page(block)), None)
    lines = [block for block in before if block.tag == P and stored_text(block).strip()]
    displayed = sum(map(_is_displayed, lines))
    if end is None or any(map(_is_text, after[:end])):
        return displayed >= 4  # the page may be filled with empty paragraphs
    return displayed > 0 and len(lines) > 1


def _is_before_contents(table: Element) -> bool:
    blocks = (block for block in islice(_blocks(table, False), _FRONT) if block.tag != TBL)
    codes = (code.text or "" for block in blocks for code in block.iter(W + "instrText"))
    return any(code.split()[:1] == ["TOC"] and "\\c" not in code for code in codes)


def _ends_a_page(block: Element) -> bool:
    if block.tag != P:
        return False
    properties = child(block, "pPr")
    return (
        child(properties, "sectPr") is not None
        or is_on(child(properties, "pageBreakBefore"))
        or any(line_break.get(W + "type") == "page" for line_break in block.iter(W + "br"))
    )


def _is_text(block: Element) -> bool:
    return block.tag == P and len(stored_text(block)) > _LINE


def _is_displayed(paragraph: Element) -> bool:
    properties = child(paragraph, "pPr")
    style = (value(properties, "pStyle") or "").casefold()
    return value(properties, "jc") == "center" or "title" in style or "cover" in style

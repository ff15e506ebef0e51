"""Finds the headings between two paragraphs, from which a caption's chapter number follows."""

import re
from collections.abc import Iterator

from docx_grid.word.document import Document
from docx_grid.word.xml import TBL, Element, P, W, stored_text, value


def heading_levels(document: Document, start: Element | None, end: Element) -> list[int]:
    """List the levels of the headings after `start`, or the body's beginning, and before `end`."""
    levels, stops = [], set() if start is None else {start, *start.iterancestors()}
    for paragraph in _before(end, stops):
        if paragraph is start:
            break
        name = document.cascade.styles.name_of(value(paragraph, "pPr", "pStyle"))
        if (found := re.fullmatch(r"(?i)heading ([1-9])", name)) and _is_numbered(paragraph):
            levels.append(int(found[1]))
    return levels[::-1]


def chapter_after(chapter: str, levels: list[int]) -> str:
    """Return the chapter number that follows one such as 2, B or 3.1, after these headings."""
    parts = re.split(r"([0-9]{1,6}|\b[A-Y]\b)", chapter)  # each odd one is a counter
    for level in (found for found in levels if found <= len(parts) // 2):
        counter, *lower = parts[2 * level - 1 :: 2]
        following = str(int(counter) + 1) if counter.isdecimal() else chr(ord(counter) + 1)
        parts[2 * level - 1 :: 2] = [following, *["0"] * len(lower)]
    return "".join(parts)


def first_chapter(chapter: str, levels: list[int]) -> str:
    """Return the chapter number, in the form of `chapter`, after all these headings."""
    start = re.sub(r"[0-9]+", "1", re.sub(r"\b[A-Y]\b", "A", chapter), count=1)
    start = re.sub(r"(?<=\w\.)[0-9]+", "0", start)
    return chapter_after(start, levels[levels.index(1) + 1 :] if 1 in levels else levels)


def _is_numbered(heading: Element) -> bool:
    return value(heading, "pPr", "numPr", "numId") != "0" and bool(stored_text(heading).strip())


def _before(end: Element, stops: set[Element]) -> Iterator[Element]:
    for holder in (end, *end.iterancestors()):
        for block in holder.itersiblings(P, W + "sdt", TBL, preceding=True):
            yield from () if block.tag == TBL else reversed(list(block.iter(P)))
            if block in stops:
                return

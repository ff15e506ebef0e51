"""Finds the tables that an author continued by hand, under a line such as "Table 1 (continued)"."""

import re
from collections.abc import Sequence
from itertools import islice

from docx_grid.lexicon.words import Words
from docx_grid.plan.source import TableLocation
from docx_grid.word.xml import TBL, Element, P, stored_text

_CONTINUED = Words("continued")
_MOST_BETWEEN = 30  # paragraphs, since empty ones often push a part to its page
_MOST_LINES = 3  # of those, with text
_LONGEST = 250  # characters


def continued_tables(locations: Sequence[TableLocation]) -> list[list[TableLocation]]:
    """Return the parts of each table that was continued, among these."""
    chains: dict[Element, list[TableLocation]] = {}
    for location in locations:
        earlier = _table_continued_by(location.element)
        chain = chains.pop(earlier, []) if earlier is not None else []
        chains[location.element] = [*chain, location]
    return [chain for chain in chains.values() if len(chain) > 1]


def _table_continued_by(table: Element) -> Element | None:
    lines: list[str] = []
    for block in islice(table.itersiblings(P, TBL, preceding=True), _MOST_BETWEEN):
        if block.tag == TBL:
            return block if any(map(_says_continued, lines)) else None
        lines += filter(None, [stored_text(block).strip()])
        if len(lines) > _MOST_LINES or any(len(line) > _LONGEST for line in lines):
            break
    return None


def _says_continued(line: str) -> bool:
    """Tell whether a line says "continued", and is not a sentence that merely has the word."""
    if any(map(_CONTINUED.matches, re.findall(r"[(（\[]([^()（）]{1,80})[)）\]]", line))):
        return True
    # Without its number, and any word for "table" before that.
    words = (
        piece for piece in re.split(r"(?:\b[^\W\d]\.?)?\d[\d.–-]*", line) if piece.strip(" .:")
    )
    return any(map(_CONTINUED.matches, words))

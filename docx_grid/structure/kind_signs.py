"""Defines the signs that tell data from page layout, and the facts that several of them use."""

import re
from collections import defaultdict
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from docx_grid.lexicon import Words
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.head import HeadFinder

TABLE, FIGURE = Words("table"), Words("figure")
_SAMPLE = 200  # rows that are enough to tell


class Sign(NamedTuple):
    """One piece of evidence on whether a table is data."""

    weight: float  # for data if positive, and for layout if negative
    reason: str  # as a clause


class Sample:
    """The first rows of a table, with the facts from which its kind is judged.

    `cells` has all their entries, and `rows` those that show.
    """

    def __init__(self, evidence: Evidence) -> None:
        self.hints, self.around = evidence.hints, evidence.hints.surroundings
        self.cells, self.rows = evidence.cells[:_SAMPLE], evidence.rows[:_SAMPLE]
        self.filled = [entry for row in self.rows for entry in row]
        self.width = max(map(len, self.cells), default=0)
        self.is_ruled, self._evidence = evidence.is_ruled, evidence

    @cached_property
    def columns(self) -> list[list[Entry]]:
        """Return the entries that start at each column line, empty ones included."""
        found = defaultdict(list)
        for entry in (entry for row in self.cells for entry in row):
            found[entry.region.left].append(entry)
        return [found[left] for left in sorted(found)]

    @cached_property
    def serials(self) -> list[Entry]:
        """Return the entries of the first column that only number the rows."""
        firsts = (row[0] for row in self.cells if row and not row[0].region.left)
        found = [entry for entry in firsts if re.fullmatch(r"\d{1,3}[.)]?", entry.text)]
        numbers = [int(entry.text.rstrip(".)")) for entry in found]
        return found if all(b in (a + 1, 1) for a, b in pairwise(numbers)) else []

    @cached_property
    def amounts(self) -> int:
        """Count the entries that are quantities, and not the numbers of rows or of people."""
        found = (e for e in self.filled if e.is_amount and not re.fullmatch(r"\d{7,}", e.text))
        return sum(1 for _ in found) - sum(entry.is_amount for entry in self.serials)

    @cached_property
    def pictures(self) -> int:
        """Count the entries that hold a picture or a table."""
        return sum(map(has_picture, self.filled))

    @cached_property
    def is_headed(self) -> bool:
        """Tell whether the first row is set off from the second by bold type or a fill."""
        if len(rows := self.rows) < 2:
            return False
        first, second = ({(e.emphasis.is_bold, e.emphasis.fill) for e in row} for row in rows[:2])
        is_bold = all(entry.emphasis.is_bold for entry in rows[0])
        is_marked = bool(first) and (False, "") not in first
        return is_marked and (bool(second - first) or (is_bold and len(rows) > 2))

    @cached_property
    def has_headings(self) -> bool:
        """Tell whether the first row heads the columns by more evidence than standing first."""
        numbers = [number for number, row in enumerate(self.rows) if row]
        return len(numbers) > 1 and HeadFinder(self._evidence, numbers).is_sure


def is_numbered(words: Words, text: str) -> bool:
    """Tell whether the text starts as a caption does, with one of the words and a number."""
    rest = words.after(text[:80])
    return bool(rest and re.match(r"[\s.:№#-]*(?:[A-ZА-Я]{0,2}[.-]?\d|[IVX]+\b)", rest))


def has_picture(entry: Entry) -> bool:
    """Tell whether an entry holds a picture or a table, rather than an icon within text."""
    content = entry.box.content
    if any(node.artwork_class in ("Picture", "Table") for node in content):
        return True
    alone = (node for node in content if set(node.text.strip()) - {" ", "\t"} == {"\ufffc"})
    return any(
        inline.ref and inline.ref[0] == "picture" for node in alone for inline in node.inlines
    )

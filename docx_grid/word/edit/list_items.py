"""Makes paragraphs the items of Word's own lists, given the markers that they are to show."""

import re
from dataclasses import dataclass
from functools import cache

from docx_grid.content.list_indents import list_indents
from docx_grid.numerals import numeral
from docx_grid.word.document import Document
from docx_grid.word.edit.lists import add_definition, list_of, reload_lists
from docx_grid.word.xml import Element, ensure, make, put

_COUNTER = re.compile(r"(.*?)([1-9][0-9]{0,3}|(?<![A-Za-z])(?:[a-z]+|[A-Z]+))(\W*)")


@dataclass
class _List:
    kind: str
    before: str  # the text around its counter; for a bullet, all of it
    after: str = ""
    count: int = 1  # of its next item
    id: str = ""

    @property
    def marker(self) -> str:
        counter = "" if self.kind == "bullet" else numeral(self.count, self.kind)
        return self.before + counter + self.after


class ListWriter:
    """Makes paragraphs into list items, defining new lists as their markers require.

    An item joins the last list of its level if its marker comes next there.
    """

    def __init__(self, document: Document) -> None:
        self._document = document
        self._last: dict[int, _List] = {}

    def make_item(self, paragraph: Element, marker: str, level: int) -> None:
        """Make a paragraph a list item that shows this marker. `level` counts from 0."""
        if level not in self._last or self._last[level].marker != marker:
            self._last[level] = new = _starting_with(marker)
            new.id = self._define(new, level, paragraph)
        self._last[level].count += 1
        item = put(ensure(paragraph, "pPr"), "numPr")
        item[:] = [
            make(item, "ilvl", {"val": level}),
            make(item, "numId", {"val": self._last[level].id}),
        ]

    def _define(self, new: _List, depth: int, like: Element) -> str:
        document, dialect = self._document, self._document.dialect
        text = new.before + ("" if new.kind == "bullet" else f"%{depth + 1}") + new.after
        abstract = make(like, "abstractNum")
        abstract.append(level := make(like, "lvl", {"ilvl": depth}))
        given = {"start": new.count, "numFmt": new.kind, "lvlText": text}
        level.extend(make(like, name, {"val": setting}) for name, setting in given.items())
        level.append(properties := make(like, "pPr"))
        left, hanging = map(dialect.length, list_indents(new.marker, depth))
        put(properties, "ind", **{dialect.side("left"): left}, hanging=hanging)
        abstract_id = add_definition(document.package, "abstractNum", abstract)
        list_id = add_definition(document.package, "num", list_of(like, abstract_id))
        reload_lists(document)
        return list_id


def _starting_with(marker: str) -> _List:
    found = _COUNTER.fullmatch(marker)
    before, counter, after = found.groups() if found else ("", "", "")
    if counter.isdigit():
        return _List("decimal", before, after, int(counter))
    case = "upper" if counter.isupper() else "lower"
    if counter.lower() in _romans() and (len(counter) > 1 or counter in "iI"):
        return _List(case + "Roman", before, after, _romans()[counter.lower()])
    if len(counter) == 1 and marker != "o":  # which is the bullet of Word's second level
        return _List(case + "Letter", before, after, ord(counter.lower()) - ord("a") + 1)
    return _List("bullet", marker)


@cache
def _romans() -> dict[str, int]:
    return {numeral(amount, "lowerRoman"): amount for amount in range(1, 400)}

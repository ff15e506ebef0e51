"""A document's lists, and the number that Word gives each of their items."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from docx_grid.numerals import numeral
from docx_grid.word.document import Document
from docx_grid.word.xml import Element, P, W, child, number, value

_LEVELS = 9


class Lists:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._counts: dict[Element, dict[Element, list[int]]] = {}

    @cached_property
    def by_id(self) -> dict[str | None, tuple[Element, Element]]:
        """Each w:num, with the abstract list that defines its levels."""
        abstracts = self.defined("abstractNum", "abstractNumId")
        by_style = {name: e for e in abstracts.values() if (name := value(e, "styleLink"))}
        found = {}
        for list_id, each in self.defined("num", "numId").items():
            abstract = abstracts.get(value(each, "abstractNumId"))
            if list_id != "0" and abstract is not None:
                found[list_id] = each, by_style.get(value(abstract, "numStyleLink") or "", abstract)
        return found

    def defined(self, name: str, key: str) -> dict[str | None, Element]:
        root = self._document.package.first("numbering")
        return {} if root is None else {e.get(W + key): e for e in root.iterchildren(W + name)}

    def item(self, paragraph: Element) -> tuple[str, int] | None:
        """A paragraph's list and level."""
        own = child(paragraph, "pPr")
        styled = self._document.cascade.styles.paragraph(value(own, "pStyle"))
        list_id = value(own, "numPr", "numId") or styled.get("numId", "")
        depth = int(number(value(own, "numPr", "ilvl") or styled.get("ilvl")))
        return (list_id, depth) if list_id in self.by_id and 0 <= depth < _LEVELS else None

    def level(self, list_id: str, depth: int) -> Element | None:
        return self._document.cascade.numbering.level({"numId": list_id, "ilvl": str(depth)})

    def start(self, list_id: str, depth: int) -> int:
        given = self._restart(list_id, depth) or value(self.level(list_id, depth), "start")
        return int(number(given))

    def counts(self, paragraph: Element) -> list[int]:
        """An item's number at each level down to its own."""
        root = paragraph.getroottree().getroot()
        if root not in self._counts:
            self._counts[root] = dict(self._counted(root))
        return self._counts[root].get(paragraph, [])

    def marker(self, paragraph: Element, list_id: str, depth: int) -> str:
        level, counts = self.level(list_id, depth), self.counts(paragraph)
        if level is not None and value(level, "numFmt") == "bullet":
            return self._document.cascade.numbering.marker(paragraph, level)

        def shown(found: re.Match[str]) -> str:
            at = int(found[1]) - 1
            kind = value(self.level(list_id, at), "numFmt") or ""
            return numeral(counts[at], kind) if at < len(counts) and kind != "none" else ""

        return re.sub("%([1-9])", shown, value(level, "lvlText") or "")

    def _counted(self, root: Element) -> Iterator[tuple[Element, list[int]]]:
        """Lists of one abstract list count on together, unless one says where it starts."""
        counts: dict[Element, list[int]] = defaultdict(list)
        begun: set[tuple[str, int]] = set()
        for paragraph in root.iter(P):
            if item := self.item(paragraph):
                (list_id, depth), now = item, counts[self.by_id[item[0]][1]]
                is_restart = item not in begun and self._restart(*item) is not None
                del now[depth + (not is_restart) :]
                if len(now) > depth:
                    now[depth] += 1
                now += [self.start(list_id, level) for level in range(len(now), depth + 1)]
                begun.add(item)
                yield paragraph, list(now)

    def _restart(self, list_id: str, depth: int) -> str | None:
        return value(override_of(self.by_id[list_id][0], depth), "startOverride")


def override_of(instance: Element, depth: int) -> Element | None:
    overrides = instance.iterchildren(W + "lvlOverride")
    return next((each for each in overrides if each.get(W + "ilvl") == str(depth)), None)

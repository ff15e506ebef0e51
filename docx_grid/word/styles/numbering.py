"""Reads a document's lists, and works out the marker that Word shows for each item."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from docx_grid.content.fonts import is_symbolic
from docx_grid.numerals import numeral
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.xml import Element, P, W, child, number, value

_LEVELS = 9


class Numbering:
    """The lists that a numbering part defines. Items are counted once, when first asked for."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        self._root, self._styles = root, styles
        self._counts: dict[Element, dict[Element, list[int]]] = {}

    @cached_property
    def by_id(self) -> dict[str | None, tuple[Element, Element]]:
        """Map each list's id to its w:num and the abstract list that defines its levels."""
        abstracts = self.defined("abstractNum", "abstractNumId")
        by_style = {name: e for e in abstracts.values() if (name := value(e, "styleLink"))}
        found: dict[str | None, tuple[Element, Element]] = {}
        for list_id, instance in self.defined("num", "numId").items():
            abstract = abstracts.get(value(instance, "abstractNumId"))
            if list_id not in (None, "0") and abstract is not None:
                linked = by_style.get(value(abstract, "numStyleLink") or "", abstract)
                found[list_id] = instance, linked
        return found

    def defined(self, name: str, key: str) -> dict[str | None, Element]:
        """Return the definitions of one kind, such as "num", by the attribute that is their id."""
        return _by(self._root, name, key)

    def item(self, paragraph: Element) -> tuple[str, int] | None:
        """Return the id of a paragraph's list and its depth there, or None if it is in no list."""
        own = child(paragraph, "pPr")
        styled = self._styles.paragraph(value(own, "pStyle"))
        list_id = value(own, "numPr", "numId") or styled.get("numId", "")
        depth = int(number(value(own, "numPr", "ilvl") or styled.get("ilvl")))
        return (list_id, depth) if list_id in self.by_id and 0 <= depth < _LEVELS else None

    def level(self, list_id: str | None, depth: int) -> Element | None:
        """Return the w:lvl that formats a list's items at this depth, if there is one."""
        if list_id is None or list_id not in self.by_id:
            return None
        instance, abstract = self.by_id[list_id]
        own = child(override_of(instance, depth), "lvl")
        return _by(abstract, "lvl", "ilvl").get(str(depth)) if own is None else own

    def start(self, list_id: str, depth: int) -> int:
        """Return the number of a list's first item at this depth."""
        given = self._restart(list_id, depth) or value(self.level(list_id, depth), "start")
        return int(number(given))

    def counts(self, paragraph: Element) -> list[int]:
        """Return an item's number at each level down to its own."""
        root = paragraph.getroottree().getroot()
        if root not in self._counts:
            self._counts[root] = dict(self._counted(root))
        return self._counts[root].get(paragraph, [])

    def marker(self, paragraph: Element, level: Element | None) -> str:
        """Return the bullet or the number that a paragraph shows as an item of this level.

        One that was not in its part when the items were counted is numbered 1.
        """
        pattern = value(level, "lvlText") or ""
        if value(level, "numFmt") == "bullet":
            font = value(level, "rPr", "rFonts", attribute="ascii") or ""
            is_private = is_symbolic(font) or "\ue000" <= pattern <= "\uf8ff"
            return "•" if is_private or len(pattern) > 1 else pattern
        item, counts = self.item(paragraph), self.counts(paragraph)

        def shown(found: re.Match[str]) -> str:
            if not (item and counts):
                return "1"
            depth = int(found[1]) - 1
            kind = value(self.level(item[0], depth), "numFmt") or ""
            return numeral(counts[depth], kind) if depth < len(counts) and kind != "none" else ""

        return re.sub("%([1-9])", shown, pattern)

    def _counted(self, root: Element) -> Iterator[tuple[Element, list[int]]]:
        """Yield each item under `root` with its numbers.

        Lists of one abstract list count on together, unless one says where it starts.
        """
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
    """Return the w:lvlOverride that a w:num has for this depth, if any."""
    return _by(instance, "lvlOverride", "ilvl").get(str(depth))


def _by(parent: Element | None, name: str, key: str) -> dict[str | None, Element]:
    children = () if parent is None else parent.iterchildren(W + name)
    return {element.get(W + key): element for element in children}

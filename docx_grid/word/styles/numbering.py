"""List markers: their formatting, and the text that each shows."""

import re
from collections import defaultdict

from docx_grid.content.fonts import is_symbolic
from docx_grid.numerals import numeral
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.styles.properties import Properties
from docx_grid.word.xml import P_PR, Element, P, W, child, number, value


class Numbering:
    def __init__(self, root: Element | None, styles: Styles) -> None:
        self._styles = styles
        self._lists = _by(root, "num", "numId")
        self._abstracts = _by(root, "abstractNum", "abstractNumId")
        self._markers: dict[Element, str] = {}
        self._counted: set[Element] = set()

    def level(self, properties: Properties) -> Element | None:
        return self._level(properties.get("numId"), properties.get("ilvl", "0"))

    def marker(self, paragraph: Element, level: Element) -> str:
        if value(level, "numFmt") == "bullet":
            shape = value(level, "lvlText") or ""
            font = value(child(level, "rPr"), "rFonts", attribute="ascii") or ""
            is_private = is_symbolic(font) or "\ue000" <= shape <= "\uf8ff"
            return "•" if is_private or len(shape) > 1 else shape
        root = paragraph.getroottree().getroot()
        if root not in self._counted:
            self._counted.add(root)
            self._count(root)
        return self._markers.get(paragraph) or re.sub(r"%\d", "1", value(level, "lvlText") or "")

    def _level(self, list_id: str | None, depth: str) -> Element | None:
        instance = self._lists.get(list_id)
        own = child(_by(instance, "lvlOverride", "ilvl").get(depth), "lvl")
        abstract = self._abstracts.get(value(instance, "abstractNumId"))
        if linked := value(abstract, "numStyleLink"):
            definers = (a for a in self._abstracts.values() if value(a, "styleLink") == linked)
            abstract = next(definers, None)
        return _by(abstract, "lvl", "ilvl").get(depth) if own is None else own

    def _count(self, root: Element) -> None:
        counts: dict[str, list[int]] = defaultdict(list)
        for paragraph in root.iter(P):
            own = paragraph.find(P_PR)
            styled = self._styles.paragraph(value(own, "pStyle"))
            list_id = value(own, "numPr", "numId") or styled.get("numId", "")
            depth = value(own, "numPr", "ilvl") or styled.get("ilvl", "0")
            if list_id in self._lists and depth in list("012345678"):
                count = counts[list_id] = (counts[list_id] + [0] * 9)[: int(depth) + 1]
                count[-1] += 1
                self._markers[paragraph] = self._text(list_id, count)

    def _text(self, list_id: str, count: list[int]) -> str:
        def shown(found: re.Match[str]) -> str:
            depth = min(int(found[1]), len(count)) - 1
            level = self._level(list_id, str(depth))
            start = int(number(value(level, "start"), 1))
            return numeral(start + max(count[depth] - 1, 0), value(level, "numFmt") or "")

        pattern = value(self._level(list_id, str(len(count) - 1)), "lvlText") or ""
        return re.sub("%([1-9])", shown, pattern)


def _by(parent: Element | None, name: str, key: str) -> dict[str | None, Element]:
    children = () if parent is None else parent.iterchildren(W + name)
    return {each.get(W + key, ""): each for each in children}

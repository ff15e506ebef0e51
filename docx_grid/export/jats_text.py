"""Writes paragraphs as JATS: inline markup, lists, equations, pictures, and links to notes."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from lxml import etree

from docx_grid.content.mathml.write import mathml_of
from docx_grid.grid.model import Inline, Inset, Node

Element = etree._Element
_XLINK = "http://www.w3.org/1999/xlink"
_TAGS = {
    "b": "bold", "i": "italic", "u": "underline", "s": "strike", "code": "monospace",
    "sup": "sup", "sub": "sub",
}  # fmt: skip
_RAISED_MARK = re.compile(r"(\*+|[†‡§¶]|[^\s,;*†‡§¶]+)")
_SIGN = re.compile(r"(\*+(?![\w*])|†+|‡+|§+(?!\s?\d)|¶+)")  # a mark that need not be raised


class TextWriter:
    """Writes paragraphs into JATS elements. `targets` has the id of the note for each mark."""

    def __init__(self, targets: Mapping[str, str]) -> None:
        self._targets = targets

    def blocks(self, parent: Element, nodes: Sequence[Node]) -> None:
        """Add a `p` for each line, since one can hold no break, and a `list` for each list."""
        for is_list, same in groupby(nodes, key=lambda node: "marker" in node.attributes):
            if is_list:  # which a note or caption can hold only inside a paragraph
                is_cell = parent.tag in ("td", "th")
                self._list(parent if is_cell else etree.SubElement(parent, "p"), list(same))
            else:
                for node in same:
                    self._paragraphs(parent, node)

    def line(self, parent: Element, inlines: Iterable[Inline]) -> None:
        """Add text with its breaks to a cell or a title."""
        for number, line in enumerate(_lines(inlines)):
            if number:
                etree.SubElement(parent, "break")
            self._inlines(parent, line)

    def _paragraphs(self, parent: Element, node: Node) -> None:
        for line in [inlines for inlines in _lines(node.inlines) if inlines] or [[]]:
            self._inlines(etree.SubElement(parent, "p"), line)

    def _list(self, parent: Element, nodes: list[Node]) -> None:
        """Add a list, with a list inside an item for the deeper items that follow it."""
        levels = [int(node.attributes.get("level", 1)) for node in nodes]
        starts = [n for n, level in enumerate(levels) if level <= min(levels[: n + 1])]
        is_ordered = any(map(str.isalnum, nodes[0].attributes["marker"].lstrip("o")))
        items = etree.SubElement(parent, "list", {"list-type": "order" if is_ordered else "bullet"})
        for start, end in zip(starts, [*starts[1:], len(nodes)], strict=True):
            item, marker = etree.SubElement(items, "list-item"), nodes[start].attributes["marker"]
            if is_ordered or marker != "•":
                etree.SubElement(item, "label").text = marker
            self._paragraphs(item, nodes[start])
            if inner := nodes[start + 1 : end]:
                self._list(item, inner)

    def _inlines(self, parent: Element, inlines: Iterable[Inline]) -> None:
        for inline in inlines:
            if isinstance(inline.ref, Inset):
                _add_inset(parent, inline.ref)
            elif inline.link:
                link = _linked(parent, "ext-link", inline.link)
                link.set("ext-link-type", "uri")
                _add_text(link, inline.text, inline.marks)
            else:
                self._with_marks_linked(parent, inline)

    def _with_marks_linked(self, parent: Element, inline: Inline) -> None:
        pattern = _RAISED_MARK if "sup" in inline.marks else _SIGN
        pieces = [inline.text] if inline.text in self._targets else pattern.split(inline.text)
        for is_mark, same in groupby(filter(None, pieces), key=self._targets.__contains__):
            if not is_mark:
                _add_text(parent, "".join(same), inline.marks)
                continue
            for mark in same:
                holder = parent
                if "sup" in inline.marks or _SIGN.fullmatch(mark):
                    given = {"ref-type": "table-fn", "rid": self._targets[mark]}
                    holder = etree.SubElement(parent, "xref", given)
                _add_text(holder, mark, inline.marks)


def _lines(inlines: Iterable[Inline]) -> Iterator[list[Inline]]:
    line: list[Inline] = []
    for inline in inlines:
        for number, text in enumerate(inline.text.split("\n")):
            if number:
                yield line
                line = []
            line += [inline._replace(text=text)] if text else []
    yield line


def _add_text(parent: Element, text: str, marks: frozenset[str]) -> None:
    for tag in (tag for mark, tag in _TAGS.items() if mark in marks):
        parent = etree.SubElement(parent, tag)
    if len(parent):
        parent[-1].tail = (parent[-1].tail or "") + text
    else:
        parent.text = (parent.text or "") + text


def _linked(parent: Element, tag: str, address: str) -> Element:
    return etree.SubElement(parent, tag, {f"{{{_XLINK}}}href": address}, {"xlink": _XLINK})


def _add_inset(parent: Element, inset: Inset) -> None:
    given = inset.attributes
    if inset.kind == "math":
        is_display = given.get("display") == "true" and parent.tag != "title"
        formula = etree.SubElement(parent, "disp-formula" if is_display else "inline-formula")
        formula.append(mathml_of(inset, "mml"))
    elif inset.kind == "ruby":
        ruby = etree.SubElement(parent, "ruby")
        etree.SubElement(ruby, "rb").text = inset.text
        etree.SubElement(ruby, "rt").text = given["text"]
    else:
        graphic = _linked(parent, "inline-graphic", given["src"])
        if given.get("alt"):
            etree.SubElement(graphic, "alt-text").text = given["alt"]

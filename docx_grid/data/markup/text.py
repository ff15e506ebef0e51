"""Reads the text of marked-up elements into paragraphs, given what each tag means."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeAlias
from urllib.parse import quote

from docx_grid.errors import Notice
from docx_grid.grid.legend import Text
from docx_grid.grid.model import Inline, joined

if TYPE_CHECKING:
    from xml.etree import ElementTree

    from lxml import etree

Element: TypeAlias = "etree._Element | ElementTree.Element"
# What each tag means, by its local name: a mark (b, i, u, s, sup, sub, code), "link", "break",
# "block" or "hidden"; or a function that gives the inlines which stand for the whole element.
# The text of any other tag is read as it stands.
Tags: TypeAlias = Mapping[str, str | Callable[[Element], Iterable[Inline]]]

_MARKS = frozenset({"b", "i", "u", "s", "sup", "sub", "code"})
_SPACES = re.compile(r"[ \t\r\n\f]+")
_ADDRESS = re.compile(r"(?i)(?:https?|ftp)://|mailto:")  # others mean nothing outside their page
_XLINK = "{http://www.w3.org/1999/xlink}href"
_INDENTING = {"\xa0": 0.25, "\u2002": 0.5, "\u2003": 1.0, "\u3000": 1.0}  # widths, in ems


class Style(NamedTuple):
    """The CSS that applies to one element, apart from what the element inherits."""

    marks: frozenset[str] = frozenset()
    cleared: frozenset[str] = frozenset()  # the marks that it turns off
    color: str = ""
    fill: str = ""
    indent: float = 0.0  # in ems
    display: str = ""  # "hidden", "block" or "inline", where that overrules the tag
    keeps_lines: bool = False
    is_invisible: bool = False  # it keeps its place, and shows no text
    before: str = ""  # generated text
    after: str = ""
    rule_above: bool = False
    rule_below: bool = False


class Look(NamedTuple):
    """The formatting that text inherits from all the elements around it."""

    marks: frozenset[str] = frozenset()
    link: str = ""
    color: str = ""
    fill: str = ""
    indent: float = 0.0
    keeps_lines: bool = False
    blocks: tuple[str, ...] = ()  # their tags, from the outermost
    is_invisible: bool = False


class Paragraph(NamedTuple):
    """The text of one block. `looks` has the look of each stretch that is not blank."""

    inlines: Text
    looks: tuple[Look, ...]
    indent: float


_PLAIN, _UNSTYLED = Look(), Style()


def name_of(element: Element) -> str:
    """Return an element's tag without its namespace. That of a comment is empty."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


@dataclass
class TextReader:
    """Reads text by a table of tags and any styles, and collects the warnings of its source."""

    tags: Tags
    styles: Mapping[Element, Style] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)

    def style(self, element: Element) -> Style:
        return self.styles.get(element, _UNSTYLED)

    def is_hidden(self, element: Element) -> bool:
        name = name_of(element)
        return not name or "hidden" in (self.tags.get(name), self.style(element).display)

    def warn(self, kind: str, text: str) -> None:
        """Add a warning, unless there is one of its kind."""
        if all(warning.kind != kind for warning in self.warnings):
            self.warnings.append(Notice(kind, text))

    def look(self, element: Element, around: Look = _PLAIN) -> Look:
        """Return the look of the text directly inside an element."""
        meaning, style = self.tags.get(name_of(element)), self.style(element)
        if meaning is None and style is _UNSTYLED:
            return around
        own = ({meaning} & _MARKS if isinstance(meaning, str) else set()) | style.marks
        outer = around.marks - {"sup", "sub"} if own & {"sup", "sub"} else around.marks
        is_block = (style.display or meaning) == "block"
        return Look(
            (outer | own) - style.cleared,
            _address(element) if meaning == "link" else around.link,
            around.color if meaning == "link" else style.color or around.color,
            style.fill or around.fill,
            around.indent + style.indent,
            around.keeps_lines or style.keeps_lines,
            (*around.blocks, name_of(element)) if is_block else around.blocks,
            around.is_invisible or style.is_invisible,
        )

    def paragraphs(self, element: Element, around: Look = _PLAIN) -> list[Paragraph]:
        """Return the paragraphs in an element, without the empty ones."""
        return [e for e in self.flow(element, around, frozenset()) if isinstance(e, Paragraph)]

    def line(self, element: Element) -> Text:
        """Return all the text in an element as one paragraph, as a caption or a note needs it."""
        return as_line(self.paragraphs(element))

    def flow(
        self, element: Element, around: Look, whole: frozenset[Element]
    ) -> Iterator["Paragraph | Element"]:
        """Yield an element's paragraphs, with the elements of `whole` unread in their places."""
        pieces: list[tuple[Inline, Look]] = []
        for item in (*self._inside(element, self.look(element, around), whole), None):
            if isinstance(item, tuple):
                pieces.append(item)
                continue
            if pieces and (paragraph := _paragraph(pieces)):
                yield paragraph
            pieces = []
            if item is not None:
                yield item

    def _inside(
        self, element: Element, look: Look, whole: frozenset[Element]
    ) -> Iterator["tuple[Inline, Look] | Element | None"]:
        """Yield stretches of text, and None at each edge of a block."""
        style = self.style(element)
        yield from _stretch(style.before + (element.text or ""), look)
        for child in element:
            if child in whole:
                yield child
            elif not self.is_hidden(child):
                yield from self._child(child, self.look(child, look), whole)
            yield from _stretch(child.tail or "", look)
        yield from _stretch(style.after, look)

    def _child(
        self, child: Element, look: Look, whole: frozenset[Element]
    ) -> Iterator["tuple[Inline, Look] | Element | None"]:
        meaning = self.tags.get(name_of(child))
        if callable(meaning):
            for inline in meaning(child):
                marks, link = inline.marks | look.marks, inline.link or look.link
                yield inline._replace(marks=marks, link=link), look
        elif meaning == "break":
            yield Inline("\n"), look
        elif (self.style(child).display or meaning) == "block":
            yield None
            yield from self._inside(child, look, whole)
            yield None
        else:
            yield from self._inside(child, look, whole)


def as_line(paragraphs: Iterable[Paragraph], between: str = " ") -> Text:
    """Join paragraphs into one."""
    return joined([inline for p in paragraphs for inline in (Inline(between), *p.inlines)][1:])


def text_of(inlines: Iterable[Inline]) -> str:
    return "".join(inline.text for inline in inlines)


def lines_of(inlines: Iterable[Inline]) -> list[Text]:
    """Cut a paragraph at its line breaks, and leave out the empty lines."""
    lines: list[list[Inline]] = [[]]
    for inline in inlines:
        first, *rest = (inline._replace(text=text) for text in inline.text.split("\n"))
        lines[-1].append(first)
        lines += ([inline] for inline in rest)
    return list(filter(None, map(joined, lines)))


def _address(element: Element) -> str:
    address = (element.get("href") or element.get(_XLINK) or "").strip()
    if not _ADDRESS.match(address):
        return ""
    return quote(address, safe="%/:?#[]@!$&'()*+,;=", errors="replace")


def _stretch(text: str, look: Look) -> Iterator[tuple[Inline, Look]]:
    if text and not look.is_invisible:
        lines = text.split("\n") if look.keeps_lines else [text]
        text = "\n".join(_SPACES.sub(" ", line) for line in lines)
        marks = look.marks - {"u"} if look.link else look.marks
        yield Inline(text, marks, look.link), look


def _paragraph(pieces: list[tuple[Inline, Look]]) -> Paragraph | None:
    """Collapse white space as a browser does. Fixed spaces at the start become an indent."""
    looks = tuple(look for inline, look in pieces if inline.text.strip())
    if not looks:
        return None
    whole = text_of(inline for inline, _ in pieces)
    start = len(whole) - len(whole.lstrip())
    indent = sum(_INDENTING.get(space, 0.0) for space in whole[:start])
    inlines: list[Inline] = []
    for inline, _ in pieces:
        text = inline.text
        if not inlines:
            text = text.lstrip()
        elif inlines[-1].text[-1] in " \n":
            text = text.lstrip(" ")
        if text.startswith("\n") and inlines[-1].text.endswith(" "):
            last = inlines.pop()
            inlines += [last._replace(text=last.text[:-1])] if last.text[:-1] else []
        if text:
            inlines.append(inline._replace(text=text))
    while not inlines[-1].text.strip():
        inlines.pop()
    inlines[-1] = inlines[-1]._replace(text=inlines[-1].text.rstrip())
    return Paragraph(joined(inlines), looks, looks[0].indent + indent)

"""Gives captions' fields the results that Word would, so that they are right before any update."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple, cast

from lxml import etree

from docx_grid.word.document import Document
from docx_grid.word.edit.caption_form import numeral
from docx_grid.word.edit.chapters import chapter_after, first_chapter, heading_levels
from docx_grid.word.edit.fields import FIELD_PARTS, fields_of, is_whole
from docx_grid.word.xml import NAMESPACE, Element, P, T, W

_SEQUENCE = re.compile(r'(?i)\s*SEQ\s+"?([^\s"\\]+)')
_CHAPTER = re.compile(r"(?i)\s*STYLEREF\s.*\\[snrw]")
_FORMAT = re.compile(r"(?i)\\\*\s*(?!MERGEFORMAT|CHARFORMAT)(\w+)")
_KNOWN_FORMATS = ("ARABIC", "ROMAN", "ALPHABETIC")
_REFERENCE = re.compile(r"(?i)\s*REF\s+(\S+)")
_SIMPLE, _BOOKMARK = W + "fldSimple", W + "bookmarkStart"
_NAMES = {"w": NAMESPACE}
_ALL = etree.XPath("//w:instrText | //w:fldSimple", namespaces=_NAMES)
_LATER = etree.XPath("following::w:instrText | following::w:fldSimple", namespaces=_NAMES)
_BOOKMARKS = etree.XPath("//w:bookmarkStart/@w:name", namespaces=_NAMES)
_FIRST_SERIAL = 900_000_001  # Word's own _Ref names have nine digits too, counted from the clock


class _Field(NamedTuple):
    paragraph: Element
    instruction: str
    result: list[Element]  # its w:t elements

    @property
    def text(self) -> str:
        return "".join(piece.text or "" for piece in self.result)

    @property
    def sequence(self) -> str | None:
        found = _SEQUENCE.match(self.instruction)
        return found[1].casefold() if found else None

    def show(self, text: str, start: int = 0, end: int | None = None) -> None:
        """Replace the result, or some of it. Word's hyphen stands between its pieces of text."""
        end = len(self.text) if end is None else end
        for piece in self.result:
            own = piece.text or ""
            if start < len(own) or piece is self.result[-1]:
                piece.text, text = own[: max(start, 0)] + text + own[max(end, 0) :], ""
            start, end = start - len(own), end - len(own)


class _Count(NamedTuple):
    """The state of a sequence of caption numbers after one caption."""

    paragraph: Element | None = None
    number: int = 0
    chapter: str | None = None
    has_moved: bool = False  # a new caption has come since the sequence last started again


class CaptionNumbers:
    """Numbers new captions, and renumbers later captions and the references to them.

    It remembers the last new caption, so that adding the next need not read all before it.
    """

    def __init__(self, root: Element) -> None:
        self._root = root
        self._last: tuple[str, _Count] | None = None  # with the name of its sequence
        self.serials = self._serials()

    def _serials(self) -> Iterator[int]:
        names = cast(list[str], _BOOKMARKS(self._root))
        taken = [int(name[4:]) for name in names if re.fullmatch("_Ref9[0-9]{8}", name)]
        yield from count(max(taken, default=_FIRST_SERIAL - 1) + 1)

    def update(self, document: Document, added: Sequence[Element]) -> None:
        """Renumber the sequence that the `added` captions are in, and all references to it."""
        if not (name := next((f.sequence for f in _fields(added[:1]) if f.sequence), None)):
            return
        (state, paragraphs), new = self._start(name, added[0]), set(added)
        moved: dict[str, tuple[str, str, str]] = {}  # by bookmark: chapter, old and new number
        for paragraph in paragraphs:
            fields, is_new = list(_fields([paragraph])), paragraph in new
            chapter = next(
                (candidate for candidate in fields if _CHAPTER.match(candidate.instruction)), None
            )
            for field in (candidate for candidate in fields if candidate.sequence == name):
                state, old = _counted(document, state, field, chapter, is_new), field.text.strip()
                format = next(iter(_FORMAT.findall(field.instruction)), "ARABIC")
                shown = numeral(state.number, format)
                if is_new:
                    self._last = name, state
                    field.show(shown)
                elif old and old != shown and format.upper() in _KNOWN_FORMATS:
                    field.show(shown)
                    names = (mark.get(W + "name", "") for mark in paragraph.iter(_BOOKMARK))
                    moved |= dict.fromkeys(names, (chapter.text if chapter else "", old, shown))
        if moved:
            self._update_references(moved)

    def _start(self, name: str, added: Element) -> tuple[_Count, list[Element]]:
        """Return the count so far, and the paragraphs with fields from there on."""
        last = self._last[1] if self._last and self._last[0] == name else _Count()
        if last.paragraph is not None and added in (later := _paragraphs(_LATER, last.paragraph)):
            return last, later
        return _Count(), _paragraphs(_ALL, self._root)

    def _update_references(self, moved: dict[str, tuple[str, str, str]]) -> None:
        for field in _fields(_paragraphs(_ALL, self._root)):
            if (found := _REFERENCE.match(field.instruction)) and found[1] in moved:
                chapter, old, new = moved[found[1]]
                before = rf"\D*?{re.escape(chapter)}\W?" if chapter else r"\D*?(?<![A-Za-z])"
                if shown := re.match(rf"{before}({re.escape(old)})(?![0-9A-Za-z])", field.text):
                    field.show(new, *shown.span(1))


def _counted(
    document: Document, last: _Count, field: _Field, chapter: _Field | None, is_new: bool
) -> _Count:
    """Count one caption by the switches of ECMA-376, 17.16.5.56, and give a new one its chapter."""
    level = re.search(r"\\s\s*([1-9])", field.instruction)
    needs_levels = (level or chapter) and (is_new or last.has_moved)
    levels = heading_levels(document, last.paragraph, field.paragraph) if needs_levels else []
    if chapter and is_new and last.chapter is not None:
        chapter.show(chapter_after(last.chapter, levels))
    elif chapter and is_new:
        chapter.show(first_chapter(chapter.text, heading_levels(document, None, field.paragraph)))
    state = _Count(
        field.paragraph, last.number + 1, chapter and chapter.text, is_new or last.has_moved
    )
    if reset := re.search(r"\\r\s*([0-9]{1,9})", field.instruction):
        return state._replace(number=int(reset[1]))
    if level and not state.has_moved and re.fullmatch("[0-9]{1,9}", field.text):
        return state._replace(number=int(field.text))  # Word may know of headings that we do not
    if level and (
        state.chapter != last.chapter or any(found_level <= int(level[1]) for found_level in levels)
    ):
        return state._replace(number=1, has_moved=is_new)
    return state._replace(number=last.number) if "\\c" in field.instruction else state


def _paragraphs(search: etree.XPath, start: Element) -> list[Element]:
    """Return the paragraphs with fields, except the copies a text box keeps for old readers."""
    found = (next(part.iterancestors(P), None) for part in cast(list[Element], search(start)))
    own = (paragraph for paragraph in dict.fromkeys(found) if paragraph is not None)
    return [
        paragraph for paragraph in own if next(paragraph.iterancestors("{*}Fallback"), None) is None
    ]


def _fields(paragraphs: Sequence[Element]) -> Iterator[_Field]:
    for paragraph in paragraphs:
        items = paragraph.iter(T, _SIMPLE, *FIELD_PARTS)
        own = (item for item in items if next(item.iterancestors(P)) is paragraph)
        fields = fields_of(own)
        for simple in (part for field in fields for part in field if part.tag == _SIMPLE):
            if next(simple.iterancestors(W + "del"), None) is None:
                yield _Field(paragraph, simple.get(W + "instr", ""), list(simple.iter(T)))
        for field in filter(is_whole, fields):
            instruction = "".join(e.text or "" for e in field if e.tag == W + "instrText")
            yield _Field(paragraph, instruction, [part for part in field if part.tag == T])

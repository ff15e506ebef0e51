"""Gathers a table's notes from its closing rows, the paragraphs after it, and Word's footnotes."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_lowercase

from docx_grid.export.model import Note, Paragraphs, Table
from docx_grid.export.text import one_line, sliced, stripped
from docx_grid.grid.model import Box, Inline, Inset, Node, joined
from docx_grid.grid.region import Region
from docx_grid.structure.outline import explained_marks, marks_in

_RAISED = frozenset({"sup"})
_OPENING_MARK = re.compile(r"\*+|[†‡§¶]+|[a-z\d](?=[ ).:]\s?\w)")


def note_of(node: Node, origin: str, carried: set[str]) -> Note:
    """Make a note of a paragraph. `carried` are the marks that stand in the table."""
    opening = _OPENING_MARK.match(node.text)
    marks = [opening[0]] if opening and opening[0] in carried else []
    # A raised figure after a word is a power, as in "m2", and explains nothing.
    powers = {
        inline.text
        for before, inline in zip(node.inlines, node.inlines[1:], strict=False)
        if "sup" in inline.marks and before.text[-1].isalnum()
    }
    marks += (mark for mark in explained_marks(_box([node])) if mark not in powers)
    return Note((node,), tuple(dict.fromkeys(marks)), origin)


def marks_of(nodes: Iterable[Node]) -> list[str]:
    """List the marks that paragraphs carry: whatever is raised, and stars or daggers."""
    return list(dict.fromkeys(marks_in(_box(nodes))))


def without_marks(
    content: Sequence[Node | Table], known: Collection[str]
) -> tuple[Sequence[Node | Table], list[str]]:
    """Take the known marks off the end of some content. Returns the rest, and those marks."""
    if not (known and content and isinstance(last := content[-1], Node)):
        return content, []
    inline = last.inlines[-1]
    typed = re.search(r"(?:\*+|[†‡§¶]+)$", inline.text)
    ending = inline.text if "sup" in inline.marks else typed[0] if typed else ""
    marks = re.findall(r"[^\s,]+", ending)
    if not marks or ending == last.text or not all(mark in known for mark in marks):
        return content, []
    return [*content[:-1], stripped(sliced(last, 0, len(last.text) - len(ending)))], marks


def _box(nodes: Iterable[Node]) -> Box:
    return Box(Region.at(0, 0), tuple(nodes))


class Footnotes:
    """Turns Word's footnotes and endnotes into notes of the table, marked with free letters."""

    def __init__(self, taken: set[str]) -> None:
        letters = (letter * times for times in count(1) for letter in ascii_lowercase)
        self._free: Iterator[str] = (mark for mark in letters if mark not in taken)
        self.notes: list[Note] = []

    def marked(self, node: Node) -> Node:
        """Return a paragraph with a raised mark in the place of each of its notes."""
        if not any(inline.ref for inline in node.inlines):
            return node
        found: list[Inline] = []
        for inline in node.inlines:
            if isinstance(note := inline.ref, Inset) and note.kind in ("footnote", "endnote"):
                comma = "," * bool(found and "sup" in found[-1].marks)
                inline = Inline(comma + self._add(note), _RAISED)
            found.append(inline)
        return replace(node, inlines=joined(found))

    def _add(self, note: Inset) -> str:
        mark = note.attributes.get("mark") or next(self._free)
        opening = Node(inlines=(Inline(mark, _RAISED),))
        content: Paragraphs = (one_line([opening, *note.content[:1]], " "), *note.content[1:])
        self.notes.append(Note(content, (mark,), "footnote"))
        return mark

"""Compares an entry's words with the data's, and replaces them without losing its marks."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from docx_grid.grid.model import Box, Inline, Node, joined

_RAISED = frozenset({"sup", "sub"})
_STARS, _DAGGERS = "*∗⁎", "†‡§¶"


def words_of(box: Box | None) -> str:
    """Return an entry's text without its notes, pictures and raised marks."""
    lines = (
        "".join(
            inline.text for inline in node.inlines if not inline.ref and "sup" not in inline.marks
        )
        for node in (box.content if box else ())
    )
    return "\n".join(lines).strip()


def all_words_of(box: Box | None) -> str:
    """Return an entry's text with its raised marks."""
    return box.text.replace("\ufffc", "").strip() if box else ""


def key_of(text: str) -> str:
    """Reduce a label or a heading to what two spellings of it share."""
    text = unicodedata.normalize("NFKC", text).casefold().replace("_", " ").replace("\xad", "")
    text = re.sub("[‐‑–—−]", "-", text).replace("’", "'")
    return " ".join(text.split()).rstrip(f"{_STARS}{_DAGGERS}: ") or text.strip()


def has_stars(box: Box) -> bool:
    """Tell whether an entry ends in stars, as a significant estimate does."""
    return all_words_of(box).endswith(tuple(_STARS))


def retyped(
    box: Box, new: Sequence[Node], marks: frozenset[str], keeps_stars: bool
) -> tuple[Node, ...]:
    """Return an entry's content with new words, which take `marks` if it had none before.

    Its notes, pictures and marks of notes stay, unless the new words bring marks of their own.
    """
    text = "\n".join(node.text for node in new).strip()
    if text.split() == all_words_of(box).split():
        return box.content
    old = [node for node in box.content if node.artwork_class == "Text"]
    inlines = [inline for node in old for inline in node.inlines]
    has_marks = text.endswith(tuple(_STARS + _DAGGERS)) or any(
        "sup" in inline.marks for node in new for inline in node.inlines
    )
    before, words, after = _parted(inlines, "" if has_marks else _DAGGERS + _STARS * keeps_stars)
    if text.split() == "".join(inline.text for inline in words).split():
        return box.content
    like = next((inline for inline in words if inline.text.strip()), Inline("", marks))
    lines = [[_like(inline, like) for inline in node.inlines] for node in new] or [[]]
    lines[0][:0] = before
    lines[-1] += after
    nodes = [
        replace(old[n] if n < len(old) else Node(), inlines=joined(line))
        for n, line in enumerate(lines)
    ]
    return (*nodes, *(node for node in box.content if node.artwork_class != "Text"))


def indented_like(model: Box, content: tuple[Node, ...]) -> tuple[Node, ...]:
    """Start new words with the spaces that were typed to indent another entry."""
    spaces = model.text[: len(model.text) - len(model.text.lstrip(" \xa0\u2002\u2003\u3000"))]
    first, *rest = content
    if not spaces or not first.text[:1].strip() or first.inlines[0].ref:
        return content
    start = first.inlines[0]._replace(text=spaces + first.inlines[0].text)
    return (replace(first, inlines=(start, *first.inlines[1:])), *rest)


def _like(inline: Inline, old: Inline) -> Inline:
    marks = (old.marks - _RAISED) | (inline.marks & _RAISED)
    return inline._replace(marks=marks, link=inline.link or old.link)


def _parted(inlines: list[Inline], signs: str) -> tuple[list[Inline], list[Inline], list[Inline]]:
    """Part an entry into what stays before its words, the words, and what stays after them.

    `signs` are those that mark a note. With none, raised letters do not stay either.
    """
    before, words, after = list[Inline](), list[Inline](), list[Inline]()
    for inline in inlines:
        is_power = bool(words) and bool(re.search(r"[×x·]\s?10$", words[-1].text[-5:]))
        is_mark = bool(signs and "sup" in inline.marks and not is_power)
        if inline.ref or (is_mark and not set(inline.text) & (set(_STARS) - set(signs))):
            (after if words else before).append(inline)
        else:
            words.append(inline)
    if words and (bare := words[-1].text.rstrip(signs)) != words[-1].text:
        after.insert(0, words[-1]._replace(text=words[-1].text[len(bare) :]))
        words[-1] = words[-1]._replace(text=bare)
    return before, words, after

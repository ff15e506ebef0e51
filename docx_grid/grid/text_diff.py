"""Compares a paragraph's old words with its new ones, to carry formatting over."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate

from docx_grid.grid.model import Inline, joined

_TOKEN = re.compile(r"[^\W\u2e80-\uffff]+|.", re.DOTALL)  # a word; in Chinese, a character


def characters_of(inlines: Sequence[Inline]) -> list[Inline]:
    """Split inlines into one for each character."""
    return [inline._replace(text=character) for inline in inlines for character in inline.text]


def differences(
    old: list[Inline], new: list[Inline]
) -> Iterator[tuple[bool, int, int, list[Inline]]]:
    """Compare two texts word by word, and yield each stretch that stays or changes.

    A stretch is whether it stays, its start and end in `old`, and its characters in `new`.
    """
    (old_words, old_ends), (new_words, new_ends) = _words(old), _words(new)
    for kind, a, b, c, d in SequenceMatcher(None, old_words, new_words).get_opcodes():
        yield kind == "equal", old_ends[a], old_ends[b], new[new_ends[c] : new_ends[d]]


def reworded(old: Sequence[Inline], new: Sequence[Inline]) -> tuple[Inline, ...]:
    """Give plain new text the marks, links and objects of the words that it keeps or replaces."""
    before = characters_of(old)
    bare = [Inline(character.text) for character in before]
    found: list[Inline] = []
    for is_equal, start, end, characters in differences(bare, characters_of(new)):
        replaced = {character[1:] for character in before[start:end]}
        if is_equal:
            found += before[start:end]
        elif len(replaced) == 1 and not before[start].ref:
            found += [before[start]._replace(text=character.text) for character in characters]
        else:
            found += characters
    return relinked(old, joined(found))


def relinked(old: Sequence[Inline], new: Sequence[Inline]) -> tuple[Inline, ...]:
    """Return new text, in which a word that stands where a link's stood is in that link."""
    if not any(inline.link for inline in old):
        return tuple(new)
    before, found = characters_of(old), list[Inline]()
    for is_equal, start, end, characters in differences(before, characters_of(new)):
        links = [character.link for character in before[start:end]]
        if not is_equal:
            links = [links[0] if len(set(links)) == 1 else ""] * len(characters)
        pairs = zip(characters, links, strict=True)
        found += (
            character if character.link or character.ref else character._replace(link=to)
            for character, to in pairs
        )
    return joined(found)


def _words(characters: list[Inline]) -> tuple[list[object], list[int]]:
    words = _TOKEN.findall("".join(character.text for character in characters))
    ends = list(accumulate(map(len, words), initial=0))
    return [characters[end].ref or word for word, end in zip(words, ends, strict=False)], ends

"""Matches edited paragraphs to their originals, so that they keep their formatting."""

from collections.abc import Sequence
from difflib import SequenceMatcher

from docx_grid.grid.model import Node


def matched(old: Sequence[Node], new: Sequence[Node]) -> list[Node | None]:
    """Return for each new node the old one that reads the same, or else that it replaces."""
    found: list[Node | None] = [None] * len(new)
    stretches = SequenceMatcher(None, list(map(_key, old)), list(map(_key, new)), False)
    free = dict(enumerate(old))
    changes = []
    for kind, a, b, c, d in stretches.get_opcodes():
        if kind == "equal":
            found[c:d] = [free.pop(n) for n in range(a, b)]
        else:
            changes += [(n, range(a, b)) for n in range(c, d)]
    for number, _ in changes:  # moved
        same = next((n for n, node in free.items() if _key(node) == _key(new[number])), None)
        found[number] = None if same is None else free.pop(same)
    for number, places in changes:  # rewritten
        wanted = new[number].artwork_class
        alike = (n for n in places if n in free and free[n].artwork_class == wanted)
        if found[number] is None and (place := next(alike, None)) is not None:
            found[number] = free.pop(place)
    return found


def _key(node: Node) -> tuple[str, str]:
    return node.artwork_class, "".join(node.text.split())

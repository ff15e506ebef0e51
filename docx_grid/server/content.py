"""Converts an entry's content to the form that the page edits, and back."""

from collections.abc import Iterator
from itertools import groupby
from typing import Literal, cast

from msgspec import Struct

from docx_grid.errors import GridError
from docx_grid.grid.model import Inline, Inset, Node, joined
from docx_grid.grid.text_diff import characters_of

Mark = Literal["b", "i", "u", "s", "sup", "sub", "code"]


class Run(Struct, omit_defaults=True):
    """A stretch of text with one set of marks, or one object, as the page has it."""

    text: str
    marks: frozenset[Mark] = frozenset()
    link: str = ""
    ref: tuple[str, int] | None = None  # a note, picture or the like, within the text
    field: str = ""  # the name of the one whose result this is, to mark it


class Block(Struct, omit_defaults=True):
    """A paragraph as the page has it, or the index of what cannot be typed, such as a table."""

    runs: tuple[Run, ...] = ()
    kind: str = "Text"
    index: int | None = None


def blocks_of(content: tuple[Node, ...]) -> list[Block]:
    """Convert an entry's content to blocks for the page."""
    names = {inline.ref: name for name, inline in _objects(content).items()}

    def runs(node: Node) -> Iterator[Run]:
        for field, inline in _by_field(node):
            marks = cast(frozenset[Mark], inline.marks)
            yield Run(inline.text, marks, inline.link, names.get(inline.ref), field)

    return [
        Block(tuple(runs(node)))
        if node.artwork_class == "Text"
        else Block(kind=node.artwork_class, index=index)
        for index, node in enumerate(content)
    ]


def _objects(content: tuple[Node, ...]) -> dict[tuple[str, int], Inline]:
    """Name an entry's objects. Those that have no number in their table count down from -1."""
    found = [(inline.ref, inline) for node in content for inline in node.inlines if inline.ref]
    return {
        (ref.kind, -number) if isinstance(ref, Inset) else ref: inline
        for number, (ref, inline) in enumerate(found, 1)
    }


def _by_field(node: Node) -> Iterator[tuple[str, Inline]]:
    """Yield a paragraph's inlines, cut where fields begin and end, each with its field's name."""
    if not node.fields:
        yield from (("", inline) for inline in node.inlines)
        return
    names = {n: field.name for field in node.fields for n in range(field.start, field.end)}
    characters = enumerate(characters_of(node.inlines))
    for name, same in groupby(characters, lambda numbered: names.get(numbered[0], "")):
        yield from ((name, inline) for inline in joined(character for _, character in same))


def nodes_of(blocks: list[Block], old: tuple[Node, ...]) -> list[Node]:
    """Convert the page's blocks to content. Links and objects can only be those in `old`."""
    objects = {n: node for n, node in enumerate(old) if node.artwork_class != "Text"}
    links, refs = {piece.link for node in old for piece in node.inlines}, _objects(old)

    def inline(run: Run) -> Inline:
        if run.ref and run.ref not in refs:
            raise GridError(f"the entry has no such {run.ref[0][:20]}. It cannot be moved here.")
        if run.ref:
            return refs[run.ref]
        return Inline(run.text, run.marks, run.link if run.link in links else "")

    def node(block: Block) -> Node:
        if block.index is None:
            return Node(inlines=joined(map(inline, block.runs)))
        if block.index not in objects:
            raise GridError("the entry has no such object, or has it only once.")
        return objects.pop(block.index)

    nodes = list(map(node, blocks))
    is_blank = len(nodes) == 1 and nodes[0].is_empty
    return [] if is_blank and not any(node.holds_unseen for node in old) else nodes

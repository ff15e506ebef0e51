"""Copies paragraphs and objects from one cell of a document to another."""

from copy import deepcopy
from dataclasses import replace
from typing import NamedTuple

from docx_grid.content.fonts import has_meaning
from docx_grid.errors import DocumentError
from docx_grid.grid.model import Inline, Inset, Node
from docx_grid.style.colors import is_light
from docx_grid.word.copy.content import Copier
from docx_grid.word.document import Document
from docx_grid.word.edit.empty_copies import without_history
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.edit.runs import isolated, object_of
from docx_grid.word.read.grid import TableText
from docx_grid.word.read.handiwork import held_in
from docx_grid.word.read.inlines import Markup
from docx_grid.word.xml import (
    P_PR,
    R_PR,
    Element,
    R,
    W,
    child,
    detach,
    discard,
    ensure,
    insert,
    value,
)

_LOOKS = tuple(W + name for name in ("color", "highlight", "caps", "smallCaps", "rStyle", "numPr"))


class Original(NamedTuple):
    """A block or an object as it stands in the open document, which is never changed."""

    document: Document
    part: str
    element: Element


def portable(text: TableText, node: Node) -> Node:
    """Return a node of a table, edited or not, in a form that any table of its document takes."""
    markup, original = text.markup, node.original

    def carried(inline: Inline) -> Inline:
        if not inline.ref or isinstance(inline.ref, Inset):
            return inline
        own = Original(markup.document, markup.part, object_of(markup, inline.ref))
        return inline._replace(ref=Inset(inline.ref[0], {}, original=own))

    if node.source is not None:
        block = text.blocks(node.source[0])[node.source[1]]
        has_more = node.artwork_class != "Text" or any(inline.ref for inline in node.inlines)
        if has_more or held_in(block) or next(block.iter(*_LOOKS), None) is not None:
            original = Original(markup.document, markup.part, block)
    return replace(node, inlines=tuple(map(carried, node.inlines)), source=None, original=original)


class Paster:
    """Makes copies for the part that `markup` reads, under fresh ids."""

    def __init__(self, markup: Markup, ids: FreshIds) -> None:
        self._markup, self._ids = markup, ids

    def block(self, node: Node, like: Element) -> tuple[Element, Node]:
        """Copy a node's original, and return that with the node as it then refers to its objects.

        A paragraph takes the setting and type of `like`, as that is how its new cell looks.
        """
        original: Original = node.original
        if node.artwork_class != "Text":
            return self._copy(original, original.element), node
        draft, wanted = deepcopy(original.element), {_element_of(e) for e in node.inlines}
        twins, kept = dict(zip(original.element.iter(), draft.iter(), strict=True)), []
        for item in _objects(Markup(original.document, original.part), original.element):
            kept.append(item) if item in wanted else detach(twins[item])
        discard(draft, "pPr")
        paragraph = self._copy(original, draft)
        is_item = child(original.element, "pPr", "numPr") is not None
        paragraph[:0] = map(without_history, (original.element if is_item else like).findall(P_PR))
        for run in paragraph.iter(R):
            _set_like(run, child(like, "pPr", "rPr"))
        copies = (atom.inline for atom in self._markup.atoms(paragraph) if atom.inline.ref)
        own: dict[Element | None, Inline] = dict(zip(kept, copies, strict=True))
        inlines = (own.pop(_element_of(inline), inline) for inline in node.inlines)
        return paragraph, replace(node, inlines=tuple(inlines))

    def object(self, original: Original) -> Element:
        """Copy an object that has left its paragraph. All but an equation come in a run."""
        holder = original.element.getparent()
        assert holder is not None
        return self._copy(original, isolated(deepcopy(holder)[holder.index(original.element)]))

    def _copy(self, original: Original, element: Element) -> Element:
        copier = Copier(original.document, self._markup.document, self._ids, is_same=True)
        copy = copier.copy(element, original.part, self._markup.part)
        if lost := [warning for warning in copier.finish() if warning.kind != "missing-bookmark"]:
            raise DocumentError(f"it cannot be pasted whole here: {lost[0]}")
        return copy


def _objects(markup: Markup, paragraph: Element) -> list[Element]:
    return [atom.item for atom in markup.atoms(paragraph) if atom.inline.ref]


def _element_of(inline: Inline) -> Element | None:
    original = inline.ref.original if isinstance(inline.ref, Inset) else None
    return original.element if original else None


def _set_like(run: Element, model: Element | None) -> None:
    """Give a run its new cell's font and size; and its colour, if the run's was for a dark fill."""
    own = run.find(R_PR)
    font, color = value(own, "rFonts", attribute="ascii"), value(own, "color") or "auto"
    names = ["sz", "szCs", *["rFonts"] * (not has_meaning(font or ""))]
    is_plain = len(color) != 6 or color == "000000" or is_light("#" + color)
    names += ["color"] * (is_plain and child(own, "rStyle") is None)
    discard(own, *names)
    for setting in (found for name in names if (found := child(model, name)) is not None):
        insert(ensure(run, "rPr"), deepcopy(setting))

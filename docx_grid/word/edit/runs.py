"""Makes runs from inlines, and cuts old runs apart."""

import re
from typing import cast

from docx_grid.errors import GridError
from docx_grid.grid.model import Inline, Inset
from docx_grid.word.edit.empty_copies import without_history
from docx_grid.word.read.inlines import HYPERLINK, Markup
from docx_grid.word.read.runs import CHARACTERS, OBJECTS
from docx_grid.word.xml import (
    KEEP_SPACE,
    R_PR,
    RELATIONSHIPS,
    Element,
    R,
    W,
    child,
    discard,
    local,
    make,
    prune,
    put,
)

_ELEMENTS = {character: tag for tag, character in reversed(CHARACTERS.items())}
SPECIAL = re.compile(f"([{''.join(_ELEMENTS)}])")  # characters that are elements in a run
# For each mark: its property, and the attributes that turn it on and that turn it off.
_MARKS: dict[str, tuple[str, dict[str, str], dict[str, str]]] = {
    "b": ("b", {}, {"val": "0"}),
    "i": ("i", {}, {"val": "0"}),
    "s": ("strike", {}, {"val": "0"}),
    "u": ("u", {"val": "single"}, {"val": "none"}),
    "sup": ("vertAlign", {"val": "superscript"}, {"val": "baseline"}),
    "sub": ("vertAlign", {"val": "subscript"}, {"val": "baseline"}),
    "code": ("rFonts", {"ascii": "Courier New", "hAnsi": "Courier New"}, {}),
}


def set_text(item: Element, text: str) -> None:
    """Set the text of a w:t or its like, so that spaces at its ends are kept."""
    item.text = text
    if text != text.strip():
        item.set(KEEP_SPACE, "preserve")


def isolated(item: Element) -> Element:
    """Split an item's run until it holds nothing else, and return it; or the item, if in none."""
    run = item.getparent()
    if run is None or run.tag != R:
        return item
    split_around(item, run)
    return run


def split_around(element: Element, holder: Element) -> list[Element]:
    """Move an element's siblings into copies of their holder, before and after it."""
    before = [sibling for sibling in element.itersiblings(preceding=True) if sibling.tag != R_PR][
        ::-1
    ]
    sides = (before, holder.addprevious), (list(element.itersiblings()), holder.addnext)
    twins = []
    for siblings, place in sides:
        if siblings:
            twins.append(twin := holder.makeelement(holder.tag, dict(holder.attrib)))
            twin.extend([*map(without_history, holder.iterchildren(R_PR)), *siblings])
            place(twin)
    return twins


def object_of(markup: Markup, ref: tuple[str, int]) -> Element:
    """Return the picture, note or other object that a reference names, or raise."""
    kind, number = ref
    if not 0 < number <= len(markup.objects) or OBJECTS[local(markup.objects[number - 1])] != kind:
        raise GridError(
            f"this table has no {kind} {number}. A <ref> holds only in apply, and only in the "
            "table that it was extracted from. Remove it; or, for build, extract with --standalone."
        )
    return markup.objects[number - 1]


def run_for(markup: Markup, inline: Inline, like: Element, link: str = "") -> Element:
    """Return a run that shows an inline, formatted like `like`.

    `like` is a run, or the properties of a paragraph. `link` is the address of any link that it
    lies in.
    """
    if isinstance(inline.ref, Inset):
        return cast(Element, inline.ref.made)
    if inline.ref:
        return isolated(object_of(markup, inline.ref))
    run, old = make(like, "r"), child(like, "rPr")
    formatting = make(like, "rPr") if old is None else without_history(old)
    run.append(formatting)
    if bool(link) != bool(inline.link):
        _format_as_link(markup, formatting, bool(inline.link))
    _mark(markup, formatting, inline.marks)
    prune(run, "rPr")
    for piece in filter(None, SPECIAL.split(inline.text)):
        run.append(item := like.makeelement(_ELEMENTS.get(piece, W + "t")))
        if piece not in _ELEMENTS:
            set_text(item, piece)
    return run


def linked(markup: Markup, run: Element, address: str) -> Element:
    """Return a run wrapped in a link to an address, or the run itself if there is none."""
    if not address:
        return run
    link = run.makeelement(HYPERLINK, {}, {"r": RELATIONSHIPS})
    if address.startswith("#"):
        link.set(W + "anchor", address[1:])
    else:
        link.set(f"{{{RELATIONSHIPS}}}id", markup.link_to(address))
    link.append(run)
    return link


def _format_as_link(markup: Markup, formatting: Element, is_link: bool) -> None:
    discard(formatting, "rStyle", "color")
    if is_link and markup.document.cascade.styles.resolve("character", "Hyperlink") == "Hyperlink":
        put(formatting, "rStyle", val="Hyperlink")
    elif is_link:
        put(formatting, "color", val="0563C1")


def _mark(markup: Markup, formatting: Element, wanted: frozenset[str]) -> None:
    def present() -> frozenset[str]:
        return markup.marks(formatting) or frozenset()

    for mark in sorted(present() - wanted):
        name, _, off = _MARKS[mark]
        discard(formatting, name, name + "Cs")
        if mark in present():  # by its character style
            put(formatting, name, **off) if off else discard(formatting, "rStyle")
    for mark in sorted(wanted - present()):
        name, on, _ = _MARKS[mark]
        for setting in (name, name + "Cs") if mark in ("b", "i") else (name,):
            put(formatting, setting, **on)

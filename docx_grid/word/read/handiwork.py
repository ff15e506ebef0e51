"""Tells what a person has put in a cell besides its words, and how they formatted it."""

from docx_grid.word.metadata.bookmarks import NAME, PREFIX, START
from docx_grid.word.xml import Element, T, W, child, local

_KINDS = {
    "commentReference": "comment", "footnoteReference": "footnote", "endnoteReference": "endnote",
    "drawing": "picture", "pict": "picture", "object": "picture", "oMath": "equation",
    "ins": "tracked change", "del": "tracked change", "hyperlink": "link", "tbl": "table",
    "sdt": "content control", "fldSimple": "field", "instrText": "field",
    "bookmarkStart": "bookmark",
}  # fmt: skip
_TAGS = tuple("{*}" + tag for tag in _KINDS)
_UNSEEN = (W + "lang", W + "noProof", W + "rFonts")  # which Word sets as one types


def held_in(cell: Element) -> set[str]:
    """Name the kinds of thing in a cell, such as "comment" and "footnote"."""
    return {
        _KINDS[local(element)]
        for element in cell.iter(*_TAGS)
        if element.tag != START or not element.get(NAME, "").startswith((PREFIX, "_GoBack"))
    }


def look_of(cell: Element) -> tuple[str, ...]:
    """Return a value that is equal for cells with the same fill and formatting of their text."""
    first = next(cell.iter(T), None)
    formatting = None if first is None else child(first.getparent(), "rPr")
    properties = [child(cell, "tcPr", "shd"), *(() if formatting is None else formatting)]
    shown = (
        setting for setting in properties if setting is not None and setting.tag not in _UNSEEN
    )
    return tuple(f"{local(setting)} {sorted(setting.items())}" for setting in shown)

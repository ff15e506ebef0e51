"""Reads and writes the inline markup of a Text node: emphasis, links, breaks and insets.

Spaces count as written. A line end, with the indentation around it, is only layout: it is one space
between words, and nothing at either end of a node, between tags alone, or before closing marks.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from lxml import etree

from docx_grid.content.paragraph import OBJECT
from docx_grid.errors import DocumentError, suggestion
from docx_grid.grid.model import NOTES, Inline, Inset, joined
from docx_grid.tree.insets import INSETS, read_inset, write_inset
from docx_grid.tree.parse import Element, at_line, is_remark

MARKS = ("b", "i", "u", "s", "sup", "sub", "code")  # outermost first
_CHARACTERS = {"br": "\n", "tab": "\t"}
_ATTRIBUTES = {"a": {"href"}, "ref": {"kind", "id"}}
_FOLD = "\r"  # a line end of the file, until it is known what it stands for
_LINE_END = re.compile(r"(?<![ \t])[ \t]*+[\r\n][ \t\r\n]*")


def read_inlines(element: Element) -> tuple[Inline, ...]:
    """Read an element's text and markup as inlines, or raise for unknown markup."""
    if not len(element) and "\n" not in (text := element.text or ""):
        return (Inline(text),) if text else ()
    return joined(_unfolded(list(_inside(element, Inline("")))))


def _inside(element: Element, around: Inline) -> Iterator[Inline]:
    texts = [element.text or "", *(child.tail or "" for child in element)]
    if "\n" in texts[0] and all("\n" in text and text.isspace() for text in texts):
        texts = [""] * len(texts)  # a pretty-printer gave each tag a line
    for text, child in zip(texts, [*element, None], strict=True):
        for piece in filter(None, re.split(f"({_FOLD})", _LINE_END.sub(_FOLD, text))):
            yield around._replace(text=piece)
        if child is not None and not is_remark(child):
            yield from _tagged(child, around)


def _tagged(element: Element, around: Inline) -> Iterator[Inline]:
    tag = str(element.tag if isinstance(element.tag, str) else element.text)
    if tag in INSETS:
        yield Inline(OBJECT, link=around.link, ref=read_inset(element, read_inlines))
        return
    with at_line(element):
        _check(element, tag)
    if tag == "ref":
        yield Inline(OBJECT, ref=(element.attrib["kind"], int(element.attrib["id"])))
    elif tag in _CHARACTERS:
        yield around._replace(text=_CHARACTERS[tag])
    elif tag == "a":
        yield from _inside(element, around._replace(link=element.attrib["href"]))
    else:
        marks = around.marks - {"sup", "sub"} if tag in ("sup", "sub") else around.marks
        yield from _inside(element, around._replace(marks=marks | {tag}))


def _check(element: Element, tag: str) -> None:
    known = [*MARKS, *_CHARACTERS, *_ATTRIBUTES, *INSETS]
    if tag not in known:
        hint = 'Is ArtworkClass="Table" missing?' if tag == "box" else suggestion(tag, known)
        raise DocumentError(f"<{tag}> is not markup for text. {hint}")
    if set(element.attrib) != (wanted := _ATTRIBUTES.get(tag, set())):
        raise DocumentError(f"<{tag}> takes {' and '.join(sorted(wanted)) or 'no attributes'}.")
    if tag == "ref" and not re.fullmatch("[0-9]{1,9}", element.get("id", "")):
        raise DocumentError("the id of a <ref> is a number. Leave it as it was extracted.")
    if tag in ("ref", *_CHARACTERS) and (len(element) or (element.text or "").strip()):
        raise DocumentError(f"<{tag}> holds nothing. Write <{tag}/>, with any text after it.")


def _unfolded(pieces: list[Inline]) -> Iterator[Inline]:
    last = ""
    for number, piece in enumerate(pieces):
        if piece.text == _FOLD:
            following = next((p for p in pieces[number + 1 : number + 20] if p.text != _FOLD), None)
            if following is None or not last.strip() or _takes_no_space_before(following):
                continue
            piece = piece._replace(text=" ", marks=piece.marks & following.marks)
        last = piece.text[-1].replace("(", "")
        yield piece


def _takes_no_space_before(piece: Inline) -> bool:
    is_note = isinstance(piece.ref, Inset) and piece.ref.kind in NOTES
    return is_note or piece.text[0] in " \n\t),.;:" or bool(piece.marks & {"sup", "sub"})


def write_inlines(element: Element, inlines: Sequence[Inline]) -> None:
    """Append inlines to an element, as text and markup."""
    for link, same in groupby(inlines, key=lambda inline: inline.link):
        _write_marked(
            etree.SubElement(element, "a", href=link) if link else element, list(same), MARKS
        )


def _write_marked(parent: Element, inlines: list[Inline], marks: tuple[str, ...]) -> None:
    marks = tuple(mark for mark in marks if any(mark in inline.marks for inline in inlines))
    if not marks:
        for inline in inlines:
            _write_plain(parent, inline)
        return
    for has_mark, same in groupby(inlines, key=lambda inline: marks[0] in inline.marks):
        _write_marked(
            etree.SubElement(parent, marks[0]) if has_mark else parent, list(same), marks[1:]
        )


def _write_plain(parent: Element, inline: Inline) -> None:
    if isinstance(inline.ref, Inset):
        write_inset(parent, inline.ref, write_inlines)
        return
    if inline.ref:
        etree.SubElement(parent, "ref", kind=inline.ref[0], id=str(inline.ref[1]))
        return
    for piece in re.split("([\n\t])", inline.text):
        if piece in ("\n", "\t"):
            etree.SubElement(parent, "br" if piece == "\n" else "tab")
        elif len(parent):
            parent[-1].tail = (parent[-1].tail or "") + piece
        elif piece:
            parent.text = (parent.text or "") + piece

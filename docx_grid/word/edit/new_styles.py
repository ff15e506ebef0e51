"""Finds or adds the styles that new captions, notes and comments take."""

from docx_grid.word.document import Document
from docx_grid.word.xml import Element, W, ensure, make, put, value

CAPTION_STYLE, NOTE_STYLE = "caption", "Table Note"
# The space before and after, and the size, of each paragraph style.
_PARAGRAPHS = {CAPTION_STYLE: (10, 6, 10), NOTE_STYLE: (3, 10, 9)}
_PARAGRAPHS |= {f"{kind} text": (0, 0, 10) for kind in ("footnote", "endnote", "annotation")}


def style_id(document: Document, name: str) -> str:
    """Return the id of the style with this name, adding the style if the document lacks it.

    It is found by name, since Word gives styles other ids in other languages.
    """
    if name in _PARAGRAPHS:
        found = document.cascade.styles.paragraph_ids().get(name.lower())
    else:
        root = document.package.first("styles")
        styles = () if root is None else root.iterchildren(W + "style")
        named = (style for style in styles if (value(style, "name") or "").lower() == name)
        found = next((style.get(W + "styleId") for style in named), None)
    return found or _add(document, name)


def _add(document: Document, name: str) -> str:
    package = document.package
    root = package.root(part := package.ensure("styles"))
    new_id = name.title().replace(" ", "")
    while any(other.get(W + "styleId") == new_id for other in root):
        new_id += "1"
    kind = "paragraph" if name in _PARAGRAPHS else "character"
    root.append(style := make(root, "style", {"type": kind, "styleId": new_id}))
    put(style, "name", val=name)
    if name in _PARAGRAPHS:
        _define_paragraph(document, style, name)
    elif name != "annotation reference":
        put(ensure(style, "rPr"), "vertAlign", val="superscript")
    package.touch(part)
    document.cascade.reload_styles()
    return new_id


def _define_paragraph(document: Document, style: Element, name: str) -> None:
    if normal := document.cascade.styles.resolve("paragraph", None):
        put(style, "basedOn", val=normal)
    ensure(style, "qFormat")
    paragraph, run = ensure(style, "pPr"), ensure(style, "rPr")
    (before, after, size), length = _PARAGRAPHS[name], document.dialect.length
    put(paragraph, "spacing", before=length(before), after=length(after))
    if name == CAPTION_STYLE:
        put(paragraph, "keepNext")
        put(run, "b")
    elif name == NOTE_STYLE:
        style.set(W + "customStyle", "1")
        put(paragraph, "contextualSpacing")
    put(run, "sz", val=size * 2)
    put(run, "szCs", val=size * 2)

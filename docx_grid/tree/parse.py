"""Loads and saves XML documents, in whatever encoding an editor left them."""

import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from lxml import etree

from docx_grid import limits
from docx_grid.errors import DocumentError, LimitError, located, suggestion
from docx_grid.files import decode, read_bytes, replacing, without_fence

Element = etree._Element
_DECLARATION = r"\A(\s*)<\?xml\s[^>]*\?>"


def load(path: Path) -> Element:
    """Read an XML file, and return its root element."""
    data = read_bytes(path, limits.PART_BYTES)
    if data.startswith(b"PK"):
        raise DocumentError("this is a Word document or another zip archive, and not XML.")
    found = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", data)
    declared = found[1].decode() if found else "utf-8"
    # A declaration that reads as ASCII is not in UTF-16, whatever it says.
    text = decode(data, "utf-8" if declared.lower().startswith("utf") else declared)
    return parse(without_fence(text) if text.lstrip().startswith(("```", "~~~")) else text)


def parse(text: str) -> Element:
    """Parse XML text without loading external entities, or raise with a hint on how to mend it."""
    if not text.strip():
        raise DocumentError("the file is empty. It needs at least a <document> element.")
    data = re.sub(_DECLARATION, r"\1", re.sub(r"\r\n?", "\n", text)).encode(errors="replace")
    limits.TREE_NODES.check(data.count(b"<") - data.count(b"</"))
    parser = etree.XMLParser(resolve_entities="internal", no_network=True, load_dtd=False)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        if re.search("depth|too long|huge|amplification", error.msg, re.I):
            raise LimitError(
                "past the limits on XML: nesting of 256 elements, 10 MB in one text, and "
                "entities that multiply."
            ) from None
        hint = "Write the character itself; external entities are never loaded."
        hint = hint if "Entity '" in error.msg else "Mend it there; write & as &amp; and < as &lt;."
        line = "".join(data.decode().split("\n")[(error.lineno or 1) - 1 :][:1])
        if re.search(r"<[^<>]*\xa0", re.sub("\"[^\"]*\"|'[^']*'", "", line)):
            hint = "A tag there has a no-break space. Type an ordinary space in its place."
        elif re.search("= *[“”‘’]", line):
            hint = "Use straight quotes, not curly ones."
        cause = re.sub(r", line \d+, column \d+$", "", error.msg)
        raise DocumentError(f"line {error.lineno}: not well-formed XML: {cause}. {hint}") from None


def save(root: Element, path: Path) -> None:
    """Write an XML tree as UTF-8, with the comments around its root."""
    with replacing(path) as stream:
        stream.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
        before = list(root.itersiblings(preceding=True))[::-1]
        for element in [*before, root, *root.itersiblings()]:
            stream.write(etree.tostring(element, encoding="UTF-8", with_tail=False) + b"\n")


def is_remark(element: Element) -> bool:
    """Tell whether an element is an XML comment or a processing instruction."""
    return isinstance(element, etree._Comment | etree._ProcessingInstruction)


def at_line(element: Element) -> AbstractContextManager[None]:
    """Prefix an element's line number to any docx-grid error that is raised in the block."""
    return located(f"line {element.sourceline}") if element.sourceline else nullcontext()


def given_in(element: Element, *others: str) -> dict[str, str]:
    """Return an element's attributes, except those named in `others`.

    Attributes in a namespace are someone else's, and are left out too.
    """
    return {k: v for k, v in element.items() if k not in others and not k.startswith("{")}


def plain_text(element: Element) -> str:
    """Return an element's text without comments, or raise if it has markup."""
    if any(not is_remark(child) for child in element):
        raise DocumentError(f"this <{element.tag!s}> takes no markup.")
    return "".join([element.text or "", *(child.tail or "" for child in element)])


def children_of(parent: Element, tags: tuple[str, ...]) -> Iterator[Element]:
    """Yield an element's children, and raise for loose text or a child that is not in `tags`."""
    for child, text in [(parent, parent.text), *((child, child.tail) for child in parent)]:
        if text and text.strip():
            with at_line(child):
                raise DocumentError(f"the text {text.strip()[:40]!r} is loose. Put it in a <node>.")
        if child is not parent and child.tag in tags:
            yield child
        elif child is not parent and not is_remark(child):
            name = child.tag if isinstance(child.tag, str) else str(child.text)
            with at_line(child):
                raise DocumentError(
                    f"<{name}> cannot stand in <{parent.tag!s}>. {suggestion(name, tags)}"
                )

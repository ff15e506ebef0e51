"""Reads and writes the XML for pictures, equations, notes and other insets in a line of text."""

import re
from collections.abc import Callable, Sequence
from datetime import datetime

from lxml import etree

from docx_grid.content.tex import parse_formula
from docx_grid.errors import DocumentError, StyleError
from docx_grid.grid.model import NOTES, Inline, Inset, Node
from docx_grid.style import attributes as words
from docx_grid.tree.parse import Element, at_line, children_of, given_in, plain_text
from docx_grid.units import parse_length

_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def _matching(pattern: str, example: str) -> Callable[[str], str]:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise StyleError(f"{text[:40]!r} will not do. Write {example}.")
        return text

    return check


def _date(text: str) -> datetime:
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        raise StyleError(
            f"{text[:40]!r} is no date. Write one like 2025-03-31T14:00:00Z."
        ) from None


_FILE: words.Vocabulary = {"src": str, "width": parse_length, "height": parse_length}
_CROP = _matching(
    r"(-?[0-9]{1,3}(\.[0-9]+)?%( +|$)){4}", "top, left, bottom and right: 0% 10% 0% 10%"
)
# For each element: its attributes, and those that it cannot do without.
INSETS: dict[str, tuple[words.Vocabulary, tuple[str, ...]]] = {
    "picture": ({**_FILE, "alt": str, "crop": _CROP}, ("src",)),
    "object": (_FILE, ("src",)),
    "math": ({"display": _matching("true|false", "true or false")}, ()),
    "symbol": (
        {"font": str, "code": _matching("[0-9A-Fa-f]{4}", "four hex digits")},
        ("font", "code"),
    ),
    "ruby": ({"text": str}, ("text",)),
    "bookmark": ({"name": _matching(r"\S+", "a name without spaces")}, ("name",)),
    "footnote": ({"mark": str}, ()),
    "endnote": ({"mark": str}, ()),
    "comment": ({"author": str, "initials": str, "date": _date}, ()),
}
PARAGRAPH: words.Vocabulary = {
    **words.NODES["Text"],
    "marker": _matching(r"\s*\S.*", "the bullet or number as it shows, such as • or 3."),
    "level": _matching("[1-9]", "a number from 1 to 9"),
}


def read_inset(element: Element, read_inlines: Callable[[Element], tuple[Inline, ...]]) -> Inset:
    """Read and check an inset's element. `read_inlines` reads the text of a note."""
    kind = str(element.tag)
    vocabulary, needed = INSETS[kind]
    with at_line(element):
        inset = Inset(kind, words.checked(given_in(element), vocabulary))
        if missing := [name for name in needed if not inset.attributes.get(name)]:
            raise DocumentError(f'<{kind}> needs {missing[0]}="...".')
        if kind == "math":
            return _equation(element, inset)
        if kind == "ruby":
            return inset._replace(text=plain_text(element).strip())
        if kind not in NOTES:
            if plain_text(element).strip():
                raise DocumentError(f"<{kind}> holds nothing. Put the text after it.")
            return inset
        _check_note(element)
    if element.find("node") is None:
        return inset._replace(content=(Node(inlines=read_inlines(element)),))
    content = []
    for node in children_of(element, ("node",)):
        with at_line(node):
            attributes = words.checked(given_in(node), PARAGRAPH)
        content.append(Node(inlines=read_inlines(node), attributes=attributes))
    return inset._replace(content=tuple(content))


def _check_note(element: Element) -> None:
    for outer in element.iterancestors(*NOTES):
        if element.tag != "comment" or outer.tag == "comment":
            raise DocumentError(
                f"Word takes no <{element.tag!s}> in a <{outer.tag!s}>. Move it out."
            )
    if element.find(".//ref") is not None:
        raise DocumentError(f"a <{element.tag!s}> cannot hold a <ref>. Move it out.")


def _equation(element: Element, inset: Inset) -> Inset:
    if element.find(_MATH + "oMath") is None:
        parse_formula(text := " ".join(plain_text(element).split()))
        return inset._replace(text=text)
    math, *others = children_of(element, (_MATH + "oMath",))
    # Word's own elements could name relationships, or fields that fetch files.
    names = (
        str(name) for element in math.iter(etree.Element) for name in (element.tag, *element.attrib)
    )
    if others or not all(name.startswith(_MATH) or name == _SPACE for name in names):
        raise DocumentError("a <math> holds one <m:oMath>, with only Office Math in it.")
    text = "".join(element.text or "" for element in math.iter(_MATH + "t"))
    return inset._replace(text=text, office_math=etree.tostring(math, with_tail=False))


def write_inset(
    parent: Element, inset: Inset, write_inlines: Callable[[Element, Sequence[Inline]], None]
) -> None:
    """Append an inset's element to `parent`. `write_inlines` writes the text of a note."""
    element = etree.SubElement(parent, inset.kind, dict(inset.attributes))
    if inset.office_math:
        element.append(etree.fromstring(inset.office_math))
    elif len(inset.content) == 1 and not inset.content[0].attributes:
        write_inlines(element, inset.content[0].inlines)
    else:
        element.text = inset.text or None
        for node in inset.content:
            write_inlines(etree.SubElement(element, "node", dict(node.attributes)), node.inlines)

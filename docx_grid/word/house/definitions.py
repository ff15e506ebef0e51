"""Turns a Word table style into text for a sheet to carry, and adds that to another document."""

import re
from copy import deepcopy
from functools import lru_cache
from itertools import count

from docx_grid.errors import StyleError
from docx_grid.word.document import Document
from docx_grid.word.house.theme import resolve_theme, update_colors
from docx_grid.word.metadata.format_log import to_xml
from docx_grid.word.package.base import parse_part
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.xml import (
    NAMESPACE,
    VAL,
    Dialect,
    Element,
    W,
    detach,
    discard,
    local,
    make,
    points_in,
    put,
    value,
)

_FORMATTING = ("pPr", "rPr", "tblPr", "trPr", "tcPr", "tblStylePr")
_SIDED = (W + "tblBorders", W + "tcBorders", W + "tblCellMar", W + "tcMar")
_PLAIN_SIDES = {"start": "left", "end": "right"}


def definition_of(styles: Styles, style_id: str, themed: Document | None) -> str:
    """Return the XML of a table style, preceded by that of the styles it is based on.

    With `themed`, it has the colours and fonts of that document's theme. Without, it follows the
    theme of any document that it is added to.
    """
    lines = []
    for style in styles.chain("table", style_id):
        if style.get(W + "styleId") == _bare_default(styles):
            continue  # every document has its own
        own = _alone(style, themed)
        put(own, "name", val=styles.table_name(style.get(W + "styleId")))
        lines.append(re.sub("(?=<w:(tblStylePr |name ))", "\n  ", to_xml(own)))
    return "\n".join(lines).replace("'", "&apos;")


def defined_name(definition: str) -> str:
    """Return the name of the last style in a definition, which is the one that it defines."""
    return value(_parsed(definition)[-1], "name") or ""


def is_namesake(brought: str, name: str) -> bool:
    """Tell whether `brought` is `name`, perhaps with the number that `bring` appends."""
    return bool(re.fullmatch(rf"(?i){re.escape(name)}(?: \(\d+\))?", brought))


def bring(definition: str, document: Document) -> str:
    """Add a definition's styles to a document that lacks them, and return the id of the last.

    One that it has under the same name but with another look stays as it is, for the tables that
    use it. The new one is then named as `Grid Table 4 (2)`.
    """
    style_id = _bare_default(document.cascade.styles)
    for style in _parsed(definition):
        wanted = _in_dialect(deepcopy(style), document.dialect)
        style_id = _present(wanted, style_id, document) or _add(wanted, style_id, document)
    return style_id


def _bare_default(styles: Styles) -> str:
    """Return the id of the default table style, or "" if it draws anything, as pandoc's does."""
    drawing = (W + name for name in ("tblBorders", "shd", "tblStylePr"))
    draws = [
        element for name in drawing for s in styles.chain("table", None) for element in s.iter(name)
    ]
    return "" if draws else styles.resolve("table", None)


def _alone(style: Element, themed: Document | None) -> Element:
    """Return a copy of a style without its references to lists, other styles and the theme."""
    own = deepcopy(style)
    for element in list(own.iterdescendants()):
        is_foreign = not str(element.tag).startswith(W) or local(element) in (
            "numPr",
            "pStyle",
            "rStyle",
        )
        is_kept = element.getparent() is not own or local(element) in (
            "name",
            "uiPriority",
            *_FORMATTING,
        )
        if is_foreign or not is_kept:
            detach(element)
    for element in own.iter():
        element.text = element.tail = None
    if themed:
        resolve_theme(own, themed)
    return own


@lru_cache(maxsize=16)
def _parsed(definition: str) -> list[Element]:
    xml = f'<w:styles xmlns:w="{NAMESPACE}">{definition}</w:styles>'
    styles = list(parse_part("[word-style-definition]", xml.encode()).iterchildren("{*}*"))
    kinds = {(style.tag, style.get(W + "type"), bool(value(style, "name"))) for style in styles}
    if kinds != {(W + "style", "table", True)}:
        raise StyleError(
            "[word-style-definition]: xml must hold only named Word table styles. Print the sheet "
            "from its example again, or delete the section."
        )
    return styles


def _in_dialect(style: Element, dialect: Dialect) -> Element:
    """Respell a style's sides, and in Strict its widths, as the document spells them."""
    for edge in (side for holder in style.iter(*_SIDED) for side in holder.iterchildren(W + "*")):
        edge.tag = W + dialect.side(_PLAIN_SIDES.get(local(edge), local(edge)))
    for alignment in style.iter(W + "jc"):
        alignment.set(
            VAL, dialect.side(_PLAIN_SIDES.get(align := alignment.get(VAL, "left"), align))
        )
    for element in style.iter(W + "*"):
        if element.get(W + "type") == "dxa":
            element.set(W + "w", dialect.length(points_in(element.get(W + "w"))))
    return style


def _present(wanted: Element, base: str, document: Document) -> str | None:
    """Return the id of the document's style with this name, look and base, if it has one.

    The name may have a number after it.
    """
    styles, look = document.cascade.styles, _look(_alone(wanted, document))
    for style_id, style in styles.tables().items():
        if is_namesake(styles.table_name(style_id), value(wanted, "name") or ""):
            own = _in_dialect(_alone(style, document), document.dialect)
            parent = value(style, "basedOn") or ""
            parent = parent if styles.table_name(parent) else _bare_default(styles)
            if parent == base and _look(own) == look:
                return style_id
    return None


def _look(style: Element) -> list[object]:
    """Return a value that is equal for styles that format alike, in any order and padding."""
    parts = style.iterchildren(*(W + name for name in _FORMATTING))
    return [
        (element.tag, sorted(element.items()))
        for part in sorted(parts, key=lambda part: (part.tag, part.get(W + "type", "")))
        for element in part.iter(W + "*")
        if element.attrib or not (len(element) or local(element) in _FORMATTING)
    ]


def _add(style: Element, base: str, document: Document) -> str:
    root = document.package.root(part := document.package.ensure("styles"))
    others, name = root.findall(W + "style"), value(style, "name") or ""
    names = {(value(other, "name") or "").casefold() for other in others}
    ids = {other.get(W + "styleId", "").casefold() for other in others}
    stem = style.get(W + "styleId") or re.sub(r"\W", "", name)
    new = next(e for n in count(1) if (e := name + f" ({n})" * (n > 1)).casefold() not in names)
    style_id = next(e for n in count(1) if (e := stem + f"-{n}" * (n > 1)).casefold() not in ids)
    style.set(W + "styleId", style_id)
    style.attrib.pop(W + "default", "")
    if new != name:
        style.set(W + "customStyle", "1")
    put(style, "name", val=new)
    put(style, "basedOn", val=base) if base else discard(style, "basedOn")
    update_colors(style, document)
    # Made by the document's own parser, so that python-docx gets the element class it expects.
    root.append(added := make(root, "style"))
    added.attrib.update(dict(style.items()))
    added.extend(list(style))
    document.package.touch(part)
    document.cascade.reload_styles()
    return style_id

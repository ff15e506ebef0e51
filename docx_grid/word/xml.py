"""Reads and edits WordprocessingML elements, keeping children in the schema's order.

Strict files are renamed to these namespaces on load.
"""

import math
import re
from collections.abc import Iterator, Mapping
from copy import copy
from functools import lru_cache
from typing import NamedTuple

from lxml import etree

from docx_grid.units import POINTS_PER, Width

Element = etree._Element
NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
MATH = "http://schemas.openxmlformats.org/officeDocument/2006/math"
WORD_2013 = "http://schemas.microsoft.com/office/word/2012/wordml"
W = f"{{{NAMESPACE}}}"
W14 = "{http://schemas.microsoft.com/office/word/2010/wordml}"
W15 = f"{{{WORD_2013}}}"
KEEP_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
TBL, TR, TC, P, R, T, VAL = (W + name for name in ("tbl", "tr", "tc", "p", "r", "t", "val"))
TBL_PR, TR_PR, TC_PR, P_PR, R_PR = (W + n + "Pr" for n in ("tbl", "tr", "tc", "p", "r"))
# These may wrap tables, rows, cells and paragraphs, to any depth.
WRAPPERS = frozenset(W + name for name in ("sdt", "sdtContent", "customXml"))
# The tracked changes of ECMA-376 Part 1, 17.13.5, without the marks that only bound their ranges.
REVISIONS = tuple(W + name for name in (
    "ins", "del", "moveFrom", "moveTo", "cellIns", "cellDel", "cellMerge", "rPrChange", "pPrChange",
    "tcPrChange", "trPrChange", "tblPrChange", "tblPrExChange", "tblGridChange", "sectPrChange",
    "numberingChange",
))  # fmt: skip

_SIDES = "top start left bottom end right insideH insideV tl2br tr2bl"
_TABLE = """tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize tblW jc
    tblCellSpacing tblInd tblBorders shd tblLayout tblCellMar tblLook tblCaption tblDescription
    tblPrChange tblPrExChange"""
# ECMA-376 Part 1, the sequences of CT_Tbl, CT_TblPr, CT_TcPr, CT_PPr, CT_RPr and their kin.
_ORDER = {
    W + parent: {W + name: rank for rank, name in enumerate(names.split())}
    for parent, names in {
        "tblPr": _TABLE,
        "tblPrEx": _TABLE,
        "tblGrid": "gridCol tblGridChange",
        "trPr": """cnfStyle divId gridBefore gridAfter wBefore wAfter cantSplit trHeight tblHeader
            tblCellSpacing jc hidden ins del trPrChange""",
        "tcPr": """cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection
            tcFitText vAlign hideMark headers cellIns cellDel cellMerge tcPrChange""",
        "pPr": """pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr
            suppressLineNumbers pBdr shd tabs suppressAutoHyphens kinsoku wordWrap overflowPunct
            topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd snapToGrid spacing ind
            contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment
            textboxTightWrap outlineLvl divId cnfStyle rPr sectPr pPrChange""",
        "rPr": """ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike
            outline shadow emboss imprint noProof snapToGrid vanish webHidden color spacing w kern
            position sz szCs highlight u effect bdr shd fitText vertAlign rtl cs em lang
            eastAsianLayout specVanish oMath rPrChange""",
        "sectPr": """headerReference footerReference footnotePr endnotePr type pgSz pgMar paperSrc
            pgBorders lnNumType pgNumType cols formProt vAlign noEndnote titlePg textDirection bidi
            rtlGutter docGrid printerSettings sectPrChange""",
        **dict.fromkeys(("footnotePr", "endnotePr"), "pos numFmt numStart numRestart"),
        "style": "name basedOn uiPriority qFormat pPr rPr tblPr trPr tcPr tblStylePr",
        "tblStylePr": "pPr rPr tblPr trPr tcPr",
        "pBdr": "top left bottom right between bar",
        **dict.fromkeys(("tblBorders", "tcBorders", "tblCellMar", "tcMar"), _SIDES),
    }.items()
}
# Where content follows properties, each of these comes after the ones it lists and before the rest.
_LEADING = {W + "tblGrid": (TBL_PR,), TR_PR: (W + "tblPrEx",), R_PR: (f"{{{MATH}}}rPr",)}
_MEASURE = re.compile(r"\s*([-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?)\s*+(pt|in|cm|mm|pc|pi|%|)\s*")
_UNITS = {**POINTS_PER, "pi": 12.0}
_OFF = ("0", "false", "off")


def local(element: Element) -> str:
    """Return an element's tag without its namespace, or "" for a comment."""
    tag = element.tag
    return tag.rpartition("}")[2] if isinstance(tag, str) else ""


def child(parent: Element | None, *path: str) -> Element | None:
    """Return the element at a path of children, or None if there is none.

    It never searches descendants, which would find the old values that revisions keep.
    """
    for name in path:
        if parent is None or not len(parent):
            return None
        parent = next(parent.iterchildren(W + name), None)
    return parent


def leading(parent: Element, tag: str) -> Element | None:
    """Return the child with this tag, quickly where it is the first, as properties should be."""
    if (count := len(parent)) and (first := parent[0]).tag == tag:
        return first
    return next(parent.iterchildren(tag), None) if count > 1 else None


def value(parent: Element | None, *path: str, attribute: str = "val") -> str | None:
    """Return an attribute, w:val by default, of the element at a path of children, if any."""
    found = child(parent, *path)
    return None if found is None else found.get(W + attribute)


def is_on(element: Element | None, attribute: str = "val") -> bool:
    """Tell whether an on/off property is present and not switched off."""
    return element is not None and element.get(W + attribute) not in _OFF


def number(text: str | None, default: float = 0.0, unit: float = 1.0) -> float:
    """Return a measure in points, where a bare number counts `unit`s.

    A bad one gives `default`, since Word passes over those.
    """
    found = _MEASURE.fullmatch(text) if text else None
    if not found or found[1].count(".") > 1 or not found[1].strip("+-.")[:1].isdigit():
        return default
    amount = float(found[1]) * _UNITS.get(found[2], unit)
    return amount if math.isfinite(amount) and abs(amount) < 1e12 else default


def points_in(text: str | None, default: float = 0.0) -> float:
    """Return in points a length that is stated in twips, within what Word can lay out."""
    return max(min(number(text, default, unit=0.05), 32767.0), -32767.0)


def width(element: Element | None) -> Width | None:
    """Return the preferred width that a w:tblW or w:tcW states, or None if it is automatic."""
    if element is None:
        return None
    text, kind = element.get(W + "w", ""), element.get(W + "type", "dxa")
    if kind in ("auto", "nil"):
        return None
    if text.endswith("%") or (kind == "pct" and not text[-1:].isalpha()):
        found = Width(min(number(text) / (100 if text.endswith("%") else 5000), 6), True)
    else:
        found = Width(points_in(text))
    return found if found.amount > 0 else None


def signature(element: Element | None) -> tuple[object, ...] | None:
    """Return a key that is equal for equal properties, so that each is resolved only once."""
    if element is None:
        return None
    if len(element) == 1 and not len(only := element[0]):  # the usual case, at half the cost
        return only.tag, *only.items()
    return tuple([(inner.tag, *inner.items()) for inner in element.iterdescendants()])


def unwrapped(parent: Element, *tags: str) -> Iterator[Element]:
    """Yield the children with these tags, looking through content controls and custom XML."""
    for inner in parent:
        tag = inner.tag
        if tag in tags:
            yield inner
        elif tag in WRAPPERS:
            yield from unwrapped(inner, *tags)


def make(like: Element, name: str, attributes: Mapping[str, object] | None = None) -> Element:
    """Return a new, unattached w: element with these attributes.

    `like` supplies the parser, so that python-docx gets the element classes it expects.
    """
    given = {W + key: str(setting) for key, setting in (attributes or {}).items()}
    return like.makeelement(W + name, given, {"w": NAMESPACE})


def ensure(parent: Element, *path: str) -> Element:
    """Return the element at a path of children, adding any that is missing in schema order."""
    for name in path:
        found = child(parent, name)
        parent = insert(parent, make(parent, name)) if found is None else found
    return parent


def put(parent: Element, name: str, /, **attributes: object) -> Element:
    """Return the child of this name, added if need be, with these attributes and no others."""
    element = ensure(parent, name)
    element.attrib.clear()
    for key, setting in attributes.items():
        element.set(W + key, str(setting))
    return element


def insert(parent: Element, new: Element) -> Element:
    """Add a child at its place in the schema's order, and return it."""
    order = _ORDER.get(str(parent.tag))
    if order is None:
        earlier = _LEADING.get(str(new.tag))
        before = list(parent.iterchildren(*earlier)) if earlier else []
    else:
        rank = order[str(new.tag)]
        before = [sibling for sibling in parent if order.get(str(sibling.tag), math.inf) <= rank]
    if before:
        before[-1].addnext(new)
    else:
        parent.insert(0, new)
    return new


def insert_copy(parent: Element, model: Element) -> None:
    """Give `parent` a copy of a property, in place of any that it has of that name."""
    new, present = copy(model), parent.find(str(model.tag))
    new.tail = None
    insert(parent, new) if present is None else parent.replace(present, new)


def put_in_order(parent: Element) -> None:
    """Sort the children of an element of properties into the schema's order."""
    if order := _ORDER.get(str(parent.tag)):
        parent[:] = sorted(parent, key=lambda inner: order.get(str(inner.tag), math.inf))


def discard(parent: Element | None, *names: str) -> None:
    """Remove any children that have these names."""
    if parent is not None and names:  # to lxml, no tags means all
        for inner in list(parent.iterchildren(*(W + name for name in names))):
            parent.remove(inner)


def merge_repeats(properties: Element) -> None:
    """Leave one of each property that is stated twice, as generators do. The later one wins."""
    seen: dict[object, Element] = {}
    for setting in list(properties.iterchildren(W + "*")):
        if (earlier := seen.setdefault(setting.tag, setting)) is setting:
            continue
        properties.remove(setting)
        if len(setting):  # such as borders, which add up side by side
            earlier.extend(setting)
            if setting.tag != W + "tabs":
                merge_repeats(earlier)
                put_in_order(earlier)
        else:
            if setting.get(VAL) is not None or not setting.attrib:
                earlier.attrib.clear()
            earlier.attrib.update(dict(setting.items()))


def prepend(paragraph: Element, new: Element) -> None:
    """Put an element first in a paragraph's content, which follows its properties."""
    paragraph.insert(int(paragraph.find(P_PR) is not None), new)


def stored_text(element: Element) -> str:
    """Return the text of all the w:t elements inside an element, whether it shows or not."""
    return "".join([text.text or "" for text in element.iter(T)])


def detach(element: Element) -> None:
    """Remove an element from its parent, if it has one."""
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def prune(parent: Element, *path: str) -> None:
    """Remove the element at a path if it is empty, and then the ones around it likewise."""
    for end in range(len(path), 0, -1):
        found = child(parent, *path[:end])
        if found is not None and not len(found) and not found.attrib:
            detach(found)


class Dialect(NamedTuple):
    """Spells lengths and sides as a document needs them, since Strict and Transitional differ."""

    is_strict: bool = False

    def length(self, points: float) -> str:
        """Return a length in points as the document spells it."""
        return f"{round(points * 20) / 20:g}pt" if self.is_strict else str(round(points * 20))

    def share(self, share: float) -> str:
        """Return a fraction as the document spells a percentage of a width."""
        fiftieths = round(share * 5000)
        return f"{fiftieths / 50:g}%" if self.is_strict else str(fiftieths)

    def side(self, name: str) -> str:
        """Return the name of a side, which in Strict is "start" or "end" for left or right."""
        return {"left": "start", "right": "end"}.get(name, name) if self.is_strict else name

    def justification(self, align: str) -> str:
        """Return the value of w:jc for an alignment."""
        return "both" if align == "justify" else self.side(align)

    def put_width(self, parent: Element, name: str, points: float) -> None:
        """State a width in place, so that writing the same one again changes no byte."""
        ensure(parent, name).attrib.update({W + "w": self.length(points), W + "type": "dxa"})


@lru_cache(maxsize=1024)
def is_in_order(parent: str, children: tuple[str, ...]) -> bool:
    """Tell whether properties with these tags follow the schema's order, each at most once."""
    ranks = [_ORDER[parent].get(tag, math.inf) for tag in children]
    return ranks == sorted(ranks) and len(set(children)) == len(children)


def is_ordered(parent: str, name: str) -> bool:
    """Tell whether the schema allows this property in this parent."""
    return W + name in _ORDER[W + parent]

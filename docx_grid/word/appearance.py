"""Reduces markup to what a reader could see, so that two spellings of one table compare equal."""

from collections.abc import Hashable

from lxml import etree

from docx_grid.word.xml import R_PR, TBL_PR, TR, VAL, Element, R, T, W, child, local, value

# Caches and marks that Word writes for its own use.
_UNSEEN = frozenset(("cnfStyle", "proofErr", "lastRenderedPageBreak", "bookmarkEnd", "rsid"))
_IDS = ("rsid", "paraId", "textId")
_HOLDERS = frozenset(("tblPrEx", "trPr", "tcPr", "pPr", "rPr", "r"))  # nothing, when empty
_UNORDERED = frozenset(("trPr",))
_SPELLINGS = {"start": "left", "end": "right", "true": "1", "on": "1", "false": "0", "off": "0"}
_SWITCHES = frozenset(("b", "bCs", "i", "iCs", "keepNext", "cantSplit", "tblHeader", "noWrap"))
_DEFAULTS = {("hRule", "atLeast"), ("space", "0"), ("color", "auto"), ("space", "preserve")}


def outline(element: Element) -> Hashable:
    """Return a value that is equal for markup that differs only as it does after Word saves it."""
    names = sorted(mark.get(W + "name", "") for mark in element.iter(W + "bookmarkStart"))
    return tuple(names), _outline(element)


def _outline(element: Element) -> tuple[object, ...]:
    name, children = local(element), list[tuple[object, ...]]()
    for inner in element.iterchildren("{*}*"):
        if inner.tag == R:
            children += _characters(inner)
        elif not _is_unseen(inner):
            found = _outline(inner)
            children += [found] if found[-1] or local(inner) not in _HOLDERS else []
    if name in _UNORDERED:
        children.sort(key=str)
    # python-docx's element classes give `text` another meaning.
    text = None if len(element) else etree._Element.text.__get__(element)
    return _SPELLINGS.get(name, name), _attributes(element), text or "", tuple(children)


def _characters(run: Element) -> list[tuple[object, ...]]:
    """Return each character and object of a run with its format, since runs split anywhere."""
    properties = run.find(R_PR)
    format = () if properties is None else _outline(properties)[-1]
    found: list[tuple[object, ...]] = []
    for item in run.iterchildren("{*}*"):
        if item.tag == T:
            found += [(format, character) for character in item.text or ""]
        elif item.tag != R_PR and not _is_unseen(item):
            found.append((format, _outline(item)))
    return found


def _is_unseen(element: Element) -> bool:
    name, holder = local(element), next(element.iterancestors())
    if name == "jc" and local(holder) == "trPr":
        table = next(element.iterancestors(TR)).getparent()
        return element.get(VAL) == (value(table, "tblPr", "jc") or "left")
    if name == "tblInd" and holder.tag == TBL_PR:  # only a table at the left is indented
        return child(holder, "jc") is not None and not _is_left(value(holder, "jc"))
    if name == "jc" and holder.tag == TBL_PR:
        return _is_left(element.get(VAL))
    return name in _UNSEEN or name == "bookmarkStart"


def _is_left(align: str | None) -> bool:
    return align in ("left", "start")


def _attributes(element: Element) -> frozenset[tuple[str, str]]:
    found = {("val", "1")} if local(element) in _SWITCHES and VAL not in element.attrib else set()
    for key, text in element.items():
        name = key.rpartition("}")[2]
        if not name.startswith(_IDS) and (name, text) not in _DEFAULTS:
            found.add((_SPELLINGS.get(name, name), _SPELLINGS.get(text, text)))
    return frozenset(found)

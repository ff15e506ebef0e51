"""Finds what shows in a paragraph, whatever links, revisions, controls and fields hold it."""

from collections.abc import Iterator

from docx_grid.word.direct import MATH_RUN
from docx_grid.word.xml import P_PR, R_PR, Element, P, R, T, W, child, local

_HOLDERS = frozenset(
    W + name
    for name in (
        "hyperlink", "ins", "moveTo", "sdt", "sdtContent", "smartTag", "customXml", "fldSimple",
        "dir", "bdo",
    )
)  # fmt: skip
CHARACTERS = {W + "tab": "\t", W + "ptab": "\t", W + "br": "\n", W + "cr": "\n"}
CHARACTERS |= {W + "noBreakHyphen": "\u2011", W + "softHyphen": "\xad"}
OBJECTS = {
    "drawing": "picture", "pict": "picture", "object": "picture", "AlternateContent": "picture",
    "footnoteReference": "note", "endnoteReference": "note", "footnoteRef": "note",
    "endnoteRef": "note", "oMath": "math", "oMathPara": "math", "sym": "symbol", "ruby": "ruby",
    "fldChar": "field",
}  # fmt: skip
DELETIONS = frozenset((W + "del", W + "moveFrom"))
TEXTS = frozenset((T, W + "delText"))
_FIELD = W + "fldChar"

# A run's properties, and one thing in the run; or None and an equation, which is in no run.
RunItem = tuple[Element | None, Element]


def run_items(paragraph: Element, deleted: bool = False) -> tuple[Element | None, list[RunItem]]:
    """Return a paragraph's properties and the items in its runs, without field codes.

    Tracked deletions are left out too, unless `deleted` asks for them.
    """
    properties = None
    items: list[RunItem] = []
    instructing: list[bool] = []  # for each open field, whether its result is still to come
    for run in _runs(paragraph):
        tag = run.tag
        if tag == P_PR:
            properties = run
        elif tag in DELETIONS:
            items += _deleted_items(run) if deleted else ()
        elif tag != R:
            items.append((None, run))
            continue
        formatting = None
        for item in run if tag == R else ():
            tag = item.tag
            if tag == R_PR:
                formatting = item
            elif (tag != _FIELD or _passes(item, instructing)) and True not in instructing[:-1]:
                is_shown = tag == _FIELD or not (instructing and instructing[-1])
                if is_shown and (tag == T or tag in CHARACTERS or local(item) in OBJECTS):
                    items.append((formatting, item))
    return properties, items


def _deleted_items(deletion: Element) -> Iterator[RunItem]:
    for run in (inner for inner in _runs(deletion) if inner.tag == R):
        for item in run:
            is_object = item.tag != _FIELD and local(item) in OBJECTS
            if item.tag in TEXTS or item.tag in CHARACTERS or is_object:
                yield run.find(R_PR), item


def is_deleted(item: Element) -> bool:
    """Tell whether an item of a paragraph is inside a tracked deletion."""
    return next(item.iterancestors(*DELETIONS, P)).tag != P


def runs_in(paragraph: Element) -> list[Element]:
    """Return all of a paragraph's runs, including deleted ones and those of equations."""
    runs = list(paragraph.iter(R, MATH_RUN))
    if next(paragraph.iterdescendants(P), None) is None:
        return runs
    return [run for run in runs if next(run.iterancestors(P)) is paragraph]  # not a text box's


def lone_text(paragraph: Element) -> tuple[str | None, Element | None, Element | None] | None:
    """Return the text, w:pPr and w:rPr of a paragraph with at most one run of plain text.

    Any other paragraph gives None.
    """
    properties, run = _properties_and_child(paragraph, P_PR)
    if run is None or run.tag != R:
        return (None, properties, None) if len(paragraph) == (properties is not None) else None
    formatting, text = _properties_and_child(run, R_PR)
    return None if text is None or text.tag != T else (text_of(text), properties, formatting)


def _properties_and_child(parent: Element, tag: str) -> tuple[Element | None, Element | None]:
    """Return an element's properties, and its other child if it has exactly one."""
    count = len(parent)
    first = parent[0] if count else None
    if first is None or first.tag != tag:
        return None, first if count == 1 else None
    return first, first.getnext() if count == 2 else None


def _runs(parent: Element) -> Iterator[Element]:
    for inner in parent:
        tag = inner.tag
        if tag in (R, P_PR) or tag in DELETIONS:
            yield inner
        elif tag in _HOLDERS or local(inner) in ("AlternateContent", "Choice"):
            yield from _runs(inner)
        elif local(inner) in ("oMath", "oMathPara"):
            yield inner


def _passes(mark: Element, instructing: list[bool]) -> bool:
    """Track a field mark in `instructing`, and tell whether it starts a form field."""
    kind = mark.get(W + "fldCharType")
    if kind == "begin":
        instructing.append(True)
    elif instructing:
        instructing[-1:] = [False] if kind == "separate" else []
    return child(mark, "ffData") is not None


def text_of(item: Element) -> str:
    """Return the characters of a w:t, tab or break. A line end is a space, as Word shows it."""
    if item.tag not in TEXTS:
        return CHARACTERS[str(item.tag)]
    text = item.text or ""
    return text.replace("\n", " ").replace("\r", " ") if "\n" in text or "\r" in text else text

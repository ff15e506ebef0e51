"""New rows, cells and paragraphs formatted like old ones but with none of their history."""

from copy import deepcopy

from docx_grid.word.xml import (
    REVISIONS,
    Element,
    P,
    T,
    W,
    child,
    detach,
    discard,
    ensure,
    insert,
    make,
    prune,
    put_in_order,
    unwrapped,
)

_HISTORY = (*REVISIONS, W + "sectPr", W + "vanish", W + "pageBreakBefore")


def without_history(properties: Element) -> Element:
    copy = deepcopy(properties)
    for each in list(copy.iter(*_HISTORY)):
        detach(each)
    for each in list(copy.iter()):
        put_in_order(each)  # pandoc 2 misorders some, which is no reason to do it again
    return copy


def row_like(row: Element) -> Element:
    new = make(row, "tr")
    new.extend(map(without_history, row.iterchildren(W + "tblPrEx", W + "trPr")))
    return new


def cell_like(cell: Element) -> Element:
    new = make(cell, "tc")
    new.extend(map(without_history, cell.iterchildren(W + "tcPr")))
    discard(child(new, "tcPr", "tcBorders"), "tl2br", "tr2bl")
    new.append(paragraph_like(next(unwrapped(cell, P), cell)))
    return new


def paragraph_like(paragraph: Element) -> Element:
    """An empty paragraph whose mark is formatted as the old one's text, for new text to follow."""
    new = make(paragraph, "p")
    new.extend(map(without_history, paragraph.iterchildren(W + "pPr")))
    texts = (t for t in paragraph.iterfind(f"{W}r/{T}") if (t.text or "").strip())
    if (text := next(texts, None)) is not None:
        discard(child(new, "pPr"), "rPr")
        if (formatting := child(text.getparent(), "rPr")) is not None:
            insert(ensure(new, "pPr"), without_history(formatting))
    prune(new, "pPr", "rPr")
    return new

"""Makes empty rows, cells and paragraphs that are formatted like existing ones."""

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
    """Return a copy of properties without tracked changes, breaks or hiding."""
    copy = deepcopy(properties)
    for element in list(copy.iter(*_HISTORY)):
        detach(element)
    for element in list(copy.iter()):
        put_in_order(element)  # pandoc 2 misorders some, which is no reason to do it again
    return copy


def row_like(row: Element) -> Element:
    """Return a row without cells that has the properties of this one."""
    new = make(row, "tr")
    new.extend(map(without_history, row.iterchildren(W + "tblPrEx", W + "trPr")))
    return new


def cell_like(cell: Element) -> Element:
    """Return an empty cell that is formatted like this one, but for its diagonal rules."""
    new = make(cell, "tc")
    new.extend(map(without_history, cell.iterchildren(W + "tcPr")))
    discard(child(new, "tcPr", "tcBorders"), "tl2br", "tr2bl")
    new.append(paragraph_like(next(unwrapped(cell, P), cell)))
    return new


def paragraph_like(paragraph: Element) -> Element:
    """Return an empty paragraph like this one, in which new text will look like its text."""
    new = make(paragraph, "p")
    new.extend(map(without_history, paragraph.iterchildren(W + "pPr")))
    texts = (t for t in paragraph.iterfind(f"{W}r/{T}") if (t.text or "").strip())
    if (text := next(texts, None)) is not None:
        discard(child(new, "pPr"), "rPr")
        if (formatting := child(text.getparent(), "rPr")) is not None:
            insert(ensure(new, "pPr"), without_history(formatting))
    prune(new, "pPr", "rPr")
    return new

"""Finds Word's fields among their marks, and turns them into plain text."""

from collections.abc import Iterable

from docx_grid.grid.fields import computes
from docx_grid.word.edit.runs import isolated
from docx_grid.word.read.inlines import HYPERLINK
from docx_grid.word.xml import Element, T, W, child, detach, make

FIELD_PARTS = (W + "fldChar", W + "instrText", W + "delInstrText")
_SIMPLE, _KIND = W + "fldSimple", W + "fldCharType"
_ENCLOSING = (_SIMPLE, HYPERLINK, W + "ins", W + "moveTo", W + "smartTag")


def fields_of(parts: Iterable[Element]) -> list[list[Element]]:
    """Group field marks and instructions by field.

    The first group holds those whose fields began before these parts.
    """
    fields: list[list[Element]] = [[]]
    open_fields = [fields[0]]
    for part in parts:
        if part.get(_KIND) == "begin":
            fields.append([])
            open_fields.append(fields[-1])
        open_fields[-1].append(part)
        if part.get(_KIND) == "end" and len(open_fields) > 1:
            open_fields.pop()
    return fields


def is_whole(field: list[Element]) -> bool:
    """Tell whether a field's parts include both its beginning and its end."""
    return bool(field) and (field[0].get(_KIND), field[-1].get(_KIND)) == ("begin", "end")


def field_results(paragraph: Element) -> set[Element]:
    """Return the w:t elements of a paragraph that lie inside fields."""
    found = {text for field in paragraph.iter(_SIMPLE) for text in field.iter(T)}
    depth = 0
    for item in paragraph.iter(T, W + "fldChar"):
        depth = max(depth + {"begin": 1, "end": -1}.get(item.get(_KIND, ""), 0), 0)
        if depth:
            found.add(item)
    return found


def past_field(run: Element) -> Element:
    """Return the element to insert after, to follow a run and any field or link it ends."""
    while True:
        following, holder = run.getnext(), run.getparent()
        mark = child(following, "fldChar")
        if following is not None and mark is not None and mark.get(_KIND) == "end":
            run = following
        elif following is None and holder is not None and holder.tag in _ENCLOSING:
            run = holder
        else:
            return run


def unlink_fields(paragraph: Element, texts: set[Element]) -> None:
    """Turn the fields that computed these texts into plain text; but not links and form fields."""
    places = {element: n for n, element in enumerate(paragraph.iter())}
    edited = [places[text] for text in texts if text in places]
    for field in filter(is_whole, fields_of(paragraph.iter(*FIELD_PARTS))):
        is_edited = any(places[field[0]] < place < places[field[-1]] for place in edited)
        if is_edited and computes("".join(part.text or "" for part in field)):
            unlink(field)
    for simple in list(paragraph.iter(_SIMPLE)):
        if not texts.isdisjoint(simple.iter()) and computes(simple.get(W + "instr", "")):
            unlink_simple(simple)


def unlink_simple(field: Element) -> None:
    """Replace a w:fldSimple with the runs of its result."""
    for run in [inner for inner in field if inner.tag != W + "fldData"]:
        field.addprevious(run)
    detach(field)


def unlink(field: list[Element]) -> None:
    """Remove a field's marks and instruction, so that its result stays as plain text."""
    for part in field:
        run = part.getparent()
        detach(part)
        if run is not None and all(item.tag == W + "rPr" for item in run):
            detach(run)


def empty_form_field(paragraph: Element) -> Element | None:
    """Return the run after which the text of a paragraph's first text form field belongs."""
    for field in filter(is_whole, fields_of(paragraph.iter(*FIELD_PARTS))):
        if "".join(part.text or "" for part in field).strip().upper().startswith("FORMTEXT"):
            middle = next((part for part in field if part.get(_KIND) == "separate"), None)
            if middle is None:
                field[-1].addprevious(middle := make(paragraph, "fldChar"))
                middle.set(_KIND, "separate")
            return isolated(middle)
    return None

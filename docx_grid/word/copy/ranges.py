"""Completes a copy's bookmarks, comment ranges, revisions and fields, and gives them fresh ids."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping

from docx_grid.word.edit.fields import FIELD_PARTS, fields_of, is_whole, unlink, unlink_simple
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.edit.references import RANGE_ENDS
from docx_grid.word.edit.runs import set_text
from docx_grid.word.xml import (
    RELATIONSHIPS,
    VAL,
    Element,
    P,
    T,
    W,
    detach,
    ensure,
    local,
    make,
    prepend,
    put_in_order,
)

_ID, _NAME, _ANCHOR = W + "id", W + "name", W + "anchor"
_MOVES = {W + "moveFrom": W + "del", W + "moveTo": W + "ins"}
_MOVE_RANGES = [tag for tag, kind in RANGE_ENDS.items() if kind in ("moveFromRange", "moveToRange")]
_DELETED = {T: W + "delText", W + "instrText": W + "delInstrText"}
_NOT_ANNOTATIONS = {W + kind + end for kind in ("footnote", "endnote") for end in ("", "Reference")}
_NOT_ANNOTATIONS |= {W + "comment" + end for end in ("", "Reference", "RangeStart", "RangeEnd")}
_REFERENCE = re.compile(r'(\s*(?:(?:PAGE|NOTE)?REF\s+"?|HYPERLINK\s+\\l\s+"?))([^\s"\\]+)', re.I)
_OF_DOCUMENT = re.compile(r"\s*(?:CITATION|BIBLIOGRAPHY|DOCPROPERTY|DOCVARIABLE)\b", re.I)


def complete(copy: Element) -> int:
    """Close the ranges that reach outside a copy, and turn fields that do so into text.

    Returns how many fields became text.
    """
    if paragraphs := list(copy.iter(P)):
        _settle_moves(copy)
        _close_ranges(copy, paragraphs[0], paragraphs[-1])
    cut = [field for field in fields_of(copy.iter(*FIELD_PARTS)) if field and not is_whole(field)]
    for field in cut:
        unlink(field)
    return len(cut)


def _ranges(copy: Element) -> dict[tuple[str, str], list[Element]]:
    found = defaultdict(list)
    for mark in copy.iter(*RANGE_ENDS):
        found[RANGE_ENDS[str(mark.tag)], mark.get(_ID, "")].append(mark)
    return found


def _close_ranges(copy: Element, first: Element, last: Element) -> None:
    commented = {reference.get(_ID) for reference in copy.iter(W + "commentReference")}
    for (kind, mark_id), marks in _ranges(copy).items():
        if len(marks) == 1 and local(marks[0]).endswith("Start"):
            last.append(make(copy, kind + "End", {"id": mark_id}))
        elif len(marks) == 1 and kind == "commentRange":
            prepend(first, make(copy, kind + "Start", {"id": mark_id}))
        elif len(marks) == 1:  # its name is with its start
            detach(marks[0])
        if kind == "commentRange" and mark_id not in commented:
            last.append(run := make(copy, "r"))
            ensure(run, "commentReference").set(_ID, mark_id)


def _settle_moves(copy: Element) -> None:
    """Turn tracked moves into deletions and insertions, unless all have both ends in the copy."""
    starts = (copy.iter(f"{W}move{side}RangeStart") for side in ("From", "To"))
    left, reached = ({start.get(_NAME) for start in side} for side in starts)
    ranges = (marks for marks in _ranges(copy).values() if marks[0].tag in _MOVE_RANGES)
    if left and left == reached and all(len(marks) == 2 for marks in ranges):
        return
    for mark in list(copy.iter(*_MOVE_RANGES)):
        detach(mark)
    for move in list(copy.iter(*_MOVES)):
        holder, tag = move.getparent(), _MOVES[str(move.tag)]
        for text in list(move.iter(*_DELETED)) if tag == W + "del" else ():
            text.tag = _DELETED[str(text.tag)]
        move.tag = tag
        if holder is not None and holder.tag == W + "rPr":  # a paragraph mark has one of each
            for extra in holder.findall(tag)[1:]:
                detach(extra)
            put_in_order(holder)


def renew(copy: Element, ids: FreshIds) -> dict[str, str]:
    """Give a copy's bookmarks and revisions fresh ids and names.

    Returns the new name of each bookmark, keyed by its old name in lower case.
    """
    ranges: dict[tuple[str, str | None], str] = defaultdict(ids.annotation)
    for element in copy.iterfind(f".//*[@{_ID}]"):
        if element.tag in RANGE_ENDS and element.tag not in _NOT_ANNOTATIONS:
            element.set(_ID, ranges[RANGE_ENDS[str(element.tag)], element.get(_ID)])
        elif element.tag not in _NOT_ANNOTATIONS:
            element.set(_ID, ids.annotation())
    moves: dict[str | None, str] = defaultdict(ids.move)
    for start in copy.iter(W + "moveFromRangeStart", W + "moveToRangeStart"):
        start.set(_NAME, moves[start.get(_NAME)])
    names: dict[str, str] = {}
    for start in copy.iter(W + "bookmarkStart"):
        old = start.get(_NAME, "")
        start.set(_NAME, ids.bookmark(old))
        names.setdefault(old.lower(), start.attrib[_NAME])
    for name in copy.iterfind(f".//{W}ffData/{W}name"):  # a form field is named as its bookmark
        name.set(VAL, names.get(name.get(VAL, "").lower(), name.get(VAL, "")))
    return names


def redirect(copy: Element, names: Mapping[str, str], is_left: Callable[[str], bool]) -> list[str]:
    """Point links and cross-references at renamed bookmarks, and return the missing names.

    A field that refers to a bookmark that was left behind becomes its text, which Word would
    otherwise replace with an error.

    A field that refers to one becomes its text, which Word would otherwise replace with an error.
    """
    left: list[str] = []

    def followed(name: str) -> str | None:
        if name.lower() not in names and is_left(name):
            left.append(name)
            return None
        return names.get(name.lower(), name)

    for link in copy.iterfind(f".//{W}hyperlink[@{_ANCHOR}]"):
        if link.get(f"{{{RELATIONSHIPS}}}id") is None and (name := followed(link.attrib[_ANCHOR])):
            link.set(_ANCHOR, name)
    for simple in list(copy.iter(W + "fldSimple")):
        new = _redirected(simple.get(W + "instr", ""), followed)
        unlink_simple(simple) if new is None else simple.set(W + "instr", new)
    for field in filter(is_whole, fields_of(copy.iter(*FIELD_PARTS))):
        pieces = [piece for piece in field if piece.tag != W + "fldChar"]
        old = _instruction(field)
        if (new := _redirected(old, followed)) != old:
            unlink(field) if new is None else _reword(pieces, new)
    return left


def count_document_fields(copy: Element) -> int:
    """Count the fields that show the document's citations, properties or variables."""
    simple = (field.get(W + "instr", "") for field in copy.iter(W + "fldSimple"))
    others = map(_instruction, fields_of(copy.iter(*FIELD_PARTS)))
    return sum(bool(_OF_DOCUMENT.match(instruction)) for instruction in (*simple, *others))


def _instruction(field: list[Element]) -> str:
    return "".join(piece.text or "" for piece in field if piece.tag != W + "fldChar")


def _redirected(instruction: str, followed: Callable[[str], str | None]) -> str | None:
    if not (found := _REFERENCE.match(instruction)):
        return instruction
    name = followed(found[2])
    return None if name is None else found[1] + name + instruction[found.end() :]


def _reword(pieces: list[Element], instruction: str) -> None:
    for piece in pieces:
        set_text(piece, instruction if piece is pieces[0] else "")

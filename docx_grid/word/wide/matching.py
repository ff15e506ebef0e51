"""Finds which of the cells, rows and properties that parts repeat can stand for them all.

A DocumentError is raised where something that a person did would be lost.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from docx_grid.errors import DocumentError
from docx_grid.word.metadata.bookmarks import NAME, PREFIX, START
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.wide.contents import Contents, Target, name_of, setting_of
from docx_grid.word.wide.repeats import without_marks
from docx_grid.word.xml import REVISIONS, TC, TR, VAL, WRAPPERS, Element, P, R, W, child, local

_END, _ID = W + "bookmarkEnd", W + "id"
_PROPERTIES = (W + "tblPr", W + "tblGrid", W + "tblPrEx", W + "trPr")
# The properties that a person sets. Others follow from the widths, or are spelled out on saving.
_CHOSEN = {
    "tblPr": "tblStyle tblpPr bidiVisual jc tblCellSpacing tblBorders shd tblCaption "
    "tblDescription",
    "tblPrEx": "tblBorders shd",
    "trPr": "cantSplit trHeight tblHeader hidden",
}


def incidental_marks(parts: Sequence[Table]) -> set[Element]:
    """Find the ends of the bookmarks that no person made: ours, and Word's for the last edit."""
    starts = [mark for part in parts for mark in part.element.iter(START)]
    found = {mark for mark in starts if mark.get(NAME, "").startswith((PREFIX, "_GoBack"))}
    known, ids = ({mark.get(_ID) for mark in marks} for marks in (starts, found))
    for part in parts:
        found.update(end for end in part.element.iter(_END) if end.get(_ID) in ids)
        # LibreOffice moves the start of ours in front of the table, and its end to the first cell.
        opening = next(part.element.iter(P), part.element)
        for mark in opening.iterchildren(_END, R):
            if mark.tag == R:
                break
            found.update([mark] if mark.get(_ID) not in known else [])
    return found


def check_frame(part: Table, number: int, top: int, ignored: Collection[Element]) -> None:
    """Raise if a part has anything outside its cells that joining would lose.

    `top` is the row of the whole table that the part begins with.
    """
    row = top
    for element in part.element.iterchildren("{*}*"):
        for item in element.iterchildren("{*}*") if element.tag == TR else [element]:
            if item.tag in WRAPPERS:
                found = "a content control around it, or around a cell"
            elif item.tag in _PROPERTIES:
                found = "a tracked change" if _has_revision(item) else ""
            elif number and item.tag != TC and item not in ignored and local(item) != "proofErr":
                found = f"{name_of(item, 'a mark')} beside it, outside its cells"
            else:
                continue
            if found and element.tag != TR and item.tag in _PROPERTIES:
                raise DocumentError(f"part {number + 1} has {found}")
            if found:
                row = min(row, top + len(part.rows) - 1)
                raise DocumentError(f"row {row + 1} of part {number + 1} has {found}")
        row += element.tag == TR


def digest_of(cell: Element, target: Target) -> str:
    """Return a digest of a cell as later parts repeat it."""
    return Contents(without_marks(cell), target, ()).digest


class Repeats(NamedTuple):
    """The copies of one cell in the parts that repeat it, with the numbers of those parts."""

    row: int
    cells: list[tuple[int, Cell]]
    as_cut: str | None  # the digest that they all had, which early records lack

    def fullest(self, target: Target, ignored: Collection[Element]) -> Element:
        """Return the copy that has all that a person did to any of them, or raise if none has."""
        (_, first), *later = self.cells
        for part, cell in later:
            if _has_revision(cell.element):
                raise self._difference(part, "a tracked change")
            if cell.properties.down != first.properties.down:
                raise self._difference(part, "a merge")
        read = ((part, c.element, Contents(c.element, target, ignored)) for part, c in later)
        changed = [found for found in read if found[2].digest != self.as_cut]
        if not changed:
            return first.element
        own = Contents(first.element, target, ignored)
        self._check_removals(first.element, changed, target)
        candidates = [(first.element, own), *(found[1:] for found in changed)]
        for element, contents in candidates:
            if not any(other.beyond(contents) for _, other in candidates):
                return element
        extras = ((part, contents.beyond(own)) for part, _, contents in changed)
        raise self._difference(*next((part, extra) for part, extra in extras if extra))

    def _check_removals(
        self, first: Element, changed: list[tuple[int, Element, Contents]], target: Target
    ) -> None:
        """Raise if joining would bring back what a person took out of a later copy."""
        repeated = Contents(without_marks(first), target, ())
        for part, _, contents in changed if repeated.digest == self.as_cut else ():
            if (lacking := repeated.beyond(contents)) and not contents.beyond(repeated):
                raise self._difference(part, f"lost {lacking.replace('other text', 'a space')}")

    def _difference(self, part: int, what: str) -> DocumentError:
        return DocumentError(
            f"a repeated entry of row {self.row + 1} has {what} in part {part + 1}, unlike in "
            f"part {self.cells[0][0] + 1}"
        )


def added_properties(
    holders: Iterable[tuple[int, Element]], kind: str, place: str
) -> list[Element]:
    """Find the properties of one kind, such as trPr, that only later rows or parts have."""
    (_, first), *later = holders
    added = []
    for name in _CHOSEN[kind].split():
        kept = _stated(first, kind, name)
        for part, holder in later:
            if (own := _stated(holder, kind, name)) is None:
                continue
            if kept is None:
                added.append(kept := own)
            elif setting_of(own) != setting_of(kept):
                what = name_of(own, "formatting")
                raise DocumentError(f"{place}part {part + 1} has {what} of its own")
    return added


def _stated(holder: Element, kind: str, name: str) -> Element | None:
    found = child(holder, kind, name)
    is_usual = found is None or found.get(VAL) in ("left", "start", "0", "false", "off")
    return None if found is None or is_usual or not setting_of(found) else found


def _has_revision(element: Element) -> bool:
    return next(element.iter(*REVISIONS), None) is not None

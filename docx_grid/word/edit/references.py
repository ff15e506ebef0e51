"""Repairs bookmarks, comment ranges and fields after an edit, and removes orphaned notes."""

from collections import defaultdict

from docx_grid.word.edit.fields import FIELD_PARTS, fields_of, is_whole, unlink
from docx_grid.word.edit.runs import isolated
from docx_grid.word.package.base import Package
from docx_grid.word.xml import Element, P, W, detach, local, prepend

_RANGES = (
    "bookmark", "commentRange", "moveFromRange", "moveToRange", "perm", "customXmlInsRange",
    "customXmlDelRange", "customXmlMoveFromRange", "customXmlMoveToRange",
)  # fmt: skip
RANGE_ENDS = {f"{W}{kind}{end}": kind for kind in _RANGES for end in ("Start", "End")}
_REFERENCES = {f"{W}{kind}Reference": kind for kind in ("footnote", "endnote", "comment")}
_WATCHED = (P, *RANGE_ENDS, *_REFERENCES, *FIELD_PARTS)
_ID = W + "id"


Orphans = dict[str, set[str | None]]  # the ids of notes and comments, by kind


class ReferenceRepair:
    """Mends the ranges, fields and references that an edit to a table has cut.

    Make it before the edit, and run it afterwards.
    """

    def __init__(self, table: Element) -> None:
        self._table, self._before = table, list(table.iter(*_WATCHED))
        self._was = self._now = self._places()

    def run(self) -> Orphans:
        """Mend what the edit has cut, and return the notes and comments that lost their marks."""
        self._now = self._places()
        if self._now == self._was:
            return {}
        ranges: dict[tuple[str, str | None], list[Element]] = defaultdict(list)
        for mark in (item for item in self._before if item.tag in RANGE_ENDS):
            ranges[RANGE_ENDS[str(mark.tag)], mark.get(_ID)].append(mark)
        references = [item for item in self._before if item.tag in _REFERENCES]
        commented = {
            reference.get(_ID)
            for reference in references
            if reference in self._now and _is_comment(reference)
        }
        for (kind, mark_id), marks in ranges.items():
            is_needed = len(marks) < 2 or (kind == "commentRange" and mark_id in commented)
            if is_needed or any(mark in self._now for mark in marks):
                self._put_back(marks)
        for field in fields_of(item for item in self._before if item.tag in FIELD_PARTS):
            self._mend_field(field)
        self._now = self._places()
        for marks in ranges.values():
            if len(marks) == 2 and self._now.get(marks[0], 0) > self._now.get(marks[1], 0):
                marks[1].addprevious(marks[0])
        return self._mend_references(
            [reference for reference in references if reference not in self._now], ranges
        )

    def _places(self) -> dict[Element, int]:
        return {element: n for n, element in enumerate(self._table.iter(*_WATCHED))}

    def _put_back(self, marks: list[Element]) -> None:
        """Put the lost ends of a range back in the table.

        A lost start moves on to the next surviving paragraph, and a lost end moves back.
        """
        for mark in (end for end in marks if end not in self._now):
            earlier, later = self._survivors(mark)
            if earlier is None or (later is not None and local(mark).endswith("Start")):
                prepend(next(self._table.iter(P)) if later is None else later, mark)
            else:
                earlier.append(mark)

    def _survivors(self, mark: Element) -> tuple[Element | None, Element | None]:
        place = self._was[mark]
        earlier, later = (
            next((p for n in side if (p := self._before[n]).tag == P and p in self._now), None)
            for side in (range(place, -1, -1), range(place, len(self._before)))
        )
        return earlier, later

    def _mend_field(self, field: list[Element]) -> None:
        places = [self._now.get(part) for part in field]
        found = [place for place in places if place is not None]
        if is_whole(field) and sorted(found) != places:
            unlink(field)
        elif not is_whole(field):  # the rest of it is outside the table, and needs these
            for part in (piece for piece in field if piece not in self._now):
                earlier, _ = self._survivors(part)
                (next(self._table.iter(P)) if earlier is None else earlier).append(isolated(part))

    def _mend_references(
        self, lost: list[Element], ranges: dict[tuple[str, str | None], list[Element]]
    ) -> Orphans:
        orphans: Orphans = defaultdict(set)
        for reference in lost:
            marks = ranges.get(("commentRange", reference.get(_ID)), []) * _is_comment(reference)
            if marks and marks[-1] in self._now:
                paragraph = next(marks[-1].iterancestors(P), next(self._table.iter(P)))
                paragraph.append(isolated(reference))
            else:
                orphans[_REFERENCES[str(reference.tag)]].add(reference.get(_ID))
        return orphans


def remove_orphans(package: Package, orphans: Orphans) -> None:
    """Delete the notes and comments whose references an edit has removed.

    They lie outside the table, so call this only once the edit can no longer fail.
    """
    for kind, ids in orphans.items():
        gone = _remove(package, kind + "s", _ID, ids)
        # Later versions of Word describe a comment again, by the id of its last paragraph.
        keys = {v for note in gone for p in note.iter(P) for k, v in p.items() if "paraId" in k}
        for extension in ("commentsExtended", "commentsIds") if kind == "comment" else ():
            _remove(package, extension, "}paraId", {*keys})


def _remove(package: Package, kind: str, attribute: str, ids: set[str | None]) -> list[Element]:
    gone = []
    for part in package.related(kind):
        for entry in list(package.root(part)):
            if any(name.endswith(attribute) and text in ids for name, text in entry.items()):
                gone.append(entry)
                detach(entry)
        package.touch(part)
    return gone


def _is_comment(reference: Element) -> bool:
    return reference.tag == W + "commentReference"

"""Keeps our comments on a document's tables up to date, and touches nobody else's."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from functools import cached_property

from docx_grid.plan.remarks import Lasts, Remark
from docx_grid.plan.source import TableLocation
from docx_grid.word.comments import marks, part
from docx_grid.word.document import Document
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.package.base import Package
from docx_grid.word.xml import Element, detach


def obstacle(table: TableLocation) -> str | None:
    """Return the reason why Word would take no comment on a table, or None if it would."""
    if table.is_in_text_box:
        return "Word takes none in a text box"
    return f"Word takes none in a {table.story}" if table.story in ("header", "footer") else None


def hidden(package: Package, tables: Iterable[TableLocation]) -> AbstractContextManager[None]:
    """Take the marks of our comments out of some tables, for the length of a block."""
    own = part.own_comments(package)
    elements = [table_part.element for table in tables for table_part in table.parts] if own else []
    return marks.set_aside(elements, own)


def are_on(package: Package, table: TableLocation) -> bool:
    """Tell whether a table, or one inside it, has any of our comments."""
    own = part.own_comments(package)
    return bool(own) and any(marks.marks_in(piece.element, own) for piece in table.parts)


def replace_all(
    document: Document,
    present: Iterable[TableLocation],
    remarks: Mapping[TableLocation, Sequence[Remark]],
    judged: Collection[Lasts],
) -> set[TableLocation]:
    """Replace our comments on some tables, and return those on which that changed anything.

    `present` are the tables as they stand now, since a run may have cut or joined some.
    """
    commenter, now = _Commenter(document), {table.element: table for table in present}
    changed = {
        table
        for table, wanted in remarks.items()
        if table.element in now and commenter.replace(now[table.element], wanted, judged)
    }
    commenter.finish()
    return changed


class _Commenter:
    """Writes and removes our comments during one run."""

    def __init__(self, document: Document) -> None:
        self._package, self._ids = document.package, FreshIds(document)
        self._own, self._has_removed = part.own_comments(self._package), False

    def replace(
        self, table: TableLocation, remarks: Sequence[Remark], judged: Collection[Lasts]
    ) -> bool:
        """Make these a table's comments, and return whether that changed anything.

        Of our earlier ones, only those that this run has `judged` can go.
        """
        found, parts = self._marks(table), [table_part.element for table_part in table.parts]
        # The last line tells the number to give to --tables, which a cut above may have changed.
        ending = f"(For docx-grid, this is table {table.number}.)"
        wanted = {" ".join(remark.text.split()): remark for remark in remarks}
        stale = set()
        for key in found:
            first, *rest = part.lines_of(self._signed[key]) or [""]
            if key not in self._own or (first in wanted and rest == [ending]):
                wanted.pop(first, None)
            elif first in wanted or part.lasts(self._own[key]) in judged:
                stale.add(key)
        self._remove(table, {key: found[key] for key in stale})
        is_changed = bool(stale)
        for text, remark in wanted.items():
            if paragraphs := marks.paragraphs_for(remark, parts):
                part.add_comment(
                    self._package, new_id := self._ids.annotation(), remark, [text, ending]
                )
                marks.put_marks(paragraphs, new_id)
                self._package.touch(table.part)
                is_changed = True
        return is_changed

    def finish(self) -> None:
        """Remove the comments part, if this run has emptied it."""
        if self._has_removed:
            part.remove_part_if_empty(self._package)

    @cached_property
    def _signed(self) -> dict[str | None, Element]:
        return {comment.get(part.ID): comment for comment in part.signed_comments(self._package)}

    def _marks(self, table: TableLocation) -> dict[str | None, list[Element]]:
        """Return the marks of the comments in our name on a table, but not on those inside it."""
        return {
            key: found
            for table_part in (table.parts if self._signed else ())
            for key, found in marks.marks_in(table_part.element, self._signed).items()
            if marks.table_of(found[-1]) is table_part.element
        }

    def _remove(self, table: TableLocation, found: dict[str | None, list[Element]]) -> None:
        if not found:
            return
        # A person may have moved one end out of the table.
        for group in marks.marks_in(self._package.root(table.part), found).values():
            for mark in group:
                detach(mark)
        part.remove_comments(self._package, set(found))
        self._package.touch(table.part)
        self._has_removed = True

"""Copies the footnotes, endnotes and comments that a copy refers to."""

from collections.abc import Callable

from lxml import etree

from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.edit.notes import part_for, takes
from docx_grid.word.package.base import WORD_TYPE, Link, Package
from docx_grid.word.xml import W14, W15, WORD_2013, Element, P, W, detach

_ID = W + "id"
_MENTIONS = {
    "footnote": (W + "footnoteReference",),
    "endnote": (W + "endnoteReference",),
    "comment": (W + "commentReference", W + "commentRangeStart", W + "commentRangeEnd"),
}
_THREADS = "commentsExtended"  # which comment answers which, and which are resolved
_THREADS_LINK = f"http://schemas.microsoft.com/office/2011/relationships/{_THREADS}"
_OWN, _PARENT = W15 + "paraId", W15 + "paraIdParent"


class NoteCopier:
    """Copies footnotes, endnotes and comments into the target document under fresh ids.

    `copy` is called with a note, its part and the target's part. `lose` is told of each note that
    cannot be copied.
    """

    def __init__(
        self,
        source: Package,
        target: Package,
        ids: FreshIds,
        copy: Callable[[Element, str, str], Element],
        lose: Callable[[str], None],
    ) -> None:
        self._source, self._target, self._ids = source, target, ids
        self._copy, self._lose = copy, lose
        self._new_ids: dict[tuple[str, str | None], str | None] = {}
        self._originals: dict[str, dict[str | None, Element]] = {}
        self._comments: dict[str | None, Element] = {}  # last paragraphs, by their old ids

    def bring(self, copy: Element, target_part: str) -> None:
        """Copy the notes and comments that `copy` refers to, and update its references to them."""
        for kind, tags in _MENTIONS.items():
            for mention in list(copy.iter(*tags)):
                if (key := (kind, mention.get(_ID))) not in self._new_ids:
                    self._new_ids[key] = self._note(*key, target_part)
                new_id = self._new_ids[key]
                detach(mention) if new_id is None else mention.set(_ID, new_id)

    def _note(self, kind: str, old_id: str | None, holder: str) -> str | None:
        source, target = self._source, self._target
        if kind not in self._originals:
            root = source.first(kind + "s")
            self._originals[kind] = {} if root is None else {e.get(_ID): e for e in root}
        is_allowed = takes(target, holder, kind)
        if (original := self._originals[kind].get(old_id)) is None or not is_allowed:
            self._lose("missing-note" if original is None else "note")
            return None
        part = part_for(target, kind)
        new_id = self._ids.annotation() if kind == "comment" else self._ids.note(kind)
        self._new_ids[kind, old_id] = None  # for a note that refers to itself
        note = self._copy(original, source.related(kind + "s")[0], part)
        note.set(_ID, new_id)
        target.root(part).append(note)
        if kind == "comment" and (paragraphs := original.findall(P)):
            self._comments[paragraphs[-1].get(W14 + "paraId")] = note.findall(P)[-1]
        return new_id

    def link_threads(self) -> None:
        """Copy the data that says which comments are replies and which are resolved.

        Word keeps it in a part of its own, under the id of each comment's last paragraph.
        """
        root = self._source.first(_THREADS) if self._comments else None
        entries = [] if root is None else [e for e in root if e.get(_OWN, "") in self._comments]
        new_ids = {entry.get(_OWN): self._ids.paragraph() for entry in entries}
        for entry in entries:
            self._comments[entry.get(_OWN)].set(W14 + "paraId", new_ids[entry.get(_OWN)])
            given = {name: text for name, text in entry.items() if name not in (_OWN, _PARENT)}
            given |= {k: new_ids[entry.get(k)] for k in (_OWN, _PARENT) if entry.get(k) in new_ids}
            etree.SubElement(self._target.root(part := self._threads()), entry.tag, given)
            self._target.touch(part)

    def _threads(self) -> str:
        target = self._target
        if not target.related(_THREADS):
            part, xml = (
                target.name_like(f"word/{_THREADS}.xml"),
                f'<w15:commentsEx xmlns:w15="{WORD_2013}"/>',
            )
            target.add(part, f"{WORD_TYPE}.{_THREADS}+xml", xml.encode())
            link = Link(target.unused_link_id(target.main), _THREADS, part, False)
            target.link_as(target.main, link, _THREADS_LINK)
        return target.related(_THREADS)[0]

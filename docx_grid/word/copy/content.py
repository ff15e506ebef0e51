"""Copies a piece of one document for another, with all that it refers to."""

from collections import Counter

from docx_grid.errors import Notice
from docx_grid.word.copy import ranges
from docx_grid.word.copy.lists import ListCopier
from docx_grid.word.copy.namespaces import clone, declare
from docx_grid.word.copy.notes import NoteCopier
from docx_grid.word.copy.parts import PartCopier
from docx_grid.word.copy.shapes import renew_ids, share_shape_types
from docx_grid.word.copy.styles import StyleCopier
from docx_grid.word.document import Document
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.metadata.bookmarks import remove_bookmark
from docx_grid.word.read.runs import OBJECTS
from docx_grid.word.xml import TBL, VAL, Element, W, detach, local, make

_STYLES = (W + "pStyle", W + "rStyle", W + "tblStyle")
# The kind and the text of the warning for each thing that cannot travel.
_LOSSES = {
    "link": ("not-copied", "links whose address the source has lost are left without one ({})."),
    "object": (
        "not-copied",
        "pictures or objects whose file the source has lost are left out ({}).",
    ),
    "missing-note": (
        "not-copied",
        "marks of notes or comments that the source has lost are left out ({}).",
    ),
    "note": (
        "not-copied",
        "footnotes, endnotes or comments are left out ({}), since Word takes none in a header, a "
        "footer or a comment. Copy it to the body to keep them.",
    ),
    "field": ("not-copied", "fields that begin or end outside it are now plain text ({})."),
    "document-field": (
        "not-copied",
        "fields show the source document's citations, properties or variables ({}), which stay "
        "behind. Add them to this one before you update its fields.",
    ),
    "prompt": (
        "not-copied",
        "content controls keep what they show, but not the prompt for when they are emptied ({}). "
        "Write it again in Word, under Developer, Design Mode.",
    ),
    "binding": (
        "unbound-control",
        "content controls are no longer bound to the source document's data ({}). Bind them again "
        "if they should follow this one's.",
    ),
}


class Copier:
    """Copies content into another document, with its styles, lists, notes and linked parts.

    Call `copy` once, then `finish`, and only then put the copy in its part.

    `is_same` says that the target is the source itself, opened again.
    """

    def __init__(
        self, source: Document, target: Document, ids: FreshIds, is_same: bool = False
    ) -> None:
        self._is_same = is_same or source.package is target.package
        self._source, self._target, self._ids = source.package, target.package, ids
        self._old_ids = FreshIds(source)
        self._lost: Counter[str] = Counter()
        self._bookmarks: dict[str, str] = {}
        self._copies: list[tuple[Element, str, str]] = []  # each with its old part and its new
        self.tables: dict[Element, Element] = {}  # the copy of each
        self.styles = StyleCopier(self._source, self._target, self._adapt_style)
        self._lists = ListCopier(source, self._target, self._clone_numbering)
        self._parts = PartCopier(self._source, self._target, self._lose)
        self._notes = NoteCopier(self._source, self._target, ids, self.copy, self._lose)

    def copy(self, original: Element, source_part: str, target_part: str) -> Element:
        """Return a copy of a table, a note or a drawing that fits the target part.

        A drawing comes back inside a run.
        """
        roots = self._source.root(source_part), self._target.root(target_part)
        copy = clone(original, roots[1], self._source.is_strict and not self._target.is_strict)
        if OBJECTS.get(local(copy)) == "picture":
            copy, drawing = make(copy, "r"), copy
            copy.append(drawing)
        self._copies.append((copy, source_part, target_part))
        self.tables |= zip(original.iter(TBL), copy.iter(TBL), strict=True)
        self._leave_behind(copy)
        self._lost["field"] += ranges.complete(copy)
        self._bookmarks = ranges.renew(copy, self._ids) | self._bookmarks
        share_shape_types(copy, *roots)
        renew_ids(copy, self._ids)
        self._parts.relink(copy, source_part, target_part)
        self._restyle(copy, *_STYLES)
        self._lists.renumber(copy)
        self._lists.keep_numbers(original)
        self._notes.bring(copy, target_part)
        return copy

    def finish(self) -> list[Notice]:
        """Repair the references between the copies, and return warnings of what was left out."""
        self._lists.link_styles(self._style)
        self._notes.link_threads()
        missing: list[str] = []
        for copy, source_part, target_part in self._copies:
            missing += ranges.redirect(copy, self._bookmarks, self._is_left_behind)
            declare(copy, self._source.root(source_part), self._target.root(target_part))
        for part in {part for _, _, part in self._copies}:
            self._target.touch(part)
        losses = ((*_LOSSES[name], count) for name, count in self._lost.items() if count)
        warnings = [Notice(kind, text.format(count)) for kind, text, count in losses]
        if names := list(dict.fromkeys(missing)):
            text = (
                "it refers to bookmarks that this "
                f"document lacks: {', '.join(names[:5])}{', …' * (len(names) > 5)}. Links "
                "to them lead nowhere, and cross-references are now plain text."
            )
            warnings.append(Notice("missing-bookmark", text))
        return warnings

    def _is_left_behind(self, bookmark: str) -> bool:
        return self._old_ids.has_bookmark(bookmark) and not self._ids.has_bookmark(bookmark)

    def _lose(self, name: str) -> None:
        self._lost[name] += 1

    def _leave_behind(self, copy: Element) -> None:
        """Remove from a copy what has meaning only in its original place.

        Stored data gets a new bookmark later.
        """
        for table in copy.iter(TBL):
            remove_bookmark(table)
        for section in list(copy.iter(W + "sectPr")):
            detach(section)
        if self._is_same:
            return
        self._lost["document-field"] += ranges.count_document_fields(copy)
        for division in list(copy.iter(W + "divId")):
            detach(division)
        for name, path in (("binding", "{*}dataBinding"), ("prompt", W + "placeholder")):
            for setting in copy.findall(f".//{W}sdtPr/{path}"):
                detach(setting)
                self._lose(name)

    def _restyle(self, copy: Element, *tags: str) -> None:
        """Point a copy's style references at the target's styles, adding those that it lacks.

        A style that the source lacks did nothing there, and must not find a namesake here.
        """
        for mention in list(copy.iter(*tags)):
            style_id = self.styles.copy(mention.get(VAL))
            detach(mention) if style_id is None else mention.set(VAL, style_id)

    def _style(self, source_id: str | None) -> Element | None:
        style_id, root = self.styles.copy(source_id), self._target.first("styles")
        styles = () if root is None or style_id is None else root
        return next((style for style in styles if style.get(W + "styleId") == style_id), None)

    def _adapt_style(self, style: Element) -> None:
        self._copies.append((style, self._source.ensure("styles"), self._target.ensure("styles")))
        ranges.renew(style, self._ids)
        self._lists.renumber(style)

    def _clone_numbering(self, original: Element) -> Element:
        source_part, target_part = (p.ensure("numbering") for p in (self._source, self._target))
        copy = clone(original, self._target.root(target_part), self._source.is_strict)
        self._copies.append((copy, source_part, target_part))
        self._parts.relink(copy, source_part, target_part)
        self._restyle(copy, W + "rStyle")
        ranges.renew(copy, self._ids)
        share_shape_types(copy, self._source.root(source_part), self._target.root(target_part))
        renew_ids(copy, self._ids)
        return copy

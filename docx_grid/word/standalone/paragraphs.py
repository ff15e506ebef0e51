"""Reads paragraphs with their pictures, equations and notes included, not as references."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from docx_grid.content.paragraph import OBJECT
from docx_grid.errors import Notice
from docx_grid.grid.model import Inline, Inset, Node, joined
from docx_grid.word.document import Document
from docx_grid.word.edit.notes import takes
from docx_grid.word.metadata.bookmarks import PREFIX
from docx_grid.word.read.inlines import Markup
from docx_grid.word.read.runs import OBJECTS, is_deleted, text_of
from docx_grid.word.standalone import equations, pictures
from docx_grid.word.standalone.losses import losses_in
from docx_grid.word.styles.numbering import Numbering
from docx_grid.word.xml import (
    TBL,
    Element,
    P,
    T,
    W,
    child,
    is_on,
    local,
    number,
    stored_text,
    value,
)

_MARKS = (W + "bookmarkStart", W + "commentReference", W + "checkBox", W + "ddList")
_NUMERALS = (
    None, "none", "bullet", "decimal", "lowerLetter", "upperLetter", "lowerRoman", "upperRoman",
)  # fmt: skip
_TEXT_BOX = W + "txbxContent"


class Findings:
    """The lists, file store, losses and warnings shared while one table and its notes are read."""

    def __init__(self, keep: pictures.Keep, lists: Numbering) -> None:
        self.keep, self.lists = keep, lists
        self.lost: Counter[str] = Counter()
        self.warnings: list[Notice] = []


class StandaloneMarkup(Markup):
    """Reads a paragraph into inlines that hold their objects and need no source document."""

    def __init__(self, document: Document, part: str, findings: Findings) -> None:
        super().__init__(document, part)
        self._findings = findings

    def inlines(self, paragraph: Element) -> tuple[Inline, ...]:
        shown = {atom.item: atom.inline for atom in self.atoms(paragraph)}
        for reference in [shown_item for shown_item in shown if _has_own_mark(shown_item)]:
            for mark in reference.itersiblings(T):
                shown.pop(mark, None)
        found: list[Inline] = []
        for item in paragraph.iter():
            if item in shown:
                found += self._object(item) if shown[item].ref else [shown[item]]
            elif item.tag in _MARKS and next(item.iterancestors(P)) is paragraph:
                found += () if is_deleted(item) else self._unseen(item)
        return joined(found)

    def list_attributes(self, paragraph: Element) -> dict[str, str]:
        """Return the marker and level of a list item as attributes; none for other paragraphs.

        `paragraph` must be the one in the document, since its place there gives its number.
        """
        lists = self._findings.lists
        if not (item := lists.item(paragraph)) or not (
            marker := lists.marker(paragraph, lists.level(*item)).strip()
        ):
            return {}
        self._findings.lost["numerals"] += value(lists.level(*item), "numFmt") not in _NUMERALS
        return {"marker": marker, **({"level": str(item[1] + 1)} if item[1] else {})}

    def _object(self, item: Element) -> list[Inline]:
        kind, link, findings = OBJECTS[local(item)], self._link(item), self._findings
        insets: list[Inset] = []
        if kind == "math":
            insets = equations.insets_of(item)
        elif kind == "symbol":
            code = f"{item.get(W + 'char', ''):0>4}"
            insets = [Inset(kind, {"font": item.get(W + "font") or "Symbol", "code": code})]
        elif kind == "ruby":
            above, base = (
                stored_text(half) for half in item.iterchildren(W + "rt", W + "rubyBase")
            )
            return [
                Inline(OBJECT, ref=Inset(kind, {"text": above}, base)) if above else Inline(base)
            ]
        elif local(item).endswith("Reference"):
            insets = self._note(item)
        elif kind == "picture" and (
            found := pictures.inset_of(
                item, self.document, self.part, findings.keep, findings.warnings
            )
        ):
            insets, link = [found[0]], link or found[1]
        return [Inline(OBJECT, link=link, ref=inset) for inset in insets]

    def _unseen(self, item: Element) -> Iterator[Inline]:
        """Yield the inline for a bookmark, a comment or an old form field.

        These are no part of the text that people edit. A form field shows its state.
        """
        name = item.get(W + "name", "").replace(" ", "_")
        if item.tag == W + "checkBox":
            state = child(item, "checked")
            yield Inline("☒" if is_on(child(item, "default") if state is None else state) else "☐")
        elif item.tag == W + "ddList":
            chosen = int(number(value(item, "result") or value(item, "default")))
            for entry in item.findall(W + "listEntry")[chosen : chosen + 1]:
                yield Inline(entry.get(W + "val", ""))
        elif item.tag == W + "commentReference":
            yield from (Inline(OBJECT, ref=inset) for inset in self._note(item))
        elif name and name != "_GoBack" and not name.startswith(PREFIX):
            yield Inline(OBJECT, ref=Inset("bookmark", {"name": name}))

    def _note(self, reference: Element) -> list[Inset]:
        kind, package = local(reference).removesuffix("Reference"), self.document.package
        parts = package.related(kind + "s")[:1] if takes(package, self.part, kind) else []
        notes = (
            candidate for part in parts for candidate in package.root(part).iterchildren(W + kind)
        )
        note = next(
            (
                candidate
                for candidate in notes
                if candidate.get(W + "id") == reference.get(W + "id")
            ),
            None,
        )
        if note is None:
            self._findings.lost["missing-note"] += 1
            return []
        given = {name: note.get(W + name, "") for name in ("author", "initials", "date")}
        if _has_own_mark(reference):
            given["mark"] = "".join(map(text_of, reference.itersiblings(T)))
        markup = type(self)(self.document, parts[0], self._findings)
        content = [
            Node(inlines=markup.inlines(paragraph), attributes=markup.list_attributes(paragraph))
            for paragraph in note.iter(P)
            if next(paragraph.iterancestors(_TEXT_BOX), None) is None
        ] or [Node()]
        content[0] = replace(content[0], inlines=_after(given.get("mark", ""), content[0].inlines))
        self._findings.lost += losses_in(note)
        self._findings.lost["note-table"] += len(note.findall(TBL))
        return [Inset(kind, {k: text for k, text in given.items() if text}, content=tuple(content))]


def _has_own_mark(reference: Element) -> bool:
    return reference.get(W + "customMarkFollows") in ("1", "true", "on")


def _after(mark: str, inlines: tuple[Inline, ...]) -> tuple[Inline, ...]:
    """Return a note's text without its mark and the next space, which `build` writes again."""
    for strip in (lambda text: text.removeprefix(mark), str.lstrip):
        inlines = joined([*(e._replace(text=strip(e.text)) for e in inlines[:1]), *inlines[1:]])
    return inlines

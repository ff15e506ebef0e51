"""Reads all that a table says, with its caption and notes, for formats other than our own."""

import re
from collections import Counter
from copy import copy
from itertools import islice

from docx_grid.content.paragraph import OBJECT
from docx_grid.errors import Notice
from docx_grid.grid.model import Inline, Inset, Node, joined
from docx_grid.plan.source import WholeContent
from docx_grid.word.metadata.label_log import undo_neighbour
from docx_grid.word.read.inlines import TextItem
from docx_grid.word.read.neighbours import Neighbour
from docx_grid.word.read.runs import OBJECTS
from docx_grid.word.standalone import pictures
from docx_grid.word.standalone.paragraphs import Findings, StandaloneMarkup
from docx_grid.word.standalone.symbols import in_unicode, symbol_text
from docx_grid.word.standalone.table import content_grid
from docx_grid.word.styles.numbering import Numbering
from docx_grid.word.table import WordTable
from docx_grid.word.xml import Element, P, R, W, local, value

_LOSSES = {
    "drawing": "charts, shapes and embedded objects",
    "picture": "pictures",
    "symbol": "symbols of fonts other than Symbol",
    "comment": "comments",
    "covered": "text that merged cells hide",
    "missing-note": "notes that the document has lost",
}


def whole_content(
    table: WordTable, keep: pictures.Keep | None, lists: Numbering, warnings: list[Notice]
) -> WholeContent:
    """Read a table's content, caption, notes and language for export.

    Without `keep`, a picture is only its alternative text.
    """
    findings = Findings(keep or (lambda *_: ""), lists)
    caption, notes = _legend(table, findings)
    grid = content_grid(table, findings, _PlainMarkup, lambda grid, _: grid)
    warnings += findings.warnings
    if lost := [f"{text} ({n})" for name, text in _LOSSES.items() if (n := findings.lost[name])]:
        warnings.append(Notice("not-extracted", f"the export leaves out {'; '.join(lost)}."))
    return WholeContent(grid, caption, notes, _language(table))


def legend_of(table: WordTable, lists: Numbering) -> tuple[tuple[Node, ...], tuple[Node, ...]]:
    """Read only the paragraphs of a table's caption, and those of the notes after it."""
    return _legend(table, Findings(lambda *_: "", lists))


def _legend(table: WordTable, findings: Findings) -> tuple[tuple[Node, ...], tuple[Node, ...]]:
    markup = _PlainMarkup(table.document, table.location.part, findings)
    logs, beside = table.record.neighbours if table.record else {}, table.neighbours

    def as_written(paragraph: Neighbour) -> Node:
        undo_neighbour(own := copy(paragraph.element), logs.get(paragraph.key, []))
        given = markup.list_attributes(paragraph.element)
        return Node(inlines=markup.inlines(own), attributes=given)

    return tuple(map(as_written, beside.caption)), tuple(map(as_written, beside.notes))


def _language(table: WordTable) -> str:
    """Return the language that most of a table's first runs are in."""
    styles = table.document.package.first("styles")
    usual = value(styles, "docDefaults", "rPrDefault", "rPr", "lang")
    runs = islice(table.location.element.iter(R), 200)
    counts = Counter(value(run, "rPr", "lang") or usual or "" for run in runs)
    found = max(counts, key=counts.__getitem__, default="")
    return found if re.fullmatch(r"[a-z]{2,3}(?:-[A-Za-z\d]{2,8})*", found) else ""


class _PlainMarkup(StandaloneMarkup):
    """Reads paragraphs without what only Word can show. A text box is its text."""

    changes_text = True

    def atoms(self, paragraph: Element) -> list[TextItem]:
        found = []
        for item, inline in super().atoms(paragraph):
            fonts = item.getparent().find(f"{W}rPr/{W}rFonts")  # type: ignore[union-attr]
            font = "" if fonts is None else fonts.get(W + "ascii", "")
            found.append(TextItem(item, inline._replace(text=in_unicode(inline.text, font))))
        return found

    def inlines(self, paragraph: Element) -> tuple[Inline, ...]:
        found = []
        for inline in super().inlines(paragraph):
            kind = inline.ref.kind if isinstance(inline.ref, Inset) else ""
            self._findings.lost["comment"] += kind == "comment"
            if kind not in ("comment", "bookmark"):  # to which a link can then not lead
                found.append(inline._replace(link="") if inline.link[:1] == "#" else inline)
        return joined(found)

    def _object(self, item: Element) -> list[Inline]:
        kind = OBJECTS[local(item)]
        if kind == "symbol":
            self._findings.lost["symbol"] += (text := symbol_text(item)) is None
            return [Inline(text or "\ufffd", self.marks(_formatting(item)) or frozenset())]
        return self._drawing(item) if kind == "picture" else super()._object(item)

    def _drawing(self, item: Element) -> list[Inline]:
        # Word keeps a second copy of a drawing, for old readers.
        item = next(item.iterchildren("{*}Choice"), item)
        if lines := [line for line in map(self.inlines, _boxed_paragraphs(item)) if line]:
            return [Inline(" "), *(inline for line in lines for inline in (*line, Inline(" ")))]
        inset = pictures.as_picture(item, self.document, self.part, self._findings.keep)
        if inset.attributes.get("src"):
            return [Inline(OBJECT, link=self._link(item), ref=inset)]
        self._findings.lost["picture" if "src" in inset.attributes else "drawing"] += 1
        return [Inline(inset.attributes.get("alt", ""))]


def _formatting(item: Element) -> Element | None:
    return next(item.itersiblings(W + "rPr", preceding=True), None)


def _boxed_paragraphs(drawing: Element) -> list[Element]:
    outer = next(drawing.iterancestors(P), None)
    return [
        paragraph
        for paragraph in drawing.iter(P)
        if next(paragraph.iterancestors(P), None) is outer
    ]

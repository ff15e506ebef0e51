"""Makes the caption and the notes of a new table."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy

from docx_grid.content.tex import parse_formula
from docx_grid.grid.legend import Legend, Text
from docx_grid.grid.model import Inset
from docx_grid.word.document import Document
from docx_grid.word.edit.caption_form import SIGNS, CaptionForm, CaptionForms, Piece
from docx_grid.word.edit.caption_numbers import CaptionNumbers
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.edit.new_styles import CAPTION_STYLE, NOTE_STYLE, style_id
from docx_grid.word.edit.objects import Embedder
from docx_grid.word.edit.runs import linked, run_for, set_text
from docx_grid.word.read.inlines import Markup
from docx_grid.word.xml import Element, R, W, child, ensure, insert_copy, local, make, put


class LegendWriter:
    """Makes the paragraphs of captions and notes for one part.

    `CaptionNumbers` then gives a caption its number.
    """

    def __init__(self, document: Document, part: str) -> None:
        self._document, self._markup = document, Markup(document, part)
        self._embedder = Embedder(document, part, FreshIds(document))
        self._like = document.package.root(part)

    def around(
        self, table: Element, legend: Legend, form: CaptionForm, serials: Iterator[int]
    ) -> tuple[list[Element], Element | None]:
        """Return the table with its caption and notes, and the paragraph that has its number.

        `serials` tell the bookmarks apart.
        """
        if legend.label is not None:
            form = _labelled(form, legend.label)
        caption = [] if legend.caption is None else self._caption(legend.caption, form, serials)
        blocks = [table, *(self._with(self._paragraph(NOTE_STYLE), n) for n in legend.notes)]
        numbered = next(iter(caption), None) if legend.label is None else None
        return blocks + caption if form.is_below else caption + blocks, numbered

    def _caption(self, text: Text, form: CaptionForm, serials: Iterator[int]) -> list[Element]:
        """Return the paragraphs of a caption.

        A bookmark holds the label and number, as Word's own cross-references expect.
        """
        lines = [
            self._paragraph_like(properties) for properties in form.paragraphs[: 2 if text else 1]
        ]
        lines = lines or [self._paragraph(CAPTION_STYLE)]
        first, serial = lines[0], next(serials)
        first.append(make(first, "bookmarkStart", {"id": 2**30 + serial, "name": f"_Ref{serial}"}))
        for piece in form.label:
            _add_piece(first, piece)
        first.append(make(first, "bookmarkEnd", {"id": 2**30 + serial}))
        for piece in form.separator if text else ():
            _add_piece(first, piece)
        earlier = set(lines[-1].iter(R))
        for run in self._with(lines[-1], text).iter(R):
            _inherit(run, None if run in earlier else form.title)
        return lines

    def _paragraph_like(self, properties: Element | None) -> Element:
        paragraph = make(self._like, "p")
        paragraph.extend(() if properties is None else [copy(properties)])
        return paragraph

    def _with(self, paragraph: Element, text: Text) -> Element:
        for inline in text:
            if isinstance(math := inline.ref, Inset):
                self._embedder.equation(paragraph, math.office_math or parse_formula(math.text))
                continue
            run = run_for(self._markup, inline, paragraph)
            paragraph.append(linked(self._markup, run, inline.link))
        return paragraph

    def _paragraph(self, style: str) -> Element:
        paragraph = make(self._like, "p")
        put(ensure(paragraph, "pPr"), "pStyle", val=style_id(self._document, style))
        return paragraph


@contextmanager
def with_legends(
    document: Document, blocks: list[Element], legends: Mapping[Element, Legend]
) -> Iterator[list[Element]]:
    """Yield the blocks with their captions and notes, and number those once they are placed."""
    root = document.package.root(main := document.package.main)
    writer, numbers = LegendWriter(document, main), CaptionNumbers(root)
    # The body is still the template's, whose first caption shows how the new ones are to look.
    form = CaptionForms().after(document, ensure(root, "body"), None).counting_on()
    groups = [
        writer.around(block, legends.get(block, Legend()), form, numbers.serials)
        for block in blocks
    ]
    yield [member for group, _ in groups for member in group]
    numbers.update(document, [caption for _, caption in groups if caption is not None])


def _labelled(form: CaptionForm, label: str) -> CaptionForm:
    """Return a form whose label is this text, and no field."""
    piece = Piece(label, form.label[0].properties if form.label else None)
    return form._replace(label=(piece,), separator=form.separator if label else ())


def _add_piece(paragraph: Element, piece: Piece) -> None:
    def add(name: str, text: str = "", **attributes: str) -> None:
        paragraph.append(run := make(paragraph, "r"))
        run.append(item := make(paragraph, name, attributes))
        _inherit(run, piece.properties)
        if text:
            set_text(item, text)

    if piece.instruction:
        add("fldChar", fldCharType="begin")
        add("instrText", piece.instruction)
        add("fldChar", fldCharType="separate")
        add("t", piece.text or "1")
        add("fldChar", fldCharType="end")
        return
    for part in filter(None, re.split(f"([{''.join(SIGNS)}])", piece.text)):
        add(SIGNS[part]) if part in SIGNS else add("t", part)


def _inherit(run: Element, properties: Element | None) -> None:
    """Give a run each of these properties that it does not state itself."""
    for setting in () if properties is None else properties.iterchildren(W + "*"):
        if child(run, "rPr", local(setting)) is None:
            insert_copy(ensure(run, "rPr"), setting)

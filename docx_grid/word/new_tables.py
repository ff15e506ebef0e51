"""Adds new and copied tables to a document that python-docx holds open."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast
from weakref import WeakKeyDictionary

from docx.document import Document as DocxDocument
from docx.table import Table
from docx.text.paragraph import Paragraph

from docx_grid.errors import DocumentError, Notice
from docx_grid.grid.legend import Legend
from docx_grid.plan.source import TableLocation
from docx_grid.word.document import Document
from docx_grid.word.edit.blocks import one_cell_table
from docx_grid.word.edit.caption_form import CaptionForm, CaptionForms, is_caption_below
from docx_grid.word.edit.caption_numbers import CaptionNumbers
from docx_grid.word.edit.legend import LegendWriter
from docx_grid.word.edit.placement import inserted, is_in_last_section, last_block, past_notes
from docx_grid.word.live import open_document, wrong_kind
from docx_grid.word.metadata.store import Store
from docx_grid.word.package.python_docx import PythonDocxPackage, name_of
from docx_grid.word.source import WordSource
from docx_grid.word.wide.parts import parts_of, successor_of
from docx_grid.word.xml import TBL, Element, P, ensure, make

# By the main part of each open document. A table added in a loop then costs no more than the first.
_CAPTIONS: WeakKeyDictionary[Any, tuple[CaptionNumbers, CaptionForms]] = WeakKeyDictionary()


@contextmanager
def new_table(
    document: Any, source: WordSource, legend: Legend, after: Any
) -> Iterator[tuple[Table, TableLocation]]:
    """Insert a table of one cell with its caption and notes; remove all if the block fails.

    It follows `after`, a paragraph or a table; or else it ends the body.
    """
    word, body = source.document, ensure(document.element, "body")
    previous = last_block(body) if after is None else _past(_element(after, document), word)
    if after is not None and after.part is not document.part and legend != Legend():
        raise DocumentError("a table in a header or footer takes no caption or notes.")
    if document.part not in _CAPTIONS:
        _CAPTIONS[document.part] = CaptionNumbers(document.element), CaptionForms()
    (numbers, forms), table = _CAPTIONS[document.part], one_cell_table(body, word.dialect)
    form = CaptionForm() if legend.caption is None else forms.after(word, body, previous)
    writer = LegendWriter(word, word.package.main)
    blocks, caption = writer.around(table, legend, form, numbers.serials)
    if form.is_below and previous is not None and is_caption_below(previous, word):
        blocks.insert(0, make(body, "p"))  # or the last table's caption would seem to be this one's
    with inserted(blocks, body, previous):
        if after is None or is_in_last_section(table, body):
            location = source.location_at_end(table)
        else:
            location = next(place for place in source.locations() if place.element is table)
        yield Table(cast(Any, table), document._body if after is None else after._parent), location
    if caption is not None:
        numbers.update(word, [caption])
        forms.remember(caption, form)


def copied_table(table: Any, document: Any, after: Any) -> tuple[Table, list[Notice]]:
    """Copy a table of any open document to where a new one would go; return it and warnings."""
    from docx_grid.word.copy.table import copy_after

    if not isinstance(table, Table):
        raise DocumentError(wrong_kind(table, "a python-docx Table"))
    if not isinstance(document, DocxDocument):
        raise DocumentError(wrong_kind(document, "docx.Document(path)"))
    target = open_document(document).document
    is_own = table.part.package is document.part.package
    source = target if is_own else Document(PythonDocxPackage(table.part.package))
    body = ensure(document.element, "body")
    previous = last_block(body) if after is None else _past(_element(after, document), target)
    parent = document._body if after is None else after._parent
    places = (source, name_of(table.part)), (target, name_of(parent.part))
    copy, warnings = copy_after(successor_of(table._tbl), *places, previous)
    named = [Notice(warning.kind, f"the copy of the table: {warning}") for warning in warnings]
    return Table(cast(Any, copy), parent), named


def _past(block: Element, document: Document) -> Element:
    """Return what a new table follows: a table's later parts and its notes belong to it."""
    below = next(block.itersiblings(P, TBL), None)
    if block.tag == TBL:
        block = parts_of(block, Store(document))[-1]
    elif below is not None and below.tag == TBL:  # the line above a later part is inside a table
        parts = parts_of(below, Store(document))
        block = block if below is parts[0] else parts[-1]
    return past_notes(block, document)


def _element(after: Any, document: Any) -> Element:
    if not isinstance(after, Paragraph | Table):
        raise DocumentError(f"after takes a paragraph or a table, not a {type(after).__name__}.")
    element = successor_of(after._element)
    part: Any = after.part
    is_attached = any(ancestor is part.element for ancestor in element.iterancestors())
    if part.package is not document.part.package or not is_attached:
        raise DocumentError("what after names is not in this document. Pass one of its paragraphs.")
    return element

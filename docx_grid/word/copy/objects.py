"""Packs a chart, shape or embedded object into a small Word document, and unpacks it again."""

import io

from docx_grid.errors import DocumentError, Notice
from docx_grid.word.copy.content import Copier
from docx_grid.word.document import Document
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.package.zip import ZipPackage
from docx_grid.word.read.runs import OBJECTS, run_items
from docx_grid.word.template import blank_document
from docx_grid.word.xml import Element, P, ensure, local, make


def packed(item: Element, document: Document, part: str) -> tuple[bytes, list[Notice]]:
    """Return a .docx whose one paragraph holds a copy of a drawing, and any warnings.

    The bytes are empty if the source has lost the drawing's file.
    """
    archive = blank_document()
    target, body = Document(archive), ensure(archive.root(archive.main), "body")
    run, warnings = _copied(item, (document, part), (target, archive.main), FreshIds(target))
    if not len(run):
        return b"", warnings
    body.insert(0, paragraph := make(body, "p"))
    paragraph.append(run)
    archive.save(stream := io.BytesIO())
    return stream.getvalue(), warnings


def unpacked(data: bytes, document: Document, part: str, ids: FreshIds) -> Element:
    """Return a run for `document` that holds a copy of the first drawing of a .docx."""
    source = Document(archive := ZipPackage(data))
    items = (
        item
        for paragraph in archive.root(archive.main).iter(P)
        for _, item in run_items(paragraph)[1]
    )
    item = next((inner for inner in items if OBJECTS.get(local(inner)) == "picture"), None)
    if item is None:
        raise DocumentError("it has no picture, chart, shape or embedded object. Put one in it.")
    if document.dialect.is_strict:
        raise DocumentError("an <object> cannot go into a Strict document. Save that as a .docx.")
    run, warnings = _copied(item, (source, archive.main), (document, part), ids)
    document.cascade.reload_styles()  # for a table in a text box
    # A link from a shape may lead to a bookmark that is still to be written.
    if lost := [warning for warning in warnings if warning.kind != "missing-bookmark"]:
        raise DocumentError(f"it cannot be copied whole: {lost[0]} Mend it in Word.")
    return run


def _copied(
    item: Element, source: tuple[Document, str], target: tuple[Document, str], ids: FreshIds
) -> tuple[Element, list[Notice]]:
    copier = Copier(source[0], target[0], ids)
    run = copier.copy(item, source[1], target[1])
    return run, copier.finish()

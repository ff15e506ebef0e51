"""Opens the documents and tables that python-docx holds, as sources to format."""

from typing import Any, cast

from docx.document import Document as DocxDocument
from docx.table import Table

from docx_grid.errors import DocumentError
from docx_grid.plan.source import TableLocation
from docx_grid.word.package.python_docx import PythonDocxPackage, name_of
from docx_grid.word.source import WordSource
from docx_grid.word.wide.parts import successor_of


def open_document(document: Any) -> WordSource:
    """Return a source for a python-docx Document, or raise if given anything else."""
    if not isinstance(document, DocxDocument):
        raise DocumentError(wrong_kind(document, "docx.Document(path), or an lxml tree"))
    return WordSource(PythonDocxPackage(document.part.package))


def open_table(table: Any) -> tuple[WordSource, TableLocation]:
    """Return a source for a python-docx table's document, and the table's place in it."""
    if not isinstance(table, Table):
        raise DocumentError(wrong_kind(table, "a python-docx Table, or a table's lxml node"))
    source, element = WordSource(PythonDocxPackage(table.part.package)), successor_of(table._tbl)
    for location in source.locations():
        if location.element is element:
            return source, location
    raise DocumentError("this table is not in the body, a header, a footer or a note.")


def table_at(document: Any, location: TableLocation) -> Table:
    """Return the python-docx table at a place in an open document."""
    parts = document.part.package.iter_parts() if location.story in ("header", "footer") else ()
    parent = next((part for part in parts if name_of(part) == location.part), document._body)
    return Table(cast(Any, location.element), parent)


def is_word_table(given: object) -> bool:
    """Tell whether this is a table of python-docx."""
    return isinstance(given, Table)


def first_part(table: Any) -> Table:
    """Return the table that stands for the whole of a cut one. Later parts come and go."""
    source, location = open_table(table)
    tables = source.as_one(location, [])
    return Table(cast(Any, tables[0].element), table._parent) if len(tables) == 1 else table


def wrong_kind(given: object, wanted: str) -> str:
    """Return the message for an argument of the wrong type."""
    return f"got a {type(given).__module__}.{type(given).__name__}. Pass {wanted}."

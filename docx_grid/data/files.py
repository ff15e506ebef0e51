"""Tells what a data file holds, whatever it is named, and reads it."""

import re
from collections.abc import Collection
from io import SEEK_END, BytesIO
from pathlib import Path
from typing import BinaryIO

from docx_grid import limits
from docx_grid.data.markup.sources import SAMPLE, markup_of, tables_in_bytes
from docx_grid.data.sheet import Sheet, parse_range
from docx_grid.data.sheet_table import table_of
from docx_grid.data.table import DataTable, only_table
from docx_grid.errors import DocumentError
from docx_grid.files import read_bytes
from docx_grid.streams import STDIN

_SAVE = "Save it as .xlsx or CSV."
_OTHER_KINDS = {
    rb"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    rb"%PDF-": "a PDF",
    rb"PAR1[\x00-\x1f]|ARROW1\x00|SQLite format": "a Parquet, Arrow or SQLite file",
    rb"\x1f\x8b": "a compressed file",
    rb"ID;P(?:WXL|CALC|SCALC)|TABLE\r?\n0,1\r?\n": "a SYLK or DIF file",
    rb"\s*(?:\[\s*[\[{]|\{\s*\")": "JSON",
}


def read_tables(
    path: Path,
    sheet: str | None,
    cells: str | None,
    separator: str | None,
    encoding: str | None,
    optional: Collection[str],
) -> list[DataTable]:
    """Read a file's tables. Only HTML, Markdown and JATS may have more than one.

    An option that this kind of file does not take is refused, unless its name is `optional`.
    """
    found = Sheet(None if cells is None else parse_range(cells))
    given = {"sheet": sheet, "separator": separator, "encoding": encoding}
    needed = {name for name, value in given.items() if value is not None and name not in optional}
    try:
        with _opened(path) as stream:
            if _is_workbook(stream):
                if needed - {"sheet"}:
                    raise DocumentError("a workbook takes no --separator or --encoding.")
                from docx_grid.data.workbook import read_workbook

                read_workbook(stream, sheet, found)
            elif markup := _markup(stream, "separator" in needed):
                if cells is not None or needed - {"encoding"}:
                    raise DocumentError(f"{markup} takes no --sheet, --range or --separator.")
                limits.HTML_BYTES.check(stream.seek(0, SEEK_END))
                stream.seek(0)
                folder = None if path == STDIN else path.parent  # where its pictures lie
                return tables_in_bytes(stream.read(), markup, encoding, folder)
            else:
                if "sheet" in needed:
                    raise DocumentError("a text file has no sheets. Leave out --sheet.")
                from docx_grid.data.delimited import read_delimited

                read_delimited(stream, separator, encoding, found)
    except FileNotFoundError:
        raise DocumentError("no such file. Check the name and the folder.") from None
    except OSError as error:
        raise DocumentError(f"cannot be read: {(error.strerror or str(error)).lower()}.") from None
    return [table_of(found)]


def read_file(
    path: Path,
    sheet: str | None,
    cells: str | None,
    separator: str | None,
    encoding: str | None,
    optional: Collection[str],
) -> DataTable:
    """Read a file that must hold one table."""
    return only_table(read_tables(path, sheet, cells, separator, encoding, optional))


def _markup(stream: BinaryIO, has_separator: bool) -> str | None:
    """Return the markup that a file is in. Given a separator, one that only seems so is text."""
    stream.seek(0)
    # The signs of markup are ASCII, so this serves for UTF-16 and the legacy encodings too.
    start = stream.read(SAMPLE).replace(b"\0", b"").decode(errors="replace").lstrip("\ufffd")
    is_certain = start.lstrip("\ufeff").startswith(("<", "{"))
    return markup_of(start) if is_certain or not has_separator else None


def _opened(path: Path) -> BinaryIO:
    if path == STDIN:
        return BytesIO(read_bytes(path, limits.CSV_BYTES))
    if path.exists() and not path.is_file():
        raise DocumentError(
            "this is a folder or a pipe. Name a file of data, or - for standard input."
        )
    return path.open("rb")


def _is_workbook(stream: BinaryIO) -> bool:
    start = stream.read(200).removeprefix(b"\xef\xbb\xbf")
    for signature, kind in _OTHER_KINDS.items():
        if re.match(signature, start):
            raise DocumentError(f"this is {kind}. {_SAVE}")
    return start.startswith((b"PK\x03\x04", b"PK\x05\x06"))

"""Opens an .xlsx workbook, and chooses its sheet."""

import io
import warnings
import zipfile
from typing import Any, BinaryIO

from docx_grid import limits
from docx_grid.data.extra import library
from docx_grid.data.sheet import Sheet
from docx_grid.errors import DocumentError, DocxGridError, suggestion

_STRICT, _USUAL = b"http://purl.oclc.org/ooxml/", b"http://schemas.openxmlformats.org/"
_RENAMED = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
}


def read_workbook(stream: BinaryIO, name: str | None, sheet: Sheet) -> None:
    """Read the worksheet called `name`, or else the active one, into `sheet`."""
    openpyxl = library("openpyxl", "reading a workbook")
    from docx_grid.data.worksheet import read_worksheet

    with warnings.catch_warnings():
        # They are about parts that would be lost on saving, and nothing is saved.
        warnings.filterwarnings("ignore", module="openpyxl")
        try:
            book = openpyxl.load_workbook(
                _checked(stream), read_only=True, keep_links=False, rich_text=True
            )
            read_worksheet(_chosen(book, name, sheet), sheet)
        except (DocxGridError, MemoryError):
            raise
        except Exception as error:  # openpyxl has no error of its own for a damaged part
            raise DocumentError(
                f"the workbook is cut short or damaged ({error}). Open it in Excel, and save it "
                "again."
            ) from error


def _checked(stream: BinaryIO) -> BinaryIO:
    """Return the archive, if it is a workbook within the limits, with Strict names made usual."""
    archive = zipfile.ZipFile(stream)
    members = archive.infolist()
    limits.PARTS.check(len(members))
    limits.PACKAGE_BYTES.check(sum(member.file_size for member in members))
    limits.PART_BYTES.check(max((member.file_size for member in members), default=0))
    names = archive.namelist()
    types = archive.read("[Content_Types].xml") if "[Content_Types].xml" in names else b""
    if b"spreadsheetml" not in types or "xl/workbook.bin" in names:
        raise DocumentError(
            "this is a zip archive, but no .xlsx workbook. Save it as .xlsx or CSV."
        )
    if _STRICT not in archive.read("_rels/.rels"):
        return stream
    with zipfile.ZipFile(copy := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out:
        for member in members:
            data = archive.read(member)
            for old, new in _RENAMED.items():
                data = data.replace(b'="' + _STRICT + old, b'="' + _USUAL + new)
            out.writestr(member.filename, data)
    return copy


def _chosen(book: Any, name: str | None, sheet: Sheet) -> Any:
    """Return the named worksheet; or else the one that Excel opens on, unless that is empty."""
    sheets = {worksheet.title: worksheet for worksheet in book.worksheets}
    if name is not None:
        found = (e for title, e in sheets.items() if title.casefold() == name.casefold())
        if (chosen := next(found, None)) is None:
            raise DocumentError(f"it has no sheet {name[:40]!r}. {suggestion(name, sheets)}")
        return chosen
    filled = [e for e in sheets.values() if e.sheet_state == "visible" and _has_cells(e)]
    if not filled:
        raise DocumentError("no visible sheet has any data. Name a hidden one with --sheet.")
    chosen = book.active if book.active in filled else filled[0]
    if others := ", ".join(
        repr(worksheet.title) for worksheet in filled if worksheet is not chosen
    ):
        text = f"the sheet {chosen.title!r} is read, and not {others}. Choose one with --sheet."
        sheet.warn("several-sheets", text)
    return chosen


def _has_cells(worksheet: Any) -> bool:
    worksheet.reset_dimensions()  # some programs state them wrongly
    return any(value is not None for row in worksheet.values for value in row)

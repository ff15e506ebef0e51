"""Writes each table as a CSV file, with its text as it is shown."""

import csv
import re
from collections.abc import Iterator, Sequence
from io import StringIO
from pathlib import Path

from docx_grid.errors import DocumentError, Notice
from docx_grid.export.model import Table
from docx_grid.export.text import plain_text
from docx_grid.export.tracks import compact
from docx_grid.streams import STDOUT

_FORMULA = re.compile(r"\s*[-+=@－＋＝＠]")
# A signed figure with any stars, and a sign or dashes alone, start no formula.
_HARMLESS = re.compile(r"[-+](?:[$€£]?[\d.,]*\d(?:[eE][-+]?\d+)? ?%?\**)?|-+")


def files(
    tables: Sequence[Table], name: str, output: Path, warnings: list[Notice]
) -> dict[Path, bytes]:
    """Return a CSV file for each table, by path. Of several, each has its number in its name."""
    found = [inner for table in tables for inner in table.with_nested()]
    if output == STDOUT and len(tables) > 1:
        raise DocumentError(
            f"CSV takes a file for each of its {len(tables)} tables. Choose one with --tables, or "
            "give -o a name."
        )
    if not tables:
        warnings.append(Notice("no-tables", "it has no table to write, so no file is written."))
        return {}
    if output == STDOUT or len(found) == 1:
        return {output: _encoded(found[0], output)}
    return {output.with_stem(f"{output.stem}-{t.number}"): _encoded(t, output) for t in found}


def _encoded(table: Table, output: Path) -> bytes:
    csv.writer(stream := StringIO()).writerows(map(_as_text, row) for row in _rows(compact(table)))
    text = stream.getvalue()
    # Excel takes a file for UTF-8 only if it starts with a byte order mark.
    return text.encode("utf-8" if text.isascii() or output == STDOUT else "utf-8-sig")


def _rows(table: Table) -> Iterator[list[str]]:
    """Yield the rows, among them those of titles and notes. A span's text is in its first cell."""
    rest = [""] * (len(table.columns) - 1)
    yield from ([plain_text([title]), *rest] for title in table.titles)
    for cells in table.by_row:
        texts = {cell.region.left: plain_text(cell.content) for cell in cells}
        yield [texts.get(number, "") for number in range(len(table.columns))]
    yield from ([plain_text(n.content), *rest] for n in table.notes if n.origin != "paragraph")


def _as_text(text: str) -> str:
    """Put an apostrophe before what a spreadsheet would run as a formula."""
    return "'" + text if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text

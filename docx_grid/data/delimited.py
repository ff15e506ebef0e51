"""Reads CSV and other delimited text. Its text stays as it was typed."""

import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import BinaryIO, TextIO

from docx_grid import limits
from docx_grid.data.encodings import encoding_of
from docx_grid.data.records import Record, records_of
from docx_grid.data.separators import lined_up, separator_of, stated_separator
from docx_grid.data.sheet import Sheet
from docx_grid.data.table import content_of
from docx_grid.errors import DocumentError

_SAMPLE = 200  # lines
_DECLARED = re.compile(r'(?i)"?sep=(.)"?[,;\t]*\n')  # Excel's own first line
_FENCE = re.compile(r"```\w*")  # Markdown's, around text that was copied from a chat or a page


def read_delimited(
    data: BinaryIO, separator: str | None, encoding: str | None, sheet: Sheet
) -> None:
    """Read delimited text into `sheet`, detecting any separator or encoding not given."""
    limits.CSV_BYTES.check(data.seek(0, io.SEEK_END))
    encoding = encoding_of(data, encoding, sheet)
    data.seek(0)
    try:
        with io.TextIOWrapper(data, encoding) as stream:
            lines = _lines(stream)
            start = list(islice(lines, _SAMPLE))
            if declared := start and _DECLARED.fullmatch(start[0]):
                separator, start = declared[1] if separator is None else separator, start[1:]
            if separator is None and (aligned := lined_up(start, len(start) < _SAMPLE, sheet)):
                _read(aligned.records(chain(start, lines)), "\t", sheet)
                return
            found = separator_of(start, sheet) if separator is None else stated_separator(separator)
            _read(records_of(chain(start, lines), found), found, sheet)
    except UnicodeError:
        raise DocumentError(
            f"it is not valid as {encoding}. Give --encoding, or save it as UTF-8."
        ) from None


def _lines(stream: TextIO) -> Iterator[str]:
    while line := stream.readline(limits.CSV_LINE.most + 1):
        limits.CSV_LINE.check(len(line))
        # Joined files repeat the byte-order mark, and MS-DOS ends one with Ctrl-Z.
        yield line.lstrip("\ufeff").rstrip("\n\x1a") + "\n"


def _read(records: Iterator[Record], separator: str, sheet: Sheet) -> None:
    start = _with_row_names(_with_whole_titles(list(islice(records, _SAMPLE)), separator))
    width = next((len(line.fields) for line in start if line.fields[1:] and not line.is_blank), 1)
    for row, record in enumerate(chain(start, records)):
        if sheet.is_past(row):
            break
        is_above = sheet.wanted and row < sheet.wanted.top
        if record.is_blank or is_above or _FENCE.fullmatch(record.text):
            continue
        _check(record, row, width, separator, sheet)
        for column, field in enumerate(record.fields):
            # Spaces that lead the first field indent a label. Others only pad.
            text = field.strip() if column else field.rstrip()
            if text and sheet.shows(row, column):
                sheet.put(row, column, content_of(text))


def _check(record: Record, row: int, width: int, separator: str, sheet: Sheet) -> None:
    if record.has_stray_quote:
        sheet.warn(
            "stray-quote",
            f"row {row + 1} has a quote that does not close its field, and is kept as text. Check "
            'that row. Within quotes, write a quote as "".',
        )
    # Spaces cannot show which field is the empty one.
    has_gaps = separator == " " and 1 < len(record.fields) < width
    if not sheet.wanted and (has_gaps or any(extra.strip() for extra in record.fields[width:])):
        sheet.warn(
            "uneven-rows",
            f"row {row + 1} has {len(record.fields)} fields, and the first has {width}. Put quotes "
            "around text that holds the separator, or give --separator or --range.",
        )


def _with_whole_titles(records: list[Record], separator: str) -> list[Record]:
    """Undo the splitting of titles and notes, whose commas were typed without quotes."""
    counts = Counter(len(record.fields) for record in records if not record.is_blank)
    width = max(counts, key=lambda count: (counts[count], count), default=0)

    def is_prose(record: Record) -> bool:
        texts = record.fields[1:]
        return bool(texts) and separator in ",;" and all(e[:1] == " " and e.strip() for e in texts)

    if sum(map(is_prose, records)) * 2 >= counts.total():
        return records  # a space follows every separator
    table = [n for n, e in enumerate(records) if len(e.fields) == width and not is_prose(e)]
    last = table[-1] if table and len(records) < _SAMPLE else len(records)
    return [
        Record([line.text], line.text)
        if table and not table[0] <= n <= last and is_prose(line) and _is_apart(records, n, width)
        else line
        for n, line in enumerate(records)
    ]


def _is_apart(records: list[Record], n: int, width: int) -> bool:
    beside = records[max(n - 1, 0) : n + 2]
    return len(records[n].fields) != width or any(neighbour.is_blank for neighbour in beside)


def _with_row_names(records: list[Record]) -> list[Record]:
    """Add an empty heading over the row names of a file from R.

    R's write.table quotes its headings and row names, and gives the names no heading.
    """
    rows = [record for record in records if not record.is_blank]
    if len(rows) < 2 or rows[0] is not records[0] or not rows[0].fields[1:]:
        return records
    are_longer = all(len(row.fields) == len(rows[0].fields) + 1 for row in rows[1:])
    if are_longer and all(e.text[0] == '"' for e in rows) and any(e.fields[-1] for e in rows[1:]):
        return [rows[0]._replace(fields=["", *rows[0].fields]), *records[1:]]
    return records

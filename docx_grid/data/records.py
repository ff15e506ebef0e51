"""Splits delimited text into records and fields.

The csv module cannot say which fields were quoted, and meets a stray quote either by failing or by
dropping it and joining lines without a word.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from docx_grid import limits

_INSIDE = r'(?:[^"]++|"")*+'


class Record(NamedTuple):
    """One row of delimited text, split into fields."""

    fields: list[str]
    text: str  # as it stands in the file
    has_stray_quote: bool = False

    @property
    def is_blank(self) -> bool:
        return not any(field.strip() for field in self.fields)


def records_of(lines: Iterable[str], separator: str) -> Iterator[Record]:
    """Split lines of delimited text into records, with quoted fields unquoted.

    Each line ends with a line feed. An empty `separator` gives one field to a record.
    """
    mark = re.escape(separator)
    parting = " ++" if separator == " " else mark or "(?!)"
    pad = "" if separator == " " else " *+"
    quoted, bare = rf'{pad}"({_INSIDE})"{pad}(?={parting}|\n)', rf"([^{mark}\n]*+)"
    field = re.compile(rf"(?:{quoted}|{bare})(?:{parting}|(\n))")
    is_open = re.compile(rf'(?:(?>{quoted}|{bare}){parting})*?{pad}"{_INSIDE}').fullmatch
    waiting: list[str] = []
    size = 0
    for line in lines:
        if separator == " " and not waiting:
            line = line.strip(" \n") + "\n"
        if not waiting and '"' not in line and separator not in ("", " "):
            yield Record(line[:-1].split(separator), line[:-1])
            continue
        # A line within quotes reads as it would just after the opening one.
        goes_on = is_open('"' + line if waiting else line)
        waiting.append(line)
        limits.CSV_LINE.check(size := size + len(line))
        if not goes_on:
            yield from _split("".join(waiting), field)
            waiting, size = [], 0
    yield from _split("".join(waiting), field)


def _split(text: str, field: re.Pattern[str]) -> Iterator[Record]:
    fields, start, is_stray = [], 0, False
    for found in field.finditer(text):
        quoted, bare, end = found.groups()
        fields.append(bare if quoted is None else quoted.replace('""', '"'))
        is_stray |= quoted is None and bare.lstrip().startswith('"')
        if end:
            yield Record(fields, text[start : found.end() - 1], is_stray)
            fields, start, is_stray = [], found.end(), False

"""Finds the encoding of a text file: stated, marked, valid as UTF-8, or else guessed."""

import codecs
import re
from typing import BinaryIO

from docx_grid.data.extra import library
from docx_grid.data.sheet import Sheet
from docx_grid.errors import DocumentError

_CHUNK = 1 << 18
# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What spreadsheets write on Windows, in their MS-DOS and Macintosh formats, and on older Unix.
CODE_PAGES = [
    *(f"cp{number}" for number in (*range(1250, 1259), 874, 932, 949, 437, 850, 852, 866)),
    *("gb18030", "big5hkscs", "euc_jis_2004", "mac_roman", "koi8_r", "iso8859_2"),
]
_LETTERS = "àáâãäåæçèéêëíîïñóôõöøùúûüßœ"
# Text that a Western European could have typed. A detector has too little to go on in a short file.
_WESTERN = re.compile(
    rf"(?:[\x00-\x7f]|(?<![{_LETTERS}]{{2}})[{_LETTERS}]|[ÀÁÅÄÇÉÖØÜÑ](?![^\x00-\x7f{_LETTERS}])"
    r"|(?<![^\W\d])[€£¥§±×–—“‘«]|[€£–—”»²®™](?![^\W\d])|[°µ’\xa0])*+"
)


def encoding_of(stream: BinaryIO, stated: str | None, sheet: Sheet) -> str:
    """Return a file's encoding, with a warning on `sheet` if it had to be guessed."""
    stream.seek(0)
    start = stream.read(_CHUNK)
    if stated is not None:
        try:
            "a".encode(stated)
        except (LookupError, ValueError):
            raise DocumentError(
                f"the encoding {stated[:40]!r} is unknown. Name one such as utf-8 or cp1252."
            ) from None
        return stated
    if marked := next((name for mark, name in _MARKS.items() if start.startswith(mark)), None):
        return marked
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) / 20, 3 * min(even, odd), 1):  # the upper half of ASCII
        return "utf-16-be" if even > odd else "utf-16-le"
    if re.search(rb"\0\0|[\x00-\x08][^\n]{0,20}[\x00-\x08][^\n]{0,20}[\x00-\x08]", start[:200]):
        raise DocumentError("this is not text, and not a workbook. Save it as .xlsx or CSV.")
    sample = _first_not_utf8(stream)
    return "utf-8" if sample is None else _guess(sample, sheet)


def _first_not_utf8(stream: BinaryIO) -> bytes | None:
    decoder = codecs.getincrementaldecoder("utf-8")()
    stream.seek(0)
    while chunk := stream.read(_CHUNK) + stream.readline(_CHUNK):
        try:
            decoder.decode(chunk, final=len(chunk) < _CHUNK)
        except UnicodeDecodeError:
            return chunk
    return None


def _guess(sample: bytes, sheet: Sheet) -> str:
    encoding = "cp1252"
    if not _WESTERN.fullmatch(sample.decode(encoding, "replace")):
        chardet = library("chardet", "it is not UTF-8. Without --encoding, reading it")
        telling = b"\n".join(line for line in sample.splitlines() if not line.isascii())
        found = chardet.detect(telling, include_encodings=CODE_PAGES, compat_names=False)
        encoding = found["encoding"] or encoding
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", sample.decode(encoding, "replace"))
    sheet.warn(
        "guessed-encoding",
        f"it is not UTF-8, and is read as {encoding}, which gives {word[0] if word else ''!r}. If "
        "that is wrong, name the encoding with --encoding.",
    )
    return encoding

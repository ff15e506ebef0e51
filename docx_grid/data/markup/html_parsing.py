"""Decodes and parses HTML as a browser does, within the limits. Nothing is fetched or run."""

import codecs
import email
import email.policy
import io
import re
from typing import Any

import webencodings
from tinyhtml5.parser import HTMLParser

from docx_grid import limits
from docx_grid.data.encodings import encoding_of
from docx_grid.data.markup.text import Element
from docx_grid.data.sheet import Sheet
from docx_grid.errors import DocumentError, Notice

_DECLARED = re.compile(
    rb"""(?i)<(?:meta\b[^<>]{0,200}?charset|\?xml\b[^<>]{0,200}?encoding)\s{0,9}=["' ]{0,9}"""
    rb"([\w:.-]{1,40})"
)
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_CELL = re.compile(r"(?i)<t[dh][\s/>]")
_SELF_CLOSED = re.compile(r"<(script|style|title|textarea|a|b|i|sup|sub|span)(\s[^<>]*)?/>")
_CHUNK = 4096  # characters, between two checks of the nesting


def decoded(data: bytes, stated: str | None) -> tuple[str, list[Notice]]:
    """Return the text of a file, with a warning if its encoding had to be guessed."""
    if stated is None and not data.startswith(_MARKS) and (text := _as_declared(data)):
        return text, []
    encoding = encoding_of(io.BytesIO(data), stated, sheet := Sheet(None))
    try:
        return data.decode(encoding).lstrip("\ufeff"), sheet.warnings
    except UnicodeError:
        raise DocumentError(
            f"it is not valid as {encoding}. Give --encoding, or save it as UTF-8."
        ) from None


def _as_declared(data: bytes) -> str | None:
    """Decode a page as it says, unless it was saved again as something else."""
    found = _DECLARED.search(data, 0, 1 << 16)
    encoding = found and webencodings.lookup(found[1].decode())
    if not encoding or encoding.name.startswith(("utf-16", "replacement", "x-user")):
        return None
    for codec in [*([] if data.isascii() else ["utf-8"]), encoding.codec_info.name]:
        try:
            return data.decode(codec)
        except UnicodeError:
            continue
    return None


def pages_in_archive(data: bytes) -> list[bytes]:
    """Return the pages of a single-file web page (.mht), each with its style sheets."""
    parts = list(email.message_from_bytes(data, policy=email.policy.default).walk())

    def contents(kind: str) -> list[bytes]:
        found = (part.get_payload(decode=True) for part in parts if part.get_content_type() == kind)
        return [payload for payload in found if isinstance(payload, bytes)]

    sheets = b"".join(b"<style>%s</style>" % sheet for sheet in contents("text/css"))
    return [page + sheets for page in contents("text/html")]


def parsed(text: str) -> Element:
    """Return the root of a page or a fragment. Omitted tags are implied, as the standard says."""
    limits.HTML_BYTES.check(len(text))
    limits.HTML_TAGS.check(text.count("<"))
    limits.HTML_CELLS.check(len(_CELL.findall(text)))
    if text.lstrip().startswith("<?xml") or "/1999/xhtml" in text[:1000]:
        text = _SELF_CLOSED.sub(r"<\1\2></\1>", text)  # HTML would leave these open
    parser = HTMLParser(namespace_html_elements=False)
    root: Element = parser.parse(_Watched(text, parser))
    level, depth, count = [root], 0, 0
    while level:
        limits.HTML_NESTING.check(depth := depth + 1)
        limits.HTML_TAGS.check(count := count + len(level))
        level = [child for parent in level for child in parent]
    return root


class _Watched(io.StringIO):
    """Stops the parser at too much nesting or too many attributes, which take quadratic time."""

    def __init__(self, text: str, parser: Any) -> None:
        super().__init__(text)
        self._parser = parser

    def read(self, size: int | None = -1) -> str:
        limits.HTML_NESTING.check(len(self._parser.tree.open_elements))
        token = getattr(getattr(self._parser, "tokenizer", None), "current_token", None) or {}
        if isinstance(attributes := token.get("data"), list):
            limits.HTML_ATTRIBUTES.check(len(attributes))
        return super().read(size and _CHUNK)

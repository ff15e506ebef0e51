"""Tells which markup a text or an object holds, and reads its tables or refuses it by name."""

import re
from pathlib import Path
from typing import Any

from docx_grid import limits
from docx_grid.data.extra import library
from docx_grid.data.table import DataTable
from docx_grid.errors import DocumentError

HTML, MARKDOWN, XML, ARCHIVE = "HTML", "Markdown", "XML", "a single-file web page"
SAMPLE = 1 << 18  # how much of its start tells what a text is
_BLANK = r"[ \t]{0,40}"
# In the order in which they are tried. No pattern looks far ahead, so each takes linear time.
_KINDS = {
    ARCHIVE: r"\A(?:[\w-]{1,40}:.{0,200}\n){0,9}(?i:MIME-Version):",
    "RTF": r"\A\{\\rtf",
    HTML: r"\A(?i:(?:<\?xml[^>]{0,200}>\s{0,99})?(?:<!--[^>]{0,999}>\s{0,99}){0,9}"
    r"<(?:!doctype\s{1,9}html|html|head|body|meta|style|table)[\s>])",
    XML: r"\A<(?:\?xml|!DOCTYPE)\s"
    r"|\A(?=<)(?s:.*?)<(?:\w{1,20}:)?(?:table-wrap|article-meta|book-meta)[\s>]",  # JATS
    MARKDOWN: r"^(?=[^|\n]{0,999}\|)[ \t>]{0,40}+(?:\||(?=:|--))"
    r"(?:[ \t]*+:?-++:?[ \t]*+(?:\||$))++[ \t]*+$",
    "LaTeX": rf"^{_BLANK}\\(?:documentclass|begin\{{(?:tab|long|sideways|threepart|array|center))"
    rf"|^{_BLANK}\\(?:hline|toprule|midrule)\b",
    "MediaWiki markup": r"^\{\|",
    "AsciiDoc": r"^\|={3}",
    "Jira markup": r"\A\|\|[^|\n]{1,99}\|\|.{0,999}\n\|[^|]",
    "Typst": rf"^{_BLANK}#(?:figure\(\s{{0,99}})?table\(",
    "a table drawn in characters, as in reStructuredText, Org or psql": rf"^{_BLANK}"
    r"(?:\+[-=:]{2,999}+\+|\|?-{2,999}+\+-|[┌╔╒┏╭][─═━]|={2,999}+ {1,9}==)",
}
_TABLE = re.compile(r"(?i)<table[\s>]")
_TAG = re.compile(r"<([A-Za-z][\w:.-]{0,60}|!--)[\s>]")
_FRAGMENT = r"(?i)div|p|h[1-6]|figure|section|center|span|br|link|script|title|!--"
_IN_A_FIELD = re.compile(r'(?m)(?:^|[,;\t])"[^"]*+\Z|[^\s][,;\t]\Z')
_PURPOSE = "reading HTML or Markdown"


def markup_of(text: str) -> str | None:
    """Return the name of the markup that a text is in, or None for plain text."""
    start = text[:SAMPLE].lstrip("\ufeff \t\r\n").replace("\r\n", "\n").replace("\r", "\n")
    for kind, sign in _KINDS.items():
        found = re.search(sign, start, re.MULTILINE)
        if found and not _IN_A_FIELD.search(start[: found.start()].replace('""', "")[-9999:]):
            return kind if not found.start() or kind == MARKDOWN else _if_table(start) or kind
    if (tag := _TAG.match(start)) and re.fullmatch(_FRAGMENT, tag[1]):
        return HTML if "</" in start or start.rstrip().endswith(">") else _if_table(start)
    if tag and start.rstrip().endswith(f"</{tag[1]}>") and not re.fullmatch("[biua]", tag[1]):
        return XML
    return _if_table(start)


def _if_table(text: str) -> str | None:
    """Return HTML if the text has a table of HTML, other than in a field of delimited text."""
    found = _TABLE.search(text)
    before = text[max(found.start() - 999, 0) : found.start()] if found else ""
    has_cells = found and re.search(r"(?i)<t[rdh][\s>]", text)
    return HTML if has_cells and not _IN_A_FIELD.search(before) else None


def html_of(data: Any) -> str | None:
    """Return the HTML by which an object shows itself in a notebook, or None if it has none."""
    # A Styler's own `_repr_html_` gives nothing when pandas is set to show LaTeX.
    is_styler = any(base.__name__ == "Styler" for base in type(data).__mro__)
    for name in ("to_html",) if is_styler else ("as_raw_html", "_repr_html_"):
        if not isinstance(data, type) and callable(method := getattr(data, name, None)):
            html = method()
            html = html[0] if isinstance(html, tuple) and html else html  # IPython's, with metadata
            if isinstance(html, str):
                return html
    return None


def tables_in_text(text: str, kind: str) -> list[DataTable]:
    """Read the tables of a text in the markup that `markup_of` named. There is at least one."""
    if kind == XML:
        return tables_in_bytes(text.encode(errors="replace"), kind, "utf-8")
    if kind not in (HTML, MARKDOWN):
        raise DocumentError(f"this is {kind}. Convert it to HTML, Markdown, .xlsx or CSV.")
    return _some(_read(text, kind), kind)


def tables_in_bytes(
    data: bytes, kind: str, encoding: str | None, folder: Path | None = None
) -> list[DataTable]:
    """Read the tables of a file in the markup that `markup_of` named. There is at least one."""
    if kind == XML:
        from docx_grid.data.jats.tables import jats_tables

        return jats_tables(data, encoding, folder)
    if kind not in (HTML, MARKDOWN, ARCHIVE):
        return tables_in_text("", kind)
    _check_libraries()
    from docx_grid.data.markup.html_parsing import decoded, pages_in_archive

    tables: list[DataTable] = []
    for page in pages_in_archive(data) if kind == ARCHIVE else [data]:
        text, warnings = decoded(page, encoding)
        for table in _read(text, kind):
            tables.append(table._replace(warnings=(*warnings, *table.warnings)))
            warnings = []
    return _some(tables, kind)


def _read(text: str, kind: str) -> list[DataTable]:
    _check_libraries()
    if kind == MARKDOWN:
        from docx_grid.data.markup.markdown import markdown_tables

        return markdown_tables(text)
    from docx_grid.data.markup.html import html_tables

    return html_tables(text)


def _check_libraries() -> None:
    for name in ("tinyhtml5", "tinycss2", "cssselect2", "markdown_it"):
        library(name, _PURPOSE)


def _some(tables: list[DataTable], kind: str) -> list[DataTable]:
    if tables:
        limits.HTML_TABLES.check(len(tables))
        return tables
    advice = (
        "The line of dashes needs as many cells as the headings above it."
        if kind == MARKDOWN
        else "No script is run and no frame is fetched: save the table itself."
    )
    raise DocumentError(f"this is {kind}, but it has no table with text. {advice}")

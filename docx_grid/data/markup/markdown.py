"""Reads the pipe tables of a Markdown text, by way of HTML."""

import re

from markdown_it import MarkdownIt

from docx_grid import limits
from docx_grid.data.markup.html import html_tables
from docx_grid.data.table import DataTable
from docx_grid.errors import DocumentError

_FENCED = re.compile(r"(?s)```(?:markdown|md)?[ \t]*\n(.*)\n```")  # as copied from a chat
_CAPTION = re.compile(r"(?m)^<p>(?:[Tt]able)?: (.*)</p>$")  # as pandoc and knitr write it
_PIPE = re.compile(r"(?<!\\)\|")


def markdown_tables(text: str) -> list[DataTable]:
    """Return the pipe tables, and any that are written in HTML."""
    limits.MARKDOWN_BYTES.check(len(text))
    limits.HTML_CELLS.check(text.count("|"))
    text = re.sub("\r\n?", "\n", text)
    if fenced := _FENCED.fullmatch(text.strip()):
        text = fenced[1]
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    tokens, lines, width = parser.parse(text), text.split("\n"), 0
    for token in tokens:
        if token.type == "tr_open" and token.map:
            count = len(
                _PIPE.split(lines[token.map[0]].strip(" \t>").removeprefix("|").rstrip("| "))
            )
            if count > width:  # Markdown would drop the rest in silence
                raise DocumentError(
                    f"line {token.map[0] + 1} has {count} cells, and its table has {width} "
                    r"columns. Write a | that is text as \|."
                )
        elif token.type == "table_open" and token.map:
            width = len(re.findall("-+", lines[token.map[0] + 1]))
    html = parser.renderer.render(tokens, parser.options, {})
    return html_tables(_CAPTION.sub(r"<figcaption>\1</figcaption>", html), is_page=True)

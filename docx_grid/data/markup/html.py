"""Finds the tables in a page or a fragment of HTML, each with the caption and notes around it."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from docx_grid import limits
from docx_grid.data.markup.cells import own_cells
from docx_grid.data.markup.css import Cascade
from docx_grid.data.markup.html_parsing import parsed
from docx_grid.data.markup.html_tags import TAGS, is_unknown
from docx_grid.data.markup.table import read_table, with_alternative_text
from docx_grid.data.markup.text import (
    Element,
    Look,
    Paragraph,
    Style,
    TextReader,
    lines_of,
    name_of,
    text_of,
)
from docx_grid.data.table import DataTable
from docx_grid.errors import DocumentError
from docx_grid.grid.legend import Text
from docx_grid.structure.phrases import is_caption, is_caption_number, is_note

_PAGE = re.compile(r"(?i)<(?:!doctype|html|body)\b")
_EXCEL = re.compile(r"(?i)content=.?Excel\.Sheet")
_OPENING, _CLOSING = re.compile(r"(?i)<table[\s>]"), re.compile(r"(?i)</table\s*>")
_KEY = re.compile(r"\[\w{1,2}\] ")  # as statsmodels and tableone number their notes
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_DRAWN = {"img": "a picture", "svg": "a drawing", "canvas": "a drawing"}
_DRAWN |= {"math": "the layout of an equation", "meter": "a bar", "progress": "a bar"}


class _Line(NamedTuple):
    """A line of the text between tables, and the tag of its block."""

    inlines: Text
    block: str

    @property
    def text(self) -> str:
        return text_of(self.inlines)


def html_tables(text: str, is_page: bool = False) -> list[DataTable]:
    """Return every table that has text, in order.

    Loose text in a fragment was written with its tables, and becomes their captions and notes. In a
    whole page, only what reads as a caption or a note does.
    """
    root = parsed(text)
    try:
        cascade = Cascade(root)
    except RecursionError:
        raise DocumentError("its CSS nests too deeply. Check that it is not damaged.") from None
    reader = TextReader(TAGS, _with_defaults(root, cascade.styles, bool(_EXCEL.search(text))))
    if len(_OPENING.findall(text)) > len(_CLOSING.findall(text)):
        reader.warn("unclosed-table", "a table has no </table>. Check that none of it is cut off.")
    tables = list(_data_tables(root, reader, 0))
    gaps = _text_between(root, tables, reader)
    is_loose = not (is_page or _PAGE.search(text))
    titles = [_take_title(gap, is_loose and not n) for n, gap in enumerate(gaps[:-1])]
    found = []
    for table, title, gap in zip(tables, titles, gaps[1:], strict=True):
        _warn_of_losses(table, cascade, reader)
        if gap and not title and _is_caption_below(gap[0]):
            title = [gap.pop(0).inlines]
        notes = takewhile(lambda line: is_loose or _is_note(line), gap)
        data = read_table(table, reader, title, [note.inlines for note in notes])
        name = table.get("aria-label") or table.get("title", "")
        found.append(with_alternative_text(data, name, _description(table, root)))
    return list(filter(None, found))


def _description(table: Element, root: Element) -> str:
    """Return what a screen reader says of a table. Its own caption and notes are read as those."""
    ids = set(table.get("aria-describedby", "").split())
    ids -= {element.get("id") for element in table.iter()} if ids else set()
    texts = ("".join(element.itertext()) for element in root.iter() if element.get("id") in ids)
    described = " ".join(" ".join(texts).split()) if ids else ""
    return described or table.get("aria-description") or table.get("summary", "")


def _with_defaults(
    root: Element, styles: dict[Element, Style], is_excel: bool
) -> dict[Element, Style]:
    """Add what a browser does unasked, and show the ends of texts that Excel's columns cut off."""

    def change(element: Element, **fields: str | bool) -> None:
        styles[element] = styles.get(element, Style())._replace(**fields)  # type: ignore[arg-type]

    for node in root.iter():
        if node.tag in ("ul", "ol"):
            start = node.get("start", "")
            first = int(start) if re.fullmatch("[0-9]{1,6}", start) else 1
            items: Sequence[Element] = node.findall("li")
            for number, item in enumerate(items, first):
                change(item, before="• " if node.tag == "ul" else f"{number}. ")
                for paragraph in item.findall("p")[:1]:
                    change(paragraph, display="inline")
        elif node.tag in ("td", "th"):  # parts the cells of a table that is set as text
            node.tail = " "
        elif node.tag == "pre":
            change(node, keeps_lines=True)
        elif node.tag == "q":
            change(node, before="“", after="”")
        elif node.tag == "span" and is_excel:
            change(node, display="")
    return styles


def _data_tables(element: Element, reader: TextReader, depth: int) -> Iterator[Element]:
    """Yield the tables that show, looking inside those that only lay out other tables."""
    for child in element:
        is_table = child.tag == "table"
        limits.TABLE_NESTING.check(depth + is_table)
        if reader.is_hidden(child):
            continue
        if is_table and not _is_layout(child, reader):
            yield child
        else:
            yield from _data_tables(child, reader, depth + is_table)


def _is_layout(table: Element, reader: TextReader) -> bool:
    if table.get("role") in ("presentation", "none"):
        return True
    if table.find(".//table") is None:
        return False
    cells = list(own_cells(table, reader))
    plain = [cell for cell in cells if cell.find(".//table") is None and reader.paragraphs(cell)]
    has_headings = any(cell.tag == "th" for cell in plain)
    return not has_headings and len(plain) < max(5, 0.7 * len(cells))


def _text_between(root: Element, tables: list[Element], reader: TextReader) -> list[list[_Line]]:
    """Return the lines before each table, and those after the last."""
    gaps: list[list[_Line]] = [[]]
    for item in reader.flow(root, Look(), frozenset(tables)):
        if isinstance(item, Paragraph):
            blocks = item.looks[0].blocks
            block = "figcaption" if "figcaption" in blocks else "".join(blocks[-1:])
            is_broken = block not in (*_HEADINGS, "figcaption") and not is_caption(
                text_of(item.inlines)
            )
            lines = lines_of(item.inlines) if is_broken else [item.inlines]
            gaps[-1] += (_Line(line, block) for line in lines)
        else:
            gaps.append([])
    return gaps


def _take_title(gap: list[_Line], is_loose: bool) -> list[Text]:
    """Remove the lines that are the title of the table below from `gap`, and return them."""
    count = len(gap) if is_loose and len(gap) < 3 else 0
    if len(gap) > 1 and is_caption_number(gap[-2].text):
        count = 2
    elif gap and (gap[-1].block in (*_HEADINGS, "figcaption") or is_caption(gap[-1].text)):
        count = count or 1
    return [gap.pop().inlines for _ in range(count)][::-1]


def _is_caption_below(line: _Line) -> bool:
    return line.block == "figcaption" or is_caption(line.text)


def _is_note(line: _Line) -> bool:
    raised = ["*" if "sup" in inline.marks else inline.text for inline in line.inlines]
    return line.block == "figcaption" or is_note("".join(raised)) or bool(_KEY.match(line.text))


def _warn_of_losses(element: Element, cascade: Cascade, reader: TextReader) -> None:
    """Warn of what a browser shows in a table, and a table in Word will not."""
    for child in element:
        name = name_of(child)
        if not name or reader.style(child).display == "hidden":
            continue
        if loss := _DRAWN.get(name) or cascade.losses.get(child):
            reader.warn("left-out", f"{loss} is left out of the table. Check what it showed.")
        if name == "table":
            reader.warn("nested-table", "a table inside a cell is set as lines of text. Check it.")
        elif is_unknown(child):
            reader.warn(
                "unknown-tag",
                f"<{name[:30]}> is no tag of HTML, and is left out. If it is text, write < as "
                '&lt;, as a Styler does with format(escape="html").',
            )
        if not reader.is_hidden(child):
            _warn_of_losses(child, cascade, reader)

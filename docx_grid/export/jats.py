"""Writes tables as JATS, in the Journal Publishing tag set with the XHTML table model."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lxml import etree

from docx_grid.errors import Notice
from docx_grid.export.jats_text import Element, TextWriter
from docx_grid.export.model import ExportCell, Note, Table
from docx_grid.export.text import sliced, stripped
from docx_grid.export.tracks import keeping
from docx_grid.grid.model import Node

# The least that the schema takes. What only the publisher knows is left empty.
_ARTICLE = """<article>
<front>
<journal-meta><journal-id/><issn/></journal-meta>
<article-meta><title-group><article-title/></title-group><pub-date><year/></pub-date></article-meta>
</front>
<body/>
</article>"""
_ON_LINES = "body table-wrap table thead tbody tr table-wrap-foot"  # whose children get a line each


def files(
    tables: Sequence[Table], name: str, output: Path, warnings: list[Notice]
) -> Mapping[Path, bytes]:
    """Return one article, whose body has a table-wrap for each table."""
    article = etree.fromstring(_ARTICLE)
    next(article.iter("article-title")).text = "".join(filter(str.isprintable, name))
    next(article.iter("body")).extend(map(table_wrap, tables))
    return {output: f'<?xml version="1.0" encoding="UTF-8"?>\n{serialized(article)}\n'.encode()}


def serialized(root: Element) -> str:
    """Return XML with a line for each cell. No space is added where it would be text."""
    for parent in (element for element in root.iter(*_ON_LINES.split()) if len(element)):
        indent = "\n" + "  " * len(list(parent.iterancestors(*_ON_LINES.split())))
        parent.text = indent + "  "
        for child in parent:
            child.tail = parent.text
        parent[-1].tail = indent
    return etree.tostring(root, encoding="unicode")


def table_wrap(table: Table) -> Element:
    """Return a `table-wrap` element for a table, with its caption, alternative text and notes."""
    wrap = etree.Element("table-wrap", id=(name := f"table-{table.number}"))
    notes = {f"{name}-fn{number}": note for number, note in enumerate(table.notes, 1)}
    writer = TextWriter({mark: id for id in reversed(notes) for mark in notes[id].marks})
    if table.label:
        etree.SubElement(wrap, "label").text = table.label
    if lines := (*table.caption, *table.titles):
        caption = etree.SubElement(wrap, "caption")
        writer.line(etree.SubElement(caption, "title"), lines[0].inlines)
        writer.blocks(caption, lines[1:])
    for text, given in ((table.alt_text, {}), (table.alt_title, {"content-type": "title"})):
        if text:
            etree.SubElement(wrap, "alt-text", given).text = text
    _add_rows(element := etree.SubElement(wrap, "table"), table, writer, has_head=True)
    if table.is_right_to_left:
        element.set("style", "direction: rtl")
    if notes:
        etree.SubElement(wrap, "table-wrap-foot").extend(map(_note, notes, notes.values()))
    return wrap


def _note(id: str, note: Note) -> Element:
    """Return a note. Its opening mark becomes its label, unless it explains others as well."""
    element, (first, *rest) = etree.Element("fn", id=id), note.content
    if len(note.marks) == 1 and first.text.startswith(mark := note.marks[0]):
        after = first.text[len(mark) :]
        is_raised = first.inlines[0].text.strip() == mark and "sup" in first.inlines[0].marks
        if is_raised or after[:1].isspace() or not mark.isalnum():
            etree.SubElement(element, "label").text = mark
            first = stripped(sliced(first, len(mark)))
    TextWriter({}).blocks(element, (first, *rest))
    return element


def _add_rows(parent: Element, table: Table, writer: TextWriter, has_head: bool) -> None:
    # A row in which no cell starts is not valid, and shows nothing.
    table = keeping(table, [number for number, cells in enumerate(table.by_row) if cells])
    end = _head_end(table) if has_head else 0
    for tag, numbers in (("thead", range(end)), ("tbody", range(end, len(table.rows)))):
        section = etree.SubElement(parent, tag) if numbers else parent
        for number in numbers:
            role = table.rows[number].role
            given = {} if role in ("head", "body") else {"content-type": role}
            row = etree.SubElement(section, "tr", given)
            for cell in table.by_row[number]:
                tag = "th" if role in ("head", "subhead") else "td"
                _fill(etree.SubElement(row, tag, dict(_attributes(table, cell))), cell, writer)


def _head_end(table: Table) -> int:
    """Return the lowest row line in the head that no cell crosses, and that leaves a body."""
    lines = range(min(table.head_rows, len(table.rows) - 1), 0, -1)
    return next((n for n in lines if all(c.region.top == n for c in table.covering[n])), 0)


def _attributes(table: Table, cell: ExportCell) -> Iterator[tuple[str, str]]:
    top, left, bottom, right = cell.region
    spans = ("colspan", right - left), ("rowspan", bottom - top)
    yield from ((name, str(span)) for name, span in spans if span > 1)
    indent, fill = f"padding-left: {cell.indent}em", f"background-color: {cell.fill}"
    if style := "; ".join([indent] * bool(cell.indent) + [fill] * bool(cell.fill)):
        yield "style", style
    if cell.is_empty:
        return
    yield "align", "char" if cell.align == "character" else cell.align
    if cell.align == "character":
        yield "char", cell.character
    if table.rows[top].role in ("head", "subhead"):
        yield "scope", "col"
    elif table.columns[left].is_stub and table.rows[top].role != "group":
        yield "scope", "row"


def _fill(element: Element, cell: ExportCell, writer: TextWriter) -> None:
    first = cell.content[0] if len(cell.content) == 1 else None
    if isinstance(first, Node) and "marker" not in first.attributes:
        writer.line(element, first.inlines)
        return
    nodes: list[Node] = []
    for block in cell.content:
        if isinstance(block, Node):
            nodes.append(block)
        else:  # a cell can hold no table, but an array, which has neither head nor notes
            writer.blocks(element, (*nodes, *block.titles))
            _add_rows(etree.SubElement(element, "array"), block, writer, has_head=False)
            nodes = [n for note in block.notes if note.origin != "paragraph" for n in note.content]
    writer.blocks(element, nodes)

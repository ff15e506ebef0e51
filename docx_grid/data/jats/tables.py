"""Reads each table-wrap of a JATS file, with its label, caption and notes."""

import re
from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any

from lxml import etree

from docx_grid import limits
from docx_grid.data.extra import library
from docx_grid.data.jats.parsing import parsed
from docx_grid.data.jats.preparing import is_raised, prepare, text_in
from docx_grid.data.jats.text import MARKER, Element, JatsReader
from docx_grid.data.markup.legend import caption_of
from docx_grid.data.markup.table import grid_as_stated
from docx_grid.data.markup.text import Style, name_of, text_of
from docx_grid.data.table import DataTable
from docx_grid.errors import DocumentError, located
from docx_grid.grid.legend import Legend, Text
from docx_grid.grid.model import Grid, Inline, Inset, Node, joined

_NO_CONTENT = """label caption object-id alt-text long-desc abstract kwd-group subj-group email
    ext-link uri table-wrap-foot attrib permissions xref"""


def jats_tables(data: bytes, encoding: str | None, folder: Path | None) -> list[DataTable]:
    """Return every table, in order. There is at least one. Pictures are looked for in `folder`."""
    root, unknown = parsed(data, encoding)
    wraps = [e for e in root.iter("{*}table-wrap", "{*}array") if not _is_inside_a_table(e)]
    if not wraps:
        raise DocumentError(
            "this is XML, but it has no <table-wrap> of JATS. For a <document>, run build."
        )
    limits.HTML_TABLES.check(len(wraps))
    by_id = {element.get("id", ""): element for element in root.iterfind(".//*[@id]")}
    tables: list[DataTable] = []
    for wrap in wraps:
        with located(f"line {wrap.sourceline}"):
            reader = JatsReader(folder)
            _warn_of_entities(wrap, unknown, reader)
            _take_from_group(wrap)
            prepare(wrap, reader, by_id)
            tables += _tables(wrap, reader)
    return list(_with_live_numbers(tables))


def _is_inside_a_table(element: Element) -> bool:
    return next(element.iterancestors("{*}table-wrap", "{*}array"), None) is not None


def _warn_of_entities(wrap: Element, unknown: set[str], reader: JatsReader) -> None:
    for name in re.findall(r"&([\w.-]+);", text_in(wrap)) if unknown else ():
        if name in unknown:
            reader.warn(
                "unknown-entity",
                f"&{name}; is kept as text, since no DTD or entity is loaded. Write the character.",
            )


def _take_from_group(wrap: Element) -> None:
    """Put the label and caption of a group of tables before those of its first."""
    group = wrap.getparent()
    if group is None or name_of(group) != "table-wrap-group":
        return
    if next(group.iterchildren("{*}table-wrap"), None) is wrap:
        wrap[:0] = map(deepcopy, group.iterchildren("{*}label", "{*}caption"))


def _tables(wrap: Element, reader: JatsReader) -> list[DataTable]:
    """Return a wrap's tables. The first has its caption, and the last its notes."""
    elements = list(_table_elements(wrap))
    reader.styles = _styles(wrap)
    if any(element.find(".//{*}table") is not None for element in elements):
        reader.warn("nested-table", "a table inside a cell is set as lines of text. Check it.")
    grids = [_with_lists(grid_as_stated(element, reader)) for element in elements]
    label, caption = _caption(wrap, reader)
    notes = tuple(map(_in_legend, _notes(wrap, reader)))
    legends = [Legend()] * len(grids)
    legends[0] = Legend(caption, label=label)
    legends[-1] = legends[-1]._replace(notes=notes)
    grids[0] = grids[0].changed(attributes={**grids[0].attributes, **_alternative_text(wrap)})
    name = label or f"line {wrap.sourceline}"
    warnings = tuple(warning.after(f"{name}: ") for warning in reader.warnings)
    pairs = enumerate(zip(grids, legends, strict=True))
    return [DataTable(grid, legend, () if n else warnings) for n, (grid, legend) in pairs]


def _table_elements(wrap: Element) -> Iterator[Element]:
    """Yield a wrap's tables. Anything else, such as a picture, fills a table of one cell."""
    parts = [
        form
        for child in wrap
        for form in (child if name_of(child) == "alternatives" else [child])
        if name_of(form) not in (*_NO_CONTENT.split(), "span")
    ]
    has_table = any(name_of(part) in ("table", "tbody") for part in parts)
    for part in parts or [etree.Element("p")]:
        if name_of(part) == "tbody":  # of an array
            yield wrap
        elif name_of(part) in ("table", "array") and part.find(".//{*}tr") is not None:
            yield part
        elif part.find(".//{*}tgroup/*/{*}row") is not None:
            yield from (e for e in part.iterchildren("{*}tgroup") if e.find("*/{*}row") is not None)
        elif not (has_table and name_of(part) == "graphic"):  # which only shows the table again
            table = etree.fromstring("<table><tr><td/></tr></table>")
            table[0][0].append(deepcopy(part))
            yield table


def _styles(wrap: Element) -> dict[Any, Style]:
    """Return what the style attributes say, and what the tags of JATS imply."""
    styles: dict[Any, Style] = {}
    if any(":" in element.get("style", "") for element in wrap.iter()):
        for name in ("tinycss2", "cssselect2"):
            library(name, "reading the CSS in JATS")
        from docx_grid.data.markup.css import Cascade

        styles = Cascade(wrap).styles
    for element in wrap.iter("{*}roman", "{*}preformat", "{*}code", "{*}td", "{*}th", "{*}entry"):
        name, style = name_of(element), styles.get(element, Style())
        if name == "roman":
            styles[element] = style._replace(cleared=frozenset("i"))
        elif name in ("preformat", "code"):
            styles[element] = style._replace(keeps_lines=True, marks=frozenset({"code"}))
        elif element.find("{*}hr") is not None or "1" in (
            element.get("rowsep"),
            element.getparent().get("rowsep"),  # type: ignore[union-attr]
        ):
            styles[element] = style._replace(rule_below=True)
    return styles


def _with_lists(grid: Grid) -> Grid:
    """Make an item of a list of each paragraph that starts with a marker."""

    def item(node: Node) -> Node:
        markers = [inline for inline in node.inlines if _is_marker(inline)]
        if not markers:
            return node
        level = markers[-1].ref[1]  # type: ignore[index]
        first, *rest = [inline for inline in node.inlines if not _is_marker(inline)] or [Inline("")]
        inlines = joined([first._replace(text=first.text.lstrip()), *rest])
        given = {"marker": markers[-1].text, **({"level": str(level)} if level != 1 else {})}
        return Node(inlines=inlines, attributes=given)

    boxes = (replace(box, content=tuple(map(item, box.content))) for box in grid.boxes)
    return grid.changed(boxes=tuple(boxes))


def _is_marker(inline: Inline) -> bool:
    return not isinstance(inline.ref, Inset) and inline.ref is not None and inline.ref[0] == MARKER


def _in_legend(inlines: Iterable[Inline]) -> Text:
    """Return text as a caption or note can hold it: with equations, and all else written out."""

    def written(inline: Inline) -> Inline:
        if isinstance(ruby := inline.ref, Inset) and ruby.kind == "ruby":
            return inline._replace(text=f"{ruby.text}({ruby.attributes['text']})", ref=None)
        return Inline(inline.text + " ") if _is_marker(inline) else inline

    return joined(map(written, inlines))


def _caption(wrap: Element, reader: JatsReader) -> tuple[str, Text | None]:
    """Return the label, and the caption on one line. A table with neither has None."""
    labels = [text_in(element) for element in wrap.iterchildren("{*}label")]
    label = " ".join(labels).rstrip(" .:|–—-")
    parts = (p for element in wrap.iterchildren("{*}caption") for p in reader.paragraphs(element))
    lines = [_in_legend(line.inlines) for line in parts]
    caption = caption_of(lines, keeps_label=True)
    return label, caption or (() if label else None)


def _notes(holder: Element, reader: JatsReader) -> Iterator[Text]:
    """Yield each paragraph of the notes, the credit and the copyright."""
    for child in holder:
        name, is_top = name_of(child), name_of(holder) in ("table-wrap", "array")
        if name in ("table-wrap-foot", "fn-group", "permissions"):
            yield from _notes(child, reader)
        elif name == "fn":
            yield from _footnote(child, reader)
        elif name == "copyright-holder" and holder.find("{*}copyright-statement") is None:
            words = ("©", text_in(holder.find("{*}copyright-year")), text_in(child))
            yield (Inline(" ".join(filter(None, words))),)
        elif name == "attrib" or not (is_top or name in ("copyright-holder", "copyright-year")):
            yield from (paragraph.inlines for paragraph in reader.paragraphs(child))


def _footnote(note: Element, reader: JatsReader) -> Iterator[Text]:
    mark = text_in(note.find("{*}label")) or note.get("symbol", "")
    parts = (child for child in note if name_of(child) != "label")
    first, *rest = [p.inlines for part in parts for p in reader.paragraphs(part)] or [()]
    is_repeated = bool(first) and first[0].text.strip() == mark and "sup" in first[0].marks
    if mark and not is_repeated:
        opening = Inline(mark, frozenset({"sup"} if is_raised(mark) else ()))
        first = (opening, Inline(" "), *first)
    yield from (inlines for inlines in (first, *rest) if text_of(inlines).strip())


def _alternative_text(wrap: Element) -> dict[str, str]:
    """Return the title and the description. Of two texts, the first is the title, unless marked."""
    given = list(wrap.iterchildren("{*}alt-text", "{*}long-desc"))
    titles = [e for e in given if e.get("content-type") == "title"] or given[: len(given) > 1]
    others = (text_in(element) for element in given if element not in titles)
    found = {"alt-title": " ".join(map(text_in, titles)), "alt-text": " ".join(others).strip()}
    return {name: text for name, text in found.items() if text}


def _with_live_numbers(tables: Iterable[DataTable]) -> Iterator[DataTable]:
    """Leave to Word each label that it would count the same, so that it can count on."""
    count = 0
    for table in tables:
        if re.fullmatch(rf"Table\s*{count + 1}", table.legend.label or ""):
            count += 1
            table = table._replace(legend=table.legend._replace(label=None))
        yield table

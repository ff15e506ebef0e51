"""Formats a table's caption and notes, spaces the text beside it, and takes both back."""

from collections.abc import Mapping
from functools import partial
from itertools import islice

from docx_grid.plan.result import BETWEEN_TABLES, Typesetting
from docx_grid.style.values import CellStyle, rounded_length
from docx_grid.units import Length
from docx_grid.word.appearance import outline
from docx_grid.word.direct import DirectParagraph
from docx_grid.word.document import Document
from docx_grid.word.metadata.format_log import paragraph_log
from docx_grid.word.metadata.label_log import (
    join_label,
    split_label,
    undo_neighbour,
    with_first_split,
)
from docx_grid.word.metadata.record import Log
from docx_grid.word.read.neighbours import Neighbour, Neighbours, paragraphs_beside
from docx_grid.word.reformat import write_paragraph
from docx_grid.word.wide.page_breaks import paragraph_property
from docx_grid.word.write.cell_format import keep_next
from docx_grid.word.write.text_format import put_spacing, written_paragraph
from docx_grid.word.xml import TBL, TC, Element, P, W, child, detach, ensure, make, put


def write_neighbours(
    document: Document,
    table: Element,
    neighbours: Neighbours,
    typesetting: Typesetting,
    earlier: Mapping[str, Log],
) -> dict[str, Log]:
    """Format a table's caption, notes and nearby text as planned, and return the new logs.

    What the `earlier` logs record is taken back first.
    """
    take_back_neighbours(table, earlier)
    style, planned, logs = typesetting.cascade.table, typesetting.text_around, {}
    kept = neighbours.caption if style.keep_caption and not neighbours.is_caption_below else []
    kept = [*kept, *(neighbours.notes[:-1] if style.caption_and_notes else [])]
    paragraphs = (*neighbours.caption, *neighbours.notes)
    for line, wanted in zip(paragraphs, (*planned.caption, *planned.notes), strict=True):
        inherited = document.cascade.outside_tables(line.direct.properties).properties
        arguments = line.format, wanted, inherited, CellStyle(), document.dialect
        written = written_paragraph(line.direct, *arguments)
        if any(line is other for other in kept):
            written = written._replace(properties=written.properties.edited(keep_next))
        if written != line.direct:
            logs[line.key] = with_first_split(_write(line, written), earlier.get(line.key, []))
    if style.text_gap and style.caption_and_notes and _stands_in_the_text(table):
        logs |= _part_from_text(document, neighbours, style.text_gap)
    heading = neighbours.heading if style.keep_caption and style.caption_and_notes else None
    if heading and _stands_in_the_text(table) and (kept_now := _keep(document, heading.element)):
        logs[heading.key] = [*logs.get(heading.key, []), *kept_now]
    return logs


def _keep(document: Document, paragraph: Element) -> Log:
    """Keep a paragraph with the next, and return the log. Another table may have just spaced it."""
    if paragraph_property(paragraph, "keepNext", document.cascade.styles) is not None:
        return []
    keep_next(ensure(paragraph, "pPr"))
    return [["paragraph", "keepNext", "", "<w:keepNext/>", ""]]


def _stands_in_the_text(table: Element) -> bool:
    return child(table, "tblPr", "tblpPr") is None and next(table.iterancestors(TC), None) is None


def _part_from_text(document: Document, neighbours: Neighbours, gap: Length) -> dict[str, Log]:
    """Space running text from the table, since a Word table has no margin above or below."""
    logs, points = {}, rounded_length(gap.points(document.cascade.body_format().size))
    sides = (neighbours.text_above, "after", points / 2), (neighbours.text_below, "before", points)
    for text, side, least in sides:
        if text and getattr(text.format.setting, side) < least:
            spaced = text.direct.properties.edited(partial(_put_space, document, side, least))
            logs[text.key] = _write(text, text.direct._replace(properties=spaced))
    return logs


def _put_space(document: Document, side: str, points: float, properties: Element) -> None:
    spacing = ensure(properties, "spacing")
    spacing.set(W + side, document.dialect.length(points))
    spacing.attrib.pop(f"{W}{side}Lines", "")  # which would outrank the length


def _write(neighbour: Neighbour, written: DirectParagraph) -> Log:
    """Write a paragraph and return its log. A label stays apart only if it looks different."""
    element, present = neighbour.element, neighbour.direct
    label = [split_label(element)] if neighbour.label_runs else []
    write_paragraph(element, present, written)
    log = paragraph_log(element, present, written)
    for line in label:
        join_label(element, line)
    return log + label if written.runs != present.runs else log


def take_back_neighbours(table: Element, logs: Mapping[str, Log]) -> None:
    """Give a table's caption and notes their author's formatting again."""
    for is_above in (True, False) if logs else ():
        for element, key in paragraphs_beside(table, is_above):
            undo_neighbour(element, logs.get(key, []))


def part_from_other_tables(document: Document, table: Element) -> None:
    """Put a thin paragraph between a table and any other that it touches.

    Word joins tables that touch and have one style.
    """
    for is_above in (True, False):
        other = next(table.itersiblings(P, TBL, preceding=is_above), None)
        if other is not None and other.tag == TBL:
            gap = _gap(document, table)
            table.addprevious(gap) if is_above else table.addnext(gap)


def close_gaps(document: Document, table: Element) -> None:
    """Remove the thin paragraphs that part a table from others, unless they have been changed."""
    for is_above in (True, False):
        near = list(islice(table.itersiblings(P, TBL, preceding=is_above), 2))
        is_between = [block.tag for block in near] == [P, TBL]
        if is_between and outline(near[0]) == outline(_gap(document, table)):
            detach(near[0])


def _gap(document: Document, like: Element) -> Element:
    gap = make(like, "p")
    put_spacing(ensure(gap, "pPr"), document.dialect, 0, 0, (BETWEEN_TABLES, "exact"))
    put(ensure(gap, "pPr", "rPr"), "sz", val=2)
    return gap

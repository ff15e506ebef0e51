"""Learns where an example's figures stand in their columns, and its headings over them."""

from collections.abc import Sequence

from docx_grid.content.paragraph import ParagraphFormat
from docx_grid.grid.region import Span
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.learn.cells import ExampleCell, Look
from docx_grid.style.learn.example import usual


def alignments(
    structure: LogicalTable, head: Sequence[ExampleCell], body: Sequence[ExampleCell]
) -> dict[str, Look]:
    """Return the alignment attributes that the example shows, by region of the sheet.

    Unless these say otherwise, figures are centred and headings follow their columns.
    """
    headings = {
        span: _align(cell.format.paragraphs[0].setting)
        for cell in head
        if cell.entry.text and not cell.format.turn
        if (span := structure.content.of(cell.entry.region.columns))
        if cell.entry.region not in structure.spanning_heads
    }
    settings: dict[Span, list[ParagraphFormat]] = {}
    for cell in (cell for cell in body if cell.entry.text):
        span = structure.column_of(cell.entry.region.columns)
        settings.setdefault(span, []).append(cell.format.paragraphs[0].setting)
    columns = {span: _placement(column, headings.get(span)) for span, column in settings.items()}
    found: dict[str, Look] = {}
    numbers = usual(align for span, align in columns.items() if span in structure.numeric)
    if numbers and numbers != "center":
        found["numbers"] = {"set-align": numbers}
    texts = {span: align for span, align in headings.items() if span not in structure.numeric}
    text = usual(texts.values())
    if text and any(align == text != columns.get(span, "left") for span, align in texts.items()):
        found["head"], found["spanning-heads"] = {"align": text}, {"align": "center"}
    number = usual(align for span, align in headings.items() if span in structure.numeric)
    if number and number != (text if "head" in found else numbers):
        found["number-heads"] = {"align": number}
    return found


def _align(setting: ParagraphFormat) -> str:
    return setting.align.replace("justify", "left")


def _placement(settings: Sequence[ParagraphFormat], heading: str | None) -> str:
    """Return a column's alignment, taking indented flush-right figures as a centred set."""
    align = usual(map(_align, settings)) or "left"
    indents = [setting.right for setting in settings if setting.align == "right"]
    is_set = align == "right" and (min(indents) >= 1 or (heading == "center" and any(indents)))
    return "center" if is_set and heading != "right" else align

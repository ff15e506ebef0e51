"""Tells what stands in the way of turning a table's page or cutting it, and turns the page."""

from docx_grid.plan.placement import Obstacles
from docx_grid.plan.source import TableLocation
from docx_grid.word.metadata.earlier import TurnedPage
from docx_grid.word.sections import section_container
from docx_grid.word.table import WordTable
from docx_grid.word.wide import cutting, landscape
from docx_grid.word.xml import Element, W, child


def obstacles(location: TableLocation, source: WordTable) -> Obstacles:
    """Return the reason, if any, against turning a table's page, and that against cutting it.

    `source` is the whole table, which may be a copy.
    """
    if reason := _obstacle_to_both(location):
        return Obstacles(reason, reason)
    section = landscape.section_of(location.element)
    can_turn = section is not None and _turned(source, section) is not None
    widest = None if can_turn else "its page is as wide as it can be"
    return Obstacles(widest, cutting.obstacle(source.document, source.table))


def turn(source: WordTable) -> TurnedPage:
    """Put a table with its caption and notes in a landscape section, and widen its container."""
    document, location, around = source.document, source.location, source.neighbours
    section = landscape.section_of(location.element)
    assert section is not None
    wide = _turned(source, section)
    assert wide is not None
    styles, settings = document.cascade.styles, document.package.first("settings")
    container = section_container(wide, settings)
    above = [] if around.is_caption_below else around.caption
    below = around.caption if around.is_caption_below else around.notes
    blocks = [*(line.element for line in above), location.element, *(p.element for p in below)]
    page = landscape.turn(blocks, section, wide, document.dialect, styles=styles, settings=settings)
    for table in location.with_descendants():
        table.container = container
    return page


def _turned(source: WordTable, section: Element) -> Element | None:
    return landscape.turned(section, source.document.dialect)


def _obstacle_to_both(location: TableLocation) -> str | None:
    if location.parent or location.is_in_text_box or location.story != "body":
        return "it is in another table, a text box, a header, a footer or a note"
    if child(location.element, "tblPr", "tblpPr") is not None:
        return "it floats"
    is_in_body = next(location.element.iterancestors()).tag == W + "body"
    return None if is_in_body else "it is in a content control"

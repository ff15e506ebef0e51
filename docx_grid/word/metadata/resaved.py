"""Tells what Word and LibreOffice write into a table on saving from what its author did."""

import re

from docx_grid.word.metadata.format_log import from_xml
from docx_grid.word.metadata.record import Record
from docx_grid.word.package.base import Package
from docx_grid.word.read.table import Table
from docx_grid.word.styles.borders import margins_of
from docx_grid.word.styles.cascade import Cascade
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.styles.inherited import drop_inherited
from docx_grid.word.xml import (
    TBL,
    Element,
    P,
    W,
    child,
    detach,
    discard,
    ensure,
    insert_copy,
    local,
    prune,
    unwrapped,
    value,
)

_PROPERTIES = "docProps/app.xml"


def drop_words_notes(table: Table, record: Record) -> bool:
    """Remove what Word adds to a formatted table on saving, and tell whether there was any.

    That is each row's copy of a logged alignment, and the w:cnfStyle notes on our style.
    """
    notes, align = list[Element](), value(table.properties, "jc")
    if align and (record.style or any(line[:2] == ["table", "jc"] for line in record.replaced)):
        rows = (row for row in table.rows if value(row.direct.properties.element, "jc") == align)
        notes += (ensure(row.element, "trPr", "jc") for row in rows)
    if record.style:
        found = table.element.iter(W + "cnfStyle")
        notes += (note for note in found if next(note.iterancestors(TBL)) is table.element)
    for note in notes:
        holder, owner, *_ = note.iterancestors()
        detach(note)
        if not len(holder) and not local(owner).endswith("Change"):  # a revision needs its own
            detach(holder)
    return bool(notes)


def has_style_spelt_out(table: Table, package: Package) -> bool:
    """Tell whether LibreOffice saved a table, and so copied its style into each paragraph."""
    paragraphs = [child(cell.element, "p", "pPr") for row in table.rows[:3] for cell in row.cells]
    if not any(child(own, "pStyle") is not None for own in paragraphs):
        return False  # LibreOffice names even Normal
    program = package.has(_PROPERTIES) and package.root(_PROPERTIES).findtext("{*}Application")
    return str(program).startswith(("LibreOffice", "Collabora"))


def drop_spelt_out_style(table: Table, record: Record, cascade: Cascade) -> None:
    """Remove LibreOffice's copies of the style, and of one cell's margins as the whole table's."""
    logged = (from_xml(line[3]) for line in record.replaced if line[1] == "tcMar")
    written = {margin for element in logged for margin in margins_of(element).items()}
    margins = child(table.properties, "tblCellMar")
    stated = margins_of(margins)
    discard(margins, *(side for side in ("top", "bottom") if (side, stated.get(side)) in written))
    prune(table.element, "tblPr", "tblCellMar")
    drop_inherited(table, cascade, even_outranked=True)


def spell_out_spacing(table: Table, styles: Styles) -> None:
    """State the spacing of a table's own style in its paragraphs, as LibreOffice would have.

    It moves the document's default spacing into Normal, where that outranks any table style's.
    """
    normal, chain = (
        styles.paragraph(None),
        styles.chain("table", value(table.properties, "tblStyle")),
    )
    stated = (child(style, "pPr", "spacing") for style in reversed(chain))
    spacing = next((found for found in stated if found is not None), None)
    if spacing is None or not normal.keys() & {"after", "line"}:
        return
    for paragraph in (p for row in table.rows for c in row.cells for p in unwrapped(c.element, P)):
        style = styles.resolve("paragraph", value(paragraph, "pPr", "pStyle"))
        is_normal = style == styles.resolve("paragraph", None)
        if is_normal and child(paragraph, "pPr", "spacing") is None:
            insert_copy(ensure(paragraph, "pPr"), spacing)


def style_id(stored: str, styles: Styles) -> str:
    """Return the id that a stored table style has now.

    Word in another language gives a style an id in that language.
    """

    def letters(name: str) -> str:
        return re.sub(r"\W", "", name).lower()

    named = (key for key in styles.tables() if letters(styles.table_name(key)) == letters(stored))
    return stored if styles.table_name(stored) else next(named, stored)

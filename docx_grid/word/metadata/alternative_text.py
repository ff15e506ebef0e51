"""Moves a table's alternative text between Word's properties and a record's attributes."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from docx_grid.style.attributes import ALTERNATIVE_TEXT
from docx_grid.word.metadata.record import Record
from docx_grid.word.xml import Element, discard, put, value

PROPERTIES = dict(zip(ALTERNATIVE_TEXT, ("tblCaption", "tblDescription"), strict=True))


def alternative_text_in(properties: Element | None) -> dict[str, str]:
    """Return the title and description in a w:tblPr, keyed by attribute name."""
    return {name: text for name, tag in PROPERTIES.items() if (text := value(properties, tag))}


def put_alternative_text(texts: Mapping[str, str | None], properties: Element) -> None:
    """Write attributes to a w:tblPr. An empty one removes what is there, and None leaves it."""
    for name, text in texts.items():
        if text:
            put(properties, PROPERTIES[name], val=text)
        elif text is not None:
            discard(properties, PROPERTIES[name])


def without_retyped(record: Record, properties: Element | None) -> Record:
    """Return a record without the alternative text that its author has since replaced in Word."""
    stored, own = record.grid.attributes, alternative_text_in(properties)
    return without(record, [name for name, text in own.items() if stored.get(name, text) != text])


def without(record: Record, names: Collection[str]) -> Record:
    """Return a record without some of its table's attributes."""
    kept = {name: text for name, text in record.grid.attributes.items() if name not in names}
    return replace(record, grid=record.grid.changed(attributes=kept)) if names else record

"""Writes and checks <found>, the read-only caption, notes and roles of an extracted table."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from lxml import etree

from docx_grid.grid.legend import Legend
from docx_grid.grid.model import Grid
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.attributes import ALTERNATIVE_TEXT
from docx_grid.tree.inlines import write_inlines
from docx_grid.tree.parse import Element

FOUND = "found"


class Found(NamedTuple):
    """The structure, caption, notes and alternative text that were found for an extracted table."""

    structure: LogicalTable
    label: str
    legend: Legend
    alternative_text: Mapping[str, str]  # its author's own, by the attributes' names


def write_found(table: Element, found: Found) -> None:
    """Add a <found> element to a table's empty <node>, which `write_table` then keeps."""
    structure, legend = found.structure, found.legend
    element = etree.SubElement(table, FOUND, kind="data" if structure.is_data else "layout")
    element.attrib.update(found.alternative_text.items())
    if legend.caption is not None:
        caption = etree.SubElement(
            element, "caption", {"label": found.label} if found.label else {}
        )
        write_inlines(caption, legend.caption)
    for tag, roles in _roles(structure) if structure.is_data else ():
        for role, run in groupby(range(len(roles)), roles.__getitem__):
            first, *rest = run
            place = {"from": str(first), "to": str(rest[-1] + 1)} if rest else {"at": str(first)}
            element.extend([etree.Element(tag, {**place, "role": role})] if role != "body" else [])
    for note in legend.notes:
        write_inlines(etree.SubElement(element, "note"), note)
    element.set("check", _digest(element))
    for child in element:
        element.text, child.tail = "\n      ", "\n    " if child is element[-1] else "\n      "


def _roles(structure: LogicalTable) -> Iterator[tuple[str, Sequence[str]]]:
    yield "row", [row.role for row in structure.rows]
    roles = ["body"] * structure.columns[-1][1]
    for left, right in structure.numeric:
        roles[left:right] = ["figures"] * (right - left)
    roles[: structure.stub_end] = ["stub"] * structure.stub_end
    yield "column", [structure.column_roles.get(n, role) for n, role in enumerate(roles)]


def is_edited(found: Element) -> bool:
    """Tell whether someone has changed a <found> element, which is only there to be read."""
    return found.get("check", "").strip() != _digest(found)


def _digest(found: Element) -> str:
    """Give a digest that indenting the file anew does not change."""
    parts = [
        (element.tag, sorted((k, v.split()) for k, v in element.items() if k != "check"))
        for element in found.iter(etree.Element)
    ]
    text = "".join("".join(found.itertext(etree.Element)).split())
    return hashlib.sha256(repr((parts, text)).encode()).hexdigest()[:6]


def with_alternative_text_edited(grid: Grid, table: Element) -> Grid:
    """Return a grid that has its author's alternative text only where the XML changed it.

    The Word table has the unchanged text already.
    """
    found, attributes = table.find(FOUND), dict(grid.attributes)
    for name in (name for name in ALTERNATIVE_TEXT if found is not None and name in found.attrib):
        assert found is not None
        if attributes.setdefault(name, "").split() == found.get(name, "").split():
            del attributes[name]
    return grid.changed(attributes=attributes)

"""Holds a table that is made from data, gives it its caption and notes, and cleans its text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from docx_grid import limits
from docx_grid.characters import FORBIDDEN
from docx_grid.errors import GridError, Notice
from docx_grid.grid.legend import Legend
from docx_grid.grid.model import Box, Grid, Inline, Node, check_size, paragraphs
from docx_grid.grid.region import Region


class DataTable(NamedTuple):
    """A table read from data: its grid, its caption and notes, and the warnings about it."""

    grid: Grid
    legend: Legend = Legend()
    warnings: tuple[Notice, ...] = ()


def check_cells(rows: int, columns: int) -> None:
    """Raise `LimitError` if a full table of this size is past a limit."""
    check_size(rows, columns)
    limits.CELLS.check(rows * columns)


def content_of(text: str) -> tuple[Node, ...]:
    """Turn plain text into a cell's content, with one paragraph for each line."""
    return (Node("Text", (Inline(text),)),) if text and text.isprintable() else paragraphs(text)


def only_table(tables: Sequence[DataTable]) -> DataTable:
    """Return the table of a source that must hold just one."""
    if len(tables) > 1:
        raise GridError(f"the data holds {len(tables)} tables, where one is needed. Pass only it.")
    return tables[0]


def with_legends(
    tables: Sequence[DataTable], caption: str | None, notes: Iterable[str] | str
) -> list[DataTable]:
    """Return tables that are ready to set, with `caption` on the first and `notes` on the last."""
    last = len(tables) - 1
    return [
        without_forbidden(_with_legend(table, None if n else caption, notes if n == last else ()))
        for n, table in enumerate(tables)
    ]


def _with_legend(table: DataTable, caption: str | None, notes: Iterable[str] | str) -> DataTable:
    """Return a table with `caption` in place of its title, and `notes` after its own."""
    given = list(notes) if isinstance(notes, Iterable) and not isinstance(notes, str) else [notes]
    if not all(isinstance(text, str) for text in [caption or "", *given]):
        raise GridError("caption takes a string, and notes a list of strings.")
    title, own, label = table.legend
    warnings = table.warnings
    if caption is not None and title and caption != (old := "".join(i.text for i in title)):
        warnings += (Notice("title-replaced", f"the caption replaces the title {old[:60]!r}."),)
    title = title if caption is None else _inlines(caption)
    legend = Legend(title or None, (*own, *filter(None, map(_inlines, given))), label)
    if caption is None and title == ():  # a label without a title
        legend = legend._replace(caption=())
    return DataTable(table.grid, legend, warnings)


def _inlines(text: str) -> tuple[Inline, ...]:
    return (Inline(re.sub("\r\n?", "\n", text)),) if text else ()


def without_forbidden(table: DataTable) -> DataTable:
    """Replace the characters that XML cannot hold in a table, with a warning if there are any."""
    places: list[str] = []

    def mended(inlines: Sequence[Inline], place: Region | str) -> tuple[Inline, ...]:
        if any(FORBIDDEN.search(inline.text) for inline in inlines):
            places.append(place if isinstance(place, str) else place.in_words)
        return tuple(
            inline._replace(text=FORBIDDEN.sub(_substitute, inline.text)) for inline in inlines
        )

    def mended_box(box: Box) -> Box:
        nodes = (replace(node, inlines=mended(node.inlines, box.region)) for node in box.content)
        return replace(box, content=tuple(nodes))

    grid, (caption, notes, label) = table.grid, table.legend
    if FORBIDDEN.search(
        "".join([i.text for b in grid.boxes for n in b.content for i in n.inlines])
    ):
        grid = grid.changed(boxes=tuple(map(mended_box, grid.boxes)))
    legend = Legend(
        caption and mended(caption, "the caption"),
        tuple(mended(note, "a note") for note in notes),
        label,
    )
    if not places:
        return table
    text = (
        "characters that no document can hold are shown as \ufffd or a space, first in "
        f"{places[0]}. Remove them from the data."
    )
    return DataTable(grid, legend, (*table.warnings, Notice("forbidden-character", text)))


def _substitute(found: re.Match[str]) -> str:
    return " " if found[0].isspace() else "\ufffd"

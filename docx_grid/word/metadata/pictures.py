"""Scales a table's pictures, and keeps their sizes so that it can be undone."""

from collections.abc import Iterator, Sequence

from docx_grid.word.read.objects import EMU
from docx_grid.word.xml import TBL, Element, number


def scale_pictures(table: Element, limit: float) -> list[list[int]]:
    """Scale a table's pictures down to `limit` points wide, and return their sizes.

    For each that was too wide, these are its new width and height and its old, in EMU.
    """
    found = []
    for inline, (width, height) in _pictures(table):
        if width * EMU > limit:
            size = round(limit / EMU), round(height * limit / EMU / width)
            _resize(inline, (width, height), size)
            found.append([*size, width, height])
    return found


def restore_pictures(table: Element, scaled: Sequence[Sequence[int]]) -> None:
    """Give scaled pictures their old sizes, if they still have those that they were given."""
    waiting = list(scaled)
    for inline, size in _pictures(table) if waiting else ():
        if found := next((sizes for sizes in waiting if tuple(sizes[:2]) == size), None):
            waiting.remove(found)
            _resize(inline, size, (found[2], found[3]))


def _pictures(table: Element) -> Iterator[tuple[Element, tuple[int, int]]]:
    for inline in table.iter("{*}inline"):
        extent = inline.find("{*}extent")
        if extent is not None and next(inline.iterancestors(TBL)) is table:
            yield inline, _size(extent)


def _size(extent: Element) -> tuple[int, int]:
    return int(number(extent.get("cx"))), int(number(extent.get("cy")))


def _resize(inline: Element, old: tuple[int, int], new: tuple[int, int]) -> None:
    """Set the size of a drawing's frame, and of the shape that fills it."""
    for extent in inline.iter("{*}extent", "{*}ext"):
        if _size(extent) == old:
            extent.attrib.update({"cx": str(new[0]), "cy": str(new[1])})

"""Keeps a cell's extra content through merges and splits."""

from docx_grid.word.read.grid import written_across
from docx_grid.word.read.table import Cell
from docx_grid.word.xml import TC, TC_PR, WRAPPERS, Element, W, make, stored_text, unwrapped


def draw_controls_in(cell: Element) -> None:
    """Turn the content controls around one cell into controls around its content.

    They then go wherever that content goes.
    """
    while (holder := cell.getparent()) is not None and holder.tag in WRAPPERS:
        control = holder.getparent() if holder.tag == W + "sdtContent" else holder
        if control is None or list(unwrapped(holder, TC)) != [cell]:
            return
        control.addprevious(cell)
        holder.extend(_content(cell))
        cell.append(control)


def gather_across(first: Cell) -> None:
    """Move the text in the other cells of a legacy hMerge into the first, as it was read."""
    for cell in written_across(first):
        first.element.extend(_content(cell))
        cell.append(make(cell, "p"))


def covered_cells(first: Cell) -> list[Cell]:
    """Return the lower cells of a vertical merge that hold text, which Word keeps but hides."""
    lower = (cell for cell in first.rest or () if cell.row > first.row)
    return [cell for cell in lower if stored_text(cell.element)]


def move_content(source: Element, target: Element) -> None:
    """Move one cell's content into another, in place of that cell's own."""
    for block in _content(target):
        target.remove(block)
    target.extend(_content(source))


def _content(cell: Element) -> list[Element]:
    return [block for block in cell if block.tag != TC_PR]

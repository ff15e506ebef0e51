"""Keeps the columns of a table that is still to be filled in as wide as its author made them."""

from collections.abc import Sequence
from dataclasses import replace

from docx_grid.layout.problem import Problem
from docx_grid.structure.logical import LogicalTable


def with_room_to_write(
    problem: Problem, structure: LogicalTable, widths: Sequence[float]
) -> Problem:
    """Reserve each column's width if most rows are blank, as in a new log of changes."""
    body = structure.rows_of("body")
    blank = [n for n in body if not structure.shown[n] and len(structure.cells[n]) > 1]
    if len(blank) < 2 or len(blank) * 2 <= len(body):
        return problem
    spans = (entry.region.columns for entry in structure.cells[blank[-1]])
    rooms = {(left, right): sum(widths[left:right]) for left, right in spans}
    return replace(problem, rooms={**problem.rooms, **rooms})

"""Turns a nested table into artwork, so that the table around it can be measured."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from docx_grid.content.artwork import Artwork, Stack
from docx_grid.content.table import FormattedTable
from docx_grid.layout.css_auto import distributed, per_column
from docx_grid.layout.min_widths import width_needs
from docx_grid.layout.nested import Table
from docx_grid.layout.problem import Problem
from docx_grid.layout.result import Layout, at_widths
from docx_grid.plan.current_widths import PlacedTable
from docx_grid.plan.measure import measure, scene_of
from docx_grid.plan.result import BETWEEN_TABLES
from docx_grid.plan.source import Container


def as_stated(table: FormattedTable, container: Container, nested: Sequence[Artwork]) -> Artwork:
    """Return the artwork of a nested table at the widths that it states.

    Those may be a share of its cell, or automatic.
    """
    problem = measure(table, container.width, nested)

    def within(room: float) -> Layout:
        return at_widths(problem, PlacedTable(table, problem, Container(room, room)).in_word())

    preferred = table.widths.table
    share = preferred.amount if preferred and preferred.is_share else None
    least = most = within(container.width).width
    if share or not (preferred or table.widths.is_fixed):
        needs = width_needs(problem)
        least = sum(per_column(table.columns, needs.words)) / max(share or 1, 0.2)
        most = sum(per_column(table.columns, needs.lines)) / max(share or 1, 0.2)
        most = max(most, container.width) if share else most
    indent = max(table.position.indent, 0)
    return Table(least + indent, most + indent, within, partial(scene_of, table))


def flexible(table: FormattedTable, problem: Problem) -> Artwork:
    """Return the artwork of a nested table that will be solved for whatever room it gets.

    The automatic layout stands in for the solver, which would take exponential time in the depth.
    """
    needs = width_needs(problem)
    most = per_column(problem.columns, needs.lines)
    least = per_column(problem.columns, needs.words, most)

    def within(room: float) -> Layout:
        return at_widths(problem, distributed(least, most, min(room, sum(most))))

    return Table(sum(least), sum(most), within, partial(scene_of, table))


def as_solved(table: FormattedTable, layout: Layout) -> Artwork:
    """Return the artwork of a nested table whose layout is settled."""
    width = layout.width + max(table.position.indent, 0)
    return Table(width, width, lambda _: layout, partial(scene_of, table))


def parted(
    outer: FormattedTable, tables: Sequence[Artwork], are_styled: Sequence[bool]
) -> list[Artwork]:
    """Return the nested tables' artwork, with the gap that separates a styled one from the next."""
    found = list(tables)
    for pair in (pair for content in outer.contents for pair in pairwise(content)):
        match pair:
            case int(above), int(below) if are_styled[above] or are_styled[below]:
                found[below] = Stack([Artwork(0, BETWEEN_TABLES), tables[below]])
    return found

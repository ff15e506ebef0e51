"""Scales down the pictures that would push a styled table past its margins."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from docx_grid.content.artwork import Artwork
from docx_grid.content.cell import Block
from docx_grid.content.metrics import RunFormat
from docx_grid.content.paragraph import Run
from docx_grid.content.shapes import Picture
from docx_grid.content.table import FormattedTable
from docx_grid.layout.min_widths import width_needs
from docx_grid.layout.problem import Problem, tightest_lines

_SMALLEST = 48  # points; a picture of this width, such as an icon, is never scaled
_READABLE_COLUMN = 90.0  # the width that text keeps beside a scaled picture, if it can use it


def has_wide_pictures(table: FormattedTable) -> bool:
    """Tell whether a table has any picture large enough that it might be scaled down."""
    return any(picture.width > _SMALLEST for picture in _pictures(table))


def picture_limit(
    table: FormattedTable, measure: Callable[[FormattedTable], Problem]
) -> int | None:
    """Return the greatest width that a table's pictures may have, or None if they fit as is."""
    widest = max((picture.width for picture in _pictures(table)), default=0.0)
    if _fits(measure(table), 0.0):
        return None
    limits = range(int(widest), _SMALLEST - 1, -1)
    first = bisect_left(
        limits, True, key=lambda n: _fits(measure(limited(table, n)), _READABLE_COLUMN)
    )
    return limits[first] if first < len(limits) else None


def limited(table: FormattedTable, limit: float) -> FormattedTable:
    """Return the table with its pictures scaled down to at most `limit` wide."""

    def scaled(block: Block) -> Block:
        if not isinstance(block, tuple):
            return block
        return tuple((n, p if isinstance(p, str) else partial(_scaled, p, limit)) for n, p in block)

    return replace(table, contents=[tuple(map(scaled, content)) for content in table.contents])


def _scaled(piece: Callable[[RunFormat], Run], limit: float, format: RunFormat) -> Run:
    run = piece(format)
    if not isinstance(picture := run.artwork, Picture) or picture.width <= limit:
        return run
    return run._replace(
        artwork=Picture(limit, picture.height * limit / picture.width, picture.for_word)
    )


def _pictures(table: FormattedTable) -> Iterator[Artwork]:
    format = RunFormat()
    for block in [block for content in table.contents for block in content]:
        for _, piece in block if isinstance(block, tuple) else ():
            if not isinstance(piece, str) and isinstance(artwork := piece(format).artwork, Picture):
                yield artwork


def _fits(problem: Problem, column: float) -> bool:
    needs = width_needs(problem)
    least = {span: max(need, min(needs.lines[span], column)) for span, need in needs.words.items()}
    return tightest_lines(problem.columns, least)[-1] <= problem.container

"""Decides where a page may break in a table. Word's keep flags hold after later editing too."""

from itertools import pairwise

from docx_grid.grid.lines import runs_of
from docx_grid.grid.region import Span
from docx_grid.layout.result import Layout
from docx_grid.plan.result import RowBreaks
from docx_grid.plan.source import SourceTable
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.cascade import StyleCascade

_TALLEST_UNSPLIT = 250.0  # a taller row that could not split would leave much of a page empty
_TALLEST_KEPT = 120.0  # likewise for a row of the body that would take its neighbour along
_TALLEST_PANEL = 400.0  # and for a panel with headings of its own


def row_breaks(
    source: SourceTable, cascade: StyleCascade, layout: Layout, page: float
) -> list[RowBreaks]:
    """Say where a page may break at each row. `page` is the height that one has for a table."""
    released = _kept_beyond_a_page(source, layout, page) if cascade.style else set()
    kept, may_split = _kept_with_next(source, cascade, layout), cascade.table.split_rows
    is_kept_whole = kept.issuperset(range(len(layout.heights) - 1))
    may_repeat = is_kept_whole or not (cascade.table.repeat_head and _is_stacked(cascade.structure))
    return [
        RowBreaks(
            may_split if height < _TALLEST_UNSPLIT or may_split is None else True,
            keeps_with_next=n in kept,
            may_repeat=may_repeat,
            releases_keep=n in released and n not in kept,
        )
        for n, height in enumerate(layout.heights)
    ]


def _kept_beyond_a_page(source: SourceTable, layout: Layout, page: float) -> set[int]:
    """Find the rows that the author kept together, though they no longer fit on one page.

    They would start a new page to no purpose, and leave their heading on an empty one.
    """
    lines, runs = layout.rows, runs_of(source.kept_rows) if layout.height > page else ()
    return {n for top, end in runs if lines[end] - lines[top] > page for n in range(top, end)}


def _kept_with_next(source: SourceTable, cascade: StyleCascade, layout: Layout) -> set[int]:
    table, last, kept = cascade.table, cascade.grid.rows - 1, set[int]()
    if table.keep_caption and source.text_around.is_caption_below:
        kept.add(last)
    if table.caption_and_notes and source.text_around.notes:
        kept.add(last)
    most = table.keep_together.points(source.em) if table.keep_together else 0.0
    if not most or source.location.parent:
        return kept
    if layout.height <= most:
        return kept | set(range(last))
    return kept | (_in_a_long_table(cascade.structure, layout.heights) - {last})


def _in_a_long_table(structure: LogicalTable, heights: list[float]) -> set[int]:
    """Return the rows of a long table that must stay on a page with the next.

    No page ends with a head, a label or a lone row, nor starts with a lone row or the foot. Nor
    does one end inside a short merged entry, group or panel.
    """
    rows, foot = structure.rows, structure.foot_start
    kept = {*range(structure.head_rows), *range(max(foot - 1, 0), len(rows))}
    kept.update(structure.rows_of("subhead", "group", "summary"))
    kept.update(n for n in structure.rows_of("spacer") if n - 1 in kept or n == 0)
    kept.update(n - 1 for n in structure.rows_of("error", "total") if n)
    body = [n for n in range(structure.head_rows, foot) if rows[n].role in ("body", "summary")]
    for pair in (body[:2], body[-2:]) if len(body) > 1 else ():
        if max(heights[n] for n in pair) < _TALLEST_KEPT:
            kept.update(range(*pair))
    for blocks, tallest in (
        (structure.merged_rows, _TALLEST_KEPT),
        (_groups(structure), _TALLEST_KEPT),
        (_panels(structure), _TALLEST_PANEL),
    ):
        for top, bottom in blocks:
            kept.update(range(top, bottom - 1) if sum(heights[top:bottom]) < tallest else ())
    return kept


def _groups(structure: LogicalTable) -> list[Span]:
    """Return the rows from each group's label to the next, or to the foot."""
    return list(pairwise([*structure.rows_of("group"), structure.foot_start]))


def _is_stacked(structure: LogicalTable) -> bool:
    """Tell whether the top rows are untrue of some later panel. Word can repeat only those."""
    if any(number < structure.head_rows for number in structure.rows_of("group")):
        return True
    return structure.has_later_caption or any(
        _renames_columns(structure, number) for number in structure.rows_of("subhead")
    )


def _renames_columns(structure: LogicalTable, subhead: int) -> bool:
    """Tell whether a row gives single columns other headings than the head does."""
    head = {entry.text for row in structure.shown[: structure.head_rows] for entry in row}
    headings = [e for e in structure.shown[subhead] if structure.content.of(e.region.columns)]
    return any(entry.region.left and entry.text not in head for entry in headings)


def _panels(structure: LogicalTable) -> list[Span]:
    """Return the rows of each panel whose headings differ from the head's.

    On a new page, the repeated head would mislabel those rows.
    """
    rows, runs = structure.shown, runs_of(structure.rows_of("subhead"))
    head = {entry.text for row in rows[: structure.head_rows] for entry in row}
    ends = [*(top for top, _ in runs[1:]), len(rows)]
    return [
        (top, end)
        for (top, bottom), end in zip(runs, ends, strict=False)
        if any(e.region.left and e.text not in head for row in rows[top:bottom] for e in row)
    ]

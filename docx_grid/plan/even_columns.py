"""Gives like columns one width where their headings wrap, if that costs no line."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from docx_grid.grid.region import Span
from docx_grid.layout.result import Layout
from docx_grid.plan.result import Views
from docx_grid.plan.widths import refitted
from docx_grid.structure.logical import LogicalTable
from docx_grid.units import rounded_widths

_TWIP = 0.05


def evened(views: Views, structure: LogicalTable) -> Views:
    """Return the layout with like columns made equally wide, if that costs no line.

    Left alone, the solver gives all spare room to the one heading whose line it can save.
    """
    layout, problem = views.word, views.word.problem
    head = zip(problem.entries[:200], layout.fits, strict=False)
    if problem.conditions or not any(entry.is_heading and fit.lines > 1 for entry, fit in head):
        return views
    choices = (
        _even_widths(layout.widths, columns, structure) for columns in _like_columns(structure)
    )
    found = (_at(layout, widths) for widths in choices if widths)
    return next(filter(None, found), views)


def _at(layout: Layout, widths: list[float]) -> Views | None:
    """Return the table at these widths, or None if it gets taller or wraps a body entry."""
    problem = layout.problem
    for (left, right), aligned in layout.column_sets.items():
        needed = min(aligned.size + problem.margin, sum(layout.widths[left:right]))
        if sum(widths[left:right]) < needed - _TWIP:
            return None
    even = refitted(layout, problem, widths)
    wraps_a_body_entry = any(
        new.lines > old.lines and not (entry.is_heading and entry.wraps)
        for entry, old, new in zip(problem.entries, layout.fits, even.word.fits, strict=True)
    )
    is_worse = even.word.height > layout.height + 0.01 or even.word.splits > layout.splits
    even.word.slack = {}
    return None if is_worse or wraps_a_body_entry else even


def _even_widths(
    widths: Sequence[float], like: Iterable[Span], structure: LogicalTable
) -> list[float] | None:
    """Return the widths with the `like` columns made equal, or None if that cannot be done.

    A figure stays close to its `$`, so there it is the sign's column that changes.
    """
    roles, found = structure.column_roles, list(widths)
    columns = [
        (left - (roles.get(left - 1) == "prefix"), right)
        for left, right in like
        if right == left + 1
    ]
    if len(columns) < 2:
        return None
    share = sum(sum(widths[left:right]) for left, right in columns) / len(columns)
    signs = [left for left, _ in columns if left in roles]
    for left, right in columns:
        found[left] += share - sum(widths[left:right])
    is_room = all(found[n] >= min(widths[sign] for sign in signs) for n in signs)
    return rounded_widths(found) if is_room else None


def _like_columns(structure: LogicalTable) -> Iterator[list[Span]]:
    """Yield the sets of columns that might share one width, the largest first."""
    headings = (entry for n in structure.rows_of("head") for entry in structure.shown[n])
    lengths = Counter({entry.region.columns: len(entry.text) for entry in headings})
    if numeric := sorted(structure.numeric):
        yield numeric
        longest = max(lengths[span] for span in numeric)
        yield [span for span in numeric if lengths[span] * 2 > longest]
        return
    columns = structure.content.entries.items()
    yield [
        span for span, entries in columns if all(len(e.text) * 2 < lengths[span] for e in entries)
    ]

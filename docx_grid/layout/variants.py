"""Makes the problems that the solver tries in order to improve a table's existing widths."""

import math
from collections.abc import Iterator
from dataclasses import replace

from docx_grid.content.text import Text
from docx_grid.layout.min_widths import WidthNeeds
from docx_grid.layout.problem import MeasuredEntry, Problem
from docx_grid.layout.result import Layout


def variants(
    problem: Problem, needs: WidthNeeds, today: Layout, breaks_at_slash: bool
) -> Iterator[Problem]:
    """Yield the ideal problem, and then versions of it that concede more.

    `breaks_at_slash` is whether some word breaks at a slash at today's widths.
    """
    if needs.addresses:  # one that is whole today stays whole
        rooms = {
            entry.region: today.room(entry) if entry.artwork.has_address() else math.inf
            for entry in problem.entries
        }
        problem = replace(problem, whole_above=rooms)
    yield problem
    if breaks_at_slash:
        yield replace(problem, whole_above={e.region: today.room(e) for e in problem.entries})
    if problem.entry_index.is_disputed:
        entries = list(map(_marked_up, problem.entries))
        if entries != problem.entries:  # what is best for the accepted text may squeeze deletions
            yield replace(problem, entries=entries, _entry_index=[])


def _marked_up(entry: MeasuredEntry) -> MeasuredEntry:
    shown = entry.artwork.marked_up if isinstance(entry.artwork, Text) else None
    return replace(entry, artwork=shown) if shown else entry

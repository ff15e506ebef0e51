"""Reserves width for entries that have no content: empty columns, and blanks to fill in."""

from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from docx_grid.content.text import Text
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.min_widths import joined, width_needs
from docx_grid.layout.problem import MeasuredEntry, Problem, raise_need, tightest_lines

_FOR_ONE_LINE = 1.45  # times its own width that a table takes, if its title then does not wrap
_SLIVER = 8.0  # a grid column this narrow only records that two rows' edges nearly meet


def with_rooms(
    problem: Problem,
    widths: Sequence[float],
    head_rows: int = 1,
    is_restyled: bool = False,
    spacer_rows: Container[int] = (),
) -> Problem:
    """Return the problem, with empty columns and blanks keeping the room they have at `widths`.

    Nobody writes in `spacer_rows`, so their blanks keep none.
    """
    lines = list(accumulate(widths, initial=0.0))
    head = head_rows if problem.rows > head_rows else 0
    entry_index, entries = problem.entry_index, problem.entries
    blanks = {index for index in entry_index.roomy if entries[index].artwork.is_blank}
    used = {span for span, column in entry_index.columns.items() if not blanks.issuperset(column)}
    to_fill = {index for index in blanks if entries[index].region.top not in spacer_rows}
    spans = {entries[index].region.span(Axis.COLUMNS) for index in to_fill}
    empty = _empty_columns(problem, blanks, head, is_restyled) & spans
    rooms = {(left, right): lines[right] - lines[left] for left, right in empty}
    for index in entry_index.roomy:
        if entries[index].artwork.keeps_room or _follows_label(entries, index):
            left, right = entries[index].region.span(Axis.COLUMNS)
            rooms[left, right] = lines[right] - lines[left]
    for entry in entries if problem.exact_rows else ():
        top, left, _, right = entry.region
        if top in problem.exact_rows:  # a line more would be cut off
            needed = entry.artwork.width + entry.bearoff.left + entry.bearoff.right + problem.margin
            raise_need(rooms, (left, right), min(lines[right] - lines[left], needed))
    covered = {n for span in used for n in range(*span)}
    idle = [n for n, span in enumerate(pairwise(range(problem.columns + 1))) if span not in used]
    return replace(
        problem,
        rooms={span: room for span, room in rooms.items() if room},
        column_floors={n: min(widths[n], _SLIVER) for n in idle},
        spacers={n: widths[n] for n in idle if used and (n not in covered or widths[n] < _SLIVER)},
    )


def with_yielding_spacers(problem: Problem) -> Problem:
    """Return the problem, with wide empty columns free to give up room as other blanks do.

    It is for when words would otherwise split.
    """
    spacers = problem.spacers.items()
    kept = {n: w for n, w in spacers if w <= _SLIVER or (n, n + 1) not in problem.rooms}
    return replace(problem, spacers=kept)


def unstretched(problem: Problem) -> Problem:
    """Return the problem with a container so narrow that a long note across the table wraps.

    Otherwise the note would pull the columns apart.
    """
    demands, whole = width_needs(problem), (0, problem.columns)
    if problem.conditions or problem.columns < 2 or whole not in demands.lines:
        return problem
    others = joined({**demands.lines, whole: demands.words[whole]}, demands.rooms)
    natural = tightest_lines(problem.columns, others)[-1]
    if demands.lines[whole] <= natural * _FOR_ONE_LINE:
        return problem
    widest = max(natural * 1.2, problem.container / 2)
    return replace(problem, container=min(problem.container, widest))


def _empty_columns(problem: Problem, blanks: set[int], head: int, is_restyled: bool) -> set[Span]:
    """Return the columns that have blanks, and no content, below the head."""
    entries, columns = problem.entries, problem.entry_index.columns
    filled = [
        span
        for span, column in columns.items()
        if any(index not in blanks and entries[index].region.top >= head for index in column)
    ]
    blank = {entries[n].region.span(Axis.COLUMNS) for n in blanks if entries[n].region.top >= head}
    empty = {s for s in blank if not any(s[0] <= f[0] and f[1] <= s[1] for f in filled)}
    headings = (entries[n] for span in empty for n in columns[span] if is_restyled)
    return empty - {entry.region.span(Axis.COLUMNS) for entry in headings if _heads_ticks(entry)}


def _follows_label(entries: Sequence[MeasuredEntry], index: int) -> bool:
    """Tell whether an entry is the blank after a label such as "Name:"."""
    entry, before = entries[index], entries[index - 1]
    if entry.artwork.width > 40 or not index or not isinstance(before.artwork, Text):
        return False
    is_label = before.artwork.segments[-1].text.rstrip().endswith((":", "："))
    return is_label and before.region.top == entry.region.top and entry.artwork.is_blank


def _heads_ticks(entry: MeasuredEntry) -> bool:
    """Tell whether a heading is as short as "L1" or "Yes", so that little is written under it."""
    text = entry.artwork.text.strip() if isinstance(entry.artwork, Text) else ""
    return text.isascii() and 0 < len(text) <= 3

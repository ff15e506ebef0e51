"""The room that entries keep whatever their content: empty columns, and blanks to fill in."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from docx_grid.content.text import Text
from docx_grid.grid.region import Span
from docx_grid.layout.problem import Entry, Problem

_SLIVER = 8.0  # a grid column this narrow only records that two rows' edges nearly meet


def with_rooms(
    problem: Problem, widths: Sequence[float], head_rows: int = 1, is_restyled: bool = False
) -> Problem:
    """The problem, with what has room at `widths` keeping it."""
    lines = list(accumulate(widths, initial=0.0))
    head = head_rows if problem.rows > head_rows else 0
    headed: set[Span] = set()
    filled: set[Span] = set()
    blank: set[Span] = set()
    for entry in problem.entries:
        if (span := (entry.region[1], entry.region[3])) not in filled:
            is_head = entry.region.top < head
            if not entry.artwork.is_blank:
                (headed if is_head else filled).add(span)
            elif not is_head:
                blank.add(span)
    empty = {s for s in blank if not any(s[0] <= f[0] and f[1] <= s[1] for f in filled)}
    entries = list(problem.entries)
    if is_restyled:
        empty -= {e.region[1::2] for e in entries if e.region.top < head and _heads_ticks(e)}
    for index, entry in enumerate(entries):
        top, left, _, right = entry.region
        if (left, right) in empty or entry.artwork.keeps_room or _follows_label(entries, index):
            entries[index] = replace(entry, room=lines[right] - lines[left])
        elif top in problem.exact_rows:  # a line more would be cut off
            needed = entry.artwork.width + entry.bearoff.left + entry.bearoff.right + problem.margin
            entries[index] = replace(entry, room=min(lines[right] - lines[left], needed))
    used = filled | headed
    covered = {n for span in used for n in range(*span)}
    idle = [n for n, span in enumerate(pairwise(range(problem.columns + 1))) if span not in used]
    return replace(
        problem,
        entries=entries,
        column_floors={n: min(widths[n], _SLIVER) for n in idle},
        spacers={n: widths[n] for n in idle if used and (n not in covered or widths[n] < _SLIVER)},
    )


def _follows_label(entries: Sequence[Entry], index: int) -> bool:
    """Whether this is the blank after "Name:"."""
    entry, before = entries[index], entries[index - 1]
    if entry.artwork.width > 40 or not index or not isinstance(before.artwork, Text):
        return False
    is_label = before.artwork.strands[-1].text.rstrip().endswith((":", "："))
    return is_label and before.region.top == entry.region.top and entry.artwork.is_blank


def _heads_ticks(entry: Entry) -> bool:
    """Under a heading such as "L1" or "Yes", nobody is going to write at length."""
    text = entry.artwork.text.strip() if isinstance(entry.artwork, Text) else ""
    return text.isascii() and 0 < len(text) <= 3

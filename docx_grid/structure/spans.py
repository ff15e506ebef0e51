"""Finds the entries that stand for several columns or rows.

Such are a heading that was never merged over its subheadings, and a figure beside a group's rows.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from docx_grid.grid.region import Region
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence


def widen_headings(evidence: Evidence, head: Sequence[int]) -> None:
    """Widen each heading over the empty cells after it, if its subheadings recur under another.

    Lower rows come first, so that the spans found there count as subheadings.
    """
    for number, below in reversed(list(pairwise(head))):
        headings = [entry for entry in evidence.rows[number] if entry.region.bottom == below]
        if _stand_in_the_middle(evidence, headings, below):
            continue
        under = [_subheadings(evidence, heading) for heading in headings]
        texts = [[entry.text for entry in entries] for entries in under]
        for place, heading in enumerate(headings):
            others = texts[:place] + texts[place + 1 :]
            count = _spanned(texts[place], others, is_last=place == len(headings) - 1)
            # Failing that, it is still as wide as the one entry that it stands on.
            ends = (entry.region.right for entry in under[place][: count or 1])
            heading.region = heading.region._replace(right=max([heading.region.right, *ends]))


def _stand_in_the_middle(evidence: Evidence, headings: Sequence[Entry], below: int) -> bool:
    """Tell whether headings were typed over the middle of their columns, and not over the first.

    The same subheading then stands before each of them, under an empty cell.
    """
    if len(headings) < 2:
        return False
    blank = {e.region.right for e in evidence.cells[headings[0].region.top] if e.kind == "empty"}
    before = {e.region.right: e.text for e in evidence.rows[below] if e.region.right in blank}
    texts = {before.get(heading.region.left) for heading in headings}
    return len(texts) == 1 and None not in texts


def _subheadings(evidence: Evidence, heading: Entry) -> list[Entry]:
    """Return the unbroken run of entries under a heading, and under the empty cells after it."""
    top, left, bottom, right = heading.region
    ends = [right]
    for entry in evidence.cells[top]:
        if entry.region.left == ends[-1] and entry.kind == "empty" and entry.region[2] == bottom:
            ends.append(entry.region.right)
    found = []
    for entry in evidence.rows[bottom]:
        if entry.region.left == left and (entry.region.right < right or entry.region.right in ends):
            found.append(entry)
            left = entry.region.right
    return found


def _spanned(own: Sequence[str], others: Sequence[Sequence[str]], is_last: bool) -> int:
    """Count the subheadings that a heading spans. After the last may come such as "P value"."""
    like = [other for other in others if len({*own} & {*other}) > 1]
    if not like or not any(own[0] in other for other in like):
        return 0
    known = {text for other in like for text in other}
    return len(list(takewhile(known.__contains__, own))) if is_last else len(own)


def shared_figures(evidence: Evidence, roles: Sequence[str], stub_end: int) -> Iterator[Region]:
    """Find the figures that are merged down beside several rows with entries of their own."""
    for number, row in enumerate(evidence.rows):
        if roles[number] != "body" or evidence.reach[number + 1] <= number + 1:
            continue
        for entry in row:
            top, left, bottom, _ = entry.region
            is_beside_rows = (
                sum(roles[n] == "body" and bool(evidence.rows[n]) for n in range(top, bottom)) > 1
            )
            has_own = any(o.region.bottom < bottom and o.region.left < left for o in row)
            if entry.is_amount and left >= stub_end and is_beside_rows and has_own:
                yield entry.region

"""Records the close calls that were made in reading a table's structure."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple


class Doubt(NamedTuple):
    """A choice between two readings of a table or its rows that nearly went the other way.

    Stating either one ends the doubt.
    """

    rows: range | None  # None for a doubt whether the table is data or layout
    chosen: str  # a role; or "data" or "layout"
    other: str  # the runner-up
    reason: str  # what speaks for the runner-up, as a clause: "it is bold, as the head is"


def unsettled(
    doubts: Iterable[Doubt], roles: Sequence[str], stated: Collection[int], is_head_stated: bool
) -> list[Doubt]:
    """Keep the doubts about rows that nothing stated, and no later finding, has ended.

    `stated` are the rows whose roles are stated. The doubts come back in the order of their rows.
    """
    found: dict[tuple[int, int], Doubt] = {}
    for doubt in doubts:
        rows = [n for n in doubt.rows or () if n not in stated and roles[n] == doubt.chosen]
        if rows and not (is_head_stated and "head" in (doubt.chosen, doubt.other)):
            span = rows[0], rows[-1] + 1
            found.setdefault(span, doubt._replace(rows=range(*span)))
    return [found[span] for span in sorted(found)]

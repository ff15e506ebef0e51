"""The close calls that were made in reading a table."""

from typing import NamedTuple


class Doubt(NamedTuple):
    """A reading that nearly went the other way. Stating either one ends the doubt."""

    rows: range | None  # None for a doubt whether the table is data or layout
    chosen: str  # a role; or "data" or "layout"
    other: str  # the runner-up
    reason: str  # what speaks for the runner-up, as a clause: "it is bold, as the head is"

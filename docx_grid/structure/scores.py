"""Weighs the clues for and against a row's role, and tells when the call is close.

Weights are set by hand in a few named steps, and checked with `benchmarks.structure`.
"""

from collections.abc import Iterable
from typing import NamedTuple

from docx_grid.structure.doubts import Doubt

SLIGHT, FAIR, STRONG, PLAIN, CERTAIN = 1, 2, 3, 5, 20
_CLOSE = 1  # a score from 0 up to this would change sides with one slight clue


class Clue(NamedTuple):
    """One fact about a row. A positive weight speaks for a role, and a negative one against."""

    weight: int
    reason: str  # as a clause: "it is bold"


class Score:
    """The sum of the clues to one role. On a tie the row keeps its plainer reading."""

    def __init__(self, clues: Iterable[Clue] = ()) -> None:
        self._clues = list(clues)

    def add(self, weight: int, reason: str, holds: object = True) -> None:
        """Count a clue, if it holds."""
        if holds:
            self._clues.append(Clue(weight, reason))

    @property
    def margin(self) -> int:
        """Return the sum of the clues' weights, which is positive if they favour the role."""
        return sum(clue.weight for clue in self._clues)

    @property
    def wins(self) -> bool:
        """Tell whether the clues for the role outweigh those against it."""
        return self.margin > 0

    @property
    def reason(self) -> str:
        """Return the reason of the weightiest clue for the role; of equals, the first."""
        return max(self._clues, key=lambda clue: clue.weight).reason

    def doubts(
        self, number: int, role: str, otherwise: str = "body", close: int = _CLOSE
    ) -> list[Doubt]:
        """Return a doubt about a row, if clues speak for both readings and nearly cancel.

        `close` is the margin up to which they do. A clue of no weight counts as one against.
        """
        weights = [clue.weight for clue in self._clues]
        if not (1 - close <= self.margin <= close and weights and min(weights) <= 0 < max(weights)):
            return []
        rows = range(number, number + 1)
        if self.wins:
            return [Doubt(rows, role, otherwise, min(self._clues, key=lambda c: c.weight).reason)]
        return [Doubt(rows, otherwise, role, self.reason)]

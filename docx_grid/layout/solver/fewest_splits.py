"""Lists the column widths that split the fewest words, so that the shortest can be chosen."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from itertools import islice
from operator import itemgetter

from docx_grid.content.artwork import Step
from docx_grid.grid.region import Span
from docx_grid.layout.problem import Needs
from docx_grid.layout.solver.bands import Band, Stair
from docx_grid.layout.solver.knapsack import Knapsack
from docx_grid.layout.solver.optimize import WidthSpace
from docx_grid.units import EPSILON

# The search stops after looking at this many staircases. Counted, so as to stay deterministic.
_EFFORT = 40_000
_PROGRAM_EFFORT = 500  # what solving a linear program counts as
_MOST_CHOICES = 200
Splits = Mapping[Span, Sequence[Step]]  # staircases whose heights are numbers of split words


def fewest_splits(
    space: WidthSpace, stairs: Splits, smallest: Needs, most: int = _MOST_CHOICES
) -> list[Needs]:
    """List some ways, and at `most` so many, for the columns to split the fewest words."""
    if not space.conditions and all(end - start == 1 for start, end in smallest):
        others = sum(width for span, width in smallest.items() if span not in stairs)
        if (knapsack := Knapsack(stairs, space.limit - others)).is_solved:
            return [smallest | choice for choice in islice(knapsack.choices(), most)]
    # Local search gives one way. Branch and bound then finds its equals, or better ones.
    bands = {Band((0.0,), (Stair(span, (0, 1), tuple(s)),)): 1.0 for span, s in stairs.items()}
    _, first = space.shortest([smallest], bands)
    search = _Enumeration(space, stairs, first)
    search.extend(smallest, [span for span, steps in stairs.items() if steps[1:]], 0)
    return search.choices[:most]


def splits_at(stairs: Splits, needs: Needs) -> int:
    """Count the words that split where the columns have just what they need."""
    return round(sum(_within(steps, needs[span])[-1].height for span, steps in stairs.items()))


def _within(steps: Sequence[Step], width: float) -> Sequence[Step]:
    return steps[: max(bisect_right(steps, width + 2 * EPSILON, key=itemgetter(0)), 1)]


class _Enumeration:
    def __init__(self, space: WidthSpace, stairs: Splits, first: Needs) -> None:
        self._space, self._stairs, self._effort = space, stairs, _EFFORT
        self._fewest: float = splits_at(stairs, first)
        self.choices = [first]

    def extend(self, needs: Needs, spans: list[Span], splits: float) -> None:
        """Try each step of the first of `spans`. Those already settled have `splits`."""
        if not spans:
            self._add(needs, splits)
            return
        self._effort -= len(needs)
        ceilings = self._space.ceilings(needs)
        span, *rest = spans
        bound = splits + sum(
            _within(self._stairs[later], ceilings[later])[-1].height for later in rest
        )
        for width, more, _ in reversed(_within(self._stairs[span], ceilings[span])):
            if bound + more > self._fewest or self._effort <= 0:
                break
            self.extend(needs | {span: width}, rest, splits + more)

    def _add(self, needs: Needs, splits: float) -> None:
        self._effort -= _PROGRAM_EFFORT if self._space.conditions else len(needs)
        if not self._space.allows(needs):
            return
        if splits < self._fewest:
            self._fewest, self.choices = splits, []
        is_new = not self.choices or any(abs(needs[s] - self.choices[0][s]) > 0.001 for s in needs)
        if is_new and len(self.choices) < _MOST_CHOICES:
            self.choices.append(needs)

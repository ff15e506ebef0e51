"""Measures and draws a table inside an entry: the Table artwork class."""

from collections.abc import Callable
from functools import cache

from docx_grid.content.artwork import UNNOTICED, Artwork, Canvas, Fit, Step
from docx_grid.layout.result import Layout
from docx_grid.units import EPSILON

_SAMPLES = 6  # widths at which a table that follows its container is tried


class Table(Artwork):
    """The artwork of a nested table.

    `within` lays the table out in a container of some width; `drawing` is what draws that.
    """

    __slots__ = ("_drawing", "_within")

    def __init__(
        self,
        least: float,
        most: float,
        within: Callable[[float], Layout],
        drawing: Callable[[Layout], object],
    ) -> None:
        self._within = cache(within)
        self._drawing = drawing
        super().__init__(max(least, most), self._within(max(least, most)).height)
        self.least = least

    def fit(self, width: float, lenient: bool = False) -> Fit:
        layout = self._within(min(max(width, self.least), self.width))
        return Fit(layout.height, layout.lines, int(width < self.least - UNNOTICED))

    def staircase(self, narrowest: float, widest: float) -> list[Step]:
        stride = max(min(widest, self.width) - narrowest, 0) / _SAMPLES
        steps: list[Step] = []
        for width in (narrowest + stride * n for n in range(_SAMPLES + 1)):
            height, lines, _ = self.fit(width)
            if not steps or height < steps[-1].height - EPSILON:
                steps.append(Step(width, height, lines))
        return steps

    def draw(self, canvas: Canvas, x: float, y: float, width: float) -> None:
        canvas.table(x, y, self._drawing(self._within(width)))

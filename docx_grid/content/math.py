"""Measures and draws equations: the Math artwork class.

The size is an estimate: Word's equation setter is not reproduced.
"""

from dataclasses import replace
from typing import NamedTuple

from docx_grid.content.artwork import Artwork, Canvas
from docx_grid.content.metrics import RunFormat

_OPERATORS = frozenset("=+−-<>≤≥≠≈×·±→∈")
_SCRIPT = 0.73
_AXIS = 0.28  # ems from the baseline up to a fraction's bar


class Formula(NamedTuple):
    """A node of an equation's tree, such as a fraction, a root or a piece of text."""

    kind: str  # text, row, fraction, scripts (base, lower, upper), root, or stack
    parts: tuple["Formula", ...] = ()
    text: str = ""


NOTHING = Formula("row")


class Math(Artwork):
    """The artwork of an equation, laid out roughly to estimate its size."""

    __slots__ = ("_bars", "_format", "_placed", "formula")

    def __init__(self, formula: Formula, format: RunFormat) -> None:
        super().__init__(0.0, 0.0)
        self.formula = formula
        self._format = format
        self._placed: list[tuple[float, float, Math]] = []  # from the left, and below the baseline
        self._bars: list[tuple[float, float, float]] = []  # left, drop, length
        getattr(self, f"_set_{formula.kind}")(*formula.parts)
        self.least = self.width

    def draw(self, canvas: Canvas, x: float, y: float, width: float) -> None:
        baseline = y + self.height
        if self.formula.text:
            canvas.text(x, baseline, self.width, self._spaced(), self._format)
        for left, drop, part in self._placed:
            part.draw(canvas, x + left, baseline + drop - part.height, part.width)
        for left, drop, length in self._bars:
            canvas.rectangle(x + left, baseline + drop, length, 0.5, self._format.color)

    def _spaced(self) -> str:
        return "".join(f" {c} " if c in _OPERATORS else c for c in self.formula.text)

    def _part(self, formula: Formula, scale: float = 1.0) -> "Math":
        if scale == 1:
            return Math(formula, self._format)
        return Math(formula, replace(self._format, size=max(self._format.size * scale, 4)))

    def _place(self, left: float, drop: float, part: "Math") -> None:
        self._placed.append((left, drop, part))
        self.width = max(self.width, left + part.width)
        self.height = max(self.height, part.height - drop)
        self.depth = max(self.depth, part.depth + drop)

    def _set_text(self) -> None:
        self.width = self._format.ruler.width(self._spaced()) * 1.1  # math italics are wide
        self.height, self.depth = self._format.ruler.line

    def _set_row(self, *parts: Formula) -> None:
        for part in parts:
            self._place(self.width, 0, self._part(part))

    def _set_fraction(self, over: Formula, under: Formula) -> None:
        top, bottom = self._part(over, 0.85), self._part(under, 0.85)
        length, bar = max(top.width, bottom.width) + 2, -_AXIS * self._format.size
        self._place((length - top.width) / 2, bar - top.depth, top)
        self._place((length - bottom.width) / 2, bar + bottom.height, bottom)
        self._bars.append((0, bar, length))
        self.width = length

    def _set_scripts(self, base: Formula, lower: Formula, upper: Formula) -> None:
        self._place(0, 0, self._part(base))
        left, size = self.width, self._format.size
        self._place(left, 0.15 * size if lower != NOTHING else 0, self._part(lower, _SCRIPT))
        self._place(left, -0.35 * size, self._part(upper, _SCRIPT))

    def _set_root(self, body: Formula) -> None:
        self._place(0, 0, self._part(Formula("text", text="√")))
        left, part = self.width, self._part(body)
        self._place(left, 0, part)
        self._bars.append((left, -part.height, part.width))

    def _set_stack(self, *rows: Formula) -> None:
        parts = [self._part(row) for row in rows]
        top = -sum(p.height + p.depth for p in parts) / 2 - _AXIS * self._format.size
        for part in parts:
            self._place(0, top + part.height, part)
            top += part.height + part.depth

"""Measures short plain text quickly: its width at once, and its words only when asked."""

from typing import TYPE_CHECKING

from docx_grid.content.breaking import has_address
from docx_grid.content.paragraph import Paragraph, Run
from docx_grid.content.text import Text


def is_short(text: str) -> bool:
    """Tell whether text is a few printable ASCII characters, with no blank to fill in."""
    is_plain = 0 < len(text) <= 30 and text.isascii() and text.isprintable() and text[-1] != " "
    return is_plain and "____" not in text and "....." not in text


class ShortText(Text):
    """A short line of plain text that is quick to measure, and finds its words only when asked.

    It is as tall as `model`, a line in the same formatting.
    """

    __slots__ = ("_model", "_ruler", "_start", "characters")

    def __init__(self, text: str, model: Text) -> None:
        line = model.segments[0]
        self.characters, self._model, self._ruler = text, model, line.runs[0].format.ruler
        self._start = line.setting.left + line.setting.first
        self.keeps_room = self.is_blank = self.is_disputed = False
        self.marked_up = None
        self.height, self.depth, self._whole = model.height, model.depth, model._whole
        self.width = self.reach(len(text)) + line.setting.right
        if " " not in text and "-" not in text:
            self.least = self.width

    @property
    def overhang(self) -> float:
        return self._model.overhang

    def has_address(self) -> bool:
        return has_address(self.characters)

    def reach(self, count: int) -> float:
        """Return how far from the left edge the first `count` characters end."""
        return self._start + sum(map(self._ruler.__getitem__, self.characters[:count]))

    if not TYPE_CHECKING:  # or a type checker would accept every name

        def __getattr__(self, name: str) -> object:
            if name not in ("segments", "least", "_gaps", "_spacing"):
                raise AttributeError(name)
            segment, width = self._model.segments[0], self.width
            run = Run(self.characters, segment.runs[0].format)
            self._measure([Paragraph([run], segment.setting)])
            self.width = width
            return getattr(self, name)

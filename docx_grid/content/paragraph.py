"""Describes a paragraph with its formatting resolved, whichever file format it came from."""

from typing import NamedTuple

from docx_grid.content.artwork import Artwork
from docx_grid.content.metrics import RunFormat

OBJECT = "\ufffc"  # stands in the text for a picture or an equation
SOFT_HYPHEN = "\u200b"  # measured as a plain chance to break; the hyphen fits in the bearoff


class Run(NamedTuple):
    """A stretch of text in one format, or an inline object."""

    text: str
    format: RunFormat
    artwork: Artwork | None = None  # with OBJECT as the text


class Tab(NamedTuple):
    """A tab stop of a paragraph."""

    position: float
    kind: str = "left"  # or center, right, decimal
    leader: str = ""


class ParagraphFormat(NamedTuple):
    """The resolved formatting of a paragraph: alignment, indents, spacing and tab stops."""

    mark: RunFormat  # of the paragraph mark, which gives an empty line its height
    align: str = "left"
    left: float = 0.0
    right: float = 0.0
    first: float = 0.0  # added to `left` on the first line; negative for a hanging indent
    before: float = 0.0
    after: float = 0.0
    line: float = 1.0
    line_rule: str = "auto"  # `line` is a multiple; or, in points, "exact" or "atLeast"
    pitch: float = 0.0  # lines take whole multiples of the document grid
    tabs: tuple[Tab, ...] = ()
    default_tab: float = 36.0
    squeezes: bool = False  # when justified, its spaces may shrink, as they do since Word 2013
    style: str = ""  # empty for the document's default style
    is_contextual: bool = False  # no space next to paragraphs of the same style
    borders: float = 0.0  # the height that its borders add
    underrule: tuple[float, str] | None = None  # weight and colour of its bottom border

    def line_height(self, ascent: float, descent: float, text_height: float) -> float:
        """Return the height of a line under the paragraph's line spacing.

        A multiple scales the height of the text, not that of a picture in the line.
        """
        if self.line_rule == "exact":
            return self.line
        natural = ascent + descent
        if self.pitch:
            natural, text_height = -(-natural // self.pitch) * self.pitch, self.pitch
        if self.line_rule == "atLeast":
            return max(natural, self.line)
        return natural + (self.line - 1) * text_height

    def baseline(self, ascent: float, descent: float) -> float:
        """Return the distance from the top of a line to its baseline."""
        if self.line_rule == "exact":
            return self.line * 0.8
        if self.line_rule == "atLeast":
            return max(ascent, self.line - descent)
        return ascent * min(self.line, 1)


class Paragraph(NamedTuple):
    """A paragraph's runs and its formatting."""

    runs: list[Run]
    setting: ParagraphFormat

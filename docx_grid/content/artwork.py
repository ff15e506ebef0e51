"""Defines `Artwork`, the interface by which every kind of content measures and draws itself."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from docx_grid.units import EPSILON

if TYPE_CHECKING:
    from docx_grid.content.metrics import RunFormat

UNNOTICED = 0.5  # points by which an object may stand into its bearoff


class Fit(NamedTuple):
    """The height, number of lines and number of split words of an artwork at one width."""

    height: float
    lines: int = 1
    splits: int = 0  # words split, or objects cut off


class Step(NamedTuple):
    """The least width at which an artwork has a given height: one step of its staircase."""

    width: float
    height: float
    lines: int


class Breaks(NamedTuple):
    """The kinds of line break that do not count as splitting a word. By default there are none."""

    addresses: bool = False  # long addresses, paths and identifiers may
    narrowly: bool = False  # and so may the parts between their slashes
    # The room that the entry has today. What is wider may break at a slash, and the rest may not.
    above: float | None = None


WHOLE = Breaks()


class Canvas(Protocol):
    """The surface that an `Artwork` draws on. Positions are in points, from the top left.

    `rectangle` and `picture` are public. The other methods are internal.
    """

    def rectangle(self, x: float, y: float, width: float, height: float, color: str) -> None:
        """Fill a rectangle whose top left corner is at `x, y` with a color, such as "#24405c"."""

    def text(self, x: float, baseline: float, width: float, text: str, font: "RunFormat") -> None:
        """Draw a run of text on a baseline, fitted to `width`."""

    def picture(self, x: float, y: float, width: float, height: float, data: bytes) -> None:
        """Draw the bytes of a PNG, JPEG, GIF or BMP file, stretched to fill a rectangle."""

    def table(self, x: float, y: float, layout: Any) -> None:
        """Draw a nested table with its top left corner at `x, y`."""

    def turned(self, x: float, y: float, degrees: int) -> AbstractContextManager[None]:
        """Move the origin to `x, y` and rotate what is drawn, for the length of a block."""


class Artwork:
    """A piece of a cell's content that measures and draws itself.

    For a class of your own, pass its size to `__init__` and override `draw` and `for_word`. The
    other members are internal: content whose height depends on its width overrides them.

    Args:
        width: Its width in points, with nothing wrapped.
        height: The points that lie above the baseline, as in TeX.
        depth: The points that lie below the baseline.
    """

    __slots__ = ("depth", "height", "least", "width")

    is_blank = False  # nothing to see
    keeps_room = False  # to be filled in or otherwise tied to its present width
    is_disputed = False  # it wraps otherwise in LibreOffice than in Word, though nothing splits

    def __init__(self, width: float, height: float, depth: float = 0.0) -> None:
        self.width = width  # with nothing wrapped
        self.least = width  # with nothing split
        self.height = height
        self.depth = depth

    def draw(self, canvas: Canvas, x: float, y: float, width: float) -> None:
        """Draw on a `Canvas`, with the top left corner at `x, y`, in a space `width` wide."""

    def for_word(self) -> str | bytes:
        """Return what stands for this artwork in a .docx: text, or the bytes of a picture file."""
        return ""

    def fit(self, width: float, lenient: bool = False) -> Fit:
        """Return the height, lines and split words that the content has at a width in Word.

        With `lenient` they are those in LibreOffice, which breaks an overlong path at its slashes,
        squeezes no spaces, and shows deletions.
        """
        return Fit(self.height + self.depth, 1, int(width < self.width - UNNOTICED))

    def staircase(self, narrowest: float, widest: float) -> list[Step]:
        """Return the least width for each height that the content takes between two widths.

        The steps come narrowest first, and the first starts at `narrowest`.
        """
        return [Step(narrowest, self.height + self.depth, 1)]

    def words(self, breaks: Breaks = WHOLE) -> list[float]:
        """Return the width that each unbreakable piece needs."""
        return [self.least]

    def has_address(self) -> bool:
        """Tell whether the content has a long address, path or identifier that may be broken."""
        return False

    def smallest(self) -> float:
        """Return the width below which something is cut off, even with every word split."""
        return self.least

    def ink(self, width: float) -> float:
        """Return how far to the right anything is drawn, in a space `width` wide."""
        return self.width


class Stack(Artwork):
    """Several artworks set one below another, such as text around a nested table."""

    __slots__ = ("is_blank", "is_disputed", "keeps_room", "parts")

    def __init__(self, parts: Sequence[Artwork]) -> None:
        whole = sum(part.height + part.depth for part in parts)
        super().__init__(max(p.width for p in parts), parts[0].height, whole - parts[0].height)
        self.parts = parts
        self.least = max(part.least for part in parts)
        self.is_blank = all(part.is_blank for part in parts)
        self.is_disputed = any(part.is_disputed for part in parts)
        self.keeps_room = any(part.keeps_room for part in parts)

    def draw(self, canvas: Canvas, x: float, y: float, width: float) -> None:
        for part in self.parts:
            part.draw(canvas, x, y, width)
            y += part.fit(width).height

    def fit(self, width: float, lenient: bool = False) -> Fit:
        heights, lines, splits = zip(*(p.fit(width, lenient) for p in self.parts), strict=True)
        return Fit(sum(heights), sum(lines), sum(splits))

    def staircase(self, narrowest: float, widest: float) -> list[Step]:
        return added([part.staircase(narrowest, widest) for part in self.parts])

    def words(self, breaks: Breaks = WHOLE) -> list[float]:
        return [word for part in self.parts for word in part.words(breaks)]

    def has_address(self) -> bool:
        return any(part.has_address() for part in self.parts)

    def smallest(self) -> float:
        return max(part.smallest() for part in self.parts)

    def ink(self, width: float) -> float:
        return max(part.ink(width) for part in self.parts)


def stacked(parts: Sequence[Artwork]) -> Artwork:
    """Return one artwork that sets the parts one below another."""
    return parts[0] if len(parts) == 1 else Stack(parts)


def added(staircases: Sequence[list[Step]], extra: float = 0.0) -> list[Step]:
    """Add up the staircases of stacked artworks, which must all start at the same width."""
    height = extra + sum(steps[0].height for steps in staircases)
    lines = sum(steps[0].lines for steps in staircases)
    drops = sorted(
        (after.width, before.height - after.height, before.lines - after.lines)
        for steps in staircases
        for before, after in pairwise(steps)
    )
    total = [Step(staircases[0][0].width, height, lines)]
    for width, lower, fewer in drops:
        height, lines = height - lower, lines - fewer
        if width - total[-1].width < EPSILON:
            total.pop()
        total.append(Step(width, height, lines))
    return total

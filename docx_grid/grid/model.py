"""The model of a table's grid and content, which Word and XML are both read into.

Everything is immutable, so an edit makes a new grid and undo is a list of old ones. Each piece
keeps a `source`, a handle on the element it came from, which only its own format looks into.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from docx_grid import limits
from docx_grid.errors import GridError
from docx_grid.grid.fields import Field
from docx_grid.grid.region import Axis, Region
from docx_grid.grid.tiles import Tiles

Attributes = Mapping[str, Any]
NO_ATTRIBUTES: Attributes = {}
DIRECT = "direct"  # the source of rules and backgrounds that are a Word table's direct formatting
NOTES = ("footnote", "endnote", "comment")  # the kinds of inset that hold paragraphs


class Inset(NamedTuple):
    """A picture, object, equation, symbol, ruby, bookmark, note or comment in a line of text.

    It carries its own content, where a numbered reference would point into a source document.
    """

    kind: str
    attributes: Mapping[str, str]
    text: str = ""  # an equation's TeX, or the base of a ruby
    content: "tuple[Node, ...]" = ()  # the paragraphs of a note or comment
    office_math: bytes = b""  # an equation that light TeX cannot say
    made: Any = None  # its element, once a format has made one
    original: Any = None  # of which it is a pasted copy

    def __hash__(self) -> int:
        return hash((self.kind, self.text, *self.attributes.items()))


class Inline(NamedTuple):
    """A stretch of a paragraph with one set of marks, or one object in it."""

    text: str
    marks: frozenset[str] = frozenset()  # b, i, u, s, sup, sub, code
    link: str = ""
    # The kind and number of an object in the source document, or else the object itself.
    ref: tuple[str, int] | Inset | None = None


@dataclass(slots=True)
class Node:
    """A piece of content, before it is measured. Its artwork class says what it is.

    Like a Box, it is not frozen only because freezing triples the cost of one.
    """

    artwork_class: str = "Text"
    inlines: tuple[Inline, ...] = ()
    attributes: Attributes = field(default_factory=lambda: NO_ATTRIBUTES)
    grid: "Grid | None" = None
    source: Any = field(default=None, compare=False, repr=False)
    holds_unseen: bool = field(default=False, compare=False, repr=False)  # such as a bookmark
    keeps_fields: bool = field(default=False, compare=False, repr=False)  # its text is their result
    fields: tuple[Field, ...] = field(default=(), compare=False, repr=False)
    original: Any = field(default=None, compare=False, repr=False)  # of which it is a pasted copy

    @property
    def text(self) -> str:
        return "".join(inline.text for inline in self.inlines)

    @property
    def is_empty(self) -> bool:
        """Whether this is a paragraph with nothing in it."""
        return self.artwork_class == "Text" and not self.inlines


def joined(inlines: Iterable[Inline]) -> tuple[Inline, ...]:
    """Return inlines with equally formatted neighbours joined, and empty ones left out."""
    found: list[Inline] = []
    for inline in inlines:
        if found and not inline.ref and found[-1][1:] == inline[1:]:
            found[-1] = inline._replace(text=found[-1].text + inline.text)
        elif inline.text:
            found.append(inline)
    return tuple(found)


def paragraphs(text: str, marks: frozenset[str] = frozenset()) -> tuple[Node, ...]:
    """Turn plain text into content, with one paragraph for each line."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n") if text else []
    return tuple(Node(inlines=(Inline(line, marks),) if line else ()) for line in lines)


@dataclass(slots=True)
class Box:
    """One entry of a table: its region of the grid, its content and its attributes.

    It is not frozen only because freezing triples the cost of one.
    """

    region: Region
    content: tuple[Node, ...] = ()
    attributes: Attributes = field(default_factory=lambda: NO_ATTRIBUTES)
    source: Any = field(default=None, compare=False, repr=False)
    is_new: bool = field(default=False, compare=False, repr=False)  # only formatted like `source`

    @property
    def text(self) -> str:
        if len(self.content) == 1 and len(inlines := self.content[0].inlines) == 1:
            return inlines[0].text  # as in most cells, and several times as fast
        return "\n".join(node.text for node in self.content)

    def at(self, region: Region) -> "Box":
        """Return this box moved to a region, several times as fast as `dataclasses.replace`."""
        return Box(region, self.content, self.attributes, self.source, self.is_new)


class Stroke(NamedTuple):
    """The weight, color and pattern that a rule is drawn with."""

    weight: float = 0.5
    color: str = "#000000"
    pattern: str = "solid"

    @property
    def breadth(self) -> float:
        """The room in points that the rule takes: three times its weight if it is double."""
        return self.weight * (3 if self.pattern == "double" else 1)

    @property
    def is_visible(self) -> bool:
        """Tell whether the rule shows on white paper: it has weight, and is not white."""
        return self.weight != 0 and self.color != "#ffffff"

    @property
    def rounded(self) -> "Stroke":
        """This stroke with its weight rounded to the eighths of a point that Word holds.

        All strokes of no weight become equal.
        """
        weight = max(round(self.weight * 8), 2) / 8
        return self._replace(weight=weight) if self.weight else Stroke(0.0)

    @property
    def dominance(self) -> tuple[float, bool, int]:
        """A sort key for rules that meet: the broader wins, then the unbroken, then the darker."""
        return (
            self.breadth,
            self.pattern in ("solid", "double"),
            -sum(bytes.fromhex(self.color[1:])),
        )


@dataclass(frozen=True, slots=True)
class Rule:
    """A line along part or all of a grid line. One of no weight erases those before it."""

    region: Region
    stroke: Stroke = field(default_factory=Stroke)
    source: Any = field(default=None, compare=False, repr=False)

    @property
    def axis(self) -> Axis:
        """The axis whose grid line it lies on: ROWS for a horizontal rule."""
        return Axis.ROWS if self.region.top == self.region.bottom else Axis.COLUMNS


@dataclass(frozen=True, slots=True)
class Background:
    """A color that shades a region of the grid."""

    region: Region
    color: str
    source: Any = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Range:
    """The attributes of the rows, or the columns, between two grid lines."""

    axis: Axis
    start: int
    end: int
    attributes: Attributes
    source: Any = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True, eq=False)
class Track:
    """The identity of one row or column, which edits carry along with it."""

    axis: Axis  # where it was when the grid was read
    number: int
    is_new: bool = False  # only formatted like that one
    is_cut_off: bool = False  # from the one before it, by a new grid line


class FrameShape(NamedTuple):
    """The types of a data frame's labels and values.

    Each is "text", "number", "date", "truth", or "" if mixed.
    """

    stub: tuple[str, ...]  # for each level of its index
    headings: tuple[str, ...]  # for each row of the head. "name" is that of the level below
    columns: tuple[str, ...]


class Origin(NamedTuple):
    """What a table remembers of the data that it was made from."""

    formats: tuple[tuple[tuple[str, ...], str], ...] = ()  # each with its column's label
    missing: str | None = None
    colors: tuple[str, ...] = ()  # that came with it, as in "background #f7fbff"
    shape: FrameShape | None = None  # if it was made from a frame


@dataclass(frozen=True)
class Grid:
    """A table without sizes: its entries, rules, shading, attributes and constraints."""

    rows: int
    columns: int
    boxes: tuple[Box, ...] = ()  # in reading order
    rules: tuple[Rule, ...] = ()  # later ones lie over earlier ones
    backgrounds: tuple[Background, ...] = ()
    ranges: tuple[Range, ...] = ()
    constraints: tuple[str, ...] = ()
    attributes: Attributes = field(default_factory=dict)
    moved: tuple[tuple[Track, ...], ...] = field(default=(), compare=False, repr=False)
    origin: Origin = field(default_factory=Origin, compare=False, repr=False)

    @property
    def region(self) -> Region:
        return Region(0, 0, self.rows, self.columns)

    def size(self, axis: Axis) -> int:
        """Return the number of rows, or of columns."""
        return self.columns if axis else self.rows

    @cached_property
    def tracks(self) -> tuple[tuple[Track, ...], ...]:
        """The identity of each row and each column, which says where it was before any edits."""
        return self.moved or tuple(tuple(Track(a, n) for n in range(self.size(a))) for a in Axis)

    @cached_property
    def tiles(self) -> Tiles:
        """The spatial index, built when first asked for."""
        rules = [(rule.region, rule if rule.stroke.weight else None) for rule in self.rules]
        return Tiles(self.region, [box.region for box in self.boxes], rules)

    def changed(self, **fields: Any) -> "Grid":
        """Return a copy with some fields replaced, whose rows and columns keep their identities."""
        return replace(self, **{"moved": self.tracks, **fields})

    def without_direct_paint(self) -> "Grid":
        """Return the grid without the direct borders and shading of a Word table."""
        return self.changed(
            rules=tuple(rule for rule in self.rules if rule.source is not DIRECT),
            backgrounds=tuple(
                background for background in self.backgrounds if background.source is not DIRECT
            ),
        )

    def with_box(self, index: int, box: Box) -> "Grid":
        """Return the grid with one box replaced in the same place, keeping its spatial index."""
        grid = self.changed(boxes=(*self.boxes[:index], box, *self.boxes[index + 1 :]))
        if "tiles" in self.__dict__:
            grid.__dict__["tiles"] = self.tiles
        return grid


def is_untouched(base: Grid, grid: Grid) -> bool:
    """Tell whether `grid` is still the same as the grid `base` that it was edited from.

    Rows that read alike may look different, so where each came from counts too.
    """
    return grid == base and all(
        box.source == old.source and not box.is_new
        for box, old in zip(grid.boxes, base.boxes, strict=True)
    )


def check_size(rows: int, columns: int) -> None:
    """Raise `LimitError` if a grid of this size is past a limit."""
    limits.ROWS.check(rows)
    limits.COLUMNS.check(columns)
    limits.MODULES.check(rows * columns)


def checked(grid: Grid) -> Grid:
    """Return a grid with its boxes in reading order, or raise if its parts do not fit it."""
    if grid.rows < 1 or grid.columns < 1:
        raise GridError("a table needs at least one row and one column.")
    check_size(grid.rows, grid.columns)
    limits.CELLS.check(len(grid.boxes))
    for box in grid.boxes:
        check_area(grid, box.region, "box")
    for background in grid.backgrounds:
        check_area(grid, background.region, "background")
    for rule in grid.rules:
        check_rule(grid, rule.region)
    for range_ in grid.ranges:
        check_span(grid, range_.axis, range_.start, range_.end)
    boxes = tuple(sorted(grid.boxes, key=lambda box: box.region))
    _check_overlaps(boxes, grid.columns)
    return grid.changed(boxes=boxes)


def check_area(grid: Grid, region: Region, noun: str) -> None:
    """Raise `GridError` if a region is empty or outside the grid. `noun` says what it is."""
    if region.top >= region.bottom or region.left >= region.right:
        raise GridError(
            f"the {noun} {region} is empty. Its second corner must lie below and to the right "
            "of its first."
        )
    _check_inside(grid, region, noun)


def check_span(grid: Grid, axis: Axis, start: int, end: int) -> None:
    """Raise `GridError` unless some of the grid's rows or columns lie between two lines."""
    if not 0 <= start < end <= grid.size(axis):
        raise GridError(
            f"there is no {axis.noun} between grid lines {start} and {end}. Name two of the "
            f"lines 0 to {grid.size(axis)}, the lower first."
        )


def check_rule(grid: Grid, region: Region) -> None:
    """Raise `GridError` unless a region runs along one grid line, inside the grid."""
    breadth, length = sorted(region.extent(axis) for axis in Axis)
    if breadth != 0 or length == 0:
        raise GridError(
            f"the rule {region} does not run along a grid line. Its ends must share a row line "
            "or a column line, the lower end first."
        )
    _check_inside(grid, region, "rule")


def _check_inside(grid: Grid, region: Region, noun: str) -> None:
    if not grid.region.contains(region):
        raise GridError(
            f"the {noun} {region} lies outside the grid, which ends at "
            f"{grid.rows},{grid.columns}. Move it, or enlarge the grid."
        )


def _check_overlaps(boxes: tuple[Box, ...], columns: int) -> None:
    lowest = [Region(0, 0, 0, 0)] * columns  # the last box seen in each column
    for box in boxes:
        region = box.region
        for column in range(region.left, region.right):
            if lowest[column].bottom > region.top:
                raise GridError(
                    f"the box {region} overlaps the box {lowest[column]}. Move or shrink one."
                )
            lowest[column] = region

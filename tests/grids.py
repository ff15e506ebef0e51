"""Random grids, for property tests."""

from hypothesis import strategies as st

from docx_grid.grid.model import (
    Background,
    Box,
    Grid,
    Inline,
    Node,
    Range,
    Rule,
    Stroke,
    checked,
    joined,
)
from docx_grid.grid.region import Axis, Region

COLORS = st.sampled_from(["#000000", "#cc0000", "#eeeeee"])
STROKES = st.builds(
    Stroke,
    st.sampled_from([0.25, 0.5, 1.5]),
    COLORS,
    st.sampled_from(["solid", "double", "dashed", "dotted"]),
)
_MARKS = st.sampled_from(["", "", "b", "i", "b i", "sup", "sub u", "code", "s"])
_INLINES = st.builds(
    Inline,
    st.text('ab é<&"\t\n1.中', min_size=1, max_size=5),
    _MARKS.map(lambda marks: frozenset(marks.split())),
    st.sampled_from(["", "", "", "https://example.org/?a&b", "#top"]),
    st.none(),
)
_NODES = st.lists(_INLINES, min_size=1, max_size=3).map(lambda each: Node(inlines=joined(each)))
_LOOKS = st.sampled_from([{}, {}, {"align": "right"}, {"weight": "bold", "bearoff": "1pt 2mm"}])


@st.composite
def spans(draw, size):
    start = draw(st.integers(0, size - 1))
    return start, draw(st.integers(start + 1, size))


@st.composite
def regions(draw, rows, columns):
    return Region.of(Axis.ROWS, draw(spans(rows)), draw(spans(columns)))


@st.composite
def rule_regions(draw, rows, columns):
    axis = draw(st.sampled_from(Axis))
    line = draw(st.integers(0, (rows, columns)[axis]))
    return Region.of(axis, (line, line), draw(spans((rows, columns)[axis.other])))


@st.composite
def grids(draw, full=False):
    """With spans, rules and backgrounds; and unless `full`, with empty modules."""
    rows, columns = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    free, boxes = set(Region(0, 0, rows, columns).modules()), []
    wide = draw(st.lists(regions(rows, columns), max_size=3))
    for region in [*wide, *(Region.at(*point) for point in sorted(free))]:
        if free.issuperset(region.modules()) and (full or draw(st.integers(0, 4))):
            free.difference_update(region.modules())
            boxes.append(Box(region, tuple(draw(st.lists(_NODES, max_size=2))), draw(_LOOKS)))
    rules = draw(st.lists(st.builds(Rule, rule_regions(rows, columns), STROKES), max_size=4))
    shades = draw(st.lists(st.builds(Background, regions(rows, columns), COLORS), max_size=2))
    ranges = [Range(Axis.COLUMNS, *draw(spans(columns)), {"valign": "bottom"})]
    return checked(
        Grid(
            rows,
            columns,
            tuple(boxes),
            tuple(rules),
            tuple(shades),
            tuple(ranges[: draw(st.integers(0, 1))]),
            draw(st.sampled_from([(), ("C1 - C0 >= 1cm",)])),
        )
    )

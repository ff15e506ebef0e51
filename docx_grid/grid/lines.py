"""Inserts, deletes, moves and transposes rows and columns, alike on both axes."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from docx_grid.errors import GridError
from docx_grid.grid.entries import empty_like
from docx_grid.grid.model import Box, Grid, Range, Rule, Track, check_size, check_span
from docx_grid.grid.paint import rules_from, strokes
from docx_grid.grid.region import Axis, Region, Span

SpanMap = Callable[[Span], list[Span]]  # what becomes of the rows, or columns, between two lines
# Attributes of the table that count rows or columns from its start, and from its end.
_LEADING, _TRAILING = ("head-rows", "stub-columns"), ("foot-rows", None)
_TRANSPOSED = {"head-rows": "stub-columns", "width": "height", "min-width": "min-height"}
_TRANSPOSED |= {new: old for old, new in _TRANSPOSED.items()}


def insert_track(grid: Grid, axis: Axis, line: int, like: int, count: int = 1) -> Grid:
    """Return a grid with new rows or columns at a line, shaped and formatted like `like`."""
    check_line(grid, axis, line)
    _check_growth(grid, axis, count)
    # One pass over the boxes costs far less than building the tiles, which the edit would outdate.
    neighbours = (box for box in grid.boxes if box.region[axis] <= like < box.region[axis + 2])
    new = [
        empty_like(box, box.region.with_span(axis, (number, number + 1)))
        for box in neighbours
        if not box.region[axis] < line < box.region[axis + 2]
        for number in range(line, line + count)
    ]

    def shifted(span: Span) -> list[Span]:
        return [(span[0] + count * (span[0] >= line), span[1] + count * (span[1] > line))]

    boxes = [*_moved_boxes(grid.boxes, axis, shifted), *new]
    tracks = [replace(grid.tracks[axis][like], is_new=True, is_cut_off=False) for _ in range(count)]
    return _repeated(
        grid, axis, like, line, tracks, boxes, _rules_between_copies(grid, axis, like, count)
    )


def insert_line(grid: Grid, axis: Axis, number: int) -> Grid:
    """Return a grid with a new line through a row or column, whose boxes span both halves."""
    check_span(grid, axis, number, number + 1)
    _check_growth(grid, axis, 1)
    boxes = _moved_boxes(grid.boxes, axis, _stretched(number, 1))
    half = replace(grid.tracks[axis][number], is_new=True, is_cut_off=True)
    return _repeated(grid, axis, number, number + 1, [half], boxes, [])


def delete_tracks(grid: Grid, axis: Axis, start: int, end: int) -> Grid:
    """Return a grid without the rows or columns between two lines. Spans across them shrink."""
    check_span(grid, axis, start, end)
    size = grid.size(axis)
    if end - start == size:
        raise GridError(f"this would delete every {axis.noun}. Remove the table instead.")

    def closed(line: int) -> int:
        return min(line, max(start, line - (end - start)))

    def shrunk(span: Span) -> list[Span]:
        return [new] if (new := (closed(span[0]), closed(span[1])))[0] < new[1] else []

    def ruled(line: int) -> int | None:
        """Return the line that an old line's rules move to, or None if they are deleted.

        Two lines become one. At the table's edge, the rule that was at the edge stays.
        """
        is_lost = (
            start < line < end or (line == start and end == size) or (line == end and not start)
        )
        return None if is_lost else closed(line)

    tracks = grid.tracks[axis][:start] + grid.tracks[axis][end:]
    return _with_tracks(grid, axis, tracks, _moved_boxes(grid.boxes, axis, shrunk), shrunk, ruled)


def move_tracks(grid: Grid, axis: Axis, start: int, end: int, to: int) -> Grid:
    """Move the rows or columns between two lines to line `to`, as numbered before the move.

    A span that this takes apart keeps its content in the part that stayed.
    """
    check_span(grid, axis, start, end)
    check_line(grid, axis, to)
    if start <= to <= end:
        return grid
    low, middle, high = (to, start, end) if to < start else (start, end, to)
    order = [*range(low), *range(middle, high), *range(low, middle), *range(high, grid.size(axis))]
    places = {old: new for new, old in enumerate(order)}

    def pieces(span: Span) -> list[Span]:
        first = places[next((n for n in range(*span) if not start <= n < end), span[0])]
        runs = runs_of(places[n] for n in range(*span))
        return sorted(runs, key=lambda run: not run[0] <= first < run[1])

    def ruled(line: int) -> int:
        if line == middle:
            return low + high - middle
        return places[line] if low < line < high else line

    tracks = tuple(grid.tracks[axis][old] for old in order)
    moved = _with_tracks(grid, axis, tracks, _moved_boxes(grid.boxes, axis, pieces), pieces, ruled)
    return moved.changed(attributes=grid.attributes)


def past_merged(grid: Grid, axis: Axis, span: Span, to: int) -> int:
    """Return the first line from `to` on where moved rows or columns would cut no merged entry."""
    spans = {box.region.span(axis) for box in grid.boxes}
    others = [other for other in spans if other[1] <= span[0] or other[0] >= span[1]]
    while crossed := next((other for other in others if other[0] < to < other[1]), None):
        to = crossed[to > span[0]]
    return to


def with_rows_at(grid: Grid, places: Mapping[int, int], rows: int) -> Grid:
    """Return a grid of `rows` rows, in which each old row has moved to its place in `places`."""

    def pieces(span: Span) -> list[Span]:
        runs = runs_of(places[row] for row in range(*span) if row in places)
        return [(0, rows)] if span == (0, grid.rows) and grid.rows > 1 else runs

    def ruled(line: int) -> int | None:
        return rows if line == grid.rows else places.get(line) if line else 0

    tracks = tuple(Track(Axis.ROWS, row) for row in range(rows))
    boxes = _moved_boxes(grid.boxes, Axis.ROWS, pieces)
    return _with_tracks(grid, Axis.ROWS, tracks, boxes, pieces, ruled).changed(
        attributes=grid.attributes
    )


def transpose(grid: Grid) -> Grid:
    """Return a grid with its rows and columns exchanged.

    Attributes with no counterpart on the other axis, such as a row's role, are dropped.
    """
    boxes = (replace(box, region=box.region.transposed()) for box in grid.boxes)
    attributes = {
        _TRANSPOSED[name] if name in _LEADING else name: value
        for name, value in grid.attributes.items()
        if name not in _TRAILING
    }
    return grid.changed(
        rows=grid.columns,
        columns=grid.rows,
        boxes=tuple(sorted(boxes, key=lambda box: box.region)),
        rules=tuple(replace(rule, region=rule.region.transposed()) for rule in grid.rules),
        backgrounds=tuple(replace(b, region=b.region.transposed()) for b in grid.backgrounds),
        ranges=tuple(_transposed(range_) for range_ in grid.ranges),
        attributes=attributes,
        moved=grid.tracks[::-1],
    )


def check_line(grid: Grid, axis: Axis, line: int) -> None:
    """Raise `GridError` unless the grid has this row line or column line."""
    if not 0 <= line <= grid.size(axis):
        raise GridError(
            f"there is no {axis.noun} line {line}. They run from 0 to {grid.size(axis)}."
        )


def runs_of(numbers: Iterable[int]) -> list[Span]:
    """Group the numbers of rows or columns into spans of consecutive ones."""
    runs: list[Span] = []
    for number in sorted(numbers):
        start = runs.pop()[0] if runs and runs[-1][1] == number else number
        runs.append((start, number + 1))
    return runs


def _transposed(range_: Range) -> Range:
    attributes = {
        _TRANSPOSED.get(name, name): value
        for name, value in range_.attributes.items()
        if name not in ("role", "numeric", "max-width")
        and not (name in _TRANSPOSED and "%" in value)
    }
    return Range(range_.axis.other, range_.start, range_.end, attributes)


def _check_growth(grid: Grid, axis: Axis, count: int) -> None:
    check_size(grid.rows + count * (not axis), grid.columns + count * axis)


def _stretched(number: int, by: int) -> SpanMap:
    return lambda span: [(span[0] + by * (span[0] > number), span[1] + by * (span[1] > number))]


def _repeated(
    grid: Grid,
    axis: Axis,
    like: int,
    place: int,
    copies: list[Track],
    boxes: list[Box],
    rules: list[Rule],
) -> Grid:
    """Return a grid with copies of one row or column at `place`, just before or after it."""
    tracks, count = list(grid.tracks[axis]), len(copies)
    tracks[place:place] = copies
    spans = _stretched(like, count)
    new = _with_tracks(grid, axis, tuple(tracks), boxes, spans, lambda n: n + count * (n > like))
    return new.changed(rules=(*new.rules, *rules))


def _rules_between_copies(grid: Grid, axis: Axis, like: int, count: int) -> list[Rule]:
    """Return the rules between a row or column and its new copies.

    One that is ruled on both sides is ruled off from its copies, by the lighter of the two.
    """
    near = [r for r in grid.rules if r.axis is axis and r.region[axis] in (like, like + 1)]
    found = strokes(near, ())
    lighter = rules_from(
        {
            (axis, new, n): min(stroke, found[axis, like + 1, n], key=lambda s: s.dominance)
            for (_, line, n), stroke in found.items()
            if line == like and (axis, like + 1, n) in found
            for new in range(like + 1, like + 1 + count)
        }
    )
    return [replace(rule, source=near[0].source) for rule in lighter]


def _moved_boxes(boxes: Iterable[Box], axis: Axis, spans: SpanMap) -> list[Box]:
    """Move boxes to their new spans. Of one that is cut, the first piece keeps the content."""
    found = []
    for box in boxes:
        old = box.region.span(axis)
        for number, span in enumerate(spans(old)):
            if number:
                found.append(empty_like(box, box.region.with_span(axis, span)))
            else:
                found.append(box if span == old else box.at(box.region.with_span(axis, span)))
    return found


def _with_tracks(
    grid: Grid,
    axis: Axis,
    tracks: tuple[Track, ...],
    boxes: list[Box],
    spans: SpanMap,
    lines: Callable[[int], int | None],
) -> Grid:
    """Return a grid with these tracks and boxes, and all else moved with its lines."""

    def regions(region: Region) -> list[Region]:
        if region.extent(axis):
            return [region.with_span(axis, span) for span in spans(region.span(axis))]
        line = lines(region[axis])
        return [] if line is None else [region.with_span(axis, (line, line))]

    def ranges(range_: Range) -> list[Range]:
        if range_.axis is not axis:
            return [range_]
        return [replace(range_, start=a, end=b) for a, b in spans((range_.start, range_.end))]

    return grid.changed(
        **{"columns" if axis else "rows": len(tracks)},
        boxes=tuple(sorted(boxes, key=lambda box: box.region)),
        rules=tuple(replace(r, region=new) for r in grid.rules for new in regions(r.region)),
        backgrounds=tuple(
            replace(background, region=new)
            for background in grid.backgrounds
            for new in regions(background.region)
        ),
        ranges=tuple(new for range_ in grid.ranges for new in ranges(range_)),
        attributes={**grid.attributes, **_counts(grid, axis, spans)},
        moved=(grid.tracks[0], tracks) if axis else (tracks, grid.tracks[1]),
    )


def _counts(grid: Grid, axis: Axis, spans: SpanMap) -> dict[str, str]:
    size, counts = grid.size(axis), {}
    for name in (_LEADING[axis], _TRAILING[axis]):
        if name and name in grid.attributes and (count := min(int(grid.attributes[name]), size)):
            span = (0, count) if name in _LEADING else (size - count, size)
            counts[name] = str(sum(end - start for start, end in spans(span)))
    return counts

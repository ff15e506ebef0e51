"""Draws a solved table as SVG, back to front: backgrounds, rules, and then the entries."""

from bisect import bisect_left
from collections.abc import Sequence

from docx_grid.content.metrics import RunFormat
from docx_grid.grid.model import Rule, Stroke
from docx_grid.grid.paint import rules_from
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.scene import Scene
from docx_grid.render.canvas import SvgCanvas

_MARGIN, _NUMBERED_MARGIN = 4.0, 22.0
_DASHES = {"dashed": (4, 2), "dotted": (1, 1.5)}  # in weights
_OVERLAY = RunFormat("Arial", 6.5, color="#d81b60")


def as_svg(scenes: Sequence[Scene], grid: bool = False) -> str:
    """Return one SVG of tables, one below another. `grid` adds the numbered grid lines."""
    canvas, y = SvgCanvas(_draw), 0.0
    margin = _NUMBERED_MARGIN if grid else _MARGIN
    for scene in scenes:
        _draw(canvas, 0.0, y, scene)
        if grid:
            _number_lines(canvas, y, scene, (0, scene.layout.problem.rows))
        y += scene.layout.height + margin + 12
    width = max((scene.layout.width for scene in scenes), default=0.0)
    return canvas.finished(-margin, -margin, width + 2 * margin, max(y - 12, 0) + margin)


def band_as_svg(scene: Scene, band: Span, grid: bool = False) -> str:
    """Return an SVG of the rows between two lines that no entry crosses, starting at y = 0."""
    canvas, y = SvgCanvas(_draw), -scene.layout.rows[band[0]]
    _draw(canvas, 0.0, y, scene, band)
    if grid:
        _number_lines(canvas, y, scene, band)
    return canvas.fragment()


def lines_of(scene: Scene, x: float = 0.0, y: float = 0.0) -> tuple[list[float], list[float]]:
    """Return the positions at which the row lines and the column lines are drawn."""
    layout = scene.layout
    columns = [layout.width - line if scene.is_mirrored else line for line in layout.columns]
    return [y + line for line in layout.rows], [x + line for line in columns]


def _draw(canvas: SvgCanvas, x: float, y: float, scene: Scene, band: Span | None = None) -> None:
    layout, (rows, columns) = scene.layout, lines_of(scene, x, y)
    first, last = band = band or (0, layout.problem.rows)
    for (top, left, bottom, right), color in scene.fills:
        if top < last and bottom > first:
            start, end = sorted((columns[left], columns[right]))
            upper, lower = rows[max(top, first)], rows[min(bottom, last)]
            canvas.rectangle(start, upper, end - start, lower - upper, color)
    _draw_rules(canvas, scene, _rules_in(scene, band), rows, columns)
    entries = layout.problem.entries
    within = slice(*(bisect_left(entries, n, key=lambda e: e.region.top) for n in band))
    for entry, fit in zip(entries[within], layout.fits[within], strict=True):
        region, bearoff = entry.region, entry.bearoff
        start = min(columns[region.left], columns[region.right]) + layout.inset(entry)
        start += bearoff.right if scene.is_mirrored else bearoff.left
        drop = bearoff.top + layout.drop(entry, fit)
        width = entry.artwork.width if entry.aligned else layout.room(entry)
        canvas.is_reversed = region in scene.reversed
        entry.artwork.draw(canvas, start, rows[region.top] + drop, width)


def _row_lines(scene: Scene, band: Span) -> range:
    """Return the row lines that a band draws. A line between two bands belongs to the lower."""
    return range(band[0], band[1] + (band[1] == scene.layout.problem.rows))


def _rules_in(scene: Scene, band: Span) -> tuple[Rule, ...]:
    columns, strokes = scene.layout.problem.columns, scene.strokes
    edges = [(Axis.ROWS, line, n) for line in _row_lines(scene, band) for n in range(columns)]
    edges += [(Axis.COLUMNS, line, n) for line in range(columns + 1) for n in range(*band)]
    return rules_from({edge: strokes[edge] for edge in edges if edge in strokes})


def _draw_rules(
    canvas: SvgCanvas, scene: Scene, rules: Sequence[Rule], rows: list[float], columns: list[float]
) -> None:
    # A row holds the rule above it, and the last row the one below too.
    breadths = [0.0] * len(rows)
    for rule in (rule for rule in rules if rule.axis is Axis.ROWS):
        breadths[rule.region.top] = max(breadths[rule.region.top], rule.stroke.breadth)
    breadths[-1] *= -1
    centres = [line + breadth / 2 for line, breadth in zip(rows, breadths, strict=True)], columns
    for rule in sorted(rules, key=lambda rule: rule.stroke.dominance):
        along = rule.axis.other
        ends = sorted(
            (centres[along][n], _overshoot(scene, rule, n)) for n in rule.region.span(along)
        )
        start, end = ends[0][0] - ends[0][1], ends[1][0] + ends[1][1]
        _stroke(
            canvas, rule.axis, centres[rule.axis][rule.region[rule.axis]], start, end, rule.stroke
        )


def _overshoot(scene: Scene, rule: Rule, crossing: int) -> float:
    """Return how far a rule runs past a crossing grid line; negative if it stops short.

    At a corner, the dominant rule runs to the far side of the other, which stops short of it.
    """
    line = rule.region[rule.axis]
    met = [scene.strokes.get((rule.axis.other, crossing, n)) for n in (line - 1, line)]
    other = max(filter(None, met), key=lambda stroke: stroke.dominance, default=None)
    if other is None:
        return 0.0
    return other.breadth / 2 * (1 if rule.stroke.dominance >= other.dominance else -1)


def _stroke(
    canvas: SvgCanvas, axis: Axis, at: float, start: float, end: float, stroke: Stroke
) -> None:
    weight, color, pattern = stroke
    dashes = " ".join(f"{length * max(weight, 0.75):g}" for length in _DASHES.get(pattern, ()))
    for centre in (at - weight, at + weight) if pattern == "double" else (at,):
        y1, x1, y2, x2 = (start, centre, end, centre) if axis else (centre, start, centre, end)
        ends = {"x1": x1, "y1": y1, "x2": x2, "y2": y2}
        canvas.add(
            "line", **ends, stroke=color, stroke_width=weight, stroke_dasharray=dashes or None
        )


def _number_lines(canvas: SvgCanvas, y: float, scene: Scene, band: Span) -> None:
    (rows, columns), guide = lines_of(scene, 0.0, y), Stroke(0.3, _OVERLAY.color, "dashed")
    for number in _row_lines(scene, band):
        line = rows[number]
        _stroke(canvas, Axis.ROWS, line, -3.0, scene.layout.width, guide)
        width = _OVERLAY.ruler.width(f"R{number}")
        canvas.text(-4 - width, line + 2.2, width, f"R{number}", _OVERLAY)
    for number, line in enumerate(columns):
        start = rows[band[0]] if band[0] else y - 3
        _stroke(canvas, Axis.COLUMNS, line, start, rows[band[1]], guide)
        if not band[0]:
            width = _OVERLAY.ruler.width(f"C{number}")
            canvas.text(line - width / 2, y - 5, width, f"C{number}", _OVERLAY)

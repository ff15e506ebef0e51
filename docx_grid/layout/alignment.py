"""Finds the point on which an entry aligns with the others of its set, such as a decimal point."""

from docx_grid.content.artwork import Artwork
from docx_grid.content.cell import AlignmentSet, Sides
from docx_grid.content.line import Segment
from docx_grid.content.shapes import Blank
from docx_grid.content.short_text import ShortText
from docx_grid.content.text import Text
from docx_grid.layout.problem import Aligned
from docx_grid.structure.amounts import alignment_point, kind_of

_PLACEMENTS = {"left": "start", "right": "end"}


def aligned(artwork: Artwork, bearoff: Sides, alignment: AlignmentSet) -> Aligned:
    """Return the room that an entry needs before and after its alignment point."""
    reaches = paragraph_reaches(artwork, alignment)
    before, after = reaches[0] if len(reaches) == 1 else map(max, zip(*reaches, strict=True))
    placement = _PLACEMENTS.get(alignment.placement, alignment.placement)
    return Aligned(bearoff.left + before, bearoff.right + after, placement)


def paragraph_reaches(artwork: Artwork, alignment: AlignmentSet) -> list[tuple[float, float]]:
    """Return how far each paragraph reaches before and after its alignment point.

    A paragraph has one indent, so the lines after a line break end where its first line does.
    Only an error under its estimate has a point of its own.
    """
    if isinstance(artwork, ShortText) and alignment.kind == "number":
        offset = alignment_point(artwork.characters, alignment.character)
        before = artwork.reach(len(artwork.characters) if offset is None else offset)
        return [(before, artwork.width - before)]
    if not isinstance(artwork, Text):
        point = artwork.point if isinstance(artwork, Blank) else artwork.width
        return [(point, artwork.width - point)]
    if points := estimate_and_error(artwork, alignment):
        ends = (line.width - point for line, point in zip(artwork.segments, points, strict=True))
        return [(max(points), max(ends))]
    reaches: list[tuple[float, float]] = []
    for segment in artwork.segments:
        if segment.is_first:
            before = _point_of(segment, alignment)
            reaches.append((before, segment.width - before))
        else:
            before, after = reaches[-1]
            reaches[-1] = max(before, segment.width - after), after
    return reaches


def estimate_and_error(artwork: Artwork, alignment: AlignmentSet) -> tuple[float, float] | None:
    """Return the points of an estimate and its bracketed error, if a line break parts the two."""
    if isinstance(artwork, ShortText):
        return None
    if not isinstance(artwork, Text) or len(artwork.segments) != 2 or alignment.kind != "number":
        return None
    estimate, error = artwork.segments
    if error.is_first or not error.text.lstrip().startswith(("(", "[")):
        return None
    return _point_of(estimate, alignment), _point_of(error, alignment)


def _point_of(segment: Segment, alignment: AlignmentSet) -> float:
    # Raised marks and exponents become stars, so that they are not taken for digits.
    text = "".join(
        ["*" * len(r.text) if r.format.script or r.format.lift else r.text for r in segment.runs]
    )
    text = text.rstrip(" ")
    if alignment.is_decimal:
        point = alignment_point(text, alignment.character)
    else:
        point = text.find(alignment.character) if alignment.character in text else None
    indent = segment.setting.left + segment.setting.first * segment.is_first
    if alignment.kind in ("pair", "margin") and kind_of(text.strip()) == "number":
        return indent + segment.positions[len(text)] + segment.runs[0].format.ruler[" "]
    return indent + segment.positions[len(text) if point is None else point]

"""Finds the least width of each span of columns that keeps words whole, or splits the fewest."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from docx_grid.content.artwork import WHOLE, Artwork, Breaks, Step
from docx_grid.content.text import Text
from docx_grid.grid.region import Axis, Span
from docx_grid.layout.problem import (
    Condition,
    MeasuredEntry,
    Needs,
    Problem,
    between,
    raise_need,
    tightest_lines,
)
from docx_grid.layout.solver.fewest_splits import fewest_splits, splits_at
from docx_grid.layout.solver.lp import Program, conflict, named_sets
from docx_grid.layout.solver.optimize import WidthSpace
from docx_grid.units import EPSILON

_LEAST_ROOM = 0.4  # the share of its room that a blank keeps even if words must split
_ADDRESS_BREAKS = (Breaks(addresses=True), Breaks(addresses=True, narrowly=True))


class WidthNeeds(NamedTuple):
    """The widths that spans of columns ask for, from the most pressing need to the least."""

    words: Needs  # nothing splits
    rooms: Needs  # blanks keep their room
    lines: Needs  # nothing wraps
    text: set[Span]  # where text is, whose width is never quite certain
    addresses: set[Span]  # where a long address may be what asks for most in `words`


def beside(entry: MeasuredEntry, problem: Problem) -> float:
    """Return the width that an entry takes beside its artwork: bearoffs and a safety margin."""
    text = entry.artwork
    margin = problem.margin + text.overhang if text.width and isinstance(text, Text) else 0.0
    return entry.bearoff.left + entry.bearoff.right + margin


def width_needs(problem: Problem, breaks: Breaks = WHOLE) -> WidthNeeds:
    """Return the width that each span of columns needs for whole words, blanks and whole lines."""
    words = _fixed_floors(problem)
    demands = WidthNeeds(words, dict(problem.rooms), dict(words), set(), set())
    lines = demands.lines
    for span, widest_first in problem.entry_index.columns.items():
        for entry in map(problem.entries.__getitem__, widest_first):
            artwork, (_, left, _, right) = entry.artwork, entry.bearoff
            if artwork.width + left + right + problem.margin <= words.get(span, -1) + EPSILON:
                break  # even whole, the rest need no more than a word before them
            extra = beside(entry, problem)
            least = artwork.least if entry.wraps else artwork.width
            if least + extra > words.get(span, -1):
                if entry.wraps and artwork.has_address():
                    demands.addresses.add(span)
                    least = max(_words(entry, problem, breaks)) if breaks.addresses else least
                elif entry.wraps and problem.whole_above is not None:
                    room = problem.whole_above.get(entry.region, 0.0)
                    least = max(
                        min(least, room), artwork.smallest(), *_words(entry, problem, breaks)
                    )
                raise_need(words, span, least + extra)
            if artwork.width + extra > lines.get(span, -1):
                lines[span] = artwork.width + extra
                if isinstance(artwork, Text):
                    demands.text.add(span)
    for span, aligned in problem.column_sets().items():
        margin = problem.margin * (span in demands.text)
        raise_need(words, span, aligned.size + margin)
        raise_need(lines, span, aligned.size + margin)
    return demands


def joined(first: Needs, second: Needs, share: float = 1.0) -> Needs:
    """Return the greater of two needs for each span, with the second scaled by `share`."""
    return {span: max(first.get(span, 0), second.get(span, 0) * share) for span in first | second}


def space_for(problem: Problem, demands: WidthNeeds) -> WidthSpace:
    """Return the limit on the width: the stated width if no word splits, else the container."""
    across = [c for c in problem.conditions if not c.names(Axis.ROWS)]
    across += named_sets(Axis.COLUMNS, problem.column_sets(), problem.conditions)
    if not problem.conditions:  # the author's constraints may well mean a spacer
        across += [Condition({(Axis.COLUMNS, n): 1}, w, w) for n, w in problem.spacers.items()]
    if problem.stated is not None and not _sets_the_width(problem):
        space = WidthSpace(problem.columns, min(problem.stated, problem.container), across)
        if space.allows(joined(demands.words, demands.rooms)):
            return space
    space = WidthSpace(problem.columns, problem.container, across)
    if problem.spacers and not problem.conditions and not space.allows(demands.words):
        return space._replace(conditions=[])
    return space


def _sets_the_width(problem: Problem) -> bool:
    total = between(Axis.COLUMNS, (0, problem.columns)).keys()
    return any(c.terms.keys() == total and c.low == c.high for c in problem.conditions)


def floor_choices(problem: Problem, demands: WidthNeeds, space: WidthSpace) -> list[Needs]:
    """List the ways to split the fewest words. Of those that are as short, the first is best."""
    if choices := _whole_choices(problem, demands, space):
        return [_with_most_room(choice, demands.rooms, space) for choice in choices]
    smallest = _smallest(problem, problem.entries)
    if not space.allows(smallest):
        if not space._replace(conditions=[]).allows(smallest):
            return [_squeezed(problem, smallest, space) or demands.words]
        raise conflict(space.meeting(smallest))
    smallest = _with_most_room(smallest, demands.rooms, space)
    return fewest_splits(space, _splits(problem, smallest), smallest)


def certain_splits(problem: Problem) -> int:
    """Count the words that must split, from least widths alone. It is 0 if only solving tells."""
    if problem.conditions or problem.spacers:
        return 0
    space = space_for(problem, demands := width_needs(problem))
    if _whole_choices(problem, demands, space):
        return 0
    if not space.allows(smallest := _smallest(problem, problem.entries)):
        return 0
    stairs = _splits(problem, smallest := _with_most_room(smallest, demands.rooms, space))
    return splits_at(stairs, fewest_splits(space, stairs, smallest, most=1)[0])


def _whole_choices(problem: Problem, demands: WidthNeeds, space: WidthSpace) -> list[Needs]:
    """List the least widths that keep all words whole, and those at which only addresses break."""
    words, rooms = demands.words, demands.rooms
    choices = [words] if space.allows(joined(words, rooms, _LEAST_ROOM)) else []
    for breaks in _ADDRESS_BREAKS if demands.addresses else ():
        broken = width_needs(problem, breaks).words
        if space.allows(joined(broken, rooms, _LEAST_ROOM)):
            return choices + ([broken] if broken != words else [])
    return choices


def _smallest(problem: Problem, entries: Iterable[MeasuredEntry]) -> Needs:
    """Return the widths at which each of these entries has one character to a line."""
    smallest = _fixed_floors(problem)
    for entry in entries:
        span = entry.region.span(Axis.COLUMNS)
        raise_need(smallest, span, entry.artwork.smallest() + beside(entry, problem))
    return smallest


def _squeezed(problem: Problem, smallest: Needs, space: WidthSpace) -> Needs | None:
    """Share the width out where not even a character fits each column, to keep within it.

    Returns None where pictures or the like are the cause: cutting those off would mend nothing.
    """
    texts = (entry for entry in problem.entries if _is_only_text(entry.artwork))
    if problem.conditions or space.allows(_smallest(problem, texts)):
        return None
    share = space.limit / tightest_lines(problem.columns, smallest)[-1]
    return {span: width * share - EPSILON for span, width in smallest.items()}


def _is_only_text(artwork: Artwork) -> bool:
    return isinstance(artwork, Text) and not any(part.has_objects for part in artwork.segments)


def _fixed_floors(problem: Problem) -> Needs:
    return {(n, n + 1): w for n, w in {**problem.column_floors, **problem.spacers}.items()}


def _with_most_room(needs: Needs, rooms: Needs, space: WidthSpace) -> Needs:
    if space.allows(joined(needs, rooms)):
        return joined(needs, rooms)
    program = Program(space.meeting(needs))
    program.require({"share": 1}, high=1)
    for span, room in rooms.items():
        program.require({**between(Axis.COLUMNS, span), "share": -room}, 0)
    program.minimize({"share": -1})
    return joined(needs, rooms, program["share"] - EPSILON)


def _words(entry: MeasuredEntry, problem: Problem, breaks: Breaks) -> list[float]:
    if not entry.wraps:
        return [entry.artwork.width]  # an amount is one word
    if problem.whole_above is not None:
        breaks = breaks._replace(above=problem.whole_above.get(entry.region, 0.0))
    return entry.artwork.words(breaks)


def _splits(problem: Problem, smallest: Needs) -> dict[Span, list[Step]]:
    """Return, for each span of columns, the steps by which wider columns split fewer words."""
    widths: dict[Span, Counter[float]] = defaultdict(Counter)
    for entry in problem.entries:
        extra = beside(entry, problem)
        span = entry.region.span(Axis.COLUMNS)
        breaks = _ADDRESS_BREAKS[-1] if entry.artwork.has_address() else WHOLE
        widths[span].update(round(word + extra, 2) for word in _words(entry, problem, breaks))
    for span, aligned in problem.column_sets().items():
        widths[span][aligned.size + problem.margin] += 1
    stairs = {}
    for span, words in widths.items():
        wider = sorted(width for width in words if width > smallest[span] + EPSILON)
        left = sum(words[width] for width in wider)
        steps = [Step(smallest[span], left, 0)]
        steps += [Step(width, (left := left - words[width]), 0) for width in wider]
        stairs[span] = steps
    return stairs

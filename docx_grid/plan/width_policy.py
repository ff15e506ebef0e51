"""Decides whether a table without a style gets new widths.

They change only for a gain: a split word mended, an overflow mended, a line saved, or a grid made
to agree with its cells. The new widths must be worse in neither Word nor LibreOffice.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from docx_grid.layout.blank_widths import with_rooms
from docx_grid.layout.css_auto import distributed, per_column
from docx_grid.layout.problem import Problem
from docx_grid.layout.result import Layout, at_widths
from docx_grid.layout.solve import solve_columns, with_margin
from docx_grid.layout.variants import variants
from docx_grid.plan.current_widths import PlacedTable, views_at
from docx_grid.plan.misfits import narrows_split_word, seen_misfits
from docx_grid.plan.result import Views
from docx_grid.units import EPSILON, rounded_widths

_NOTICEABLE = 1.0  # points of height or of overflow
_LINE = 4.0  # the least height that counts as a line saved
_PROTRUDES = 6.0  # text this far into the margin is seen as overflowing
_ROUNDS = 6


def keeping_width(placed: PlacedTable, widths: list[float], stated: float | None) -> Problem:
    """Return the problem for a table that keeps its present width and its blanks' room."""
    total, room = _whole_twips(stated or sum(widths)), _whole_twips(placed.room)
    floats = placed.position.floats
    fits = total <= placed.most + _NOTICEABLE or floats
    return replace(
        with_rooms(placed.problem, widths),
        container=max(room, total) if fits else room,
        stated=total if stated or floats else None,
        wanted=total,
    )


class WidthChooser:
    """Finds better column widths for a table without a style, if there is anything to gain."""

    def __init__(self, placed: PlacedTable) -> None:
        self._placed = placed
        self._solved: dict[object, tuple[Problem, list[float]]] = {}
        self._slack = dict(placed.needs.lines)

    def improve(self, start: Views, widths: list[float], stated: float | None) -> Views:
        """Return the best layout, or `start` itself if there is nothing to gain.

        It goes on until nothing more is gained, so that a second run finds nothing to do.
        """
        now = start
        for _ in range(_ROUNDS):
            candidates = self._candidates(now, widths, stated)
            better = next((views for views in candidates if self._gains(now, views)), None)
            if better is None and now is self._placed.views and self._placed.has_wrong_grid:
                better = self._agreeing(now, widths, stated)
            if better is None:
                break
            now, widths, stated = better, better.word.widths, better.word.width
        self._narrow_slack(start)
        now.word.slack = self._slack
        return now

    def _narrow_slack(self, layouts: Iterable[Layout]) -> None:
        """Lower `Layout.slack` to what holds in every layout that the choice depends on."""
        for layout in layouts:
            for (start, end), slack in self._slack.items():
                self._slack[start, end] = min(slack, layout.columns[end] - layout.columns[start])

    def _candidates(self, now: Views, widths: list[float], stated: float | None) -> Iterator[Views]:
        if not any(self._overflow(view) or _wraps(view) for view in now):
            return
        for problem in self._problems(keeping_width(self._placed, widths, stated), now):
            solved = self._solve(problem)
            if any(abs(a - b) > 0.01 for view in now for a, b in _paired(view, solved)):
                views = views_at(self._placed.problem, solved)
                is_free = not (problem.conditions or problem.rooms or problem.spacers)
                yield self._least_changed(now, views) if is_free else views
        is_alike = now.word.problem is now.libreoffice.problem  # or else their margins differ
        if now.word.widths != now.libreoffice.widths or not is_alike:
            # One renderer may already do as well as the solver, and only the other need mending.
            yield views_at(self._placed.problem, rounded_widths(now.word.widths))

    def _least_changed(self, now: Views, solved: Views) -> Views:
        """Return the solved layout, or one that mends as much by moving columns less.

        If split words or an overflow are all there is to mend, the columns move no further than
        those need.

        Narrowing a column for no gain risks a line wherever text is drawn wider than measured.
        """
        problem, best = self._placed.problem, solved.word
        only_overflows = self._overflow(now.word) and best.lines == now.word.lines
        if best.splits or not (now.word.splits or only_overflows):
            return solved
        words = {span: with_margin(width) for span, width in self._placed.needs.words.items()}
        least = per_column(problem.columns, words)
        if sum(least) > best.width:
            return solved
        near = views_at(problem, rounded_widths(distributed(least, now.word.widths, best.width)))
        self._narrow_slack(near)
        is_as_good = all(
            not a.splits and a.lines <= b.lines and a.height <= b.height + EPSILON
            for a, b in zip(near, solved, strict=True)
        )
        return near if is_as_good else solved

    def _agreeing(self, now: Views, widths: list[float], stated: float | None) -> Views | None:
        """Return a layout in which the grid and the cells agree, and neither renderer loses.

        It tries the cells' widths first, and then others if those would be worse in LibreOffice.
        """
        own = views_at(self._placed.problem, rounded_widths(now.word.widths))
        candidates = chain([own], self._candidates(now, widths, stated))
        return next((views for views in candidates if self._costs_nothing(now, views)), None)

    def _costs_nothing(self, now: Views, then: Views) -> bool:
        return all(
            self._verdict(old, new) >= 0
            and self._overflow(new) <= self._overflow(old) + _NOTICEABLE
            for old, new in zip(now, then, strict=True)
        )

    def _solve(self, problem: Problem) -> list[float]:
        """Solve for column widths, using an earlier solution where one applies.

        The container matters beside a stated width only if that width splits a word.
        """
        limit = min(problem.stated or problem.container, problem.container)
        is_marked_up = problem.entries is not self._placed.problem.entries
        key = (limit, is_marked_up, *(problem.whole_above or {}).values(), *_rooms(problem))
        earlier, widths = self._solved.get(key, (problem, []))
        if not widths or (
            earlier.container != problem.container and at_widths(earlier, widths).splits
        ):
            widths, _, slack = solve_columns(problem)
            self._slack = {span: min(s, slack.get(span, 0.0)) for span, s in self._slack.items()}
            self._solved[key] = problem, widths
        return rounded_widths(widths)

    def _problems(self, problem: Problem, now: Views) -> Iterator[Problem]:
        """Yield the ideal problem, and then concessions for a table that it would make worse."""
        widths = [problem.container]
        width = min(problem.wanted, self._placed.most + self._placed.margin)
        if width > problem.container + _NOTICEABLE:
            widths.append(width)  # its author let it into the margin, and it needs that room
        for container in widths:
            breaks_at_slash = now.word.splits > now.libreoffice.splits
            within = replace(problem, container=container)
            yield from variants(within, self._placed.needs, now.word, breaks_at_slash)

    def _gains(self, now: Views, then: Views) -> bool:
        verdicts = [self._verdict(old, new) for old, new in zip(now, then, strict=True)]
        return min(verdicts) >= 0 and max(verdicts) > 0

    def _verdict(self, old: Layout, new: Layout) -> int:
        """Return 1 if `new` is better, -1 if it is worse without excuse, and otherwise 0."""
        protruded, protrudes = self._protrudes(old), self._protrudes(new)
        is_lost = self._overflow(old) > self._placed.margin + _PROTRUDES and protruded
        if is_lost and self._overflow(new) < self._overflow(old) - _NOTICEABLE:
            return 1  # text that ran off the paper is worse than any split word
        if new.splits > old.splits or protrudes > protruded:
            return -1
        if seen_misfits(new) < seen_misfits(old) or protrudes < protruded:
            return 1
        is_tidier = new.splits < old.splits  # an object no longer stands into its cell's margin
        if new.height > old.height + _NOTICEABLE and not is_tidier:
            return -1
        if new.height < old.height - _LINE:
            return 1
        if is_tidier or (self._overflow(old) > 0 and not self._overflow(new)):
            # Few would notice either gain, so it is not worth a worse split.
            return -1 if narrows_split_word(old, new) else 1
        return 0

    def _overflow(self, layout: Layout) -> float:
        excess = layout.width - self._placed.most
        return excess if excess > _NOTICEABLE and not self._placed.position.floats else 0.0

    def _protrudes(self, layout: Layout) -> bool:
        """Tell whether text, and not only an edge of the table, stands in the margin."""
        if not self._overflow(layout):
            return False
        placed = self._placed
        left = 0.0 if placed.position.align == "right" else placed.left(layout.width)
        edge = placed.container + _PROTRUDES - left
        return any(
            layout.columns[e.region.left] + e.bearoff.left + e.artwork.ink(layout.room(e)) > edge
            for e in layout.problem.entries
            if layout.columns[e.region.right] - e.bearoff.right > edge and not e.artwork.is_blank
        )


def _whole_twips(width: float) -> float:
    """Round a width down to whole twips, so that a second run solves the very same problem."""
    return int(width * 20 + 0.01) / 20


def _wraps(layout: Layout) -> bool:
    entry_index, lines = layout.problem.entry_index, layout.columns
    return any(entry_index.wider_than((a, b), lines[b] - lines[a]) for a, b in entry_index.columns)


def _rooms(problem: Problem) -> list[object]:
    rooms = {(span, round(room, 2)) for span, room in problem.rooms.items()}
    return [frozenset(rooms), *problem.spacers.items(), *problem.column_floors.items()]


def _paired(layout: Layout, widths: list[float]) -> Iterator[tuple[float, float]]:
    return zip(layout.widths, widths, strict=True)

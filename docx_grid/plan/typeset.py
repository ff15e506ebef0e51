"""Plans a table in full: its style, attributes, constraints, type size and widths."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import NamedTuple

from docx_grid.content.artwork import Artwork
from docx_grid.content.table import FormattedTable, StatedWidths
from docx_grid.errors import Notice
from docx_grid.layout.blank_widths import unstretched, with_rooms
from docx_grid.layout.min_widths import certain_splits
from docx_grid.layout.problem import Problem
from docx_grid.plan import shrinking
from docx_grid.plan.alignment import placed_cells
from docx_grid.plan.constraints import conditions_of
from docx_grid.plan.crowding import Crowding, CrowdingGauge
from docx_grid.plan.current_widths import PlacedTable, views_at
from docx_grid.plan.equations import with_room_for_equations
from docx_grid.plan.even_columns import evened
from docx_grid.plan.folding import folded, is_folded
from docx_grid.plan.last_lines import with_whole_endings
from docx_grid.plan.leeway import with_leeway, with_slack
from docx_grid.plan.legend_type import in_sheets_type
from docx_grid.plan.measure import measure
from docx_grid.plan.narrow_columns import with_narrow_columns
from docx_grid.plan.options import Options, Setting
from docx_grid.plan.pagination import row_breaks
from docx_grid.plan.pictures import has_wide_pictures, limited, picture_limit
from docx_grid.plan.position import placed_text, position_of
from docx_grid.plan.result import MOST_CELLS_KEPT, Before, TablePlan, Typesetting, Views
from docx_grid.plan.room_to_write import with_room_to_write
from docx_grid.plan.sets import shift_sets
from docx_grid.plan.shared import TypeChoice
from docx_grid.plan.source import Container, OriginalWidths, SourceTable, TextAround
from docx_grid.plan.stacks import StackedRows
from docx_grid.plan.width_policy import keeping_width
from docx_grid.plan.widths import choose_widths, solved_views, with_closed_slivers, with_layout
from docx_grid.structure.edges import edges_of
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.computed import TableStyler
from docx_grid.style.sheet import word_style_of
from docx_grid.style.values import CellStyle, Shrink, type_size
from docx_grid.units import rounded_widths

_CAPTION = 88.0  # the height of a page that a caption and a heading may take
_NOTES = 80.0  # and that notes may
_FOLDS = (0, 14, 1)  # fold no amounts, the columns that have long ones, or all
_BLANK_COLUMN = 36.0  # the room for an empty column of a table that never had widths


def cascade_of(source: SourceTable, options: Options, widths: Sequence[float] = ()) -> StyleCascade:
    """Return the table under the style and attributes asked for. A layout table takes no style.

    It is read at `widths`, if given: those that are stored for a later run to read it at.
    """
    authored = source.authored
    if len(widths) == authored.columns:
        authored = replace(authored, widths=authored.widths._replace(grid=widths))
    grid = options.applied_to(source.grid)
    if Setting.UNSTYLED in options.setting:
        grid = grid.changed(attributes={k: v for k, v in grid.attributes.items() if k != "style"})
    style = source.styles.find(grid.attributes.get("style"), options.library)
    cascade = StyleCascade(grid, style, authored, source.hints)
    cascade.shared_size = options.shared.own
    if wanted := word_style_of(cascade.style):
        cascade.word = source.in_word_style(wanted, cascade.structure)
    return cascade


class Surroundings(NamedTuple):
    """What a table's layout depends on besides the table itself."""

    container: Container
    nested: Sequence[Artwork]  # the tables inside it
    widths: StatedWidths  # its own, as the last round of planning left them
    is_in_styled_table: bool


class _Trial(NamedTuple):
    """The table styled and measured at one size of type, but not yet solved."""

    placed: PlacedTable
    styles: list[CellStyle]
    fold: int
    shrink: Shrink
    stacks: StackedRows
    widths: list[float] | None  # if they are given
    to_solve: Problem | None  # if they are to be solved afresh; otherwise they change for a gain
    implied: list[str]
    warnings: list[Notice]


class _Attempt(NamedTuple):
    """The table solved at one size of type."""

    placed: PlacedTable
    styles: list[CellStyle]
    fold: int
    shrink: Shrink
    views: Views
    crowding: Crowding
    implied: list[str]
    warnings: list[Notice]
    sets_widths: bool
    largest: float = 1.0  # the share of the full size at which no more would break


class Typesetter:
    """Plans one table in full, and again if it is to share something with others.

    `today` is the table as it is now, measured, and `before` its layout. Both are None for a table
    that is just being made.
    """

    def __init__(
        self,
        source: SourceTable,
        options: Options,
        today: PlacedTable | None,
        before: Before | None,
    ) -> None:
        self._source, self._before = source, before
        self._is_new = not source.current.widths.exist
        self._original = self._original_widths(today)
        self.cascade = cascade_of(source, options, () if self._is_new else self._original.columns)
        base = source.cleared if self.cascade.style else source.authored
        base = self.cascade.word.table if self.cascade.word else base
        self._styler = TableStyler(self.cascade, base, source.em, source.can_merge)
        self._size = type_size(self.cascade.table.size, source.em, self.cascade.own_size)
        self._picture_limit: int | None = None
        self._keeps_columns = Setting.OWN_COLUMNS in options.setting
        self._shared = options.shared
        self._earlier: _Attempt | None = None  # of the plan that is being made again

    def plan(self, around: Surroundings) -> TablePlan:
        source, cascade = self._source, self.cascade
        is_outermost = source.stores_widths and not source.location.parent
        if cascade.style and is_outermost and has_wide_pictures(source.authored):
            room, table = around.container.width, self._styler.compute().table
            self._picture_limit = picture_limit(table, lambda t: measure(t, room, around.nested))
        attempt = self._best_attempt(around)
        placed, styles, _, _, views, _, implied, warnings, sets_widths, _ = attempt
        table, layout = placed.table, views.word
        cells = placed_cells(table, layout)
        typesetting = Typesetting(
            cascade,
            styles,
            with_leeway(with_whole_endings(cells, layout), layout) if cascade.style else cells,
            row_breaks(source, cascade, layout, around.container.height - _CAPTION),
            implied,
            self._original,
            self._text_around(attempt),
            attempt.crowding.broken > 0 or any(map(is_folded, set(table.cells))),
            self._size * attempt.shrink.type if attempt.shrink.type < 1 else None,
            self._picture_limit,
            self._choice(attempt),
        )
        table = replace(table, regions=self._styler.regions)
        table = with_layout(table, layout) if sets_widths else table
        warnings = [*source.warnings, *warnings]
        before, container = self._before or Before(views), around.container
        plan = TablePlan(
            source, container, table, before, views, sets_widths, warnings, typesetting
        )
        plan.replan = None if source.nested else partial(self._replan, around, attempt)
        return plan

    def _replan(self, around: Surroundings, earlier: _Attempt, options: Options) -> TablePlan:
        twin = copy(self)
        twin._shared, twin._earlier = options.shared, earlier
        twin._keeps_columns = Setting.OWN_COLUMNS in options.setting
        plan, twin._earlier = twin.plan(around), None
        return plan

    def _choice(self, attempt: _Attempt) -> TypeChoice:
        shares = 1.0, attempt.shrink.type, attempt.largest
        full, size, largest = (round(self._size * share * 2) / 2 for share in shares)
        own, broken = self.cascade.own_size, attempt.crowding.broken
        return TypeChoice(own, full, size, largest, broken, attempt.fold, attempt.shrink)

    def _original_widths(self, today: PlacedTable | None) -> OriginalWidths:
        if today is None:
            return OriginalWidths([_BLANK_COLUMN] * self._source.current.columns, None)
        last_run, widths, stated = self._source.last_run, today.authored_widths, today.stated
        if last_run.original and last_run.wrote(widths):
            widths, stated = last_run.original
        elif self._is_new:
            widths = [max(width, _BLANK_COLUMN) for width in widths]
        elif all(grid := today.table.widths.grid) and edges_of(today.table.regions, grid).moves:
            widths = list(grid)  # the cells' widths do not tell how wide a sliver is
        # Rounded as they are stored, so that a second run starts from the very same.
        return OriginalWidths([round(width, 2) for width in widths], stated and round(stated, 2))

    @cached_property
    def _columns(self) -> list[float]:
        """Return the column widths to start from, with slivers between ragged edges closed."""
        return self.cascade.edges.closed(self._original.columns)

    def _best_attempt(self, around: Surroundings) -> _Attempt:
        """Solve the table at its best size of type, folding its amounts if that helps.

        Amounts are folded only if that breaks fewer than the smallest type does.
        """
        table, size = self.cascade.table, self._size
        if choice := self._shared.choice:
            found = self._attempt(around, choice.fold, choice.shrink)
            return self._within_a_page(found, around) if table.min_size else found
        tried = shrinking.steps(size, table.min_size and table.min_size.points(size, size))
        if self._shared.size:
            tried = shrinking.steps_at(self._shared.size, size)[: 3 if table.min_size else 1]
        best = None
        for fold in _FOLDS if self.cascade.style else _FOLDS[:1]:
            found = self._best_step(tried, around, fold)
            best = found if best is None or found.crowding.broken < best.crowding.broken else best
            if not best.crowding.broken or not self._can_fold:
                break
        assert best
        return self._within_a_page(best, around) if table.min_size else best

    def _best_step(self, tried: Sequence[Shrink], around: Surroundings, fold: int) -> _Attempt:
        solved: dict[Shrink, _Attempt] = {}
        crowdings: dict[Shrink, Crowding] = {}

        def trial(step: Shrink) -> _Trial:
            if len(self._styler.entries) > MOST_CELLS_KEPT:  # only the likeliest attempt is kept
                for other in sorted(solved, key=lambda s: (crowdings[s], tried.index(s)))[1:]:
                    del solved[other]
            return self._trial(around, fold, step)

        def solve(measured: _Trial) -> _Attempt:
            found = solved[measured.shrink] = self._solved(measured)
            crowdings[measured.shrink] = found.crowding
            return found

        @cache
        def broken(step: Shrink) -> int:
            # Least widths alone rule most sizes out, at a small part of the cost of solving.
            measured = trial(step)
            if measured.to_solve and len(tried) > 1 and (n := certain_splits(measured.to_solve)):
                return n
            return solve(measured).crowding.broken

        def crowding(step: Shrink) -> Crowding:
            return crowdings.get(step) or solve(trial(step)).crowding

        whole = shrinking.fewest_broken(tried, broken)
        chosen = shrinking.choose(whole, self._size, crowding)
        found = solved.get(chosen) or solve(trial(chosen))
        return found._replace(largest=whole[0].type)

    def _within_a_page(self, attempt: _Attempt, around: Surroundings) -> _Attempt:
        """Close up the rows, if that keeps the table from running just over a page."""
        has_own_title = self.cascade.structure.head_start > 0
        page = around.container.height - _CAPTION / (2 if has_own_title else 1)
        room = page - _NOTES * bool(self._source.text_around.notes)
        if not room < attempt.views.word.height < page * 1.35:
            return attempt
        if sum(e.kind == "lines" for e in self._styler.entries) * 2 > len(self._styler.entries):
            return attempt  # only the space between them shows where such rows end
        closer = self._attempt(around, attempt.fold, attempt.shrink._replace(rows=0.4))
        closer = closer._replace(largest=attempt.largest)
        return closer if closer.views.word.height < page * 1.1 else attempt

    @cached_property
    def _can_fold(self) -> bool:
        return any(entry.is_amount and " " in entry.text for entry in self._styler.entries)

    def _attempt(self, around: Surroundings, fold: int, shrink: Shrink) -> _Attempt:
        return self._solved(self._trial(around, fold, shrink))

    def _trial(self, around: Surroundings, fold: int, shrink: Shrink) -> _Trial:
        source, cascade, container = self._source, self.cascade, around.container
        table, styles = self._styler.compute(shrink)
        table = folded(table, self._styler.entries, fold) if fold else table
        table = limited(table, self._picture_limit) if self._picture_limit else table
        stacks = StackedRows(table, styles, cascade.structure)
        table = stacks.at_one_pitch(table)
        position = position_of(source, table, cascade.table)
        columns = None if self._keeps_columns else self._shared.columns
        if columns and cascade.table.position != "keep":
            position = position._replace(align=columns.align, indent=columns.indent)
        table = replace(table, position=position, widths=around.widths)
        problem, warnings = self._measured(table, around, fold, shrink), list[Notice]()
        problem.conditions, implied = conditions_of(
            cascade, problem, container, source.em, warnings
        )
        placed = PlacedTable(table, problem, container)
        to_solve, widths = None, None
        if self._keeps_columns or columns:
            widths = list(columns.widths) if columns else rounded_widths(self._columns)
        elif cascade.style or self._is_new or cascade.table.width in ("fit", "full"):
            to_solve = stacks.with_rooms(self._narrowed(self._problem(placed, around, shrink)))
        return _Trial(placed, styles, fold, shrink, stacks, widths, to_solve, implied, warnings)

    def _measured(
        self, table: FormattedTable, around: Surroundings, fold: int, shrink: Shrink
    ) -> Problem:
        """Measure the styled table, unless only its columns differ from an earlier plan's."""
        if (earlier := self._earlier) and (earlier.fold, earlier.shrink) == (fold, shrink):
            return replace(earlier.placed.problem, conditions=())
        problem = measure(table, around.container.width, around.nested)
        shift_sets(problem, table)
        return problem

    def _solved(self, trial: _Trial) -> _Attempt:
        placed, styles, fold, shrink, stacks, widths, to_solve, implied, warnings = trial
        cascade, table, problem, sets_widths = self.cascade, placed.table, placed.problem, True
        if widths:
            placed.table, views = stacks.levelled(table, views_at(problem, widths))
        elif to_solve:
            views = solved_views(to_solve, self._source.stores_widths)
            views = evened(views, cascade.structure) if cascade.style else views
            placed.table, views = stacks.levelled(table, with_closed_slivers(views, cascade.edges))
        else:
            views = choose_widths(placed, any(c.names_a_set for c in problem.conditions))
            sets_widths = views is not placed.views
        crowding = CrowdingGauge(cascade.structure, self._styler.entries).of(views)
        return _Attempt(
            placed, styles, fold, shrink, views, crowding, implied, warnings, sets_widths
        )

    def _text_around(self, attempt: _Attempt) -> TextAround:
        source, cascade, placed = self._source, self.cascade, attempt.placed
        is_free = not (placed.position.floats or placed.position.is_mirrored)
        if source.location.parent or not cascade.table.caption_and_notes:
            return source.text_around
        if not is_free:
            return in_sheets_type(source.text_around, cascade.style, source.em)
        sizes = (
            cascade.region(source.em, *names).size for names in (["notes", "table"], ["table"])
        )
        own = [style.size or source.em for style in attempt.styles[-200:]]
        size = min(max(own), *(stated or source.em for stated in sizes))
        spacing = attempt.styles[-1].line_spacing or (1.0, "auto")
        around = placed_text(source.text_around, placed, attempt.views.word.width, size, spacing)
        return in_sheets_type(around, cascade.style, source.em)

    def _narrowed(self, problem: Problem) -> Problem:
        cascade = self.cascade
        return with_narrow_columns(problem, cascade.structure) if cascade.style else problem

    def _problem(self, placed: PlacedTable, around: Surroundings, shrink: Shrink) -> Problem:
        """Return the measured problem, with the room that the `width` attribute allows."""
        cascade, widths, (_, stated) = self.cascade, self._columns, self._original
        width = cascade.table.width or ("fit" if self._is_new and not stated else "keep")
        if (width == "keep" and not self._is_new) or placed.position.floats:
            return keeping_width(placed, widths, stated)
        room = placed.container
        room -= max(placed.left(0), 0) if placed.position.align == "left" else 0
        # Were a nested table to fill its cell, the cell could never be narrowed.
        # A table that had to shrink gives whatever that leaves over back to its gutters.
        width = "full" if width == "fit" and shrink.gutters < 1 else width
        fills = width == "full" and not around.is_in_styled_table
        problem = placed.problem
        if not (self._is_new and problem.conditions):  # which say how wide an empty column is
            spacers = set(cascade.structure.rows_of("spacer") if cascade.style else ())
            problem = with_rooms(problem, widths, cascade.structure.head_rows, True, spacers)
        if cascade.style and not (self._is_new or problem.conditions):
            problem = with_room_to_write(problem, cascade.structure, widths)
        problem = replace(problem, container=max(room, 1.0), wanted=room * fills)
        if cascade.style:
            problem = with_room_for_equations(problem, self._styler.entries)
        if width == "keep":
            return replace(problem, stated=stated)
        if not (cascade.style and width == "fit"):
            return problem
        return unstretched(self._narrowed(with_slack(problem, placed.table.cells)))

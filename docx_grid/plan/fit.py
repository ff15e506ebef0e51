"""Chooses among upright, turned and cut for a table that is too wide, as `too-wide` asks."""

from docx_grid.errors import ConstraintError, Notice
from docx_grid.plan.checks import broken_words, is_too_wide, overflow, overflow_warnings
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.fallback import checked, checked_plan, is_plainer
from docx_grid.plan.options import Options
from docx_grid.plan.placement import SHORTEN, Arrangement, Cut, Obstacles, Placement
from docx_grid.plan.planner import plan_as_is, plan_table
from docx_grid.plan.result import TablePlan
from docx_grid.plan.shared import Shared
from docx_grid.plan.source import Container, LastRun, SourceTable, TableLocation
from docx_grid.units import LONGEST

_TURNED = Arrangement(is_turned=True)
_CUT_AGAIN = "Shorten the text, or use --too-wide split to cut the table afresh."
_ARRANGES = "it seems to arrange things on the page (if it holds data, add --set kind=data)"


def place(
    document: SourceDocument, location: TableLocation, container: Container, options: Options
) -> Placement:
    """Plan a table, its page and its parts. Nothing is written."""
    if _keeps_its_parts(location, container, options):
        parts = (document.read(part, options) for part in location.parts)
        plans = [plan_table(part, container, options) for part in parts]
        missing = [Notice("missing-part", text) for text in [location.missing_parts] if text]
        advice = SHORTEN if missing else _CUT_AGAIN
        return Placement(location, plans, None, warnings=missing, advice=advice)
    fitter = _Fitter(document, location, container, options)
    placement = fitter.placement()
    if len(placement.plans) == 1 and not (placement.arrangement and placement.arrangement.cut):
        placement = placement._replace(options=fitter.options)
    if location.is_in_parts:
        parts = (document.read(part, options) for part in location.parts)
        return placement._replace(earlier=[plan_as_is(p, container, options) for p in parts])
    return placement


def with_shared(placement: Placement, shared: Shared) -> Placement:
    """Plan a table again with what it takes from its document. It stays on the same page."""
    if placement.options is None:
        return placement
    plan, options = placement.plans[0], placement.options._replace(shared=shared)
    earlier = placement.options.shared
    is_read_alike = (earlier.reading, earlier.own) == (shared.reading, shared.own)
    if plan.replan and is_read_alike and not is_plainer(plan):
        plan = checked(plan.replan(options), options)
    else:
        plan = checked_plan(plan.source, plan.container, options)
    return placement._replace(plans=[plan], options=options)


def plan_as_one(
    document: SourceDocument, placement: Placement, container: Container, options: Options
) -> TablePlan:
    """Return a plan that draws a table in one piece, even if it was cut into parts.

    A table in parts gets the width that they take together.
    """
    location = placement.location
    if len(placement.plans) == 1:
        return placement.plans[0]
    width = sum(plan.after.word.width for plan in placement.plans)
    return plan_table(document.read(location, options), container._replace(width=width), options)


def warnings_as_it_stands(
    document: SourceDocument, location: TableLocation, options: Options, advice: str
) -> list[Notice]:
    """Warn if a table that is not being formatted, or its widest part, stands in the margin."""
    container = document.container_of(location, options)
    plans = (plan_as_is(document.read(p, options), container, options) for p in location.parts)
    return overflow_warnings(max(plans, key=overflow), advice)


def _keeps_its_parts(location: TableLocation, container: Container, options: Options) -> bool:
    """Tell whether a run that asks for nothing finds a cut table on the page it was cut for."""
    if not (location.cut and location.is_in_parts):
        return False
    is_asked = options.attributes or options.roles or options.constraints is not None
    return not is_asked and abs(location.cut.room - container.width) <= 0.5


def _for_a_lone_part(source: SourceTable, container: Container, options: Options) -> Options:
    """Fit a part that cannot be joined to its page, which may be narrower than it was cut for."""
    if options.constraints is not None or not source.last_run.constraints:
        return options
    from docx_grid.plan.parts import narrowed_constraints

    room = container.width - max(source.current.position.indent, 0)
    return options._replace(constraints=narrowed_constraints(source.grid, room))


class _Fitter:
    """Tries one table upright, turned and cut, starting with what changes least."""

    def __init__(
        self,
        document: SourceDocument,
        location: TableLocation,
        container: Container,
        options: Options,
    ) -> None:
        self._document, self._location, self._container = document, location, container
        self._source = document.read(location, options)
        options = _for_a_lone_part(self._source, container, options)
        self._has_record = self._source.last_run != LastRun()
        self._asked, self._options = options.attributes.get("too-wide"), options
        # The option says nothing about a table that fits, so it is not stored with one.
        if self._asked and document.has_pages and "too-wide" not in self._source.last_run.names:
            self._options = options.without("too-wide")

    @property
    def options(self) -> Options:
        """Return the options that the table was last planned with."""
        return self._options

    def placement(self) -> Placement:
        upright = checked_plan(self._source, self._container, self._options)
        mode = self._mode(upright)
        judged = upright if mode == "warn" else self._in_its_style(upright)
        as_it_is = Placement(self._location, [upright])
        if not is_too_wide(judged) and not is_too_wide(upright):
            return as_it_is
        obstacles = self._obstacles(judged)
        if mode == "warn" or not self._document.has_pages:  # a tree gets its pages when built
            return as_it_is._replace(advice=_advice(mode, obstacles))
        if not is_too_wide(judged):  # only its widths were wrong
            return as_it_is._replace(plans=[judged])
        found = self._alternative(mode, judged, obstacles)
        if isinstance(found, Placement):
            return found._replace(earlier=[upright])
        text = f"it is too wide, and stays so, since {found}."
        is_seen = broken_words(upright) or overflow(upright)
        warnings = [Notice("too-wide", text)] if is_seen else []
        return as_it_is._replace(warnings=warnings, advice=_advice(mode, obstacles))

    def _mode(self, plan: TablePlan) -> str:
        """Return the caller's `too-wide`; or else the table's own, or that which cut it."""
        own = plan.typesetting.cascade.table.too_wide if plan.typesetting else "warn"
        earlier = self._location.cut.mode if self._location.cut else "warn"
        return str(self._asked or (earlier if own == "warn" else own)).strip().lower()

    def _in_its_style(self, plan: TablePlan) -> TablePlan:
        """Plan a styled table from its style again, which shows how far its type has shrunk."""
        if plan.typesetting or not self._source.last_run.has_style:
            return plan
        self._options = self._options._replace(reapplies_style=True)
        return checked_plan(self._source, self._container, self._options)

    def _obstacles(self, plan: TablePlan) -> Obstacles:
        from docx_grid.plan.typeset import cascade_of  # which a plain run seldom needs

        cascade = plan.typesetting and plan.typesetting.cascade
        obstacles = self._document.obstacles(self._location, self._source)
        if all(obstacles) or (cascade or cascade_of(self._source, self._options)).structure.is_data:
            return obstacles
        return Obstacles(_ARRANGES, _ARRANGES)

    def _alternative(self, mode: str, upright: TablePlan, obstacles: Obstacles) -> Placement | str:
        """Return the table turned or cut; or else the reason why it cannot be."""
        if mode == "split":
            return obstacles.to_cutting or self._in_parts(mode, upright, Arrangement())
        if obstacles.to_turning:
            if mode == "landscape":
                return obstacles.to_turning
            return obstacles.to_cutting or self._in_parts(mode, upright, Arrangement())
        (turned,) = self._plans(_TURNED, self._options)
        landscape = Placement(self._location, [turned], _TURNED, advice=_advice(mode, obstacles))
        if mode == "landscape" or not is_too_wide(turned):
            return landscape
        reason = obstacles.to_cutting
        for plan, page in () if reason else ((upright, Arrangement()), (turned, _TURNED)):
            if isinstance(found := self._in_parts(mode, plan, page), Placement):
                return found
            reason = found
        return landscape if _crowding(turned) < _crowding(upright) else str(reason)

    def _in_parts(self, mode: str, plan: TablePlan, page: Arrangement) -> Placement | str:
        """Cut the table for the page that `plan` is on; or else say why no cuts would do."""
        from docx_grid.plan.parts import plan_parts
        from docx_grid.plan.typeset import cascade_of

        container, position = plan.container, plan.table.position
        # Only a full plan carries what was stored for the table over to its parts.
        options = (
            self._options._replace(reapplies_style=True) if self._has_record else self._options
        )
        free = plan_table(plan.source, container._replace(width=LONGEST * 10), options)
        cascade = free.typesetting and free.typesetting.cascade
        cascade = cascade or cascade_of(free.source, self._options)
        # The indent goes with the gutters, which are whole in the parts however the table shrank.
        room = container.width - max(free.table.position.indent, 0)
        if not (parts := plan_parts(cascade, free.after.word.problem, room, position.align)):
            return "its stub and one more column do not fit the page"
        arrangement = page._replace(cut=Cut(parts, free, mode, cascade.table.continued))
        try:
            plans = self._plans(arrangement, Options(self._options.library))
        except ConstraintError:  # between the widths of the parts and those that were stated
            return "its parts cannot have the widths that are stated for its columns"
        return Placement(self._location, plans, arrangement)

    def _plans(self, arrangement: Arrangement, options: Options) -> list[TablePlan]:
        sources: list[SourceTable] = self._document.read_arranged(
            self._location, self._options, arrangement
        )
        return [checked_plan(source, source.location.container, options) for source in sources]


def _crowding(plan: TablePlan) -> tuple[float, int]:
    return overflow(plan), broken_words(plan)


def _advice(mode: str, obstacles: Obstacles) -> str:
    """Advise on a table that is too wide, naming only an untried way that can be taken."""
    can_turn = not obstacles.to_turning and mode not in ("landscape", "auto")
    can_cut = not obstacles.to_cutting and mode not in ("split", "auto")
    way = "auto" if can_turn and can_cut else "landscape" if can_turn else "split"
    return f"Shorten the text, or use --too-wide {way}." if can_turn or can_cut else SHORTEN

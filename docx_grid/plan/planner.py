"""Plans a table and the tables inside it. `plan/fit.py` does so for each page that it tries."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from docx_grid.content.artwork import Artwork
from docx_grid.content.cell import cell_artwork
from docx_grid.content.table import FormattedTable
from docx_grid.errors import DocxGridError, LimitError
from docx_grid.plan import nested
from docx_grid.plan.current_widths import PlacedTable, views_at
from docx_grid.plan.measure import measure
from docx_grid.plan.options import Options, Setting
from docx_grid.plan.result import Before, TablePlan, Views
from docx_grid.plan.source import Container, SourceTable
from docx_grid.plan.widths import plan_widths, refitted

if TYPE_CHECKING:
    from docx_grid.plan.typeset import Typesetter

_ROUNDS = 4  # for a table and those inside it to stop making room for each other
_UNREADABLE = Artwork(0, 0)  # a nested table without cells


def plan_table(source: SourceTable, container: Container, options: Options) -> TablePlan:
    """Work out a table's formatting and layout. Nothing is written.

    A nested table that fails has its error in `nested`, and is measured as it is.
    """
    planner = _Planner(source, options, None)
    plan = planner.plan(container)
    # Room is made one level further out in each round, and is then handed back in.
    for _ in range(_ROUNDS - 1 + 2 * _depth(source) if source.nested else 0):
        widths, plan = _widths(plan), planner.plan(container)
        if _widths(plan) == widths:
            break
    if not source.stores_widths:
        _compare_with_earlier(plan, container, options)
    return plan


def _compare_with_earlier(plan: TablePlan, container: Container, options: Options) -> None:
    """Set an XML table's `before` to its plan without options.

    Such a table has no layout until it is planned.
    """
    # Its old constraints may be the very ones that cannot hold.
    is_comparable = options.attributes and options.constraints is None
    earlier = plan_as_is(plan.source, container, options) if is_comparable else plan
    for new, old in zip(plan.with_descendants(), earlier.with_descendants(), strict=False):
        new.before, new.earlier = Before(old.after), None if old is new else old


def plan_as_is(source: SourceTable, container: Container, options: Options) -> TablePlan:
    """Return the plan that changes nothing, and so shows the table as it is drawn today."""
    if not source.stores_widths:
        return plan_table(source, container, Options(options.library))
    views = placed_as_is(source, container).views
    return TablePlan(source, container, source.current, Before(views), views, False, [])


def placed_as_is(source: SourceTable, container: Container) -> PlacedTable:
    """Measure a table in its container, with the formatting that it has today."""
    inner = [_as_is(child, container) for child in source.nested]
    return PlacedTable(source.current, measure(source.current, container.width, inner), container)


def containers_in(plan: TablePlan, container: Container) -> list[Container]:
    """Return the room that each nested table has in its cell, in the less generous renderer."""
    rooms = [container.width] * len(plan.source.nested)
    for index, content in enumerate(plan.table.contents if rooms else ()):
        for block in (block for block in content if isinstance(block, int)):
            rooms[block] = min(view.room(view.problem.entries[index]) for view in plan.after)
    return [container._replace(width=max(room, 1.0), margin=0.0, wider=()) for room in rooms]


def _as_is(source: SourceTable | DocxGridError, container: Container) -> Artwork:
    if isinstance(source, DocxGridError):
        return _UNREADABLE
    inner = [_as_is(child, container) for child in source.nested]
    return nested.as_stated(source.current, container, inner)


def _depth(source: SourceTable) -> int:
    inner = (1 + _depth(child) for child in source.nested if isinstance(child, SourceTable))
    return max(inner, default=0)


def _widths(plan: TablePlan) -> list[list[float]]:
    return [table.after.word.widths for table in plan.with_descendants()]


class _Planner:
    """Plans one table in rounds, each starting from the widths that the last one gave."""

    def __init__(self, source: SourceTable, options: Options, parent: "_Planner | None") -> None:
        self._source, self._options, self._parent = source, options, parent
        self._typesetter: Typesetter | None = None
        self._last: TablePlan | None = None
        self._flexible: Artwork | None = None
        # A nested table that is skipped is measured as it stands, like one that has failed.
        is_skipped = parent is not None and options.skips(source.location)
        self._error: DocxGridError | None = DocxGridError("it is skipped.") if is_skipped else None
        # The caller's constraints and attributes are about the outer table's own grid.
        style = {name: value for name, value in options.attributes.items() if name == "style"}
        self._children = [
            _Planner(child, Options(options.library, style, skip=options.skip), self)
            if isinstance(child, SourceTable)
            else child
            for child in source.nested
        ]

    @property
    def _is_styled(self) -> bool:
        return bool(self._typesetter and self._typesetter.cascade.style)

    @property
    def _is_typeset(self) -> bool:
        """Tell whether the table is planned in full, rather than only given new widths."""
        source = self._source
        follows_parent = source.last_run.has_style and self._parent and self._parent._is_styled
        is_asked = not self._options.is_plain or source.is_edited or follows_parent
        return bool(is_asked or not source.stores_widths)

    def plan(self, container: Container) -> TablePlan:
        """Plan one round: this table, and then each nested table in the room of its cell."""
        plan = self._last = self._own_plan(container)
        rooms = containers_in(plan, container)
        plan.nested = [
            child._nested_plan(room) if isinstance(child, _Planner) else child
            for child, room in zip(self._children, rooms, strict=True)
        ]
        if plan.nested:
            plan.after = _with_nested(plan, self._artworks(container, is_final=True))
        return plan

    def _own_plan(self, container: Container) -> TablePlan:
        source, last = self._source, self._last
        if self._is_typeset:
            plan = self._typeset(container)
        else:
            table = last.table if last else self._aligned()
            problem = measure(table, container.width, self._artworks(container))
            placed = PlacedTable(table, problem, container)
            keeps_columns = Setting.OWN_COLUMNS in self._options.setting
            plan = plan_widths(
                source, placed, container, keeps_columns, self._options.shared.columns
            )
            if not last and (source.nested or table is not source.current):
                plan.before = Before(placed_as_is(source, container).views)
            plan.before = last.before if last else plan.before
        plan.sets_widths |= bool(last and last.sets_widths)
        return plan

    def _aligned(self) -> FormattedTable:
        """Return the table as it is, but with any figures that were retyped in line again."""
        if not self._source.last_run.edited_rows:
            return self._source.current
        from docx_grid.plan.realigning import realigned  # which few plain runs need

        return realigned(self._source, self._options)

    def _typeset(self, container: Container) -> TablePlan:
        from docx_grid.plan.typeset import Surroundings  # which a plain run does not need

        source = self._source
        if self._typesetter is None:
            self._typesetter = self._new_typesetter(container)
        widths = (self._last.table if self._last else source.current).widths
        is_inside = bool(self._parent and self._parent._is_styled)
        around = Surroundings(container, self._artworks(container), widths, is_inside)
        return self._typesetter.plan(around)

    def _new_typesetter(self, container: Container) -> "Typesetter":
        from docx_grid.plan.typeset import Typesetter

        source = self._source
        if source.is_edited and not source.current.widths.exist:  # it is just being made
            return Typesetter(source, self._options, None, None)
        today = placed_as_is(source, container)
        before = Before(today.views, lambda: placed_as_is(source, container).views)
        return Typesetter(source, self._options, today, before)

    def _nested_plan(self, container: Container) -> TablePlan | DocxGridError:
        """Plan this nested table, or return its error so that it is left as it was.

        The error is raised if the table has just been edited.
        """
        try:
            return self._error or self.plan(container)
        except DocxGridError as error:
            if self._source.is_edited or isinstance(error, LimitError):
                raise
            self._error = error
            return error

    def _artworks(self, container: Container, is_final: bool = False) -> list[Artwork]:
        artworks = [
            child._artwork(container, is_final) if isinstance(child, _Planner) else _UNREADABLE
            for child in self._children
        ]
        styled = [isinstance(child, _Planner) and child._is_styled for child in self._children]
        return nested.parted(self._source.current, artworks, styled) if any(styled) else artworks

    def _artwork(self, outer: Container, is_final: bool) -> Artwork:
        """Return this nested table's artwork, for the table around it to measure."""
        if self._typesetter is None and self._is_typeset:
            self._plan_from_the_inside(outer)
        if self._error or self._last is None:
            return _as_is(self._source, outer)
        if self._flexible and not is_final:
            return self._flexible
        if self._last.sets_widths:
            return nested.as_solved(self._last.table, self._last.after.word)
        return nested.as_stated(self._last.table, outer, self._artworks(outer, is_final))

    def _plan_from_the_inside(self, outer: Container) -> None:
        """Style this nested table before the table around it, whose cell depends on its type."""
        plan = self._nested_plan(outer._replace(margin=0.0, wider=()))
        if isinstance(plan, DocxGridError):
            return
        problem, is_new = plan.after.word.problem, not self._source.current.widths.exist
        if (self._is_styled or is_new) and not problem.conditions:
            self._flexible = nested.flexible(plan.table, problem)
        elif not problem.conditions:
            self._forget()  # its widths are chosen from those that it has, in its real room

    def _forget(self) -> None:
        self._last = self._flexible = None
        for child in self._children:
            if isinstance(child, _Planner):
                child._forget()


def _with_nested(plan: TablePlan, inner: Sequence[Artwork]) -> Views:
    """Return the plan's layout, with its rows fitted to the nested tables as solved."""
    problem = plan.after.word.problem
    for index, content in enumerate(plan.table.contents):
        cell = plan.table.cells[index]
        if any(isinstance(block, int) for block in content) and not cell.turn:
            entry = replace(problem.entries[index], artwork=cell_artwork(content, cell, inner))
            problem = problem.with_entry(index, entry)
    word, libreoffice = plan.after
    views = refitted(word, problem, word.widths)
    return (
        views if plan.sets_widths else Views(views.word, views_at(problem, libreoffice.widths)[1])
    )

"""Plans a document's tables as one, so that they share sizes of type and column lines.

Each table is first planned alone, and a summary of that is kept. What the tables share is chosen
from the summaries, and a table is planned again only if that changes it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property

from docx_grid.errors import ConstraintError, LimitError, Notice
from docx_grid.failures import is_out_of_memory, message_for
from docx_grid.plan.continued import one_reading
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.fallback import is_plainer
from docx_grid.plan.fit import place, with_shared
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Placement
from docx_grid.plan.result import TablePlan
from docx_grid.plan.shared import Columns, SetAs, Shared
from docx_grid.plan.shared_columns import cost_of, room_for, solved_together, widest
from docx_grid.plan.shared_sizes import shared_sizes, size_range, usual_size
from docx_grid.plan.source import Container, TableLocation
from docx_grid.plan.summary import Summary, is_in_the_text, summary_of

Outcome = Mapping[object, SetAs]  # how each styled table is to be set, by its element

_KEPT_CELLS = 40_000  # in the plans that wait to be written, besides the largest of them
_ROUNDS = 3  # sets of columns for tables with the same headings
_NEAREST = 100  # tables that are looked at, to fall in with
_LATEST = 20  # likewise for a new table, since those are added in loops
_LINE = 4.0  # points; the least height that counts as a line saved


@dataclass(eq=False)
class _Table:
    """What is known of one table while its document is planned."""

    location: TableLocation
    container: Container
    summary: Summary
    placement: Placement | None  # None once it has been let go
    neighbours: object  # as they were when it was planned
    shared: Shared = Shared()  # noqa: RUF009
    warnings: Sequence[Notice] = ()


class DocumentPlan:
    """Plans the placements of a document's tables, and writes nothing.

    The tables that are given to `prepare` agree with each other. All fall in with the styled
    tables that are not being formatted. `unwritten` has any that are yet to be styled, as
    `outcome` gave them.
    """

    def __init__(
        self, document: SourceDocument, options: Options, unwritten: Outcome | None = None
    ) -> None:
        self._document, self._options, self._unwritten = document, options, unwritten or {}
        self._tables: dict[TableLocation, _Table] = {}
        self._errors: dict[TableLocation, Exception] = {}
        self._kept_cells, self._largest = 0, list[_Table]()

    def prepare(self, locations: Sequence[TableLocation]) -> None:
        """Plan tables together. The error of one that fails is raised by `placement`."""
        if not self._document.has_pages:  # a tree stores no sizes or widths to share
            return
        chains = self._document.continued(
            [location for location in locations if is_in_the_text(location)]
        )
        if self._options.is_plain:
            locations = [part for chain in chains for part in chain]
        for location in filter(is_in_the_text, locations):
            try:
                container = self._document.container_of(location, self._options)
                placement = place(self._document, location, container, self._options)
            except Exception as error:
                if is_out_of_memory(error):
                    raise
                self._errors[location] = error
                if isinstance(error, LimitError):  # which ends the run at this table
                    break
            else:
                self._add(location, placement, container)
        tables = self._tables
        parts = ([tables[location] for location in chain if location in tables] for chain in chains)
        self._agree(list(tables.values()), [chain for chain in parts if len(chain) > 1])

    def outcome(self) -> Outcome:
        """Return the size and columns that each prepared table will have, by its element."""
        return {
            location.element: set_as._replace(columns=table.shared.columns or set_as.columns)
            for location, table in self._tables.items()
            if (set_as := table.summary.set_as)
        }

    def placement(self, location: TableLocation, shared: Shared | None = None) -> Placement:
        """Return a table's placement, to be written at once. The plan does not keep it.

        `shared` is what an earlier placement took from the document, to take again.
        """
        if error := self._errors.pop(location, None):
            raise error
        if table := self._tables.pop(location, None):
            # Writing the table above may have changed a paragraph that this one goes by.
            if table.neighbours != self._document.neighbours_of(location):
                table.placement = None
            return self._taken(table)
        container = self._document.container_of(location, self._options)
        placement = place(self._document, location, container, self._options)
        if shared is not None:
            return placement if shared == Shared() else with_shared(placement, shared)
        return self.fallen_in(placement, location)

    def fallen_in(self, placement: Placement, location: TableLocation) -> Placement:
        """Return a placement adjusted to the sizes and columns of the document's styled tables.

        The placement may be for a copy of `location`.
        """
        plan = placement.plans[0]
        if not (plan.typesetting and placement.options and self._document.has_pages):
            return placement
        table = _Table(location, plan.container, summary_of(plan), placement, None)
        self._agree([table], [])
        return self._taken(table)

    def _add(self, location: TableLocation, placement: Placement, container: Container) -> None:
        summary = summary_of(placement.plans[0])
        if not placement.options:  # its parts are set as they were cut
            summary = summary._replace(set_as=None, columns=None, opening=None)
        neighbours = self._document.neighbours_of(location)
        table = self._tables[location] = _Table(location, container, summary, placement, neighbours)
        *others, largest = sorted([*self._largest, table], key=lambda kept: kept.summary.cells)
        self._largest = [largest]
        for other in others:
            if self._kept_cells + other.summary.cells > _KEPT_CELLS:
                other.placement = None
            else:
                self._kept_cells += other.summary.cells

    def _taken(self, table: _Table) -> Placement:
        placement, table.placement = self._placement(table), None
        if table.shared.columns:
            # They come last, and are given up if they would lose what a reader could see before.
            with _warning_on_failure([table]):
                found = with_shared(placement, table.shared)
                placement = placement if is_plainer(found.plans[0]) else found
        return placement._replace(warnings=[*placement.warnings, *table.warnings])

    def _placement(self, table: _Table) -> Placement:
        """Return a table's placement with all that it shares so far, but for columns."""
        if table.placement:
            return table.placement
        alone = place(self._document, table.location, table.container, self._options)
        shared = table.shared._replace(columns=None, choice=None)
        return alone if shared == Shared() else with_shared(alone, shared)

    def _plan(self, table: _Table) -> TablePlan:
        return self._placement(table).plans[0]

    def _share(self, table: _Table, shared: Shared) -> None:
        """Plan a table again, unless its constraints cannot hold with what it is to share."""
        with _warning_on_failure([table]), suppress(ConstraintError):
            placement = with_shared(self._placement(table), shared)
            table.shared, table.summary = shared, summary_of(placement.plans[0])
            table.placement = table.placement and placement

    def _agree(self, tables: Sequence[_Table], chains: Sequence[Sequence[_Table]]) -> None:
        for chain in chains:
            self._share_reading([part for part in chain if part.summary.opening])
        styles: dict[str, list[_Table]] = defaultdict(list)
        for table in tables:
            if table.summary.set_as:
                styles[table.summary.set_as.style].append(table)
        settled = self._settled([t.location for group in styles.values() for t in group])
        for style, group in styles.items():
            self._share_sizes(group, [set_as for set_as in settled if set_as.style == style])
        parts = self._settled_parts(tables) if settled else {}
        for family in _families(tables, chains):
            keys = {_headings(table.summary.set_as) for table in family} - {None}
            alike = [set_as for table in family for set_as in parts.get(table.location.element, ())]
            alike += [set_as for set_as in settled if _headings(set_as) in keys]
            known = dict.fromkeys(set_as.columns for set_as in alike)
            with _warning_on_failure(family):
                self._share_columns(family, list(known)[:_ROUNDS])

    def _settled(self, styled: Sequence[TableLocation]) -> list[SetAs]:
        """Return how the nearest of the other styled tables are set."""
        if not styled:
            return []
        if not styled[0].number:  # it is being added, and the rest of the document is not read
            return self._document.last_styled(_LATEST)
        own = {part.element for location in styled for part in location.parts}
        others = [location for location in self._locations if location.element not in own]
        others.sort(key=lambda location: abs(location.number - styled[0].number))
        return list(filter(None, map(self._set_as, others[:_NEAREST])))

    def _set_as(self, location: TableLocation) -> SetAs | None:
        return self._unwritten.get(location.element) or self._document.set_as(location)

    def _settled_parts(self, tables: Sequence[_Table]) -> dict[object, Sequence[SetAs]]:
        """Return how the other parts of any continued table are set, by each table's element."""
        own = {table.location.element for table in tables if table.location.number}
        found: dict[object, Sequence[SetAs]] = {}
        for chain in self._chains if own else ():
            if chosen := own.intersection(part.element for part in chain):
                others = (self._set_as(p) for p in chain if p.element not in own)
                found |= dict.fromkeys(chosen, tuple(filter(None, others)))
        return found

    @cached_property
    def _chains(self) -> list[list[TableLocation]]:
        return self._document.continued(self._locations)

    @cached_property
    def _locations(self) -> list[TableLocation]:
        return list(filter(is_in_the_text, self._document.locations()))

    def _share_reading(self, parts: Sequence[_Table]) -> None:
        openings = [part.summary.opening for part in parts if part.summary.opening]
        readings = one_reading(openings) if parts else []
        for part, reading in zip(parts, readings, strict=True):
            if reading:
                self._share(part, Shared(reading))

    def _share_sizes(self, tables: Sequence[_Table], settled: Sequence[SetAs]) -> None:
        alone = [table.summary for table in tables]
        usual = usual_size([summary.set_as for summary in alone if summary.set_as], settled)
        for table, summary in zip(tables, alone, strict=True):
            if summary.set_as and summary.set_as.full != usual.full:
                self._share(table, table.shared._replace(own=usual.own))
        ranges = [size_range(a, table.summary) for a, table in zip(alone, tables, strict=True)]
        for table, size in zip(tables, shared_sizes(ranges, usual.full, settled), strict=True):
            set_as = table.summary.set_as
            if not set_as or set_as.size != size:
                self._share(table, table.shared._replace(size=size))

    def _share_columns(self, family: Sequence[_Table], settled: Sequence[Columns]) -> None:
        """Give the columns of a settled table to those that can take them, and then the rest."""
        for columns in settled:
            family = self._give(family, [columns], least=1)
        for _ in range(_ROUNDS):
            if len({table.summary.columns for table in family}) < 2:
                return
            rest = self._give(family, list(dict.fromkeys(self._candidates(family))), least=2)
            if len(rest) == len(family):
                return
            family = rest

    def _candidates(self, family: Sequence[_Table]) -> Iterator[Columns]:
        """Yield columns that may suit all of these tables, those to prefer first."""
        own = [table.summary.columns for table in family if table.summary.columns]
        plan, roomy = self._plan(family[0]), widest(own)
        if not plan.typesetting:  # widths change only for a gain
            yield roomy._replace(widths=tuple(round(w, 2) for w in plan.before.views.word.widths))
        room, width = room_for(plan, roomy), max(sum(columns.widths) for columns in own)
        is_kept = not plan.typesetting or plan.typesetting.cascade.table.width in (None, "keep")
        if sum(roomy.widths) <= (width if is_kept else room) + 0.2:
            yield roomy
            return
        width = width if is_kept else room
        yield roomy._replace(widths=solved_together(map(self._plan, family), width))
        tallest = sorted(family, key=lambda table: -table.summary.pages)[:_ROUNDS]
        yield from (table.summary.columns for table in tallest if table.summary.columns)

    def _give(
        self, family: Sequence[_Table], candidates: Sequence[Columns], least: int
    ) -> Sequence[_Table]:
        """Give out the columns that most tables can take, and return the tables that cannot."""
        costs: list[dict[_Table, float]] = [{} for _ in candidates]
        for table in family:
            plan = self._plan(table)
            for heights, columns in zip(costs, candidates, strict=True):
                is_own = columns == table.summary.columns
                if cost := plan.after.word.height if is_own else cost_of(plan, columns):
                    heights[table] = cost
        most = max(map(len, costs))
        if most < least:
            return family
        best = [pair for pair in zip(candidates, costs, strict=True) if len(pair[1]) == most]
        lowest = min(sum(heights.values()) for _, heights in best)
        columns, takers = next(pair for pair in best if sum(pair[1].values()) < lowest + _LINE)
        for table in (taker for taker in takers if taker.summary.columns != columns):
            table.shared = table.shared._replace(columns=columns, choice=table.summary.choice)
        return [table for table in family if table not in takers]


@contextmanager
def _warning_on_failure(tables: Sequence[_Table]) -> Iterator[None]:
    """Let tables keep the plans that they have, if making them agree fails."""
    try:
        yield
    except Exception as error:
        if is_out_of_memory(error):
            raise
        text = f"it is set on its own, since matching it to the others failed: {message_for(error)}"
        for table in tables:
            table.warnings = [Notice("set-alone", text)]


def _headings(table: SetAs | None) -> tuple[str, str] | None:
    return (table.style, table.headings) if table and table.headings else None


def _families(
    tables: Iterable[_Table], chains: Iterable[Sequence[_Table]]
) -> Iterable[list[_Table]]:
    """Group the tables that have the same headings, or that continue one another."""
    firsts = {part: chain[0] for chain in chains for part in chain}
    found: dict[object, list[_Table]] = defaultdict(list)
    for table in tables:
        first = firsts.get(table, table)
        if columns := table.summary.columns:
            key = _headings(first.summary.set_as) or first
            found[key, len(columns.widths), table.summary.room].append(table)
    return found.values()

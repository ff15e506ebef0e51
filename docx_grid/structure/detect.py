"""Detects a table's structure: it weighs the evidence, and gives each row and column its role.

What an attribute states outranks what is found. Each finding keeps its reason, for `explain`.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

from docx_grid.content.table import FormattedTable
from docx_grid.grid.lines import runs_of
from docx_grid.grid.model import Grid
from docx_grid.grid.region import Axis, Point, Region, Span
from docx_grid.structure.blanks import stray_paragraphs
from docx_grid.structure.body import OUTDENT, BodyFinder, Finding, is_runover
from docx_grid.structure.columns import Columns, spacer_columns
from docx_grid.structure.dividers import dividers
from docx_grid.structure.doubts import Doubt, unsettled
from docx_grid.structure.entries import Entry, Hints
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.fills import colour_keys, meaningful_fills
from docx_grid.structure.genre import Genre, genre_of
from docx_grid.structure.head import HeadFinder
from docx_grid.structure.kind import Verdict, verdict_on
from docx_grid.structure.logical import LogicalTable, Row
from docx_grid.structure.members import group_members
from docx_grid.structure.notes import NoteFinder
from docx_grid.structure.odd_rows import OddRows
from docx_grid.structure.spans import shared_figures, widen_headings
from docx_grid.structure.stacks import stacks
from docx_grid.structure.statistics import StatisticsFinder
from docx_grid.structure.subheads import SubheadFinder
from docx_grid.structure.titles import is_closing_title, title_score
from docx_grid.structure.totals import TotalFinder

_FLAT = 2.0  # points of type or of height, up to which an empty row does not show
_STATED = "an attribute says so"
_ROOM_TO_WRITE = 30.0  # the height from which an empty row is no spacer


class StatedTrack(Protocol):
    """The role, divider and kind of content that attributes state for one row or column."""

    @property
    def role(self) -> str | None: ...
    @property
    def divider(self) -> str | None: ...
    @property
    def numeric(self) -> bool | None: ...


class Stated(NamedTuple):
    """The structure that attributes state for a table. None leaves a part of it to be found."""

    head_rows: int | None
    foot_rows: int | None
    stub_columns: int | None
    track: Callable[[Axis, Span, int], StatedTrack]  # given the number of head rows


class TableReader:
    """Works out whether one table is data, and then the roles of its rows and columns.

    Its kind comes first, since a style states nothing about a layout table.
    """

    def __init__(
        self, grid: Grid, authored: FormattedTable, hints: Hints, kind: str | None
    ) -> None:
        self._evidence = Evidence(grid, authored, hints)
        self._verdict = verdict_on(self._evidence, kind)
        self.is_data = self._verdict.is_data

    def logical_table(self, stated: Stated) -> LogicalTable:
        """Find the role of each row and column that is not stated."""
        return _Detector(self._evidence, stated).logical_table(self._verdict)


class _Detector:
    def __init__(self, evidence: Evidence, stated: Stated) -> None:
        self._evidence, self._table, self._stated = evidence, stated, stated.track
        self._doubts: list[Doubt] = []
        self._count = evidence.grid.rows
        self._rows = [Row()] * self._count
        self._fixed: set[int] = set()  # the rows whose roles are stated

    def logical_table(self, verdict: Verdict) -> LogicalTable:
        evidence, table = self._evidence, self._table
        self._assign("spacer", _spacer_rows(evidence))
        head = self._find_head()
        titles = set(self._with_role("title"))
        body = [n for n in range(head, self._count) if evidence.rows[n] and n not in titles]
        visible = _visible_columns(evidence)
        rows = [evidence.rows[n] for n in body]
        columns = Columns([row for row in rows if len(row) > 1 or row[0].region.left] or rows)
        numeric = self._numeric(columns, head)
        genre = genre_of(evidence, body, columns, numeric)
        has_sums = self._find_body_roles(body, columns, numeric, genre)
        for span in visible:
            if (is_numeric := self._stated(Axis.COLUMNS, span, head).numeric) is not None:
                (numeric.add if is_numeric else numeric.discard)(columns.of(span) or span)
        foot = self._start_of_closing(head, "total", "note", "title")
        foot = max(foot if table.foot_rows is None else self._count - table.foot_rows, head)
        first = columns.spans[0] if columns.spans and table.stub_columns is None else visible[0]
        stub_end = first[1] if len(visible) > 1 and first not in numeric else 0
        if table.stub_columns is not None:
            stub_end = [0, *(end for _, end in visible)][: table.stub_columns + 1][-1]
        for divider in dividers(evidence, [row.role for row in self._rows], head):
            self._divide(*divider)
        members = self._find_members()
        shared = self._find_shared_figures(stub_end)
        stacked = stacks(evidence, self._with_role("body", "group", "total", "summary", "error"))
        for rows_of_headings in self._heads():
            widen_headings(evidence, rows_of_headings)
        self._state_dividers(head)
        return LogicalTable(
            is_data=verdict.is_data,
            kind_reason=verdict.reason,
            genre=genre,
            entries=evidence.entries,
            cells=evidence.cells,
            shown=evidence.rows,
            rows=self._rows,
            head_start=self._end_of_opening("title"),
            head_rows=head,
            foot_start=foot,
            notes_start=max(self._start_of_closing(head, "note", "title"), foot),
            stub_end=stub_end,
            columns=visible,
            content=columns,
            numeric=frozenset(numeric),
            separators=columns.separators(numeric),
            column_roles=self._column_roles(columns, numeric, visible, head),
            spanning_heads=self._spanning_heads(columns),
            bands=_bands(evidence, self._rows, range(head, foot)),
            fills=meaningful_fills(evidence, self._with_role("body", "error", "summary"), stub_end)
            | colour_keys(evidence, self._with_role("head")),
            members=members,
            has_sums=has_sums,
            merged_rows=_merged_rows(evidence),
            runovers=frozenset(n for n in self._with_role("group") if is_runover(evidence.rows, n)),
            gaps=frozenset(n for n in self._with_role("spacer") if _shows(evidence, n)),
            totals_of_figures=self._totals_of_figures(),
            stacks=stacked,
            edges=evidence.edges,
            shared_figures=shared.union(*(stack.shared for stack in stacked.values())),
            stray_paragraphs=stray_paragraphs(evidence, columns, bool(numeric), range(head)),
            usual_format=evidence.usual_format,
            fonts_around=evidence.hints.fonts_around,
            size_around=evidence.hints.size_around,
            running_font=evidence.hints.running_font,
            doubts=self._open_doubts(verdict),
        )

    def _open_doubts(self, verdict: Verdict) -> list[Doubt]:
        """Return the doubts that nothing has settled.

        The roles of a layout table's rows change nothing, and so raise no doubt.
        """
        roles, is_head_stated = [row.role for row in self._rows], self._table.head_rows is not None
        if not self._evidence.hints.is_converted:
            self._doubts += OddRows(self._evidence, roles).doubts()
        of_rows = unsettled(self._doubts, roles, self._fixed, is_head_stated)
        return [*filter(None, [verdict.doubt]), *(of_rows if verdict.is_data else ())]

    def _totals_of_figures(self) -> frozenset[int]:
        """Find the totals of an account that has several, or whose author ruled only figures."""
        evidence, totals = self._evidence, self._with_role("total")
        return frozenset(
            number
            for number in totals
            if (len(totals) > 1 or evidence.is_ruled_above(number))
            and not any(map(evidence.has_rule_above, evidence.cells[number][:1]))
            and self._rows[number].divider != "rule"
        )

    def _spanning_heads(self, columns: Columns) -> frozenset[Region]:
        return frozenset().union(
            *(_spanning_heads(self._evidence, columns, head) for head in self._heads())
        )

    def _heads(self) -> list[Sequence[int]]:
        """Return the rows of the head, and those of each panel's headings."""
        panels = (range(*run) for run in runs_of(self._with_role("subhead")))
        return [self._with_role("head"), *panels]

    def _find_shared_figures(self, stub_end: int) -> frozenset[Point]:
        """Find the figures that several rows share, and set those rows off by space.

        Their extent then shows without rules.
        """
        roles = [row.role for row in self._rows]
        regions = list(shared_figures(self._evidence, roles, stub_end))
        for line in {line for region in regions for line in region.rows}:
            if (
                roles[line - 1 : line + 1] == ["body", "body"]
                and self._rows[line].divider == "none"
            ):
                self._divide(line, "space", "the rows on one side share a figure")
        return frozenset(region.corner for region in regions)

    def _assign(self, role: str, findings: Iterable[Finding]) -> None:
        for number, reason in findings:
            if number not in self._fixed:
                self._rows[number] = Row(role, reason)

    def _with_role(self, *roles: str) -> list[int]:
        return [number for number, row in enumerate(self._rows) if row.role in roles]

    def _state(self, numbers: Iterable[int], head: int) -> None:
        for number in numbers:
            if role := self._stated(Axis.ROWS, (number, number + 1), head).role:
                self._rows[number] = Row(role, _STATED)
                self._fixed.add(number)

    def _find_head(self) -> int:
        """Give the title and the head their roles, and return the line under them."""
        evidence, count = self._evidence, self._table.head_rows
        self._state(range(self._count), 1)
        shown = [n for n in range(self._count) if evidence.rows[n]]
        if len(shown) > 2 and is_closing_title(evidence.rows[shown[-1]]):
            self._assign("title", [(shown.pop(), "it reads as a caption")])
        if count != 0:
            shown = self._find_titles(shown)
        if count is None:
            finder = HeadFinder(evidence, shown)
            for number, reason in zip(shown, finder.reasons(), strict=False):
                if number in self._fixed and self._rows[number].role != "head":
                    break
                self._assign("head", [(number, reason)])
            self._doubts += finder.doubts
        closing = self._start_of_closing(0, "title", "note")
        head = max((n + 1 for n in self._with_role("title", "head") if n < closing), default=0)
        while (
            0 < head < self._count - 1 and not evidence.rows[head] and evidence.reach[head] > head
        ):
            head += 1  # all its cells are merged with those above
        head = head if count is None else min(count, self._count)
        for number in set(range(head)) - set(self._with_role("title", "head", "group")):
            if evidence.rows[number] or self._rows[number].role != "spacer" or count == 1:
                self._rows[number] = Row("head", _STATED if count else "the head goes on below it")
        return head

    def _find_titles(self, shown: list[int]) -> list[int]:
        """Find the titles among these rows, and return those in which to look for the head."""
        evidence, count = self._evidence, self._table.head_rows
        for place, number in enumerate(shown):
            is_open = number not in self._fixed and (count is None or number < count - 1)
            if is_open:
                score, otherwise = title_score(evidence, shown[place:])
                self._doubts += score.doubts(number, "title", otherwise)
                if score.wins:
                    self._assign("title", [(number, score.reason)])
                elif otherwise == "group":
                    self._assign("group", [(number, "it is set as the later labels are")])
            if self._rows[number].role == "group":  # only plain headings may follow it
                rest = shown[place + 1 :]
                return rest if len(rest) > 1 and HeadFinder(evidence, rest).is_sure else []
            if self._rows[number].role != "title":
                return shown[place:]
        return []

    def _numeric(self, columns: Columns, head: int) -> set[Span]:
        entries = (entry for row in self._evidence.rows[:head] for entry in row)
        return columns.numeric({e.region.columns: e.box.text for e in entries})

    def _find_body_roles(
        self, body: list[int], columns: Columns, numeric: set[Span], genre: Genre
    ) -> bool:
        """Give the body's rows their roles, and tell whether that took arithmetic."""
        finder = BodyFinder(self._evidence, body, columns, numeric)
        notes = NoteFinder(self._evidence, body, columns, numeric)
        self._assign("note", notes.with_merged_rows(notes.notes()))
        body = [number for number in body if self._rows[number].role not in ("note", "spacer")]
        subheads = SubheadFinder(self._evidence, self._with_role("head"), columns, numeric)
        self._assign("subhead", subheads.subheads(body))
        body = [number for number in body if self._rows[number].role != "subhead"]
        self._assign("group", finder.groups(body))
        statistics = StatisticsFinder(self._evidence, columns, numeric, genre)
        self._doubts += subheads.doubts + finder.doubts
        self._assign("error", statistics.errors(body))
        groups, errors = set(self._with_role("group")), set(self._with_role("error"))
        summary = statistics.summary(body, groups, errors)
        self._assign("summary", (found for found in summary if found[0] not in groups))
        self._assign("summary", statistics.panel_summaries(body, errors, [n for n, _ in summary]))
        items = [number for number in body[: len(body) - len(summary)] if number not in errors]
        separators = columns.separators(numeric)
        totals = TotalFinder(self._evidence, items, groups, columns, separators, genre)
        self._assign("total", totals.totals())
        self._doubts += [*notes.doubts, *statistics.doubts, *totals.doubts]
        for number, reason in finder.blocks([n for n in body if self._rows[n].role == "body"]):
            self._divide(number, "space", reason)
        for number, reason in finder.outdents(body, groups) if groups else ():
            self._divide(number, "space", reason)
        return totals.has_sums

    def _state_dividers(self, head: int) -> None:
        for number in range(head, self._count):
            if divider := self._stated(Axis.ROWS, (number, number + 1), head).divider:
                self._divide(number, divider, _STATED)

    def _find_members(self) -> frozenset[int]:
        """Find the rows that belong to groups, and put space where a group ends unmarked."""
        rows, groups = self._rows, []
        if self._with_role("group"):
            rules = {number for number, row in enumerate(rows) if row.divider == "rule"}
            groups = group_members(self._evidence, [row.role for row in rows], rules)
        for number in (members[-1] + 1 for members in groups):
            if rows[number : number + 1] == [Row()]:
                self._divide(number, "space", OUTDENT)
        return frozenset(number for members in groups for number in members)

    def _divide(self, number: int, divider: str, reason: str) -> None:
        self._rows[number] = self._rows[number]._replace(
            divider=divider, divider_reason=reason, follows_a_group=reason == OUTDENT
        )

    def _column_roles(
        self, columns: Columns, numeric: set[Span], visible: list[Span], head: int
    ) -> dict[int, str]:
        roles = dict.fromkeys(
            spacer_columns(self._evidence, columns, head, bool(numeric)), "spacer"
        )
        roles |= columns.sign_columns(numeric)
        for span in visible:
            if role := self._stated(Axis.COLUMNS, span, head).role:
                roles |= dict.fromkeys(range(*span), role)
        return {column: role for column, role in roles.items() if role != "body"}

    def _end_of_opening(self, *roles: str) -> int:
        """Return the line above which all rows have one of these roles, or are spacers."""
        wanted = (*roles, "spacer")
        return next((n for n, row in enumerate(self._rows) if row.role not in wanted), 0)

    def _start_of_closing(self, head: int, *roles: str) -> int:
        """Return the line from which all rows have one of these roles, or are spacers."""
        line = self._count
        while line > head + 1 and self._rows[line - 1].role in (*roles, "spacer"):
            line -= 1
        return line


def _spacer_rows(evidence: Evidence) -> list[Finding]:
    """Find the empty rows, unless they are the blanks of a form."""
    rows, table = evidence.rows, evidence.table
    empty = {n for n, row in enumerate(rows) if not row and evidence.reach[n] <= n}
    filled = len(rows) - len(empty)
    last = max((n for n, row in enumerate(rows) if row), default=0)

    def is_blank(number: int) -> bool:
        cells = evidence.cells[number]
        if table.rows[number].height >= _ROOM_TO_WRITE or any(e.cell.is_to_fill_in for e in cells):
            return True
        has_bars = len({entry.emphasis.fill for entry in cells} - {""}) > 1
        is_one_of_many = len(cells) > 1 and not empty.isdisjoint((number - 1, number + 1))
        if evidence.is_ruled_throughout:
            return is_one_of_many or (number > last and len(cells) > 1)
        is_room = len(rows) - last > 3 or not evidence.is_unruled(len(rows) - 1)
        return has_bars or (is_one_of_many and number > last and is_room)

    return [(n, "it is empty") for n in sorted(empty) if filled > 1 and not is_blank(n)]


def _shows(evidence: Evidence, spacer: int) -> bool:
    """Tell whether an empty row made a gap. Converted web pages have some that are all but flat."""
    sizes = (entry.cell.paragraphs[0].mark.format.size for entry in evidence.cells[spacer])
    return max([evidence.table.rows[spacer].height, *sizes]) > _FLAT


def _merged_rows(evidence: Evidence) -> list[Span]:
    crossed = [line for line, reach in enumerate(evidence.reach) if reach > line]
    return [(first - 1, end) for first, end in runs_of(crossed)]


def _visible_columns(evidence: Evidence) -> list[Span]:
    """Return the columns, counting grid columns as one where no box starts or ends between."""
    spans = {entry.region.columns for entry in evidence.entries}
    return list(pairwise(sorted({0, evidence.grid.columns, *(n for span in spans for n in span)})))


def _spanning_heads(evidence: Evidence, columns: Columns, head: Sequence[int]) -> frozenset[Region]:
    """Return the headings that stand over several columns, and over further headings."""
    return frozenset(
        entry.region
        for number in head
        for entry in evidence.rows[number]
        if entry.region.bottom <= head[-1]
        and entry.region.extent(Axis.COLUMNS) > 1
        and (entry.region.left or _heads_entries(entry, evidence.rows[entry.region.bottom]))
        and len((columns if columns.spans else Columns(evidence.rows)).under(entry.region.columns))
        > 1
    )


def _heads_entries(entry: Entry, below: Sequence[Entry]) -> bool:
    return sum(other.region.left < entry.region.right for other in below) > 1


def _bands(evidence: Evidence, rows: Sequence[Row], body: range) -> dict[int, int]:
    """Number the body's rows within their groups, for banded shading.

    Rows joined by a merge share a band, as do an estimate and its error.
    """
    bands, count, reach = {}, 0, 0
    for number in body:
        role = rows[number].role
        if role == "group":
            count = 0
        elif role != "spacer":
            count += number >= reach and role != "error"
            bands[number] = count
            reach = max([reach, *[entry.region[2] for entry in evidence.cells[number]]])
    return bands

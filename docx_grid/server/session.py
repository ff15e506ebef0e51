"""The work on one document: the state of each table, and one history for them all."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from docx_grid.editor.draft import Draft
from docx_grid.editor.history import History
from docx_grid.editor.looks import LookEditor
from docx_grid.errors import DocxGridError, DocxGridWarning, Notice
from docx_grid.grid.model import is_untouched
from docx_grid.grid.region import Region, Span
from docx_grid.plan.document import SourceDocument
from docx_grid.server.tables import WIDTHS, Change, OpenTable, State, StyleForAll, Styles

_KEPT_DRAWINGS = 4  # steps on either side of the present; a large table's take much memory


class Outcome(NamedTuple):
    """What an edit has to say for itself."""

    selection: Region | None = None
    draft: Callable[[Draft], Draft | None] | None = None
    rows: Span | None = None  # the only ones that the draft changes


class Edit(NamedTuple):
    label: str  # for "Undo ..."
    make: Callable[[LookEditor], Outcome | None]
    may_wait: bool = False  # it has a draft, and needs no solved layout to start from
    mends: bool = False  # it may be one of several that a table needs before it can be solved


@dataclass(eq=False)
class Step:
    states: tuple[State, ...]
    label: str = ""
    table: int = 0  # the one to show when the step is undone or redone
    edit: Edit | None = None


class Session:
    """Tables are counted from 0, in the order of the document."""

    def __init__(self, document: SourceDocument, styles: Styles) -> None:
        self.styles, self._document = styles, document
        warnings: list[Notice] = []
        locations = [table for table in document.tables(warnings) if not table.is_copy]
        self.tables = [OpenTable(document, each, styles) for each in locations]
        self.saved = tuple(each.original for each in self.tables)
        for_all = StyleForAll(document, styles.options(styles.given))
        given = tuple(State(styles.given, None, for_all) for _ in self.tables)
        self._steps, self._now = [Step(given if styles.given else self.saved)], 0
        self._unsolved = 0  # how many of the latest steps are only drafts
        self.revision = 0  # counts changes, so that a page which has missed one can be told
        self.notices: list[str] = [*warnings]  # for the next reply

    @property
    def states(self) -> tuple[State, ...]:
        return self._steps[self._now].states

    @property
    def is_unsaved(self) -> bool:
        return self.states != self.saved

    @property
    def undo_label(self) -> str | None:
        return self._steps[self._now].label if self._now else None

    @property
    def redo_label(self) -> str | None:
        return next((step.label for step in self._steps[self._now + 1 :]), None)

    def edit(self, number: int, edit: Edit) -> Region | None:
        """One step; or an error, and no change. Gives what is to be selected."""
        if not edit.may_wait or (self._unsolved and self._steps[self._now].table != number):
            self.settle()
        return self._edit(number, edit, edit.may_wait)

    def settle(self) -> None:
        """Solve what was drafted. An edit that only now proves impossible is taken out."""
        count, self._unsolved = self._unsolved, 0
        if not count:
            return
        drafted = self._steps[self._now - count + 1 : self._now + 1]
        number = drafted[-1].table
        try:
            self.tables[number].solved(self.states[number])
        except DocxGridError:
            self._now -= count
            del self._steps[self._now + 1 :]
            self.revision += 1
            for edit in filter(None, (step.edit for step in drafted)):
                try:
                    self._edit(number, edit, may_wait=False)
                except DocxGridError as error:
                    self.notices.append(f"{edit.label.capitalize()} was taken back: {error}")

    def choose_style(self, number: int | None, style: str | None) -> None:
        """For one table and those inside it, or for all. None takes back their edits too."""
        options = self.styles.options(style)
        for_all = StyleForAll(self._document, options) if number is None else None
        self.settle()
        states = list(self.states)
        for index in range(len(states)) if number is None else self._family(number, style):
            table, old = self.tables[index], states[index]
            if style is None:
                states[index] = table.original
            elif style != old.style:
                states[index] = State(style, old.edited, for_all)
                if old.edited or index == number:  # the others are solved when they are shown
                    table.solved(states[index])
            elif for_all and not old.for_all and len(states) > 1:  # it now has others to match
                states[index] = State(style, old.edited, for_all)
        if tuple(states) != self.states:
            shown = self._steps[self._now].table if number is None else number
            self._push(Step(tuple(states), "the choice of style", shown))

    def step(self, by: int) -> int | None:
        """Undo or redo. Gives the table that changed, unless several did."""
        self.settle()
        if not 0 <= self._now + by < len(self._steps):
            return None
        before, step = self.states, self._steps[max(self._now, self._now + by)]
        self._move(by)
        changed = [n for n, state in enumerate(self.states) if state is not before[n]]
        return step.table if step.edit or changed == [step.table] else None

    def _edit(self, number: int, edit: Edit, may_wait: bool) -> Region | None:
        table, old = self.tables[number], self.states[number]
        # A table that is left as it was has no solved layout for an edit to start from.
        history = History(table.target, table.grid(old), None if old.style is None else old.preview)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", DocxGridWarning)
            outcome = edit.make(LookEditor(history)) or Outcome()
        if is_untouched(table.grid(old), history.grid):
            return outcome.selection
        new = State(WIDTHS if old.style is None else old.style, history.grid, old.for_all)
        if history.known_preview:
            new.settle(history.known_preview)
        elif may_wait and outcome.draft:
            new.draft = outcome.draft(table.drawn(old))
        if new.draft and outcome.rows:
            new.change = Change(old.stamp, outcome.rows)
        elif not new.draft and self._unsolved:
            self.settle()
            return self._edit(number, edit, may_wait=False)
        if not new.draft:
            self._solve(table, new, may_fail=edit.mends and old.problem is not None)
        self._unsolved += new.is_draft
        self.notices += [str(w.message) for w in caught if w.category is DocxGridWarning]
        states = (*self.states[:number], new, *self.states[number + 1 :])
        self._push(Step(states, edit.label, number, edit))
        return outcome.selection

    @staticmethod
    def _solve(table: OpenTable, state: State, may_fail: bool) -> None:
        try:
            table.solved(state)
        except DocxGridError:
            if not may_fail:
                raise

    def _family(self, number: int, style: str | None) -> list[int]:
        location = self.tables[number].location
        outer = {each.element for each in location.ancestors()}
        inner = {each.element for each in location.with_descendants()}
        pairs = zip(self.tables, self.states, strict=True)
        if not style and any(s.style for t, s in pairs if t.location.element in outer):
            raise DocxGridError(
                "this table takes the style of the table around it. Change that one's first."
            )
        return [n for n, table in enumerate(self.tables) if table.location.element in inner]

    def _push(self, step: Step) -> None:
        self._steps[self._now + 1 :] = [step]
        self._move(1)

    def _move(self, by: int) -> None:
        self._now += by
        self.revision += 1
        near = self._steps[max(self._now - _KEPT_DRAWINGS, 0) : self._now + _KEPT_DRAWINGS + 1]
        kept = {state for step in near for state in step.states}
        far = self._now - by * (_KEPT_DRAWINGS + 1)
        for state in self._steps[far].states if 0 <= far < len(self._steps) else ():
            if state not in kept and state.style is not None:
                state.forget()
        for state in () if self._unsolved else self.states:
            if state.is_draft:  # the next edit came before it was solved
                state.forget()

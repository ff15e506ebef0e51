"""Holds the work on one document: the state of each table, and one history for them all."""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from docx_grid.editor.draft import Draft
from docx_grid.editor.history import History
from docx_grid.editor.looks import LookEditor
from docx_grid.editor.preview import Preview
from docx_grid.errors import DocxGridError, DocxGridWarning, Notice
from docx_grid.grid.model import Grid, is_untouched
from docx_grid.grid.region import Region, Span
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.shared import SetAs
from docx_grid.plan.summary import summary_of
from docx_grid.server.families import Families
from docx_grid.server.tables import RESTORED, WIDTHS, Change, OpenTable, State, StyleForAll, Styles

_KEPT_DRAWINGS = 4  # steps on either side of the present; a large table's take much memory


class Outcome(NamedTuple):
    """What an edit reports: the area to select, and how to draft its drawing quickly."""

    selection: Region | None = None
    draft: Callable[[Draft], Draft | None] | None = None
    rows: Span | None = None  # the only ones that the draft changes


class Edit(NamedTuple):
    """A change that the page asked for, as a function to run on an editor."""

    label: str  # for "Undo ..."
    make: Callable[[LookEditor], Outcome | None]
    may_wait: bool = False  # it has a draft, and needs no solved layout to start from
    mends: bool = False  # it may be one of several that a table needs before it can be solved


@dataclass(eq=False)
class Step:
    """One entry of the undo history, with the state of every table after it."""

    states: tuple[State, ...]
    label: str = ""
    table: int = 0  # the one to show when the step is undone or redone
    edit: Edit | None = None


class Session:
    """The edits and choices of style made in one open document, with undo and redo.

    Tables are counted from 0, in the order of the document.
    """

    def __init__(self, document: SourceDocument, styles: Styles) -> None:
        self.styles, self._document = styles, document
        warnings: list[Notice] = []
        locations = [table for table in document.tables(warnings) if not table.is_copy]
        chosen = styles.chosen_from(document.locations())
        self.tables = [OpenTable(document, t, styles, t.number in chosen) for t in locations]
        self._families = Families(self.tables)
        self.saved = tuple(table.original for table in self.tables)
        for_all = StyleForAll(document, styles.options(styles.given, is_chosen=True), chosen)
        given = tuple(
            State(styles.given, None, for_all) if table.is_chosen else table.original
            for table in self.tables
        )
        self._steps, self._now = [Step(self.saved if styles.given is None else given)], 0
        self._unsolved = 0  # how many of the latest steps are only drafts
        self.revision = 0  # counts changes, so that a page which has missed one can be told
        self.typed: tuple[int, Edit] | None = None  # a table, and text not yet committed to it
        self.notices: list[str] = [*warnings]  # for the next reply

    @property
    def states(self) -> tuple[State, ...]:
        return self._steps[self._now].states

    @property
    def is_unsaved(self) -> bool:
        return self.states != self.saved or self.typed is not None

    @property
    def undo_label(self) -> str | None:
        return self._steps[self._now].label if self._now else None

    @property
    def redo_label(self) -> str | None:
        return next((step.label for step in self._steps[self._now + 1 :]), None)

    def shown(self, number: int) -> State:
        """Return the state that draws a table as it will be saved."""
        return self._families.shown(self.states, number)

    def edit(self, number: int, edit: Edit) -> Region | None:
        """Make an edit as one step, and return the area to select; or raise, with no change."""
        if not edit.may_wait or (self._unsolved and self._steps[self._now].table != number):
            self.settle()
        return self._edit(number, edit, edit.may_wait)

    def states_with_typed(self) -> tuple[State, ...]:
        """Return the states as they would be if the typed text were committed, but not solved."""
        if self.typed is None:
            return self.states
        number, edit = self.typed
        table, old = self.tables[number], self.states[number]
        history = History(table.target, table.grid(old))
        try:
            with warnings.catch_warnings(action="ignore", category=DocxGridWarning):
                edit.make(LookEditor(history))
        except DocxGridError:  # the user hears of this, and of any warning, on committing it
            return self.states
        style = WIDTHS if old.style is None else old.style
        new = old.next(style=style, edited=history.grid, shared=old.shared)
        return (*self.states[:number], new, *self.states[number + 1 :])

    def commit_typed(self) -> None:
        """Commit the text that was still being typed, since the page no longer can."""
        typed, self.typed = self.typed, None
        try:
            if typed:
                self.edit(*typed)
        except DocxGridError as error:
            self.notices.append(f"The text that was being typed is left out: {error}")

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
        """Give a style to one table and those inside it, or without `number` to all.

        A style of None leaves a table as it was, and takes back its own edits too.
        """
        self._check_restorable(style)
        self.settle()
        states, for_all = list(self.states), None
        if number is None:
            is_asked = all(table.is_chosen for table in self.tables)
            numbers = {table.location.number for table in self.tables}
            for_all = StyleForAll(self._document, self.styles.options(style, is_asked), numbers)
        others = {} if number is None else self._set_alone()
        for index in range(len(states)) if number is None else self._family(number, style):
            table, old = self.tables[index], states[index]
            if style is None and old.edited and number not in (None, index):
                # The edits of a table inside it stay, without the style that it took from this.
                is_inherited = old.style == self.states[number or 0].style
                states[index] = old.next(style=WIDTHS) if is_inherited else old
            elif style is None:
                states[index] = table.original
            elif style == RESTORED:
                states[index] = old if old.style == style else State(style, old.edited)
            elif style != old.style:
                states[index] = old.next(style=style, for_all=for_all, others=others)
                if old.edited or index == number:  # the others are solved when they are shown
                    table.solved(states[index])
            elif for_all and not old.for_all and len(states) > 1:  # it now has others to match
                states[index] = old.next(for_all=for_all, others=others)
        if tuple(states) != self.states:
            shown = self._steps[self._now].table if number is None else number
            label = "restoring" if style == RESTORED else "the choice of style"
            self._push(Step(tuple(states), label, shown))

    def choose_too_wide(self, number: int, mode: str) -> None:
        """Set what is done with a table if it is too wide, as one step."""
        self.settle()
        old = self.states[number]
        new = old.next(style=WIDTHS if old.style in (None, RESTORED) else old.style, too_wide=mode)
        self.tables[number].solved(new)
        states = (*self.states[:number], new, *self.states[number + 1 :])
        self._push(Step(states, "the choice for a wide table", number))

    def edit_each(self, numbers: Iterable[int], edit: Edit) -> None:
        """Make one edit in several tables, as one step; or raise, with no change."""
        self.settle()
        start, later = self._now, self._steps[self._now + 1 :]
        try:
            for number in numbers:
                self._edit(number, edit, may_wait=False)
        except DocxGridError:
            self._steps[start + 1 :], self._now = later, start
            raise
        if self._now > start:
            self._steps[start + 1 :], self._now = [self._steps[self._now]], start + 1

    def tried(self, number: int, edit: Edit) -> Preview:
        """Return the layout that an edit would give, without making it."""
        self.settle()
        table, old = self.tables[number], self.states[number]
        history = History(table.target, table.grid(old))
        edit.make(LookEditor(history))
        return table.solved(old.next(style=old.style or WIDTHS, edited=history.grid))

    def _check_restorable(self, style: str | None) -> None:
        if style == RESTORED and not self._document.has_pages:
            raise DocxGridError("only the tables of a Word document can be restored.")

    def _set_alone(self) -> dict[object, SetAs]:
        """Return how the tables that have a style are set, for one more to match."""
        pairs = list(zip(self.tables, self.states, strict=True))
        # Those that the list has yet to reach count too, or the result would depend on its speed.
        for table, state in pairs:
            if state.style and state.style != RESTORED and not table.location.parent:
                self._solve(table, state, may_fail=True)
        plans = ((t.location, s.preview.placement) for t, s in pairs if s.style and s.preview)
        found = ((t, summary_of(p.plans[0]).set_as) for t, p in plans if p.options and not t.parent)
        return {location.element: set_as for location, set_as in found if set_as}

    def step(self, by: int) -> int | None:
        """Undo or redo a step, and return the table that changed, or None if not just one did."""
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
        if old.style == RESTORED and _contents(table.grid(old)) == _contents(history.grid):
            raise DocxGridError(
                "a restored table has the looks that it had before docx-grid. To change them, "
                'first choose a style, or "Fit widths only".'
            )
        new = old.next(style=WIDTHS if old.style is None else old.style, edited=history.grid)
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
        outer = {ancestor.element for ancestor in location.ancestors()}
        inner = {descendant.element for descendant in location.with_descendants()}
        pairs = zip(self.tables, self.states, strict=True)
        styles = {s.style for t, s in pairs if t.location.element in outer} - {RESTORED}
        if style in (None, WIDTHS, RESTORED) and any(styles):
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


def _contents(grid: Grid) -> list[object]:
    return [(box.region, box.content) for box in grid.boxes]

"""Draws nested and restored tables, whose layouts depend on the states of other tables."""

from collections.abc import Sequence
from functools import partial

from docx_grid.server.tables import RESTORED, OpenTable, State
from docx_grid.server.writing import Trial


class Families:
    """Gives the state to draw for each table, given those around it and inside it.

    A family is an outermost table with all that it holds. Tables are counted from 0.
    """

    def __init__(self, tables: Sequence[OpenTable]) -> None:
        self._tables, self._members = tables, list[list[int]]()
        by_outermost: dict[object, list[int]] = {}
        for number, table in enumerate(tables):
            *_, outermost = table.location, *table.location.ancestors()
            self._members.append(by_outermost.setdefault(outermost.element, []))
            self._members[-1].append(number)
        # By each family's first table: the stamps of its states, and the states that show them.
        self._shown: dict[int, tuple[list[int], dict[int, State]]] = {}

    def shown(self, states: Sequence[State], number: int) -> State:
        """Return a table's own state, or one that draws it from a trial of saving its family."""
        own, members = states[number], self._members[number]
        is_alone = len(members) == 1 and own.style != RESTORED
        if is_alone or own.is_draft or all(states[n].style is None for n in members):
            return own
        first = members[0]
        if states[first].style == RESTORED:  # it may share a turned page with another such
            restored = (n for n, state in enumerate(states) if state.style == RESTORED)
            members = sorted({member for n in restored for member in self._members[n]})
        stamps = [states[n].stamp * (-1 if states[n].is_draft else 1) for n in members]
        if first not in self._shown or self._shown[first][0] != stamps:
            tables = self._tables
            trial = Trial(tables[first].document, {tables[n]: states[n] for n in members})
            shown = {n: states[n].next(trial=partial(trial.preview, tables[n])) for n in members}
            self._shown[first] = stamps, shown
        return self._shown[first][1][number]

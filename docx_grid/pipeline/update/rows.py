"""Matches the rows of new data to those of a table, by their labels."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from docx_grid.grid.model import Box, Grid
from docx_grid.grid.region import Axis
from docx_grid.pipeline.update.columns import ColumnMatch
from docx_grid.pipeline.update.standing import Standing
from docx_grid.pipeline.update.texts import all_words_of, key_of, words_of
from docx_grid.structure.totals import claim_of

Cells = Mapping[int, Box | None]  # by the table's column


class Labelled(NamedTuple):
    """A row of the table or of the data, with the label and group that it is matched by."""

    number: int
    cells: Cells
    label: tuple[str, ...]  # a missing one is that of the row above; a blank row has none
    marked: str  # its own label with any raised marks, which may be part of it, as in m²
    group: str
    marked_group: str
    is_group: bool  # the label of one

    def is_in_group_of(self, other: "Labelled") -> bool:
        """Tell whether two rows stand under the same group label."""
        return self.group == other.group or self.marked_group == other.marked_group


class RowMatch(NamedTuple):
    """The rows of the table and of the data, and which of them are the same row."""

    old: dict[int, Labelled]
    new: list[Labelled]
    pairs: dict[int, int]
    label_columns: list[int]


def match_rows(table: Standing, data: Grid, columns: ColumnMatch) -> RowMatch:
    """Pair the rows that have the same label, at first only within the same group."""
    cells = {n: {c: table.box(n, c) for c in columns.sources} for n in table.body}
    labels = _label_columns(table, sorted(columns.sources))
    old = _labelled(cells, labels, _stated_roles(table.grid))
    new = _labelled(_cells_of(data, columns), labels, _stated_roles(data))
    pairs: dict[int, int] = {}
    keys: tuple[Callable[[Labelled], Hashable], ...] = (
        lambda row: (row.group, row.label, row.marked),
        lambda row: (row.group, row.label),
        lambda row: (row.marked_group, row.marked) if row.marked else None,
    )
    for key in keys:
        _pair(old, new, pairs, key)
    # Where groups share their labels, a row that leaves one is not the row that joins another.
    repeats = [Counter(row.label for row in side if row.marked) for side in (old, new)]
    is_flat = not (any(row.is_group for row in new) and any(row.is_group for row in old))

    def anywhere(row: Labelled) -> Hashable:
        is_clear = is_flat or all(counts[row.label] <= 1 for counts in repeats)
        return row.label if is_clear else None

    _pair(old, new, pairs, anywhere)
    totals = [row for row in old if table.roles[row.number] == "total"][-1:]
    _pair(totals, new[-1:], pairs, lambda row: claim_of(row.marked) == "sure" or None)
    return RowMatch({row.number: row for row in old}, new, pairs, labels)


def _pair(
    old: Iterable[Labelled],
    new: Iterable[Labelled],
    pairs: dict[int, int],
    key: Callable[[Labelled], Hashable],
) -> None:
    """Add the free rows that have equal keys to `pairs`, in their order. None equals nothing."""
    taken, waiting = set(pairs.values()), defaultdict[Hashable, deque[int]](deque)
    for row in old:
        if row.number not in taken and (found := key(row)) is not None:
            waiting[found].append(row.number)
    for row in new:
        if row.number not in pairs and (queue := waiting.get(key(row))):
            pairs[row.number] = queue.popleft()


def _label_columns(table: Standing, columns: list[int]) -> list[int]:
    """Return the first columns, as far as it takes to tell rows apart; or none, to go by order."""
    rows = [row for row in table.body if table.roles[row] == "body"]
    first, *others = columns
    values = [table.value(row, first) for row in rows]
    if others and not table.is_numeric(others[0]) and values == list(range(1, len(rows) + 1)):
        first, *others = others  # a rank belongs to the place, and not to the row
    elif table.is_numeric(first) and any(value and value != int(value) for value in values):
        return []
    found = [first]
    groups = {row: group.label for group in table.logical.groups for row in group.rows}
    for column in others[:-1]:  # the last is a value, whatever it holds
        labels = [(groups.get(row), *(table.text(row, n) for n in found)) for row in rows]
        is_clear = len(set(labels)) == len(labels) and all(label[-1] for label in labels)
        is_in_stub = table.columns[column][1] <= table.logical.stub_end
        if not is_in_stub and (is_clear or table.is_numeric(column)):
            break
        found.append(column)
    return found


def _cells_of(data: Grid, columns: ColumnMatch) -> dict[int, Cells]:
    boxes = {(row, box.region.left): box for box in data.boxes for row in range(*box.region.rows)}
    return {
        row: {ours: boxes.get((row, theirs)) for ours, theirs in columns.sources.items()}
        for row in range(columns.head_rows, data.rows)
    }


def _stated_roles(grid: Grid) -> dict[int, str]:
    return {
        row: range_.attributes["role"]
        for range_ in grid.ranges
        if range_.axis is Axis.ROWS and "role" in range_.attributes
        for row in range(range_.start, range_.end)
    }


def _labelled(
    rows: Mapping[int, Cells], columns: Sequence[int], roles: Mapping[int, str]
) -> list[Labelled]:
    """Read both sides by the same plain rule, so that equal rows get equal labels."""
    found, group, above = [], ("", ""), [""] * len(columns)
    for number, cells in rows.items():
        filled = sorted(column for column, box in cells.items() if all_words_of(box))
        is_alone = len(cells) > 1 and filled == [min(cells)]
        is_group = roles.get(number, "group" if is_alone else "") == "group"
        own = [key_of(words_of(cells[column])) for column in columns]
        start = next((n for n, text in enumerate(own) if text), len(own))
        above = [*above[:start], *own[start:]]
        marked = " ".join(key_of(all_words_of(cells[column])) for column in columns).strip()
        label, within = tuple(above) if filled else (), ("", "") if is_group else group
        found.append(Labelled(number, cells, label, marked, *within, is_group))
        if is_group:
            group = key_of(words_of(first := cells[min(cells)])), key_of(all_words_of(first))
    return found

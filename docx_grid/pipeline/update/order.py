"""Decides which rows an updated table has, in what order, and what each new one looks like."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from docx_grid.grid.region import Axis
from docx_grid.pipeline.update.rows import Labelled, RowMatch
from docx_grid.pipeline.update.standing import DATA_ROLES, Standing
from docx_grid.structure.totals import claim_of


class Placed(NamedTuple):
    """A row of the updated table, with the old row and the row of data that it comes from."""

    old: int  # the row that it was; or for a new one, that it looks like
    data: Labelled | None = None
    is_new: bool = False
    beside: int | None = None  # for a newcomer, the old row whose totals it counts towards
    is_newcomer: bool = False  # it is new, or has come from another group


def placed_rows(table: Standing, match: RowMatch) -> list[Placed]:
    """Put the data's rows in its order, between the rows that stay though the data lacks them."""
    staying = _staying(table, match)
    sections: dict[int, list[Labelled]] = defaultdict(list)
    for row, section in zip(match.new, _sections(table, match, staying), strict=True):
        sections[section].append(row)
    models, emptied = _Models(table, match), _emptied_subtotals(table, match)
    found = [Placed(row) for row in range(table.body.start)]
    for section, (above, below) in enumerate(
        zip([table.body.start - 1, *staying], [*staying, table.grid.rows], strict=True)
    ):
        own = [row for row in range(above + 1, below) if table.roles[row] in DATA_ROLES]
        near, beside = above + 1, own[0] if own else None
        for row in sections[section]:
            if (old := match.pairs.get(row.number)) is None:
                beside = None if row.is_group else beside
                found.append(Placed(models.for_row(row, near), row, True, beside, True))
            elif not above < old < below:
                found.append(Placed(old, row, False, beside, True))
            else:
                found.append(Placed(old, row))
                near, beside = old, own[min(bisect_left(own, old), len(own) - 1)] if own else None
        if below < table.grid.rows and (sections[section] or below not in emptied):
            found.append(Placed(below))
    return found


def _staying(table: Standing, match: RowMatch) -> list[int]:
    """Return the totals, notes, spacers and the like that the data does not have."""
    going = (*DATA_ROLES, "group") if any(row.is_group for row in match.new) else DATA_ROLES
    paired = set(match.pairs.values())
    return [row for row in table.body if row not in paired and table.roles[row] not in going]


def _subtotals(table: Standing) -> dict[int, range]:
    """Return the totals that add up just one group, each with that group's rows."""
    groups = {group.rows[-1]: group.rows for group in table.logical.groups if group.rows}
    return {
        total.row: groups[total.row]
        for total in table.logical.totals
        if total.row in groups and all(row in groups[total.row] for row in total.added)
    }


def _emptied_subtotals(table: Standing, match: RowMatch) -> set[int]:
    paired = set(match.pairs.values())
    has_groups = any(row.is_group for row in match.new)
    return {
        row for row, rows in _subtotals(table).items() if has_groups and paired.isdisjoint(rows)
    }


def _sections(table: Standing, match: RowMatch, staying: list[int]) -> list[int]:
    """Count for each row of the data how many of the rows that stay are above it."""
    has_groups, subtotals = any(row.is_group for row in match.new), _subtotals(table)
    known = [match.pairs[row.number] for row in match.new if row.number in match.pairs]
    first = (row for row in table.body if table.roles[row] in DATA_ROLES)
    section = bisect_left(staying, known[0] if known else next(first, table.body.start))
    found: list[int] = []
    is_closed = False  # whether the section's subtotal is for a group that is already placed
    for row in match.new:
        old = match.pairs.get(row.number)
        if old is not None and (not has_groups or row.is_in_group_of(match.old[old])):
            section, is_closed = bisect_left(staying, old), True
        elif row.is_group and is_closed and staying[section:][:1] and staying[section] in subtotals:
            section, is_closed = section + 1, False
        found.append(section)
    return found


class _Models:
    """Finds the row for a new one to copy: the nearest with the commonest look for its role."""

    def __init__(self, table: Standing, match: RowMatch) -> None:
        self._table, self._match = table, match
        self._usual: dict[str, list[int]] = {}

    def for_row(self, row: Labelled, near: int) -> int:
        is_total = claim_of(row.marked) == "sure"
        role = (
            "group" if row.is_group else "total" if is_total else "body" if row.marked else "error"
        )
        rows = self._rows(role) or self._rows("body") or self._table.body
        if not rows:
            return self._table.grid.rows - 1
        place = bisect_left(rows, near)
        return min(rows[max(place - 1, 0) : place + 1], key=lambda number: abs(number - near))

    def _rows(self, role: str) -> list[int]:
        if role not in self._usual:
            table = self._table
            looks = {row: table.look(row) for row in table.body if table.roles[row] == role}
            counts = Counter(looks.values())
            # Of looks that are equally common, the plainest is the least likely to be a highlight.
            best = max(counts, key=lambda look: (counts[look], -len(repr(look))), default=None)
            self._usual[role] = [row for row, look in looks.items() if look == best]
        return self._usual[role]


def ruled_lines(table: Standing, rows: Sequence[Placed]) -> list[int | None]:
    """Name the old row line that each new one is ruled like.

    The rule under the head or over a total stays there, whichever row now comes next to it.
    """
    grid, start = table.grid, table.body.start

    def is_inner(line: int) -> bool:
        return start < line < grid.rows and all(
            r in DATA_ROLES for r in table.roles[line - 1 : line + 1]
        )

    ruled = {rule.region.top for rule in grid.rules if rule.axis is Axis.ROWS}
    usual = next(filter(is_inner, table.body), start if len(ruled) > grid.rows else None)

    def between(place: int) -> int | None:
        above, below = rows[place - 1].old + 1, rows[place].old
        if place <= start:
            return place
        if above == below or (table.roles[below] not in DATA_ROLES and below > start):
            return below
        if table.roles[above - 1] not in DATA_ROLES and start < above < grid.rows:
            return above
        return next(filter(is_inner, (below, above)), usual)

    return [0, *map(between, range(1, len(rows))), grid.rows]

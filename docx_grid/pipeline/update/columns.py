"""Matches the columns of new data to those of a table, by their headings."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from docx_grid.errors import GridError
from docx_grid.grid.model import Box, Grid
from docx_grid.grid.region import Axis
from docx_grid.pipeline.update.incoming import Incoming
from docx_grid.pipeline.update.standing import Standing
from docx_grid.pipeline.update.texts import all_words_of, key_of, words_of
from docx_grid.plan.source import first_words
from docx_grid.structure.amounts import is_amount

Path = tuple[str, ...]  # the headings over a column, from the top


class ColumnMatch(NamedTuple):
    """Says which column of the data, or which sum, fills each column of the table."""

    head_rows: int  # of the data
    sources: dict[int, int]  # the data's column for each that has one
    sums: dict[int, range]  # for a column of totals that the data lacks, those that it adds


def match_columns(table: Standing, data: Incoming) -> ColumnMatch:
    """Match every column; or raise an error that names those which have no counterpart."""
    if not any(table.headings):
        return _by_position(table, data)
    stated = int(data.grid.attributes.get("head-rows", 1))
    # A file or a list does not say how many of its rows are headings.
    tried = [stated] if data.has_sure_head else [stated, len(table.logical.rows_of("head")), 1]
    errors = []
    for head_rows in dict.fromkeys(tried):
        headings = _headings(data.grid, head_rows)
        sources = _pairs(table.headings, headings)
        lacking = [n for n in range(len(table.columns)) if n not in sources]
        sums = {n: terms for n in lacking if (terms := _terms_of(table, n))}
        missing = [_name(table.headings, n) for n in lacking if n not in sums]
        extra = [_name(headings, n) for n in range(len(headings)) if n not in sources.values()]
        if not missing and not extra:
            return ColumnMatch(head_rows, sources, sums)
        errors.append(_mismatch(missing, extra))
    raise errors[0]


def _headings(grid: Grid, head_rows: int) -> list[list[Box]]:
    found: list[list[Box]] = [[] for _ in range(grid.columns)]
    for box in (box for box in grid.boxes if box.region.top < head_rows and box.text.strip()):
        for column in range(*box.region.span(Axis.COLUMNS)):
            found[column].append(box)
    return found


def _pairs(old: Sequence[list[Box]], new: Sequence[list[Box]]) -> dict[int, int]:
    """Pair equal headings first, and then those of which one only says more than the other."""
    found: dict[int, int] = {}
    free = list(range(len(new)))
    ways: tuple[tuple[Callable[[Box], str], Callable[[Path, Path], bool]], ...] = (
        (all_words_of, _are_same),
        (words_of, _are_same),
        (words_of, _are_nested),
    )
    for read, matches in ways:
        ours, theirs = ([tuple(key_of(read(b)) for b in c) for c in side] for side in (old, new))
        for column in (n for n in range(len(old)) if n not in found):
            if (
                other := next((n for n in free if matches(ours[column], theirs[n])), None)
            ) is not None:
                found[column] = other
                free.remove(other)
    if 0 not in found and 0 in free and not (old[0] and new[0]):  # labels need no heading
        found[0] = 0
    return found


def _are_same(a: Path, b: Path) -> bool:
    return " ".join(a) == " ".join(b)


def _are_nested(a: Path, b: Path) -> bool:
    return bool(a and b) and a[-1] == b[-1] and (set(a) <= set(b) or set(b) <= set(a))


def _terms_of(table: Standing, column: int) -> range | None:
    """Return the columns just before this one that add up to it in every row, if any do."""
    rows = [n for n in table.body if table.roles[n] == "body" and table.value(n, column)]
    rest = {n: amount.value for n in rows if (amount := table.amount(n, column))}
    leeway = {n: amount.rounding for n in rows if (amount := table.amount(n, column))}
    for start in range(column - 1, -1, -1) if rows else ():
        if not table.is_numeric(start):
            break
        for row in rows:
            if amount := table.amount(row, start):
                rest[row] -= amount.value
                leeway[row] += amount.rounding * (amount.value != int(amount.value))
        if start < column - 1 and all(abs(rest[n]) <= leeway[n] for n in rows):
            return range(start, column)
    return None


def _by_position(table: Standing, data: Incoming) -> ColumnMatch:
    """Match the columns of a table that has no head."""
    if (count := len(table.columns)) != data.grid.columns:
        raise GridError(
            f"it has no headings, and {count} columns where the data has {data.grid.columns}, so "
            "nothing is changed. Give the data the same columns in the same order."
        )
    first = [words_of(box) for box in data.grid.boxes if box.region.top == 0]
    is_known = key_of(first[0]) in {key_of(table.text(row, 0)) for row in table.body}
    is_data = is_known or (not data.has_sure_head and any(map(is_amount, first)))
    head_rows = 0 if is_data else int(data.grid.attributes.get("head-rows", 1))
    return ColumnMatch(head_rows, {n: n for n in range(count)}, {})


def _name(headings: Sequence[list[Box]], column: int) -> str:
    text = " / ".join(first_words(all_words_of(box)) for box in headings[column])
    return repr(text) if text else f"column {column + 1} (with no heading)"


def _mismatch(missing: list[str], extra: list[str]) -> GridError:
    sides = (("the data lacks", missing), ("the table lacks", extra))
    said = "; ".join(f"{side} {', '.join(names[:12])}" for side, names in sides if names)
    return GridError(
        f"the headings do not match, so nothing is changed: {said}. Rename, add or remove those "
        "columns, in the data or in the table."
    )

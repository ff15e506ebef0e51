"""Fits a stored record to a table that has since been edited elsewhere."""

import zlib
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from difflib import SequenceMatcher

from docx_grid.errors import Notice
from docx_grid.grid.lines import with_rows_at
from docx_grid.grid.model import Grid
from docx_grid.grid.region import Axis
from docx_grid.layout.constraints.rewrite import names_numbers
from docx_grid.units import are_same_widths
from docx_grid.word.metadata.addresses import with_columns_at, with_log_rows_at
from docx_grid.word.metadata.record import Record, dumps, is_of_a_part
from docx_grid.word.read.table import Table
from docx_grid.word.xml import TC, TR, Element, stored_text, unwrapped

_SAMPLE = 20  # rows, by which to tell where columns were added


def headings_of(table: Table) -> list[str]:
    """Return the start of the text of each cell in a table's first row."""
    return headings_in(table.element)


def headings_in(table: Element) -> list[str]:
    """Return the start of each cell's text in the first row, without reading the other rows."""
    cells = unwrapped(next(unwrapped(table, TR)), TC)
    return [stored_text(cell).strip()[:40] for cell in cells]


def row_digests(table: Table) -> list[str]:
    """Return a short hash of the text of each row."""
    return [_digest(stored_text(row.element)) for row in table.rows]


def _digest(text: str) -> str:
    return f"{zlib.crc32(text.encode()) & 0xFFFFFF:x}"


def rows_now(then: list[str], now: list[str]) -> dict[int, int]:
    """Map each row's old number to its new one, given the digests of the rows then and now.

    A row is found by its text, or if that was edited, between its neighbours.
    """
    if then == now:
        return {row: row for row in range(len(now))}
    found: dict[int, int] = {}
    stretches = SequenceMatcher(None, then, now).get_opcodes()
    changed = [(range(a, b), range(c, d)) for kind, a, b, c, d in stretches if kind != "equal"]
    for kind, a, b, c, d in stretches:
        found |= dict(zip(range(a, b), range(c, d), strict=True)) if kind == "equal" else {}
    places = defaultdict(list)
    for row in reversed([row for _, news in changed for row in news]):
        places[now[row]].append(row)
    found |= {r: places[then[r]].pop() for olds, _ in changed for r in olds if places[then[r]]}
    taken = set(found.values())
    for olds, news in changed:
        edited = (row for row in olds if row not in found), (r for r in news if r not in taken)
        found |= dict(zip(*edited, strict=False))
    return found


def edited_rows(record: Record, digests: list[str]) -> set[int]:
    """Return the rows that have new text. A column that was added gives all of them some."""
    has_new_column = 0 < len(record.written) < record.grid.columns
    known = set() if has_new_column else set(record.rows)
    return {row for row, digest in enumerate(digests) if digest not in known}


def added_rows(record: Record, digests: list[str]) -> set[int]:
    """Return the rows that are new since the record was stored, if it can tell."""
    if not 0 < len(record.rows) < len(digests):
        return set()
    return set(range(len(digests))).difference(rows_now(record.rows, digests).values())


def at_present_rows(record: Record, table: Table) -> Record:
    """Return a record whose logs count the rows as they are now. An edited row stays marked so."""
    digests = row_digests(table)
    rows = rows_now(record.rows, digests)
    if not record.rows:
        return record
    then = {new: record.rows[old] for old, new in rows.items()}
    return replace(
        record,
        rows=[then.get(row, digest) for row, digest in enumerate(digests)],
        cleared=with_log_rows_at(record.cleared, rows),
        replaced=with_log_rows_at(record.replaced, rows),
        run_on=[
            label._replace(row=rows[label.row]) for label in record.run_on if label.row in rows
        ],
    )


def resemblance(record: Record, table: Table) -> float:
    """Score from 0 to 3 how much of its rows, headings and widths a table shares with a record."""

    def shared(then: list[str], now: list[str]) -> float:
        return len(set(then) & set(now) - {"", "0"}) / max(len(set(then) - {"", "0"}), 1)

    has_widths = are_same_widths(record.written, table.grid_widths)
    rows, headings = (record.rows, row_digests(table)), (record.headings, headings_of(table))
    return max(shared(*rows), rows[0] == rows[1]) + shared(*headings) + has_widths


def closest(records: Mapping[str, Record], table: Table) -> str | None:
    """Return the name of the latest record with a table's widths and much of its text, if any."""
    scores = {
        name: resemblance(record, table)
        for name, record in reversed(list(records.items()))
        if are_same_widths(record.written, table.grid_widths)
    }
    return max(
        (name for name in scores if scores[name] > 1.5), key=scores.__getitem__, default=None
    )


def still_applying(
    record: Record, table: Table, has_own_style: bool, warnings: list[Notice]
) -> Record:
    """Return as much of a record as applies to the table now, with warnings about the rest.

    What is stored for rows follows them. What names changed lines by number is left out.
    """
    if record.written and not has_own_style:  # the author has chosen another table style
        attributes = {k: v for k, v in record.grid.attributes.items() if k != "style"}
        record = replace(record, grid=record.grid.changed(attributes=attributes), implied=[])
    if record.grid.columns != table.grid.columns or _are_moved(record.headings, headings_of(table)):
        record = _with_logs_moved(record, table, warnings)
        record = _without_columns(record, table.grid.columns, warnings)
    rows = table.grid.rows
    is_known = len(record.rows) == record.grid.rows
    places = rows_now(record.rows, row_digests(table)) if is_known else {}
    if rows != record.grid.rows or any(old != new for old, new in places.items()):
        record = _without_lines(record, Axis.ROWS, warnings)
        record = replace(record, grid=with_rows_at(record.grid, places, rows))
    return record


def _are_moved(then: list[str], now: list[str]) -> bool:
    places = {heading: n for n, heading in enumerate(then) if heading}
    return any(
        places.get(heading, n) != n and then[n : n + 1] != [heading]
        for n, heading in enumerate(now)
    )


def _without_columns(record: Record, columns: int, warnings: list[Notice]) -> Record:
    record = _without_lines(record, Axis.COLUMNS, warnings)
    old = record.grid
    ranges = tuple(given for given in old.ranges if given.axis is Axis.ROWS)
    if old.boxes or old.rules or old.backgrounds or ranges != old.ranges:
        text = (
            "its columns were changed elsewhere, so the attributes, rules and backgrounds that "
            "were stored for them no longer apply. Set them again."
        )
        warnings.append(Notice("stale-record", text))
    grid = Grid(old.rows, columns, (), (), (), ranges, old.constraints, old.attributes)
    return replace(record, grid=grid.changed(origin=old.origin._replace(colors=(), shape=None)))


def _with_logs_moved(record: Record, table: Table, warnings: list[Notice]) -> Record:
    """Return a record whose logs follow the columns, where it is clear which is now which."""
    columns, digests = _columns_now(record, table), row_digests(table)
    rows = rows_now(record.rows, _digests_of(table, columns) if columns else digests)
    is_whole = len(columns) == record.grid.columns
    if not is_whole and len(digests) != len(record.rows):
        columns = {}  # the rows have changed too, and can no longer be told by their text
    logs = [with_columns_at(log, columns) for log in (record.cleared, record.replaced)]
    if record.run_on or (not columns and logs != [record.cleared, record.replaced]):
        what = (
            "merged labels cannot be parted" if columns else "cells' formatting cannot be restored"
        )
        text = f"its columns were changed elsewhere, so its {what} as before the style. Check them."
        warnings.append(Notice("stale-record", text))
    followed = [digests[rows[n]] if n in rows else old for n, old in enumerate(record.rows)]
    return replace(record, cleared=logs[0], replaced=logs[1], run_on=[], rows=followed)


def _columns_now(record: Record, table: Table) -> dict[int, int]:
    """Map each surviving column's old number to its new one; empty if that cannot be told."""
    count, added = record.grid.columns, table.grid.columns - record.grid.columns
    guesses = [
        {column: column + added * (column >= place) for column in range(count)}
        for place in (range(count, -1, -1) if added > 0 else ())
    ]
    headings = headings_of(table)
    is_headed = len(record.headings) == count and len(headings) == table.grid.columns
    by_heading = rows_now(record.headings, headings) if is_headed else {}
    known = set(record.rows) - {"0"}

    def rows_explained(columns: dict[int, int]) -> int:
        return len(known.intersection(_digests_of(table, columns, _SAMPLE)))

    best = max([by_heading, *guesses], key=rows_explained)
    return best if 2 * rows_explained(best) > min(len(known), _SAMPLE) else by_heading


def _digests_of(table: Table, columns: Mapping[int, int], rows: int | None = None) -> list[str]:
    """Return the digests of the first `rows` with only these columns, in their old order."""
    order = [columns[column] for column in sorted(columns)]
    texts = ({c.start: stored_text(c.element) for c in row.cells} for row in table.rows[:rows])
    return [_digest("".join(row.get(column, "") for column in order)) for row in texts]


def _without_lines(record: Record, axis: Axis, warnings: list[Notice]) -> Record:
    lost = [text for text in record.grid.constraints if names_numbers(text, axis)]
    if lost and not is_of_a_part(dumps(record)):  # whose constraints are ours
        message = (
            f"its {axis.noun}s were changed elsewhere, so these no longer apply: "
            f"{'; '.join(lost)}. Set them again."
        )
        warnings.append(Notice("stale-record", message))
    kept = tuple(text for text in record.grid.constraints if text not in lost)
    implied = [text for text in record.implied if not names_numbers(text, axis)]
    return replace(record, grid=record.grid.changed(constraints=kept), implied=implied)

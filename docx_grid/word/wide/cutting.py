"""Cuts a w:tbl into parts, and joins them again.

Each cell moves to the first part that has any of its columns. Later parts get copies of the stub's
cells, and of spans that were cut.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from copy import copy
from itertools import accumulate, pairwise
from typing import NamedTuple

from docx_grid.errors import DocumentError
from docx_grid.word.document import Document
from docx_grid.word.edit.references import RANGE_ENDS
from docx_grid.word.metadata.record import Cuts
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.wide import matching
from docx_grid.word.wide.contents import Target
from docx_grid.word.wide.repeats import Repeater
from docx_grid.word.xml import (
    REVISIONS,
    TBL,
    TC,
    TR,
    Element,
    P,
    W,
    child,
    detach,
    discard,
    ensure,
    insert_copy,
    local,
    make,
    put,
    value,
)

_ID = W + "id"


class _WholeRow(NamedTuple):
    """The pieces of one row of the whole table, gathered from its parts before joining."""

    element: Element  # in the first part that has it
    part: int
    cells: list[Element]
    properties: list[tuple[str, Element]]  # those that later parts add, with their holders' names


def obstacle(document: Document, table: Table, stub_end: int = 1) -> str | None:
    """Return the reason why a table cannot be cut into parts, or None if it can."""
    element, rows = table.element, table.rows
    if next(element.iter(*REVISIONS), None) is not None:
        return "it has tracked changes"
    if next(element.iterdescendants(TBL), None) is not None:
        return "it holds another table"
    cells = [cell for row in rows for cell in row.cells]
    if len(element.findall(f"{TR}/{TC}")) != len(cells):
        return "its rows or cells are in content controls"
    is_short = any(not r.cells or r.before or r.cells[-1].end != table.grid.columns for r in rows)
    if is_short or any(cell.properties.across for cell in cells):
        return "its rows are of unequal lengths, or have old-style merges"
    lists, stub = document.lists(), (cell.element for cell in cells if cell.start < stub_end)
    items = {item for cell in stub for p in cell.iter(P) if (item := lists.item(p))}
    if any(value(lists.level(*item), "numFmt") not in ("bullet", "none") for item in items):
        return "its stub is a list, whose numbers would run on in each part"
    return None


def spans_of(table: Table) -> list[list[int]]:
    """Return the column span of each cell by row; an empty list for a row without spans."""
    spans = ([cell.end - cell.start for cell in row.cells] for row in table.rows)
    return [row if max(row) > 1 else [] for row in spans]


def repeats_of(table: Table, cuts: Cuts, target: Target) -> list[str]:
    """Return each row's digests of the cells to be repeated, to tell later which changed."""

    def digests(number: int) -> Iterator[str]:
        counts = Counter(index for _, share in _shares(cuts, number) for index, _ in share)
        for index, cell in enumerate(table.rows[number].cells):
            if counts[index] > 1:
                yield matching.digest_of(cell.element, target)

    return [" ".join(digests(number)) for number in range(len(table.rows))]


def cut(document: Document, part_name: str, table: Table, cuts: Cuts) -> list[Element]:
    """Cut a table down to its first part, and return all parts. The later are not yet placed.

    Take the parts of an earlier cut out of the document first, so that their ids and the copies
    of their charts are used again.
    """
    repeater = Repeater(document, part_name, table.element)
    parts = [table.element, *(_shell(table.element, "tbl", "tblPr") for _ in cuts.parts[1:])]
    for number, row in enumerate(table.rows):
        cells = [cell.element for cell in row.cells]
        (first, share), *later = _shares(cuts, number)
        placed = {index for index, _ in share}
        for index, span in share:
            _with_span(cells[index], span)
        if first:
            parts[first].append(row.element)
        for part, share in later:
            parts[part].append(target := _shell(row.element, "tr", "tblPrEx", "trPr"))
            for index, span in share:
                own = repeater.repeat(cells[index]) if index in placed else cells[index]
                target.append(_with_span(own, span))
                placed.add(index)
    _put_ranges_in_order(parts)
    return parts


def join(parts: Sequence[Table], cuts: Cuts, target: Target) -> None:
    """Join parts into the first; or raise, with nothing changed, if something would be lost.

    The parts may be copies outside any document. `target` is `Targets.of`.
    """
    for number, (part, (_, _, top, bottom)) in enumerate(zip(parts, cuts.parts, strict=True)):
        if len(part.rows) != bottom - top:
            raise DocumentError(f"a row has been added to part {number + 1}, or taken away")
    whole, ignored = parts[0].element, matching.incidental_marks(parts)
    for number, part in enumerate(parts):
        matching.check_frame(part, number, cuts.parts[number][2], ignored)
    added = matching.added_properties(enumerate(part.element for part in parts), "tblPr", "")
    rows = [_gathered(parts, cuts, number, target, ignored) for number in range(len(cuts.spans))]
    _drop_marks(ignored, whole, {cell for row in rows for cell in row.cells})
    for setting in added:
        insert_copy(ensure(whole, "tblPr"), setting)
    for row, spans in zip(rows, cuts.spans, strict=True):
        _put_together(row, spans or [1] * len(row.cells))
        if row.part:
            whole.append(row.element)
    _put_ranges_in_order([whole])


def _gathered(
    parts: Sequence[Table], cuts: Cuts, number: int, target: Target, ignored: Collection[Element]
) -> _WholeRow:
    found: dict[int, list[tuple[int, Cell]]] = {}
    rows = []
    for part, share in _shares(cuts, number):
        row = parts[part].rows[number - cuts.parts[part][2]]
        rows.append((part, row.element))
        if row.before or [c.end - c.start for c in row.cells] != [span for _, span in share]:
            raise DocumentError(
                f"the cells of row {number + 1} have been added to, merged, split or removed in "
                f"part {part + 1}"
            )
        for cell, (index, _) in zip(row.cells, share, strict=True):
            found.setdefault(index, []).append((part, cell))
    digests = iter(cuts.repeats[number].split() if number < len(cuts.repeats) else ())
    cells = [
        matching.Repeats(number, same, next(digests, None) if same[1:] else None).fullest(
            target, ignored
        )
        for _, same in sorted(found.items())
    ]
    properties = [
        (kind, setting)
        for kind in ("tblPrEx", "trPr")
        for setting in matching.added_properties(rows, kind, f"row {number + 1} of ")
    ]
    return _WholeRow(rows[0][1], rows[0][0], cells, properties)


def _put_together(row: _WholeRow, spans: Sequence[int]) -> None:
    """Give a row all its cells. Marks between those that it has already keep their places."""
    present = row.element.findall(TC)
    for old, new in zip(present, row.cells, strict=False):
        if new is not old:
            row.element.replace(old, new)
    for previous, cell in pairwise(row.cells[len(present) - 1 :]):
        previous.addnext(cell)
    for cell, span in zip(row.cells, spans, strict=True):
        _with_span(cell, span)
    for kind, setting in row.properties:
        insert_copy(ensure(row.element, kind), setting)


def _drop_marks(marks: Collection[Element], whole: Element, cells: Collection[Element]) -> None:
    """Remove the incidental bookmarks that would not reach the whole table in one piece."""

    def stays(mark: Element) -> bool:
        cell = next(mark.iterancestors(TC), None)
        return whole in mark.iterancestors(TBL) and (cell is None or cell in cells)

    broken = {mark.get(_ID) for mark in marks if not stays(mark)}
    for mark in marks:
        if mark.get(_ID) in broken:
            detach(mark)


def _put_ranges_in_order(tables: Sequence[Element]) -> None:
    """End a bookmark or comment in the cell where it starts, if its end has come to lie before."""
    ends: dict[tuple[str, str | None], Element] = {}
    for mark in [mark for table in tables for mark in table.iter(*RANGE_ENDS)]:
        key = RANGE_ENDS[str(mark.tag)], mark.get(_ID)
        if local(mark).endswith("End"):
            ends[key] = mark
        elif key in ends:
            cell = next(mark.iterancestors(TC), None)
            last = None if cell is None or mark.getparent() is cell else cell.findall(P)[-1:]
            last[0].append(ends[key]) if last else mark.addnext(ends[key])


def _shares(cuts: Cuts, number: int) -> Iterator[tuple[int, list[tuple[int, int]]]]:
    """Yield each part that has row `number`, with the index and span of its cells there."""
    lines = list(accumulate(cuts.spans[number] or [1] * cuts.parts[-1][1], initial=0))
    for part, (left, right, top, bottom) in enumerate(cuts.parts):
        spans = (
            max(min(end, cuts.stub_end) - start, 0) + max(min(end, right) - max(start, left), 0)
            for start, end in pairwise(lines)
        )
        if top <= number < bottom:
            yield part, [(index, span) for index, span in enumerate(spans) if span]


def _shell(model: Element, name: str, *properties: str) -> Element:
    shell = make(model, name)
    shell.extend(map(copy, model.iterchildren(*(W + tag for tag in properties))))
    return shell


def _with_span(cell: Element, span: int) -> Element:
    if span > 1:
        put(ensure(cell, "tcPr"), "gridSpan", val=span)
    else:
        discard(child(cell, "tcPr"), "gridSpan")
    return cell

"""Places the marks that tie a comment to a cell, and takes them out for a while."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

from docx_grid.errors import GridError
from docx_grid.plan.remarks import Remark
from docx_grid.word.comments.part import ID
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.xml import (
    R_PR,
    TBL,
    Element,
    P,
    R,
    W,
    detach,
    ensure,
    make,
    prepend,
    put,
    stored_text,
    unwrapped,
)

START, END, REFERENCE = (W + "comment" + name for name in ("RangeStart", "RangeEnd", "Reference"))


class _Lifted(NamedTuple):
    """A mark that was taken out, and where it stood."""

    mark: Element
    parent: Element
    previous: Element | None
    is_last: bool


def marks_in(holder: Element, ids: Collection[str | None]) -> dict[str | None, list[Element]]:
    """Return each comment's marks in order. A run that holds only a reference stands for it."""
    found: dict[str | None, list[Element]] = {}
    for mark in (
        candidate for candidate in holder.iter(START, END, REFERENCE) if candidate.get(ID) in ids
    ):
        run = next(mark.iterancestors())
        is_alone = run.tag == R and all(item is mark or item.tag == R_PR for item in run)
        found.setdefault(mark.get(ID), []).append(run if is_alone else mark)
    return found


def paragraphs_for(remark: Remark, parts: Sequence[Element]) -> list[Element]:
    """Return the paragraphs of the cell that a remark is about, in any part of its table."""

    def distance(cell: Cell) -> tuple[bool, bool, bool, int]:
        text = _letters(stored_text(cell.element))
        is_other = bool(remark.entry) and text != _letters(remark.entry)
        is_blank = not text and not remark.column
        return is_other, not _paragraphs(cell), is_blank, abs(cell.start - remark.column)

    cells: list[Cell] = []
    # A later part repeats the first one's labels, so it is searched only for a known entry.
    for part in parts if remark.entry else parts[:1]:
        with suppress(GridError):  # a table without cells has no row to point at
            rows = Table(part).rows
            cells += rows[remark.row].cells if remark.row < len(rows) else ()
    shown = [cell for cell in cells if cell.properties.down != "continue"] or cells
    return (shown and _paragraphs(min(shown, key=distance))) or list(parts[0].iter(P))[:1]


def put_marks(paragraphs: Sequence[Element], comment_id: str) -> None:
    """Mark some paragraphs as the text that a comment is about."""
    first, last, given = paragraphs[0], paragraphs[-1], {"id": comment_id}
    prepend(first, make(first, "commentRangeStart", given))
    last.extend([make(last, "commentRangeEnd", given), run := make(last, "r")])
    put(ensure(run, "rPr"), "sz", val=16)  # as Word's own, so that it makes no line taller
    run.append(make(last, "commentReference", given))


@contextmanager
def set_aside(tables: Sequence[Element], ids: Collection[str | None]) -> Iterator[None]:
    """Take some comments' marks out of tables, and put them back however the block ends."""
    lifted: list[tuple[Element, list[_Lifted]]] = []
    for table in tables:
        for marks in marks_in(table, ids).values():
            lifted.append((table, [_lift(mark) for mark in marks]))
    roots = {table: _top_of(table) for table in tables}
    try:
        yield
    finally:
        for table, group in reversed(lifted):
            root = roots[table]
            if all(_top_of(taken.parent) is root for taken in group):
                for taken in reversed(group):
                    _put_back(taken)
            else:  # its cell has gone, as in joining parts, so it moves to the nearest table
                earlier = reversed(tables[: tables.index(table) + 1])
                holder = next((other for other in earlier if _top_of(other) is root), root)
                _put_in(next(holder.iter(P)), [taken.mark for taken in group])


def table_of(mark: Element) -> Element | None:
    """Return the innermost table that holds a mark."""
    return next(mark.iterancestors(TBL), None)


def _lift(mark: Element) -> _Lifted:
    lifted = _Lifted(mark, next(mark.iterancestors()), mark.getprevious(), mark.getnext() is None)
    detach(mark)
    return lifted


def _put_back(lifted: _Lifted) -> None:
    mark, parent, previous, is_last = lifted
    if is_last and mark.tag != START:
        parent.append(mark)
    elif previous is not None and previous.getparent() is parent:
        previous.addnext(mark)
    elif mark.tag == START:
        prepend(parent, mark)
    else:
        references = (run for run in parent.iterchildren(R) if run.find(REFERENCE) is not None)
        following = next(references, None)
        parent.append(mark) if following is None else following.addprevious(mark)


def _put_in(paragraph: Element, marks: list[Element]) -> None:
    for mark in marks:
        if mark.tag == REFERENCE:
            paragraph.append(make(paragraph, "r"))
            paragraph[-1].append(mark)
        else:
            prepend(paragraph, mark) if mark.tag == START else paragraph.append(mark)


def _top_of(element: Element) -> Element:
    return [element, *element.iterancestors()][-1]


def _paragraphs(cell: Cell) -> list[Element]:
    return list(unwrapped(cell.element, P))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))

"""Builds a table's tree of headings, its groups and its notes, once the rows have their roles."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from docx_grid.grid.model import Box
from docx_grid.grid.region import Span
from docx_grid.structure.entries import Entry

Rows = Sequence[Sequence[Entry]]  # the entries that start in each row, and show something
_INDENT = 2.0  # points by which a label must stand in to count as nested
_ENDS_ALL_GROUPS = ("title", "head", "subhead", "note")
_TYPED_MARK = re.compile(r"(?:^|(?<=[\s;,]))([*†‡§¶]{1,3})(?=\s?\w)")


class Heading(NamedTuple):
    """A heading, with those that stand under it."""

    entry: Entry
    children: tuple["Heading", ...]


class Group(NamedTuple):
    """A group of rows under a label, with its depth among other groups."""

    label: int  # its row
    rows: range  # those under it, with the labels of inner groups and any total that closes it
    depth: int  # 0 for a group that is in no other


class Note(NamedTuple):
    """A note in a table's closing rows, with the entries that carry its mark."""

    entry: Entry
    mark: str  # empty for a note on the whole table
    marked: tuple[Entry, ...]


class _Look(NamedTuple):
    """How a group's label is set. Labels that look alike have the same rank."""

    indent: int
    numbers: int  # in its numbering: 2 for "1.3"
    is_plain: bool
    is_lower_case: bool
    is_italic: bool
    has_rows_next: bool  # and not a further label


def heading_tree(head: Rows) -> tuple[Heading, ...]:
    """Arrange the entries of a head's rows, each under the nearest that spans it."""
    return _under([entry for row in head for entry in row])


def _under(entries: Sequence[Entry]) -> tuple[Heading, ...]:
    found, left = [], list(entries)
    while left:
        top, *rest = left
        inside = [entry for entry in rest if _is_within(entry.region.columns, top.region.columns)]
        found.append(Heading(top, _under(inside)))
        left = [entry for entry in rest if not _is_within(entry.region.columns, top.region.columns)]
    return tuple(sorted(found, key=lambda heading: heading.entry.region.left))


def _is_within(inner: Span, outer: Span) -> bool:
    return outer[0] <= inner[0] < outer[1]


def groups(shown: Rows, roles: Sequence[str], ends: Collection[int]) -> list[Group]:
    """Find the extent and depth of each group. `ends` are rows known to be outside the last.

    A row that only goes on with the label above it should have the role "spacer".
    """
    found: list[Group] = []
    opened: list[tuple[int, _Look]] = []  # from the outermost

    def close(depth: int, end: int) -> None:
        while len(opened) > depth:
            label, _ = opened.pop()
            last = max(n for n in range(label, end) if n == label or roles[n] != "spacer")
            found.append(Group(label, range(label + 1, last + 1), len(opened)))

    for number, role in enumerate(roles):
        if role in _ENDS_ALL_GROUPS:
            close(0, number)
        elif role == "group" and shown[number]:
            look = _look(shown, roles, number)
            close(_depth(look, [outer for _, outer in opened]), number)
            opened.append((number, look))
        elif opened and role == "total":
            close(len(opened) - 1, number + 1)
        elif opened and role in ("body", "summary") and shown[number]:
            is_out = number in ends or _is_outdented(shown, roles, opened[-1][0], number)
            close(len(opened) - is_out, number)
    close(0, len(roles))
    return sorted(found, key=lambda group: group.label)


def _look(shown: Rows, roles: Sequence[str], number: int) -> _Look:
    label = shown[number][0]
    following = next((role for role in roles[number + 1 : number + 4] if role != "spacer"), "")
    numbering = re.match(r"\d{1,2}(?:\.\d{1,2})*", label.text)
    return _Look(
        round(label.indent / _INDENT) + 100 * label.start,
        numbering[0].count(".") + 1 if numbering else 0,
        not label.emphasis.is_bold,
        not label.text.isupper(),
        label.emphasis.is_italic,
        following != "group",
    )


def _depth(look: _Look, outer: Sequence[_Look]) -> int:
    """Count the open groups that a label lies within: those whose labels clearly outrank it."""
    if look in outer:
        return outer.index(look)
    return sum(
        not other.has_rows_next or other.indent < look.indent or 0 < other.numbers < look.numbers
        for other in outer
        if other.indent <= look.indent
    )


def _is_outdented(shown: Rows, roles: Sequence[str], label: int, number: int) -> bool:
    """Tell whether a row stands level with a label whose first row is indented."""
    first = next(n for n in range(label + 1, number + 1) if shown[n] and roles[n] != "spacer")
    level, inner, own = (shown[n][0] for n in (label, first, number))
    is_indented = inner.start == level.start and inner.indent > level.indent + _INDENT
    is_level = own.start == level.start and own.indent <= level.indent + _INDENT
    return is_indented and is_level


def notes(shown: Rows, roles: Sequence[str]) -> list[Note]:
    """List a note for each mark that the closing rows explain, and for each that explains none."""
    rows = list(zip(shown, roles, strict=True))
    texts = [entry for row, role in rows if role == "note" for entry in row]
    others = [entry for row, role in rows if role != "note" for entry in row] if texts else []
    carried = [(entry, marks) for entry in others if (marks := set(marks_in(entry.box)))]
    return [
        Note(note, mark, tuple(entry for entry, marks in carried if mark in marks))
        for note in texts
        for mark in dict.fromkeys(explained_marks(note.box)) or [""]
    ]


def marks_in(box: Box) -> Iterator[str]:
    """Yield the marks that a box carries: whatever is raised, and stars or daggers that end it."""
    yield from _raised(box)
    yield from re.findall(r"(?<=[^\s*†‡§¶]) ?([*†‡§¶]{1,3})(?!\w)", box.text[-200:])


def explained_marks(box: Box) -> Iterator[str]:
    """Yield the marks that a note explains."""
    yield from _raised(box)
    yield from _TYPED_MARK.findall(box.text)


def _raised(box: Box) -> Iterator[str]:
    for inline in (inline for node in box.content for inline in node.inlines):
        if "sup" in inline.marks and len(inline.text) < 8:
            yield from filter(None, re.split(r"[\s,]", inline.text))

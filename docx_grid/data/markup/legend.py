"""Takes a table's title and notes out of its first and last rows."""

import re
from collections.abc import Iterable
from itertools import takewhile

from docx_grid.data.markup.cells import Row
from docx_grid.data.markup.text import as_line, lines_of, text_of
from docx_grid.grid.legend import Text
from docx_grid.grid.model import Inline, joined
from docx_grid.structure.phrases import is_note

_LABEL = re.compile(r"(?i)table\s{1,9}[a-z]?\d{1,4}(?:[.-]\d{1,4})?(?:[.:]\s+|\s{1,9}[-–—]\s+|$)")
_MOST_TITLES = 3


def title_rows(rows: list[Row]) -> list[Row]:
    """Return the rows of one cell that stand above the head, and are no heading or group label."""
    lone = list(takewhile(lambda row: _is_lone(row) and not row.cells[0].is_header, rows))
    rest = rows[len(lone) :]
    if not lone or len(rest) < 2 or len(lone) > _MOST_TITLES:
        return []
    if rest[0].section == "thead" or all(cell.is_header for cell in rest[0].filled):
        return lone
    is_apart = rest[0].number > lone[-1].number + 1
    has_groups = any(map(_is_lone, rest[: len(rest) - len(note_rows(rest))]))
    is_wide = all(row.cells[0].right > 1 for row in lone) or len(rest[0].filled) > 2
    return lone if is_apart or (is_wide and not has_groups) else []


def note_rows(rows: list[Row]) -> list[Row]:
    """Return the closing rows that are notes, by their words, their width or their place."""
    width = max((cell.left + 1 for row in rows for cell in row.filled), default=0)
    covered = max((c.last for row in rows for c in row.filled if c.last > row.number), default=-1)

    def may_be_note(row: Row) -> bool:
        first, *rest = row.filled
        is_labelled = len(rest) == 1 and first.text.endswith(":") and is_note(f"{first.text} a")
        return row.section != "thead" and row.number > covered and (is_labelled or not rest)

    closing = list(takewhile(may_be_note, reversed(rows[2:])))[::-1]
    for n, row in enumerate(closing):
        first = row.filled[0]
        is_wide = width > 1 and not first.left and first.right >= width
        is_worded = width > 1 and is_note(" ".join(cell.text for cell in row.filled))
        if is_wide or is_worded or (row.section == "tfoot" and not first.left and width > 1):
            return closing[n:]
    return []


def notes_in(rows: Iterable[Row]) -> list[Text]:
    """Return a note for each line of these rows."""
    notes: list[Text] = []
    for row in rows:
        *label, cell = row.filled
        opening = [inline for c in label for inline in (*as_line(c.paragraphs), Inline(" "))]
        notes += lines_of([*opening, *as_line(cell.paragraphs, "\n")])
    return notes


def with_labels_joined(notes: Iterable[Text]) -> tuple[Text, ...]:
    """Return the notes with a line such as "Notes:" run in to the one after it."""
    found: list[Text] = []
    for note in notes:
        last = text_of(found[-1]) if found else ""
        is_label = last.endswith(":") and " " not in last
        found.append(joined([*found.pop(), Inline(" "), *note]) if is_label else note)
    return tuple(found)


def caption_of(titles: Iterable[Text], keeps_label: bool = False) -> Text | None:
    """Join a title and its subtitles, without their own label, number and weight."""
    inlines: list[Inline] = []
    for title in filter(None, titles):
        shared = frozenset("biu").intersection(*(e.marks for e in title if e.text.strip()))
        if inlines:
            inlines.append(Inline(" " if inlines[-1].text[-1] in ".:?!" else ". "))
        plain = [e._replace(text=e.text.replace("\n", " "), marks=e.marks - shared) for e in title]
        inlines += plain if inlines or keeps_label else _without_label(plain)
    return joined(inlines) or None


def _without_label(title: list[Inline]) -> Text:
    found = _LABEL.match(text_of(title))
    left, kept = found.end() if found else 0, []
    for inline in title:
        kept.append(inline._replace(text=inline.text[left:]))
        left = max(left - len(inline.text), 0)
    return joined(kept)


def _is_lone(row: Row) -> bool:
    first, *rest = row.filled
    return not rest and first is row.cells[0] and not first.left and first.last == row.number

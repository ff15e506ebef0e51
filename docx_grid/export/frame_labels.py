"""Finds a frame's labels in a table: levels of headings, and groups as levels of the index."""

from collections.abc import Sequence
from typing import NamedTuple

from docx_grid.export.model import ExportCell, Table
from docx_grid.export.notes import without_marks
from docx_grid.export.text import plain_text

Label = tuple[str, ...]  # with a text for each level, from the outermost


class Labels(NamedTuple):
    """The labels along one axis of a frame."""

    tracks: list[int]  # the table's rows or columns that it has
    labels: list[Label]  # one for each of those. They have no levels if the table has no labels
    names: list[str]  # of the levels


class LabelReader:
    """Reads a table's labels. Unless `is_raw`, the marks of its notes are taken off them."""

    def __init__(self, table: Table, is_raw: bool) -> None:
        self._table = table
        self._known = set() if is_raw else {mark for note in table.notes for mark in note.marks}
        self._stub = range(sum(column.is_stub for column in table.columns))
        self.marks: dict[tuple[str, str], None] = {}  # each label that had one, with that

    def columns(self) -> Labels:
        """Give each column the headings over it. One that has fewer than others ends in blanks."""
        tracks = list(range(len(self._stub), len(self._table.columns)))
        paths = [self._headings(number) for number in tracks]
        depth = max(map(len, paths), default=0)
        return Labels(tracks, [_padded(path, depth) for path in paths], [""] * depth)

    def rows(self) -> Labels:
        """Give each row its groups and its own labels. A group with figures is a row too."""
        table, tracks, paths = self._table, list[int](), list[tuple[Label, Label]]()
        groups: list[str] = []
        heads_rows = {group.label for group in table.groups if group.rows}
        for number in range(table.head_rows, len(table.rows)):
            row, shown = table.rows[number], [c for c in table.by_row[number] if c.content]
            own = [self.text(table.covering[number][column]) for column in self._stub]
            del groups[row.depth :]
            if row.role == "group" and shown and (number in heads_rows or not self._stub):
                groups.append(self.text(shown[0]))
                if not shown[1:]:
                    continue
                own = [text * (n != shown[0].region.left) for n, text in enumerate(own)]
            elif row.role in ("subhead", "spacer"):
                continue
            own = self._completed(number, own, paths[-1][1] if paths else ())
            tracks.append(number)
            paths.append((tuple(groups), tuple(own)))
        depth = max((len(outer) for outer, _ in paths), default=0)
        labels = [_padded((*g, *own[:1]), depth + len(own[:1])) + own[1:] for g, own in paths]
        names = [" ".join(self._headings(number)) for number in self._stub]
        return Labels(tracks, labels, [""] * depth + names)

    def _completed(self, number: int, own: list[str], above: Label) -> list[str]:
        """Fill in what a row leaves unsaid: the outer labels above it, or all for an error's."""
        cells = self._table.covering[number]
        own = [text * (cells[n].region.left == n) for n, text in enumerate(own)]  # a span is one
        if self._table.shape:  # a frame's rows say all their labels
            return own
        is_error = self._table.rows[number].role == "error"
        blank = next((n for n, text in enumerate(own) if text), len(own) * is_error)
        return [*above[:blank], *own[blank:]] if above else own

    def _headings(self, column: int) -> Label:
        cells = {
            row[column].region: row[column] for row in self._table.covering[: self._table.head_rows]
        }
        return tuple(filter(None, map(self.text, cells.values())))

    def text(self, cell: ExportCell) -> str:
        """Return a label on one line."""
        content, marks = without_marks(cell.content, self._known)
        text = " ".join(line.strip() for line in plain_text(content).split("\n"))
        self.marks.update(dict.fromkeys((text, mark) for mark in marks))
        return text


def _padded(path: Sequence[str], depth: int) -> Label:
    return (*path, *[""] * (depth - len(path)))

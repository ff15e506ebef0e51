"""Tells the indents that nest an entry from those that only pushed it about in a wide cell."""

from functools import cache, cached_property

from docx_grid.grid.region import Span
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.attributes import HEADINGS

_SAMPLE = 600  # entries that are enough to show how a column is set
_JITTER = 3  # spaces by which labels that were centred by hand differ
_SLIGHT = 2.0  # points
_CENTRING = 12  # spaces, from which a group's label was centred and not nested
_DEEPEST_STEP, _STEP = 27.0, 12.0  # points; a deeper first level is drawn in to the second


class Indents:
    """Judges the typed spaces, nesting and list indents of one table's columns."""

    def __init__(self, structure: LogicalTable) -> None:
        self._structure = structure
        self._has_groups = bool(structure.rows_of("group"))
        self._idle_count = cache(self._idle_count_of)
        self._is_centred = cache(self._is_centred_column)
        self.list_indent = cache(self._list_indent_of)
        self._nesting_scale = cache(self._nesting_scale_of)

    def idle_spaces(self, entry: Entry, align: str | None) -> str:
        """Return those of the spaces typed before an entry that do not nest it."""
        typed, paragraphs = entry.leading_spaces, entry.cell.paragraphs
        if not (typed and entry.text) or "\t" in typed or paragraphs[0].marker:
            return ""
        if sum(any(run.has_text for run in paragraph.runs) for paragraph in paragraphs) > 1:
            return ""  # its other paragraphs may have been spaced to match
        role = self._structure.rows[entry.region.top].role
        is_centred = self._was_centred(entry) or (role == "group" and len(typed) >= _CENTRING)
        if align != "left" or role in HEADINGS or is_centred:
            return typed
        if role in ("title", "note"):
            return ""
        return typed[: self._idle_count(self._structure.column_of(entry.region.columns))]

    def nesting(self, entry: Entry, column: Span, indent: float) -> float:
        """Return how much of an entry's indent to keep: none if it is slight or was centring."""
        is_unseen = self._was_centred(entry) or indent < _SLIGHT
        return 0.0 if is_unseen else indent * self._nesting_scale(column)

    def is_centred_member(self, label: Entry) -> bool:
        """Tell whether its author nested a label by centring it, under a label that is not."""
        top, first = label.region.top, self._first_flush_group
        is_member = first is not None and top > first and self._structure.rows[top].role == "body"
        return is_member and not label.region.left and _align(label) == "center"

    @cached_property
    def _first_flush_group(self) -> int | None:
        """Return the row of the first group's label, if all such labels are flush left."""
        labels = [e for n in self._structure.rows_of("group") for e in self._structure.shown[n][:1]]
        are_flush = all(_align(label) in ("left", "justify") for label in labels)
        return labels[0].region.top if labels and are_flush else None

    def _was_centred(self, entry: Entry) -> bool:
        """Tell whether an entry was centred, or was pushed in to match a column that was."""
        column = self._structure.column_of(entry.region.columns)
        return _align(entry) == "center" or self._is_centred(column)

    def _is_centred_column(self, column: Span) -> bool:
        aligns = [_align(entry) for entry in self._entries(column)]
        return aligns.count("center") * 3 > len(aligns) * 2

    def _idle_count_of(self, column: Span) -> int:
        """Count the spaces that all of a column's entries start with, or that are a slip."""
        counts = [len(entry.leading_spaces) for entry in self._entries(column)]
        least, most = min(counts, default=0), max(counts, default=0)
        is_centred = least > _JITTER and most - least <= _JITTER and not self._has_groups
        is_slip = most == 1 and (column[0] > 0 or (sum(counts) == 1 and not self._has_groups))
        return most if is_centred or is_slip else least

    def _list_indent_of(self, column: Span) -> float:
        """Return how far in the outermost bullets of a column stand, as in running text they do."""
        paragraphs = (p for entry in self._entries(column) for p in entry.cell.paragraphs)
        starts = (p.setting.left + min(p.setting.first, 0.0) for p in paragraphs if p.marker)
        return max(min(starts, default=0.0), 0.0)

    def _nesting_scale_of(self, column: Span) -> float:
        """Return the factor that draws very deep indents in, and keeps their levels apart."""
        insets = {e.inset for e in self._entries(column) if not e.cell.paragraphs[0].marker}
        steps = (inset - min(insets) for inset in insets)
        step = min((size for size in steps if size > 1), default=0.0)
        return _STEP / step if step > _DEEPEST_STEP else 1.0

    def _entries(self, column: Span) -> list[Entry]:
        """List the entries of a column's body, with the labels of its groups."""
        structure = self._structure
        entries = structure.content.entries.get(column, [])[:_SAMPLE]
        labels = (e for n in structure.rows_of("group")[:_SAMPLE] for e in structure.shown[n][:1])
        body = [entry for entry in entries if structure.rows[entry.region.top].role == "body"]
        return body + [label for label in labels if label.region.left == column[0]]


def _align(entry: Entry) -> str:
    return entry.cell.paragraphs[0].setting.align

"""Finds the columns that a reader sees, which of them hold amounts, and which only space them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from docx_grid.grid.region import Span
from docx_grid.structure.amounts import are_amounts, separator_of
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence

SIGNS = ("prefix", "suffix")  # a `$` or a `)` in a cell of its own
_SAMPLE = 400  # entries that are enough to tell what a column holds
_NARROW = 20.0  # points; nobody is meant to write in an empty column this narrow


class Columns:
    """The columns that some rows' entries form, as a reader sees them.

    A column is a span of grid columns with no narrower entry inside it.

    An entry that also covers a sign's column or an empty one still belongs to that one column.
    """

    def __init__(self, rows: Iterable[Sequence[Entry]]) -> None:
        by_span: dict[Span, list[Entry]] = defaultdict(list)
        self._signs: list[Entry] = []
        for entry in (entry for row in rows for entry in row):
            (self._signs if entry.kind in SIGNS else by_span[entry.region.columns]).append(entry)
        self.spans = sorted(a for a in by_span if not any(a != b and _holds(a, b) for b in by_span))
        self.under = cache(self._under)
        self.entries: dict[Span, list[Entry]] = {span: [] for span in self.spans}
        for span, entries in by_span.items():
            if column := self.of(span):
                self.entries[column] += entries

    def _under(self, span: Span) -> list[Span]:
        """Return the columns that a span covers; or failing any, those that it overlaps."""
        overlapped = [
            column for column in self.spans if column[0] < span[1] and span[0] < column[1]
        ]
        return [column for column in overlapped if _holds(span, column)] or overlapped

    def of(self, span: Span) -> Span | None:
        """Return the one column that a span belongs to, or None if there are several or none."""
        under = self.under(span)
        return under[0] if len(under) == 1 else None

    def last_of(self, span: Span) -> Span:
        """Return the last column under a span, which is the one that a merged total adds up."""
        return (self.under(span) or [span])[-1]

    def numeric(self, headings: Mapping[Span, str]) -> set[Span]:
        """Return the columns that hold amounts.

        Beside such columns, one of dashes counts too, and one with the same heading.
        """
        found = {
            span
            for span, entries in self.entries.items()
            if are_amounts(_texts(entries), headings.get(span, ""), span == self.spans[0])
        }
        found -= {span for span in self.spans[1:2] if self._lists_levels(span, headings)}
        twins = {headings[span] for span in found if headings.get(span)}
        found |= {
            span
            for span, entries in self.entries.items()
            if headings.get(span) in twins and all(entry.is_amount for entry in entries)
        }
        others = self.spans[1:] if found else []
        return found | {s for s in others if all(e.kind == "absent" for e in self.entries[s])}

    def _lists_levels(self, span: Span, headings: Mapping[Span, str]) -> bool:
        """Tell whether a second column with no heading has words among numbers, as levels do."""
        entries, labels = self.entries[span], self.entries[self.spans[0]]
        if not headings or any(left <= span[0] < right for left, right in headings):
            return False
        labelled = {label.region.top for label in labels}
        words = [entry for entry in entries if entry.kind == "text"]
        return any(entry.region.top not in labelled for entry in words)

    def separators(self, numeric: Iterable[Span]) -> Mapping[Span, str]:
        """Return each column's decimal separator. One that shows none follows the others."""
        own = {
            span: separator_of("\n".join(_texts(entries)).split("\n"))
            for span, entries in self.entries.items()
        }
        shown = [own.get(span) for span in numeric]
        usual = "," if shown.count(",") > shown.count(".") else "."
        if not any(shown) and any(
            _has_points_for_thousands(_texts(e)) for e in self.entries.values()
        ):
            usual = ","
        return defaultdict(
            lambda: usual, {span: separator or usual for span, separator in own.items()}
        )

    def sign_columns(self, numeric: set[Span]) -> dict[int, str]:
        """Find the grid columns that hold nothing but the signs of the figures beside them."""
        found = {}
        for kind, (left, right) in {(sign.kind, sign.region.columns) for sign in self._signs}:
            beside = (span for span in numeric if not _holds((left, right), span))
            if kind == "prefix":
                is_sign = any(
                    right == span[0] or left == span[0] < right < span[1] for span in beside
                )
            else:
                is_sign = any(left == span[1] for span in beside)
            if is_sign and not any(_holds((left, right), span) for span in self.spans):
                found.update(dict.fromkeys(range(left, right), kind))
        return found


def spacer_columns(
    evidence: Evidence, columns: Columns, head_rows: int, has_amounts: bool
) -> set[int]:
    """Return the grid columns that hold nothing, and have no heading to be filled in under."""
    grid, used = evidence.grid, {n for span in columns.spans for n in range(*span)}
    if len(used) == grid.columns or len(columns.spans) < 2:
        return set()
    painted = set[int]()
    for number, row in enumerate(evidence.cells):
        for before, entry in zip([None, *row], row, strict=False):
            span = entry.region.columns
            if entry.kind == "empty":
                painted.update(range(*span) if _is_painted_apart(before, entry) else ())
                is_blank = entry.cell.is_to_fill_in or _is_blank_of_a_form(evidence, before, entry)
                used.update(range(*span) if is_blank else ())
            elif not columns.under(span) or (number >= head_rows and entry.kind in SIGNS):
                used.update(range(*span))
    widths, last = evidence.table.widths.grid, max(used)
    is_open = not evidence.is_ruled_throughout
    return {
        n
        for n in set(range(grid.columns)) - used
        if 0 < widths[n] <= _NARROW
        or (has_amounts and (n < last or is_open))
        or (head_rows and is_open and n > last and n not in painted)
    }


def _is_painted_apart(before: Entry | None, entry: Entry) -> bool:
    """Tell whether an empty cell has a fill or a rule of its own, as a swatch or a blank has."""
    own, other = (cell and (cell.emphasis.fill, cell.cell.borders[2]) for cell in (entry, before))
    return own != other and bool(entry.emphasis.fill or _has_rule_below(entry))


def _has_rule_below(entry: Entry) -> bool:
    return bool((rule := entry.cell.borders[2]) and rule.weight)


def _is_blank_of_a_form(evidence: Evidence, label: Entry | None, entry: Entry) -> bool:
    """Tell whether an empty cell follows "Name:", in a ruled table or a row of such pairs."""
    if label is None or not label.text.endswith((":", "：")):
        return False
    return evidence.is_ruled_throughout or (
        len(evidence.rows[entry.region.top]) > 1
        and all(other.text.endswith((":", "：")) for other in evidence.rows[entry.region.top])
    )


def _has_points_for_thousands(texts: Sequence[str]) -> bool:
    """Tell whether 1.250 stands among such as 850, which would have had decimals too."""
    patterns = (r"\D*[1-9]\d{0,2}\.\d{3}\D*", r"\D*[1-9]\d\d\D*")
    return all(any(re.fullmatch(pattern, text) for text in texts) for pattern in patterns)


def _holds(outer: Span, inner: Span) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _texts(entries: Sequence[Entry]) -> list[str]:
    sample = entries[:: len(entries) // _SAMPLE + 1] if len(entries) > 4 * _SAMPLE else entries
    return [entry.text for entry in sample if entry.kind != "object"]

"""Decides how each entry is aligned and indented in its column."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache, cached_property
from typing import NamedTuple

from docx_grid.grid.region import Span
from docx_grid.structure.amounts import decimal_point, is_absent, kind_of
from docx_grid.structure.entries import Entry
from docx_grid.structure.phrases import is_statistic
from docx_grid.style.attributes import HEADINGS
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.mixed_amounts import Amounts, are_unlike
from docx_grid.style.values import SETS, CellStyle
from docx_grid.style.wrapping import printed_length, wrapping_columns

_SAMPLE = 600  # entries that are enough to show how a column is set
_PROSE = 40  # characters, from which an entry is likely to wrap
_TERM = 15  # characters, from which a label beside such entries is likely to wrap too
_UNEVEN = 8  # characters between the shortest and the longest entry of a column
_UNEVEN_LABELS = 4  # and of the first column, which the eye runs down
_CODE = 3  # characters; labels no longer than this are not ragged by a difference of one
_TICK = re.compile(r"(?:[^\w\s]|[XxYN]){1,3}\**")
_STARS = re.compile(r"\*{1,3}|\.")  # of significance
_COUNTS = re.compile(r"\d+(?:[,\s]\d{3})*\n\d+%")  # a count, with its share on the next line
_NUMBER_OF = re.compile(r"(?i)(?:number|no\.) of ")
_DASHES = ("-", "–", "—")


class Alignment(NamedTuple):
    """How one entry is aligned, with the kind and placement of any alignment set it joins."""

    align: str | None
    kind: str = ""  # only entries of one kind align as a set
    set_align: str | None = None


class Aligner:
    """Decides the alignment of each entry of one table, from its style and its column."""

    def __init__(self, cascade: StyleCascade) -> None:
        self._cascade, self._structure = cascade, cascade.structure
        self._roles = cascade.structure.column_roles if cascade.style else {}
        self._has_errors = bool(self._structure.rows_of("error"))
        self._usual_align, self._is_ragged = cache(self._usual_align_of), cache(self._holds_labels)
        self._amounts = cache(lambda column: Amounts(self._sample(column), self._has_errors))
        self._has_ticks, self._has_prose = cache(self._holds_ticks), cache(self._holds_prose)
        self._has_unlike_values = cache(self._holds_unlike_values)
        self._has_uneven_words = cache(self._holds_uneven_words)
        self._has_unlike_quantities = cache(self._holds_unlike_quantities)
        self._has_only_fractions = cache(self._holds_only_fractions)
        self._has_large_statistics = cache(self._holds_large_statistics)
        self._has_labels_flush_right = cache(self._holds_labels_flush_right)
        self._shared_align = cache(self._shared_align_of)
        self.least_inset = cache(self._least_inset)

    def alignment(self, entry: Entry, style: CellStyle) -> Alignment:
        """Return how an entry is aligned, resolving `auto` and choosing its alignment set."""
        span, role = entry.region.columns, self._structure.rows[entry.region.top].role
        is_heading = role in HEADINGS and "align" not in entry.box.attributes
        if sign := self._sign_of(entry):
            return Alignment("right" if sign == "prefix" else "left")
        if is_heading and entry.cell.turn and self._cascade.style:
            return Alignment("left" if entry.cell.turn == "up" else "right")  # at its column
        if style.align == "auto":
            return Alignment(self._auto(entry, role))
        if style.align not in SETS:
            return Alignment(style.align)
        column = self._structure.column_of(span)
        placement = "right" if self._has_signs(column) else style.set_align or "center"
        beside = Alignment(placement.replace("point", "center"))
        if is_heading or self._roles.get(column[1]) == "suffix":
            return beside
        if style.align == "decimal" and _STARS.fullmatch(entry.text) and self._has_ticks(column):
            return Alignment("left")  # close to their figures
        if style.align == "decimal" and self._has_unlike_values(column):
            return Alignment("right")
        if style.align != "decimal":
            return Alignment(style.align, "", placement) if _has_point(entry) else beside
        kind = self._kind(entry, role, column, placement)
        if kind in ("pair", "margin") and self._amounts(column).are_close_set:
            # A bare number leaves no room for a space. Brackets and ± stand in one line, since
            # two sets of such unbroken entries would zigzag.
            kind = "close pair"
        return Alignment("decimal", kind, placement) if kind else beside

    def _kind(self, entry: Entry, role: str, column: Span, placement: str) -> str | None:
        """Return the set that an entry aligns in, or None if it is placed as its column is."""
        if self._has_unlike_quantities(column):
            return None
        if entry.kind == "lines":
            kinds = {kind_of(line.strip()) for line in entry.text.split("\n")} - {"empty"}
            is_alike = len(kinds) == 1 and len(entry.box.content) > entry.text.count("\n")
            is_alike = is_alike or (kinds == {"number"} and _has_error_line(entry))
            return kinds.pop() if is_alike or _COUNTS.fullmatch(entry.text) else None
        if entry.kind == "object":
            return "number" if len(entry.box.content) == 1 and not entry.text else None
        if placement == "right" and entry.text in _DASHES:
            return "number"  # a nil stands under the units, and not out under a closing bracket
        if entry.kind == "number" and placement == "center":
            return self._kind_of_number(entry, role, column)
        if entry.kind == "number" and self._has_signs(column):
            # Among whole millions, a figure per share stands flush right too.
            return (
                "fraction"
                if re.search(rf"\{self._structure.separators[column]}\d", entry.text)
                else "number"
            )
        return entry.kind if entry.is_amount else None

    def _kind_of_number(self, entry: Entry, role: str, column: Span) -> str | None:
        is_count = not re.search(rf"\{self._structure.separators[column]}\d", entry.text)
        if role == "summary" and (is_count or self._has_large_statistics(column)):
            return None if is_count else "statistic"
        if entry.text.endswith("%") and self._amounts(column).are_shares_odd:
            return None
        is_sample_size = entry.region.top in self.sample_sizes
        if is_sample_size and is_count and self._has_only_fractions(column):
            return None
        if entry.region.top in self._counts_of_models:
            return None
        return self._amounts(column).set_of_number(is_count, is_sample_size, self._has_like_counts)

    @cached_property
    def _has_like_counts(self) -> bool:
        return any(self._amounts(column).has_like_counts() for column in self._structure.numeric)

    def _holds_large_statistics(self, column: Span) -> bool:
        """Tell whether a column's model statistics have far more digits than its estimates.

        An AIC of 1489.7 would push estimates such as 1.017 off centre.
        """
        separator, wholes = self._structure.separators[column], Counter[bool]()
        for entry in self._sample(column):
            if entry.kind == "number" and separator in entry.text:
                is_summary = self._structure.rows[entry.region.top].role == "summary"
                point = decimal_point(entry.text, separator) or 0
                wholes[is_summary] = max(wholes[is_summary], point)
        return wholes[True] > wholes[False] + 1

    @cached_property
    def sample_sizes(self) -> set[int]:
        """Return the rows that are labelled n, Observations and the like."""
        rows = enumerate(self._structure.shown[:_SAMPLE])
        return {number for number, row in rows if row and is_statistic(self._label_of(row).text)}

    @cached_property
    def _counts_of_models(self) -> set[int]:
        """Return the rows of whole numbers in a model's table that are set as its statistics are.

        They are labelled as "Number of events" is, or as a statistic of another panel.
        """
        structure = self._structure
        summary = structure.rows_of("summary") if self._cascade.style else []
        labels = {entry.text for number in summary for entry in structure.shown[number][:1]}
        return {
            number
            for number, row in enumerate(structure.shown[:_SAMPLE] if summary else ())
            if row and (row[0].text in labels or _NUMBER_OF.match(row[0].text))
            if all(entry.text.isdigit() for entry in row[1:])
        }

    def _label_of(self, row: Sequence[Entry]) -> Entry:
        """Return the last of a row's labels, which names its figures."""
        labels = [entry for entry in row if entry.region.right <= self._structure.stub_end]
        return labels[-1] if labels else row[0]

    def _holds_only_fractions(self, column: Span) -> bool:
        """Tell whether all figures but the samples' sizes are below ten, as correlations are."""
        others = (e for e in self._sample(column) if e.region.top not in self.sample_sizes)
        values = [self._structure.value_of(entry) for entry in others if entry.is_amount]
        are_small = all(value is not None and abs(value) < 10 for value in values)
        has_fraction = any(value and value % 1 for value in values) if are_small else False
        return bool(self._cascade.style) and has_fraction

    def _holds_unlike_quantities(self, column: Span) -> bool:
        """Tell whether its author centred figures that would zigzag if their points were level."""
        rows, separator = self._structure.rows, self._structure.separators[column]
        body = [e for e in self._sample(column) if rows[e.region.top].role == "body"]
        is_centred = all(entry.cell.paragraphs[0].setting.align == "center" for entry in body)
        numbers = [entry.text for entry in body if entry.kind == "number"]
        return bool(self._cascade.style) and is_centred and are_unlike(numbers, separator)

    def heading_shift(self, entry: Entry) -> int:
        """Return the characters of room that a heading needs after it to stand over its column."""
        under = self._structure.content.under(entry.region.columns)
        if len(under) != 1:
            return 0
        # The rows of one column's heading move together, or not at all.
        head = (e for row in self._structure.shown[: self._structure.head_rows] for e in row)
        own = [e.text for e in head if e.region.columns == entry.region.columns]
        text = "\n".join([entry.text, *own])
        return self._amounts(under[0]).shift_of(text, self._has_like_counts)

    def _holds_unlike_values(self, column: Span) -> bool:
        """Tell whether a column holds the values of a key-value list, too unlike to align."""
        structure = self._structure
        if not self._cascade.style or (structure.head_rows and len(structure.content.spans) > 2):
            return False
        numbers = [entry.text for entry in self._sample(column) if entry.kind == "number"]
        if len({len(text.partition(".")[2]) for text in numbers}) < 3:
            return False
        rows = structure.shown[:_SAMPLE]
        keys = [entry.text for row in rows for entry in row if entry.region.right == column[0]]
        units = {re.sub(r"[^a-zA-Z%]", "", text) for text in numbers}
        return len(units) > 2 or sum(key.endswith(":") for key in keys) > len(keys) * 0.7

    def _auto(self, entry: Entry, role: str) -> str:
        """Return the alignment that `align = "auto"` gives an entry.

        Text keeps its author's alignment, and a heading follows its column.
        """
        own = entry.cell.paragraphs[0].setting.align
        under = self._structure.content.under(entry.region.columns)
        if role == "body" and len(under) == 1:
            own = self._shared_align(under[0]) or own
        if role in HEADINGS and len(under) == 1:
            own = self._usual_align(under[0]) or own
        elif len(under) == 1 and self._has_ticks(under[0]):
            own = "center"
        elif own == "center" and len(under) == 1 and self._has_prose(under[0]):
            own = "left"
        elif own == "center" and len(under) == 1 and self._has_uneven_words(under[0]):
            own = own if role == "title" else "left"
        elif own == "center" and under and self._is_ragged(under[0]):
            is_across = len(under) > 1 and not self._structure.numeric.isdisjoint(under)
            own = own if role == "title" or (is_across and role != "note") else "left"
        elif role == "note" or (len(under) == 1 and self._has_labels_flush_right(under[0])):
            own = "left"
        elif role != "title" and len(under) > 1 and self._structure.numeric.issuperset(under):
            own = "center"
        elif role == "body" and len(under) > 1 and entry.is_amount and entry.region.left:
            own = "center" if self._cascade.style else own  # or it would pass for one column's
        return "left" if own == "justify" else own  # a narrow measure justifies badly

    def _shared_align_of(self, column: Span) -> str | None:
        """Return how most of a column is aligned, or None for the first, where it may nest."""
        rows = self._structure.rows
        body = (e for e in self._sample(column) if rows[e.region.top].role == "body")
        firsts = [entry.cell.paragraphs[0] for entry in body]
        if not (self._cascade.style and column[0]) or any(p.is_right_to_left for p in firsts):
            return None
        votes = Counter(first.setting.align.replace("justify", "left") for first in firsts)
        return votes.most_common(1)[0][0] if votes else None

    def _holds_prose(self, column: Span) -> bool:
        """Tell whether a styled column has phrases that wrap, and so are hard to read centred."""
        lengths = sorted(printed_length(entry.text) for entry in self._sample(column))
        if not (self._cascade.style and lengths):
            return False
        long, wrapping = lengths[len(lengths) * 9 // 10], wrapping_columns(self._structure)
        is_term = bool(wrapping) and not column[0] and long > _TERM  # beside what explains it
        is_long = lengths[-1] > _PROSE and long > _PROSE / 2
        return is_long or is_term or column in wrapping

    def _holds_uneven_words(self, column: Span) -> bool:
        """Tell whether a styled column has words too unlike in length to be centred."""
        rows = self._structure.rows
        texts = [e.text for e in self._sample(column) if rows[e.region.top].role == "body"]
        words = [text for text in texts if sum(map(str.isalpha, text)) * 2 > len(text)]
        if not self._cascade.style or not words or len(words) * 5 < len(texts) * 4:
            return False
        lengths = [max(map(printed_length, text.split("\n"))) for text in words]
        return max(lengths) - min(lengths) >= (_UNEVEN if column[0] else _UNEVEN_LABELS)

    def _holds_ticks(self, column: Span) -> bool:
        """Tell whether a styled column has nothing but single symbols, such as ✓ and +."""
        texts = [entry.text for entry in self._sample(column)] if self._cascade.style else []
        return column[0] > 0 and bool(texts) and all(map(_TICK.fullmatch, texts))

    def _holds_labels(self, column: Span) -> bool:
        """Tell whether a column before the figures has labels too uneven to read if centred."""
        structure = self._structure
        if not (self._cascade.style and structure.numeric) or column >= min(structure.numeric):
            return False
        roles = ("body", "summary")
        labels = (e for e in self._sample(column) if structure.rows[e.region.top].role in roles)
        lengths = [len(entry.text) for entry in labels]
        return bool(lengths) and max(lengths) - min(lengths) > (max(lengths) <= _CODE)

    def _holds_labels_flush_right(self, column: Span) -> bool:
        """Tell whether all of a column's labels are flush right, as xtable sets them.

        Keys with colons, or a lone "Total", are so on purpose, and do not count.
        """
        return self._is_ragged(column) and all(
            first.setting.align == "right" and not (first.is_right_to_left or e.text.endswith(":"))
            for e in self._sample(column)
            for first in e.cell.paragraphs[:1]
        )

    def _usual_align_of(self, column: Span) -> str | None:
        """Find how most of a column is aligned. A head in its midst follows, and has no vote."""
        votes, rows = Counter[str](), self._structure.rows
        voters = [e for e in self._sample(column)[:60] if rows[e.region.top].role not in HEADINGS]
        for entry in voters:
            style = self._cascade.in_points(self._cascade.kind_of(entry.box))
            found = self.alignment(entry, style)
            votes[(found.set_align or found.align or "left").replace("point", "center")] += 1
            if max(votes.values()) * 2 > len(voters):  # the rest cannot outvote these
                break
        return votes.most_common(1)[0][0] if votes else None

    def _least_inset(self, column: Span) -> float:
        """Return the indent that all of a column's entries share.

        That much is decoration; any more nests them.
        """
        entries = [e for e in self._sample(column) if not e.cell.paragraphs[0].marker]
        entries += [
            e
            for n in self._structure.rows_of("group")[:20]
            for e in self._structure.shown[n][:1]
            if e.region.left == column[0]
        ]
        return min((entry.inset for entry in entries), default=0.0)

    def _sample(self, column: Span) -> list[Entry]:
        entries = self._structure.content.entries.get(column, [])[:_SAMPLE]
        rows = self._structure.rows
        return [
            entry for entry in entries if rows[entry.region.top].role not in ("note", "subhead")
        ]

    def _sign_of(self, entry: Entry) -> str | None:
        roles = {self._roles.get(column) for column in range(*entry.region.columns)}
        return entry.kind if entry.kind in roles and None not in roles else None

    def _has_signs(self, column: Span) -> bool:
        """Tell whether a column has figures, in a table whose signs have their own columns.

        In such accounts all figures stand flush right.
        """
        return column in self._structure.numeric and bool({*self._roles.values()} - {"spacer"})


def _has_error_line(entry: Entry) -> bool:
    """Tell whether an entry is an estimate, a line break and an error in brackets."""
    is_leftwards = entry.cell.paragraphs[0].is_right_to_left
    return not is_leftwards and bool(re.fullmatch(r".+\n *[(\[].+", entry.box.text))


def _has_point(entry: Entry) -> bool:
    if entry.kind == "object":
        return len(entry.box.content) == 1
    return not all(map(is_absent, entry.text.split("\n")))

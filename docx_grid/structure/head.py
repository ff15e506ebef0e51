"""Finds a table's title and head. Each test gives the reason that `explain` shows, or None."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from docx_grid.structure.amounts import is_year, value_of
from docx_grid.structure.columns import SIGNS, Columns
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.phrases import is_caption

Row = Sequence[Entry]
_MOST_ROWS = 5
_SAMPLE = 60  # rows that are enough to show what the body is like


def title_reason(evidence: Evidence, rows: Sequence[int]) -> str | None:
    """Whether the first of these rows, which are not empty, is a title."""
    if len(rows) < 3 or len(row := evidence.rows[rows[0]]) != 1 or row[0].region.left:
        return None
    if is_caption(row[0].text):
        return "it reads as a caption"
    below = [evidence.rows[number] for number in rows[1:_SAMPLE]]
    if not _runs_across(row, below):
        return None
    if evidence.hints.has_caption and evidence.has_rule(rows[0]):
        return None  # the table has its title, and its author put this under the top rule
    has_siblings = any(_runs_across(each, below) for each in below[1:-1])
    if has_siblings and HeadFinder(evidence, rows[1:]).first_reason(is_sure=True) is None:
        return None  # it labels the first of several groups
    return "one entry runs across the top"


def _runs_across(row: Row, others: Sequence[Row]) -> bool:
    starts = max(entry.region.left for other in others for entry in other)
    return len(row) == 1 and row[0].region.left == 0 < starts < row[0].region.right


class HeadFinder:
    """`numbers` are the rows under any title that are not empty."""

    def __init__(self, evidence: Evidence, numbers: Sequence[int]) -> None:
        self._evidence, self._numbers = evidence, numbers
        self._rows = [
            [entry for entry in evidence.rows[number] if entry.kind not in SIGNS or place < 3]
            for place, number in enumerate(numbers[:_SAMPLE])
        ]
        self._marked = sum(number < (evidence.hints.head_rows or 0) for number in numbers)

    def reasons(self) -> list[str]:
        """One for each row of the head."""
        found = ["it is marked to repeat"] * self._marked
        while len(found) > 1 and self._is_group_label(len(found) - 1):
            found.pop()
        if not found and len(self._rows) > 1 and (first := self.first_reason()):
            found.append(first)
        while 0 < len(found) < min(_MOST_ROWS, len(self._rows) - 1):
            if not (reason := self._further_reason(len(found))):
                break
            found.append(reason)
        return found

    def first_reason(self, is_sure: bool = False) -> str | None:
        """With `is_sure`, Word's claim that every table has a head does not count."""
        first, second = self._rows[:2]
        if self._marked:
            return "it is marked to repeat"
        if not any(entry.text for entry in first):
            return None
        if self._is_ruled_off(0):
            return "the author ruled it off"
        if self._is_one_with_above(1):
            return "it and the next are the only rows with no rule between them"
        if _stands_out(first, second):
            return "it is bold or shaded, unlike the row below"
        if self._lists_keys() or self._starts_a_count():
            return None
        return self._content_reason() or (
            "it is the first row, and its entries are short"
            if self._evidence.hints.looks_headed
            and not (is_sure or self._is_framed_list())
            and all(len(entry.text) <= 80 for entry in first)
            and not any(_is_figure(entry) and self._is_over_amounts(entry, 1) for entry in first)
            else None
        )

    def _content_reason(self) -> str | None:
        first, second = self._rows[:2]
        over_amounts = [entry for entry in first if self._is_over_amounts(entry, 1)]
        if self._spans_entries(0) and not self._is_label(0):
            return "its entries span those below"
        if _are_model_numbers(first):
            return "it numbers the columns"
        if over_amounts and not any(map(_is_figure, over_amounts)):
            return "it has words over columns of amounts"
        if self._lacks_stub(0):
            return "it has nothing in the stub"
        if _are_steps(over_amounts, second):
            return "its figures rise in steps, unlike those below"
        return None

    def _further_reason(self, place: int) -> str | None:
        row, number = self._rows[place], self._numbers[place]
        data = [entry for entry in row if entry.region.left >= self._stub_end]
        has_figures = any(map(_is_figure, data))
        if self._names_the_labels(place):
            return "it has the only heading of the stub"
        if self._is_label(place) or self._is_first_subhead(place):
            return None
        if self._numbers[-1] >= self._evidence.reach[number] > number:
            return "an entry of the head reaches into it"
        if self._is_one_with_above(place):
            return "it and the row above are the only ones with no rule between them"
        if _are_model_numbers(row) and (self._lacks_stub(place) or "(" in data[0].text):
            return "it numbers the columns"
        if self._spans_entries(place - 1) and (
            not has_figures or self._lacks_stub(place) or _are_repeated(data)
        ):
            return "it has the headings under a span"
        if self._spans_entries(place - 1) and self._heads_the_stub(place):
            return "it has the stub's heading, and the headings under a span"
        return None if has_figures else self._wordy_reason(place, data)

    def _wordy_reason(self, place: int, data: Row) -> str | None:
        """For a row without figures, under a head that does not span its entries."""
        words = [entry for entry in data if entry.kind != "absent"]
        if not self._lacks_stub(place) and all(re.match(r"\d+\.\d", each.text) for each in words):
            return None  # figures with their units spelt out, such as 5.4 years
        later = range(place + 1, len(self._rows))
        is_over_amounts = any(self._is_over_amounts(entry, place + 1) for entry in words)
        is_open = not self._marked and not _stands_out(self._rows[place - 1], self._rows[place])
        if is_open and self._is_ruled_off(place) and not self._is_ruled_off(place - 1):
            return "the author ruled it off with the head"
        has_room = self._lacks_stub(place) or self._lacks_stub(place - 1)
        if is_over_amounts and (has_room or self._is_label(place - 1)):
            return "it has words over columns of amounts"
        if words and self._lacks_stub(place) and not any(map(self._lacks_stub, later)):
            return "it is the only row with nothing in the stub"
        if is_over_amounts and self._spans_entries(place):
            return "its entries span those below"
        if not self._marked and _stands_out(self._rows[place], self._rows[place + 1]):
            is_alike = {e.emphasis for e in data} == {e.emphasis for e in self._rows[place - 1]}
            return "it is formatted as the row above" if is_alike else None
        return None

    def _is_first_subhead(self, place: int) -> bool:
        """Whether it has only spans, straight over figures, as a later row has too."""
        spans = [[entry.region[1::2] for entry in row] for row in self._rows[place:]]
        has_only_spans = self._lacks_stub(place) and all(b - a > 1 for a, b in spans[0])
        is_worded = all(entry.kind == "text" for entry in self._rows[place])
        is_over_figures = any(map(_is_figure, self._rows[place + 1][1:]))
        return has_only_spans and is_worded and is_over_figures and spans[0] in spans[2:]

    def _heads_the_stub(self, place: int) -> bool:
        """Whether it is bold in the stub, where the row below is not and that above is empty."""
        own, below = (self._rows[n][0].emphasis.is_bold for n in (place, place + 1))
        return self._lacks_stub(place - 1) and own and not below

    @cached_property
    def _stub_end(self) -> int:
        return min(row[0].region.right for row in self._rows[len(self._rows) // 3 :] if row)

    def _is_label(self, place: int) -> bool:
        """A row of one entry that starts in the stub labels a group."""
        row = self._rows[place] if place < len(self._rows) else ()
        is_under_merge = self._evidence.reach[self._numbers[place]] > self._numbers[place]
        is_alone = len(row) == 1 and row[0].region.left < self._stub_end and not is_under_merge
        return is_alone and any(len(each) > 1 for each in self._rows)

    def _is_group_label(self, place: int) -> bool:
        return self._is_label(place) and not self._names_the_labels(place)

    def _names_the_labels(self, place: int) -> bool:
        """Whether it has only the headings of the stub, as pandas names an index.

        A group's label would have siblings, or indented rows, or stand out from the head. Under
        another heading, it would also stand out from its rows' labels, and have no rule under it.
        """
        row, above, below = self._rows[place], self._rows[place - 1], self._rows[place + 1 :]
        if not (row and above and below and below[0]) or row[0].region.left:
            return False
        start = min(each[0].region.left for each in self._rows[:place] if each)
        are_labels_bold = all(each[0].emphasis.is_bold for each in below if each)
        is_set_off = are_labels_bold or (place < self._marked and self._has_rule_under(place))
        if row[-1].region.right > (self._stub_end if is_set_off and not start else start):
            return False
        is_set_as_head = place < self._marked or all(e.emphasis.is_bold for e in (*row, *above))
        is_set_as_head |= bool(start and re.fullmatch(r"[a-z][a-z\d_]+", row[0].text))  # a variable
        is_name = len(row[0].text) <= 30 and not row[0].text.endswith(":")
        has_siblings = any(len(each) <= len(row) for each in below)
        is_flush = below[0][0].indent <= row[0].indent
        return is_set_as_head and is_name and is_flush and not has_siblings

    def _lacks_stub(self, place: int) -> bool:
        """Whether it starts to the right of the stub, as few rows of the body do."""
        lacks = [not row or row[0].region.left >= self._stub_end for row in self._rows]
        return lacks[place] and not all(lacks[place + 1 : place + _MOST_ROWS])

    def _is_ruled_off(self, place: int) -> bool:
        """Whether the first rule inside the table comes under this row, or under headings below."""
        for below in range(place, min(_MOST_ROWS, len(self._rows)) - 1):
            if below and any(map(_is_figure, self._rows[below][1:])):
                return _are_model_numbers(self._rows[below]) and self._has_rule_under(below)
            if self._has_rule_under(below):
                return below == place or self._is_over_amounts(self._rows[below][-1], below + 1)
        return False

    def _is_one_with_above(self, place: int) -> bool:
        """Whether a ruled table lacks only the rule above this row of words, as in LaTeX."""
        above, row = self._rows[place - 1 : place + 1]
        are_headings = len(above) > 1 < len(row) and not any(map(_is_figure, row[1:]))
        if not (are_headings and self._evidence.is_ruled_throughout):
            return False
        unruled = [self._evidence.is_unruled(number) for number in self._numbers[place:_SAMPLE]]
        return len(unruled) > 2 and unruled[0] and not any(unruled[1:])

    def _has_rule_under(self, place: int) -> bool:
        lines = range(self._numbers[place] + 1, self._numbers[place + 1] + 1)
        return any(map(self._evidence.has_rule, lines))

    def _spans_entries(self, place: int) -> bool:
        """Whether one of a row's entries stands over two or more of the next row's."""
        below = [each for each in self._rows[place + 1] if each.kind not in SIGNS]
        return any(
            sum(left <= each.region.left < right for each in below) > 1
            for _, left, _, right in (entry.region for entry in self._rows[place])
            if left >= self._stub_end or len(self._rows[place]) == 1
        )

    def _is_over_amounts(self, entry: Entry, place: int) -> bool:
        """Whether the rows from `place` on have mostly amounts under an entry."""
        columns = self._columns
        under = (
            each for span in columns.under(entry.region[1::2]) for each in columns.entries[span]
        )
        start = self._numbers[place] if place < len(self._numbers) else self._evidence.grid.rows
        kinds = [e.is_amount for e in under if e.region.top >= start and e.kind != "absent"]
        return entry.region.left >= self._stub_end and sum(kinds) > len(kinds) / 2

    @cached_property
    def _columns(self) -> Columns:
        return Columns(self._rows[1:])

    def _is_framed_list(self) -> bool:
        """Two columns with a rule above them, where the author drew none under the first row."""
        evidence = self._evidence
        is_framed = evidence.has_rule(self._numbers[0]) and not evidence.is_ruled_throughout
        return is_framed and all(len(row) < 3 for row in self._rows)

    def _starts_a_count(self) -> bool:
        """Whether the rows are numbered, or are years, from the first row on."""
        labels = [
            row[0].text.rstrip(".)") for row in self._rows[:3] if row and not row[0].region.left
        ]
        numbers = [int(text) for text in labels if text.isdecimal() and len(text) < 5]
        return len(numbers) == 3 and {b - a for a, b in pairwise(numbers)} in ({1}, {-1})

    def _lists_keys(self) -> bool:
        """Keys end in a colon, or are bold beside values that are not."""
        rows = [row for row in self._rows if len(row) > 1 and not row[0].region.left]
        if not rows or rows[0] is not self._rows[0]:
            return False
        has_colons = sum(row[0].text.endswith((":", "：")) for row in rows) > 0.7 * len(rows)
        are_bold = all(row[0].emphasis.is_bold and not row[1].emphasis.is_bold for row in rows)
        return (has_colons and rows[0][0].text.endswith((":", "："))) or are_bold


def _is_figure(entry: Entry) -> bool:
    return entry.is_amount and not is_year(entry.text)


def _stands_out(row: Row, below: Row) -> bool:
    """Whether all its entries are bold, or all shaded, and those below are not so."""
    is_bold, is_next_bold = (
        all(each.emphasis.is_bold for each in entries if each.kind != "object")
        for entries in (row, below)
    )
    fills, next_fills = ({each.emphasis.fill for each in entries} for entries in (row, below))
    is_label = len(below) == 1 < len(row)
    return (is_bold and (is_label or not is_next_bold)) or (
        "" not in fills and bool(next_fills - fills)
    )


def _are_model_numbers(row: Row) -> bool:
    """1, 2, 3, or (1), (2), (3), as over the columns of a correlation or a regression."""
    texts = [entry.text for entry in row if entry.region.left or entry.is_amount]
    found = [re.fullmatch(r"[(\[]?(\d\d?)[)\].]?", text) for text in texts]
    numbers = [int(each[1]) for each in found if each]
    is_bracketed = (len(numbers) > 1 or numbers == [1]) and all(
        each[0][0] in "([" for each in found if each
    )
    is_counted = all(a + 1 == b for a, b in pairwise(numbers)) and numbers[:1] != [0]
    is_most = len(numbers) >= len(texts) - 3 and sum(each.is_amount for each in row) <= len(numbers)
    return is_counted and is_most and (is_bracketed or (numbers[:2] == [1, 2]))


def _are_repeated(row: Row) -> bool:
    """Such as 5, 10, 5, 10: the same headings under each span."""
    texts = [entry.text for entry in row]
    period = len(set(texts))
    return 1 < period < len(texts) and texts == texts[:period] * (len(texts) // period)


def _are_steps(row: Row, below: Row) -> bool:
    """Such as doses: rising figures, with other units or decimals than the measurements below."""

    def shapes(entries: Row) -> list[str]:
        return [re.sub(r"^\d+|\d", "0", entry.text) for entry in entries]

    values = [value_of(entry.text) for entry in row]
    rises = len(row) > 3 and all(
        a is not None and b is not None and a < b for a, b in pairwise(values)
    )
    pairs = zip(shapes(row), shapes(below[-len(row) :]), strict=False)
    return rises and sum(a != b for a, b in pairs) > len(row) / 2

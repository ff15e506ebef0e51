"""Finds a table's head, by weighing the clues for and against each row from the top."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise, takewhile
from statistics import median

from docx_grid.lexicon import Words
from docx_grid.structure.amounts import is_year
from docx_grid.structure.columns import SIGNS, Columns
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.likeness import (
    Row,
    are_column_numbers,
    are_repeated,
    are_steps,
    entries_under,
    has_digits,
    is_figure,
    is_set_apart,
    is_shaped_like,
    numbers_every_column,
    stands_out,
)
from docx_grid.structure.scores import CERTAIN, FAIR, PLAIN, SLIGHT, STRONG, Score

SAMPLE = 60  # rows that are enough to show what the body is like
_MOST_ROWS = 5
_LONGEST_HEADING = 80  # characters
_MEASURE = re.compile(r"\W*\d*[.,]\d\d[\W\de]*")  # one or more figures with decimals
_ABBREVIATION = re.compile(r"[A-ZА-Я]{2,6}")
_HEADINGS = Words("heading", "serial")


class HeadFinder:
    """Finds the head among `numbers`, the rows under any title that are not empty."""

    def __init__(self, evidence: Evidence, numbers: Sequence[int]) -> None:
        self._evidence, self._numbers = evidence, numbers
        self._rows = [
            [entry for entry in evidence.rows[number] if entry.kind not in SIGNS or place < 3]
            for place, number in enumerate(numbers[:SAMPLE])
        ]
        self._marked = sum(number < (evidence.hints.head_rows or 0) for number in numbers)
        self.doubts: list[Doubt] = []

    def reasons(self) -> list[str]:
        """Return a reason for each row of the head, and note the close calls in `doubts`."""
        if self._is_marked_by_mistake():
            rows = range(self._numbers[0], self._numbers[0] + 1)
            self.doubts.append(Doubt(rows, "body", "head", "it is marked to repeat"))
            return []
        found = ["it is marked to repeat"] * self._marked
        while len(found) > 1 and self._is_group_label(len(found) - 1):
            found.pop()
        while (place := len(found)) < min(_MOST_ROWS, len(self._rows) - 1):
            score = self._further_score(place) if place else self._first_score()
            self.doubts += score.doubts(self._numbers[place], "head", close=FAIR)
            if not score.wins:
                break
            if place and score.margin <= STRONG and self._looks_like_the_body(place):
                rows = range(self._numbers[place], self._numbers[place] + 1)
                self.doubts.append(Doubt(rows, "head", "body", "it is set as the rows below are"))
            found.append(score.reason)
        return found

    @property
    def is_sure(self) -> bool:
        """Tell whether the first row is a head by more evidence than standing first."""
        return bool(self._marked) or self._first_score().margin > FAIR

    def _is_marked_by_mistake(self) -> bool:
        """Tell whether the row that repeats is only the first of a list of labels and values."""
        if self._marked != 1 or self._evidence.hints.is_converted or len(self._rows) < 3:
            return False
        is_list = all(len(row) <= 2 for row in self._rows) and self._has_marked_keys()
        is_alike = is_list and len({row[1].emphasis for row in self._pairs}) == 1
        value = self._rows[0][-1]
        heads_figures = self._is_over_amounts(value, 1) and not is_figure(value)
        return is_alike and not (heads_figures or self._first_score().wins)

    def _first_score(self) -> Score:
        score, (first, second) = Score(), self._rows[:2]
        if not any(entry.text for entry in first):
            return score
        is_open = len(self._rows) > 2 or not self._evidence.has_rule(self._numbers[1] + 1)
        score.add(PLAIN if is_open else STRONG, "the author ruled it off", self._is_ruled_off(0))
        if self._is_one_with_above(1):
            score.add(PLAIN, "it and the next are the only rows with no rule between them")
        if stands_out(first, second):
            is_bold = all(entry.emphasis.is_bold for entry in first)
            weight = PLAIN + FAIR * (is_bold and len(first) > 2)
            score.add(weight, "it is bold or shaded, unlike the row below")
        elif len(first) > 1 and self._stands_out_with_next():
            score.add(STRONG, "it and the next are bold or shaded, unlike the rows below")
        self._weigh_as_headings(score)
        self._weigh_as_entries(score)
        if score.wins and not self._evidence.hints.has_caption:  # the reason for a doubt, if any
            score.add(0, "little but its place tells it from the rows below")
        return score

    def _looks_like_the_body(self, place: int) -> bool:
        """Tell whether a later row is plain, with no span over it and no amounts under it."""
        above, row = self._rows[place - 1 : place + 1]
        is_over_amounts = any(self._is_over_amounts(entry, place + 1) for entry in row)
        return stands_out(above, row) and not (self._spans_entries(place - 1) or is_over_amounts)

    def _stands_out_with_next(self) -> bool:
        later = [row for row in self._rows[2:8] if len(row) > 1]
        return sum(stands_out(self._rows[0], row) for row in later) * 2 > len(later)

    def _weigh_as_headings(self, score: Score) -> None:
        """Add what speaks for the first row in its words."""
        (first, second), below = self._rows[:2], self._rows[1:]
        over_amounts = [entry for entry in first if self._is_over_amounts(entry, 1)]
        is_spanning = self._spans_entries(0) and not self._is_label(0)
        score.add(STRONG, "its entries span those below", is_spanning)
        is_numbering = are_column_numbers(first) or numbers_every_column(first)
        score.add(CERTAIN, "it numbers the columns", is_numbering and not self._starts_a_count())
        if over_amounts and not any(map(is_figure, over_amounts)):
            score.add(STRONG, "it has words over columns of amounts")
        elif not any(map(has_digits, first)) and any(self._is_over_digits(e, 1) for e in first):
            weight = FAIR if len(first) > 2 else SLIGHT
            score.add(weight, "it has no digits, unlike the entries below")
        if self._lacks_stub(0):
            score.add(PLAIN + FAIR * bool(over_amounts), "it has nothing in the stub")
        if are_steps(over_amounts, second):
            score.add(CERTAIN, "its figures rise in steps, unlike those below")
        score.add(FAIR, "it is set unlike the rows below", is_set_apart(first, below))
        named = sum(_HEADINGS.matches(entry.text) for entry in first[len(first) < 3 :])
        if named and not any(map(is_figure, over_amounts)):
            score.add(FAIR + (named > 1), "it has words that often head a column")
        is_short = all(len(entry.text) <= _LONGEST_HEADING for entry in first)
        if is_short and not self._is_first_of_labels():
            weight = FAIR if self._evidence.hints.looks_headed else SLIGHT
            score.add(weight, "it is the first row, and its entries are short")
        if is_short and len(first) > 1 and self._is_far_shorter(first[-1]):
            score.add(SLIGHT, "its entries are far shorter than those below")

    def _weigh_as_entries(self, score: Score) -> None:
        """Add what makes the first row look like one more row of the body."""
        first, below = self._rows[0], self._rows[1:]
        # A figure that spans several entries, such as a dose, is not one of them.
        is_spanning = self._spans_entries(0) and len(first) > 2
        columns = [(entry, entries_under(entry, below)) for entry in first if not is_spanning]
        figures = [e for e in first if is_figure(e) and self._is_over_amounts(e, 1)]
        score.add(-STRONG, "it has figures, as the rows below have", figures)
        measures = sum(bool(_MEASURE.fullmatch(entry.text)) for entry in first)
        if measures and not (is_spanning or self._lacks_stub(0)):
            score.add(-FAIR if measures == 1 else -PLAIN, "it has figures with decimals")
        alike = sum(is_shaped_like(entry, under) for entry, under in columns)
        # A matrix of names has an empty corner, and headings that may be shaped as its names are.
        is_matrix = self._has_empty_corner() and not any(map(is_figure, first))
        if (alike * 2 >= len(first) or (alike and figures)) and not is_matrix:
            score.add(-STRONG, "its entries are shaped like those below")
        if len(below) > 2 and any(_comes_again(entry, below) for entry, _ in columns):
            score.add(-STRONG, "one of its entries comes again in the rows below")
        score.add(-PLAIN, "it starts the count of the rows", self._starts_a_count())
        if self._has_colons():
            score.add(-PLAIN - FAIR, "its label ends in a colon, as the others do")
        if self._has_marked_keys():
            weight = PLAIN if len(first) < 3 or len(first) == 4 else FAIR
            score.add(-weight, "only its label stands out, as in the other rows")
        if any(len(entry.text) > _LONGEST_HEADING for entry in first):
            score.add(-FAIR, "it has an entry that is long for a heading")
        score.add(-SLIGHT, "no rule parts it from the list below", self._is_framed_list())
        score.add(-FAIR, "it has only a label, as later rows have", self._is_first_of_labels())
        if len(first) == 2 and not stands_out(first, below[0]):
            value = first[1].text
            score.add(-SLIGHT, "it may be the first of a list of names and values")
            is_value = has_digits(first[1]) or len(value.split()) > 2
            score.add(-FAIR, "its label is an abbreviation, as the others are", self._is_glossary())
            score.add(-SLIGHT, "its second entry reads as a value", is_value and not is_year(value))
        if _has_gaps(first, below):
            score.add(-SLIGHT, "it leaves columns without a heading")

    def _further_score(self, place: int) -> Score:
        """Weigh a row that stands under a row of the head."""
        score, row, number = Score(), self._rows[place], self._numbers[place]
        if self._names_the_labels(place):
            score.add(CERTAIN, "it has the only heading of the stub")
        if score.wins or self._is_label(place) or self._is_first_subhead(place):
            return score
        if self._numbers[-1] >= self._evidence.reach[number] > number:
            score.add(CERTAIN, "an entry of the head reaches into it")
        if self._is_one_with_above(place):
            score.add(PLAIN, "it and the row above are the only ones with no rule between them")
        data = [entry for entry in row if entry.region.left >= self._stub_end]
        is_bracketed = any("(" in entry.text for entry in data[:1])
        if are_column_numbers(row) and (self._lacks_stub(place) or is_bracketed):
            score.add(CERTAIN, "it numbers the columns")
        elif numbers_every_column(row):
            is_counting = any(e.text.rstrip(".") == "2" for e in self._rows[place + 1][:1])
            score.add(PLAIN if len(row) > 2 else STRONG, "it numbers the columns")
            score.add(-PLAIN, "the rows below go on counting from it", is_counting)
            return score
        if self._spans_entries(place - 1):
            self._weigh_under_a_span(score, place, data)
        if not any(map(is_figure, data)):
            self._weigh_words(score, place, data)
        return score

    def _weigh_under_a_span(self, score: Score, place: int, data: Row) -> None:
        """Add the clues for a row under a span, whose columns may have no headings of their own."""
        above, row, below = self._rows[place - 1 : place + 2]
        is_plain = self._lacks_stub(place) or are_repeated(data)
        if any(map(is_figure, data)) and not is_plain:
            reason = "it has the stub's heading, and the headings under a span"
            score.add(STRONG, reason, self._heads_the_stub(place))
            return
        score.add(STRONG, "it has the headings under a span")
        if is_plain or self._lacks_stub(place - 1):
            return
        if any(self._is_over_digits(entry, place + 1) for entry in data if not has_digits(entry)):
            return
        if stands_out(above, row) and not stands_out(row, below):
            score.add(-STRONG, "it is set as the rows below are, and not as the head")
        elif not stands_out(row, below):
            score.add(-FAIR, "nothing else tells it from the rows below")

    def _weigh_words(self, score: Score, place: int, data: Row) -> None:
        """Add the clues for a row without figures."""
        above, row, below = self._rows[place - 1 : place + 2]
        words, lacks_stub = [e for e in data if e.kind != "absent"], self._lacks_stub(place)
        if not lacks_stub and all(re.match(r"\d+\.\d", word.text) for word in words):
            return  # figures with their units spelt out, such as 5.4 years
        is_over_amounts = any(self._is_over_amounts(entry, place + 1) for entry in words)
        is_open = not self._marked and not stands_out(above, row)
        if is_open and self._is_ruled_off(place) and not self._is_ruled_off(place - 1):
            score.add(STRONG, "the author ruled it off with the head")
        has_room = lacks_stub or self._lacks_stub(place - 1)
        if is_over_amounts and (has_room or self._is_label(place - 1)):
            score.add(STRONG, "it has words over columns of amounts")
        elif lacks_stub and words and all(self._is_over_digits(e, place + 1, 2) for e in words):
            is_worded = not any(map(has_digits, words))
            score.add(STRONG, "it has words over figures, and nothing in the stub", is_worded)
        if words and lacks_stub:
            later = self._rows[place + 1 :]
            is_only = not any(map(self._lacks_stub, range(place + 1, len(self._rows))))
            is_only &= is_over_amounts or any(e.region.left < self._stub_end for e in later[-1])
            is_only &= not all(is_shaped_like(e, entries_under(e, later)) for e in words)
            score.add(STRONG, "it is the only row with nothing in the stub", is_only)
            is_between = self._lacks_stub(place - 1) and self._is_over_more(place)
            score.add(STRONG, "it stands between headings, with nothing in the stub", is_between)
        if is_over_amounts and self._spans_entries(place):
            score.add(STRONG, "its entries span those below")
        is_alike = {e.emphasis for e in data} == {e.emphasis for e in above}
        if not self._marked and is_alike and stands_out(row, below):
            score.add(STRONG, "it is formatted as the row above")
        if score.wins and self._labels_a_group(place):
            score.add(-PLAIN - FAIR, "a later row like it labels a group")

    def _is_over_more(self, place: int) -> bool:
        """Tell whether the next row has more headings, the same few again and again."""
        below = self._rows[place + 1]
        return (
            self._lacks_stub(place + 1) and are_repeated(below) and not any(map(is_figure, below))
        )

    def _labels_a_group(self, place: int) -> bool:
        """Tell whether a row has one entry, like a later row in its columns and emphasis."""
        rows = ([e for e in row if e.kind != "object"] for row in self._rows[place:-1])
        own, *later = ([(e.region.columns, e.emphasis) for e in row] for row in rows)
        return len(own) == 1 and any(own[0][1]) and own in later[1:]

    def _is_over_digits(self, entry: Entry, place: int, rows: int = SAMPLE) -> bool:
        """Tell whether most entries under one have digits, as dates, codes and measures do."""
        under = entries_under(entry, self._rows[place : place + rows])
        return sum(map(has_digits, under)) > 0.7 * len(under)

    def _is_far_shorter(self, entry: Entry) -> bool:
        lengths = [len(other.text) for other in entries_under(entry, self._rows[1:])]
        return bool(lengths) and len(entry.text) * 2.5 < median(lengths)

    def _is_first_subhead(self, place: int) -> bool:
        """Tell whether a row has only spans, straight over figures, as a later row has too."""
        spans = [[entry.region.columns for entry in row] for row in self._rows[place:]]
        has_only_spans = self._lacks_stub(place) and all(b - a > 1 for a, b in spans[0])
        is_worded = all(entry.kind == "text" for entry in self._rows[place])
        is_over_figures = any(map(is_figure, self._rows[place + 1][1:]))
        return has_only_spans and is_worded and is_over_figures and spans[0] in spans[2:]

    def _heads_the_stub(self, place: int) -> bool:
        """Tell whether a row's label is bold, under an empty cell and over a plain label."""
        own, below = (self._rows[n][0].emphasis.is_bold for n in (place, place + 1))
        return self._lacks_stub(place - 1) and own and not below

    @cached_property
    def _stub_end(self) -> int:
        return min(row[0].region.right for row in self._rows[len(self._rows) // 3 :] if row)

    def _is_label(self, place: int) -> bool:
        """Tell whether a row has one entry, which starts in the stub, as a group's label does."""
        row = self._rows[place] if place < len(self._rows) else ()
        is_under_merge = self._evidence.reach[self._numbers[place]] > self._numbers[place]
        is_alone = len(row) == 1 and row[0].region.left < self._stub_end and not is_under_merge
        return is_alone and any(len(other) > 1 for other in self._rows)

    def _is_first_of_labels(self) -> bool:
        return self._is_label(0) and any(map(self._is_label, range(2, len(self._rows) - 1)))

    def _is_group_label(self, place: int) -> bool:
        return self._is_label(place) and not self._names_the_labels(place)

    def _names_the_labels(self, place: int) -> bool:
        """Tell whether a row has only the headings of the stub, as pandas names an index.

        A group's label would have siblings, or indented rows, or stand out from the head. Under
        another heading, it would also stand out from its rows' labels, and have no rule under it.
        """
        row, above, below = self._rows[place], self._rows[place - 1], self._rows[place + 1 :]
        if not (row and above and below and below[0]) or row[0].region.left:
            return False
        start = min(other[0].region.left for other in self._rows[:place] if other)
        are_labels_bold = all(other[0].emphasis.is_bold for other in below if other)
        is_set_off = are_labels_bold or (place < self._marked and self._has_rule_under(place))
        if row[-1].region.right > (self._stub_end if is_set_off and not start else start):
            return False
        is_set_as_head = place < self._marked or all(e.emphasis.is_bold for e in (*row, *above))
        is_set_as_head |= bool(start and re.fullmatch(r"[a-z][a-z\d_]+", row[0].text))  # a variable
        is_name = len(row[0].text) <= 30 and not row[0].text.endswith(":")
        has_siblings = any(len(other) <= len(row) for other in below)
        is_flush = below[0][0].indent <= row[0].indent
        return is_set_as_head and is_name and is_flush and not has_siblings

    def _lacks_stub(self, place: int) -> bool:
        """Tell whether a row starts to the right of the stub, as few rows of the body do."""
        lacks = [not row or row[0].region.left >= self._stub_end for row in self._rows]
        return lacks[place] and not all(lacks[place + 1 : place + _MOST_ROWS])

    def _is_ruled_off(self, place: int) -> bool:
        """Tell whether the first inner rule comes under this row, or under headings below it."""
        for below in range(place, min(_MOST_ROWS, len(self._rows)) - 1):
            if below and any(map(is_figure, self._rows[below][1:])):
                return are_column_numbers(self._rows[below]) and self._has_rule_under(below)
            if self._has_rule_under(below):
                return below == place or self._is_over_amounts(self._rows[below][-1], below + 1)
        return False

    def _is_one_with_above(self, place: int) -> bool:
        """Tell whether a ruled table lacks only the rule above this row of words, as in LaTeX."""
        above, row = self._rows[place - 1 : place + 1]
        are_headings = len(above) > 1 < len(row) and not any(map(is_figure, row[1:]))
        if not (are_headings and self._evidence.is_ruled_throughout):
            return False
        unruled = [self._evidence.is_unruled(number) for number in self._numbers[place:SAMPLE]]
        return len(unruled) > 2 and unruled[0] and not any(unruled[1:])

    def _has_rule_under(self, place: int) -> bool:
        lines = range(self._numbers[place] + 1, self._numbers[place + 1] + 1)
        return any(map(self._evidence.has_rule, lines))

    def _spans_entries(self, place: int) -> bool:
        """Tell whether one of a row's entries stands over two or more of the next row's."""
        below = [other for other in self._rows[place + 1] if other.kind not in SIGNS]
        return any(
            sum(left <= other.region.left < right for other in below) > 1
            for _, left, _, right in (entry.region for entry in self._rows[place])
            if left >= self._stub_end or len(self._rows[place]) == 1
        )

    def _is_over_amounts(self, entry: Entry, place: int) -> bool:
        """Tell whether the rows from `place` on have mostly amounts under an entry."""
        columns = self._columns
        under = (
            other for span in columns.under(entry.region.columns) for other in columns.entries[span]
        )
        start = self._numbers[place] if place < len(self._numbers) else self._evidence.grid.rows
        kinds = [e.is_amount for e in under if e.region.top >= start and e.kind != "absent"]
        return entry.region.left >= self._stub_end and sum(kinds) > len(kinds) / 2

    @cached_property
    def _columns(self) -> Columns:
        return Columns(self._rows[1:])

    def _has_empty_corner(self) -> bool:
        """Tell whether the first row lacks only its label, and all the others are full."""
        first, *below = self._rows
        are_full = all(len(row) == len(first) + 1 for row in below)
        return len(first) > 1 and len(below) > 1 and are_full and self._lacks_stub(0)

    def _is_framed_list(self) -> bool:
        """Tell whether the table has two columns, a rule above, and none under its first row."""
        evidence = self._evidence
        is_framed = evidence.has_rule(self._numbers[0]) and not evidence.is_ruled_throughout
        return is_framed and all(len(row) < 3 for row in self._rows)

    def _starts_a_count(self) -> bool:
        """Tell whether the rows are numbered, or are years, from the first row on."""
        rows = self._rows[:3]
        labels = [row[0].text.rstrip(".)") for row in rows if row and not row[0].region.left]
        numbers = [int(text) for text in labels if text.isdecimal() and len(text) < 5]
        return len(numbers) == len(rows) and {b - a for a, b in pairwise(numbers)} in ({1}, {-1})

    @cached_property
    def _pairs(self) -> list[Row]:
        """Return the rows with a label and something beside it, if the first row is one."""
        rows: list[Row] = [row for row in self._rows if len(row) > 1 and not row[0].region.left]
        return rows if rows and rows[0] is self._rows[0] else []

    def _is_glossary(self) -> bool:
        """Tell whether every row, from the first on, explains an abbreviation in ordinary words."""
        return not any(_HEADINGS.matches(entry.text) for entry in self._rows[0]) and all(
            len(row) == 2 and _ABBREVIATION.fullmatch(row[0].text) and not row[1].text.isupper()
            for row in self._rows
        )

    def _has_colons(self) -> bool:
        """Tell whether the first label ends in a colon, as most do, and its value does not."""
        ends = [[entry.text.endswith((":", "：")) for entry in row[:2]] for row in self._pairs]
        return ends[:1] == [[True, False]] and ends.count([True, False]) > 0.6 * len(ends)

    def _has_marked_keys(self) -> bool:
        """Tell whether every label, from the first on, is bold or shaded, unlike its value."""
        # The sections that follow a form's opening fields may be tables of any kind.
        fields = list(takewhile(lambda row: len(row) == 2, self._rows))
        is_form = self._pairs and 2 < len(fields) < len(self._rows) and self._is_label(len(fields))
        looks = [(row[0].emphasis, row[1].emphasis) for row in (fields if is_form else self._pairs)]
        are_bold = all(key.is_bold and not value.is_bold for key, value in looks)
        are_shaded = all(key.fill and not value.fill for key, value in looks)
        return len(looks) > 1 and (are_bold or are_shaded)


def _comes_again(entry: Entry, below: Sequence[Row]) -> bool:
    """Tell whether most entries under one are the same, be it only the dash of a glossary."""
    under = entries_under(entry, below)
    if entry.kind == "absent":
        under = [other for row in below for other in row if other.region.left == entry.region.left]
    return sum(other.text == entry.text for other in under) * 2 > len(under)


def _has_gaps(row: Row, below: Sequence[Row]) -> bool:
    """Tell whether a row has a label, and yet nothing over some entry of the next row."""
    starts = (entry.region.left for entry in below[0])
    is_bare = any(all(not e.region.left <= n < e.region.right for e in row) for n in starts)
    return is_bare and not row[0].region.left

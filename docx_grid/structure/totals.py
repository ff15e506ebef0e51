"""Finds the totals, by weighing each row's label, place, looks and arithmetic.

"Total" alone is one. "Total cholesterol" needs more, and is a doubt if it has nearly enough.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from docx_grid.grid.region import Span
from docx_grid.lexicon import Words
from docx_grid.structure.columns import Columns
from docx_grid.structure.doubts import Doubt
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.genre import Genre
from docx_grid.structure.shapes import shape_of
from docx_grid.structure.sums import FARTHEST, Check, Sums, Total
from docx_grid.structure.values import Amount, amount_in

_TOTAL = Words("total", "subtotal")
_PART_OF_LABEL = Words("total", "subtotal", shortest=2)  # 計 alone is a total, but 設計 is none
_BOTTOM_LINE = Words("bottom_line")
_TOTAL_OF = Words("total_of")
_OVERALL = Words("overall")
_AVERAGE = Words("average")
_RESULT = Words("result")
_DESCRIPTIVE = Words("descriptive")
_ASIDES = re.compile(r"^(?:\d{1,2}[.)]?|(?:[A-Z]|[IVX]+)[.)])\s|[(（\[].{0,200}[)）\]]")

# A row is a total from _ENOUGH points on, and a doubt from _NEARLY.
_ENOUGH, _NEARLY = 10, 7
_LABELS = {"sure": 10, "likely": 5, "average": 5, "possible": 0, None: 0}
_SAYS_SO, _NO_OBJECTION = "its label says so", "its figures do not speak against it"
_ROUGHLY = Decimal("0.15")  # of a total: a miss that a slip or an item left out explains


class _Support(NamedTuple):
    """Something that speaks for a total, or against it."""

    points: int
    reason: str


@lru_cache(maxsize=1024)
def claim_of(label: str) -> str | None:
    """Tell how a label claims a total: "sure", "likely", "possible", "average" or None."""
    if len(label) > 80:
        return None
    words = _ASIDES.sub("", label)
    if _TOTAL.matches(words):
        return "sure"
    if _AVERAGE.matches(words):
        return "average"
    if _PART_OF_LABEL.starts(words) or _PART_OF_LABEL.ends(words) or _BOTTOM_LINE.starts(words):
        return "likely"
    if _AVERAGE.starts(words) or _AVERAGE.ends(words):
        return "possible"
    return "possible" if _RESULT.occurs_in(words) or _PART_OF_LABEL.occurs_in(words) else None


def label_of(row: Sequence[Entry]) -> str:
    """Return the words that name a row, which may follow its number."""
    return next((entry.text for entry in row[:2] if entry.kind == "text"), "")


def is_average(row: Sequence[Entry]) -> bool:
    """Tell whether a row's label calls it a mean."""
    return _AVERAGE.occurs_in(label_of(row)[:80])


class TotalFinder:
    """Finds the rows of a table's body that are totals.

    `numbers` are the rows of the body that are not empty, `groups` among them.
    """

    def __init__(
        self,
        evidence: Evidence,
        numbers: Sequence[int],
        groups: set[int],
        columns: Columns,
        separators: Mapping[Span, str],
        genre: Genre,
    ) -> None:
        self._evidence, self._numbers, self._groups = evidence, numbers, groups
        self._columns, self._separators, self._genre = columns, separators, genre
        self._rows = [evidence.rows[number] for number in numbers]
        self._totals: set[int] = set()
        self._sums = Sums(evidence.rows, numbers, self._totals, columns.last_of, self._amount_of)
        self.has_sums = False  # whether changing one figure could make or unmake a total
        self.doubts: list[Doubt] = []

    def totals(self) -> Iterator[tuple[int, str]]:
        """Yield each total with its reason. Neither the body nor a group starts with one."""
        for place, number in enumerate(self._numbers):
            if not place or not self._groups.isdisjoint((number, self._numbers[place - 1])):
                continue
            supports = self._supports(place)
            score = sum(support.points for support in supports)
            *first, last = [support.reason for support in supports if support.points > 0] or [""]
            reason = ", ".join([*first, f"and {last}"]) if first else last
            if score >= _ENOUGH:
                self._totals.add(number)
                yield number, reason
                if not self._is_plainly_one(place, supports):
                    against = "it is set as the rows above are, and its label leaves it open"
                    self.doubts.append(Doubt(range(number, number + 1), "total", "body", against))
            elif score >= _NEARLY:
                self.doubts.append(Doubt(range(number, number + 1), "body", "total", reason))

    def _is_plainly_one(self, place: int, supports: Sequence[_Support]) -> bool:
        """Tell whether a total rests on more than a rule alone, or a sum that may be chance."""
        row = self._rows[place]
        reasons = {support.reason for support in supports if support.points}
        if self._genre == "account" or _look(row)[0] or self._is_set_apart(place):
            return True
        is_named = _SAYS_SO in reasons or _is_unlabelled(row)
        return is_named and _NO_OBJECTION not in reasons

    def _amount_of(self, entry: Entry) -> Amount | None:
        column = self._columns.last_of(entry.region.columns)
        is_label = column == self._columns.spans[0] and len(self._columns.spans) > 1
        return None if is_label else amount_in(entry.text, self._separators[column])

    def _supports(self, place: int) -> list[_Support]:
        """List what speaks for a row. Its arithmetic is slow, and is done only if it may decide."""
        row = self._rows[place]
        claim = claim_of(label_of(row))
        if len(row) == 2 and self._is_labelled_after(place):
            return [_Support(_ENOUGH, _SAYS_SO)]
        if not any(entry.is_amount for entry in row[not row[0].start :] or row):
            return list(self._without_figures(place, claim))
        found = [_Support(_LABELS[claim], _SAYS_SO)]
        for more in (self._by_place_and_looks, self._by_arithmetic):
            if sum(support.points for support in found) < _ENOUGH:
                found += more(place, claim)
        return found

    def _without_figures(self, place: int, claim: str | None) -> Iterator[_Support]:
        """Weigh a row whose total is left to fill in, or is a formula or a figure with words."""
        if claim not in ("sure", "likely", "average") or len(self._columns.spans) < 2:
            return
        label, *rest = self._rows[place]
        if not all(map(_stands_for_a_figure, rest)) or label.region.bottom > label.region.top + 1:
            return
        if rest or self._closes(place):
            yield _Support(_LABELS[claim], _SAYS_SO)
        if claim != "sure" and self._closes(place) and (rest or self._is_set_apart(place)):
            yield _Support(2 + 3 * self._is_set_apart(place), "it closes the rows above")

    def _by_place_and_looks(self, place: int, claim: str | None) -> Iterator[_Support]:
        if claim in ("likely", "average"):
            yield from self._for_its_label(place, claim)
        elif self._is_a_bold_remainder(place):
            yield _Support(_NEARLY, "it is the last row, bold, and leaves some columns empty")
        if self._is_ruled_off(place):
            yield _Support(10, "the author ruled off its figures")
        elif self._has_sign_again(place):
            yield _Support(10, "it closes an account, and has its currency sign again")

    def _for_its_label(self, place: int, claim: str | None) -> Iterator[_Support]:
        """Weigh what backs a label such as "Total cost" or "Mean", which is not enough alone."""
        row = self._rows[place]
        if _TOTAL_OF.starts(_ASIDES.sub("", label_of(row))):
            yield _Support(3, "its first word names nothing else")
        if claim == "average" and self._lists_statistics(place):
            yield _Support(-5, "it is one of several statistics")
        if _look(row)[0] or self._is_set_apart(place):
            yield _Support(5, "it is bold or shaded")
        elif self._is_merged(place, next(entry for entry in row if entry.kind == "text")):
            yield _Support(5, "its label runs across columns")
        elif claim == "likely" and self._is_in_an_account(place):
            yield _Support(5, "it follows the items of an account")
        elif len(self._totals) > 1 and _opens_with_total(row):
            yield _Support(5, "the table has other totals")
        elif self._closes(place):
            yield _Support(5 if claim == "average" and place > 1 else 2, "it closes its rows")

    def _is_labelled_after(self, place: int) -> bool:
        """Tell whether a row is the total of the first column, with its label to the right."""
        figure, label = self._rows[place]
        is_figure = figure.text[:1].isdigit() and place >= len(self._rows) - 3
        is_claimed = is_figure and claim_of(label.text) in ("sure", "likely")
        return is_claimed and self._is_merged(place, label)

    def _is_merged(self, place: int, label: Entry) -> bool:
        """Tell whether a row's label stands under several entries of the last ordinary row."""
        items = (n for n in self._numbers[max(place - 4, 0) : place][::-1] if n not in self._totals)
        cells = self._evidence.cells[next(items, self._numbers[place])]
        _, left, _, right = label.region
        return sum(left <= cell.region.left < right and bool(cell.text) for cell in cells) > 1

    def _is_a_bold_remainder(self, place: int) -> bool:
        *above, row = self._rows[max(place - 3, 0) : place + 1]
        if place < 2 or place < len(self._rows) - 1 or not _look(row)[0]:
            return False
        return all(len(row) < len(other) and not _look(other)[0] for other in above)

    def _has_sign_again(self, place: int) -> bool:
        above, row = self._rows[place - 1 : place + 1]
        closes = _is_unlabelled(row) or place == len(self._rows) - 1
        return place > 1 and closes and _has_currency(row) and not _has_currency(above)

    def _by_arithmetic(self, place: int, claim: str | None) -> Iterator[_Support]:
        row, ruled = self._rows[place], self._ruled_as_a_sum(place)
        is_marked = _is_unlabelled(row) and (_look(row)[0] or _has_currency(row))
        is_claimed = claim in ("likely", "average") or is_marked or bool(ruled)
        if not (is_claimed or self._is_worth_adding_up(place, claim)):
            return
        total = self._sums.best(place, is_average(row), subtracts=bool(claim or ruled))
        figures = [c for c in total.checks if c.stated and (not ruled or c.entry in ruled)]
        near = sum(check.is_near for check in figures)
        self.has_sums |= is_claimed or bool(claim) or len(figures) - near < 2 or near > 1
        may_be_rounded = is_claimed or (bool(claim) and self._is_set_apart(place))
        if (may_be_rounded and _mostly_agree(figures, bool(total.subtracted))) or (
            place > 1 and self._is_beyond_chance(place, claim, figures)
        ):
            self._sums.accept(total)
            yield _Support(10, "its figures add up")
        elif claim == "likely":
            yield from self._by_size(place, total)
        elif not claim and _exact_digits(figures) >= 4 and near * 2 >= len(figures):
            yield _Support(_NEARLY * self._stands_out(place), "some of its figures add up")

    def _is_worth_adding_up(self, place: int, claim: str | None) -> bool:
        """Tell whether a row that claims little or nothing may yet be a sum."""
        if place > FARTHEST or self._genre == "regression":
            return False
        if self._is_suggested(place, claim):
            self.has_sums |= (repeats := self._sums.repeats(place))
            return not repeats
        sums = self._sums.glance(place) if len(self._rows) <= FARTHEST else 0
        self.has_sums |= sums > 0
        return sums > 1

    def _is_suggested(self, place: int, claim: str | None) -> bool:
        is_result = claim == "possible" and not is_average(self._rows[place])
        return is_result or self._genre == "account" or self._stands_out(place)

    def _is_beyond_chance(self, place: int, claim: str | None, figures: Sequence[Check]) -> bool:
        """Tell whether enough digits agree. The less else speaks for a row, the more must."""
        digits, exact = _exact_digits(figures), sum(not check.miss for check in figures)
        misses = len(figures) - exact  # such as the columns of changes in per cent
        is_apart = self._is_set_apart(place)
        if len(figures) > 1 and all(check.is_near for check in figures):
            if sum(check.digits for check in figures) >= (5 if is_apart else 8):
                return True
            if is_apart and not misses and any(check.terms > 1 for check in figures):
                return True
        if claim == "likely" and not misses and _digits([c.stated for c in figures]) >= 3:
            return True  # though all but one of its items may be zero
        if not (claim == "likely" or self._is_suggested(place, claim)):
            return False
        if self._closes(place) and (claim == "likely" or _is_unlabelled(self._rows[place])):
            return digits >= 3
        if self._looks_like_the_last_total(place):
            return digits >= 3
        if place == len(self._rows) - 1 and misses == exact > 0:
            return digits >= 5 * exact
        return misses < exact and digits >= (12 if misses and not claim else 3)

    def _by_size(self, place: int, total: Total) -> Iterator[_Support]:
        """Weigh a row that is labelled as a total, but whose figures are no exact sums."""
        checks = [check for check in total.checks if check.terms > 1]
        is_slip = any(check.miss <= abs(check.stated) * _ROUGHLY for check in checks)
        if self._closes(place) and (is_slip or not checks):
            yield _Support(3, _NO_OBJECTION)
        elif checks and all(c.terms > 2 and (is_slip or c.stated > c.computed) for c in checks):
            yield _Support(2, "its figures are large enough")

    def _closes(self, place: int) -> bool:
        """Tell whether a row ends the body, or a group whose items are all listed."""
        if not (following := self._numbers[place + 1 : place + 2]):
            return True
        return following[0] in self._groups and not _BOTTOM_LINE.starts(label_of(self._rows[place]))

    def _stands_out(self, place: int) -> bool:
        """Tell whether a row's place or looks make its arithmetic worth trying."""
        is_ruled = self._evidence.is_ruled_above(self._numbers[place])
        is_last = place == len(self._rows) - 1
        is_unlabelled = _is_unlabelled(self._rows[place]) and self._closes(place)
        return is_last or is_ruled or is_unlabelled or self._is_set_apart(place)

    def _is_set_apart(self, place: int) -> bool:
        """Tell whether a row is bold or shaded as neither of the two rows above it is."""
        looks = [_look(row) for row in self._rows[max(place - 2, 0) : place + 1]]
        is_bold, fills = looks.pop()
        is_shaded = len(looks) > 1 and fills.difference({""}, *(other for _, other in looks))
        return bool(is_shaded) or (is_bold and not all(other for other, _ in looks))

    def _looks_like_the_last_total(self, place: int) -> bool:
        last = self._evidence.rows[max(self._totals)] if self._totals else []
        return self._is_set_apart(place) and _look(last) == _look(self._rows[place])

    def _lists_statistics(self, place: int) -> bool:
        """Tell whether the rows above are such as a minimum and a median."""
        above = self._rows[max(place - 3, 0) : place]
        return any(_DESCRIPTIVE.starts(label_of(row)[:40]) for row in above)

    def _is_in_an_account(self, place: int) -> bool:
        """Tell whether a label that starts with "Total" follows an item, and not another total."""
        own, above = (_opens_with_total(self._rows[n]) for n in (place, place - 1))
        follows_an_item = not above and self._numbers[place - 1] not in self._totals
        return self._genre == "account" and place > 1 and own and follows_an_item

    def _ruled_figures(self, place: int) -> tuple[list[Entry], bool]:
        """Return the figures that have a rule above them, and whether the label has it too."""
        row, has_rule = self._rows[place], self._evidence.has_rule_above
        if not self._evidence.is_ruled_above(self._numbers[place]):
            return [], False
        figures = (entry for entry in row[not row[0].start :] or row if entry.is_amount)
        ruled = [
            figure for figure in figures if has_rule(figure) and not _is_under_double_rule(figure)
        ]
        return ruled, any(entry.kind == "text" and has_rule(entry) for entry in row)

    def _ruled_as_a_sum(self, place: int) -> list[Entry]:
        """Return the ruled figures, unless the rule runs across and they are too few to tell."""
        ruled, is_across = self._ruled_figures(place)
        return ruled if place > 1 and len(ruled) > 2 * is_across else []

    @cached_property
    def _are_most_ruled(self) -> bool:
        """Tell whether rules that stop short of the labels are only the table's grid."""
        ruled = sum(map(self._evidence.is_ruled_above, self._numbers[1:]))
        return self._genre != "account" and ruled >= max(len(self._numbers[1:]) * 0.7, 3)

    def _is_ruled_off(self, place: int) -> bool:
        """Look for a rule over the figures alone, as in accounts; but not one under a total."""
        ruled, is_across = self._ruled_figures(place)
        if not ruled or is_across or self._are_most_ruled:
            return False
        row = self._rows[place]
        if len(row) > 8 and len(label_of(row)) < 4 and not row[0].start:
            return False  # in a matrix, rules pick out a row or an entry
        count = sum(entry.is_amount for entry in row[not row[0].start :] or row)
        if len(ruled) < count or self._numbers[place - 1] in self._totals:
            return all(map(_has_both_rules, ruled))
        return place > 1 or bool(self._totals)


def _mostly_agree(figures: Sequence[Check], is_difference: bool) -> bool:
    """Tell whether most figures follow. Many differences are tried, so a small one is chance."""
    near = [check for check in figures if check.is_near]
    if is_difference and _digits([check.stated for check in near]) < 3:
        return False
    return len(near) > len(figures) / 2 and any(check.terms > 1 for check in near)


def _exact_digits(figures: Sequence[Check]) -> int:
    return sum(check.digits for check in figures if not check.miss)


def _digits(values: Sequence[Decimal]) -> int:
    """Count the significant digits: the more there are, the less likely is a sum by chance."""
    return sum(len(value.normalize().as_tuple().digits) for value in values)


def _opens_with_total(row: Sequence[Entry]) -> bool:
    start = label_of(row)[:40]
    return _PART_OF_LABEL.starts(start) and not _OVERALL.starts(start)


def _look(row: Sequence[Entry]) -> tuple[bool, set[str]]:
    """Return whether a row is bold, and its fills."""
    return all(entry.emphasis.is_bold for entry in row), {entry.emphasis.fill for entry in row}


def _stands_for_a_figure(entry: Entry) -> bool:
    is_short = len(entry.text) <= 30 and re.search(r"[\d$%_\ufffc]", shape_of(entry.text))
    return entry.kind != "text" or bool(is_short)


def _is_unlabelled(row: Sequence[Entry]) -> bool:
    return row[0].kind != "text" and row[0].region.left > 0


def _has_currency(row: Sequence[Entry]) -> bool:
    return any(entry.kind == "prefix" and entry.text != "(" for entry in row)


def _has_both_rules(entry: Entry) -> bool:
    return all(border and border.weight for border in entry.cell.borders[::2])


def _is_under_double_rule(entry: Entry) -> bool:
    """Tell whether a double rule is above it, which closes a total and never opens one."""
    above = entry.cell.borders[0]
    return above is not None and above.pattern == "double"

"""Finds the totals. "Total" alone is one; "Total cholesterol" is only if it adds up."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from docx_grid.structure.amounts import value_of
from docx_grid.structure.body import Finding
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence

_WORD = (
    r"(?:(?:grand|sub)[- ]?)?(?:totals?|totale|totaal|totalt|sum|summe|suma|overall|gesamt\w*"
    r"|insgesamt|razem|итого|всего)"
)
_SURE = (
    rf"(?i)\W*(?:{_WORD}|net total)\W*(?:\(.*\))?$"
    r"|.{0,6}(?:[合总小]\s*计|[合総]計|합계)"
)
_LIKELY = rf"(?i)\W*(?:{_WORD}|net (?:income|profit|loss))\b|.*\b(?:sub)?totals?\W*$"
_POSSIBLE = r"(?i)\W*(?:net|gross|operating (?:profit|income|loss)|profit|balance|ebit\w*)\b"
_CLAIMS = {"sure": _SURE, "likely": _LIKELY, "possible": _POSSIBLE}
_ANY_CLAIM = re.compile(
    r"(?i)tota|sum|overall|gesamt|razem|итого|всего|net|gross|operating|profit|balance|ebit|计|計|합계"
)
# In an account, a row that is labelled so may be a total by difference too.
_RESULT = re.compile(r"(?i)\b(?:income|earnings|loss|profit|result|margin|cash|equity|before)\b")
FARTHEST = 60  # rows that a sum is looked for in


def claim_of(label: str) -> str | None:
    """How strongly a label says that its row is a total: "sure", "likely", "possible" or None."""
    claims = _CLAIMS if len(label) <= 80 and _ANY_CLAIM.search(label) else {}
    return next((claim for claim, pattern in claims.items() if re.match(pattern, label)), None)


def _has_currency(row: Sequence[Entry]) -> bool:
    return any(entry.kind == "prefix" and entry.text != "(" for entry in row)


def _digits(figures: Sequence[Entry]) -> int:
    """The significant ones: the more there are, the less likely is a sum by chance."""
    return sum(len(re.sub(r"\D", "", entry.text).strip("0")) for entry in figures)


def _has_both_rules(entry: Entry) -> bool:
    return all(each and each.weight for each in entry.cell.borders[::2])


def _is_under_double_rule(entry: Entry) -> bool:
    """A double rule closes the total above it, and never opens one."""
    above = entry.cell.borders[0]
    return above is not None and above.pattern == "double"


class TotalFinder:
    """`numbers` are the rows of the body that are not empty, with the `groups` among them."""

    def __init__(self, evidence: Evidence, numbers: Sequence[int], groups: set[int]) -> None:
        self._evidence, self._numbers, self._groups = evidence, numbers, groups
        self._totals: set[int] = set()
        self.has_sums = False  # whether changing one figure could make or unmake a total

    def totals(self) -> Iterator[Finding]:
        """A total follows what it adds up, so neither the body nor a group starts with one."""
        for place, number in enumerate(self._numbers):
            is_first = not place or self._numbers[place - 1] in self._groups
            if not is_first and number not in self._groups and (reason := self._reason(place)):
                self._totals.add(number)
                yield number, reason

    @cached_property
    def _is_account(self) -> bool:
        """Whether its first figures have a currency sign, which a list of key figures repeats."""
        signs = [any(e.text[:1] in tuple("$£€¥") for e in row[1:]) for row in self._sample]
        return any(signs[:1]) and sum(signs) <= max(len(signs) * 0.7, 3)

    @cached_property
    def _has_losses(self) -> bool:
        """Whether it is short, and has figures in brackets beside labels, as accounts do."""
        entries = (each for row in self._sample if not row[0].start for each in row[1:])
        is_loss = (each.kind == "number" and each.text.startswith("(") for each in entries)
        return len(self._numbers) <= FARTHEST and any(is_loss)

    @cached_property
    def _sample(self) -> list[list[Entry]]:
        return [self._evidence.rows[n] for n in self._numbers[:FARTHEST] if n not in self._groups]

    def _reason(self, place: int) -> str | None:
        row = self._evidence.rows[self._numbers[place]]
        claim, following = claim_of(row[0].text), self._numbers[place + 1 : place + 2]
        is_unlabelled = row[0].kind != "text" and row[0].region.left > 0
        is_ruled = self._evidence.is_ruled_above(self._numbers[place])
        is_bold_foot = place + 4 > len(self._numbers) and all(e.emphasis.is_bold for e in row)
        is_last = not following or is_bold_foot or (is_unlabelled and following[0] in self._groups)
        is_result = len(row) > 2 and place <= FARTHEST and (self._is_account or self._has_losses)
        if not (
            claim or is_last or is_ruled or is_result or (is_unlabelled and _has_currency(row))
        ):
            return None
        if not (figures := [entry for entry in row[not is_unlabelled :] or row if entry.is_amount]):
            return None
        if claim == "sure":
            return "its label says so"
        is_net = row[0].text.casefold().startswith("net")  # of items that may not all be listed
        closes = not following or (following[0] in self._groups and not is_net)
        is_bold = all(each.emphasis.is_bold for each in row)
        if claim == "likely" and (closes or is_bold):
            return "its label says so, and it is bold or closes a group"
        is_named = claim == "likely" and row[0].text.casefold().startswith("total")
        if is_named and place > 1 and self._is_account and self._follows_an_item(place):
            return "its label says so, in an account"
        if self._is_ruled_off(place, row[0], figures):
            return "the author ruled off its figures"
        above = self._evidence.rows[self._numbers[place - 1]]
        has_sign_again = place > 1 and _has_currency(row) and not _has_currency(above)
        if has_sign_again and (is_unlabelled or not following):
            return "it closes an account, and has its currency sign again"
        is_claimed = bool(claim) or (is_unlabelled and (is_bold or _has_currency(row)))
        if is_claimed or is_result or (is_last and place <= FARTHEST):
            is_sum = self._is_sum(place, figures, is_claimed)
            is_result = is_result and bool(_RESULT.search(row[0].text))
            is_sum = is_sum or (is_result and self._follows_from_an_earlier_row(place, figures))
            return "its figures add up" if is_sum else None
        return None

    def _follows_an_item(self, place: int) -> bool:
        """And not another total, even one that opens its group and so adds up nothing here."""
        above = self._numbers[place - 1]
        label = self._evidence.rows[above][0].text
        return above not in self._totals and not label.casefold().startswith("total")

    def _is_ruled_off(self, place: int, label: Entry, figures: Sequence[Entry]) -> bool:
        """A rule over the figures alone, as in accounts; but not the one under another total."""
        has_rule = self._evidence.has_rule_above
        ruled = [each for each in figures if has_rule(each) and not _is_under_double_rule(each)]
        if not ruled:
            return False
        is_across = label.kind == "text" and has_rule(label)
        if is_across or len(ruled) < len(figures) or self._numbers[place - 1] in self._totals:
            is_likely = not is_across or len(ruled) > 2
            is_boxed = all(map(_has_both_rules, ruled)) and not is_across
            return is_boxed or (place > 1 and self._is_sum(place, ruled, is_likely))
        return place > 1 or bool(self._totals)

    def _is_sum(self, place: int, figures: Sequence[Entry], is_claimed: bool) -> bool:
        """Without a label to say so, the figures must be exact sums, too large to be by chance."""
        figures = [entry for entry in figures if value_of(entry.text)]
        if is_claimed:
            self.has_sums = True
            return sum(self._adds_up(place, each, 0.002) for each in figures) > len(figures) / 2
        sums = [entry for entry in figures if self._adds_up(place, entry, 1e-9)]
        misses = len(figures) - len(sums)  # such as the columns of changes in per cent
        self.has_sums |= misses < 2 or len(sums) > 1
        return place > 1 and misses < len(sums) and _digits(sums) >= (12 if misses else 3)

    def _adds_up(self, place: int, figure: Entry, tolerance: float) -> bool:
        """Whether it is the sum of the figures just above, or follows from two totals."""
        wanted = abs(value_of(figure.text) or 0)
        above = self._figures_above(place, figure)
        items = [value for is_total, value in above if not is_total]
        everything, subtotals = [v for _, v in above], [v for is_total, v in above if is_total]
        lists = (items, everything, subtotals)
        sums = [sum(each[:n]) for each in lists for n in range(2, len(each) + 1)]
        sums += [each[1] - each[0] for each in lists[1:] if len(each) > 1 and tolerance > 1e-6]
        return any(abs(abs(each) - wanted) <= wanted * tolerance for each in sums)

    def _follows_from_an_earlier_row(self, place: int, figures: Sequence[Entry]) -> bool:
        """Whether it is one earlier row plus or less the row above, or less all those between."""
        self.has_sums = True
        ways = [self._ways_to(place, entry) for entry in figures if value_of(entry.text)]
        return len(ways) > 1 and _digits(figures) > 3 and bool(set.intersection(*ways))

    def _ways_to(self, place: int, figure: Entry) -> set[tuple[int, int]]:
        """How far above the first term is, and which of the second terms goes with it."""
        wanted = value_of(figure.text) or 0
        values = [value for _, value in self._figures_above(place, figure)]
        return {
            (first, way)
            for first in range(1, len(values))
            for way, second in enumerate((values[0], -values[0], -sum(values[:first])))
            if math.isclose(values[first] + second, wanted)
        }

    def _figures_above(self, place: int, figure: Entry) -> list[tuple[bool, float]]:
        """Those of its column from the nearest up, each with whether it is a total."""
        return [
            (number in self._totals, value)
            for number in reversed(self._numbers[max(place - FARTHEST, 0) : place])
            for entry in self._evidence.rows[number]
            if entry.region.right == figure.region.right
            and (value := value_of(entry.text)) is not None
        ]

"""Finds which rows belong to each group, where the author indented none to show it."""

import re
from collections.abc import Mapping, Sequence
from itertools import accumulate

from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.phrases import is_intercept
from docx_grid.structure.totals import claim_of

_PERCENT = r"(\d{1,3}(?:[.,]\d+)?)\s?"
_SHARE = re.compile(rf"[\d,. ]+\({_PERCENT}%?\)|{_PERCENT}%")  # with its count, or alone
_ROUNDING = 1.6  # by which the rounded percentages of a whole may miss 100
_INDENT = 2.0


def group_members(evidence: Evidence, roles: Sequence[str], rules: set[int]) -> list[list[int]]:
    """Return the rows of each group; or nothing, unless it is plain where every group ends.

    `rules` are the rows that have a rule above them.
    """
    runs = _runs(evidence, roles, rules)
    firsts = (evidence.rows[n][0] for run in runs.values() for n in run)
    indents = [entry.indent for entry in firsts if not entry.start]
    labels = [evidence.rows[number][0].indent for number in runs]
    if not indents or max(indents) > min(labels) + _INDENT:
        return []
    first = next(role for role in roles if role in ("group", "body"))
    is_all_grouped = first == "group" and len(runs) > 1
    found = []
    for number, run in runs.items():
        rows = [evidence.rows[n] for n in run]
        members = _up_to_a_whole(rows) or _counts_before_means(rows)
        if not members and any(len(row) < 2 or claim_of(row[0].text) == "likely" for row in rows):
            return []  # a further label or a total may be among them
        has_colon = evidence.rows[number][0].text.endswith((":", "：")) and "total" in roles
        is_closed = _closes_a_group(evidence, roles, run[-1] + 1)
        # A bracket in a label, such as a unit, may start a variable of its own.
        is_plain = not any(re.search(r"\(\d|\[", row[0].text) for row in rows)
        if not (members or (is_all_grouped and is_plain) or has_colon or is_closed):
            return []
        found.append(run[:members] if members else run)
    return found


def _closes_a_group(evidence: Evidence, roles: Sequence[str], number: int) -> bool:
    """Tell whether a row is a total that ends its group.

    A mere sum with more rows after it does not, since the group may have those too.
    """
    if roles[number : number + 1] != ["total"]:
        return False
    return roles[number + 1 : number + 2] != ["body"] or any(
        claim_of(entry.text) in ("sure", "likely") for entry in evidence.rows[number][:1]
    )


def _runs(evidence: Evidence, roles: Sequence[str], rules: set[int]) -> Mapping[int, list[int]]:
    """Return, for each label, the rows up to the next label, total, rule, gap or constant."""
    runs: dict[int, list[int]] = {}
    label = None
    for number, role in enumerate(roles):
        if role == "group":
            label = number
        elif label is not None and role in ("body", "error") and evidence.rows[number]:
            if label in runs and (number in rules or _is_outside(evidence, number, runs[label])):
                label = None
            else:
                runs.setdefault(label, []).append(number)
        elif role != "spacer" or label in runs:
            label = None
    return runs


def _is_outside(evidence: Evidence, number: int, run: Sequence[int]) -> bool:
    """Tell whether a row is a model's constant, or has a label where the group's rows have none."""
    first = evidence.rows[number][0]
    is_outdented = not first.region.left and all(evidence.rows[n][0].region.left for n in run)
    return is_outdented or is_intercept(first.text)


def _counts_before_means(rows: Sequence[Sequence[Entry]]) -> int:
    """Count the rows with bare counts that come before a mean with its spread, or return 0."""
    has_spread = (any(entry.kind in ("pair", "margin") for entry in row) for row in rows)
    count = next((n for n, does in enumerate(has_spread) if does), 0)
    return count if count > 1 and all(row[-1].text.isdigit() for row in rows[:count]) else 0


def _up_to_a_whole(rows: Sequence[Sequence[Entry]]) -> int:
    """Count the rows that it takes for their percentages to make 100, or return 0."""
    shares = []
    for row in rows[:30]:
        found = next(filter(None, (_SHARE.fullmatch(entry.text) for entry in row[1:])), None)
        if not found:
            break
        shares.append(float((found[1] or found[2]).replace(",", ".")))
    sums = enumerate(accumulate(shares), 1)
    return max((n for n, total in sums if n > 1 and abs(total - 100) < _ROUNDING), default=0)

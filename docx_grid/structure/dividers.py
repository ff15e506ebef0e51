"""Finds the rules and spaces that divide a table's body, once its rows have their roles."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from docx_grid.structure.evidence import Evidence

Divider = tuple[int, str, str]  # the row under it; "rule", "space" or "none"; and the reason


def dividers(evidence: Evidence, roles: Sequence[str], head: int) -> Iterator[Divider]:
    """Yield the rule or space above each row of the body that needs one, with its reason.

    `roles` has an item for each row, and `head` is the row line under the head.
    """
    shown = [n for n in range(head, len(roles)) if roles[n] not in ("spacer", "note", "title")]
    summaries = _starts_of_summaries([roles[number] for number in shown])
    ruled = _ruled_rows(evidence, roles, shown)
    # A rule under each label and none above would tie the labels to the groups before them.
    labels = [(a, b) for a, b in pairwise(shown) if roles[a] == "group"]
    are_labels_underlined = len(labels) > 1 and all(
        a not in ruled and b in ruled for a, b in labels
    )
    for place, (above, number) in enumerate(pairwise(shown), 1):
        if summaries == [place]:
            yield number, "rule", "the fit statistics start here"
        elif roles[above] == "subhead":
            is_ruled = roles[number] != "subhead" and _heads_all(evidence, above, number)
            yield (number, "rule", "it follows headings") if is_ruled else (number, "none", "")
        elif roles[number] == "subhead":
            yield number, "rule", "its headings start another panel"
        elif roles[above] == "group" and are_labels_underlined:
            yield number, "none", ""
        elif number in ruled:
            yield number, "rule", "the author drew it"
        elif place in summaries:  # rules would cut them off from their panels
            yield number, "space", "the fit statistics of a panel start here"
        elif roles[above] == "total" and roles[number] == "body":
            yield number, "space", "it follows a total"
        elif roles[above] == "group":
            yield number, "none", ""


def _ruled_rows(evidence: Evidence, roles: Sequence[str], shown: Sequence[int]) -> set[int]:
    """Find the rows that the author ruled off from the one above. Two alone are no two blocks."""
    if [roles[number] for number in shown] == ["body", "body"]:
        return set()
    return {b for a, b in pairwise(shown) if any(map(evidence.has_rule, range(a + 1, b + 1)))}


def _starts_of_summaries(roles: Sequence[str]) -> list[int]:
    """Return each place where fit statistics, or their label, first follow estimates."""
    starts, is_within = [], False
    for place, role in enumerate(roles):
        if role == "summary" and not is_within:
            starts.append(place - (place > 0 and roles[place - 1] == "group"))
        is_within = role == "summary" or (is_within and role not in ("error", "body"))
    return starts


def _heads_all(evidence: Evidence, subhead: int, below: int) -> bool:
    """Tell whether a subhead heads most columns, and so needs a rule under it as well.

    Such headings stand between two rules, as the head does. A few spans need only the first.
    """
    headings, entries = evidence.rows[subhead], evidence.rows[below]
    return len(headings) * 2 > len(entries) or not any(heading.region.left for heading in headings)

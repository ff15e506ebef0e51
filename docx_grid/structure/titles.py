"""Weighs whether a row that holds one entry is the table's title."""

from collections.abc import Sequence

from docx_grid.structure.evidence import Evidence
from docx_grid.structure.head import SAMPLE, HeadFinder
from docx_grid.structure.likeness import Row, look_of, stands_out
from docx_grid.structure.phrases import is_caption
from docx_grid.structure.scores import CERTAIN, FAIR, PLAIN, SLIGHT, STRONG, Score


def title_score(evidence: Evidence, numbers: Sequence[int]) -> tuple[Score, str]:
    """Weigh the first of these rows, which are not empty, and name its role if it is no title."""
    score, row = Score(), evidence.rows[numbers[0]]
    if len(numbers) < 3 or len(row) != 1 or row[0].region.bottom > numbers[1]:
        return score, "head"
    if is_caption(row[0].text):
        score.add(CERTAIN, "it reads as a caption")
        return score, "head"
    below = [evidence.rows[number] for number in numbers[1:SAMPLE]]
    is_across = _runs_across(row, below)
    if row[0].region.left or all(len(other) < 2 for other in below):
        return score, "head"
    is_over_head = len(below[0]) > 1 and HeadFinder(evidence, numbers[1:]).is_sure
    # A single word in the corner heads the stub, unless the head is set off without it.
    is_apart = " " in row[0].text or stands_out(below[0], below[1])
    if not (is_across or (is_over_head and is_apart and not below[0][0].region.left)):
        return score, "head"
    score.add(STRONG, "one entry runs across the top", is_across)
    score.add(FAIR, "it stands alone above the headings", not is_across)
    twins = [
        place
        for place, other in enumerate(below[:-1])
        if place and _is_label_like(other, row, below) and len(below[place - 1]) > 1
    ]
    if twins and not (is_over_head and len(below[1]) == 1) and len(below[0]) > 1:
        is_twin = any(look_of(below[place][0]) == look_of(row[0]) for place in twins)
        score.add(-STRONG, "it is set as the labels of the later groups are", is_twin)
        score.add(-FAIR, "later rows like it label groups", not is_over_head)
        return score, "group"
    if evidence.hints.has_caption and evidence.has_rule(numbers[0]):
        weight = SLIGHT if evidence.is_ruled_throughout else PLAIN
        score.add(-weight, "the table has a caption, and this stands under its top rule")
    return score, "head"


def is_closing_title(row: Row) -> bool:
    """Tell whether a table's last row is its caption."""
    return len(row) == 1 and is_caption(row[0].text)


def _is_label_like(row: Row, top: Row, others: Sequence[Row]) -> bool:
    if _runs_across(top, others):
        return _runs_across(row, others)
    return len(row) == 1 and not row[0].region.left


def _runs_across(row: Row, others: Sequence[Row]) -> bool:
    starts = max(entry.region.left for other in others for entry in other)
    return len(row) == 1 and row[0].region.left == 0 < starts < row[0].region.right

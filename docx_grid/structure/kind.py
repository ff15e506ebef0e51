"""Tells whether a table presents data, or only arranges things on the page."""

import re
from itertools import pairwise
from typing import NamedTuple

from docx_grid.structure.doubts import Doubt
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence

TO_SIGN = r"(?i)_{4,}|\.{8,}|…{3,}|\b(?:signature|signed|unterschrift|firma|подпись)\b|签字|签名"
_EQUATION_NUMBER = r"(?:Eq\w*\.?\s?)?[(\[（][A-Z]?[.\-]?\d+(?:[.\-–]\d+)*[a-z]?[)\]）]"
_SAMPLE = 200  # rows that are enough to tell


class Verdict(NamedTuple):
    """Whether a table is data, and why."""

    is_data: bool
    reason: str
    doubt: Doubt | None = None


def verdict_on(evidence: Evidence, stated: str | None) -> Verdict:
    """Tell data from layout, unless the table's kind is stated."""
    if stated:
        return Verdict(stated == "data", "an attribute says so")
    if _is_data(evidence):
        return Verdict(True, "its entries form rows and columns")
    return Verdict(False, "it only arranges things on the page")


def _is_data(evidence: Evidence) -> bool:
    """Wrappers, letterheads, pictures side by side, numbered equations and forms are not."""
    hints, cells, rows = evidence.hints, evidence.cells[:_SAMPLE], evidence.rows[:_SAMPLE]
    if hints.is_data or (hints.head_rows and len(evidence.entries) > 1):
        return True
    if len(cells) < 2 or max(map(len, cells)) < 2 or all(map(_is_equation, filter(None, rows))):
        return False
    filled = [entry for row in rows for entry in row]
    amounts = sum(entry.is_amount for entry in filled)
    if sum(map(_is_figure, filled)) * 2 >= len(filled) - amounts > 0:
        return False
    if amounts >= max(len(filled) / 4, 2) or hints.has_caption:
        return True
    is_headed = _is_first_row_marked(rows)
    if _is_form(cells, hints.has_fields, is_headed):
        return False
    return is_headed or not _is_arrangement(evidence, cells, filled)


def _is_equation(row: list[Entry]) -> bool:
    """An equation and its number. The number may be a list's, which is not in the text."""
    rest = [entry for entry in row if not re.fullmatch(_EQUATION_NUMBER, entry.text)]
    is_formula = len(rest) == 1 and (rest[0].text.strip(" ,.") == "\ufffc" or "=" in rest[0].text)
    is_formula |= len(rest) == 1 and rest[0].kind == "object"
    return is_formula and len(row) <= 2 and (len(row) == 2 or rest[0].kind == "object")


def _is_first_row_marked(rows: list[list[Entry]]) -> bool:
    first, second = ({(e.emphasis.is_bold, e.emphasis.fill) for e in row} for row in rows[:2])
    is_bold = all(entry.emphasis.is_bold for entry in rows[0])
    return (
        bool(first)
        and (False, "") not in first
        and (bool(second - first) or (is_bold and len(rows) > 2))
    )


def _is_figure(entry: Entry) -> bool:
    """A picture or a table, rather than an icon within text."""
    content = entry.box.content
    if any(node.artwork_class in ("Picture", "Table") for node in content):
        return True
    alone = (node.inlines[0].ref for node in content if len(node.text.strip()) == 1)
    return any(ref and ref[0] == "picture" for ref in alone)


def _is_form(cells: list[list[Entry]], has_fields: bool, is_headed: bool) -> bool:
    entries = [entry for row in cells for entry in row]
    # A merge down the rows leaves gaps in the ones below, which says nothing of their shape.
    whole = [row for row in cells if all(a.region.right == b.region.left for a, b in pairwise(row))]
    shapes = {tuple(e.region.left for e in row) for row in whole if row and not row[0].region.left}
    lines = {left for shape in shapes for left in shape}
    is_brickwork = len(shapes) > max(len(cells) / 3, 2) and len(lines) > max(map(len, cells))
    to_sign = sum(bool(re.search(TO_SIGN, e.text)) for e in entries if 1 < len(e.text) < 120)
    return is_brickwork or (not is_headed and (to_sign >= len(entries) / 6 or has_fields))


def _is_arrangement(evidence: Evidence, cells: list[list[Entry]], filled: list[Entry]) -> bool:
    if evidence.hints.is_in_margin:
        return True
    if len(cells) > 3:
        is_first_full = len(evidence.rows[0]) == len(cells[0]) > 3
        is_sparse = len(filled) < sum(map(len, cells)) / 2
        return is_sparse and not evidence.is_ruled and not is_first_full
    has_blocks = any(entry.text.count("\n") >= 2 for entry in filled)
    return any(map(_is_figure, filled)) or (has_blocks and not evidence.is_ruled)

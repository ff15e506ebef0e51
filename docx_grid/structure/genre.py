"""Tells what sort of table it is, which decides how far its words are believed."""

import re
from collections.abc import Collection, Sequence
from typing import Literal

from docx_grid.grid.region import Span
from docx_grid.lexicon import Words
from docx_grid.structure.columns import Columns
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence
from docx_grid.structure.phrases import is_intercept, is_model_statistic
from docx_grid.structure.shapes import shape_of

Genre = Literal["regression", "account", "figures", "form", "keys", "text"]
Rows = Sequence[Sequence[Entry]]

_SAMPLE = 60  # rows at each end
_ESTIMATES = Words("estimate")


def genre_of(
    evidence: Evidence, body: Sequence[int], columns: Columns, numeric: Collection[Span]
) -> Genre:
    """Name the genre of a table, given the rows under its head that are not empty."""
    numbers = [*body[:_SAMPLE], *body[_SAMPLE:][-_SAMPLE:]]
    rows = [evidence.rows[number] for number in numbers]
    head = evidence.rows[: body[0]] if body else evidence.rows
    if numeric and _is_regression(head, rows):
        return "regression"
    if numeric and _is_account([row for row in rows[:_SAMPLE] if len(row) > 1], len(body)):
        return "account"
    if _is_form(evidence, rows, bool(numeric)):
        return "form"
    if not any(head) and _has_keys(rows, columns) and not _are_all_amounts(rows):
        return "keys"
    return "figures" if numeric else "text"


def has_stars(rows: Rows) -> bool:
    """Tell whether any estimate is marked as significant."""
    return any(e.is_amount and re.search(r"\d\)? ?[*∗⁎]", e.text) for row in rows for e in row)


def _is_regression(head: Rows, rows: Rows) -> bool:
    """Look for two of the things that the table of a model has."""
    labels = [row[0].text for row in rows if len(row) > 1]
    headings = [entry.text[:40] for row in head[:6] for entry in row]
    signs = (
        any(map(is_intercept, labels)),
        any(map(is_model_statistic, labels[-15:])),
        has_stars(rows),
        any(row[0].start and all(_is_bracketed(entry) for entry in row) for row in rows),
        any(map(_ESTIMATES.starts, headings)) or {"(1)", "(2)"} <= set(headings),
    )
    return sum(signs) > 1


def _is_bracketed(entry: Entry) -> bool:
    return entry.is_amount and entry.text.startswith(("(", "[", "（"))


def _is_account(rows: Rows, length: int) -> bool:
    """Look for losses in brackets, or a currency sign on the first figures and few others."""
    signs = [any(shape_of(entry.text[:20])[:1] == "$" for entry in row[1:]) for row in rows]
    figures = (entry for row in rows if not row[0].start for entry in row[1:])
    has_losses = any(entry.kind == "number" and entry.text[0] == "(" for entry in figures)
    opens_with_sign = any(signs[:1]) and sum(signs) <= max(len(signs) * 0.7, 3)
    return opens_with_sign or (has_losses and length <= _SAMPLE)


def _is_form(evidence: Evidence, rows: Rows, has_amounts: bool) -> bool:
    """Tell whether it has fields, or more of its cells are left to fill in than are filled."""
    cells = [entry for row in evidence.cells[:_SAMPLE] for entry in row[1:]]
    blanks = sum(entry.kind == "empty" or "___" in entry.text for entry in cells)
    is_blank = blanks * 2 > len(cells) or not rows
    return not has_amounts and (evidence.hints.has_fields or is_blank)


def _has_keys(rows: Rows, columns: Columns) -> bool:
    keys = sum(row[0].kind == "text" and len(row[0].text) <= 60 for row in rows)
    return len(columns.spans) == 2 and keys > len(rows) * 0.8


def _are_all_amounts(rows: Rows) -> bool:
    return all(entry.kind != "text" for row in rows for entry in row[1:])

"""Finds the signs that a table is a form to fill in, or a place to sign."""

import re
from collections.abc import Iterator
from itertools import pairwise

from docx_grid.lexicon import Words
from docx_grid.structure.entries import Entry
from docx_grid.structure.kind_signs import Sample, Sign

_SIGNATURE, _TITLE_PAGE = Words("signature"), Words("title_page")
_BLANK = r"_{4,}|\.{8,}|…{3,}"
_COLONS = (":", "：")


def is_to_fill_in(text: str) -> bool:
    """Tell whether the text has a line to write on, or asks for a signature."""
    return bool(re.search(_BLANK, text)) or _SIGNATURE.occurs_in(text)


def signs_of_form(table: Sample) -> Iterator[Sign]:
    """Yield the signs that a table is there to be written in."""
    if len(table.cells) < 2 or table.width < 2 or len(table.filled) < 2:
        return
    for signs in (_blanks, _unfilled, _labels, _lines, _particulars, _card, _irregular_rows):
        yield from signs(table)


def _blanks(table: Sample) -> Iterator[Sign]:
    asking = [e for e in table.filled if 1 < len(e.text) < 160 and is_to_fill_in(e.text)]
    if any(map(_is_column_to_sign, table.columns)) and table.width > 2:
        yield Sign(-6, "it has an empty column for signatures")
    elif len(asking) >= len(table.filled) / 6:
        yield Sign(-2 if table.is_headed else -3, "it has places to sign or to write in")
    elif any(_asks_to_sign(entry.text) for row in table.rows[-3:] for entry in row):
        yield Sign(-2, "it ends with a place to sign")
    if table.hints.has_fields:
        yield Sign(-2 if table.is_headed else -4, "it has fields to fill in")


def _asks_to_sign(text: str) -> bool:
    return any(map(_SIGNATURE.matches, re.findall(r"([^\n:：]{2,30})[:：](?:[\s_.]{3}|$)", text)))


def _is_column_to_sign(column: list[Entry]) -> bool:
    shown = [entry for entry in column if re.search(r"[^\W\d_]", entry.text)]
    if not shown or shown[-1] is column[-1] or len(shown) > 2:
        return False
    return _SIGNATURE.matches(shown[-1].text)


def _unfilled(table: Sample) -> Iterator[Sign]:
    """Find a table that has its headings and labels, and next to nothing else."""
    start = next((n for n, row in enumerate(table.rows) if len(row) > 1), -1) + 1
    rows = [row for row in table.cells[start:] if len(row) > 1]
    labels = 2 if len(table.serials) * 2 > len(rows) and table.width > 2 else 1
    values = [entry for row in rows for entry in row if entry.region.left >= labels]
    if not values or _has_bars(rows):
        return
    share = sum(map(_has_value, values)) / len(values)
    blank = sum(not any(map(_has_value, row)) for row in rows)
    if share <= 0.04:
        yield Sign(-5.5, "its cells are still to be filled in")
    elif table.is_ruled and blank > max(len(rows) / 2, 2):
        yield Sign(-3, "most of its rows are still to be filled in")
    elif table.is_ruled and share < 0.2 and not table.is_headed:
        yield Sign(-1, "most of its cells are empty")


def _has_value(entry: Entry) -> bool:
    if entry.kind == "empty":  # a tick may be a list's bullet
        return any(paragraph.marker for paragraph in entry.cell.paragraphs)
    return not re.fullmatch(r"[_.…\s☐□]{3,}|[☐□]", entry.text)


def _has_bars(rows: list[list[Entry]]) -> bool:
    """Tell whether fills mark other cells in each row, as in a Gantt chart."""
    fills = (tuple(entry.emphasis.fill for entry in row[1:]) for row in rows)
    return len({pattern for pattern in fills if len(set(pattern)) > 1}) > 2


def _labels(table: Sample) -> Iterator[Sign]:
    """Find labels and their values that are lined up without rules, as tab stops would."""
    if table.is_ruled or table.is_headed:
        return
    rows = [row for row in table.rows if row]
    labelled = sum(
        row[0].text.endswith(_COLONS) or any(e.text.startswith(_COLONS) for e in row[1:3])
        for row in rows
    )
    if labelled * 2 >= len(rows) > table.amounts * 2:
        yield Sign(-6, "it lines up labels and their values, without rules")


def _lines(table: Sample) -> Iterator[Sign]:
    """Find values that are written on a cell's bottom rule, beside labels that have none."""
    rows = [row for row in table.cells if len(row) > 1]
    lined = sum(not any(_rules(row[0])) and any(map(_is_on_a_line, row[1:])) for row in rows)
    if lined * 2 > len(rows) and table.amounts < len(rows):
        yield Sign(-3, "its values are written on lines, as in a form")


def _rules(entry: Entry) -> list[bool]:
    return [bool(border and border.weight) for border in entry.cell.borders]


def _is_on_a_line(entry: Entry) -> bool:
    _, left, bottom, right = _rules(entry)
    return bottom and not (left or right)


def _particulars(table: Sample) -> Iterator[Sign]:
    """Find the student, the supervisor and the like, as labels down a short table."""
    labels = {re.split("[:：]", row[0].text)[0] for row in table.rows if row}
    named = sum(len(label) <= 30 and _TITLE_PAGE.starts(label) for label in labels)
    if len(table.rows) <= 12 and named >= max(len(labels) / 4, 2):
        yield Sign(-4, "it lists the particulars of a title page")


def _card(table: Sample) -> Iterator[Sign]:
    """Find one record, in which most values run across the columns that a few rows have."""
    end = max(row[-1].region.right for row in table.cells if row)
    pairs = [row for row in table.cells if len(row) == 2 and row[1].region.right == end]
    spread = sum(not a.region.left and b.region.right - b.region.left > 1 for a, b in pairs)
    if table.width > 2 and spread >= max(len(table.cells) * 0.4, 3):
        yield Sign(-3, "it is a card of labels and their values")


def _irregular_rows(table: Sample) -> Iterator[Sign]:
    cells = table.cells
    # A merge down the rows leaves gaps in the ones below, which says nothing of their shape.
    whole = [row for row in cells if all(a.region.right == b.region.left for a, b in pairwise(row))]
    shapes = {tuple(e.region.left for e in row) for row in whole if row and not row[0].region.left}
    lines = {left for shape in shapes for left in shape}
    if len(shapes) > max(len(cells) / 3, 2) and len(lines) > table.width:
        yield Sign(-3.5, "its rows are divided in many different ways")
    elif len(shapes) > 2 and _opens_with_a_field(table):
        yield Sign(-1, "its rows are divided in several ways, as a form's are")


def _opens_with_a_field(table: Sample) -> bool:
    """Tell whether labels with colons stand in the first rows, where headings would."""
    texts = (entry.text for row in table.rows[:3] for entry in row)
    return sum(bool(re.match(r"[^\d:：]{2,40}[:：]", text)) for text in texts) > 1

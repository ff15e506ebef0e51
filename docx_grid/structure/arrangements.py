"""Finds the signs that a table arranges equations, pictures, code, a box or front matter."""

import re
from collections.abc import Iterator
from itertools import pairwise

from docx_grid.lexicon import Words
from docx_grid.structure.entries import Entry
from docx_grid.structure.kind_signs import FIGURE, TABLE, Sample, Sign, has_picture, is_numbered

_BOX, _CONTENTS, _PAGE = Words("box"), Words("contents"), Words("page")
_NUMBER = r"[A-ZА-Я]?[.\-]?\d+(?:\s?[.\-–‑]\s?\d+)*[a-z]?"
_EQUATION_NUMBER = rf"[.…\s]*(?:[^\W\d]+\.?\s?)?[(\[（]\s?(?:{_NUMBER})?\s?[)\]）]\.?"
_EQUATION_LABEL = rf"(?s)[^\W\d]{{2,}}\.?\s?{_NUMBER}(?:[:.\s].*)?"  # "Equation 2: Heat"
_PAGE_NUMBER = r"(\d{1,3})(?:\s?[-–]\s?\d{1,3})?|(?i:[ivx]{1,6})"
_MONOSPACED = r"(?i)courier|consol|mono(?!type)|menlo|monaco|\bcode\b"
_CODE = r"(?m)[;{}]\s*$|\w\(.*\)|\w\s*(?:[-+:=]?=|<-)\s*\S|^\s*(?:#|//|</?\w|import |def |return\b)"


def signs_of_arrangement(table: Sample) -> Iterator[Sign]:
    """Yield the signs that a table only places its content on the page."""
    of_content = _equations, _pictures, _listing, _diagram, _box, _references, _contents
    for signs in (_shape, _scraps, _place, *of_content):
        yield from signs(table)


def _diagram(table: Sample) -> Iterator[Sign]:
    """Find a drawing made of cells, such as a long division or a node of a network."""
    if table.hints.head_rows or table.is_headed or not table.is_ruled or len(table.cells) < 2:
        return
    is_wordless = all(re.fullmatch(r"\d{1,2}|\S|\d\W\w", entry.text) for entry in table.filled)
    has_gaps = any(entry.kind == "empty" for row in table.cells[1:] for entry in row)
    if is_wordless and has_gaps and sum(entry.is_amount for entry in table.rows[0]) > 1:
        yield Sign(-6, "it has gaps and no words, as a diagram has")


def _shape(table: Sample) -> Iterator[Sign]:
    cells = sum(map(len, table.cells))
    if cells < 2:
        yield Sign(-20, "it is a single cell")
    elif not table.filled and not table.hints.head_rows:
        yield Sign(-7, "it is empty")
    elif table.hints.head_rows:
        if table.width < 2:
            yield Sign(-4, "it has a single column")
    elif len(table.cells) < 2:
        yield Sign(-9, "it has a single row")
    elif table.width < 2:
        yield Sign(-8.5, "it has a single column")
    elif not (table.is_ruled or table.is_headed):
        yield from _unruled(table, cells)


def _scraps(table: Sample) -> Iterator[Sign]:
    """Find a ruled frame around a few pieces of text, which has no headings or figures."""
    has_words = sum(len(entry.text) > 3 for entry in table.filled) > 1
    if table.amounts > 1 or table.is_headed or not (table.is_ruled and has_words):
        return
    empty = [entry for row in table.cells for entry in row if entry.kind == "empty"]
    has_bars = any(entry.emphasis.fill for entry in empty)
    is_sparse = len(empty) > len(table.filled) * 0.4 and not has_bars
    is_ragged_pair = len(table.rows) == 2 and len(table.rows[0]) != len(table.rows[1])
    if (is_sparse or is_ragged_pair) and not table.has_headings:
        yield Sign(-1.5, "it has no headings, and few entries")


def _unruled(table: Sample, cells: int) -> Iterator[Sign]:
    if len(table.cells) > 3:
        is_first_full = len(table.rows[0]) == len(table.cells[0]) > 3
        if len(table.filled) < cells / 2 and not is_first_full:
            yield Sign(-4, "it has no rules, and most of its cells are empty")
    elif any(entry.text.count("\n") >= 2 for entry in table.filled):
        yield Sign(-3, "it sets blocks of text side by side, without rules")


def _equations(table: Sample) -> Iterator[Sign]:
    rows = [row for row in table.rows if row]
    others = [row for row in rows if not _is_equation(row, table.is_ruled)]
    # A line of text may stand between equations, and what the symbols mean may follow them.
    has_figures = any(row[-1].is_amount for row in others)
    is_explained = bool(rows) and rows[0] not in others and not (table.is_ruled or has_figures)
    if len(others) < len(rows) and (is_explained or all(len(row) == 1 for row in others)):
        yield Sign(-12, "it holds equations and their numbers")


def _is_equation(row: list[Entry], is_ruled: bool) -> bool:
    """Tell whether a row is an equation and its number, which may be a list's, and not in text."""
    rest = [entry for entry in row if not re.fullmatch(_EQUATION_NUMBER, entry.text)]
    if len(row) > 2 or not rest:
        return False
    is_object = rest[0].kind == "object" or set(rest[0].text) - set(" ,.;\n\t") == {"\ufffc"}
    if len(rest) == 2:
        is_label = re.fullmatch(_NUMBER if not is_ruled else "", rest[1].text)
        return is_object and bool(is_label or re.fullmatch(_EQUATION_LABEL, rest[1].text))
    if len(row) == 2:
        return is_object or bool(re.search("[=≤≥≈→\ufffc]", rest[0].text))
    return is_object and not has_picture(rest[0])


def _pictures(table: Sample) -> Iterator[Sign]:
    if table.around.below and is_numbered(FIGURE, table.around.below[0]):
        yield Sign(-5 if table.pictures else -1, "a figure's caption stands under it")
    if not table.pictures:
        return
    lines = (line for entry in table.filled for line in entry.text.split("\n"))
    if any(is_numbered(FIGURE, line) for line in lines):
        yield Sign(-5, "it holds pictures and their captions")
    if table.pictures * 2 >= len(table.filled) - table.amounts:
        yield Sign(-7, "it mostly holds pictures or other tables")
    elif not table.is_headed and (len(table.cells) <= 3 or not table.is_ruled):
        yield Sign(-3, "it sets text beside a picture or another table")


def _listing(table: Sample) -> Iterator[Sign]:
    if table.width != 2 or table.hints.head_rows:
        return
    numbers, lines = ([row[n] for row in table.cells if len(row) == 2] for n in (0, 1))
    if not all(re.fullmatch(r"[\d\s.:]*", entry.text) for entry in numbers):
        return
    lines = [entry for entry in lines if entry.kind == "text"]
    code = [entry for entry in lines if _is_code(entry, table.hints.fonts_around)]
    if len(code) * 2 >= len(lines) > 0:
        yield Sign(-9, "it is a listing of code with its line numbers")


def _is_code(entry: Entry, fonts_around: frozenset[str]) -> bool:
    runs = (run for paragraph in entry.cell.paragraphs for run in paragraph.runs if run.has_text)
    is_monospaced = all(re.search(_MONOSPACED, run.format.font) for run in runs)
    is_set_off = any(not re.search(_MONOSPACED, font) for font in fonts_around)
    return (is_monospaced and is_set_off) or bool(re.search(_CODE, entry.text[:300]))


def _box(table: Sample) -> Iterator[Sign]:
    if table.width < 2 or len(table.rows) < 2 or not table.filled:
        return
    if table.width <= 3 and is_numbered(_BOX, table.filled[0].text):
        is_series = sum(is_numbered(_BOX, row[0].text) for row in table.rows if row) > 1
        yield Sign(-2 if is_series else -6, "it opens as a definition or a box of text does")
    is_short = len(table.cells) < 16  # a long one is more likely a list under headings
    across = [row for row in table.rows if len(row) == 1 and not row[0].region.left]
    if sum(len(row) > 1 for row in table.cells) == 1 and len(table.cells) > 2:
        yield Sign(-4, "only one of its rows has columns")
    elif sum(len(row) == 1 for row in table.cells) > len(table.cells) * 0.6 and is_short:
        yield Sign(-3, "most of its rows have no columns")
    elif len(table.rows) == 2 and table.width > 2 and across and not table.amounts:
        yield Sign(-3, "only one of its rows has entries side by side")


def _references(table: Sample) -> Iterator[Sign]:
    """Find the table in which Word sets a numbered bibliography."""
    if table.width != 2 or table.is_ruled:
        return
    if all(re.fullmatch(r"\[\d+\]", row[0].text) for row in table.rows if row):
        yield Sign(-5, "it is a numbered list of references")


def _contents(table: Sample) -> Iterator[Sign]:
    rows = [row for row in table.rows if len(row) > 1]
    if not rows or table.width > 5:
        return
    titles = (*table.around.above, table.filled[0].text)
    is_titled = any(map(_CONTENTS.matches, titles))
    has_page_heading = any(_PAGE.matches(row[-1].text) for row in table.rows[:2] if row)
    has_leaders = sum(bool(re.search(r"\.{5}|…{2}", e.text)) for e in table.filled) * 2 > len(rows)
    labels = (row[0].text for row in rows)
    captions = sum(is_numbered(FIGURE, text) or is_numbered(TABLE, text) for text in labels)
    signs = sum((is_titled, has_page_heading, has_leaders, captions * 2 > len(rows)))
    if signs + _has_page_numbers(rows) >= 2:
        yield Sign(-14, "it is a list of contents")


def _has_page_numbers(rows: list[list[Entry]]) -> bool:
    """Tell whether the rows end in whole numbers that seldom fall, after words."""
    ends = (row[-1].text for row in rows if row[-2].kind == "text")
    pages = [page for text in ends if (page := re.fullmatch(_PAGE_NUMBER, text))]
    numbers = [int(page[1]) for page in pages if page[1]]
    falls = sum(a > b for a, b in pairwise(numbers))
    return len(pages) >= max(len(rows) * 0.6, 2) and falls * 8 <= len(numbers)


def _place(table: Sample) -> Iterator[Sign]:
    if table.hints.is_in_margin:
        yield Sign(-4, "it stands in a header or footer")
    elif table.around.is_on_cover and len(table.cells) <= 12:
        yield Sign(-4, "it stands on the title page")
    elif table.around.is_before_contents and not table.is_ruled:
        yield Sign(-2, "it stands before the list of contents, and has no rules")

"""Compares rows by how their author set them, and by the shape of their text."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from docx_grid.structure.amounts import is_year
from docx_grid.structure.entries import Emphasis, Entry
from docx_grid.structure.values import value_of

Row = Sequence[Entry]


class Look(NamedTuple):
    """How an entry is set, as far as that tells one kind of row from another."""

    emphasis: Emphasis
    is_centred: bool
    is_in_capitals: bool
    is_underlined: bool
    size: float
    color: str


def look_of(entry: Entry) -> Look:
    """Return how an entry is set, going by its first words."""
    texts = ((p, run) for p in entry.cell.paragraphs for run in p.runs if run.has_text)
    paragraph, run = next(texts, (entry.cell.paragraphs[0], entry.cell.paragraphs[0].mark))
    font, is_centred = run.format, paragraph.setting.align == "center"
    is_in_capitals = font.caps or font.small_caps or _is_typed_in_capitals(entry.text)
    return Look(entry.emphasis, is_centred, is_in_capitals, font.underline, font.size, font.color)


def _is_typed_in_capitals(text: str) -> bool:
    letters = [character for character in text[:80] if character.isalpha()]
    return len(letters) > 1 and all(map(str.isupper, letters))


def stands_out(row: Row, below: Row) -> bool:
    """Tell whether all of a row's entries are bold, or all shaded, and those below are not so."""
    is_bold, is_next_bold = (
        all(entry.emphasis.is_bold for entry in entries if entry.kind != "object")
        for entries in (row, below)
    )
    fills, next_fills = ({entry.emphasis.fill for entry in entries} for entries in (row, below))
    is_label = len(below) == 1 < len(row)
    return (is_bold and (is_label or not is_next_bold)) or (
        "" not in fills and bool(next_fills - fills)
    )


def is_set_apart(row: Row, others: Sequence[Row]) -> bool:
    """Tell whether all of a row's entries share a trait of type that most other rows lack."""
    own = [look_of(entry) for entry in row if entry.kind == "text"]
    rest = [[look_of(entry) for entry in other] for other in others[:8] if len(other) > 1]

    def traits(looks: Sequence[Look]) -> set[tuple[str, object]]:
        of_entries = [{*zip(Look._fields[1:], look[1:], strict=True)} for look in looks]
        shared = set.intersection(*of_entries) if of_entries else set()
        shared |= {("italic", True)} if all(look.emphasis.is_italic for look in looks) else set()
        return {trait for trait in shared if trait[1] is not False}

    if not (own and rest):
        return False
    theirs = [traits(looks) for looks in rest]
    sizes, colors = ({getattr(e, name) for r in rest for e in r} for name in ("size", "color"))
    return any(
        value not in sizes | colors
        if name in ("size", "color")
        else sum((name, value) in of_row for of_row in theirs) < len(theirs) / 2
        for name, value in traits(own)
    )


def is_figure(entry: Entry) -> bool:
    """Tell whether an entry is an amount other than a year, which often heads a column."""
    return entry.is_amount and not is_year(entry.text)


def has_digits(entry: Entry) -> bool:
    return bool(re.search(r"\d", entry.text))


def entries_under(entry: Entry, rows: Sequence[Row]) -> list[Entry]:
    """Return the entries of some rows that stand in one entry's columns, dashes aside."""
    _, left, _, right = entry.region
    return [
        other
        for row in rows
        for other in row
        if left <= other.region.left < right and len(row) > 1 and other.kind != "absent"
    ]


def is_shaped_like(entry: Entry, others: Sequence[Entry]) -> bool:
    """Tell whether an entry has the pattern of digits and signs of most others, as dates do."""
    shape = _shape(entry.text)
    if is_year(entry.text) or shape in ("", "a", "a.", "a(a)", "a-a", "a/a"):
        return False
    return sum(_shape(other.text) == shape for other in others) * 2 > len(others)


def _shape(text: str) -> str:
    """Return how a text starts, with `a` for each run of words and `0` for each number."""
    words = re.sub(r"[^\W\d](?:[^\W\d]|\s)*", "a", text[:60])
    return re.sub(r"\s", "", re.sub(r"[-−]?\d[\d.,]*", "0", words))[:4]


def are_column_numbers(row: Row) -> bool:
    """Tell whether a row counts 1, 2, 3, or (1), (2), (3), as over the models of a regression."""
    texts = [entry.text for entry in row if entry.region.left or entry.is_amount]
    found = [re.fullmatch(r"[(\[]?(\d\d?)[)\].]?", text) for text in texts]
    numbers = [int(match[1]) for match in found if match]
    is_bracketed = (len(numbers) > 1 or numbers == [1]) and all(
        match[0][0] in "([" for match in found if match
    )
    is_counted = all(a + 1 == b for a, b in pairwise(numbers)) and numbers[:1] != [0]
    is_most = len(numbers) >= len(texts) - 3 and sum(entry.is_amount for entry in row) <= len(
        numbers
    )
    return is_counted and is_most and (is_bracketed or (numbers[:2] == [1, 2]))


def numbers_every_column(row: Row) -> bool:
    """Tell whether a row is 1, 2, 3 from its first cell to its last, as GOST 2.105 has it."""
    texts = [entry.text.strip("().") for entry in row]
    if row and not row[0].region.left:  # accountants letter the columns of labels
        texts = texts[sum(len(text) == 1 and text.isupper() for text in texts[:3]) :]
    is_counted = texts == [str(n + 1) for n in range(len(texts))]
    return is_counted and len(texts) > 1 and not row[0].region.left


def are_repeated(row: Row) -> bool:
    """Tell whether the same headings stand under each span, such as 5, 10, 5, 10."""
    texts = [entry.text for entry in row]
    period = len(set(texts))
    return 1 < period < len(texts) and texts == texts[:period] * (len(texts) // period)


def are_steps(row: Row, below: Row) -> bool:
    """Tell whether figures rise as doses do, with other units or decimals than those below."""

    def shapes(entries: Row) -> list[str]:
        return [re.sub(r"^\d+|\d", "0", entry.text) for entry in entries]

    values = [value_of(entry.text) for entry in row]
    rises = len(row) > 3 and all(
        a is not None and b is not None and a < b for a, b in pairwise(values)
    )
    pairs = zip(shapes(row), shapes(below[-len(row) :]), strict=False)
    return rises and sum(a != b for a, b in pairs) > len(row) / 2

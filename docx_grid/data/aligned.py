"""Splits text whose columns were lined up by eye, with runs of spaces or of tabs."""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from docx_grid.data.records import Record

_RULE = re.compile(r"[ \t]*+[-=_─]{3}[-=_─+ \t]*+")
_FIGURE = re.compile(r"[-−+]?[\d.,]+%?")
_LONGEST = 2000  # characters in a line that someone could have lined up
_Split = Callable[[str], list[str]]


class Alignment(NamedTuple):
    """How a text file's columns are lined up, with a function that splits its lines."""

    split: _Split
    first: int  # the number of the table's first line
    last: int | None  # of its last, unless it may go on beyond the lines that were seen
    is_sure: bool

    def records(self, lines: Iterable[str]) -> Iterator[Record]:
        """Yield a record for each line. Titles and notes stay whole, and typed rules are blank."""
        for number, line in enumerate(lines):
            text = "" if _RULE.fullmatch(line[:-1]) else line[:-1]
            is_inside = self.first <= number and (self.last is None or number <= self.last)
            yield Record(self.split(text) if is_inside else [text.strip()], text)


def alignment_of(lines: list[str], is_whole: bool) -> Alignment | None:
    """Find how a file's first lines are lined up, if they are."""
    texts = {n: e[:-1] for n, e in enumerate(lines) if e.strip() and not _RULE.fullmatch(e[:-1])}
    if any(len(text) > _LONGEST or text.lstrip()[0] == '"' for text in texts.values()):
        return None
    has_tabs = any("\t" in text for text in texts.values())
    parted = [n for n, e in texts.items() if ("\t" in e if has_tabs else "  " in e.strip())]
    if not parted:
        return None
    first, last = parted[0], parted[-1]
    # The longest row, or a head that stands over figures alone, may have single spaces only.
    width = max(len(texts[n].rstrip()) for n in parted)
    while not has_tabs and len(texts.get(first - 1, "").rstrip()) == width:
        first -= 1
    while not has_tabs and len(texts.get(last + 1, "").rstrip()) == width:
        last += 1
    table = [text for n, text in texts.items() if first <= n <= last]
    if len(table) < 2 or len(table) * 2 < len(texts):
        return None
    found = _by_tabs(table) if has_tabs else _by_spaces(table)
    if not found:
        return None
    # Over words alone, what passes for a title may be the heading of a single column.
    is_sure = found[1] and (first == min(texts) or bool(re.search(r"\d", table[-1])))
    return Alignment(found[0], first, last if is_whole else None, is_sure)


def _by_tabs(table: list[str]) -> tuple[_Split, bool] | None:
    """Return how to split lines at runs of tabs, and whether that is sure.

    Returns None where each tab parts two fields, as a program writes them.
    """
    rows = [line.split("\t") for line in table]
    filled = {tuple(n for n, field in enumerate(row) if field.strip()) for row in rows}
    head = max(n for n, field in enumerate(rows[0]) if field.strip())
    fits_head = all(places[-1] <= head for places in filled) and all(rows[0][1:head])
    if len(filled) == 1 or fits_head or not any("\t\t" in line.strip() for line in table):
        return None
    are_ragged = len({len(row) for row in rows}) > 1
    if len({(not places[0], len(places)) for places in filled}) == 1:
        return partial(_split_at, r"\t[\t ]*"), are_ragged
    for size in (8, 4) if are_ragged else ():  # with empty cells, only the tab stops can tell
        stops = [{m.start() for m in re.finditer(r"[^\t]+", _padded(e, size))} for e in table]
        if all(starts <= stops[0] | {0} for starts in stops):
            return partial(_split_in_columns, sorted(stops[0] - {0}), size), False
    return None


def _padded(line: str, size: int) -> str:
    """Return a line with a tab for each place that its tabs skip."""
    return line.replace(" ", "_").expandtabs(size).replace(" ", "\t")


def _by_spaces(table: list[str]) -> tuple[_Split, bool] | None:
    pieces = [_split_at(" {2,}", line) for line in table]
    if any(piece.endswith((",", ";", "|")) or piece[0] in ";|" for row in pieces for piece in row):
        return None  # spaces only pad another separator
    counts, cuts = {len(row) for row in pieces}, _gutters(table)
    split = partial(_split_in_columns, cuts, 8)
    if all(sum(map(bool, split(e))) >= len(row) for e, row in zip(table, pieces, strict=True)):
        return split, True
    return (partial(_split_at, " {2,}"), False) if len(counts) == 1 else None


def _gutters(table: list[str]) -> list[int]:
    """Return where each column but the first starts, after a strip that is blank in every line."""
    inked = sorted({n for line in table for n, character in enumerate(line) if character != " "})
    gaps = [(left + 1, right) for left, right in pairwise(inked) if right - left > 1]
    cuts = [0]
    for (left, right), (end, _) in pairwise([*gaps, (_LONGEST, _LONGEST)]):
        sides = [(line[cuts[-1] : left], line[right:end]) for line in table]
        if right - left > 1 or _parts_columns(sides):
            cuts.append(right)
    return cuts[1:]


def _parts_columns(sides: list[tuple[str, str]]) -> bool:
    """Tell a gutter of one space from spaces between words that happen to fall in line."""
    both = [(left, right) for left, right in sides if left.strip() and right.strip()]
    if any(left[-1] == " " or right[0] == " " for left, right in both):
        return True
    figures = (_FIGURE.fullmatch(text.strip()) for pair in both[1:] for text in pair)
    return len(both) == len(sides) and all(figures)


def _split_at(gap: str, line: str) -> list[str]:
    return re.split(gap, line.strip())


def _split_in_columns(cuts: Sequence[int], tab_size: int, line: str) -> list[str]:
    """Put each word in the column that holds its middle, so that none is ever cut."""
    columns: list[list[str]] = [[] for _ in range(len(cuts) + 1)]
    for word in re.finditer("[^ ]+", line.expandtabs(tab_size)):
        columns[bisect(cuts, (word.start() + word.end() - 1) / 2)].append(word[0])
    return [" ".join(words) for words in columns]

"""Reads and writes the addresses in a log of formatting: rows, a column, a paragraph, runs."""

import re
from collections.abc import Iterable, Mapping
from copy import copy

from docx_grid.word.metadata.record import Log
from docx_grid.word.read.runs import runs_in
from docx_grid.word.xml import KEEP_SPACE, R_PR, Element, R, T, detach


def row_ranges(numbers: list[int]) -> str:
    """Return some numbers as a list of ranges, such as `0,2-5`."""
    spans: list[list[int]] = []
    for number in sorted(numbers):
        if spans and spans[-1][1] >= number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    return ",".join(str(a) if a == b else f"{a}-{b}" for a, b in spans)


def run_spans(paragraph: Element) -> list[tuple[int, ...]]:
    """Return the start and end offset, in characters, of each run of a paragraph.

    A run without characters also gets a third number, which counts such runs at that offset.
    """
    spans: list[tuple[int, ...]] = []
    offset = empty = 0
    for run in runs_in(paragraph):
        start, offset = offset, offset + sum(len(t.text or "") for t in run.iterchildren(T))
        empty = empty + 1 if start == offset else 0
        spans.append((start, offset, empty) if empty else (start, offset))
    return spans


def runs_at(paragraph: Element, wanted: tuple[int, ...]) -> list[Element]:
    """Return the runs of a paragraph that start within a span, or all if no span is given."""
    runs = runs_in(paragraph)
    if len(wanted) < 2:
        return runs
    return [
        run
        for run, span in zip(runs, run_spans(paragraph), strict=True)
        if span[: len(wanted)] == wanted or wanted[0] <= span[0] < min(span[1], wanted[1])
    ]


def stretches(paragraph: Element, runs: Iterable[int]) -> list[str]:
    """Return the addresses of some runs of a paragraph, with one for runs that touch.

    So an address holds however the text is divided into runs.
    """
    spans, joined = run_spans(paragraph), list[tuple[int, ...]]()
    for span in (spans[run] for run in runs):
        if joined and len(joined[-1]) == len(span) == 2 and joined[-1][1] == span[0]:
            span = joined.pop()[0], span[1]
        joined.append(span)
    return [".".join(map(str, span)) for span in joined]


def split_runs(paragraph: Element, offsets: Iterable[int]) -> None:
    """Split a paragraph's runs so that one starts at each offset.

    Word joins runs that a style has made alike.
    """
    for offset in offsets:
        for run, (start, end, *_) in zip(runs_in(paragraph), run_spans(paragraph), strict=True):
            if start < offset < end and run.tag == R:
                _split(run, offset - start)


def _split(run: Element, offset: int) -> None:
    run.addnext(rest := copy(run))
    for item, twin in list(zip(run, rest, strict=True)):
        text = (item.text or "") if item.tag == T else ""
        if 0 < offset < len(text):
            item.text, twin.text = text[:offset], text[offset:]
            item.set(KEEP_SPACE, "preserve")
            twin.set(KEEP_SPACE, "preserve")
        elif item.tag != R_PR:
            detach(twin if offset > 0 else item)
        offset -= len(text)


def with_log_rows_at(log: Log, rows: Mapping[int, int]) -> Log:
    """Return a log whose rows have moved to these places, without those that have no place."""
    end, moved = max(rows, default=0), []

    def followed(address: str) -> str:
        where, dot, rest = address.partition(".")
        spans = re.findall("([0-9]{1,6})(?:-([0-9]{1,6}))?", where)
        numbers = (n for a, b in spans for n in range(int(a), min(int(b or a), end) + 1))
        places = row_ranges([rows[number] for number in numbers if number in rows])
        return places and places + dot + rest

    for *change, addresses in log:
        kept = " ".join(filter(None, map(followed, addresses.split())))
        if kept or not addresses:
            moved.append([*change, kept])
    return moved


def with_columns_at(log: Log, columns: Mapping[int, int]) -> Log:
    """Return a log whose columns have moved to these places, without those that have none."""
    places, moved = {str(old): str(new) for old, new in columns.items()}, []
    for *change, addresses in log:
        if change[0] not in ("table", "exceptions", "row"):
            fields = (address.split(".") for address in addresses.split())
            kept = ([f[0], places[f[1]], *f[2:]] for f in fields if f[1:] and f[1] in places)
            if not (addresses := " ".join(map(".".join, kept))):
                continue
        moved.append([*change, addresses])
    return moved

"""Splits a caption's label from its title, and takes back what was logged for such a caption.

A log finds runs by their characters, which move when "Table 9" becomes "Table 10" or the title is
reworded. So a caption's log ends in a line that says where its label was, and how a run was split.
"""

import re

from docx_grid.word.metadata.addresses import run_spans, split_runs
from docx_grid.word.metadata.format_log import undo_paragraph
from docx_grid.word.metadata.record import Log
from docx_grid.word.read.labels import Label, label_of
from docx_grid.word.read.runs import runs_in
from docx_grid.word.xml import KEEP_SPACE, R_PR, Element, R, T, detach, signature

_LABEL = "label"  # not a property
# Where a run was split: between its items, or in a w:t with or without xml:space.
_BETWEEN, _IN_TEXT, _IN_SPACED_TEXT = "items", "text", "spaced-text"


def split_label(paragraph: Element) -> list[str]:
    """Split the run in which a caption's title begins, and return the line for the log."""
    label, how = label_of(paragraph), ""
    for run, (start, end, *_) in zip(runs_in(paragraph), run_spans(paragraph), strict=True):
        if start < label.end < end and run.tag == R:
            how = _BETWEEN
            for text in run.iterchildren(T):
                if start < label.end < (start := start + len(text.text or "")):
                    how = _IN_SPACED_TEXT if text.get(KEEP_SPACE) else _IN_TEXT
    split_runs(paragraph, [label.end])
    return ["paragraph", _LABEL, how, "", ".".join(map(str, label))]


def join_label(paragraph: Element, line: list[str]) -> None:
    """Join the run that `split_label` parted, if its halves are alike."""
    how, end = line[2], label_of(paragraph).end
    runs = zip(runs_in(paragraph), run_spans(paragraph), strict=True)
    first = next((run for run, span in runs if how and span[0] < span[1] == end), None)
    if first is None or (second := first.getnext()) is None or second.tag != R:
        return
    if signature(first.find(R_PR)) != signature(second.find(R_PR)):
        return
    last, items = first[-1], [item for item in second if item.tag != R_PR]
    if how != _BETWEEN and items and last.tag == items[0].tag == T:
        last.text = text = (last.text or "") + (items.pop(0).text or "")
        last.set(KEEP_SPACE, "preserve")
        if how == _IN_TEXT and text == text.strip():
            del last.attrib[KEEP_SPACE]
    first.extend(items)
    detach(second)


def with_first_split(log: Log, earlier: Log) -> Log:
    """Return a log that keeps the earlier one's note of how a run was split.

    Word splits and joins runs whenever it saves, which must not count as a change.
    """
    is_same = log and earlier and log[-1][1] == earlier[-1][1] == _LABEL
    return [*log[:-1], earlier[-1]] if is_same and log[-1][4] == earlier[-1][4] else log


def undo_neighbour(paragraph: Element, log: Log) -> None:
    """Give a caption or a note its author's formatting and runs again."""
    if not log or log[-1][1] != _LABEL:
        undo_paragraph(paragraph, log)
        return
    *changes, line = log
    numbers = [*map(int, re.findall("[0-9]{1,9}", line[4])), 0, 0, 0]
    then, now = Label(*numbers[:3]), label_of(paragraph)
    moved = [
        [*change, " ".join(_moved(address, then, now) for address in addresses.split())]
        for *change, addresses in changes
    ]
    undo_paragraph(paragraph, moved)
    join_label(paragraph, line)


def _moved(address: str, then: Label, now: Label) -> str:
    def offset(old: int) -> int:
        if old in then[1:]:
            return now.length if old == then.length else now.end
        return old + (now.number_end - then.number_end) * (old >= then.number_end)

    numbers = [int(number) for number in re.findall("[0-9]{1,9}", address)]
    return ".".join(map(str, [*map(offset, numbers[:2]), *numbers[2:]]))

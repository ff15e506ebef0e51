"""Finds the label that opens a caption, such as "Table 2-1.", among the paragraph's runs."""

import re
from typing import NamedTuple

from docx_grid.structure.phrases import after_caption_number
from docx_grid.word.read.runs import runs_in
from docx_grid.word.xml import Element, T, W

_SIGNS = {W + "tab": "\t", W + "br": "\n", W + "noBreakHyphen": "-"}
_SEQUENCE = re.compile(r"(?i)\s*SEQ\s")
_LONGEST = 40  # characters; a field any later is part of the title


class Label(NamedTuple):
    """Where a caption's label ends, as offsets in its text without tabs and breaks.

    They are counted as a log of formatting counts them.
    """

    number_end: int
    end: int  # after the stop or colon that closes it
    length: int  # of the whole paragraph


def shown_text(run: Element) -> str:
    """Return a run's text with its tabs, breaks and hyphens, which may part label and title."""
    return "".join(map(_text_of, run))


def _text_of(item: Element) -> str:
    return (item.text or "") if item.tag == T else _SIGNS.get(str(item.tag), "")


def label_of(paragraph: Element) -> Label:
    """Find a caption's label by its SEQ field, or else by its words; it ends at 0 if absent."""
    shown, offsets, field_end, is_in_field = "", [0], 0, False
    for run in runs_in(paragraph):
        for item in run:
            text = _text_of(item)
            shown += text
            start = offsets[-1]
            offsets += [start + (n + 1) * (item.tag == T) for n in range(len(text))]
            if item.tag == W + "instrText" and not field_end and _SEQUENCE.match(item.text or ""):
                is_in_field = True
            elif is_in_field and item.get(W + "fldCharType") == "end":
                field_end, is_in_field = len(shown), False
        holder = run.getparent()
        if holder is not None and _SEQUENCE.match(holder.get(W + "instr", "")):
            field_end = field_end or len(shown) * (run.getnext() is None)
    opening = shown[:200].rstrip()
    rest = after_caption_number(opening)
    by_words = 0 if rest is None else len(opening) - len(rest)
    number_end = field_end if 0 < field_end <= _LONGEST else by_words
    closing = re.match(r"\s?[.:：]", shown[number_end:]) if number_end else None
    end = number_end + (closing.end() if closing else 0)
    return Label(offsets[number_end], offsets[end], offsets[-1])

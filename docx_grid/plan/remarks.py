"""Words a table's warnings for someone who reads the document, and never sees a terminal."""

import re
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from docx_grid.errors import Notice
from docx_grid.plan.placement import SHORTEN

_OF_STYLING = ("doubt", "plainer", "too-wide", "set-alone")
_OF_FIT = ("split-words", "overflow")
_OF_ONE_RUN = ("stale-record", "lost-record")
_ASIDE_ON_OPTIONS = re.compile(r" \([^()]*(?<!\S)--[a-z][^()]*\)")
_OPTION = re.compile(r"(?<!\S)--[a-z]")


class Lasts(Enum):
    """How long a comment stays: which later run can tell that it no longer holds.

    The value goes into the comment.
    """

    UNTIL_ANY_RUN = "g"
    UNTIL_STYLED = "s"  # a plain run does not weigh how to style a table, or where to put it
    UNTIL_RESTORED = "n"  # it tells of something that happened, which no later run sees


class Remark(NamedTuple):
    """A warning worded for a Word comment, with the place in its table that it is about."""

    text: str
    lasts: Lasts
    row: int
    column: int
    entry: str  # the text of the entry there, if known; it finds the entry in a table's parts


def remarks_for(warnings: Sequence[Notice], place: str) -> list[Remark]:
    """Turn warnings that start with `place` into remarks, without their advice about options."""
    # Why it stays too wide is known only on the run after its page was turned. That would make
    # a second run add a comment, and so one remark serves for both warnings.
    is_said = any(warning.kind in _OF_FIT for warning in warnings)
    return [
        _remark(warning, place)
        for warning in warnings
        if not (is_said and warning.kind == "too-wide")
    ]


def _remark(warning: Notice, place: str) -> Remark:
    text = warning.for_readers or without_options(warning.removeprefix(place).lstrip(": "))
    if warning.kind in _OF_FIT:
        text = f"{text.split('. ')[0].rstrip('.')}. {SHORTEN}"
    lasts = Lasts.UNTIL_STYLED if warning.kind in _OF_STYLING else Lasts.UNTIL_ANY_RUN
    lasts = Lasts.UNTIL_RESTORED if warning.kind in _OF_ONE_RUN else lasts
    return Remark(text, lasts, warning.rows[0] if warning.rows else 0, *(warning.entry or (0, "")))


def without_options(text: str) -> str:
    """Return a warning as whole sentences, less those that advise an option."""
    first, *rest = re.split(r"(?<=\.) (?=[A-Z])", _ASIDE_ON_OPTIONS.sub("", text))
    first = re.sub(r"^(?:it |(?=is ))", "this table ", first)
    text = " ".join([first, *(sentence for sentence in rest if not _OPTION.search(sentence))])
    return text[:1].upper() + text[1:]

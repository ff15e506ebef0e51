"""Defines the example table that a style is learnt from."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import NamedTuple, TypeVar

from docx_grid.content.table import FormattedTable
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.sheet import WordStyle
from docx_grid.style.word_styled import WordStyled

_T = TypeVar("_T", bound=Hashable)


class Example(NamedTuple):
    """A table to learn a style from, with its structure, formatting and surroundings."""

    number: int  # in its document
    structure: LogicalTable
    table: FormattedTable  # as it looks
    room: float  # the width of its container
    note_size: float | None  # of the paragraphs under it
    word_style: WordStyle | None
    word_styled: WordStyled | None  # what that alone would give it, which needs no learning
    caption: str = ""  # its first words


def usual(found: Iterable[_T]) -> _T | None:
    """Return the commonest value, the first of any that tie, or None if there are none."""
    return next((value for value, _ in Counter(found).most_common(1)), None)

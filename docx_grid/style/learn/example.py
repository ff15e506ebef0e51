"""A table to learn a style from."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import NamedTuple, TypeVar

from docx_grid.content.table import FormattedTable
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.sheet import WordStyle
from docx_grid.style.word_styled import WordStyled

_T = TypeVar("_T", bound=Hashable)


class Example(NamedTuple):
    number: int  # in its document
    structure: LogicalTable
    table: FormattedTable  # as it looks
    room: float  # the width of its container
    note_size: float | None  # of the paragraphs under it
    word_style: WordStyle | None
    word_styled: WordStyled | None  # what that alone would give it, which needs no learning
    caption: str = ""  # its first words


def usual(found: Iterable[_T]) -> _T | None:
    """The commonest, and of equals the first."""
    return next((each for each, _ in Counter(found).most_common(1)), None)

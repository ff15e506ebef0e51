"""The errors that docx-grid raises on purpose. Each says what, where, and how to mend it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class DocxGridError(Exception):
    """The base of every error that docx-grid raises on purpose."""


class DocumentError(DocxGridError):
    """A file cannot be read or written, or is not what it should be."""


class GridError(DocxGridError):
    """A table's arrangement of entries, or an edit to it, is impossible."""


class StyleError(DocxGridError):
    """A style sheet or an attribute is wrong."""


class ConstraintError(DocxGridError):
    """A constraint cannot be read, or cannot hold."""

    conflicting: tuple[str, ...] = ()  # the fewest conditions that cannot hold together


class LimitError(DocxGridError):
    """The input is past one of the stated limits."""


class Notice(str):
    """The text of a warning, with a `kind` that programs can rely on while the wording changes.

    `table` is the number of the table that it is about, or None for the whole document. `rows`
    are the rows of that table, counted from 0, if it is about some.
    """

    kind: str
    table: int | None
    rows: range | None
    entry: tuple[int, str] | None = None  # the column and text of the one entry that it is about
    for_readers: str = ""  # its wording as a comment, if that differs by more than the options

    def __new__(
        cls, kind: str, text: str, table: int | None = None, rows: range | None = None
    ) -> "Notice":
        notice = super().__new__(cls, text)
        notice.kind, notice.table, notice.rows = kind, table, rows
        return notice

    def after(self, place: str, table: int | None = None) -> "Notice":
        """Return this warning, prefixed with the words that say where it applies."""
        notice = Notice(self.kind, place + self)
        vars(notice).update(vars(self), table=table)
        return notice

    def __getnewargs__(self) -> tuple[str, str, int | None]:  # type: ignore[override]
        return self.kind, str(self), self.table


class DocxGridWarning(UserWarning):
    """Something was dropped or left undone, and the rest went on."""

    @property
    def kind(self) -> str:
        """The kind of warning, such as "split-words". Test this, since the wording may change."""
        return getattr(self.args[0], "kind", "") if self.args else ""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Prefix `place` to the message of any docx-grid error that is raised in the block."""
    try:
        yield
    except DocxGridError as error:
        error.args = (f"{place}: {error}",)
        raise


def suggestion(word: str, valid: Iterable[str]) -> str:
    """Return a sentence that suggests the nearest valid word, or else lists the valid words."""
    from difflib import get_close_matches

    choices = sorted(valid)
    folded = {choice.casefold(): choice for choice in choices}
    if nearest := get_close_matches(word[:100].casefold(), folded, n=1, cutoff=0.55):
        return f"Did you mean {folded[nearest[0]]!r}?"
    return f"Choose from: {', '.join(choices[:30])}." if choices else "There are none."

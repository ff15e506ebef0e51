"""Tracks where a paragraph's Word fields lie in its text, as that text is edited."""

from collections.abc import Sequence
from typing import NamedTuple

# Whether a stretch of text stays, its start and end, and the length of what it has become.
Stretch = tuple[bool, int, int, int]


class Field(NamedTuple):
    """A Word field, by the offsets of its result in a paragraph's text."""

    start: int
    end: int
    code: str  # such as "=SUM(ABOVE)"

    @property
    def name(self) -> str:
        """The field's code without its switches, short enough for a message."""
        return " ".join(self.code.split("\\")[0].split("{")[0].split())[:40]

    @property
    def is_formula(self) -> bool:
        return self.code.lstrip().startswith("=")

    @property
    def is_form(self) -> bool:
        return self.code.lstrip().upper().startswith("FORM")


def computes(code: str) -> bool:
    """Tell whether Word works out a field's text. That of a link or a form field is typed."""
    return not code.strip().upper().startswith(("HYPERLINK", "FORM"))


def followed(field: Field, stretches: Sequence[Stretch], is_result: bool) -> Field | None:
    """Return a field as it lies in the edited text, or None if the edit replaces it.

    `is_result` says that the new text is what the field computes.
    """
    changes = [stretch for stretch in stretches if not stretch[0]]
    inside = [e for e in changes if e[1] < field.end and e[2] > field.start]
    if inside and computes(field.code) and not is_result:
        return None
    start = min([field.start, *(stretch[1] for stretch in inside)])
    end = max([field.end, *(stretch[2] for stretch in inside)])
    before = sum(new - (b - a) for _, a, b, new in changes if b <= start)
    within = sum(new - (b - a) for _, a, b, new in inside)
    moved = field._replace(start=start + before, end=end + before + within)
    return None if inside and moved.start == moved.end and not field.is_form else moved

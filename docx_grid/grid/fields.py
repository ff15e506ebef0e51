"""Where a paragraph's fields lie in its text, and what new words do to them."""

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
        """Its code without the switches, short enough for a message."""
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
    """Return a field as it lies in the new text, or None if that takes its place.

    `is_result` says that the new text is what the field computes.
    """
    changes = [each for each in stretches if not each[0]]
    inside = [e for e in changes if e[1] < field.end and e[2] > field.start]
    if inside and computes(field.code) and not is_result:
        return None
    start = min([field.start, *(each[1] for each in inside)])
    end = max([field.end, *(each[2] for each in inside)])
    before = sum(new - (b - a) for _, a, b, new in changes if b <= start)
    within = sum(new - (b - a) for _, a, b, new in inside)
    moved = field._replace(start=start + before, end=end + before + within)
    return None if inside and moved.start == moved.end and not field.is_form else moved

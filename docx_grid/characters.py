"""Finds the characters that XML 1.0, and so any document, cannot hold."""

import re

from docx_grid.errors import GridError

FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def checked_text(value: object) -> str:
    """Return a value as text, or raise if it has a character that XML cannot hold."""
    text = "" if value is None else str(value)
    if bad := FORBIDDEN.search(text):
        raise GridError(f"the text has the character {bad[0]!r}, which no document can hold.")
    return text

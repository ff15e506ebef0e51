"""Computes the indents of the items of a new list."""

_STEP = 14.0  # for each level, and the least room for a marker
_CHARACTER = 6.0


def list_indents(marker: str, level: int) -> tuple[float, float]:
    """Return a list item's left and hanging indents, with room for one more digit.

    `level` counts from 0.
    """
    hanging = max(_STEP, _CHARACTER * (len(marker) + 1))
    return _STEP * level + hanging, hanging

"""Converts single values to Python's own types, and writes dates, times and others as text."""

from collections.abc import Callable, Collection, Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum
from numbers import Number
from typing import Any

from docx_grid.errors import GridError

_PLAIN = frozenset((str, int, bool, type(None)))
_MISSING = frozenset(("NAType", "NaTType", "MaskedConstant"))  # pandas's and NumPy's


def plain(value: Any) -> Any:
    """Return a value as Python's own type where it has one, and None for any that is missing."""
    kind = type(value)
    if kind in _PLAIN:
        return value
    if kind.__name__ in _MISSING:
        return None
    if kind.__module__ == "numpy" and getattr(value, "ndim", None) == 0:
        value = _from_numpy(value)
    if isinstance(value, Decimal):
        return None if value.is_nan() else value
    return None if isinstance(value, float) and value != value else value


def _from_numpy(value: Any) -> Any:
    if value.dtype.kind == "f":
        return float(str(value))  # item() would turn a float32's 0.1 into 0.10000000149
    if value.dtype.kind in "mM":  # item() gives nanoseconds as a bare integer
        return value.astype(f"{value.dtype.kind}8[us]").item()
    return value.item()


def is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool | Enum)


def text_of(value: object) -> str:
    """Return the text of a value that is no number, or raise if it has only a repr."""
    if isinstance(value, Enum):
        return value.value if isinstance(value.value, str) else value.name
    has_text = has_own_text(value) and not isinstance(value, Collection)
    if not (has_text or isinstance(value, str | Number)):
        raise no_text(value)
    return str(value)


def has_own_text(value: object) -> bool:
    """Tell whether `str` gives something other than a value's repr."""
    return any("__str__" in vars(kind) for kind in type(value).__mro__[:-1])


def no_text(value: object) -> GridError:
    """Return the error for a value that cannot be written in a cell."""
    return GridError(
        f"a value of type {type(value).__name__} has no text for a cell. Convert it, or give its "
        "column a function in formats."
    )


def time_writer(values: Sequence[object]) -> Callable[[Any], str]:
    """Return a function that writes a column's dates and times, as finely as the finest needs."""
    clocks = [value for value in values if isinstance(value, datetime | time)]
    fractions = {clock.microsecond for clock in clocks} - {0}
    if fractions:
        unit = "microseconds" if any(fraction % 1000 for fraction in fractions) else "milliseconds"
    else:
        unit = "seconds" if any(clock.second for clock in clocks) else "minutes"
    has_times = unit != "minutes" or any(clock.hour or clock.minute for clock in clocks)
    are_days = all(not value % timedelta(1) for value in values if isinstance(value, timedelta))

    def write(value: date | time | timedelta) -> str:
        if isinstance(value, timedelta):
            return _duration(value, are_days)
        if isinstance(value, datetime):
            return value.isoformat(" ", unit) if has_times else value.date().isoformat()
        return value.isoformat(unit) if isinstance(value, time) else value.isoformat()

    return write


def _duration(value: timedelta, in_days: bool) -> str:
    sign, size = "−" * (value < timedelta()), abs(value)
    if in_days:
        return f"{sign}{size.days:,} day{'s' * (size.days != 1)}"
    # To the second, unless that would leave too little of it.
    fraction = size.microseconds if size < timedelta(minutes=1) else 0
    seconds = size.seconds if fraction else round(size.total_seconds())
    text = str(timedelta(seconds=seconds, microseconds=fraction))
    return sign + (text.rstrip("0") if fraction else text)

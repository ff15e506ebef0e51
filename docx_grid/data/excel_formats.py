"""Writes a cell's value as its Excel number format shows it, by way of xlfmt."""

import re
from datetime import date, time, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900, to_excel

from docx_grid.data.excel_calendars import LITERAL, CalendarError, with_calendar
from docx_grid.data.extra import library

_XLFMT = library("xlfmt", "reading a workbook")
# Excel shows these as the reader's system does, so ISO is the one form that no reader mistakes.
_SYSTEM_DATES = {
    **dict.fromkeys((14, *range(27, 32), 36, *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys(range(32, 36), "h:mm:ss"),
    22: "yyyy-mm-dd h:mm",
}
_CORRECTED = {  # openpyxl's table has lost their separators
    44: r'_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)',
    47: "mm:ss.0",
}
_AFTER_PADDING = "\uffff"  # marks a space to take out again; XML, and so a cell, cannot hold it
_ELAPSED = r"(?i:\[([hms]+)\])"
_DAY = 86_400  # seconds
_LONGEST = 255  # characters in a format, as in Excel


class Shown(NamedTuple):
    """The text and colour that Excel shows for a value."""

    text: str
    color: str = ""  # as the format names it: Red, or Color 10
    fault: str = ""  # why the text is not in the cell's format, if it is not


def built_in_code(number: int) -> str | None:
    """Return the code of one of Excel's numbered formats, or None if it is not known."""
    return _SYSTEM_DATES.get(number) or _CORRECTED.get(number) or BUILTIN_FORMATS.get(number)


def shown(value: Any, code: str | None, is_1904: bool) -> Shown:
    """Return a value in its format; or else plainly, with the reason. `code` is None if unknown."""
    if isinstance(value, date | time | timedelta):  # a cell of t="d"
        if not (code and _is_date(code[:_LONGEST])):
            return Shown(str(value).removesuffix(" 00:00:00"))
        value = to_excel(value, CALENDAR_MAC_1904 if is_1904 else CALENDAR_WINDOWS_1900)
    if code is None or len(code) > _LONGEST:
        return Shown(str(value), fault="it is not known")
    if isinstance(value, int) and code == "General" and abs(value) < 1e15:
        return Shown(str(value).upper())  # all of it, where a narrow column has 1.23457E+11
    try:
        if isinstance(value, bool) or not isinstance(value, int | float):
            return _formatted(value, code, is_1904)
        return _date(value, code, is_1904) if _is_date(code) else _number(value, code)
    except CalendarError as error:
        iso = "yyyy-mm-dd hh:mm:ss" if value % 1 else "yyyy-mm-dd"
        return _formatted(value, iso, is_1904)._replace(fault=str(error))
    except (ValueError, ArithmeticError) as error:
        return Shown(str(value), fault=str(error))


def _formatted(value: Any, code: str, is_1904: bool = False) -> Shown:
    found = _XLFMT.format_value(value, _prepared(code), is_1904)
    return Shown(re.sub(f" ?{_AFTER_PADDING}", "", found).strip(), found.color or "")


def _number(value: float, code: str) -> Shown:
    found = _formatted(value, _with_fractions_written(value, code))
    if value >= 0 or ";" not in code:
        return found
    text, opposite = _signed(found.text, value, code), _number(-value, code)
    # Where only its colour says that it is negative, a black-and-white print would not.
    needs_sign = text == opposite.text and found.color != opposite.color
    return Shown("-" + text if needs_sign and re.search("[1-9]", text) else text, found.color)


def _with_fractions_written(value: float, code: str) -> str:
    """Work out a fraction over a fixed denominator with no whole part, which xlfmt cannot."""
    if found := re.fullmatch(r"[#?0]+/([1-9]\d*)", code):
        parts = int(abs(value) * int(found[1]) + 0.5)
        return f'"{"-" * (value < 0 < parts)}{parts}/{found[1]}"'
    if re.match(r"[#?0]+/[1-9]", code):
        raise ValueError("its fraction has no whole part")
    return code


def _date(days: float, code: str, is_1904: bool) -> Shown:
    if days < 0:
        return _negative_time(days, code, is_1904)
    days = _without_unshown_time(days, code)
    # The 1900 system counts a 29 February 1900, so its first 60 days are one behind.
    epoch = CALENDAR_MAC_1904 if is_1904 else CALENDAR_WINDOWS_1900 + timedelta(days < 60)
    day = (epoch + timedelta(seconds=round(days * _DAY))).date()
    return _formatted(days, with_calendar(code, day), is_1904)


def _negative_time(days: float, code: str, is_1904: bool) -> Shown:
    """Show the size of a time after a sign, where xlfmt would count back from midnight."""
    if not (is_1904 or re.search(_ELAPSED, code)):
        raise ValueError("no date is negative")
    first, *others = re.findall(rf"(?:^|;)((?:{LITERAL}|[^;])*)", code)
    if not others or "@" in others[0]:
        found = _date(-days, first, is_1904)
        return found._replace(text="-" + found.text)
    found, opposite = (_date(-days, section or '""', is_1904) for section in (others[0], first))
    needs_sign = found.text == opposite.text and found.color != opposite.color
    return found._replace(text="-" * needs_sign + found.text)


def _without_unshown_time(days: float, code: str) -> float:
    """Excel shows 18:08:40 as 18:08, where xlfmt would round it up."""
    letters = re.sub(f"{_ELAPSED}|{LITERAL}|am/pm", r"\1", code.lower())
    if "s" in letters:
        return days
    has_minutes = "m" in letters.partition("h")[2] or "[m" in code.lower()
    step = 60 if has_minutes else 3600
    return int(round(days * _DAY) / step) * step / _DAY


def _signed(text: str, value: float, code: str) -> str:
    """Give a negative number the sign that Excel does, under a code of several sections."""
    if not re.search(r"\[[<>=]", code):
        section = code.split(";")[1]  # it says what sign there is; xlfmt adds one to General
        return re.sub(r"(?<!E)-(?=\d)", "", text, count=1) if "general" in section.lower() else text
    limits = re.findall(r"\[<=?(-[\d.]+|0)\]", code)
    has_own_section = any(value <= float(limit) for limit in limits)
    is_bare = re.search("[1-9]", text) and not re.search("[-−(<]", text)
    return "-" + text if is_bare and not has_own_section else text


@lru_cache(maxsize=256)
def _is_date(code: str) -> bool:
    letters = re.sub(f"{_ELAPSED}|{LITERAL}|general|e[-+]", r"\1", code.lower())
    return bool(re.search("[ymdhs]|aaa", letters) or re.fullmatch(r"[^#0?]*[geb][^#0?]*", letters))


@lru_cache(maxsize=256)
def _prepared(code: str) -> str:
    """Rewrite a format's code to avoid the faults of xlfmt.

    It drops the bare full stops of dd.mm.yyyy and 0.%, and a currency before an exponent. It takes
    a bare locale for a dollar sign.
    Where 0.##% shows no decimals it drops the per cent sign too, unless a `?` pads their place.
    """

    def mended(found: re.Match[str]) -> str:
        if found[0] == ".#":
            return f'.?"{_AFTER_PADDING}"'
        if found[0] == ".":
            return "." if code.startswith("?", found.end()) else r"\."
        if found[0].startswith("[$"):
            sign = found[0][2:-1].partition("-")[0].replace('"', "")
            return f'"{sign}"' if sign else ""
        return found[0]

    return re.sub(rf"{LITERAL}|\.#|\.(?!0)", mended, code)

"""Writes the parts of Excel dates that depend on locale: eras, Buddhist years and weekdays."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

LITERAL = r'"[^"]*"|\\.|[_*].|\[[^\[\]]*\]'  # the parts of a format that are not codes
_LOCALE = re.compile(
    r"\[\$-(?:([0-9a-f]{1,8})|([a-z]{2,3}(?:-[a-z]+)*)(?:,([0-9a-f]{1,4}))?)\]", re.IGNORECASE
)
_CODE = re.compile(rf"(?i){LITERAL}|general|am/pm|a/p|b[12]|g+|e+|r+|b+|y+|a{{3,}}")
_LANGUAGES = {0x411: "ja", 0x412: "ko", 0x404: "zh-tw", 0x804: "zh-cn"}
_GREGORIAN, _JAPANESE, _TAIWANESE, _BUDDHIST = {0, 1, 2, 9, 10, 11, 12}, 3, 4, 7
_ERAS = (
    (date(2019, 5, 1), "R", "令和"),
    (date(1989, 1, 8), "H", "平成"),
    (date(1926, 12, 25), "S", "昭和"),
    (date(1912, 7, 30), "T", "大正"),
    (date(1868, 1, 1), "M", "明治"),
)
_WEEKDAYS = {  # from Monday; and the patterns of aaa and aaaa
    "ja": ("月火水木金土日", "{}", "{}曜日"),
    "ko": ("월화수목금토일", "{}", "{}요일"),
    "zh-cn": ("一二三四五六日", "{}", "星期{}"),
    "zh-tw": ("一二三四五六日", "週{}", "星期{}"),
}


class CalendarError(ValueError):
    """A format asks for a calendar that is not known here."""


class _Locale(NamedTuple):
    language: str  # "" if the format names none
    calendar: int


def with_calendar(code: str, day: date) -> str:
    """Return a date's format with this day's era, year and weekday written in as text."""
    locale = _locale_of(code)
    if locale.calendar not in {*_GREGORIAN, _JAPANESE, _TAIWANESE, _BUDDHIST}:
        raise CalendarError("its calendar is not known")
    return _CODE.sub(lambda found: _written(found[0], day, locale, code), code)


@lru_cache(maxsize=256)
def has_foreign_names(code: str) -> bool:
    """Tell whether a format asks for months or days in a language that they are not shown in."""
    language, letters = _locale_of(code).language, re.sub(LITERAL, "", code).lower()
    if "aaa" in letters and language not in (*_WEEKDAYS, "en"):
        return True
    return language not in ("", "en") and bool(re.search("mmm|ddd", letters))


@lru_cache(maxsize=256)
def _locale_of(code: str) -> _Locale:
    """Read `[$-107041E]` or `[$-th-TH,107]`: the digits to use, the calendar and the language."""
    found = _LOCALE.search(code)
    if not found:
        return _Locale("ja" if "g" in re.sub(f"{LITERAL}|general", "", code.lower()) else "", 0)
    if found[2]:
        tag = found[2].lower()
        language = tag[:5] if tag.startswith("zh") else tag.partition("-")[0]
        return _Locale(language, int(found[3] or "0", 16) & 0xFF)
    number = int(found[1], 16)
    usual = {0: "", 9: "en"}.get(number & 0xFF, "other")
    return _Locale(_LANGUAGES.get(number & 0xFFFF, usual), number >> 16 & 0xFF)


def _written(token: str, day: date, locale: _Locale, code: str) -> str:
    letters = token.lower()
    if letters == "b2":
        raise CalendarError("the Hijri calendar is not known")
    if letters.startswith("aaa"):
        if locale.language not in _WEEKDAYS:
            return "d" * len(letters)
        names, short, long = _WEEKDAYS[locale.language]
        return f'"{(short if len(letters) == 3 else long).format(names[day.weekday()])}"'
    if letters == "b1":
        return ""
    if letters == "general" or letters[0] not in "gerby":
        return token
    if letters[0] == "r":  # r is ee, and rr is gggee
        parts = ("ggg", "ee") if letters[1:] else ("ee",)
        return "".join(_written(part, day, locale, code) for part in parts)
    text = _era(letters, day, locale) if letters[0] == "g" else _year(letters, day, locale, code)
    return token if text is None else f'"{text}"'


def _era(letters: str, day: date, locale: _Locale) -> str:
    if locale.language == "zh-tw":
        return "中華民國" if len(letters) > 2 else "民國"
    _, initial, name = next(era for era in _ERAS if era[0] <= day)
    return (initial, name[0], name)[min(len(letters), 3) - 1] if locale.language == "ja" else ""


def _year(letters: str, day: date, locale: _Locale, code: str) -> str | None:
    """Write a year in the format's calendar, or return None for the usual Gregorian year."""
    if letters[0] == "b" or locale.calendar == _BUDDHIST:
        return str(day.year + 543)[-2 if len(letters) < 3 and letters[0] != "e" else 0 :]
    if letters[0] == "y" and locale.calendar in _GREGORIAN:
        return None
    if locale.language == "ja" or locale.calendar == _JAPANESE:
        year = day.year - next(start for start, _, _ in _ERAS if start <= day).year + 1
    elif locale.language == "zh-tw" or locale.calendar == _TAIWANESE:
        year = day.year - 1911
    else:
        return str(day.year)
    if year < 1:
        raise CalendarError("it is before the first year of its calendar")
    return "元" if year == 1 and "x-gannen" in code else f"{year:0{2 if len(letters) == 2 else 1}}"

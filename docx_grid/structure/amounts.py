"""Recognises amounts as people write them, and finds the point on which each aligns."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from docx_grid.lexicon import Words
from docx_grid.lexicon.headings import names_numbers
from docx_grid.structure.shapes import RANGE, STRAY, shape_of

_SIGN = r"[-+−–±]"
_CURRENCY = r"(?:\$+)"  # these patterns read shapes, not texts
_GROUPING = "'’ \xa0\u2009\u202f\u066c"
_DIGITS = rf"(?:\d+(?:[.,\u066b·]\d+|[{_GROUPING}]{STRAY}?\d{{3}}(?!\d))*|[.,]\d+)"
_EXPONENT = rf"(?:[eE]{_SIGN}?\d+|\s?[×x·]\s?10\S{{1,4}})"
_UNIT = (
    rf"(?:\s?(?:[%‰°×]|{_CURRENCY}|[mb]illion|(?!st\b|nd\b|rd\b|th\b)[^\W\d_]{{1,3}}\b\.?)"
    r"(?:[CF]|/\w{1,3})?)"
)
_MARKS = r"(?:\s?[*†‡§¶∗⁎#\ufffc⁰¹²³⁴-⁹ᵃ-ᵛ]+(?:,[*ᵃ-ᵛ]+)*|\+{1,3}|\s(?:ns|NS))?"
_BEFORE = (
    rf"\s*\ufffc?(?:[<>≤≥⩽⩾~≈]=?\s?)?{_SIGN}?(?:{_CURRENCY}\s?)?[(\[]?(?:[<>]\s?)?"
    rf"(?:{_SIGN}\s?|\ufffc)?(?:(?:{_CURRENCY}|%)\s?)?"
)
_AFTER = rf"(?:\.|[.,/][-–=])?{_EXPONENT}?{_UNIT}?{_MARKS}"
_BOUND = rf"[<>≤≥⩽⩾]?{_SIGN}?\s?(?:{_CURRENCY}\s?)?(?:{_DIGITS}{_EXPONENT}?%?|Inf|∞)"
_FIRST = rf"{_BEFORE}(?P<digits>{_DIGITS}){_AFTER}"
_BRACKETS = r"[(\[](?:[^()\[\]\d]{0,8}\d[^()\[\]]{0,30}|[Rr]ef(?:\.|erence|erent)?|N/?A)[)\]]"
# The kinds of amount. Each aligns on its `point`, or else on the decimal point of its `digits`.
_KINDS = {
    "number": rf"{_FIRST}(?:\s?[)\]])?%?{_MARKS}\s*",
    "pair": rf"{_FIRST}\)?(?:\s?/\s?{_BOUND})*\s{{0,2}}(?P<point>{_BRACKETS})%?{_MARKS}"
    rf"(?:\s?{_BRACKETS})?\s*",
    "margin": (
        rf"{_FIRST}(?:/{_BOUND})?\s?(?P<point>±|\+/?[-−]|\ufffc(?=\s?\d))\s?[\d.,]+\s?\S{{0,6}}(?:\s?{_BRACKETS})?{_MARKS}\s*"
    ),
    "interval": (
        rf"{_BEFORE}(?P<digits>{_DIGITS}){_EXPONENT}?%?\s?(?P<point>[,;–—~−-]|{RANGE}+)"
        rf"\s{{0,2}}{_BOUND}(?:\s?{_CURRENCY})?[)\]]?{_MARKS}\s*"
    ),
    "ratio": rf"{_FIRST}\s?(?=(?P<point>/))(?:\s?/\s?(?:{_BOUND}|[-–]))+{_MARKS}\s*",
}
AMOUNTS = frozenset((*_KINDS, "lines"))  # the last has an amount on each line
_NO_AMOUNT = (
    r"\s*(?:\[\d{1,3}(?:\s?[,–-]\s?\d{1,3})*\]"  # citations
    r"|\d\d?/\d\d?/(?:\d\d|\d{4})|\d{4}[-/]\d\d(?:[-/]\d\d)?|\d{3}-\d{4})\s*"  # dates, telephones
)
_SIGNS = {"prefix": rf"{_CURRENCY}|\(", "suffix": r"\)%?|%\)?"}
_ABSENT = (
    r"[-–—−.…·x×*]{0,3}|[-–—]+|-/-|n\.?/?[adrsm]\.?|nan|nil|none|null|tbd|\(?ref(?:\.|erence|erent)?\)?"
    r"|\((?:[-–—.]|na|nan|omitted)\)"  # in place of a standard error
)
_NO_FIGURE = Words("absent")
_ANSWERS = Words("yes", "no")
_SERIAL = Words("serial")
_YEAR = Words("year")


class _Amount(NamedTuple):
    kind: str
    start: int  # of its first figure
    digits: str  # that figure, with each digit but 0 as 1
    point: int | None  # the bracket or separator on which it aligns


def _amount(text: str) -> _Amount | None:
    return _of_shape(shape_of(text)) if len(text) <= 80 else None


@lru_cache(maxsize=8192)
def _of_shape(shape: str) -> _Amount | None:
    if not re.match(_BEFORE + r"[.,]?\d", shape) or re.fullmatch(_NO_AMOUNT, shape):
        return None
    for kind, pattern in _KINDS.items():  # each is slow to compile, so that waits until it is tried
        found = re.fullmatch(pattern, shape)
        if found and _readings(digits := found["digits"]):
            is_identifier = re.match(r"0\d", digits) or (digits.isdigit() and len(digits) >= 12)
            point = found.start("point") if "point" in found.re.groupindex else None
            return None if is_identifier else _Amount(kind, found.start("digits"), digits, point)
    return None


def kind_of(text: str) -> str:
    """Classify an entry's text as a kind of amount, a lone sign, or something else.

    The result is one of `AMOUNTS`; "prefix" or "suffix" for a sign alone; or "empty", "absent" or
    "text".
    """
    if len(text) > 160:
        return "text"
    return _kind_of_shape(shape_of(text)) if text else "empty"


@lru_cache(maxsize=8192)
def _kind_of_shape(shape: str) -> str:
    if "\n" in shape:
        kinds = {kind_of(line.strip()) for line in shape.split("\n")}
        return "lines" if kinds & AMOUNTS and kinds <= AMOUNTS | {"absent", "empty"} else "text"
    if amount := _amount(shape):
        return amount.kind
    signs = (
        kind for kind, pattern in _SIGNS.items() if len(shape) < 5 and re.fullmatch(pattern, shape)
    )
    return next(signs, "absent" if is_absent(shape) else "text")


@lru_cache(maxsize=65536)
def _readings(digits: str) -> frozenset[str]:
    """Return the decimal separators under which a figure is well formed."""
    readings, digits = set(), digits.replace(STRAY, "")
    for point, other in (".,", ",."):
        grouped = rf"(?!0)\d{{1,3}}(?:[{other}{_GROUPING}]\d{{2,3}})*[{other}{_GROUPING}]\d{{3}}"
        if re.fullmatch(rf"(?:\d*|{grouped})(?:[{point}\u066b·][\d{_GROUPING}]+)?", digits):
            readings.add(point)
    return frozenset(readings)


def is_amount(text: str) -> bool:
    return _amount(text) is not None


def is_year(text: str) -> bool:
    return bool(re.fullmatch(r"(?:19|20)\d\d(?:\W{1,3}|[-–/](?:19|20)?\d\d|\s?\(\w\))?", text))


def is_absent(text: str) -> bool:
    """Tell whether a text only says that there is no figure: nothing, a dash, n/a."""
    if len(text) >= 12 or text[-1:].isdigit():
        return False
    return bool(re.fullmatch(_ABSENT, text.strip().casefold())) or _NO_FIGURE.matches(text)


def is_answer(text: str) -> bool:
    """Tell whether a text is a yes or a no."""
    return len(text) < 12 and not text[-1:].isdigit() and _ANSWERS.matches(text)


def separator_of(texts: Iterable[str]) -> str | None:
    """Return the decimal separator that amounts show, or None if all are like `1,234`."""
    votes = [_readings(found.digits) for text in texts if (found := _amount(text))]
    points, commas = votes.count(frozenset(".")), votes.count(frozenset(","))
    return None if not points and not commas else "." if points >= commas else ","


def decimal_point(text: str, separator: str) -> int | None:
    """Return the offset at which the whole part of an amount's first figure ends."""
    amount = _amount(text)
    return amount and amount.start + _whole_part(amount.digits, separator)


def alignment_point(text: str, separator: str) -> int | None:
    """Return the offset at which an amount aligns with others of its kind."""
    amount = _amount(text)
    return amount and (amount.point or amount.start + _whole_part(amount.digits, separator))


@lru_cache(maxsize=8192)
def _whole_part(digits: str, separator: str) -> int:
    readings = _readings(digits)
    point = re.search(f"[{separator if separator in readings else min(readings)}\u066b·]", digits)
    return point.start() if point else len(digits)


def figure_in(text: str, separator: str) -> tuple[str, int, int, int] | None:
    """Return an amount's kind, and where its first figure starts, has its point, and ends."""
    if not (amount := _amount(text)):
        return None
    kind, start, digits, _ = amount
    return kind, start, start + _whole_part(digits, separator), start + len(digits)


def are_amounts(texts: Sequence[str], heading: str, is_first: bool) -> bool:
    """Tell whether a column holds amounts, and not section numbers, versions, years or IDs."""
    given = [line for text in texts for line in text.split("\n") if not _is_neutral(line)]
    others = [text.strip() for text in given if not is_amount(text)]
    if not is_first and _stand_for_figures(others, given):
        return True
    worded = sum(map(is_answer, texts))
    is_one_odd = not is_first and len(others) == 1 and len(given) == 3 and _has_digits(others[0])
    if not given or (len(others) > 0.3 * len(given) and not is_one_odd) or worded > 4 * len(given):
        return False
    if is_first and any(kind_of(text.strip()) in ("interval", "ratio") for text in given):
        return False  # classes, such as 18–24
    if _are_classes([text.strip() for text in given]):
        return False
    if is_first and others and any(text.strip()[-1].isalpha() for text in given if is_amount(text)):
        return False  # times or doses, such as "3 mo" after "Baseline"
    if any(re.fullmatch(r"\d+(?:\.\d+){2,}\.?|0\d+", text) for text in others):
        return False
    bare = [text.strip() for text in given]
    if _names_labels(heading.strip(), bare):
        return False
    is_serial = _SERIAL.matches(heading[:40])
    if (is_first or is_serial) and _are_counters(bare):
        return False
    return not (is_first and (_are_years(bare) or is_serial))


def _has_digits(text: str) -> bool:
    """Tell whether a text may be an amount that could not be read, such as "ca. 12"."""
    return len(text) <= 20 and bool(re.search(r"(?<![^\W\d])\d", text))


def _names_labels(heading: str, texts: Sequence[str]) -> bool:
    """Tell whether a heading such as "Version" or "Year" stands over what it names."""
    if not names_numbers(heading, counts_references=True) or texts.count("0") > 1:
        return False
    if _YEAR.matches(heading[:40]) and any(re.fullmatch(r"\d{1,3}\.\d+", t) for t in texts):
        return False  # statistics of years
    if any(re.fullmatch(r"[-+−][\d.,]+\s?%", text) for text in texts):
        return False  # changes over a year
    return all(re.fullmatch(r"[\d.]+\w?|\D.*", text) for text in texts)


def _are_classes(texts: Sequence[str]) -> bool:
    """Tell whether texts are classes such as 10-19, 20-29 and 30+, of which one is open."""
    if not any(re.fullmatch(r"\d+\+|[>≥]\s?\d+", text) for text in texts[:20]):
        return False
    return sum(bool(re.match(r"\d+\s?[-–]\s?\d+\D*$", text)) for text in texts) * 2 > len(texts)


def _stand_for_figures(words: Sequence[str], texts: Sequence[str]) -> bool:
    """Tell whether these are one or two short words, such as "excl.", among measurements."""
    if not 0 < len(set(words)) <= 2 < len(words) or any(re.search(r"\d|.{11}", w) for w in words):
        return False
    return sum(is_amount(text) and not text.strip().isdigit() for text in texts) >= 3


def _is_neutral(text: str) -> bool:
    """Tell whether a text, such as a dash or "Yes", may stand among a column's amounts."""
    return is_absent(text) or is_answer(text) or text.strip() in ("✓", "$", "%")


def _are_years(texts: Sequence[str]) -> bool:
    """Tell whether all the amounts among these texts are years.

    Words such as "Thereafter" and "Total" may be among them.
    """
    return all(re.fullmatch(r"(?:1[6-9]|2[01])\d\d\W?", t) or not is_amount(t) for t in texts)


def _are_counters(texts: Sequence[str]) -> bool:
    """Tell whether texts count up, as 1, 2, 3 or 1.1, 1.2, 2.1 do."""
    if not all(re.fullmatch(r"[1-9]\d*(?:\.\d+)?", text) for text in texts):
        return False
    parts = [[int(part) for part in text.split(".")] + [0] for text in texts]
    return all(
        b[:2] in ([a[0], a[1] + 1], [a[0] + 1, 0], [a[0] + 1, 1]) for a, b in pairwise(parts)
    )

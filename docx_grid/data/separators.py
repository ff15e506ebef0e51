"""Finds what separates the fields of a text file, from its first lines."""

import re
from collections import Counter
from typing import NamedTuple

from docx_grid.data.aligned import Alignment, alignment_of
from docx_grid.data.records import Record, records_of
from docx_grid.data.sheet import Sheet
from docx_grid.errors import DocumentError

# Of two that fit alike the earlier wins, as text seldom holds it.
_USUAL, _RARE = "\t\x1f;|,", "^~¦: "
_SURE = 0.75  # a score below which a separator may be mere punctuation
_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "none": ""}
_DECIMAL_COMMA = re.compile(r"[-−+]?\d[\d.]*(?:,\d+)?\s?[%€]?")


class _Fit(NamedTuple):
    separator: str
    score: float  # 1 if every line of the table has the same number of fields
    table: list[Record]  # from the first record that it splits to the last
    has_title: bool


def stated_separator(text: str) -> str:
    """Return the character that --separator names, or the empty string for "none"."""
    separator = _NAMES.get(text.lower(), text)
    if len(separator) > 1 or separator in ('"', "\n", "\r"):
        raise DocumentError("--separator takes one character, or tab, space or none.")
    return separator


def lined_up(lines: list[str], is_whole: bool, sheet: Sheet) -> Alignment | None:
    """Return how runs of spaces or tabs line up the columns, unless a separator parts them."""
    found = alignment_of(lines, is_whole)
    if not found:
        return None
    has_tabs = any("\t" in line for line in lines)
    for separator in "" if has_tabs else _USUAL:
        fit = _fit(lines, separator)
        if fit and fit.score >= _SURE and separator in lines[found.first]:
            return None
    if not found.is_sure:
        runs, other = ("tabs", "tab") if has_tabs else ("spaces", "none")
        text = f"it is read as lined up with runs of {runs}. If that is wrong, give --separator"
        sheet.warn("ambiguous-separator", f"{text} {other}.")
    return found


def separator_of(lines: list[str], sheet: Sheet) -> str:
    """Detect a file's separator from its first lines. It is empty for a file of one column."""
    fits = [fit for separator in _USUAL if (fit := _fit(lines, separator)) and fit.score >= 0.5]
    if not fits:
        return _rare_separator(lines, sheet)
    best, *others = sorted(fits, key=lambda fit: -fit.score)
    if best.has_title and _is_spaced(lines):  # what passed for a title is the head
        _warn(sheet, " ", best.separator)
        return " "
    if best.separator == "," and _may_be_one_column(best):
        chosen = "" if best.has_title else ","
        _warn(sheet, chosen, "," if best.has_title else "")
        return chosen
    rival = next((other for other in others if other.score > best.score - 0.1), None)
    if rival and not (rival.separator == "," and _holds_commas_as_text(best)):
        _warn(sheet, best.separator, rival.separator)
    elif best.score < _SURE or (best.has_title and best.score < 1 and best.separator == ","):
        _warn(sheet, best.separator, rival.separator if rival else " ")
    return best.separator


def _fit(lines: list[str], separator: str) -> _Fit | None:
    records = [record for record in records_of(lines, separator) if not record.is_blank]
    split = [n for n, record in enumerate(records) if len(record.fields) > 1]
    if not split or (len(split) == 1 and len(records) > 2):
        return None
    table = records[split[0] : split[-1] + 1]
    # Lines above and below may be a title and notes, unless they look separated themselves.
    around = [*records[: split[0]], *records[split[-1] + 1 :]]
    against = sum(bool(re.search(r"[,;|]\S|\t", record.text)) for record in around)
    counts = Counter(len(record.fields) for record in table if len(record.fields) > 1)
    stray = sum(record.has_stray_quote for record in table)
    # A separator within another file's quotes leaves fields that end with half a pair.
    cut = sum(any(f.endswith('"') and f.count('"') == 1 for f in e.fields) for e in table)
    agreeing = (len(split) + max(counts.values())) / 2 - max(stray, cut) / 2
    return _Fit(separator, agreeing / (len(table) + against), table, split[0] > 0)


def _may_be_one_column(fit: _Fit) -> bool:
    """Tell whether commas may be text, as in 1,5 or in Smith, John under a plain heading."""
    if all(_DECIMAL_COMMA.fullmatch(record.text) for record in fit.table):
        return True
    is_prose = not any(re.search(r',\S|"', record.text) for record in fit.table)
    return fit.has_title and is_prose


def _holds_commas_as_text(fit: _Fit) -> bool:
    """Tell whether each comma is a decimal one, or punctuation in a table with no title."""
    fields = [field.strip() for record in fit.table for field in record.fields if "," in field]
    return all(
        _DECIMAL_COMMA.fullmatch(field) or not (fit.has_title or re.search(r",\S", field))
        for field in fields
    )


def _rare_separator(lines: list[str], sheet: Sheet) -> str:
    """Try the unusual separators. They may well be text, so either choice is reported."""
    for separator in _RARE:
        fit = _fit(lines, separator)
        if fit and len(fit.table) > 1 and not fit.has_title and _is_regular(fit):
            is_likely = separator != " " or _has_figure(fit.table[-1]) or '"' in fit.table[0].text
            _warn(sheet, *((separator, "") if is_likely else ("", separator)))
            return separator if is_likely else ""
    if _is_spaced(lines):
        _warn(sheet, " ", "")
        return " "
    texts = [line for line in lines if line.strip()]
    marks = [set(re.findall(r'[^\w\s".]| (?= )', line.strip())) for line in texts]
    if len(marks) > 1 and (shared := set.intersection(*marks)):
        _warn(sheet, "", min(shared))
    elif _spaced_rows(lines):
        _warn(sheet, "", " ")  # labels of several words, without quotes
    return ""


def _is_spaced(lines: list[str]) -> bool:
    """Tell whether spaces part a head and rows of data, of which a few may end early."""
    widths = [len(record.fields) for record in _spaced_rows(lines)]
    return bool(widths) and widths[0] == max(widths) and widths.count(widths[0]) > len(widths) / 2


def _spaced_rows(lines: list[str]) -> list[Record]:
    """Return the records split at spaces, if all but the first have a figure and none is prose."""
    fit = _fit(lines, " ")
    body = fit.table[1:] if fit and not fit.has_title else []
    is_prose = any(field.endswith((",", ";")) for record in body for field in record.fields)
    return fit.table if fit and body and all(map(_has_figure, body)) and not is_prose else []


def _has_figure(record: Record) -> bool:
    return any(map(_DECIMAL_COMMA.fullmatch, record.fields))


def _is_regular(fit: _Fit) -> bool:
    """Tell whether all lines have as many fields, but for R's head, which lacks the first."""
    head, *body = fit.table
    is_one_short = all(len(record.fields) == len(head.fields) + 1 for record in body)
    return fit.score == 1 or (is_one_short and head.text.startswith('"'))


def _warn(sheet: Sheet, chosen: str, other: str) -> None:
    def name(separator: str) -> str:
        return next(
            (word for word, value in _NAMES.items() if value == separator), f'"{separator}"'
        )

    read = f"separated by {name(chosen)}" if chosen else "one column"
    text = f"it is read as {read}. If that is wrong, give --separator {name(other)}."
    sheet.warn("ambiguous-separator", text)

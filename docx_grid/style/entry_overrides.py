"""Overrides a style for single entries, where their author's formatting or content should win."""

import re
from collections.abc import Iterator
from functools import cached_property

from docx_grid.content.cell import CellFormat
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.attributes import HEADINGS
from docx_grid.style.values import CellStyle
from docx_grid.style.wrapping import is_east_asian, printed_length, wrapping_columns

_SMALL, _SMALLEST = 0.77, 0.7  # shares of a paragraph's size of type
_TERM, _LATER_TERM = 20, 12  # characters, in the first column and in any other
# Such as p-value, a word and its raised mark, or n = 1 204.
_WHOLE_HEADING = r"[!-~]{1,10}|[!-~]{1,16} \*+|\(?[nN]\s?=\s?\d[\d\s,.]*\)?"
_NAME = re.compile(r"(?=.{,24}$)(?:--?[a-z][!-~]*|[a-z\d]+(?:[-_][a-z\d]+)+=?)")


class EntryOverrides:
    """Adjusts each entry's style to keep meaningful fills, emphasis and small type.

    It also marks the amounts, terms and short headings that must stay on one line.
    """

    def __init__(self, structure: LogicalTable) -> None:
        self._structure = structure

    def applied_to(self, style: CellStyle, entry: Entry, role: str, given: set[str]) -> CellStyle:
        """Return an entry's style, with the overrides that its formatting and content need.

        `given` names the fields that the table's own attributes set, which yield to nothing.
        """
        structure, text = self._structure, entry.text
        kept = self._structure.fills.get(entry.region.corner)
        if kept and "background" not in given:
            style = style._replace(background=kept, keeps_color="color" not in given)
        usual = structure.usual_format
        is_emphasised = entry.emphasis.is_bold and not style.weight  # which is emphasis enough
        is_all_bold = role in ("body", "summary") and entry.region.right <= self._bold_labels_end
        if is_all_bold and not style.weight:  # which sets none apart
            style = style._replace(weight="normal")
        is_label = entry is next(iter(structure.shown[entry.region.top]), entry) or not text
        if role == "group" and entry.region.top in self._labels_among_bold and not style.weight:
            is_figure = entry.is_amount and not is_label
            style, is_emphasised = style._replace(weight=None if is_figure else "bold"), True
        is_plain = is_emphasised or not is_label or self._has_ungrouped_rows
        if role == "group" and is_plain and "slant" not in given:
            style = style._replace(slant=None)
        is_slanted = role == "group" and style.slant == "italic" and "slant" not in given
        if is_slanted and self._has_east_asian_groups:  # whose fonts have no italics
            style = style._replace(slant=None, weight=style.weight or "bold")
        if entry.is_padded:  # tab stops hold only in text that is flush left
            style = style._replace(narrows_tabs=True, align="left", runover=None)
        if role in HEADINGS or (role == "spacer" and self._is_among_figures(entry)):
            style = style._replace(drops_rules=True)  # elsewhere one may be a line to sign on
        is_word = bool(re.fullmatch(_WHOLE_HEADING, text)) if role in HEADINGS else is_name(entry)
        is_term = entry.region.left in self._short_columns and role == "body"
        is_whole = entry.is_amount or is_word or is_term
        small_runs = tuple(_small_runs(entry.cell, usual.size)) if usual else ()
        return style._replace(is_whole=is_whole, small_runs=small_runs)

    def _is_among_figures(self, entry: Entry) -> bool:
        structure = self._structure
        return not structure.numeric.isdisjoint(structure.content.under(entry.region.columns))

    @cached_property
    def _has_east_asian_groups(self) -> bool:
        rows = (self._structure.shown[number] for number in self._structure.rows_of("group"))
        return any(is_east_asian(label.text) for row in rows for label in row[:1])

    @cached_property
    def _short_columns(self) -> set[int]:
        """Return where the columns of short terms start, if text beside them can wrap instead."""
        content = self._structure.content
        if not 1 < len(content.spans) < 6 or not wrapping_columns(self._structure):
            return set()
        found = {
            span[0]
            for span, entries in content.entries.items()
            if all(printed_length(entry.text) <= _LATER_TERM for entry in entries)
        }
        labels = content.entries[content.spans[0]]
        return found | {0} if all(len(entry.text) <= _TERM for entry in labels) else found

    @cached_property
    def _bold_labels_end(self) -> int:
        """Return the column line up to which every label is bold, as HTML's row headings are."""
        structure, end = self._structure, 0
        rows = structure.rows_of("body", "group", "total", "summary")[:200]
        entries = [entry for number in rows for entry in structure.shown[number]]
        for left, right in structure.content.spans[:-1] if structure.head_rows else ():
            labels = [entry for entry in entries if left <= entry.region.left < right]
            if len(labels) < 2 or not all(entry.emphasis.is_bold for entry in labels):
                break
            end = right
        return end if structure.stub_end else 0

    @cached_property
    def _labels_among_bold(self) -> set[int]:
        """Return the rows of group labels that lack their siblings' bold, but are not subgroups."""
        rows, labels = self._structure.shown, self._structure.rows_of("group")
        bold = {n for n in labels if rows[n] and rows[n][0].emphasis.is_bold}
        plain = {n for n in set(labels) - bold if not any(e.emphasis.is_italic for e in rows[n])}
        has_levels = any(number + 1 in plain for number in bold)
        is_account = bool(self._structure.rows_of("total"))  # whose labels have ranks
        return plain if len(bold) >= len(plain) and not (has_levels or is_account) else set()

    @cached_property
    def _has_ungrouped_rows(self) -> bool:
        """Tell whether rows of figures rank with the groups' labels, which indents then mark."""
        structure = self._structure
        body = structure.rows_of("body")
        firsts = (entry for n in body for entry in structure.shown[n][:1])
        is_beside_levels = bool(structure.levels) and any(not e.region.left for e in firsts)
        is_outdented = any(structure.rows[n].follows_a_group for n in body)
        indented = sum(map(self._has_indented_rows, labels := structure.rows_of("group")))
        return is_beside_levels or (is_outdented and indented * 2 > len(labels))

    def _has_indented_rows(self, number: int) -> bool:
        firsts = [row[0] for row in self._structure.shown[number : number + 3] if row]
        is_nested = len(firsts) > 1 and firsts[1].indent > firsts[0].indent
        return is_nested or number + 1 in self._structure.members


def _small_runs(cell: CellFormat, usual_size: float) -> Iterator[tuple[int, int, float]]:
    """Yield the runs that are much smaller than the rest of their entry and of the table."""
    sizes = {
        (place, number): run.format.size
        for place, paragraph in enumerate(cell.paragraphs)
        for number, run in enumerate(paragraph.runs)
        if run.has_text and not run.is_mark
    }
    largest = min(max(sizes.values(), default=0.0), usual_size)
    for (place, number), size in sizes.items():
        if size < largest * _SMALL:
            yield place, number, max(size / largest, _SMALLEST)


def is_name(entry: Entry) -> bool:
    """Tell whether an entry is a label such as `--dry-run`, which must not break at a hyphen."""
    return not entry.region[1] and bool(_NAME.fullmatch(entry.text))

"""Finds the formatting that sets nothing apart, because all like entries share it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property

from docx_grid.content.cell import CellFormat, CellRun
from docx_grid.content.fonts import has_meaning, is_monospaced
from docx_grid.grid.region import Span
from docx_grid.structure.entries import Entry
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.attributes import HEADINGS
from docx_grid.style.values import CellStyle

_NEARLY_BLACK = 0x44  # in each of red, green and blue, as text pasted from the web is


class Decoration:
    """Makes a style replace the shared fonts, colours, bold and underlining of one table.

    `cleared` has the format of each cell without its author's fonts. `has_word_style` is true
    where a Word table style gives those.
    """

    def __init__(
        self, structure: LogicalTable, cleared: Sequence[CellFormat], has_word_style: bool
    ) -> None:
        self._structure, self._cleared, self._has_word_style = structure, cleared, has_word_style
        self._has_pasted_figures = cache(self._holds_pasted_figures)
        self._shared_color = cache(self._shared_color_of)
        self._body_formats = cache(lambda column: {entry.cell for entry in self._body(column)})

    def replaced_in(self, style: CellStyle, entry: Entry, cleared: CellFormat) -> CellStyle:
        """Return an entry's style, with what it takes to remove the entry's decoration."""
        role, runs = self._structure.rows[entry.region.top].role, list(_runs([entry.cell]))
        font = style.font or self._font
        is_pasted = entry.is_amount and self._has_pasted_figures(entry.region.columns)
        if is_pasted and self._document_font:
            style = style._replace(font=font or self._document_font, replaces_code_font=True)
        elif _has_code(cleared) and not _has_code(
            entry.cell
        ):  # its paragraph style's font is Courier
            style = style._replace(font=font or self._shown_font(runs), replaces_code_font=True)
        else:
            style = style._replace(font=font or self._font_for_stray(cleared))
        if role in (*HEADINGS, "group") and runs and all(run.format.underline for run in runs):
            style = style._replace(drops_underline=True)
        if role in ("body", "error", "summary") and not style.weight and self._is_idly_bold(entry):
            style = style._replace(weight="normal")
        colors = {run.format.color for run in runs if _is_nearly_black(run.format.color)}
        columns = self._structure.content.under(entry.region.columns)
        colors.update(filter(None, map(self._shared_color, columns)))
        return style._replace(idle_colors=frozenset(colors - {"#000000"}))

    @cached_property
    def _font(self) -> str | None:
        """Return the font for the table's text, or None to leave it to the document.

        It is the font of the running text.

        Without any, it is the table's own, unless the document's better matches the lines around.
        """
        paragraphs = (paragraph for cell in set(self._cleared) for paragraph in cell.paragraphs)
        keeps_font = self._has_word_style or any(
            paragraph.is_right_to_left for paragraph in paragraphs
        )
        if (running := self._structure.running_font) and not keeps_font:
            return None if running == self._document_font else running
        usual, around = self._structure.usual_format, self._structure.fonts_around
        if not usual or usual.font in around:
            return usual.font if usual else None
        is_kept = not (self._has_word_style or has_meaning(usual.font))
        return usual.font if is_kept and self._document_font not in {*around, usual.font} else None

    @cached_property
    def _document_font(self) -> str | None:
        fonts = Counter[str]()
        for cell, count in Counter(self._cleared).items():
            fonts.update({run.format.font: count for run in _runs([cell])})
        return next((font for font, _ in fonts.most_common() if not has_meaning(font)), None)

    def _font_for_stray(self, cleared: CellFormat) -> str | None:
        """Return the font of the rest, for a cell whose paragraph style would give it another."""
        paragraphs = (
            paragraph
            for paragraph in cleared.paragraphs
            if paragraph.setting.style or paragraph.mark.format.font != self._document_font
        )
        fonts = {
            run.format.font for paragraph in paragraphs for run in paragraph.runs if run.has_text
        }
        is_stray = fonts - {self._document_font} and not self._has_word_style
        is_leftwards = any(paragraph.is_right_to_left for paragraph in cleared.paragraphs)
        return self._document_font if is_stray and not is_leftwards else None

    def _holds_pasted_figures(self, column: Span) -> bool:
        """Tell whether only some figures of a column are monospaced, as a program printed them."""
        if column not in self._structure.numeric:
            return False
        fonts = {
            run.format.font for run in _runs(e.cell for e in self._body(column) if e.is_amount)
        }
        meant = set(filter(has_meaning, fonts))
        return bool(meant) and meant != fonts and all(map(is_monospaced, meant))

    def _shown_font(self, runs: Sequence[CellRun]) -> str | None:
        return self._document_font or next((run.format.font for run in runs), None)

    def _is_idly_bold(self, entry: Entry) -> bool:
        columns = self._structure.content.under(entry.region.columns)
        return bool(columns) and self._idly_bold_columns.issuperset(columns)

    @cached_property
    def _idly_bold_columns(self) -> set[Span]:
        """Return the columns whose bold sets nothing apart.

        Those are the columns of figures, if all are bold; or every column, if all the text is.
        """
        spans, numeric = self._structure.content.spans, self._structure.numeric
        bold = {
            span
            for span in spans
            if all(
                e.emphasis.is_bold for e in self._body(span) if e.kind not in ("object", "absent")
            )
        }
        if not self._has_several_rows:
            return set()
        return bold if len(bold) == len(spans) else set(numeric if numeric <= bold else ())

    def _shared_color_of(self, column: Span) -> str | None:
        """Return the one colour of a column of labels, or the one that all figures have."""
        numeric, spans = self._structure.numeric, self._structure.content.spans
        is_labels = column == spans[0] or column < min(numeric, default=spans[0])
        like = [column] if is_labels else numeric if column in numeric else spans[1:]
        cells = (cell for span in like for cell in self._body_formats(span))
        colors = {run.format.color for run in _runs(cells) if not run.is_link}
        return colors.pop() if len(colors) == 1 and self._has_several_rows else None

    @cached_property
    def _has_several_rows(self) -> bool:
        return len(self._structure.rows_of("body")) > 1

    def _body(self, column: Span) -> list[Entry]:
        entries, rows = self._structure.content.entries.get(column, []), self._structure.rows
        return [entry for entry in entries if rows[entry.region.top].role == "body"]


def _runs(cells: Iterable[CellFormat]) -> Iterator[CellRun]:
    """Yield the runs that show text, once for each distinct format."""
    paragraphs = (paragraph for cell in dict.fromkeys(cells) for paragraph in cell.paragraphs)
    return (run for paragraph in paragraphs for run in paragraph.runs if run.has_text)


def _has_code(cell: CellFormat) -> bool:
    return any(has_meaning(run.format.font) for run in _runs([cell]))


def _is_nearly_black(color: str) -> bool:
    return max(bytes.fromhex(color[1:])) <= _NEARLY_BLACK

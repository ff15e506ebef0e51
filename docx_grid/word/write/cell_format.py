"""Works out the direct formatting that gives a cell its planned format.

Only what the table style and the paragraph styles do not already give is written.
"""

from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from docx_grid.content.cell import Borders, CellFormat, CellParagraph
from docx_grid.content.metrics import RunFormat
from docx_grid.grid.paint import SIDES
from docx_grid.style.restyle import restyled
from docx_grid.style.values import CellStyle
from docx_grid.word.direct import Direct, DirectCell, DirectParagraph
from docx_grid.word.document import Document
from docx_grid.word.read.cell_formats import cell_format, paragraph_formats
from docx_grid.word.read.table import cell_properties
from docx_grid.word.styles.borders import NIL, put_fill, put_margins, put_side
from docx_grid.word.styles.cascade import Cascade, Context
from docx_grid.word.styles.conditional import Appearance
from docx_grid.word.styles.properties import run_properties
from docx_grid.word.write.text_format import written_paragraph
from docx_grid.word.xml import Dialect, Element, child, discard, ensure, insert_copy, put


class CellJob(NamedTuple):
    """All the inputs that decide what is written to one w:tc; equal jobs are worked out once."""

    base: DirectCell
    authored: DirectCell
    appearance: Appearance  # under the table's new style
    wanted: CellFormat
    style: CellStyle
    keeps_with_next: bool | None  # None leaves that as it is
    # LibreOffice gives only the first of several head rows the style's first-row format. Such a
    # cell is written so that it is also right in this context, which lacks that format.
    fallback: Context | None
    sides: Borders | None = None  # for a part of a merged box: its own share of the borders
    is_covered: bool = False  # by the first cell of a merged box
    is_below: bool = False  # that first cell


class _Box(NamedTuple):
    margins: tuple[float, ...]
    fill: str
    valign: str
    borders: Borders

    @classmethod
    def of(cls, format: Appearance | CellFormat, borders: Borders) -> "_Box":
        valign = format.valign if format.valign in ("center", "bottom") else "top"
        return cls(format.margins, format.fill, valign, borders)


class _BoxJob(NamedTuple):
    """The part of a job that decides the w:tcPr, which cells with other indents share."""

    authored: Direct
    present: _Box
    wanted: _Box
    has_sheet: bool
    wraps: bool
    is_merged: bool
    has_fallback: bool


def written_cell(job: CellJob, document: Document) -> DirectCell:
    """Return the direct formatting that gives a cell the format that its job wants."""
    if (found := document.written_cells.get(job)) is None:
        found = document.written_cells[job] = _written_cell(job, document)
    return found


def _written_cell(job: CellJob, document: Document) -> DirectCell:
    cell, wanted = job.base, job.wanted
    if job.is_covered:
        wanted = _covered(job, cell_format(cell, job.appearance, document.cascade))
    for context in filter(None, (job.fallback, job.appearance.context)):
        cell = _with_paragraphs(cell, context, wanted.paragraphs, job.style, document)
    if job.keeps_with_next is not None:
        change = _kept_with_next if job.keeps_with_next else _released
        kept = (p._replace(properties=change(p.properties)) for p in cell.paragraphs)
        cell = cell._replace(paragraphs=tuple(kept))
    present = _Box.of(job.appearance, job.appearance.borders)
    if job.style.has_sheet and "border top" in document.cascade.styles.default_paragraph:
        # Pages and Google Docs give every paragraph a border of no weight. LibreOffice then takes
        # that border's space for the margins of any cell that does not state its own.
        present = present._replace(margins=(-1.0,) * 4)
    box = _BoxJob(
        job.authored.properties,
        present,
        _Box.of(wanted, job.sides or job.wanted.borders),
        job.style.has_sheet,
        job.style.wrap is not False,
        job.sides is not None,
        job.fallback is not None,
    )
    return cell._replace(properties=_written_box(cell.properties, box, document.dialect))


def keep_next(properties: Element) -> None:
    """Make a w:pPr keep its paragraph on the same page as the next."""
    put(properties, "keepNext")


@lru_cache(maxsize=1024)
def _kept_with_next(properties: Direct) -> Direct:
    return properties.edited(keep_next)


@lru_cache(maxsize=1024)
def _released(properties: Direct) -> Direct:
    return properties.edited(lambda element: discard(element, "keepNext"))


def _covered(job: CellJob, present: CellFormat) -> CellFormat:
    """Return the format for a cell that a merged box covers.

    A row takes the largest top margin of its cells, even of one merged from above.
    """
    top = 0.0 if job.is_below and job.style.bearoff_top is not None else job.style.bearoff_top
    style = job.style._replace(bearoff_top=top, leader=None, underrule=None)
    return replace(restyled(present, style), fill=job.wanted.fill, valign=job.wanted.valign)


def _with_paragraphs(
    cell: DirectCell,
    context: Context,
    wanted: tuple[CellParagraph, ...],
    style: CellStyle,
    document: Document,
) -> DirectCell:
    cascade, paragraphs = document.cascade, []
    present = paragraph_formats(cell, context, cascade)
    for own, old, new in zip(cell.paragraphs, present, wanted, strict=False):
        inherited = cascade.paragraph(context, own.properties).properties
        old = _without_doubtful(old, own, context, cascade)
        paragraphs.append(written_paragraph(own, old, new, inherited, style, document.dialect))
    return cell._replace(paragraphs=tuple(paragraphs))


def _without_doubtful(
    present: CellParagraph, own: DirectParagraph, context: Context, cascade: Cascade
) -> CellParagraph:
    """Return a paragraph's format without what Word may not take from the table style.

    That part is then written directly.

    Before Word 2013 a table style's 10 pt counts as unstated. And bold or italic from two kinds
    of style may cancel out (ECMA-376, 17.7.3).
    """
    ignores_size = cascade.settings.normal_yields and context.run.get("sz") == 10
    if not (ignores_size or context.run.get("b") or context.run.get("i")):
        return present
    outside = cascade.outside_tables(own.properties).run

    def sure(format: RunFormat, element: Element | None) -> RunFormat:
        styled, stated = cascade.run_properties(outside, element), run_properties(element)
        changes: dict[str, object] = {
            field: False
            for name, field in (("b", "bold"), ("i", "italic"))
            if context.run.get(name) and styled.get(name) and name not in stated
        }
        if ignores_size and styled.get("sz", 10) != format.size == 10:
            changes["size"] = styled["sz"]
        return format.changed(**changes)

    mark = sure(present.setting.mark, child(own.properties.element, "rPr"))
    pairs = zip(present.runs, own.runs, strict=True)
    runs = (
        run._replace(format=sure(run.format, own_run.properties.element)) for run, own_run in pairs
    )
    return present._replace(setting=present.setting._replace(mark=mark), runs=tuple(runs))


@lru_cache(maxsize=1024)
def _written_box(base: Direct, job: _BoxJob, dialect: Dialect) -> Direct:
    return base.edited(partial(_write_box, job, dialect))


def _write_box(job: _BoxJob, dialect: Dialect, properties: Element) -> None:
    present, wanted = job.present, job.wanted
    pairs = zip(SIDES, present.margins, wanted.margins, strict=True)
    if margins := {side: new for side, old, new in pairs if abs(new - old) > 0.03}:
        put_margins(ensure(properties, "tcMar"), margins, dialect)
    if wanted.fill != present.fill or (job.has_fallback and wanted.fill):
        own = child(job.authored.element, "shd")
        if own is not None and cell_properties(job.authored).fill == wanted.fill:
            insert_copy(properties, own)  # the author's, with its theme colour and its pattern
        else:
            put_fill(properties, wanted.fill)
    if wanted.valign != present.valign or job.has_fallback:
        put(properties, "vAlign", val=wanted.valign)
    if not job.wraps:
        put(properties, "noWrap")
    if job.has_sheet:
        _write_borders(properties, job, dialect)


def _write_borders(properties: Element, job: _BoxJob, dialect: Dialect) -> None:
    for name, old, new in zip(SIDES, job.present.borders, job.wanted.borders, strict=True):
        is_right = old == new or (new == NIL and old is None)
        is_unsure = job.is_merged or (job.has_fallback and name == "bottom")
        if (new or not job.is_merged) and (not is_right or is_unsure):
            put_side(properties, name, new, dialect)

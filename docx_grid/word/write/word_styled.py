"""Writes a cell's direct formatting so that a Word table style shows as planned."""

from collections.abc import Callable
from functools import partial

from docx_grid.content.cell import CellParagraph
from docx_grid.content.metrics import RunFormat
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.colors import automatic_color
from docx_grid.word.direct import DirectCell, DirectParagraph
from docx_grid.word.document import Document
from docx_grid.word.styles.borders import hex_of, put_fill
from docx_grid.word.styles.cascade import Context
from docx_grid.word.styles.properties import Properties
from docx_grid.word.write.cell_format import CellJob, written_cell
from docx_grid.word.write.text_format import put_spacing
from docx_grid.word.xml import VAL, Element, W, child, discard, prune

_BLACK = "#000000"


class WordStyledCells:
    """Clears what would hide the style, and states what LibreOffice would not take from it."""

    def __init__(self, document: Document, style_id: str | None, structure: LogicalTable) -> None:
        chain = document.cascade.styles.chain("table", style_id)
        spacings = [child(style, "pPr", "spacing") is not None for style in chain]
        # LibreOffice takes no paragraph spacing from the style that a table style is based on.
        self._states_spacing = any(spacings) and not spacings[-1]
        # Under a longer head it shifts the bands, which would shade a foot that has no fill.
        self._foot_start = structure.foot_start if structure.head_rows > 1 else len(structure.rows)
        self._document = document

    def written(self, job: CellJob, row: int) -> DirectCell:
        """Return the direct formatting for a cell in this row."""
        cell = written_cell(job if job.is_covered else self._prepared(job, row), self._document)
        if job.appearance.context.run.get("color", _BLACK) == _BLACK:
            return cell
        # LibreOffice lets a table style's colour through an automatic one.
        edit = partial(_state_color, automatic_color(job.wanted.fill))
        return cell._replace(
            paragraphs=tuple(_edited(paragraph, edit) for paragraph in cell.paragraphs)
        )

    def _prepared(self, job: CellJob, row: int) -> CellJob:
        pairs = zip(job.base.paragraphs, job.wanted.paragraphs, strict=False)
        paragraphs = tuple(self._paragraph(*pair, job.appearance.context) for pair in pairs)
        properties = job.base.properties
        if row >= self._foot_start and not job.wanted.fill:
            properties = properties.edited(partial(put_fill, color=""))
        return job._replace(base=DirectCell(properties, paragraphs, job.base.is_to_fill_in))

    def _paragraph(
        self, own: DirectParagraph, wanted: CellParagraph, context: Context
    ) -> DirectParagraph:
        setting, dialect = wanted.setting, self._document.dialect

        def edit(properties: Element) -> None:
            _clear_run(context.run, setting.mark, child(properties, "rPr"))
            prune(properties, "rPr")
            if "jc" in context.paragraph:
                discard(properties, "jc")
            if self._states_spacing:
                line = setting.line, setting.line_rule
                put_spacing(properties, dialect, setting.before, setting.after, line)

        edits = (partial(_clear_run, context.run, run.format) for run in wanted.runs)
        pairs = zip(own.runs, edits, strict=True)
        runs = (run._replace(properties=run.properties.edited(edit_run)) for run, edit_run in pairs)
        return DirectParagraph(own.properties.edited(edit), tuple(runs))


def _clear_run(styled: Properties, wanted: RunFormat, properties: Element | None) -> None:
    """Remove a run's colour, bold and italic where the table style gives the same.

    The text then follows any later change to the style.
    """
    if child(properties, "rPrChange") is not None:
        return  # a tracked change of format awaits its reviewer
    if wanted.color == styled.get("color", _BLACK):
        discard(properties, "color")
    for name, is_on in (("b", wanted.bold), ("i", wanted.italic)):
        if is_on and styled.get(name):
            discard(properties, name, name + "Cs")


def _edited(paragraph: DirectParagraph, edit: Callable[[Element | None], None]) -> DirectParagraph:
    """Return a paragraph with `edit` applied to the w:rPr of each run and of its mark."""
    runs = tuple(run._replace(properties=run.properties.edited(edit)) for run in paragraph.runs)
    return DirectParagraph(paragraph.properties.edited(lambda p: edit(child(p, "rPr"))), runs)


def _state_color(color: str, properties: Element | None) -> None:
    own = child(properties, "color")
    is_automatic = own is not None and own.get(VAL) == "auto" and not own.get(W + "themeColor")
    if own is not None and is_automatic and child(properties, "rPrChange") is None:
        own.set(VAL, hex_of(color))

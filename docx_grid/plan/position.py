"""Places a table across the page, and its caption and notes with it."""

from docx_grid.content.cell import CellParagraph
from docx_grid.content.metrics import RunFormat
from docx_grid.content.paragraph import ParagraphFormat
from docx_grid.content.table import FormattedTable, Position
from docx_grid.plan.current_widths import PlacedTable
from docx_grid.plan.source import SourceTable, TextAround
from docx_grid.structure.phrases import is_caption
from docx_grid.style.restyle import raised_mark
from docx_grid.style.values import TableStyle, rounded_length

_INDENTED = 12.0  # points; a smaller indent only lines a table's text or edge up with the margin
_PUSHED_IN = 72.0  # points of indent, from which a table or caption was centred by eye
_FROM_THE_RULE = 3.0
_AFTER_NOTES = 6.0
_SINGLE = 1.25  # the most that a single line is higher than its type


def position_of(source: SourceTable, table: FormattedTable, style: TableStyle) -> Position:
    """Return the alignment, indent and direction that a style gives a table."""
    position, align = table.position, style.position
    if style.direction:
        position = position._replace(is_mirrored=style.direction == "rtl")
    if align == "keep" or position.floats:
        return position
    own, around = source.authored.position, source.text_around
    indent = own.indent if own.align == "left" and own.indent >= _INDENTED else 0.0
    if align == "auto":
        align = "center" if _was_centred(source) else "left" if indent else _align_of(around)
    if not indent and around.caption and (setting := around.caption[0].setting).align != "center":
        indent = max(setting.left + min(setting.first, 0), 0.0)
    # Before Word 2013 an indent places the first cell's text, and not the table's edge.
    indent += table.cells[0].margins.left * position.hangs
    return position._replace(align=align, indent=indent if align == "left" else 0.0)


def _was_centred(source: SourceTable) -> bool:
    """Tell whether a table and its caption were both centred, be one of them only by an indent."""
    own, caption = source.authored.position, source.text_around.caption
    if not caption:
        return own.align == "center" and is_caption(source.grid.boxes[0].text)
    setting = caption[0].setting
    if own.align == "center":
        return setting.left + setting.first >= _PUSHED_IN
    return own.align == "left" and own.indent >= _PUSHED_IN and setting.align == "center"


def _align_of(around: TextAround) -> str:
    """Return the alignment of a table's caption, notes or introduction, or else "center"."""
    paragraphs = (*around.caption, *around.notes, *around.introduction)
    return paragraphs[0].setting.align.replace("justify", "left") if paragraphs else "center"


def placed_text(
    around: TextAround, placed: PlacedTable, width: float, size: float, spacing: tuple[float, str]
) -> TextAround:
    """Return the caption and notes lined up with a table of this width and line spacing.

    The notes are no larger than `size`.
    """
    left = rounded_length(placed.left(width))
    right = rounded_length(max(placed.container - left - width, 0.0))
    is_centred = abs(left - right) < 6
    # Notes as narrow as a narrow table would run to many lines.
    inset = rounded_length(max(placed.container - left - max(width, placed.container / 3), 0.0))

    def in_line(setting: ParagraphFormat, right: float) -> ParagraphFormat:
        if setting.align == "center" and is_centred:
            return setting
        hang, align = min(setting.first, 0.0), setting.align.replace("center", "left")
        is_flush_left = align != "right" or not is_centred
        moved = setting._replace(align=align, left=max(left, 0.0) - hang, first=hang)
        return moved._replace(right=right or setting.right) if is_flush_left else setting

    caption = tuple(
        paragraph._replace(setting=in_line(paragraph.setting, 0.0)) for paragraph in around.caption
    )
    if caption:
        caption = _clear_of_the_rule(caption, around.is_caption_below)
    notes = []
    for number, note in enumerate(around.notes, 1):
        after = max(note.setting.after, _AFTER_NOTES) if number == len(around.notes) else 0.0
        before = _FROM_THE_RULE if number == 1 else 1.0
        setting = in_line(note.setting, inset)._replace(before=before, after=after)
        setting = _no_looser(setting, spacing, size)
        notes.append(_no_larger(note._replace(setting=setting), size))
    return around._replace(caption=caption, notes=tuple(notes))


def _no_looser(
    setting: ParagraphFormat, spacing: tuple[float, str], size: float
) -> ParagraphFormat:
    """Return a note's format with line spacing no wider than its table's.

    The running text may be double spaced.
    """

    def multiple(line: float, rule: str) -> float:
        return line if rule == "auto" else line / (size * _SINGLE)

    if multiple(setting.line, setting.line_rule) > multiple(*spacing):
        setting = setting._replace(line=spacing[0], line_rule=spacing[1])
    return setting._replace(pitch=0.0) if setting.line_rule == "auto" else setting


def _clear_of_the_rule(
    caption: tuple[CellParagraph, ...], is_below: bool
) -> tuple[CellParagraph, ...]:
    """Return the caption with enough space between it and the table's rule.

    A caption below the table has one paragraph.
    """
    setting, side = caption[-1].setting, "before" if is_below else "after"
    space = {side: max(getattr(setting, side), _FROM_THE_RULE)}
    return (*caption[:-1], caption[-1]._replace(setting=setting._replace(**space)))


def _smaller(format: RunFormat, size: float) -> RunFormat:
    """Return a run's format at no more than `size`.

    Text that is raised by a distance is a mark, and shrinks as a superscript would.
    """
    most = raised_mark(format.lift, size)["size"] if format.lift else size
    return format.changed(size=min(format.size, most))


def _no_larger(note: CellParagraph, size: float) -> CellParagraph:
    runs = [run._replace(format=_smaller(run.format, size)) for run in (note.mark, *note.runs)]
    setting = note.setting._replace(mark=runs[0].format)
    return note._replace(setting=setting, mark=runs[0], runs=tuple(runs[1:]))

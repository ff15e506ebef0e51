"""Sets a table's caption and notes in the size, weight, slant and line spacing of its sheet."""

from collections.abc import Sequence
from typing import Any

from docx_grid.content.cell import CellParagraph, CellRun
from docx_grid.plan.source import TextAround
from docx_grid.style.attributes import LEGEND, values
from docx_grid.style.restyle import raised_mark
from docx_grid.style.sheet import Style
from docx_grid.style.values import Declarations, cell_style
from docx_grid.units import AtMost


def in_sheets_type(around: TextAround, style: Style, em: float) -> TextAround:
    """Return the caption and notes as the sheets set them. `em` is the size of the running text."""
    if not around.lengths:
        return around
    title, notes = _declared(style, "caption"), _declared(style, "notes")
    # The label is set as the title is, wherever it has no attribute of its own.
    label = title | _declared(style, "caption-label")
    if (size := notes.get("size")) and (isinstance(size, AtMost) or size.unit in ("%", "em")):
        del notes["size"]  # a limit, which placing them under the table has applied
    count = len(around.caption)
    caption = zip(around.caption, around.lengths, around.label_runs, strict=False)
    below = zip(around.notes, around.lengths[count:], strict=True)
    return around._replace(
        caption=tuple(_paragraph(*parts, label, title, em) for parts in caption),
        notes=tuple(_paragraph(*parts, 0, notes, notes, em) for parts in below),
    )


def _declared(style: Style, section: str) -> dict[str, Any]:
    stated = (item for sheet in reversed(style) for item in sheet.regions.get(section, {}).items())
    return values({name: text for name, text in stated if name in LEGEND}, LEGEND)


def _paragraph(
    paragraph: CellParagraph,
    lengths: Sequence[int],
    label_runs: int,
    label: Declarations,
    title: Declarations,
    em: float,
) -> CellParagraph:
    """Set a paragraph whose first runs are a label. A list's number is one too."""
    runs = _in_type(paragraph.runs[:label_runs], lengths[:label_runs], label, em)
    runs += _in_type(paragraph.runs[label_runs:], lengths[label_runs:], title, em)
    last = title if any(lengths[label_runs:]) else label
    of_mark = label if paragraph.marker else {k: v for k, v in last.items() if k == "size"}
    (mark,) = _in_type([paragraph.mark], [1], of_mark, em)
    setting = paragraph.setting
    if mark != paragraph.mark:
        setting = setting._replace(mark=mark.format)
    if spacing := cell_style(last, em).line_spacing:
        setting = setting._replace(line=spacing[0], line_rule=spacing[1], pitch=0.0)
    return paragraph._replace(setting=setting, runs=tuple(runs), mark=mark)


def _in_type(
    runs: Sequence[CellRun], lengths: Sequence[int], wanted: Declarations, em: float
) -> list[CellRun]:
    """Return the runs in the size, weight and slant that are wanted, keeping their emphasis.

    The name of a species turns upright where its title turns italic.
    """

    def is_mostly(field: str) -> bool:
        pairs = zip(runs, lengths, strict=True)
        return 2 * sum(length for run, length in pairs if getattr(run.format, field)) > sum(lengths)

    was_bold, was_italic, found = is_mostly("bold"), is_mostly("italic"), []
    for run in runs:
        changes: dict[str, Any] = {}
        if "weight" in wanted and was_bold != (wanted["weight"] == "bold"):
            changes["bold"] = not was_bold
        if "slant" in wanted and was_italic != (wanted["slant"] == "italic") and not run.is_mark:
            changes["italic"] = not run.format.italic
        if "size" in wanted:
            size = round(wanted["size"].points(em, em) * 2) / 2  # Word counts half points
            size = min(size, run.format.size) if isinstance(wanted["size"], AtMost) else size
            changes["size"] = raised_mark(lift, size)["size"] if (lift := run.format.lift) else size
        changes = {field: value for field, value in changes.items() if field not in run.locked}
        found.append(run._replace(format=run.format.changed(**changes)))
    return found

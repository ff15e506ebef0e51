"""Describes what the page draws around a table: its caption and notes, its page, its parts."""

from typing import Any

from docx_grid.content.cell import CellParagraph
from docx_grid.editor.preview import Preview
from docx_grid.plan.result import TablePlan
from docx_grid.render.canvas import font_families
from docx_grid.render.svg import band_as_svg, lines_of

Json = dict[str, Any]


def surroundings_of(preview: Preview) -> Json:
    """Describe a table's page, caption and notes, and say how many parts it has."""
    placement = preview.placement
    arrangement, first = placement.arrangement, placement.plans[0]
    return {
        "room": round(first.container.width, 2),
        "isTurned": bool(arrangement and arrangement.is_turned),
        "parts": len(placement.plans),
        **_legend(placement.whole),
    }


def parts_of(preview: Preview) -> list[Json]:
    """Draw each part of a table that is cut, as it will be saved."""
    placement = preview.placement
    cut = placement.arrangement and placement.arrangement.cut
    continued = cut.continued if cut else preview.cascade.table.continued
    found = []
    for number, plan in enumerate(placement.plans):
        scene = plan.scene()
        rows, columns = lines_of(scene)
        found.append(
            {
                "svg": band_as_svg(scene, (0, len(rows) - 1)),
                "rows": rows,
                "columns": columns,
                "above": continued if number else "",
            }
        )
    return found


def _legend(plan: TablePlan) -> Json:
    source = plan.source
    around = plan.typesetting.text_around if plan.typesetting else source.text_around
    texts, formats = source.legend_runs, (*around.caption, *around.notes)
    if not formats:  # a tree's caption gets its type when it is built
        return {"above": [{"runs": [{"text": source.caption}]}] * bool(source.caption), "below": []}
    lines = [_paragraph(*pair) for pair in zip(formats, texts, strict=True)]
    count = 0 if around.is_caption_below else len(around.caption)
    return {"above": lines[:count], "below": lines[count:]}


def _paragraph(paragraph: CellParagraph, texts: tuple[str, ...]) -> Json:
    runs = [
        {
            "text": text,
            "font": f"{'italic ' * font.italic}{'bold ' * font.bold}1em {font_families(font.font)}",
            "size": font.drawn_size,
            "script": font.script,
        }
        for run, text in zip(paragraph.runs, texts, strict=True)
        if text and not run.is_hidden
        for font in [run.format]
    ]
    return {"runs": runs, "align": paragraph.setting.align}

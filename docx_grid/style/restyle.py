"""Applies a cell's resolved style to the formatting that the document gives the cell.

What the whole cell has, such as bold throughout, is decoration, which the style replaces. What only
some words have is emphasis, which stays.
"""

from dataclasses import replace

from docx_grid.content.cell import AlignmentSet, CellFormat, CellParagraph, CellRun, Sides
from docx_grid.content.fonts import has_meaning
from docx_grid.content.paragraph import ParagraphFormat, Tab
from docx_grid.style.colors import is_light
from docx_grid.style.values import SETS, CellStyle, rounded_length
from docx_grid.units import LONGEST

_BLACK = "#000000"
# Word holds 64 stops: a few for the tabs that start a line, and the rest for those within it.
_NARROW_TABS = (*(Tab(n / 4) for n in range(1, 13)), *(Tab(n * 4.0) for n in range(1, 52)))
_LEADERS = {"dots": ".", "dashes": "-", "line": "_"}


def restyled(cell: CellFormat, style: CellStyle) -> CellFormat:
    """Return a cell's format under a style. The same arguments give the same object."""
    if (found := cell.derived.get(style)) is None:
        found = cell.derived[style] = _restyled(cell, style)
    return found


def _restyled(cell: CellFormat, style: CellStyle) -> CellFormat:
    margins = zip(style.bearoffs, cell.margins, strict=True)
    is_in_set = style.align in SETS
    return replace(
        cell,
        paragraphs=_paragraphs(cell, style),
        margins=Sides(*(own if given is None else given for given, own in margins)),
        borders=style.borders or cell.borders,
        fill={None: cell.fill, "none": ""}.get(style.background, style.background or ""),
        valign=style.valign or cell.valign,
        align=style.align or cell.align,
        alignment_set=_alignment_set(style) if is_in_set else None,
        set_valign=style.set_valign or cell.set_valign,
        wraps=not style.is_whole if style.wrap is None else style.wrap,
        has_leader=style.leader in _LEADERS and not is_in_set,
        is_heading=style.is_head,
    )


def _alignment_set(style: CellStyle) -> AlignmentSet:
    placement = "point" if style.align == "point" else style.set_align or "center"
    if style.character and style.align != "decimal":
        return AlignmentSet(style.character, False, placement)
    return AlignmentSet(style.decimal or ".", True, placement, style.kind)


def _paragraphs(cell: CellFormat, style: CellStyle) -> tuple[CellParagraph, ...]:
    runs = (run for shown in cell.paragraphs for run in shown.runs if run.has_text)
    visible = [run.format for run in runs if not run.is_mark]  # a raised mark is no word
    names = ("italic", "color") if style.is_head else ("bold", "italic", "color")
    emphasis = {name for name in names if len({getattr(format, name) for format in visible}) > 1}
    found: list[CellParagraph] = []
    first = cell.paragraphs[0].setting
    for number, paragraph in enumerate(cell.paragraphs):
        mark = _run(paragraph.mark, style, emphasis & {"color"})
        setting = _indented(paragraph, style, first, mark)._replace(mark=mark.format)
        if style.idle_spaces and not number:
            setting = _outdented(setting, paragraph, style)
        # The items of a list, and the lines of an alignment set, stand close together.
        is_close = style.align in SETS or (paragraph.marker and cell.paragraphs[number - 1].marker)
        setting = _spaced(setting, style, is_apart=number > 0 and not is_close)
        if style.drops_rules and paragraph.is_only_a_rule:
            setting = setting._replace(underrule=None, borders=0.0, before=0.0, after=0.0)
            setting = setting._replace(line=1.0, line_rule="exact") if number else setting
        found.append(
            paragraph._replace(
                setting=_closed(setting, style) if number == len(cell.paragraphs) - 1 else setting,
                runs=tuple(
                    _run(run, _of_run(style, number, n), emphasis)
                    for n, run in enumerate(paragraph.runs)
                ),
                mark=mark,
                marker=paragraph.marker and _run(paragraph.marker, style, emphasis & {"color"}),
            )
        )
    return tuple(found)


def _spaced(setting: ParagraphFormat, style: CellStyle, is_apart: bool) -> ParagraphFormat:
    before = setting.before if style.space_before is None else style.space_before
    if is_apart and style.paragraph_gap is not None:
        before = max(style.paragraph_gap, style.space_before or 0.0)
    line, line_rule = style.line_spacing or (setting.line, setting.line_rule)
    after = setting.after if style.space_after is None else style.space_after
    pitch = 0.0 if style.has_sheet else setting.pitch  # a sheet's rows ignore the page's line grid
    return setting._replace(before=before, after=after, line=line, line_rule=line_rule, pitch=pitch)


def _indented(
    paragraph: CellParagraph, style: CellStyle, first: ParagraphFormat, mark: CellRun
) -> ParagraphFormat:
    """Return a paragraph's format with the alignment and indents that the style gives it.

    `first` is the setting of the cell's first paragraph.
    """
    setting = paragraph.setting
    if style.narrows_tabs and not setting.tabs:
        setting = setting._replace(tabs=_NARROW_TABS)
    if style.align in SETS:
        # Right alignment with a measured indent is exact. A decimal tab depends on the locale.
        align = "left" if paragraph.is_right_to_left else "right"
        tabs = () if any(tab.kind == "decimal" for tab in setting.tabs) else setting.tabs
        return setting._replace(align=align, left=0.0, right=0.0, first=0.0, tabs=tabs)
    keeps_hang = paragraph.marker or (setting.first < 0 and not style.indent_first)
    if style.nesting is not None and not paragraph.marker:
        # The cell's paragraphs keep their indents against each other.
        start = setting.left + setting.first - first.left - first.first + style.nesting
        is_first_line = setting.first > 0 and not style.nesting  # as running text has
        left = max(
            setting.left - first.left if is_first_line else start - min(setting.first, 0), 0.0
        )
        setting = setting._replace(
            left=rounded_length(left), right=0.0, first=min(setting.first, 0.0)
        )
    if style.list_indent and (paragraph.marker or setting.left >= style.list_indent):
        setting = setting._replace(
            left=rounded_length(max(setting.left - style.list_indent, -setting.first))
        )
    setting = setting._replace(
        align=style.align or setting.align,
        left=setting.left if style.indent_left is None else style.indent_left,
        right=setting.right if style.indent_right is None else style.indent_right,
        first=setting.first if style.indent_first is None or keeps_hang else style.indent_first,
    )
    if style.runover is None or keeps_hang or setting.first or "\t" in style.leading_spaces:
        return setting
    typed = style.leading_spaces if paragraph.setting is first else ""
    hang = rounded_length(style.runover + mark.format.ruler.width(typed))
    return setting._replace(left=rounded_length(setting.left + hang), first=-hang)


def _outdented(
    setting: ParagraphFormat, paragraph: CellParagraph, style: CellStyle
) -> ParagraphFormat:
    """Start the first line so far out that typed spaces take no room. The text stays as it is."""
    first = next((run for run in paragraph.runs if run.has_text), paragraph.mark)
    width = _run(first, style, set()).format.ruler.width(style.idle_spaces)
    return setting._replace(first=rounded_length(setting.first - width))


def _closed(setting: ParagraphFormat, style: CellStyle) -> ParagraphFormat:
    """Return the format of a cell's last paragraph, with its leader and the rule under it."""
    if style.leader in _LEADERS and style.align not in SETS:
        leader = Tab(LONGEST, "right", _LEADERS[style.leader])
        others = (tab for tab in setting.tabs if not (tab.leader and tab.kind == "right"))
        setting = setting._replace(tabs=(*others, leader))
    if rule := style.underrule:
        under = rule.stroke.breadth, rule.stroke.color
        setting = setting._replace(underrule=under, borders=rule.stroke.breadth + round(rule.gap))
    return setting


def _of_run(style: CellStyle, paragraph: int, run: int) -> CellStyle:
    """Return the style of one run, whose type is smaller if its author made it so."""
    share = next((part for *at, part in style.small_runs if at == [paragraph, run]), None)
    return style._replace(size=round(style.size * share * 2) / 2) if share and style.size else style


def _run(run: CellRun, style: CellStyle, emphasis: set[str]) -> CellRun:
    font = None if has_meaning(run.format.font) and not style.replaces_code_font else style.font
    wanted = {
        "size": style.size,
        "font": font,
        "other_font": font,
        "east_asian_font": style.east_asian_font,
        "bold": style.weight and style.weight == "bold",
        "italic": style.slant and style.slant == "italic",
        "underline": False if style.drops_underline and not run.is_link else None,
        "color": _color(run, style, replaces_own=style.is_head and "color" not in emphasis),
    }
    if run.format.lift and style.size and style.has_sheet and not run.format.script:
        wanted |= raised_mark(run.format.lift, style.size)
    kept = run.locked | {n for n in run.own & emphasis - {"color"} if getattr(run.format, n)}
    changes = {
        name: value for name, value in wanted.items() if value is not None and name not in kept
    }
    return run._replace(format=run.format.changed(**changes))


def raised_mark(lift: float, size: float) -> dict[str, float]:
    """Return the size and lift, in type of this size, of a superscript as LibreOffice saves it.

    Raised so far and no more, it leaves its line level.
    """
    lift = max(min(lift, int(size * 0.6) / 2), -int(size * 0.15) / 2)
    return {"size": round(size * 1.4) / 2, "lift": lift}


def _color(run: CellRun, style: CellStyle, replaces_own: bool) -> str:
    """Return a run's colour under a style: its own, unless that could no longer be read."""
    present = run.format.color
    if style.keeps_color:
        return present
    wanted = style.color or (_BLACK if style.has_sheet else present)
    is_idle = present == _BLACK or (present in style.idle_colors and not run.is_link)
    has_own = "color" in run.own and not is_idle
    if run.is_highlighted and (has_own or is_light(wanted)):
        return present
    is_unreadable = is_light(wanted) or (style.has_sheet and is_light(present))
    return wanted if not has_own or is_unreadable or (replaces_own and not run.is_link) else present

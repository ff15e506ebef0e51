"""Finds the direct formatting that only repeats what a table's styles give.

Word drops such formatting when it saves, and LibreOffice adds it to every cell.
"""

from collections.abc import Callable
from copy import copy
from functools import cache, partial

from docx_grid.content.cell import Borders
from docx_grid.grid.paint import SIDES
from docx_grid.word.direct import (
    Direct,
    DirectCell,
    DirectParagraph,
    DirectRun,
    DirectTable,
    direct,
)
from docx_grid.word.read.runs import runs_in
from docx_grid.word.read.table import Cell, Table
from docx_grid.word.reformat import write_format
from docx_grid.word.styles.borders import NIL, borders_of, fill_of, margins_of
from docx_grid.word.styles.cascade import Cascade, Context
from docx_grid.word.styles.conditional import Appearance, ConditionalFormats
from docx_grid.word.styles.properties import (
    TOGGLES,
    Properties,
    paragraph_properties,
    run_properties,
)
from docx_grid.word.xml import (
    P_PR,
    R_PR,
    TBL_PR,
    TC_PR,
    Element,
    P,
    W,
    child,
    detach,
    discard,
    local,
    prune,
    unwrapped,
    value,
)

_PARAGRAPH: Properties = {
    "jc": "left",
    "line": (1.0, "auto"),
    **dict.fromkeys(("before", "after", "left", "right", "firstLine"), 0),
    **dict.fromkeys(("leftChars", "rightChars", "firstLineChars", "beforeLines", "afterLines"), 0),
    **dict.fromkeys(("beforeAuto", "afterAuto"), False),
}
_RUN: Properties = {"sz": 10, "szCs": 10, "color": "#000000", "position": "0"}
_RUN |= dict.fromkeys(TOGGLES, False)
_SPELLINGS = {"start": "left", "end": "right"}
_FONT_SLOTS = ("ascii", "hAnsi", "eastAsia", "cs")


def drop_inherited(table: Table, cascade: Cascade, even_outranked: bool = False) -> None:
    """Remove from a table the direct formatting that makes no difference to it."""
    cells = [_direct_cell(cell) for row in table.rows for cell in row.cells]
    present = DirectTable(direct(table.properties, TBL_PR), [r.direct for r in table.rows], cells)
    styles = cascade.styles.chain("table", value(table.properties, "tblStyle"))
    plain = present._replace(properties=present.properties.edited(partial(_edit_table, styles)))
    write_format(table, present, without_inherited(table, plain, cascade, even_outranked))


def without_inherited(
    table: Table, formatting: DirectTable, cascade: Cascade, even_outranked: bool
) -> DirectTable:
    """Return a table's direct formatting, less what its cells would inherit anyway.

    With `even_outranked`, what the table style gives counts even where a paragraph style beats it.
    """
    bare = [DirectCell(direct(None, TC_PR), ())] * len(formatting.cells)
    appearances = ConditionalFormats(table, formatting._replace(cells=bare), cascade, 0).appearances
    placed = [
        (cell, appearance)
        for box, appearance in zip(table.grid.boxes, appearances, strict=True)
        for cell in box.source.all
    ]
    # Many cells that differ in their widths or borders have equal paragraphs.
    paragraph = cache(partial(_paragraph, cascade, even_outranked))
    cells, reduced = list(formatting.cells), cache(partial(_cell, paragraph, even_outranked))

    @cache
    def places() -> dict[tuple[int, int], Appearance]:
        return {(c.row, column): look for c, look in placed for column in range(c.start, c.end)}

    @cache
    def has_borders(properties: Direct) -> bool:
        return child(properties.element, "tcBorders") is not None

    def facing(cell: Cell) -> Borders:
        """Return the borders that the style gives the cells around, on the shared edges."""
        row, start = cell.row, cell.start
        sides = (row - 1, start), (row, start - 1), (row + 1, start), (row, cell.end)
        around = map(places().get, sides)
        return tuple(look.borders[side - 2] if look else None for side, look in enumerate(around))

    for cell, appearance in placed:
        own = cells[cell.index]
        around = facing(cell) if has_borders(own.properties) else ()
        cells[cell.index] = reduced(own, appearance, around)
    return formatting._replace(cells=cells)


def _direct_cell(cell: Cell) -> DirectCell:
    def paragraph(element: Element) -> DirectParagraph:
        runs = (DirectRun(direct(child(run, "rPr"), R_PR)) for run in runs_in(element))
        return DirectParagraph(direct(child(element, "pPr"), P_PR), tuple(runs))

    return DirectCell(cell.direct, tuple(map(paragraph, unwrapped(cell.element, P))))


def _edit_table(styles: list[Element], properties: Element) -> None:
    holders = [child(style, "tblPr") for style in styles]
    margins = {
        side: margin
        for holder in holders
        for side, margin in margins_of(child(holder, "tblCellMar")).items()
    }
    _drop_sides(properties, "tblCellMar", margins_of, lambda side, own: margins.get(side) == own)
    for name in ("tblStyleRowBandSize", "tblStyleColBandSize", "shd"):
        styled = [found for holder in holders if (found := child(holder, name)) is not None]
        if styled and (own := child(properties, name)) is not None:
            discard(properties, *[name] * (dict(own.items()) == dict(styled[-1].items())))


def _cell(
    reduced: Callable[[DirectParagraph, Context], DirectParagraph],
    even_outranked: bool,
    cell: DirectCell,
    styled: Appearance,
    facing: Borders,
) -> DirectCell:
    def is_styled_border(side: str, own: object) -> bool:
        if side not in SIDES:
            return False
        given, opposite = styled.borders[SIDES.index(side)], facing[SIDES.index(side)]
        # LibreOffice gives a rule to one of the two cells, and may write "none" in the other.
        if even_outranked and (own or NIL) == (given or NIL):
            return True
        return (own or NIL) == (given or opposite or NIL)

    def edit(properties: Element) -> None:
        margins = dict(zip(SIDES, styled.margins, strict=True))
        _drop_sides(properties, "tcMar", margins_of, lambda side, own: margins.get(side) == own)
        _drop_sides(properties, "tcBorders", borders_of, is_styled_border)
        if value(properties, "vAlign") == styled.valign:
            discard(properties, "vAlign")
        if fill_of(child(properties, "shd")) == styled.fill:
            discard(properties, "shd")

    paragraphs = tuple(reduced(own, styled.context) for own in cell.paragraphs)
    return cell._replace(properties=cell.properties.edited(edit), paragraphs=paragraphs)


def _drop_sides(
    properties: Element,
    name: str,
    read: Callable[[Element | None], Properties],
    is_inherited: Callable[[str, object], bool],
) -> None:
    if (holder := child(properties, name)) is not None:
        stated = read(holder)
        for element in list(holder):
            side = _SPELLINGS.get(local(element), local(element))
            if side in stated and is_inherited(side, stated[side]):
                detach(element)
        prune(properties, name)


def _paragraph(
    cascade: Cascade, even_outranked: bool, own: DirectParagraph, context: Context
) -> DirectParagraph:
    bare = own.properties.edited(lambda properties: discard(properties, "jc", "spacing", "ind"))
    resolved = cascade.paragraph(context, bare)
    own = _without(own, _PARAGRAPH | resolved.properties, _RUN | resolved.run, cascade)
    return _without(own, context.paragraph, context.run, cascade) if even_outranked else own


def _without(
    own: DirectParagraph, inherited: Properties, of_runs: Properties, cascade: Cascade
) -> DirectParagraph:
    edit_run = partial(_edit_run, of_runs, cascade)

    def is_inherited(part: Element) -> bool:
        (holder := part.makeelement(P_PR)).append(part)
        stated = paragraph_properties(holder)
        return bool(stated) and all(_same(stated[key], inherited.get(key)) for key in stated)

    def edit(properties: Element) -> None:
        for element in list(properties.iterchildren(W + "jc", W + "spacing", W + "ind")):
            for keys in _attribute_groups(element):
                if is_inherited(element.makeelement(element.tag, keys)):
                    for key in keys:
                        del element.attrib[key]
            prune(properties, local(element))
        if (mark := child(properties, "rPr")) is not None:
            edit_run(mark)
            prune(properties, "rPr")

    runs = (run._replace(properties=_edited(run.properties, edit_run)) for run in own.runs)
    return DirectParagraph(_edited(own.properties, edit), tuple(runs))


def _edited(properties: Direct, edit: Callable[[Element], None]) -> Direct:
    return properties.edited(edit) if len(properties.element) else properties


def _attribute_groups(element: Element) -> list[dict[str, str]]:
    """Return each attribute of a property alone, but a line spacing with its rule."""
    stated = {str(key): str(text) for key, text in element.items()}
    line = {key: stated.pop(key) for key in (W + "line", W + "lineRule") if key in stated}
    return [line, *({key: text} for key, text in stated.items())]


def _edit_run(paragraph: Properties, cascade: Cascade, properties: Element) -> None:
    if child(properties, "rPrChange") is not None:
        return  # a tracked change of format awaits its reviewer
    style = copy(properties)
    style[:] = style.findall(W + "rStyle")
    inherited, stated = cascade.run_properties(paragraph, style), run_properties(properties)
    names = _RUN.keys() & stated.keys()
    discard(properties, *(name for name in names if stated[name] == inherited.get(name)))
    if (fonts := child(properties, "rFonts")) is not None:
        for slot in _FONT_SLOTS:
            if fonts.get(W + slot) in ("", cascade.settings.font(inherited.get(slot, ""))):
                del fonts.attrib[W + slot]
        prune(properties, "rFonts")


def _same(own: object, inherited: object) -> bool:
    return _SPELLINGS.get(str(own), own) == _SPELLINGS.get(str(inherited), inherited)

"""Aligns the figures of a styled table again, after some were retyped or added in Word.

Word holds an alignment set as a right indent for each figure, which is wrong once the figure has
other decimals. Only those indents change, so whatever else the author did to the table stays.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from docx_grid.content.artwork import Artwork
from docx_grid.content.cell import AlignmentSet, CellFormat, cell_artwork
from docx_grid.content.table import FormattedTable
from docx_grid.errors import StyleError
from docx_grid.layout.alignment import estimate_and_error, paragraph_reaches
from docx_grid.plan.options import Options
from docx_grid.plan.source import SourceTable
from docx_grid.plan.typeset import cascade_of
from docx_grid.style.computed import TableStyler
from docx_grid.style.values import rounded_length

_ASTRAY = 1.0  # points; less than any character, and more than two machines' fonts differ by


class _Figure(NamedTuple):
    """One paragraph of an alignment set. Lengths are in points."""

    cell: int
    paragraph: int
    before: float  # how far it reaches before its point, with the cell's margin
    after: float
    line: float | None  # from its point to the cell's right edge; None if it is not flush right
    is_edited: bool


def realigned(source: SourceTable, options: Options) -> FormattedTable:
    """Return the table with its stray figures aligned; or `source.current` if it has none."""
    table, cells = source.current, list(source.current.cells)
    for (left, right), figures in _sets(source, options):
        if (line := _new_line(figures, sum(table.widths.grid[left:right]))) is None:
            continue
        for figure in figures:
            if figure.line is None or abs(figure.line - line) > 0.1:
                cells[figure.cell] = _indented(cells[figure.cell], figure, line)
    return table if cells == list(table.cells) else replace(table, cells=cells)


def _sets(source: SourceTable, options: Options) -> Iterator[tuple[tuple[int, int], list[_Figure]]]:
    """Yield the column lines and the figures of each alignment set."""
    table, last_run, wanted = source.current, source.last_run, _alignments(source, options)
    sets: dict[tuple[int, int, AlignmentSet], list[_Figure]] = defaultdict(list)
    for index, (top, left, _, right) in enumerate(table.regions):
        alignment, cell = wanted.get((top, left)), table.cells[index]
        # Without digests any row may be edited, so only plain numbers are sure to have aligned.
        if not alignment or not (last_run.knows_rows or alignment.kind == "number"):
            continue
        is_edited, is_open = top in last_run.edited_rows, top in last_run.open_rows
        is_indented = any(paragraph.setting.right > 0 for paragraph in cell.paragraphs)
        if is_edited and not (is_open or is_indented or alignment.kind == "number"):
            continue  # an older release may not have read it as an amount
        has_table = any(isinstance(block, int) for block in table.contents[index])
        if has_table or not _is_ours_to_align(cell, is_open):
            continue
        artwork = cell_artwork(table.contents[index], _unindented(cell), ())
        sets[left, right, alignment] += _figures(index, cell, artwork, alignment, is_edited)
    return (((left, right), figures) for (left, right, _), figures in sets.items() if figures)


def _alignments(source: SourceTable, options: Options) -> dict[tuple[int, int], AlignmentSet]:
    """Find the set that the table's style puts each entry in, by the entry's corner."""
    try:
        cascade = cascade_of(source, Options(options.library))
    except StyleError:  # its sheet is on another machine, and most sheets align as `plain` does
        cascade = cascade_of(source, Options(options.library, {"style": "plain"}))
    base = source.cleared if cascade.style else source.authored
    base = cascade.word.table if cascade.word else base
    styler = TableStyler(cascade, base, source.em, source.can_merge)
    pairs = zip(styler.regions, styler.compute().table.cells, strict=True)
    return {region.corner: cell.alignment_set for region, cell in pairs if cell.alignment_set}


def _is_ours_to_align(cell: CellFormat, is_open: bool) -> bool:
    """Tell a figure that is flush right or was just typed from one that its author has moved.

    A figure that was centred by hand still has the indents that aligned it.
    """
    settings = [paragraph.setting for paragraph in cell.paragraphs if paragraph.runs]
    if cell.turn or any(paragraph.is_right_to_left for paragraph in cell.paragraphs):
        return False
    if any(setting.first > 0 for setting in settings):  # it is folded
        return False
    return all(s.align == "right" or (is_open and not s.left and not s.right) for s in settings)


def _unindented(cell: CellFormat) -> CellFormat:
    if (found := cell.derived.get("unindented")) is None:
        settings = (
            paragraph.setting._replace(left=0.0, right=0.0) for paragraph in cell.paragraphs
        )
        found = cell.derived["unindented"] = cell.with_settings(settings)
    return found


def _figures(
    index: int, cell: CellFormat, artwork: Artwork, alignment: AlignmentSet, is_edited: bool
) -> Iterator[_Figure]:
    if estimate_and_error(artwork, alignment):
        return  # its two lines cannot both be placed by a right indent
    shown = (n for n, paragraph in enumerate(cell.paragraphs) if paragraph.takes_a_line)
    for number, (before, after) in zip(shown, paragraph_reaches(artwork, alignment), strict=False):
        setting, after = cell.paragraphs[number].setting, after + cell.margins.right
        line = after + setting.right if setting.align == "right" else None
        if any(run.has_text for run in cell.paragraphs[number].runs):
            yield _Figure(index, number, before + cell.margins.left, after, line, is_edited)


def _new_line(figures: Sequence[_Figure], width: float) -> float | None:
    """Return where a set's points are to stand, or None if no edited figure has strayed.

    They stay where they are, as far as the column has room for the longest figures.
    """
    kept = {figure.line for figure in figures if figure.line is not None and not figure.is_edited}
    placed = [figure for figure in figures if figure.line is not None]
    voters = [figure for figure in placed if not figure.is_edited] or placed
    if not voters:
        return None  # the author has aligned the whole column in another way
    ((usual, _),) = Counter(rounded_length(figure.line or 0.0) for figure in voters).most_common(1)

    def has_strayed(figure: _Figure) -> bool:
        line = figure.line
        return line is None or all(abs(line - other) > _ASTRAY for other in {usual, *kept})

    if not any(has_strayed(figure) for figure in figures if figure.is_edited):
        return None
    before, after = (
        max(figure.before for figure in figures),
        max(figure.after for figure in figures),
    )
    return max(min(usual, width - before), after)


def _indented(cell: CellFormat, figure: _Figure, line: float) -> CellFormat:
    settings = [paragraph.setting for paragraph in cell.paragraphs]
    indent = max(rounded_length(line - figure.after), 0.0)
    settings[figure.paragraph] = settings[figure.paragraph]._replace(align="right", right=indent)
    return cell.with_settings(settings)

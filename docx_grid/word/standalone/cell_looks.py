"""Describes the type and alignment of each cell as attributes."""

from collections import Counter, defaultdict
from dataclasses import replace

from docx_grid.content.cell import CellFormat, CellParagraph, CellRun
from docx_grid.content.fonts import is_monospaced
from docx_grid.content.metrics import RunFormat
from docx_grid.content.table import FormattedTable
from docx_grid.grid.model import Box, Grid, Node, joined
from docx_grid.units import decimal

_EMPHASIS = {"b": "bold", "i": "italic"}


def cell_looks(grid: Grid, table: FormattedTable, lost: Counter[str]) -> list[dict[str, str]]:
    """Return the attributes of type and alignment for each box, and count what they omit.

    An empty cell gets none: it takes any look, and a style may have run a label on over it.
    """
    lost["floating"] += table.position.floats
    cells = _by_corner(table)
    return [_look(b, cells[b.region.corner], lost) if b.text.strip() else {} for b in grid.boxes]


def with_paragraph_looks(grid: Grid, table: FormattedTable) -> Grid:
    """Return the grid with alignment and emphasis on each paragraph, where a cell's differ."""
    cells = _by_corner(table)

    def told_apart(box: Box) -> Box:
        nodes = [n for n, node in enumerate(box.content) if not node.grid and _has_text(node)]
        paragraphs = _written(cells[box.region.corner]) if nodes[1:] else []
        if not paragraphs or len(nodes) != len(paragraphs):
            return box
        content = list(box.content)
        for number, own in zip(nodes, paragraphs, strict=True):
            content[number] = _set_apart(content[number], own, paragraphs)
        return replace(box, content=tuple(content))

    return grid.changed(boxes=tuple(map(told_apart, grid.boxes)))


def aligns_itself(box: Box) -> bool:
    """Tell whether any paragraph of a box has an alignment of its own."""
    return any("align" in node.attributes for node in box.content)


def _set_apart(node: Node, own: CellParagraph, paragraphs: list[CellParagraph]) -> Node:
    def has(name: str, some: list[CellParagraph]) -> bool:
        return all(getattr(run.format, name) for paragraph in some for run in _shown(paragraph))

    marks = {k for k, name in _EMPHASIS.items() if has(name, [own]) and not has(name, paragraphs)}
    inlines = (
        inline if inline.ref else inline._replace(marks=inline.marks | marks)
        for inline in node.inlines
    )
    is_aligned_alike = all(paragraph.setting.align == own.setting.align for paragraph in paragraphs)
    given = {} if is_aligned_alike else {"align": own.setting.align}
    return replace(node, inlines=joined(inlines), attributes={**node.attributes, **given})


def _by_corner(table: FormattedTable) -> dict[tuple[int, int], CellFormat]:
    return {region.corner: cell for region, cell in zip(table.regions, table.cells, strict=True)}


def _has_text(node: Node) -> bool:
    return any(inline.text.strip() and not inline.ref for inline in node.inlines)


def _shown(paragraph: CellParagraph) -> list[CellRun]:
    return [run for run in paragraph.runs if run.has_text and not run.is_hidden]


def _written(cell: CellFormat) -> list[CellParagraph]:
    return [paragraph for paragraph in cell.paragraphs if _shown(paragraph)]


def type_of(format: RunFormat) -> dict[str, str]:
    """Return a run's font, size, weight, slant and colour as attributes."""
    return {
        "font": format.font,
        "size": f"{decimal(format.size)}pt",
        "weight": "bold" if format.bold else "normal",
        "slant": "italic" if format.italic else "upright",
        "color": format.color,
    }


def _look(box: Box, cell: CellFormat, lost: Counter[str]) -> dict[str, str]:
    """Return the attributes that all of a cell's text has in common."""
    runs = [run for paragraph in cell.paragraphs for run in _shown(paragraph)]
    written = [paragraph for paragraph in cell.paragraphs if paragraph.runs] or cell.paragraphs
    indents = {
        0.0
        if paragraph.marker
        else max(paragraph.setting.left + min(paragraph.setting.first, 0), 0)
        for paragraph in written
    }
    look = {"valign": cell.valign, "indent-left": f"{decimal(round(min(indents), 1))}pt"}
    if not aligns_itself(box):
        look["align"] = commonest([paragraph.setting.align for paragraph in written], "left")
    lost["turned"] += bool(cell.turn)
    lost["tab-stops"] += "\t" in box.text and any(paragraph.setting.tabs for paragraph in written)
    lost["paragraph-borders"] += any(paragraph.setting.borders for paragraph in written)
    lost["highlight"] += any(run.is_highlighted for run in runs)
    lost["right-to-left"] += any(paragraph.is_right_to_left for paragraph in written)
    return look | _shared_type(box, runs, lost)


def _shared_type(box: Box, runs: list[CellRun], lost: Counter[str]) -> dict[str, str]:
    """Return the attributes of type that a cell's runs share.

    Emphasis, code and links are left out, since they are in the markup already.
    """
    inlines = [i for node in box.content for i in node.inlines if i.text.strip() and not i.ref]
    seen: dict[str, list[str]] = defaultdict(list)
    for run in runs if inlines else ():
        for name, setting in type_of(run.format).items():
            is_marked = (name == "color" and run.is_link) or (
                name == "font" and is_monospaced(setting)
            )
            seen[name] += [] if is_marked or setting == "Cambria Math" else [setting]
    look = {name: commonest(values, values[0]) for name, values in seen.items() if values}
    is_mixed = any(len(set(seen[name])) > 1 for name in ("font", "size", "color"))
    lost["mixed"] += is_mixed or any(run.format.caps or run.format.small_caps for run in runs)
    for name, mark, plain in (("weight", "b", "normal"), ("slant", "i", "upright")):
        if len(set(seen[name])) > 1:
            look[name] = plain
        elif all(mark in inline.marks for inline in inlines):
            look.pop(name, None)
    return look


def commonest(values: list[str], tie: str) -> str:
    """Return the most frequent value, preferring `tie` in a draw or if there are none."""
    counts = Counter(values)
    return max(counts, key=lambda value: (counts[value], value == tie), default=tie)

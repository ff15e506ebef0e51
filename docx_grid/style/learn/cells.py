"""Describes the look of each cell of an example table as a style sheet's attributes."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from docx_grid.content.cell import CellFormat
from docx_grid.content.fonts import has_meaning
from docx_grid.grid.paint import SIDES
from docx_grid.structure.entries import Entry
from docx_grid.style.colors import automatic_color, is_light
from docx_grid.style.learn.example import Example, usual
from docx_grid.units import decimal

Look = dict[str, str]
# What an entry has where neither a sheet nor a Word style says anything.
UNSTATED = {
    "background": "none", "weight": "normal", "slant": "upright", "color": "#000000",
    "valign": "top",
}  # fmt: skip
MOST = 0.6  # of a region's entries must share a value; or it is theirs, and not the region's
_EAST_ASIAN = "[\u3040-\u9fff\uac00-\ud7af]"


class ExampleCell(NamedTuple):
    """A cell of the example table, with the look that it has and the look learnt for it so far."""

    entry: Entry
    format: CellFormat
    role: str
    seen: Look
    given: Look  # what it would get from the sheet as learnt so far

    @property
    def row(self) -> int:
        return self.entry.region.top

    @property
    def fill(self) -> str:
        """Return the cell's fill, even one that carries meaning and so is left out of `seen`."""
        return _background(self.format.fill)


def cells_of(example: Example, gaps: Mapping[int, float]) -> list[ExampleCell]:
    """Return the example's cells with their looks, leaving out spacers.

    `gaps` is the room beside each row line that belongs to its rule, and so is no margin.
    """
    structure, cells = example.structure, []
    entries = {entry.region.corner: entry for entry in structure.entries}
    # Ticks and dashes say little about the type, and empty cells less.
    worded = {at for at, entry in entries.items() if re.search(r"[^\W_]", entry.text)} or entries
    for region, format in zip(example.table.regions, example.table.cells, strict=True):
        entry, role = entries.get(region.corner), structure.rows[region.top].role
        if not entry or role == "spacer" or region.left in structure.column_roles:
            continue
        room = gaps.get(region.top, 0.0), 0.0, gaps.get(region.bottom, 0.0), 0.0
        margins = zip(SIDES, format.margins, room, strict=True)
        seen = {f"bearoff-{side}": points(max(own - gap, 0)) for side, own, gap in margins}
        seen["valign"] = format.valign
        seen["background"] = _background("" if region.corner in structure.fills else format.fill)
        seen |= _text(format, entry.text) if region.corner in worded else {}
        styled = example.word_styled.attributes[region.corner] if example.word_styled else {}
        given = UNSTATED | ({"valign": "bottom"} if role == "head" else {})  # as `plain` has it
        given |= {name: styled[name] for name in UNSTATED if name in styled}
        given["background"] = _background(given["background"])
        cells.append(ExampleCell(entry, format, role, seen, given))
    # A font for code or symbols is its entries' own, unless the table has no other.
    special = [cell for cell in cells if has_meaning(cell.seen.get("font", ""))]
    for cell in special if len(special) < sum("font" in cell.seen for cell in cells) else ():
        del cell.seen["font"]
    return cells


def differences(cells: Sequence[ExampleCell]) -> Look:
    """Return the attributes that most of these cells have and the sheet does not yet give them."""
    found = {}
    for name in dict.fromkeys(name for cell in cells for name in cell.seen):
        pairs = [(cell.seen[name], cell.given.get(name)) for cell in cells if name in cell.seen]
        value = usual(seen for seen, _ in pairs) or ""
        count = sum(seen == value for seen, _ in pairs)
        is_shared = count >= MOST * len(pairs) or all(given is None for _, given in pairs)
        if is_shared and count > sum(seen == given for seen, given in pairs):
            found[name] = value
    return found | _legible(found, cells)


def _legible(look: Look, cells: Sequence[ExampleCell]) -> Look:
    """Return the attributes that keep light text legible: a dark fill, or else black text.

    Light text needs a dark fill, even where the example's fills are too various to learn.
    """
    pairs = [(c, c.given | look) for c in cells if "color" in c.seen]
    lost = [
        c for c, result in pairs if is_light(result["color"]) and not _is_dark(result["background"])
    ]
    if len(lost) * 2 <= len(pairs):
        return {}
    fill = usual(cell.fill for cell in lost if _is_dark(cell.fill))
    return {"background": fill} if fill else {"color": UNSTATED["color"]}


def _is_dark(background: str) -> bool:
    return background != "none" and not is_light(background)


def share(cells: Sequence[ExampleCell], test: Callable[[ExampleCell], bool]) -> float:
    """Return the fraction of the cells that pass a test."""
    return sum(map(test, cells)) / len(cells) if cells else 0.0


def points(length: float) -> str:
    """Write a length as a style sheet does, such as "2.5pt"."""
    return f"{decimal(length, 2)}pt"


def _background(fill: str) -> str:
    return "none" if fill in ("", "#ffffff") else fill


def _text(cell: CellFormat, text: str) -> Look:
    first, last = cell.paragraphs[0].setting, cell.paragraphs[-1].setting
    runs = [run for paragraph in cell.paragraphs for run in paragraph.runs if run.has_text]
    formats = [run.format for run in runs if not (run.is_mark or run.is_link)] or [first.mark]
    # The paragraph's mark settles a tie, as between a term in its own font and the words after it.
    format = usual([*formats, first.mark]) or first.mark
    look = {
        "size": points(min(max(format.size, 1), 400)),
        "weight": "bold" if all(shown.bold for shown in formats) else "normal",
        "slant": "italic" if all(shown.italic for shown in formats) else "upright",
        "color": automatic_color(cell.fill) if format.color == UNSTATED["color"] else format.color,
        "space-before": points(first.before),
        "space-after": points(last.after),
        # An exact height would cut off the pictures and larger type of another table.
        "line-spacing": decimal(first.line, 3) if first.line_rule == "auto" else "1",
    }
    fonts = {"font": format.font}
    fonts["east-asian-font"] = format.east_asian_font if re.search(_EAST_ASIAN, text) else ""
    return {name: font for name, font in fonts.items() if font.strip()} | look

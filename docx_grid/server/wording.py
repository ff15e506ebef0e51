"""Words messages and constraints for the page, where rows and columns count from 1."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from docx_grid.grid.model import Grid
from docx_grid.grid.region import Axis, Region, Span
from docx_grid.plan.remarks import without_options

_QUOTED = r"""(?P<quoted>"[^"\n]*"|(?<!\w)'[^'\n]*'(?!\w))"""  # the user's own text stays
_NOUNS = {"box": "cell", "entry": "cell", "module": "cell", "region": "area"}
_REGION = re.compile(
    rf"{_QUOTED}|\b(?:(?P<noun>box|entry|module|region|selection|content|rule|background) )"
    r"(?:at (?P<at>\d+,\d+)|from (?P<start>\d+,\d+) to (?P<end>\d+,\d+))"
    r"|\bthe row between lines \d+ and (?P<row>\d+)|\bthat (?:box|entry)\b"
)
_PLACE = re.compile(r"\brow (\d+), column (\d+)")
_SIZE = re.compile(r"([CR])(\d+|n|m)(?: ?- ?\1(\d+))?")
_LENGTH = re.compile(r"(\d+(?:\.\d+)?) ?(pt|cm|mm|in|pc|em|%)?(, for its content)?")
_NAMED = re.compile(r"\bthe constraint (.+?) is (dropped|passed over)")
_RELATIONS = {"=": "", ">=": "at least ", "<=": "at most "}


class Worded(NamedTuple):
    """A message as the page shows it, and the cells that it is about."""

    text: str
    area: Region | None


def worded(message: str, grid: Grid | None = None) -> Worded:
    """Put a message into the numbers on the screen, without its advice about options."""
    areas: list[Region] = []

    def place(found: re.Match[str]) -> str:
        if found["quoted"]:
            return found[0]
        if found["row"]:
            row = int(found["row"])
            areas.append(Region(row - 1, 0, row, grid.columns if grid else 1))
            return f"row {row}"
        if not found["noun"]:
            return "that cell"
        corners = [*map(int, (found["at"] or f"{found['start']},{found['end']}").split(","))]
        areas.append(Region.at(*corners) if found["at"] else Region(*corners))
        return f"{_NOUNS.get(found['noun'], found['noun'])} {area_in_words(areas[-1])}"

    text = _REGION.sub(place, message)
    text = _NAMED.sub(lambda m: f"the setting that {clause(m[1], grid)} is {m[2]}", text)
    text = without_options(text) if " --" in text else text
    if not areas and (found := _PLACE.search(text)):
        areas.append(Region.at(int(found[1]) - 1, int(found[2]) - 1))
    # Of two, the later is what stands in the way; a third would be advice.
    return Worded(text, areas[:2][-1] if areas else None)


def area_in_words(area: Region) -> str:
    """Say where some cells or a rule are, as in "in rows 7 to 9, column 1"."""
    rows, columns = (_tracks(axis, area.span(axis)) for axis in Axis)
    if area.top == area.bottom:
        return f"{f'below row {area.top}' if area.top else 'above row 1'}, in {columns}"
    if area.left == area.right:
        return f"{f'after column {area.left}' if area.left else 'before column 1'}, in {rows}"
    return f"in {rows}, {columns}"


def clause(constraint: str, grid: Grid | None) -> str:
    """Say what a constraint asks, as in "column 3 is 3 cm". One with more algebra is quoted."""
    if found := re.fullmatch(r"the table fits its container, which is ([\d.]+)pt wide", constraint):
        return f"the table has only {float(found[1]):.0f} pt of room"
    first, *rest = re.split(r" ?([<>]?=) ?", constraint)
    sizes = [_size(side, grid) for side in (first, *rest[1::2])]
    known = [size for size in sizes if size]
    if rest and set(rest[::2]) == {"="} and len(known) == len(sizes):
        return f"{_listed(known)} are equal"
    if len(rest) != 2 or not sizes[0] or not (length := _LENGTH.fullmatch(rest[1])):
        return constraint if constraint.startswith("the ") else f"{constraint} holds"
    axis, (start, end) = sizes[0]
    amount = f"{round(float(length[1]), 2):g} {length[2] or 'pt'}".replace(" %", "% of the page")
    amount = _RELATIONS[rest[0]] + amount + " high" * (axis is Axis.ROWS)
    if grid and (start, end) == (0, grid.size(axis)):
        subject, is_plural = "the table", False
    else:
        subject, is_plural = (
            _tracks(axis, (start, end)) + " together" * (end > start + 1),
            end > start + 1,
        )
    if length[3]:
        return f"the text of {subject} needs {amount}"
    return f"{subject} {'are' if is_plural else 'is'} {amount}"


def conflict_in_words(names: Sequence[str], grid: Grid) -> str:
    """Say which constraints cannot hold together: first those that held, and then the rest."""
    held = [n for n in names if n in grid.constraints or n.startswith("the ") or "content" in n]
    standing, new = (
        _joined([clause(name, grid) for name in group], ", and ")
        for group in (held, [name for name in names if name not in held])
    )
    if standing and new:
        return f"{standing}. So it cannot be that {new}."
    return (
        f"these cannot all hold: {standing or new}."
        if names[1:]
        else (f"it cannot be that {standing or new}.")
    )


def _size(text: str, grid: Grid | None) -> tuple[Axis, Span] | None:
    if not (found := _SIZE.fullmatch(text.strip())):
        return None
    axis = Axis.COLUMNS if found[1] == "C" else Axis.ROWS
    end = int(found[2]) if found[2].isdigit() else grid.size(axis) if grid else 0
    start = int(found[3] or 0)
    return (axis, (start, end)) if start < end else None


def _tracks(axis: Axis, span: Span) -> str:
    start, end = span
    if end <= start + 1:
        return f"{axis.noun} {start + 1}"
    return f"{axis.noun}s {start + 1} {'and' if end == start + 2 else 'to'} {end}"


def _listed(sizes: Sequence[tuple[Axis, Span]]) -> str:
    axis, (first, _) = sizes[0]
    if list(sizes) == [(axis, (n, n + 1)) for n in range(first, first + len(sizes))]:
        return _tracks(axis, (first, first + len(sizes)))
    names = [_tracks(a, span) + " together" * (span[1] > span[0] + 1) for a, span in sizes]
    return _joined(names, " and ")


def _joined(parts: Sequence[str], last: str) -> str:
    return last.join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))

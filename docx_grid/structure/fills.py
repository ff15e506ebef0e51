"""Tells meaningful shading, such as a heat map or a status, from decorative stripes."""

from collections.abc import Mapping, Sequence
from colorsys import rgb_to_hsv
from itertools import groupby

from docx_grid.grid.region import Point
from docx_grid.structure.entries import Entry
from docx_grid.structure.evidence import Evidence

_NEARLY_WHITE = 0xF7  # in each of red, green and blue: too faint to mark anything
_ALIKE = 24  # in each of red, green and blue: bands that were painted by hand differ so much


def meaningful_fills(evidence: Evidence, body: Sequence[int], stub_end: int) -> dict[Point, str]:
    """Return the fills of these rows that vary with the data, by the corner of their entry."""
    if not any(cell.fill and "background" in cell.direct for cell in set(evidence.table.cells)):
        return {}
    entries = [entry for number in body for entry in evidence.cells[number]]
    start = _shaded_stub_end(entries, stub_end)
    if len(body) > 2 and _are_columns_banded(entries):
        return {}
    entries = [entry for entry in entries if entry.region.left >= start and _fill(entry)]
    if not entries:
        return {}
    tints = _tints({_fill(entry) for entry in entries})
    # Bands run on through the labels and totals among these rows.
    around = [n for n in range(body[0], min(body[-1] + 2, len(evidence.rows))) if evidence.rows[n]]
    bands: set[str | None] = set()
    for numbers in (body, around):
        rows = ([e for e in evidence.cells[n] if e.region.left >= start] for n in numbers)
        shared = [fill for row in rows if (fill := _shared_fill(row, tints)) is not None]
        bands.update(shared if _are_bands(shared) else ())
    return {e.region.corner: _fill(e) for e in entries if tints[_fill(e)] not in bands}


def colour_keys(evidence: Evidence, head: Sequence[int]) -> dict[Point, str]:
    """Find the fills that tell a row's headings apart, as green, amber and red do."""
    found: dict[Point, str] = {}
    for number in head:
        fills = {e.region.corner: fill for e in evidence.rows[number] if (fill := _fill(e))}
        if len({_hue(fill) for fill in fills.values()} - {None}) > 2:
            found |= fills
    return found


def _hue(fill: str) -> int | None:
    """Return the nearest of twelve hues, or None for a grey."""
    channels = bytes.fromhex(fill[1:])
    is_grey = max(channels) - min(channels) <= _ALIKE
    return None if is_grey else round(rgb_to_hsv(*channels)[0] * 12) % 12


def _shaded_stub_end(entries: Sequence[Entry], stub_end: int) -> int:
    """Return the column line up to which all labels have one fill, which is then decoration."""
    stub = {_fill(entry) for entry in entries if entry.region.left < max(stub_end, 1)}
    if len(stub) != 1 or "" in stub:
        return 0
    # Further columns of labels count too, as SPSS shades them.
    others = (entry.region.left for entry in entries if _fill(entry) not in stub)
    end = min(others, default=0)
    figures = (e.region.left for e in entries if e.is_amount and e.region.left >= max(stub_end, 1))
    has_words = any(e.kind == "text" and e.region.right == end for e in entries)
    return max(stub_end, end if has_words else min(end, min(figures, default=end)))


def _are_columns_banded(entries: Sequence[Entry]) -> bool:
    """Tell whether most columns are shaded, each all the way down. One among others is marked."""
    fills = {(entry.region.left, _fill(entry)) for entry in entries}
    is_even = len(fills) == len({column for column, _ in fills})
    return is_even and sum(bool(fill) for _, fill in fills) * 2 > len(fills)


def _fill(entry: Entry) -> str:
    fill = entry.emphasis.fill if "background" in entry.cell.direct else ""
    return "" if fill and min(bytes.fromhex(fill[1:])) >= _NEARLY_WHITE else fill


def _tints(fills: set[str]) -> dict[str, str]:
    """Map each fill to the one that stands for it: the first of a few that look alike."""
    channels = zip(*(bytes.fromhex(fill[1:]) for fill in fills), strict=True)
    are_alike = len(fills) <= 3 and all(
        max(channel) - min(channel) <= _ALIKE for channel in channels
    )
    return {fill: min(fills) if are_alike else fill for fill in fills}


def _shared_fill(row: Sequence[Entry], tints: Mapping[str, str]) -> str | None:
    """Return the fill that all of a row's text has, if any. Empty cells only space it."""
    shown = [entry for entry in row if entry.kind != "empty"]
    fills = {tints.get(_fill(e), _fill(e)) for e in (shown if len(shown) > 1 else row)}
    return fills.pop() if len(fills) == 1 else None


def _are_bands(fills: Sequence[str]) -> bool:
    """Tell whether rows' fills are bands: all alike, or alternating singly or in blocks.

    A few filled rows among others are marked, and no bands.
    """
    runs = sum(1 for _ in groupby(fills))
    is_even = all(0.3 <= fills.count(fill) / len(fills) <= 0.7 for fill in set(fills))
    return runs == 1 or (len(set(fills)) == 2 and is_even and runs >= min(len(fills), 4))

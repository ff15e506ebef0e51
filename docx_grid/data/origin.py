"""Records the formats and colours that came with a table's data, for when it is updated."""

from collections.abc import Iterator

from docx_grid.data.colors import COLOR, FILL
from docx_grid.data.columns import Formats
from docx_grid.grid.model import Grid, Origin

COLORS = (FILL, COLOR)  # the attributes by which an entry's colours come with its data


def with_origin(grid: Grid, formats: Formats | None = None, missing: str | None = None) -> Grid:
    """Return a grid that records its data's colours, and how its values were written.

    A format that is a function cannot be recorded.
    """
    kept = tuple((label_of(k), f) for k, f in (formats or {}).items() if isinstance(f, str))
    return grid.changed(
        origin=Origin(kept, missing, tuple(sorted(set(_colors(grid)))), grid.origin.shape)
    )


def label_of(key: object) -> tuple[str, ...]:
    """Return a key of `formats` as it is stored."""
    return tuple(map(str, key)) if isinstance(key, tuple) else (str(key),)


def _colors(grid: Grid) -> Iterator[str]:
    for box in grid.boxes:
        yield from (f"{name} {box.attributes[name]}" for name in COLORS if name in box.attributes)

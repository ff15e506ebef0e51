"""Defines what a record keeps, beside its logs, so that `restore` can give the same XML back."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

Attributes = (
    Mapping[str, str] | None
)  # of one element, without the usual namespace; None if it was absent
# For each kind of holder: how many could have one, and each odd form with the places that had it.
Forms = Mapping[str, tuple[int, Mapping[str, str]]]


class EarlierWidths(NamedTuple):
    """The attributes of every element that states a width in a table, as its author left them."""

    table: Mapping[str, Attributes]  # w:tblW and w:tblLayout
    margins: Mapping[str, float]  # the default cell margins, which new widths spell out
    grid: Sequence[Attributes] | None  # each w:gridCol
    cells: Mapping[str, Attributes]  # the usual w:tcW of the cells between two column lines
    row_count: int
    rows: Mapping[str, Attributes]  # other cells' and rows' own, by a row's number and a path


class TurnedPage(NamedTuple):
    """A note of how a table was given a landscape section, by which to turn it back."""

    setup: Sequence[str]  # the XML of the section's properties that turning changes
    opening: str  # the break above it is "ours", the "author's", or "shared" with a table before
    closing: str  # that below it is "ours", the "author's", or ours with the author's "moved" down


class Earlier(NamedTuple):
    """The state of a table before docx-grid first formatted it."""

    # "new" if docx-grid made it, "part" if by cutting another, "unknown" after an older release
    origin: str = "author"
    widths: EarlierWidths | None = None
    written: Sequence[float] = ()  # the widths that docx-grid last gave its columns
    forms: Mapping[str, Forms] = {}  # for the table, under "", and for the paragraphs beside it
    page: TurnedPage | None = None


def earlier_from(data: Sequence[Any]) -> Earlier:
    """Read an `Earlier` from its JSON, raising one of Python's own errors if that is damaged."""
    origin, widths, written, forms, page = data
    return Earlier(
        str(origin),
        widths and _widths(*widths),
        [float(width) for width in written],
        {str(key): _forms(found) for key, found in forms.items()},
        page and TurnedPage([*map(str, page[0])], str(page[1]), str(page[2])),
    )


def _widths(
    table: Any, margins: Any, grid: Any, cells: Any, count: Any, rows: Any
) -> EarlierWidths:
    return EarlierWidths(
        _elements(table),
        {str(side): float(margin) for side, margin in margins.items()},
        None if grid is None else [*map(_attributes, grid)],
        _elements(cells),
        int(count),
        _elements(rows),
    )


def _elements(data: Any) -> dict[str, Attributes]:
    return {str(key): _attributes(attributes) for key, attributes in data.items()}


def _attributes(data: Any) -> Attributes:
    return None if data is None else {str(name): str(text) for name, text in data.items()}


def _forms(data: Any) -> Forms:
    return {
        str(kind): (int(count), {str(xml): str(places) for xml, places in odd.items()})
        for kind, (count, odd) in data.items()
    }

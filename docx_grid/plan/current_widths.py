"""Predicts the column widths that Word and LibreOffice give a table from those that it states."""

from dataclasses import replace
from functools import cached_property

from docx_grid.content.table import FormattedTable
from docx_grid.grid.region import Span
from docx_grid.layout.css_auto import distributed, per_column, scaled
from docx_grid.layout.min_widths import WidthNeeds, joined, width_needs
from docx_grid.layout.problem import Needs, Problem, raise_need
from docx_grid.layout.result import at_widths
from docx_grid.plan.result import Views
from docx_grid.plan.source import Container

_ALIKE = 3.0  # points between a cell's width and its grid column's that nobody would notice
_PLACEHOLDER = 0.5  # a grid that adds up to less than this share of its table means nothing


class PlacedTable:
    """A measured table in its container."""

    def __init__(self, table: FormattedTable, problem: Problem, container: Container) -> None:
        self.table, self.problem, self.position = table, problem, table.position
        self.margin = container.margin
        # Of unequal text columns, a table is taken to stand in the narrowest that it nearly fits.
        is_wider = container.width * 1.1 < sum(table.widths.grid)
        self.container = min(container.wider if is_wider else (), default=container.width)
        first, last = problem.entries[0], problem.entries[-1]
        hangs = table.position.hangs
        self.hang = (first.bearoff.left, last.bearoff.right) if hangs else (0.0, 0.0)

    @property
    def room(self) -> float:
        """Return the width that the table may grow to."""
        return max(self.container - self.position.indent, 1.0)

    @property
    def most(self) -> float:
        """Return the width beyond which the table overflows."""
        return self.room + sum(self.hang)

    @property
    def stated(self) -> float | None:
        """Return the table's preferred width in points, or None if that is automatic."""
        width = self.table.widths.table
        return width and width.within(full_width(self.table, self.container))

    def left(self, width: float) -> float:
        """Return the distance from the container's left edge to the table's, at a given width."""
        if self.position.align == "center":
            return (self.container - width) / 2
        if self.position.align == "right":
            return self.container + self.hang[1] - width
        return self.position.indent - self.hang[0]

    @cached_property
    def needs(self) -> WidthNeeds:
        """Return the widths that the table's content needs, for whole words and whole lines."""
        return width_needs(self.problem)

    @cached_property
    def views(self) -> Views:
        """Lay the table out as Word and as LibreOffice draw it, at the widths that it states."""
        word, libreoffice = self.in_word(), self._in_libreoffice()
        if not self.table.widths.unstated_margins:
            return views_at(self.problem, word, libreoffice)
        padded = at_widths(self._with_libreoffice_margins(), libreoffice, lenient=True)
        return Views(at_widths(self.problem, word), padded)

    @cached_property
    def has_wrong_grid(self) -> bool:
        """Tell whether the grid contradicts the widths that the cells state and Word uses.

        Where autofit overrules the cells, the grid is Word's own record of what it did.
        """
        widths, word = self.table.widths, self.views.word.widths
        if not widths.has_cell_widths:
            return False
        if sum(widths.grid) < sum(word) * _PLACEHOLDER:
            return True
        asked = _preferred(self._asked(), list(widths.grid))
        is_followed = widths.is_fixed or _are_alike(word, asked)
        shares = scaled(widths.grid, sum(word)) if widths.table else widths.grid
        return is_followed and not _are_alike(word, list(shares))

    @property
    def authored_widths(self) -> list[float]:
        """Return the column widths that the author gave: the cells', or else the grid's."""
        return self.in_word() if self.table.widths.has_cell_widths else self._in_libreoffice()

    def in_word(self) -> list[float]:
        """Predict the column widths that Word gives the table.

        Fixed layout takes the cells' widths. Autofit also keeps each longest word whole.
        """
        columns, stated, grid = self.table.columns, self.stated, self.table.widths.grid
        asked = self._asked()
        if self.table.widths.is_fixed and (any(grid) or asked):
            widths = _preferred(asked, list(grid))
            if all(widths) or not stated:
                return scaled(widths, stated) if stated else widths
        lines = per_column(columns, self.needs.lines)
        least = per_column(columns, joined(self.needs.words, self._unwrapped()), lines)
        used = {n for span in self.needs.words for n in range(*span)}
        automatic = used - {n for span in asked for n in range(*span)}
        most = _preferred(asked, [lines[n] if n in automatic else grid[n] for n in range(columns)])
        total = stated or min(sum(map(max, least, most)), max(self.most, sum(most) * bool(asked)))
        widths = distributed(least, most, total)
        return scaled(widths, min(sum(widths), max(total, self.most)))

    def _asked(self) -> Needs:
        """Return the greatest width that any cell states, for each span of columns."""
        asked: Needs = {}
        for span, width in sorted(self.table.widths.cells):
            raise_need(asked, span, width.within(self.stated or self.most))
        return asked

    def _with_libreoffice_margins(self) -> Problem:
        entries = list(self.problem.entries)
        for index, left, right in self.table.widths.unstated_margins:
            own = entries[index].bearoff
            bearoff = own._replace(left=own.left + left, right=own.right + right)
            entries[index] = replace(entries[index], bearoff=bearoff)
        return replace(self.problem, entries=entries, _entry_index=[])

    def _in_libreoffice(self) -> list[float]:
        grid, preferred = list(self.table.widths.grid), self.table.widths.table
        if not all(grid):
            return self.in_word()
        return scaled(grid, preferred.within(self.container)) if preferred else grid

    def _unwrapped(self) -> dict[Span, float]:
        needs: Needs = {}
        for entry in map(self.problem.entries.__getitem__, self.table.widths.unwrapped):
            need = entry.artwork.width + entry.bearoff.left + entry.bearoff.right
            raise_need(needs, (entry.region.left, entry.region.right), need)
        return needs


def full_width(table: FormattedTable, container: float) -> float:
    """Return the width in points of a table at 100%.

    Before Word 2013 that includes the outer cell margins.
    """
    outer = table.cells[0].margins.left + table.cells[-1].margins.right
    return container + outer * table.position.hangs


def _are_alike(first: list[float], second: list[float]) -> bool:
    return all(abs(a - b) <= _ALIKE for a, b in zip(first, second, strict=True))


def views_at(problem: Problem, word: list[float], libreoffice: list[float] | None = None) -> Views:
    """Lay a table out in Word and in LibreOffice, at given column widths.

    LibreOffice's widths are Word's, unless they are given.
    """
    strict = at_widths(problem, word)
    is_alike = libreoffice is None or all(
        abs(a - b) < 0.03 for a, b in zip(word, libreoffice, strict=True)
    )
    if is_alike and not strict.splits and not problem.entry_index.is_disputed:
        return Views(strict, strict)
    return Views(strict, at_widths(problem, libreoffice or word, lenient=True))


def _preferred(asked: Needs, fallback: list[float]) -> list[float]:
    """Return the column widths that follow from the widths which cells state.

    A column takes its widest cell, and a span's shortfall goes to its last column.
    """
    widths, known = list(fallback), set[int]()
    for (start, end), need in sorted(asked.items(), key=lambda item: item[0][1] - item[0][0]):
        rest = need - sum(widths[n] for n in range(start, end) if n in known)
        if unknown := [n for n in range(start, end) if n not in known]:
            for n, share in zip(unknown, scaled([widths[n] for n in unknown], rest), strict=True):
                widths[n] = max(share, 0.0)
        elif rest > 0:
            widths[end - 1] += rest
        known.update(unknown)
    return widths

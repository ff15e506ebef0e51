"""Makes the grid that a table has once it holds new data."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from docx_grid.errors import GridError, Notice
from docx_grid.grid.model import Box, Grid, Node, paragraphs
from docx_grid.grid.region import Axis
from docx_grid.grid.row_order import RowSource, with_rows
from docx_grid.layout.constraints.rewrite import follow
from docx_grid.pipeline.update.bands import with_bands
from docx_grid.pipeline.update.columns import match_columns
from docx_grid.pipeline.update.draft import Draft
from docx_grid.pipeline.update.figures import are_shares
from docx_grid.pipeline.update.incoming import Incoming
from docx_grid.pipeline.update.order import placed_rows, ruled_lines
from docx_grid.pipeline.update.rows import Labelled, match_rows
from docx_grid.pipeline.update.standing import Standing
from docx_grid.pipeline.update.texts import all_words_of, has_stars, key_of, words_of
from docx_grid.pipeline.update.totals import Totals
from docx_grid.plan.source import first_words
from docx_grid.structure.amounts import is_absent
from docx_grid.style.labels import labelled


class Revision:
    """A table's `grid` with new data in it, and an account of what that changed."""

    def __init__(self, table: Standing, data: Incoming) -> None:
        self._table, self._data = table, data
        self._columns = match_columns(table, data)
        self._match = match_rows(table, data.grid, self._columns)
        if not self._match.new:
            raise GridError("the data has no rows under its headings, so nothing is changed.")
        self._rows = rows = placed_rows(table, self._match)
        self.warnings: list[Notice] = []
        grid = self._rearranged()
        stars_are_data = table.logical.genre == "regression" or any(map(has_stars, data.grid.boxes))
        self._draft = Draft(table, rows, grid, keeps_stars=not stars_are_data)
        self._fill()
        self.grid = grid.changed(boxes=self._draft.boxes(), origin=data.grid.origin)
        if grid is not table.grid:
            self.grid = self.grid.changed(constraints=tuple(self._constraints()))
        kept = {row.old for row in rows if not row.is_new}
        gone = [row for number, row in self._match.old.items() if number not in kept]
        self._warn_of_losses(gone)
        self.added = tuple(self._label(row.data) for row in rows if row.is_new and row.data)
        self.removed, self.cells_changed = tuple(map(self._label, gone)), len(self._draft.changed)

    def _rearranged(self) -> Grid:
        table, sources = self._table, [RowSource(row.old, row.is_new) for row in self._rows]
        if sources == [RowSource(number) for number in range(table.grid.rows)]:
            return table.grid
        grid = with_rows(table.grid, sources, ruled_lines(table, self._rows))
        return with_bands(table, grid, self._rows)

    def _fill(self) -> None:
        for place, row in enumerate(self._rows):
            for column, given in sorted(row.data.cells.items()) if row.data else ():
                if self._has_room(place, column, given):
                    self._put(place, column, given)
        (totals := Totals(self._draft)).across(self._columns.sums)
        for place, figures in totals.down(self._match.label_columns).items():
            text = (
                f"the row {self._name(place)!r} keeps {', '.join(map(repr, figures[:12]))}, which "
                "did not follow from the other rows. Check that, or give that row in the data."
            )
            self.warnings.append(Notice("stale-total", text))
        for place in dict.fromkeys(self._draft.unlinked):
            text = f"a field in the row {self._name(place)!r} gives way to the data's value."
            self.warnings.append(Notice("replaced-field", text))

    def _has_room(self, place: int, column: int, given: Box | None) -> bool:
        """Tell whether a value has a box of its own. A merged one is parted if the data differs."""
        draft = self._draft
        if (box := draft.box(place, column)) and box.region.top < place:
            if key_of(words_of(given)) in ("", key_of(words_of(box))):
                return False
            draft.unmerge(box, Axis.ROWS, place)
        if column and (box := draft.box(place, column)) and box is draft.box(place, column - 1):
            if not all_words_of(given):
                return False
            draft.unmerge(box, Axis.COLUMNS, self._table.columns[column][0])
        return True

    def _put(self, place: int, column: int, given: Box | None) -> None:
        row, box = self._rows[place], self._draft.box(place, column)
        if box:
            self._draft.recolor(box, given)
        is_label = column in self._match.label_columns and words_of(box) and words_of(given)
        if row.is_new or not is_label:  # a label that matched keeps its own spelling
            is_total = self._table.roles[row.old] == "total"
            self._draft.write(place, column, self._content(column, words_of(box), given), is_total)

    def _content(self, column: int, old: str, given: Box | None) -> Sequence[Node]:
        """Return the data's words for an entry, with a number in the form that its column has."""
        text = all_words_of(given)
        if not text and old and is_absent(old):
            return paragraphs(old)
        number = self._data.numbers.get(given.region.corner) if given else None
        if number is None or text == old or column in self._match.label_columns:
            return given.content if given else ()
        return paragraphs(
            self._draft.formats[column].text(number, old, text, column in self._shares)
        )

    @cached_property
    def _shares(self) -> set[int]:
        """The columns of percentages for which the data has fractions."""
        table, found = self._table, set()
        for column, source in self._columns.sources.items():
            amounts = {row: table.amount(row, column) for row in table.body}
            old = {row: a.value for row, a in amounts.items() if a and "%" in a.suffix}
            pairs = [
                (number, old[row.old])
                for row in self._rows
                if row.data and row.old in old
                if (number := self._data.numbers.get((row.data.number, source))) is not None
            ]
            if old and are_shares([new for new, _ in pairs], [was for _, was in pairs]):
                found.add(column)
        return found

    def _constraints(self) -> Iterator[str]:
        """Yield the table's constraints as they follow the rows that they name."""

        def has_label(grid: Grid, axis: Axis, label: str) -> bool:
            return len(labelled(grid, axis, label, self._table.body.start)) == 1

        for text in self.grid.constraints:
            if (followed := follow(text, self._table.grid, self.grid, has_label)) is None:
                message = f"the constraint {text} is dropped: what it measured is gone."
                self.warnings.append(Notice("dropped-constraint", message))
            yield from followed or ()

    def _warn_of_losses(self, gone: Sequence[Labelled]) -> None:
        table, kept = self._table, {box.source for box in self.grid.boxes if not box.is_new}
        for row in gone:
            boxes = (e.box for e in table.logical.cells[row.number] if e.box.source not in kept)
            if held := sorted({kind for box in boxes for kind in table.source.held_in(box)}):
                text = (
                    f"the row {self._label(row)!r} is not in the data, and is removed with its "
                    f"{' and '.join(held)}. To keep that, give the row in the data, spelt alike."
                )
                self.warnings.append(Notice("removed-row", text))

    def _name(self, place: int) -> str:
        return self._label(self._match.old[self._rows[place].old])

    def _label(self, row: Labelled) -> str:
        columns = self._match.label_columns or sorted(row.cells)[:1]
        text = " / ".join(filter(None, (words_of(row.cells[n]) for n in columns)))
        return first_words(text) or "(no label)"

"""Makes the grid that a table has once it holds new data."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from docx_grid.data.origin import COLORS
from docx_grid.errors import GridError, Notice
from docx_grid.grid.entries import empty_like
from docx_grid.grid.model import Box, Grid, Node, paragraphs
from docx_grid.grid.region import Axis, Point, Region
from docx_grid.grid.row_order import RowSource, with_rows
from docx_grid.layout.constraints.rewrite import follow
from docx_grid.pipeline.update.bands import with_bands
from docx_grid.pipeline.update.columns import match_columns
from docx_grid.pipeline.update.figures import ColumnFormat, are_shares, table_format
from docx_grid.pipeline.update.incoming import Incoming
from docx_grid.pipeline.update.order import Placed, placed_rows, ruled_lines
from docx_grid.pipeline.update.rows import Labelled, match_rows
from docx_grid.pipeline.update.standing import DATA_ROLES, Standing
from docx_grid.pipeline.update.texts import all_words_of, has_stars, key_of, retyped, words_of
from docx_grid.pipeline.update.totals import formulas
from docx_grid.plan.source import first_words
from docx_grid.structure.amounts import is_absent, separator_of
from docx_grid.structure.values import amount_in
from docx_grid.style.labels import labelled


class Revision:
    """A table's grid with new data in it, and an account of what that changed."""

    def __init__(self, table: Standing, data: Incoming) -> None:
        self._table, self._data = table, data
        self._columns = match_columns(table, data)
        self._match = match_rows(table, data.grid, self._columns)
        if not self._match.new:
            raise GridError("the data has no rows under its headings, so nothing is changed.")
        self._rows = rows = placed_rows(table, self._match)
        self._keeps_stars = table.logical.genre != "regression" and not any(
            map(has_stars, data.grid.boxes)
        )
        self._changed: set[Point] = set()
        self.warnings: list[Notice] = []
        sources = [RowSource(row.old, row.is_new) for row in rows]
        self.is_rearranged = sources != [RowSource(n) for n in range(table.grid.rows)]
        grid = table.grid
        if self.is_rearranged:
            grid = with_bands(table, with_rows(grid, sources, ruled_lines(table, rows)), rows)
        self._boxes = {box.region.corner: box for box in grid.boxes}
        self._corners = {p: box.region.corner for box in grid.boxes for p in box.region.modules()}
        for place, row in enumerate(rows):
            if row.data:
                self._fill(place, row, row.data)
        self._work_out_totals()
        boxes = tuple(sorted(self._boxes.values(), key=lambda box: box.region))
        self.grid = self._with_constraints(grid.changed(boxes=boxes, origin=data.grid.origin))
        self.cells_changed = len(self._changed)
        self.added = tuple(self._label(row.data) for row in rows if row.is_new and row.data)
        kept = {row.old for row in rows if not row.is_new}
        gone = [row for number, row in self._match.old.items() if number not in kept]
        self.removed = tuple(map(self._label, gone))
        self.warnings += (warning for row in gone for warning in self._losses(row))

    def _with_constraints(self, grid: Grid) -> Grid:
        """Let constraints follow the rows that they name."""

        def has_label(grid: Grid, axis: Axis, label: str) -> bool:
            return len(labelled(grid, axis, label, self._table.body.start)) == 1

        kept: list[str] = []
        for text in grid.constraints if self.is_rearranged else ():
            if (followed := follow(text, self._table.grid, grid, has_label)) is None:
                message = f"the constraint {text} is dropped: what it measured is gone."
                self.warnings.append(Notice("dropped-constraint", message))
            kept += followed or ()
        return grid.changed(constraints=tuple(kept)) if self.is_rearranged else grid

    def _fill(self, place: int, row: Placed, data: Labelled) -> None:
        filled: set[Point] = set()
        for column, given in sorted(data.cells.items()):
            box = self._box_at(place, column)
            if box.region.corner in filled:
                if all_words_of(given):
                    raise GridError(
                        f"the row {self._label(data)!r} has a merged cell where the data has "
                        "several values, so nothing is changed. Split that cell in Word."
                    )
                continue
            if box.region.top < place:  # merged down from a row above
                if key_of(words_of(given)) in ("", key_of(words_of(box))):
                    continue
                box = self._cut_off(box, place)
            filled.add(box.region.corner)
            self._boxes[box.region.corner] = box = self._recolored(box, given)
            is_label = column in self._match.label_columns and words_of(box) and words_of(given)
            if not is_label or row.is_new:
                self._write(place, column, self._content(row, column, box, given))

    def _content(self, row: Placed, column: int, box: Box, given: Box | None) -> Sequence[Node]:
        """Return the data's words for an entry, with a number in the form that its column has."""
        old, text = words_of(box), all_words_of(given)
        if not text and old and is_absent(old):
            return paragraphs(old)
        number = self._data.numbers.get(given.region.corner) if given else None
        if number is None or text == old or column in self._match.label_columns:
            return given.content if given else ()
        is_share = column in self._shares
        return paragraphs(self._formats[column].text(number, old, text, is_share))

    def _write(self, place: int, column: int, content: Sequence[Node]) -> None:
        table, row, box = self._table, self._rows[place], self._box_at(place, column)
        model = table.box(row.old, column) if row.old in table.body else None
        inlines = (each for node in (model.content if model else ()) for each in node.inlines)
        marks = next((each.marks for each in inlines if not each.ref), frozenset[str]())
        new = retyped(box, content, marks, self._keeps_stars)
        if new is box.content:
            return
        if box.is_new and model and new:  # spaces that indent the label
            indent = model.text[: len(model.text) - len(model.text.lstrip(" \xa0\u2002\u2003"))]
            new = _indented(new, indent) if not new[0].text[:1].isspace() else new
        is_total = table.roles[row.old] == "total" or column in self._columns.sums
        new = tuple(replace(node, keeps_fields=is_total) for node in new)
        self._boxes[box.region.corner] = replace(box, content=new)
        self._drop_closing_bracket(box)
        if not row.is_new:
            self._changed.add(box.region.corner)
        if not (is_total or box.is_new or box.source is None) and "field" in table.source.held_in(
            box
        ):
            text = f"a field in the row {self._name(place)!r} gives way to the data's value."
            self.warnings.append(Notice("replaced-field", text))

    def _drop_closing_bracket(self, box: Box) -> None:
        """Empty the cell in which a loss had its bracket, since the new figure brings its own."""
        after = self._boxes.get((box.region.top, box.region.right))
        if after and after.text.strip() == ")":
            self._boxes[after.region.corner] = replace(after, content=())

    def _box_at(self, place: int, column: int) -> Box:
        """Return the box of a row and column, which is made if the row ends before it."""
        left, right = self._table.columns[column]
        if model := self._table.box(self._rows[place].old, column):
            left = model.region.left
        if (place, left) not in self._corners:
            self._corners[place, left] = place, left
            self._boxes[place, left] = Box(Region(place, left, place + 1, right))
        return self._boxes[self._corners[place, left]]

    def _cut_off(self, box: Box, place: int) -> Box:
        """End a merged box above a row, and return a new one for the rest of it."""
        top, _, bottom, _ = box.region
        self._boxes[box.region.corner] = box.at(box.region.with_span(Axis.ROWS, (top, place)))
        rest = empty_like(box, box.region.with_span(Axis.ROWS, (place, bottom)))
        self._corners |= dict.fromkeys(rest.region.modules(), rest.region.corner)
        return rest

    def _recolored(self, box: Box, given: Box | None) -> Box:
        """Replace the colours that came with the old data. One that a person chose stays."""
        kept = {k: v for k, v in box.attributes.items() if f"{k} {v}" not in self._old_colors}
        colors = {k: v for k, v in (given.attributes if given else {}).items() if k in COLORS}
        if (attributes := {**colors, **kept}) == box.attributes:
            return box
        self._changed.update([] if box.is_new else [box.region.corner])
        return replace(box, attributes=attributes)

    @cached_property
    def _old_colors(self) -> frozenset[str]:
        return frozenset(self._table.grid.origin.colors)

    def _work_out_totals(self) -> None:
        for column, terms in self._columns.sums.items():
            for place, row in enumerate(self._rows):
                values = [self._value(place, n) for n in terms] if row.data else []
                if figures := [each for each in values if each is not None]:
                    is_same = not row.is_new and values == [
                        self._table.value(row.old, n) for n in terms
                    ]
                    if not is_same:
                        self._write_total(place, column, sum(figures, Decimal(0)))
        worked_out = set()
        for formula in formulas(self._table, self._rows):
            for column in formula.columns:
                worked_out.add((formula.row, column))
                values_now = {place: self._value(place, column) for place in formula.signs}
                if self._differs(column):
                    self._write_total(formula.row, column, formula.result(values_now))
        self._warn_of_stale_totals(worked_out)

    def _differs(self, column: int) -> bool:
        """Tell whether a column has other figures than it had.

        If not, its totals stand, which may have been added up before they were rounded.
        """
        if column not in self._known_to_differ:
            table, rows = self._table, self._rows
            then = Counter((n, table.value(n, column)) for n in table.body)
            now = Counter(
                (None if row.is_new else row.old, self._value(place, column))
                for place, row in enumerate(rows[table.body.start :], table.body.start)
            )
            self._known_to_differ[column] = self.is_rearranged or then != now
        return self._known_to_differ[column]

    @cached_property
    def _known_to_differ(self) -> dict[int, bool]:
        return {}

    def _write_total(self, place: int, column: int, value: Decimal) -> None:
        old = words_of(self._box_at(place, column))
        self._write(
            place, column, paragraphs(self._formats[column].text(value, old, f"{value:,f}"))
        )

    def _warn_of_stale_totals(self, worked_out: set[Point]) -> None:
        table = self._table
        for place, row in enumerate(self._rows):
            if row.data or table.roles[row.old] != "total":
                continue
            stale = [
                repr(table.text(row.old, column))
                for column in range(len(table.columns))
                if (place, column) not in worked_out and column not in self._match.label_columns
                if table.amount(row.old, column) and self._differs(column)
            ]
            if stale:
                text = (
                    f"the row {self._name(place)!r} keeps {', '.join(stale[:12])}, which did not "
                    "follow from the rows above. Check that, or give that row in the data."
                )
                self.warnings.append(Notice("stale-total", text))

    def _value(self, place: int, column: int) -> Decimal | None:
        """Return what an entry is now worth. One that is merged down counts in its first row."""
        box, row = self._box_at(place, column), self._rows[place]
        if not row.is_new and box.region.corner not in self._changed:
            return self._table.value(row.old, column) if box.region.top == place else None
        amount = amount_in(words_of(box), self._separators[column])
        return amount.value if amount and amount.kind == "number" else None

    @cached_property
    def _separators(self) -> list[str]:
        """The decimal separator of each column, which text that was typed may have changed."""
        places = [place for place, row in enumerate(self._rows) if row.data]
        return [
            separator_of(words_of(self._box_at(place, n)) for place in places)
            or self._table.separator(n)
            for n in range(len(self._table.columns))
        ]

    @cached_property
    def _formats(self) -> list[ColumnFormat]:
        table = self._table
        rows = [row for row in table.body if table.roles[row] in (*DATA_ROLES, "total")]
        columns = [
            ([table.text(row, n) for row in rows], table.separator(n))
            for n in range(len(table.columns))
        ]
        shared = table_format(each for n, each in enumerate(columns) if table.is_numeric(n))
        return [ColumnFormat(*each, shared) for each in columns]

    @cached_property
    def _shares(self) -> set[int]:
        """The columns of percentages for which the data has fractions."""
        table, found = self._table, set()
        for column, source in self._columns.sources.items():
            amounts = {row: table.amount(row, column) for row in table.body}
            old = {row: a.value for row, a in amounts.items() if a and "%" in a.suffix}
            rows = (r.data.number for r in self._rows if r.data and r.old in old)
            numbers = (self._data.numbers.get((row, source)) for row in rows)
            if old and are_shares([n for n in numbers if n is not None], [*old.values()]):
                found.add(column)
        return found

    def _losses(self, row: Labelled) -> Iterator[Notice]:
        boxes = (entry.box for entry in self._table.logical.cells[row.number])
        held = {
            kind
            for box in boxes
            if box.source not in self._kept
            for kind in self._table.source.held_in(box)
        }
        if held:
            text = (
                f"the row {self._label(row)!r} is not in the data, and is removed with its "
                f"{' and '.join(sorted(held))}. If that is a mistake, go back to the earlier file."
            )
            yield Notice("removed-row", text)

    @cached_property
    def _kept(self) -> set[int]:
        return {box.source for box in self._boxes.values() if not box.is_new}

    def _name(self, place: int) -> str:
        return self._label(self._match.old[self._rows[place].old])

    def _label(self, row: Labelled) -> str:
        columns = self._match.label_columns or sorted(row.cells)[:1]
        return first_words(" / ".join(filter(None, (words_of(row.cells[n]) for n in columns))))


def _indented(content: tuple[Node, ...], spaces: str) -> tuple[Node, ...]:
    first, *rest = content
    inlines = [each._replace(text=spaces + each.text) for each in first.inlines[:1]]
    return (replace(first, inlines=(*inlines, *first.inlines[1:])), *rest)

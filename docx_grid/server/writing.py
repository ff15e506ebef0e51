"""Applies the tables' states to a copy of their document, to be saved or to be drawn from."""

import io
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from docx_grid.editor.preview import Preview
from docx_grid.errors import DocumentError, Notice
from docx_grid.grid.model import Box, Grid, Node
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.report import Result, left_as_it_was
from docx_grid.pipeline.restoring import restore_tables
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.options import Options
from docx_grid.plan.planner import plan_as_is
from docx_grid.plan.source import TableLocation
from docx_grid.server.tables import RESTORED, OpenTable, State
from docx_grid.tree.source import TreeSource
from docx_grid.word.file import WordFile

Twins = Mapping[Any, Any]  # the copy of each element that a grid of an XML tree points to


def fresh_copy(document: SourceDocument) -> tuple[SourceDocument, Twins]:
    """Return a copy of a whole document, which can be changed and saved."""
    if isinstance(document, TreeSource):
        root = deepcopy(document.root.getroottree()).getroot()
        twins = dict(zip(document.root.iter(), root.iter(), strict=True))
        return TreeSource(root, document.folder), twins
    assert isinstance(document, WordFile)
    document.save(opened := io.BytesIO())
    return WordFile.open(opened.getvalue()), {}


class Writer:
    """Writes some tables' states into a fresh copy of the document, just as they were drawn."""

    def __init__(
        self, document: SourceDocument, twins: Twins, states: Mapping[OpenTable, State]
    ) -> None:
        self._document, self._twins = document, twins
        numbered = {table.location.number: (table, state) for table, state in states.items()}
        self._states = {
            place: numbered[place.number]
            for place in document.tables([])
            if place.number in numbered
        }
        self.results: dict[object, Result] = {}  # by each table's element

    def run(self, is_lenient: bool) -> list[Notice]:
        """Write the states into the document, and return the warnings.

        If `is_lenient`, an edited table that fails is left as it was, and the rest are kept.
        """
        wanted = [place for place in self._states if self._is_to_write(place)]
        warnings: list[Notice] = []
        # Outer tables come first, since an edit of one carries the old tables inside it.
        for depth in sorted(set(map(_depth, wanted))):
            level = self._now([place for place in wanted if _depth(place) == depth])
            for location, table, state in level:
                warnings += self._write(location, table, state, is_lenient)
        restored = [place for place, (_, state) in self._states.items() if state.style == RESTORED]
        if outermost := [place for place in restored if place.parent not in restored]:
            assert isinstance(self._document, WordFile)
            tables = [location for location, _, _ in self._now(outermost)]
            elements = {place.element for place in restored}
            warnings += restore_tables(
                self._document, tables, not is_lenient, lambda t: t.element not in elements
            ).warnings
        elif wanted:
            warnings += self._document.finish(any(r.report.changed for r in self.results.values()))
        return warnings

    def location_now(self, table: OpenTable) -> TableLocation | None:
        """Find a table after the run. None if an edit of the table around it has deleted it."""
        own = [place for place, (found, _) in self._states.items() if found is table]
        return next((location for location, _, _ in self._now(own)), None)

    def _is_to_write(self, location: TableLocation) -> bool:
        """Tell whether a table must be written by itself.

        A nested table takes the style of the one around it, when that is written.
        """
        state, outer = self._states[location][1], location.parent
        inherited = outer and self._states[outer][1].style
        return bool(state.edited) or state.style not in (None, RESTORED, inherited)

    def _now(self, locations: list[TableLocation]) -> list[tuple[TableLocation, OpenTable, State]]:
        """Return tables as they stand after what has been written, without any that it deleted."""
        states = {place.element: self._states[place] for place in locations}
        present = self._document.tables([]) if states else []
        return [(place, *states[place.element]) for place in present if place.element in states]

    def _write(
        self, location: TableLocation, table: OpenTable, state: State, is_lenient: bool
    ) -> Iterator[Notice]:
        try:
            formatter = Formatter(self._document, table.options(state), table.shared(state))
            if grid := table.grid_to_write(state):
                grid = _with_sources(grid, self._twins) if self._twins else grid
                results = formatter.revise(location, grid, Path())
            else:
                results = formatter.format(location)
        except Exception as error:
            if state.edited and not is_lenient:
                raise
            results = [Result(location, None, left_as_it_was(location, error))]
        self.results |= {result.location.element: result for result in results}
        shown = (result for result in results if not result.location.is_copy)
        return (warning for result in shown for warning in result.report.warnings)


class Trial:
    """Draws tables whose layouts depend on each other, by writing them into a copy."""

    def __init__(self, document: SourceDocument, states: Mapping[OpenTable, State]) -> None:
        self._document, self._states = document, states

    @cached_property
    def _written(self) -> tuple[SourceDocument, Writer]:
        document, twins = fresh_copy(self._document)
        writer = Writer(document, twins, self._states)
        writer.run(is_lenient=True)
        return document, writer

    def preview(self, table: OpenTable) -> Preview:
        """Return a table's layout as it then stands in the copy."""
        (document, writer), state = self._written, self._states[table]
        if state.edited:
            table.solved(state)  # which raises if its own edits cannot be written
        if (location := writer.location_now(table)) is None:
            raise DocumentError("it was deleted from the table around it. Undo brings it back.")
        plain = Options(table.options(state).library)
        container = document.container_of(location, plain)
        plan = plan_as_is(document.read(location, plain), container, plain)
        result = None if state.style == RESTORED else writer.results.get(location.element)
        if not (result and result.placement):
            return Preview.of(plan, plain)
        planned = Preview.of(result.placement.whole, plain, result.placement)
        return replace(planned, scene=plan.scene(), plan=plan)


def _depth(location: TableLocation) -> int:
    return sum(1 for _ in location.ancestors())


def _with_sources(grid: Grid, twins: Twins) -> Grid:
    def moved(pieces: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(
            replace(piece, source=twins.get(piece.source), **inner(piece)) for piece in pieces
        )

    def inner(piece: object) -> dict[str, object]:
        if isinstance(piece, Node) and piece.grid:
            return {"grid": _with_sources(piece.grid, twins)}
        return {"content": moved(piece.content)} if isinstance(piece, Box) else {}

    parts = ("boxes", "rules", "backgrounds", "ranges")
    return grid.changed(**{name: moved(getattr(grid, name)) for name in parts})

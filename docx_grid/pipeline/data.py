"""Fills and formats the new tables that are made from data."""

from collections.abc import Sequence

from docx_grid.data.table import DataTable
from docx_grid.errors import Notice
from docx_grid.grid.model import Grid, checked
from docx_grid.pipeline.document import Formatter
from docx_grid.plan.options import Options
from docx_grid.plan.source import TableLocation
from docx_grid.word.source import WordSource

_KNOWN = {"kind": "data", "doubts": "false"}  # stored, so that later runs do not ask either


def finished_grids(tables: Sequence[DataTable], options: Options) -> list[Grid]:
    """Return each table's grid. Roles and constraints name the rows and lines of the first."""
    later = options._replace(constraints=None, roles=())
    return [_finished_grid(table, later if n else options) for n, table in enumerate(tables)]


def _finished_grid(table: DataTable, options: Options) -> Grid:
    """Return a table's grid with the caller's options, which outrank what the data suggests."""
    grid = table.grid.changed(attributes={**_KNOWN, **table.grid.attributes})
    return checked(options.applied_to(grid))


class TableFiller:
    """Fills and formats the new Word tables that come from one source of data.

    The first takes the name, and the rest take its position on the page.
    """

    def __init__(self, document: WordSource, options: Options, name: str | None) -> None:
        self._document, self._options = document, Options(options.library)
        self._name = name
        self._position: dict[str, str] = {}

    def fill(self, location: TableLocation, grid: Grid) -> tuple[Notice, ...]:
        """Put a grid in a new table, and format it. The rest of the document is not looked at."""
        formatter = Formatter(self._document, self._options)
        grid = grid.changed(attributes={**self._position, **grid.attributes})
        name, self._name = self._name, None
        with self._document.giving_name(location, name), self._document.filling(location, grid):
            results = formatter.format(location)
        if "style" in grid.attributes and (placement := results[0].placement):
            self._position = {"position": placement.whole.table.position.align}
        return formatter.finish([result.report for result in results], is_whole=False).warnings

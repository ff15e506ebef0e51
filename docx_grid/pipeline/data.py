"""Takes a table made from data through the flow."""

from docx_grid.data.table import DataTable
from docx_grid.errors import Notice
from docx_grid.grid.model import Grid, checked
from docx_grid.pipeline.document import Formatter
from docx_grid.plan.options import Options
from docx_grid.plan.source import TableLocation
from docx_grid.word.source import WordSource

_KNOWN = {"kind": "data", "doubts": "false"}  # stored, so that later runs do not ask either


def finished_grid(table: DataTable, options: Options) -> Grid:
    """With what the caller asks for, which outranks what the data suggests."""
    grid = table.grid.changed(attributes={**_KNOWN, **table.grid.attributes})
    return checked(options.applied_to(grid))


def fill_table(
    document: WordSource,
    location: TableLocation,
    grid: Grid,
    options: Options,
    name: str | None = None,
) -> tuple[Notice, ...]:
    """Put a grid in a new table, and format it. The rest of the document is not looked at."""
    formatter = Formatter(document, Options(options.library))
    with document.giving_name(location, name), document.filling(location, grid):
        results = formatter.format(location)
    return formatter.finish([result.report for result in results], is_whole=False).warnings

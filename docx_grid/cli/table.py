"""The table command."""

from pathlib import Path

import click

from docx_grid.cli import options, settings
from docx_grid.cli.terminal import say, warn
from docx_grid.errors import located
from docx_grid.streams import STDOUT


@click.command("table")
@click.argument("data", type=options.INPUT)
@options.output("OUT.(docx|xml)")
@options.style
@options.style_path
@options.attributes
@click.option("--caption", metavar="TEXT", help="The caption, without its label and number.")
@click.option("--name", metavar="NAME", help="A name by which update finds the table.")
@click.option("--note", "notes", multiple=True, metavar="TEXT", help="A note. May be repeated.")
@click.option("--sheet", metavar="NAME", help="The sheet of a workbook.")
@click.option("--range", "cells", metavar="A1:D9", help="Only these cells.")
@click.option("--separator", metavar="CHARACTER", help="Of a CSV file; or tab, space or none.")
@click.option("--encoding", metavar="NAME", help="Of a text file, such as cp1252.")
@click.option("--template", type=options.INPUT, metavar="T.docx", help="For the styles and page.")
def table_command(
    data: Path,
    output: Path,
    style: str | None,
    style_path: tuple[Path, ...],
    attributes: dict[str, str],
    caption: str | None,
    name: str | None,
    notes: tuple[str, ...],
    sheet: str | None,
    cells: str | None,
    separator: str | None,
    encoding: str | None,
    template: Path | None,
) -> None:
    """Make finished tables from CSV, .xlsx, HTML, Markdown or JATS, in booktabs by default."""
    if output != STDOUT and output.suffix.lower() not in (".docx", ".xml"):
        raise click.UsageError("the output's name must end in .docx or .xml.")
    if template and output.suffix.lower() == ".xml" and not settings.gave("template"):
        raise click.UsageError("an XML tree takes no --template. Give it to build.")
    if name is not None and output.suffix.lower() == ".xml":
        raise click.UsageError("a table in an XML tree takes no --name. Write a .docx file.")
    options.keep_inputs(output, data, template)
    from docx_grid.data.files import read_tables
    from docx_grid.data.table import with_legends
    from docx_grid.pipeline.data_files import table_file
    from docx_grid.pipeline.report import counted
    from docx_grid.plan.options import options_for

    request = options_for(style or "booktabs", style_path, attributes=attributes)
    options.keep_example(request.library, output)
    # Settings serve every file, so one that is for another kind of file is no mistake.
    optional = set(filter(settings.gave, ("sheet", "separator", "encoding")))
    with located(str(data)):
        tables = read_tables(data, sheet, cells, separator, encoding, optional)
    tables = with_legends(tables, caption, notes)
    warn(data, table_file(tables, template, output, request, name))
    options.name_example(request.library)
    for grid in (table.grid for table in tables):
        say(f"{output}: {counted(grid.rows, 'row')}, {counted(grid.columns, 'column')}")

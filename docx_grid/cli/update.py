"""The update command."""

from pathlib import Path

import click

from docx_grid.cli import options
from docx_grid.cli.terminal import say, warn
from docx_grid.errors import located
from docx_grid.streams import STDIN


@click.command()
@click.argument("report", type=options.INPUT)
@click.argument("pairs", nargs=-1, required=True, metavar="TABLE=DATA...")
@click.option("-o", "--output", type=options.OUTPUT, metavar="OUT", help="Where the result goes.")
@click.option("--in-place", is_flag=True, help="Overwrite the report.")
@options.style_path
@click.option("--range", "cells", metavar="A1:D9", help="Only these cells of each file.")
@click.option("--separator", metavar="CHARACTER", help="Of a CSV file; or tab, space or none.")
@click.option("--encoding", metavar="NAME", help="Of a CSV file, such as cp1252.")
def update(
    report: Path,
    pairs: tuple[str, ...],
    output: Path | None,
    in_place: bool,
    style_path: tuple[Path, ...],
    cells: str | None,
    separator: str | None,
    encoding: str | None,
) -> None:
    """Give the tables of a Word document new data, and keep what people added to them.

    TABLE is a name, a caption's label such as "Table 3", or a number. DATA is a file as for the
    table command, and book.xlsx#Costs is one sheet of a workbook.
    """
    if bool(output) == in_place:
        raise click.UsageError("give exactly one of -o and --in-place.")
    if in_place and report == STDIN:
        raise click.UsageError("standard input has no name. Give -o the name of a file, or -.")
    given = [_parsed(pair) for pair in pairs]
    options.keep_inputs(output or report, *(path for _, path, _ in given))
    from docx_grid.pipeline.update.incoming import DataFile
    from docx_grid.pipeline.update.run import update_file
    from docx_grid.plan.options import options_for

    files = [(key, DataFile(path, sheet, cells, separator, encoding)) for key, path, sheet in given]
    with located(str(report)):
        done, warnings = update_file(report, output or report, files, options_for(None, style_path))
    warn(report, warnings)
    for (key, _), outcome in zip(files, done, strict=True):
        say(f"{report}: {key}: {outcome}")


def _parsed(pair: str) -> tuple[str, Path, str | None]:
    """Part an argument into the table, the file and any sheet."""
    key, _, file = pair.partition("=")
    if not key.strip() or not file:
        raise click.UsageError(
            f'{pair!r} is not TABLE=DATA, as in sales=new.csv or "Table 3=a.csv".'
        )
    book, mark, sheet = file.partition(".xlsx#")
    if mark and not Path(file).exists():
        return key, Path(f"{book}.xlsx"), sheet
    return key, Path(file), None

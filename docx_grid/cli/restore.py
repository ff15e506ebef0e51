"""The restore command."""

import click

from docx_grid.cli import options
from docx_grid.cli.targets import targets
from docx_grid.cli.terminal import say, warn


@click.command()
@click.argument("inputs", nargs=-1, required=True, metavar="IN...")
@click.option("-o", "--output", metavar="FILE_OR_DIR", help="Where the results go, or -.")
@click.option("--in-place", is_flag=True, help="Overwrite the inputs.")
@options.tables
@options.skip
def restore(
    inputs: tuple[str, ...],
    output: str | None,
    in_place: bool,
    tables: set[int] | None,
    skip: set[int] | None,
) -> None:
    """Take back all that a style or --too-wide did to tables.

    IN is a Word document, a folder of them, a glob, or - for standard input. What their authors
    have changed since stays.
    """
    if bool(output) == in_place:
        raise click.UsageError("give exactly one of -o and --in-place.")
    from docx_grid.pipeline.files import restore_file
    from docx_grid.pipeline.jobs import jobs_for, run
    from docx_grid.pipeline.report import counted
    from docx_grid.plan.options import options_for

    tables, skip = options.choice(tables, skip)
    jobs = jobs_for(
        targets(inputs, output, in_place), options_for(tables=tables, skip=skip), restore_file
    )
    has_failed = False
    for file in map(run, jobs):
        warn(file.source, file.report.warnings)
        done = f"{file.report.changed} of {counted(len(file.report.tables), 'table')} restored"
        say(f"{file.source}: {f'error: {file.error}' if file.error else done}")
        has_failed |= bool(file.error)
    if has_failed:
        raise SystemExit(1)

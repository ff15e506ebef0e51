"""The format command."""

import gc
import json
from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from docx_grid.cli import options
from docx_grid.cli.targets import targets
from docx_grid.cli.terminal import say, warn, with_progress
from docx_grid.files import write_text
from docx_grid.streams import STDOUT

if TYPE_CHECKING:
    from docx_grid.pipeline.jobs import Job
    from docx_grid.pipeline.report import FileReport


@click.command("format")
@click.argument("inputs", nargs=-1, required=True, metavar="IN...")
@click.option("-o", "--output", metavar="FILE_OR_DIR", help="Where the results go, or -.")
@click.option("--in-place", is_flag=True, help="Overwrite the inputs.")
@click.option("--check", is_flag=True, help="Write nothing; exit 1 if a table would change.")
@options.style
@options.style_path
@options.tables
@options.skip
@options.too_wide
@options.attributes
@options.roles
@click.option("--comments", is_flag=True, help="Put each warning on its table as a Word comment.")
@click.option(
    "--jobs", type=click.IntRange(min=1), default=1, metavar="N", help="Processes to use."
)
@click.option("--report", type=options.OUTPUT, metavar="FILE.json", help="Write what was done.")
def format_command(
    inputs: tuple[str, ...],
    output: str | None,
    in_place: bool,
    check: bool,
    style: str | None,
    style_path: tuple[Path, ...],
    tables: set[int] | None,
    skip: set[int] | None,
    too_wide: str | None,
    attributes: dict[str, str],
    roles: dict[str, str],
    comments: bool,
    jobs: int,
    report: Path | None,
) -> None:
    """Give tables the widths that their content needs, or a house style.

    IN is a Word document, a folder of them, a glob, or - for standard input. Without --style,
    only widths change.
    """
    if bool(output) + in_place + check != 1:
        raise click.UsageError("give exactly one of -o, --in-place and --check.")
    if report and report.suffix.lower() in (".docx", ".docm", ".dotx", ".dotm", ".xml"):
        raise click.UsageError(f"--report writes JSON, and would overwrite {report}.")
    if report == STDOUT and output == "-":
        raise click.UsageError("only one of -o and --report can be -. Name the other.")
    from docx_grid.pipeline.jobs import jobs_for
    from docx_grid.pipeline.report import as_json

    request = options.request(style, style_path, tables, skip, too_wide, attributes, roles)
    work = jobs_for(targets(inputs, output, in_place), request._replace(comments=comments))
    for job in work:
        options.keep_example(request.library, job.target.output, job.target.source)
    options.name_example(request.library)
    done = {}
    with closing(_run(work, jobs)) as results:
        for index, file in with_progress(results, len(work)):
            done[index] = file
            if len(done) < len(work):
                gc.collect(1)
    files = [done[index] for index in sorted(done)]
    _summarize(files, check)
    if report:
        write_text(report, json.dumps(as_json(files), indent=2) + "\n")
    if any(file.error or (check and file.report.changed) for file in files):
        raise SystemExit(1)


def _run(work: "list[Job]", processes: int) -> "Generator[tuple[int, FileReport], None, None]":
    from docx_grid.pipeline.jobs import run

    if processes == 1 or len(work) < 2:
        return ((index, run(job)) for index, job in enumerate(work))
    from docx_grid.pipeline.batch import run_in_processes

    return run_in_processes(work, processes)


def _summarize(files: "list[FileReport]", check: bool) -> None:
    from docx_grid.cli.review import needing_a_look
    from docx_grid.pipeline.report import Report, counted, summary

    for file in files:
        warn(file.source, file.report.warnings)
        outcome = f"error: {file.error}" if file.error else summary(file.report, not check)
        say(f"{file.source}: {outcome}")
    if len(files) > 1:
        whole = Report(tables=tuple(table for file in files for table in file.report.tables))
        failed = [str(file.source) for file in files if file.error]
        ending = f"; {len(failed)} failed: {', '.join(failed)}" if failed else ""
        say(f"{counted(len(files), 'file')}: {summary(whole, not check)}{ending}")
    for line in needing_a_look(files):
        say(line)

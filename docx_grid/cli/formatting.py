"""The format command."""

import gc
import json
import os
from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from docx_grid.cli import options
from docx_grid.cli.terminal import say, warn, with_progress
from docx_grid.files import write_text
from docx_grid.streams import STDIN, STDOUT

if TYPE_CHECKING:
    from docx_grid.pipeline.jobs import Job
    from docx_grid.pipeline.paths import Target
    from docx_grid.pipeline.report import FileReport


@click.command("format")
@click.argument("inputs", nargs=-1, required=True, metavar="IN...")
@click.option("-o", "--output", metavar="FILE_OR_DIR", help="Where the results go, or -.")
@click.option("--in-place", is_flag=True, help="Overwrite the inputs.")
@click.option("--check", is_flag=True, help="Write nothing; exit 1 if a table would change.")
@options.style
@options.style_path
@options.tables
@options.too_wide
@options.attributes
@options.roles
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
    too_wide: str | None,
    attributes: dict[str, str],
    roles: dict[str, str],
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

    request = options.request(style, style_path, tables, too_wide, attributes, roles)
    work = jobs_for(_targets(inputs, output, in_place), request)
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


def _targets(inputs: tuple[str, ...], output: str | None, in_place: bool) -> "list[Target]":
    from docx_grid.pipeline.paths import SUFFIXES, Target, targets_of

    if "-" in (*inputs, output):
        return [_piped(inputs, output, in_place)]
    path = Path(output) if output else None
    if not output or not path or path.is_dir() or output.endswith(("/", os.sep)):
        return targets_of(inputs, path, in_place)
    if _is_single(inputs) and path.suffix:
        return [Target(Path(inputs[0]), path)]
    if path.suffix.lower() in SUFFIXES or path.exists():
        raise click.UsageError(f"{output} is one file. For several inputs, give -o a folder.")
    return targets_of(inputs, path, in_place)


def _piped(inputs: tuple[str, ...], output: str | None, in_place: bool) -> "Target":
    from docx_grid.pipeline.paths import Target

    if inputs != ("-",) and not _is_single(inputs):
        raise click.UsageError("- carries one document. Give one input, or name the files.")
    source = STDIN if inputs == ("-",) else Path(inputs[0])
    if output == "-":
        return Target(source, STDOUT)
    if in_place or (output and (os.path.isdir(output) or output.endswith(("/", os.sep)))):  # noqa: PTH112
        raise click.UsageError("standard input has no name. Give -o the name of a file, or -.")
    return Target(source, Path(output) if output else None)


def _is_single(inputs: tuple[str, ...]) -> bool:
    from docx_grid.pipeline.paths import is_pattern

    return len(inputs) == 1 and not is_pattern(inputs[0]) and not os.path.isdir(inputs[0])  # noqa: PTH112


def _summarize(files: "list[FileReport]", check: bool) -> None:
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

"""The formatting of one file, as a job that any process can run."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from docx_grid.errors import DocumentError
from docx_grid.failures import message_for
from docx_grid.pipeline.files import format_file
from docx_grid.pipeline.paths import Target
from docx_grid.pipeline.report import FileReport, Report
from docx_grid.pipeline.styles import check_style_for_files
from docx_grid.plan.options import Options

Work = Callable[[Path, Path | None, Options, str], Report]  # as `format_file` is


class Job(NamedTuple):
    """The work to do on one file. It pickles, so that any executor can carry it."""

    target: Target
    options: Options
    token: str  # names the draft, for clearing up after a worker that was killed
    folder: Path  # the caller's working folder, which need not be a worker's
    work: Work = format_file


def jobs_for(targets: Iterable[Target], options: Options, work: Work = format_file) -> list[Job]:
    """Return a job for each target, or raise if the style is unknown to all of them."""
    jobs = [Job(target, options, os.urandom(4).hex(), Path.cwd(), work) for target in targets]
    check_style_for_files(options.library, (job.target.source for job in jobs))
    return jobs


def run(job: Job) -> FileReport:
    """Do a job, and return its report. A failure becomes the report's `error`."""
    source, output, refusal = job.target
    try:
        if refusal:
            raise DocumentError(refusal)
        folder = job.folder if job.folder != Path.cwd() else Path()
        report = job.work(folder / source, output and folder / output, job.options, job.token)
    except BrokenPipeError:  # the reader of standard output has had enough
        raise
    # A fault of ours in one file must not cost the user all the others.
    except Exception as error:  # noqa: BLE001
        return FileReport(source=source, error=message_for(error))
    return FileReport(source=source, output=output, report=report)

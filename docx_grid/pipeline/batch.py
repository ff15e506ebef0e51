"""Formats many files, in one process or several. One that fails never stops the rest."""

import os
from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from docx_grid.errors import DocumentError
from docx_grid.failures import OUT_OF_MEMORY, is_out_of_memory
from docx_grid.files import draft_of
from docx_grid.pipeline.jobs import Job, jobs_for, run
from docx_grid.pipeline.paths import targets_of
from docx_grid.pipeline.report import FileReport
from docx_grid.plan.options import PathLike, options_for

if TYPE_CHECKING:
    from multiprocessing.process import BaseProcess

_MOST_WORKERS = 61  # that Windows allows
_KILLED = -9  # the exit code after SIGKILL


def format_files(
    paths: Iterable[PathLike] | PathLike,
    out_dir: PathLike | None = None,
    style: PathLike | None = None,
    *,
    in_place: bool = False,
    executor: Executor | None = None,
    style_path: Iterable[PathLike] = (),
    tables: Iterable[int] | None = None,
    skip: Iterable[int] | None = None,
    comments: bool = False,
) -> list[FileReport]:
    """Format the tables in many files, as the `format` command does.

    With neither `out_dir` nor `in_place`, nothing is written. A file that fails never stops the
    rest.

    Args:
        paths: Files, folders or globs; or a single one.
        out_dir: The folder for the results.
        style: As for `format_document`. Without one, only widths change.
        in_place: Whether to overwrite the inputs.
        executor: Any `concurrent.futures.Executor` whose workers can reach the files. By default
            they are formatted in turn, in this process.
        style_path, tables, skip, comments: As for `format_document`, in each file.

    Returns:
        A `FileReport` for each file, whose `error` says if it failed.

    Raises:
        DocumentError: Both `out_dir` and `in_place` are given.
        StyleError: The style is wrong, or no file knows it.
    """
    if in_place and out_dir is not None:
        raise DocumentError("give either out_dir or in_place, not both.")
    options = options_for(style, style_path, tables, skip=skip, comments=comments)
    given = [paths] if isinstance(paths, str | os.PathLike) else paths
    folder = None if out_dir is None else Path(out_dir)
    jobs = jobs_for(targets_of([os.fspath(path) for path in given], folder, in_place), options)
    return [report for _, report in sorted(run_all(jobs, executor), key=lambda done: done[0])]


def run_all(jobs: Sequence[Job], executor: Executor | None) -> Iterator[tuple[int, FileReport]]:
    """Run jobs on an executor or in turn, and yield each one's index and report as it finishes."""
    if executor is None:
        yield from enumerate(map(run, jobs))
        return
    for index, result in _submitted(dict(enumerate(jobs)), executor):
        yield (
            index,
            result if isinstance(result, FileReport) else _report_of_lost_job(jobs[index], result),
        )


def run_in_processes(
    jobs: Sequence[Job], count: int
) -> Generator[tuple[int, FileReport], None, None]:
    """Run jobs in `count` processes, and yield each one's index and report as it finishes.

    A killed worker breaks its whole pool. What was lost runs again, and at last alone.

    Closing this before its end ends the workers.
    """
    waiting = dict(enumerate(jobs))
    for attempt in range(3):
        groups = [dict(waiting)] if attempt < 2 else [{n: job} for n, job in waiting.items()]
        for group in filter(None, groups):
            lost = {}
            with _pool(group.values(), min(count, len(group))) as (pool, workers):
                for index, result in _submitted(group, pool, cancels=False):
                    if isinstance(result, FileReport):
                        del waiting[index]
                        yield index, result
                    else:
                        lost[index] = result
            is_killed = any(worker.exitcode == _KILLED for worker in workers)
            for index, error in lost.items() if attempt == 2 else ():
                yield index, _report_of_lost_job(jobs[index], error, is_killed)


@contextmanager
def _pool(jobs: Iterable[Job], count: int) -> "Iterator[tuple[Executor, Iterable[BaseProcess]]]":
    """Start a process pool, and leave no worker or temporary file however the block ends."""
    from concurrent.futures import ProcessPoolExecutor

    _check_room_for_threads()
    drafts = list(filter(None, map(_draft_of, jobs)))
    pool = ProcessPoolExecutor(min(count, _MOST_WORKERS), None, _start_worker, (drafts,))
    workers = pool._processes.values()  # only Python 3.14 has a public way to end them
    try:
        try:
            yield pool, workers
        except KeyboardInterrupt:  # each worker finishes its file, and is given no more
            pool.shutdown(cancel_futures=True)
            raise
        pool.shutdown()
    except BaseException:
        for worker in list(workers):
            worker.kill()
        pool.shutdown(cancel_futures=True)
        raise
    finally:
        _remove(drafts)


def _check_room_for_threads() -> None:
    """Raise here if there is no memory for a pool's two threads, since the pool would hang."""
    import threading

    done = threading.Event()
    threads = [threading.Thread(target=done.wait) for _ in range(2)]
    try:
        for thread in threads:
            thread.start()
    finally:
        done.set()
    for thread in threads:
        thread.join()


def _submitted(
    jobs: dict[int, Job], executor: Executor, cancels: bool = True
) -> Iterator[tuple[int, FileReport | BaseException]]:
    futures = {}
    for index, job in jobs.items():
        try:
            futures[executor.submit(run, job)] = index
        except RuntimeError as error:  # the executor is broken, or shut down
            yield index, error
    try:
        for future in as_completed(futures):
            failure = RuntimeError("cancelled") if future.cancelled() else future.exception()
            yield futures[future], failure or future.result()
    finally:
        # A pool whose workers are killed fails its futures, and trips over any that are cancelled.
        for future in futures if cancels else ():
            future.cancel()


def _report_of_lost_job(job: Job, error: BaseException, is_killed: bool = False) -> FileReport:
    _remove(filter(None, [_draft_of(job)]))
    if is_killed:
        reason = f"the system killed its worker, as it does when it is {OUT_OF_MEMORY}"
    elif is_out_of_memory(error):
        reason = OUT_OF_MEMORY
    else:
        reason = f"its worker stopped, perhaps for lack of memory ({error})."
    return FileReport(source=job.target.source, error=reason)


def _draft_of(job: Job) -> Path | None:
    return job.target.output and draft_of(job.folder / job.target.output, job.token)


def _remove(drafts: Iterable[Path]) -> None:
    for draft in filter(os.path.isfile, drafts):  # Path's own test can raise
        draft.unlink(missing_ok=True)


def _start_worker(drafts: list[Path]) -> None:
    """Leave Ctrl-C to the parent, and drop the handlers of signals that a fork inherits."""
    import gc
    import signal
    import threading

    gc.set_threshold(1_000_000)  # a long table makes millions of objects that all stay
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, args=(drafts,), daemon=True).start()


def _end_with_parent(drafts: list[Path]) -> None:
    """Wait for the parent process to end, then remove the temporary files and exit.

    A parent that is killed outright cannot end its workers, which would wait for ever.
    """
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        try:
            _remove(drafts)
        finally:
            os._exit(1)

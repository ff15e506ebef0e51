"""Keeps a copy of the unsaved work on disk, since the process may be ended without warning."""

import time
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from docx_grid.errors import DocxGridError, Notice
from docx_grid.failures import message_for
from docx_grid.plan.shared import Shared
from docx_grid.server.calls import Answers
from docx_grid.server.saving import RECOVERED, WriteCopy, digest_of

_PAUSE = 0.7  # seconds without a change, after which the copy is written
_LONGEST = 5.0  # seconds for which changes that never pause can put it off


class Recovery:
    """Keeps a recovery copy of the unsaved work up to date, while the editor runs.

    The copy is written on another thread, from a copy of the document, so edits do not wait.

    That thread still slows them. So a copy that takes long to write waits for a longer pause.
    """

    def __init__(self, answers: Answers) -> None:
        self._answers = answers
        self._pool = ThreadPoolExecutor(1)
        self._writing: Future[list[Notice]] | None = None
        self._path: Path | None = None
        self._digest: bytes | None = None  # of the copy as it was last written
        self._seen = self._written = self._work()
        self._changed_at = self._behind_since = time.monotonic()
        self._cost = 0.0  # seconds that the last copy took
        self._has_warned = False

    def keep_up(self) -> None:
        """Start to write the copy, or delete it, if that is due. It is called between calls."""
        now, work = time.monotonic(), self._work()
        if work != self._seen:
            self._behind_since = now if self._seen == self._written else self._behind_since
            self._seen, self._changed_at = work, now
        if self._writing and self._writing.done():
            self._check(self._writing)
        if self._writing or work == self._written:
            return
        is_paused = now - self._changed_at >= max(_PAUSE, self._cost)
        is_overdue = now - self._behind_since >= max(_LONGEST, 10 * self._cost)
        if is_paused or is_overdue or not self._answers.session.is_unsaved:
            self._written = work
            try:
                self._start()
            except Exception as error:  # noqa: BLE001 - the editor goes on, so that Save can be tried
                self._warn(error)

    def finish(self) -> tuple[Path, list[Notice]] | None:
        """Write the copy a last time, just as Save would, and return its path and warnings.

        Returns None if there is no unsaved work.
        """
        self._pool.shutdown()
        file, session = self._answers.file, self._answers.session
        session.commit_typed()
        if not session.is_unsaved:
            self._delete()
            return None
        session.settle()
        states = dict(zip(session.tables, session.states, strict=True))
        return file.write_copy(file.prepared(states), RECOVERED, self._own_path())

    def _work(self) -> tuple[object, ...]:
        session = self._answers.session
        return session.states, session.typed, session.saved

    def _start(self) -> None:
        file, session = self._answers.file, self._answers.session
        if not session.is_unsaved:
            self._delete()
            return
        states = {}
        for table, state in zip(session.tables, session.states_with_typed(), strict=True):
            # The thread gets states of its own, and must find nothing left to read or solve.
            states[table] = state.next(shared=state.shared or Shared())
            table.options(state)
        # Half-typed text that cannot be laid out must not cost the table's other edits.
        is_lenient = session.typed is None or self._path is None
        self._writing = self._pool.submit(self._write, file.prepared(states, is_lenient))

    def _write(self, write: WriteCopy) -> list[Notice]:
        start = time.thread_time()
        self._path, found = self._answers.file.write_copy(write, RECOVERED, self._own_path())
        self._digest, self._cost = digest_of(self._path), time.thread_time() - start
        return found

    def _check(self, written: Future[list[Notice]]) -> None:
        self._writing = None
        error = written.exception()
        if isinstance(error, DocxGridError) and self._written[1] and self._path:
            return  # the user hears what is wrong with the text on committing it
        if isinstance(error, Exception):
            self._warn(error)

    def _warn(self, error: Exception) -> None:
        if not self._has_warned:
            text = f"The recovery copy is not up to date, so save often: {message_for(error)}"
            self._answers.session.notices.append(text)
        self._has_warned = True

    def _own_path(self) -> Path | None:
        """Return the copy's path, unless someone else has written to it since."""
        return self._path if self._path and digest_of(self._path) == self._digest else None

    def _delete(self) -> None:
        if path := self._own_path():
            path.unlink()
        self._path = None

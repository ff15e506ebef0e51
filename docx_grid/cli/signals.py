"""Lets a command that is told to end clear up first, as it does after Ctrl-C."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

# `kill`, a terminal that is closed, and Ctrl-Break.
_ENDINGS = [getattr(signal, n) for n in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, n)]


class Terminated(BaseException):
    """A signal has told the process to end. Like Ctrl-C, this passes `except Exception`."""

    def __init__(self, number: int) -> None:
        super().__init__(number)
        self.exit_code = 128 + number


@contextmanager
def raising_on_termination() -> Iterator[None]:
    """Raise `Terminated` for those signals that would have ended the process at once."""
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [n for n in _ENDINGS if is_main and signal.getsignal(n) == signal.SIG_DFL]

    def terminate(received: int, frame: FrameType | None) -> None:
        for number in numbers:  # a second signal must not cut the clearing up short
            signal.signal(number, signal.SIG_IGN)
        raise Terminated(received)

    try:
        for number in numbers:
            signal.signal(number, terminate)
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)

"""Runs the server until it is interrupted."""

import secrets
import signal
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

import uvicorn

from docx_grid.errors import DocxGridError
from docx_grid.server.app import application
from docx_grid.server.calls import Answers
from docx_grid.server.recovery import Recovery

# Ctrl-C, `kill`, a terminal that is closed, and Ctrl-Break.
_STOPS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, recovery: Recovery) -> None:
        super().__init__(config)
        self._recovery = recovery

    async def on_tick(self, counter: int) -> bool:
        """uvicorn calls this ten times a second, and never during a call."""
        if not self.should_exit:
            self._recovery.keep_up()
        return await super().on_tick(counter)

    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """uvicorn would raise the signal again on leaving, before unsaved work is written."""
        yield


def serve(
    answers: Answers,
    recovery: Recovery,
    port: int,
    on_start: Callable[[str], None],
    on_stop: Callable[[], None],
) -> None:
    """Serve the editor on a port of this machine until a signal stops it.

    `on_start` is given the address. No further signal can interrupt `on_stop`.
    """
    token = secrets.token_urlsafe(24)
    with _listening(port) as listener:
        port = listener.getsockname()[1]
        app = application(answers, token, port)
        config = uvicorn.Config(
            app,
            ws="none",
            lifespan="off",
            log_level="error",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        server = _Server(config, recovery)
        with _stopping(server):
            try:
                on_start(f"http://127.0.0.1:{port}/{token}/")
                server.run([listener])
            finally:
                on_stop()


def _listening(port: int) -> socket.socket:
    # Only with its protocol named does asyncio turn off Nagle's algorithm, which delays replies.
    listener = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    if sys.platform != "win32":  # where this would let another program share the port
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind(("127.0.0.1", port))
        listener.listen()
    except OSError as error:
        listener.close()
        raise DocxGridError(
            f"cannot listen on port {port}: {str(error.strerror).lower()}. Choose another, or "
            "leave out --port."
        ) from None
    return listener


@contextmanager
def _stopping(server: uvicorn.Server) -> Iterator[None]:
    def stop(number: int, frame: FrameType | None) -> None:
        server.should_exit = True

    numbers = [getattr(signal, name) for name in _STOPS if hasattr(signal, name)]
    earlier = {number: signal.signal(number, stop) for number in numbers}
    try:
        yield
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)

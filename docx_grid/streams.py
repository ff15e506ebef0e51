"""Standard input and output, as two paths that `files` reads and writes like any other.

Only the commands take `-` for them, so to the Python API that stays the name of a file.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from docx_grid.errors import DocumentError

STDIN, STDOUT = Path("<stdin>"), Path("<stdout>")


def read_input(enough: int) -> bytes:
    """Return standard input from its start: all of it, or at least more than `enough` bytes.

    What was read is kept, so this can be called again.
    """
    if sys.stdin is None or sys.stdin.isatty():
        raise DocumentError("nothing is piped in. Pipe a file to the command, or name one.")
    data = _received(sys.stdin.buffer)
    while len(data) <= enough and (more := sys.stdin.buffer.read(1 << 20)):
        data += more
    if not data:
        raise DocumentError("nothing came through the pipe. Check the command before this one.")
    return bytes(data)


@lru_cache(maxsize=1)
def _received(stream: BinaryIO) -> bytearray:
    return bytearray()


@contextmanager
def writing_output() -> Iterator[BinaryIO]:
    """Open a buffer that goes to standard output only if the block ends without an error."""
    yield (draft := BytesIO())
    data = draft.getvalue()
    if sys.stdout is None or (sys.stdout.isatty() and data.startswith(b"PK")):
        raise DocumentError(
            "a Word document is not written to a terminal. Pipe or redirect it, or give -o a name."
        )
    try:
        # Past the buffer, which would be written again, and fail again, when Python exits.
        raw = getattr(sys.stdout.buffer, "raw", sys.stdout.buffer)
        rest = memoryview(data)
        while rest:
            rest = rest[raw.write(rest) or 0 :]
    except BrokenPipeError:
        raise
    except OSError as error:
        raise DocumentError(f"cannot write {STDOUT}: {str(error.strerror).lower()}.") from None

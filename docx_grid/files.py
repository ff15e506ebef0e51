"""Reads files in the encodings that people save, and writes files whole or not at all."""

import codecs
import os
import re
import stat
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import BinaryIO

from docx_grid.errors import DocumentError
from docx_grid.limits import Limit
from docx_grid.streams import STDIN, STDOUT, read_input, writing_output

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def read_bytes(path: Path, limit: Limit) -> bytes:
    """Read a file or standard input. Raise if it is unreadable or larger than `limit`."""
    try:
        if path == STDIN:
            limit.check(len(data := read_input(limit.most)))
            return data
        limit.check(path.stat().st_size)
        return path.read_bytes()
    except FileNotFoundError:
        raise DocumentError("no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise DocumentError(f"cannot be read: {_reason(error)}.") from None


def decode(data: bytes, declared: str = "utf-8") -> str:
    """Decode bytes as text, by their byte-order mark or else in the `declared` encoding.

    A code page is never guessed.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or declared).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise DocumentError(
            f"line {line}: byte 0x{data[error.start]:02X} is not valid in the encoding "
            f"{encoding or declared}. Save the file as UTF-8."
        ) from None
    except (LookupError, UnicodeError):
        raise DocumentError(f"the encoding {declared!r} is unknown. Save it as UTF-8.") from None


def without_fence(text: str) -> str:
    """Blank out a Markdown code fence around pasted text, so that lines keep their numbers."""
    lines = text.split("\n")
    filled = [number for number, line in enumerate(lines) if line.strip()]
    for number in filled[:1] + filled[-1:]:
        if re.fullmatch(r"(```+|~~~+)\s*\w*", lines[number].strip()):
            lines[number] = ""
    return "\n".join(lines)


def draft_of(path: Path, token: str) -> Path:
    """Return the temporary file in which `path` is written until it is complete."""
    target = Path(os.path.realpath(path))
    return target.with_name(f".{target.name[:50]}.{token}.tmp")


def replacing(path: Path, token: str | None = None) -> AbstractContextManager[BinaryIO]:
    """Open a stream that replaces the file `path` only if the block ends without an error.

    A symbolic link is followed, and an existing file keeps its permissions.
    """
    if path == STDIN:
        raise DocumentError("standard input cannot be overwritten. Give -o a name, or -.")
    return writing_output() if path == STDOUT else _replacing_file(path, token)


@contextmanager
def _replacing_file(path: Path, token: str | None) -> Iterator[BinaryIO]:
    target = Path(os.path.realpath(path))
    draft = draft_of(target, token or os.urandom(4).hex())
    try:
        old = _writable_status(target)
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                if old:
                    _copy_permissions(draft, old)
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise DocumentError(
            f"cannot write {path}: {_reason(error)}. Nothing was changed. Close the file if it "
            "is open in Word, and check its permissions and the free space."
        ) from None


def write_text(path: Path, text: str) -> None:
    """Write a text file in UTF-8, whole or not at all."""
    with replacing(path) as stream:
        stream.write(text.encode(errors="backslashreplace"))


def _writable_status(target: Path) -> os.stat_result | None:
    if not target.exists():
        return None
    status = target.stat()
    if not stat.S_ISREG(status.st_mode):
        raise OSError("it is not an ordinary file")
    # A rename would succeed over a read-only file, against its owner's evident wish.
    if not status.st_mode & 0o222 or not os.access(target, os.W_OK):
        raise OSError("it is read-only")
    return status


def _copy_permissions(draft: Path, old: os.stat_result) -> None:
    if hasattr(os, "chown"):
        is_root = os.geteuid() == 0
        if is_root or old.st_gid in os.getgroups():
            os.chown(draft, old.st_uid if is_root else -1, old.st_gid)
    draft.chmod(stat.S_IMODE(old.st_mode))


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()


def identity(path: Path) -> object:
    """Return a key that is equal for all the names of one file or folder, which need not exist."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        status = None
    if status and status.st_ino:  # some network drives number no files
        return status.st_dev, status.st_ino
    return os.path.normcase(os.path.realpath(path))


def is_same_file(first: Path, second: Path) -> bool:
    return identity(first) == identity(second)


def folded(path: Path | str) -> str:
    """Return a key that is equal for names that the disks of macOS or Windows do not tell apart."""
    return unicodedata.normalize("NFC", str(path)).casefold()


def lock_file_of(path: Path) -> Path | None:
    """Return the lock file that Word or LibreOffice keeps beside an open document, or None.

    Word's has ~$ in place of up to two letters: none of a name of six, and two from eight.
    """
    path = Path(os.path.realpath(path))
    usual = min(max(len(path.stem) - 6, 0), 2)
    names = [f".~lock.{path.name}#"]
    for cut in range(min(len(path.stem), 2) + 1):
        rest = path.name[cut:]
        if cut in (0, usual) or not os.path.lexists(path.parent / rest):  # else it is that file's
            names.append("~$" + rest)
    return next(filter(os.path.lexists, map(path.with_name, names)), None)

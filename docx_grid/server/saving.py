"""Saving. The tables' states are applied to a fresh copy of the document as it was opened."""

import hashlib
import tempfile
from itertools import count
from pathlib import Path

from docx_grid.errors import DocumentError, Notice
from docx_grid.files import lock_file_of
from docx_grid.pipeline import files
from docx_grid.plan.document import SourceDocument
from docx_grid.server.session import Session
from docx_grid.server.writing import Writer, fresh_copy
from docx_grid.tree import parse
from docx_grid.tree.source import TreeSource
from docx_grid.word.source import WordFile

# Warnings about how a table is laid out, which every save would repeat.
_OF_LAYOUT = {"split-words", "wide-object", "too-wide", "skipped-constraint", "malformed-table"}
_OF_LAYOUT |= {"overflow", "missing-font", "unmatched-selector", "doubt"}


class ChangedOnDiskError(DocumentError):
    """Saving would overwrite, or pass over, what another program has written."""


class OpenFile:
    def __init__(self, source: Path, output: Path) -> None:
        self.source, self.output = source, output
        self._is_in_place = files.overwrites(source, output)
        self._digests = {path: _digest(path) for path in (source, output)}
        self._tree = parse.load(source) if files.is_xml(source) else None
        if self._tree is None:
            self.document: SourceDocument = WordFile.open(source)
        else:
            files.check_xml_name(output)
            self.document = TreeSource(self._tree, source.parent)

    def save(self, session: Session, is_forced: bool = False) -> list[Notice]:
        """`is_forced` writes even if a file has changed on disk."""
        for path, digest in () if is_forced else self._digests.items():
            if _digest(path) not in (digest, None):
                raise ChangedOnDiskError(
                    f"{path.name} has been changed by another program since it was opened here. "
                    f"Saving writes {self.output.name} without those changes."
                )
        if lock := lock_file_of(self.output):
            raise DocumentError(
                f"{self.output.name} is open in Word or LibreOffice, whose next save would undo "
                f"the changes. Close it; or if it is not open, delete the lock file {lock.name}."
            )
        found = self._write(session, self.output, is_lenient=False)
        self._digests = {path: _digest(path) for path in self._digests}
        session.saved = session.states
        return found

    def save_copy(self, session: Session, label: str) -> tuple[Path, list[Notice]]:
        """Under a new name beside the output; or, if that fails, in a temporary folder."""
        output = self.output
        names = (f"{output.stem}.{label}{f'-{n}' * (n > 1)}{output.suffix}" for n in count(1))
        path = next(each for each in map(output.with_name, names) if not each.exists())
        try:
            return path, self._write(session, path, is_lenient=True)
        except DocumentError:
            path = Path(tempfile.mkdtemp(prefix="docx-grid-")) / path.name
            return path, self._write(session, path, is_lenient=True)

    def _write(self, session: Session, path: Path, is_lenient: bool) -> list[Notice]:
        session.settle()
        document, twins = fresh_copy(self.document)
        writer = Writer(document, twins, dict(zip(session.tables, session.states, strict=True)))
        if isinstance(document, TreeSource):
            found = writer.run(is_lenient)
            parse.save(twins[self._tree], path)
        else:
            assert isinstance(document, WordFile)
            is_renamed = path.suffix.lower() != self.source.suffix.lower()
            found = document.convert_for(path) if is_renamed else []
            found += writer.run(is_lenient)
            if self._is_in_place and path == self.output:
                files.check_overwriting(document, path)
            files.save(document, path)
        return [each for each in found if each.kind not in _OF_LAYOUT]


def _digest(path: Path) -> bytes | None:
    """None for a file that is not there or cannot be read; opening or saving it then says why."""
    if not path.is_file():
        return None
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").digest()
    except OSError:
        return None

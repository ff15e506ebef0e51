"""Saves the edits, by applying them to a fresh copy of the document as it was opened."""

import hashlib
import re
import tempfile
from collections.abc import Callable, Mapping
from itertools import count
from pathlib import Path

from docx_grid.errors import DocumentError, Notice
from docx_grid.files import lock_file_of
from docx_grid.pipeline import files
from docx_grid.pipeline.side_files import save_tree
from docx_grid.plan.document import SourceDocument
from docx_grid.server.session import Session
from docx_grid.server.tables import OpenTable, State
from docx_grid.server.writing import Writer, fresh_copy
from docx_grid.tree import parse
from docx_grid.tree.source import TreeSource
from docx_grid.word.file import WordFile

# Given a path, and whether a temporary folder will do in its stead. It returns where it wrote.
WriteCopy = Callable[[Path, bool], tuple[Path, list[Notice]]]
RECOVERED = "recovered"  # in the name of a recovery copy
# Warnings about how a table is laid out, which every save would repeat.
_OF_LAYOUT = {"split-words", "wide-object", "too-wide", "skipped-constraint", "malformed-table"}
_OF_LAYOUT |= {"overflow", "missing-font", "unmatched-selector", "doubt", "plainer", "wrong-total"}


class ChangedOnDiskError(DocumentError):
    """Saving would overwrite, or pass over, what another program has written."""


class OpenFile:
    """The file that the editor has open, with the output that Save writes."""

    def __init__(self, source: Path, output: Path) -> None:
        self.source, self.output = source, output
        self._is_in_place = files.overwrites(source, output)
        self._digests = {path: digest_of(path) for path in (source, output)}
        self._tree = parse.load(source) if files.is_xml(source) else None
        if self._tree is None:
            self.document: SourceDocument = WordFile.open(source)
        else:
            files.check_xml_name(output)
            self.document = TreeSource(self._tree, source.parent)
        # What earlier runs have left, with when; until the user says whether to go on from it.
        self.earlier = {path: _modified(path) for path in self._earlier_work()}

    def save(self, session: Session, is_forced: bool = False) -> list[Notice]:
        """Write the output, and return the warnings.

        Raises if a file has changed on disk, unless `is_forced`; or if the output is open in Word.
        """
        for path, digest in () if is_forced else self._digests.items():
            if digest_of(path) not in (digest, None):
                raise ChangedOnDiskError(
                    f"{path.name} has been changed by another program since it was opened here. "
                    f"Saving writes {self.output.name} without those changes."
                )
        if self.output in self.earlier and not is_forced:
            raise ChangedOnDiskError(
                f"{self.output.name} was there before {self.source.name} was opened here, and may "
                "have earlier work. Saving replaces it."
            )
        if lock := lock_file_of(self.output):
            raise DocumentError(
                f"{self.output.name} is open in Word or LibreOffice, whose next save would undo "
                f"the changes. Close it; or if it is not open, delete the lock file {lock.name}."
            )
        _, found = self.prepared(_settled(session), is_lenient=False)(self.output, False)
        self.earlier = {}
        self._digests = {path: digest_of(path) for path in self._digests}
        session.saved = session.states
        return found

    def save_copy(self, session: Session, label: str) -> tuple[Path, list[Notice]]:
        """Save under a new name that has `label` in it, and return the path and warnings."""
        return self.write_copy(self.prepared(_settled(session)), label)

    def write_copy(
        self, write: WriteCopy, label: str, path: Path | None = None
    ) -> tuple[Path, list[Notice]]:
        """Write to `path` or a new name beside the output; if that fails, to a temporary folder."""
        output = self.output
        names = (f"{output.stem}.{label}{f'-{n}' * (n > 1)}{output.suffix}" for n in count(1))
        path = path or next(free for free in map(output.with_name, names) if not free.exists())
        return write(path, True)

    def prepared(self, states: Mapping[OpenTable, State], is_lenient: bool = True) -> WriteCopy:
        """Copy the document, and return a function that writes the states into it and saves."""
        document, twins = fresh_copy(self.document)
        writer = Writer(document, twins, states)

        def save(path: Path) -> list[Notice]:
            if isinstance(document, TreeSource):
                return save_tree(twins[self._tree], self.source.parent, path)
            assert isinstance(document, WordFile)
            if self._is_in_place and path == self.output:
                files.check_overwriting(document, path)
            files.save(document, path)
            return []

        def write(path: Path, may_move: bool) -> tuple[Path, list[Notice]]:
            found: list[Notice] = []
            if isinstance(document, WordFile) and path.suffix.lower() != self.source.suffix.lower():
                found += document.convert_for(path)
            found += writer.run(is_lenient)
            try:
                found += save(path)
            except DocumentError:
                if not may_move:
                    raise
                found += save(path := Path(tempfile.mkdtemp(prefix="docx-grid-")) / path.name)
            return path, [warning for warning in found if warning.kind not in _OF_LAYOUT]

        return write

    def _earlier_work(self) -> list[Path]:
        """Return the output, if it is not the input over again, and a later recovery copy."""
        output, (own, saved) = self.output, (self._digests[self.source], self._digests[self.output])
        name = re.compile(
            rf"{re.escape(output.stem)}\.{RECOVERED}(-\d+)?{re.escape(output.suffix)}"
        )
        copies = (p for p in output.parent.glob(f"*.{RECOVERED}*") if name.fullmatch(p.name))
        found = [output] if saved not in (None, own) else []
        latest = max(filter(Path.is_file, copies), key=_modified, default=None)
        if latest and digest_of(latest) != own and _modified(latest) > _modified(output):
            found.append(latest)
        return found


def _settled(session: Session) -> dict[OpenTable, State]:
    session.settle()
    return dict(zip(session.tables, session.states, strict=True))


def _modified(path: Path) -> float:
    return path.stat().st_mtime if path.is_file() else 0.0


def digest_of(path: Path) -> bytes | None:
    """Return a hash of a file's content, or None if it is not there or cannot be read.

    Opening or saving it then says why.
    """
    if not path.is_file():
        return None
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").digest()
    except OSError:
        return None

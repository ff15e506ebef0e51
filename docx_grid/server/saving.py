"""Saving. The tables' states are applied to a fresh copy of the document as it was opened."""

import hashlib
import io
import tempfile
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from docx_grid.errors import DocumentError, Notice
from docx_grid.files import lock_file_of
from docx_grid.grid.model import Box, Grid, Node
from docx_grid.pipeline import files
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.report import TableReport, left_as_it_was
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.source import TableLocation
from docx_grid.server.session import Session
from docx_grid.server.tables import State
from docx_grid.tree import parse
from docx_grid.tree.source import TreeSource
from docx_grid.word.source import WordFile

# Warnings about how a table is laid out, which every save would repeat.
_OF_LAYOUT = {"split-words", "wide-object", "too-wide", "skipped-constraint", "malformed-table"}
_OF_LAYOUT |= {"overflow", "missing-font", "unmatched-selector"}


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
        if self._tree is not None:
            tree = deepcopy(self._tree.getroottree()).getroot()
            twins = dict(zip(self._tree.iter(), tree.iter(), strict=True))
            found = _Writer(TreeSource(tree, self.source.parent), session, twins, is_lenient).run()
            parse.save(tree, path)
        else:
            assert isinstance(self.document, WordFile)
            self.document.save(opened := io.BytesIO())
            document = WordFile.open(opened.getvalue())
            is_renamed = path.suffix.lower() != self.source.suffix.lower()
            found = document.convert_for(path) if is_renamed else []
            found += _Writer(document, session, {}, is_lenient).run()
            if self._is_in_place and path == self.output:
                files.check_overwriting(document, path)
            files.save(document, path)
        return [each for each in found if each.kind not in _OF_LAYOUT]


class _Writer:
    """`twins` has the copy of each element that a grid of an XML tree points to.

    If `is_lenient`, an edited table that fails is left as it was, so that the rest are kept.
    """

    def __init__(
        self, document: SourceDocument, session: Session, twins: Mapping[Any, Any], is_lenient: bool
    ) -> None:
        self._document, self._styles, self._twins = document, session.styles, twins
        self._is_lenient = is_lenient
        numbers = (table.location.number for table in session.tables)
        states = dict(zip(numbers, session.states, strict=True))
        self._states = {each: states[each.number] for each in document.tables([])}

    def run(self) -> list[Notice]:
        """Outer tables come first, since an edit of one carries the old tables inside it."""
        wanted = [each for each in self._states if self._is_to_write(each)]
        reports: list[TableReport] = []
        for depth in sorted(set(map(_depth, wanted))):
            level = [each for each in wanted if _depth(each) == depth]
            reports += self._format([each for each in level if not self._states[each].edited])
            # These come second, to fall in with the rest.
            reports += self._revise([each for each in level if self._states[each].edited])
        formatter = Formatter(self._document, self._styles.options(None))
        return list(formatter.finish(reports).warnings) if wanted else []

    def _is_to_write(self, location: TableLocation) -> bool:
        """A nested table takes the style of the one around it, when that is written."""
        state, outer = self._states[location], location.parent
        return bool(state.edited) or state.style not in (None, outer and self._states[outer].style)

    def _now(self, locations: list[TableLocation]) -> list[tuple[TableLocation, State]]:
        """As they stand after what has been written so far, which may have deleted some."""
        states = {each.element: self._states[each] for each in locations}
        present = self._document.tables([]) if states else []
        return [(each, states[each.element]) for each in present if each.element in states]

    def _revise(self, locations: list[TableLocation]) -> Iterator[TableReport]:
        for location, state in self._now(locations):
            assert state.edited
            options = self._styles.options(state.style)
            grid = options.applied_to(state.edited)
            grid = _with_sources(grid, self._twins) if self._twins else grid
            try:
                results = Formatter(self._document, options).revise(location, grid, Path())
                yield from (each.report for each in results)
            except Exception as error:
                if not self._is_lenient:
                    raise
                yield left_as_it_was(location, error)

    def _format(self, locations: list[TableLocation]) -> Iterator[TableReport]:
        for style in dict.fromkeys(self._states[each].style for each in locations):
            numbers = {each.number for each, state in self._now(locations) if state.style == style}
            options = self._styles.options(style)._replace(tables=numbers)
            yield from (each.report for each in Formatter(self._document, options).each())


def _depth(location: TableLocation) -> int:
    return sum(1 for _ in location.ancestors())


def _with_sources(grid: Grid, twins: Mapping[Any, Any]) -> Grid:
    def moved(pieces: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(replace(each, source=twins.get(each.source), **inner(each)) for each in pieces)

    def inner(piece: object) -> dict[str, object]:
        if isinstance(piece, Node) and piece.grid:
            return {"grid": _with_sources(piece.grid, twins)}
        return {"content": moved(piece.content)} if isinstance(piece, Box) else {}

    parts = ("boxes", "rules", "backgrounds", "ranges")
    return grid.changed(**{name: moved(getattr(grid, name)) for name in parts})


def _digest(path: Path) -> bytes | None:
    """None for a file that is not there or cannot be read; opening or saving it then says why."""
    if not path.is_file():
        return None
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").digest()
    except OSError:
        return None

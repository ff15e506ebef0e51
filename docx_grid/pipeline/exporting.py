"""Reads a document's tables with their meaning, and writes them in a format of `export`."""

from collections.abc import Callable, Sequence
from pathlib import Path

from docx_grid.content.inset_files import as_data_address
from docx_grid.errors import DocumentError, GridError, Notice, StyleError, located
from docx_grid.export.continued import joined_parts
from docx_grid.export.formats import FORMATS, writer_of
from docx_grid.export.model import Table
from docx_grid.export.reading import Reading, table_of
from docx_grid.export.text import as_text, one_line, split_label, stripped
from docx_grid.files import is_same_file, replacing
from docx_grid.grid.legend import Legend
from docx_grid.grid.model import Grid, Node
from docx_grid.pipeline.report import about
from docx_grid.pipeline.side_files import SideFiles
from docx_grid.plan.continued import one_reading
from docx_grid.plan.options import Options, Setting
from docx_grid.plan.shared import Shared
from docx_grid.plan.source import SourceTable, TableLocation, WholeContent
from docx_grid.plan.summary import is_in_the_text, opening_of
from docx_grid.plan.typeset import cascade_of
from docx_grid.streams import STDOUT
from docx_grid.style.cascade import StyleCascade
from docx_grid.tree.found import Found
from docx_grid.word.file import WordFile
from docx_grid.word.source import WordSource

Keep = Callable[[bytes, str, str], str]  # given a picture, its name and its type: its address


def keep_inside(data: bytes, name: str, content_type: str) -> str:
    """Return a picture as a data URL, so that it needs no file of its own."""
    return as_data_address(data, content_type)


def export_file(
    source: Path, output: Path, format: str, options: Options
) -> tuple[int, list[Path], list[Notice]]:
    """Write a file's tables. Returns how many there were, the files, and the warnings."""
    pictures, beside = FORMATS[format].pictures, SideFiles(None if output == STDOUT else output)
    keep = {"inside": keep_inside, "beside": beside.keep, "none": None}[pictures]
    with located(str(source)):
        reader = TableReader(WordFile.open(source), options, keep, FORMATS[format].keeps_rows)
        tables = reader.chosen()
        files = writer_of(format)(tables, source.stem, output, reader.warnings)
    if taken := next((path for path in files if is_same_file(source, path)), None):
        raise DocumentError(f"-o would overwrite the input {taken}. Choose another name.")
    beside.save()
    for path, data in files.items():
        with replacing(path) as stream:
            stream.write(data)
    return len(tables), list(files), reader.warnings


class TableReader:
    """Reads whole tables, however they were cut or continued. Without `keep`, pictures stay out."""

    def __init__(
        self, document: WordSource, options: Options, keep: Keep | None, keeps_rows: bool = False
    ) -> None:
        self._document, self._options, self._keeps_rows = document, options, keeps_rows
        self._keep = keep
        self.warnings: list[Notice] = []
        self._places = [place for place in document.tables(self.warnings) if not place.is_copy]
        chains = document.continued(list(filter(is_in_the_text, self._places)))
        self._chains = {part: chain for chain in chains for part in chain}

    def chosen(self) -> list[Table]:
        """Read the tables that the options choose. One that cannot be read is left out."""
        options, found, seen = self._options, list[Table](), set[TableLocation]()
        numbers = options.chosen(sum(not place.is_copy for place in self._document.locations()))
        for place in self._places:
            parts = self._chains.get(place, [place])
            is_chosen = any(piece.number in numbers for part in parts for piece in part.parts)
            if place in seen or not is_chosen or any(map(options.skips, parts)):
                continue
            seen.update(inner for part in parts for inner in part.with_descendants())
            try:
                found += self._whole(parts)
            except (GridError, DocumentError) as error:
                text = f"{place} is left out: {error}"
                self.warnings.append(Notice("left-out", text, place.number))
        return found

    def table_at(self, location: TableLocation) -> Table:
        """Read the whole table at a location, also if that is only one of its parts."""
        held = (p for p in self._places if any(e.element is location.element for e in p.parts))
        place = next(held, location)
        with located(str(place)):
            tables = self._whole(self._chains.get(place, [place]))
        return [table for table in tables if table.number <= place.number][-1]

    def _whole(self, parts: Sequence[TableLocation]) -> list[Table]:
        with self._document.without_own_comments(parts):  # or they would be reported as left out
            return self._joined(parts)

    def _joined(self, parts: Sequence[TableLocation]) -> list[Table]:
        sources = [self._document.read(part, self._options) for part in parts]
        cascades = [self._cascade(source) for source in sources]
        openings = [opening_of(s, c.structure) for s, c in zip(sources, cascades, strict=True)]
        tables = []
        for source, cascade, reading in zip(sources, cascades, one_reading(openings), strict=True):
            own: list[Notice] = []
            content = self._document.whole_content(source, self._keep, own)
            self.warnings += [about(source.location, warning) for warning in own]
            cascade = self._cascade(source, Shared(reading)) if parts[1:] and reading else cascade
            tables.append(self._table(source, cascade, content))
        if len(whole := joined_parts(tables)) > 1:
            text = "it is continued with other columns, so its parts are tables of their own."
            self.warnings.append(about(parts[0], Notice("unjoined-parts", text)))
        return whole

    def _table(self, source: SourceTable, cascade: StyleCascade, content: WholeContent) -> Table:
        inner = (table for table in source.nested if isinstance(table, SourceTable))
        grids = (node.grid for box in content.grid.boxes for node in box.content if node.grid)
        nested = [
            self._table(table, self._cascade(table), WholeContent(grid))
            for table, grid in zip(inner, grids, strict=False)
        ]
        return table_of(Reading(source, cascade, content, nested, self._keeps_rows))

    def _cascade(self, source: SourceTable, shared: Shared | None = None) -> StyleCascade:
        options, own = self._options._replace(shared=shared or Shared()), list[Notice]()
        cascade = _cascade_of(source, options, own)
        self.warnings += [] if shared else [about(source.location, warning) for warning in own]
        return cascade


def _cascade_of(source: SourceTable, options: Options, warnings: list[Notice]) -> StyleCascade:
    try:
        return cascade_of(source, options)
    except StyleError as error:
        warnings.append(Notice("no-style", f"it is read without its style, since {error}"))
        return cascade_of(source, options._replace(setting=Setting.UNSTYLED))


def found_in(document: WordSource, place: TableLocation, options: Options, grid: Grid) -> Found:
    """Return the structure, caption and notes for the <found> element of an extracted table.

    Alternative text that `grid` already has is left out.
    """
    source = document.read(place, options)
    caption, notes = ([stripped(as_text(node)) for node in own] for own in document.legend(source))
    label, title = split_label(tuple(caption))
    legend = Legend(
        one_line(title or [Node()], " ").inlines if caption else None,
        tuple(note.inlines for note in notes if note.inlines),
    )
    own = {k: text for k, text in source.alternative_text.items() if k not in grid.attributes}
    # A missing sheet is for apply and build to report, which need it.
    return Found(_cascade_of(source, options, []).structure, label, legend, own)

"""Finds the styles that are read from a Word document: examples and Word table styles."""

from collections.abc import Iterable
from pathlib import Path

from docx_grid.errors import DocxGridError, StyleError, located
from docx_grid.plan.styles import DocumentStyles
from docx_grid.style.library import ExampleFile, Library
from docx_grid.word.file import WordFile


def allow_examples(library: Library) -> None:
    """Let the library learn from Word documents, which it cannot itself read."""
    library.learn_with(_learnt)


def check_style(library: Library, held: DocumentStyles) -> None:
    """Raise if the caller's style is unknown both to the library and to a document."""
    allow_examples(library)
    held.find(library.asked, library)


def check_style_for_files(library: Library, files: Iterable[Path]) -> None:
    """Learn from an example once for all workers, and refuse a name that no file knows."""
    allow_examples(library)
    if library.asked is None or library.named(library.asked):
        return
    errors = []
    for path in filter(Path.is_file, files):  # a pipe can be read only once
        try:
            held = DocumentStyles() if path.suffix.lower() == ".xml" else WordFile.open(path).styles
            held.find(library.asked, library)
            return
        except StyleError as error:
            errors.append(error)
        except DocxGridError:
            continue  # its own job will report it
    if errors:
        raise errors[0]


def styles_in(path: Path, library: Library) -> list[list[str]]:
    """Return the name of each style that a document holds, with a remark on it."""
    with located(str(path)):
        return [list(row) for row in WordFile.open(path).styles.catalogue(library)]


def sheet_to_copy(name: str, path: Path | None, library: Library) -> str:
    """Return a style as the text of a sheet, which needs no example or document to work."""
    with located(str(path)):
        held = (WordFile.open(path) if path else WordFile.new(None)).styles
    name = name if held.learnt(name) else library.ask_for(name)
    allow_examples(library)
    sheet = held.find(name, library)[0]
    return sheet.text if library.named(name) else held.with_definition(sheet)


def _learnt(example: ExampleFile) -> str:
    with located(f"the example {example.path}"):
        return WordFile.open(example.path).learnt(example.number)

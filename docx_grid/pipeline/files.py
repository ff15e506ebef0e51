"""Formats or restores one file, and writes the result whole or not at all."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from docx_grid.errors import DocumentError, Notice
from docx_grid.files import folded, is_same_file, lock_file_of, replacing
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.paths import SUFFIXES
from docx_grid.pipeline.report import Report
from docx_grid.pipeline.restoring import restore_all
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.options import Options
from docx_grid.streams import STDIN, STDOUT, read_input
from docx_grid.word.file import WordFile


def is_xml(path: Path) -> bool:
    """Tell whether a file is an XML tree: by its name, or for standard input by how it starts."""
    if path != STDIN:
        return path.suffix.lower() == ".xml"
    start = read_input(1 << 16)
    if start.startswith((b"PK", b"\xd0\xcf")):  # a zip archive, or an old or encrypted document
        return False
    if b"<document" not in start.replace(b"\0", b""):  # as UTF-16 has
        raise DocumentError(
            "this is not a Word document or an XML tree. If it comes from pandoc, add -t docx."
        )
    return True


def open_file(path: Path) -> SourceDocument:
    """Open a Word document or an XML tree, whichever the file is."""
    if not is_xml(path):
        return WordFile.open(path)
    from docx_grid.tree.parse import load
    from docx_grid.tree.source import TreeSource

    return TreeSource(load(path), path.parent)


def format_file(source: Path, output: Path | None, options: Options, token: str | None) -> Report:
    """Format the tables of a Word document or an XML tree. Without `output`, nothing is saved."""
    if is_xml(source):
        return _format_xml(source, output, options, bool(output and overwrites(source, output)))
    return change_file(source, output, lambda word: Formatter(word, options).format_all(), token)


def restore_file(source: Path, output: Path | None, options: Options, token: str | None) -> Report:
    """Take back what earlier runs did to the tables of a Word document."""
    if is_xml(source):
        raise DocumentError("an XML tree keeps no earlier formatting. Give a Word document.")
    return change_file(source, output, lambda word: restore_all(word, options), token)


def change_file(
    source: Path, output: Path | None, change: Callable[[WordFile], Report], token: str | None
) -> Report:
    """Open a Word document, change it, and save it whole or not at all."""
    is_in_place = output is not None and overwrites(source, output)
    document = WordFile.open(source)
    is_renamed = output is not None and output.suffix.lower() != source.suffix.lower()
    warnings = convert_for(document, output) if output and is_renamed else []
    report = change(document)
    if is_in_place:
        check_overwriting(document, source)
    if output and (document.is_changed or not is_in_place):
        save(document, output, token)
    return with_warnings(report, warnings)


def convert_for(document: WordFile, output: Path) -> list[Notice]:
    """Convert a document to the type of file that `output` is named as, and return any warnings.

    On standard output it keeps its own type.
    """
    return [] if output == STDOUT else document.convert_for(output)


def with_warnings(report: Report, warnings: list[Notice]) -> Report:
    """Return a report with more warnings at its end."""
    return replace(report, warnings=(*report.warnings, *warnings))


def overwrites(source: Path, output: Path) -> bool:
    """Tell whether the output is the input. Raise if their names differ only in letter case."""
    if not is_same_file(source, output):
        return False
    first, second = str(source.absolute()), str(output.absolute())
    if first != second and folded(first) == folded(second):
        raise DocumentError(
            f"{output} is this same file, on a disk that ignores the case of letters. Choose "
            "another name; or, to overwrite it, spell the two alike."
        )
    return True


def check_overwriting(document: WordFile, path: Path) -> None:
    """Refuse to overwrite a changed document that is signed, protected or open in an editor.

    A warning would come too late for the only copy.
    """
    if not document.is_changed:
        return
    if document.is_signed:
        raise DocumentError(
            "the changes would invalidate its digital signature, so it is not overwritten. "
            "Write a copy with -o, and sign that."
        )
    if document.restriction:
        raise DocumentError(
            f"it is protected ({document.restriction}), so it is not overwritten. Write a copy "
            "with -o, or stop the protection in Word."
        )
    if lock := lock_file_of(path):
        raise DocumentError(
            "it is open in Word or LibreOffice, whose next save would undo the changes, so it is "
            f"not overwritten. Close it; or if it is not open, delete the lock file {lock.name}."
        )


def check_xml_name(output: Path, format: str = "xml") -> None:
    """Refuse to give XML, or another format of text, the name of a Word document."""
    if output.suffix.lower() in SUFFIXES:
        raise DocumentError(
            f"the result is {format.upper()}, which Word would refuse to open as {output.name}. "
            f"End its name in .{format}; build makes a Word document from XML."
        )


def save(document: WordFile, output: Path, token: str | None = None) -> None:
    """Save a Word document whole or not at all. `token` names the temporary file."""
    with replacing(output, token) as stream:
        document.save(stream)


def _format_xml(source: Path, output: Path | None, options: Options, is_in_place: bool) -> Report:
    from docx_grid.pipeline.side_files import save_tree
    from docx_grid.tree import parse
    from docx_grid.tree.source import TreeSource

    if output:
        check_xml_name(output)
    tree = parse.load(source)
    report = Formatter(TreeSource(tree, source.parent), options).format_all()
    if output and (report.changed or not is_in_place):
        return with_warnings(report, save_tree(tree, source.parent, output))
    return report

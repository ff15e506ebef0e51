"""Opens and saves the files for the commands extract, apply and build."""

from pathlib import Path

from docx_grid.errors import Notice, located
from docx_grid.export.formats import OWN, format_for
from docx_grid.pipeline import exchange
from docx_grid.pipeline.exporting import export_file
from docx_grid.pipeline.files import (
    check_overwriting,
    check_xml_name,
    convert_for,
    overwrites,
    save,
    with_warnings,
)
from docx_grid.pipeline.report import Report
from docx_grid.pipeline.side_files import SideFiles
from docx_grid.plan.options import Options
from docx_grid.streams import STDOUT
from docx_grid.tree import parse
from docx_grid.word.file import WordFile


def extract_file(
    source: Path, output: Path, options: Options, to: str | None, is_standalone: bool
) -> tuple[int, list[Path], list[Notice]]:
    """Write a file's tables. Returns how many there were, the files, and the warnings."""
    with located(str(source)):
        check_xml_name(output, to or OWN)
        format = format_for(output, to)
    if format != OWN:
        return export_file(source, output, format, options)
    warnings: list[Notice] = []
    files = SideFiles(None if output == STDOUT else output) if is_standalone else None
    with located(str(source)):
        tree = exchange.extract(WordFile.open(source), options, warnings, files)
    if files:
        files.save()
    parse.save(tree, output)
    return len(tree.findall("node")), [output], warnings


def apply_file(source: Path, tables: Path, output: Path, options: Options) -> Report:
    """Apply the edited XML file `tables` to the Word document `source`, and save the result."""
    with located(str(source)):
        document, is_in_place = WordFile.open(source), overwrites(source, output)
        warnings = convert_for(document, output)
    with located(str(tables)):
        report = exchange.apply(document, parse.load(tables), options, tables.parent)
    if is_in_place:
        with located(str(source)):
            check_overwriting(document, source)
    save(document, output)
    return with_warnings(report, warnings)


def build_file(tree: Path, template: Path | None, output: Path, options: Options) -> Report:
    """Build a Word document from an XML file and any template, and save it."""
    with located(str(template)):
        document = WordFile.new(template)
        warnings = convert_for(document, output)
    with located(str(tree)):
        report = exchange.build(document, parse.load(tree), options, tree.parent)
    save(document, output)
    return with_warnings(report, warnings)

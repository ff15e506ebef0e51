"""The commands that carry tables between Word and XML: extract, apply and build."""

from pathlib import Path

import click

from docx_grid.cli import options
from docx_grid.cli.terminal import say, warn
from docx_grid.export.formats import FORMATS, OWN


@click.command()
@click.argument("document", type=options.INPUT, metavar="IN.docx")
@options.output("OUT")
@click.option(
    "--to",
    type=click.Choice([OWN, *FORMATS], case_sensitive=False),
    help="The format. Without it, OUT's ending decides.",
)
@options.tables
@options.skip
@click.option(
    "--standalone", is_flag=True, help="For build: notes in the XML, and pictures beside it."
)
@options.style_path
def extract(
    document: Path,
    output: Path,
    to: str | None,
    tables: set[int] | None,
    skip: set[int] | None,
    standalone: bool,
    style_path: tuple[Path, ...],
) -> None:
    """Write a document's tables as XML to edit, or in another format."""
    from docx_grid.pipeline.report import counted
    from docx_grid.pipeline.transfers import extract_file
    from docx_grid.plan.options import options_for

    options.keep_inputs(output, document)
    tables, skip = options.choice(tables, skip)
    chosen = options_for(None, style_path, tables, skip=skip)
    count, files, warnings = extract_file(document, output, chosen, to, standalone)
    warn(document, warnings)
    names = f"{files[0]} to {files[-1]}" if files[1:] else next(iter(files), output)
    say(f"{names}: {counted(count, 'table')}")


@click.command()
@click.argument("document", type=options.INPUT, metavar="IN.docx")
@click.argument("tables", type=options.INPUT, metavar="TABLES.xml")
@options.output("OUT.docx")
@options.style_path
@options.attributes
def apply(
    document: Path,
    tables: Path,
    output: Path,
    style_path: tuple[Path, ...],
    attributes: dict[str, str],
) -> None:
    """Splice edited XML back into the document that it was extracted from."""
    from docx_grid.pipeline.transfers import apply_file
    from docx_grid.plan.options import options_for

    options.keep_inputs(output, tables)
    report = apply_file(
        document, tables, output, options_for(None, style_path, attributes=attributes)
    )
    warn(document, report.warnings)
    say(f"{output}: {report}")


@click.command()
@click.argument("tree", type=options.INPUT, metavar="DOC.xml")
@options.output("OUT.docx")
@click.option("--template", type=options.INPUT, metavar="T.docx", help="For the styles and page.")
@options.style_path
@options.attributes
def build(
    tree: Path,
    output: Path,
    template: Path | None,
    style_path: tuple[Path, ...],
    attributes: dict[str, str],
) -> None:
    """Make a Word document from an XML document tree."""
    from docx_grid.pipeline.report import counted
    from docx_grid.pipeline.transfers import build_file
    from docx_grid.plan.options import options_for

    options.keep_inputs(output, tree, template)
    report = build_file(
        tree, template, output, options_for(None, style_path, attributes=attributes)
    )
    warn(tree, report.warnings)
    say(f"{output}: {counted(len(report.tables), 'table')}")

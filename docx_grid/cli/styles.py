"""The styles command."""

from pathlib import Path

import click

from docx_grid.cli import options
from docx_grid.cli.terminal import columns_of, show


@click.command()
@click.argument("name", required=False)
@options.style_path
def styles(name: str | None, style_path: tuple[Path, ...]) -> None:
    """List the style sheets and where they were found, or print one to copy."""
    from docx_grid.style.library import Library

    library = Library(style_path)
    if name is None:
        show("\n".join(columns_of([list(row) for row in library.catalogue()])))
    else:
        # As UTF-8 whatever the terminal takes, so that a redirected copy is a valid sheet.
        click.echo(library.load(name)[0].text.encode(), nl=False)

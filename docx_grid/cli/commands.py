"""The docx-grid command, and the list of its subcommands."""

import atexit
import gc

import click

from docx_grid.cli import options
from docx_grid.cli.edit import edit
from docx_grid.cli.exchange import apply, build, extract
from docx_grid.cli.formatting import format_command
from docx_grid.cli.inspecting import explain, preview
from docx_grid.cli.restore import restore
from docx_grid.cli.styles import styles
from docx_grid.cli.table import table_command
from docx_grid.cli.update import update


@click.group(cls=options.Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="docx-grid")
def main() -> None:
    """Typeset the tables in Word documents."""
    # A long table makes millions of objects that all stay, and each collection would rescan them.
    # `format` collects between files instead.
    gc.set_threshold(20_000_000)
    atexit.register(gc.freeze)


for command in (
    format_command,
    restore,
    table_command,
    update,
    extract,
    apply,
    build,
    explain,
    preview,
    edit,
    styles,
):
    main.add_command(command)

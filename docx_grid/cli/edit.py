"""The edit command."""

import gc
import sys
import threading
from importlib.util import find_spec
from pathlib import Path

import click

from docx_grid.cli import options
from docx_grid.cli.terminal import say, show, warn
from docx_grid.errors import DocxGridError, located

_EXTRA = ("starlette", "uvicorn", "msgspec")
_FILE = click.Path(path_type=Path, readable=False)  # never a stream: Save writes more than once


@click.command()
@click.argument("file", type=_FILE)
@click.option("-o", "--output", type=_FILE, metavar="OUT", help="Where Save writes.")
@click.option("--in-place", is_flag=True, help="Let Save overwrite FILE.")
@options.style
@options.style_path
@options.tables
@options.skip
@options.too_wide
@options.attributes
@options.roles
@click.option(
    "--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, a free one."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def edit(
    file: Path,
    output: Path | None,
    in_place: bool,
    style: str | None,
    style_path: tuple[Path, ...],
    tables: set[int] | None,
    skip: set[int] | None,
    too_wide: str | None,
    attributes: dict[str, str],
    roles: dict[str, str],
    port: int,
    no_browser: bool,
) -> None:
    """Review and edit the tables in your browser. FILE is .docx or .xml."""
    if (output is not None) == in_place:
        raise click.UsageError("give exactly one of -o and --in-place.")
    for path in filter(None, (file, output)):
        if path.is_dir() or str(path) == "-":
            raise click.UsageError(f"in place of {path}, give the name of a file.")
    if missing := [name for name in _EXTRA if not find_spec(name)]:
        raise DocxGridError(f'the editor needs {missing[0]}. Run: pip install "docx-grid[editor]"')
    import webbrowser

    from docx_grid.server.calls import Answers
    from docx_grid.server.recovery import Recovery
    from docx_grid.server.saving import OpenFile
    from docx_grid.server.serving import serve
    from docx_grid.server.session import Session
    from docx_grid.server.tables import Styles

    gc.set_threshold(1_000_000)  # unlike the other commands, this one runs for hours
    asked = options.request(style, style_path, tables, skip, too_wide, attributes, roles)
    styles = Styles(style, style_path, asked)
    options.keep_example(styles.library, output, file)
    with located(str(file)):
        opened = OpenFile(file, output or file)
        session = Session(opened.document, styles)
        if not session.tables:
            raise DocxGridError("it has no tables to edit.")
    answers = Answers(opened, session)
    recovery = Recovery(answers)

    def start(address: str) -> None:
        show(address)
        sys.stdout.flush()
        say(f"Editing {file}. Save writes {opened.output}. Press Ctrl-C to stop.")
        if not no_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    def stop() -> None:
        if copy := recovery.finish():
            path, warnings = copy
            warn(path, [*answers.session.notices, *warnings])
            say(f"docx-grid: there was unsaved work. It is in {path}")

    serve(answers, recovery, port, start, stop)

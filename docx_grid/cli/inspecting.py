"""The commands that show a layout and change nothing: explain and preview."""

import json
from pathlib import Path

import click

from docx_grid.cli import options, settings
from docx_grid.cli.targets import is_single, targets
from docx_grid.cli.terminal import explanation, say, show, warn
from docx_grid.errors import located
from docx_grid.files import write_text
from docx_grid.streams import STDIN, STDOUT


@click.command()
@click.argument("file", type=options.INPUT)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option("--as-is", is_flag=True, help="Solve nothing: predict what Word draws today.")
@options.style
@options.style_path
@options.tables
@options.skip
@options.too_wide
@options.attributes
@options.roles
@click.option(
    "--entry",
    callback=options.point,
    metavar="ROW,COLUMN",
    help="Its attributes and their origins.",
)
def explain(
    file: Path,
    as_json: bool,
    as_is: bool,
    style: str | None,
    style_path: tuple[Path, ...],
    tables: set[int] | None,
    skip: set[int] | None,
    too_wide: str | None,
    attributes: dict[str, str],
    roles: dict[str, str],
    entry: tuple[int, int] | None,
) -> None:
    """Show where the grid lines fall, and which constraints bind. FILE is .docx or .xml."""
    solving = {"style": style, "entry": entry, "too_wide": too_wide, "attributes": attributes}
    solving["roles"] = roles
    if as_is and any(value and not settings.gave(name) for name, value in solving.items()):
        if not settings.gave("as_is"):
            raise click.UsageError(
                "--as-is cannot go with --style or --entry, or with --too-wide, --set or --role."
            )
        as_is = False
    elif as_is:
        style, entry, too_wide, attributes, roles = None, None, None, {}, {}
    from docx_grid.pipeline.explain import explained

    request = options.request(style, style_path, tables, skip, too_wide, attributes, roles)
    with located(str(file)):
        found = explained(file, request, as_is, entry)
    warn(file, (warning for table in found for warning in table["warnings"]))
    if as_json:
        show(json.dumps({"tables": found}))
        return
    shown = (table for table in found if not entry or table.get("entry"))
    show("\n\n".join("\n".join(explanation(table)) for table in shown) or "No tables.")


@click.command()
@click.argument("inputs", nargs=-1, required=True, metavar="IN...")
@options.output("OUT.(html|svg)")
@options.style
@options.style_path
@options.tables
@options.skip
@options.too_wide
@options.attributes
@options.roles
@click.option("--grid", is_flag=True, help="Lay the numbered grid lines over each table.")
def preview(
    inputs: tuple[str, ...],
    output: Path,
    style: str | None,
    style_path: tuple[Path, ...],
    tables: set[int] | None,
    skip: set[int] | None,
    too_wide: str | None,
    attributes: dict[str, str],
    roles: dict[str, str],
    grid: bool,
) -> None:
    """Draw the tables: before and after in HTML, or only after in SVG.

    IN is a Word document or an XML tree, a folder, a glob, or - for standard input. All go on one
    page, which starts with the tables that need a look.
    """
    if output != STDOUT and output.suffix.lower() not in (".html", ".htm", ".svg"):
        raise click.UsageError("the output's name must end in .html or .svg.")
    is_svg, is_one = output.suffix.lower() == ".svg", is_single(inputs)
    if is_svg and not is_one:
        raise click.UsageError("an SVG shows one file. For several, end the name in .html.")
    from docx_grid.pipeline import preview
    from docx_grid.pipeline.report import Report

    request = options.request(style, style_path, tables, skip, too_wide, attributes, roles)
    if is_one:
        source = STDIN if inputs == ("-",) else Path(inputs[0])
        with located(str(source)):
            file, text = (preview.picture_of if is_svg else preview.page_of)(source, request, grid)
        files = [file]
    else:
        files, text = preview.page_of_all(targets(inputs, None, False), request, grid)
    if not all(file.error for file in files):
        write_text(output, text)
    for file in files:
        warn(file.source, file.report.warnings)
        if file.error:
            say(f"{file.source}: error: {file.error}")
    if not all(file.error for file in files):
        say(f"{output}: {Report(tables=tuple(t for file in files for t in file.report.tables))}")
    if not files or any(file.error for file in files):
        raise SystemExit(1)

"""The options that commands share, and how errors become exit codes."""

import os
import re
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from docx_grid import limits
from docx_grid.cli import settings
from docx_grid.cli.signals import Terminated, raising_on_termination
from docx_grid.cli.terminal import say
from docx_grid.errors import DocxGridError
from docx_grid.failures import message_for
from docx_grid.files import is_same_file
from docx_grid.streams import STDIN, STDOUT

if TYPE_CHECKING:
    from docx_grid.plan.options import Options
    from docx_grid.style.library import Library

FILE = click.Path(path_type=Path, readable=False)  # our own messages say more than click's
_Command = TypeVar("_Command", bound=Callable[..., Any])


class _FileOrStream(click.Path):
    """The path of a file, or `-` for a standard stream, which can serve a command only once."""

    def __init__(self, stream: Path) -> None:
        super().__init__(path_type=Path, readable=False)
        self.stream = stream

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if value != "-":
            return super().convert(value, param, ctx)
        if ctx and ctx.meta.setdefault(str(self.stream), param) is not param:
            self.fail(f"only one file can be {self.stream}. Name the other.", param, ctx)
        return self.stream


INPUT, OUTPUT = _FileOrStream(STDIN), _FileOrStream(STDOUT)


class Commands(click.Group):
    """The group of commands, which gives each its settings and turns errors into exit codes."""

    def main(self, args: Sequence[str] | None = None, *rest: Any, **extra: Any) -> Any:
        """Run the command with globs left unexpanded.

        On Windows click would expand globs itself, and take report[1].docx for report1.docx.
        """
        if args is None and sys.platform == "win32":
            args = list(map(_with_home, sys.argv[1:]))
        return super().main(args, *rest, **{**extra, "windows_expand_args": False})

    def add_command(self, cmd: click.Command, name: str | None = None) -> None:
        cmd.params.append(settings.option())
        super().add_command(cmd, name)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return self._invoke(ctx)
        except (SystemExit, click.UsageError):
            settings.mention(ctx)
            raise

    def _invoke(self, ctx: click.Context) -> Any:
        try:
            with raising_on_termination():
                return super().invoke(ctx)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            say("docx-grid: interrupted. No file was left half written.")
            raise SystemExit(130) from None
        except Terminated as ending:
            say("docx-grid: terminated. No file was left half written.")
            raise SystemExit(ending.exit_code) from None
        except Exception as error:  # noqa: BLE001 - a traceback helps no user
            message = message_for(error)
        say(f"docx-grid: {message}")  # by now the failed work has given its memory back
        raise SystemExit(1)


def _with_home(argument: str) -> str:
    """Expand a leading ~ in an argument, which Windows' shells leave as it is."""
    is_home = argument.startswith(("~/", "~\\"))
    return os.path.expanduser(argument) if is_home else argument  # noqa: PTH111 - keeps a last /


def _numbers(ctx: click.Context, param: click.Parameter, text: str | None) -> set[int] | None:
    if text is None:
        return None
    numbers: set[int] = set()
    for part in text.split(","):
        found = re.fullmatch(r" *([0-9]{1,6}) *(?:- *([0-9]{1,6}) *)?", part)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 0 < first <= last <= limits.ROWS.most:
            raise click.BadParameter("write numbers from 1, and ranges of them, as in 1,3-5.")
        numbers.update(range(first, last + 1))
    return numbers


def point(ctx: click.Context, param: click.Parameter, text: str | None) -> tuple[int, int] | None:
    """Parse an option's ROW,COLUMN, as a click callback."""
    found = re.fullmatch(r" *([0-9]{1,9}) *, *([0-9]{1,9}) *", text or "")
    if text is not None and not found:
        raise click.BadParameter("write a row and a column, counted from 0, as in 2,1.")
    return found and (int(found[1]), int(found[2]))


def _attributes(
    ctx: click.Context, param: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    """Parse and check the NAME=VALUE pairs of --set, as a click callback.

    Of two values for one name, the later holds. So flags add to the settings, and win.
    """
    pairs = (*(ctx.default_map or {}).get(str(param.name), ()), *pairs)
    if not pairs:
        return {}
    from docx_grid.style.attributes import TABLE, checked

    found = {}
    for pair in pairs:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not (name and equals):
            raise click.BadParameter(f"write {pair!r} as NAME=VALUE, as in head-rows=2.")
        if name == "style" and "style" in (option.name for option in ctx.command.params):
            raise click.BadParameter("the style has its own option. Use --style.")
        try:
            found.update(checked({name: value}, TABLE))
        except DocxGridError as error:
            raise click.BadParameter(str(error)) from None
    return found


def _roles(ctx: click.Context, param: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    if not pairs:
        return {}
    from docx_grid.plan.roles import parse_roles

    found: dict[str, str] = {}
    for pair in pairs:
        rows, equals, role = pair.partition("=")
        if not equals:
            raise click.BadParameter(f"write {pair!r} as ROWS=ROLE, as in 5-6=total.")
        found.pop(rows, None)  # the later holds, also against a range between the two
        found[rows] = role
    try:
        parse_roles(found)
    except DocxGridError as error:
        raise click.BadParameter(str(error)) from None
    return found


def output(metavar: str) -> Callable[[_Command], _Command]:
    """Return the decorator that gives a command its required -o option."""
    return click.option(
        "-o", "--output", required=True, type=OUTPUT, metavar=metavar, help="The result, or -."
    )


style = click.option(
    "--style",
    metavar="NAME",
    help="A sheet or Word table style, a .toml file, or an example .docx.",
)
style_path = click.option(
    "--style-path",
    multiple=True,
    metavar="DIR",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Look for style sheets here first. May be repeated.",
)
too_wide = click.option(
    "--too-wide",
    type=click.Choice(["warn", "landscape", "split", "auto"]),
    help="What to do where words would still split: turn the page, or cut the table into parts.",
)
tables = click.option(
    "--tables", callback=_numbers, metavar="1,3-5", help="Only these tables, counted from 1."
)
skip = click.option(
    "--skip", callback=_numbers, metavar="1,3-5", help="Leave out these tables, counted from 1."
)
attributes = click.option(
    "--set",
    "attributes",
    multiple=True,
    callback=_attributes,
    metavar="NAME=VALUE",
    help="A table attribute, such as head-rows=2. May be repeated.",
)
roles = click.option(
    "--role",
    "roles",
    multiple=True,
    callback=_roles,
    metavar="ROWS=ROLE",
    help="What rows are, counted from 1, as in 5-6=total. Needs --tables. May be repeated.",
)


def request(
    style: str | None,
    style_path: tuple[Path, ...],
    tables: set[int] | None,
    skip: set[int] | None,
    too_wide: str | None,
    attributes: dict[str, str],
    roles: dict[str, str],
) -> "Options":
    """Combine a command's flags and settings into the `Options` for formatting."""
    from docx_grid.plan.options import options_for

    if settings.gave("roles") and not settings.gave("tables") and tables:
        roles = {}  # they are about the rows of the tables that the settings name
    tables, skip = choice(tables, skip)
    if roles and tables is None:
        raise click.UsageError("--role needs --tables, to say whose rows are meant.")
    if too_wide and not (settings.gave("too_wide") and "too-wide" in attributes):
        attributes = {**attributes, "too-wide": too_wide}
    return options_for(style, style_path, tables, None, attributes, roles, skip=skip)


def choice(
    tables: set[int] | None, skip: set[int] | None
) -> tuple[set[int] | None, set[int] | None]:
    """Return --tables and --skip. A setting skips no table that a flag asks for."""
    if tables and skip and settings.gave("skip") and not settings.gave("tables"):
        return tables, skip - tables
    return tables, skip


def keep_example(library: "Library", output: Path | None, source: Path | None = None) -> None:
    """Refuse an output that would overwrite the style's example, unless that is also the input."""
    example = library.example and library.example.path
    is_own = example and source and is_same_file(example, source)
    if example and output and is_same_file(example, output) and not is_own:
        raise click.UsageError(f"-o would overwrite the example {example}. Choose another name.")


def name_example(library: "Library") -> None:
    """Say which table of an example was chosen to learn from."""
    if (
        (example := library.example)
        and not example.number
        and (style := library.named(example.name))
    ):
        about = style[0].description
        say(f"{example.path}: {about[0].lower()}{about[1:]}. For another, add # and its number.")


def keep_inputs(output: Path, *inputs: Path | None) -> None:
    """Refuse an output that is one of the inputs."""
    if any(path and is_same_file(path, output) for path in inputs):
        raise click.UsageError(f"-o would overwrite the input {output}. Choose another name.")

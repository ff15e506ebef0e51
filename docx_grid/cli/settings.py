"""Reads default options from the nearest docx-grid.toml or pyproject.toml.

The keys are read off the commands, so a new option is a setting too.
"""

import os
import re
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from docx_grid import limits, toml_files
from docx_grid.cli.terminal import say
from docx_grid.errors import DocumentError, located, suggestion
from docx_grid.files import read_bytes

_OWN, _SHARED = "docx-grid.toml", "pyproject.toml"
_SIZE = limits.SHEET_BYTES._replace(name="size of a settings file, in bytes")
_FLAGS_ONLY = ("output", "in-place", "check", "report", "in", "isolated", "name")
_WORD_FILE = re.compile(r"(?is)(.*\.do[ct][xm])(?:#\d+)?")


def option() -> click.Option:
    """Return the --isolated option, whose callback loads the settings unless it is given.

    It is handled before a command's other options, and gives them their defaults.
    """
    return click.Option(
        ["--isolated"],
        is_flag=True,
        is_eager=True,
        expose_value=False,
        callback=_load,
        help=f"Read no settings from {_OWN} or {_SHARED}.",
    )


def gave(name: str) -> bool:
    """Tell whether a parameter of the running command has its value from the settings."""
    return click.get_current_context().get_parameter_source(name) is ParameterSource.DEFAULT_MAP


def mention(ctx: click.Context) -> None:
    """Say which options came from a settings file, since one of them may have caused a failure."""
    if __name__ in ctx.meta:
        path, own = ctx.meta[__name__]
        if keys := [
            f"--{key}"
            for key, option in _options_of(own.command).items()
            if own.get_parameter_source(option.name) is ParameterSource.DEFAULT_MAP
        ]:
            say(f"docx-grid: {', '.join(keys)} came from {path}, which --isolated ignores.")


def _load(ctx: click.Context, param: click.Parameter, is_isolated: bool) -> None:
    if is_isolated or ctx.resilient_parsing or not (found := _nearest()):
        return
    path, settings = found
    own, defaults = _options_of(ctx.command), {}
    commands = getattr(ctx.find_root().command, "commands", {}).values()
    known = {key for command in commands for key in _options_of(command)}
    for given, value in settings.items():
        with located(f"{path}: {given[:40]}"):
            key = _checked_key(given, value, known)
            if key in own:
                defaults[str(own[key].name)] = _default(ctx, own[key], value, path.parent)
    ctx.default_map, ctx.meta[__name__] = defaults, (path, ctx)


def _nearest() -> tuple[Path, dict[str, Any]] | None:
    """Return the first file with settings from the working folder up, as ruff does, and those."""
    try:
        start = Path.cwd()
    except FileNotFoundError:  # it was deleted, and holds no settings
        return None
    for path in (folder / name for folder in (start, *start.parents) for name in (_OWN, _SHARED)):
        with located(str(path)):
            if os.path.isfile(path) and (settings := _read(path)) is not None:  # noqa: PTH113 - Path's can raise
                return path, settings
    return None


def _read(path: Path) -> dict[str, Any] | None:
    """Return a file's settings, or None for a pyproject.toml that has none for docx-grid.

    The faults of such a file are not ours to report.
    """
    if path.name == _SHARED and not (
        os.access(path, os.R_OK)
        and re.search(
            rb"(?m)(?:tool *\. *|^[ \t]*)[\"']?docx[-_]grid[\"']? *[].=]",
            read_bytes(path, _SIZE).replace(b"\0", b""),  # as UTF-16 has
        )
    ):
        return None
    data = toml_files.parse(toml_files.read_text(path, _SIZE), DocumentError)
    tools = data["tool"] if isinstance(data.get("tool"), dict) else {}
    section = tools.get("docx-grid", tools.get("docx_grid"))
    if not isinstance(section, dict | None):
        raise DocumentError("write the settings as a section, under the line [tool.docx-grid].")
    # That line may have been copied into our own file, which needs none.
    is_bare = path.name == _OWN and (section is None or len(data) > 1)
    return data if is_bare else section


def _options_of(command: click.Command) -> dict[str, click.Option]:
    options = (param for param in command.params if isinstance(param, click.Option))
    return {name[2:]: option for option in options for name in option.opts if name.startswith("--")}


def _checked_key(given: str, value: object, known: set[str]) -> str:
    key = given.lstrip("-").replace("_", "-")
    if key in _FLAGS_ONLY:
        raise DocumentError(f"settings cannot choose this. Remove it, and type --{key} instead.")
    if key in known:
        return key
    from docx_grid.style.attributes import TABLE

    if key in TABLE:
        hint = f"It is a table attribute. Write set = {{ {key} = ... }}."
    elif isinstance(value, dict):
        hint = "Settings have no sections. Remove its heading."
    else:
        hint = suggestion(key, known.difference(_FLAGS_ONLY))
    raise DocumentError(f"no command has this option. {hint}")


def _default(ctx: click.Context, option: click.Option, value: object, folder: Path) -> object:
    """Return a setting as it would be typed, checked here so that an error can name the file."""
    if option.is_flag:
        if not isinstance(value, bool):
            raise DocumentError("write true or false, without quotes.")
        return value
    texts = [_anchored(text, option, folder) for text in _texts(value, option)]
    default = texts if option.multiple else texts[0]
    try:
        option.process_value(ctx, default)
    except click.BadParameter as error:
        hint = ""
        if isinstance(option.type, click.IntRange):
            hint = f" Write a whole number, such as {(option.type.min or 0) + 1}."
        elif isinstance(option.type, click.Path):
            hint = " A path starts from the folder of this file."
        raise DocumentError(error.message + hint) from None
    return default


def _texts(value: object, option: click.Option) -> list[str]:
    if isinstance(value, dict) and "=" in (option.metavar or ""):
        return [f"{name}={_text(e, takes_flag=True)}" for name, e in value.items()]
    if not isinstance(value, list):
        return [_text(value)]
    if option.multiple:
        return list(map(_text, value))
    if not value or not all(_text(item)[:1].isdigit() for item in value):
        raise DocumentError("this takes one value, not a list. Remove the brackets.")
    return [",".join(map(_text, value))]  # tables = [1, "3-5"]


def _text(value: object, takes_flag: bool = False) -> str:
    if isinstance(value, bool) and takes_flag:
        return str(value).lower()
    if type(value) not in (str, int, float):
        raise DocumentError("write it as on the command line, in quotes.")
    return str(value)


def _anchored(text: str, option: click.Option, folder: Path) -> str:
    """Resolve a setting that is a relative path from the folder of the settings file."""
    path = str(folder / os.path.expanduser(text))  # noqa: PTH111 - Path's can raise
    if "--style" not in option.opts:
        return path if isinstance(option.type, click.Path) else text
    # A Word file that is not there may still be on the style path.
    example = _WORD_FILE.fullmatch(path)
    is_file = os.path.isfile(example[1]) if example else text.lower().endswith(".toml")  # noqa: PTH113
    return path if is_file else text

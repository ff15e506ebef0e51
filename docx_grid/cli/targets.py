"""Pairs the inputs that a command was given with the places that their results go to."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from docx_grid.streams import STDIN, STDOUT

if TYPE_CHECKING:
    from docx_grid.pipeline.paths import Target


def targets(inputs: tuple[str, ...], output: str | None, in_place: bool) -> "list[Target]":
    """Expand folders and patterns, and refuse an output that cannot take the results."""
    from docx_grid.pipeline.paths import SUFFIXES, Target, targets_of

    if "-" in (*inputs, output):
        return [_piped(inputs, output, in_place)]
    path = Path(output) if output else None
    if not output or not path or path.is_dir() or output.endswith(("/", os.sep)):
        return targets_of(inputs, path, in_place)
    if is_single(inputs) and path.suffix:
        return [Target(Path(inputs[0]), path)]
    if path.suffix.lower() in SUFFIXES or path.exists():
        raise click.UsageError(f"{output} is one file. For several inputs, give -o a folder.")
    return targets_of(inputs, path, in_place)


def _piped(inputs: tuple[str, ...], output: str | None, in_place: bool) -> "Target":
    from docx_grid.pipeline.paths import Target

    if inputs != ("-",) and not is_single(inputs):
        raise click.UsageError("- carries one document. Give one input, or name the files.")
    source = STDIN if inputs == ("-",) else Path(inputs[0])
    if output == "-":
        return Target(source, STDOUT)
    if in_place or (output and (os.path.isdir(output) or output.endswith(("/", os.sep)))):  # noqa: PTH112
        raise click.UsageError("standard input has no name. Give -o the name of a file, or -.")
    return Target(source, Path(output) if output else None)


def is_single(inputs: tuple[str, ...]) -> bool:
    """Tell whether the inputs name one file, and not a folder or a pattern."""
    from docx_grid.pipeline.paths import is_pattern

    return len(inputs) == 1 and not is_pattern(inputs[0]) and not os.path.isdir(inputs[0])  # noqa: PTH112

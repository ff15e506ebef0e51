"""The commands: parse, call the pipeline, print. Each imports its work late, so --help is quick."""

from docx_grid.cli.commands import main

__all__ = ["main"]

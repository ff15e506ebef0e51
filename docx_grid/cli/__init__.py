"""The commands, which parse their options, call the pipeline and print.

Each imports its work late, so that --help is quick.
"""

from docx_grid.cli.commands import main

__all__ = ["main"]

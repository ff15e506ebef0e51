"""Imports the libraries of the extra `data`, which may not be installed."""

from importlib import import_module
from typing import Any

from docx_grid.errors import DocumentError


def library(name: str, purpose: str) -> Any:
    """Import an optional library, or raise an error that says that `purpose` needs it."""
    try:
        return import_module(name)
    except ImportError as error:
        raise DocumentError(
            f'{purpose} needs {name.partition(".")[0]}. Run: pip install "docx-grid[data]"'
        ) from error

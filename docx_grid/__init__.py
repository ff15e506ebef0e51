"""Typeset the tables in Word documents. This is the whole public API; see docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING

from docx_grid.errors import (
    ConstraintError,
    DocumentError,
    DocxGridError,
    DocxGridWarning,
    GridError,
    LimitError,
    StyleError,
)

if TYPE_CHECKING:
    from docx_grid.api import (
        add_table,
        copy_table,
        edit,
        find_table,
        format_document,
        format_table,
        restore,
        to_frame,
        to_html,
        to_jats,
        update_table,
    )
    from docx_grid.content.artwork import Artwork, Canvas
    from docx_grid.editor.editor import Area, Editor, Hit, Lines
    from docx_grid.pipeline.batch import format_files
    from docx_grid.pipeline.report import FileReport, Report, TableReport, UpdateReport

__all__ = [
    "Area",
    "Artwork",
    "Canvas",
    "ConstraintError",
    "DocumentError",
    "DocxGridError",
    "DocxGridWarning",
    "Editor",
    "FileReport",
    "GridError",
    "Hit",
    "LimitError",
    "Lines",
    "Report",
    "StyleError",
    "TableReport",
    "UpdateReport",
    "add_table",
    "copy_table",
    "edit",
    "find_table",
    "format_document",
    "format_files",
    "format_table",
    "restore",
    "to_frame",
    "to_html",
    "to_jats",
    "update_table",
]

# Each is imported when first used, so that the command starts quickly.
_HOMES = {
    "content.artwork": ("Artwork", "Canvas"),
    "api": (
        "add_table",
        "copy_table",
        "edit",
        "find_table",
        "format_document",
        "format_table",
        "restore",
        "to_frame",
        "to_html",
        "to_jats",
        "update_table",
    ),
    "pipeline.batch": ("format_files",),
    "editor.editor": ("Area", "Editor", "Hit", "Lines"),
    "pipeline.report": ("FileReport", "Report", "TableReport", "UpdateReport"),
}

if not TYPE_CHECKING:  # or a type checker would accept every name

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__

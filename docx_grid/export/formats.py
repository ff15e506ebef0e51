"""The formats that `extract` writes, and the endings that choose them."""

from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from docx_grid.errors import DocumentError, Notice

if TYPE_CHECKING:
    from docx_grid.export.model import Table

# Given the tables, the name of their document and the output's path: each file with its content.
Writer = Callable[[Sequence["Table"], str, Path, list[Notice]], Mapping[Path, bytes]]


class Format(NamedTuple):
    """An export format: its file endings, and where its pictures go.

    The module of `export` that has its name has its Writer, named `files`.
    """

    endings: tuple[str, ...]
    pictures: str  # "inside" its file, as data addresses; in files "beside" it; or "none"
    keeps_rows: bool = False  # as `Reading.keeps_rows`


OWN = "xml"  # our own vocabulary, which `tree` writes
FORMATS: Mapping[str, Format] = {
    "jats": Format((".jats", ".nxml"), "beside", keeps_rows=True),
    "html": Format((".html", ".htm"), "inside"),
    "csv": Format((".csv",), "none"),
}
_TO_PANDOC = "Write HTML, and convert that with pandoc."
_TO_CSV = "Write CSV, or call docx_grid.to_frame."
_REFUSED = {
    **dict.fromkeys(("md", "markdown", "tex", "latex", "typ", "rst", "adoc", "org"), _TO_PANDOC),
    **dict.fromkeys(("rtf", "odt", "doc", "pdf", "epub", "pptx", "xhtml"), _TO_PANDOC),
    **dict.fromkeys(("xlsx", "xlsm", "xls", "ods", "tsv", "json", "parquet"), _TO_CSV),
}


def format_for(output: Path, named: str | None) -> str:
    """Return the format that is named, or else the one that the output's ending stands for."""
    ending = output.suffix.lower()
    if advice := _REFUSED.get(ending[1:]):
        names = ", ".join((OWN, *FORMATS))
        raise DocumentError(f"extract writes {names}, and no {ending} files. {advice}")
    implied = next((name for name, format in FORMATS.items() if ending in format.endings), None)
    if named and implied and named != implied:
        raise DocumentError(
            f"{output.name} would hold {named}, but is named as {implied}. Change its ending, or "
            "leave out --to."
        )
    return named or implied or OWN


def writer_of(name: str) -> Writer:
    """Import a format's writer."""
    writer: Writer = import_module(f"docx_grid.export.{name}").files
    return writer

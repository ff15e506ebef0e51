"""Provides Word 2007's table styles, which python-docx ships, for documents that lack them.

Word has its built-in styles in every document, but saves only those that have been used.
"""

from functools import cache

from docx_grid.word.package.zip import ZipPackage
from docx_grid.word.styles.definitions import Styles


@cache
def built_in_styles() -> Styles:
    """Return the styles of python-docx's default template."""
    from importlib.resources import files

    template = files("docx").joinpath("templates", "default.docx")
    return Styles(ZipPackage(template.read_bytes()).first("styles"))

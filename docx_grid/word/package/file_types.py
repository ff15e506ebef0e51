"""Tells apart, and converts between, documents and templates with or without macros.

Word refuses to open one under another's suffix.
"""

from docx_grid.errors import DocumentError
from docx_grid.word.package.base import WORD_TYPE
from docx_grid.word.package.zip import ZipPackage

# The content type of the main part, for each suffix.
_TYPES = {
    ".docx": f"{WORD_TYPE}.document.main+xml",
    ".dotx": f"{WORD_TYPE}.template.main+xml",
    ".docm": "application/vnd.ms-word.document.macroEnabled.main+xml",
    ".dotm": "application/vnd.ms-word.template.macroEnabledTemplate.main+xml",
}


def suffix_of(archive: ZipPackage) -> str:
    """Return the file suffix, such as ".docx", that an archive's content type calls for."""
    own = archive.content_type(archive.main).lower()
    return next((suffix for suffix, kind in _TYPES.items() if kind.lower() == own), ".docx")


def convert(archive: ZipPackage, suffix: str) -> bool:
    """Make an archive the type of file that has this suffix, and tell whether it changed.

    An unknown suffix changes nothing.
    """
    own = suffix_of(archive)
    if suffix == own or suffix not in _TYPES:
        return False
    if own.endswith("m") and suffix.endswith("x"):
        raise DocumentError(
            f"a file with macros cannot make a {suffix}, which Word would refuse to open. End the "
            f"output's name in {suffix[:-1]}m, or first save it from Word without macros."
        )
    archive.set_content_type(archive.main, _TYPES[suffix])
    return True

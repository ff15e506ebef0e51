"""Loads the files of inline pictures and objects, from beside the XML or from base64 in it."""

import base64
import binascii
import os
from pathlib import Path

from docx_grid import limits
from docx_grid.content.classes import sized_picture
from docx_grid.content.shapes import Picture
from docx_grid.errors import DocumentError, located
from docx_grid.files import read_bytes
from docx_grid.grid.model import Inset
from docx_grid.units import parse_length


def as_data_address(data: bytes, content_type: str) -> str:
    """Return a file's bytes as a base64 `data:` URL."""
    return f"data:{content_type};base64,{base64.b64encode(data).decode()}"


def file_of(inset: Inset, folder: Path) -> bytes:
    """Return the bytes of the file that an inline picture or object names.

    It must be inside the folder, so that XML from elsewhere cannot draw in private files.
    """
    name = inset.attributes["src"]
    if name.startswith("data:"):
        try:
            return base64.b64decode("".join(name.partition(";base64,")[2].split()), validate=True)
        except (binascii.Error, ValueError):
            raise DocumentError("its base64 is damaged. Extract the tables again.") from None
    if not is_inside(name, folder):
        raise DocumentError(
            "this lies outside the XML file's folder. Move it there, and name it from there."
        )
    return read_bytes(folder / name, limits.PART_BYTES)


def is_inside(name: str, folder: Path) -> bool:
    """Tell whether a name leads to a place within a folder, through any links."""
    # The name is judged before the disk is asked, which for a network path would open a connection.
    is_plain = not Path(name).anchor and ".." not in Path(name).parts
    return is_plain and _real(folder / name).is_relative_to(_real(folder))


def size_of(inset: Inset, em: float) -> tuple[float | None, float | None]:
    """Return the stated width and height of an inline object in points, None where unstated."""
    given = (inset.attributes.get(name) for name in ("width", "height"))
    width, height = (None if text is None else parse_length(text).points(em) for text in given)
    return width, height


def picture_of(inset: Inset, folder: Path, em: float, widest: float) -> Picture:
    """Load and size the picture that an inline element names."""
    with located(inset.attributes["src"][:100]):
        return sized_picture(file_of(inset, folder), *size_of(inset, em), widest)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))

"""Makes the artwork for a content node, from a built-in class or one that plugs in."""

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from docx_grid import limits
from docx_grid.content.artwork import Artwork
from docx_grid.content.math import Math
from docx_grid.content.metrics import RunFormat
from docx_grid.content.shapes import Blank, Picture
from docx_grid.content.tex import parse_formula
from docx_grid.errors import DocumentError, DocxGridError, StyleError, located, suggestion
from docx_grid.files import read_bytes
from docx_grid.grid.model import Node
from docx_grid.units import parse_length

ENTRY_POINTS = "docx_grid.artwork"
BUILT_IN = ("Text", "Table", "Picture", "Math", "Blank")
Factory = Callable[[str, Mapping[str, str]], Artwork]


def artwork_of(node: Node, format: RunFormat, folder: Path, widest: float) -> Artwork:
    """Return the artwork for a node of any class but Text and Table.

    Each file format measures those two in its own way.
    """

    def length(name: str) -> float | None:
        given = node.attributes.get(name)
        return None if given is None else parse_length(given).points(format.size)

    if node.artwork_class == "Math":
        return Math(parse_formula(node.text), format)
    if node.artwork_class == "Blank":
        sizes = (length(name) or 0.0 for name in ("width", "height", "depth"))
        return Blank(next(sizes), next(sizes), next(sizes), length("point"))
    if node.artwork_class == "Picture":
        with located(node.attributes["src"]):
            data = read_bytes(folder / node.attributes["src"], limits.PART_BYTES)
            return sized_picture(data, length("width"), length("height"), widest)
    return _plugged_in(node)


def image_of(data: bytes) -> Any:
    """Return python-docx's description of a picture file, or raise if it is unusable."""
    from docx.image.image import Image

    try:
        image = Image.from_blob(data)
        if image.width > 0 and image.height > 0:
            return image
    except Exception as error:  # its header parsers share no error type
        raise DocumentError("this is not a PNG, JPEG, GIF, BMP or TIFF picture.") from error
    raise DocumentError("this picture has no size. Save it again.")


def factory_for(name: str) -> Factory:
    """Return the factory of an installed artwork class, found by its entry point's name."""
    if name not in _entry_points():
        hint = suggestion(name, [*BUILT_IN, *_entry_points()])
        raise StyleError(f"{name[:40]!r} is not an installed artwork class. {hint}")
    factory: Factory = _entry_points()[name].load()
    return factory


def sized_picture(data: bytes, width: float | None, height: float | None, widest: float) -> Picture:
    """Return a picture at the given size, working out a missing side from its proportions."""
    image = image_of(data)
    shape = image.height / image.width
    if width is None:
        width = min(image.width.pt, widest) if height is None else height / shape
    return Picture(width, width * shape if height is None else height, lambda: data)


def _plugged_in(node: Node) -> Artwork:
    try:
        return factory_for(node.artwork_class)(node.text, node.attributes)
    except DocxGridError:
        raise
    except Exception as error:
        raise StyleError(f"the artwork class {node.artwork_class} failed: {error!r}") from error


@cache
def _entry_points() -> dict[str, Any]:
    from importlib.metadata import entry_points

    return {point.name: point for point in entry_points(group=ENTRY_POINTS)}

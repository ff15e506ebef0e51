"""Extracts a drawing as a picture file if it is no more than that, or else as a small .docx."""

from collections.abc import Callable

from docx_grid.content.classes import image_of
from docx_grid.errors import DocumentError, Notice
from docx_grid.grid.model import Inset
from docx_grid.units import decimal
from docx_grid.word.copy.objects import packed
from docx_grid.word.document import Document
from docx_grid.word.package.base import WORD_TYPE
from docx_grid.word.read.objects import image_link, size_of
from docx_grid.word.xml import RELATIONSHIPS, Element, local, number

# Given a file's content, its name without a number, and its type: what `src` is to say.
Keep = Callable[[bytes, str, str], str]
_EFFECTS = ("{*}ln/{*}solidFill", "{*}effectLst/*", "{*}custGeom", "{*}sp3d")


def inset_of(
    item: Element, document: Document, part: str, keep: Keep, warnings: list[Notice]
) -> tuple[Inset, str] | None:
    """Return a drawing as an inset, with the address that it links to.

    Returns None if the document has lost the drawing's file.
    """
    given = _size(item)
    if given and _is_plain(item) and (found := _file(item, document, part)):
        data, extension, content_type = found
        given = {"src": keep(data, f"picture.{extension}", content_type), **given}
        click = item.find(".//{*}hlinkClick")
        link = (
            None
            if click is None
            else document.package.target(part, click.get(f"{{{RELATIONSHIPS}}}id"))
        )
        return Inset("picture", given | _details(item)), link.target if link else ""
    data, lost = packed(item, document, part)
    warnings += lost
    if not data:
        return None
    return Inset("object", {"src": keep(data, "object.docx", f"{WORD_TYPE}.document"), **given}), ""


def as_picture(item: Element, document: Document, part: str, keep: Keep) -> Inset:
    """Return a drawing as its picture, without any effects. It has no `src` if it has none."""
    given = _size(item) | _details(item)
    if found := _file(item, document, part):
        given["src"] = keep(found[0], f"picture.{found[1]}", found[2])
    return Inset("picture", given)


def _size(item: Element) -> dict[str, str]:
    sides = zip(("width", "height"), size_of(item) or (), strict=False)
    return {name: f"{decimal(round(length, 2))}pt" for name, length in sides}


def _is_plain(item: Element) -> bool:
    picture = item.find("{*}inline/{*}graphic/{*}graphicData/{*}pic")
    if picture is None or picture.find(".//{*}svgBlip") is not None:
        return False
    turns = (text for transform in picture.iter("{*}xfrm") for text in transform.values())
    return (
        all(text in ("0", "false") for text in turns)
        and all(geometry.get("prst") == "rect" for geometry in picture.iter("{*}prstGeom"))
        and all(local(effect) == "extLst" for effect in picture.iterfind("{*}blipFill/{*}blip/*"))
        and all(picture.find("{*}spPr/" + path) is None for path in _EFFECTS)
    )


def _file(item: Element, document: Document, part: str) -> tuple[bytes, str, str] | None:
    link = document.package.target(part, image_link(item))
    if link is None or link.is_external or not document.package.has(link.target):
        return None
    try:
        image = image_of(data := document.package.data(link.target))
    except DocumentError:
        return None  # a metafile, say, which travels as an object
    return data, image.ext, image.content_type


def _details(item: Element) -> dict[str, str]:
    properties, crop = item.find(".//{*}docPr"), item.find(".//{*}srcRect")
    alt = "" if properties is None else properties.get("descr") or properties.get("title") or ""
    cuts = [] if crop is None else [number(crop.get(side), unit=0.001) for side in "tlbr"]
    found = {"alt": alt, "crop": " ".join(f"{cut:g}%" for cut in cuts) if any(cuts) else ""}
    return {name: text for name, text in found.items() if text}

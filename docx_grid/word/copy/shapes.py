"""Gives fresh ids to the drawings, shapes and content controls of a copy."""

from copy import deepcopy

from lxml import etree

from docx_grid.word.edit.ids import VML, FreshIds
from docx_grid.word.xml import VAL, W14, Element, W, detach

_OFFICE = "{urn:schemas-microsoft-com:office:office}"
_TYPE = VML + "shapetype"
# Word gives these out again when it saves.
_OPTIONAL_IDS = (W14 + "paraId", W14 + "textId", "{*}anchorId", "{*}editId", _OFFICE + "spid")


def renew_ids(copy: Element, ids: FreshIds) -> None:
    """Give a copy's drawings, shapes, embedded objects and content controls unused ids."""
    etree.strip_attributes(copy, *_OPTIONAL_IDS)
    for drawing in copy.iter("{*}docPr"):
        drawing.set("id", ids.drawing())
    for control in copy.iterfind(f".//{W}sdtPr/{W}id"):
        control.set(VAL, ids.control())
    shapes: dict[str | None, str] = {}
    for shape in copy.iter(VML + "*"):
        if (old := shape.get("id")) and shape.tag != _TYPE:
            shape.set("id", shapes.setdefault(old, ids.shape(old)))
    for embedded in copy.iter(_OFFICE + "OLEObject", W + "control", W + "objectEmbed"):
        for name in ("ShapeID", W + "shapeid", W + "shapeId"):
            if embedded.get(name) in shapes:
                embedded.set(name, shapes[embedded.get(name)])
        if embedded.get("ObjectID"):
            embedded.set("ObjectID", ids.embedded())


def share_shape_types(copy: Element, source: Element, target: Element) -> None:
    """Give a copy just those VML shape types that it uses and the target part lacks.

    A part defines each type of VML shape once, where it is first used.
    """
    if not (shapes := list(copy.iter(VML + "shape"))):
        return
    known = {
        definition.get("id"): definition
        for root in (source, copy)
        for definition in root.iter(_TYPE)
    }
    present = {definition.get("id") for definition in target.iter(_TYPE)}
    for definition in list(copy.iter(_TYPE)):
        detach(definition)
    for shape in shapes:
        if (name := shape.get("type", "").lstrip("#")) in known and name not in present:
            present.add(name)
            outermost = [shape, *shape.iterancestors(VML + "group")][-1]
            outermost.addprevious(deepcopy(known[name]))

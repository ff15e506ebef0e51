"""Gives access to the parts of a document that python-docx holds open."""

from typing import Any

from docx.opc.packuri import PackURI
from docx.opc.part import Part, PartFactory, XmlPart
from docx.parts.image import ImagePart

from docx_grid.word.package.base import Link, Package, parse_part, serialized
from docx_grid.word.xml import RELATIONSHIPS, Element


class PythonDocxPackage(Package):
    """The parts of a document that python-docx holds open, changed in place."""

    def __init__(self, package: Any) -> None:
        self._package = package
        self._parts: dict[str, Any] = {name_of(part): part for part in package.iter_parts()}
        self._roots: dict[str, Element] = {}
        self.main = name_of(package.main_document_part)

    def links(self, part: str) -> list[Link]:
        links = []
        for rel in self._holder(part).rels.values():
            target = rel.target_ref if rel.is_external else name_of(rel.target_part)
            links.append(Link(rel.rId, rel.reltype.split("/")[-1], target, rel.is_external))
        return links

    def has(self, part: str) -> bool:
        return part in self._parts

    def data(self, part: str) -> bytes:
        return bytes(self._parts[part].blob)

    def root(self, part: str) -> Element:
        if part not in self._roots:
            element = getattr(self._parts[part], "element", None)
            self._roots[part] = parse_part(part, self.data(part)) if element is None else element
        return self._roots[part]

    def may_hold(self, part: str, text: str) -> bool:
        return hasattr(self._parts[part], "element") or super().may_hold(part, text)

    def touch(self, part: str) -> None:
        # python-docx keeps parts it has no class for, such as notes, as bytes with no setter.
        if not hasattr(self._parts[part], "element"):
            self._parts[part]._blob = serialized(self.root(part))

    def add(self, part: str, content_type: str, data: bytes) -> None:
        # Held as XML, a custom part is serialized when the document is saved, not at each change.
        default = XmlPart if content_type == "application/xml" else Part
        is_image = content_type.startswith("image/")
        kind = ImagePart if is_image else PartFactory.part_type_for.get(content_type, default)
        self._parts[part] = kind.load(PackURI("/" + part), content_type, data, self._package)
        if is_image:  # or python-docx would give its next picture the same name
            self._package.image_parts.append(self._parts[part])

    def remove(self, part: str) -> None:
        # python-docx saves only the parts that a relationship leads to.
        for link in (link for link in self.links(self.main) if link.target == part):
            del self._parts[self.main].rels[link.id]
        del self._parts[part]

    def link(self, part: str, kind: str, target: str, is_external: bool = False) -> str:
        to = target if is_external else self._parts[target]
        return str(self._parts[part].relate_to(to, f"{RELATIONSHIPS}/{kind}", is_external))

    def link_as(self, part: str, link: Link, link_type: str) -> None:
        to = link.target if link.is_external else self._parts[link.target]
        self._parts[part].load_rel(link_type, to, link.id, link.is_external)

    def link_type(self, part: str, link_id: str) -> str:
        return str(self._parts[part].rels[link_id].reltype)

    def content_type(self, part: str) -> str:
        return str(self._parts[part].content_type)

    def _holder(self, part: str) -> Any:
        return self._parts[part] if part else self._package


def name_of(part: Any) -> str:
    """Return the path of a python-docx part in the archive, without the leading slash."""
    return str(part.partname).lstrip("/")

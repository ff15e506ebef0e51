"""Copies what relationships lead to: addresses, pictures, charts and embedded files."""

from collections.abc import Callable
from functools import cached_property

from lxml import etree

from docx_grid.word.copy.namespaces import as_transitional
from docx_grid.word.package.base import Link, Package
from docx_grid.word.xml import RELATIONSHIPS, Element, W, detach

LINK_IDS = etree.XPath(
    ".//@r:*[. != ''] | .//@o:relid[. != '']",
    namespaces={"r": RELATIONSHIPS, "o": "urn:schemas-microsoft-com:office:office"},
)
_OBJECTS = (W + "drawing", W + "pict", W + "object", W + "altChunk", W + "subDoc")


class PartCopier:
    """Copies relationships, and the parts that they lead to, into the target package.

    `lose` is told of each thing that is missing from the source itself.
    """

    def __init__(self, source: Package, target: Package, lose: Callable[[str], None]) -> None:
        self._source, self._target, self._lose = source, target, lose
        self._names: dict[str, str] = {}

    def relink(self, copy: Element, source_part: str, target_part: str) -> None:
        """Add the relationships that a copy refers to, and update it with their new ids."""
        mentions = LINK_IDS(copy)
        links = {link.id: link for link in self._source.links(source_part)} if mentions else {}
        new_ids: dict[str, str] = {}
        for mention in mentions:
            element, link = mention.getparent(), links.get(mention)
            if link is None or not self._leads_somewhere(link):
                self._drop(element, mention.attrname)
                continue
            if link.id not in new_ids:
                new_ids[link.id] = self._link(link, source_part, target_part)
                if link.kind == "diagramData":
                    self._relink_diagram(self._names[link.target], links, source_part, target_part)
            element.set(mention.attrname, new_ids[link.id])

    def _leads_somewhere(self, link: Link) -> bool:
        return link.is_external or self._source.has(link.target)

    def _drop(self, element: Element, attribute: str) -> None:
        holder = (
            element if element.tag in _OBJECTS else next(element.iterancestors(*_OBJECTS), None)
        )
        if holder is None or "link" in etree.QName(element).localname:
            del element.attrib[attribute]
            self._lose("link")
        elif holder.getparent() is not None:
            detach(holder)
            self._lose("object")

    def _link(self, link: Link, source_part: str, target_part: str) -> str:
        new = link if link.is_external else link._replace(target=self._copy(link.target))
        present = self._target.links(target_part)
        if known := next((other for other in present if other[1:] == new[1:]), None):
            return known.id
        new = new._replace(id=self._target.unused_link_id(target_part))
        self._target.link_as(target_part, new, self._source.link_type(source_part, link.id))
        return new.id

    def _relink_diagram(
        self, data: str, links: dict[str, Link], source_part: str, target_part: str
    ) -> None:
        """Point a copied SmartArt diagram's data at the copy of its drawing.

        SmartArt's data names its drawing by a relationship of the part that shows it.
        """
        for extension in self._target.root(data).iter("{*}dataModelExt"):
            if (link := links.get(extension.get("relId", ""))) and self._leads_somewhere(link):
                extension.set("relId", self._link(link, source_part, target_part))
                self._target.touch(data)

    def _copy(self, part: str) -> str:
        """Copy a part with all that it leads to, and return its name in the target.

        Its own relationships keep their ids.
        """
        if part in self._names:
            return self._names[part]
        source, target = self._source, self._target
        data, kind = source.data(part), source.content_type(part)
        if is_image := kind.startswith("image/"):
            if data in self._images:
                return self._images[data]
        elif source.is_strict and not target.is_strict and kind.endswith("xml"):
            data = as_transitional(data)
        name = self._names[part] = target.name_like(part)
        target.add(name, kind or "application/octet-stream", data)
        if is_image:
            self._images[data] = name
        for link in filter(self._leads_somewhere, source.links(part)):
            new = link if link.is_external else link._replace(target=self._copy(link.target))
            target.link_as(name, new, source.link_type(part, link.id))
        return name

    @cached_property
    def _images(self) -> dict[bytes, str]:
        """Map the bytes of each of the target's pictures to its part, so that it can be reused.

        Only pictures can be shared: each chart and embedded file is edited by itself.
        """
        return {self._target.data(part): part for part in self._target.related("image")}

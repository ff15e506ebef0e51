"""Describes what a part's relationships lead to, so that a file and its copy compare equal."""

from functools import cached_property
from hashlib import blake2s

from docx_grid.word.package.base import Link, Package
from docx_grid.word.xml import local

_DEPTH = 2  # a chart and its workbook
_AXIS_IDS = ("axId", "crossAx")  # LibreOffice draws new ones for each chart that it saves


class Targets:
    """Tells whether two relationships are alike, since Word gives each link an id of its own."""

    def __init__(self, package: Package, part: str) -> None:
        self._package, self._part = package, part
        self._known: dict[str, str] = {}

    @cached_property
    def links(self) -> dict[str, Link]:
        """Return the part's relationships by id."""
        return {link.id: link for link in self._package.links(self._part)}

    def of(self, link_id: str) -> str:
        """Return the address that a relationship leads to, or a digest of its file."""
        if link_id not in self._known:
            link = self.links.get(link_id)
            self._known[link_id] = self._digest(link, _DEPTH) if link else ""
        return self._known[link_id]

    def _digest(self, link: Link, depth: int) -> str:
        if link.is_external or not self._package.has(link.target):
            return link.target
        further = self._package.links(link.target) if depth > 1 else []
        others = sorted(self._digest(other, depth - 1) for other in further)
        return blake2s(self._content(link) + repr(others).encode()).hexdigest()

    def _content(self, link: Link) -> bytes:
        if link.kind not in ("chart", "diagramData"):
            return self._package.data(link.target)
        elements = self._package.root(link.target).iter("{*}*")
        kept = (e for e in elements if local(e) not in (*_AXIS_IDS, "dataModelExt"))
        return repr([(e.tag, sorted(e.items()), e.text) for e in kept]).encode()

"""Provides a package for trial changes, which reads from a real one and never changes it."""

from copy import deepcopy

from docx_grid.word.package.base import Link, Package, parse_part
from docx_grid.word.xml import Element


class OverlayPackage(Package):
    """A view of a real package that keeps all changes to itself.

    The main part is shared, not copied: work on a copy of the table, which is outside it.
    """

    def __init__(self, real: Package) -> None:
        self._real, self.main, self.is_strict = real, real.main, real.is_strict
        self._roots = {real.main: real.root(real.main)}
        self._added: dict[str, bytes] = {}
        self._links: dict[str, list[Link]] = {}

    def links(self, part: str) -> list[Link]:
        if part not in self._links:
            self._links[part] = [] if part in self._added else list(self._real.links(part))
        return self._links[part]

    def has(self, part: str) -> bool:
        return part in self._added or self._real.has(part)

    def data(self, part: str) -> bytes:
        return self._added[part] if part in self._added else self._real.data(part)

    def root(self, part: str) -> Element:
        if part not in self._roots:
            is_new = part in self._added
            root = parse_part(part, self._added[part]) if is_new else self._real.root(part)
            self._roots[part] = deepcopy(root)
        return self._roots[part]

    def touch(self, part: str) -> None:
        """Do nothing, since an overlay is never saved."""

    def add(self, part: str, content_type: str, data: bytes) -> None:
        self._added[part] = data

    def remove(self, part: str) -> None:
        self._links[self.main] = [link for link in self.links(self.main) if link.target != part]

    def link(self, part: str, kind: str, target: str, is_external: bool = False) -> str:
        links = self.links(part)
        links.append(Link(f"scratch{len(links)}", kind, target, is_external))
        return links[-1].id

    def link_as(self, part: str, link: Link, link_type: str) -> None:
        self.links(part).append(link)

    def link_type(self, part: str, link_id: str) -> str:
        return self._real.link_type(part, link_id)

    def content_type(self, part: str) -> str:
        return self._real.content_type(part)

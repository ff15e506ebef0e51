"""Copies the cells that later parts of a cut table repeat."""

import zlib
from copy import copy
from functools import cached_property

from docx_grid.word.copy.parts import LINK_IDS, PartCopier
from docx_grid.word.copy.shapes import renew_ids
from docx_grid.word.document import Document
from docx_grid.word.edit.ids import VML, FreshIds
from docx_grid.word.edit.references import RANGE_ENDS
from docx_grid.word.package.base import Link
from docx_grid.word.wide.targets import Targets
from docx_grid.word.xml import R_PR, Element, R, W, detach, stored_text

REFERENCES = tuple(f"{W}{kind}Reference" for kind in ("footnote", "endnote", "comment"))


def without_marks(cell: Element) -> Element:
    """Copy a cell without its notes, comments and bookmarks, which stay in the first part."""
    twin = copy(cell)
    for mark in list(twin.iter(*RANGE_ENDS, *REFERENCES, VML + "shapetype")):
        holder = mark.getparent()
        detach(mark)
        if holder is not None and holder.tag == R and all(c.tag == R_PR for c in holder):
            detach(holder)
    return twin


class Repeater:
    """Copies a table's cells without duplicating any note, comment, bookmark, id or chart."""

    def __init__(self, document: Document, part: str, table: Element) -> None:
        self._package, self._part = document.package, part
        self._targets = Targets(self._package, part)
        # Ids that follow from the table alone come out the same whenever it is cut again.
        start = 2**30 + zlib.crc32(stored_text(table).encode()) % 2**29
        self._ids = FreshIds(document, start)
        self._in_table = set(map(str, LINK_IDS(table)))

    def repeat(self, cell: Element) -> Element:
        """Return a copy of a cell for a later part."""
        twin = without_marks(cell)
        renew_ids(twin, self._ids)
        for run in twin.findall(f".//{R}") if self._in_table else ():
            if next(run.iterancestors(R), None) is None:
                self._give_own_files(run)
        return twin

    def _give_own_files(self, run: Element) -> None:
        """Give a chart or an embedded object files of its own, since each is edited by itself."""
        mentions = [m for m in LINK_IDS(run) if _is_private(self._targets.links.get(m))]
        spares = {link_id: self._take_spare(link_id) for link_id in dict.fromkeys(mentions)}
        if None in spares.values():
            # Whatever has lost its file is still in the first part, so there is nothing to report.
            copier = PartCopier(self._package, self._package, lambda _: None)
            copier.relink(run, self._part, self._part)
            return
        for mention in mentions:
            mention.getparent().set(mention.attrname, spares[mention])

    def _take_spare(self, link_id: str) -> str | None:
        """Find an equal file that an earlier cut made, and that joining has left unused."""
        wanted = self._targets.of(link_id)
        spare = next((key for key in self._unused if self._targets.of(key) == wanted), None)
        if spare is not None:
            self._unused.remove(spare)
        return spare

    @cached_property
    def _unused(self) -> list[str]:
        used = self._in_table | set(LINK_IDS(self._package.root(self._part)))
        kinds = {link.kind for key, link in self._targets.links.items() if key in self._in_table}
        links = (link for link in self._targets.links.values() if _is_private(link))
        return [link.id for link in links if link.kind in kinds and link.id not in used]


def _is_private(link: Link | None) -> bool:
    return link is not None and not link.is_external and link.kind != "image"

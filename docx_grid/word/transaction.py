"""Takes snapshots of a table, to compare it with or to roll it back to."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from lxml import etree

from docx_grid.errors import GridError
from docx_grid.word.appearance import outline
from docx_grid.word.metadata.bookmarks import PREFIX
from docx_grid.word.read.table import Table
from docx_grid.word.styles.cascade import Cascade
from docx_grid.word.xml import TBL, Element

_OUR_NAMES = re.compile(PREFIX.encode() + rb"\w*")


class Snapshot:
    """An element's XML at one moment, to which it can be rolled back.

    Going back keeps each element's identity, so that python-docx objects stay valid.
    """

    def __init__(self, element: Element, xml: bytes | None = None) -> None:
        self._elements = list(element.iter())
        self._xml = xml or as_bytes(element)

    def restore(self) -> None:
        """Put the element and all inside it back as they were."""
        twins = dict(zip(_parsed(self._xml).iter(), self._elements, strict=True))
        for old, live in twins.items():
            if live.items() != old.items():
                live.attrib.clear()
                live.attrib.update(old.items())
            if list(live) != (children := [twins[inner] for inner in old]):
                live[:] = children
            if len(old) == 0:
                etree._Element.text.__set__(live, old.text)  # type: ignore[attr-defined]

    @contextmanager
    def restoring_on_failure(self) -> Iterator[None]:
        """Restore the element if the block raises."""
        try:
            yield
        except BaseException:
            self.restore()
            raise


def as_bytes(element: Element) -> bytes:
    """Return an element's XML, to compare or to restore it by later."""
    return etree.tostring(element, encoding="UTF-8", with_tail=False)


def differs(element: Element, earlier: bytes, cascade: Cascade | None = None) -> bool:
    """Tell whether anything that a reader could see, or a bookmark's name, has changed.

    What Word rewrites on saving is no difference. With the document's `cascade`, neither is direct
    formatting in a table that only repeats what its styles give.
    """
    if (now := as_bytes(element)) == earlier:
        return False
    if sorted(_OUR_NAMES.findall(now)) != sorted(_OUR_NAMES.findall(earlier)):
        return True  # the usual case, at far less cost
    versions = _parsed(now), _parsed(earlier)
    if cascade:
        for version in versions:
            _drop_inherited(version, cascade)
    return outline(versions[0]) != outline(versions[1])


def _drop_inherited(element: Element, cascade: Cascade) -> None:
    from docx_grid.word.styles.inherited import drop_inherited  # a plain run does not need it

    for table in list(element.iter(TBL)):
        with suppress(GridError):  # one without cells has no formatting
            drop_inherited(Table(table), cascade)


def _parsed(xml: bytes) -> Element:
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, huge_tree=True))

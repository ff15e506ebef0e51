"""Adds list definitions to a document's numbering."""

from docx_grid.word.document import Document
from docx_grid.word.package.base import Package
from docx_grid.word.xml import Element, W, make, number

# The children of w:numbering in the schema's order, each with the attribute that is its id.
_KINDS = {"numPicBullet": "numPicBulletId", "abstractNum": "abstractNumId", "num": "numId"}


def add_definition(package: Package, kind: str, element: Element) -> str:
    """Add a picture bullet, an abstract list or a list to the numbering, and return its id."""
    root = package.root(part := package.ensure("numbering"))
    taken = (int(number(other.get(W + _KINDS[kind]))) for other in root.iterchildren(W + kind))
    element.set(W + _KINDS[kind], new_id := str(max(taken, default=0) + 1))
    earlier = [W + name for name in list(_KINDS)[: list(_KINDS).index(kind) + 1]]
    last = next(root.iterchildren(*earlier, reversed=True), None)
    root.insert(0, element) if last is None else last.addnext(element)
    package.touch(part)
    return new_id


def reload_lists(document: Document) -> None:
    """Read a document's numbering again, so that lists which were just added are measured."""
    document.cascade.numbering = document.lists()


def list_of(like: Element, abstract_id: str) -> Element:
    """Return a new w:num that follows an abstract list."""
    instance = make(like, "num")
    instance.append(make(like, "abstractNumId", {"val": abstract_id}))
    return instance

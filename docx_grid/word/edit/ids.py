"""Gives out ids and names that a document does not use, searching it only when first asked."""

from collections.abc import Iterator
from functools import cached_property
from itertools import count

from docx_grid.word.document import Document
from docx_grid.word.xml import VAL, W14, Element, W

VML = "{urn:schemas-microsoft-com:vml}"
_LONGEST_NAME = 40  # of a bookmark


class FreshIds:
    """Gives out unused ids. Those of drawings and controls count from `start`, if it is given."""

    def __init__(self, document: Document, start: int = 0) -> None:
        self._document, self._start = document, start
        self._taken: dict[tuple[str, str], set[str]] = {}

    def annotation(self) -> str:
        """Return an unused id for a bookmark, a revision or a comment."""
        return next(n for n in iter(self._document.unused_id, None) if n not in self._in_comments)

    def drawing(self) -> str:
        """Return an unused id for a drawing. Two with one id can stop Word from opening a file."""
        return self._number("{*}docPr", "id")

    def control(self) -> str:
        """Return an unused id for a content control."""
        return self._number(W + "id", VAL)

    def note(self, kind: str) -> str:
        """Return an unused id for a "footnote" or an "endnote"."""
        return self._number(W + kind, W + "id")

    def paragraph(self) -> str:
        """Return an unused w14:paraId."""
        return self._first_free(W + "p", W14 + "paraId", (f"{n:08X}" for n in count(1)))

    def shape(self, wanted: str) -> str:
        """Return an unused id for a VML shape: `wanted`, or one like it."""
        others = (f"{wanted.rstrip('0123456789')}{n}" for n in count(1025))
        return self._first_free(VML + "*", "id", iter([wanted]), others)

    def embedded(self) -> str:
        """Return an unused id for an embedded object."""
        return self._first_free("{*}OLEObject", "ObjectID", (f"_{n}" for n in count(10**9)))

    def bookmark(self, wanted: str) -> str:
        """Return an unused name for a bookmark: `wanted`, or that with a number."""
        others = (wanted[: _LONGEST_NAME - len(f"_{n}")] + f"_{n}" for n in count(2))
        return self._first_free(W + "bookmarkStart", W + "name", iter([wanted]), others)

    def has_bookmark(self, name: str) -> bool:
        return name.lower() in self._values(W + "bookmarkStart", W + "name")

    def move(self) -> str:
        """Return an unused name to tie together the two ends of a tracked move."""
        return self._first_free(W + "moveToRangeStart", W + "name", (f"move{n}" for n in count(1)))

    def _number(self, tag: str, attribute: str) -> str:
        start = self._start or len(self._values(tag, attribute) - {"-1", "0"}) + 1
        return self._first_free(tag, attribute, map(str, count(start)))

    def _first_free(self, tag: str, attribute: str, *choices: Iterator[str]) -> str:
        taken = self._values(tag, attribute)
        found = next(choice for some in choices for choice in some if choice.lower() not in taken)
        taken.add(found.lower())
        return found

    def _values(self, tag: str, attribute: str) -> set[str]:
        if (tag, attribute) not in self._taken:
            values = (
                element.get(attribute) for root in self._roots() for element in root.iter(tag)
            )
            self._taken[tag, attribute] = {text.lower() for text in values if text}
        return self._taken[tag, attribute]

    def _roots(self) -> list[Element]:
        package = self._document.package
        parts = [part for _, part in self._document.stories()]
        parts += package.related("comments") + package.related("numbering")
        return list(map(package.root, parts))

    @cached_property
    def _in_comments(self) -> set[str | None]:
        root = self._document.package.first("comments")
        return (
            set() if root is None else {element.get(W + "id") for element in root.iterfind(".//*")}
        )

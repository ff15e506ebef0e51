"""What a paragraph holds besides text, when it comes with the text and not from a source."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from docx_grid.grid.model import Node

NOTES = ("footnote", "endnote", "comment")


class Inset(NamedTuple):
    """A picture, object, equation, symbol, ruby, bookmark, note or comment in a line."""

    kind: str
    attributes: Mapping[str, str]
    text: str = ""  # an equation's TeX, or the base of a ruby
    content: "tuple[Node, ...]" = ()  # the paragraphs of a note or comment
    office_math: bytes = b""  # an equation that light TeX cannot say
    made: Any = None  # its element, once a format has made one
    original: Any = None  # of which it is a pasted copy

    def __hash__(self) -> int:
        return hash((self.kind, self.text, *self.attributes.items()))

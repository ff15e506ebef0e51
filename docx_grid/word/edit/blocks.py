"""Writes nodes as paragraphs and tables, by patching old ones or making new ones."""

from base64 import b64decode
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from docx_grid.content.cell import NEW_MARGINS
from docx_grid.content.classes import artwork_of
from docx_grid.content.math import Math
from docx_grid.content.shapes import Blank
from docx_grid.errors import StyleError, suggestion
from docx_grid.grid.model import Inline, Inset, Node
from docx_grid.grid.paint import SIDES
from docx_grid.style.attributes import ENTRY, values
from docx_grid.word.document import Document
from docx_grid.word.edit.empty_copies import paragraph_like
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.edit.insets import InsetWriter
from docx_grid.word.edit.list_items import ListWriter
from docx_grid.word.edit.text import patch
from docx_grid.word.read.inlines import Markup
from docx_grid.word.styles.borders import put_margins
from docx_grid.word.write.text_format import put_spacing
from docx_grid.word.xml import Dialect, Element, W, ensure, make, put

if TYPE_CHECKING:
    from docx_grid.word.edit.pasting import Paster

# A PNG of one transparent pixel.
_CLEAR = b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP4//8/AwAI/AL+eMSysAAAAABJRU5ErkJggg=="
)


class BlockWriter:
    """Turns the nodes of a grid or a document into paragraphs and tables for one part.

    `folder` is where pictures are looked for, and none is made wider than `widest`.
    """

    def __init__(
        self,
        document: Document,
        part: str,
        folder: Path,
        widest: float,
        ids: FreshIds | None = None,
    ) -> None:
        self._document, self._folder, self._widest = document, folder, widest
        self._ids, self._lists = ids or FreshIds(document), ListWriter(document)
        self._insets = InsetWriter(document, part, self._ids, folder, widest, self._note)
        self._embedder = self._insets.embedder
        self.is_styled = False  # whether the blocks are for a table that has a style

    def block(self, markup: Markup, node: Node, old: Element | None, like: Element) -> Element:
        """Return the paragraph or table for a node: `old` patched, or a new one like `like`.

        A new table comes back as one empty cell, for its own splice to grow.
        """
        if node.original and old is None:
            old, node = self._paster(markup).block(node, like)
        if node.artwork_class == "Table":
            return one_cell_table(like, self._document.dialect) if old is None else old
        paragraph = paragraph_like(like) if old is None else old
        if node.artwork_class == "Text":
            self._set_style(paragraph, node)
            self._write_text(markup, paragraph, node)
        elif old is None:
            self._fill(markup, paragraph, node)
        return paragraph

    def _write_text(self, markup: Markup, paragraph: Element, node: Node) -> None:
        inlines, bookmarks = list(node.inlines), []
        for number, inline in enumerate(inlines):
            if isinstance(inset := inline.ref, Inset):
                made = self._made(markup, inset, paragraph)
                inlines[number] = inline._replace(ref=inset._replace(made=made))
                bookmarks += [made] if inset.kind == "bookmark" else []
        patch(markup, paragraph, inlines, node.keeps_fields)
        for start in bookmarks:
            start.addnext(make(start, "bookmarkEnd", {"id": start.get(W + "id")}))
        if marker := node.attributes.get("marker"):
            self._lists.make_item(paragraph, marker, int(node.attributes.get("level", 1)) - 1)

    def _made(self, markup: Markup, inset: Inset, paragraph: Element) -> Element:
        if inset.original:
            return self._paster(markup).object(inset.original)
        return self._insets.make(inset, paragraph)

    def _paster(self, markup: Markup) -> "Paster":
        from docx_grid.word.edit.pasting import Paster  # which only the editor needs

        return Paster(markup, self._ids)

    def _note(self, part: str, content: tuple[Node, ...]) -> list[Element]:
        document = self._document
        writer = BlockWriter(document, part, self._folder, self._widest, self._ids)
        markup, like = Markup(document, part), document.package.root(part)
        return [writer.block(markup, node, None, like) for node in content]

    def _set_style(self, paragraph: Element, node: Node) -> None:
        if name := node.attributes.get("style"):
            if name.lower() not in self._style_ids:
                hint = suggestion(name.lower(), self._style_ids)
                raise StyleError(f"the document has no paragraph style {name!r}. {hint}")
            put(ensure(paragraph, "pPr"), "pStyle", val=self._style_ids[name.lower()])
        if name := node.attributes.get("align"):
            align = values({"align": name}, ENTRY)["align"]
            put(ensure(paragraph, "pPr"), "jc", val=self._document.dialect.justification(align))

    def _fill(self, markup: Markup, paragraph: Element, node: Node) -> None:
        format = self._document.cascade.body_format()
        artwork = artwork_of(node, format, self._folder, self._widest)
        size = artwork.width, artwork.height + artwork.depth
        if node.artwork_class in ("Picture", "Math"):
            self._set_style(paragraph, node)
        if isinstance(artwork, Math):
            self._embedder.equation(paragraph, artwork.formula)
        elif isinstance(artwork, Blank) or not (shown := artwork.for_word()):
            self._leave_room(paragraph, *size)
        elif isinstance(shown, bytes):
            self._embedder.picture(paragraph, shown, size, node.attributes.get("alt", ""))
        else:
            patch(markup, paragraph, [Inline(shown)])

    def _leave_room(self, paragraph: Element, width: float, height: float) -> None:
        dialect, properties = self._document.dialect, ensure(paragraph, "pPr")
        put_spacing(properties, dialect, 0, 0, (max(height, 1.0), "exact"))
        if self.is_styled:  # a style replaces spacing and indents
            self._embedder.picture(paragraph, _CLEAR, (max(width, 0.05), max(height, 0.05)), "")
        else:
            put(properties, "ind", **{dialect.side("left"): dialect.length(width)})

    @cached_property
    def _style_ids(self) -> dict[str, str]:
        return self._document.cascade.styles.paragraph_ids()


def one_cell_table(like: Element, dialect: Dialect) -> Element:
    """Return a table of one empty cell, which is the model for every cell of a new table."""
    table = make(like, "tbl")
    put(ensure(table, "tblPr"), "tblW", w=0, type="auto")
    margins = dict(zip(SIDES, NEW_MARGINS, strict=True))
    put_margins(ensure(table, "tblPr", "tblCellMar"), margins, dialect)
    ensure(table, "tblGrid")
    table.append(row := make(table, "tr"))
    put_spacing(ensure(row, "tc", "p", "pPr"), dialect, 0, 0, (1, "auto"))
    return table

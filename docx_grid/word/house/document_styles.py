"""Finds the styles that a Word document holds: table styles, and sheets stored with tables."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from docx_grid.errors import StyleError, suggestion
from docx_grid.grid.model import Stroke
from docx_grid.plan.styles import DocumentStyles
from docx_grid.style.library import Library
from docx_grid.style.sheet import Sheet, WordStyle, definition_text
from docx_grid.word.document import Document
from docx_grid.word.house.built_in import built_in_styles
from docx_grid.word.metadata.record import Record
from docx_grid.word.metadata.store import Store
from docx_grid.word.package.overlay import OverlayPackage
from docx_grid.word.styles.borders import borders_of
from docx_grid.word.styles.cascade import Cascade
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.styles.properties import run_properties
from docx_grid.word.xml import Element, W, child, value

_POSITIONS = {"center": "center", "right": "right", "end": "right"}


class WordDocumentStyles(DocumentStyles):
    """Looks up a Word document's table styles and stored sheets by name.

    `record` is that of the table being styled, unless the caller has named a style afresh.
    """

    advice = (
        "A Word table style must be in the document or the --template, and Word saves one of its "
        "own only once a table has used it. docx-grid styles --in FILE lists a document's, and "
        "with a style's name prints it as a sheet for other documents."
    )

    def __init__(self, document: Document, store: Store, record: Record | None) -> None:
        self._document, self._store, self._record = document, store, record

    def names(self) -> list[str]:
        """Return the names of the document's table styles and of Word's built-in ones."""
        both = self._document.cascade.styles, built_in_styles()
        names = (styles.table_name(style_id) for styles in both for style_id in _tables(styles))
        return [name for name in names if name != "Normal Table"]  # which nobody means

    def has(self, name: str) -> bool:
        """Tell whether the document, or Word itself, has a table style of this name."""
        return bool(self._id_of(name) or _id_in(built_in_styles(), name))

    def learnt(self, name: str) -> str | None:
        """Return the text of the learnt sheet that is stored under this name, if any."""
        if self._record and self._record.sheet and self._record.style == name:
            return self._record.sheet
        return self._store.learnt().get(name)

    def catalogue(self, library: Library) -> Iterator[tuple[str, str]]:
        """Yield the name of each style with a remark on its use, the most used first."""
        styles, tables = self._document.cascade.styles, self._document.locations()
        named = (value(table.element, "tblPr", "tblStyle") for table in tables if not table.is_copy)
        uses = Counter(styles.resolve("table", style_id) for style_id in named)
        for style_id in sorted(_tables(styles), key=lambda style_id: -uses[style_id]):
            name, count = styles.table_name(style_id), uses[style_id]
            remarks = [f"in {count} table{'s' * (count > 1)}"] * bool(count)
            remarks += ["(hidden by a sheet of that name)"] * bool(library.named(name))
            yield name, " ".join(remarks)
        yield from ((name, "learnt from an example") for name in self._store.learnt())

    def with_definition(self, sheet: Sheet) -> str:
        """Return a sheet's text, followed by the Word table style it takes from this document."""
        from docx_grid.word.house.definitions import definition_of

        document, style = self._document, sheet.word_style
        style_id = style and not style.definition and self._id_of(style.name)
        xml = style_id and definition_of(document.cascade.styles, style_id, document)
        return sheet.text + (definition_text(xml) if xml else "")

    def sheet_for(self, style: WordStyle) -> Sheet:
        """Return a sheet with a Word table style's size, position and rule between blocks."""
        cascade, style_id = self.to_plan_with(style)
        chain, table = cascade.styles.chain("table", style_id), {}
        for level in chain:
            if size := run_properties(child(level, "rPr")).get("sz"):
                table["size"] = f"{min(max(size, 1), 400):g}pt"
            if position := _POSITIONS.get(value(level, "tblPr", "jc") or ""):
                table["position"] = position
        name, rules = cascade.styles.table_name(style_id), {"between-blocks": _divider(chain)}
        return Sheet(name, Path(name), "", "", None, {"table": table}, (), rules, (), None, True)

    def to_plan_with(self, style: WordStyle) -> tuple[Cascade, str]:
        """Return a cascade that has the style, and its id there, without changing the document."""
        return self._found(style, is_trial=True)

    def add(self, style: WordStyle) -> str:
        """Return the style's id in the document, adding the style if it comes from elsewhere."""
        return self._found(style, is_trial=False)[1]

    def _found(self, style: WordStyle, is_trial: bool) -> tuple[Cascade, str]:
        from docx_grid.word.house.definitions import bring, defined_name, is_namesake

        document, definition = self._document, style.definition
        if definition and _key(name := defined_name(definition)) == _key(style.name):
            # What was brought before stays the table's, though it may have been changed in Word.
            earlier = self._record.word_style if self._record else ""
            style_id = self._id_of(earlier) if is_namesake(earlier, name) else None
        else:
            style_id, definition = self._id_of(style.name), ""
        if style_id:
            return document.cascade, style_id
        if (key := (definition or self._built_in(style.name), is_trial)) not in document.brought:
            target = Document(OverlayPackage(document.package)) if is_trial else document
            document.brought[key] = target.cascade, bring(key[0], target)
        return document.brought[key]

    def _built_in(self, name: str) -> str:
        from docx_grid.word.house.definitions import definition_of

        if not (style_id := _id_in(built_in_styles(), name)):
            hint = f"{suggestion(name, set(self.names()))} {self.advice}"
            raise StyleError(f"the document has no table style named {name!r}. {hint}")
        return definition_of(built_in_styles(), style_id, None)

    def _id_of(self, name: str) -> str | None:
        return _id_in(self._document.cascade.styles, name)


def _tables(styles: Styles) -> dict[str, Element]:
    """Return the table styles by id, except those that docx-grid made from style sheets."""
    return {key: style for key, style in styles.tables().items() if not styles.is_own(key)}


def _id_in(styles: Styles, name: str) -> str | None:
    """Return the id of a table style, found by exact name, or else by loose name, alias or id."""
    tables = _tables(styles)
    names = [(styles.table_name(key), key) for key in tables]
    if found := next((key for spelling, key in names if spelling == name), None):
        return found
    for key, style in tables.items():
        names += [
            (spelling, key) for spelling in (*(value(style, "aliases") or "").split(","), key)
        ]
    return next((key for spelling, key in names if _key(name) == _key(spelling) != ""), None)


def _key(name: str) -> str:
    """Return a style's name without spaces, dashes or case, for comparing.

    Word shows `Light Shading Accent 1` as `Light Shading - Accent 1`.
    """
    return re.sub(r"[\s\-–—]", "", name).casefold()


def _divider(chain: list[Element]) -> dict[str, str]:
    """Return a rule to part two blocks, in the style's colour and heavier than between rows."""
    table: dict[str, Stroke | None] = {}
    head: dict[str, Stroke | None] = {}
    for level in chain:
        table |= borders_of(child(level, "tblPr", "tblBorders"))
        for part in level.iterchildren(W + "tblStylePr"):
            if part.get(W + "type") == "firstRow":
                head |= borders_of(child(part, "tcPr", "tcBorders"))
    strokes = (head.get("bottom"), table.get("top"), table.get("insideH"))
    like = next((stroke for stroke in strokes if stroke and stroke.weight), Stroke())
    usual = table.get("insideH")
    weight = min(2 * usual.weight, 12) if usual and usual.weight else min(like.weight, 1)
    return {"weight": f"{weight:g}pt", "color": like.color}

"""Makes new pictures, objects, equations, notes, comments and bookmarks for a line of text."""

from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from docx_grid.content.inset_files import file_of, picture_of
from docx_grid.content.tex import parse_formula
from docx_grid.errors import DocumentError, located
from docx_grid.grid.model import NOTES, Inset, Node
from docx_grid.word.document import Document
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.edit.new_styles import style_id
from docx_grid.word.edit.notes import part_for, takes
from docx_grid.word.edit.objects import Embedder
from docx_grid.word.edit.runs import set_text
from docx_grid.word.xml import Element, ensure, make, prepend, put


class InsetWriter:
    """Makes the WordprocessingML for each inset, with any note or file that it needs.

    `paragraphs` writes the content of a note, for the part that it is given.
    """

    def __init__(
        self,
        document: Document,
        part: str,
        ids: FreshIds,
        folder: Path,
        widest: float,
        paragraphs: Callable[[str, tuple[Node, ...]], list[Element]],
    ) -> None:
        self._document, self._part, self._ids = document, part, ids
        self._folder, self._widest, self._paragraphs = folder, widest, paragraphs
        self.embedder = Embedder(document, part, ids)

    def make(self, inset: Inset, like: Element) -> Element:
        """Return the element for an inset: a run, an equation, or the start of a bookmark."""
        given, holder = inset.attributes, make(like, "p")
        if inset.kind == "bookmark":
            name = self._ids.bookmark(given["name"])
            return make(like, "bookmarkStart", {"id": self._ids.annotation(), "name": name})
        if inset.kind in NOTES:
            return self._note(inset, like)
        if inset.kind == "object":
            return self._object(inset)
        if inset.kind == "picture":
            em = self._document.cascade.body_format().size
            picture = picture_of(inset, self._folder, em, self._widest)
            size, alt = (picture.width, picture.height), given.get("alt", "")
            crop = [float(cut[:-1]) for cut in given.get("crop", "").split()]
            self.embedder.picture(holder, picture.for_word(), size, alt, crop)
        elif inset.kind == "math":
            formula = inset.office_math or parse_formula(inset.text)
            self.embedder.equation(holder, formula, given.get("display") == "true")
        elif inset.kind == "symbol":
            put(ensure(holder, "r"), "sym", font=given["font"], char=given["code"].upper())
        else:
            self._ruby(ensure(holder, "r", "ruby"), inset)
        return holder[0]

    def _object(self, inset: Inset) -> Element:
        from docx_grid.word.copy.objects import unpacked

        with located(inset.attributes["src"][:100]):
            return unpacked(file_of(inset, self._folder), self._document, self._part, self._ids)

    def _ruby(self, ruby: Element, inset: Inset) -> None:
        size = round(self._document.cascade.body_format().size)  # of the small text, in half points
        ruby.extend(make(ruby, name) for name in ("rubyPr", "rt", "rubyBase"))
        settings = {"rubyAlign": "center", "hps": size, "hpsRaise": 2 * size - 2}
        settings |= {"hpsBaseText": 2 * size, "lid": "ja-JP"}
        ruby[0].extend(make(ruby, name, {"val": setting}) for name, setting in settings.items())
        set_text(ensure(ruby, "rt", "r", "t"), inset.attributes["text"])
        put(ensure(ruby, "rt", "r", "rPr"), "sz", val=size)
        set_text(ensure(ruby, "rubyBase", "r", "t"), inset.text)

    def _note(self, inset: Inset, like: Element) -> Element:
        kind, package, given = inset.kind, self._document.package, dict(inset.attributes)
        if not takes(package, self._part, kind):
            raise DocumentError(f"Word takes no <{kind}> in a header, footer or note. Remove it.")
        part, mark = part_for(package, kind), given.pop("mark", "")
        paragraphs = self._paragraphs(part, inset.content)
        if kind == "comment":
            note_id, name = self._ids.annotation(), "annotation"
            given = {"author": "", **given}
            if "date" in given:
                given["date"] = datetime.fromisoformat(given["date"]).isoformat()
        else:
            note_id, name = self._ids.note(kind), kind
            prepend(paragraphs[0], space := make(like, "r"))
            set_text(ensure(space, "t"), " ")
        prepend(
            paragraphs[0], self._mark(like, name, None if mark else make(like, name + "Ref"), mark)
        )
        for properties in (ensure(paragraph, "pPr") for paragraph in paragraphs):
            if properties.find("{*}pStyle") is None:
                put(properties, "pStyle", val=style_id(self._document, name + " text"))
        package.root(part).append(note := make(like, kind, {"id": note_id, **given}))
        note.extend(paragraphs)
        package.touch(part)
        custom = {"customMarkFollows": 1} if mark else {}
        return self._mark(
            like, name, make(like, kind + "Reference", {**custom, "id": note_id}), mark
        )

    def _mark(self, like: Element, name: str, item: Element | None, text: str) -> Element:
        run = make(like, "r")
        put(ensure(run, "rPr"), "rStyle", val=style_id(self._document, name + " reference"))
        run.extend([] if item is None else [item])
        if text:
            run.append(make(like, "t"))
            set_text(run[-1], text)
        return run

"""Says what each tag of JATS means for the text of a table: marks, lists, pictures, equations."""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from lxml import etree

from docx_grid.content.classes import image_of
from docx_grid.content.inset_files import as_data_address, file_of
from docx_grid.content.mathml.read import UnknownMathError, equation_of
from docx_grid.content.paragraph import OBJECT
from docx_grid.content.tex import parse_formula
from docx_grid.data.jats.parsing import XLINK
from docx_grid.data.markup.text import Tags, TextReader, name_of
from docx_grid.errors import DocumentError, StyleError
from docx_grid.grid.model import Inline, Inset

Element = etree._Element
HREF = f"{{{XLINK}}}href"
MARKER = "list-marker"  # an element of our own, and the kind of the `ref` that it becomes
_BLOCKS = """p title list list-item def-item disp-quote disp-formula attrib preformat code fn tr row
    verse-line speech statement boxed-text caption chem-struct-wrap license-p copyright-statement"""
_HIDDEN = "object-id alt-text long-desc index-term annotation annotation-xml rp colspec spanspec"
_MARKS = {
    "b": "bold b", "i": "italic i", "u": "underline u", "s": "strike", "sup": "sup", "sub": "sub",
    "code": "monospace",
}  # fmt: skip
_ENDINGS = ("", ".png", ".jpg", ".jpeg", ".gif", ".tif", ".tiff")  # archives leave them off
_TEX_BODY = re.compile(r"(?s)\\begin\{document\}(.*)\\end\{document\}")


class JatsReader(TextReader):
    """Reads the text of JATS. Pictures are looked for in `folder`, if there is one."""

    def __init__(self, folder: Path | None) -> None:
        tags: Tags = {
            **dict.fromkeys(_BLOCKS.split(), "block"),
            **dict.fromkeys(_HIDDEN.split(), "hidden"),
            **{tag: mark for mark, names in _MARKS.items() for tag in names.split()},
            **dict.fromkeys(("ext-link", "uri"), "link"),
            **dict.fromkeys(("break", "br", "hr"), "break"),
            **dict.fromkeys(("graphic", "inline-graphic"), self._picture),  # type: ignore[arg-type]
            "math": self._mathml,  # type: ignore[dict-item]
            "tex-math": self._tex,  # type: ignore[dict-item]
            "ruby": _ruby,  # type: ignore[dict-item]
            MARKER: _marker,  # type: ignore[dict-item]
        }
        super().__init__(tags)
        self._folder = folder

    def picture_file(self, graphic: Element) -> str | None:
        """Return a picture's file as a data address, or None if it is not beside the article."""
        href = graphic.get(HREF, "").strip()
        names = dict.fromkeys((href, unquote(href), PurePosixPath(href).name))
        for name in (name + ending for name in names for ending in _ENDINGS):
            if "\0" in name or not (self._folder or name.startswith("data:")):
                continue
            try:
                data = file_of(Inset("picture", {"src": name}), self._folder or Path())
                return as_data_address(data, image_of(data).content_type)
            except DocumentError:
                continue  # the caller warns if no name serves
        return None

    def _picture(self, graphic: Element) -> Iterator[Inline]:
        alt = " ".join(" ".join(graphic.xpath("*[local-name()='alt-text']//text()")).split())
        name = graphic.get(HREF, "")[:100]
        is_in_cell = any(name_of(e) in ("td", "th", "entry") for e in graphic.iterancestors())
        if is_in_cell and (source := self.picture_file(graphic)):
            given = {"src": source, **({"alt": alt} if alt else {})}
            yield Inline(OBJECT, ref=Inset("picture", given))
        else:
            advice = (
                "Put it beside the article, as PNG, JPEG, GIF or TIFF."
                if is_in_cell
                else "Add it to the caption or note in Word."
            )
            self.warn("left-out", f"the picture {name!r} is only named in brackets. {advice}")
            yield Inline(f"[{alt or name or 'picture'}]")
        for child in graphic.iterchildren("{*}label", "{*}caption", "{*}attrib"):
            yield from (Inline("\n"), *self.line(child))

    def _mathml(self, math: Element) -> Iterator[Inline]:
        is_display = any(name_of(ancestor) == "disp-formula" for ancestor in math.iterancestors())
        try:
            yield Inline(OBJECT, ref=equation_of(math, is_display))
        except UnknownMathError as error:
            yield self._as_text("".join(math.itertext()), f"<{error}>")

    def _tex(self, element: Element) -> Iterator[Inline]:
        text = "".join(element.itertext())
        text = " ".join((found[1] if (found := _TEX_BODY.search(text)) else text).split())
        text = re.sub(r"^(?:\$+|\\[(\[])\s*|\s*(?:\$+|\\[)\]])$", "", text)
        try:
            parse_formula(text)
        except StyleError:
            yield self._as_text(text, "more than light TeX")
        else:
            yield from [Inline(OBJECT, ref=Inset("math", {}, text))] if text else []

    def _as_text(self, text: str, cause: str) -> Inline:
        text = " ".join(text.split())
        self.warn(
            "equation-as-text",
            f"the equation {text[:40]!r} has {cause}, and is kept as text. Set it again in Word.",
        )
        return Inline(text)


def _ruby(ruby: Element) -> Iterator[Inline]:
    base, above = ("".join(ruby.xpath(f"*[local-name()='{n}']//text()")) for n in ("rb", "rt"))
    yield Inline(OBJECT, ref=Inset("ruby", {"text": above}, base)) if above else Inline(base)


def _marker(element: Element) -> Iterator[Inline]:
    yield Inline(element.text or "", ref=(MARKER, int(element.get("level", "1"))))

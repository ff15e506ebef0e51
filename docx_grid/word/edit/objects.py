"""Writes new pictures and equations as WordprocessingML."""

from collections.abc import Sequence
from xml.sax.saxutils import quoteattr

from lxml import etree

from docx_grid.content.classes import image_of
from docx_grid.content.math import NOTHING, Formula
from docx_grid.word.document import Document
from docx_grid.word.edit.ids import FreshIds
from docx_grid.word.edit.runs import set_text
from docx_grid.word.read.objects import EMU
from docx_grid.word.xml import MATH, RELATIONSHIPS, Element, make

_DRAWING = {False: "http://schemas.openxmlformats.org/drawingml/2006"}
_DRAWING[True] = "http://purl.oclc.org/ooxml/drawingml"
_STRICT_MATH = "http://purl.oclc.org/ooxml/officeDocument/math"
_INLINE = """<wp:inline xmlns:wp="{ns}/wordprocessingDrawing" xmlns:a="{ns}/main"
 xmlns:pic="{ns}/picture" xmlns:r="{r}"><wp:extent cx="{cx}" cy="{cy}"
/><wp:docPr id="{id}" name="Picture {id}" descr={alt}/><a:graphic><a:graphicData uri="{ns}/picture"
><pic:pic><pic:nvPicPr><pic:cNvPr id="0" name="Picture {id}"/><pic:cNvPicPr/></pic:nvPicPr
><pic:blipFill><a:blip r:embed="{link}"/>{crop}<a:stretch><a:fillRect/></a:stretch></pic:blipFill
><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{cx}" cy="{cy}"/></a:xfrm><a:prstGeom prst="rect"
/></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline>"""
# The element for each kind of formula, and those that hold its parts.
_SHAPES = {
    "fraction": ("f", ("num", "den")),
    "scripts": ("sSubSup", ("e", "sub", "sup")),
    "root": ("rad", ("e",)),
}


class Embedder:
    """Appends new pictures and equations to the paragraphs of one part."""

    def __init__(self, document: Document, part: str, ids: FreshIds) -> None:
        self._document, self._part, self._ids = document, part, ids
        self._links: dict[bytes, str] = {}
        self._math = _STRICT_MATH if document.dialect.is_strict else MATH

    def picture(
        self,
        paragraph: Element,
        data: bytes,
        size: tuple[float, float],
        alt: str,
        crop: Sequence[float] = (),
    ) -> None:
        """Append a picture of this size in points to a paragraph.

        `crop` is the percentage that is cut off at the top, left, bottom and right.
        """
        is_strict = self._document.dialect.is_strict
        cuts = (f"{cut:g}%" if is_strict else round(cut * 1000) for cut in crop)
        xml = _INLINE.format(
            ns=_DRAWING[is_strict],
            r=RELATIONSHIPS,
            cx=round(size[0] / EMU),
            cy=round(size[1] / EMU),
            id=self._ids.drawing(),
            crop='<a:srcRect t="{}" l="{}" b="{}" r="{}"/>'.format(*cuts) if crop else "",
            alt=quoteattr(alt),
            link=self._link(data),
        )
        paragraph.append(run := make(paragraph, "r"))
        run.append(drawing := make(run, "drawing"))
        drawing.append(etree.fromstring(xml))

    def equation(
        self, paragraph: Element, formula: Formula | bytes, is_display: bool = False
    ) -> None:
        """Append an equation to a paragraph, given a formula or the bytes of Office Math."""
        holder = self._add(paragraph, "oMathPara") if is_display else paragraph
        if isinstance(formula, bytes):
            holder.append(etree.fromstring(formula.replace(MATH.encode(), self._math.encode())))
        else:
            self._write(self._add(holder, "oMath"), formula)

    def _write(self, parent: Element, formula: Formula) -> None:
        if formula.kind == "text":
            set_text(self._add(self._add(parent, "r"), "t"), formula.text)
        elif formula.kind in _SHAPES:
            self._write_shape(parent, formula)
        else:
            for part in formula.parts:
                self._write(parent, part)

    def _write_shape(self, parent: Element, formula: Formula) -> None:
        name, holders = _SHAPES[formula.kind]
        parts = dict(zip(holders, formula.parts, strict=True))
        for script, without in (("sub", "sSup"), ("sup", "sSub")):
            if parts.get(script) == NOTHING:
                name = without
                del parts[script]
        shape = self._add(parent, name)
        if name == "rad":
            self._add(self._add(shape, "radPr"), "degHide").set(f"{{{self._math}}}val", "1")
            self._add(shape, "deg")
        for holder, part in parts.items():
            self._write(self._add(shape, holder), part)

    def _add(self, parent: Element, name: str) -> Element:
        return etree.SubElement(parent, f"{{{self._math}}}{name}", nsmap={"m": self._math})

    def _link(self, data: bytes) -> str:
        if data not in self._links:
            image, package = image_of(data), self._document.package
            name = package.unused_name("word/media/image{}." + image.ext)
            package.add(name, image.content_type, data)
            self._links[data] = package.link(self._part, "image", name)
        return self._links[data]

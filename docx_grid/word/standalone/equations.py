"""Reads an equation as light TeX where possible, or else as unformatted Office Math."""

import re

from lxml import etree

from docx_grid.content.tex import SYMBOLS
from docx_grid.grid.model import Inset
from docx_grid.word.copy.namespaces import as_transitional
from docx_grid.word.read.runs import DELETIONS
from docx_grid.word.xml import MATH, Element, W, detach, local

_M = f"{{{MATH}}}"
_NAMES = {sign: name for name, sign in reversed(SYMBOLS.items()) if len(sign) == 1}
_SHAPES = {
    "f": "\\frac{num}{den}", "rad": "\\sqrt{e}", "sSub": "{e}_{sub}", "sSup": "{e}^{sup}",
    "sSubSup": "{e}_{sub}^{sup}",
}  # fmt: skip


def insets_of(item: Element) -> list[Inset]:
    """Return an inset for an m:oMath, or one for each line of an m:oMathPara."""
    given = {"display": "true"} if local(item) == "oMathPara" else {}
    found = []
    for math in map(_bare, item.findall("{*}oMath") if given else [item]):
        tex = _row(math)
        if tex is None or tex.endswith("\\ ") or "\\ \\ " in tex:  # spaces that XML would fold
            found.append(Inset("math", given, office_math=etree.tostring(math)))
        else:
            found.append(Inset("math", given, tex))
    return found


def _bare(original: Element) -> Element:
    math = etree.fromstring(as_transitional(etree.tostring(original, with_tail=False)))
    etree.strip_elements(math, *DELETIONS, W + "rPr", _M + "ctrlPr", with_tail=False)
    for element in math.iter(W + "r", W + "t"):
        element.tag = _M + local(element)
    etree.strip_tags(
        math, *{str(e.tag) for e in math.iter(etree.Element) if not str(e.tag).startswith(_M)}
    )
    for style in math.findall(f".//{_M}rPr[{_M}nor]/{_M}sty"):  # pandoc writes both; one is allowed
        detach(style)
    for element in list(math.iter(etree.Element)):
        etree.strip_attributes(
            element, *[name for name in element.attrib if str(name).startswith(W)]
        )
        if local(element).endswith("Pr") and not len(element):
            detach(element)
    etree.cleanup_namespaces(math)
    return math


def _row(parent: Element) -> str | None:
    pieces = [_run(item) if item.tag == _M + "r" else _shape(item) for item in parent]
    if None in pieces:
        return None
    # A command's name must not run on into the letters after it.
    return re.sub("\0(?![A-Za-z])", "", "".join(map(str, pieces))).replace("\0", " ")


def _run(run: Element) -> str | None:
    text = "".join(piece.text or "" for piece in run.iterchildren(_M + "t"))
    settings = {(local(setting), setting.get(_M + "val")) for setting in run.iterfind(f"{_M}rPr/*")}
    # Signs and digits are upright anyway, though pandoc says so of each.
    plain = set() if any(map(str.isalpha, text)) else {("sty", "p")}
    is_text = all(local(item) in ("rPr", "t") for item in run)
    if not is_text or settings - plain or re.search(r"[\\^]|[^\S \u2009]", text):
        return None
    return "".join(map(_character, text))


def _character(sign: str) -> str:
    name = _NAMES.get(sign)
    return sign if name is None else "\\" + name + "\0" * name.isalpha()


def _shape(shape: Element) -> str | None:
    if (pattern := _SHAPES.get(local(shape))) is None:
        return None
    settings = {
        (local(setting), setting.get(_M + "val"))
        for setting in shape.iterfind(f"{shape.tag!s}Pr/*")
    }
    has_degree = shape.find(f"{_M}deg/*") is not None
    if has_degree or settings - {("type", "bar"), *(("degHide", on) for on in (None, "1", "on"))}:
        return None
    parts = {}
    for name in re.findall(r"\{(\w+)\}", pattern):
        part = shape.find(_M + name)
        tex = None if part is None else _row(part)
        if tex is None or (not tex and name in ("sub", "sup")):
            return None
        parts[name] = tex
    is_script = local(shape).startswith("s")
    return re.sub(r"\{(\w+)\}", lambda m: _argument(parts[m[1]], is_script), pattern)


def _argument(tex: str, is_script: bool) -> str:
    return tex if is_script and len(tex) == 1 and tex.isalnum() else f"{{{tex}}}"

"""Writes an equation as Presentation MathML."""

import re
from collections.abc import Callable, Iterable, Iterator

from lxml import etree

from docx_grid.content.math import NOTHING, Formula
from docx_grid.content.mathml import ACCENTS, MATHML, OFFICE_MATH
from docx_grid.content.tex import parse_formula
from docx_grid.grid.model import Inset

Element = etree._Element
_M = f"{{{OFFICE_MATH}}}"
_FUNCTIONS = "log|ln|exp|sin|cos|tan|lim|max|min"
_TOKEN = r"(?s)(?P<mn>\d+(?:\.\d+)?)|(?P<mi>(?:{})[\u0300-\u036f]*)|(?P<mtext>\s+)|(?P<mo>.)"
_LETTERS = re.compile(_TOKEN.format(rf"{_FUNCTIONS}|[^\W\d_]"))
_WORDS = re.compile(_TOKEN.format(r"[^\W\d_]+"))
_VARIANTS = {"p": "normal", "b": "bold", "bi": "bold-italic"}
# The shapes that differ only in name, each with its parts in MathML's order.
_SHAPES = {
    "sSub": "msub e sub", "sSup": "msup e sup", "sSubSup": "msubsup e sub sup",
    "limLow": "munder e lim", "limUpp": "mover e lim", "func": "mrow fName e",
}  # fmt: skip


def mathml_of(equation: Inset, prefix: str | None = None) -> Element:
    """Return the `math` element of an equation. `prefix` is for its namespace, as JATS has mml."""
    root = etree.Element(f"{{{MATHML}}}math", nsmap={prefix: MATHML})
    if equation.attributes.get("display") == "true":
        root.set("display", "block")
    if equation.office_math:
        root.extend(_items(etree.fromstring(equation.office_math)))
    else:
        root.append(_formula(parse_formula(equation.text)))
    etree.cleanup_namespaces(root)
    return root


def _make(name: str, *parts: Element, text: str | None = None, **attributes: str) -> Element:
    element = etree.Element(f"{{{MATHML}}}{name}", attributes)
    element.text = text
    element.extend(parts)
    return element


def _row(items: Iterable[Element]) -> Element:
    found = list(items)
    return found[0] if len(found) == 1 else _make("mrow", *found)


def _tokens(text: str, variant: str = "") -> Iterator[Element]:
    """Yield numbers, names and operators. Italic letters are a name each, upright ones a word."""
    for found in (_WORDS if variant == "normal" else _LETTERS).finditer(text):
        token = _make(name := str(found.lastgroup), text=found[0].replace(" ", "\xa0"))
        if variant and (name == "mi" or variant != "normal"):
            token.set("mathvariant", variant)
        yield token


def _formula(formula: Formula) -> Element:
    if formula.kind == "text":
        return _row(_tokens(formula.text))
    if formula.kind == "scripts":
        base, *scripts = formula.parts
        given = {k: s for k, s in zip(("sub", "sup"), scripts, strict=True) if s != NOTHING}
        return _make("m" + "".join(given), *map(_formula, (base, *given.values())))
    name = {"fraction": "mfrac", "root": "msqrt"}.get(formula.kind)
    parts = map(_formula, formula.parts)
    return _make(name, *parts) if name else _row(parts)


def _items(parent: Element) -> Iterator[Element]:
    for child in parent.iterchildren(_M + "*"):
        name = etree.QName(child).localname
        if name == "r":
            yield from _run(child)
        elif name in _SHAPES:
            tag, *parts = _SHAPES[name].split()
            yield _make(tag, *(_part(child, part) for part in parts))
        elif name in _WRITERS:
            yield _WRITERS[name](child)
        elif not name.endswith("Pr"):  # a box, which only groups
            yield from _items(child)


def _part(shape: Element, name: str) -> Element:
    return _row(item for part in shape.iterchildren(_M + name) for item in _items(part))


def _setting(shape: Element, name: str, default: str = "", bare: str = "") -> str:
    """Return a property of a shape: `default` if it is absent, and `bare` if it has no value."""
    found = shape.find(f"{shape.tag!s}Pr/{_M}{name}")
    return default if found is None else found.get(_M + "val", bare)


def _is_on(shape: Element, name: str, default: str = "0") -> bool:
    return _setting(shape, name, default, "1") in ("1", "on", "true")


def _run(run: Element) -> Iterator[Element]:
    text = "".join(piece.text or "" for piece in run.iterchildren(_M + "t")).strip("\u200b")
    script = _setting(run, "scr", "roman")
    if _is_on(run, "nor"):  # MathML trims plain spaces at the ends
        yield _make("mtext", text=re.sub(r"^ | $", "\xa0", text))
    elif script in ("script", "fraktur", "double-struck", "sans-serif", "monospace"):
        yield from _tokens(text, script)
    else:
        yield from _tokens(text, _VARIANTS.get(_setting(run, "sty"), ""))


def _fraction(shape: Element) -> Element:
    above, below, kind = _part(shape, "num"), _part(shape, "den"), _setting(shape, "type")
    if kind == "lin":
        return _make("mrow", above, _make("mo", text="/"), below)
    given = {"noBar": {"linethickness": "0"}, "skw": {"bevelled": "true"}}.get(kind, {})
    return _make("mfrac", above, below, text=None, **given)


def _root(shape: Element) -> Element:
    if _is_on(shape, "degHide") or shape.find(f"{_M}deg/*") is None:
        return _make("msqrt", _part(shape, "e"))
    return _make("mroot", _part(shape, "e"), _part(shape, "deg"))


def _brackets(shape: Element) -> Element:
    items = [_make("mo", text=_setting(shape, "begChr", "("), fence="true")]
    for number, part in enumerate(shape.iterchildren(_M + "e")):
        items += [_make("mo", text=_setting(shape, "sepChr", "|"))] if number else []
        items += _items(part)
    return _make("mrow", *items, _make("mo", text=_setting(shape, "endChr", ")"), fence="true"))


def _operator(shape: Element) -> Element:
    """Return a sum, an integral or their like, with its limits and its operand."""
    sign = _make("mo", text=_setting(shape, "chr", "∫"))
    limits = [limit for limit in ("sub", "sup") if not _is_on(shape, limit + "Hide")]
    is_beside = _setting(shape, "limLoc", "subSup" if sign.text == "∫" else "") == "subSup"
    names = limits if is_beside else [{"sub": "under", "sup": "over"}[limit] for limit in limits]
    if limits:
        sign = _make("m" + "".join(names), sign, *(_part(shape, limit) for limit in limits))
    return _make("mrow", sign, _part(shape, "e"))


def _accent(shape: Element) -> Element:
    sign = _setting(shape, "chr", "\u0302")
    return _make(
        "mover", _part(shape, "e"), _make("mo", text=ACCENTS.get(sign, sign)), accent="true"
    )


def _stretched(shape: Element) -> Element:
    """Return a bar or a brace, over or under its base."""
    is_above = _setting(shape, "pos") == "top"
    bar = "¯" if is_above else "_"
    sign = bar if shape.tag == _M + "bar" else _setting(shape, "chr", "⏟")
    return _make("mover" if is_above else "munder", _part(shape, "e"), _make("mo", text=sign))


def _matrix(shape: Element) -> Element:
    rows = [line.findall(_M + "e") for line in shape.iterchildren(_M + "mr")]
    rows = rows or [[line] for line in shape.iterchildren(_M + "e")]
    cells = ((_make("mtd", *_items(cell)) for cell in row) for row in rows)
    return _make("mtable", *(_make("mtr", *row) for row in cells))


def _prescripts(shape: Element) -> Element:
    base, *scripts = (_part(shape, name) for name in ("e", "sub", "sup"))
    return _make("mmultiscripts", base, _make("mprescripts"), *scripts)


def _phantom(shape: Element) -> Element:
    return _make("mrow" if _is_on(shape, "show", "1") else "mphantom", _part(shape, "e"))


_WRITERS: dict[str, Callable[[Element], Element]] = {
    "f": _fraction, "rad": _root, "d": _brackets, "nary": _operator, "acc": _accent,
    "bar": _stretched, "groupChr": _stretched, "m": _matrix, "eqArr": _matrix,
    "sPre": _prescripts, "phant": _phantom,
    "borderBox": lambda shape: _make("menclose", _part(shape, "e"), notation="box"),
}  # fmt: skip

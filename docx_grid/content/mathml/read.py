"""Reads Presentation MathML into an equation of Office Math."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from lxml import etree

from docx_grid import limits
from docx_grid.content.mathml import ACCENTS, OFFICE_MATH
from docx_grid.grid.model import Inset

Element = etree._Element
_M = f"{{{OFFICE_MATH}}}"
_TOKENS = ("mi", "mn", "mo", "mtext", "ms")
_ROWS = ("math", "mrow", "mstyle", "mpadded", "merror", "mtd", "none")
_LARGE = frozenset("∑∏∐∫∬∭∮⋀⋁⋂⋃")
_RELATIONS = frozenset("=<>≤≥≠≈+−-±,;")  # which end the operand of a sum
_STYLES = {"normal": "p", "bold": "b", "bold-italic": "bi", "italic": "i"}
_SCRIPTS = ("script", "fraktur", "double-struck", "sans-serif", "monospace")
_COMBINING = {spacing: mark for mark, spacing in reversed(ACCENTS.items())}
_COMBINING |= {"ˆ": "\u0302", "˜": "\u0303", "‾": "\u0305", "―": "\u0305"}
_COMBINING |= {mark: mark for mark in ACCENTS}
# The shapes that differ only in name, each with its parts in MathML's order.
_SHAPES = {
    "msub": "sSub e sub", "msup": "sSup e sup", "msubsup": "sSubSup e sub sup",
    "munder": "limLow e lim", "mover": "limUpp e lim", "mfrac": "f num den",
}  # fmt: skip
_LIMITS = {
    "msub": "sub", "msup": "sup", "msubsup": "sub sup",
    "munder": "sub", "mover": "sup", "munderover": "sub sup",
}  # fmt: skip


class UnknownMathError(Exception):
    """An equation has an element that Office Math cannot say. The argument is its name."""


def equation_of(math: Element, is_display: bool = False) -> Inset:
    """Return the equation of a `math` element, in any namespace, or raise UnknownMathError."""
    limits.FORMULA_NESTING.check(_depth(math) // 3)  # a shape, its row and a style for each level
    root = etree.Element(_M + "oMath", nsmap={"m": OFFICE_MATH})
    root.extend(_items([math]))
    etree.cleanup_namespaces(root)
    given = {"display": "true"} if is_display or math.get("display") == "block" else {}
    return Inset("math", given, "".join(root.itertext()), office_math=etree.tostring(root))


def _depth(element: Element) -> int:
    return 1 + max(map(_depth, element), default=0)


def _name(element: Element) -> str:
    return etree.QName(element).localname


def _children(element: Element) -> list[Element]:
    return list(element.iterchildren(etree.Element))


def _text(element: Element) -> str:
    return re.sub(r"[ \t\r\n]+", " ", "".join(element.itertext())).strip(" ")


def _shape(name: str, parts: Iterable[tuple[str, Sequence[Element]]], **settings: str) -> Element:
    """Make a shape of Office Math from its settings, and the MathML of each of its parts."""
    shape = etree.Element(_M + name)
    if settings:
        properties = etree.SubElement(shape, f"{_M}{name}Pr")
        for key, value in settings.items():
            etree.SubElement(properties, _M + key, {_M + "val": value})
    for part, content in parts:
        (holder := etree.SubElement(shape, _M + part)).extend(_items(content))
        if name.startswith("sS") and not len(holder):  # or Word shows a box to type in
            holder.append(_with_text(_shape("r", []), "\u200b"))
    return shape


def _parts(element: Element, names: Sequence[str]) -> list[tuple[str, list[Element]]]:
    if len(children := _children(element)) != len(names):
        raise UnknownMathError(_name(element))
    return [(name, [child]) for name, child in zip(names, children, strict=True)]


def _items(elements: Sequence[Element]) -> Iterator[Element]:
    rest = list(reversed(elements))
    while rest:
        element = rest.pop()
        if _is_large(element):
            operand = [rest.pop()] if rest else []
            while rest and _text(rest[-1]) not in _RELATIONS and _continues(rest[-1], operand):
                operand.append(rest.pop())
            yield _operator(element, operand)
        else:
            yield from _item(element)


def _continues(element: Element, operand: list[Element]) -> bool:
    return _name(operand[0]) != "mrow" and not _is_large(element)


def _item(element: Element) -> Iterator[Element]:
    name, children = _name(element), _children(element)
    if name in _TOKENS and not children:
        yield from _run(element)
    elif name == "mrow" and _is_fenced(children):
        opening, *inside, closing = children
        yield _shape("d", [("e", inside)], begChr=_text(opening), endChr=_text(closing))
    elif name in _ROWS:
        yield from _items(children)
    elif name in ("semantics", "maction"):
        yield from _items(children[:1])
    elif name in _READERS:
        yield _READERS[name](element)
    elif name in _SHAPES:
        yield _accent(element) if _is_accent(element) else _plain(element)
    elif name not in ("maligngroup", "malignmark"):
        raise UnknownMathError(name)


def _run(token: Element) -> Iterator[Element]:
    # Word shows a box for the invisible operators.
    text, name = re.sub("[\u2061-\u2064]", "", _text(token)), _name(token)
    around = (holder.get("mathvariant") for holder in (token, *token.iterancestors("{*}mstyle")))
    variant = next(filter(None, around), "normal" if name == "mi" and len(text) > 1 else "")
    if name in ("mtext", "ms"):
        settings = {"nor": "1"}
    elif variant in _SCRIPTS:
        settings = {"scr": variant, "sty": "p"}
    else:
        style = _STYLES.get(variant, "p" if name == "mo" and text.isalpha() else "")
        settings = {"sty": style} if style else {}
    if text:
        yield _with_text(_shape("r", [], **settings), text)


def _with_text(run: Element, text: str) -> Element:
    etree.SubElement(run, _M + "t").text = text
    return run


def _plain(element: Element) -> Element:
    name, *parts = _SHAPES[_name(element)].split()
    settings = {"type": "skw"} if element.get("bevelled") == "true" else {}
    if re.fullmatch(r"0(\.0*)?[a-z]*", element.get("linethickness", "")):
        settings = {"type": "noBar"}
    return _shape(name, _parts(element, parts), **settings)


def _is_fenced(children: list[Element]) -> bool:
    """Tell whether a row is all inside one pair of brackets, which then grow with it."""
    if len(children) < 3 or _name(children[0]) != "mo" or _name(children[-1]) != "mo":
        return False
    signs = [_text(child) if _name(child) == "mo" else "x" for child in children]
    is_stated = children[0].get("fence") == "true" and len(signs[0]) < 2 > len(signs[-1])
    is_pair = is_stated or signs[0] + signs[-1] in ("()", "[]", "{}", "||", "⟨⟩", "{")
    return is_pair and signs[-1] not in signs[1:-1]


def _is_large(element: Element) -> bool:
    children = _children(element)
    return _name(element) in _LIMITS and bool(children) and _text(children[0]) in _LARGE


def _operator(element: Element, operand: list[Element]) -> Element:
    given = dict(_parts(element, ["sign", *_LIMITS[_name(element)].split()]))
    place = "subSup" if _name(element).startswith("msu") else "undOvr"
    hidden = {limit + "Hide": "1" for limit in ("sub", "sup") if limit not in given}
    parts = [("sub", given.get("sub", [])), ("sup", given.get("sup", [])), ("e", operand)]
    return _shape("nary", parts, chr=_text(given["sign"][0]), limLoc=place, **hidden)


def _is_accent(element: Element) -> bool:
    sign = "".join(map(_text, _children(element)[1:]))
    known = {"mover": (*_COMBINING, "⏞"), "munder": ("_", "¯", "\u0332", "⏟")}
    return sign in known.get(_name(element), ())


def _accent(element: Element) -> Element:
    base, (_, (mark,)) = _parts(element, ("e", "mark"))
    sign, is_above = _text(mark), _name(element) == "mover"
    if sign in "⏞⏟":
        place, level = ("top", "bot") if is_above else ("bot", "top")
        return _shape("groupChr", [base], chr=sign, pos=place, vertJc=level)
    if not is_above or (_COMBINING[sign] == "\u0305" and len(_text(base[1][0])) > 1):
        return _shape("bar", [base], pos="top" if is_above else "bot")
    return _shape("acc", [base], chr=_COMBINING[sign])


def _both_limits(element: Element) -> Element:
    base, (_, below), (_, above) = _parts(element, ("e", "lim", "lim"))
    shape = _shape("limUpp", [("e", []), ("lim", above)])
    shape[0].append(_shape("limLow", [base, ("lim", below)]))
    return shape


def _fenced(element: Element) -> Element:
    return _shape(
        "d",
        [("e", [child]) for child in _children(element)] or [("e", [])],
        begChr=element.get("open", "(")[:1],
        sepChr=element.get("separators", ",").strip()[:1],
        endChr=element.get("close", ")")[:1],
    )


def _matrix(element: Element) -> Element:
    if not (rows := _children(element)) or any(_name(row) != "mtr" for row in rows):
        raise UnknownMathError("mtable")
    matrix, width = _shape("m", []), max(1, *(len(_children(row)) for row in rows))
    for cells in map(_children, rows):
        matrix.append(_shape("mr", [("e", cells[n : n + 1]) for n in range(width)]))
    return matrix


def _prescripts(element: Element) -> Element:
    base, (_, (mark,)), *scripts = _parts(element, ("e", "mark", "sub", "sup"))
    if _name(mark) != "mprescripts":
        raise UnknownMathError("mmultiscripts")
    return _shape("sPre", [*scripts, base])


def _enclosed(element: Element) -> Element:
    if element.get("notation") not in ("box", "roundedbox"):
        raise UnknownMathError("menclose")
    return _shape("borderBox", [("e", _children(element))])


_READERS: dict[str, Callable[[Element], Element]] = {
    "mfenced": _fenced,
    "mtable": _matrix,
    "munderover": _both_limits,
    "mmultiscripts": _prescripts,
    "menclose": _enclosed,
    "msqrt": lambda node: _shape("rad", [("deg", []), ("e", _children(node))], degHide="1"),
    "mroot": lambda node: _shape("rad", _parts(node, ("e", "deg"))[::-1]),
    "mphantom": lambda node: _shape("phant", [("e", _children(node))], show="0"),
    "mspace": lambda _: _with_text(_shape("r", []), "\u2009"),
}

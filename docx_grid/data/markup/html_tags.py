"""Says what each tag of HTML means for the text of a table."""

from collections.abc import Iterator

from docx_grid.data.markup.text import Element, Tags, name_of
from docx_grid.grid.model import Inline

_BLOCKS = """address article aside blockquote body caption center dd details div dl dt fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section
    summary table tr ul"""
_HIDDEN = """audio canvas datalist dialog embed head iframe link map meta noembed noframes object rp
    script style svg template title video xml annotation annotation-xml"""
_PLAIN = """abbr acronym bdi bdo big button col colgroup data font ins label mark meter nobr
    noscript optgroup option output picture progress q rt ruby small source span tbody td textarea
    tfoot th thead time wbr"""
_MARKS = {
    "b": "b strong", "i": "i em cite dfn var", "u": "u", "s": "s strike del", "sup": "sup",
    "sub": "sub", "code": "code kbd samp tt",
}  # fmt: skip


def _picture(element: Element) -> Iterator[Inline]:
    yield Inline(element.get("alt", ""))


def _input(element: Element) -> Iterator[Inline]:
    kind = element.get("type", "").lower()
    if kind in ("checkbox", "radio"):
        yield Inline("☐" if element.get("checked") is None else "☒")
    elif kind not in ("hidden", "password"):
        yield Inline(element.get("value", ""))


def _choice(element: Element) -> Iterator[Inline]:
    options: list[Element] = list(element.iter("option"))
    chosen = [option for option in options if option.get("selected") is not None] or options[:1]
    yield Inline(", ".join(" ".join((option.text or "").split()) for option in chosen))


TAGS: Tags = {
    **dict.fromkeys(_BLOCKS.split(), "block"),
    **dict.fromkeys(_HIDDEN.split(), "hidden"),
    **{tag: mark for mark, tags in _MARKS.items() for tag in tags.split()},
    "a": "link",
    "br": "break",
    "img": _picture,
    "input": _input,
    "select": _choice,
}
_KNOWN = {*TAGS, *_PLAIN.split()}


def is_unknown(element: Element) -> bool:
    """Tell whether a tag is likely to be text, such as <NA>, whose bracket was not escaped."""
    name = name_of(element)
    is_foreign = name != element.tag or ":" in name or "-" in name
    return not is_foreign and name not in _KNOWN

"""Lists what a person can have put in a cell, without what Word and LibreOffice add on saving."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator
from hashlib import blake2s

from docx_grid.word.edit.ids import VML
from docx_grid.word.read.runs import CHARACTERS
from docx_grid.word.wide.repeats import REFERENCES
from docx_grid.word.xml import (
    P_PR,
    R_PR,
    RELATIONSHIPS,
    TC_PR,
    VAL,
    Element,
    P,
    R,
    T,
    W,
    child,
    local,
)

Target = Callable[[str], str]  # what a relationship leads to, by its id

_NAMES = {
    name: words
    for words, names in {
        "a comment": "commentReference commentRangeStart commentRangeEnd",
        "a footnote": "footnoteReference",
        "an endnote": "endnoteReference",
        "a bookmark": "bookmarkStart bookmarkEnd",
        "a link": "hyperlink",
        "an equation": "oMath oMathPara",
        "a picture or an object": "drawing pict object AlternateContent shapetype",
        "a field": "fldSimple fldChar",
        "a page break": "br pageBreakBefore",
        "a section break": "sectPr",
        "a symbol": "sym",
        "a content control": "sdt sdtPr sdtContent customXml",
        "a table": "tbl",
        "an editable range": "permStart permEnd",
        "highlighting": "highlight",
        "alternative text": "tblCaption tblDescription",
        "a height": "trHeight",
    }.items()
    for name in names.split()
}
_FORMATTING = {R_PR: "character formatting", P_PR: "paragraph formatting", TC_PR: "cell formatting"}
_WRAPPERS = {W + name for name in ("hyperlink", "fldSimple", "sdt", "sdtContent", "ins", "moveTo")}
_WRAPPERS |= {W + name for name in ("smartTag", "customXml", "dir", "bdo")}
# What is written on saving, or follows from the widths and the place in the table.
_INCIDENTAL = {
    "proofErr", "lastRenderedPageBreak", "lang", "noProof", "kern", "cnfStyle", "tcW", "gridSpan",
    "vMerge", "hideMark", "widowControl", "keepNext", "sdtEndPr", "shapetype",
}  # fmt: skip
_IDS = {
    "paraId", "textId", "anchorId", "editId", "spid", "ShapeID", "ObjectID", "shapeid", "shapeId",
    "relativeHeight", "gfxdata", "space", "history", "hint",
}  # fmt: skip
_UNSET = ("nil", "none", "0", "false", "off", "Normal")
_WITH_SIDES = ("tcBorders", "tblBorders", "pBdr")


def name_of(element: Element, otherwise: str = "something") -> str:
    """Say in a user's words what an element is."""
    return _NAMES.get(local(element), otherwise)


class Contents:
    """A summary of a cell's text and all else in it, for comparing it with another cell.

    The marks in `ignored` are left out, since no person made them.
    """

    def __init__(self, cell: Element, target: Target, ignored: Collection[Element]) -> None:
        self._target, self._ignored = target, ignored
        self._text = self._plain = ""  # the second without that of links, fields and controls
        self._open_fields, self._instruction = 0, ""
        self._things: Counter[tuple[str, Hashable]] = Counter()
        self._read(cell, ())
        for shape_type in cell.iter(VML + "shapetype"):  # other shapes may rely on it
            self._things[name_of(shape_type), shape_type.get("id")] += 1

    def beyond(self, other: "Contents") -> str | None:
        """Name something that would be lost if the other cell took this one's place."""
        pairs = (self._text, other._text), (self._plain, other._plain)
        if all(own.split() != others.split() for own, others in pairs):
            lacking = self._things - other._things
            return next((n for n, _ in lacking if n in ("a link", "a field")), "other text")
        return next((name for name, _ in self._things - other._things), None)

    @property
    def digest(self) -> str:
        """Return a short hash of the contents, the same on every run."""
        said = _spelled((self._text, frozenset(self._things.items())))
        return blake2s(said.encode(), digest_size=5).hexdigest()

    def _read(self, parent: Element, around: tuple[tuple[str, Hashable], ...]) -> None:
        for element in parent.iterchildren("{*}*"):
            if local(element) in _INCIDENTAL or element in self._ignored:
                continue
            if element.tag == R:
                self._read_run(element, around)
            elif element.tag in (P_PR, TC_PR):
                self._things.update(self._properties(element))
            elif element.tag == P:
                self._read(element, around)
                self._add_text("\n", (), [])
            elif element.tag in _WRAPPERS:
                wrapper = name_of(element), _attributes(element, self._target)
                self._things[wrapper] += 1
                self._read(element, (*around, wrapper))
            else:
                self._add_thing(element)

    def _read_run(self, run: Element, around: tuple[tuple[str, Hashable], ...]) -> None:
        formatting = list(self._properties(child(run, "rPr")))
        if next(run.iterchildren(*REFERENCES), None) is not None:
            around = (*around, ("a footnote", None))  # its text is the note's own mark
        for item in run.iterchildren("{*}*"):
            is_break = item.get(W + "type") in ("page", "column")
            if item.tag == T or (item.tag in CHARACTERS and not is_break):
                field = [("a field", None)] * bool(self._open_fields)
                text = CHARACTERS.get(str(item.tag), item.text or "")
                self._add_text(text, (*around, *field), formatting)
            elif item.tag == W + "instrText":
                self._instruction += item.text or ""
            elif item.tag == W + "fldChar":
                step = {"begin": 1, "end": -1}.get(item.get(W + "fldCharType", ""), 0)
                self._open_fields = max(self._open_fields + step, 0)
                self._things["a field", self._instruction.strip()] += 1
                self._instruction = ""
                self._add_thing(item)
            elif item.tag != R_PR and local(item) not in _INCIDENTAL:
                self._add_thing(item)

    def _add_text(
        self,
        text: str,
        around: tuple[tuple[str, Hashable], ...],
        formatting: list[tuple[str, Hashable]],
    ) -> None:
        """Note formatting for each character, since runs are split and joined on saving."""
        for place, character in enumerate(text, len(self._text)):
            for name, setting in (*around, *formatting):
                self._things[name, (setting, place, character)] += 1
        self._things.update(("other text", space) for space in text if space.isspace())
        self._text += text
        self._plain += "" if around else text

    def _add_thing(self, element: Element) -> None:
        self._things[name_of(element), self._signature(element)] += 1

    def _properties(self, holder: Element | None) -> Iterator[tuple[str, Hashable]]:
        for element in () if holder is None else holder.iterchildren("{*}*"):
            is_wanted = element.tag != R_PR and local(element) not in _INCIDENTAL
            if holder is not None and is_wanted and (found := setting_of(element)):
                yield name_of(element, _FORMATTING[str(holder.tag)]), found

    def _signature(self, element: Element) -> Hashable:
        if element.tag == W + "txbxContent":
            inner = Contents(element, self._target, self._ignored)
            return inner._text, frozenset(inner._things.items())
        children = (c for c in element.iterchildren("{*}*") if local(c) not in _INCIDENTAL)
        inside = tuple(self._signature(c) for c in children if c.tag != W + "id")
        text = "" if len(element) else element.text or ""
        return str(element.tag), _attributes(element, self._target), text, inside


def _spelled(thing: object) -> str:
    """Write nested sets and tuples in the same way on every run."""
    if isinstance(thing, frozenset):
        return "{" + ",".join(sorted(map(_spelled, thing))) + "}"
    return f"({','.join(map(_spelled, thing))})" if isinstance(thing, tuple) else repr(thing)


def setting_of(setting: Element) -> Hashable:
    """Return a property in a comparable form, or None if it only says that there is none."""
    name = local(setting)
    if name in _WITH_SIDES:
        sides = (side for side in setting if side.get(VAL) not in _UNSET)
        return frozenset((name, setting_of(side)) for side in sides) or None
    is_clear = setting.get(VAL) == "clear" and setting.get(W + "fill", "auto") == "auto"
    if is_clear or (name == "pStyle" and setting.get(VAL) in _UNSET):
        return None
    found = {(local(e), *pair) for e in setting.iter("{*}*") for pair in _attributes(e, str)}
    return name, frozenset(found - {(name, "val", on) for on in ("1", "true", "on")})


def _attributes(element: Element, target: Target) -> frozenset[tuple[str, str]]:
    is_shape = local(element) in ("docPr", "cNvPr") or str(element.tag).startswith(VML)
    found = set()
    for key, text in element.items():
        name = key.rpartition("}")[2]
        if RELATIONSHIPS in key or name == "relid":
            found.add((name, target(text)))
        elif not (name in _IDS or name.startswith("rsid") or (is_shape and key in ("id", "name"))):
            found.add((name, text))
    return frozenset(found)

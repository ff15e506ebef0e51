"""Rewrites a table-wrap so that all which a reader of the article would see stands in its text."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from string import ascii_lowercase

from lxml import etree

from docx_grid.content.mathml.read import UnknownMathError, equation_of
from docx_grid.data.jats.text import HREF, MARKER, Element, JatsReader
from docx_grid.data.markup.text import name_of
from docx_grid.numerals import numeral

_COUNTERS = {
    "order": "decimal", "alpha-lower": "lowerLetter", "alpha-upper": "upperLetter",
    "roman-lower": "lowerRoman", "roman-upper": "upperRoman",
}  # fmt: skip
_CELLS = ("{*}td", "{*}th", "{*}entry")
_DEEPEST_LEVEL = 9  # of a list in Word


def prepare(wrap: Element, reader: JatsReader, by_id: Mapping[str, Element]) -> None:
    """Choose among alternatives, gather the notes, and write out what JATS leaves to a renderer."""
    _gather_notes(wrap, by_id)
    for holder in reversed(
        list(wrap.iter("{*}alternatives", "{*}inline-formula", "{*}disp-formula"))
    ):
        _keep_best_form(holder, reader)
    for items in list(wrap.iter("{*}list")):
        _mark_items(items)
    for group in wrap.iter("{*}tgroup"):
        _name_spans(group)
    for link in wrap.iter("{*}ext-link", "{*}uri"):
        _address(link)
    for item in wrap.iter("{*}def-item"):
        for paragraph in item.findall("{*}def/{*}p")[:1]:
            paragraph.tag, paragraph.text = "span", ": " + (paragraph.text or "")
        for part in (*item, *item.findall("{*}def")):
            part.tail = None
            part.text = part.text if name_of(part) != "def" else None
    for cell in wrap.iter(*_CELLS):
        cell.tail = " "  # parts the cells of a table inside a cell, which is set as text
    for character in wrap.iter("{*}private-char"):
        character.text = (
            None if character.find("{*}inline-graphic") is not None else f"[{_named(character)}]"
        )


def text_in(element: Element | None) -> str:
    """Return an element's text on one line, without its markup."""
    return "" if element is None else " ".join("".join(element.itertext()).split())


def _named(character: Element) -> str:
    return character.get("name") or character.get("description") or "?"


def _keep_best_form(holder: Element, reader: JatsReader) -> None:
    """Keep the best of several forms of one thing. Older files list a formula's forms bare."""
    forms = list(holder)
    if name_of(holder) != "alternatives":
        forms = list(
            holder.iterchildren("{*}math", "{*}tex-math", "{*}graphic", "{*}inline-graphic")
        )
        if len(set(map(name_of, forms))) < len(forms) or text_in(holder) == "":
            return
    best = min(forms, key=lambda form: _rank(form, reader), default=None)
    for form in forms:
        if form is not best:
            form.clear(keep_tail=True)
            form.tag = "span"
    if name_of(holder) == "alternatives":  # the space between its forms is no text
        holder.text = None
        for form in holder:
            form.tail = None


def _rank(form: Element, reader: JatsReader) -> int:
    name = name_of(form)
    if name == "math":
        try:
            equation_of(form)
        except UnknownMathError:
            return 4
        return 0
    if name in ("graphic", "inline-graphic"):
        return 3 if reader.picture_file(form) else 5
    return {"table": 0, "array": 0, "tex-math": 1}.get(name, 2 if text_in(form) else 6)


def _gather_notes(wrap: Element, by_id: Mapping[str, Element]) -> None:
    """Bring to the foot each note that stands in the text or elsewhere, and raise every mark."""
    foot, own = etree.Element("table-wrap-foot"), set(wrap.iter("{*}fn"))
    letters = _free_letters(wrap)
    for note in [fn for fn in wrap.iter("{*}fn") if _is_in_text(fn, wrap)]:
        _labelled(note, letters)
        note.addprevious(mark := etree.Element("sup"))
        mark.text, mark.tail, note.tail = text_in(note.find("{*}label")), note.tail, None
        foot.append(note)
    copied: set[Element] = set()
    for link in list(wrap.iter("{*}xref")):
        targets = [by_id[id_] for id_ in link.get("rid", "").split() if id_ in by_id]
        notes = [target for target in targets if name_of(target) == "fn"]
        if targets and not text_in(link) and not len(link):
            link.text = ",".join(
                _labelled(e, letters) if e in notes else _label(e) for e in targets
            )
        for note in (fn for fn in notes if fn not in own and fn not in copied):
            copied.add(note)
            foot.append(copy := deepcopy(note))
            _labelled(copy, iter([text_in(link)]))
        is_mark = notes or link.get("ref-type") in ("table-fn", "fn")
        if is_mark and link.find(".//{*}sup") is None and is_raised(text_in(link)):
            link.tag = "sup"
    wrap.append(foot)


def is_raised(mark: str) -> bool:
    """Tell whether a note's mark is set as a superscript. A star stands high as it is."""
    return bool(mark.strip("*∗")) and all(len(e) < 4 for e in mark.replace(",", " ").split())


def _is_in_text(note: Element, wrap: Element) -> bool:
    return note.getparent() is not wrap and name_of(note.getparent()) not in (  # type: ignore[arg-type]
        "table-wrap-foot",
        "fn-group",
    )


def _free_letters(wrap: Element) -> Iterator[str]:
    taken = {text_in(label) for label in wrap.iter("{*}label", "{*}sup", "{*}xref")}
    letters = (letter * times for times in range(1, 1000) for letter in ascii_lowercase)
    return (letter for letter in letters if letter not in taken)


def _label(element: Element) -> str:
    return text_in(element.find("{*}label")) or element.get("symbol") or element.get("id", "")


def _labelled(note: Element, marks: Iterator[str]) -> str:
    """Return a note's mark, after giving it the next of `marks` if it has none."""
    if not text_in(note.find("{*}label")):
        etree.strip_elements(note, "{*}label", with_tail=False)
        note.insert(0, label := etree.Element("label"))
        label.text = note.get("symbol") or next(marks, "*")
    return text_in(note.find("{*}label"))


def _mark_items(items: Element) -> None:
    """Put each item's bullet or number at the start of its first paragraph."""
    kind = items.get("list-type", "bullet")
    level = min(len(list(items.iterancestors("{*}list"))) + 1, _DEEPEST_LEVEL)
    for number, item in enumerate(items.iterchildren("{*}list-item"), 1):
        counted = numeral(number, _COUNTERS[kind]) + "." if kind in _COUNTERS else ""
        text = text_in(label := item.find("{*}label")) or counted or "•" * (kind != "simple")
        if label is not None:
            label.clear(keep_tail=True)
        if text:
            first = next(item.iterchildren("{*}p"), item)
            first.insert(0, marker := etree.Element(MARKER, level=str(level)))
            marker.text, marker.tail, first.text = text, first.text, None


def _name_spans(group: Element) -> None:
    """Give each entry of the OASIS model the two columns of the span that it names."""
    spans = {spec.get("spanname"): spec for spec in group.iterchildren("{*}spanspec")}
    for entry in group.iterfind("*/*/{*}entry[@spanname]"):
        if (span := spans.get(entry.get("spanname"))) is not None:
            entry.attrib.update({name: span.get(name, "") for name in ("namest", "nameend")})


def _address(link: Element) -> None:
    href = link.get(HREF) or text_in(link)
    if link.get("ext-link-type") == "doi" and href.startswith("10."):
        link.set(HREF, "https://doi.org/" + href)
    else:
        link.set(HREF, href)
    link.text = link.text if len(link) or text_in(link) else href

"""An imitation of what Word does to a document when it saves one. Nothing visible changes."""

import copy
import random
import re

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from docx_grid.word.xml import (
    TBL,
    TC,
    TR,
    VAL,
    P,
    R,
    T,
    W,
    child,
    detach,
    discard,
    ensure,
    prune,
    put,
    signature,
    unwrapped,
    value,
)

START, END, ID = W + "bookmarkStart", W + "bookmarkEnd", W + "id"
CONDITIONS = (
    "firstRow", "lastRow", "firstColumn", "lastColumn", "oddVBand", "evenVBand", "oddHBand",
    "evenHBand", "firstRowFirstColumn", "firstRowLastColumn", "lastRowFirstColumn",
    "lastRowLastColumn",
)  # fmt: skip
# What holds where no style says otherwise.
DEFAULTS = {
    ("pPr", "jc", "val"): "left",
    **{("pPr", "spacing", side): "0" for side in ("before", "after")},
    **{("pPr", "ind", side): "0" for side in ("left", "right", "firstLine")},
    **{("rPr", name, "val"): "0" for name in ("b", "bCs", "i", "iCs", "position")},
    ("rPr", "color", "val"): "auto",
    ("rPr", "sz", "val"): "20",
    ("rPr", "szCs", "val"): "20",
    ("tcPr", "vAlign", "val"): "top",
}


def saved_by_word(document, seed=0):
    """Change a python-docx Document in place, and return it. `seed` decides where runs split."""
    chance, body = random.Random(seed), document.element.body
    _rename_table_styles(document)
    styles = {
        each.get(W + "styleId"): each for each in document.styles.element.findall(W + "style")
    }
    for table in body.iter(TBL):
        _note_conditions(table, _chain(styles, value(table, "tblPr", "tblStyle")))
        _align_rows(table)
        _move_bookmarks(table)
    for paragraph in list(body.iter(P)):
        _drop_inherited(paragraph, styles, child(document.styles.element, "docDefaults"))
        _join_runs(paragraph)
        _split_a_run(paragraph, chance)
    _respell(body)
    _renumber_bookmarks(body)
    _stamp(body, chance)
    return document


def _rename_table_styles(document):
    """Word makes a style's id from its name."""
    styles, ids = document.styles.element.findall(W + "style"), {}
    taken = {style.get(W + "styleId") for style in styles}
    for style in styles:
        new = re.sub("[^A-Za-z0-9-]", "", value(style, "name") or "")
        is_custom = style.get(W + "type") == "table" and style.get(W + "customStyle")
        if is_custom and new and new not in taken:
            ids[style.get(W + "styleId")] = new
            style.set(W + "styleId", new)
            taken.add(new)
    for root in (document.element, document.styles.element):
        for use in root.iter(W + "tblStyle", W + "basedOn"):
            use.set(VAL, ids.get(use.get(VAL), use.get(VAL)))


def _chain(styles, style_id):
    """A style and those that it is based on, nearest first."""
    chain = []
    while (style := styles.get(style_id)) is not None and style not in chain:
        chain.append(style)
        style_id = value(style, "basedOn")
    return chain


def _note_conditions(table, chain):
    if not any(child(style, "tblStylePr") is not None for style in chain):
        return
    look = int(value(table, "tblPr", "tblLook") or "04A0", 16)
    for number, row in enumerate(unwrapped(table, TR)):
        is_head = number == 0 and look & 0x20
        band = [] if look & 0x200 else ["oddHBand" if number % 2 else "evenHBand"]
        of_row = ["firstRow"] if is_head else band
        _note(row, "trPr", of_row)
        for column, cell in enumerate(unwrapped(row, TC)):
            is_stub = column == 0 and look & 0x80
            _note(cell, "tcPr", ["firstColumn"] if is_stub else [])
            for paragraph in unwrapped(cell, P):
                _note(paragraph, "pPr", [] if is_stub else of_row)


def _note(element, holder, conditions):
    discard(child(element, holder), "cnfStyle")
    if conditions:
        flags = {name: int(name in conditions) for name in CONDITIONS}
        put(ensure(element, holder), "cnfStyle", val="".join(map(str, flags.values())), **flags)


def _align_rows(table):
    """Each row repeats the table's alignment, unless that is the default."""
    align = value(table, "tblPr", "jc")
    if align in ("left", "start"):
        discard(child(table, "tblPr"), "jc")
    elif align:
        for row in unwrapped(table, TR):
            if child(row, "trPr", "jc") is None:
                put(ensure(row, "trPr"), "jc", val=align)


def _move_bookmarks(table):
    """A bookmark is a place in the text, so one before a row goes into its first paragraph."""
    for mark in reversed(list(table.iterchildren(START, END))):
        row = next(mark.itersiblings(TR), None)
        if row is not None and (paragraph := next(row.iter(P), None)) is not None:
            paragraph.insert(int(child(paragraph, "pPr") is not None), mark)


def _normal(styles):
    defaults = (key for key, style in styles.items() if style.get(W + "default") in ("1", "true"))
    return next((key for key in defaults if styles[key].get(W + "type") == "paragraph"), None)


def _drop_inherited(paragraph, styles, defaults):
    """Word keeps only the direct formatting that differs from the styles'."""
    chain = _chain(styles, value(paragraph, "pPr", "pStyle")) or _chain(styles, _normal(styles))
    table = next(paragraph.iterancestors(TBL), None)
    of_table = _chain(styles, value(table, "tblPr", "tblStyle"))
    conditional = [part for style in of_table for part in style.findall(W + "tblStylePr")]
    levels = [*chain, *of_table, child(defaults, "rPrDefault"), child(defaults, "pPrDefault")]
    holders = [("pPr", paragraph), ("rPr", child(paragraph, "pPr"))]
    holders += [("rPr", run) for run in paragraph.findall(R) if child(run, "rPr", "rStyle") is None]
    holders += [("tcPr", paragraph.getparent())]
    if any(child(level, "pPr", "numPr") is not None for level in (paragraph, *chain)):
        return
    for (kind, name, attribute), default in DEFAULTS.items():
        if any(child(part, kind, name) is not None for part in conditional):
            continue
        stated = [found for level in levels if (found := child(level, kind, name)) is not None]
        inherited = stated[0].get(W + attribute) if stated else default
        for holder in (holder for its_kind, holder in holders if its_kind == kind):
            own = child(holder, kind, name)
            if own is not None and inherited and own.get(W + attribute) == inherited:
                del own.attrib[W + attribute]
                prune(holder, kind, name)
    prune(paragraph, "pPr")


def _is_text(run):
    return run is not None and run.tag == R and [e.tag for e in run if e.tag != W + "rPr"] == [T]


def _join_runs(paragraph):
    discard(paragraph, "proofErr")
    for run in paragraph.findall(R):
        discard(run, "lastRenderedPageBreak")
        prune(run, "rPr")
        earlier = run.getprevious()
        is_alike = signature(child(earlier, "rPr")) == signature(child(run, "rPr"))
        if is_alike and _is_text(earlier) and _is_text(run):
            _set_text(earlier, (earlier.find(T).text or "") + (run.find(T).text or ""))
            detach(run)


def _split_a_run(paragraph, chance):
    """As the spelling checker does, or the end of a page."""
    runs = [run for run in paragraph.findall(R) if _is_text(run) and len(run.text) > 1]
    if not runs or chance.random() < 0.5:
        return
    run = chance.choice(runs)
    text, rest = run.text, copy.deepcopy(run)
    at = chance.randrange(1, len(text))
    _set_text(run, text[:at])
    _set_text(rest, text[at:])
    run.addnext(rest)
    if chance.random() < 0.2:
        rest.find(T).addprevious(OxmlElement("w:lastRenderedPageBreak"))
    else:
        rest.addprevious(OxmlElement("w:proofErr", {W + "type": "spellStart"}))
        rest.addnext(OxmlElement("w:proofErr", {W + "type": "spellEnd"}))


def _set_text(run, text):
    run.find(T).text = text
    run.find(T).set(qn("xml:space"), "preserve")


def _respell(body):
    """Word leaves out values that are the default, and states others that it understood."""
    for height in body.iter(W + "trHeight"):
        if height.get(W + "hRule") == "atLeast":
            del height.attrib[W + "hRule"]
    for toggle in body.iter(*(W + name for name in ("b", "i", "keepNext", "tblHeader", "noWrap"))):
        if toggle.get(VAL) in ("1", "true", "on"):
            del toggle.attrib[VAL]
    for borders in body.iter(W + "tcBorders", W + "tblBorders", W + "pBdr"):
        for side in borders:
            if side.get(VAL) == "nil":
                side.attrib.clear()
                side.set(VAL, "nil")
            else:
                side.set(W + "space", side.get(W + "space", "0"))
                side.set(W + "color", side.get(W + "color", "auto"))
    for shading in body.iter(W + "shd"):
        shading.set(W + "color", shading.get(W + "color", "auto"))


def _renumber_bookmarks(body):
    marks = list(body.iter(START, END))
    taken = {each.get(ID) for each in body.iter() if each.tag not in (START, END)}
    free = (str(number) for number in range(len(marks) + len(taken)) if str(number) not in taken)
    ids = {mark.get(ID): next(free) for mark in marks if mark.tag == START}
    for mark in marks:
        mark.set(ID, ids.get(mark.get(ID), mark.get(ID)))


def _stamp(body, chance):
    """Ids for the editing session, and for each paragraph and row."""
    session, key = f"00{chance.randrange(1, 2**24):06X}", qn("w14:paraId")
    taken = {each.get(key) for each in body.iter(P, TR)}
    free = (name for number in range(0x1A000000, 2**31) if (name := f"{number:08X}") not in taken)
    for element in body.iter(P, TR, R):
        element.set(W + "rsidR", element.get(W + "rsidR", session))
        if element.tag != R and key not in element.attrib:
            element.set(key, next(free))
            element.set(qn("w14:textId"), "77777777")

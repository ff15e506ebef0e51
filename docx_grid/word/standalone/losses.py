"""Counts and reports the features of a Word table that the XML document cannot express."""

from collections import Counter

from docx_grid.errors import Notice
from docx_grid.word.xml import REVISIONS, VAL, Element, W, is_on, local

_NO_RULE = ("nil", "none")
_KINDS = {
    **dict.fromkeys((tag.removeprefix(W) for tag in REVISIONS), "revision"),
    "sdt": "control",
    "fldSimple": "field",
    "fldChar": "field",
    "altChunk": "chunk",
    "permStart": "permission",
    "tl2br": "diagonal",
    "tr2bl": "diagonal",
}
_TEXTS = {
    "revision": "the tracking of changes, whose text is as if accepted",
    "control": "content controls, whose text stays",
    "field": "fields, whose text stays",
    "chunk": "imported HTML or RTF",
    "permission": "permissions to edit",
    "hidden": "hidden text",
    "covered": "text that a merged cell covers",
    "highlight": "highlighting",
    "mixed": "differences of colour, size, font or capitals within a cell",
    "numerals": "the numerals of lists, which become 1, 2, 3",
    "floating": "the table's floating position",
    "diagonal": "diagonal rules",
    "paragraph-borders": "the borders of paragraphs",
    "tab-stops": "tab stops",
    "sheet": "the name of a style that is no sheet on the style path, whose look stays",
    "turned": "the turning of text",
    "right-to-left": "the direction of right-to-left paragraphs",
    "missing-note": "marks of notes that the document has lost",
    "note-table": "the grids of tables in notes, whose text stays",
}


def losses_in(holder: Element) -> Counter[str]:
    """Count, by kind, the features of a table or a note that extraction leaves out.

    Text boxes are not searched, since they travel whole.
    """
    found: Counter[str] = Counter()
    for element in holder.iter(*(W + name for name in (*_KINDS, "vanish"))):
        if next(element.iterancestors(W + "txbxContent", str(holder.tag))).tag != holder.tag:
            continue
        if element.tag == W + "vanish":
            found["hidden"] += is_on(element) and bool(element.xpath("../../*[local-name()='t']"))
        elif (
            element.get(W + "fldCharType", "begin") == "begin" and element.get(VAL) not in _NO_RULE
        ):
            found[_KINDS[local(element)]] += 1
    return found


def warning_of(lost: Counter[str]) -> list[Notice]:
    """Return one warning that names all that was left out, or none if nothing was."""
    if not (named := [f"{text} ({lost[name]})" for name, text in _TEXTS.items() if lost[name]]):
        return []
    text = f"the XML leaves out {'; '.join(named)}. docx_grid.copy_table carries a table whole."
    return [Notice("not-extracted", text)]

"""Finds which of a paragraph's words are the results of fields."""

from docx_grid.grid.fields import Field
from docx_grid.word.read.inlines import Markup
from docx_grid.word.read.runs import is_deleted
from docx_grid.word.xml import Element, P, W

_MARK, _SIMPLE = W + "fldChar", W + "fldSimple"


def fields_in(markup: Markup, paragraph: Element) -> tuple[Field, ...]:
    """Return the fields that begin and end in a paragraph, but none from another's code."""
    if next(paragraph.iter(_MARK, _SIMPLE), None) is None:
        return ()
    lengths = {atom.item: len(atom.inline.text) for atom in markup.atoms(paragraph)}
    found, begun, offset = list[Field](), list[Field](), 0
    for element in paragraph.iterdescendants():
        offset += lengths.get(element, 0)
        if element.tag not in (_MARK, _SIMPLE, W + "instrText") or not _is_shown(
            element, paragraph
        ):
            continue
        if element.tag == _SIMPLE:
            length = sum(lengths.get(item, 0) for item in element.iter())
            found.append(Field(offset, offset + length, element.get(W + "instr", "")))
        elif (kind := element.get(W + "fldCharType")) == "begin":
            begun.append(Field(offset, offset, ""))
        elif begun and kind == "end":
            field = begun.pop()._replace(end=offset)
            found += [field] if field.start < offset or not begun else []
        elif begun:
            begun[-1] = begun[-1]._replace(code=begun[-1].code + (element.text or "") * (not kind))
    return tuple(found)


def _is_shown(part: Element, paragraph: Element) -> bool:
    return next(part.iterancestors(P)) is paragraph and not is_deleted(part)

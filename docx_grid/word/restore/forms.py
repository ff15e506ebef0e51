"""Notes the odd forms in which properties were written, and puts them back.

A holder of properties, such as a w:tcPr, may be there but empty, have another program's
attributes, or have its children twice or out of order. Writing a style tidies that. It means
nothing to Word, but a restored document should compare equal to its original.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from copy import copy

from docx_grid.word.direct import MATH_RUN, direct
from docx_grid.word.metadata.addresses import row_ranges
from docx_grid.word.metadata.earlier import Forms
from docx_grid.word.metadata.format_log import from_xml, to_xml
from docx_grid.word.xml import (
    P_PR,
    R_PR,
    TBL,
    TC,
    TR,
    Element,
    P,
    R,
    W,
    child,
    insert,
    is_in_order,
    local,
    signature,
)

_OWNERS = {
    "tblPr": (TBL,), "tblPrEx": (TR,), "trPr": (TR,), "tcPr": (TC,), "pPr": (P,),
    "rPr": (R, MATH_RUN),
}  # fmt: skip


def forms_of(block: Element) -> Forms:
    """Return the properties in a table or a paragraph that are written oddly, with their places."""
    found, odd_kinds = {}, _odd_kinds(block)
    for kind in (kind for kind in _OWNERS if kind in odd_kinds):
        places, spelt, owners = defaultdict(list), dict[object, str](), _owners(block, kind)
        for number, owner in enumerate(owners):
            if (holder := child(owner, kind)) is not None and _is_odd(holder):
                if (key := (*holder.items(), signature(holder))) not in spelt:
                    spelt[key] = to_xml(holder)
                places[spelt[key]].append(number)
        if places:
            found[kind] = len(owners), {xml: row_ranges(at) for xml, at in places.items()}
    return found


def put_forms_back(block: Element, forms: Forms) -> None:
    """Write properties in their earlier form, wherever they still say the same."""
    for kind, (count, odd) in forms.items():
        owners = _owners(block, kind) if kind in _OWNERS else []
        for xml, places in odd.items() if len(owners) == count else ():
            if (form := from_xml(xml)) is None or form.tag != W + kind:
                continue
            for owner in _at(owners, places):
                if _says_the_same(present := child(owner, kind), form):
                    new = copy(form)
                    insert(owner, new) if present is None else owner.replace(present, new)


def _odd_kinds(block: Element) -> set[str]:
    """Name the kinds of holder of which any is odd, in one pass over a table of any length."""
    holders = block.iter(*(W + kind for kind in _OWNERS))
    odd = [each for each in holders if (len(each) != 1 or each.keys()) and _is_odd(each)]
    around = [parent for each in odd for parent in each.iterancestors(P_PR)]  # of an odd mark
    return set(map(local, odd + around))


def _owners(block: Element, kind: str) -> list[Element]:
    """Return the elements that could have such a holder, but for those of nested tables."""
    nested = {owner for table in block.iterdescendants(TBL) for owner in table.iter(*_OWNERS[kind])}
    return [owner for owner in block.iter(*_OWNERS[kind]) if owner not in nested]


def _is_odd(holder: Element) -> bool:
    tags = tuple([str(inner.tag) for inner in holder])
    if R_PR in tags and any(map(_is_odd, holder.iterchildren(R_PR))):
        return True
    return not tags or bool(holder.keys()) or not is_in_order(str(holder.tag), tags)


def _at(owners: Sequence[Element], places: str) -> Iterator[Element]:
    for first, last in re.findall("([0-9]{1,9})(?:-([0-9]{1,9}))?", places):
        yield from owners[int(first) : int(last or first) + 1]


def _says_the_same(present: Element | None, form: Element) -> bool:
    """Tell whether two holders have the same properties, once any that are doubled are merged."""
    now, then = (direct(holder, str(form.tag)).element for holder in (present, form))
    return _properties(now) == _properties(then)


def _properties(holder: Element) -> set[object]:
    found: set[object] = set()
    for inner in holder.iterchildren("{*}*"):
        if inner.tag == R_PR:
            found |= {("mark", setting) for setting in _properties(inner)}
        else:
            found.add((inner.tag, frozenset(inner.items()), signature(inner)))
    return found

"""Puts rows, cells or paragraphs in a new order, moving as few as it can."""

from bisect import bisect_left
from collections.abc import Sequence

from docx_grid.word.xml import WRAPPERS, Element, detach, unwrapped


def arrange(parent: Element, wanted: Sequence[Element], *tags: str) -> None:
    """Make `wanted` the children with these tags. A content control moves with all that it holds.

    What is not wanted is left for `sweep`, since another parent may still want it.
    """
    places = {element: n for n, element in enumerate(unwrapped(parent, *tags))}
    staying = _longest_ordered([element for element in wanted if element in places], places)
    previous, index = None, 0
    while index < len(wanted):
        unit, count = wanted[index], 1
        if unit not in staying:
            unit, count = _with_wrappers(wanted, index, tags)
            if previous is not None:
                _outermost_ending_with(previous, tags).addnext(unit)
            elif (first := next(parent.iterchildren(*tags, *WRAPPERS), None)) is None:
                parent.append(unit)
            elif first is not unit:
                first.addprevious(unit)
        index += count
        previous = wanted[index - 1]


def sweep(parent: Element, wanted: Sequence[Element], *tags: str) -> None:
    """Remove the children with these tags that are not wanted, and the wrappers left empty."""
    kept = set(wanted)
    for unwanted in [element for element in unwrapped(parent, *tags) if element not in kept]:
        detach(unwanted)
    _remove_empty(parent, tags)


def _remove_empty(holder: Element, tags: tuple[str, ...]) -> None:
    for wrapper in list(holder.iterchildren(*WRAPPERS)):
        if next(unwrapped(wrapper, *tags), None) is None:
            detach(wrapper)
        else:
            _remove_empty(wrapper, tags)


def _longest_ordered(elements: list[Element], places: dict[Element, int]) -> set[Element]:
    """Return the largest set of elements that are in order already, by patience sorting."""
    tops: list[Element] = []
    before: dict[Element, Element | None] = {}
    for element in elements:
        pile = bisect_left(tops, places[element], key=places.__getitem__)
        before[element] = tops[pile - 1] if pile else None
        tops[pile : pile + 1] = [element]
    found, last = set(), tops[-1] if tops else None
    while last is not None:
        found.add(last)
        last = before[last]
    return found


def _with_wrappers(
    wanted: Sequence[Element], index: int, tags: tuple[str, ...]
) -> tuple[Element, int]:
    unit, count = wanted[index], 1
    for wrapper in wanted[index].iterancestors():
        members = list(unwrapped(wrapper, *tags)) if wrapper.tag in WRAPPERS else None
        if members is None or members != list(wanted[index : index + len(members)]):
            break
        unit, count = wrapper, len(members)
    return unit, count


def _outermost_ending_with(element: Element, tags: tuple[str, ...]) -> Element:
    unit = element
    for wrapper in element.iterancestors():
        if wrapper.tag not in WRAPPERS or list(unwrapped(wrapper, *tags))[-1] is not element:
            break
        unit = wrapper
    return unit

"""Keeps repeating sections valid: content controls that hold only a list of items."""

from collections.abc import Mapping

from lxml import etree

from docx_grid.word.xml import (
    W15,
    WORD_2013,
    WRAPPERS,
    Element,
    W,
    child,
    detach,
    ensure,
    make,
    unwrapped,
)

_SECTION, _ITEM = W15 + "repeatingSection", W15 + "repeatingSectionItem"


def items_of(control: Element) -> list[Element] | None:
    """Return the items of a repeating section, or None for any other content control."""
    if not _is(control, _SECTION):
        return None
    return [inner for inner in control.iterfind(f"{W}sdtContent/{W}sdt") if _is(inner, _ITEM)]


def is_item(control: Element) -> bool:
    """Tell whether a content control is an item of a repeating section."""
    return _is(control, _ITEM)


class RepeatingSections:
    """The repeating sections among one parent's rows, cells or paragraphs.

    Make it before these are rearranged, and call `mend` afterwards.
    """

    def __init__(self, parent: Element, tags: tuple[str, ...]) -> None:
        self._tags = tags
        # For each section, inner ones first: the item that each of its members is in.
        self._sections: dict[Element, dict[Element, Element]] = {}
        self._find(parent)

    def _find(self, holder: Element) -> None:
        for wrapper in holder.iterchildren(*WRAPPERS):
            self._find(wrapper)
            if items := items_of(wrapper):
                members = {
                    member: item for item in items for member in unwrapped(item, *self._tags)
                }
                self._sections[wrapper] = members

    def mend(self, models: Mapping[Element, Element]) -> None:
        """Bring new and moved members into their sections, each wrapped as an item.

        `models` has, for each new member, the old one that it was made like.
        """
        for section, members in self._sections.items():
            if next(unwrapped(section, *self._tags), None) is not None:
                self._take_in(section, members, models)
                self._wrap_loose(ensure(section, "sdtContent"))
            for item in dict.fromkeys(members.values()):
                _unwrap_if_outside(item)

    def _take_in(
        self, section: Element, members: dict[Element, Element], models: Mapping[Element, Element]
    ) -> None:
        """Move into a section what was added or moved to its ends, and so lies just outside."""
        parent = next(
            ancestor for ancestor in section.iterancestors() if ancestor.tag not in WRAPPERS
        )
        order, inside = (list(unwrapped(holder, *self._tags)) for holder in (parent, section))
        before, after = order[: order.index(inside[0])], order[order.index(inside[-1]) + 1 :]
        content = ensure(section, "sdtContent")
        for neighbours, place in (
            (before[::-1], lambda e: content.insert(0, e)),
            (after, content.append),
        ):
            for neighbour in neighbours:
                if models.get(neighbour, neighbour) not in members:
                    break
                item = members.get(neighbour)
                place(item if item is not None and item in neighbour.iterancestors() else neighbour)

    def _wrap_loose(self, content: Element) -> None:
        for loose in list(content.iterchildren(*self._tags, *WRAPPERS)):
            if not _is(loose, _ITEM):
                loose.addprevious(item := make(loose, "sdt"))
                etree.SubElement(ensure(item, "sdtPr"), _ITEM, nsmap={"w15": WORD_2013})
                item.append(inside := make(loose, "sdtContent"))
                inside.append(loose)


def _is(control: Element | None, kind: str) -> bool:
    properties = child(control, "sdtPr")
    return properties is not None and properties.find(kind) is not None


def _unwrap_if_outside(item: Element) -> None:
    """Replace an item with its content, if it is no longer in a repeating section."""
    holder = item.getparent()
    if holder is not None and not _is(holder.getparent(), _SECTION):
        for inner in item.findall(f"{W}sdtContent/*"):
            item.addprevious(inner)
        detach(item)

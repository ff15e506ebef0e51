"""Copies lists, each as a list of its own that starts at the number that it showed."""

from collections.abc import Callable

from docx_grid.word.document import Document
from docx_grid.word.edit.lists import add_definition, list_of
from docx_grid.word.package.base import Package
from docx_grid.word.styles.numbering import override_of
from docx_grid.word.xml import VAL, Element, P, W, child, detach, discard, make, put, value


class ListCopier:
    """Copies the definitions of the lists that copied paragraphs belong to.

    `clone` gives a copy of a piece of the source's numbering that fits in the target's.
    """

    def __init__(
        self, source: Document, target: Package, clone: Callable[[Element], Element]
    ) -> None:
        self._source, self._target, self._clone = source.lists(), target, clone
        self._lists: dict[str | None, Element] = {}  # the copies, by their ids in the source
        self._abstracts: dict[Element, Element] = {}
        self._style_links: list[tuple[Element, Element, Element]] = []

    def renumber(self, copy: Element) -> None:
        """Point a copy's list references at copies of those lists in the target.

        Number 0 is no list, and neither is one that the source does not define.
        """
        for mention in copy.iter(W + "numId"):
            mention.set(VAL, self._list(mention.get(VAL)) or "0")

    def keep_numbers(self, original: Element) -> None:
        """Start each copied list at the number that it had reached in `original`."""
        source, seen = self._source, set[Element]()
        for paragraph in original.iter(P) if self._lists else ():
            list_id = (source.item(paragraph) or ("", 0))[0]
            if list_id in self._lists and (abstract := source.by_id[list_id][1]) not in seen:
                seen.add(abstract)
                for depth, amount in enumerate(source.counts(paragraph)):
                    if amount != source.start(list_id, depth):
                        _start_at(self._lists[list_id], depth, amount)

    def link_styles(self, copy_style: Callable[[str | None], Element | None]) -> None:
        """Tie each copied list level to its paragraph style again.

        A level is tied only if the style came too, and numbers by this list.
        """
        for abstract, level, link in self._style_links:  # which grows as styles bring lists
            style, abstract_id = copy_style(link.get(VAL)), abstract.get(W + "abstractNumId")
            own = [e for e in self._lists.values() if value(e, "abstractNumId") == abstract_id]
            list_id = value(style, "pPr", "numPr", "numId")
            if style is not None and any(instance.get(W + "numId") == list_id for instance in own):
                link.set(VAL, style.get(W + "styleId", ""))
                before = list(level.iterchildren(W + "start", W + "numFmt", W + "lvlRestart"))
                before[-1].addnext(link) if before else level.insert(0, link)

    def _list(self, list_id: str | None) -> str | None:
        if list_id not in self._lists and list_id in self._source.by_id:
            abstract = self._abstract(self._source.by_id[list_id][1])
            instance = self._lists[list_id] = list_of(
                abstract, abstract.attrib[W + "abstractNumId"]
            )
            add_definition(self._target, "num", instance)
            for override in self._source.by_id[list_id][0].iterchildren(W + "lvlOverride"):
                instance.append(self._levels(override, abstract))
        return self._lists[list_id].get(W + "numId") if list_id in self._lists else None

    def _abstract(self, original: Element) -> Element:
        if original not in self._abstracts:
            copy = self._abstracts[original] = self._levels(original)
            # Word joins lists that have one nsid. A list style's levels are now the list's own.
            discard(copy, "nsid", "styleLink", "numStyleLink")
            add_definition(self._target, "abstractNum", copy)
        return self._abstracts[original]

    def _levels(self, original: Element, abstract: Element | None = None) -> Element:
        copy = self._clone(original)
        for level in copy.iter(W + "lvl"):
            if (link := child(level, "pStyle")) is not None:
                self._style_links.append((copy if abstract is None else abstract, level, link))
                detach(link)
            if (mention := child(level, "lvlPicBulletId")) is not None:
                bullet = self._source.defined("numPicBullet", "numPicBulletId").get(
                    mention.get(VAL)
                )
                if bullet is None:
                    detach(mention)
                else:
                    mention.set(
                        VAL, add_definition(self._target, "numPicBullet", self._clone(bullet))
                    )
        return copy


def _start_at(instance: Element, depth: int, amount: int) -> None:
    if (override := override_of(instance, depth)) is None:
        instance.append(override := make(instance, "lvlOverride", {"ilvl": depth}))
    put(override, "startOverride", val=amount)

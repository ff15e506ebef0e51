"""Finds and reports what does not fit in its cell: words that split, and objects cut off."""

from collections.abc import Iterator
from typing import NamedTuple

from docx_grid.content.artwork import UNNOTICED, Artwork, Stack
from docx_grid.content.math import Math
from docx_grid.content.shapes import Picture, Turned
from docx_grid.content.text import Text
from docx_grid.errors import Notice
from docx_grid.layout.nested import Table
from docx_grid.layout.problem import MeasuredEntry
from docx_grid.layout.result import Layout

_NOUNS = {Picture: "picture", Math: "equation", Table: "table", Turned: "turned text"}


class _Misfit(NamedTuple):
    """An entry in which not everything fits."""

    entry: MeasuredEntry
    room: float
    words: int
    objects: list[Artwork]


def split_words(layout: Layout) -> int:
    """Count the words that split in a layout, without the objects that `Layout.splits` adds."""
    return sum(misfit.words for misfit in _misfits(layout))


def words_split_by_word_alone(word: Layout, libreoffice: Layout) -> int:
    """Count the words that Word splits, where LibreOffice breaks them cleanly at a slash.

    Entries with a long address are left out, since an address is allowed to break.
    """
    fits = zip(word.problem.entries, word.fits, libreoffice.fits, strict=True)
    return sum(
        strict.splits - lenient.splits
        for entry, strict, lenient in (fits if word.splits else ())
        if strict.splits > lenient.splits and not entry.artwork.has_address()
    )


def seen_misfits(layout: Layout) -> int:
    """Count the split words and cut-off objects that a reader would notice.

    That is `Layout.splits`, less the objects that only stand into their cell's margin.
    """
    return layout.splits - sum(
        artwork.least <= room + entry.bearoff.right
        for entry, room, _, objects in _misfits(layout)
        for artwork in objects
    )


def narrows_split_word(old: Layout, new: Layout) -> bool:
    """Tell whether a split word has less room than it had, and so may split at a worse place."""
    return any(
        misfit.words and misfit.room < old.room(misfit.entry) - 1 for misfit in _misfits(new)
    )


def misfit_warnings(layout: Layout, advice: str) -> list[Notice]:
    """Warn once about all the words that split, with `advice`, and once about each object."""
    misfits, warnings = list(_misfits(layout)), []
    if count := sum(misfit.words for misfit in misfits):
        first = next(misfit for misfit in misfits if misfit.words)
        text = (
            f"{count:,} word{'s' * (count != 1)} cannot fit, and will split, first in "
            f"{first.entry.region.in_words}. {advice}"
        )
        warnings.append(_about(first.entry, Notice("split-words", text)))
    for entry, room, _, objects in misfits:
        for artwork in objects:
            noun = next(
                (noun for kind, noun in _NOUNS.items() if isinstance(artwork, kind)), "object"
            )
            text = (
                f"the {noun} in {entry.region.in_words} is {artwork.least:.0f} pt wide, where "
                f"there is room for {max(room, 0):.0f} pt, and may be cut off. Make it smaller, "
                "or give the table a wider page."
            )
            warnings.append(_about(entry, Notice("wide-object", text)))
    return warnings


def _about(entry: MeasuredEntry, warning: Notice) -> Notice:
    top, left, bottom, _ = entry.region
    warning.rows, warning.entry = range(top, bottom), (left, "")
    return warning


def _misfits(layout: Layout) -> Iterator[_Misfit]:
    for entry, fit in (
        zip(layout.problem.entries, layout.fits, strict=True) if layout.splits else ()
    ):
        if fit.splits:
            room = layout.room(entry)
            objects = list(_too_wide(entry.artwork, room))
            yield _Misfit(entry, room, max(fit.splits - len(objects), 0), objects)


def _too_wide(artwork: Artwork, room: float) -> Iterator[Artwork]:
    if isinstance(artwork, Stack):
        for part in artwork.parts:
            yield from _too_wide(part, room)
    elif isinstance(artwork, Text):
        for segment in (part for part in artwork.segments if part.has_objects):
            setting = segment.setting
            within = room - setting.left - max(setting.first, 0) - setting.right
            objects = (run.artwork for run in segment.runs if run.artwork)
            yield from (item for item in objects if item.width > within - UNNOTICED)
    elif artwork.least > room:
        yield artwork

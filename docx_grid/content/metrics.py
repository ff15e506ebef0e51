"""Defines the formatting of a run of text, and measures text so formatted."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Any

from docx_grid.content import scripts
from docx_grid.content.fonts import Face, find_face, find_installed

SCRIPT_SIZE = 0.66  # of superscripts and subscripts
SMALL_CAPS_SIZE = 0.8
_EAST_ASIAN_LEADING = 0.15  # the share of such a font's own line that Word adds above, and below
_DRAWN_AS = {"\u2011": "-", "\xad": "-", "\xa0": " ", "\u2007": "0", "\u2008": "."}
Extent = tuple[float, float]  # ascent and descent


@dataclass(frozen=True)
class RunFormat:
    """The resolved character formatting of a run: font, size, weight, colour and so on."""

    font: str = "Times New Roman"
    size: float = 10.0
    bold: bool = False
    italic: bool = False
    color: str = "#000000"
    other_font: str = ""  # beyond ASCII; like the next, empty for the same as `font`
    complex_font: str = ""
    east_asian_font: str = ""
    prefers_east_asian: bool = False
    caps: bool = False
    small_caps: bool = False
    script: str = ""  # "sup" or "sub"
    underline: bool = False
    strike: bool = False
    tracking: float = 0.0
    stretch: float = 1.0
    lift: float = 0.0
    bullet_font: str = ""  # of a list's bullet, which is drawn in `font` as a shape like it
    is_deleted: bool = False  # by a tracked change, so that it shows only with the markup

    @cached_property
    def ruler(self) -> "Ruler":
        return Ruler(self)

    def changed(self, **fields: Any) -> "RunFormat":
        """Return this format with some fields changed.

        Equal results are one object, so that each is measured once.
        """
        changes = tuple((k, value) for k, value in fields.items() if getattr(self, k) != value)
        if changes and changes not in self._variants:
            self._variants[changes] = replace(self, **dict(changes))
        return self._variants[changes] if changes else self

    @cached_property
    def _variants(self) -> "dict[object, RunFormat]":
        return {}

    @property
    def drawn_size(self) -> float:
        """Return the size of type in points, reduced for a superscript or subscript."""
        return self.size * (SCRIPT_SIZE if self.script else 1)


class Ruler(dict[str, float]):
    """Maps each character to its advance in points in one format, measured when first met."""

    def __init__(self, format: RunFormat) -> None:
        self._format = format
        self.guessed: set[str] = set()  # fonts that were needed and could only be estimated
        self._lines: dict[str, Extent | None] = {}
        self.line = self._line(self._face(format.bullet_font or format.font, note=False))

    def __missing__(self, character: str) -> float:
        format = self._format
        shown, size = character, format.drawn_size * format.stretch
        if format.caps or format.small_caps:
            shown = character.upper()
            size *= SMALL_CAPS_SIZE if shown != character and not format.caps else 1
        ems = sum(self._ems(letter) for letter in shown)
        self[character] = advance = max(ems * size + format.tracking, 0.0) if ems else 0.0
        return advance

    def advances(self, text: str) -> Iterable[float]:
        """Return the width in points of each character of a text."""
        if text.isascii() or not scripts.has(scripts.COMPLEX, text):
            return map(self.__getitem__, text)
        advances = [self[character] for character in text]
        format = self._format
        face = find_installed(format.complex_font or format.font, format.bold, format.italic)
        for word in re.finditer(scripts.COMPLEX + "+", text):
            if shaped := face and face.shape(word[0]):
                size = format.drawn_size * format.stretch
                advances[word.start() : word.end()] = [ems * size for ems in shaped]
        return advances

    def width(self, text: str) -> float:
        return sum(self.advances(text))

    def lines_in(self, text: str) -> list[tuple[int, Extent]]:
        """Return the offset, ascent and descent of each stretch of text with its own font."""
        if text.isascii():
            return [(0, self.line)]
        lines, characters = self._lines, set(text)
        for character in characters - lines.keys():
            lines[character] = self._line_of(character)
        distinct = set(filter(None, map(lines.__getitem__, characters)))
        if len(distinct) < 2:
            return [(0, distinct.pop() if distinct else self.line)]
        found, offset = list[tuple[int, Extent]](), 0
        for line, stretch in groupby(map(lines.__getitem__, text)):
            if line and not (found and found[-1][1] == line):
                found.append((offset, line))
            offset += len(list(stretch))
        return found

    def _line_of(self, character: str) -> Extent | None:
        """Return a character's ascent and descent, or None for white space, which has neither."""
        if character.isspace() or scripts.is_invisible(character):
            return None
        bullet_font = self._format.bullet_font
        face = self._face(bullet_font or self._family(character), note=False)
        if not face.is_east_asian and face.advance(character) is None:
            if scripts.has(scripts.EAST_ASIAN, character):
                is_hangul = scripts.has(f"[{scripts.HANGUL}]", character)
                face = self._face("Malgun Gothic" if is_hangul else "SimSun")
            elif scripts.is_pictograph(character):
                face = self._face("Segoe UI Symbol")
        return self._line(face)

    def _line(self, face: Face) -> Extent:
        size, lift = self._format.size, self._format.lift
        leading = (face.ascent + face.descent) * _EAST_ASIAN_LEADING * face.is_east_asian
        ascent, descent = (face.ascent + leading) * size, (face.descent + leading) * size
        return ascent + max(lift, 0), descent + max(-lift, 0)

    def _ems(self, character: str) -> float:
        if character == "\n" or scripts.is_invisible(character):
            return 0.0
        character = _DRAWN_AS.get(character, character)
        is_east_asian = scripts.has(scripts.EAST_ASIAN, character)
        # An ideograph is an em wide in any font, so that is no guess.
        face = self._face(self._family(character), note=not is_east_asian)
        if (advance := face.advance(character)) is not None:
            return advance
        if is_east_asian or (face.is_east_asian and _is_full_width(character)):
            return 0.5 if unicodedata.east_asian_width(character) == "H" else 1.0
        return scripts.estimated_advance(character)

    def _family(self, character: str) -> str:
        format = self._format
        if character.isascii():
            return format.font
        is_diverted = format.prefers_east_asian and scripts.is_ambiguous(character)
        if is_diverted or scripts.has(scripts.EAST_ASIAN, character):
            return format.east_asian_font or format.font
        is_complex = scripts.has(scripts.COMPLEX, character)
        return (format.complex_font if is_complex else format.other_font) or format.font

    def _face(self, family: str, note: bool = True) -> Face:
        face, is_guess = find_face(family, self._format.bold, self._format.italic)
        if is_guess and note:
            self.guessed.add(family)
        return face


def _is_full_width(character: str) -> bool:
    """Tell whether an East Asian font draws a character an em wide, as it does Greek letters."""
    width = unicodedata.east_asian_width(character)
    return width == "A" or (width == "N" and scripts.is_pictograph(character))

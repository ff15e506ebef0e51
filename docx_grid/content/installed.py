"""Reads the metrics of the fonts on this machine with HarfBuzz."""

import logging
from collections.abc import Iterator
from functools import cache
from typing import Any

import uharfbuzz as hb

from docx_grid.content.font_paths import plain_name

_log = logging.getLogger(__name__)


class InstalledFace:
    """The metrics of one face of an installed font file, in ems."""

    def __init__(self, face: Any, bold: bool) -> None:
        self._font = hb.Font(face)
        self._em = face.upem
        # A face that the renderer must embolden itself comes out a little wider.
        self._widen = 1.05 if bold and not _style_of(face)[0] else 1.0
        extents = self._font.get_font_extents("ltr")
        self.is_east_asian = _is_east_asian(face)
        gap = 0 if self.is_east_asian else extents.line_gap
        self.ascent: float = (extents.ascender + gap) / self._em
        self.descent: float = -extents.descender / self._em

    def advance(self, character: str) -> float | None:
        glyph = self._font.get_nominal_glyph(ord(character))
        return self._font.get_glyph_h_advance(glyph) * self._widen / self._em if glyph else None

    def shape(self, text: str) -> list[float] | None:
        """Return each character's advance, for scripts whose letters change in context."""
        buffer = hb.Buffer()
        buffer.add_codepoints([ord(character) for character in text])
        buffer.guess_segment_properties()
        hb.shape(self._font, buffer, {"kern": False})
        advances = [0.0] * len(text)
        for glyph, position in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            if not glyph.codepoint:
                return None
            advances[glyph.cluster] += position.x_advance * self._widen / self._em
        return advances


def installed_face(
    files: tuple[str, ...], family: str, bold: bool, italic: bool
) -> InstalledFace | None:
    """Return the face of a family that is nearest the style asked for, if the files have one."""
    places = _families(files).get(plain_name(family))
    if not places:
        return None
    faces = [hb.Face(hb.Blob.from_file_path(path), index) for path, index in places]

    def distance(face: Any) -> int:
        is_bold, is_italic = _style_of(face)
        return 2 * (is_bold != bold) + (is_italic != italic)

    return InstalledFace(min(faces, key=distance), bold)


def _is_east_asian(face: Any) -> bool:
    """Tell whether a face claims a Japanese, Chinese or Korean code page (OS/2 bits 17 to 21)."""
    return bool(int.from_bytes(face.reference_table("OS/2").data[78:82]) & 0x3E0000)


def _style_of(face: Any) -> tuple[bool, bool]:
    mac_style = face.reference_table("head").data[45:46] or b"\0"
    weight = int.from_bytes(face.reference_table("OS/2").data[4:6])
    return bool(mac_style[0] & 1) or weight >= 600, bool(mac_style[0] & 2)


@cache
def _families(files: tuple[str, ...]) -> dict[str, list[tuple[str, int]]]:
    """Map each family name, in every language, to the files and faces that hold it."""
    families: dict[str, list[tuple[str, int]]] = {}
    for path in files:
        for name, index in _names_in(path):
            families.setdefault(plain_name(name), []).append((path, index))
    return families


def _names_in(path: str) -> Iterator[tuple[str, int]]:
    try:
        blob = hb.Blob.from_file_path(path)
    except (hb.HarfBuzzError, OSError, UnicodeError) as error:
        _log.info("passing over the font file %s: %s", path, error)
        return
    for index in range(hb.Face(blob).count):
        face = hb.Face(blob, index)
        for name_id, language in face.list_names():
            if name_id == hb.OTNameIdPredefined.FONT_FAMILY:
                yield face.get_name(name_id, language) or "", index

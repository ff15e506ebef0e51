"""Finds the metrics for a font's name: the installed font, shipped metrics, or a similar font."""

import json
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple, Protocol

from docx_grid.content.font_paths import font_files, plain_name
from docx_grid.content.scripts import is_ambiguous

MARGIN = 1.04  # how much wider a font we know nothing of is taken to be than a similar one
STYLES = ("regular", "bold", "italic", "bold italic")  # the faces in a file of shipped metrics

_METRICS = Path(__file__).parent / "font_metrics"
# Shipped in full, and equal in width to the real font, so there is no need to look further.
_EXACT = ("calibri", "arial", "times new roman", "courier new")
# Local names, and fonts with the same Latin widths and line height as a shipped one.
_SAME = {
    "calibri": "carlito",
    "arial": "liberation sans, helvetica",
    "arial narrow": "liberation sans narrow",
    "times new roman": "liberation serif, times",
    "courier new": "liberation mono, courier",
    "cambria": "cambria math",
    "simsun": "宋体, 宋體, nsimsun, 新宋体, fangsong, 仿宋, 仿宋_gb2312, kaiti, 楷体, 楷体_gb2312",
    "simhei": "黑体, 黑體",
    "dengxian": "等线, 等線",
    "malgun gothic": "맑은 고딕",
    "ms gothic": "ms ゴシック",
    "ms pgothic": "ms pゴシック",
    "ms mincho": "ms 明朝",
}
_SHIPPED_AS = {other: name for name, others in _SAME.items() for other in others.split(", ")}
# The default fonts of Word and of pandoc are met so often that their files are sought by name.
_IN_PATH = ("aptos", "cambria")
_MONOSPACED = r"mono(?!type|ton)|consol|courier|(?<!uni)code|menlo|monaco|typewriter"
_EAST_ASIAN = (
    r"[^\0-\u2e7f]|hei\b|song|mincho|ming\b|mingliu|kai\b|dengxian|meiryo|^yu |^ms .*gothic"
    r"|batang|gulim|dotum|gungsuh|nanum|pingfang|hiragino|cjk|source han"
)
_HEAVY = r"bold|black|heavy|demi"
# What a name suggests: the shipped metrics to use, and by how much to widen them.
_SIMILAR = [
    (_MONOSPACED, "courier new", 1.01),
    (r"aptos narrow", "aptos", 0.92 * MARGIN),
    (r"aptos", "aptos", MARGIN),
    (r"segoe", "segoe ui", MARGIN),
    (r"narrow|condensed", "other sans", 0.88),
    (r"verdana|dejavu|lucida|black|bookman|montserrat|poppins|meiryo|メイリオ", "verdana", MARGIN),
    (r"calibri|corbel", "calibri", 1.03 * MARGIN),
    (r"sans|gothic", "other sans", 1.0),
    (r"serif|roman|times|garamond|minion|baskerville|caslon|century|constantia|palatino|georgia",
     "other serif", MARGIN),
]  # fmt: skip
_SYMBOLS = re.compile(r"symbol|w\w+dings|marlett")
# Ascent and descent in ems: of fonts whose widths are not shipped, but whose lines are known.
_YAHEI = (1.058, 0.262)
_LINES = {"microsoft yahei": _YAHEI, "微软雅黑": _YAHEI, "segoe ui symbol": (1.079, 0.251)}
_LINES |= dict.fromkeys(("yu mincho", "游明朝", "yu gothic", "游ゴシック"), (0.995, 0.292))
_BULLET_FONTS = {"symbol": (1.0054, 0.2197), "wingdings": (0.899, 0.211)}
_LINES |= _BULLET_FONTS
_EAST_ASIAN_EM = (0.859, 0.141)  # as in SimSun, MS Mincho and most of their age


class Face(Protocol):
    """The metrics of one font face, in ems.

    The line gap is part of the ascent, where Word puts it.
    """

    ascent: float
    descent: float
    is_east_asian: bool  # then it has no line gap, since Word adds its own

    def advance(self, character: str) -> float | None:
        """Return a character's width in ems, or None if the face lacks it."""

    def shape(self, text: str) -> list[float] | None:
        """Return each character's width when shaped in context, or None if that is unknown."""


class Found(NamedTuple):
    """A font face that was looked up, and whether its metrics are only a guess."""

    face: Face
    is_guess: bool


class ShippedFace:
    """A font face whose metrics come from a file shipped with this package."""

    def __init__(self, name: str, bold: bool, italic: bool, widen: float = 1.0) -> None:
        metrics = json.loads(_shipped()[name].read_bytes())
        self.ascent: float = metrics["ascent"] / 1000
        self.descent: float = metrics["descent"] / 1000
        self.is_east_asian: bool = metrics.get("east_asian", False)
        face = metrics[STYLES[bold + 2 * italic]]
        self._advances: dict[str, float] = {}
        for width, characters in (metrics[face] if isinstance(face, str) else face).items():
            self._advances.update(dict.fromkeys(characters, float(width) * widen / 1000))

    def advance(self, character: str) -> float | None:
        return self._advances.get(character)

    def shape(self, text: str) -> list[float] | None:
        return None

    def make_east_asian(self) -> None:
        """Adapt the metrics to stand in for an East Asian font.

        The Latin letters stay, and what such a font may draw an em wide is left out.
        """
        self.is_east_asian, (self.ascent, self.descent) = True, _EAST_ASIAN_EM
        self._advances = {c: w for c, w in self._advances.items() if not is_ambiguous(c)}


@cache
def _shipped() -> dict[str, Path]:
    return {file.stem.replace("-", " "): file for file in _METRICS.iterdir()}


@cache
def find_face(family: str, bold: bool, italic: bool) -> Found:
    """Return the best metrics at hand for a font: installed, shipped, or guessed."""
    name = plain_name(family)
    shipped = _SHIPPED_AS.get(name, name)
    if shipped not in _EXACT and name not in _BULLET_FONTS:
        in_path = next((prefix for prefix in _IN_PATH if name.startswith(prefix)), "")
        if face := find_installed(name, bold, italic, in_path):
            return Found(face, False)
    if shipped in _shipped():
        return Found(ShippedFace(shipped, bold, italic), False)
    return Found(_guess(name, bold, italic), not is_symbolic(name))


def _guess(name: str, bold: bool, italic: bool) -> Face:
    like = ((font, factor) for pattern, font, factor in _SIMILAR if re.search(pattern, name))
    similar, widen = next(like, ("other sans", 1.0))
    face = ShippedFace(similar, bold or bool(re.search(_HEAVY, name)), italic, widen)
    if re.search(_EAST_ASIAN, name):
        face.make_east_asian()
    face.ascent, face.descent = _LINES.get(name, (face.ascent, face.descent))
    return face


@cache
def find_installed(family: str, bold: bool, italic: bool, in_path: str = "") -> Face | None:
    """Return a font's face as installed on this machine, or None.

    `in_path` is known to be in the path of the font's file, so that others need no opening.
    """
    files = tuple(file for file in font_files() if in_path in file.casefold())
    if not files:
        return None
    from docx_grid.content.installed import installed_face

    return installed_face(files, family, bold, italic)


@cache
def has_free_twin(family: str) -> bool:
    """Tell whether a reader who lacks the font gets a substitute that is no wider."""
    name = plain_name(family)
    return _SHIPPED_AS.get(name, name) in (*_EXACT, "cambria")


def is_symbolic(family: str) -> bool:
    """Tell whether a font draws symbols in place of letters, so that it cannot be replaced."""
    return bool(_SYMBOLS.search(family.casefold()))


def is_monospaced(family: str) -> bool:
    return bool(re.search(_MONOSPACED, family.casefold()))


@cache
def has_meaning(family: str) -> bool:
    """Tell whether a font marks text as code, symbols or mathematics, which styles must keep."""
    return is_monospaced(family) or is_symbolic(family) or "math" in family.casefold()

"""Finds the font files on this machine, and spells font names so that they can be compared."""

import os
import sys
import unicodedata
from functools import cache
from pathlib import Path

_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")


@cache
def font_files() -> list[str]:
    walked = (found for folder in _folders() for found in sorted(os.walk(folder)))
    return [
        folder + os.sep + name
        for folder, _, names in walked
        for name in sorted(names)
        if name.lower().endswith(_SUFFIXES)
    ]


def plain_name(family: str) -> str:
    """Return a font's name in lower case, without the full-width letters of Japanese names."""
    return unicodedata.normalize("NFKC", family).strip().casefold()


def _folders() -> list[Path]:
    if (chosen := os.environ.get("DOCX_GRID_FONT_PATH")) is not None:
        return [Path(folder) for folder in chosen.split(os.pathsep) if folder]
    if sys.platform == "win32":
        folders = [
            r"%WINDIR%\Fonts",
            r"%LOCALAPPDATA%\Microsoft\Windows\Fonts",
            r"%LOCALAPPDATA%\Microsoft\FontCache\4\CloudFonts",
            r"%ProgramFiles%\Microsoft Office\root\vfs\Fonts\private",
            r"%ProgramFiles(x86)%\Microsoft Office\root\vfs\Fonts\private",
        ]
    elif sys.platform == "darwin":
        folders = [
            "/Applications/Microsoft Word.app/Contents/Resources/DFonts",
            "~/Library/Group Containers/UBF8T346G9.Office/FontCache/4/CloudFonts",
            "~/Library/Fonts",
            "/Library/Fonts",
            "/System/Library/Fonts",
        ]
    else:
        folders = ["~/.fonts", "~/.local/share/fonts", "/usr/local/share/fonts", "/usr/share/fonts"]
    # Unlike Path.expanduser, this does not fail for a user who has no home.
    return [Path(os.path.expandvars(os.path.expanduser(f))) for f in folders]  # noqa: PTH111

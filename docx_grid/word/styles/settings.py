"""Reads the document's settings and theme fonts, as far as they bear on layout."""

from functools import cache

from docx_grid.word.package.base import Package
from docx_grid.word.xml import Element, W, child, is_on, number, points_in, value

_SCRIPTS = {"ja": "Jpan", "ko": "Hang", "zh": "Hans", "ar": "Arab", "fa": "Arab", "ur": "Arab"}
_SCRIPTS |= {"he": "Hebr", "th": "Thai", "hi": "Deva", "zh-TW": "Hant", "zh-HK": "Hant"}


class Settings:
    """A document's compatibility options, default tab stop and theme fonts."""

    def __init__(self, package: Package) -> None:
        root = package.first("settings")
        compat = child(root, "compat")
        settings = [] if compat is None else compat.findall(W + "compatSetting")
        named = {setting.get(W + "name"): setting for setting in settings}
        self.mode = number(value(named.get("compatibilityMode")), 12)
        self.default_tab = max(points_in(value(root, "defaultTabStop"), 36), 1)
        self.snaps_in_tables = is_on(child(compat, "adjustLineHeightInTable"))
        overrides = is_on(named.get("overrideTableStyleFontSizeAndJustification"))
        self.normal_yields = self.mode < 15 and not overrides
        self._languages = child(root, "themeFontLang")
        self._theme = package.first("theme")
        self.font = cache(self._font)

    def _font(self, name: str) -> str:
        """Return a font's name, given its own or a theme's name for it such as `+minorHAnsi`."""
        if not name.startswith("+"):
            return name
        kind = "majorFont" if name.startswith("+major") else "minorFont"
        fonts = None if self._theme is None else self._theme.find(f".//{{*}}{kind}")
        if fonts is None:
            return "Calibri"
        slot, language = {"EastAsia": ("ea", "eastAsia"), "Bidi": ("cs", "bidi")}.get(
            name[6:], ("latin", "")
        )
        return self._for_language(fonts, language) or _typeface(fonts.find("{*}" + slot))

    def _for_language(self, fonts: Element, attribute: str) -> str:
        language = (value(self._languages, attribute=attribute) or "") if attribute else ""
        script = _SCRIPTS.get(language) or _SCRIPTS.get(language[:2])
        return _typeface(fonts.find(f"{{*}}font[@script='{script}']")) if script else ""


def _typeface(element: Element | None) -> str:
    return "" if element is None else element.get("typeface", "")

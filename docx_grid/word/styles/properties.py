"""Reads run and paragraph properties as flat dictionaries, so that levels can be merged."""

from typing import Any

from docx_grid.content.paragraph import Tab
from docx_grid.word.styles.borders import border_of, color_of
from docx_grid.word.xml import VAL, Element, W, child, is_on, local, number, points_in, value

Properties = dict[str, Any]
TOGGLES = frozenset(("b", "bCs", "i", "iCs", "caps", "smallCaps", "strike", "dstrike", "vanish"))
_THEMED = {
    "ascii": "asciiTheme",
    "hAnsi": "hAnsiTheme",
    "eastAsia": "eastAsiaTheme",
    "cs": "cstheme",
}
_LEADERS = {"dot": ".", "middleDot": "·", "hyphen": "-", "underscore": "_", "heavy": "_"}
_TABS = {"center": "center", "right": "right", "end": "right", "decimal": "decimal"}
_INDENTS = {"start": "left", "end": "right", "startChars": "leftChars", "endChars": "rightChars"}


def run_properties(element: Element | None) -> Properties:
    """Return the properties in a w:rPr that bear on layout, as a dictionary."""
    found: Properties = {}
    for setting in () if element is None else element:
        name, text = local(setting), setting.get(VAL)
        if name in TOGGLES or name in ("cs", "rtl"):
            found["is_cs" if name == "cs" else name] = is_on(setting)
        elif name == "rFonts":
            found |= _fonts(setting)
        elif name in ("sz", "szCs") and (size := number(text, unit=0.5)) > 0:
            found[name] = min(size, 1638.0)
        elif name == "color":
            found |= {name: color_of(text), "automatic color": text in (None, "", "auto")}
        elif name in ("rStyle", "vertAlign", "u", "spacing", "w", "position"):
            found[name] = text
    return found


def _fonts(element: Element) -> Properties:
    """Return the font of each slot that a w:rFonts names.

    Each slot inherits on its own. A theme font is marked with a plus, and beats a name.
    """
    found = {"hint": hint} if (hint := element.get(W + "hint")) else {}
    for slot, themed in _THEMED.items():
        if theme := element.get(W + themed):
            found[slot] = "+" + theme
        elif name := element.get(W + slot):
            found[slot] = name
    return found


def paragraph_properties(element: Element | None) -> Properties:
    """Return the properties in a w:pPr that bear on layout, as a dictionary."""
    found: Properties = {}
    for setting in () if element is None else element:
        name = local(setting)
        if name in ("pStyle", "jc"):
            found[name] = setting.get(VAL)
        elif name in ("bidi", "contextualSpacing", "snapToGrid"):
            found[name] = is_on(setting)
        elif name == "spacing":
            found |= _spacing(setting)
        elif name == "ind":
            found |= _indents(setting)
        elif name == "numPr":
            found |= {key: text for key in ("numId", "ilvl") if (text := value(setting, key))}
        elif name == "tabs":
            found |= {
                f"tab {points_in(t.get(W + 'pos'))}": _tab(t) for t in setting.findall(W + "tab")
            }
        elif name == "pBdr":
            found |= _borders(setting)
    return found


def _spacing(element: Element) -> Properties:
    found: Properties = {}
    for side in ("before", "after"):
        if (text := element.get(W + side)) is not None:
            found[side] = max(points_in(text), 0.0)
        if (text := element.get(f"{W}{side}Lines")) is not None:
            found[side + "Lines"] = min(max(number(text) / 100, 0.0), 100)
        if element.get(f"{W}{side}Autospacing") is not None:
            found[side + "Auto"] = is_on(element, side + "Autospacing")
    if line := points_in(element.get(W + "line")):
        rule = "exact" if line < 0 else element.get(W + "lineRule", "auto")
        found["line"] = (abs(line), rule) if rule in ("exact", "atLeast") else (line / 12, "auto")
    return found


def _indents(element: Element) -> Properties:
    found: Properties = {}
    for key, text in element.items():
        name = key.rpartition("}")[2]
        name = _INDENTS.get(name, name)
        if name.removesuffix("Chars") in ("left", "right", "firstLine", "hanging"):
            found[name] = points_in(text) / 5 if name.endswith("Chars") else points_in(text)
    for unit in ("", "Chars"):
        if "hanging" + unit in found:
            found["firstLine" + unit] = -found.pop("hanging" + unit)
    return found


def _tab(element: Element) -> Tab | None:
    kind = element.get(VAL, "left")
    if kind in ("clear", "bar"):
        return None
    leader = _LEADERS.get(element.get(W + "leader", ""), "")
    return Tab(points_in(element.get(W + "pos")), _TABS.get(kind, "left"), leader)


def _borders(element: Element) -> Properties:
    found: Properties = {}
    for side in ("top", "bottom"):
        if (border := child(element, side)) is not None:
            stroke, space = border_of(border), min(max(number(border.get(W + "space")), 0), 31)
            found["border " + side] = (stroke, space) if stroke and stroke.weight else None
    return found

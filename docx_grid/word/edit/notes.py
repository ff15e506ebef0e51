"""Finds or adds the parts that hold footnotes, endnotes and comments."""

from docx_grid.word.package.base import Package
from docx_grid.word.xml import Element, W, child, ensure, make, put

# ECMA-376 Part 1, CT_Settings: what follows w:footnotePr.
_LATER = """endnotePr compat docVars rsids attachedSchema themeFontLang clrSchemeMapping
    doNotIncludeSubdocsInStats doNotAutoCompressPictures forceUpgrade captions readModeInkLockDown
    smartTagType shapeDefaults doNotEmbedSmartTags decimalSymbol listSeparator"""
_LATER_SETTINGS = {W + name for name in _LATER.split()}
_SEPARATORS = {"-1": "separator", "0": "continuationSeparator"}


def takes(package: Package, part: str, kind: str) -> bool:
    """Tell whether Word allows a footnote, an endnote or a comment in a part.

    It takes notes only in the body, and comments in notes as well.
    """
    notes = package.related("footnotes") + package.related("endnotes")
    return part == package.main or (kind == "comment" and part in notes)


def part_for(package: Package, kind: str) -> str:
    """Return the part for a footnote, an endnote or a comment, adding it if there is none."""
    is_new, part = not package.related(kind + "s"), package.ensure(kind + "s")
    if is_new and kind != "comment":
        root = package.root(part)
        root.extend(_separator(root, kind, *separator) for separator in _SEPARATORS.items())
        package.touch(part)
        for settings in package.related("settings"):
            _name_separators(package.root(settings), kind)
            package.touch(settings)
    return part


def _separator(like: Element, kind: str, note_id: str, name: str) -> Element:
    """Return the special note that holds the rule which Word draws above the notes."""
    note = make(like, kind, {"type": name, "id": note_id})
    ensure(note, "p", "r", name)
    put(ensure(note, "p", "pPr"), "spacing", after=0)
    return note


def _name_separators(settings: Element, kind: str) -> None:
    if (properties := child(settings, kind + "Pr")) is None:
        later = (e for e in settings if e.tag in _LATER_SETTINGS or not str(e.tag).startswith(W))
        following, properties = next(later, None), make(settings, kind + "Pr")
        settings.append(properties) if following is None else following.addprevious(properties)
    if child(properties, kind) is None:
        properties.extend(make(settings, kind, {"id": note_id}) for note_id in _SEPARATORS)

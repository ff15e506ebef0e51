"""Adjusts the properties of a section that is turned, or that continues the one before it."""

from copy import copy

from docx_grid.word.xml import Dialect, Element, W, child, discard, ensure, points_in, put, value

REFERENCES = ("headerReference", "footerReference")
SETUP = ("type", "pgSz", "cols", "vAlign")  # the properties that turning a page may change


def turned(section: Element, dialect: Dialect) -> Element | None:
    """Return a landscape, one-column copy of a section, or None if that would be no wider."""
    width = points_in(value(section, "pgSz", attribute="w")) or 612.0
    height = points_in(value(section, "pgSz", attribute="h")) or 792.0
    if width >= height:
        return None
    wide = copy(section)
    discard(wide, "cols")
    if value(wide, "vAlign") == "both":  # which would pull the caption away from its table
        discard(wide, "vAlign")
    size = ensure(wide, "pgSz")
    size.attrib.update({W + "w": dialect.length(height), W + "h": dialect.length(width)})
    size.set(W + "orient", "landscape")
    return wide


def starts_a_page(section: Element) -> bool:
    """Tell whether a section begins on a new page."""
    return value(section, "type") not in ("continuous", "nextColumn")


def carry_on(section: Element, settings: Element | None) -> None:
    """Make a section continue the one before: on the next page, with its headers and numbers.

    It gets no special first page, and restarts no numbering.
    """
    # Only a header that a section does not name is linked to the previous (ECMA-376, 17.10.5).
    # A tracked change stays with the first piece, since its id may occur only once.
    discard(section, *REFERENCES, "titlePg", "sectPrChange")
    put(section, "type", val="nextPage")
    if (pages := child(section, "pgNumType")) is not None:
        pages.attrib.pop(W + "start", "")
    for notes in ("footnotePr", "endnotePr"):
        if _of_notes(section, settings, notes, "numRestart") == "eachSect":
            discard(child(section, notes), "numStart")
            put(ensure(section, notes), "numRestart", val="continuous")
    lines = child(section, "lnNumType")
    if lines is not None and lines.get(W + "restart", "newPage") != "newPage":
        lines.set(W + "restart", "continuous")
        lines.attrib.pop(W + "start", "")
    _drop_first_page(section)


def hold_back_endnotes(section: Element, settings: Element | None) -> None:
    """Defer the endnotes that would end a section to the next, which is the rest of it."""
    if _of_notes(section, settings, "endnotePr", "pos") == "sectEnd":
        put(section, "noEndnote")


def _of_notes(section: Element, settings: Element | None, notes: str, name: str) -> str | None:
    return value(section, notes, name) or value(settings, notes, name)


def _drop_first_page(section: Element) -> None:
    """Give a section's first page the border and the printer's tray of its other pages."""
    if (borders := child(section, "pgBorders")) is not None:
        if borders.get(W + "display") == "firstPage":
            section.remove(borders)
        elif borders.get(W + "display") == "notFirstPage":
            borders.set(W + "display", "allPages")
    if (trays := child(section, "paperSrc")) is not None:
        trays.attrib.pop(W + "first", "")
        if other := trays.get(W + "other"):
            trays.set(W + "first", other)

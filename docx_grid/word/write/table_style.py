"""Adds a style sheet to a document as a Word table style, which the gallery and new rows use."""

import re
from collections.abc import Collection, Mapping

from docx_grid.content.cell import SIDE_MARGIN
from docx_grid.grid.paint import SIDES
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.rules import sheet_rules
from docx_grid.style.values import CellStyle, SheetRule
from docx_grid.word.appearance import outline
from docx_grid.word.document import Document
from docx_grid.word.styles.borders import hex_of, put_border, put_fill, put_margins
from docx_grid.word.styles.conditional import LOOK_BITS, default_margins
from docx_grid.word.styles.definitions import OWN_PREFIX, Styles
from docx_grid.word.write.text_format import put_spacing
from docx_grid.word.xml import (
    Dialect,
    Element,
    W,
    ensure,
    insert,
    make,
    prune,
    put,
    value,
)

_TABLE_BORDERS = {
    "top": "top", "left": "sides", "bottom": "bottom", "right": "sides",
    "insideH": "between-rows", "insideV": "between-columns",
}  # fmt: skip
# Each conditional part: the region that it stands for, and a side of it that carries a rule.
_PARTS = {
    "firstRow": ("head", "bottom", "below-head"),
    "lastRow": ("totals", "top", "above-totals"),
    "firstCol": ("stub", "right", "after-stub"),
    "band1Horz": ("odd-rows", "", ""),
    "band2Horz": ("even-rows", "", ""),
}


def put_table_style(
    style_id: str, flags: Collection[str], styles: Styles, dialect: Dialect, properties: Element
) -> None:
    """Name a style in a w:tblPr, with these flags of w:tblLook on."""
    put(properties, "tblStyle", val=style_id)
    if unstated := default_margins(properties, styles):  # on which Word and LibreOffice differ
        put_margins(ensure(properties, "tblCellMar"), dict.fromkeys(unstated, SIDE_MARGIN), dialect)
    look = put(properties, "tblLook", **{name: int(name in flags) for name in LOOK_BITS})
    if not dialect.is_strict:
        look.set(W + "val", f"{sum(LOOK_BITS[name] for name in flags):04X}")


def own_flags(cascade: StyleCascade) -> list[str]:
    """Return the w:tblLook flags for a table that has a sheet's table style.

    They turn on the parts of that style, and name the headings for screen readers.
    """
    structure = cascade.structure
    # Word and LibreOffice count bands differently past a longer head; then shading is direct.
    is_regular = structure.head_rows <= 1 and list(structure.bands.values()) == list(
        range(1, len(structure.bands) + 1)
    )
    flags = {
        "firstRow": structure.head_rows > structure.head_start,
        "lastRow": structure.rows[-1].role == "total",
        "firstColumn": structure.stub_end > 0,
        "noHBand": not is_regular or bool(structure.rows_of("group")),
        "noVBand": True,
    }
    return [name for name, is_on in flags.items() if is_on]


def register(document: Document, cascade: StyleCascade, size: float | None) -> str:
    """Add or update a style sheet's table style in the document, and return its id.

    A table whose text has another `size` than the sheet's gets a style named for that size.
    """
    name, em = cascade.style[0].name, document.cascade.body_format().size
    whole = cascade.region(em, "body", "table")
    if size and round(size * 2) != round((whole.size or em) * 2):
        name, whole = f"{name} {size:g}pt", whole._replace(size=size)
    if name not in document.registered:
        document.registered[name] = _register(document, cascade, name, whole)
    return document.registered[name]


def _register(document: Document, cascade: StyleCascade, name: str, whole: CellStyle) -> str:
    package, dialect = document.package, document.dialect
    em, rules = document.cascade.body_format().size, sheet_rules(cascade.style)
    root = package.root(part := package.ensure("styles"))
    old = _registered(document, name)
    style_id = (
        re.sub(r"[^\w-]", "", OWN_PREFIX + name) if old is None else old.get(W + "styleId", "")
    )
    style = make(root, "style", {"type": "table", "customStyle": 1, "styleId": style_id})
    put(style, "name", val=OWN_PREFIX + name)
    put(style, "uiPriority", val=59)
    ensure(style, "qFormat")
    _write_text(style, whole, dialect)
    _write_table(ensure(style, "tblPr"), whole, rules, dialect)
    _write_cell(style, whole)
    for kind, (region, side, line) in _PARTS.items():
        conditional = make(root, "tblStylePr", {"type": kind})
        _write_text(conditional, cascade.region(em, region), dialect)
        _write_cell(conditional, cascade.region(em, region))
        if line in rules:
            borders = ensure(conditional, "tcPr", "tcBorders")
            put_border(borders, dialect.side(side), rules[line].stroke)
        if len(conditional):
            insert(style, conditional)
    if old is None or outline(old) != outline(style):
        root.append(style) if old is None else root.replace(old, style)
        package.touch(part)
        document.cascade.reload_styles()
    return style_id


def _registered(document: Document, name: str) -> Element | None:
    root = document.package.first("styles")
    styles = () if root is None else root.iterchildren(W + "style", reversed=True)
    return next((style for style in styles if value(style, "name") == OWN_PREFIX + name), None)


def _write_text(parent: Element, style: CellStyle, dialect: Dialect) -> None:
    spacing = style.space_before, style.space_after, style.line_spacing
    put_spacing(ensure(parent, "pPr"), dialect, *spacing)
    run = ensure(parent, "rPr")
    fonts = {"ascii": style.font, "hAnsi": style.font, "eastAsia": style.east_asian_font}
    if named := {slot: family for slot, family in fonts.items() if family}:
        put(run, "rFonts", **named)
    for name in ["b", "bCs"] * (style.weight == "bold") + ["i", "iCs"] * (style.slant == "italic"):
        put(run, name)
    if style.color:
        put(run, "color", val=hex_of(style.color))
    if style.size:
        put(run, "sz", val=round(style.size * 2))
        put(run, "szCs", val=round(style.size * 2))
    prune(parent, "pPr")
    prune(parent, "rPr")


def _write_table(
    properties: Element, style: CellStyle, rules: Mapping[str, SheetRule], dialect: Dialect
) -> None:
    put(properties, "tblStyleRowBandSize", val=1)
    dialect.put_width(properties, "tblInd", 0)
    for side, line in _TABLE_BORDERS.items():
        if line in rules and rules[line].stroke.weight:
            put_border(ensure(properties, "tblBorders"), dialect.side(side), rules[line].stroke)
    margins = {"left": SIDE_MARGIN, "right": SIDE_MARGIN}
    margins |= {
        s: bearoff for s, bearoff in zip(SIDES, style.bearoffs, strict=True) if bearoff is not None
    }
    put_margins(ensure(properties, "tblCellMar"), margins, dialect)


def _write_cell(parent: Element, style: CellStyle) -> None:
    if style.background and style.background != "none":
        put_fill(ensure(parent, "tcPr"), style.background)
    if style.valign in ("center", "bottom"):
        put(ensure(parent, "tcPr"), "vAlign", val=style.valign)

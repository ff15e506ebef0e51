"""Resolves a cell's direct formatting and its styles into a CellFormat."""

from docx_grid.content.cell import CellFormat, CellParagraph, CellRun, Sides
from docx_grid.grid.paint import SIDES
from docx_grid.word.direct import DirectCell, DirectParagraph, DirectRun, direct
from docx_grid.word.read.table import cell_properties
from docx_grid.word.styles.cascade import Cascade, Context, Resolved
from docx_grid.word.styles.conditional import Appearance
from docx_grid.word.xml import P_PR, Element, child, value

_OWN = {"b": "bold", "i": "italic", "color": "color"}
_PART_OF_AN_EQUATION = frozenset(("font", "other_font", "east_asian_font", "bold", "italic"))
_SPACING = ("space_before", "space_after", "paragraph_gap", "line_spacing")


def cell_format(cell: DirectCell, appearance: Appearance, cascade: Cascade) -> CellFormat:
    """Return a cell's effective format. The same arguments give the same object."""
    if (found := appearance.formats.get(cell)) is None:
        found = appearance.formats[cell] = CellFormat(
            paragraph_formats(cell, appearance.context, cascade),
            Sides(*appearance.margins),
            appearance.borders,
            appearance.fill,
            appearance.valign if appearance.valign in ("center", "bottom") else "top",
            cell_properties(cell.properties).turn,
            _set_directly(cell),
            cell.is_to_fill_in,
        )
    return found


def paragraph_formats(
    cell: DirectCell, context: Context, cascade: Cascade
) -> tuple[CellParagraph, ...]:
    """Return the effective format of each paragraph of a cell, with those of its runs."""
    paragraphs = cell.paragraphs or (DirectParagraph(direct(None, P_PR)),)
    found = []
    for number, paragraph in enumerate(paragraphs):
        resolved = cascade.paragraph(context, paragraph.properties)
        setting, mark = resolved.setting, child(paragraph.properties.element, "rPr")
        # HTML-style spacing does not apply at the top and bottom of a cell.
        if number == 0 and resolved.properties.get("beforeAuto"):
            setting = setting._replace(before=0.0)
        if number == len(paragraphs) - 1 and resolved.properties.get("afterAuto"):
            setting = setting._replace(after=0.0)
        found.append(
            CellParagraph(
                setting,
                tuple(_run(run, resolved, cascade) for run in paragraph.runs),
                CellRun(setting.mark, _own(mark, cascade), is_hidden=resolved.is_hidden),
                _marker(mark, resolved, cascade),
                bool(resolved.properties.get("bidi")),
            )
        )
    return tuple(found)


def _run(run: DirectRun, resolved: Resolved, cascade: Cascade) -> CellRun:
    if (found := resolved.runs.get(run)) is None:
        element = run.properties.element
        properties = cascade.run_properties(resolved.run, element)
        found = resolved.runs[run] = CellRun(
            cascade.format(properties),
            _own(element, cascade),
            _PART_OF_AN_EQUATION if run.is_math else frozenset(["size"] * run.is_ruby),
            run.has_text and not run.is_ruby,
            bool(properties.get("vanish")),
            run.is_link,
            any(child(element, name) is not None for name in ("shd", "highlight")),
            bool(properties.get("automatic color", True)),
        )
    return found


def _own(properties: Element | None, cascade: Cascade) -> frozenset[str]:
    own = cascade.run_properties({}, properties)
    return frozenset(field for name, field in _OWN.items() if own.get(name))


def _marker(mark: Element | None, resolved: Resolved, cascade: Cascade) -> CellRun | None:
    if resolved.level is None:
        return None
    listed = cascade.run_properties({}, child(resolved.level, "rPr"))
    format = cascade.format(cascade.run_properties(resolved.run, mark) | listed)
    if value(resolved.level, "numFmt") == "bullet":
        # Its own font draws other shapes than it names, so that gives only the height.
        bullet = resolved.setting.mark.changed(size=format.size, bullet_font=format.font)
        return CellRun(bullet, locked=frozenset(["size"] if "sz" in listed else []))
    # What the list's definition says, no formatting of the paragraph's mark can change.
    fixed = {**_OWN, "sz": "size", "ascii": "font", "hAnsi": "other_font"}
    return CellRun(format, locked=frozenset(fixed[name] for name in fixed if name in listed))


def _set_directly(cell: DirectCell) -> frozenset[str]:
    own = cell_properties(cell.properties)
    found = {"bearoff_" + side for side in own.margins if side in SIDES}
    found |= {"border_" + side for side in own.borders}
    found |= {name for name, stated in (("background", own.fill), ("valign", own.valign)) if stated}
    for paragraph in cell.paragraphs:
        element = paragraph.properties.element
        found.update(_SPACING if child(element, "spacing") is not None else ())
        runs = [child(element, "rPr")]
        runs += (run.properties.element for run in paragraph.runs if not run.is_ruby)
        found.update("size" for run in runs if child(run, "sz") is not None)
    return frozenset(found)

"""Writes the CSS that gives a table its style's rules, and lines up its figures."""

import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from docx_grid.export.model import ExportCell, Table
from docx_grid.grid.model import Node, Stroke
from docx_grid.grid.region import Point
from docx_grid.structure.amounts import decimal_point
from docx_grid.units import decimal

PAGE = "body{margin:2rem;font:1rem/1.4 system-ui,sans-serif;color:#111;background:#fff}"
_BASE = """\
&{border-collapse:collapse;margin-block:2em;font-variant-numeric:lining-nums tabular-nums}
& &{margin-block:.25em}
& th,& td{padding:.25em .6em;text-align:start;vertical-align:baseline}
&>thead th{vertical-align:bottom}
& th[scope=row]{font-weight:normal}
& .group>th{font-weight:600;padding-top:.6em}
&>caption{text-align:start;padding-bottom:.5em}
&>tfoot td{font-size:.875em;padding:.5em 0 0}
&>tfoot td>*{width:0;min-width:max(100%,16em)}
& p,& ul{margin:0}
& p+p{margin-top:.25em}
& ul{padding-inline-start:1.2em}
& sup,& sub{font-size:.75em;line-height:0}
& .figure{white-space:nowrap;direction:ltr}
& .figure sup[style]{display:inline-block;text-align:left}
& .figure::after{content:attr(data-pad);visibility:hidden;white-space:pre;\
margin-right:calc(var(--marks,0)*.75ch)}"""
# Each rule of a sheet: the elements that carry it, and on which side. Later ones win.
_RULES = {
    "between-rows": ("&>:not(tfoot)>tr+tr>*,&>tbody+tbody>tr>*", "top"),
    "between-columns": ("&>:not(tfoot)>tr>*", "inline"),
    "after-stub": ("&>*>tr>.stub", "inline-end"),
    "sides": ("&>thead,&>tbody", "inline"),
    "above-groups": ("&>*>tr.group>*", "top"),
    "above-totals": ("&>*>tr.total>*", "top"),
    "below-totals": ("&>*>tr.total>*", "bottom"),
    "between-blocks": ("&>*>tr.subhead>*,&>*>:not(.summary)+.summary>*", "top"),
    "within-head": ("&>thead>tr+tr>*", "top"),
    "below-head": ("&>thead,&>*>tr.subhead>*", "bottom"),
    "top": ("&>thead,&>tbody:first-of-type:not(thead+*)", "top"),
    "bottom": ("&>tbody:last-of-type", "bottom"),
}
_PLAIN_RULES = {
    **dict.fromkeys(("top", "bottom"), Stroke(1.5)),
    **dict.fromkeys(("below-head", "above-totals", "between-blocks"), Stroke()),
    "under-spanning-heads": Stroke(),
}


def rules_of(table: Table) -> Mapping[str, Stroke]:
    """Return the rules of a table's style, or a few plain ones if that draws none."""
    drawn = {name: stroke for name, stroke in table.rules.items() if stroke.weight}
    return _PLAIN_RULES if table.is_data and drawn.keys() <= {"between-blocks"} else drawn


def class_of(table: Table) -> str:
    """Return a CSS class named after a table's rules, so that fragments on a page do not clash."""
    return f"rules-{zlib.crc32(repr(sorted(rules_of(table).items())).encode()):08x}"


def css_for(tables: Iterable[Table]) -> str:
    """Return the CSS that these tables and those in them need."""
    looks = {class_of(t): rules_of(t) for table in tables for t in table.with_nested()}
    lines = [_BASE.replace("&", ".docx-grid")]
    lines += (line.replace("&", "." + name) for name in looks for line in _lines(looks[name]))
    return "\n".join(lines)


def _lines(rules: Mapping[str, Stroke]) -> Iterable[str]:
    for name, (selector, side) in _RULES.items():
        if name in rules:
            yield f"{selector}{{border-{side}:{_border(rules[name])}}}"
    if rule := rules.get("under-spanning-heads"):  # it stops short, so that neighbours stay apart
        yield "&>*>tr>.spanning{position:relative}"
        yield (
            "&>*>tr>.spanning::after{content:'';position:absolute;inset:auto .6em 0;"
            f"border-bottom:{_border(rule)}}}"
        )


def _border(stroke: Stroke) -> str:
    width = max(stroke.breadth, 2.25) if stroke.pattern == "double" else stroke.breadth
    color = "" if stroke.color == "#000000" else " " + stroke.color
    return f"{decimal(round(width * 4 / 3 + 0.2) or 1)}px {stroke.pattern}{color}"


def text_color_on(fill: str) -> str:
    """Choose black or white, whichever has the greater contrast by WCAG's measure."""
    channels = (byte / 255 for byte in bytes.fromhex(fill[1:]))
    red, green, blue = (
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels
    )
    return "#000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 else "#fff"


def pads(table: Table) -> dict[Point, tuple[str, int]]:
    """Return for each figure the invisible text, and number of raised marks, that align it.

    Figures are set flush right. With its pad, each of a column has the same characters after
    its point, so the points line up in any font whose digits are equally wide.
    """
    columns: dict[int, dict[Point, Counter[str]]] = defaultdict(dict)
    for cell in table.cells:
        if cell.align == "character" and (tail := _tail(cell)) is not None:
            columns[cell.region.right][cell.region.corner] = tail
    found = {}
    for tails in columns.values():
        longest = Counter[str]()
        for tail in tails.values():
            longest |= tail
        for corner, tail in tails.items():
            lacking = longest - tail
            marks = lacking.pop("", 0)
            found[corner] = "".join(sorted(lacking.elements())), marks
    return found


def _tail(cell: ExportCell) -> Counter[str] | None:
    """Count the characters from a figure's point on. Any digit is 0, and any raised one is ""."""
    if len(cell.content) != 1 or not isinstance(node := cell.content[0], Node) or "\n" in node.text:
        return None
    signs = [
        "" if "sup" in inline.marks else sign for inline in node.inlines for sign in inline.text
    ]
    text = "".join(sign or "*" for sign in signs)
    point = decimal_point(text, cell.character) if cell.amount and cell.character in ".," else None
    point = len(text.partition(cell.character)[0]) if point is None else point
    return Counter(re.sub(r"\d", "0", sign) for sign in signs[point:])

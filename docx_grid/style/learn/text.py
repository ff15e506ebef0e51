"""Writes what an example teaches as a style sheet."""

from collections.abc import Iterator

from docx_grid.grid.model import Stroke
from docx_grid.style.learn.cells import Look, points
from docx_grid.style.learn.example import Example
from docx_grid.style.learn.regions import RegionLearner
from docx_grid.style.learn.rules import RuleLearner
from docx_grid.style.sheet import REGIONS, VERSION, WORD_OPTIONS, definition_text, quoted
from docx_grid.style.values import SheetRule

_ORDER = ("table", "title", "head", "spanning-heads", "number-heads", "body", "stub", "numbers")
_FULL = 0.95  # of its container's width


def sheet_text(example: Example) -> str:
    """Return the TOML text of the style sheet that an example table teaches."""
    rules, style = RuleLearner(example), example.word_style
    regions = RegionLearner(example, rules.gaps).regions
    regions["table"] = _place(example) | regions["table"]
    caption = f" ({example.caption})" if example.caption else ""
    description = quoted(f"Learnt from table {example.number}{caption}")
    lines = [f"version = {VERSION}", f"description = {description}"]
    if style:
        options = ", ".join(quoted(option) for option in WORD_OPTIONS if option in style.options)
        lines += [f"word-style = {quoted(style.name)}", f"word-style-options = [{options}]"]
    else:
        lines.append('extends = "plain"')
    for name in filter(regions.get, dict.fromkeys([*_ORDER, *reversed(list(REGIONS))])):
        lines += ["", f"[{name}]", *_pairs(_with_bearoff(regions[name]))]
    lines += ["", "[rules]"] if rules.rules else []
    lines += [
        f"{name} = {{ {', '.join(_pairs(_rule(rule)))} }}" for name, rule in rules.rules.items()
    ]
    return "\n".join(lines) + "\n" + (definition_text(style.definition) if style else "")


def _place(example: Example) -> Look:
    widths, position = example.table.widths, example.table.position
    width = sum(widths.grid)
    if (stated := widths.table) and not width:
        width = stated.amount * (example.room if stated.is_share else 1)
    is_full = width + max(position.indent, 0) >= _FULL * example.room
    return {"width": "full" if is_full else "fit", "position": position.align}


def _with_bearoff(look: Look) -> Look:
    """Return the attributes with the four margins written as one, in the order of CSS."""
    names = [f"bearoff-{side}" for side in ("top", "right", "bottom", "left")]
    if not look.keys() >= set(names):
        return look
    sides = [look[name] for name in names]
    rest = {name: value for name, value in look.items() if name not in names}
    return rest | {"bearoff": " ".join(sides[:2] if sides[:2] == sides[2:] else sides)}


def _rule(rule: SheetRule) -> Look:
    stroke, plain = rule.stroke._asdict(), Stroke()._asdict()
    look = {"weight": f"{rule.stroke.weight:g}pt"}
    look |= {name: stroke[name] for name in ("color", "pattern") if stroke[name] != plain[name]}
    return look | ({"gap": points(rule.gap)} if rule.gap else {})


def _pairs(look: Look) -> Iterator[str]:
    return (f"{name} = {quoted(value)}" for name, value in look.items())

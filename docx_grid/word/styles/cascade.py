"""Resolves the effective formatting of paragraphs and runs, as Word does.

Weakest first: the document's defaults, the table style, the paragraph style, numbering, the
character style, direct formatting.
"""

from collections.abc import Hashable
from typing import Any, NamedTuple

from docx_grid.content.cell import CellRun
from docx_grid.content.metrics import RunFormat
from docx_grid.content.paragraph import ParagraphFormat
from docx_grid.word.direct import Direct, DirectRun, direct
from docx_grid.word.package.base import Package
from docx_grid.word.styles.definitions import Styles
from docx_grid.word.styles.numbering import Numbering
from docx_grid.word.styles.properties import (
    TOGGLES,
    Properties,
    paragraph_properties,
    run_properties,
)
from docx_grid.word.styles.settings import Settings
from docx_grid.word.xml import P_PR, Element, W, child, number

_ALIGNS = {"center": "center", "right": "right", "end": "right", "both": "justify"}
_ALIGNS |= {"distribute": "justify"}
_AUTO_SPACING = 14.0  # as in HTML


class Context:
    """The paragraph and run properties that a table style gives the text of some cells."""

    def __init__(self, is_own: bool, levels: list[Element], pitch: float) -> None:
        self.is_own = is_own
        self.pitch = pitch
        self.paragraph: Properties = {}
        self.run: Properties = {}
        self.resolved: dict[Hashable, Resolved] = {}
        for level in levels:
            self.paragraph |= paragraph_properties(child(level, "pPr"))
            self.run |= run_properties(child(level, "rPr"))
        self.formats_text = any(map(_formats_text, levels))


class Resolved(NamedTuple):
    """A paragraph's effective formatting, with the properties that its runs inherit."""

    setting: ParagraphFormat
    properties: Properties
    run: Properties
    level: Element | None  # of the list that it is in
    is_hidden: bool  # its mark is, so that an empty one takes no line
    runs: dict[DirectRun, CellRun]  # those that have been resolved in it


class Cascade:
    """Resolves paragraphs and runs against one document's styles, numbering and settings."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self.settings = Settings(package)
        self.reload_styles()
        self.numbering = Numbering(package.first("numbering"), self.styles)
        self._formats: dict[RunFormat, RunFormat] = {}

    def reload_styles(self) -> None:
        """Read the document's styles again after a change, and forget what was resolved."""
        self.styles = Styles(self._package.first("styles"))
        self._contexts: dict[Hashable, Context] = {}
        self.appearances: dict[Hashable, Any] = {}  # which tables of one style share

    def context(self, is_own: bool, levels: list[Element], pitch: float) -> Context:
        """Return the shared context for these levels of a table style and this line pitch."""
        key = (is_own, *levels, pitch)
        if key not in self._contexts:
            self._contexts[key] = Context(is_own, levels, pitch)
        return self._contexts[key]

    def outside_tables(self, properties: Direct) -> Resolved:
        """Resolve a paragraph's formatting where no table style applies."""
        return self.paragraph(self.context(False, [], 0), properties)

    def body_format(self) -> RunFormat:
        """Return the format of the document's ordinary text."""
        return self.outside_tables(direct(None, P_PR)).setting.mark

    def list_level(self, properties: Direct) -> Element | None:
        """Return the w:lvl of the list that a paragraph is in, if any."""
        return self.outside_tables(properties).level

    def paragraph(self, context: Context, properties: Direct) -> Resolved:
        """Resolve a paragraph's formatting from its own properties and its cell's context."""
        if (resolved := context.resolved.get(properties)) is None:
            resolved = context.resolved[properties] = self._resolve(context, properties.element)
        return resolved

    def run_properties(self, inherited: Properties, element: Element | None) -> Properties:
        """Return a run's properties: those inherited, then its character style's, then its own."""
        own = run_properties(element)
        if "rStyle" in own:
            inherited = _over(inherited, self.styles.run("character", own["rStyle"]))
        return inherited | own

    def format(self, run: Properties) -> RunFormat:
        """Return the RunFormat that resolved run properties describe."""

        def font(slot: str) -> str:
            return self.settings.font(run.get(slot, ""))

        is_complex = run.get("is_cs") or run.get("rtl")
        suffix = "Cs" if is_complex else ""
        format = RunFormat(
            font=(is_complex and font("cs")) or font("ascii") or "Times New Roman",
            size=run.get("sz" + suffix) or run.get("sz", 10.0),
            bold=run.get("b" + suffix, False),
            italic=run.get("i" + suffix, False),
            color=run.get("color", "#000000"),
            other_font="" if is_complex else font("hAnsi"),
            complex_font=font("cs"),
            east_asian_font=font("eastAsia"),
            prefers_east_asian=run.get("hint") == "eastAsia",
            caps=run.get("caps", False),
            small_caps=run.get("smallCaps", False),
            script={"superscript": "sup", "subscript": "sub"}.get(run.get("vertAlign", ""), ""),
            underline=run.get("u", "none") not in ("none", None),
            strike=run.get("strike", False) or run.get("dstrike", False),
            tracking=_within(number(run.get("spacing"), unit=0.05), -100, 1584),
            stretch=_within(number(run.get("w"), 100), 1, 600) / 100,
            lift=_within(number(run.get("position"), unit=0.5), -1584, 1584),
        )
        return self._formats.setdefault(format, format)  # equal formats share one ruler

    def _resolve(self, context: Context, element: Element | None) -> Resolved:
        styles, own = self.styles, paragraph_properties(element)
        style_id = styles.resolve("paragraph", own.get("pStyle"))
        styled, styled_run = styles.paragraph(style_id), styles.run("paragraph", style_id)
        if self.settings.normal_yields and context.formats_text and not context.is_own:
            styled, styled_run = self._yielded(context, styled, styled_run)
        stated = styled | own
        level = self.numbering.level(stated.get("numId"), int(number(stated.get("ilvl"))))
        listed = paragraph_properties(child(level, "pPr"))
        # A list's indents beat the style's only where the paragraph itself names the list.
        middle = styled | listed if "numId" in own else listed | styled
        properties = styles.default_paragraph | context.paragraph | middle | own
        run = _over(styles.default_run | context.run, styled_run)
        mark = self.run_properties(run, child(element, "rPr"))
        is_deleted = child(element, "rPr", "del") is not None
        is_hidden = bool(mark.get("vanish")) or is_deleted
        format = self.format(mark).changed(is_deleted=is_deleted)
        setting = self._setting(properties, format, style_id, context.pitch)
        return Resolved(setting, properties, run, level, is_hidden, {})

    def _yielded(
        self, context: Context, paragraph: Properties, run: Properties
    ) -> tuple[Properties, Properties]:
        """Return a paragraph style's properties without those that yield to a table style.

        Before Word 2013, Normal's 12 pt and left alignment give way to a table style's.

        Where that is silent they give way to the document's defaults. 10 pt counts as unstated.
        """
        size = (self.styles.default_run | context.run).get("sz", 10)
        if size != 10 and run.get("sz") == self.styles.run("paragraph", None).get("sz") == 12:
            run = {key: setting for key, setting in run.items() if key != "sz"}
        if paragraph.get("jc") == self.styles.paragraph(None).get("jc") == "left":
            paragraph = {key: setting for key, setting in paragraph.items() if key != "jc"}
        return paragraph, run

    def _setting(
        self, found: Properties, mark: RunFormat, style_id: str, pitch: float
    ) -> ParagraphFormat:
        def indent(name: str) -> float:
            return float(found.get(name + "Chars", 0) * mark.size or found.get(name, 0))

        def space(side: str) -> float:
            lines = found.get(side + "Lines", 0) * (pitch or 12)
            return _AUTO_SPACING if found.get(side + "Auto") else lines or found.get(side, 0.0)

        line, rule = found.get("line", (1.0, "auto"))
        top, bottom = found.get("border top"), found.get("border bottom")
        snaps = self.settings.snaps_in_tables and found.get("snapToGrid", True)
        return ParagraphFormat(
            mark=mark,
            align=_ALIGNS.get(found.get("jc", ""), "left"),
            left=indent("left"),
            right=indent("right"),
            first=indent("firstLine"),
            before=space("before"),
            after=space("after"),
            line=line,
            line_rule=rule,
            pitch=pitch if snaps else 0.0,
            tabs=tuple(tab for key, tab in found.items() if key.startswith("tab ") and tab),
            default_tab=self.settings.default_tab,
            squeezes=self.settings.mode >= 15,
            style="" if style_id == self.styles.resolve("paragraph", None) else style_id,
            is_contextual=found.get("contextualSpacing", False),
            borders=sum(border[0].breadth + border[1] for border in (top, bottom) if border),
            underrule=(bottom[0].breadth, bottom[0].color) if bottom else None,
        )


def _formats_text(level: Element) -> bool:
    """Tell whether `level` is a conditional part, or a table style that formats text."""
    properties = (child(level, name) for name in ("pPr", "rPr"))
    return level.tag == W + "tblStylePr" or any(p is not None and len(p) for p in properties)


def _over(weaker: Properties, style: Properties) -> Properties:
    """Return a style's run properties laid over weaker ones.

    A style can turn bold and its kin on, but only direct formatting turns them off.
    """
    return weaker | {
        key: setting for key, setting in style.items() if setting or key not in TOGGLES
    }


def _within(amount: float, least: float, most: float) -> float:
    return min(max(amount, least), most)

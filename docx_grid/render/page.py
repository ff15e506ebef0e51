"""Writes the self-contained HTML page that shows each table before and after."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

_HEAD = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
  body { margin: 2rem; background: #f4f4f2; color: #222; font: 15px/1.45 system-ui, sans-serif }
  h1 { margin: 0; font-size: 1.4rem }
  h2 { margin: 2.5rem 0 0; font-size: 1.05rem }
  h2 span { margin-left: .6rem; font-weight: 400 }
  h1.group { margin-top: 3rem; padding-bottom: .3rem; border-bottom: 1px solid #bbb;
    font-size: 1.2rem }
  h1.group + h2 { margin-top: 1.2rem }
  p { max-width: 60rem; margin: .2rem 0; color: #555 }
  p.warning { color: #9a4b00; white-space: pre-wrap }
  div { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: flex-start; margin-top: .6rem }
  figure { margin: 0; max-width: 100%; overflow-x: auto }
  figcaption { margin-bottom: .3rem; color: #555; font-size: .8rem }
  svg { display: block; border: 12px solid #fff }
</style>
"""


class Section(NamedTuple):
    """The title, summary, warnings and drawings that the page shows for one table, or for all."""

    title: str
    summary: str
    warnings: Sequence[str]
    figures: Sequence[tuple[str, str]] = ()  # the caption and the SVG of each
    name: str = ""  # what a person knows the table by


def as_html(whole: Section, groups: Sequence[tuple[str, Sequence[Section]]]) -> str:
    """Return the page. Each group of tables stands under its heading, unless that is empty."""
    blocks = [_HEAD, f"<title>{escape(whole.title)}</title>\n", _section(whole, "h1")]
    for heading, tables in groups:
        blocks += [f'<h1 class="group">{escape(heading)}</h1>\n'] * bool(heading)
        blocks += [_section(table, "h2") for table in tables]
    return "".join(blocks) + "</html>\n"


def _section(section: Section, heading: str) -> str:
    figures = "".join(
        f"<figure><figcaption>{escape(caption)}</figcaption>{svg}</figure>"
        for caption, svg in section.figures
    )
    name = f'<span dir="auto">{escape(section.name)}</span>' * bool(section.name)
    lines = [
        f"<{heading}>{escape(section.title)}{name}</{heading}>",
        f"<p>{escape(section.summary)}</p>",
        *(f'<p class="warning">{escape(warning)}</p>' for warning in section.warnings),
        f"<div>{figures}</div>\n",
    ]
    return "\n".join(lines)

"""One self-contained HTML page of tables, each before and after."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from docx_grid.layout.scene import Scene
from docx_grid.render.svg import as_svg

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
  p { margin: .2rem 0; color: #555 }
  p.warning { color: #9a4b00; white-space: pre-wrap }
  div { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: flex-start; margin-top: .6rem }
  figure { margin: 0; max-width: 100%; overflow-x: auto }
  figcaption { margin-bottom: .3rem; color: #555; font-size: .8rem }
  svg { display: block; border: 12px solid #fff }
</style>
"""


class Section(NamedTuple):
    title: str
    summary: str
    warnings: Sequence[str]
    figures: Sequence[tuple[str, Scene]]  # each under its caption


def as_html(whole: Section, tables: Sequence[Section], grid: bool) -> str:
    title = f"<title>{escape(whole.title)}</title>\n"
    sections = [_section(whole, "h1", grid), *(_section(each, "h2", grid) for each in tables)]
    return _HEAD + title + "".join(sections) + "</html>\n"


def _section(section: Section, heading: str, grid: bool) -> str:
    figures = "".join(
        f"<figure><figcaption>{escape(caption)}</figcaption>{as_svg([scene], grid)}</figure>"
        for caption, scene in section.figures
    )
    lines = [
        f"<{heading}>{escape(section.title)}</{heading}>",
        f"<p>{escape(section.summary)}</p>",
        *(f'<p class="warning">{escape(warning)}</p>' for warning in section.warnings),
        f"<div>{figures}</div>\n",
    ]
    return "\n".join(lines)

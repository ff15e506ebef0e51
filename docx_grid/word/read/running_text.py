"""Finds the font in which a document's running text shows, whatever its styles say."""

import re
from collections import Counter

from lxml import etree

from docx_grid.content.fonts import has_meaning
from docx_grid.word.direct import direct
from docx_grid.word.styles.cascade import Cascade
from docx_grid.word.xml import NAMESPACE, P_PR, Element, W, child, stored_text, value

# The search is bounded, so that a table costs no more to add to a long document than to a short.
_PARAGRAPHS = etree.XPath(
    "w:body/w:p[position() <= 1000][string-length() >= 50]", namespaces={"w": NAMESPACE}
)
_SAMPLE = 40  # paragraphs, evenly spread
_RUNS = 12  # of each
_FEWEST = 20  # letters and figures
_NOT_RUNNING = r"(?i)heading|title|toc |table of|caption"
_LETTER = r"[0-9A-Za-z\u00c0-\u052f]"  # those that Word draws in a run's Latin font


def running_font(root: Element, cascade: Cascade) -> str | None:
    """Return the font of most of the running text; or None if there is none, or it is code."""
    paragraphs = [found for found in _PARAGRAPHS(root) if isinstance(found, etree._Element)]
    fonts = Counter[str]()
    for paragraph in paragraphs[:: len(paragraphs) // _SAMPLE + 1]:
        style = cascade.styles.name_of(value(child(paragraph, "pPr"), "pStyle"))
        if re.search(_NOT_RUNNING, style):
            continue
        inherited = cascade.outside_tables(direct(paragraph.find(P_PR), P_PR)).run
        for run in paragraph.findall(W + "r")[:_RUNS]:
            properties = cascade.run_properties(inherited, child(run, "rPr"))
            if not (properties.get("rtl") or properties.get("is_cs")):
                fonts[cascade.format(properties).font] += len(re.findall(_LETTER, stored_text(run)))
    font, count = next(iter(fonts.most_common(1)), ("", 0))
    return font if count >= _FEWEST and not has_meaning(font) else None

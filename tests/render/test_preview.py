import re
from pathlib import Path

import pytest
from lxml import etree, html

from tests.making import SAMPLE, boxes, command, explained, save, table_of, tree
from tests.rendering import needs_libreoffice, printed_words


def drawn(path, *options):
    command("preview", path, "-o", "out.svg", *options)
    return list(etree.parse("out.svg").getroot())


def test_backgrounds_are_drawn_first_then_rules_then_entries():
    path = tree(boxes([["a"]]) + '<rule from="0,0" to="0,1"/><background at="0,0" color="red"/>')
    assert [etree.QName(each).localname for each in drawn(path)] == ["rect", "line", "text"]


def test_the_dominant_rule_takes_the_corner():
    path = tree('<rule from="0,0" to="0,2" weight="1"/><rule from="0,0" to="2,0" weight="4"/>')
    thin, thick = drawn(path)
    assert float(thin.get("x1")) == 2  # it stops at the thick rule's edge
    assert float(thick.get("y1")) == float(thin.get("y1")) - 0.5


def test_the_overlay_numbers_the_solved_lines():
    path = tree(boxes([["a", "b"], ["c", "d"]]))
    labels = {each.text: each for each in drawn(path, "--grid") if each.text}
    assert {"C0", "C1", "C2", "R0", "R1", "R2"} < labels.keys()
    middle = float(labels["C1"].get("x")) + float(labels["C1"].get("textLength")) / 2
    assert middle == pytest.approx(explained(path)[0]["columns"][1], abs=0.02)


def test_the_page_stands_alone_and_shows_each_table_before_and_after():
    command("preview", SAMPLE, "-o", "out.html", "--style", "booktabs")
    text = Path("out.html").read_text(encoding="utf-8")
    page = html.fromstring(text)
    assert page.xpath("//figcaption/text()") == ["Before", "After"] * 4
    assert "split words mended" in page.xpath("//p/text()")[0]
    assert not re.search("src=|href=", text)


def test_text_stays_text():
    table = table_of([["<script>alert(1)</script>"]])
    table.cell(0, 0).paragraphs[0].runs[0].font.name = '"><script>'
    command("preview", save(table), "-o", "out.html")
    page = html.parse("out.html")
    assert not page.xpath("//script")
    assert "<script>alert(1)</script>" in page.xpath("//text/text()")


@needs_libreoffice
def test_the_preview_agrees_with_libreoffice():
    command("format", SAMPLE, "-o", "out.docx", "--style", "booktabs")
    ours = {each.text: each for each in drawn(SAMPLE, "--style", "booktabs", "--tables", "2")}
    theirs = {word.text: word for word in printed_words("out.docx")}
    for text in ("Spectrophotometry", "71.25", "1,480", "Limit"):
        x, y = (float(ours[text].get(n)) - float(ours["Determinand"].get(n)) for n in "xy")
        assert x == pytest.approx(theirs[text].left - theirs["Determinand"].left, abs=1)
        assert y == pytest.approx(theirs[text].top - theirs["Determinand"].top, abs=1.5)

"""Tables as HTML."""

import shutil
import subprocess
from pathlib import Path

import lxml.html
import pytest
from axe_playwright_python.sync_playwright import Axe

import docx_grid
from tests.browser.driving import CHROMIUM, chromium
from tests.making import command, save, texts, tree
from tests.sketching import sketched, small_document

SALES = (
    '*Area|*Sales|< / "|*Old|*New / *North|<|< / Leeds|1,200.5|(30) / York|8|4.25** / '
    "*South|<|< / Bath|10.25|5 / Hove|1.0|6.5 / Note: in pounds.|<|<"
)


def sales():
    (document := small_document()).add_paragraph("Table 2. Sales", "Caption")
    return sketched(SALES, document)


def page_of(path):
    command("extract", path, "-o", "out.html")
    return lxml.html.parse("out.html").getroot()


def test_a_table_has_its_caption_head_groups_and_notes():
    (table,) = lxml.html.fromstring(f"<div>{docx_grid.to_html(sales())}</div>").iter("table")
    assert table.find("caption").text_content() == "Table 2. Sales"
    assert [len(each) for each in table.iter("thead", "tbody", "tfoot")] == [2, 3, 3, 1]
    assert table.find("tfoot").text_content().strip() == "Note: in pounds."
    scopes = {each.text_content(): each.get("scope") for each in table.iter("th")}
    wanted = {"Sales": "colgroup", "Old": "col", "North": "rowgroup", "York": "row"}
    assert wanted.items() <= scopes.items()
    names = table.xpath("//td[.='6.5']/@headers")[0].split()
    headings = [table.get_element_by_id(name).text_content() for name in names]
    assert headings == ["Sales", "New", "South", "Hove"]


def test_markup_in_a_cell_stays_text_and_only_safe_links_are_kept():
    cells = [
        "&lt;script>alert(1)&lt;/script> &amp;amp;",
        '<a href="JavaScript:alert(1)">run</a>',
        '<a href="https://example.org/?a=&quot;b">go</a> x<sup>2</sup>',
        r"<math>\frac{a}{b}</math><footnote>As <i>said</i>.</footnote>",
    ]
    boxes = (
        f'<box at="{n // 2},{n % 2}"><node>{each}</node></box>' for n, each in enumerate(cells)
    )
    command("build", tree("".join(boxes)), "-o", "in.docx")
    assert "is no web address" in command("extract", "in.docx", "-o", "out.html").stderr
    page = page_of("in.docx")
    assert "<script>alert(1)</script> &amp;" in page.text_content()
    assert "run" in page.text_content()
    assert page.find(".//script") is None
    assert page.xpath("//@href") == ['https://example.org/?a="b']
    assert page.xpath("//math/mfrac/mi/text()") == ["a", "b"]
    assert page.xpath("//math/following::sup/text()") == ["a", "a"]
    assert page.find(".//tfoot").text_content().strip() == "a As said."


def test_the_rules_are_those_of_the_style():
    table = sales()
    assert "border-inline" not in docx_grid.to_html(table)
    docx_grid.format_table(table, "grid")
    assert "border-inline" in docx_grid.to_html(table)


def test_a_fragment_makes_the_same_table_again():
    table = docx_grid.add_table(small_document(), docx_grid.to_html(sales()))
    assert texts(table)[3:5] == [["Leeds", "1,200.5", "(30)"], ["York", "8", "4.25**"]]
    assert docx_grid.to_frame(table).equals(docx_grid.to_frame(sales()))


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
def test_pandoc_keeps_heads_and_spans():
    page_of(save(sales()))
    latex = subprocess.check_output(["pandoc", "out.html", "-t", "latex"], text=True)
    head = latex.partition(r"\endhead")[0]
    assert all(word in head for word in ("Sales", "Old", "New"))
    assert r"\multicolumn{2}" in head and r"\multirow{2}" in head


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium (chromium) on the PATH")
def test_in_a_browser_the_points_line_up_and_axe_finds_nothing():
    page_of(save(sales()))
    points = """[...document.querySelectorAll('tr > .figure:nth-child(2)')].map(cell => {
        const range = new Range(), text = cell.firstChild;
        range.setEnd(text, (text.data + '.').indexOf('.'));
        range.collapse();
        return range.getBoundingClientRect().x;
    })"""
    with chromium() as browser:
        (page := browser.new_page()).set_content(Path("out.html").read_text("utf-8"))
        places, found = page.evaluate(points), Axe().run(page).response["violations"]
    assert len(places) == 4
    assert max(places) - min(places) < 0.5
    assert not [each["id"] for each in found if each["impact"] in ("serious", "critical")]

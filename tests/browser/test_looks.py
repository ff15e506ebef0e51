"""Styles, structure, rules, shading and constraints."""

import re

import docx
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.making import (
    FIGURES,
    SAMPLE,
    WORDY,
    add,
    command,
    explained,
    find,
    new_document,
    save,
    table_of,
    widths,
    xml_of,
)

UNITS = [["Item", "Mass", "Price"], ["name", "dry", "net"], ["Bolt", "light", "low"]]
UNITS += [["Beam", "heavy", "high"]]


def saved(tab):
    tab.save()
    return docx.Document("out.docx").tables[0]


def tables_of(path):
    return [xml_of(table) for table in docx.Document(path).tables]


def test_tables_are_listed_compared_and_given_styles(edit):
    document = new_document()
    for rows in (WORDY, FIGURES, [["W" * 99, "wide"]] * 2):
        add(document, rows)
        document.add_paragraph()
    tab = edit(save(document))
    listed = tab.page.locator("#table-list").get_by_role("button")
    expect(listed.nth(0)).to_contain_text(re.compile(r"If fitted: \d+ pt shorter"))
    expect(listed.nth(2)).to_contain_text("Too wide")
    listed.nth(2).click()
    expect(tab.page.get_by_role("list", name="Warnings")).to_contain_text("split")

    listed.nth(0).click()
    tab.choose("Style", "booktabs")
    tab.button("Both")
    before, after = (tab.page.locator(f"#{each} text") for each in ("before", "table"))
    expect(before.first).to_have_text("No.")
    assert before.count() > after.count()  # of lines
    tab.save()
    command("format", "in.docx", "-o", "one.docx", "--style", "booktabs", "--tables", "1")
    assert tables_of("out.docx") == [tables_of("one.docx")[0], *tables_of("in.docx")[1:]]

    tab.button("Apply to all")
    listed.nth(1).click()
    tab.wait()
    tab.choose("Style", "Leave as it was")
    tab.save()
    command("format", "in.docx", "-o", "two.docx", "--style", "booktabs", "--tables", "1,3")
    assert tables_of("out.docx") == tables_of("two.docx")


def test_a_new_user_mends_the_head_widens_a_column_and_saves(edit):
    tab = edit(save(table_of(UNITS)), "--style", "booktabs")
    expect(tab.field("Head rows")).to_have_value("1")
    tab.fill("Head rows", "2")
    expect(tab.page.locator("#row-ruler [data-role=head]")).to_have_count(2)

    was = tab.cell("Item").bounding_box()["width"]
    x, y = tab.at("Bolt", 1)
    tab.drag((x, y), (x + 80, y))
    assert tab.cell("Item").bounding_box()["width"] == pytest.approx(was + 80, abs=2)
    tab.advanced()
    tab.page.get_by_role("tab", name="Constraints").click()
    own = tab.page.get_by_role("list", name="Your constraints")
    expect(own).to_contain_text(re.compile(r"Column 1 is \d+ pt\s*C1 - C0 = \d+pt\s*binds"))
    tab.button("Save")

    table = docx.Document("out.docx").tables[0]
    assert len(find(table, "w:tr/w:trPr/w:tblHeader")) == 2
    stated = own.locator("code").inner_text()
    assert stated == f"C1 - C0 = {widths(table)[0]:g}pt"
    assert stated in [each["text"] for each in explained("out.docx")[0]["constraints"]]


def test_columns_are_made_equal_and_a_conflict_is_refused_in_words(edit):
    tab = edit(save(table_of(WORDY)))
    # The reply to a call that is under way has no numbers, and must not hold them back.
    tab.page.get_by_role("button", name="Numbered grid").evaluate(
        """async button => {
            dispatchEvent(new Event("focus"));
            await null;
            button.click();
        }"""
    )
    expect(tab.page.locator("#table text", has_text=re.compile(r"^[CR]\d$"))).to_have_count(8)
    tab.press("ArrowRight", "Shift+ArrowRight")
    tab.button("Columns", "Make columns equal")
    tab.advanced()
    tab.page.get_by_role("tab", name="Constraints").click()
    tab.fill("New constraint", "C2 - C1 = 100pt")
    tab.fill("New constraint", "C3 - C2 >= 150pt")
    for words in ("Columns 2 and 3 are equal", "column 2 is 100 pt", "3 is at least 150 pt"):
        expect(tab.page.get_by_role("alert")).to_contain_text(words, ignore_case=True)
    assert widths(saved(tab))[1:] == [100, 100]

    tab.page.locator("#own-constraints").get_by_label("Let go: columns 2 and 3 are equal").click()
    tab.fill("New constraint", "C3 - C2 >= 150pt")
    expect(tab.page.get_by_role("alert")).to_be_empty()
    _, second, third = widths(saved(tab))
    assert second == 100
    assert third >= 150


def ruled(table, side):
    """The text of each cell that has a rule of its own on a side, and its eighths of a point."""
    borders = find(table, f".//w:tcBorders/w:{side}[@w:val='single']")
    text, size = "string(ancestor::*[local-name()='tc'][1])", "string(@*[local-name()='sz'])"
    return {each.xpath(text): int(each.xpath(size)) for each in borders}


def test_rules_are_drawn_selected_and_erased(edit):
    tab = edit(save(table_of(UNITS, style="Normal Table")))
    tab.choose("Weight of rules", "1½ pt")
    tab.button("Draw rules")
    tab.drag(tab.at("Item", 0.2, 1), tab.at("Price", 0.8, 1))
    tab.drag(tab.at("Bolt", 1, 0.2), tab.at("Beam", 1, 0.8))
    tab.button("Erase rules")
    tab.click("Item", down=1)
    tab.press("Escape")
    table = saved(tab)
    assert ruled(table, "bottom") == {"Mass": 12, "Price": 12}
    assert ruled(table, "right") == {"Bolt": 12, "Beam": 12}

    tab.click("Mass", down=1)
    assert tab.text_of("#where") == "Rule below row 1, columns 2–3"
    expect(tab.page.locator("#attributes").get_by_label("weight")).to_have_value("1.5pt")
    tab.choose("Weight of rules", "½ pt")
    tab.click("Beam")
    tab.button("Select", "Select the rule after")
    tab.press("Delete")
    tab.click("high")
    tab.button("Rules", "Rule below")
    table = saved(tab)
    assert ruled(table, "bottom") == {"Mass": 4, "Price": 4, "high": 4}
    assert ruled(table, "right") == {"Bolt": 12}


def test_shading_roles_and_attributes_are_set_and_traced(edit):
    tab = edit(save(table_of(UNITS)), "--style", "striped")
    tab.advanced()
    tab.click("Item")
    tab.button("Shade", "No shading")
    tab.drag(tab.at("Bolt"), tab.at("light"))
    tab.button("Shade", "Yellow")
    tab.click("heavy")
    align = tab.page.locator("#attributes tr", has=tab.field("align"))
    expect(align).to_contain_text("the style")
    tab.choose("Alignment", "Right")
    expect(align).to_contain_text("the column")
    tab.choose("Role", "Total")
    tab.fill("size", "14pt")
    expect(tab.page.locator("#attributes tr", has=tab.field("size"))).to_contain_text("the entry")

    table = saved(tab)

    def having(path):
        return [each.xpath("string(.)") for each in find(table, f".//w:tc[{path}]")]

    assert having("w:tcPr/w:shd[@w:fill='FFF2C6']") == ["Bolt", "light"]
    assert having("w:tcPr/w:shd[@w:fill='auto']") == ["Item"]
    assert having("w:p/w:pPr/w:jc[@w:val='right']") == [each[1] for each in UNITS]
    assert having(".//w:r/w:rPr/w:sz[@w:val='28']") == ["heavy"]
    assert explained("out.docx")[0]["structure"]["rows"][3]["role"] == "total"


def test_a_cell_margin_is_found_and_set_by_words_name_for_it(edit):
    tab = edit(save(table_of(UNITS)), "--style", "booktabs")
    tab.advanced()
    tab.click("heavy")
    tab.page.locator("#new-name").select_option(label="bearoff-left (left margin)")
    tab.page.locator("#new-value").fill("20pt")
    tab.page.locator("#new-attribute button").click()
    margin = tab.page.locator("#attributes tr", has_text="left margin")
    expect(margin).to_contain_text("the entry")
    wide = find(saved(tab), ".//w:tc[w:tcPr/w:tcMar/w:left[@w:w='400']]")
    assert [each.xpath("string(.)") for each in wide] == ["heavy"]


def test_the_whole_page_works_from_the_keyboard(edit):
    tab = edit(SAMPLE)
    tab.press("Shift+F6", "ArrowDown", "ArrowDown")
    assert tab.text_of("#table-name") == "Table 3"
    tab.press("Shift+F6")
    tab.type("b")  # in the choice of style
    tab.press("F6", "F6", "ArrowDown")
    was = tab.cell("Work").bounding_box()["width"]
    tab.press("Control+]", "Shift+F10", "End", "ArrowUp", "Enter")
    assert tab.cell("Work").bounding_box()["width"] > was
    tab.press("Escape", "Tab")
    expect(tab.page.locator("#typing")).not_to_be_focused()
    tab.save()
    before, after = (docx.Document(path).tables[2] for path in (SAMPLE, "out.docx"))
    assert len(after.rows) == len(before.rows) - 1
    assert "booktabs" in after.style.name.lower()


def test_axe_finds_nothing_serious(edit):
    tab, axe = edit(SAMPLE, "--style", "booktabs"), Axe()

    def serious():
        found = axe.run(tab.page).response["violations"]
        return [
            (each["id"], [node["target"] for node in each["nodes"]])
            for each in found
            if each["impact"] in ("serious", "critical")
        ]

    tab.advanced()
    tab.button("Both")
    tab.type("typing")
    expect(tab.field("align")).to_be_visible()
    assert not serious()
    tab.page.emulate_media(color_scheme="dark")
    tab.page.set_viewport_size({"width": 800, "height": 800})
    tab.page.get_by_role("tab", name="Constraints").click()
    tab.fill("New constraint", "C1 - C0 = 2000pt")
    tab.button("Rows")
    assert not serious()
    tab.press("Escape", "F1")
    assert not serious()

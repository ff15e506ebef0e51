"""Selecting, typing, and changing the rows and columns."""

from pathlib import Path

import docx
from playwright.sync_api import expect

from tests.making import (
    FIGURES,
    FIXTURES,
    assert_valid,
    cell,
    find,
    new_document,
    raw_table,
    row,
    run,
    save,
    table_of,
    tbl,
    texts,
)
from tests.notes import footnotes, with_footnotes

HEAD, BOLT, BEAM = FIGURES


def saved(tab):
    tab.save()
    return docx.Document("out.docx").tables[0]


def marked(table, mark):
    return [each.text for each in find(table, f".//w:r[w:rPr/w:{mark}]")]


def test_a_spreadsheets_keys_move_edit_and_undo(edit):
    tab = edit(save(table_of(FIGURES)))
    tab.press("ArrowDown", "ArrowRight", "Tab", "Tab", "Shift+Tab")
    assert tab.text_of("#where") == "Row 2, column 3"
    expect(tab.cell("12")).to_have_attribute("aria-selected", "true")
    tab.type("40", "Enter")
    tab.type("never", "Escape")
    tab.press("F2")
    tab.type(".5", "Tab")
    tab.press("Control+Home", "ArrowDown")
    tab.type("Nut", "Alt+Enter")
    tab.type("M6", "ArrowRight", "Delete")
    edited = [HEAD, ["Nut\nM6", "", "40"], ["Beam", "1,204.25", "3.5"]]
    assert texts(saved(tab)) == tab.rows() == edited

    tab.press(*["Control+z"] * 4)
    assert tab.rows() == FIGURES
    assert tab.text_of("#saved") == "Unsaved changes"
    tab.press("Control+Shift+z", "Meta+Shift+z", "Meta+z")
    assert texts(saved(tab)) == [HEAD, ["Bolt", "1.5", "40"], BEAM]


def test_emphasis_input_methods_and_markup_are_typed_in_place(edit):
    tab = edit(save(table_of(FIGURES)))
    tab.cell("Mass").dblclick()
    tab.press("Control+i")
    tab.type(" dry", "Control+i", "Control+.")
    tab.type("a", "Enter")
    tab.click("Price")
    tab.button("Bold")

    tab.click("Bolt")
    method = tab.page.context.new_cdp_session(tab.page)
    for text in ("n", "ね", "ねじ"):
        ends = {"selectionStart": len(text), "selectionEnd": len(text)}
        method.send("Input.imeSetComposition", {"text": text, **ends})
    # The Enter that chooses a candidate does not end the entry.
    method.send(
        "Input.dispatchKeyEvent", {"type": "keyDown", "key": "Enter", "windowsVirtualKeyCode": 229}
    )
    method.send("Input.insertText", {"text": "螺子"})
    assert tab.text_of("#where") == "Row 2, column 1"
    tab.press("Enter")
    markup = "<img src=x onerror=alert(1)>&amp;"
    tab.type(markup, "Enter")

    table = saved(tab)
    assert texts(table) == tab.rows()
    assert texts(table) == [
        ["Item", "Mass drya", "Price"],
        ["螺子", *BOLT[1:]],
        [markup, *BEAM[1:]],
    ]
    assert marked(table, "i") == [" dry"]
    assert marked(table, "vertAlign[@w:val='superscript']") == ["a"]
    assert marked(table, "b") == ["Price"]
    expect(tab.page.locator("main img")).to_have_count(0)


def test_typing_keeps_a_note_and_the_colour_of_the_other_words(edit):
    noted = run("Red", '<w:color w:val="FF0000"/>') + '<w:r><w:footnoteReference w:id="1"/></w:r>'
    document = with_footnotes(new_document(), f"<w:p>{run('Measured in May.')}</w:p>")
    tab = edit(save(raw_table(tbl(row(cell(noted), "b"), row("c", "d")), document)))
    tab.press("F2", "Home")
    tab.type("Dark ", "Enter")
    table = saved(tab)
    assert texts(table)[0] == ["Dark Red", "b"]
    assert "Red" in "".join(marked(table, "color"))
    assert len(find(table, ".//w:footnoteReference")) == 1
    assert "Measured in May." in footnotes(table.part.document)


def test_rows_and_columns_are_inserted_moved_and_deleted(edit):
    tab = edit(save(table_of(FIGURES)), "--style", "booktabs")
    tab.click("Bolt")
    # With no pause: the letters must go into the row that is still being inserted.
    tab.page.keyboard.press("Control+Enter")
    tab.type("Nut", "Tab")
    tab.button("Columns", "Insert column after")
    tab.type("x", "Alt+Shift+ArrowUp", "Enter")
    assert tab.rows()[2] == ["Nut", "", "x", ""]
    tab.click("Nut")
    tab.press("Alt+Shift+ArrowUp")
    tab.click("Mass")
    tab.button("Columns", "Delete columns")
    tab.click("Bolt", button="right")
    tab.page.get_by_role("menuitem", name="Delete rows").click()
    assert tab.rows() == [["Item", "", "Price"], ["Nut", "x", ""], ["Beam", "", "3"]]

    ruler = tab.page.locator("#column-ruler").bounding_box()["y"] + 10
    tab.page.mouse.click(*(start := (tab.at("Price")[0], ruler)))
    tab.drag(start, (tab.at("Item", 1)[0], ruler))
    assert texts(saved(tab)) == [["Item", "Price", ""], ["Nut", "", "x"], ["Beam", "3", ""]]
    assert_valid(Path("out.docx"))


def test_an_area_is_merged_split_pasted_and_copied(edit):
    tab = edit(save(table_of(FIGURES)))
    tab.drag(tab.at("Mass"), tab.at("Price"))
    assert tab.text_of("#where") == "Row 1, columns 2–3"
    tab.button("Merge")
    assert texts(saved(tab))[0] == ["Item", "Mass\nPrice"]
    expect(tab.cell("Mass Price")).to_have_attribute("aria-colspan", "2")

    block = 'a\t"b\nc"\r\n1\t2\r\n'
    tab.page.evaluate("text => navigator.clipboard.writeText(text)", block)
    tab.press("Control+v")
    expect(tab.page.get_by_role("alert")).to_contain_text("would be lost under the merged cell")
    assert tab.rows() == [["Item", "Mass\nPrice"], BOLT, BEAM]
    assert tab.text_of("#saved") == "Saved to out.docx"

    tab.button("Split")
    tab.click("3")
    tab.press("Control+v")
    expect(tab.cell("b c")).to_be_visible()
    assert texts(saved(tab)) == [
        ["Item", "Mass\nPrice", "", ""],
        [*BOLT, ""],
        ["Beam", "1,204.25", "a", "b\nc"],
        ["", "", "1", "2"],
    ]
    tab.press("ArrowLeft", "Shift+ArrowRight", "Shift+ArrowRight", "Control+c")
    tab.page.wait_for_function("async () => await navigator.clipboard.readText() !== ''")
    assert tab.page.evaluate("navigator.clipboard.readText()") == '1,204.25\ta\t"b\nc"'


def test_the_selection_widens_and_an_xml_tree_is_saved(edit):
    tab = edit(FIXTURES / "results.xml")

    def widened(key):
        tab.press(key)
        return tab.text_of("#where")

    tab.click("4.5")
    assert [widened("Control+Space") for _ in range(3)] == [
        "Rows 1–5, column 2",
        "Rows 1–5, columns 2–3",
        "Rows 1–5, columns 1–4",
    ]
    tab.click("Compost")
    assert widened("Shift+Space") == "Row 4, columns 1–4"
    tab.click("Control")
    tab.type("None & <less>", "Enter")
    tab.save()
    before, after = (
        each.read_text("utf-8") for each in (FIXTURES / "results.xml", Path("out.xml"))
    )
    assert after == before.replace("Control", "None &amp; &lt;less&gt;")


def test_a_long_table_is_fetched_as_it_is_scrolled(edit):
    rows = [["Key", "Count"], *([f"K{n}", str(n)] for n in range(1, 150))]
    tab = edit(save(table_of(rows)))
    expect(tab.page.get_by_role("grid")).to_have_attribute("aria-rowcount", "150")
    assert len(tab.rows()) < 100
    tab.page.keyboard.press("Control+End")
    tab.type("last", "Enter")
    expect(tab.cell("K149")).to_be_in_viewport()
    assert texts(saved(tab)) == [*rows[:-1], ["K149", "last"]]


def test_typing_over_an_entry_replaces_its_equation_and_keeps_its_link_and_note(edit):
    stars = "<m:oMath><m:r><m:t>***</m:t></m:r></m:oMath>"
    link = f'<w:hyperlink w:anchor="top">{run("Docs")}</w:hyperlink>'
    noted = run("Mass") + '<w:r><w:footnoteReference w:id="1"/></w:r>'
    dated = f'<w:fldSimple w:instr="DATE">{run("May")}</w:fldSimple>'
    document = with_footnotes(new_document(), f"<w:p>{run('Measured in May.')}</w:p>")
    rows = row(stars + run("0.134") + stars, link), row(noted, dated), row("c", stars)
    tab = edit(save(raw_table(tbl(*rows), document)))
    tab.type("0.143", "Tab")
    tab.type("Manual", "Tab")
    tab.type("Weight", "Tab", "F2")
    expect(tab.page.locator("#typing .field")).to_have_attribute("title", "Field: DATE")
    tab.press("Escape", "ArrowLeft", "Control+x", "ArrowDown", "Control+v", "ArrowRight")
    tab.type("d", "Enter")
    table = saved(tab)
    assert texts(table)[::2] == [["0.143", "Manual"], ["Weight", "d"]]
    assert find(table, ".//m:oMath | .//w:b | .//w:color | .//w:u") == []
    assert find(table, ".//w:hyperlink//w:t/text()") == ["Manual"]
    assert (
        find(table, ".//w:footnoteReference") == find(table, "w:tr[3]//w:footnoteReference") != []
    )

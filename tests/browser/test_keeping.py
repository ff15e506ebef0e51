"""Nothing is lost: not by a reload, another program, another tab or Ctrl-C."""

from pathlib import Path

import docx
from playwright.sync_api import expect

from tests.browser.driving import Tab
from tests.making import FIGURES, boxes, save, table_of, texts, tree


def head_in(path):
    return texts(docx.Document(path).tables[0])[0]


def test_a_reload_keeps_unsaved_work_and_ctrl_c_writes_it(edit):
    source = save(table_of(FIGURES))
    original, asked = source.read_bytes(), []
    tab = edit(source, "--in-place")
    tab.page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    tab.click("Item")
    tab.type("Part", "Tab")
    tab.type("Weight")  # and not yet committed
    tab.page.reload()
    assert asked == ["beforeunload"]
    expect(tab.cell("Weight")).to_be_visible()
    assert tab.text_of("#saved") == "Unsaved changes"

    tab.page.close()
    assert "It is in in.recovered.docx" in tab.running.interrupt()
    assert head_in("in.recovered.docx") == ["Part", "Weight", "Price"]
    assert source.read_bytes() == original


def test_it_asks_if_the_file_has_changed_on_disk(edit):
    tab = edit(save(table_of(FIGURES)), "--in-place")
    tab.type("Ours", "Enter")
    save(table_of([["Theirs"]]))
    for answer in ("Cancel", "Save a copy"):
        tab.press("Control+s")
        expect(tab.page.get_by_role("dialog")).to_contain_text("changed by another program")
        tab.button(answer)
        assert head_in("in.docx") == ["Theirs"]
    assert head_in("in.copy.docx")[0] == "Ours"
    tab.press("Control+s")
    tab.button("Save anyway")
    assert head_in("in.docx")[0] == "Ours"

    tab.type("More", "Enter")
    tab.save()  # its own writing is no change by another
    tab.page.on("dialog", lambda dialog: dialog.dismiss())
    tab.page.goto("about:blank")  # which a warning would stop
    assert "unsaved" not in tab.running.interrupt()
    assert sorted(each.name for each in Path().glob("*.*")) == ["in.copy.docx", "in.docx"]


def test_a_second_tab_cannot_overwrite_the_first_in_silence(edit):
    first = edit(save(table_of(FIGURES)))
    second = Tab(first.page.context.new_page(), first.running)
    second.type("Second")
    first.type("First", "Enter")
    second.press("Enter")
    for words in ("changed in another tab", "You typed: Second"):
        expect(second.page.get_by_role("alert")).to_contain_text(words)
    assert second.rows()[0][0] == "First"
    second.save()
    assert head_in("out.docx")[0] == "First"


def test_a_table_whose_constraints_conflict_can_be_mended(edit):
    stated = "<constraint>C1 - C0 = 50pt</constraint><constraint>C1 - C0 = 90pt</constraint>"
    tab = edit(tree(stated + boxes([["a", "b"], ["c", "d"]])))
    assert "column 1 is 90 pt" in tab.text_of("#problem")
    tab.page.locator("#problem").get_by_role("button", name="Let go: column 1 is 90 pt").click()
    assert tab.rows() == [["a", "b"], ["c", "d"]]
    tab.save()
    assert Path("out.xml").read_text().count("<constraint>") == 1

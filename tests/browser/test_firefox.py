"""The editor's main path in Firefox."""

from pathlib import Path

import docx
import pytest

from tests.browser.driving import IDLE, SLOW_SERVER, editing
from tests.browser.firefox import FIREFOX, firefox
from tests.making import FIGURES, assert_valid, find, save, table_of, texts


@pytest.mark.skipif(not FIREFOX, reason="needs Firefox (firefox-esr) on the PATH")
def test_a_table_is_styled_edited_and_saved():
    table = table_of(FIGURES)
    table.cell(0, 0).paragraphs[0].runs[0].underline = True
    with (
        editing(save(table), "-o", "out.docx", "--style", "booktabs") as running,
        firefox(Path("profile").absolute()) as tab,
    ):
        tab.open(running.address)
        tab.wait(IDLE)
        tab.press(*"Part no", "Tab", "F2", "Control+i", *" dry", "Enter", *"never", "Escape")
        tab.wait(IDLE)
        tab.click("#column-ruler [data-line='1']", drag=40)
        tab.wait("#column-ruler .icon")  # the lock on a width that was set
        tab.wait(IDLE)
        tab.click("#cell-1-0")
        tab.click("[data-menu=rows]")
        tab.click("#menu button:nth-child(2)")  # Insert row below
        tab.wait(IDLE)

        # These are all pressed before the server's next answer.
        tab.value(f"({SLOW_SERVER})()")
        tab.press(
            "Control+s", *"Nutsy", "Control+z", "Backspace", "Alt+Enter", *"M6", "Tab", "9", "Enter"
        )
        tab.press("Delete", "Control+z", "Control+c", "ArrowRight", "Control+v", "Control+Home")
        tab.press("F2", "Control+Home", "Delete", "C", "Enter", "Control+s")
        tab.value("answer()")
        tab.wait(IDLE)
        assert tab.value("document.querySelector('#saved').textContent") == "Saved to out.docx"
        assert not tab.errors
    table = docx.Document("out.docx").tables[0]
    assert texts(table) == [
        ["Cart no", "Mass dry", "Price"],
        FIGURES[1],
        ["Nut\nM6", "9", ""],
        ["Beam", "1,204.25", "1,204.25"],
    ]
    assert [each.text for each in find(table, ".//w:r[w:rPr/w:i]")] == [" dry"]
    assert "".join(each.text for each in find(table, ".//w:r[w:rPr/w:u]")).endswith("art no")
    assert_valid(Path("out.docx"))

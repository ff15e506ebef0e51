"""Doubts, tables that take no style, and messages in a writer's words."""

from pathlib import Path

import docx
import pytest
from playwright.sync_api import expect

from docx_grid.errors import GridError
from docx_grid.grid.model import Grid
from docx_grid.server import edits
from docx_grid.server.wording import clause, worded
from docx_grid.structure import detect
from docx_grid.structure.doubts import Doubt, unsettled
from tests.browser.calling import Page
from tests.browser.test_drawn_as_saved import WIDE, choices, choose, wide_document
from tests.making import FIGURES, WORDY, add, explained, new_document, save, table_of, widths
from tests.measuring import between, fixed, near

DOUBTFUL = [["Cluster 1 (point D2)", "Cluster 2 (point D4)"], ["D3", "D1"], ["D5", "D8"]]
DOUBTFUL += [["D6", ""], ["D7", ""], ["D9", ""]]
COSTS = [["Item", "Spring", "Autumn"], ["Clay", "4", "5"], ["Glaze", "7", "3"], ["Rest", "2", "9"]]
LAYOUT = [["Only one cell, which frames a paragraph of running text."]]
SIX = [list("abcdef"), list("ghijkl"), list("mnopqr")]


def document_with(*tables):
    document = new_document()
    for rows in tables:
        add(document, rows)
        document.add_paragraph("Some text between them.")
    return document


@pytest.mark.parametrize("which", [0, 1])
def test_a_doubt_marks_its_row_and_either_choice_settles_it(which, monkeypatch):
    raised = [Doubt(range(3, 4), "body", "total", "it closes the table")]
    monkeypatch.setattr(detect, "unsettled", lambda _, *rest: unsettled(raised, *rest))
    page = Page(table_of(COSTS), "booktabs")
    [doubt] = page.summary(number=0)["result"]["findings"]
    assert (doubt["kind"], doubt["area"]) == ("doubt", [3, 0, 4, 3])
    assert doubt["text"].startswith("Row 4 was taken for")
    assert "--" not in doubt["text"]
    choice = doubt["choices"][which]
    assert choose(page, choice["label"])["roles"][3] == choice["arguments"]["reading"]
    assert not choices(page)
    page.save()
    [table] = explained("out.docx")
    assert table["structure"]["rows"][3]["role"] == choice["arguments"]["reading"]
    assert not table["doubts"]


def test_tables_that_a_style_passes_over_say_why_and_are_styled_anyway_in_one_step():
    page = Page(document_with(LAYOUT, FIGURES, LAYOUT))
    page.style(name="booktabs", is_for_all=True)

    def passed_over():
        return [bool(page.summary(number=n)["result"]["passedOver"]) for n in range(3)]

    assert passed_over() == [True, False, True]
    page.style_anyway(numbers=[0, 2])
    assert passed_over() == [False] * 3
    assert all("booktabs" in table.style.name.lower() for table in page.saved())
    page.undo()
    assert passed_over() == [True, False, True]
    page.table = 1
    page.reading(rows=None, reading="layout")
    assert [table.style.name for table in page.saved()] == ["Table Grid"] * 3


def test_when_one_of_several_tables_refuses_a_style_none_takes_it_even_by_redo(monkeypatch):
    def make(editor):
        if next(is_refused):
            raise GridError("it cannot be.")
        editor.set_table_attributes(kind="data")

    is_refused = iter([False, True])
    monkeypatch.setattr(edits, "reading", lambda *_: edits.Edit("the kind of table", make))
    page = Page(document_with(LAYOUT, LAYOUT), "booktabs")
    assert "cannot be" in page.refusal("style_anyway", numbers=[0, 1])
    page.send("redo")
    assert all(page.summary(number=n)["result"]["passedOver"] for n in range(2))


def test_cutting_is_not_offered_for_a_table_that_cannot_be_cut():
    document = wide_document()
    document.tables[0].cell(1, 1).add_table(1, 1)
    assert list(choices(Page(document, "booktabs"))) == ["Turn the page"]


def test_a_conflict_is_told_in_columns_and_one_choice_lets_a_constraint_go():
    page = Page(fixed(SIX, *[70] * 6))
    page.equalize(span=[2, 5])
    page.width(span=[2, 3], width="3cm")
    refusal = page.send("width", span=[3, 4], width="4cm")["refusal"]
    assert refusal["message"] == (
        "columns 3 to 5 are equal, and column 3 is 3 cm. So it cannot be that column 4 is 4 cm."
    )
    first, second = refusal["choices"]
    assert second["label"] == "Let go: column 3 is 3 cm"
    view = getattr(page, first["call"])(**first["arguments"])["view"]
    assert between(view["columns"])[2:4] == near([85.04, 113.39], 0.1)
    assert between(page.undo()["view"]["columns"])[2:5] == near([85.04] * 3, 0.1)


def test_a_refusal_counts_from_one_and_shows_the_cell():
    page = Page(fixed(SIX, *[70] * 6))
    page.merge(area=[1, 0, 3, 1])
    refusal = page.send("merge", area=[0, 0, 2, 2])["refusal"]
    assert "the cell in rows 2 and 3, column 1" in refusal["message"]
    assert refusal["area"] == [1, 0, 3, 1]


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("the box from 6,0 to 9,1 is lost.", "the cell in rows 7 to 9, column 1 is lost."),
        ("'box at 1,2' is the entry at 1,2.", "'box at 1,2' is the cell in row 2, column 3."),
        ("the rule from 2,0 to 2,2.", "the rule below row 2, in columns 1 and 2."),
        ("the row between lines 3 and 4 is empty.", "row 4 is empty."),
        ("it is wide. Use --too-wide auto.", "This table is wide."),
    ],
)
def test_messages_are_put_into_the_numbers_on_the_screen(message, expected):
    assert worded(message).text == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Cn - C0 = 80%", "the table is 80% of the page"),
        ("C3 - C1 >= 2in", "columns 2 and 3 together are at least 2 in"),
        ("C1 - C0 = C4 - C3", "column 1 and column 4 are equal"),
        ("R2 - R1 = 20", "row 2 is 20 pt high"),
        ("C1 = 2 * (C2 - C1)", "C1 = 2 * (C2 - C1) holds"),
    ],
)
def test_constraints_are_put_into_words(text, expected):
    assert clause(text, Grid(4, 5)) == expected


def test_a_width_is_given_to_each_selected_column():
    page = Page(fixed(SIX, *[70] * 6))
    view = page.width(span=[1, 4], width="40pt", is_for_each=True)["view"]
    assert between(view["columns"])[1:4] == near([40] * 3)


@pytest.mark.parametrize("tied", [None, [0, 3]])
@pytest.mark.parametrize("by", [-20, 37])
def test_a_dragged_line_lands_where_it_was_dropped(tied, by):
    page = Page(fixed([[*each, *each] for each in FIGURES], *[70] * 6))
    lines = (page.equalize(span=tied) if tied else page.look())["view"]["columns"]
    view = page.drag(line=3, width=lines[3] - lines[2] + by)["view"]
    assert view["columns"][3] == near(lines[3] + by, 0.5)


def test_a_writer_settles_a_doubt_and_cuts_a_table_in_a_small_window(edit):
    Path("docx-grid.toml").write_text('style = "booktabs"\nskip = 1\nset = { continued = "More" }')
    document = wide_document()
    for rows in (FIGURES, DOUBTFUL, WIDE):
        add(document, rows)
        document.add_paragraph("Some text between them.")
    tab = edit(save(document))
    tab.page.set_viewport_size({"width": 960, "height": 540})
    listed = tab.page.locator("#table-list").get_by_role("button")
    expect(listed.nth(0)).to_contain_text("Table 1. Yields by site")
    expect(listed.nth(0)).to_contain_text("as it was")
    expect(tab.page.locator("#attributes")).to_be_hidden()
    tab.field("Only those to check (3)").check()
    expect(listed).to_have_count(3)
    assert tab.page.get_by_role("navigation").bounding_box()["height"] > 350

    tab.button("Next to check")
    expect(tab.page.locator("#marks div")).to_have_count(1)
    tab.page.locator("#warnings").get_by_role("button").nth(1).click()
    expect(tab.page.locator("#marks div")).to_have_count(0)
    tab.button("Next to check")
    tab.button("Cut into parts")
    expect(tab.page.get_by_role("img", name="Part 2")).to_be_visible()
    expect(tab.page.locator("#parts")).to_contain_text("More")
    tab.save()
    assert "More" in [each.text for each in docx.Document("out.docx").paragraphs]


def test_lines_and_widths_go_where_they_are_put_and_a_refusal_goes_when_it_is_old(edit):
    tab = edit(save(document_with(WORDY, FIGURES)), "--style", "booktabs")
    x, y = tab.at(WORDY[0][1], 1)
    tab.drag((x, y), (x + 50, y))
    assert tab.at(WORDY[0][1], 1)[0] == pytest.approx(x + 50, abs=2)
    tab.press("Control+z")
    tab.click(WORDY[0][1])
    tab.press("Shift+ArrowRight")
    tab.fill("Width", "100pt")
    tab.save()
    assert widths(docx.Document("out.docx").tables[0])[1:] == [100, 100]
    tab.fill("Width", "900pt")
    expect(tab.page.get_by_role("alert")).to_contain_text("cannot be that column")
    tab.page.locator("#table-list button").nth(1).click()
    expect(tab.page.get_by_role("alert")).to_be_empty()

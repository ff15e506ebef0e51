"""What the page is given to draw: bands of rows, drafts, and each table's summary."""

import pytest
from lxml import etree

import docx_grid
from tests.browser.calling import Page
from tests.making import FIGURES, boxes, cell, row, tree
from tests.measuring import ASCENT, BORDER, LINE, between, fixed, near, numbers, pieces, words

ROW = LINE + BORDER
TEN = [[f"r{n}", "x"] for n in range(10)]


def drawing(band):
    return etree.fromstring(band["svg"])


def test_bands_are_three_rows_unless_a_merged_entry_reaches_further():
    tall = '<box from="2,1" to="5,2"/>'
    page = Page(tree(boxes([[str(n)] for n in range(12)]) + tall, 'rows="12" columns="2"'))
    assert page.look()["view"]["bandLines"] == [0, 5, 8, 11, 12]


@pytest.mark.parametrize(
    ("window", "firsts"),
    [
        ({"first": 3, "last": 6, "row": 3}, [3]),
        ({"first": 2, "last": 7, "row": 3}, [0, 3, 6]),
        ({"first": 6, "last": 7, "row": 2}, [0, 6]),
        ({"first": 0, "last": 1, "row": 9}, [0, 9]),
    ],
)
def test_only_the_rows_in_sight_and_the_active_one_are_drawn(window, firsts):
    page = Page(fixed(TEN, 60, 60))
    page.window = window
    bands = page.look()["view"]["bands"]
    assert [band["rows"][0] for band in bands] == firsts
    for band in bands:
        drawn = [each for each in pieces(drawing(band)) if each.text != "x"]
        assert [each.text for each in drawn] == [f"r{n}" for n in range(*band["rows"])]
        assert drawn[0].baseline == near(BORDER + ASCENT)


def test_a_band_has_its_own_part_of_each_fill_and_of_the_numbered_grid():
    paint = '<background from="2,1" to="4,2" color="red"/><row from="0" to="10" height="20pt"/>'
    page = Page(tree(boxes(TEN) + paint, 'rows="10" columns="2"'))
    page.window = {"last": 99, "grid": True}
    drawings = list(map(drawing, page.look()["view"]["bands"]))
    fills = [[numbers(each, "y", "height") for each in svg.iter("{*}rect")] for svg in drawings]
    assert fills == [[[40, 20]], [[0, 20]], [], []]
    labels = [" ".join(p.text for p in pieces(svg) if p.text[0] in "RC") for svg in drawings]
    assert labels == ["R0 R1 R2 C0 C1 C2", "R3 R4 R5", "R6 R7 R8", "R9 R10"]
    assert numbers(list(drawings[1].iter("{*}line"))[-1], "y1", "y2") == [0, 60]
    assert numbers(drawings[1].find("{*}line"), "x1")[0] < 0  # it leads out to its number


def test_typing_is_drafted_at_the_old_widths_and_redraws_only_its_band():
    page = Page(fixed(TEN, 60, 60))
    page.window |= {"stamp": page.look()["view"]["stamp"], "bands": [0, 3, 6]}
    assert [band["rows"] for band in page.look()["view"]["bands"]] == [[9, 10]]
    view = page.type([3, 1], "word word")["view"]
    assert view["isDraft"]
    assert (sorted(view["kept"]), [b["rows"][0] for b in view["bands"]]) == ([0, 6], [3, 9])
    assert view["columns"] == [0, 60, 120]
    assert between(view["rows"])[2:5] == near([ROW, ROW + LINE, ROW])
    view = page.settle()["view"]
    assert (view["isDraft"], view["kept"]) == (False, [])
    assert between(view["rows"])[3] == near(ROW)


@pytest.mark.parametrize(
    ("mark", "name", "value"),
    [
        ("b", "font-weight", "bold"),
        ("i", "font-style", "italic"),
        ("u", "text-decoration", "underline"),
        ("s", "text-decoration", "line-through"),
        ("sub", "font-size", "6.6"),
    ],
)
def test_a_draft_shows_emphasis_and_drops_it_again(mark, name, value):
    page = Page(fixed(FIGURES, 90, 90, 90))
    for marks in ([mark], []):
        [band] = page.type([0, 0], "new", *marks)["view"]["bands"]
        assert (pieces(drawing(band))[0].attributes.get(name) == value) == bool(marks)


def test_a_new_row_is_drafted_with_the_height_and_fill_of_its_model():
    def tall(text, rule, twips):
        shaded = cell(text, '<w:shd w:val="clear" w:fill="FF0000"/>')
        return row(shaded, "x", properties=f'<w:trHeight w:hRule="{rule}" w:val="{twips}"/>')

    page = Page(fixed([["a", "b"], tall("c", "exact", 600), tall("d", "exact", 800)], 60, 60))
    view = page.insert(area=[1, 0, 2, 1], axis=0, side="after", like=1)["view"]
    assert view["isDraft"]
    assert len(view["roles"]) == 4
    drafted = between(view["rows"])
    assert drafted[1:] == near([30, 30, 40], 1.01)
    assert page.rows() == [["a", "b"], ["c", "x"], ["", ""], ["d", "x"]]
    assert [each.text for each in pieces(drawing(view["bands"][1]))] == ["d", "x"]
    assert numbers(drawing(view["bands"][1]).find("{*}rect"), "height") == near(drafted[3:])
    assert between(page.settle()["view"]["rows"]) == near(drafted)


def test_what_a_draft_cannot_show_is_solved_at_once():
    page = Page(tree(boxes([["a"], ["b"]]) + '<box from="0,1" to="2,2"/>'))
    assert page.type([0, 0], "typed")["view"]["isDraft"]
    assert not page.insert(area=[0, 0, 1, 1], axis=0, side="after", like=0)["view"]["isDraft"]
    page.constrain(text="R1 = 40")
    assert not page.type([0, 0], "on two\nlines")["view"]["isDraft"]


def test_the_summary_gives_the_first_words_and_what_is_gained():
    rows = [["One  two", "–", "Three"], ["Four", "Five", words(5)], ["a", "b", "c"]]
    page = Page(fixed(rows, 70, 70, 50))
    said = page.summary(number=0)["result"]
    assert (said["title"], said["size"]) == ("One two · Three · Four · Five", [3, 3])
    # Of 190 pt, the last column can have 96, which holds three words to a line.
    assert said["gains"] == [f"{round(3 * LINE)} pt shorter"]
    assert said["width"] == 190
    page.delete(area=[2, 0, 3, 1], axis=0)
    assert page.summary(number=0)["result"]["gains"] == [f"{round(3 * LINE + ROW)} pt shorter"]


def test_a_thumbnail_has_only_the_first_rows():
    page = Page(fixed(TEN * 2, 60, 60))
    drawn = pieces(etree.fromstring(page.summary(number=0)["result"]["thumbnail"]))
    assert len(drawn) == 2 * 11  # the rows that start within 130 pt


def test_a_table_that_cannot_be_solved_shows_its_constraints_until_it_can():
    texts = ["C1 = 10", "C1 = 200", "C1 = 300"]
    page = Page(tree(boxes([["a", "b"]]) + "".join(f"<constraint>{t}</constraint>" for t in texts)))
    assert page.look()["view"]["constraints"] == texts
    assert "cannot all hold: column 1 is " in page.summary(number=0)["result"]["warnings"][0]
    assert "problem" in page.release(text=texts[0])["view"]
    assert page.send("save")["refusal"]["kind"] == "constraint"
    assert "left as it was" in page.save_copy()["notices"][0]
    assert page.release(text=texts[1])["view"]["columns"][1] == 300
    assert page.summary(number=0)["result"]["warnings"] == []


def test_a_stored_constraint_can_be_removed_from_a_table_that_is_left_as_it_was():
    table = fixed(FIGURES, 90, 90, 90)
    docx_grid.format_table(table, constraints=["C1 = 80"])
    listed = Page(table).about(0, 0)["constraints"]
    assert [each["text"] for each in listed if each["isOwn"]] == ["C1 = 80"]

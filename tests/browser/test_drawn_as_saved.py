"""What the editor draws is what it saves: pages, parts, nested tables and shared sizes."""

from pathlib import Path

import docx
import pytest
from lxml import etree

from tests.browser.calling import Page
from tests.making import (
    FIGURES,
    add,
    boxes,
    cell,
    command,
    explained,
    new_document,
    run,
    save,
    tree,
    xml_of,
)
from tests.measuring import fixed, fixed_xml, near, pieces

WIDE = [["Site", *(f"Y{n}" for n in range(9))]]
WIDE += [[f"S{r}", *(f"{r + 1},{n:03},567.8" for n in range(9))] for r in range(3)]


def wide_document():
    document = new_document()
    document.add_paragraph("Table 1. Yields by site", "Caption")
    add(document, WIDE)
    document.add_paragraph("Note: in tonnes.")
    document.add_paragraph("The text goes on.")
    return document


def drawn(page, number):
    """The lines of each of a table's parts."""
    page.table = number
    page.settle()
    view = page.look()["view"]
    parts = page.parts()["result"] if view["around"]["parts"] > 1 else [view]
    return [[*part["columns"], *part["rows"]] for part in parts]


def assert_saved_as_drawn(page):
    lines = [drawn(page, number) for number in range(len(page.look()["tables"]))]
    page.save()
    for own, table in zip(lines, explained("out.docx", "--as-is"), strict=True):
        saved = [[*part["columns"], *part["rows"]] for part in table.get("parts", [table])]
        assert own == [near(each, 0.5) for each in saved]


def choices(page):
    findings = page.summary(number=page.table)["result"]["findings"]
    return {choice["label"]: choice for each in findings for choice in each["choices"]}


def choose(page, label):
    choice = choices(page)[label]
    return getattr(page, choice["call"])(**choice["arguments"])["view"]


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_a_wide_table_is_turned_by_one_choice(style):
    page = Page(wide_document(), style)
    [warning] = page.summary(number=0)["result"]["warnings"]
    assert warning.startswith("This table is too wide.")
    assert "--" not in warning
    view = choose(page, "Turn the page")
    assert view["around"]["isTurned"]
    assert view["columns"][-1] > 500
    assert "Turn the page" not in choices(page)
    assert_saved_as_drawn(page)
    turned = docx.Document("out.docx").sections[0]
    assert turned.page_width > turned.page_height


def test_a_cut_table_is_drawn_in_its_parts_also_when_edited_and_opened_again():
    page = Page(wide_document(), "booktabs")
    choose(page, "Cut into parts")
    assert [part["above"] for part in page.parts()["result"]][:2] == ["", "(continued)"]
    page.type([1, 0], "A longer name")
    assert_saved_as_drawn(page)
    assert len(docx.Document("out.docx").tables) == len(page.parts()["result"]) > 1

    page = Page(Path("out.docx").rename("cut.docx"))
    assert page.summary(number=0)["result"]["tooWide"] == "split"
    assert_saved_as_drawn(page)
    assert page.too_wide(mode="warn")["view"]["around"]["parts"] == 1
    assert_saved_as_drawn(page)


def test_the_commands_options_apply_until_a_table_overrules_them():
    asked = {"too-wide": "split", "head-rows": "2"}
    page = Page(wide_document(), "booktabs", attributes=asked)
    view = page.look()["view"]
    assert (view["roles"][:3], view["around"]["parts"] > 1) == (["head", "head", "body"], True)
    assert page.type([2, 0], "New")["view"]["roles"].count("head") == 2
    assert page.head(rows=1)["view"]["roles"].count("head") == 1
    assert page.too_wide(mode="landscape")["view"]["around"]["parts"] == 1
    assert_saved_as_drawn(page)


def test_the_caption_and_notes_are_drawn_and_name_the_table():
    page = Page(wide_document(), "booktabs")
    around = page.look()["view"]["around"]
    above, below = (
        ["".join(run["text"] for run in line["runs"]) for line in around[side]]
        for side in ("above", "below")
    )
    assert (above, below) == (["Table 1. Yields by site"], ["Note: in tonnes."])
    assert page.summary(number=0)["result"]["caption"] == above[0]


def test_a_styled_and_turned_table_is_restored_with_its_edits():
    source = save(wide_document())
    assert not Page(source).summary(number=0)["result"]["isRestorable"]
    command("format", source, "-o", "set.docx", "--style", "booktabs", "--too-wide", "landscape")
    page = Page(Path("set.docx"))
    assert page.summary(number=0)["result"]["isRestorable"]
    page.style(name="/restored")
    assert_saved_as_drawn(page)
    restored = docx.Document("out.docx")
    assert len(restored.sections) == 1
    assert xml_of(restored.tables[0]) == xml_of(docx.Document(source).tables[0])
    assert "first choose a style" in page.refusal("width", span=[0, 1], width="2cm")
    page.type([1, 0], "New")
    assert_saved_as_drawn(page)
    [table] = docx.Document("out.docx").tables
    assert (table.cell(1, 0).text, table.style.name) == ("New", "Table Grid")


def test_a_tree_has_nothing_to_restore_and_no_page_to_turn():
    page = Page(tree(boxes([["a", "b"], ["c", "d"]])))
    said = page.summary(number=0)["result"]
    assert (said["isRestorable"], said["tooWide"]) == (False, None)
    assert "Word document" in page.refusal("style", name="/restored")


def texts_in(view):
    return [p.text for band in view["bands"] for p in pieces(etree.fromstring(band["svg"]))]


def nested():
    inner = cell(fixed_xml(FIGURES, 60, 60, 60) + "<w:p/>")
    return fixed([["Site", "Parts"], ["North", inner], ["South", "none"]], 100, 250)


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_an_edit_of_a_nested_table_shows_in_the_outer_and_outlives_its_style(style):
    page = Page(nested(), style)
    page.table = 1
    page.type([0, 0], "Retyped")
    assert_saved_as_drawn(page)
    page.table = 0
    assert "Retyped" in texts_in(page.look()["view"])
    assert "Retyped" in texts_in(page.style(name=None)["view"])
    assert_saved_as_drawn(page)
    assert docx.Document("out.docx").tables[0].cell(1, 1).tables[0].cell(0, 0).text == "Retyped"


def test_a_nested_table_that_was_deleted_with_its_row_says_so():
    page = Page(nested())
    page.delete(area=[1, 0, 2, 1], axis=0)
    page.table = 1
    assert "was deleted" in page.look()["view"]["problem"]


@pytest.mark.parametrize("is_for_all", [True, False])
def test_tables_with_the_same_headings_are_saved_in_the_columns_that_were_drawn(is_for_all):
    document = new_document()
    for name in ("Ash", "A tree with a long name", "Birch bark"):
        add(document, [["Tree", "Height", "Age"], [name, "1.5", "20"], ["Elm", "2.5", "30"]])
        document.add_paragraph("Some text between them.")
    page = Page(document)
    for page.table in range(1 if is_for_all else 3):
        page.style(name="booktabs", is_for_all=is_for_all)
    assert drawn(page, 1)[0][:4] == drawn(page, 2)[0][:4]
    page.type([2, 0], "Oak")
    assert_saved_as_drawn(page)


@pytest.mark.parametrize(
    ("fill", "color", "expected"),
    [
        ("000000", None, "#ffffff"),
        ("1F3864", "auto", "#ffffff"),
        ("1F3864", "000000", "#000000"),
        ("DDDDDD", None, "#000000"),
    ],
)
def test_automatic_colour_follows_the_fill(fill, color, expected):
    text = run("Head", f'<w:color w:val="{color}"/>' if color else "")
    page = Page(fixed([[cell(text, f'<w:shd w:val="clear" w:fill="{fill}"/>'), "b"]], 90, 90))
    [band] = page.look()["view"]["bands"]
    fills = [each.attributes["fill"] for each in pieces(etree.fromstring(band["svg"]))]
    assert fills == [expected, "#000000"]

"""What an author typed or set to place text in a wide cell gives way; what nests it stays."""

import pytest
from docx.shared import Pt

import docx_grid
from tests.making import cell, element, find, run, texts, xml_of
from tests.measuring import drawn, heights, modern_document, near, paragraph
from tests.style.journal import (
    RULE_BELOW,
    bold,
    middle,
    paper_table,
    ruled_below,
    span,
    styled,
    x_of,
)

HEAD = [bold("Glaze"), bold("Gloss")]
GUIDES = "w:tr/w:tc[1]/w:tcPr/w:tcBorders/w:top[@w:color='BFBFBF']"


def start(table, word):
    text = next(each for each in drawn(table) if each.strip() == word)
    return x_of(table, text, word[0])


def aligned(text, align):
    return cell(paragraph(run(text), f'<w:jc w:val="{align}"/>'))


def test_spaces_typed_to_centre_labels_take_no_room_and_stay_in_the_text():
    rows = [[" " * 14 + "Ash", "61.2"], [" " * 15 + "Tin", "8.4"], [" " * 14 + "Salt", "4.9"]]
    table = styled([HEAD, *rows])
    assert [start(table, each) for each in ("Ash", "Tin")] == near([start(table, "Glaze")] * 2, 0.1)
    assert texts(table)[1:] == rows
    before = xml_of(table)
    docx_grid.format_table(table, "booktabs")
    assert xml_of(table) == before


def test_spaces_that_nest_a_label_stay():
    table = styled([HEAD, ["Ash", "61.2"], ["   Oak", "8.4"], ["Salt", "4.9"]])
    assert start(table, "Oak") > start(table, "Ash") + 5


def test_one_space_before_one_label_is_a_slip():
    table = styled([HEAD, ["Ash", "61.2"], [" Tin", "8.4"], ["Salt", "4.9"]])
    assert start(table, "Tin") == near(start(table, "Ash"), 0.1)


def test_a_very_deep_indent_is_drawn_in():
    deep = cell(paragraph(run("Oak"), '<w:ind w:left="1440"/>'))
    table = styled([HEAD, ["Ash", "61.2"], [deep, "8.4"], ["Salt", "4.9"]])
    assert start(table, "Oak") - start(table, "Ash") == near(12)


def test_a_column_of_text_takes_the_alignment_that_most_of_it_has():
    rows = [["Ash", "Matt grey"], ["Tin", aligned("White", "center")], ["Salt", "Orange peel"]]
    table = styled([HEAD, *rows])
    assert start(table, "White") == near(start(table, "Matt grey"))


def test_bullets_stand_at_the_edge_of_their_column():
    item = paragraph(
        run("Sieve"), '<w:pStyle w:val="ListBullet"/><w:ind w:left="720" w:hanging="360"/>'
    )
    table = styled([HEAD, ["Ash", cell(item)], ["Tin", "Stir it well"]])
    assert start(table, "Sieve") - start(table, "Stir it well") == near(18)


@pytest.mark.parametrize(("is_ruled", "blank", "count"), [(1, "", 3), (1, "2", 0), (0, "", 0)])
def test_a_sparse_table_keeps_faint_rules_where_its_author_had_rules(is_ruled, blank, count):
    rows = [
        [name, *("7" if n == at else blank for n in range(4))] for at, name in enumerate("ABCD")
    ]
    head = [cell(run(text, "<w:b/>"), RULE_BELOW) for text in ("Task", "Mon", "Tue", "Wed", "Thu")]
    table = styled([head, *(map(ruled_below, rows) if is_ruled else rows)], kind="data")
    assert len(find(table, GUIDES)) == count


@pytest.mark.parametrize(("font", "indents"), [("SimSun", ["-120"]), ("Arial", [])])
def test_a_line_has_leeway_in_a_font_that_readers_may_lack(font, indents):
    (document := modern_document()).styles["Normal"].font.name = font
    table = paper_table([HEAD, ["Wood ash and clay", "61.2"], ["Tin", "8.4"]], document=document)
    docx_grid.format_table(table, "booktabs")
    assert find(table, "w:tr[position()>1]/w:tc[1]//w:ind/@w:right") == indents


def test_rows_with_and_without_east_asian_text_are_equally_high():
    rows = [["灰釉", "61.2"], ["灰釉", "61.2"], ["Tin", "8.4"], ["Salt", "4.9"]]
    found = heights(styled([HEAD, *rows]))
    assert found[2] == near(found[3])


def test_an_indent_in_centred_text_does_not_nest_it():
    pushed = cell(paragraph(run("Oak ash"), '<w:ind w:left="400"/><w:jc w:val="center"/>'))
    rows = [[aligned("Tin", "center"), "8.4"], [pushed, "4.9"], [aligned("Salt", "center"), "6.2"]]
    table = styled([HEAD, *rows])
    assert start(table, "Oak ash") == near(start(table, "Tin"))


def test_a_bare_percentage_is_centred_among_counts_with_shares():
    rows = [["Ash", "32 (64%)"], ["Tin", "35 (70%)"], ["Oak", "29 (58%)"], ["Mean", "67.50%"]]
    table = styled([HEAD, *rows])
    assert middle(table, "67.50%") == near(middle(table, "32 (64%)"), 0.5)


@pytest.mark.parametrize(("own", "around", "size"), [(14, 14, 11.5), (14, 11, 10), (11, 14, 10)])
def test_the_limit_of_size_grows_where_the_table_and_its_text_are_large(own, around, size):
    (document := modern_document()).add_paragraph().add_run("Running text.").font.size = Pt(around)
    rows = [["Glaze", "Gloss"], ["Ash", "61.2"], ["Tin", "8.4"]]
    sized = [[cell(run(text, f'<w:sz w:val="{own * 2}"/>')) for text in each] for each in rows]
    docx_grid.format_table(table := paper_table(sized, document=document), "booktabs")
    assert float(drawn(table)["Ash"].attributes["font-size"]) == size


def test_cells_state_their_margins_where_every_paragraph_has_a_border_of_no_weight():
    defaults = (document := modern_document()).styles.element.find(".//{*}pPrDefault")
    defaults[:] = [element('<w:pPr><w:pBdr><w:top w:val="nil"/></w:pBdr></w:pPr>')]
    table = paper_table([HEAD, ["Ash", "61.2"], ["Tin", "8.4"]], document=document)
    docx_grid.format_table(table, "booktabs")
    assert find(table, ".//w:tcMar/w:left/@w:w") == ["120"] * 6
    before = xml_of(table)
    docx_grid.format_table(table, "booktabs")
    assert xml_of(table) == before


def test_east_asian_groups_are_bold_and_not_slanted():
    rows = [
        [span("灰釉类", 2)],
        ["Oak", "61.2"],
        ["Elm", "8.4"],
        [span("锡釉类", 2)],
        ["Tin", "4.9"],
        ["Zinc", "1.5"],
    ]
    table = styled([HEAD, *rows])
    assert [len(find(table, f"w:tr[2]//w:r/w:rPr/w:{name}")) for name in "bi"] == [1, 0]


def test_spaces_typed_to_match_a_centred_column_go():
    rows = [[aligned(name, "center"), "8.4"] for name in ("Tin", "Salt", "Copper red")]
    table = styled([HEAD, *rows, ["      Oak ash", "4.9"]])
    assert start(table, "Oak ash") == near(start(table, "Tin"), 0.1)

"""A table's stored record, once the table or the record has been changed elsewhere."""

import json

import pytest
from lxml import etree

import docx_grid
from docx_grid.word.transaction import differs
from tests.making import FIGURES, cell, command, document_of, find, run, save, table_of, texts
from tests.measuring import fixed


def entry(table):
    parts = table.part.package.iter_parts()
    return next(part.element[-1] for part in parts if b"urn:docx-grid:data" in part.blob)


def extracted(table):
    said = command("extract", save(table), "-o", "tables.xml").stderr
    return etree.parse("tables.xml").find("node"), said


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        ({"size": [3]}, "is damaged"),
        ({"widths": [-0.5]}, "-0.5 is no width"),
        ({"stated": 1e6}, "is no width"),
        ({"cuts": ["split", 1, "", 1, [[0, 2, 0, 1]], [[]], [1], ""]}, "lie outside the table"),
        ({"cuts": ["split", 1, "", 1, [[-1, 1, 0, 1]], [[]], [1], ""]}, "lie outside the table"),
        ({"cleared": [["cell", "b", "", "", "0.0"]]}, "unknown property 'b'"),
        ({"cleared": [["page", "shd", "", "", "0.0"]]}, "unknown property 'shd'"),
        ({"cleared": [["cell", "shd", "<w:tcW/>", "", "0.0"]]}, "unknown property 'shd'"),
        ({"run_on": [[0, 1, 1, ["<w:tr/>"]]]}, "other than an empty cell"),
        ({"run_on": [[0, 1, 1, [cell("a")]]]}, "other than an empty cell"),
    ],
)
def test_a_damaged_record_leaves_its_table_as_it_was(damage, reason):
    docx_grid.format_table(table := table_of(FIGURES), "booktabs")
    entry(table).text = json.dumps(json.loads(entry(table).text) | damage)
    [said] = docx_grid.format_document(document_of(table), "apa").warnings
    assert (said.kind, reason in said) == ("left-unchanged", True)


def painted():
    docx_grid.format_table(table := table_of([*FIGURES, ["Nut", "2", "4"]]), "booktabs")
    with docx_grid.edit(table) as grid:
        grid.set_row_attributes(1, 2, height="30pt")
        grid.set_column_attributes(1, 2, size="8pt")
        grid.add_background((0, 0), (4, 1), "red")
        for line in (0, 2, 4):
            grid.add_rule((line, 0), (line, 3), weight=line + 1)
    return table


def test_when_columns_move_only_what_was_stored_for_rows_still_applies():
    for tr in (table := painted())._tbl.tr_lst:
        tr.append(tr.tc_lst[1])
    node, said = extracted(table)
    assert [each.tag for each in node if each.tag not in ("box", "found")] == ["row"]
    assert "its columns were changed elsewhere" in said


def test_rules_and_fills_follow_rows_that_were_added_elsewhere():
    table = painted()
    table._tbl.tr_lst[0].addnext(table.add_row()._tr)
    table.add_row()
    node, _ = extracted(table)
    rules = [(each.get("from"), each.get("weight")) for each in node.iter("rule")]
    assert rules == [("0,0", "1pt"), ("3,0", "3pt"), ("6,0", "5pt")]
    assert (node.find("background").get("to"), node.find("row").get("at")) == ("6,1", "2")
    docx_grid.format_table(table)
    assert not find(table, "w:tr[2]/w:trPr/w:trHeight")


def test_a_leader_is_taken_back_from_a_run_that_has_since_been_typed_in():
    table = table_of(FIGURES)
    docx_grid.format_table(table, "booktabs", leader="dots")
    table.cell(1, 0).paragraphs[0].runs[-1].add_text("s")
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(leader=None)
    assert texts(table)[1][0] == "Bolts"


def test_each_run_gets_its_own_size_back():
    def sized(content, size):
        return f'<w:r><w:rPr><w:sz w:val="{size}"/></w:rPr>{content}</w:r>'

    mixed = sized("<w:t>a</w:t>", 30) + sized("<w:br/>", 32) + sized("<w:br/>", 34) + run("b")
    table = fixed([*FIGURES, [cell(mixed + sized("<w:t>c</w:t>", 36)), "1", "2"]], 90, 90, 90)
    docx_grid.format_table(table, "booktabs")
    assert not find(table, ".//w:sz")
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style=None)
    sizes = [each.font.size and each.font.size.pt for each in table.cell(3, 0).paragraphs[0].runs]
    assert sizes == [15, 16, 17, None, 18]


@pytest.mark.parametrize(
    ("earlier", "is_changed"), [(b'<a y="2" x="1"/>', False), (b'<a y="1" x="2"/>', True)]
)
def test_the_order_of_attributes_is_no_change_to_a_table(earlier, is_changed):
    assert differs(etree.fromstring('<a x="1" y="2"/>'), earlier) == is_changed


def test_a_head_that_version_1_counted_follows_an_edit():
    table = table_of([*FIGURES, ["Nut", "2", "4"]])
    docx_grid.format_table(table, "booktabs")
    entry(table).text = json.dumps(json.loads(entry(table).text) | {"head_rows": 2})
    with docx_grid.edit(table) as grid:
        grid.delete_rows(0, 1)
    assert json.loads(entry(table).text)["head_rows"] == 1

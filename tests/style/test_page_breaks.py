"""Where a styled table lets a page break, as Word's flags say it."""

import pytest

import docx_grid
from tests.making import add, cell, find, new_document, row
from tests.measuring import paragraph
from tests.style.journal import styled

FORBIDS = "w:trPr/w:cantSplit[not(@w:val='0')]"


def rows_with(table, path):
    return [number for number, each in enumerate(table._tbl.tr_lst) if each.xpath(path)]


def figures(count):
    return [["Kiln", "Heat"], *([f"Kiln {chr(65 + n)}", f"{900 + 7 * n}.5"] for n in range(count))]


@pytest.mark.parametrize(("split_rows", "whole"), [(False, [0, 1, 2]), (True, [])])
def test_split_rows_overrules_the_authors_flag(split_rows, whole):
    head, first, second = figures(2)
    table = styled([head, row(*first, properties="<w:cantSplit/>"), second], split_rows=split_rows)
    assert rows_with(table, FORBIDS) == whole


@pytest.mark.parametrize(("lines", "whole"), [(20, [0, 1]), (26, [0])])
def test_a_row_over_250_points_may_always_split(lines, whole):
    # Each line takes 10 pt, and the bearoffs and rules under 10 more.
    tall = cell("".join([paragraph("word")] * lines))
    rows = [["Kiln", "Remarks"], ["A", tall]]
    table = styled(rows, line_spacing="10pt", paragraph_gap=0, split_rows=False, kind="data")
    assert rows_with(table, FORBIDS) == whole


@pytest.mark.parametrize(
    ("most", "kept"), [("400pt", list(range(8))), ("50pt", [0, 1, 7]), (0, [])]
)
def test_a_short_table_stays_whole_and_a_long_one_leaves_no_lone_row(most, kept):
    table = styled(figures(8), keep_together=most)
    assert rows_with(table, ".//w:keepNext") == kept
    assert not find(table, ".//w:keepNext[@w:val='0']")


def test_a_line_that_introduces_a_table_stays_with_it_until_the_table_is_restored():
    document = new_document()
    lines = [None, None]
    for number, text in enumerate(["Equipment", "That was the equipment. The rest follows."]):
        lines[number] = document.add_paragraph(text)
        add(document, [["Item", "Cost"], ["Bolt", "4.5"], ["Beam", "120.25"]])
    docx_grid.format_document(document, "booktabs")
    assert [line.paragraph_format.keep_with_next for line in lines] == [True, None]
    docx_grid.restore(document)
    assert [line.paragraph_format.keep_with_next for line in lines] == [None, None]

"""What most cells share is said once, in the table and its style."""

import docx_grid
from tests.making import assert_valid, document_of, find, table_of
from tests.measuring import modern_document

CROWDED = [["Site", *(f"Y{n}" for n in range(10))], *[["Farm", *["1,212,345.6"] * 10]] * 6]


def crowded():
    table = docx_grid.add_table(modern_document(), CROWDED, style=None)
    docx_grid.format_table(table, "booktabs")
    return table


def test_a_table_that_shrinks_has_its_size_in_a_style_and_its_gutters_in_the_table():
    table = crowded()
    size = table.style.font.size.pt
    assert size < 10
    assert table.style.name == f"docx-grid booktabs {size:g}pt"
    assert not find(table, ".//w:sz | .//w:tcMar/w:left")
    assert int(find(table, "w:tblPr/w:tblCellMar/w:left/@w:w")[0]) < 120
    assert_valid(document_of(table))


def test_a_table_at_the_sheets_size_has_the_sheets_own_style():
    docx_grid.format_table(table := table_of([row[:3] for row in CROWDED]), "booktabs")
    assert table.style.name == "docx-grid booktabs"
    assert not find(table, "w:tblPr/w:tblCellMar")


def test_numbers_that_end_alike_need_no_indent():
    assert not find(crowded(), "w:tr[position() > 1]//w:ind/@w:right[. != '0']")

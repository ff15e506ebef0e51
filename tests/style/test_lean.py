"""What most cells share is said once, in the table and its style."""

import docx_grid
from tests.making import add, assert_valid, document_of, element, find, table_of
from tests.measuring import modern_document

CROWDED = [["Site", *(f"Y{n}" for n in range(10))], *[["Farm", *["12,345.6"] * 10]] * 6]


def crowded():
    document = modern_document()
    document.styles["Normal"].font.size = None  # which would outrank a table style's
    table = add(document, CROWDED)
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


def test_a_table_that_is_linked_to_a_workbook_states_its_size_for_libreoffice():
    (document := modern_document()).styles["Normal"].font.size = None
    document.add_paragraph()._p.append(element('<w:r><w:fldChar w:fldCharType="begin"/></w:r>'))
    table = add(document, [row[:3] for row in CROWDED])
    document.add_paragraph()._p.append(element('<w:r><w:fldChar w:fldCharType="end"/></w:r>'))
    docx_grid.format_table(table, "booktabs")
    assert {run.font.size.pt for c in table._cells for run in c.paragraphs[0].runs} == {10}

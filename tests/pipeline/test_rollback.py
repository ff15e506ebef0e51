"""A failure at any step leaves the table, and the data stored for it, as they were."""

import docx
import pytest

import docx_grid
from docx_grid import ConstraintError, DocumentError
from tests.making import FIGURES, add, document_of, parts, save, table_of, write_parts, xml_of

IMPOSSIBLE = ["C1 = 100", "C1 = 200"]


def format_impossibly(table):
    docx_grid.format_table(table, "apa", constraints=IMPOSSIBLE, size="8pt")


def edit_impossibly(table):
    with docx_grid.edit(table) as grid:
        grid.set_text((1, 0), "Nut")
        grid.set_table_attributes(size="8pt")
        for constraint in IMPOSSIBLE:
            grid.add_constraint(constraint)


@pytest.mark.parametrize("fail", [format_impossibly, edit_impossibly])
def test_a_table_that_cannot_be_solved_keeps_its_stored_data(fail):
    table = table_of(FIGURES)
    docx_grid.format_table(table, "booktabs", constraints=["C1 = 90"])
    before = parts(save(table))
    with pytest.raises(ConstraintError):
        fail(table)
    assert parts(save(table)) == before


def test_a_table_whose_data_cannot_be_stored_is_not_left_styled():
    first = table_of(FIGURES)
    docx_grid.format_table(first, "booktabs")
    add(document_of(first), FIGURES)
    ours, later = b'data" version="3"', b'data" version="99"'
    contents = {name: data.replace(ours, later) for name, data in parts(save(first)).items()}
    second = docx.Document(str(write_parts("later.docx", contents))).tables[1]
    before = xml_of(second)
    with pytest.raises(DocumentError, match="Upgrade docx-grid"):
        docx_grid.format_table(second, "booktabs")
    assert xml_of(second) == before

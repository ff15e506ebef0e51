"""A very long table keeps fewer of its layouts, and must come out the same for that."""

import pytest

import docx_grid
from docx_grid.plan import result, typeset
from tests.making import document_of, table_of, xml_of


def formatted(label, columns):
    head = ["Site", *(f"M{n}" for n in range(columns))]
    body = [[label, *(f"{row + 1}{n},456.1" for n in range(columns))] for row in range(4)]
    table = table_of([head, *body])
    report = docx_grid.format_document(document_of(table), style="booktabs")
    return xml_of(table), report


@pytest.mark.parametrize("columns", [6, 7, 8, 9, 12])
def test_letting_layouts_go_changes_neither_the_table_nor_its_report(monkeypatch, columns):
    kept = formatted("Northern upland farms and estates", columns)
    for module in (result, typeset):
        monkeypatch.setattr(module, "MOST_CELLS_KEPT", 0)
    assert formatted("Northern upland farms and estates", columns) == kept

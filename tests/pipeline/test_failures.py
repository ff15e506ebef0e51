"""A failure leaves each table either finished and recorded, or as it was."""

import docx
import pytest
from lxml import etree

import docx_grid
from docx_grid import ConstraintError, LimitError
from tests.making import (
    FIGURES,
    add,
    cell,
    command,
    document_of,
    new_document,
    parts,
    raw_table,
    row,
    save,
    table_of,
    tbl,
    xml_of,
)


def test_tables_styled_before_a_limit_is_met_are_recorded():
    document = new_document()
    first = add(document, FIGURES)
    raw_table(tbl(row(cell("a", '<w:gridSpan w:val="2000"/>'))), document)
    with pytest.raises(LimitError):
        docx_grid.format_document(document, "booktabs", equal_columns="all")
    document.element.body.remove(document.tables[1]._tbl)
    assert first.style.name == "docx-grid booktabs"
    command("extract", save(document), "-o", "tables.xml")
    (node,) = etree.parse("tables.xml").xpath("//node[@ArtworkClass='Table']")
    assert (node.get("style"), node.get("equal-columns")) == ("booktabs", "all")


def test_a_table_that_fails_leaves_no_word_style_behind():
    table = table_of(FIGURES)
    before = parts(save(table))
    with pytest.raises(ConstraintError):
        docx_grid.format_table(table, "striped", constraints=["C1 = 100", "C1 = 200"])
    assert not [each.name for each in document_of(table).styles if "docx-grid" in each.name]
    assert parts(save(table)) == before


def test_a_table_that_fails_leaves_the_word_style_that_another_uses():
    first = table_of(FIGURES)
    document = document_of(first)
    docx_grid.format_table(first, "striped")
    second = add(document, FIGURES)
    before = etree.tostring(document.styles.element), xml_of(second)
    with pytest.raises(ConstraintError):
        docx_grid.format_table(second, "striped", constraints=["C1 = 100", "C1 = 200"])
    assert (etree.tostring(document.styles.element), xml_of(second)) == before


def test_running_out_of_memory_in_one_table_is_not_passed_over(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    add(document := docx.Document(), [["a", "b"], ["1", "2"]])
    monkeypatch.setattr("docx_grid.plan.fit.checked_plan", exhausted)
    with pytest.raises(MemoryError):
        docx_grid.format_document(document)

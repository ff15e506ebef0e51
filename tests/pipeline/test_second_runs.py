"""A second run, after whatever was done to a document, changes nothing."""

import docx_grid
from tests.making import document_of, table_of


def test_a_label_that_runs_on_over_empty_cells_is_written_to_the_byte_as_before():
    rows = [["Site", "A", "B"], ["The farms that lie above the river", "", ""], ["N", "1", "2"]]
    document = document_of(table_of([*rows, ["S", "3", "4"]]))
    docx_grid.format_document(document, "booktabs")
    once = document.element.xml
    assert "gridSpan" in once
    docx_grid.format_document(document, "booktabs")
    assert document.element.xml == once

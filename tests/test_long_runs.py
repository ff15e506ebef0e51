"""Long runs of one character, or of a short pattern, are read like any other text.

A regular expression that backtracks on one would keep these tests from ending.
"""

import docx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import docx_grid
from docx_grid.units import parse_length
from tests.data.test_files import Made, book_of
from tests.making import texts

UNITS = [*' 1A([*.,-\t"', "1 ", "1,", "a.", "( ", "A, ", "1.1"]
RUNS = st.builds(lambda unit, count: unit * count, st.sampled_from(UNITS), st.integers(40, 4000))
quick = settings(max_examples=12)


@quick
@given(RUNS)
@example("A" * 4000)
def test_a_table_and_the_lines_around_it_keep_their_text(run):
    text, document = f"A{run}1", docx.Document()
    rows = [["Key", text], [text, "1.5"], ["b", f"2{run}2"], [text, ""]]
    document.add_paragraph(f"Table 1. {text}")
    for row, wanted in zip(document.add_table(4, 2).rows, rows, strict=True):
        for cell, each in zip(row.cells, wanted, strict=True):
            cell.text = each
    document.add_paragraph(text)
    docx_grid.format_document(document, "booktabs")
    found = ["".join(cell.split()) for row in texts(document.tables[0]) for cell in row]
    assert found[:6] == ["".join(cell.split()) for row in rows[:3] for cell in row]
    assert [each.text for each in document.paragraphs] == [f"Table 1. {text}", text]


@quick
@given(RUNS)
@example(" " * 4000)
def test_a_field_of_a_text_file_or_a_workbook_keeps_its_text(run):
    rows = [["Key", "Value"], [f"a{run}b", "1"], ["c", "2"]]
    assert Made("".join(";".join(row) + "\n" for row in rows)).rows == rows
    assert Made(book_of(rows)).rows == rows


@quick
@given(st.sampled_from(" \t"), st.integers(2, 4000))
def test_any_gap_parts_two_columns(space, count):
    rows = [["Site", "Mass"], ["Ash", "1.5"], ["Elm", "22.0"]]
    text = "".join(f"{a}{space * count}{b}\n" for a, b in rows)
    assert Made(text).rows == rows
    assert Made(text.replace("\t", " "), "--separator", "space").rows == rows


@pytest.mark.parametrize("text", ["1" * 100_000 + "x", "1" + " " * 100_000 + "x"], ids=range(2))
def test_a_long_value_is_refused(text):
    with pytest.raises(docx_grid.StyleError, match="length"):
        parse_length(text)

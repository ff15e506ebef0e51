"""Without a style: only widths change, and only for a gain."""

import docx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import docx_grid
from docx_grid import ConstraintError
from tests.making import (
    FIGURES,
    PROSE,
    SAMPLE,
    WORDY,
    add,
    assert_valid,
    cell,
    command,
    document_of,
    find,
    new_document,
    parts,
    raw_table,
    row,
    save,
    table_of,
    tbl,
    widths,
    without_widths,
    xml_of,
)  # fmt: skip
from tests.rendering import converted, needs_libreoffice, printed_words

FIXED = '<w:tblW w:w="{}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'


def fixed(rows, *grid):
    properties = FIXED.format(sum(grid))
    return raw_table(tbl(*(row(*texts) for texts in rows), grid=grid, properties=properties))


def test_only_widths_change_and_they_all_agree():
    table = table_of(WORDY)
    before = without_widths(table)
    report = docx_grid.format_table(table)
    assert without_widths(table) == before
    assert report.height_before - report.height_after == pytest.approx(4 * 11.33, abs=0.05)
    assert find(table, "w:tblPr/w:tblW/@w:w") == [str(round(sum(widths(table)) * 20))]
    assert find(table, "w:tblPr/w:tblLayout/@w:type") == ["fixed"]
    assert [c.width.pt for c in table.rows[2].cells] == widths(table)
    assert_valid(table)


def test_a_table_with_nothing_to_gain_stays_as_it_was():
    table = table_of(FIGURES)
    before = xml_of(table)
    assert not docx_grid.format_table(table).changed
    assert xml_of(table) == before


def test_a_stated_width_is_kept():
    table = fixed(WORDY, 2000, 2000, 2000)
    docx_grid.format_table(table)
    assert sum(widths(table)) == pytest.approx(300)
    assert widths(table)[1] > 200


def test_a_stated_width_gives_way_to_a_word_that_it_would_split():
    table = fixed([["Trihalomethanes", "Spectrophotometry"]], 1000, 1000)
    report = docx_grid.format_table(table)
    assert (report.splits_before, report.splits_after) == (2, 0)


def test_an_overflow_is_mended():
    table = fixed(WORDY, 4000, 8000, 4000)
    docx_grid.format_table(table)
    assert sum(widths(table)) == pytest.approx(468)


def test_empty_columns_and_blanks_keep_their_room():
    table = fixed(
        [["Finding", "Signed", "Date"], [PROSE, "", "____"], ["a", "", "b"]], 2000, 3000, 2000
    )
    docx_grid.format_table(table)
    assert widths(table)[1] >= 150
    assert widths(table)[2] >= 100


def test_a_table_that_only_libreoffice_draws_badly_is_mended():
    cells = [cell(text, '<w:tcW w:w="3000" w:type="dxa"/>') for text in ("Trihalomethanes", "b")]
    table = raw_table(tbl(row(*cells), grid=(600, 5400), properties=""))
    assert docx_grid.format_table(table).changed
    assert widths(table)[0] > 100


TEXTS = st.lists(st.text("abc", min_size=1, max_size=24), max_size=12).map(" ".join)


@given(
    st.lists(st.lists(TEXTS, min_size=3, max_size=3), min_size=1, max_size=4),
    st.tuples(*[st.integers(400, 3100)] * 3),
    st.sampled_from([None, None, "booktabs"]),
)
def test_no_table_gets_worse_and_a_second_run_changes_nothing(rows, grid, style):
    table = fixed(rows, *grid)
    report = docx_grid.format_table(table, style)
    if not style:
        assert report.splits_after <= report.splits_before
        assert (
            report.splits_after < report.splits_before
            or report.height_after <= report.height_before + 1
        )
    once = xml_of(table)
    assert not docx_grid.format_table(table, style).changed
    assert xml_of(table) == once


def test_a_guessed_font_is_mentioned_once():
    document = new_document()
    document.styles["Normal"].font.name = "Futura Imaginary"
    add(document, WORDY), add(document, WORDY)
    (warning,) = docx_grid.format_document(document).warnings
    assert "Futura Imaginary" in warning


def test_nothing_is_stored_when_there_is_nothing_to_keep():
    table = table_of(WORDY)
    names = parts(save(table)).keys()
    docx_grid.format_table(table)
    assert parts(save(table)).keys() == names


def constrained():
    table = table_of(WORDY)
    docx_grid.format_table(table, constraints=["C1 - C0 = C3 - C2", 'width("Risk") >= 1in'])
    return table


def assert_honoured_after_an_edit(path, row=1):
    table = docx.Document(str(path)).tables[0]
    table.cell(row, 0).text = "Identificationnumber"
    command("format", save(table, "edited.docx"), "-o", "out.docx")
    first, _, last = widths(docx.Document("out.docx").tables[0])
    assert first == last > 120


def test_constraints_are_honoured_and_persist():
    table = constrained()
    assert widths(table)[0] == widths(table)[2] >= 72
    assert_valid(table)
    assert_honoured_after_an_edit(save(table), row=0)
    command("format", "out.docx", "--check")


@needs_libreoffice
def test_constraints_persist_through_a_save_by_libreoffice():
    assert_honoured_after_an_edit(converted(save(constrained()), "docx"))


def test_constraints_are_not_misapplied_after_a_column_is_added_elsewhere():
    table = constrained()
    table.add_column(docx.shared.Inches(1))
    (warning,) = docx_grid.format_document(document_of(table)).warnings
    assert "no longer apply: C1 - C0 = C3 - C2" in warning
    assert widths(table)[2] >= 72  # the one that names a heading still does


def test_constraints_that_lose_their_bookmark_are_warned_of_once():
    table = constrained()
    for mark in find(table, "w:bookmarkStart | w:bookmarkEnd"):
        table._tbl.remove(mark)
    table.cell(1, 0).text = PROSE * 3
    (warning,) = docx_grid.format_document(document_of(table)).warnings
    assert "no longer apply: C1 - C0 = C3 - C2" in warning
    assert not docx_grid.format_document(document_of(table)).warnings


def test_square_modules_are_written_as_row_heights():
    table = table_of([["a", "b"], ["c", "d"]])
    docx_grid.format_table(table, constraints=["R1 - R0 = R2 - R1 = C1 - C0 = C2 - C1 = 40"])
    assert widths(table) == [40, 40]
    assert [each.height.pt for each in table.rows] == [39.5, 39]  # and their borders
    assert not docx_grid.format_table(table).changed


def test_a_table_whose_constraints_conflict_is_untouched_and_its_objects_stay_valid():
    table = table_of(WORDY)
    before, held = xml_of(table), table.cell(1, 0).paragraphs[0].runs[0]
    with pytest.raises(ConstraintError, match="table 1: these cannot all hold"):
        docx_grid.format_table(table, "striped", constraints=["C1 = 100", "C1 = 200"])
    assert xml_of(table) == before
    held.text = "9"
    assert table.cell(1, 0).text == "9"


@needs_libreoffice
def test_libreoffice_draws_the_sample_shorter_with_its_words_whole():
    command("format", SAMPLE, "-o", "out.docx")
    before, after = ({word.text for word in printed_words(p)} for p in (SAMPLE, "out.docx"))
    assert {"Spectrophotometry", "Trihalomethanes", "Determinand"} <= after - before

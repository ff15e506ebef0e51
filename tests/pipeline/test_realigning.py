"""A plain run aligns the figures of a styled table again, after they were edited in Word."""

import copy
from pathlib import Path

import docx
import pytest
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt

import docx_grid
from tests.making import add, command, find, new_document, save, widths, xml_of
from tests.saving import saved_by_word

ROWS = [["Site", "Depth in metres", "Flow"], ["Weir", "4.5", "1.25"], ["Ford", "12.25", "10.5"]]
ROWS += [["Mill", "7.75", "3.125"], ["Lock", "n/a", "2.5"]]
FIXTURES = Path(__file__).parents[2] / "fixtures"


def styled(style="booktabs"):
    table = add(document := new_document(), ROWS)
    docx_grid.format_document(document, style)
    return document, table


def retype(cell, text):
    first, *rest = cell.paragraphs[0].runs
    for run in (first, *rest):
        run.text = text if run is first else ""


def indent(table, row, column=1):
    return (table.cell(row, column).paragraphs[0].paragraph_format.right_indent or Pt(0)).pt


def changes(document):
    return any(table.changed for table in docx_grid.format_document(document).tables)


@pytest.mark.parametrize("is_saved", [False, True])
def test_a_retyped_figure_is_aligned_and_nothing_else_changes(is_saved):
    document, table = styled()
    retype(table.cell(1, 1), "4.53")
    table.cell(1, 1).paragraphs[0].runs[0].underline = True
    table.cell(2, 2).paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    if is_saved:
        saved_by_word(document)
    others = [cell._tc.xml for cell in table._cells[1:] if cell.text != "4.53"]
    assert indent(table, 1) > indent(table, 2) + 4
    assert changes(document)
    assert indent(table, 1) == pytest.approx(indent(table, 2), abs=0.1)
    assert table.cell(1, 1).paragraphs[0].runs[0].underline
    assert [cell._tc.xml for cell in table._cells[1:] if cell.text != "4.53"] == others
    assert not changes(document)


def test_check_notices_it():
    document, table = styled()
    command("format", save(document), "--check")
    retype(table.cell(2, 1), "12")
    command("format", save(document), "--check", code=1)


@pytest.mark.parametrize(("row", "column", "text"), [(1, 1, "6.5"), (1, 0, "Pool"), (4, 1, "none")])
def test_a_table_that_still_aligns_is_untouched(row, column, text):
    document, table = styled()
    retype(table.cell(row, column), text)
    before = xml_of(saved_by_word(document).tables[0])
    assert not changes(document)
    assert xml_of(table) == before


def test_added_rows_and_a_figure_in_place_of_a_word_are_aligned():
    document, table = styled()
    retype(table.cell(4, 1), "8.25")
    table.rows[1]._tr.addnext(copy.deepcopy(table.rows[1]._tr))
    retype(table.cell(2, 1), "3.75")
    for cell, text in zip(table.add_row().cells, ["Dam", "9.25", "1.5"], strict=True):
        cell.text = text
    assert changes(document)
    assert [indent(table, row) for row in (2, 5)] == pytest.approx([indent(table, 3)] * 2, abs=0.1)
    assert indent(table, 6) == pytest.approx(indent(table, 3), abs=1.5)
    assert not changes(document)


def test_a_figure_that_its_author_centred_stays_so():
    document, table = styled()
    retype(table.cell(1, 1), "4.53")
    table.cell(1, 1).paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    assert not changes(document)


def test_a_column_grows_for_a_figure_that_no_longer_fits():
    document, table = styled()
    before = widths(table)
    retype(table.cell(1, 2), "1,234,567.5")
    (report,) = docx_grid.format_document(document).tables
    assert report.splits_after == 0
    assert widths(table) != before
    assert indent(table, 1, 2) == pytest.approx(indent(table, 2, 2), abs=0.1)
    assert not changes(document)


def test_restore_takes_the_new_indents_back():
    document, table = styled()
    table._tbl.remove(table.rows[1]._tr)
    for text in ("7.7", "7.7512"):
        retype(table.cell(2, 1), text)
        assert changes(document)
    docx_grid.restore(document)
    assert not find(table, ".//w:ind | .//w:p//w:jc")


def test_the_sheet_need_not_be_at_hand(tmp_path):
    (sheet := tmp_path / "house.toml").write_text('extends = "booktabs"')
    document, table = styled(sheet)
    sheet.unlink()
    retype(table.cell(1, 1), "4.53")
    assert changes(document)
    assert indent(table, 1) == pytest.approx(indent(table, 2), abs=0.1)


def test_a_later_part_of_a_cut_table_is_aligned():
    rows = [["Site", *(f"Measurement{n}" for n in range(14))]]
    rows += [[name, *[figure] * 14] for name, figure in (("Weir", "4.5"), ("Ford", "12.25"))]
    add(document := new_document(), rows)
    docx_grid.format_document(document, "booktabs", too_wide="split")
    *others, last = document.tables
    before = list(map(xml_of, others))
    retype(last.cell(1, 1), "4.53")
    assert others
    assert changes(document)
    assert indent(last, 1) == pytest.approx(indent(last, 2), abs=0.1)
    assert list(map(xml_of, others)) == before
    assert not changes(document)
    docx_grid.restore(document)
    assert not find(document.tables[0], ".//w:ind")


@pytest.mark.parametrize("version", ["version-1", "version-2"])
def test_tables_of_earlier_releases_change_only_once_they_are_edited(version):
    mended = 0
    for path in sorted((FIXTURES / version).glob("*.docx")):
        document = docx.Document(path)
        assert not changes(document)
        cells = (cell for table in document.tables for cell in table._cells)
        for cell in cells:
            whole, point, decimals = cell.text.partition(".")
            if (whole + decimals).isdecimal() and point and cell._tc.xpath(".//w:ind"):
                retype(cell, cell.text + "5")
                mended += changes(document)
                assert not changes(document)
                break
    assert mended


def test_a_new_label_moves_no_figure_that_an_earlier_release_centred():
    document = docx.Document(FIXTURES / "version-2" / "styled.docx")
    rows = (row.cells for table in document.tables for row in table.rows[1:])
    label, *_, figure = next(row for row in rows if row[-1]._tc.xpath(".//w:ind[@w:right > 0]"))
    setting = figure.paragraphs[0].paragraph_format
    setting.alignment, setting.left_indent, setting.right_indent = WD_ALIGN_PARAGRAPH.CENTER, 0, 0
    retype(label, "A")
    assert not changes(document)

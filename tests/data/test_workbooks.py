"""What a workbook's colours, number formats and cover lines become."""

from datetime import date, datetime
from pathlib import Path

import docx
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import ColorScaleRule
from openpyxl.styles import Color, Font, GradientFill, PatternFill
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.data.test_files import Made, book_of
from tests.making import assert_valid, command


@pytest.fixture
def book():
    return book_of([["Crop", "May", "June"], *([name, 1, 2] for name in "ABCD"), ["All", 4, 8]])


def fill(book, cells, color, text=None):
    for cell in (cell for row in book.active[cells] for cell in row):
        cell.fill = PatternFill("solid", color)
        cell.font = Font(color=text)


def colors(book):
    boxes = Made(book).node.iter("box")
    found = {box.get("at"): (box.get("background"), box.get("color")) for box in boxes}
    return {place: pair for place, pair in found.items() if any(pair)}


@pytest.mark.parametrize(
    ("color", "wanted"),
    [
        (Color("FF12AB34"), "#12ab34"),
        (Color(indexed=10), "#ff0000"),
        (Color(theme=4), "#4f81bd"),
        (Color(theme=3), "#1f497d"),
        (Color(theme=0, tint=-0.249977111117893), "#bfbfbf"),
        (Color(theme=4, tint=0.7999816888943144), "#dce6f2"),
    ],
)
def test_every_kind_of_colour_is_resolved(book, color, wanted):
    fill(book, "B2:B2", color, "FF000000")
    book.active["C3"].font = Font(color=color)
    assert colors(book) == {"1,1": (wanted, "#000000"), "2,2": (None, wanted)}


def test_patterns_gradients_and_empty_cells_keep_a_fill(book):
    book.active["B2"].fill = PatternFill("mediumGray", "FFFF0000")
    book.active["C3"].fill = GradientFill(stop=("FFFFFF", "0000FF"))
    book.active["B4"] = None
    fill(book, "B4:B4", "FF000080")
    found = {place: pair[0] for place, pair in colors(book).items()}
    assert found == {"1,1": "#ff8080", "2,2": "#8080ff", "3,1": "#000080"}


def test_decoration_goes_and_a_marked_cell_among_it_stays(book):
    fill(book, "A1:C1", "FF000080", "FFFFFFFF")
    fill(book, "A2:C2", "FFDDDDDD")
    fill(book, "A4:C4", "FFDDDDDD")
    fill(book, "A6:C6", "FF000080")
    for cell in book.active[6]:
        cell.font = Font(bold=True, color="FFFFFFFF")
    assert colors(book) == {}
    fill(book, "C3:C3", "FFFFFF00")
    assert colors(book) == {"2,2": ("#ffff00", "#000000")}


def test_a_colour_that_all_labels_or_all_figures_share_goes(book):
    fill(book, "A2:A6", "FFDDDDDD")
    fill(book, "B2:C6", "FFFFFFFF", "FF0000FF")
    assert colors(book) == {}


def test_a_total_loses_its_band_and_keeps_a_red_loss(book):
    book.active["A6"], book.active["B6"], book.active["C6"] = "Total", -4, None
    book.active["B6"].number_format = "0;[Red]0"
    fill(book, "A6:C6", "FF000080", "FFFFFFFF")
    assert colors(book) == {"5,1": (None, "#ff0000")}


def test_rows_that_are_marked_stay_marked(book):
    fill(book, "A3:C3", "FFFFC7CE")
    assert set(colors(book)) == {"2,0", "2,1", "2,2"}


@pytest.mark.parametrize("style", ["booktabs", "apa"])
def test_colours_reach_the_document_and_outlast_formatting(book, style):
    fill(book, "B2:B2", "FF006837", "FFF1F1F1")
    book.active["C3"] = -1234.5
    book.active["C3"].number_format = "#,##0.00;[Red]#,##0.00"
    book.save("in.xlsx")
    command("table", "in.xlsx", "-o", "made.docx")
    command("format", "made.docx", "--style", style, "-o", "again.docx")
    for name in "made.docx", "again.docx":
        table = docx.Document(name).tables[0]
        hot, loss = table.cell(1, 1), table.cell(2, 2)
        assert hot._tc.xpath("w:tcPr/w:shd/@w:fill") == ["006837"]
        assert set(hot._tc.xpath(".//w:r//w:color/@w:val")) == {"F1F1F1"}
        assert (loss.text, *loss._tc.xpath(".//w:r//w:color/@w:val")) == ("-1,234.50", "FF0000")
    assert_valid(Path("made.docx"))


def test_a_format_names_a_colour_of_the_palette(book):
    book.active["B2"].number_format = "[Color10]0"
    assert colors(book) == {"1,1": (None, "#008000")}


def test_colours_that_are_left_out_are_warned_of(book):
    book.active.conditional_formatting.add("C2:C5", ColorScaleRule("min", None, "FF0000", None))
    assert "conditional formats, as in C2:C5" in Made(book).warnings
    assert not Made(book, "--range", "A:B").warnings
    book.active["A2"] = CellRichText("a ", TextBlock(InlineFont(color="FFFF0000"), "b"))
    assert "several colours, as in A2" in Made(book).warnings


MAY_DAY, QUARTER = date(2019, 5, 1), 1 / 96


@pytest.mark.parametrize(
    ("value", "code", "wanted", "warning"),
    [
        (-2.5, '"$"0.0;[Red]"$"0.0', "-$2.5", ""),
        (-2.5, "[Red][<0]0.0;0.0", "-2.5", ""),
        (-2.5, '0.0;[Red]"▼"0.0', "▼2.5", ""),
        (-2.5, "0.0;0.0", "2.5", ""),
        (-0.75, "?/8", "-6/8", ""),
        (1500, "[$€-407]0.0E+00", "€1.5E+03", ""),
        (-QUARTER, "[h]:mm", "-0:15", ""),
        (-QUARTER, "h:mm", "-0:15", ""),
        (-QUARTER, "[h]:mm;[Red][h]:mm", "-0:15", ""),
        (-QUARTER, "[h]:mm;([h]:mm)", "(0:15)", ""),
        (-QUARTER, "[m]", "-15", ""),
        (MAY_DAY, "[$-411]ge.m.d", "R1.5.1", ""),
        (date(2019, 4, 30), '[$-411]ggge"年"m"月"', "平成31年4月", ""),
        (MAY_DAY, '[$-ja-JP-x-gannen]ggge"年"', "令和元年", ""),
        (MAY_DAY, "[$-411]m/d(aaa)", "5/1(水)", ""),
        (MAY_DAY, "[$-804]aaaa", "星期三", ""),
        (MAY_DAY, "m/d aaa", "5/1 Wed", "named in English"),
        (MAY_DAY, "[$-404]e/m/d", "108/5/1", ""),
        (MAY_DAY, "[$-107041E]d/m/yyyy", "1/5/2562", ""),
        (MAY_DAY, "[$-th-TH,107]d/m/yy", "1/5/62", ""),
        (MAY_DAY, "d/m/bbbb", "1/5/2562", ""),
        (MAY_DAY, "[$-1060401]d/m/yyyy", "2019-05-01", "calendar is not known"),
        (MAY_DAY, "B2d/m/yyyy", "2019-05-01", "calendar is not known"),
        (datetime(2019, 5, 1, 18, 8, 40), "yyyy-mm-dd hh:mm", "2019-05-01 18:08", ""),
        (datetime(2019, 5, 1, 23, 59, 40), "yyyy-mm-dd", "2019-05-01", ""),
    ],
)
def test_signs_calendars_and_times(value, code, wanted, warning):
    book = book_of([["Key", "Value"], ["k", value]])
    book.active["B2"].number_format, book.epoch = code, CALENDAR_MAC_1904
    for book.iso_dates in False, True:  # which writes cells of t="d"
        made = Made(book)
        assert made.rows[1][1] == wanted
        assert warning in made.warnings if warning else not made.warnings


@pytest.mark.parametrize("colon", [":", ""])
def test_cover_lines_become_caption_and_notes(colon):
    table = [["Area", "Q1", "Q2"], ["North", "1", "2"]]
    made = Made(book_of([["Report"], ["By" + colon, "Ann"], ["Unit" + colon, "kg"], [], *table]))
    assert (made.caption, made.rows, made.head) == ("Report", table, 1)
    assert made.notes == [f"By{colon} Ann", f"Unit{colon} kg"]
    assert not made.warnings if colon else "--range" in made.warnings

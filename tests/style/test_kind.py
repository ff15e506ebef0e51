"""Data is told from page layout by weighing signs, and a close call is reported."""

import pytest
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

import docx_grid
from docx_grid.plan.options import options_for
from docx_grid.plan.typeset import cascade_of
from docx_grid.word.file import WordFile
from tests.sketching import sketched, small_document

AUTHORS = "Name|Student ID / Ann Example|20-111-1 / Bo Sample|20-222-1"
GANTT = "Task|May|June|July / Dig|#888888|| / Sow||#888888| / Reap|||#888888"
BLANK = "*Term|*Meaning / Moss| / Fern|"


def structure_of(document, tmp_path, is_copy=False):
    document.save(path := tmp_path / "in.docx")
    source, options = WordFile.open(path), options_for(style="plain")
    location = source.locations()[0]
    if is_copy:
        source, location = source.scratch_copy(location)
    return cascade_of(source.read(location, options), options).structure


def under(lines, sketch):
    document = small_document()
    for line in lines:
        document.add_paragraph(line)
    sketched(sketch, document)
    return document


@pytest.mark.parametrize(
    ("above", "sketch", "reason"),
    [
        ([], "q = mcT|(1) / The heat.|< / T = q/mc|(2) / Its inverse.|<", "equations"),
        ([], "q = mcT|(2.1) / where|m is the mass / |c is the capacity", "equations"),
        ([], "*Definition 1:|*Moss / A small plant.|< / It has no roots.|<", "definition"),
        ([], "*Satz 2.1|*Moos / Eine Pflanze.|<", "definition"),
        ([], "*Topic|*Page no. / 1. Introduction|1 / 2. Method|4 / 3. Results|9", "contents"),
        (["СОДЕРЖАНИЕ", ""], "Введение|3 / Обзор|5 / Выводы|19", "contents"),
        ([], "Figure 1 Moss|3 / Figure 2 Fern|8", "contents"),
        ([], "1|d = read(path) / 2|print(d) / 3|d", "code"),
        ([], "Nama|:|Ani / NIM|:|123 / Prodi|:|Biologi", "labels"),
        ([], "Role|Name|Unterschrift / Chair|Ann| / Clerk|Bo|", "signatures"),
        ([], "No|Criterion|Mark / 1|Effort| / 2|Skill| / 3|Care|", "filled in"),
        ([], "_Name|Room / Ann|East / | / | / |", "filled in"),
        ([], "[1]|A. Moss, Ferns, 1990. / [2]|B. Reed, Grasses, 1991.", "references"),
        ([], "_4|A|0 / 0||0 / 4|4|4", "diagram"),
        ([], "Case|Login|By|Ann / Aim|Enter|<|< / Steps|Type|<|< / Result|In|<|<", "card"),
        ([], "_Student|Ann / Topic|Moss / Opinion|Good.\nSignature:", "to sign"),
        ([], "Aim|< / To count moss|< / Method|< / Plots|Tools / By hand|< / Dry|Wet", "columns"),
        ([], "Topic|_Moss / Room|_East / Term|_Spring", "on lines"),
        ([], "题 目|苔藓 / 学 号|A17 / 指导教师|某某", "title page"),
        ([], "Share =|_Plots with moss / |All plots", "few entries"),
    ],
)
def test_layout_is_known_and_says_why(above, sketch, reason, tmp_path):
    found = structure_of(under(above, sketch), tmp_path)
    assert not found.is_data
    assert reason in found.kind_reason


@pytest.mark.parametrize(
    ("above", "sketch"),
    [
        ([], "Depot|Vans / Ely|1 / Hull|4 / York|9"),
        ([], "Book|Page / Emma|310 / Kim|42 / Ulysses|7"),
        (["Contents"], "Flour|500 / Sugar|200 / Salt|5"),
        ([], "n = 20|(45) / Men|(12) / Women|(33)"),
        ([], "*Algorithm|*Seconds / Algorithm 1|2.5 / Algorithm 2|3.5"),
        (["Tabel 3.1 Istilah", ""], BLANK + " / Reed|a grass"),
        (["Table 2. Terms"], BLANK),
    ],
)
def test_data_that_resembles_layout_is_data_without_a_doubt(above, sketch, tmp_path):
    found = structure_of(under(above, sketch), tmp_path)
    assert found.is_data
    assert not [doubt for doubt in found.doubts if doubt.rows is None]


@pytest.mark.parametrize("sketch", [AUTHORS, GANTT, "1|Wash the moss / 2|Dry it / 3|Weigh it"])
def test_a_bare_list_of_words_is_data_with_a_doubt(sketch, tmp_path):
    found = structure_of(under([], sketch), tmp_path)
    assert found.is_data
    assert found.doubts[0] == (
        (None, "data", "layout", "it has no caption, no plain headings and few figures")
    )


def title_page(sketch, opening=""):
    document = small_document()
    for line in (opening, "A Study of Moss", *[""] * 20, "Submitted by:"):
        document.add_paragraph(line).alignment = WD_ALIGN_PARAGRAPH.CENTER
    sketched(sketch, document)
    document.add_page_break()
    return document


@pytest.mark.parametrize("is_copy", [False, True])
def test_a_title_page_lists_its_authors_in_layout(is_copy, tmp_path):
    found = structure_of(title_page(AUTHORS), tmp_path, is_copy)
    assert (found.is_data, found.kind_reason) == (False, "it stands on the title page")


def test_figures_or_running_text_outweigh_a_title_page(tmp_path):
    figures = "*Depot|*2023|*2024 / Ely|1.5|2.5 / Hull|3.5|4.5"
    assert structure_of(title_page(figures), tmp_path).is_data
    assert structure_of(title_page(AUTHORS, "Moss grows. " * 30), tmp_path).is_data


def test_an_unruled_table_before_the_contents_is_left(tmp_path):
    document = under([], "Supervisor|Ann / Examiner|Bo")
    field = f"<w:r {nsdecls('w')}><w:instrText> TOC \\o </w:instrText></w:r>"
    document.add_paragraph()._p.append(parse_xml(field))
    assert not structure_of(document, tmp_path).is_data


def test_a_close_call_leaves_the_table_and_warns():
    report = docx_grid.format_table(sketched(BLANK), "plain")
    assert report.style is None
    (warning,) = report.warnings
    assert "taken for page layout" in str(warning)
    assert "kind=data" in str(warning)


@pytest.mark.parametrize(("kind", "style"), [("data", "plain"), ("layout", None)])
def test_a_stated_kind_ends_the_doubt(kind, style):
    report = docx_grid.format_table(sketched(BLANK), "plain", kind=kind)
    assert (report.style, report.warnings) == (style, ())

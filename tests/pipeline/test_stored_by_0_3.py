"""What users stored with release 0.3 opens whole.

`styled.docx` is `original.docx` after `format --style booktabs --too-wide auto --comments`, which
turned table 2, cut table 3 and commented on a total in table 1. Table 1 was then given a role and
attributes, and `add_table` added a frame named "deliveries". `tables.xml` is its extract.
"""

from pathlib import Path

import docx
from docx.enum.section import WD_ORIENT
from docx.shared import Pt
from lxml import etree

import docx_grid
from tests.making import FIXTURES, add, command, find, new_document, texts, xml_of

STORED = FIXTURES / "version-0.3"
STYLED = STORED / "styled.docx"


def blocks(document):
    return [etree.tostring(block, method="c14n", exclusive=True) for block in document.element.body]


def test_restore_gives_back_the_original():
    document = docx.Document(STYLED)
    assert [section.orientation for section in document.sections].count(WD_ORIENT.LANDSCAPE) == 1
    assert (len(document.tables), len(document.comments)) == (7, 1)
    report = docx_grid.restore(document)
    assert (report.changed, list(report.warnings), len(document.comments)) == (4, [], 0)
    *original, page_setup = blocks(docx.Document(STORED / "original.docx"))
    restored = blocks(document)  # the added table and its caption follow the original's blocks
    assert (restored[: len(original)], restored[-1]) == (original, page_setup)


def test_a_table_is_found_by_its_name_and_keeps_its_formats():
    table = docx_grid.find_table(docx.Document(STYLED), "deliveries")
    new = {"Depot": ["North", "West"], "Parcels": [1330, 55], "Late": [None, 0.5]}
    docx_grid.update_table(table, new)
    assert texts(table)[1:] == [["North", "1,330", "n/a"], ["West", "55", "50.0%"]]


def test_the_parts_of_a_cut_table_are_joined():
    document = docx.Document(STYLED)
    docx_grid.format_table(document.tables[2], too_wide="warn")
    assert len(document.tables) == 4
    assert texts(document.tables[2]) == texts(docx.Document(STORED / "original.docx").tables[2])


def test_an_extract_applies_to_its_document():
    xml = (STORED / "tables.xml").read_text("utf-8")
    Path("edited.xml").write_text(xml.replace(">Meters<", ">Gauges<").replace(">Mill<", ">Weir<"))
    command("apply", STYLED, "edited.xml", "-o", "out.docx")
    costs, turned, *parts, deliveries = docx.Document("out.docx").tables
    assert [texts(table)[2][0] for table in (costs, turned, *parts)] == ["Gauges", *["Weir"] * 5]
    assert find(costs, "w:tblPr/w:tblDescription/@w:val") == ["Budget and cost of each job"]
    assert xml_of(deliveries) == xml_of(docx.Document(STYLED).tables[-1])


def test_an_extract_builds():
    command("build", STORED / "tables.xml", "-o", "out.docx")
    built, stored = (docx.Document(path).tables for path in ("out.docx", STYLED))
    assert [texts(built[n]) for n in (0, -1)] == [texts(stored[n]) for n in (0, -1)]


def test_a_tree_builds_with_its_label_alternative_text_and_gap():
    command("build", STORED / "built.xml", "-o", "out.docx")
    document = docx.Document("out.docx")
    caption, below = document.paragraphs[0], document.paragraphs[-1]
    assert caption.text == "Table S1. Mass of the parts"
    assert find(document.tables[0], "w:tblPr/w:tblCaption/@w:val") == ["Masses"]
    assert below.paragraph_format.space_before == Pt(14)


def test_a_sheet_sets_the_caption_the_guides_and_the_gap():
    document = new_document()
    caption = document.add_paragraph("Table 1. Visits", "Caption")
    ticks = [[f"Site {n}", *("x" if n == day else "" for day in range(6))] for n in range(6)]
    table = add(document, [["Site", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"], *ticks])
    below = document.add_paragraph("Each site was visited once in the week.")
    docx_grid.format_table(table, str(STORED / "house.toml"))
    assert [run.text.strip() for run in caption.runs if run.italic] == ["Visits"]
    assert "24405c" in xml_of(table).lower()
    assert below.paragraph_format.space_before == Pt(14)

"""`restore` gives back the very XML that a table had, and keeps what its author did since."""

import shutil

import docx
import pytest
from docx.shared import Pt
from lxml import etree

import docx_grid
from tests.making import (
    ROOT,
    SAMPLE,
    add,
    assert_valid,
    cell,
    command,
    find,
    new_document,
    parts,
    raw_table,
    row,
    run,
    save,
    tbl,
    texts,
    widths,
)
from tests.pipeline.test_landscape import (
    AFTER,
    BR,
    CASES,
    ENDINGS,
    INTRO,
    WHOLE,
    between_columns,
    document_with,
    p,
    section,
    sections,
)
from tests.saving import saved_by_word

FIGURES = [["Item", "Count", "Cost"], ["Bolt", "12", "4.5"], ["Beam", "3", "120.25"]]
WIDE = [["Site", *(f"Week{n}" for n in range(30))], ["Farm", *["1,234.5"] * 30]]


def tree(element):
    return element.tag, dict(element.attrib), element.text, [tree(inner) for inner in element]


def body(document):
    return tree(etree.fromstring(document.part.blob))


def assert_comes_back(document, *runs):
    before = body(document)
    for options in runs:
        assert docx_grid.format_document(document, **options).changed
    report = docx_grid.restore(document)
    assert report.changed and not report.warnings
    assert body(document) == before


def test_the_command_gives_back_the_same_parts():
    command("format", SAMPLE, "-o", "styled.docx", "--style", "apa", "--too-wide", "auto")
    said = command("restore", "styled.docx", "-o", "back.docx").stderr
    assert "tables restored" in said and "warning" not in said
    before, after = parts(SAMPLE), parts("back.docx")
    assert after.keys() == before.keys()
    for name in ("word/document.xml", "word/styles.xml", "[Content_Types].xml"):
        assert tree(etree.fromstring(after[name])) == tree(etree.fromstring(before[name]))
    assert ": 0 of" in command("restore", "back.docx", "--in-place").stderr


def test_it_goes_back_to_before_the_first_of_several_runs():
    (document := new_document()).add_paragraph("Table 1. Parts", "Caption")
    add(document, FIGURES)
    document.add_paragraph("Note. Invented.")
    assert_comes_back(document, {"style": "striped"}, {"style": "apa", "width": "full"})


@pytest.mark.parametrize("style", [None, "booktabs"])
@pytest.mark.parametrize("mode", ["split", "auto"])
def test_parts_are_joined_and_pages_turned_back(style, mode):
    (document := new_document()).add_paragraph("Before.")
    add(document, WIDE)
    document.add_paragraph("After.")
    assert_comes_back(document, {"style": style, "too_wide": mode})


# A break that was taken out of a run, or out of a tracked paragraph, returns in a new run.
IN_NEW_RUNS = ("breaks that start text", "tracked breaks")


def as_word_writes(xml, last=None):
    return document_with(xml.replace("<w:pPr></w:pPr>", ""), last)


@pytest.mark.parametrize("case", [case for case in CASES if case not in IN_NEW_RUNS])
def test_the_sections_and_breaks_around_a_turned_table_come_back(case):
    assert_comes_back(as_word_writes(CASES[case][0]), {"too_wide": "landscape"})


@pytest.mark.parametrize("case", IN_NEW_RUNS)
def test_a_page_break_that_was_moved_breaks_the_same_text(case):
    def pages():
        items = document.element.xpath("//w:t | //w:br | //w:sectPr")
        return [item.text or item.tag for item in items]

    document = as_word_writes(CASES[case][0])
    before = pages()
    docx_grid.format_document(document, too_wide="landscape")
    assert not docx_grid.restore(document).warnings
    assert pages() == before


@pytest.mark.parametrize("ending", ENDINGS)
def test_the_authors_section_break_comes_back_to_its_paragraph(ending):
    assert_comes_back(between_columns(ending), {"too_wide": "landscape"})


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
@pytest.mark.parametrize("between", ["", AFTER, p(BR)], ids=["one page", "text", "a break"])
def test_turned_tables_can_be_restored_in_any_order(order, between):
    last = section("", '<w:pgNumType w:start="5"/><w:titlePg/>')
    document = as_word_writes(INTRO + WHOLE + between + WHOLE + AFTER, last)
    before = body(document)
    docx_grid.format_document(document, too_wide="landscape")
    first = docx_grid.restore(document.tables[order[0]])
    assert [warning.kind for warning in first.warnings] == ["partly-restored"] * (not between)
    assert sections(document).count("[") == 1
    assert not docx_grid.restore(document.tables[order[1]]).warnings
    assert body(document) == before


def test_a_turned_page_that_was_given_other_margins_keeps_its_breaks():
    document = document_with(INTRO + WHOLE + AFTER)
    docx_grid.format_document(document, too_wide="landscape")
    document.sections[1].left_margin = Pt(20)
    (warning,) = docx_grid.restore(document).warnings
    assert "section break" in warning
    assert sections(document) == "Intro | Table Note | After"
    assert document.sections[1].left_margin == Pt(20)


def test_empty_doubled_and_misplaced_properties_come_back_as_they_were():
    doubled = '<w:p><w:pPr><w:jc w:val="left"/><w:jc w:val="right"/></w:pPr>{}</w:p>'
    bold = (
        "<w:p><w:pPr><w:rPr><w:b/><w:b/></w:rPr></w:pPr>" + run("Item", "<w:b/><w:b/>") + "</w:p>"
    )
    misplaced = '<w:vAlign w:val="center"/><w:shd w:val="clear" w:fill="EEEEEE"/>'
    rows = (
        row(cell(bold, misplaced), cell(run("Cost", "<w:b/>"), misplaced)),
        row("<w:tc><w:tcPr/><w:p>" + run("Bolt") + "</w:p></w:tc>", cell(doubled.format(run("4")))),
        row("Beam", cell(doubled.format(run("120.25")))),
    )
    raw_table(
        tbl(*rows, grid=(), properties='<w:tblW w:w="0" w:type="auto"/>'),
        document := new_document(),
    )
    assert_comes_back(document, {"style": "booktabs"})


def test_another_programs_attributes_stay_where_they_are():
    table = add(document := new_document(), FIGURES)
    table.cell(1, 1).paragraphs[0]._p.get_or_add_pPr().set("{urn:other}status", "Deleted")
    docx_grid.format_table(table, "booktabs")
    assert len(find(table, ".//@*[. = 'Deleted']")) == 1
    assert table.cell(1, 1).paragraphs[0]._p.pPr.get("{urn:other}status") == "Deleted"
    docx_grid.restore(document)
    assert table.cell(1, 1).paragraphs[0]._p.pPr.get("{urn:other}status") == "Deleted"


def test_a_table_without_properties_comes_back_without():
    table = add(document := new_document(), FIGURES)
    table._tbl.remove(table._tbl.tblPr)
    assert_comes_back(document, {"style": "booktabs"})


def test_tables_that_touched_touch_again():
    document = new_document()
    add(document, FIGURES), add(document, FIGURES)
    assert_comes_back(document, {"style": "booktabs"})


def test_the_widths_of_a_layout_table_come_back_after_a_style_but_not_after_a_plain_run():
    def cramped():
        raw_table(tbl(row("Incomprehensibilities", "a"), grid=(400, 4000)), new := new_document())
        return new

    assert_comes_back(cramped(), {"style": "booktabs"})
    document = cramped()
    assert docx_grid.format_document(document).changed
    mended = body(document)
    assert not docx_grid.restore(document).changed
    assert body(document) == mended


def test_what_the_author_did_since_stays():
    table = add(document := new_document(), FIGURES)
    earlier = widths(table)
    docx_grid.format_table(table, "striped")
    saved_by_word(document)
    table.cell(1, 0).paragraphs[0].runs[0].italic = True
    table.add_row().cells[0].text = "Nut"
    docx_grid.restore(table)
    assert (table.style.name, widths(table)) == ("Table Grid", earlier)
    assert table.cell(1, 0).paragraphs[0].runs[0].italic
    assert texts(table)[-1][0] == "Nut"
    assert [entry.width.pt for entry in table.rows[-1].cells] == earlier
    assert not find(table, ".//w:shd | .//w:ind | .//w:tcMar")
    assert_valid(document)


@pytest.mark.parametrize("styles_again", [False, True])
def test_a_column_that_the_author_widened_keeps_its_width(styles_again):
    docx_grid.format_table(table := add(new_document(), FIGURES), "booktabs")
    for holder in (table.columns[0], *table.columns[0].cells):
        holder.width = Pt(200)
    dragged = widths(table)
    if styles_again:
        docx_grid.format_table(table, "apa")
    docx_grid.restore(table)
    assert widths(table) == dragged


def test_taking_the_style_away_in_an_editor_gives_the_widths_back():
    table = raw_table(tbl(row("No", "Part", "Cost"), row("1", "Bolt", "4"), grid=(580, 2160, 1160)))
    docx_grid.format_table(table, "apa")
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style=None)
    assert widths(table) == [29, 108, 58]


def test_only_the_chosen_tables_are_restored():
    document = new_document()
    for _ in range(2):
        add(document, FIGURES)
        document.add_paragraph("Between.")
    command("format", save(document), "-o", "out.docx", "--style", "booktabs")
    command("restore", "out.docx", "--in-place", "--tables", "2")
    names = [table.style.name for table in docx.Document("out.docx").tables]
    assert names == ["docx-grid booktabs", "Table Grid"]
    command("format", "out.docx", "--check", "--style", "booktabs", "--tables", "1")


def test_a_table_that_was_made_from_data_loses_only_its_style():
    table = docx_grid.add_table(document := new_document(), FIGURES)
    made = widths(table)
    assert not docx_grid.restore(document).warnings
    assert (texts(table), widths(table)) == (FIGURES, made)
    assert not find(table, ".//w:tblStyle | .//w:tcBorders")


@pytest.mark.parametrize(("folder", "lost"), [("version-1", "borders"), ("version-2", "automatic")])
def test_an_older_releases_file_is_restored_as_far_as_it_can_be(folder, lost):
    for path in (ROOT / "fixtures" / folder).glob("*.docx"):
        shutil.copy(path, "old.docx")
        assert lost in command("restore", "old.docx", "--in-place").stderr
        assert b"_DocxGrid" not in parts("old.docx")["word/document.xml"]
        assert_valid(docx.Document("old.docx"))


def test_an_xml_tree_is_refused():
    tree = ROOT / "fixtures" / "worked-example.xml"
    assert "Give a Word document" in command("restore", tree, "-o", "x.xml", code=1).stderr

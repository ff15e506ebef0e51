"""A table that is too wide gets a landscape page, or is cut into parts that can be joined again."""

import docx
import pytest
from docx.enum.section import WD_ORIENT
from docx.oxml.ns import qn
from hypothesis import given, settings
from hypothesis import strategies as st

import docx_grid
from tests.making import add, as_is, assert_valid, cell, command, find, run, save, texts, widths
from tests.measuring import modern_document
from tests.style.journal import paper_table, span

FIGURE = "1,234,567.8"


def wide(columns, rows=3):
    head = ["Site", *(f"Y{n}" for n in range(columns))]
    return [
        head,
        *([f"S{r}", *(f"{r + 1},{n:03},567.8" for n in range(columns))] for r in range(rows)),
    ]


def paper(*tables, before="Before.", after="After."):
    document = modern_document()
    for text in filter(None, [before]):
        document.add_paragraph(text)
    for number, rows in enumerate(tables, 1):
        document.add_paragraph(f"Table {number}. Yields")
        add(document, rows)
        document.add_paragraph("Note. Invented.")
    for text in filter(None, [after]):
        document.add_paragraph(text)
    return document


def blocks(document):
    """The body in brief: the first word of each paragraph, T for a table, | for a section's end."""
    return [
        "T" if each.tag == qn("w:tbl") else (each.text.split() or ["|"])[0]
        for each in document.element.body[:-1]
    ]


def are_landscape(document):
    return [each.orientation == WD_ORIENT.LANDSCAPE for each in document.sections]


def test_by_default_the_warning_names_the_option():
    report = docx_grid.format_document(paper(wide(20)), "booktabs")
    assert "--too-wide" in report.warnings[0]


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_a_table_is_turned_with_its_caption_and_notes(style):
    document = paper(wide(7 if style is None else 10))
    report = docx_grid.format_document(document, style, too_wide="landscape")
    assert blocks(document) == ["Before.", "|", "Table", "T", "Note.", "|", "After."]
    assert are_landscape(document) == [False, True, False]
    assert (report.warnings, as_is(document)[0]["splits"]) == ((), 0)
    assert not docx_grid.format_document(document, style, too_wide="landscape").changed
    assert_valid(document)


def test_neighbours_share_a_section_and_none_is_left_empty():
    document = paper(wide(10), wide(10), after=None)
    docx_grid.format_document(document, "booktabs", too_wide="auto")
    assert are_landscape(document) == [False, True]
    alone = paper(wide(10), before=None, after=None)
    docx_grid.format_document(alone, "booktabs", too_wide="auto")
    assert are_landscape(alone) == [True]


def test_headers_and_page_numbers_go_on():
    document = paper(wide(10))
    section = document.sections[0]
    section.header.paragraphs[0].text, section.different_first_page_header_footer = "Head", True
    section._sectPr.find(qn("w:pgMar")).addnext(
        numbers := section._sectPr.makeelement(qn("w:pgNumType"))
    )
    numbers.set(qn("w:start"), "7")
    docx_grid.format_document(document, "booktabs", too_wide="landscape")
    sections = list(document.sections)
    assert [each.header.paragraphs[0].text for each in sections] == ["Head"] * 3
    assert [each.different_first_page_header_footer for each in sections] == [True, False, False]
    assert document.element.xpath("//w:pgNumType/@w:start") == ["7"]


def test_auto_cuts_what_no_page_can_hold_into_even_parts():
    document = paper(wide(20))
    report = docx_grid.format_document(document, "booktabs", too_wide="auto", continued="Cont.")
    assert blocks(document)[1:-1] == ["Table", "T", *["Cont.", "T"] * 3, "Note."]
    assert [len(each.columns) for each in document.tables] == [6] * 4
    assert len({widths(each)[0] for each in document.tables}) == 1
    assert report.warnings == ()


def test_cuts_fall_between_spans_and_never_before_an_interval():
    head = [["", *(span(name, 2) for name in "ABCDE")], ["", *["Beta", "95% CI"] * 5]]
    table = paper_table([*head, *[["S", *[FIGURE, "10.25, 11.75"] * 5]] * 2])
    docx_grid.format_document(document := table.part.document, "booktabs", too_wide="split")
    assert sorted(texts(each)[0][1:] for each in document.tables) in (
        [["A"], ["B", "C"], ["D", "E"]],
        [["A", "B"], ["C"], ["D", "E"]],
        [["A", "B"], ["C", "D"], ["E"]],
    )


def test_a_repeated_stub_doubles_no_bookmark_and_a_note_row_stays_last():
    mark = '<w:bookmarkStart w:id="1" w:name="here"/><w:bookmarkEnd w:id="1"/>'
    rows = wide(14)
    rows[1][0] = cell(mark + run("S0"))
    document = paper_table([*rows, [span("Source: none", 15)]]).part.document
    docx_grid.format_document(document, "booktabs", too_wide="split")
    assert [len(find(each, ".//w:bookmarkStart[@w:name='here']")) for each in document.tables] == [
        1,
        0,
        0,
    ]
    assert [texts(each)[-1][0] for each in document.tables] == ["S2", "S2", "Source: none"]


def test_joining_keeps_an_edit_and_refuses_parts_that_differ():
    document = paper(wide(14))
    docx_grid.format_document(document, "booktabs", too_wide="split")
    document.tables[-1].cell(1, 1).text = "9.5"
    path = save(document)
    command("format", path, "-o", "whole.docx", "--too-wide", "warn")
    (whole,) = docx.Document("whole.docx").tables
    assert "9.5" in texts(whole)[1]
    document.tables[-1].cell(1, 0).text = "Renamed"
    before = document.element.xml
    report = docx_grid.format_document(document, "apa")
    assert "no longer match" in report.warnings[0]
    assert document.element.xml == before


def test_where_neither_is_possible_the_warning_says_why():
    document = modern_document()
    header = document.sections[0].header
    for row, values in zip(header.add_table(4, 21, 100).rows, wide(20), strict=True):
        for each, text in zip(row.cells, values, strict=True):
            each.text = text
    report = docx_grid.format_document(document, "booktabs", too_wide="auto")
    assert [each.kind for each in report.warnings if "header" in each and "since" in each] == [
        "too-wide"
    ]


@settings(max_examples=4)
@given(
    spans=st.lists(st.integers(1, 4), min_size=5, max_size=7).filter(lambda each: sum(each) > 12),
    style=st.sampled_from([None, "booktabs", "grid"]),
)
def test_each_entry_is_in_one_part_and_joining_restores_the_table(spans, style):
    rows = wide(sum(spans))
    groups = ["", *(span(f"G{n}", count) for n, count in enumerate(spans))]
    table = paper_table([groups, rows[0], [span("Panel", len(rows[0]))], *rows[1:]])
    document, before = table.part.document, texts(table)
    docx_grid.format_document(document, style, too_wide="split")
    entries = [text for part in document.tables for row in texts(part)[3:] for text in row[1:]]
    assert len(document.tables) > 1
    assert sorted(entries) == sorted(text for row in rows[1:] for text in row[1:])
    assert not docx_grid.format_document(document, style, too_wide="split").changed
    assert not docx_grid.format_document(document).changed
    assert_valid(document)
    docx_grid.format_document(document, style, too_wide="warn")
    assert [texts(each) for each in document.tables] == [before]


def test_a_heading_that_only_libreoffice_breaks_at_its_slashes_is_too_wide():
    heads = ["Site", *["Failure/Relapse/Death"] * 4]
    document = paper([heads, ["North", *["1"] * 4]])
    report = docx_grid.format_document(document, too_wide="landscape")
    assert (are_landscape(document), report.warnings) == ([False, True, False], ())


@pytest.mark.parametrize("mode", ["landscape", "split", "auto"])
def test_type_too_small_to_read_is_no_way_to_fit(mode):
    upright, document = paper(wide(8)), paper(wide(8))
    assert not docx_grid.format_document(upright, "booktabs").warnings
    assert upright.tables[0].cell(1, 1).paragraphs[0].runs[0].font.size.pt < 8
    docx_grid.format_document(document, "booktabs", too_wide=mode)
    assert len(document.tables) + len(document.sections) > 2


def test_parts_have_one_width_and_their_markers_one_look():
    document = paper(wide(11))
    docx_grid.format_document(document, "booktabs", too_wide="split")
    totals = [sum(widths(table)) for table in document.tables]
    assert len(totals) == 3
    assert totals == pytest.approx([totals[0]] * 3, abs=0.3)
    markers = [each for each in document.paragraphs if each.text == "(continued)"]
    assert [each.paragraph_format.space_before.pt for each in markers] == [10, 10]

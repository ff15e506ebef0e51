"""The finer points of tables that are too wide: what stops a cut, what parts repeat, sections."""

import io

import pytest
from docx.shared import Pt

import docx_grid
from tests.making import PIXEL, cell, control, document_of, element, find, row, run, texts, widths
from tests.measuring import fixed, fixed_xml, modern_document, near, paragraph
from tests.rich import ALL, BY

FIGURE = "1,234,567,890,123.456"
HEAD, BODY = ["Site", *"ABCD"], ["North", *[FIGURE] * 4]


def wide(*more, properties="", document=None):
    """Each figure needs 137 pt, so that three fit beside the stub."""
    return fixed([HEAD, BODY, *more], *[93] * 5, properties=properties, document=document)


def formatted(table, mode="split", style=None):
    return docx_grid.format_document(document_of(table), style, too_wide=mode).warnings


def starting(first):
    return [cell(first), *BODY[1:]]


@pytest.mark.parametrize(
    ("more", "properties", "reason"),
    [
        ([starting(f'<w:ins w:id="1" {BY}>{run("a")}</w:ins>')], "", "tracked changes"),
        ([starting(fixed_xml([["a"]], 20) + "<w:p/>")], "", "holds another table"),
        ([control(row(*BODY))], "", "are in content controls"),
        ([BODY[:-1]], "", "unequal lengths"),
        ([row(*BODY[1:], properties='<w:gridBefore w:val="1"/>')], "", "unequal lengths"),
        ([starting(paragraph("a", '<w:pStyle w:val="ListNumber"/>'))], "", "is a list"),
        ([starting("x" * 70)], "", "stub and one more column do not fit"),
        ([], '<w:tblpPr w:tblpY="1"/>', "it floats"),
    ],
    ids=range(8),
)
def test_what_stops_a_cut_is_named(more, properties, reason):
    [said] = [w for w in formatted(wide(*more, properties=properties)) if w.kind == "too-wide"]
    assert reason in said


def test_a_page_that_is_wide_already_is_not_turned():
    section = document_of(table := wide()).sections[0]
    section.page_height = section.page_width
    assert "as wide as it can be" in formatted(table, "landscape")[-1]


def test_a_repeated_stub_has_its_picture_under_another_id_and_no_note():
    table = wide(starting(run("a") + '<w:r><w:footnoteReference w:id="1"/></w:r>'))
    table.cell(1, 0).paragraphs[0].add_run().add_picture(io.BytesIO(PIXEL), width=Pt(5))
    table._tbl.xpath(".//w:p")[0].set(
        "{http://schemas.microsoft.com/office/word/2010/wordml}paraId", "1"
    )
    formatted(table)
    body = document_of(table).element
    first, second = map(int, body.xpath("//wp:docPr/@id"))
    assert first != second < 2**31
    assert [len(body.xpath(f"//{n}")) for n in ("w:footnoteReference", "@w14:paraId")] == [1, 1]
    assert not [w for w in formatted(table, "warn") if w.kind == "left-unchanged"]
    assert len(document_of(table).tables) == 1


def delete(element):
    element.getparent().remove(element)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda d: d.tables[1].add_row(), "a row has been added"),
        (lambda d: d.tables[1].cell(1, 1).merge(d.tables[1].cell(1, 2)), "cells of row 2"),
        (lambda d: d.tables[1].cell(1, 0).add_paragraph("east"), "entry of row 2"),
        (lambda d: delete(d.tables[1]._tbl), "a part is missing"),
        (lambda d: d.paragraphs[0].add_run("!"), "no longer reads '(continued)'"),
    ],
    ids=range(5),
)
def test_parts_that_no_longer_match_are_not_joined(change, reason):
    formatted(table := wide())
    change(document := document_of(table))
    before = document.element.body.xml
    assert reason in formatted(table, "warn")[-1]
    assert document.element.body.xml == before


def test_the_line_between_parts_is_small_italic_and_kept_with_the_next():
    formatted(table := wide())
    line = document_of(table).paragraphs[0]
    format, font = line.paragraph_format, line.runs[0].font
    assert (format.keep_with_next, format.space_before.pt, format.space_after.pt) == (True, 10, 3)
    assert (font.italic, font.size.pt) == (True, 9)


def test_a_title_stays_with_the_first_part_and_joining_brings_back_the_row_of_notes():
    def across(text):
        return [cell(text, '<w:gridSpan w:val="5"/>')]

    rows = [across("Yields"), HEAD, BODY, BODY, across("Note: invented.")]
    before = texts(table := fixed(rows, *[93] * 5))
    formatted(table)
    stubs = [[each[0][:4] for each in texts(part)] for part in document_of(table).tables]
    assert stubs == [["Yiel", "Site", "Nort", "Nort"], ["Site", "Nort", "Nort", "Note"]]
    formatted(table, "warn")
    assert texts(table) == before


def test_a_second_column_of_labels_is_repeated_with_the_first():
    rows = [["Site", "Plot", *HEAD[2:]], ["N", "one", *BODY[2:]], ["", "two", *BODY[2:]]]
    formatted(table := fixed(rows, *[93] * 5))
    assert [texts(part)[0][:2] for part in document_of(table).tables] == [["Site", "Plot"]] * 2


@pytest.mark.parametrize(("heading", "figure"), [("SE", FIGURE), ("C", "(234,567,890,123.456)")])
def test_an_error_stays_with_its_estimate(heading, figure):
    head, body = [*HEAD[:3], heading, "D"], [*BODY[:3], figure, FIGURE]
    formatted(table := fixed([head, body, body], *[93] * 5))
    assert texts(document_of(table).tables[1])[0][1] in ("B", "D")  # and not the even cut, before C


def test_a_long_stub_takes_three_tenths_of_the_page_in_each_part():
    formatted(table := wide(starting("a long label that would take most of the page")))
    assert [widths(part)[0] for part in document_of(table).tables] == near([0.3 * 468] * 2, 0.11)


BREAK = paragraph("", "<w:sectPr/>")


@pytest.mark.parametrize(
    ("before", "after", "turned"),
    [
        ("", "", [True]),
        ("<w:p/>", "<w:p/>", [True]),
        (BREAK, BREAK + paragraph("Text."), [False, True, False]),
        (BREAK + paragraph("Text."), "", [False, False, True]),
        ("", paragraph("Text.") + BREAK, [True, False, False]),
        (paragraph("Text."), paragraph("Table 1. Below"), [False, True]),
        ("", control(paragraph("Text.")), [True, False]),
        ("", f"<w:p><m:oMath {ALL}/></w:p>", [True, False]),
    ],
    ids=range(8),
)
def test_no_section_is_added_that_would_be_an_empty_page(before, after, turned):
    table = wide(document=(document := modern_document()))
    for each in list(element(f"<w:x>{before}</w:x>")):
        table._tbl.addprevious(each)
    for each in reversed(element(f"<w:x>{after}</w:x>")):
        table._tbl.addnext(each)
    formatted(table, "landscape")
    sizes = [(s.page_width.pt, s.page_height.pt) if s.page_width else () for s in document.sections]
    assert [each == (792, 612) for each in sizes] == turned


def test_the_paragraph_that_ends_a_section_takes_one_point():
    document_of(table := wide()).add_paragraph("Text.")
    formatted(table, "landscape")
    assert sorted(find(table, "following-sibling::w:p[1]//w:spacing/@*")) == [
        "0",
        "0",
        "20",
        "exact",
    ]

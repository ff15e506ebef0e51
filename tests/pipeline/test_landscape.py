"""A page that is turned takes its headings along, makes no empty page, and restarts nothing."""

import subprocess

import pytest
from docx.oxml.ns import qn

import docx_grid
from tests.making import add, assert_valid, control, element, run, save
from tests.measuring import modern_document
from tests.rendering import converted, needs_libreoffice

ROWS = [["Site", *(f"Y{n}" for n in range(7))], ["S", *["1,234,567.8"] * 7]]
BR = '<w:r><w:br w:type="page"/></w:r>'
NEW_PAGE = "<w:pageBreakBefore/>"
SIZE = '<w:pgSz w:w="12240" w:h="15840"/>'
MARGINS = (
    '<w:pgMar w:top="1440" w:right="1440" w:bottom="1440" w:left="1440" w:header="720" '
    'w:footer="720" w:gutter="0"/>'
)
CONTINUOUS = '<w:type w:val="continuous"/>'


def p(content="", properties=""):
    content = run(content) if content[:1].isalpha() else content
    return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"


def heading(content="Annex", properties="", level=1):
    return p(content, f'<w:pStyle w:val="Heading{level}"/>{properties}')


def section(start="", rest=""):
    return f"<w:sectPr>{start}{SIZE}{MARGINS}{rest}</w:sectPr>"


INTRO, AFTER, CAPTION, NOTE = p("Intro."), p("After."), p("Table 1. Yields"), p("Note. Invented.")
TABLE = "<w:wide/>"
WHOLE = CAPTION + TABLE + NOTE
TRACKED = '<w:rPr><w:ins w:id="90" w:author="A"/></w:rPr>'


def document_with(body, last=None):
    document = modern_document()
    document.element.body[:] = list(element(f"<w:x>{body}{last or section()}</w:x>"))
    for place in document.element.body.findall(qn("w:wide")):
        document.element.body.replace(place, add(document, ROWS)._tbl)
    return document


def turn(document):
    assert not docx_grid.format_document(document, too_wide="landscape").warnings
    return document


def found(document, path):
    return document.element.xpath(path)


def sections(document):
    """Each section's paragraphs by their first words, in brackets if it is landscape."""
    ends, words = [], []
    for block in found(document, "//w:p[not(ancestor::w:tbl)] | w:body/w:sectPr"):
        words += "".join(t.text for t in block.iter(qn("w:t"))).replace(".", "").split()[:1]
        for size in block.iter(qn("w:pgSz")):
            ends.append(("[{}]" if size.get(qn("w:orient")) else "{}").format(" ".join(words)))
            words = []
    return " | ".join(ends)


PLAIN, HEADED = "Intro | [Table Note] | After", "Intro | [Annex Table Note] | After"
# Each has one page to a section.
CASES = {
    "headings": (
        INTRO + heading() + p() + heading("Sub", level=2) + WHOLE + AFTER,
        "Intro | [Annex Sub Table Note] | After",
    ),
    "bold line": (INTRO + p(run("Annex", "<w:b/>")) + WHOLE + AFTER, HEADED),
    "heading first": (heading() + WHOLE + AFTER, "[Annex Table Note] | After"),
    "heading on an earlier page": (
        heading("Intro") + p(BR) + WHOLE + AFTER, PLAIN),
    "breaks alone": (INTRO + p(BR) + heading() + WHOLE + p(BR) + AFTER, HEADED),
    "breaks among empty lines": (
        INTRO + p() + p(BR) + p() + WHOLE + p() + p(BR) + p() + AFTER, PLAIN),
    "breaks that end text": (
        p(run("Intro.") + BR) + CAPTION + TABLE + p(run("Note. Invented.") + BR) + AFTER, PLAIN),
    "breaks that start text": (
        INTRO + heading(BR + run("Annex")) + WHOLE + p()
        + p('<w:r><w:br w:type="page"/><w:t>After.</w:t></w:r>'), HEADED),
    "break before": (
        INTRO + heading("Annex", NEW_PAGE) + WHOLE + p() + p("After.", NEW_PAGE), HEADED),
    "break before an empty line": (
        INTRO + p("", NEW_PAGE) + WHOLE + p("", NEW_PAGE) + AFTER, PLAIN),
    "tracked breaks": (INTRO + p(BR, TRACKED) + WHOLE + AFTER, PLAIN),
    "break in a control": (control(INTRO + p(BR)) + WHOLE + control(p(BR) + AFTER), PLAIN),
    "section breaks": (
        p("Intro.", section()) + heading() + WHOLE + p("", section()) + AFTER, HEADED),
    "sections in controls": (
        control(p("Intro.", section())) + WHOLE + control(p("", section()) + AFTER), PLAIN),
    "a note ends the section": (
        INTRO + CAPTION + TABLE + p("Note. Invented.", section()) + AFTER, PLAIN),
    "two tables": (
        INTRO + WHOLE + heading() + WHOLE + AFTER, "Intro | [Table Note Annex Table Note] | After"),
    "two tables on their own pages": (
        INTRO + WHOLE + p(BR) + WHOLE + AFTER, "Intro | [Table Note] | [Table Note] | After"),
}  # fmt: skip


@pytest.mark.parametrize("case", CASES)
def test_a_section_holds_what_belongs_to_the_table_and_keeps_the_authors_breaks(case):
    body, expected = CASES[case]
    document = document_with(body)
    own = found(document, "//w:p | //w:br | //w:pageBreakBefore")
    assert sections(turn(document)) == expected
    assert set(own) <= set(found(document, "//*"))
    # A page break anywhere else would be followed by an empty page.
    assert not found(document, "//w:p[.//w:br][not(w:pPr/w:sectPr)]")
    assert not found(document, "//w:pPr[w:sectPr][w:rPr/w:ins]")
    assert not docx_grid.format_document(document, too_wide="landscape").changed


def test_empty_lines_before_a_new_page_stay_on_the_landscape_one():
    document = turn(document_with(CASES["break before"][0]))
    assert found(document, "w:body/w:p[last()]/preceding-sibling::w:p[1]/w:pPr/w:sectPr")


def test_a_styles_page_break_counts_too():
    document = document_with(heading("Intro", level=2) + heading() + WHOLE + AFTER)
    document.styles["Heading 1"].paragraph_format.page_break_before = True
    assert sections(turn(document)) == HEADED


def test_a_bookmark_around_a_heading_goes_with_it():
    start, end = '<w:bookmarkStart w:id="7" w:name="a"/>', '<w:bookmarkEnd w:id="7"/>'
    document = turn(document_with(INTRO + start + heading() + WHOLE + end + AFTER))
    assert len(found(document, "w:body/w:bookmarkStart/preceding::w:sectPr")) == 1
    assert len(found(document, "w:body/w:bookmarkEnd/preceding::w:sectPr")) == 1


def between_columns(ending):
    columns = '<w:cols w:num="2"/>'
    body = p("Intro.", section("", columns)) + CAPTION + TABLE + ending + AFTER
    return document_with(body, section(CONTINUOUS, columns))


ENDINGS = [NOTE + p("", section(CONTINUOUS)), p("Note. Invented.", section(CONTINUOUS))]


@pytest.mark.parametrize("ending", ENDINGS, ids=["empty line", "note"])
def test_a_continuous_section_after_the_table_gets_an_upright_page_to_join(ending):
    document = turn(between_columns(ending))
    assert sections(document) == "Intro | [Table Note] |  | After"
    assert found(document, "//w:sectPr/w:type/@w:val") == ["nextPage", "nextPage", "continuous"]
    assert_valid(document)


@needs_libreoffice
def test_no_page_is_empty_in_print():
    body = "".join(body + p("End.", section()) for body, _ in CASES.values())
    expected = " | ".join(pages for _, pages in CASES.values()).split(" | ")
    pdf = converted(save(turn(document_with(body + p("Last.")))), "pdf")
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True, text=True)
    tops = [page.replace(".", "").split()[:1] for page in text.stdout.split("\f")[:-2]]
    assert tops == [page.strip("[]").split()[:1] for page in expected]


def test_numbers_and_first_pages_start_only_where_they_did():
    restart = '<w:numStart w:val="3"/><w:numRestart w:val="eachSect"/>'
    notes = f"<w:footnotePr>{restart}</w:footnotePr><w:endnotePr>{restart}</w:endnotePr>"
    rest = (
        '<w:paperSrc w:first="1" w:other="2"/><w:pgBorders w:display="firstPage"/>'
        '<w:lnNumType w:countBy="1" w:start="4" w:restart="newSection"/>'
        '<w:pgNumType w:fmt="lowerRoman" w:start="7"/><w:cols w:num="2"/>'
        "<w:titlePg/>"
        '<w:sectPrChange w:id="5" w:author="A"><w:sectPr/></w:sectPrChange>'
    )
    start = notes + '<w:type w:val="oddPage"/>'
    document = turn(document_with(INTRO + WHOLE + AFTER, section(start, rest)))

    def of_pieces(path):
        return [piece._sectPr.xpath(path) for piece in document.sections]

    for notes in ("footnotePr", "endnotePr"):
        assert of_pieces(f"w:{notes}/*/@w:val") == [["3", "eachSect"], *[["continuous"]] * 2]
    assert of_pieces("w:lnNumType/@*") == [["1", "4", "newSection"], *[["1", "continuous"]] * 2]
    assert of_pieces("w:pgNumType/@*") == [["lowerRoman", "7"], *[["lowerRoman"]] * 2]
    assert of_pieces("w:type/@w:val") == [["oddPage"], ["nextPage"], ["nextPage"]]
    assert of_pieces("w:paperSrc/@w:first") == [["1"], ["2"], ["2"]]
    assert of_pieces("count(w:pgBorders | w:titlePg | w:sectPrChange)") == [3, 0, 0]
    assert of_pieces("count(w:cols)") == [1, 0, 1]
    assert len(found(document, "//w:pPr[w:sectPr]/w:suppressLineNumbers")) == 2
    assert_valid(document)


@pytest.mark.parametrize(("alignment", "pieces"), [("center", 3), ("both", 2)])
def test_a_table_is_not_justified_from_top_to_bottom(alignment, pieces):
    last = section("", f'<w:vAlign w:val="{alignment}"/>')
    document = turn(document_with(INTRO + WHOLE + AFTER, last))
    assert found(document, "//w:sectPr/w:vAlign/@w:val") == [alignment] * pieces


def test_what_holds_for_every_page_goes_on():
    notes = '<w:footnotePr><w:numRestart w:val="eachPage"/></w:footnotePr>'
    rest = '<w:pgBorders w:display="notFirstPage"/><w:lnNumType w:countBy="1" w:start="4"/>'
    document = turn(document_with(INTRO + WHOLE + AFTER, section(notes, rest)))
    assert found(document, "//w:numRestart/@w:val") == ["eachPage"] * 3
    assert found(document, "//w:lnNumType/@*") == ["1", "4"] * 3
    assert found(document, "//w:pgBorders/@w:display") == ["notFirstPage", "allPages", "allPages"]


def test_the_documents_settings_for_endnotes_count():
    document = document_with(INTRO + WHOLE + AFTER)
    notes = '<w:endnotePr><w:pos w:val="sectEnd"/><w:numRestart w:val="eachSect"/></w:endnotePr>'
    document.settings.element.append(element(notes))
    pieces = [piece._sectPr for piece in turn(document).sections]
    assert [len(piece.xpath("w:noEndnote")) for piece in pieces] == [1, 1, 0]
    assert [piece.xpath("*/w:numRestart/@w:val") for piece in pieces] == [[], *[["continuous"]] * 2]


@pytest.mark.parametrize("body", [INTRO + WHOLE + AFTER, WHOLE + WHOLE + AFTER, INTRO + WHOLE])
def test_only_the_first_piece_names_the_headers(body):
    document = document_with(body)
    document.sections[0].header.paragraphs[0].text = "Head"
    document.sections[0].footer.paragraphs[0].text = "Foot"
    first, *later = turn(document).sections
    assert (first.header.paragraphs[0].text, first.footer.paragraphs[0].text) == ("Head", "Foot")
    assert {(s.header.is_linked_to_previous, s.footer.is_linked_to_previous) for s in later} == {
        (True, True)
    }

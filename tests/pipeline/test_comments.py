"""Warnings as Word comments: ours come and go, and nobody else's are touched."""

import shutil
import subprocess

import docx
import pytest
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.shared import Inches
from lxml import etree

import docx_grid
from tests.making import add, assert_valid, command, new_document, parts, save, write_parts

WRONG = [
    ["Site", "Staff", "Cost"],
    ["North", "120", "1,200"],
    ["South", "215", "950"],
    ["Total", "335", "2,250"],
]
W14 = "http://schemas.microsoft.com/office/word/2010/wordml"
TRANSITIONAL = b"http://schemas.openxmlformats.org/wordprocessingml/2006/main"
STRICT = b"http://purl.oclc.org/ooxml/wordprocessingml/main"


def wrong(columns=0):
    """A document whose table has one wrong total, in its last column."""
    more = [
        [f"Measurement{n}" for n in range(columns)],
        *([x] * columns for x in ("11", "12", "23")),
    ]
    document = new_document()
    add(document, [[row[0], *own, *row[1:]] for row, own in zip(WRONG, more, strict=True)])
    document.add_paragraph("After")
    return document


def commented(document, **options):
    docx_grid.format_document(document, "booktabs", comments=True, **options)
    return document


def said(document):
    return [comment.text for comment in document.comments]


def marked(document):
    cells = document.element.xpath("//w:tc[.//w:commentReference]")
    return ["".join(cell.xpath(".//w:t/text()")) for cell in cells]


def body(document):
    return etree.tostring(document.element, method="c14n")


def mend(document):
    document.tables[0].cell(3, 2).paragraphs[0].runs[0].text = "2,150"


def test_a_warning_becomes_a_comment_on_its_entry():
    document = commented(wrong())
    (text,) = said(document)
    assert text.startswith('The total in row 4, under "Cost", is 2,250, but rows 2-3 come to 2,150')
    assert marked(document) == ["2,250"]
    assert_valid(document)


def test_a_doubt_is_on_its_row_and_no_comment_names_an_option():
    document = new_document()
    add(document, [["Test", "Value"], ["Glucose", "5.1"], ["Urea", "4.2"], ["Total protein", "70"]])
    add(document, [["Name", "Code"], ["a" * 60, "b" * 60]])
    report = docx_grid.format_document(document, "booktabs", comments=True)
    assert "doubt" in [warning.kind for warning in report.warnings]
    assert all("--" in warning for warning in report.warnings)
    assert len(said(document)) == len(report.warnings)
    assert "--" not in "".join(said(document))
    assert marked(document)[0] == "Total protein"
    assert not docx_grid.format_document(document, comments=True).changed  # it weighs no doubts
    docx_grid.format_table(document.tables[0], "booktabs", roles={4: "body"}, comments=True)
    assert "Total protein" not in marked(document)


@pytest.mark.parametrize("columns", [0, 12])
def test_later_runs_change_nothing_and_restore_takes_all_back(columns):
    asked = "--style", "booktabs", "--too-wide", "split"
    command("format", save(wrong(columns)), "-o", "out.docx", *asked, "--comments")
    assert (len(docx.Document("out.docx").tables) > 1) == bool(columns)
    assert marked(docx.Document("out.docx")) == ["2,250"]
    for options in ((*asked, "--comments"), asked, ("--comments",), ()):
        command("format", "out.docx", "--check", *options)
        command("format", "out.docx", "-o", "again.docx", *options)
        assert parts("again.docx") == parts("out.docx")
    command("restore", "out.docx", "-o", "back.docx")
    assert body(docx.Document("back.docx")) == body(docx.Document("in.docx"))
    assert parts("back.docx").keys() == parts("in.docx").keys()


def test_a_comment_stays_on_its_entry_when_the_table_is_cut_and_joined():
    document = commented(wrong(12))
    docx_grid.format_document(document, "apa", too_wide="split")
    assert len(document.tables) > 1 and "2,250" in marked(document)
    docx_grid.format_document(document, "grid", too_wide="warn")
    assert len(document.tables) == 1 and "2,250" in marked(document)
    assert_valid(document)


def test_a_table_too_wide_even_for_a_turned_page_gets_one_comment_for_good():
    document = new_document()
    add(document, [[f"riverbank{row}{n}" for n in range(20)] for row in range(3)])
    first = said(commented(document, too_wide="landscape", kind="data", doubts=False))
    assert len(first) == 1 and "will split" in first[0] and "Shorten the text" in first[0]
    assert said(commented(document, too_wide="landscape", kind="data", doubts=False)) == first


def test_a_later_run_removes_only_its_own():
    document = commented(wrong())
    document.add_comment(document.tables[0].cell(3, 2).paragraphs[0].runs, "Mine", "Ann")
    mend(document)
    assert said(commented(document)) == ["Mine"]
    docx_grid.restore(document)
    assert (said(document), marked(document)) == (["Mine"], ["2,150"])


def reply_in_word(document):
    (ours,) = document.comments
    ours.paragraphs[-1]._p.set(f"{{{W14}}}paraId", "0000000A")
    reply = document.add_comment(document.tables[0].cell(3, 2).paragraphs[0].runs[0], "Seen", "Ann")
    reply.paragraphs[-1]._p.set(f"{{{W14}}}paraId", "0000000B")
    xml = (
        '<t:commentsEx xmlns:t="http://schemas.microsoft.com/office/word/2012/wordml">'
        '<t:commentEx t:paraId="0000000A"/>'
        '<t:commentEx t:paraId="0000000B" t:paraIdParent="0000000A"/></t:commentsEx>'
    )
    kind = "application/vnd.openxmlformats-officedocument.wordprocessingml.commentsExtended+xml"
    part = Part(PackURI("/word/commentsExtended.xml"), kind, xml.encode(), document.part.package)
    link = "http://schemas.microsoft.com/office/2011/relationships/commentsExtended"
    document.part.relate_to(part, link)


def reply_in_older_libreoffice(document):
    reply = document.comments.add_comment("Seen", "Ann")
    run = document.tables[0].cell(3, 2).paragraphs[0].add_run()._r
    run.append(run._new_comment_reference_run(reply.comment_id)[-1])


def reword(document):
    next(iter(document.comments)).add_paragraph("Ann: the rest is tax.")


@pytest.mark.parametrize("answer", [reply_in_word, reply_in_older_libreoffice, reword])
def test_a_comment_that_a_person_has_answered_stays(answer):
    answer(document := commented(wrong()))
    thread = said(document)
    assert said(commented(document)) == thread
    mend(document)
    assert said(commented(document)) == thread
    docx_grid.restore(document)
    assert said(document) == thread and marked(document) == ["2,150"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_our_comments_are_known_after_libreoffice_has_saved_them(tmp_path):
    reply_in_word(answered := commented(wrong()))
    names = save(commented(wrong()), "alone.docx"), save(answered, "answered.docx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "docx:MS Word 2007 XML"]
    subprocess.run([*convert, "--outdir", "saved", *names], check=True, timeout=120)
    command("restore", "saved", "--in-place")
    assert [len(docx.Document(f"saved/{name}").comments) for name in names] == [0, 2]


def test_an_empty_comments_part_that_we_found_stays():
    document = wrong()
    assert not document.comments  # which makes the part
    before = parts(save(document))["word/comments.xml"]
    docx_grid.restore(commented(document))
    assert parts(save(document))["word/comments.xml"] == before


def test_a_header_takes_no_comment_and_says_so():
    document = new_document()
    document.sections[0].header.add_table(1, 1, Inches(6)).cell(0, 0).text = "a" * 100
    report = docx_grid.format_document(document, comments=True)
    assert "Word takes none in a header" in report.warnings[-1]
    assert "word/comments.xml" not in parts(save(document))


def test_a_strict_document_gets_strict_comments():
    links = b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    strict_links = b"http://purl.oclc.org/ooxml/officeDocument/relationships"
    files = parts(save(wrong())).items()
    write_parts(
        "in.docx",
        {n: d.replace(TRANSITIONAL, STRICT).replace(links, strict_links) for n, d in files},
    )
    command("format", "in.docx", "--in-place", "--comments")
    command("format", "in.docx", "--check", "--comments")
    written = parts("in.docx")
    assert (
        STRICT in written["word/comments.xml"] and TRANSITIONAL not in written["word/comments.xml"]
    )
    assert strict_links + b"/comments" in written["word/_rels/document.xml.rels"]


@pytest.mark.parametrize("columns", [0, 14])
def test_new_data_brings_our_comments_up_to_date(columns, recwarn):
    document = commented(wrong(columns), too_wide="split")
    head = [f"Measurement{n}" for n in range(columns)]

    def update(cost):
        rows = [["Site", *head, "Staff", "Cost"], ["North", *["11"] * columns, "120", "1,200"]]
        rows += [["South", *["12"] * columns, "215", cost]]
        rows += [["Total", *["23"] * columns, "335", "2,250"]]
        docx_grid.update_table(document.tables[0], rows)

    update("900")
    (text,) = said(document)
    assert "come to 2,100" in text and marked(document) == ["2,250"]
    update("1,050")
    assert said(document) == marked(document) == []
    update("900")  # a table that has none gets none
    assert said(document) == []


def test_an_edit_that_mends_a_total_takes_its_comment_away():
    document = commented(wrong())
    with docx_grid.edit(document.tables[0]) as grid:
        grid.set_text((3, 2), "2,150")
    assert said(document) == marked(document) == []


def test_an_export_does_not_miss_our_comments(recwarn):
    document = commented(wrong())
    before = body(document)
    docx_grid.to_html(document.tables[0])
    assert not recwarn.list and body(document) == before


def test_a_doubt_whether_a_table_is_data_lasts_until_it_is_settled():
    document = new_document()
    add(document, [["Ada Lane", "Research"], ["Bo Reed", "Sales and hiring"], ["Cy Moss", "Law"]])
    first = said(commented(document))
    assert any("may be page layout" in text for text in first)
    assert not docx_grid.format_document(document, "booktabs", comments=True).changed
    assert said(document) == first
    assert "may be page layout" not in " ".join(said(commented(document, kind="data")))


def test_our_comment_goes_with_its_row_and_is_not_reported_as_lost():
    document = new_document()
    table = add(document, [*WRONG[:3], ["East", "5", "6"], ["Other", "7", "8"]])
    for cell in table.rows[4].cells:
        cell.paragraphs[0].runs[0].bold = True
    assert marked(commented(document)) == ["Other"]
    assert docx_grid.update_table(table, WRONG[:3]).warnings == ()
    assert said(document) == []

"""Cutting a table and joining it again loses nothing that a person put into any part."""

import copy
import io
from pathlib import Path

import docx
import pytest
from docx.enum.text import WD_COLOR_INDEX
from docx.opc.constants import RELATIONSHIP_TYPE as LINK
from docx.oxml.ns import qn
from docx.shared import Pt

import docx_grid
from tests import rich
from tests.making import (
    PIXEL,
    assert_valid,
    cell,
    command,
    control,
    document_of,
    element,
    parts,
    row,
    run,
    save,
    texts,
)
from tests.measuring import fixed, modern_document, paragraph
from tests.rich import BY
from tests.saving import saved_by_word

FIGURES = ["1,234,567,890,123.456"] * 7
HEAD = ["Site", *"ABCDEFG"]


def whole(*more, document=None):
    """A table that takes four parts."""
    rows = [HEAD, ["North", *FIGURES], ["South", *FIGURES], *more]
    return document_of(fixed(rows, *[58] * 8, document=document))


def cut(*more, style=None, document=None):
    document = whole(*more, document=document)
    assert not docx_grid.format_document(document, style, too_wide="split").warnings
    assert len(document.tables) > 1
    return document


def joined(document, style=None):
    """Ask for the parts to be joined, and give the warnings."""
    return " ".join(docx_grid.format_document(document, style, too_wide="warn").warnings)


def stub(document, part):
    return document.tables[part].cell(1, 0).paragraphs[0]


def appending(xml):
    return lambda document, line: line._p.extend(list(element(f"<w:p>{xml}</w:p>")))


def link(document, line, address="https://example.org/"):
    link_id = f"link{len(document.part.rels)}"
    document.part.load_rel(LINK.HYPERLINK, address, link_id, is_external=True)
    line._p.append(holder := element(f'<w:hyperlink r:id="{link_id}"/>'))
    holder.extend(line._p.findall(qn("w:r")))


def highlight(document, line):
    line.runs[0].font.highlight_color = WD_COLOR_INDEX.YELLOW


def footnote(document, line):
    appending(rich.note(document, "footnote", run("A note"))[1])(document, line)


ADDITIONS = {
    "w:commentReference": lambda d, line: d.add_comment(line.runs, "Is it?", "Ann"),
    "w:hyperlink": link,
    "m:oMath": appending("<m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>"),
    "w:drawing": lambda d, line: line.add_run().add_picture(io.BytesIO(PIXEL), width=Pt(5)),
    "w:instrText[contains(., 'AUTH')]": appending(rich.field(" AUTHOR ", "A")),
    "w:bookmarkStart[@w:name='here']": appending(rich.bookmark("here")),
    "w:footnoteReference": footnote,
    "w:br[@w:type='page']": appending('<w:r><w:br w:type="page"/></w:r>'),
    "w:highlight": highlight,
    "w:strike": lambda d, line: setattr(line.runs[0].font, "strike", True),
}


@pytest.mark.parametrize("part", [0, 1, -1])
@pytest.mark.parametrize("path", ADDITIONS)
def test_what_was_added_to_one_stub_is_kept(path, part):
    document = cut(style="booktabs" if part else None)
    ADDITIONS[path](document, stub(document, part))
    joined(document)
    [table] = document.tables
    assert len(table.cell(1, 0)._tc.xpath(f".//{path}")) == 1
    assert texts(table)[1][1:] == FIGURES


@pytest.mark.parametrize(
    ("path", "name"),
    [
        ("w:commentReference", "a comment"),
        ("w:hyperlink", "a link"),
        ("m:oMath", "an equation"),
        ("w:drawing", "a picture"),
        ("w:highlight", "highlighting"),
        ("w:br[@w:type='page']", "a page break"),
    ],
)
def test_two_stubs_with_different_additions_are_not_joined(path, name):
    document = cut()
    appending(rich.bookmark("first"))(document, stub(document, 0))
    ADDITIONS[path](document, stub(document, 1))
    before = document.element.xml
    assert f"row 2 has {name}" in joined(document)
    assert document.element.xml == before


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_the_first_stub_decides_if_the_others_are_as_they_were_cut(style):
    document = cut([cell(run("East", "<w:strike/>")), *FIGURES], style=style)
    stub(document, 0).runs[0].text = "Nord"
    document.tables[0].cell(3, 0).paragraphs[0].runs[0].font.strike = None
    saved_by_word(document)
    docx_grid.format_document(document, style, too_wide="split")
    assert {texts(part)[1][0] for part in document.tables} == {"Nord"}
    assert not document.element.xpath("//w:strike")


def test_what_was_taken_out_of_a_later_stub_does_not_come_back():
    document = cut([cell(run("East", "<w:strike/>")), *FIGURES])
    document.tables[1].cell(3, 0).paragraphs[0].runs[0].font.strike = None
    assert "row 4 has lost character formatting in part 2" in joined(document)


def tracking(part, change):
    def track(document):
        properties = document.tables[part].rows[1]._tr.get_or_add_trPr()
        properties.append(element(f'<w:{change} w:id="9" {BY}/>'))

    return track


def in_control(document):
    second = document.tables[1].rows[1]._tr
    second.addprevious(holder := element(control("")))
    holder[1].append(second)


def between_rows(document):
    for mark in reversed(list(element(f"<w:p>{rich.bookmark('here')}</w:p>"))):
        document.tables[1].rows[1]._tr.addnext(mark)


def describe(document, *descriptions):
    for table, text in zip(document.tables, descriptions, strict=False):
        table._tbl.tblPr.extend([element(f'<w:tblCaption w:val="{text}"/>')] if text else [])


def two_addresses(document):
    for part in range(4):
        link(document, stub(document, part), f"https://example.org/{part == 1}")


def inserting(document):
    appending(f'<w:ins w:id="9" {BY}>{run("!")}</w:ins>')(document, stub(document, 2))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (tracking(0, "del"), "row 2 of part 1 has a tracked change"),
        (tracking(1, "del"), "row 2 of part 2 has a tracked change"),
        (tracking(2, "ins"), "row 2 of part 3 has a tracked change"),
        (inserting, "row 2 has a tracked change in part 3"),
        (in_control, "row 2 of part 2 has a content control"),
        (between_rows, "row 3 of part 2 has a bookmark"),
        (lambda d: describe(d, "Yields", "More"), "part 2 has alternative text"),
        (two_addresses, "row 2 has a link in part 2"),
        (lambda d: stub(d, 1).add_run("ern"), "row 2 has other text in part 2"),
    ],
    ids=range(9),
)
def test_what_joining_would_lose_is_named(change, reason):
    change(document := cut())
    before = document.element.xml
    assert reason in joined(document)
    assert document.element.xml == before


def test_the_description_of_a_later_part_and_the_height_of_its_row_are_kept():
    describe(document := cut(), "", "Yields")
    document.tables[2].rows[1].height = Pt(40)
    joined(document)
    [table] = document.tables
    assert table._tbl.xpath("w:tblPr/w:tblCaption/@w:val") == ["Yields"]
    assert table.rows[1].height == Pt(40)


def test_what_is_added_on_saving_is_no_difference():
    document = cut()
    for part in range(4):  # Word gives each link a relationship of its own
        link(document, stub(document, part))
    first, second, third = (stub(document, part)._p for part in range(3))
    text = second.xpath(".//w:r")[0]
    text.addnext(rest := copy.deepcopy(text))
    text.text, rest.text = "No", "rth"
    rest.set(qn("w:rsidR"), "00A1B2C3")
    rest.get_or_add_rPr().append(element('<w:lang w:val="en-GB"/>'))
    text.addnext(element('<w:proofErr w:type="spellStart"/>'))
    third.extend(list(element(f"<w:p>{rich.bookmark('_GoBack')}</w:p>")))
    third.get_or_add_pPr().insert(0, element('<w:pStyle w:val="Normal"/>'))
    document.tables[2].rows[1]._tr.get_or_add_trPr().append(element('<w:jc w:val="left"/>'))
    appending(rich.bookmark("first", number=2))(document, stub(document, 0))
    joined(document)
    assert len(document.tables) == 1
    assert document.element.xpath("//w:bookmarkStart[@w:name='first']")
    assert len(document.element.xpath("//w:bookmarkEnd")) == len(
        document.element.xpath("//w:bookmarkStart")
    )
    assert [text.text for text in first.iter(qn("w:t"))] == ["North"]


@pytest.mark.parametrize("style", [[], ["--style", "booktabs"]])
def test_each_part_has_its_own_chart_and_object_and_cutting_again_adds_none(style):
    document = modern_document()
    objects = rich.chart(document).replace("914400", "254000"), rich.embedded(document)
    save(whole(*([cell(xml), *FIGURES] for xml in objects), document=document))
    command("format", "in.docx", "-o", "cut.docx", "--too-wide", "split", *style)
    count = len(docx.Document("cut.docx").tables)
    assert count > 1
    assert not rich.doubled_ids("cut.docx")
    assert len(set(rich.found("cut.docx", "document", "//o:OLEObject/@r:id"))) == count
    shapes = rich.found("cut.docx", "document", "//v:shape/@id")
    assert rich.found("cut.docx", "document", "//@ShapeID") == shapes
    assert sum("embeddings/" in name for name in parts("cut.docx")) == 2 * count
    command("format", "cut.docx", "-o", "again.docx", "--too-wide", "split", *style)
    assert parts("again.docx") == parts("cut.docx")
    command("format", "cut.docx", "-o", "whole.docx", "--too-wide", "warn", *style)
    assert len(docx.Document("whole.docx").tables) == 1
    command("format", "whole.docx", "-o", "recut.docx", "--too-wide", "split", *style)
    assert parts("recut.docx").keys() == parts("cut.docx").keys()
    assert_valid(Path("recut.docx"))


def test_a_chart_that_was_edited_in_a_later_part_is_not_lost():
    document = modern_document()
    cut([cell(rich.chart(document).replace("914400", "254000")), *FIGURES], document=document)
    last = document.part.related_parts[document.element.xpath("//c:chart/@r:id")[-1]]
    last._blob = last.blob.replace(b">7<", b">8<")
    assert "row 4 has a picture or an object in part 4" in joined(document)


def test_the_text_beside_a_mark_in_its_run_is_repeated():
    document = modern_document()
    mark = rich.note(document, "footnote", run("A note"))[1]
    cut([cell(mark.replace("<w:r>", "<w:r><w:t>East</w:t>")), *FIGURES], document=document)
    assert [texts(part)[3][0] for part in document.tables] == ["East"] * 4
    joined(document)
    assert len(document.tables) == len(document.element.xpath("//w:footnoteReference")) == 1


def test_no_bookmark_ends_before_it_starts():
    def opening(number):
        return cell(f'<w:bookmarkStart w:id="{number}" w:name="b{number}"/>{run("a")}')

    east = row(opening(1), *FIGURES[1:], opening(2))
    east = east.replace("</w:tr>", '<w:bookmarkEnd w:id="1"/></w:tr>')
    document = cut(east, [cell('<w:bookmarkEnd w:id="2"/>'), *FIGURES])
    for number in "12":
        marks = document.element.xpath(f"//w:bookmarkStart[@w:id={number}] | //*[@w:id={number}]")
        assert [mark.tag for mark in marks] == [qn("w:bookmarkStart"), qn("w:bookmarkEnd")]


def test_bullets_in_the_stub_are_no_obstacle():
    document = cut([cell(paragraph("East", '<w:pStyle w:val="ListBullet"/>')), *FIGURES])
    assert texts(document.tables[-1])[3][0] == "East"


def test_a_tracked_change_of_a_rows_exceptions_stops_a_cut():
    change = f'<w:tblPrEx><w:tblPrExChange w:id="9" {BY}><w:tblPrEx/></w:tblPrExChange></w:tblPrEx>'
    document = whole(row("East", *FIGURES).replace("<w:tr>", "<w:tr>" + change))
    warnings = docx_grid.format_document(document, too_wide="split").warnings
    assert "tracked changes" in " ".join(warnings)
    assert len(document.tables) == 1

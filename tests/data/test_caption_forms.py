"""A new caption is written as the document's own are."""

import docx
import pytest
from docx.text.paragraph import Paragraph

import docx_grid
from tests.making import add, assert_valid, command, element, new_document, run, save

ROWS = [["Site", "Mass"], ["Weir", "4.5"], ["Ford", "12.25"]]
HYPHEN = "<w:r><w:noBreakHyphen/></w:r>"


def field(instruction, result):
    return f'<w:fldSimple w:instr=" {instruction} ">{run(result)}</w:fldSimple>'


def line(document, xml, style="Caption"):
    paragraph = document.add_paragraph(style=style)
    paragraph._p.extend(element(f"<w:p>{xml}</w:p>"))
    return paragraph


def captioned(document, xml, style="Caption"):
    line(document, xml, style)
    add(document, ROWS)
    return document.add_paragraph()


def in_chapter(chapter, number):
    label = run("Table ") + field(r"STYLEREF 1 \s", chapter) + HYPHEN
    return label + field(r"SEQ Table \* ARABIC \s 1", number)


def shown(document):
    """The text of each paragraph but the headings, and "table" for each table."""
    blocks = document.element.body.xpath("w:tbl | w:p[not(w:pPr/w:pStyle[@w:val='Heading1'])]")
    texts = (
        "".join(each.text for each in block.xpath(".//w:r")) if block.tag[-1] == "p" else "table"
        for block in blocks
    )
    return list(filter(None, texts))


def captions(document):
    return [text for text in shown(document) if text != "table"]


def german(document, number):
    label = run("Tabelle ", "<w:b/>") + field(r"SEQ Tabelle \* ROMAN", number)
    return captioned(document, label + run(": Massen", "<w:smallCaps/>"), "Quote")


def test_label_sequence_format_separator_and_style_are_the_documents():
    first = german(document := new_document(), "I")
    german(document, "II")
    table = docx_grid.add_table(document, ROWS, caption="Neu", after=first)
    assert captions(document) == ["Tabelle I: Massen", "Tabelle II: Neu", "Tabelle III: Massen"]
    new = Paragraph(table._tbl.getprevious(), document._body)
    assert (new.style.name, new.runs[0].bold, new.runs[-1].font.small_caps) == ("Quote", True, True)
    assert new._p.xpath(".//w:instrText/text()") == [r" SEQ Tabelle \* ROMAN "]
    assert_valid(document)


def test_numbers_go_by_chapter_and_references_follow():
    document = new_document()
    document.add_heading("Methods", 1)
    first = captioned(document, in_chapter("2", "1") + run(" A"))
    mark = '<w:bookmarkStart w:id="1" w:name="_Ref1"/>{}<w:bookmarkEnd w:id="1"/>'
    captioned(document, mark.format(in_chapter("2", "2")) + run(" B"))
    result = run("Table 2") + HYPHEN + run("2")
    line(document, f'<w:fldSimple w:instr=" REF _Ref1 ">{result}</w:fldSimple>', "Normal")
    results = document.add_heading("Results", 1)
    captioned(document, in_chapter("3", "1") + run(" C"))
    document.add_heading("Costs", 1)
    for title, after in (("X", first), ("Y", results), ("Z", None), ("W", None)):
        docx_grid.add_table(document, ROWS, caption=title, after=after)
    assert [text.removeprefix("Table ") for text in captions(document)] == [
        "2-1 A", "2-2 X", "2-3 B", "2-3", "3-1 Y", "3-2 C", "4-1 Z", "4-2 W",
    ]  # fmt: skip


def test_captions_stand_below_where_the_documents_do():
    first = add(document := new_document(), ROWS)
    line(document, run("Tab. ") + field("SEQ Tab", "1") + run(" – Old"))
    docx_grid.add_table(document, ROWS, caption="Last")
    docx_grid.add_table(document, ROWS, caption="New", notes=["Dry."], after=first)
    assert shown(document) == [
        "table", "Tab. 1 – Old", "table", "Dry.", "Tab. 2 – New", "table", "Tab. 3 – Last",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        ("Tableau 4 : Vieux", "Tableau 6 : B"),
        ("Table S2. Old", "Table S4. B"),
        ("Table IV. Old", "Table VI. B"),
    ],
)
def test_a_typed_number_is_counted_on(own, expected):
    captioned(document := new_document(), run(own), "Normal")
    for title in "AB":
        docx_grid.add_table(document, ROWS, caption=title)
    assert captions(document)[::2] == [own, expected]


def test_a_title_stands_apart_and_takes_nothing_from_the_style_of_its_model():
    line(document := new_document(), run("Table ") + field("SEQ Table", "1"), "Normal")
    captioned(document, run("Old"), "Normal")
    docx_grid.format_document(document, "apa")
    docx_grid.add_table(document, ROWS, "booktabs", caption="New")
    assert captions(document) == ["Table 1", "Old", "Table 2", "New"]
    assert not document.paragraphs[-1].runs[0].italic


def test_the_caption_of_a_picture_in_a_table_is_no_model():
    captioned(document := new_document(), run("Figure ") + field("SEQ Figure", "1") + run(": A"))
    docx_grid.add_table(document, ROWS, caption="New")
    assert captions(document)[-1] == "Table 1. New"


def test_the_table_command_follows_its_template(tmp_path):
    german(template := new_document(), "VII")
    (data := tmp_path / "data.csv").write_text("Site,Mass\nWeir,4.5\n")
    out = tmp_path / "out.docx"
    command("table", data, "-o", out, "--template", save(template), "--caption", "Neu")
    assert captions(docx.Document(out)) == ["Tabelle I: Neu"]

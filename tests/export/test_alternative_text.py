"""Alternative text, the flags for screen readers, and what our own XML says for reading."""

from pathlib import Path

import docx
import pytest
from docx.oxml.ns import qn
from lxml import etree

import docx_grid
from tests.making import (
    ROOT,
    assert_valid,
    command,
    element,
    find,
    new_document,
    parts,
    save,
    xml_of,
)
from tests.sketching import sketched, small_document

ROWS = "*Area|*Sales / North|1 / South|2 / Total|3"
WIDE = [["Site", *(f"Measurement{n}" for n in range(14))], ["a", *["123456.5"] * 14]]


def said(table):
    return find(table, "w:tblPr/w:tblCaption/@w:val | w:tblPr/w:tblDescription/@w:val")


def described():
    (document := new_document()).add_paragraph("Table 2. Sales", "Caption")
    table = sketched(ROWS, document)
    table._tbl.tblPr.append(element('<w:tblCaption w:val="Own"/>'))
    document.add_paragraph("Source: the ledger.")
    return table


def edited(old, new):
    """Extract, replace the first of some text, and apply."""
    command("extract", save(described()), "-o", "t.xml")
    Path("t.xml").write_text(Path("t.xml").read_text().replace(old, new, 1))
    return command("apply", "in.docx", "t.xml", "-o", "out.docx")


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_it_is_set_once_and_restored_exactly(style):
    before = xml_of(table := described())
    docx_grid.format_table(table, style, alt_title="Sales", alt_text='By <area>\n& "year"')
    assert said(table) == ["Sales", 'By <area>\n& "year"']
    assert_valid(table)
    assert not docx_grid.format_table(table, style).changed
    docx_grid.format_table(table, alt_title="")
    assert len(said(table)) == 1
    docx_grid.restore(table)
    assert xml_of(table) == before


@pytest.mark.parametrize("rows", [[row[:2] for row in WIDE], WIDE])
def test_what_is_retyped_in_word_stays(rows):
    document = small_document()
    docx_grid.add_table(document, rows, alt_text="sales", too_wide="split")
    for table in document.tables:
        find(table, "w:tblPr/w:tblDescription")[0].set(qn("w:val"), "Sales")
    assert docx_grid.to_frame(document.tables[-1]).attrs["alt_text"] == "Sales"
    docx_grid.format_document(document, "apa")
    assert {text for table in document.tables for text in said(table)} == {"Sales"}


def test_a_character_that_no_document_holds_is_refused():
    with pytest.raises(docx_grid.StyleError, match="alt-text: the text has the character"):
        docx_grid.format_table(described(), alt_text="a\0")


@pytest.mark.parametrize("name", ["t.xml", "t.html"])
def test_it_travels_to_a_new_document(name):
    docx_grid.format_table(table := described(), alt_text="By <area>")
    assert "warning" not in command("extract", save(table), "-o", name, "--standalone").stderr
    command("build" if name == "t.xml" else "table", name, "-o", "out.docx")
    assert said(docx.Document("out.docx").tables[0]) == ["Own", "By <area>"]


@pytest.mark.parametrize(("new", "wanted"), [(' alt-title="New"', ["New"]), ("", [])])
def test_the_authors_own_is_edited_in_the_xml(new, wanted):
    edited(' alt-title="Own"', new)
    assert said(docx.Document("out.docx").tables[0]) == wanted


@pytest.mark.parametrize(
    ("sketch", "flags"),
    [
        (ROWS, ["1", "1"]),
        ("*A|*B / 1.5|2.5 / 3.5|4.5", ["1", "0"]),
        ("a|1.5 / b|2.5 / c|3.5", ["0", "1"]),
    ],
)
def test_the_flags_agree_with_the_structure(sketch, flags):
    docx_grid.format_table(table := sketched(sketch), "booktabs", kind="data")
    assert [
        find(table, f"w:tblPr/w:tblLook/@w:{n}")[0] for n in ("firstRow", "firstColumn")
    ] == flags


def test_the_xml_says_what_was_found_and_applying_it_changes_nothing():
    assert edited("", "").stderr == "out.docx: 0 of 1 table changed\n"
    assert parts("out.docx") == parts("in.docx")
    tree = etree.parse("t.xml")
    etree.XMLSchema(file=ROOT / "docx_grid/tree/document-1.xsd").assertValid(tree)
    assert [(each.tag, each.text, *each.values()) for each in tree.find("node/found")] == [
        ("caption", "Sales", "Table 2"),
        ("row", None, "0", "head"),
        ("row", None, "3", "total"),
        ("column", None, "0", "stub"),
        ("column", None, "1", "figures"),
        ("note", "Source: the ledger."),
    ]


def test_an_edit_to_what_was_found_is_reported():
    assert "only for reading" in edited("the ledger", "the bank").stderr
    assert parts("out.docx") == parts("in.docx")


@pytest.mark.parametrize(
    "given", ['summary="By area"', 'aria-describedby="d c"', 'aria-description="By area"']
)
def test_it_is_read_from_html(given):
    rows = "<caption id=c>Sales</caption><tr><th>a<th>b<tr><td>c<td>1"
    html = f"<p hidden id=d>By area</p><table {given}>{rows}</table>"
    assert said(docx_grid.add_table(small_document(), html)) == ["By area"]

from pathlib import Path

import docx
import pytest
from docx.shared import Inches

import docx_grid
from tests.making import (
    SAMPLE,
    WORDY,
    add,
    command,
    document_of,
    element,
    new_document,
    parts,
    row,
    save,
    table_of,
    tbl,
    write_parts,
)  # fmt: skip
from tests.notes import with_footnotes

NARROW = tbl(*(row(*texts) for texts in WORDY), grid=(1500, 1500, 1500))
MAIN = b"application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"


def changed(before, after):
    old, new = parts(before), parts(after)
    return {name for name in old | new if old.get(name) != new.get(name)}


def test_parts_without_a_changed_table_are_saved_byte_for_byte():
    command("format", SAMPLE, "-o", "out.docx")
    assert changed(SAMPLE, "out.docx") == {"word/document.xml"}


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("in.docm", b"application/vnd.ms-word.document.macroEnabled.main+xml"),
        ("in.dotx", MAIN.replace(b"document.main", b"template.main")),
    ],
)
def test_macro_documents_and_templates_are_saved_as_what_they_were(name, kind):
    contents = parts(SAMPLE)
    contents["[Content_Types].xml"] = contents["[Content_Types].xml"].replace(MAIN, kind)
    command("format", write_parts(name, contents), "-o", "out/")
    assert changed(name, Path("out", name)) == {"word/document.xml"}


def test_a_strict_file_stays_strict():
    usual, strict = b"schemas.openxmlformats.org/%s/2006/%s", b"purl.oclc.org/ooxml/%s/%s"
    spaces = ((b"wordprocessingml", b"main"), (b"officeDocument", b"relationships"))
    names = {usual % each: strict % each for each in spaces}
    contents = parts(SAMPLE)
    for old, new in names.items():
        contents = {name: data.replace(old, new) for name, data in contents.items()}
    command("format", write_parts("in.docx", contents), "-o", "out.docx", "--style", "grid")
    saved = parts("out.docx")
    assert not any(old in data for old in names for data in saved.values())
    assert b'<w:jc w:val="end"/>' in saved["word/document.xml"]
    command("format", "out.docx", "--check", "--style", "grid")


def test_tables_in_headers_footers_and_notes_are_formatted():
    document = with_footnotes(new_document(), NARROW + "<w:p/>")
    for story in (document.sections[0].header, document.sections[0].footer):
        story.add_table(1, 1, Inches(1))._tbl[:] = list(element(NARROW))
    command("format", save(document), "-o", "out.docx")
    assert changed("in.docx", "out.docx") == {
        f"word/{n}.xml" for n in ("header1", "footer1", "footnotes")
    }
    assert docx_grid.format_document(document).changed == 3
    assert changed(save(document, "live.docx"), "out.docx") == set()


def test_a_table_in_a_text_box_fits_the_box():
    document = new_document()
    box = f"<v:textbox><w:txbxContent>{NARROW}<w:p/></w:txbxContent></v:textbox>"
    shape = (
        f'<v:shape xmlns:v="urn:schemas-microsoft-com:vml" style="width:214.4pt">{box}</v:shape>'
    )
    document.element.body.insert(0, element(f"<w:p><w:r><w:pict>{shape}</w:pict></w:r></w:p>"))
    docx_grid.format_document(document, width="full")
    assert document.element.xpath(".//w:tblW/@w:w") == ["4000"]


def test_a_quarto_wrapper_stays_bare_and_its_table_is_styled():
    wrapper = table_of([["Table 1: Findings"]], style=None)
    inner = add(wrapper.cell(0, 0), WORDY)
    report = docx_grid.format_document(document_of(wrapper), "booktabs")
    assert [table.style for table in report.tables] == [None, "booktabs"]
    assert sum(column.width.pt for column in inner.columns) <= 468 - 10.8
    assert docx_grid.format_document(document_of(wrapper), "booktabs").changed == 0


@pytest.mark.parametrize("style", [None, "booktabs", "striped"])
def test_a_table_inside_a_data_table_fits_its_cell_and_settles(style):
    outer = table_of([*WORDY, ["3", "", "Low"], ["4", "None", "Low"]])
    inner = add(outer.cell(3, 1), WORDY)
    docx_grid.format_document(document_of(outer), style)
    assert sum(column.width for column in inner.columns) <= outer.columns[1].width
    assert docx_grid.format_document(document_of(outer), style).changed == 0


def signed(path):
    contents = parts(SAMPLE) | {"_xmlsignatures/origin.sigs": b""}
    kind = "http://schemas.openxmlformats.org/package/2006/relationships/digital-signature/origin"
    link = f'<Relationship Id="s" Type="{kind}" Target="_xmlsignatures/origin.sigs"/></Rel'
    contents["_rels/.rels"] = contents["_rels/.rels"].replace(b"</Rel", link.encode())
    return write_parts(path, contents)


def test_a_signature_is_warned_of_and_never_overwritten():
    before = signed("in.docx").read_bytes()
    assert "digital signature" in command("format", "in.docx", "-o", "out.docx").stderr
    assert "digital signature" in command("format", "in.docx", "--in-place", code=1).stderr
    assert Path("in.docx").read_bytes() == before


def test_a_table_that_cannot_be_read_is_left_and_the_rest_go_on():
    document = new_document()
    document.element.body.insert(0, element(tbl()))
    add(document, WORDY)
    errors = command("format", save(document), "-o", "out.docx").stderr
    assert "table 1 is left as it was: it has no cells" in errors
    assert docx.Document("out.docx").tables[1].columns[1].width > Inches(4)

"""A sheet sets the type of captions and notes, and a caption's label apart from its title."""

import pytest
from docx.shared import Pt
from lxml import etree

import docx_grid
from docx_grid import StyleError
from tests.making import add, assert_valid, element, run
from tests.measuring import modern_document
from tests.saving import saved_by_word

LOOMS = [["Loom", "Picks"], ["Dobby", "412"], ["Jacquard", "388"]]
SEQ = r" SEQ Table \* ARABIC "
SIMPLE = f'<w:fldSimple w:instr="{SEQ}">{run("9")}</w:fldSimple>'
BEGIN, SEPARATE, END = (
    f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
)
COMPLEX = f"{BEGIN}<w:r><w:instrText>{SEQ}</w:instrText></w:r>{SEPARATE}{run('9')}{END}"
CAPTIONS = {
    "one run": ["<w:r><w:t>Table 9. Faults by loom</w:t></w:r>"],
    "spaces kept": [run("Table 9: Faults by loom")],
    "a break": ["<w:r><w:t>Table 9</w:t><w:br/><w:t>Faults by loom</w:t></w:r>"],
    "a simple field": [run("Table ") + SIMPLE + run(". Faults by loom")],
    "a field": [run("Table ") + COMPLEX + run(". Faults by loom")],
    "two paragraphs": [run("Table ") + COMPLEX, run("Faults by loom")],
}


def paper(lines, note="Note. For each hundred metres."):
    document = modern_document()
    caption = [document.add_paragraph() for _ in lines]
    for paragraph, xml in zip(caption, lines, strict=True):
        paragraph._p.extend(element(f"<w:p>{xml}</w:p>"))
    add(document, LOOMS)
    return document, document.add_paragraph(note)


def in_face(document, toggle):
    path = f"w:p//w:r[w:rPr/w:{toggle}[not(@w:val)]]/w:t/text()"
    return "".join(document.element.body.xpath(path)).strip(" .:")


def body(document):
    return etree.tostring(document.element.body, method="c14n")


def sheet(tmp_path, text):
    (path := tmp_path / "house.toml").write_text(f'extends = "apa"\n{text}')
    return path


@pytest.mark.parametrize("lines", CAPTIONS.values(), ids=CAPTIONS)
def test_apa_gives_a_bold_number_and_an_italic_title_and_restore_takes_both_back(lines):
    document, _ = paper(lines)
    original = body(document)
    docx_grid.format_document(document, "apa")
    assert (in_face(document, "b"), in_face(document, "i")) == ("Table 9", "Faults by loom")
    styled = body(document)
    docx_grid.format_document(document, "apa")
    assert body(document) == styled
    docx_grid.restore(document)
    assert body(document) == original


def test_a_sheet_that_sets_the_label_as_the_title_splits_no_run(tmp_path):
    document, _ = paper(CAPTIONS["one run"])
    docx_grid.format_document(document, "apa")
    assert_valid(document)
    (path := tmp_path / "small.toml").write_text('extends = "plain"\n[caption]\nsize = "8pt"')
    docx_grid.format_document(document, path)
    assert [each.font.size for each in document.paragraphs[0].runs] == [Pt(8)]


@pytest.mark.parametrize("name", ["one run", "a field"])
def test_a_caption_that_was_renumbered_and_reworded_is_restored(name):
    document, _ = paper(CAPTIONS[name])
    docx_grid.format_document(document, "apa")
    for text in document.paragraphs[0]._p.xpath(".//w:t"):
        text.text = text.text.replace("9", "10").replace("loom", "loom and shift")
    docx_grid.restore(saved_by_word(document))
    assert document.paragraphs[0].text == "Table 10. Faults by loom and shift"
    assert not document.paragraphs[0]._p.xpath(".//w:b | .//w:i")


def test_italics_in_a_title_turn_upright():
    document, _ = paper([run("Table 1. Catches of ") + run("Salmo", "<w:i/>") + run(" by river")])
    docx_grid.format_document(document, "apa")
    assert in_face(document, "i") == "Catches of  by river"


def test_a_sheet_sets_size_weight_slant_and_spacing(tmp_path):
    document, note = paper(CAPTIONS["one run"])
    text = '[caption]\nsize = "12pt"\nline-spacing = 2\n[caption-label]\nsize = "14pt"\n'
    text += '[notes]\nsize = "12pt"\nslant = "italic"\nweight = "bold"\nline-spacing = 1.5'
    docx_grid.format_document(document, sheet(tmp_path, text))
    caption, font = document.paragraphs[0], note.runs[0].font
    assert [each.font.size for each in caption.runs] == [Pt(14), Pt(12)]
    assert [each.paragraph_format.line_spacing for each in (caption, note)] == [2, 1.5]
    assert (font.size, font.italic, font.bold) == (Pt(12), True, True)


@pytest.mark.parametrize("spacing", [2.0, Pt(24)])
def test_notes_under_a_single_spaced_table_are_single_spaced(spacing):
    document, note = paper(CAPTIONS["one run"])
    note.paragraph_format.line_spacing = spacing
    docx_grid.format_document(document, "apa")
    assert note.paragraph_format.line_spacing == 1


def test_a_caption_takes_no_attribute_of_a_cell(tmp_path):
    with pytest.raises(StyleError, match=r"\[caption\].*'bearoff' is not an attribute here"):
        docx_grid.format_document(modern_document(), sheet(tmp_path, "[caption]\nbearoff = 2"))


def test_the_caption_of_a_cut_table_is_set_and_restored():
    document = modern_document()
    document.add_paragraph("Table 9. Faults by loom", "Caption")
    add(document, [["Loom", *(f"Measurement{n}" for n in range(14))], ["Dobby", *["4.5"] * 14]])
    original = body(document)
    docx_grid.format_document(document, "apa", too_wide="split")
    assert len(document.tables) > 1
    assert [bool(each.italic) for each in document.paragraphs[0].runs] == [False, True]
    assert not docx_grid.format_document(document, "apa", too_wide="split").changed
    docx_grid.restore(document)
    assert body(document) == original

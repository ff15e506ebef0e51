"""The styles and parts that docx-grid adds to a document, as Word will read them."""

from pathlib import Path

import docx
import pytest
from docx.oxml.ns import qn

import docx_grid
from tests.making import (
    FIGURES,
    boxes,
    cell,
    command,
    find,
    raw_table,
    row,
    run,
    table_of,
    tbl,
    tree,
)
from tests.rich import found, lean_document

SHEET = """
[table]
font = "Arial"
east-asian-font = "SimSun"
size = "9.5pt"
bearoff = "1pt 2pt 3pt 4pt"
space-before = "1pt"
line-spacing = 1.5
valign = "center"
[head]
weight = "bold"
background = "#112233"
valign = "bottom"
[totals]
slant = "italic"
color = "#aa0000"
[even-rows]
background = "#eeeeee"
[rules]
top = { weight = "1pt" }
sides = { weight = 0 }
between-columns = { weight = "0.5pt", pattern = "dotted" }
below-head = { weight = "2pt", color = "red" }
after-stub = { weight = "0.25pt" }
"""


def flat(element, path=""):
    """Each property as its path and its values."""
    name = element.tag.split("}")[1]
    if not len(element):
        return {path + name: " ".join(element.values())}
    inside = f"{path}{element.values()[0] if name == 'tblStylePr' else name}/"
    return {key: each for child in element for key, each in flat(child, inside).items()}


def defined(document, name):
    [style] = document.styles.element.xpath(f"w:style[w:name/@w:val='{name}']")
    return {key.removeprefix("style/"): each for key, each in flat(style).items()}


def test_a_sheet_becomes_a_word_table_style_for_new_rows_to_take():
    Path("mine.toml").write_text(SHEET, encoding="utf-8")
    docx_grid.format_table(table := table_of(FIGURES), "mine.toml")
    assert defined(table.part.document, "docx-grid mine") == {
        "name": "docx-grid mine",
        "uiPriority": "59",
        "qFormat": "",
        "pPr/spacing": "20 360 auto",
        "rPr/rFonts": "Arial Arial SimSun",
        "rPr/sz": "19",
        "rPr/szCs": "19",
        "tblPr/tblStyleRowBandSize": "1",
        "tblPr/tblInd": "0 dxa",
        "tblPr/tblBorders/top": "single 8 0 000000",
        "tblPr/tblBorders/insideV": "dotted 4 0 000000",
        "tblPr/tblCellMar/top": "20 dxa",
        "tblPr/tblCellMar/left": "80 dxa",
        "tblPr/tblCellMar/bottom": "60 dxa",
        "tblPr/tblCellMar/right": "40 dxa",
        "tcPr/vAlign": "center",
        "firstRow/rPr/b": "",
        "firstRow/rPr/bCs": "",
        "firstRow/tcPr/tcBorders/bottom": "single 16 0 FF0000",
        "firstRow/tcPr/shd": "clear auto 112233",
        "firstRow/tcPr/vAlign": "bottom",
        "lastRow/rPr/i": "",
        "lastRow/rPr/iCs": "",
        "lastRow/rPr/color": "AA0000",
        "firstCol/tcPr/tcBorders/right": "single 2 0 000000",
        "band2Horz/tcPr/shd": "clear auto EEEEEE",
    }
    assert find(table, "w:tblPr/w:tblLook/@w:val") == [
        "04A0"
    ]  # first row and column, no bands of columns
    Path("mine.toml").write_text('[table]\nsize = "8pt"', encoding="utf-8")
    docx_grid.format_table(table, "mine.toml")
    assert defined(table.part.document, "docx-grid mine")["rPr/sz"] == "16"


@pytest.mark.parametrize(
    ("rows", "attributes", "look"),
    [
        (FIGURES, {}, 0x420),
        (FIGURES, {"head_rows": 0}, 0x400),
        (FIGURES, {"head_rows": 2}, 0x620),
        ([*FIGURES, ["Total", "1,205.75", "15"]], {}, 0x460),
        ([FIGURES[0], ["Parts", "", ""], *FIGURES[1:], ["Tools", "", ""], *FIGURES[1:]], {}, 0x620),
    ],
)
def test_the_parts_of_the_style_that_are_turned_on(rows, attributes, look):
    """ECMA-376, 17.4.55: 20 is the first row, 40 the last, 200 and 400 turn bands off."""
    docx_grid.format_table(table := table_of(rows), "striped", **attributes)
    assert int(find(table, "w:tblPr/w:tblLook/@w:val")[0], 16) & ~0x80 == look


def test_the_styles_of_a_caption_and_its_notes_are_added_under_free_ids():
    document = lean_document()
    document.styles.add_style("Other", 2).style_id = "Caption"
    docx_grid.add_table(document, FIGURES, caption="Parts", notes=["Invented."])
    assert document.paragraphs[0].style.style_id == "Caption1"
    shared = {"basedOn": "Normal", "qFormat": ""}
    assert defined(document, "caption") == shared | {
        "name": "caption",
        "pPr/keepNext": "",
        "pPr/spacing": "200 120",
        "rPr/b": "",
        "rPr/sz": "20",
        "rPr/szCs": "20",
    }
    assert defined(document, "Table Note") == shared | {
        "name": "Table Note",
        "pPr/spacing": "60 200",
        "pPr/contextualSpacing": "",
        "rPr/sz": "18",
        "rPr/szCs": "18",
    }


def test_a_built_document_has_headings_that_step_down_and_styles_for_its_notes():
    content = 'a<footnote>b</footnote><comment>c</comment><ruby text="d">e</ruby>'
    command("build", tree(boxes([[content]]), 'rows="1" columns="1"'), "-o", "out.docx")
    document = docx.Document("out.docx")
    styles = [
        document.styles[n] for n in ("Title", *(f"Heading {n}" for n in range(1, 7)), "Caption")
    ]
    assert [each.font.size.pt for each in styles] == [26, 16, 13, 12, 11, 11, 11, 10]
    assert [e.paragraph_format.space_before.pt for e in styles] == [0, 18, 16, 14, 12, 10, 8, 10]
    assert [e.paragraph_format.space_after.pt for e in styles] == [12, *[6] * 7]
    assert defined(document, "heading 3")["pPr/outlineLvl"] == "2"
    assert defined(document, "footnote text")["pPr/spacing"] == "0 0"
    assert defined(document, "footnote text")["rPr/sz"] == "20"
    assert defined(document, "footnote reference")["rPr/vertAlign"] == "superscript"
    assert list(defined(document, "annotation reference")) == ["name"]
    # Ruby is half the size of its 11 pt text, in half points.
    assert found("out.docx", "document", "//w:rubyPr/*/@*")[1:4] == ["11", "20", "22"]
    assert found("out.docx", "footnotes", "//w:footnote/@w:id") == ["-1", "0", "1"]
    assert found("out.docx", "settings", "w:footnotePr/*/@w:id") == ["-1", "0"]


def test_a_font_written_on_a_run_replaces_its_theme_font_which_would_outrank_it():
    theme = '<w:rFonts w:asciiTheme="majorHAnsi" w:hAnsiTheme="majorHAnsi"/>'
    table = raw_table(tbl(row(cell(run("Item", theme)), "Mass"), row("Bolt", "1.5")))
    with docx_grid.edit(table) as grid:
        grid.set_row_attributes(0, 1, font="Verdana")
    (fonts,) = find(table, "w:tr[1]/w:tc[1]//w:r/w:rPr/w:rFonts")
    assert dict(fonts.attrib) == {qn("w:ascii"): "Verdana", qn("w:hAnsi"): "Verdana"}

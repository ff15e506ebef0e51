"""A style is learnt from a captioned or typical table, and its example is never overwritten."""

import pytest

from tests.making import FIGURES, add, command, element, new_document, save, table_of

BOX = [["Grant", "Amount"], ["River fund", "12,000"], ["Council", "3,500"]]


def house(caption=None, tables=2):
    cover = add(document := new_document(), BOX)
    fill = '<w:shd w:val="clear" w:color="auto" w:fill="FFCC00"/>'
    cover.cell(0, 0)._tc.get_or_add_tcPr().append(element(fill))
    for _ in range(tables):
        document.add_paragraph(caption or "The counts are as follows.")
        add(document, FIGURES)
    return save(document, "house.docx")


def test_a_captioned_table_is_chosen_and_named():
    example, paper = house("Table 1. Parts", tables=1), save(table_of(FIGURES))
    result = command("format", paper, "-o", "out.docx", "--style", example)
    assert "house.docx: learnt from table 2 (Table 1. Parts)." in result.stderr


def test_without_captions_the_commonest_look_is_chosen():
    assert '"Learnt from table 2"' in command("styles", house()).stdout


@pytest.mark.parametrize("name", ["format", "table", "edit"])
def test_the_output_cannot_be_the_example(name, tmp_path):
    example = house()
    (data := tmp_path / "data.csv").write_text("Site,Mass\nWeir,4.5\n")
    source, before = data if name == "table" else save(table_of(FIGURES)), example.read_bytes()
    result = command(name, source, "-o", example, "--style", f"{example}#2", code=2)
    assert "would overwrite the example" in result.stderr
    assert example.read_bytes() == before

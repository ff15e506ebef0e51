"""What all like entries share is decoration, which a style replaces and can give back."""

import pytest
from docx.enum.style import WD_STYLE_TYPE

import docx_grid
from tests.making import cell, element, find, run, xml_of
from tests.measuring import drawn, heights, modern_document, near, paragraph
from tests.style.journal import bold, paper_table, shaded, styled, x_of

HEAD = ["Glaze", "Gloss", "Cost"]
BODY = [["Ash", "61.2", "4"], ["Tin", "8.45", "12"], ["Salt", "147.9", "7"]]
BLUE, GREY = '<w:color w:val="264A60"/>', '<w:shd w:val="clear" w:fill="E0E0E0"/>'


def fills(table):
    return find(table, ".//w:tcPr/w:shd/@w:fill")


def test_every_column_of_labels_loses_its_shared_fill_and_colour():
    rows = [[cell(run(t, BLUE), GREY) for t in ("Step", a)] + rest for a, *rest in BODY]
    table = styled([["Model", *HEAD], *rows])
    assert (fills(table), set(find(table, ".//w:r/w:rPr/w:color/@w:val"))) == ([], {"auto"})


def test_one_coloured_label_and_one_shaded_column_stay():
    rows = [[a, shaded(b, "C6EFCE"), c] for a, b, c in BODY]
    rows[1][0] = cell(run("Tin", BLUE))
    table = styled([HEAD, *rows])
    assert (fills(table), find(table, ".//w:r/w:rPr/w:color/@w:val")) == (
        ["C6EFCE"] * 3,
        ["264A60"],
    )


def test_columns_that_are_all_shaded_lose_their_fills():
    rows = [[a, shaded(b, "C6EFCE"), shaded(c, "999999")] for a, b, c in BODY]
    assert fills(styled([HEAD, *rows])) == []


@pytest.mark.parametrize(("other", "is_bold"), [(bold, False), (cell, True)])
def test_bold_goes_only_if_all_figures_have_it(other, is_bold):
    table = styled([HEAD, *([a, bold(b), other(c)] for a, b, c in BODY)])
    assert ("font-weight" in drawn(table)["61.2"].attributes) == is_bold


def test_headings_lose_their_underlining_until_the_style_goes():
    table = styled([[cell(run(text, '<w:u w:val="single"/>')) for text in HEAD], *BODY])
    assert find(table, ".//w:r/w:rPr/w:u/@w:val") == ["none"] * 3
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style=None)
    assert find(table, ".//w:r/w:rPr/w:u/@w:val") == ["single"] * 3


def test_figures_do_not_take_the_code_font_of_their_paragraph_style():
    document = modern_document()
    document.styles["Normal"].font.name = "Arial"
    document.styles.add_style("Pasted", WD_STYLE_TYPE.PARAGRAPH).font.name = "Courier New"
    arial, pasted = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial"/>', '<w:pStyle w:val="Pasted"/>'
    rows = [[a, cell(paragraph(run(b, arial), pasted)), c] for a, b, c in BODY]
    docx_grid.format_table(table := paper_table([HEAD, *rows], document=document), "booktabs")
    assert "Arial" in drawn(table)["61.2"].attributes["font-family"]


def test_rows_do_not_snap_to_a_line_grid():
    document = modern_document()
    document.settings.element.find("{*}compat").insert(0, element("<w:adjustLineHeightInTable/>"))
    grid = document.element.body.sectPr.find("{*}docGrid")
    grid.getparent().replace(grid, element('<w:docGrid w:type="lines" w:linePitch="400"/>'))
    docx_grid.format_table(table := paper_table([HEAD, *BODY], document=document), "booktabs")
    assert heights(table) == near(heights(styled([HEAD, *BODY])))
    assert set(find(table, ".//w:snapToGrid/@w:val")) == {"0"}


def test_of_two_alignments_one_is_left():
    twice = '<w:jc w:val="left"/><w:jc w:val="center"/>'
    table = styled([[cell(paragraph(run(t), twice)) for t in each] for each in (HEAD, *BODY)])
    assert not find(table, ".//w:pPr[w:jc[2]]")
    assert x_of(table, "8.45", ".") == near(x_of(table, "147.9", "."), 0.1)
    before = xml_of(table)
    docx_grid.format_table(table, "booktabs")
    assert xml_of(table) == before


def test_an_error_after_a_line_break_aligns_with_its_estimate():
    pairs = [("0.412***", "(0.101)"), ("-10.15", "(8.12)"), ("3.7*", "(12.004)")]
    lines = [cell(f"<w:p>{run(a)}<w:r><w:br/></w:r>{run(b)}</w:p>") for a, b in pairs]
    table = styled([HEAD[:2], *([each[0], own] for each, own in zip(BODY, lines, strict=True))])
    points = [x_of(table, text, ".") for pair in pairs for text in pair]
    assert points == near([points[0]] * 6, 0.1)


def test_a_head_that_is_merged_down_has_its_rule():
    top = [cell(run(text, "<w:b/>"), '<w:vMerge w:val="restart"/>') for text in HEAD]
    table = styled([top, [cell("", "<w:vMerge/>")] * 3, *BODY])
    assert find(table, "w:tr[2]/w:tc/w:tcPr/w:tcBorders/w:bottom/@w:val") == ["single"] * 3


def test_a_title_that_is_merged_down_has_the_top_rule_under_it():
    span = '<w:gridSpan w:val="3"/>'
    title = [cell("Table 5. Glazes", span + '<w:vMerge w:val="restart"/>')]
    table = styled([title, [cell("", span + "<w:vMerge/>")], list(map(bold, HEAD)), *BODY])
    assert find(table, "w:tr[3]/w:tc/w:tcPr/w:tcBorders/w:top/@w:sz") == ["8"] * 3


@pytest.mark.parametrize(("count", "font"), [(2, "Arial"), (3, "Courier")])
def test_figures_lose_a_code_font_that_only_some_of_their_column_have(count, font):
    (document := modern_document()).styles["Normal"].font.name = "Arial"
    code = '<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/>'
    rows = [[a, cell(run(b, code * (n < count))), c] for n, (a, b, c) in enumerate(BODY)]
    docx_grid.format_table(table := paper_table([HEAD, *rows], document=document), "booktabs")
    assert font in drawn(table)["61.2"].attributes["font-family"]

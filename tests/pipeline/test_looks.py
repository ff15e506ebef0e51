"""House styles and attributes, as they are written into Word tables."""

from pathlib import Path

import docx
import pytest
from docx.shared import Pt, RGBColor

import docx_grid
from tests.making import (
    FIGURES,
    SAMPLE,
    WORDY,
    add,
    assert_valid,
    cell,
    command,
    document_of,
    element,
    find,
    new_document,
    parts,
    raw_table,
    row,
    run,
    save,
    table_of,
    tbl,
    texts,
    widths,
    xml_of,
)  # fmt: skip
from tests.rendering import needs_libreoffice, printed_words

STYLES = ["apa", "booktabs", "financial", "grid", "plain", "striped", "three-line"]


def styled(rows=FIGURES, style="booktabs", **attributes):
    table = table_of(rows)
    docx_grid.format_table(table, style, **attributes)
    return table


@pytest.mark.parametrize("style", STYLES)
def test_a_style_is_valid_keeps_the_text_and_is_applied_once(style):
    command("format", SAMPLE, "-o", "out.docx", "--style", style)
    assert_valid(Path("out.docx"))
    before, after = (docx.Document(str(path)).tables for path in (SAMPLE, "out.docx"))
    assert list(map(texts, after)) == list(map(texts, before))
    assert [t.style.name for t in after] == [f"docx-grid {style}"] * 3 + ["Normal Table"]
    command("format", "out.docx", "-o", "again.docx", "--style", style)
    assert parts("again.docx") == parts("out.docx")


@pytest.mark.parametrize(
    ("first", "second"), list(zip(STYLES, STYLES[1:] + STYLES[:1], strict=True))
)
def test_one_style_and_then_another_equals_the_second_alone(first, second):
    both, alone = docx.Document(str(SAMPLE)), docx.Document(str(SAMPLE))
    docx_grid.format_document(both, first)
    for document in (both, alone):
        docx_grid.format_document(document, second)
    assert list(map(xml_of, both.tables)) == list(map(xml_of, alone.tables))


def test_old_borders_shading_and_fonts_go_and_emphasis_stays():
    look = (
        '<w:tcBorders><w:top w:val="double"/></w:tcBorders><w:shd w:val="clear" w:fill="FFFF00"/>'
    )
    words = (
        run("old ", '<w:rFonts w:ascii="Papyrus"/><w:sz w:val="36"/>')
        + run("bold", "<w:b/>")
        + run("code", '<w:rFonts w:ascii="Consolas"/>')
        + run("ü", '<w:rFonts w:ascii="Wingdings"/>')
    )
    table = raw_table(tbl(row(cell("Name", look), "Mass"), row(cell(words), "1"), row("b", "2")))
    docx_grid.format_table(table, "booktabs")
    assert not any(old in xml_of(table) for old in ("FFFF00", "double", "Papyrus", '"36"'))
    assert find(table, ".//w:rFonts/@w:ascii") == ["Consolas", "Wingdings"]
    assert find(table, ".//w:r[w:rPr/w:b[not(@w:val)]]/w:t/text()") == ["bold"]


def test_light_text_is_not_left_on_a_ground_that_has_lost_its_shading():
    table = table_of(FIGURES)
    table.cell(0, 0).paragraphs[0].runs[0].font.color.rgb = RGBColor(255, 255, 255)
    docx_grid.format_table(table, "booktabs")
    assert find(table, ".//w:color/@w:val") == ["auto"]


def test_the_head_repeats_rows_stay_whole_and_the_caption_is_kept_and_followed():
    document = new_document()
    caption, table = document.add_paragraph("Table 1. Parts"), add(document, FIGURES)
    docx_grid.format_document(document, "booktabs")
    assert [len(tr.xpath("w:trPr/w:tblHeader")) for tr in table._tbl.tr_lst] == [1, 0, 0]
    assert len(find(table, ".//w:cantSplit")) == 3
    assert caption.paragraph_format.keep_with_next
    assert (find(table, "w:tblPr/w:jc/@w:val"), find(styled(), "w:tblPr/w:jc/@w:val")) == (
        ["left"],
        ["center"],
    )


def test_a_repeat_mark_that_is_off_marks_no_head_and_the_caller_can_overrule():
    table = table_of([["a", "1"], ["b", "2"], ["c", "3"]])
    table._tbl.tr_lst[0].insert(0, element('<w:trPr><w:tblHeader w:val="0"/></w:trPr>'))
    docx_grid.format_table(table, "booktabs")
    assert not find(table, ".//w:tblHeader[not(@w:val)]")
    docx_grid.format_table(table, head_rows=2)
    assert len(find(table, ".//w:tblHeader[not(@w:val)]")) == 2


def test_rules_under_spanning_heads_are_paragraph_borders_and_so_stand_apart():
    document = docx.Document(str(SAMPLE))
    docx_grid.format_document(document, "booktabs")
    assert find(document.tables[1], ".//w:p[w:pPr/w:pBdr]//w:t/text()") == [
        "Raw water",
        "Treated water",
    ]


@pytest.mark.parametrize(
    ("style", "text", "is_outside"),
    [("booktabs", "Note: dry", True), ("booktabs", "Notebooks", False), ("grid", "Note", False)],
)
def test_notes_stand_under_the_bottom_rule_of_an_open_table(style, text, is_outside):
    table = table_of([*[[*each[1:], "x"] for each in WORDY], [text, "", ""]])
    table.cell(3, 0).merge(table.cell(3, 2))
    docx_grid.format_table(table, style, kind="data")
    assert find(table, "w:tr[4]//w:tcBorders/w:bottom/@w:val") == ["nil"] * is_outside
    assert find(table, "w:tr[3]//w:tcBorders/w:bottom/@w:sz") == ["8"] * 3 * is_outside


def test_a_short_table_stays_on_one_page_and_a_long_one_keeps_its_ends():
    def kept(table):
        return [n for n, tr in enumerate(table._tbl.tr_lst) if tr.xpath(".//w:keepNext")]

    assert kept(styled()) == [0, 1]
    assert kept(styled([*FIGURES, *[FIGURES[1]] * 20, ["Total", "1", "2"]])) == [0, 1, 21, 22]
    assert kept(styled(keep_together=0)) == []


@needs_libreoffice
def test_a_heading_beside_a_spanning_one_shares_its_baseline_in_libreoffice():
    table = table_of([["", "Wage", "", "Hours"], ["", "a", "b", "c"], ["Age", "1", "2", "3"]])
    table.cell(0, 1).merge(table.cell(0, 2))
    docx_grid.format_table(table, "booktabs")
    bottoms = {word.text: word.bottom for word in printed_words(save(table))}
    assert bottoms["Wage"] == pytest.approx(bottoms["Hours"], abs=0.3)


def test_a_first_line_indent_does_not_leak_into_cells():
    table = table_of(WORDY)
    document_of(table).styles["Normal"].element.get_or_add_pPr().append(
        element('<w:ind w:firstLineChars="200" w:firstLine="420"/>')
    )
    docx_grid.format_table(table, "three-line")
    assert find(table, ".//w:ind/@w:firstLineChars") == ["0"] * 9


@pytest.mark.parametrize(
    "rows",
    [
        [["A box around a note"]],
        [["Works Ltd", "12 Quay Street"]],
        [["______________", "______________"], ["Signature", "Date"]],
    ],
)
def test_layout_tables_get_no_style_unless_the_caller_insists(rows):
    table = table_of(rows, style=None)
    before = xml_of(table)
    assert docx_grid.format_table(table, "striped").style is None
    assert xml_of(table) == before
    assert docx_grid.format_table(table, "striped", kind="data").style == "striped"


@pytest.mark.parametrize(
    ("width", "points"),
    [("full", 468), ("keep", 468), ("50%", 234), ("10cm", 283.45), (Pt(200), 200)],
)
def test_the_width_of_a_table(width, points):
    assert sum(widths(styled(width=width))) == pytest.approx(points, abs=0.1)


def test_the_widths_of_columns():
    assert len(set(widths(styled(equal_columns="all")))) == 1
    table = table_of(WORDY)
    with docx_grid.edit(table) as grid:
        grid.set_column_attributes(0, 1, width="2cm")
        grid.set_column_attributes(1, 2, max_width=150)
        grid.set_column_attributes(2, 3, min_width="50%")
    assert widths(table)[:2] == pytest.approx([56.7, 150], abs=0.06)
    assert widths(table)[2] >= 234


def test_text_that_may_not_wrap_gets_its_whole_line():
    table = table_of([["a few short words", WORDY[1][1] * 2]] * 2)
    with docx_grid.edit(table) as grid:
        grid.set_column_attributes(0, 1, wrap=False)
    docx_grid.format_table(table, width="fit")
    assert widths(table)[0] >= 17 * 6 + 10.8


def test_a_leader_is_a_tab_that_the_next_format_takes_back():
    table = table_of(FIGURES)
    for leader, text in (("dots", "Bolt\t"), ("dots", "Bolt\t"), (None, "Bolt")):
        with docx_grid.edit(table) as grid:
            grid.set_attributes((1, 0), leader=leader)
        assert table.cell(1, 0).text == text


def test_a_columns_leader_passes_over_its_heading():
    table = styled([["Part", "Page"], ["One", "1"], ["Two", "14"]])
    with docx_grid.edit(table) as grid:
        grid.set_column_attributes(0, 1, leader="dots")
    assert [each.text for each in table.columns[0].cells] == ["Part", "One\t", "Two\t"]


def test_a_crowded_table_shrinks_only_as_far_as_it_must():
    table = styled([["Heading"] * 9, ["abcdefgh"] * 9, ["a"] * 9])
    assert set(find(table, ".//w:r//w:sz/@w:val")) == {"18"}  # 9 x (8 x 5.4 + 7.56 + 0.5) is 461


def test_a_row_thinner_than_its_rule_gets_no_negative_height():
    merged = row(*[cell("", "<w:vMerge/>")] * 2)
    table = raw_table(tbl(row(*[cell("a", '<w:vMerge w:val="restart"/>')] * 2), merged))
    docx_grid.format_table(table, "grid", constraints=["R1 - R0 = 0.1"])
    assert find(table, "w:tr[1]/w:trPr/w:trHeight/@w:val") == ["0"]


def test_a_merge_taller_than_a_page_is_not_shared_among_its_rows():
    tall = cell(f"<w:p>{run('line')}</w:p>" * 400, '<w:vMerge w:val="restart"/>')
    table = raw_table(tbl(row("x", "y"), row(tall, "a"), row(cell("", "<w:vMerge/>"), "b")))
    assert docx_grid.format_table(table, "grid").style == "grid"
    assert not find(table, "w:tr/w:trPr/w:trHeight")


def test_a_selector_that_matches_nothing_is_reported():
    Path("house.toml").write_text('[[column]]\nheading = "Prize"\nweight = "bold"')
    (warning,) = docx_grid.format_document(document_of(table_of(FIGURES)), "house.toml").warnings
    assert "heading = 'Prize' matches nothing" in warning


def test_a_sheets_constraints_apply_where_they_can():
    Path("house.toml").write_text("""constraints = ['width("Mass") = 2in', "C9 = 1"]""")
    table = table_of(FIGURES)
    (warning,) = docx_grid.format_table(table, "house.toml").warnings
    assert widths(table)[1] == 144
    assert "C9 = 1 is passed over" in warning


COLUMNS = {
    ".": ["1,204|.25", "−0|.031***", "(12|.5)", "<0|.001", "36|.0%", "7|", "$98|.10"],
    ",": ["1.234|,567", "-0|,03*", "(12|,25)", "88|", "4|,5%", "€19|,99", "10.000|"],
}


@needs_libreoffice
@pytest.mark.parametrize("style", ["booktabs", "financial"])
def test_alignment_points_agree_within_half_a_point_in_libreoffice(style):
    rows = [
        ["Item", *(text.replace("|", "") for text in pair)]
        for pair in zip(*COLUMNS.values(), strict=True)
    ]
    table = table_of([["Kind", "Points", "Commas"], *rows])
    first = table.cell(1, 1).paragraphs[0]
    first.runs[0].text = "1,20"
    first.add_run("4.25")  # a number split over runs
    docx_grid.format_table(table, style)
    lefts = {word.text: word.left for word in printed_words(save(table))}
    for column in COLUMNS.values():
        points = [lefts[text.replace("|", "")] + 6 * text.index("|") for text in column]
        assert max(points) - min(points) < 0.5


@needs_libreoffice
def test_characters_and_baselines_line_up_in_libreoffice():
    table = table_of([["Time", "Size"], ["9:5", "big"], ["110:45", "x"]])
    table.cell(1, 1).paragraphs[0].runs[0].font.size = Pt(30)
    with docx_grid.edit(table) as grid:
        grid.set_column_attributes(0, 1, align="character", character=":")
        grid.set_row_attributes(1, 2, valign="baseline")
    document_of(table).add_paragraph("small ").add_run("large").font.size = Pt(30)  # to compare
    words = {word.text: word for word in printed_words(save(table))}
    assert words["9:5"].left + 6 == pytest.approx(words["110:45"].left + 18, abs=0.5)
    level = words["large"].bottom - words["small"].bottom
    assert words["big"].bottom - words["9:5"].bottom == pytest.approx(level, abs=0.5)

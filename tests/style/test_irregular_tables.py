"""Forms, panels and other irregular hand-made tables are set rightly, or left with a warning."""

import pytest
from docx.enum.table import WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Pt

import docx_grid
from tests.making import cell, element, find, row, run, widths, xml_of
from tests.measuring import drawn
from tests.sketching import sketched, small_document
from tests.style.journal import paper_table, ruled_lines, structure, styled

KILNS = "Kiln|Firings / Anagama|12 / Raku|140"


def roles(sketch):
    return [each["role"] for each in structure(sketched(sketch))["rows"]]


def formatted(table, **attributes):
    docx_grid.format_table(table, "booktabs", **attributes)
    assert not docx_grid.format_table(table, "booktabs", **attributes).changed
    return table


def reason_for_leaving(table):
    before = widths(table)
    report = docx_grid.format_table(table, "booktabs")
    assert (report.style, widths(table)) == (None, before)
    assert not docx_grid.format_table(table, "booktabs").changed
    (warning,) = (each for each in report.warnings if each.kind == "plainer")
    return warning


def in_a_grid(table):
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    rules = "".join(f'<w:{side} w:val="single" w:sz="4"/>' for side in sides)
    table._tbl.tblPr.append(element(f"<w:tblBorders>{rules}</w:tblBorders>"))
    return table


def test_the_first_field_of_a_form_is_no_head_though_it_is_marked_to_repeat():
    fields = "!#D9D9D9Potter|Ada Leach / #D9D9D9Fired on|08.01.2019 / #D9D9D9Glaze|Ash and tin"
    assert roles(fields) == ["body"] * 3
    assert roles("!#D9D9D9Kiln|Firings / #D9D9D9Raku|12 / #D9D9D9Pit|140")[0] == "head"


def test_the_fields_that_open_a_form_are_no_head_whatever_sections_follow():
    fields = "*Project|Bookworm / *Meeting|Weekly / *Chair|Ada"
    assert roles(f"{fields} / *Minutes|< / *Topic|*Outcome / Glazes|Agreed")[0] == "body"


def test_a_table_that_may_be_a_form_and_whose_rows_are_in_doubt_is_left_alone():
    fields = "*Project|Bookworm|< / *Meeting|Weekly|< / *Chair|Ada|< / *Place|Yard|<"
    actions = "*Actions|<|< / *Task|*Owner|*When / Wedge the clay|Ada|Soon / Fire it|Bo|Later"
    table = in_a_grid(sketched(f"*MINUTES|<|< / {fields} / {actions}"))
    assert "several guesses" in reason_for_leaving(table)
    assert docx_grid.format_table(table, "booktabs", kind="data").style == "booktabs"


def test_a_column_that_only_a_missing_rule_ties_to_the_next_keeps_its_rules():
    def joined(number, text):
        open_side = '<w:tcBorders><w:{} w:val="nil"/></w:tcBorders>'.format
        return cell(number, open_side("right")), cell(text, open_side("left"))

    rows = [["Risk", "P", "E", *joined("", "Remedy")]]
    rows += [[risk, "2", "8", *joined("1.", "Fire slowly")] for risk in ("Crack", "Warp", "Run")]
    assert "column 4 would no longer" in reason_for_leaving(in_a_grid(paper_table(rows)))


def test_a_matrix_of_names_has_a_head_beside_its_empty_corner():
    rows = " / ".join(f"Row[{n}]|Cell[{n},0]|Cell[{n},1]|Cell[{n},2]" for n in range(3))
    assert roles(f"|Var[0]|Var[1]|Var[2] / {rows}") == ["head", "body", "body", "body"]


def test_a_table_in_superscript_is_left_alone():
    rows = [each.split("|") for each in KILNS.split(" / ")]
    raised = '<w:vertAlign w:val="superscript"/>'
    document = small_document()
    document.add_paragraph("Table 1. Kilns")
    table = paper_table([[cell(run(t, raised)) for t in each] for each in rows], document=document)
    assert "superscript" in reason_for_leaving(table)


def test_rows_do_not_shrink_under_the_shapes_that_float_in_them():
    table = sketched("!Symbol|Use / 44pt:|Process / 44pt:|Decision")
    shape = '<v:rect xmlns:v="urn:schemas-microsoft-com:vml" style="{}"/>'.format(
        "position:absolute;margin-left:9pt;margin-top:6pt;width:72pt;height:25pt"
    )
    table.cell(1, 0).paragraphs[0]._p.append(element(f"<w:r><w:pict>{shape}</w:pict></w:r>"))
    assert "shapes" in reason_for_leaving(table)
    assert table.rows[1].height == Pt(44)


def test_the_statistics_of_one_panel_do_not_swallow_the_next():
    panel = "Hazard|0.67*|0.58** / Age|0.69|0.25 / ~Fit|| / Log-likelihood|-157|-153 / AIC|15|17"
    sketch = f"|(1)|(2) / *A. Women|| / {panel} / *B. Men|| / {panel}"
    assert roles(sketch)[1:] == ["group", "body", "body", "group", "summary", "summary"] * 2
    table = formatted(sketched(sketch))
    assert ruled_lines(table) == [0, 1, 13]
    assert not table.cell(4, 0).paragraphs[0].runs[0].bold


def test_a_heading_over_the_middle_of_its_columns_keeps_the_rule_that_shows_its_reach():
    head = "|_|_North|_||_|_South|_ / |Wet|Dry|All||Wet|Dry|All"
    table = formatted(sketched(f"{head} / Ash|1|2|3||4|5|9 / Tin|2|2|4||1|5|6"))
    cells = table._tbl.tr_lst[0].tc_lst
    ruled = [each.xpath("w:tcPr/w:tcBorders/w:bottom/@w:val") == ["single"] for each in cells]
    assert ruled == [False, True, True, True] * 2


@pytest.mark.parametrize(
    ("fills", "stay"),
    [(["00B050", "FFFF00", "FF0000"], True), (["1F4E79", "2E75B6", "9DC3E6"], False)],
)
def test_fills_of_unlike_hues_that_tell_headings_apart_stay(fills, stay):
    table = formatted(sketched("Index|#{}Good|#{}Fair|#{}Poor / SPI|1.0|0.9|0.8".format(*fills)))
    assert [fill in xml_of(table) for fill in fills] == [stay] * 3


def test_a_log_that_is_still_to_be_filled_in_keeps_its_room_and_gets_faint_rules():
    table = in_a_grid(sketched("!Date|Change|By / 2.1.2021|First|Ada / || / || / ||"))
    before = widths(table)
    assert widths(formatted(table)) == pytest.approx(before, abs=2)
    colours = table._tbl.tr_lst[3].xpath(".//w:tcBorders/w:top/@w:color")
    assert colours
    assert "000000" not in colours


def test_no_rule_parts_the_only_two_rows():
    assert ruled_lines(formatted(sketched("!Kiln|Firings / | / Raku|12 / ^Pit|^140"))) == [0, 1, 4]


def test_a_spacer_row_that_stops_short_has_an_exact_height():
    short = row("", properties='<w:gridAfter w:val="1"/>')
    table = styled([["Kiln", "Firings"], short, ["Raku", "12"], ["Pit", "140"]])
    assert find(table, ".//w:trHeight/@w:hRule") == ["exact"]


def test_a_paragraph_in_small_type_stays_smaller_than_the_rest_of_its_entry():
    small = run("only in summer", '<w:sz w:val="14"/>')
    both = cell(f"<w:p>{run('Wood')}</w:p><w:p>{small}</w:p>")
    table = styled([["Kiln", "Fuel"], ["Raku", "Gas"], ["Pit", both]], kind="data")
    assert table.cell(2, 1).paragraphs[1].runs[0].font.size == Pt(7)


def test_a_first_column_of_sentences_does_not_hang():
    text = "the kilns were fired in turn all through the autumn and well into the winter"
    table = styled([["Before", "After"], [text, text]], kind="data")
    assert not find(table, ".//w:ind/@w:hanging")


def test_a_note_takes_along_the_rest_of_its_sentence_and_leaves_the_line_grid():
    document = small_document()
    document.sections[0]._sectPr.xpath("w:docGrid")[0].set(qn("w:type"), "lines")
    document.settings.element.find(qn("w:compat")).insert(
        0, element("<w:adjustLineHeightInTable/>")
    )
    table = sketched(KILNS, document)
    document.paragraphs[-1].text = "Note: firings were counted by the potter,"
    rest, text = (document.add_paragraph(t) for t in ("who kept a log.", "pH was not measured."))
    formatted(table)
    assert rest._p.xpath("w:pPr/w:snapToGrid/@w:val") == ["0"]
    assert not text._p.xpath("w:pPr/w:snapToGrid")


def test_a_table_that_was_centred_by_an_indent_is_centred_under_its_caption():
    document = small_document()
    document.add_paragraph("Table 1. Kilns").alignment = WD_ALIGN_PARAGRAPH.CENTER
    table = sketched(KILNS, document)
    table._tbl.tblPr.append(element('<w:tblInd w:w="1800" w:type="dxa"/>'))
    assert formatted(table).alignment == WD_TABLE_ALIGNMENT.CENTER


def test_a_table_widens_a_little_to_keep_its_title_on_one_line():
    title = "Table 1. The firings of each of the kilns in all the seasons"
    rows = "Kiln|In spring|In summer|In autumn|In winter / Raku|1|2|3|4 / Pit|5|6|7|8"
    assert title in drawn(formatted(sketched(f"{title}|<|<|<|< / {rows}")))


def test_a_page_does_not_end_inside_a_short_group():
    groups = (f"*Site {n}| / Ash|1 / Tin|2 / Oak|3" for n in range(12))
    rows = formatted(sketched("Glaze|Pots / " + " / ".join(groups)))._tbl.tr_lst
    assert [bool(each.xpath(".//w:keepNext")) for each in rows[9:13]] == [True, True, True, False]

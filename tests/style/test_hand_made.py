"""What a style makes of the habits that people have when they set tables by hand in Word."""

import pytest
from docx.shared import Pt

import docx_grid
from tests.making import cell, element, find, row, run, tbl, widths, xml_of
from tests.measuring import drawn, near, paragraph
from tests.sketching import sketched, small_document
from tests.style.journal import middle, paper_table, styled

KILNS = "Kiln|Firings / Anagama|12 / Raku|140"
TEXT = "The kilns were fired in turn, all through the autumn."


def centred(text):
    return cell(paragraph(text, '<w:jc w:val="center"/>'))


def all_centred(*rows):
    return styled([[centred(text) for text in row.split("|")] for row in rows])


def between_text(space=0):
    document = small_document()
    above, table = document.add_paragraph(TEXT), sketched(KILNS, document)
    below = document.paragraphs[-1]
    below.text = TEXT
    above.paragraph_format.space_after = below.paragraph_format.space_before = Pt(space)
    return document, above, table, below


@pytest.mark.parametrize(("own", "after", "before"), [(0, 4, 8), (6, 6, 8), (12, 12, 12)])
def test_running_text_keeps_clear_of_the_rules(own, after, before):
    _, above, table, below = between_text(own)
    docx_grid.format_table(table, "booktabs")
    assert above.paragraph_format.space_after == Pt(after)
    assert below.paragraph_format.space_before == Pt(before)


def test_running_text_is_left_alone_with_the_caption_and_notes():
    _, _, table, below = between_text()
    docx_grid.format_table(table, "booktabs", caption_and_notes=False)
    assert below.paragraph_format.space_before == 0


def test_the_space_of_text_between_two_tables_is_written_once_and_restored():
    document, above, first, below = between_text()
    second, original = sketched(KILNS, document), (above._p.xml, below._p.xml)
    for table in (second, first):
        docx_grid.format_table(table, "booktabs")
    once = above._p.xml, below._p.xml
    docx_grid.format_document(document, "booktabs")
    assert (above._p.xml, below._p.xml) == once != original
    docx_grid.restore(document)
    assert (above._p.xml, below._p.xml) == original


def line(top, length):
    style = f"position:absolute;margin-left:2pt;margin-top:{top}pt;width:{length}pt;height:0"
    return f'<w:r><w:pict><v:shape xmlns:v="urn:schemas-microsoft-com:vml" style="{style}"/></w:pict></w:r>'  # noqa: E501


def anchored(length):
    return (
        '<w:r><w:drawing><anchor xmlns="http://schemas.openxmlformats.org/drawingml/2006/'
        'wordprocessingDrawing"><positionV relativeFrom="paragraph"><posOffset>0</posOffset>'
        f'</positionV><extent cx="{length * 12700}" cy="0"/><wrapNone/></anchor></w:drawing></w:r>'
    )


@pytest.mark.parametrize(
    ("is_above", "shape", "stays"),
    [
        (True, line(24, 400), True),
        (True, line(8, 400), False),
        (False, line(2, 400), True),
        (False, anchored(400), True),
        (False, anchored(40), False),
    ],
)
def test_a_table_stays_under_the_lines_that_are_drawn_over_it(is_above, shape, stays):
    _, above, table, _ = between_text()
    (above if is_above else table.cell(1, 0).paragraphs[0])._p.append(element(shape))
    before = widths(table)
    report = docx_grid.format_table(table, "booktabs")
    assert ("plainer" in [warning.kind for warning in report.warnings]) == stays
    assert (widths(table) == before) == stays


def test_shading_that_matched_its_cell_and_faint_frames_go_but_a_highlight_stays():
    grey, yellow = (f'<w:shd w:val="clear" w:fill="{fill}"/>' for fill in ("C0C0C0", "FFFF00"))
    frame = '<w:bdr w:val="single" w:sz="2" w:color="E3E3E3"/>'
    head = [cell(run(text, grey), grey) for text in ("Kiln", "Firings")]
    table = styled([head, [cell(run("Raku", frame)), "12"], ["Pit", cell(run("140", yellow))]])
    assert find(table, ".//w:r/w:rPr/w:shd/@w:fill") == ["FFFF00"]
    assert "w:bdr" not in xml_of(table)


def test_tiny_figures_do_not_drag_their_labels_down():
    rows = [[name, *[cell(run("1.5", '<w:sz w:val="13"/>'))] * 3] for name in ("Ash", "Tin", "Pit")]
    sizes = find(styled([["", "Kiln A", "Kiln B", "Kiln C"], *rows]), ".//w:r/w:rPr/w:sz/@w:val")
    assert all(int(size) >= 18 for size in sizes)


@pytest.mark.parametrize(
    ("figures", "are_centred"),
    [
        (("3742475", "0.642382", "35.3"), True),
        (("40 mil", "US$ 0.10", "US$ 2126"), True),
        (("374.2", "0.64", "35.3"), False),
    ],
)
def test_unlike_quantities_stay_centred(figures, are_centred):
    rows = (f"{name}|{each}|1" for name, each in zip(("Ash", "Tin", "Pit"), figures, strict=True))
    table = all_centred("Glaze|Value|Lot", *rows)
    assert (middle(table, figures[0]) == near(middle(table, figures[1]), 0.5)) == are_centred


def test_the_size_of_a_sample_is_centred_under_correlations():
    pairs = 'Ash|Pearson|0.134 / "|N|253 / Tin|Pearson|0.162 / "|N|118 / Pit|Pearson|0.7 / "|N|90'
    docx_grid.format_table(table := sketched(f"Glaze|Statistic|Gloss / {pairs}"), "booktabs")
    assert middle(table, "253") == near(middle(table, "0.134"), 0.5)


def test_centred_words_of_unlike_lengths_are_set_flush_left():
    pieces = drawn(all_centred("Kiln|Fuel", "Pit|Dung", "Climbing chamber|Wood", "Raku|Gas"))
    assert pieces["Pit"].left == near(pieces["Climbing chamber"].left, 0.1)
    assert pieces["Gas"].left > pieces["Wood"].left


def test_rules_show_how_far_words_are_merged_down():
    sketch = 'Try|Time / _First|_an hour / _Second|_a day or so / _Third|" / _Fourth|_a week'
    docx_grid.format_table(table := sketched(sketch), "booktabs")
    assert find(table, "w:tr[4]/w:tc[1]//w:tcBorders/w:top/@w:color") == ["BFBFBF"]


def test_a_rule_that_shows_the_reach_of_a_heading_stays():
    head = "!|_|_Loading|_| / !Item|ML1|ML2|ML3|Share"
    table = sketched(f"{head} / Ash|0.8|0.1|0.2|0.6 / Tin|0.3|0.7|0.1|0.5")
    docx_grid.format_table(table, "booktabs")
    ruled = [bool(tc.xpath(".//w:bottom[@w:val='single']")) for tc in table._tbl.tr_lst[0].tc_lst]
    assert ruled == [False, True, True, True, False]


def test_short_terms_stay_whole_beside_prose():
    rows = [[str(n), "Done", "The kiln is fired for a day. " * (17 + n)] for n in range(1, 5)]
    last = ["9", "To be done", "Fire the pit kiln, and leave it to cool for a day. " * 3]
    assert "To be done" in drawn(styled([["No", "State", "Notes"], *rows, last]))


def test_cells_share_a_font_where_most_have_it_from_a_paragraph_style():
    document = small_document()
    document.styles["Normal"].font.name = "Arial"
    document.styles.add_style("Web", 1).font.name = "Times New Roman"
    times = '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman"/>'
    web = [cell(paragraph(text, '<w:pStyle w:val="Web"/>')) for text in ("Kiln", "Lot", "Pit", "1")]
    table = paper_table([web[:2], web[2:], [cell(run("Raku", times)), web[3]]], document=document)
    document.add_paragraph().add_run(TEXT * 9).font.name = "Times New Roman"
    docx_grid.format_table(table, "booktabs")
    assert "Times" in drawn(table)["Raku"].attributes["font-family"]


def test_rules_show_the_reach_of_merged_words_beside_a_merged_label_too():
    sketch = '!_Day|_Kiln|_Stoker / _Monday|_Wood|_Cy / "|_Pit|_Ada / "|_Raku|" / "|_Salt|_Ben'
    docx_grid.format_table(table := sketched(sketch), "booktabs")
    assert find(table, "w:tr[5]/w:tc[3]//w:tcBorders/w:top/@w:color") == ["BFBFBF"]


def test_a_grid_with_merged_labels_takes_its_style():
    merged = '_Wood|_ash|_grey / "|_salt|_brown / "|_soda|_red / "|_tin|_white / "|_iron|_black'
    table = sketched(f"!_Fuel|_Glaze|_Hue / _Gas|_lead|_green / _Oil|_zinc|_blue / {merged}")
    assert "plainer" not in [w.kind for w in docx_grid.format_table(table, "booktabs").warnings]


@pytest.mark.parametrize(("step", "stays"), [(4, True), (1, False)])
def test_rules_that_gather_many_columns_into_groups_are_not_lost(step, stays):
    rule = '<w:tcBorders><w:right w:val="single" w:sz="4"/></w:tcBorders>'
    scores = [cell(str(n % 3 + 2), rule * (n % step == 0)) for n in range(1, 13)]
    table = paper_table([["Judge", *"ABCDEFGHIJKL"], *([name, *scores] for name in ("Al", "Bo"))])
    report = docx_grid.format_table(table, "booktabs")
    assert ("plainer" in [warning.kind for warning in report.warnings]) == stays


def test_a_bold_label_is_not_indented_under_the_group_before_it():
    groups = "*Fuel|| / Wood|3|4 / Gas|5|6 / *Mean heat|7|8 / *Size|| / Small|1|2 / Large|9|1"
    table = sketched(f"!|North|South / {groups} / *Hours|2|5 / *Cost|4|4")
    docx_grid.format_table(table, "booktabs")
    pieces = drawn(table)
    assert pieces["Hours"].left == pieces["Mean heat"].left == pieces["Fuel"].left
    assert pieces["Wood"].left > pieces["Fuel"].left


def test_a_nested_table_follows_a_caption_that_is_aligned_twice():
    twice = "".join(f'<w:pPr><w:jc w:val="{align}"/></w:pPr>' for align in ("center", "left"))
    inner = tbl(row("Kiln", "Firings"), row("Pit", "12"), row("Raku", "140"), grid=[2000, 2000])
    caption = f"<w:p>{twice}{run('Table 1: Kilns')}</w:p>"
    outer = paper_table([[cell(f"{caption}{inner}<w:p/>")]])
    docx_grid.format_table(outer, "booktabs")
    assert find(outer, ".//w:tc/w:tbl/w:tblPr/w:tblStyle/@w:val") != ["TableGrid"]
    assert "center" not in find(outer, ".//w:tc/w:tbl/w:tblPr/w:jc/@w:val")

"""A table's caption and notes are set with it. Running text is never touched."""

import pytest
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Pt
from lxml import etree

import docx_grid
from tests.making import add, as_is, find
from tests.measuring import modern_document, near

LOOMS = [["Loom", "Picks"], ["Dobby", "412"], ["Jacquard", "388"]]
NOTE, TEXT = "Note. Faults are for each hundred metres.", "Table 1 shows that looms differ."


def paper(above=("Table 1. Faults",), below=(NOTE, TEXT)):
    document = modern_document()
    document.styles["Normal"].font.size = Pt(12)
    before = [document.add_paragraph(text) for text in above]
    table = add(document, LOOMS)
    return before, table, [document.add_paragraph(text) for text in below]


def xml(paragraphs):
    return [etree.tostring(each._p) for each in paragraphs]


def test_a_note_is_small_stands_under_the_rule_and_stays_with_the_last_row():
    (caption,), table, (note, text) = paper()
    untouched = xml([text])
    docx_grid.format_table(table, "booktabs")
    assert (note.runs[0].font.size, note.paragraph_format.space_before) == (Pt(9), Pt(3))
    assert caption.paragraph_format.keep_with_next
    assert len(find(table, "w:tr[last()]//w:keepNext")) == 2
    assert find(table, "w:tblPr/w:jc/@w:val") == ["left"]
    assert xml([text]) == untouched


def test_under_a_centred_table_a_note_starts_at_its_left_edge():
    (caption,), table, (note, _) = paper()
    caption.alignment = WD_ALIGN_PARAGRAPH.CENTER
    docx_grid.format_table(table, "booktabs")
    assert note.paragraph_format.left_indent.pt == near((468 - as_is(table)[0]["width"]) / 2, 0.1)


def test_both_lines_of_an_apa_caption_follow_the_table():
    caption, table, _ = paper(["Table 1", "Faults by Loom"])
    docx_grid.format_table(table, "booktabs", position="center")
    edge = near((468 - as_is(table)[0]["width"]) / 2, 0.1)
    assert [each.paragraph_format.left_indent.pt for each in caption] == [edge, edge]
    assert all(each.paragraph_format.keep_with_next for each in caption)


@pytest.mark.parametrize("text", [TEXT, "Note that the looms differ.", "Sources of error abound."])
def test_running_text_is_not_touched(text):
    before, table, after = paper([TEXT], [text, NOTE])
    untouched = xml(before + after)
    docx_grid.format_table(table, "booktabs", text_gap=0)
    assert xml(before + after) == untouched


def test_a_line_that_explains_an_abbreviation_of_the_table_is_a_note():
    _, table, after = paper(below=["ND: not determined.", "XY: this is not in the table."])
    table.cell(1, 1).text = "ND"
    docx_grid.format_table(table, "booktabs")
    assert [each.runs[0].font.size for each in after] == [Pt(9), None]


def test_an_attribute_turns_it_off():
    _, table, after = paper()
    untouched = xml(after)
    docx_grid.format_table(table, "booktabs")
    assert xml(after) != untouched
    docx_grid.format_table(table, caption_and_notes=False)
    assert xml(after) == untouched


def test_taking_the_style_away_takes_it_back():
    before, table, after = paper()
    untouched = xml(before + after)
    docx_grid.format_table(table, "apa")
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style=None)
    assert xml(before + after) == untouched


def test_one_style_and_then_another_sets_them_as_the_second_alone():
    (_, twice, first), (_, once, second) = paper(), paper()
    docx_grid.format_table(twice, "booktabs", size="7pt")
    docx_grid.format_table(twice, "apa", size="11pt")
    docx_grid.format_table(once, "apa", size="11pt")
    assert xml(first) == xml(second)


def test_after_a_note_a_sentence_that_starts_with_a_word_of_the_table_is_running_text():
    _, table, after = paper(below=[NOTE, "Dobby looms were the slower."])
    untouched = xml(after[1:])
    docx_grid.format_table(table, "booktabs")
    assert xml(after[1:]) == untouched


@pytest.mark.parametrize(
    "text",
    [
        "See accompanying notes to the accounts.",
        "Deviance explained = 59.5%, N = 656",
        "n=3189; significant results are printed bold.",
        "New looms are shown in bold type.",
        "Counted by hand. HR, hazard ratio; CI, confidence interval.",
    ],
)
def test_a_legend_is_a_note_and_so_is_a_short_paragraph_above_it(text):
    _, table, after = paper(below=["Looms ran for a week.", text, TEXT])
    docx_grid.format_table(table, "booktabs")
    assert [each.runs[0].font.size for each in after] == [Pt(9), Pt(9), None]


def test_a_sentence_on_bold_type_that_names_the_table_is_running_text():
    _, table, after = paper(below=["In Table 1 the new looms are shown in bold."])
    untouched = xml(after)
    docx_grid.format_table(table, "booktabs", text_gap=0)
    assert xml(after) == untouched


def test_short_paragraphs_above_a_note_with_a_raised_mark_are_notes():
    _, table, after = paper(below=["Looms ran for a week.", "All were new.", "a", TEXT])
    after[2].runs[0].font.superscript = True
    after[2].add_run(" Worked by hand.")
    docx_grid.format_table(table, "booktabs")
    assert [each.runs[-1].font.size for each in after] == [Pt(9), Pt(9), Pt(9), None]


@pytest.mark.parametrize(
    ("above", "text", "size"),
    [
        ("Table 1. Faults", "Picks are given for each minute.", Pt(9)),
        ("Table 1. Faults", "Further picks are given below.", None),
        ("Table 1. Faults", "It is shown that looms differ.", None),
        ("Looms differ.", "Picks are given for each minute.", None),
    ],
)
def test_a_sentence_that_says_what_a_captioned_table_shows_is_a_note(above, text, size):
    _, table, (after,) = paper([above], [text])
    docx_grid.format_table(table, "booktabs")
    assert after.runs[0].font.size == size


def test_running_text_after_a_note_may_start_with_an_abbreviation_of_the_table():
    _, table, after = paper(below=[NOTE, "ND was the commonest result (Figure 3)."])
    table.cell(1, 1).text = "ND"
    docx_grid.format_table(table, "booktabs")
    assert [each.runs[0].font.size for each in after] == [Pt(9), None]


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("Percentages are of all 212 looms.", Pt(9)),
        ("Based on the weavers' logs.", Pt(9)),
        ("Number of faults in each loom. See Table 2 for the yarns.", Pt(9)),
        ("Numbers of faults rose in the winter.", None),
        ("Results of the trial were mixed.", None),
        ("CI confidence interval, SD standard deviation, IQR interquartile range", Pt(9)),
        ("Mean picks are reported for each loom (Fig. 1). Table 2 has the yarns.", Pt(9)),
        ("Mean picks are reported in Table 2.", None),
        ("Based on these counts, the mill bought more looms.", None),
        ("Percentages are discussed below.", None),
    ],
)
def test_a_remark_on_what_the_figures_are_is_a_note(text, size):
    _, table, (below,) = paper(below=[text])
    docx_grid.format_table(table, "booktabs")
    assert below.runs[0].font.size == size


def test_a_table_follows_its_caption_past_a_legend():
    _, table, _ = paper(["Table 1. Faults", "Each loom ran for a week."], [TEXT])
    docx_grid.format_table(table, "booktabs")
    assert find(table, "w:tblPr/w:jc/@w:val") == ["left"]


def test_sentences_that_explain_the_tables_abbreviations_are_a_note():
    text = "Both are defined in Table 3. n, number of looms. aOR, adjusted odds ratio."
    _, table, (below,) = paper(below=[text])
    table.cell(0, 0).text, table.cell(0, 1).text = "n", "aOR"
    docx_grid.format_table(table, "booktabs")
    assert below.runs[0].font.size == Pt(9)


def test_a_caption_does_not_touch_the_top_rule():
    (caption,), table, _ = paper(["Table-III. Faults"])
    caption.paragraph_format.space_after = 0
    docx_grid.format_table(table, "booktabs")
    assert caption.paragraph_format.space_after == Pt(3)


@pytest.mark.parametrize(("letter", "size"), [("a", Pt(9)), ("b", None)])
def test_a_letter_that_stands_raised_in_the_table_starts_a_note(letter, size):
    _, table, (below,) = paper(below=[f"{letter}: counted by hand, on the night shift"])
    table.cell(1, 0).paragraphs[0].add_run("a").font.superscript = True
    docx_grid.format_table(table, "booktabs")
    assert below.runs[0].font.size == size


def test_a_mark_that_is_raised_by_a_distance_shrinks_and_stays_where_it_is():
    _, table, (note,) = paper(below=["a"])
    properties = note.runs[0]._r.get_or_add_rPr()
    properties.append(properties.makeelement(qn("w:position"), {qn("w:val"): "8"}))
    note.add_run(" Counted by hand.")
    docx_grid.format_table(table, "booktabs")
    assert (note.runs[0].font.size, note._p.xpath(".//w:position/@w:val")) == (Pt(6.5), ["8"])


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("BoE Bodies of evidence, RCT Randomized controlled trial", Pt(9)),
        ("BoE were few in number, RCT designs were rare", None),
    ],
)
def test_a_list_of_the_tables_abbreviations_is_a_note(text, size):
    _, table, (below,) = paper(below=[text])
    table.cell(0, 0).text, table.cell(0, 1).text = "BoE", "RCT"
    docx_grid.format_table(table, "booktabs")
    assert below.runs[0].font.size == size


@pytest.mark.parametrize(
    ("below", "are_notes"),
    [
        (["a Looms ran by day.", "b Looms ran by night.", "Looms differ."], [True, True, False]),
        (["a,b Unlike letters differ."], [True]),
        (["a : by day.", "b : by night."], [True, True]),
        (["a Jacquard loom being slower, we chose the other."], [False]),
    ],
)
def test_notes_whose_letters_are_not_raised(below, are_notes):
    _, table, paragraphs = paper(above=(), below=below)
    docx_grid.format_table(table, "booktabs")
    assert [each.runs[0].font.size == Pt(9) for each in paragraphs] == are_notes


@pytest.mark.parametrize(("heading", "size"), [("Picks1", Pt(9)), ("Picks", None)])
def test_a_figure_that_ends_a_word_of_the_table_starts_a_note(heading, size):
    _, table, (below,) = paper(below=["1 Counted by hand, on the night shift."])
    table.cell(0, 1).text = heading
    docx_grid.format_table(table, "booktabs")
    assert below.runs[0].font.size == size


@pytest.mark.parametrize(("text", "space"), [("Faults of each loom.", Pt(3)), ("Faults", None)])
def test_a_heading_that_is_a_sentence_is_the_caption(text, space):
    (heading,), table, _ = paper([text])
    heading.style = "Heading 3"
    docx_grid.format_table(table, "booktabs", text_gap=0)
    assert heading.paragraph_format.space_after == space

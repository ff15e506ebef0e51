"""Lines that are stacked in parallel stay level, and stray empty paragraphs take no room."""

import pytest

import docx_grid
from tests.making import cell, run, save, texts
from tests.measuring import drawn, fixed, heights, paragraph
from tests.rendering import needs_libreoffice, printed_words
from tests.sketching import sketched

TREES = ("Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel")
COUNTS = ("12", "30", "45", "18", "24", "21")
STYLES = ["booktabs", "grid", "financial", "three-line"]


def lines(*own, properties=""):
    return cell("".join(paragraph(text, '<w:spacing w:after="0"/>') for text in own), properties)


def broken(*own):
    return cell(paragraph("<w:r><w:br/></w:r>".join(map(run, own)), '<w:spacing w:after="0"/>'))


def styled(table, style="booktabs"):
    """Style a table in full, and see that its text stays and that a second run changes nothing."""
    before = texts(table)
    report = docx_grid.format_table(table, style)
    assert "plainer" not in [warning.kind for warning in report.warnings]
    assert texts(table) == before
    assert not docx_grid.format_table(table, style).changed
    return table


def assert_level(table, pairs):
    pieces = drawn(table)
    for label, figure in pairs:
        assert pieces[label].baseline == pytest.approx(pieces[figure].baseline, abs=0.1), label


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(("labels", "figures"), [(lines, lines), (lines, broken), (broken, lines)])
def test_the_nth_lines_of_all_cells_are_level(style, labels, figures):
    rows = [["Tree", "Count"], [labels(*TREES), figures(*COUNTS)], ["Shrubs", "40"]]
    assert_level(styled(fixed(rows, 150, 150), style), zip(TREES, COUNTS, strict=True))


def test_figures_that_empty_lines_pushed_down_stay_beside_their_labels():
    rows = [
        ["Trait", "Count"],
        [lines("Weight", "Underweight young adults", "Obese"), lines("", "11", "", "22", "")],
        [lines("Smoker", "Yes", "No"), lines("", "33", "44")],
    ]
    pairs = [("Underweight young adults", "11"), ("Obese", "22"), ("Yes", "33"), ("No", "44")]
    assert_level(styled(fixed(rows, 120, 200)), pairs)


def test_equally_many_labels_and_figures_are_paired_though_they_had_drifted():
    rows = [["Tree", "Count"], [lines("", *TREES), lines(*COUNTS)], ["Shrubs", "40"]]
    assert_level(styled(fixed(rows, 150, 150)), zip(TREES, COUNTS, strict=True))


def test_a_closing_total_does_not_keep_drifted_lines_from_being_paired():
    prices = [f"0.{count}" for count in COUNTS]
    stack = [lines("", *TREES, "Total"), lines(*prices), lines(*COUNTS, "", "150")]
    table = styled(fixed([["Tree", "Price", "Count"], stack], 150, 100, 100))
    assert_level(table, [*zip(TREES, prices, strict=True), ("Hazel", "21"), ("Total", "150")])


@needs_libreoffice
def test_stacked_lines_are_level_in_print():
    rows = [["Tree", "Count"], [lines("Trees", *TREES), lines("", *COUNTS)], ["Shrubs", "40"]]
    words = {word.text: word for word in printed_words(save(styled(fixed(rows, 150, 150))))}
    for tree, count in zip(TREES, COUNTS, strict=True):
        assert words[tree].bottom == pytest.approx(words[count].bottom, abs=0.2)


def test_a_label_that_was_moved_down_beside_its_text_makes_no_stack():
    rows = [["Field", "Text"], [lines("", "Remarks"), lines("Dry", "Windy", "Cold")], ["By", "Ann"]]
    assert_level(styled(fixed(rows, 100, 200)), [("Remarks", "Dry")])


def test_a_closing_empty_paragraph_adds_no_height():
    table = styled(
        sketched("Pond|Depth / Mill|1.2 / Abbey\n|2.6 / Heath|0.8\n\n / Forge|3.1 / Weir|2.0")
    )
    _, _, abbey, heath, forge, _ = heights(table)
    assert [abbey, heath] == pytest.approx([forge, forge], abs=0.2)


def test_room_to_write_in_is_kept():
    table = sketched("Question|Answer / Name|Ann / Town|Ely / Remarks:|\n\n\n / Trade|Smith")
    docx_grid.format_table(table, "booktabs", kind="data")
    assert heights(table)[3] > 2 * heights(table)[2]


@pytest.mark.parametrize(
    ("entries", "blanks", "is_kept"),
    [(("1.5", "2.5"), 1, False), (("1.5", "2.5"), 2, True), (("wet", "dry"), 1, True)],
)
def test_empty_lines_after_a_prompt_are_room_to_write_except_one_under_figures(
    entries, blanks, is_kept
):
    sketch = "*Item|*Cost / Clay|{} / Glaze|{} / Remarks:{}|<".format(*entries, "\n" * blanks)
    docx_grid.format_table(table := sketched(sketch), "booktabs", kind="data")
    *_, ordinary, last = heights(table)
    assert (last > ordinary + 10 * blanks) is is_kept


@pytest.mark.parametrize(("count", "is_level"), [(2, False), (3, True)])
def test_lists_of_words_of_unequal_lengths_are_paired_from_three_lines_on(count, is_level):
    kinds = broken(*("hard", "soft", "light")[:count])
    rows = [["Tree", "Kind"], [lines(*TREES[: count + 1]), kinds], ["Yew", "red"]]
    pieces = drawn(styled(fixed(rows, 150, 150)))
    assert (abs(pieces["Birch"].baseline - pieces["soft"].baseline) < 0.1) is is_level

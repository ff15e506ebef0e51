"""The role of each row and column is found from the evidence, and an attribute overrules it."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import docx_grid
from tests.making import cell, command, element, find, row, save, table_of, texts, widths, xml_of
from tests.measuring import drawn, heights, near
from tests.style.journal import (
    REGRESSION,
    RULE_BELOW,
    bold,
    paper_table,
    roles,
    ruled_below,
    ruled_lines,
    span,
    structure,
    styled,
)

REPEATS = "<w:tblHeader/>"
KILNS = [["", span("Gas", 2), span("Wood", 2)], ["", "M", "SD", "M", "SD"]]
CLAYS = [["Red", "7.21", "0.44", "8.02", "0.61"], ["Ball", "11.60", "0.52", "12.35", "0.70"]]
SOILS = [
    ["Plot", "Old", "New", "p"],
    ["Soil", "", "", "0.31"],
    ["  Chalk", "41 (55%)", "10 (40%)", ""],
    ["  Loam", "34 (45%)", "15 (60%)", ""],
    ["Aspect of the slope", "", "", ""],
    ["  South", "60 (80%)", "20 (80%)", ""],
    ["  West", "15 (20%)", "5 (20%)", ""],
]


def merged(text=""):
    return cell(text, f'<w:vMerge w:val="{"restart" if text else "continue"}"/>')


RIVERS = [["River", "Season", "Flow"]] + [
    [merged(name * (season == "Wet")), season, flow]
    for name, season, flow in zip("AABBCC", ["Wet", "Dry"] * 3, "579468", strict=True)
]


def test_a_title_stands_above_the_top_rule():
    rows = [[span("Table 4. Shrinkage", 5)], *KILNS, *CLAYS]
    assert roles(rows) == ["title", "head", "head", "body", "body"]
    table = styled(rows)
    assert ruled_lines(table) == [1, 3, 5]
    assert len(find(table, ".//w:pBdr/w:bottom")) == 2


def test_model_numbers_errors_and_fit_statistics():
    expected = ["head", "head", "body", "error", "body", "error", "summary", "summary"]
    assert roles(REGRESSION) == expected
    assert ruled_lines(styled(REGRESSION)) == [0, 2, 6, 8]


def test_a_head_of_which_only_the_first_row_is_marked_takes_in_its_subheads():
    rows = [row(*KILNS[0], properties=REPEATS), KILNS[1], *CLAYS]
    assert len(find(styled(rows), "w:tr/w:trPr/w:tblHeader")) == 2


def test_figures_under_a_span_are_headings_where_the_stub_is_empty():
    rows = [
        ["", span("Within", 2)],
        ["", "15%", "30%"],
        ["Old", "29.2", "55.0"],
        ["New", "26", "4"],
    ]
    assert roles(rows) == ["head", "head", "body", "body"]


def test_a_group_label_never_joins_the_head():
    rows = [["", span("2031", 2)], ["Stock:", "", ""], ["Flour", "$", "4,210"], ["Salt", "", "15"]]
    assert roles(rows) == ["head", "group", "body", "body"]


def test_the_authors_rule_shows_where_the_head_ends():
    words = [["Parish", "Parish"], ["Key", "Key"], ["Tithe", "Tithe"]]
    first = structure(paper_table([ruled_below(["field", "label"]), *words]))["rows"][0]
    assert (first["role"], first["reason"]) == ("head", "the author ruled it off")


def test_a_list_of_keys_and_values_has_no_head():
    assert set(roles([["Model:", "OLS"], ["Rows:", "6366"], ["AIC:", "27.8"]])) == {"body"}


def test_sibling_labels_are_groups_with_or_without_a_test_in_their_row():
    assert roles(SOILS) == ["head", "group", "body", "body", "group", "body", "body"]
    pieces = drawn(styled(SOILS))
    slants = [pieces[text].attributes.get("font-style") for text in ("Soil", SOILS[4][0], "0.31")]
    assert slants == ["italic", "italic", None]


def test_a_table_of_two_columns_has_groups_too():
    rows = [["Part", "Barns"], ["Roof", ""], ["  Slate", "41"], ["Door", ""], ["  Oak", "60"]]
    assert roles(rows) == ["head", "group", "body", "group", "body"]


def test_a_long_label_runs_on_until_the_style_is_taken_away():
    table = styled(SOILS)
    assert (texts(table)[4], texts(table)[1]) == (["Aspect of the slope"], SOILS[1])
    assert widths(table)[0] < 6 * len("Aspect of the slope")
    with docx_grid.edit(table) as grid:
        assert grid.text((4, 3)) == ""
        grid.set_table_attributes(style=None)
    assert texts(table) == SOILS
    assert not find(table, ".//w:gridSpan")


def test_a_label_does_not_run_on_over_a_cell_that_holds_a_bookmark():
    mark = '<w:bookmarkStart w:id="1" w:name="here"/><w:bookmarkEnd w:id="1"/>'
    table = styled([*SOILS[:4], [SOILS[4][0], "", cell(mark), ""], *SOILS[5:]])
    assert texts(table)[4] == [SOILS[4][0], "", ""]
    assert find(table, ".//w:bookmarkStart[@w:name='here']")


def test_merged_entries_of_the_stub_start_blocks_that_are_spaced_alike():
    pieces = [each.baseline for text, each in drawn(styled(RIVERS)).items() if text.isdigit()]
    steps = [below - above for above, below in pairwise(pieces)]
    assert steps == near([steps[0], steps[0] + 4, steps[0], steps[0] + 4, steps[0]])


def test_a_lone_rule_inside_the_body_stays():
    rows = [
        ["Crop", "Yield"],
        ["Oats", "7"],
        ruled_below(["Rye", "22"]),
        ["Flax", "1"],
        ["Hemp", "9"],
    ]
    assert ruled_lines(styled(rows)) == [0, 1, 3, 5]


def test_a_total_needs_no_label_where_its_figures_are_ruled_off():
    total = ["", cell("9", RULE_BELOW.replace("bottom", "top"))]
    rows = [["Item", "2031"], ["Flour", "4"], ["Salt", "3"], total, ["Yeast", "1"]]
    assert roles(rows) == ["head", "body", "body", "total", "body"]


def test_a_closing_row_with_its_currency_sign_again_is_a_total():
    rows = [["Item", span("2031", 2)], ["Notes", "$", "300"], ["Less: due", "", "16"]]
    assert roles([*rows, ["Debt", "$", "284"]], 3)[-1] == "total"


def test_one_column_that_adds_up_by_chance_makes_no_total():
    rows = [["", "A", "B", "C"], ["x", "1.9", "1.5", "1.7"], ["y", "3.1", "0.2", "0.9"]]
    assert "total" not in roles([*rows, ["Net tax", "1.7", "0.5", "2.6"], ["z", "1", "1", "1"]])


def test_headings_that_go_on_in_a_second_row_stay_in_the_head():
    rows = [["Case", "Social", "Neutral"], ["", "Proof", "Words"], *[["One", "No", "Yes"]] * 2]
    assert roles(rows) == ["head", "head", "body", "body"]


def test_figures_with_their_units_spelt_out_do_not_join_the_head():
    rows = [["", "2031"], ["Life", "5.4 years"], *[["Rate", "1.5%"]] * 4]
    assert roles(rows)[:2] == ["head", "body"]


def test_figures_beside_a_bold_heading_of_the_stub_are_headings():
    rows = [["", span("Context", 2)], [bold("Model"), "0", "32"], *[["Base", "50.0", "55.3"]] * 2]
    assert roles(rows) == ["head", "head", "body", "body"]


def test_a_row_after_a_groups_indented_rows_stands_apart():
    rows = structure(paper_table([*SOILS, ["Age", "51 (9%)", "50 (8%)", "0.4"]]))["rows"]
    assert [each["row"] for each in rows if each["divider"] == "space"] == [7]


def test_a_total_follows_what_it_adds_up():
    rows = [["Item", "2031"], ["Net income", "1,200"], ["Interest", "150"], ["Wear", "405"]]
    assert roles([*rows, ["Cash earnings", "1,755"]]) == ["head", *["body"] * 3, "total"]
    assert roles([*rows, ["Cash earnings", "1,756"]])[-1] == "body"


@pytest.mark.parametrize("note", ["+ p &lt; 0.1", "† Estimated", "Source: the ledger"])
def test_a_closing_note_stands_under_the_bottom_rule(note):
    rows = [["Part", "Maker"], ["Pump", "Delta"], ["Valve", "Omega"], [span(note, 2)]]
    assert ruled_lines(styled(rows)) == [0, 1, 3]


def test_numbered_equations_take_no_style():
    equation = "<m:oMath><m:r><m:t>a=b</m:t></m:r></m:oMath>"
    table = paper_table([[cell(equation), "(1)"], [cell(equation), "(2)"]])
    assert docx_grid.format_table(table, "booktabs").style is None


def test_spacer_rows_shrink_to_a_gap_and_to_nothing_at_the_ends():
    gap = ["", ""]
    rows = [gap, ["", "Crop"], ["Rain", "0.04"], gap, ["Sun", "0.01"], ["Note:", "Errors"], gap]
    table = styled(rows)
    assert [heights(table)[n] for n in (0, 3, 6)] == near([1, 4, 1])
    assert ruled_lines(table) == [1, 2, 5]


def test_a_form_keeps_its_blank_rows():
    rows = [[bold("Name"), bold("Hours")], ["Ann", "7.5"], ["Bo", "8"], *[["", ""]] * 3]
    assert min(heights(styled(rows))[3:]) > 11


def test_signs_hug_their_figures_and_spacer_columns_shrink():
    rows = [
        ["Item", "", span("2031", 2), ""],
        ["Sales", "", "$", "84,210", ""],
        ["Refunds", "", "", "(1,115", ")"],
    ]
    table = styled(rows)
    pieces = drawn(table)
    assert widths(table)[1] <= 6
    assert pieces[")"].left == near(pieces["(1,115"].right, 1)
    assert pieces["84,210"].left - pieces["$"].right < 4
    assert pieces["2031"].right == near(pieces["84,210"].right, 1)


def test_attributes_overrule_the_guesses():
    table = styled(REGRESSION)
    with docx_grid.edit(table) as grid:
        grid.set_row_attributes(0, 1, role="title")
        grid.set_row_attributes(6, 8, role="body")
        grid.set_row_attributes(4, 5, divider="rule")
    assert ruled_lines(table) == [1, 2, 4, 8]
    assert structure(table)["rows"][6]["reason"] == "an attribute says so"


def test_explain_gives_each_role_with_its_reason():
    output = command("explain", save(paper_table(REGRESSION)), "--style", "booktabs").stdout
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert "row 1 head it numbers the columns" in lines


def test_the_evidence_outlives_the_style():
    rows = [ruled_below(["field", "label"]), ["a", "b"], ruled_below("cd"), "ef", "gh", "ij"]
    table = paper_table([list(each) for each in rows])
    before = structure(table)
    docx_grid.format_table(table, "grid")
    assert structure(table) == before
    assert before["rows"][3]["divider"] == "rule"


ENTRIES = st.sampled_from(["", "", "Total", "A long label here:", "(0.12)", "4.5", "$", ")", "N"])


@given(st.lists(st.lists(ENTRIES, min_size=4, max_size=4), min_size=2, max_size=6))
def test_one_style_and_then_another_equals_the_second_alone(rows):
    twice, once = table_of(rows), table_of(rows)
    for table, style in ((twice, "striped"), (twice, "booktabs"), (once, "booktabs")):
        docx_grid.format_table(table, style, kind="data")
    assert xml_of(twice) == xml_of(once)
    assert element(xml_of(once)).xpath("string(.)") == "".join(map("".join, rows))


def test_a_framed_list_with_no_rule_under_its_first_row_has_no_head():
    above = '<w:tcBorders><w:top w:val="single" w:sz="4"/></w:tcBorders>'
    first = [cell(text, above) for text in ("Title", "Study title")]
    rows = [first, ["Setting", "Country"], ["Aims", "As stated"], ["Sample", "How drawn"]]
    assert roles(rows) == ["body"] * 4

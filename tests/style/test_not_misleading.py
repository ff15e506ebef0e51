"""Tables whose meaning or ease of reading rests on something that a style could take away."""

import pytest

import docx_grid
from tests.making import widths
from tests.measuring import drawn, fixed
from tests.sketching import sketched
from tests.style.journal import middle, ruled_lines, structure, x_of


def in_booktabs(sketch):
    table = sketched(sketch)
    docx_grid.format_table(table, "booktabs", kind="data")
    return table


def ruled(table):
    table.style = "Table Grid"
    return table


def test_a_label_after_rows_without_labels_is_not_one_of_their_group():
    table = in_booktabs(
        "Region|Clinic|Rate / North|| / |Alder|1.5 / |Birch|2.5 / South|| / |Cedar|3.5"
        " / |Damson|4.1 / East|Elm|2.2 / West|Fir|1.9"
    )
    pieces = drawn(table)
    assert pieces["East"].left == pytest.approx(pieces["South"].left)


def test_an_empty_row_between_ruled_rows_keeps_a_rule():
    table = ruled(
        sketched("*Phase|*Goal|*Due / Start|Brief|May / Plan|| / || / Do|| / End|| / || / ||")
    )
    docx_grid.format_table(table, "booktabs", kind="data")
    assert {3, 4} & {*ruled_lines(table)}


@pytest.mark.parametrize(("first", "role"), [("DB|Database", "body"), ("ID|Description", "head")])
def test_the_first_abbreviation_of_a_glossary_is_no_heading(first, role):
    table = ruled(sketched(f"{first} / DDB|Distributed database / ER|Entity relationship"))
    assert structure(table)["rows"][0]["role"] == role


def test_a_note_that_is_merged_down_stands_under_the_bottom_rule():
    table = in_booktabs('Site|Yield / A|1.5 / B|2.5 / Notes: In tonnes.|< / "|< / "|<')
    assert ruled_lines(table) == [0, 1, 3]


def test_counts_among_a_models_estimates_are_centred_as_its_statistics_are():
    table = in_booktabs(
        "|(1)|(2) / Esteem|0.561***|0.541*** / Number of layoffs|24318|20138 / Age|0.139|0.141"
        " / Log-likelihood|-2598|-2112 / AIC|5183|4193"
    )
    assert middle(table, "24318") == pytest.approx(middle(table, "5183"), abs=0.5)


def test_pairs_and_margins_without_spaces_stand_in_one_line():
    table = in_booktabs("Trait|All / Male|114(48.5%) / Age|54.5±13.8 / Dose|540.0(67.2-1354.5)")
    assert x_of(table, "54.5±13.8", "±") == pytest.approx(x_of(table, "114(48.5%)", "("), abs=0.5)


def test_a_table_that_only_overflows_keeps_its_proportions():
    table = fixed([["Name", "Kiln"], ["Site", "Yard"]], 125, 375)
    docx_grid.format_table(table)
    first, second = widths(table)
    assert first + second < 490
    assert second / first == pytest.approx(3, abs=0.3)


@pytest.mark.parametrize(("style", "applied"), [("booktabs", None), ("grid", "grid")])
def test_a_grid_of_boxes_to_mark_keeps_its_rules(style, applied):
    rows = [["Task", "Jan", "Feb", "Mar", "Apr"], *([task, *[""] * 4] for task in ("Dig", "Sow"))]
    report = docx_grid.format_table(ruled(fixed(rows, 200, *[36] * 4)), style, kind="data")
    assert report.style == applied
    assert applied or "boxes that are still to be marked" in report.warnings[-1]


def test_rows_of_one_line_do_not_all_wrap_for_a_style():
    rows = [["N", "Order", "S"], *([str(n), "ab, " * 17 + "abc", "7"] for n in range(8))]
    table = fixed(rows, 20, 440, 20)
    report = docx_grid.format_table(table, "booktabs", kind="data")
    assert any("rows of one line would wrap" in warning for warning in report.warnings)
    assert not docx_grid.format_table(table, "booktabs", kind="data").changed


def test_the_rows_of_one_heading_share_a_centre():
    table = in_booktabs(
        "|Southern group / _|_Men / Male|114(48.5%) / Old|54(13.8%) / Dose|540.0(67.2-1354.5)"
    )
    assert middle(table, "Men") == pytest.approx(middle(table, "Southern group"), abs=0.5)

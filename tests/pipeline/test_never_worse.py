"""A plan is held against its input, and falls back to a plainer setting if it would lose."""

from pathlib import Path

import pytest

import docx_grid
from tests.making import cell, document_of, widths
from tests.measuring import drawn, fixed, paragraph
from tests.rich import ALL
from tests.sketching import sketched


def lines(*texts):
    return cell("".join(paragraph(text, '<w:spacing w:after="0"/>') for text in texts))


def kinds(report):
    return [warning.kind for warning in report.warnings if warning.kind != "doubt"]


@pytest.mark.parametrize("style", [None, "booktabs", "grid"])
def test_figures_stay_beside_labels_that_an_empty_line_made_room_for(style):
    labels = lines("Underweight adults", "Normal", "Obese")  # of which the first wraps
    rows = [["Weight", "Count"], [labels, lines("11", "", "22", "33")], ["Longest label here", "4"]]
    table = fixed(rows, 80, 300)
    report = docx_grid.format_table(table, style)
    pieces = drawn(table)
    for label, figure in (("Normal", "22"), ("Obese", "33")):
        assert pieces[label].baseline == pytest.approx(pieces[figure].baseline, abs=1)
    assert style or (kinds(report), widths(table)) == (["plainer"], [80, 300])
    assert not docx_grid.format_table(table, style).changed


def test_lines_of_running_text_that_are_level_by_chance_may_move():
    rows = [[lines("Some words that wrap here", "Second"), lines("One", "", "Two")]] * 2
    report = docx_grid.format_table(fixed(rows, 80, 300))
    assert (report.changed, kinds(report)) == (True, [])


def test_a_style_does_not_push_a_table_off_the_page_for_its_equations():
    equation = cell(f"<w:p><m:oMath {ALL}><m:r><m:t>{'x' * 90}</m:t></m:r></m:oMath></w:p>")
    table = fixed([["Name", "Left", "Right"], *[["Load", equation, equation]] * 3], 68, 200, 200)
    report = docx_grid.format_table(table, "booktabs", kind="data")
    assert (report.style, widths(table)) == ("booktabs", [68, 200, 200])
    assert "its columns keep their widths" in report.warnings[0]
    again = docx_grid.format_table(table, "booktabs")
    assert (again.changed, again.warnings) == (False, report.warnings)


def test_a_style_that_would_hide_a_rule_between_blocks_is_not_applied():
    sheet = 'version = 1\nextends = "booktabs"\n[rules.between-blocks]\nweight = 0\ngap = 0\n'
    Path("bare.toml").write_text(sheet)
    table = sketched("_Site|_Yield / A|1.5 / B|2.5 / C|3.1 / ^D|^4.7 / E|5.2 / F|6.3 / G|1.9")
    assert not kinds(docx_grid.format_table(table, "booktabs"))
    report = docx_grid.format_document(document_of(table), "bare.toml")
    assert (report.tables[0].style, kinds(report)) == (None, ["plainer"])
    assert "the rule above row 5 would be lost" in report.warnings[0]

import pytest

from docx_grid.structure.amounts import are_amounts, decimal_point, separator_of


@pytest.mark.parametrize(
    "marked",
    [
        "1,204|.25", "−0|.031***", "+3|", "$1,200|", "€ 12|.50", "36|.0%", "(12|.25)", "(7|)",
        "<0|.001", "|.05", "1|.2e-5", "3|.1 × 10⁵", "12|.3 ± 0.4", "7| (3.1%)", "1'234|.5",
        "12 500|.5", "1,23,456|.7", "4|.2†", "12| kg",
    ],
)  # fmt: skip
def test_the_point_that_an_amount_aligns_on(marked):
    assert decimal_point(marked.replace("|", ""), ".") == marked.index("|")


@pytest.mark.parametrize(
    ("column", "separator"),
    [(["1.234,5", "7"], ","), (["1,234", "0,5"], ","), (["1,234", "2.5"], "."), (["1,234"], None)],
)
def test_a_column_decides_its_separator(column, separator):
    assert separator_of(column) == separator


@pytest.mark.parametrize(
    ("heading", "column"),
    [
        ("", ["2.4.1", "2.4.2", "2.5"]),
        ("Version", ["1.0", "1.10", "2.1"]),
        ("", ["2026-01-05", "2026-02-11"]),
        ("", ["05.01.2026", "11.02.2026"]),
        ("", ["00417", "00952"]),
        ("Part no.", ["417", "95212"]),
        ("", ["A1", "B22"]),
    ],
)
def test_labels_are_not_amounts(heading, column):
    assert not are_amounts(column, heading, is_first=False)


def test_years_and_counters_in_the_stub_are_not_amounts():
    assert not are_amounts(["2024", "2025"], "", is_first=True)
    assert not are_amounts(["1.1", "1.2", "2.1"], "", is_first=True)


def test_dashes_and_gaps_among_amounts_do_not_matter():
    assert are_amounts(["1.5", "–", "n/a", "", "22"], "Mass", is_first=False)

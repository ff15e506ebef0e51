"""A total that does not add up is warned of, where the rest of its table shows that it is a sum."""

import pytest

import docx_grid
from docx_grid.word.xml import stored_text
from tests.sketching import sketched


def said(sketch, style="booktabs"):
    table = sketched(sketch)
    before = stored_text(table._tbl)
    report = docx_grid.format_table(table, style)
    assert stored_text(table._tbl) == before
    return [warning for warning in report.warnings if warning.kind == "wrong-total"]


def sales(*costs):
    rows = zip(("North|120", "South|215", "West|48", "Total|383"), costs, strict=True)
    return " / ".join(["Site|Staff|Cost", *map("|".join, rows)])


@pytest.mark.parametrize("style", ["booktabs", None])
def test_the_warning_gives_the_sum_that_we_get(style):
    (warning,) = said(sales("1,200", "950", "400", "2,650"), style)
    assert 'row 5, under "Cost", is 2,650, but rows 2-4 come to 2,550.' in warning
    assert warning.rows == range(4, 5)


def test_the_sum_is_written_as_the_table_writes_figures():
    (warning,) = said(sales("1 200,50", "950,25", "400,00", "2 650,75"))
    assert "is 2 650,75, but rows 2-4 come to 2 550,75." in warning


def test_a_lone_column_is_judged_by_its_other_totals():
    rows = "Item|Cost / *Travel| / Rail|120 / Air|415 / Total|535 / *Kit| / Pump|310 / Hose|42"
    (warning,) = said(rows + " / Total|362")
    assert "rows 7-8 come to 352" in warning


@pytest.mark.parametrize(
    "sketch",
    [
        sales("1,200", "950", "400", "2,550"),
        sales("33.3", "33.3", "33.3", "100.0"),  # rounding
        sales("12.5", "30.1", "8.0", "21.8"),  # a rate
        sales("1,200", "950", "<400", "2,400"),
        sales("1,200", "950", "withheld", "2,400"),
        "Site|Cost / North|1,200 / South|950 / West|400 / Total|2,650",  # nothing else shows a sum
        "Site|Staff|Cost / North|120|900 / of which rent||200 / South|215|950 / Total|335|1,850",
    ],
)
def test_nothing_is_said_of_a_figure_that_may_be_right(sketch):
    assert not said(sketch)

"""add_table from frames, dictionaries of columns and lists."""

import itertools
import sys
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import docx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

import docx_grid
from docx_grid import DocumentError, DocxGridWarning, GridError, LimitError
from tests.making import (
    assert_valid,
    boxes,
    command,
    find,
    new_document,
    save,
    texts,
    tree,
    widths,
)

SALES = pd.DataFrame(
    {
        "area": ["North", "North", "South", "South"],
        "part": ["Bolt", "Nut", "Bolt", "Nut"],
        "year": [2029, 2030, 2029, 2030],
        "sales": [1200.5, 30.0, 7.0, 45.0],
    }
)


def table(data, **options):
    return docx_grid.add_table(new_document(), data, **options)


def column(values, heading="x", **options):
    return [row[0] for row in texts(table({heading: values}, **options))[1:]]


def extracted(made):
    command("extract", save(made), "-o", "tables.xml")
    return Path("tables.xml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("heading", "values", "wanted"),
    [
        ("x", [0.1 + 0.2, 2.25], ["0.30", "2.25"]),
        ("x", [1200.1 * 3, 4500.25], ["3,600.30", "4,500.25"]),
        ("x", [-1234567, 5], ["−1,234,567", "5"]),
        ("x", [3.0, float("nan"), 1200.0], ["3", "", "1,200"]),
        ("x", [1 / 3, -1e-17, 1.0], ["0.333", "0.000", "1.000"]),
        ("x", [10000 / 3, 20000 / 3], ["3,333", "6,667"]),
        ("x", [100.00123456, 100.00345678], ["100.0012", "100.0035"]),
        ("x", [1.234e-9, 0.0], ["1.23e−09", "0"]),
        ("x", [float("-inf"), 1.5], ["−∞", "1.5"]),
        ("x", [2**64 + 1], ["18,446,744,073,709,551,617"]),
        ("x", [Decimal("1.50"), Decimal("NaN"), Decimal(2)], ["1.50", "", "2.00"]),
        ("x", [Decimal("0E-10")], ["0"]),
        ("x", np.float32([0.1, 2.5]), ["0.1", "2.5"]),
        ("x", [1999, 2030], ["1999", "2030"]),
        ("customerId", [10234, 7], ["10234", "7"]),
        ("Order no", [10234], ["10234"]),
        ("Sales per year", [10234], ["10,234"]),
        ("Number of staff", [10234], ["10,234"]),
        ("P>|t|", [1e-30, 0.04321], ["<0.001", "0.043"]),
        ("lat", [52.520008, 48.8], ["52.520008", "48.800000"]),
        ("x", [None, pd.NA, pd.NaT, np.datetime64("NaT", "s"), np.ma.masked, 1], [""] * 5 + ["1"]),
        ("x", [datetime(2030, 1, 31), date(2030, 2, 1)], ["2030-01-31", "2030-02-01"]),
        ("x", [datetime(2030, 1, 31, 9, 5, tzinfo=UTC)], ["2030-01-31 09:05+00:00"]),
        ("x", np.array(["2030-01-31"], "datetime64[ns]"), ["2030-01-31"]),
        ("x", [timedelta(hours=-1.5), timedelta(days=1)], ["−1:30:00", "1 day, 0:00:00"]),
        ("x", [True, "01067", "=1+1"], ["True", "01067", "=1+1"]),
    ],
)
def test_a_column_needs_no_options(heading, values, wanted):
    assert column(values, heading) == wanted


def test_an_estimate_and_its_interval_have_one_precision():
    fit = {"Coef.": [224.21378], "Std.Err.": [6.998123], "n": [400.0]}
    interval = {"[0.025": [210.456789], "0.975]": [237.970771]}
    assert texts(table(fit | interval))[1] == ["224.21", "7.00", "400", "210.46", "237.97"]
    assert texts(table(fit))[1] == ["224.2", "7.00", "400"]


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=5))
def test_the_largest_figure_keeps_its_value(values):
    read = [float(each.replace("−", "-").replace(",", "")) for each in column(values, style=None)]
    assert max(map(abs, read)) == pytest.approx(max(map(abs, values)), rel=0.011) or (
        max(map(abs, values)) > 1e308
    )


@pytest.mark.parametrize(
    "make",
    [
        dict,
        pd.DataFrame,
        lambda data: pd.DataFrame(data).convert_dtypes(dtype_backend="pyarrow"),
        lambda data: pd.DataFrame(data).astype({"mass": "float32", "part": "category"}),
        lambda data: pd.DataFrame(data, index=[7, 3]),
        pl.DataFrame,
        lambda data: pl.LazyFrame(data).cast({"mass": pl.Float32}),
        pa.table,
        pa.record_batch,
    ],
)
def test_every_kind_of_frame_gives_the_same_table(make):
    data = {"part": ["Bolt", None], "mass": [0.1, -2.25], "due": [datetime(2030, 1, 31), None]}
    wanted = [["part", "mass", "due"], ["Bolt", "0.10", "2030-01-31"], ["", "−2.25", ""]]
    assert texts(table(make(data))) == wanted


def test_levels_become_spanning_heads_and_groups():
    made = table(SALES.groupby(["area", "part"]).agg({"sales": ["sum", "count"]}))
    assert texts(made) == [
        ["area / part", "sales"],
        ["", "sum", "count"],
        ["North"],
        ["Bolt", "1,200.5", "1"],
        ["Nut", "30.0", "1"],
        ["South"],
        ["Bolt", "7.0", "1"],
        ["Nut", "45.0", "1"],
    ]
    assert len(find(made, ".//w:tblHeader")) == 2
    assert extracted(made).partition("</found>")[2].count('role="group"') == 2
    assert_valid(made)


def test_a_pivot_has_one_precision_its_levels_name_and_a_total():
    made = table(SALES.pivot_table("sales", ["area", "part"], "year", "sum", margins=True))
    rows = texts(made)
    assert rows[:2] == [["area / part", "year"], ["", "2029", "2030", "All"]]
    assert rows[-2:] == [["Nut", "", "45.0", "45.0"], ["All", "1,207.5", "75.0", "1,282.5"]]
    assert '<row at="8" role="total"/>' in extracted(made)


def test_a_missing_label_stays_in_its_group():
    frame = SALES.assign(part=[None, "Nut"] * 2).set_index(["area", "part"])[["year"]]
    assert texts(table(frame))[1:4] == [["North"], ["", "2029"], ["Nut", "2030"]]


def test_describe_counts_in_whole_numbers():
    rows = texts(table(pd.DataFrame({"x": [1e-8, 3e-8]}).describe()))
    assert rows[:3] == [["", "x"], ["count", "2"], ["mean", "2.00e−08"]]


def test_a_series_and_an_index_of_years_keep_their_labels():
    assert texts(table(pd.Series([5, 6], [2029, 2030]))) == [["2029", "5"], ["2030", "6"]]
    assert texts(table(SALES.area.value_counts()))[:2] == [["area", "count"], ["North", "2"]]


def test_types_say_what_is_a_number():
    xml = extracted(table({"id": [104, 220], "rank": [1, 2], "note": ["a", "b"]}))
    assert '<column at="0" numeric="false"/>\n    <column at="1" numeric="true"/>\n    <box' in xml


def test_formats_and_missing_apply_to_lists_too():
    rows = [
        {"share": -0.125, "month": date(2030, 1, 31), "n": 1200.0, "f": 1, "x": 0.1 + 0.2},
        {"share": "n/a", "f": 2},
    ]
    formats = {"share": ".1%", "month": "%b %Y", "n": ",d", "f": lambda n: "*" * n}
    assert texts(table(rows, formats=formats, missing="–"))[1:] == [
        ["−12.5%", "Jan 2030", "1,200", "*", "0.3"],
        ["n/a", "–", "–", "**", "–"],
    ]


def test_lists_print_as_they_are_without_options():
    rows = [["a", "b", "c"], [0.1 + 0.2, float("nan"), -1234], [None]]
    assert texts(table(rows))[1:] == [["0.30000000000000004", "nan", "-1234"], ["", "", ""]]


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("sales.csv", {}, "docx-grid table"),
        (None, {}, "got a NoneType"),
        (object(), {}, "got a object"),
        (SALES.groupby("area"), {}, "type DataFrame has no text"),
        ([SALES, SALES], {}, "each row must be"),
        (SALES.to_dict(), {}, "'area' is a dict"),
        ({"a": 1}, {}, "'a' is a int"),
        ({"a": [1], "b": [1, 2]}, {}, "'b' has 2 values"),
        ({"a": [[1, 2]]}, {}, "column 'a': a value of type list"),
        ({"a": [b"x"]}, {}, "type bytes"),
        ([["a"], [object()]], {}, "row 1: a value of type object"),
        (pd.DataFrame(), {}, "no columns"),
        (SALES, {"formats": {"sale": ".1f"}}, "Did you mean 'sales'"),
        (SALES, {"formats": {"area": ".1f"}}, "column 'area': '.1f' cannot format 'North'"),
        (SALES, {"formats": {"sales": lambda v: 1 / 0}}, "division by zero"),
        (SALES, {"formats": ".1f"}, "dictionary by column"),
        (SALES, {"notes": [1]}, "list of strings"),
    ],
)
def test_what_is_no_table_is_refused(data, options, message):
    document = new_document()
    with pytest.raises(GridError, match=message):
        docx_grid.add_table(document, data, **options)
    assert len(document.element.body) == 1


@pytest.mark.parametrize(
    "make",
    [
        lambda: itertools.repeat([1] * 50),
        lambda: [itertools.count()],
        lambda: {"a": itertools.count()},
        lambda: pd.DataFrame(index=range(10**8), columns=[]),
        lambda: pl.LazyFrame({"a": range(100_001)}),
    ],
)
def test_too_much_is_refused_before_it_is_all_read(make):
    with pytest.raises(LimitError):
        table(make())


def test_forbidden_characters_are_replaced_with_a_warning():
    with pytest.warns(DocxGridWarning, match="first in row 2, column 1"):
        made = table({"x": ["a\0b\x0bc\ud800"]}, caption="\x1b")
    assert texts(made)[1] == ["a\ufffdb c\ufffd"]
    assert_valid(made)


def test_only_other_frames_need_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "narwhals", None)
    assert texts(table(SALES))[0][0] == "area"
    with pytest.raises(DocumentError, match=r'pip install "docx-grid\[data\]"'):
        table(pl.DataFrame({"a": [1]}))


def test_a_filled_table_is_the_one_that_build_makes():

    rows = [["Item", "Mass"], [" Bolt", "1.5"], ["Beam", "1,204.25"]]
    source = tree(boxes(rows), 'rows="3" columns="2" style="apa" head-rows="1"')
    command("build", source, "--template", save(new_document()), "-o", "built.docx")
    built, made = docx.Document("built.docx").tables[0], table(rows, style="apa")
    assert widths(made) == widths(built)

    def shape(each):
        return [(e.tag, e.items()) for row in each._tbl.tr_lst for e in row.iter()]

    assert shape(made) == shape(built)
    command("format", save(made), "--check", "--style", "apa")


@pytest.mark.parametrize("order", [1, -1])
def test_the_format_for_a_whole_label_outranks_one_for_a_level_in_either_order(order):
    frame = pd.DataFrame({("North", "share"): [0.25], ("South", "share"): [0.5]})
    formats = dict([(("North", "share"), ".3f"), ("share", ".0%")][::order])
    table = docx_grid.add_table(new_document(), frame, formats=formats)
    assert texts(table)[-1] == ["0.250", "50%"]

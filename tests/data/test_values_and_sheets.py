"""The text of single values, and the finer points of reading a file, as docs/data.md has them."""

import enum
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pytest
from lxml import etree
from openpyxl.styles import Alignment

from docx_grid import GridError
from docx_grid.data.objects import grid_of
from tests.making import command


def rows_of(data, formats=None):
    grid, rows = grid_of(data, formats, None, True), {}
    for box in grid.boxes:
        rows.setdefault(box.region.top, []).append(box.text)
    return list(rows.values())


Kind = enum.Enum("Kind", {"A": "first", "B": 2})


@pytest.mark.parametrize(
    ("heading", "values", "texts"),
    [
        ("x", [float("inf"), float("-inf"), 1.5], "∞|−∞|1.5"),
        ("x", [np.int64(1234), np.bool_(True)], "1,234|True"),
        ("x", [Kind.A, Kind.B], "first|B"),
        ("x", [10**17 + 1], "100,000,000,000,000,001"),
        ("x", [1e15, 0.0], "1.00e+15|0"),
        ("x", [0.000012345678, -0.000098765432], "1.23e−05|−9.88e−05"),
        ("x", [0.0001, 0.0002], "0.0001|0.0002"),
        ("x", [1 / 3, 2 / 3], "0.333|0.667"),
        ("x", [0.5 + 1 / 7000, 0.5 + 2 / 7000], "0.50014|0.50029"),
        ("x", [10 / 3, 20 / 3], "3.33|6.67"),
        ("x", [100 / 3, 200 / 3], "33.33|66.67"),
        ("x", [1000 / 3, 2000 / 3], "333.3|666.7"),
        ("x", [1e5 / 3, 2e5 / 3], "33,333|66,667"),
        ("x", [1 / 30, 1000 / 3, 2000 / 3], "0.033|333.333|666.667"),
        ("x", [1 / 30, 2 / 30], "0.0333|0.0667"),
        ("x", [1234.125, 2.0], "1,234.125|2.000"),
        ("x", [Decimal("1.23450"), Decimal("NaN")], "1.23450|"),
        ("x", [1800, 2200], "1800|2200"),
        ("x", [1799, 2000], "1,799|2,000"),
        ("x", [2000, 2201], "2,000|2,201"),
        ("x", [2000, 2000.5], "2,000.0|2,000.5"),
        ("lat", [51.12345, 48.5], "51.12345|48.50000"),
        ("lat", [51.5073512, 48.5], "51.5073512|48.5000000"),
        ("lon", [100 / 3], "33.333333"),
        ("x", [Decimal("0.00012345")], "0.00012345"),
        ("x", [Decimal(1) / 3], "0.333"),
        ("p", [0.05, 1.0], "0.05|1.00"),
        ("p", [0.001, 0.0009, 0.0, 1.0], "0.001|<0.001|<0.001|1.000"),
        ("p", [0.0001, 1.5], "0.0001|1.5000"),
        ("x", [date(2031, 5, 3), datetime(2031, 5, 4)], "2031-05-03|2031-05-04"),
        ("x", [datetime(2031, 5, 3, 0, 1)], "2031-05-03 00:01"),
        ("x", [time(9), time(9, 30)], "09:00|09:30"),
        ("x", [time(9), time(0, 0, 5)], "09:00:00|00:00:05"),
        ("x", [time(9, 0, 0, 1000)], "09:00:00.001"),
        ("x", [time(9, 0, 0, 1001), time(9)], "09:00:00.001001|09:00:00.000000"),
        ("x", [timedelta(1), timedelta(-1200), timedelta()], "1 day|−1,200 days|0 days"),
        ("x", [timedelta(seconds=s) for s in (1.25, 60.75, -3600)], "0:00:01.25|0:01:01|−1:00:00"),
    ],
)
def test_the_text_of_a_column(heading, values, texts):
    assert [row[0] for row in rows_of({heading: values})[1:]] == texts.split("|")


@pytest.mark.parametrize(
    ("values", "format", "texts"),
    [
        ([-0.001, -1.0, "n/a"], ".1f", "0.0|−1.0|n/a"),
        ([1.0, None], "03d", "001|"),
        (["a"], "*>3", "**a"),
        ([1, 2], lambda n: None if n == 1 else "two", "|two"),
    ],
)
def test_formats(values, format, texts):
    assert [row[0] for row in rows_of({"x": values}, {"x": format})[1:]] == texts.split("|")


@pytest.mark.parametrize(
    ("formats", "message"),
    [({"x": "d"}, "codes that start with %"), ({"x": 2}, "no specification")],
)
def test_a_format_that_cannot_serve_is_refused(formats, message):
    with pytest.raises(GridError, match=message):
        rows_of({"x": [date(2031, 5, 3)]}, formats)


@pytest.mark.parametrize(
    ("data", "rows"),
    [
        ({("a", "b"): [1], ("a", "c"): [2], "d": [3]}, [["a", "d"], ["b", "c"], ["1", "2", "3"]]),
        (pd.DataFrame({"Unnamed: 0": ["a"], ("b", "c"): [1]}), [["", "b c"], ["a", "1"]]),
        (pd.DataFrame([[1, 2]]), [["1", "2"]]),
        (pl.Series("x", [1]), [["x"], ["1"]]),
        (pl.LazyFrame({"x": [1, 2]}), [["x"], ["1"], ["2"]]),
        (pd.Series([3, 3, 5]).value_counts(), [["", "count"], ["3", "2"], ["5", "1"]]),
        (pd.Series([0, 0, 1]).value_counts(), [["", "count"], ["0", "2"], ["1", "1"]]),
        (pd.Series([7, 8], name="count"), [["count"], ["7"], ["8"]]),
    ],
    ids=range(8),
)
def test_headings(data, rows):
    assert rows_of(data) == rows


def test_only_a_level_of_bare_numbers_gets_its_name_above_it():
    levels = pd.MultiIndex.from_tuples([(2030, 5), (2030, 6)], names=["year", "dose"])
    assert rows_of(pd.DataFrame([[1, 2]], columns=levels))[:3] == [["2030"], ["dose"], ["5", "6"]]


def read(content, *options, code=0):
    """In brief: the caption, each row, and each note; and the messages."""
    if not isinstance(content, openpyxl.Workbook):
        Path("data").write_bytes(content if isinstance(content, bytes) else content.encode())
    else:
        content.save("data")
    said = " ".join(command("table", "data", "-o", "out.xml", *options, code=code).stderr.split())
    if code:
        return None, said
    node, rows = etree.parse("out.xml").find("node"), {}
    for each in node.iter("caption", "box", "note"):
        place = each.get("at") or each.get("from")
        key = place.split(",")[0] if place else each
        rows.setdefault(key, []).append("".join(each.itertext()).strip() + "^" * (not place))
    return f"{node.get('head-rows')} " + " / ".join(map("|".join, rows.values())), said


@pytest.mark.parametrize(
    ("text", "table", "warning"),
    [
        ("a,b\n1,2\n".encode("utf-16-be"), "1 a|b / 1|2", ""),
        ("a,b\n1,2\n".encode("utf-16-le"), "1 a|b / 1|2", ""),
        ("Title\n\na\nb\n", "1 Title^ / a / b", ""),
        ("Title\n\na\n\nb\n", "1 Title / a / b", ""),
        ("Title\na,1.5\nb,3.5\n", "0 Title^ / a|1.5 / b|3.5", "row 1 is taken for a title"),
        ("Title\n\na,1.5\nb,3.5\n", "0 Title^ / a|1.5 / b|3.5", ""),
        ("Table 2. A\nB\na,b\n1,2\n", "1 A^ / a|b / 1|2 / B^", ""),
        ("a,b\n1,2\n\nAll sites\n", "1 a|b / 1|2 / All sites^", ""),
        ("a,b\n1,2\nAll sites\n", "1 a|b / 1|2 / All sites|", ""),
        ("a,b\n1,2\n\nAll\n", "1 a|b / 1|2 / All|", ""),
        ("a,b\n\n1,2\n\nAll sites\n", "1 a|b / 1|2 / All sites|", ""),
        ("a,b\n1,2\n,Note: x\n", "1 a|b / 1|2 / |Note: x", ""),
        ("a,b,,c\nx,1,,y\n", "1 a|b|c / x|1|y", "another table may start at D1"),
        ("a,b\nx,1\n\nc,d\ny,2\n", "1 a|b / x|1 / c|d / y|2", "another table may start at A4"),
        ("5,7\n1,2\n3,4\nx,5\n", "0 5|7 / 1|2 / 3|4 / x|5", ""),
        ("1,2,3\n5,6,7\n", "1 1|2|3 / 5|6|7", ""),
        ("0,1,2\n5,6,7\n", "1 0|1|2 / 5|6|7", ""),
        ("2.5%;5%\n5;6\n", "1 2.5%|5% / 5|6", ""),
        ("s,A,,B,\n,x,y,x,y\nn,1,2,3,4\n", "2 s|A|B / x|y|x|y / n|1|2|3|4", ""),
        ("s,A,,B\n,x,,y\nn,1,2,3\n", "1 s|A||B / |x||y / n|1|2|3", ""),
        (
            "Mass\n1,5\n2,5\n",
            "1 Mass / 1,5 / 2,5",
            'one column. If that is wrong, give --separator ","',
        ),
        ("a^b\nx^y\n", "1 a|b / x|y", 'separated by "^". If that is wrong, give --separator none'),
        ("a b\nx y\n", "1 a b / x y", "give --separator space"),
        ("a/b\nx/y/z\n", "1 a/b / x/y/z", 'give --separator "/"'),
        ("a,b\n1,2,3\n4,5\n", "1 a|b| / 1|2|3 / 4|5|", "row 2 has 3 fields, and the first has 2"),
        ('a,b\n1,"2" x\n', '1 a|b / 1|"2" x', "row 2 has a quote"),
    ],
    ids=range(26),
)
def test_what_is_found_in_a_text_file(text, table, warning):
    found, said = read(text)
    assert found == table
    assert warning in said if warning else "warning" not in said


@pytest.mark.parametrize(
    ("cells", "table"),
    [("B2", "0 e"), ("c3:b2", "1 e|f / h|i"), ("$B:$B", "1 b / e / h"), ("3:3", "0 g|h|i")],
)
def test_ranges(cells, table):
    assert read("a,b,c\nd,e,f\ng,h,i\n", "--range", cells)[0] == table


def test_columns_past_z_have_two_letters():
    text = ",".join(f"c{n}" for n in range(1, 60)) + "\n"
    assert read(text * 2, "--range", "AZ1:BA1")[0] == "0 c52|c53"
    assert "start at BA1" in read("a,b" + "," * 51 + "c\nx,1" + "," * 51 + "y\n")[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--range", "A:3"], "is not a range"),
        (["--range", "A1:"], "is not a range"),
        (["--range", "H8"], "no data in that range"),
        (["--separator", "ab"], "takes one character"),
        (["--separator", '"'], "takes one character"),
    ],
)
def test_wrong_options(options, message):
    assert message in read("a,b\n1,2\n", *options, code=1)[1]


def test_a_caption_replaces_a_title_with_a_warning_and_a_flag_beats_excels_separator():
    found, said = read("sep=,\nOld\na;b\n1;2\n", "--caption", "New", "--separator", ";")
    assert (found, "replaces the title 'Old'" in said) == ("1 New^ / a|b / 1|2", True)


def book(*rows):
    workbook = openpyxl.Workbook()
    for each in rows:
        workbook.active.append(each)
    return workbook


def test_a_heading_centred_across_cells_spans_them_and_only_a_left_indent_is_one():
    workbook = book(["s", "A", None, None, "B"], [None, *"xyzw"], ["n", 1, 2, 3, 4])
    for name in ("B1", "C1", "D1"):
        workbook.active[name].alignment = Alignment(horizontal="centerContinuous")
    workbook.active["A3"].alignment = Alignment(indent=2)
    workbook.active["B3"].alignment = Alignment(horizontal="right", indent=1)
    read(workbook)
    found = etree.parse("out.xml")
    assert found.xpath("//box[node='A']/@*") == ["0,1", "1,4"]
    assert found.xpath("//@indent-left") == ["1.5em"]


@pytest.mark.parametrize(
    ("value", "code", "text", "warning"),
    [
        (-1, "yyyy", "-1", "B2 is shown without its number format (no date is negative)"),
        (366, "[$-407]mmmm", "December", "as in B2, are named in English"),
        (366, "[$-409]mmmm", "December", ""),
        (366, "[$-407]dd.mm", "31.12", ""),
        (2.5, "0.#", "2.5", ""),
        (2.5, "?/8\\x", "2.5", "B2 is shown without its number format (its fraction has no whole"),
        ("a", '@" kg"', "a kg", ""),
    ],
)
def test_number_formats(value, code, text, warning):
    workbook = book(["a", "b"], ["c", value])
    workbook.active["B2"].number_format = code
    found, said = read(workbook)
    assert found == f"1 a|b / c|{text}"
    assert warning in said if warning else "warning" not in said


def test_the_first_five_formulas_without_a_value_are_named():
    assert "B2, C2, D2, E2, F2 and 2 more." in read(book(["a", "b"], ["c", *["=1"] * 7]))[1]


def test_a_workbook_that_cannot_serve_says_why():
    assert "no visible sheet has any data" in read(book(), code=1)[1]
    assert "takes no --separator" in read(book(["a"]), "--separator", ",", code=1)[1]
    assert "no .xlsx workbook" in read(b"PK\x05\x06" + bytes(18), code=1)[1]

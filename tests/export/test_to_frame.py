"""Tables as pandas frames."""

import json
import sys
from datetime import datetime

import docx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import docx_grid
from docx_grid import to_frame
from tests.making import save
from tests.sketching import sketched, small_document

SALES = (
    '*Area|*Sales|<|*Share / "|*Old|*New|" / *North|<|<|< / Leeds|1.200,5|(30)|7,5% / '
    "York|800,0|–|2,0%† / *South|<|<|< / Bath|10,0|€ 5|<0,1% / Hove|1,0|6|1,0%"
)


def test_headings_and_groups_become_levels_and_amounts_numbers():
    frame = to_frame(sketched(SALES))
    assert list(frame.columns) == [("Sales", "Old"), ("Sales", "New"), ("Share", "")]
    assert list(frame.index)[1:3] == [("North", "York"), ("South", "Bath")]
    assert frame.index.names == [None, "Area"]
    assert frame.fillna(0).to_numpy().tolist() == [
        [1200.5, -30, 7.5],
        [800, 0, 2],
        [10, 5, 0.1],
        [1, 6, 1],
    ]
    assert frame["Sales", "New"].isna().tolist() == [False, True, False, False]
    assert [(e["unit"], e["rows"]) for e in frame.attrs["units"]] == [
        ("€", [2]),
        ("%", [0, 1, 2, 3]),
    ]
    assert [(e["mark"], e["rows"]) for e in frame.attrs["marks"]] == [("†", [1]), ("<", [2])]
    assert json.dumps(frame.attrs)  # as to_parquet needs


def test_raw_keeps_all_as_text():
    assert to_frame(sketched(SALES), raw=True).iloc[1].tolist() == ["800,0", "–", "2,0%†"]


def test_the_legend_and_the_totals_are_in_attrs():
    (document := small_document()).add_paragraph("Table 2. Staff", "Caption")
    rows = "*Site|*Staff†|*Ill / Leeds|10|2 (20%) / York|5|1 (20%) / Total|15|3 (20%)"
    table = sketched(f"{rows} / † In May.|<|<", document)
    document.add_paragraph("Source: the ledger.")
    frame = to_frame(table)
    assert frame.to_dict("list") == {"Staff": [10, 5, 15], "Ill": ["2 (20%)", "1 (20%)", "3 (20%)"]}
    assert (frame.attrs["label"], frame.attrs["caption"]) == ("Table 2", "Staff")
    assert frame.attrs["notes"] == ["† In May.", "Source: the ledger."]
    assert frame.attrs["marks"] == [{"label": "Staff", "mark": "†"}]
    assert frame.attrs["totals"] == [2]


def test_a_standard_error_is_not_negative():
    rows = "|(1)|(2) / Age|0.12**|0.20 / |(0.03)|(0.15) / Constant|1.5|2.5 / |(0.4)|(0.6) / N|90|90"
    frame = to_frame(sketched(rows))
    assert frame.loc["Age", "(1)"].tolist() == [0.12, 0.03]
    assert frame.attrs["errors"] == [1, 3]


def test_stacked_lines_become_rows():
    frame = to_frame(sketched("*Trait|*A|*B / Age|40|41 / Sex\nMale\nFemale|\n10\n12|\n11\n13"))
    assert frame["A"].to_dict() == {("Age", ""): 40, ("Sex", "Male"): 10, ("Sex", "Female"): 12}


@pytest.mark.parametrize("head", ["*Area|*Sales / ", ""])
def test_a_table_that_was_continued_by_hand_is_one(head):
    sketched("*Area|*Sales / North|1 / South|2", document := small_document())
    document.add_paragraph("Table 1 (continued)")
    later = sketched(head + "East|3 / West|4", document)
    assert to_frame(later)["Sales"].to_dict() == {"North": 1, "South": 2, "East": 3, "West": 4}


def test_a_table_that_was_cut_is_one_from_any_part():
    columns = {f"Measurement{n}": [123456.5 + n, 654321.5] for n in range(14)}
    frame, document = pd.DataFrame(columns, pd.Index(["a", "b"], name="site")), small_document()
    docx_grid.add_table(document, frame, too_wide="split")
    parts = docx.Document(save(document)).tables
    assert len(parts) > 1
    pd.testing.assert_frame_equal(to_frame(parts[-1]), frame)


def test_a_pivot_comes_back_with_its_names_and_kinds():
    data = pd.DataFrame({"year": [2029, 2030] * 2, "size": [1, 1, 2, 2], "n": [5, 6, 7, 8]})
    frame = data.pivot_table("n", "year", "size", "sum", margins=True)
    found = to_frame(docx_grid.add_table(small_document(), frame))
    pd.testing.assert_frame_equal(found, frame)
    assert found.attrs["totals"] == [2]


def test_without_pandas_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(docx_grid.DocumentError, match="pip install pandas"):
        to_frame(sketched(SALES))


WORDS = st.sampled_from(
    ["North", "a b", "Total", "Note: x", "12", "-", "(3)", "N", "<b>é</b>", "=A1", "Mean*", "id"]
)
VALUES = [
    st.integers(-(10**13), 10**13),
    st.none() | st.integers(-(10**7), 10**7).map(lambda n: n / 100),
    st.none() | WORDS,
    st.booleans(),
    st.integers(1, 28).map(lambda day: datetime(2030, 1, day)),
]


@st.composite
def frames(draw):
    def axis(levels, names):
        kinds = [draw(st.sampled_from([WORDS, st.integers(2020, 2023)])) for _ in range(levels)]
        labels = draw(st.lists(st.tuples(*kinds), min_size=1, max_size=5, unique=True))
        found = pd.MultiIndex.from_tuples(sorted(labels), names=names[:levels])
        return found if levels > 1 else found.get_level_values(0)

    columns, levels = axis(draw(st.integers(1, 3)), [None] * 3), draw(st.integers(0, 3))
    index = axis(levels, ["x", "y", "z"]) if levels else pd.RangeIndex(draw(st.integers(1, 5)))
    size = {"min_size": len(index), "max_size": len(index)}
    values = [draw(st.lists(draw(st.sampled_from(VALUES)), **size)) for _ in columns]
    return pd.DataFrame(dict(enumerate(values)), index).set_axis(columns, axis=1)


@settings(max_examples=40)
@given(frames(), st.sampled_from(["booktabs", "grid", None]), st.sampled_from([None, "n/a"]))
def test_a_frame_comes_back_with_its_labels_and_values(frame, style, missing):
    found = to_frame(docx_grid.add_table(small_document(), frame, style, missing=missing))
    assert (list(found.columns), list(found.index)) == (list(frame.columns), list(frame.index))
    assert found.index.names == frame.index.names
    found, frame = (each.astype(object).where(each.notna(), None) for each in (found, frame))
    assert found.to_numpy().tolist() == frame.to_numpy().tolist()

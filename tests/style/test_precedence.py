"""Which region of a sheet wins, and which attribute says what a set aligns on."""

from pathlib import Path

import pytest

import docx_grid
from tests.making import table_of
from tests.measuring import drawn, near
from tests.style.journal import styled, x_of

COLORS = {"totals": "110000", "notes": "220000", "foot": "330000", "body": "440000"}
STOCK = [["Item", "Count"], ["Bolt", "2"], ["Beam", "3"], ["Total", "5"], ["Note: in May.", ""]]


@pytest.mark.parametrize(
    ("regions", "expected"),
    [
        (["totals", "notes", "foot", "body"], ["body", "totals", "notes"]),
        (["foot", "body"], ["body", "foot", "foot"]),
    ],
)
def test_totals_and_notes_come_before_the_foot_that_they_are_in(regions, expected):
    sections = (f'[{name}]\ncolor = "#{COLORS[name]}"\n' for name in regions)
    Path("house.toml").write_text('extends = "plain"\n' + "".join(sections), encoding="utf-8")
    pieces = drawn(styled(STOCK, "house.toml"))
    found = [pieces[label].attributes["fill"] for label, _ in STOCK[2:]]
    assert found == ["#" + COLORS[name] for name in expected]


@pytest.mark.parametrize(("align", "shared"), [("decimal", "."), ("character", ",")])
def test_the_character_counts_only_where_align_names_it(align, shared):
    first, second = "1,204.25", "45,678.5"
    rows = [["Item", "Mass"], ["Bolt", first], ["Beam", second], ["Nut", "7.125"]]
    table = styled(rows, align=align, character=",")
    assert x_of(table, first, shared) == near(x_of(table, second, shared), 0.1)
    points = x_of(table, first, "."), x_of(table, "7.125", ".")
    assert (points[0] == near(points[1], 0.1)) is (align == "decimal")


@pytest.mark.parametrize(("end", "is_red"), [(1, False), (2, True)])
@pytest.mark.parametrize("axis", ["row", "column"])
def test_a_range_reaches_only_the_entries_that_lie_wholly_in_it(axis, end, is_red):
    is_row = axis == "row"
    table = table_of([["Both", "Across" * is_row], ["Down" * (not is_row), "Last"]])
    table.cell(0, 0).merge(table.cell(1, 0) if is_row else table.cell(0, 1))
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style="plain")
        getattr(grid, f"set_{axis}_attributes")(0, end, color="#aa0000")
    pieces = drawn(table)
    assert pieces["Across" if is_row else "Down"].attributes["fill"] == "#aa0000"
    assert (pieces["Both"].attributes.get("fill") == "#aa0000") is is_red

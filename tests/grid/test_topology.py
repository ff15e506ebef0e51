import pytest
from hypothesis import given
from hypothesis import strategies as st

from docx_grid import GridError
from docx_grid.grid.model import Box, Grid, Rule, Stroke, checked
from docx_grid.grid.paint import backgrounds_from, fills, rules_from, strokes
from docx_grid.grid.region import Region
from tests.grid.stitching import assert_stitched
from tests.grids import grids, regions


def test_an_overlap_is_refused_with_both_boxes():
    boxes = (Box(Region(0, 0, 2, 2)), Box(Region.at(1, 1)))
    with pytest.raises(GridError, match="box at 1,1 overlaps the box from 0,0 to 2,2"):
        checked(Grid(2, 2, boxes))


def test_an_entry_outside_the_grid_is_refused_with_its_place():
    with pytest.raises(GridError, match="box at 2,0 lies outside the grid, which ends at 2,3"):
        checked(Grid(2, 3, (Box(Region.at(2, 0)),)))


def test_a_rule_must_run_along_a_line():
    with pytest.raises(GridError, match="does not run along a grid line"):
        checked(Grid(2, 2, rules=(Rule(Region(0, 0, 2, 2)),)))


def test_the_tiles_are_built_only_when_asked_for():
    assert "tiles" not in vars(checked(Grid(1, 1, (Box(Region.at(0, 0)),))))


@given(grids())
def test_the_tiles_are_stitched(grid):
    assert_stitched(grid)


@given(grids(), st.data())
def test_area_enumeration_finds_exactly_the_boxes_that_meet_a_region(grid, data):
    region = data.draw(regions(grid.rows, grid.columns))
    modules = set(region.modules())
    expected = [n for n, box in enumerate(grid.boxes) if modules & set(box.region.modules())]
    assert grid.tiles.boxes_in(region) == expected


def test_a_rule_that_is_crossed_becomes_fragments():
    across, down = Rule(Region(1, 0, 1, 2)), Rule(Region(0, 1, 2, 1), Stroke(2))
    tiles = Grid(2, 2, rules=(across, down)).tiles
    assert [(t.x0, t.x1) for t in tiles.area(0, 4, 9, 5) if t.holds is across] == [(0, 4), (5, 9)]


def test_a_long_table_is_enumerated_without_recursion():
    grid = Grid(3000, 1, tuple(Box(Region.at(row, 0)) for row in range(3000)))
    assert grid.tiles.boxes_in(grid.region) == list(range(3000))


@given(grids())
def test_paint_survives_being_taken_apart_and_joined(grid):
    drawn, shaded = strokes(grid.rules, grid.boxes), fills(grid.backgrounds)
    assert strokes(rules_from(drawn), grid.boxes) == drawn
    assert fills(backgrounds_from(shaded)) == shaded

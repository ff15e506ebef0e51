"""The parts of the solver that only large tables reach, on inputs small enough to work out."""

import pytest

from docx_grid.content.artwork import Artwork, Step
from docx_grid.content.cell import Sides
from docx_grid.grid.region import Region
from docx_grid.layout.problem import MeasuredEntry
from docx_grid.layout.rows import baseline_drops, even_heights
from docx_grid.layout.solver.bands import group_rows, lower_hull, sampled


@pytest.mark.parametrize(
    ("weights", "most", "chosen"),
    [
        ({3: 1, 1: 2}, 2, {3: 1, 1: 2}),
        (dict.fromkeys(range(9, 0, -1), 1), 3, {2: 3, 5: 3, 8: 3}),  # the middle of each third
        ({1: 9, 2: 1, 3: 1, 4: 1}, 3, {1: 8, 2: 4}),
    ],
)
def test_a_sample_is_even_and_has_the_weight_of_the_whole(weights, most, chosen):
    assert sampled(weights, most, float) == chosen


def test_the_hull_passes_under_the_steps_that_gain_least():
    steps = [Step(width, height, 1) for width, height in [(1, 9), (4, 8), (5, 5), (6, 4), (9, 3)]]
    assert [each.width for each in lower_hull(steps)] == [1, 6, 9]


def test_rows_are_one_band_only_where_spans_overlap():
    spans = [((0, 3), "a"), ((1, 2), "b"), ((2, 4), "c"), ((4, 5), "d")]
    assert list(group_rows(spans)) == [((0, 4), ["a", "b", "c"]), ((4, 5), ["d"])]


@pytest.mark.parametrize("rows", [4, 202])
def test_a_chain_of_merged_cells_takes_the_least_height_however_long_it_is(rows):
    needs = {(n, n + 1): 1.0 for n in range(rows)} | {(n, n + 2): 6.0 for n in range(rows - 1)}
    heights = even_heights(rows, needs)
    assert sum(heights) == pytest.approx(3 * rows)
    assert all(sum(heights[a:b]) > need - 1e-6 for (a, b), need in needs.items())


@pytest.mark.parametrize(
    ("valign", "drops"), [("baseline", [0, 4]), ("last-baseline", [3, 0]), ("top", [])]
)
def test_the_height_that_entries_give_up_to_share_a_baseline(valign, drops):
    sizes = [(10, 2), (6, 5)]  # above and below it
    entries = [
        MeasuredEntry(Region.at(0, n), Artwork(1, *size), Sides(), valign)
        for n, size in enumerate(sizes)
    ]
    assert list(baseline_drops(entries).values()) == drops

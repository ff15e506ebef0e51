"""The exact search for the fewest split words finds what trying every way does."""

from itertools import accumulate, product

from hypothesis import given
from hypothesis import strategies as st

from docx_grid.content.artwork import Step
from docx_grid.layout.solver.knapsack import Knapsack

WORDS = st.lists(st.integers(1, 30), min_size=1, max_size=4)  # each wider than the last by so much


@given(st.lists(WORDS, min_size=1, max_size=4), st.integers(0, 150))
def test_it_finds_all_the_ways_to_split_the_fewest(columns, spare):
    stairs = {
        (n, n + 1): [Step(w, len(words) - k, 0) for k, w in enumerate(accumulate(words, initial=5))]
        for n, words in enumerate(columns)
    }
    room = 5 * len(columns) + spare
    ways = [way for way in product(*stairs.values()) if sum(step.width for step in way) <= room]
    fewest = min(sum(step.height for step in way) for way in ways)
    best = {tuple(s.width for s in way) for way in ways if sum(s.height for s in way) == fewest}
    assert {tuple(choice.values()) for choice in Knapsack(stairs, room).choices()} == best

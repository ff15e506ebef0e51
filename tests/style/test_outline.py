"""The logical table has a tree of headings, groups with extent and depth, and notes with marks."""

import json

import pytest

from tests.making import command, save
from tests.sketching import sketched


def structure(sketch):
    shown = command("explain", save(sketched(sketch)), "--json", "--style", "booktabs").stdout
    return json.loads(shown)["tables"][0]["structure"]


def test_headings_form_a_tree():
    def tree(headings):
        return {heading["text"]: tree(heading["headings"]) for heading in headings}

    found = structure('Site|Men|<|Women|< / "|n|%|N|Share / A|1|2.5|3|4.5 / B|5|6.5|7|8.5')
    assert tree(found["headings"]) == {
        "Site": {},
        "Men": {"n": {}, "%": {}},
        "Women": {"N": {}, "Share": {}},
    }


@pytest.mark.parametrize(
    ("body", "groups"),
    [
        ("*Sex| / Men|1 / Women|2 / *Age| / Young|3 / Old|7", [(1, 2, 4, 0), (4, 5, 7, 0)]),
        ("Sex| /   Men|1 /   Women|2 / Height|9 / Weight|7", [(1, 2, 4, 0)]),
        ("*Costs| / Rent|10 / Pay|25 / Total|35 / Tax|4", [(1, 2, 5, 0)]),
        (
            "*North| / ~Town| / Shops|1 / Inns|4 / ~Farms| / Barns|2 / Mills|9 / "
            "*South| / ~Port| / Docks|5 / Yards|3",
            [(1, 2, 8, 0), (2, 3, 5, 1), (5, 6, 8, 1), (8, 9, 12, 0), (9, 10, 12, 1)],
        ),
    ],
    ids=["next label", "outdent", "total", "nested"],
)
def test_a_group_has_an_extent_and_a_depth(body, groups):
    found = structure(f"!Item|Count / {body}")["groups"]
    assert [(g["row"], g["from"], g["to"], g["depth"]) for g in found] == groups


def test_a_note_knows_the_entries_that_carry_its_mark():
    found = structure(
        "Term|Beta / Age|0.5† / Sex|0.7** / Pay|0.1 / † p under .05; ** p under .01|<"
    )
    assert [(note["mark"], note["marked"]) for note in found["notes"]] == [
        ("†", [[1, 1]]),
        ("**", [[2, 1]]),
    ]

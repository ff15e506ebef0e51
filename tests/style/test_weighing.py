"""Titles, heads and groups where the clues disagree, and which top rows repeat on later pages."""

import pytest

import docx_grid
from tests.making import explained, find, save
from tests.sketching import sketched, small_document

HEAD, DATA = "Item|A|B", "a|1.5|2.5 / b|3.5|7.1"
WORDS = "a|p|q / b|r|s"

SURE = {
    f"{HEAD} / {DATA} / Table 3: Yields|<|<": "head body body title",
    f"|Table 3. Yields|< / {HEAD} / {DATA}": "title head body body",
    f"*Kiln trials|| / *Item|*A|*B / {DATA}": "title head body body",
    f"{HEAD} / 1|2|3 / {DATA}": "head head body body",
    f"{HEAD} / A|1|2 / {DATA}": "head head body body",
    f"1|2|3 / {DATA}": "head body body",
    "1|2|3 / 2|4|6 / 3|6|9": "body body body",
    '*Item|*A|*B / "|"|" / ' + DATA: "head head body body",
    "|(1)|(2)|(3)|(4) / |Coast||Inland| / |Rent|Wage|Rent|Wage / Ferry|0.1|0.2|0.3|0.4"
    " / Year|Yes|Yes|Yes|Yes / Town|Yes|Yes|Yes|Yes": "head head head body body body",
    "[A]|http://a.org / [B]|http://b.org / [C]|http://c.org": "body body body",
    "#dddddd Name:|#dddddd Login / Kind:|Needed / Status:|Open": "body body body",
    "Term|Description / Pump|Lifts / Valve|Shuts": "head body body",
    f"{HEAD} / |*North|< / {WORDS} / |*South|< / {WORDS}": "head group body body group body body",
    "No|Work|Unit|Cost / *I|*Ground|| / 1|Dig|m|4.5 / 2|Fill|m|2.1": "head group body body",
    f"{HEAD} / 1. Tools|| / 1.1 Hoe|1.5|2.5 / 1.2 Rake|3.5|7.1": "head group body body",
    f"{HEAD} / 1. Open|p|q / 2. Wait|| / 3. Shut|r|s": "head body body body",
    f"{HEAD} / {DATA} / Table 2: Ages|| / {DATA}": "head body body group body body",
    "Gene|Side|Primer|Size / x|F|atg|1.5 / |R|ttc| / y|F|gta|2.5": "head body body body",
    "Item|Cost / INCOME| / Sales|1.5 / Fees|2.5": "head group body body",
    f"*Item|*A|*B / {WORDS} / *Tool|*C|*D / {WORDS}": "head body body subhead body body",
    "*Item|*A / a|p / b|r / Item|A / c|s / d|t": "head body body subhead body body",
    "*User|*System / |Shows a form / Fills it in| / |Saves it": "head body body body",
    "|*1|*2 / *1|-----|----- / *2|28|----- / *3|29|31": "head body body body",
    f"{HEAD} / a|^1|^7 / b|^4|^2 / c|^9|^5 / d|^3|^8": "head body body body body",
    "Hours|Task|By / 3|Dig|Ann / 4|Sow|Bo / 7|Total time spent|<": "head body body total",
    'Of|Test|Age / Mass|r|0.31 / "|Sig. (2-tailed)|0.02 / Size|r|0.45 / "|Sig. (2-tailed)|0.01': (
        "head body error body error"
    ),
    f"*Men|*A|*B / {DATA} / *Age|| / {DATA} / *Women|*A|*B / {DATA} / *Age|| / {DATA}": (
        "head body body group body body subhead body body group body body"
    ),
    # The body keeps a row, though all its cells are merged with the head's.
    '!*Item|*A|*B / !*x|*y|*z / "|"|"': "head head body",
    # A definition is a note under figures, but among words it may be one more entry.
    f"{HEAD} / {DATA} / CL: clutch length||": "head body body note",
    f"*Item|*A|*B / {WORDS} / CL: clutch length||": "head body body body",
    # One column of two adds up by chance.
    f"{HEAD} / a|1.21|5.5 / b|2.32|7.1 / c|3.53|3.2": "head body body body",
    # In a matrix, a rule picks out a row.
    "|A|B|C|D|E|F|G|H / a|1|7|2|9|4|4|1|8 / b|5|3|8|2|6|1|9|3 / c|^2|^6|^4|^1|^3|^8|^5|^7"
    " / d|9|1|5|7|2|3|6|4": "head body body body body",
}

CLOSE = {
    "Pump|Delta / Valve|Omega / Seal|Sigma": (1, "head", "body"),
    "Pump|Delta 40 / Valve|Omega / Seal|Sigma": (1, "body", "head"),
    f"Gains|<|< / |Mean|SD / {DATA} / Losses|<|< / {DATA}": (1, "group", "title"),
    "*Sums|<|*Tests|< / Add|plus|Same|equal / Take|minus|Less|below": (2, "body", "head"),
    "*Test|Glaze|Firing / *Gloss|F = 1; p = 2|F = 4; p = 1 / *Hue|F = 3; p = 2|F = 2; p = 1": (
        (1, "head", "body")
    ),
    "GUI|–|Screens / SQL|–|Queries / XML|–|Markup / CSS|–|Styles": (1, "body", "head"),
    "Oak|Ash|Elm / Fir|Yew|Box / Bay|Fig|Gum": (1, "head", "body"),
    f"{HEAD} / {DATA} / c|9.5|1.5 / *d|*0.3|*0.2": (5, "body", "total"),
    f"{HEAD} / {DATA} / c|dry|wet / {DATA}": (4, "body", "subhead"),
    f"*Item|*A|*B / {WORDS} / {WORDS} / *Ask the potter|<|<": (6, "body", "note"),
    f"{HEAD} / {DATA} / Rest|^9.9|^0.2": (4, "total", "body"),
    "Item|A|B|C / a|1|2|3 / b|4|5|6 / ^Both|^5|^7|^9 / c|2|8|1": (4, "total", "body"),
    "No|Work|Unit|Cost / I|Ground|| / 1|Dig|m|4.5 / 2|Fill|m|2.1": (2, "group", "body"),
}


def read(sketches):
    document = small_document()
    for sketch in sketches:
        sketched(sketch, document)
    tables = explained(save(document), "--style", "booktabs", "--set", "kind=data")
    return dict(zip(sketches, tables, strict=True))


def roles(table):
    return [row["role"] for row in table["structure"]["rows"]]


def test_clear_calls_raise_no_doubt():
    tables = read(SURE)
    assert {sketch: " ".join(roles(table)) for sketch, table in tables.items()} == SURE
    assert not [sketch for sketch, table in tables.items() if table["doubts"]]


def test_close_calls_name_the_other_reading():
    for sketch, table in read(CLOSE).items():
        row, chosen, other = CLOSE[sketch]
        (doubt,) = table["doubts"]
        assert roles(table)[row - 1] == chosen
        assert f"--role {row}={other}" in str(doubt)


@pytest.mark.parametrize(
    ("panel", "rows", "repeats"),
    [
        ("*Metal|*Level|*Limit", 25, False),
        ("Table 2. Metals|<|<", 25, False),
        ("*Metal|*A|*B", 25, True),  # the same headings
        ("*Metal|*Level|*Limit", 1, True),  # it is kept on one page
    ],
)
def test_a_head_does_not_repeat_over_a_panel_that_it_does_not_head(panel, rows, repeats):
    table = sketched(" / ".join([HEAD, DATA, panel, *[DATA] * rows]))
    for _ in range(2):
        docx_grid.format_table(table, "booktabs")
        assert bool(find(table, ".//w:tblHeader")) == repeats

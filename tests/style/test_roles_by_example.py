"""Small tables and the roles that docs/structure.md gives them. A star makes an entry bold."""

import re

import pytest

from tests.making import explained, find, tree
from tests.style.journal import span, styled


def structure(table):
    """Rows end at a slash and entries at a bar. A `<` widens the entry before it."""
    rows, inside = [each.split("|") for each in table.split(" / ")], []
    for top, row in enumerate(rows):
        for left, text in enumerate(row):
            right = next((n for n in range(left + 1, len(row)) if row[n] != "<"), len(row))
            node = "<node>" + re.sub(r"^\*(.+)", r"<b>\1</b>", text) + "</node>"
            inside += [f'<box from="{top},{left}" to="{top + 1},{right}">{node}</box>'] * (
                text != "<"
            )
    path = tree("".join(inside), f'rows="{len(rows)}" columns="{len(rows[0])}"')
    return explained(path, "--style", "booktabs")[0]["structure"]


DATA = "a|1.5|2.5 / b|3.5|7.1"
HEAD = "Item|A|B"
ACCOUNT = f"{HEAD} / a|$90|$80 / b|31|45"


@pytest.mark.parametrize(
    ("table", "roles"),
    [
        (f"Table 1. Yields|| / {HEAD} / {DATA}", "title head body body"),
        (f"Yields|<|< / *Item|*A|*B / First|<|< / {DATA}", "title head group body body"),
        (f"|(1)|(2) / {DATA}", "head body body"),
        (f"Item|1|2 / {DATA}", "head body body"),
        (f"Item|2|3 / {DATA}", "body body body"),
        (f"Item|2030|2031 / {DATA}", "head body body"),
        ("|x|y / a|p|q / b|r|s", "head body body"),
        ("Dose|5|10|20|40 / a|1.5|2.5|1.1|1.2 / b|1.5|2.5|1.1|1.3", "head body body"),
        ("Dose|5|10|10|40 / a|1.5|2.5|1.1|1.2 / b|1.5|2.5|1.1|1.3", "body body body"),
        ("1|x|one / 2|5|6.5 / 3|7|8.5", "body body body"),
        ("1|x|one / 3|5|6.5 / 4|7|8.5", "head body body"),
        ("*Name|Ann / *Age|31 / *Mass|60", "body body body"),
        (
            "Site|A|<|B|< / Dose|5|10|5|10 / a|1.5|2.5|1.1|1.2 / b|1.5|2.5|1.1|1.3",
            "head head body body",
        ),
        (
            "Site|A|<|B|< / Dose|5|10|6|12 / a|1.5|2.5|1.1|1.2 / b|1.5|2.5|1.1|1.3",
            "head body body body",
        ),
        (f"{HEAD} / |kg|m / {DATA}", "head head body body"),
        ("Item|A|B / |x|y / a|p|q / b|r|s", "head head body body"),
        ("*Item|*A|*B / *Kind|*x|*y / a|p|q / b|r|s", "head head body body"),
        (f"{HEAD} / {DATA} / Note|rounded|", "head body body note"),
        (f"{HEAD} / {DATA} / All are rounded|<|< / and so on||", "head body body note note"),
        (f"{HEAD} / {DATA} / Subtotal|9|9 / {DATA}", "head body body total body body"),
        (f"{HEAD} / {DATA} / Total mass|9|9 / {DATA}", "head body body body body body"),
        (f"{HEAD} / {DATA} / *Total mass|*9|*9 / {DATA}", "head body body total body body"),
        (f"{HEAD} / {DATA} / Total mass|5.0|9.6 / {DATA}", "head body body total body body"),
        (f"{HEAD} / {DATA} / Total mass|5.0|9.7 / {DATA}", "head body body body body body"),
        (f"{HEAD} / {DATA} / Total mass|9|9", "head body body total"),
        (f"{HEAD} / {DATA} / Both|5.0|9.6", "head body body total"),
        (f"{HEAD} / {DATA} / Both|5.0|9.7", "head body body body"),
        (f"{HEAD} / a|1|2 / b|3|4 / Both|4|6", "head body body body"),
        (f"{HEAD} / a|90|80 / b|30|45 / Gross margin|60|35 / c|1|1", "head body body total body"),
        (f"{HEAD} / a|$90|$80 / b|30|45 / Total costs|7|7 / c|1|1", "head body body total body"),
        (f"{HEAD} / {DATA} / c|1|2 / N|9|8 / R²|0.2|0.3", "head body body body summary summary"),
        (f"{HEAD} / {DATA} / N|12|14", "head body body body"),
        (f"{HEAD} / a|1.5*|2.5 / b|3.5|7.1 / N|12|14", "head body body summary"),
        (f"{HEAD} / a|1.5|2.5 / |(0.1)|– / Controls|Yes|No", "head body error summary"),
        (f"{HEAD} / {DATA} / || / || / {DATA}", "head body body spacer spacer body body"),
        (f"{HEAD} / {DATA} / || / ||", "head body body spacer spacer"),
        (f"{HEAD} / {DATA} / || / || / ||", "head body body body body body"),
        (f"{HEAD} / {DATA} / {HEAD} / {DATA}", "head body body subhead body body"),
        (f"{HEAD} / {DATA} / *Kind|*C|*D / {DATA}", "head body body subhead body body"),
        (f"{ACCOUNT} / Income before tax|121|125 / c|1|1", "head body body total body"),
        (f"{ACCOUNT} / Income before tax|121|126 / c|1|1", "head body body body body"),
        (f"{ACCOUNT} / c|7|9 / Result|52|26 / c|1|1", "head body body body total body"),
        (f"{ACCOUNT} / c|7|9 / Result|83|71 / c|1|1", "head body body body total body"),
        (f"{ACCOUNT} / c|7|9 / Result|83|26 / c|1|1", "head body body body body body"),
        (f"{HEAD} / a|91|82 / b|(30)|(45) / After tax|61|37 / c|1|1", "head body body total body"),
        (f"{HEAD} / a|$9|$8 / b|$3|$4 / Total costs|$7|$7 / c|$1|$1", "head body body body body"),
        ("*kind|*A|*B / *year|| / *a|1.5|2.5 / *b|3.5|7.1", "head head body body"),
        (
            "|A|B|Change / a|$1,111|$2,222|5 / b|10,123|20,456|7 / Fees|11,234|22,678|6 / c|1|1|1",
            "head body body body body",
        ),
        (
            "|A|B|Change / a|$111,111|$222,222|5 / b|123|456|7 / Fees|111,234|222,678|6 / c|1|1|1",
            "head body body total body",
        ),
        (f"{HEAD} / Total sales|$90|$80 / Total costs|7|7 / c|1|1", "head body body body"),
        (f"|*A|*B / *year|| / {DATA}", "head head body body"),
        (f"|*A|*B / *Men|| / {DATA} / *Women|| / {DATA}", "head group body body group body body"),
        (f"*Item|*A|*B / *Men|| / {DATA}", "head group body body"),
        ("Item|A / Tools:| / a|1.5 / b|2.5", "head group body body"),
        ("Item|A / Tools| / a|1.5 / b|2.5", "head body body body"),
        ("Item|A / *Tools| / a|1.5 / b|2.5", "head group body body"),
    ],
)
def test_rows(table, roles):
    assert [each["role"] for each in structure(table)["rows"]] == roles.split()


@pytest.mark.parametrize(
    ("table", "roles"),
    [
        ("Item|A|B / a|1.5|– / b|2.5|–", "stub numbers numbers"),
        ("Item|A|A / a|1.5|x / b|2.5|y", "stub numbers text"),
        ("Item|A|B / a|x|– / b|y|–", "stub text text"),
        ("Item|Dose / a|10-19 / b|20-29 / c|30+", "stub text"),
        ("Item|Range / a|10-19 / b|20-29 / c|30-31", "stub numbers"),
        ("Item|Year / mean|1954.5 / std|4.76", "stub numbers"),
        ("Item|Year / a|1954 / b|1962", "stub text"),
        ("A|B / 1.5|2.5 / 3.5|1.25", "numbers numbers"),
        ("Item||A| / a|$|1.5|% / b|$|2.5|%", "stub prefix numbers suffix"),
        ("Item|A||B / a|1.5||2.5 / b|3.5||7.1", "stub numbers spacer numbers"),
        ("Item|A|To do|B / a|1.5||2.5 / b|3.5||7.1", "stub numbers text numbers"),
    ],
)
def test_columns(table, roles):
    assert [each["role"] for each in structure(table)["columns"]] == roles.split()


def test_a_heading_over_one_column_of_two_grid_columns_is_no_spanning_head():
    rows = [["Item", span("Mass", 2), span("Size", 2)], ["", span("kg", 2), "x", "y"]]
    table = styled([*rows, *[["a", span("1.5", 2), "2.5", "3.5"]] * 2], columns=5, head_rows=2)
    assert find(table, ".//w:p[w:pPr/w:pBdr]//w:t/text()") == ["Size"]

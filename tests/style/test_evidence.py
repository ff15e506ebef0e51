"""What docs/structure.md makes of an author's rules, fills, merges, weight and indents.

In what is expected, `-` before a role is a rule above its row, and `+` is space.
"""

import pytest

import docx_grid
from tests.making import explained, find, save
from tests.sketching import sketched, small_document

HEAD, DATA = "Item|A|B", "a|1.5|2.5 / b|3.5|7.1"
WORDS = "a|p|q / b|r|s"
WIDE = "a|1.5|2.5|1.1|1.2 / b|1.5|2.5|1.1|1.3"
SENTENCE = "The screen is corroded along its lower edge, and lets debris through to the pumps. "
MODEL = "|(1)|(2) / x|1.5|2.5 / |(0.1)|(0.2)"

TITLES_AND_HEADS = {
    "Table 1. Yields|| / Item|A|B / a|1.5|2.5": "title head body",
    f"Table 1. Yields|| / In tonnes|<|< / *Item|*A|*B / {DATA}": "title title head body body",
    f"Yields|<|< / {HEAD} / {DATA}": "title head body body",
    f"|Yields|< / {HEAD} / {DATA}": "head head body body",
    f"!Yields|<|< / !k|l|m / First|<|< / {WORDS}": "title head group body body",
    f"!1|2.5|3.5 / {DATA}": "head body body",
    f"!{HEAD} / !c|9.5|9.5 / {DATA}": "head head body body",
    f"!{HEAD} / !First|| / {DATA}": "head group body body",
    f"!{HEAD} / !_mode|_|_ / {DATA} / {DATA}": "head head body body body body",
    f"!{HEAD} / !First|| / !Second|| / {DATA}": "head group group body body",
    f"!{HEAD} / *k|*l|*m / {WORDS}": "head body body body",
    f"*c|*9.5|*9.5 / {DATA}": "head body body",
    f"*c|9.5|9.5 / {DATA}": "body body body",
    "*c|*9.5|*9.5 / *a|*1.5|*2.5 / *b|*3.5|*7.1": "body body body",
    f"*c|*9.5|*9.5 / *First|| / {DATA}": "head group body body",
    f"#ddddddc|#dddddd9.5|#dddddd9.5 / {DATA}": "head body body",
    f"c|#dddddd9.5|#dddddd9.5 / {DATA}": "body body body",
    f"_c|_9.5|_9.5 / {DATA} / {DATA}": "head body body body body",
    f"c|_9.5|_9.5 / {DATA} / {DATA}": "body body body body body",
    "_c|_9.5|_9.5 / _a|_1.5|_2.5 / _b|_3.5|_7.1": "body body body",
    "k|l|m / _n|_o|_p / _a|_p|_q / _b|_r|_s / _c|_t|_u": "head head body body body",
    f"k|l|m / _n|_o|_p / {WORDS} / {WORDS}": "head head body body body body",
    f"_k|_l|_m / n|o|p / {WORDS} / {WORDS}": "head body body body body body",
    f"{HEAD} / _c|_9.5|_9.5 / {DATA} / {DATA}": "head body -body body body body",
    f"|9.5|8.5 / {DATA}": "head body body",
    "|9.5|8.5 / |1.5|2.5 / |3.5|7.1": "body body body",
    f"c|9.5|<|8.5|< / {WIDE}": "head body body",
    f"Item|[1]|[2] / {DATA}": "head body body",
    f"Item|(3)|(4) / {DATA}": "head body body",
    f"Item|(3)|(5) / {DATA}": "body body body",
    f"Item|(0)|(1) / {DATA}": "body body body",
    f"Item|1|3 / {DATA}": "body body body",
    "Item|(1) / a|1.5 / b|2.5": "head body body",
    "Item|(2) / a|1.5 / b|2.5": "body body body",
    "Item|1 / a|1.5 / b|2.5": "body body body",
    f"Item|1|2|Mean|SD / {WIDE}": "head body body",
    f"Item|1|2|4.5|5.5 / {WIDE}": "body body body",
    f"{HEAD} / Model|(1)|(2) / {DATA}": "head head body body",
    f"{HEAD} / |1|2 / {DATA}": "head head body body",
    f"{HEAD} / c|1|2 / {DATA}": "head body body body",
    f'Item|A|B / "|9.5|8.5 / {DATA}': "head head body body",
    f"Site|A|<|B|< / Kind|w|x|y|z / {WIDE}": "head head body body",
    f"Site|A|<|B|< / Dose|5|5|5|5 / {WIDE}": "head body body body",
    f"Site|A|<|B|< / *Dose|5|10|6|12 / {WIDE}": "head body body body",
    f"|A|<|B|< / Dose|5|10|6|12 / {WIDE}": "head body body body",
    f"|A|<|<|< / |B|<|C|< / |w|x|y|z / {WIDE}": "head head head body body",
    f"Site|A|B|C|D / Kind|x|<|y|< / {WIDE}": "head head body body",
    f"|A|B / Unit|kg|m / {DATA}": "head head body body",
    f"{HEAD} / c|x|y / {DATA} / {DATA}": "head body body body body body",
    f"*Item|*A|*B / *k|*~l|*~m / {WORDS}": "head body body body",
    "Dose|5|10|20 / a|1.5|2.5|1.1 / b|1.5|2.5|1.3": "body body body",
    f"c|1.1|2.2|3.3|4.4 / {WIDE}": "body body body",
    f"Dose|40|20|10|5 / {WIDE}": "body body body",
    "3|x|one / 2|y|two / 1|z|six": "body body body",
    "1.|x|one / 2.|y|two / 3.|z|six / 9.|w|ten": "body body body body",
    "2029|x|one / 2030|y|two / 2031|z|six": "body body body",
    "x|1|one / y|2|two / z|3|six": "body body body",
    "Name:|Ann / Town:|Ely / Trade:|Smith / Note|None": "body body body body",
    "Name:|Ann / Town|Ely / Trade|Smith": "head body body",
    "Field|Value / Name:|Ann / Town:|Ely / Trade:|Smith": "head body body body",
    "*Name|Ann / Town|Ely / *Trade|Smith": "head body body",
    f"k|{SENTENCE}|m / {WORDS}": "body body body",
    f"^k|^l|^m / {WORDS}": "head body body",
    "^k|^l / ^a|^p / ^b|^r": "head body body",
}

GROUPS_AND_PANELS = {
    f"{HEAD} / Tools|| / {DATA}": "head group body body",
    f"|A|B / firm|| / {DATA}": "head head body body",
    f"|A|B / Tools|| / {DATA}": "head group body body",
    f"{HEAD} / {DATA} / where a is the area||": "head body body note",
    "_k|_l / a|p / _b|_q / c|r / _d|_s / e|t": "head body body -body body -body",
    "k|l|m / a|p|x / b||x / |q|x / c||x / |r|x": "head body body body body body",
    f"{HEAD} / Shares used in|| / the sum:|| / {DATA}": "head group group body body",
    f"{HEAD} / Shares used in|| / the sum|1|2 / {DATA}": "head body body body body",
    f"{HEAD} / Sex|| / male|1|2 / {DATA}": "head group body body body",
    f"{HEAD} / 2030|†| / {DATA}": "head group body body",
    f"{HEAD} / {DATA} / Tools||": "head body body body",
    f"{HEAD} / {DATA} / {SENTENCE}|<|< / {DATA}": "head body body group body body",
    f"{HEAD} / {DATA} / {SENTENCE * 2}|<|< / {DATA}": "head body body body body body",
    f"{HEAD} / {DATA} / {SENTENCE}|| / {DATA}": "head body body body body body",
    f"{HEAD} / {DATA} / *{SENTENCE}|| / {DATA}": "head body body group body body",
    f"{HEAD} / {DATA} / *{SENTENCE * 2}|| / {DATA}": "head body body body body body",
    f"{HEAD} / Tools|| / {WORDS}": "head body body body",
    f"{HEAD} / ~Tools|| / {WORDS}": "head group body body",
    f"{HEAD} / #ddddddTools|| / {WORDS}": "head group body body",
    f"{HEAD} / Tools|| / *a|p|q / *b|r|s": "head body body body",
    f"{HEAD} / Tools:|| / {WORDS}": "head body body body",
    "Item|A|B|C / Tools||| / a|p|q|r / b|s|t|u": "head group body body",
    "Item|A / Sex| / f|7 (70%) / m|3 (30%)": "head group body body",
    f"{HEAD} / c|| / d|| / e|| / {DATA}": "head body body body body body",
    f"{HEAD} / c|| / d|| / {DATA}": "head group group body body",
    f"{HEAD} / {DATA} / c|| / Tools:|| / {DATA}": "head body body body group body body",
    f"{HEAD} / {DATA} / ASSETS|| / Tools:|| / {DATA}": "head body body group group body body",
    f"{HEAD} / {DATA} / ~Assets|| / Tools:|| / {DATA}": "head body body group group body body",
    f"{HEAD} / {DATA} / Assets:|| / Tools:|| / {DATA}": "head body body group group body body",
    f"{HEAD} / {DATA} / c|| / d|1.5|2.5 / Tools:|| / {DATA}": (
        "head body body group body group body body"
    ),
    f"{HEAD} / Tools||† / {DATA}": "head group body body",
    f"{HEAD} / Tools|†|x / {DATA}": "head body body body",
    f"{HEAD} / c||0.03 / {DATA}": "head body body body",
    "Item|A|B|p / Tools|||0.03 / a|1.5|2.5| / b|3.5|7.1|": "head group body body",
    "Item|p|A|B / c|0.03|| / a||1.5|2.5 / b||3.5|7.1": "head body body body",
    "Item|p|A|B / c|0.03|| /   a||1.5|2.5 /   b||3.5|7.1": "head group body body",
    "Item|A|B / c||0.03 / a|1.5| / b|3.5|": "head body body body",
    f"{HEAD} / Tools|| /   c|1.5|2.5 / {DATA}": "head group body +body body",
    f"{HEAD} / Tools|| /   c|1.5|2.5 / Nails|| / {DATA}": "head group body group body body",
    f"{HEAD} / {DATA} / {HEAD}": "head body body body",
    f"{HEAD} / {DATA} / {HEAD} / {DATA}": "head body body -subhead -body body",
    f"Item|2030|2031 / {DATA} / Item|2030|2031 / {DATA}": "head body body -subhead -body body",
    f"{HEAD} / {DATA} / Item|A|C / {DATA}": "head body body body body body",
    "Item|A / a|x / b|A / c|y": "head body body body",
    "Item|A / a|x / *b|*A / c|y": "head body -subhead -body",
    f"{HEAD} / {DATA} / Kind|*C|*D / {DATA}": "head body body -subhead -body body",
    f"{HEAD} / {DATA} / Kind|*C|D / {DATA}": "head body body body body body",
    f"{HEAD} / {DATA} / *Kind|*4.5|*D / {DATA}": "head body body body body body",
    f"{HEAD} / {WORDS} / *Kind|*C|*D / {WORDS}": "head body body body body body",
    f"{HEAD} / {DATA} / |Later|< / {DATA}": "head body body -subhead body body",
    f"{HEAD} / {DATA} / c|Later|< / {DATA}": "head body body body body body",
    f"{HEAD} / {DATA} / *k|*C|*D / {DATA} / ~Tools|| / {DATA}": (
        "head body body -subhead -body body group body body"
    ),
    'Site|Kind|A / x|p|1.5 / "|q|2.5 / y|p|3.5 / z|p|4.5': "head body body +body body",
    "Site|Kind|A / x|p|1.5 / y|p|3.5 / |q|2.5 / z|p|4.5": "head body +body body +body",
    'Site|Kind|A / x|p|1.5 / y|p|3.5 / "|q|2.5': "head body +body body",
}

ERRORS_AND_STATISTICS = {
    f"{HEAD} / a|1.5|2.5 / |[0.1, 0.4]|[0.2, 0.3] / b|3.5|7.1": "head body error body",
    f"{HEAD} / a|1.5|2.5 / c|(0.1)|(0.2) / b|3.5|7.1": "head body body body",
    f"{HEAD} / a|1.5|2.5 / |(0.1)|0.2 / b|3.5|7.1": "head body body +body",
    f"{HEAD} / a|1.5|2.5 / |(x)|(y) / b|3.5|7.1": "head body body +body",
    f"{HEAD} / a|p|q / |(0.1)|(0.2) / b|3.5|7.1": "head body body +body",
    f"{MODEL} / N|12|14": "head body error -summary",
    f"{MODEL} / y|3.5|7.1 / N|12|14": "head body error body -summary",
    f"{MODEL} / N|12|14 / Bandwidth|3|4 / Kernel|5|7": "head body error -summary summary summary",
    f"{MODEL} / N|12|14 / c|3|4 / d|5|7 / e|1|1": "head body error body body body body",
    f"{MODEL} / Fit|| / N|12|14 / AIC|3|4": "head body error -group summary summary",
    f"{MODEL} / Year|Yes|No / Region|✓|✓": "head body error -summary summary",
    f"{HEAD} / N|12|14 / AIC|3|4 / BIC|5|6": "head body body body",
    f"{HEAD} / {DATA} / c|1|2 / N|9|8 / AIC|3|4 / d|1|1": (
        "head body body body -summary summary summary"
    ),
    f"{HEAD} / {DATA} / c|1|2 / N|9|8 / AIC|3|4 / d|1|1 / e|1|1": "head" + " body" * 7,
    f"{HEAD} / {DATA} / c|1|2 / N|9|8": "head body body body body",
}

TOTALS = {
    f"{HEAD} / Total|9|9 / {DATA}": "head body body body",
    f"{HEAD} / {DATA} / Tools|| / Total|9|9 / {DATA}": "head body body group body body body",
    f"{HEAD} / {DATA} / Total|x|y": "head body body body",
    f"{HEAD} / {DATA} / 合计|9|9 / {DATA}": "head body body total +body body",
    f"{HEAD} / {DATA} / Total mass|9|9 / Tools|| / {DATA}": "head body body total group body body",
    f"{HEAD} / {DATA} / Gross mass|9|9": "head body body body",
    f"{HEAD} / {DATA} / *Gross mass|*9|*9 / c|1|1": "head body body body body",
    f"{HEAD} / a|600|800 / b|400|700 / Total mass|1,001|1,499 / c|1|1": (
        "head body body total +body"
    ),
    f"{HEAD} / a|600|800 / b|400|700 / Total mass|1,009|1,490 / c|1|1": "head body body body body",
    f"{HEAD} / a|600|800 / b|400|700 / Both|1,001|1,499": "head body body body",
    f"{HEAD} / a|600|800 / b|(450)|(725) / Both|150|75": "head body body total",
    f"{HEAD} / a|600|800 / b|450|725 / c|150|75": "head body body body",
    f"{HEAD} / a|-1.5|-2.5 / b|-3.5|-7.1 / Both|-5.0|-9.6": "head body body total",
    f"{HEAD} / c|9|9 / {DATA} / Both|5.0|9.6": "head body body body total",
    f"{HEAD} / {DATA} / c|5.0|9.6 / d|1|1": "head body body body body",
    f"{HEAD} / a|12|2 / b|13|4 / Both|25|6": "head body body total",
    f"{HEAD} / a|100|200 / b|300|400 / c|400|600": "head body body body",
    f"{HEAD} / a|125|0 / b|250|0 / Both|375|0": "head body body total",
    f"{HEAD} / a|1|1 / Sum|41|52 / b|1|1 / Sum|13|14 / Both|54|66": (
        "head body total +body total total"
    ),
    f"{HEAD} / a|1|1 / Sum|41|52 / b|1|1 / Sum|13|14 / Profit|28|38 / c|1|1": (
        "head body total +body total total +body"
    ),
    f"{HEAD} / {DATA} / c|^9|^9 / d|1|1": "head body body total +body",
    f"{HEAD} / a|1.5|2.5 / c|^9|^9 / d|1|1": "head body body body",
    f"{HEAD} / {DATA} / c|=9|=9 / d|1|1": "head body body body body",
    f"{HEAD} / {DATA} / c|^9|9 / d|1|1": "head body body body body",
    f"{HEAD} / {DATA} / c|^_9|9 / d|1|1": "head body body total +body",
    f"{HEAD} / {DATA} / ^c|^9|^9 / d|1|1": "head body body -body body",
    f"{HEAD} / {DATA} / ^c|^5.0|^9.6 / d|1|1": "head body body -total +body",
    f"{HEAD} / Tools|| / a|59|56 / b|678|423 / |737|479 / Nails|| / {DATA}": (
        "head group body body total group body body"
    ),
    f"{HEAD} / a|$90|$80 / Total charges|30|45 / c|1|1": "head body body body",
    f"{HEAD} / a|$90|$80 / Sum|30|45 / Total costs|7|7 / c|1|1": "head body total +body body",
    f"{HEAD} / a|$90|$80 / b|30|45 / Overall mass|7|7 / c|1|1": "head body body body body",
    "Item|2031|< / a|$|300 / b||16 / |$|7 / c||1": "head body body total +body",
    "Item|2031|< / a|$|300 / b||16 / c|$|7 / d||1": "head body body body body",
    "Item|2031|< / a|$|300 / b|$|16 / c|$|7": "head body body body",
    "Item|2031|< / a||300 / c|$|7": "head body body",
}

NOTES_AND_SPACERS = {
    f"{HEAD} / Note: none||": "head body",
    f"{HEAD} / {DATA} / c|| / Source: the ledger||": "head body body body note",
    f"{HEAD} / {DATA} / Source: the ledger|| / {DATA}": "head body body group body body",
    f"{HEAD} / {DATA} / Note|4.5|": "head body body body",
    f"{HEAD} / {DATA} / Note|x|y": "head body body body",
    f"{HEAD} / {DATA} / All are rounded|<|": "head body body body",
    f"{HEAD} / {WORDS} / All are rounded|<|<": "head body body body",
    f"{HEAD} / {WORDS} / ^All are rounded|<|<": "head body body note",
    f"{HEAD} / {WORDS} / Note|rounded|": "head body body note",
    "Item|A / a|p / b|r / Note|rounded": "head body body body",
    "Item|A / a|p / b|r / Note:|rounded": "head body body note",
    "Name:|Ann / Town:|Ely / Note:|None": "body body body",
    f"|| / {HEAD} / {DATA}": "spacer head body body",
    f"{HEAD} / {DATA} / ||": "head body body spacer",
    f"{HEAD} / {DATA} / 12pt:|| / {DATA}": "head body body spacer body body",
    f"{HEAD} / {DATA} / 36pt:|| / {DATA}": "head body body body body body",
    f"{HEAD} / {DATA} / #ff0000|#00ff00| / {DATA}": "head body body body body body",
    f"{HEAD} / {DATA} / #ff0000|#ff0000| / {DATA}": "head body body spacer body body",
    f"{HEAD} / {DATA} / |<|< / |<|<": "head body body spacer spacer",
    f"{HEAD} / _a|_1.5|_2.5 / || / {DATA} / {DATA}": "head body spacer -body body body body",
    "_Item|_A / _a|_1.5 / _|_ / _b|_2.5 / _c|_3": "head body spacer body body",
    "_Item|_A / _a|_1.5 / _|_ / _|_ / _b|_2.5 / _c|_3": "head body body body body body",
    "_Item|_A / _a|_1.5 / _b|_2.5 / _|_": "head body body body",
    "_Item|_A / _a|_1.5 / _b|_2.5 / _|<": "head body body spacer",
}

COLUMNS = {
    "Item|A| / a|1.5| / b|2.5|": "stub numbers spacer",
    "_Item|_A|_ / _a|_1.5|_ / _b|_2.5|_": "stub numbers text",
    "_Item|_|_A / _a|_|_1.5 / _b|_|_2.5": "stub spacer numbers",
    "Item||A / a||x / b||y": "stub text text",
    "Item|A|< / a|$|1.5 / b|2.5|<": "stub prefix numbers",
    "Item|A|< / a|(1.5|) / b|2.5|": "stub numbers suffix",
    "Item|A|< / a|$|x / b|$|y": "stub text text",
    "Item|A|< / a|x|% / b|y|%": "stub text text",
    "Item / a / b": "text",
}


def structures(sketches):
    """All in one document, since opening one takes longer than reading a table."""
    document = small_document()
    for sketch in sketches:
        sketched(sketch, document)
    tables = explained(save(document))
    return {sketch: table["structure"] for sketch, table in zip(sketches, tables, strict=True)}


@pytest.mark.parametrize(
    "expected",
    [TITLES_AND_HEADS, GROUPS_AND_PANELS, ERRORS_AND_STATISTICS, TOTALS, NOTES_AND_SPACERS],
    ids=["heads", "groups", "statistics", "totals", "notes"],
)
def test_the_roles_and_dividers_of_rows(expected):
    signs = {"none": "", "rule": "-", "space": "+"}
    assert {
        sketch: " ".join(signs[each["divider"]] + each["role"] for each in found["rows"])
        for sketch, found in structures(expected).items()
    } == expected


def test_the_roles_of_columns():
    assert {
        sketch: " ".join(each["role"] for each in found["columns"])
        for sketch, found in structures(COLUMNS).items()
    } == COLUMNS


@pytest.mark.parametrize(
    ("sketch", "is_data"),
    [
        ("a|b|c", False),
        ("a / b / c", False),
        ("a|b / c|d", True),
        ("!a", False),
        ("x = 1|(1) / y = 2|(2.1a)", False),
        ("x = 1|(1) / y|(2)", True),
        ("x = 1|one / y = 2|two", True),
        ("x = 1|(1)|(2) / y = 2|(3)|(4)", True),
        ("Signature|Date / Ann|Monday", False),
        ("*Signature|*Date / Ann|Monday", True),
        ("#ddddddSignature|#ddddddDate / Ann|Monday", True),
        ("*Signature|Date / Ann|Monday", False),
        ("*Signature|*Date / *Ann|*Monday", False),
        ("*Signature|*Date / *Ann|*Monday / *Bo|*Friday", True),
        ("Signature|Date / 1.5|2.5", True),
        ("Signature|Date / Ann|2.5", False),
        ("Signature|a|b / c|d|e / f|g|h / i|j|k", True),
        ("a|<|b|c / d|e|<|f / g|h|i|<", False),
        ("a|<|b|c / d|e|<|f / g|h|<|i", True),
        ("a|<|b|c / d|e|<|f / g|h|i|< / j|k|l|m", True),
        ("Acme\nHigh Street\nEly|Ann / Monday|Ref", False),
        ("Acme\nEly|Ann / Monday|Ref", True),
        ("_Acme\nHigh Street\nEly|_Ann / Monday|Ref", True),
        ("Acme\nHigh Street\nEly|Ann / a|b / c|d / e|f", True),
        ("a|| / |b| / ||c / d||", False),
        ("_a|| / |b| / ||c / d||", True),
        ("a|| / |b| / ||c", True),
        ("a|b|c|d / e|x|| / f||| / g|||", True),
        ("a|b|c|d / e||| / f||| / g|||", False),
        ("a|b|c / e|| / f|| / g|| / h||", False),
        ("a| / |b / c| / |d", True),
    ],
)
def test_a_table_that_only_arranges_things_takes_no_style(sketch, is_data):
    assert docx_grid.format_table(sketched(sketch), "plain").style == ("plain" if is_data else None)


GREY, PALE, RED = "dddddd", "e6e6e6", "ff9999"


@pytest.mark.parametrize(
    ("fills", "stay"),
    [
        ([GREY] * 4, False),
        ([GREY, "", GREY, ""], False),
        ([GREY, "", PALE, ""], False),  # bands that were painted by hand
        ([GREY, "", RED, ""], True),
        ([GREY, RED, GREY, RED], False),
        ([GREY, GREY, "", ""], True),
        ([GREY, GREY, "", ""] * 2, False),
        (["", GREY, ""], False),
        (["", GREY, "", "", "", GREY, "", ""], True),
        ([GREY, RED, "", GREY, RED, ""], True),
    ],
)
def test_rows_keep_their_fills_unless_those_are_bands(fills, stay):
    rows = ("|".join(f"#{fill}" * bool(fill) + text for text in ("a", "1.5")) for fill in fills)
    table = sketched(" / ".join(["Item|A", *rows]))
    docx_grid.format_table(table, "plain")
    kept = [each.lower() for each in find(table, "w:tr/w:tc[2]/w:tcPr/w:shd/@w:fill")]
    assert [each for each in kept if each != "auto"] == [each for each in fills if each and stay]

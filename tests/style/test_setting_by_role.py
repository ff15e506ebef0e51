"""How docs/setting.md says that rows, columns and entries are set, once they have their roles."""

import pytest
from docx.shared import Pt

import docx_grid
from tests.making import find, texts, widths
from tests.measuring import CHARACTER, LINE, drawn, heights, near
from tests.sketching import sketched
from tests.style.journal import ruled_lines

HEAD, DATA = "Item|A|B", "a|1.5|2.5 / b|3.5|7.1"
ROW = 2 + LINE + 2  # in plain


def styled(sketch, style="plain", **attributes):
    table = sketched(sketch)
    docx_grid.format_table(table, style, **{"kind": "data", **attributes})
    return table


def entry(table, text, path):
    """What a path finds from the paragraph that holds some text."""
    return find(table, f".//w:p[w:r/w:t='{text}']/{path}")


@pytest.mark.parametrize(
    ("sketch", "style", "expected"),
    [
        (f"{HEAD} / {DATA} / || / {DATA}", "plain", [ROW] * 3 + [4, ROW, ROW]),
        (f"{HEAD} / {DATA} / || / || / {DATA}", "plain", [ROW] * 3 + [1, 3, ROW, ROW]),
        (f"{HEAD} / || / {DATA}", "plain", [ROW, 1, ROW, ROW]),
        (f"{HEAD} / Tools|| / || / {DATA}", "plain", [ROW, ROW, 1, ROW, ROW]),
        (f"{HEAD} / {DATA} / || / Tools|| / {DATA}", "plain", [ROW] * 3 + [1] + [ROW] * 3),
        (f"{HEAD} / a|1.5|2.5 / |(0.1)|(0.2) / b|3.5|7.1", "plain", [ROW, ROW, ROW - 2, ROW]),
        (f"{HEAD} / {DATA} / Sum|9|9 / c|1|1", "plain", [ROW] * 4 + [ROW + 4]),
        (f"{HEAD} / Shares of|| / stock:|| / {DATA}", "plain", [ROW, ROW, ROW - 2, ROW, ROW]),
        (f"{HEAD} / 35pt:a|1.5|2.5 / 50pt:b|3.5|7.1", "plain", [ROW] * 3),
        (f"{HEAD} / 20pt:a|1.5| / 50pt:b|3.5|", "plain", [ROW, ROW, 2 + 50 + 2]),
        (f"50pt:|A|B / {DATA} / 36pt:|| / {DATA}", "plain", [ROW] * 3 + [2 + 36 + 2, ROW, ROW]),
        (
            f"{HEAD} / {DATA} / Tools|| / c|1|1 / Sum|9|9",
            "booktabs",
            [3 + ROW + 1.5, 2 + ROW, ROW, 3 + ROW, ROW + 1.5, 2 + ROW + 3],
        ),
    ],
)
def test_the_height_of_each_row(sketch, style, expected):
    assert heights(styled(sketch, style)) == near(expected, 0.06)


@pytest.mark.parametrize(
    ("sketch", "kept"),
    [
        (f"{HEAD} / {DATA} / {DATA} / {DATA}", [0, 1, 5]),
        (f"{HEAD} / {DATA} / a|1|2 / |(0.1)|(0.2) / {DATA} / {DATA}", [0, 1, 3, 7]),
        (f"{HEAD} / {DATA} / c|1|1 / Sum|9|9 / {DATA} / {DATA}", [0, 1, 3, 7]),
        (f"{HEAD} / {DATA} / c|1|1 / Tools|| / || / {DATA} / {DATA}", [0, 1, 4, 5, 6, 7, 8]),
        (f"{HEAD} / {DATA} / c|1|1 / || / {DATA} / {DATA}", [0, 1, 7]),
        (f"{HEAD} / {DATA} / {DATA} / Note: a|| / Source: b||", [0, 1, 3, 4, 5]),
        (f"{HEAD} / {DATA} / c|1|1 / {HEAD} / {DATA} / {DATA}", [0, 1, 4, 7]),
        (f"{HEAD} / {DATA} / c|1|1 / *Item|*C|*D / {DATA} / {DATA}", [0, 1, 4, 5, 6, 7]),
        (f'{HEAD} / {DATA} / c|1|1 / "|2|2 / "|3|3 / {DATA} / {DATA}', [0, 1, 3, 4, 8]),
        ("Item|A / " + "\n".join("a" * 12) + "|b / c|d / e|f / g|h", [0, 3]),
    ],
)
def test_the_rows_that_a_long_table_keeps_with_the_next(sketch, kept):
    rows = styled(sketch, keep_together="20pt")._tbl.tr_lst
    assert [n for n, each in enumerate(rows) if each.xpath(".//w:keepNext")] == kept


GROUP, COUNTS = "Item|A|B / Tools||", "Item|A / c|1 (5%) / Sex|"


@pytest.mark.parametrize(
    ("sketch", "indented"),
    [
        (f"{GROUP} / {DATA} / Nails|| / c|1|2", "a b c"),
        (f"{GROUP} / {DATA}", ""),
        (f"{GROUP} / {DATA} / Sum|9|9 / c|1|2", "a b"),
        (f"{GROUP} / a|329|475 / b|24|21 / Both|^353|^496 / c|1|2 / d|1|2 / Sum|355|500", ""),
        (f"{GROUP} / a|1|2 / Total mass|9|9 / b|1|2 / Nails|| / c|1|2", ""),
        (f"{HEAD} / c|1|2 / Tools|| / {DATA} / Nails|| / d|1|2", ""),
        (f"{HEAD} / Tools:|| / {DATA} / Nails:|| / c|1|2 / Sum|9|9", "a b c"),
        (f"{GROUP} / a|1|2 / ^b|^1|^2 / c|1|2 / Nails|| / d|1|2", "a d"),
        (f"{GROUP} / || / a|1|2 / || / b|1|2 / Nails|| / d|1|2", "a d"),
        (f"{COUNTS} / a|7 (70,4%) / b|3 (30,5%) / d|2 (20%)", "a b"),
        (f"{COUNTS} / a|7 (70%) / b|3 (29%) / d|2 (20%)", "a b"),
        (f"{COUNTS} / a|7 (70%) / b|3 (33%) / d|2 (20%)", ""),
        (f"{COUNTS} / a|7 (70%) / b|3 (30%) / d|0 (0%)", "a b d"),
        (f"{COUNTS} / a|7 (100%) / b|3 (30%) / d|2 (20%)", ""),
        (f"{COUNTS} / a|7 (70%) / b|x / d|3 (30%)", ""),
    ],
)
def test_a_groups_rows_are_indented_if_it_is_plain_where_every_group_ends(sketch, indented):
    table = styled(sketch, group_indent="13pt", runover=0)
    found = {text: entry(table, text, "w:pPr/w:ind/@w:left") for text in "abcd"}
    assert [text for text, left in found.items() if left not in ([], ["0"])] == indented.split()
    assert all(found[text] == ["260"] for text in indented.split())


@pytest.mark.parametrize(
    ("sketch", "text", "is_bold", "is_italic"),
    [
        (f"{GROUP} / {DATA}", "Tools", False, True),
        (f"{HEAD} / 2030|| / {DATA}", "2030", False, True),
        (f"{HEAD} / *Tools|| / {DATA}", "Tools", True, False),
        (f"{HEAD} / *Tools|| / {DATA} / Nails|| / {DATA}", "Nails", True, False),
        (f"{HEAD} / *Tools|| / Nails|| / {DATA}", "Nails", False, True),
        (f"{HEAD} / *Tools|| / {DATA} / Nails|| / {DATA} / Pins|| / {DATA}", "Nails", False, True),
        (f"{HEAD} / *Tools|| / {DATA} / Nails|| / {DATA} / Sum|9|9", "Nails", False, True),
        (f"{HEAD} / Tools|| /   c|1|2 / {DATA}", "Tools", False, False),
        (f"{HEAD} / Tools|| /   c|1|2 / Nails|| /   d|1|2", "Tools", False, True),
        ("Item|Kind|A / *c|*p|1.5 / *d|*q|2.5", "p", False, False),
        ("Item|Kind|A / *c|*p|1.5 / d|*q|2.5", "p", True, False),
        ("Item|Kind|A / *c|p|*1.5 / *d|q|2.5", "1.5", True, False),
        ("Item|Kind|A / *c|p|*1.5 / *d|q|*2.5", "1.5", False, False),
        (f"{HEAD} / *c|1|2", "c", True, False),
        ("*c|Ann / *d|Ely / *e|Smith", "c", True, False),
    ],
)
def test_the_weight_and_slant_of_labels_in_booktabs(sketch, text, is_bold, is_italic):
    table = styled(sketch, "booktabs")
    looks = [bool(entry(table, text, f"w:r/w:rPr/w:{n}[not(@w:val='0')]")) for n in "bi"]
    assert looks == [is_bold, is_italic]


@pytest.mark.parametrize(
    ("rows", "is_merged"),
    [
        ("Tools|| / Saws|1|2", True),
        ("Tools|| / Drill|1|2", False),
        (f"{'Tools ' * 6}|| / {'Saws ' * 12}|1|2", True),  # which would wrap in many a stub
        ("Tools| | / Saws|1|2", False),
        (f"{DATA} / Source: the ledger||", True),
    ],
)
def test_a_label_runs_on_if_it_is_longer_than_those_of_the_body(rows, is_merged):
    assert sorted(map(len, texts(styled(f"{HEAD} / {rows}"))))[0] == (1 if is_merged else 3)


@pytest.mark.parametrize(
    ("figures", "is_ruled"), [("9.5|<|<|1.5", True), ("9.5|<|1.5|1.5", False), ("x|<|<|1.5", False)]
)
def test_a_figure_has_a_rule_under_it_if_it_spans_three_columns(figures, is_ruled):
    data = "a|1.5|2.5|1.1|1.2"
    table = styled(f"Item|A|B|C|D / {data} / c|{figures} / {data} / {data}", "booktabs")
    assert bool(find(table, ".//w:pBdr")) is is_ruled


@pytest.mark.parametrize(
    ("rows", "lines"),
    [
        (f"{DATA} / Sum|9|9 / c|1|1", [0, 1, 3, 5]),
        (f"{DATA} / Sum|^9|^9 / c|1|1", [0, 1, 5]),
        (f"{DATA} / Sum|9|9 / c|1|1 / Sum|9|9", [0, 1, 6]),
        (f"{DATA} / ^Sum|^9|^9 / c|1|1 / Sum|9|9", [0, 1, 3, 6]),
    ],
)
def test_the_rule_over_a_total_leaves_out_the_stub_where_there_are_several(rows, lines):
    table = styled(f"{HEAD} / {rows}", "booktabs")
    assert ruled_lines(table) == lines
    assert find(table, "w:tr[4]/w:tc[2]/w:tcPr/w:tcBorders/w:top/@w:val") == ["single"]


@pytest.mark.parametrize(
    ("entries", "side"),
    [
        (["1.5", "2.25", "312.125"], "point"),
        (["1.5", "2.25 kg", "312%"], "right"),
        (["✓", "–", "++"], "middle"),
        (["yes", "–", "maybe"], "left"),
    ],
)
def test_what_the_entries_of_a_column_share(entries, side):
    rows = (f"{label}|{text}" for label, text in zip("abc", entries, strict=True))
    found = drawn(styled(" / ".join(["Item|Outcome", *rows])))
    places = {
        "left": lambda each: each.left,
        "right": lambda each: each.right,
        "middle": lambda each: (each.left + each.right) / 2,
        "point": lambda each: each.left + CHARACTER * each.text.index("."),
    }
    shared = [places[side](found[text]) for text in entries]
    assert shared == near([shared[0]] * 3, 0.1)


def test_sets_of_different_kinds_in_one_column_are_each_centred():
    pairs, ratios = ["7 (3.1%)", "112 (50%)"], ["1/44/160", "1049/4/1"]
    rows = (f"a|{text}" for text in [*pairs, *pairs, *ratios])
    table = styled(" / ".join(["Item|The outcome of the trial", *rows]))
    found, (stub, column) = drawn(table), widths(table)
    for each in (pairs, ratios):
        left, right = min(found[t].left for t in each), max(found[t].right for t in each)
        assert (left + right) / 2 == near(stub + column / 2, 0.1)


@pytest.mark.parametrize(("size", "sizes"), [(None, {8, 10}), ("9pt", {9}), ("up to 9pt", {8, 9})])
def test_a_size_that_is_a_limit_leaves_smaller_type_as_it_is(size, sizes):
    found = set()
    for own in (8, 10):
        table = sketched(f"{HEAD} / {DATA}")
        for each in (cell for row in table.rows for cell in row.cells):
            each.paragraphs[0].runs[0].font.size = Pt(own)
        docx_grid.format_table(table, "plain", **{"size": size} if size else {})
        found |= {float(each.attributes["font-size"]) for each in drawn(table).values()}
    assert found == sizes


@pytest.mark.parametrize(
    ("sketch", "is_spacer"),
    [
        ("!Test|Call| / a|p| / b|q|", True),
        ("!Test|Call|Seen / a|p| / b|q|", False),
        ("!Test|Call| / a|p|_ / b|q|_", False),
        ("!Test|Call| / a|p|#ff0000 / b|q|#00ff00", False),
        ("_Test|_Call|_ / _a|_p|_ / _b|_q|_", False),
    ],
)
def test_an_empty_column_beside_text_is_a_spacer_unless_it_is_marked_out(sketch, is_spacer):
    assert (widths(styled(sketch))[-1] <= 6) is is_spacer

"""What amounts are worth, what totals add up, and when a word is believed."""

from decimal import Decimal

import pandas as pd
import pytest

import docx_grid
from docx_grid.plan.options import options_for
from docx_grid.plan.typeset import cascade_of
from docx_grid.structure.amounts import kind_of
from docx_grid.structure.phrases import is_caption, is_note
from docx_grid.word.file import WordFile
from tests.making import explained, new_document, save
from tests.style.journal import bold, paper_table, shaded, span


def table_of(sketch):
    """Rows end at a semicolon and entries at a bar. A star makes an entry bold, and # shades it."""
    looks = {"*": bold, "#": lambda text: shaded(text, "DDDDDD")}
    rows = [row.split("|") for row in sketch.split("; ")]
    return paper_table([[looks[t[0]](t[1:]) if t[:1] in looks else t for t in r] for r in rows])


def read(sketch):
    document, options = WordFile.open(save(table_of(sketch))), options_for(style="booktabs")
    return cascade_of(document.read(document.locations()[0], options), options).structure


def letters(table):
    names = {"total": "O", "summary": "M", "spacer": "_"}
    return "".join(names.get(row.role, row.role[0].upper()) for row in table.rows)


@pytest.mark.parametrize(
    "text",
    [
        "7.4％",
        "Ush. 1,200",
        "PHP 459",
        "₱0",
        "Q500.00",
        "Rp. 1.200",
        "１２３",
        "٣٫٥٪",
        "1 200 руб.",
    ],
)
def test_numbers_of_other_countries(text):
    assert kind_of(text) == "number"


@pytest.mark.parametrize("text", ["3 a 6", "3 to 6", "10 bis 12", "3至6", "₱7,500 – ₱12,500"])
def test_ranges_in_other_words(text):
    assert kind_of(text) == "interval"


@pytest.mark.parametrize("text", ["Q1", "TOP 10", "R1.10", "E11.65", "PHP 7.4", "3a6"])
def test_names_that_start_as_money_does(text):
    assert kind_of(text) == "text"


@pytest.mark.parametrize(
    ("column", "values"),
    [
        (["1.250", "0.750"], ["1.25", "0.75"]),
        (["1.250", "0,5"], ["1250", "0.5"]),
        (["1.250", "850"], ["1250", "850"]),
        (["$1,250", "(300)", "–"], ["1250", "-300", None]),
        (["−1.5e-3", "2 × 10⁵", "٣٫٥"], ["-0.0015", "200000", "3.5"]),
        (["Ksh. 500, 000", "%55", "21.5℃"], ["500000", "55", "21.5"]),
        (["4.5%", "3–6"], ["4.5", None]),
    ],
)
def test_an_amount_is_read_with_its_columns_separator(column, values):
    table = read("; ".join(["Item|Mass", *(f"a|{text}" for text in column)]))
    found = [table.value_of(row[1]) for row in table.shown[1:]]
    assert found == [value and Decimal(value) for value in values]


def test_an_amount_keeps_what_was_taken_off_it():
    table = read("Item|Mass; a|$(1,250)†; b|4.5%")
    assert [table.amount_of(row[1]) for row in table.shown[1:]] == [
        (-1250, "number", "$", "", "†", True),
        (Decimal("4.5"), "number", "", "%", "", False),
    ]


def test_a_standard_error_is_not_negative():
    table = read("|(1)|(2); Dose|0.41|0.3; |(0.10)|(0.2); Constant|1.5|1.2")
    assert table.value_of(table.shown[2][0]) == Decimal("0.10")


@pytest.mark.parametrize(
    ("body", "roles"),
    [
        ("a|0.521; b|0.732; c|0.413; All|1.666", "BBBO"),
        ("a|5; b|7; Gesamtcholesterin|190; c|3", "BBBB"),
        ("a|5; b|7; 総合計画|19; c|3", "BBBB"),
        ("a|5; b|7; 設計|19", "BBB"),
        ("a|5; b|7; Всього|19; c|3", "BBOB"),
        ("a|5; b|7; Total|", "BBO"),
        ("a|5; b|7; Total|12 hours", "BBO"),
        ("a|5; b|ca. 7; c|9; Total|21", "BBBO"),
        ("a|5; b|8; Rata-rata|6.5", "BBO"),
        ("Min|5; Max|9; Mean|6.5", "BBB"),
        ("a|125; b|17; #North|#142; c|3; d|4", "BBOBB"),
        ("a|5; b|7; Итого по цеху|19", "BBO"),
        ("Sales|959; a|138; b|0; Total costs|138; c|3", "BBBOB"),
        ("a|1; b|2; Total|3; c|1; d|2; Total|3; e|5; Total capital|9; f|1", "BBOBBOBOB"),
        ("CO2|0.4**; CH4|1.2; N2O|0.7", "BBB"),
        ("C|12; H|1; O|16; N|14; Fe|56", "BBBBB"),
        ("Dosis|0.4**; Konstante|1.2; Beobachtungen|70", "BBM"),
        ("剂量|0.4***; 年龄|1.2; 时间固定效应|是; 观测值|403", "BBMM"),
        ("a|0.4; SE|(0.1); b|0.3", "BEB"),
        ("a|5; b|7; |; CL: clutch length|; NS: nest survival|", "BB_NN"),
        ("a|5; b|7; Quelle: Amt|", "BBN"),
    ],
)
def test_a_word_counts_with_support(body, roles):
    assert letters(read(f"*Item|*Level; {body}")) == "H" + roles


def test_a_last_row_that_starts_with_total_and_adds_up_nothing_is_a_doubt():
    table = read("Test|Level; Glucose|92; Urea|31; Total cholesterol|190")
    assert letters(table) == "HBBB"
    assert [doubt[:3] for doubt in table.doubts] == [(range(3, 4), "body", "total")]


def test_a_plain_row_is_a_total_if_enough_digits_add_up():
    sketch = "Item|Cost|Share; a|{}|18.91; b|351.55|15.13; Works|{}|34.04; c|5|1; d|7|2"
    assert letters(read(sketch.format("439.44", "790.99"))) == "HBBOBB"
    assert letters(read("Item|A|B; a|1|2; b|3|4; c|4|6; d|5|1; e|7|2")) == "HBBBBB"


@pytest.mark.parametrize(
    ("heading", "is_name"),
    [("Postleitzahl", True), ("Код", True), ("Kosten pro Jahr", False), ("rev", False)],
)
def test_data_shares_the_words_for_identifiers(heading, is_name):
    table = docx_grid.add_table(new_document(), pd.DataFrame({"Town": ["Hull"], heading: [12345]}))
    assert table.cell(1, 1).text == ("12345" if is_name else "12,345")


def test_totals_know_their_rows():
    table = read(
        "Item|A|B; a|10|1; b|25|2; Subtotal|35|3; c|7|4; d|8|5; Subtotal|15|9; Tax|5|1; "
        "Total|55|13; Costs|21|2; Net income|34|11"
    )
    assert [total[:3] for total in table.totals] == [
        (3, (1, 2), ()),
        (6, (4, 5), ()),
        (8, (3, 6, 7), ()),
        (10, (8,), (9,)),
    ]


def test_a_merged_total_adds_up_the_last_column_under_it():
    rows = [["Item", "Price", "Cost"], ["a", "5", "10"], ["b", "7", "21"], ["Total", span("31", 2)]]
    (total,) = explained(save(paper_table(rows)))[0]["structure"]["totals"]
    assert [check["computed"] for check in total["checks"]] == [31]


def test_explain_shows_which_columns_add_up_allowing_for_rounding():
    sketch = "Item|Share|Count; a|33.3|10; b|33.3|20; c|33.3|30; Total|100.0|70"
    (total,) = explained(save(table_of(sketch)))[0]["structure"]["totals"]
    assert total["added"] == [1, 2, 3]
    assert total["checks"] == [
        {"column": 1, "stated": 100, "computed": 99.9, "adds_up": True},
        {"column": 2, "stated": 70, "computed": 60, "adds_up": False},
    ]


@pytest.mark.parametrize(
    ("sketch", "genre"),
    [
        ("|(1)|(2); Dose|0.4**|0.3; Constant|1.5|1.2", "regression"),
        ("Item|2031; Sales|€900; Costs|(300); Tax|(20)", "account"),
        ("Site|Nests; Cliff|14; Dune|9", "figures"),
        ("*Name|Ann; *Town|Hull; *Trade|Baker", "keys"),
        ("*Part|*Maker; Pump|Delta; Valve|Omega", "text"),
        ("*Name|*Town|*Trade; Ann||; Bob||", "form"),
    ],
)
def test_the_genre(sketch, genre):
    assert explained(save(table_of(sketch)))[0]["genre"] == genre


def test_captions_and_notes_in_other_languages():
    captions = ["Bảng 2.1: Kết quả", "Таблиця 3 – Витрати", "表1 产量", "3. táblázat: Hozam"]
    assert all(map(is_caption, captions))
    assert not any(map(is_caption, ["Tablo 3 gösterir", "表1给出了产量。", "Tables 3"]))
    assert is_note("Nguồn: tác giả")
    assert not is_note("Source code")

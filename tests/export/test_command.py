"""Which format extract writes, and the files of CSV."""

import csv
from pathlib import Path

import pytest

from tests.making import SAMPLE, command, raw_table, row, run, save, table_of, tbl
from tests.making import cell as tc
from tests.sketching import sketched, small_document


def as_csv(holder):
    command("extract", save(holder), "-o", "out.csv")
    return list(csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines(keepends=True)))


@pytest.mark.parametrize(
    ("arguments", "start"),
    [
        (["t.xml"], "<?xml"),
        (["t.txt"], "<?xml"),
        (["t.HTM"], "<!DOCTYPE html>"),
        (["t.csv"], "Work,Budget"),
        (["t.txt", "--to", "csv"], "Work,Budget"),
    ],
)
def test_the_ending_chooses_the_format(arguments, start):
    command("extract", SAMPLE, "--tables", 3, "-o", *arguments)
    assert Path(arguments[0]).read_text("utf-8-sig").startswith(start)


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["t.md"], "pandoc"),
        (["t.tex", "--to", "html"], "pandoc"),
        (["t.xlsx"], "Write CSV"),
        (["t.docx", "--to", "csv"], "End its name in .csv"),
        (["t.csv", "--to", "html"], "named as csv"),
        (["-", "--to", "csv"], "Choose one with --tables"),
    ],
)
def test_a_name_that_would_mislead_is_refused(arguments, advice):
    assert advice in command("extract", SAMPLE, "-o", *arguments, code=1).stderr
    assert not list(Path().glob("t*"))


def test_each_table_gets_a_file_named_by_its_number():
    command("extract", SAMPLE, "-o", "t.csv", "--skip", 1)
    assert sorted(each.name for each in Path().glob("*.csv")) == ["t-2.csv", "t-3.csv", "t-4.csv"]


def test_csv_is_as_shown_without_spacers_and_with_signs_joined():
    table = sketched("|*2030|<||*2029|< / Sales|$|1,200||$|(30) / Costs||800|||— / Tax||5|||6")
    assert as_csv(table) == [
        ["", "2030", "2029"],
        ["Sales", "$1,200", "$(30)"],
        ["Costs", "800", "—"],
        ["Tax", "5", "6"],
    ]


def test_formulas_stay_text_and_figures_stay_figures():
    texts = ["=1+1", "@SUM(A1)", "+A1", "-3-2", "-1.5", "-0.2**", "-", "<b>a</b>"]
    table = table_of([["Key", "Text"], *(["k", text] for text in texts)])
    expected = ["'=1+1", "'@SUM(A1)", "'+A1", "'-3-2", "-1.5", "-0.2**", "-", "<b>a</b>"]
    assert [text for _, text in as_csv(table)[1:]] == expected


def test_powers_and_symbols_keep_their_meaning():
    power = run("10") + run("-3", '<w:vertAlign w:val="superscript"/>')
    symbol = '<w:r><w:sym w:font="Symbol" w:char="F063"/></w:r>'
    tick = run("\uf0fc", '<w:rFonts w:ascii="Wingdings"/>')
    assert as_csv(raw_table(tbl(row(tc(power), tc(symbol)), row(tc(tick), "b")))) == [
        ["10⁻³", "χ"],
        ["✓", "b"],
    ]


def test_a_table_that_is_continued_with_other_columns_is_joined_side_by_side():
    sketched("*Area|*A / North|1 / South|2", document := small_document())
    document.add_paragraph("Table 1 (continued)")
    sketched("*Area|*B|*C / North|3|5 / South|4|6", document)
    assert as_csv(document) == [
        ["Area", "A", "B", "C"],
        ["North", "1", "3", "5"],
        ["South", "2", "4", "6"],
    ]

"""Which words split, and which entries wrap. A character is 6 pt wide."""

from itertools import islice

import pytest

import docx_grid
from benchmarks.optimum import optimum
from benchmarks.quality import crowded_problems
from docx_grid.content.paragraph import Paragraph, ParagraphFormat, Run
from docx_grid.content.text import Text
from docx_grid.grid.region import Region
from docx_grid.layout.problem import MeasuredEntry, Problem
from docx_grid.layout.solve import solve
from tests.content.test_text import COURIER
from tests.making import as_is, run, widths
from tests.measuring import CHARACTER, MARGIN, fixed, words

pytestmark = pytest.mark.filterwarnings("ignore::docx_grid.DocxGridWarning")
ADDRESS = "https://example.org/docs/reference/retry_policies.html"


def solved(rows, characters, head=0, amounts=()):
    """Each entry's fit, in a table with room for so many characters."""
    entries = [
        MeasuredEntry(
            Region(top, left, top + 1, left + 1),
            Text([Paragraph([Run(text, COURIER)], ParagraphFormat(COURIER))]),
            wraps=text not in amounts,
            is_heading=top < head,
        )
        for top, texts in enumerate(rows)
        for left, text in enumerate(texts)
    ]
    layout = solve(Problem(len(rows), len(rows[0]), entries, characters * CHARACTER + 3))
    return {e.artwork.text: fit for e, fit in zip(entries, layout.fits, strict=True)}


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_words_the_one_splits_that_leaves_the_table_shorter(order):
    rows = [["a" * 20, "b" * 20], [words(24), "c"]]
    fits = solved([each[::order] for each in rows], 32)
    assert (fits["a" * 20].splits, fits["b" * 20].splits) == (0, 1)
    assert fits["b" * 20].lines + fits[words(24)].lines == 8


@pytest.mark.parametrize("spans", [False, True])
def test_a_table_that_must_split_is_as_short_as_the_proved_optimum(spans):
    small = (each for each in crowded_problems(30, spans) if len(each.entries) <= 18)
    for problem in list(islice(small, 1)) or pytest.fail("no table is small enough"):
        fewest, least = optimum(problem, 10, may_split=True)
        layout = solve(problem)
        assert layout.splits == fewest > 0
        assert least <= layout.height <= least * 1.02


def test_an_amount_counts_as_one_word():
    amount = "1,000,000 2,000,000"
    fits = solved([[amount, "a" * 20], ["", "b" * 20]], 25, amounts=[amount])
    assert [fits[text].splits for text in (amount, "a" * 20, "b" * 20)] == [1, 0, 0]


def test_an_address_breaks_rather_than_starve_its_neighbour():
    fits = solved([[ADDRESS, words(20)]], 60)
    assert max(fit.lines for fit in fits.values()) == 3


def test_an_address_stays_whole_if_that_is_cheap():
    assert solved([[ADDRESS, "a"], [words(44), words(2)]], 60)[ADDRESS].lines == 1


def test_a_long_word_is_no_address():
    assert solved([["a" * 54, words(20)]], 60)["a" * 54].splits == 0


def test_mending_an_address_makes_no_table_taller():
    report = docx_grid.format_table(fixed([[ADDRESS, words(20), words(20)]], 156, 156, 156))
    assert report.height_after <= report.height_before


def test_an_address_leaves_a_column_of_ideographs_readable():
    table = fixed([["序号", ADDRESS + "?include=suppliers", "x" * 30, "已上线"]], *[117] * 4)
    docx_grid.format_table(table)
    assert min(widths(table)) >= 20 + 2 * MARGIN
    assert widths(table)[1] >= 117


@pytest.mark.parametrize("order", [1, -1])
def test_a_heading_wraps_before_a_body_entry(order):
    # The last column makes each row two lines high, whichever of the two wraps.
    head, body = "heading of columns", "entry in its bodies"
    rows = [[*[head, "b"][::order], "x\ny"], [*["a", body][::order], "x\ny"]]
    fits = solved(rows, 31, head=1)
    assert (fits[head].lines, fits[body].lines) == (2, 1)


@pytest.mark.parametrize("short", ["p-value", "3 March 2031"])
def test_a_short_heading_stays_on_one_line(short):
    fits = solved([[short, "b", "x\ny"], ["a", words(3), "x\ny"]], len(short) + 14, head=1)
    assert (fits[short].lines, fits[words(3)].lines) == (1, 2)


def deleted(text):
    return f'<w:del w:id="1" w:author="A"><w:r><w:delText>{text}</w:delText></w:r></w:del>'


def test_a_deleted_word_stays_whole_for_when_markup_shows():
    table = fixed([[deleted("Indemnification"), words(30)]], 234, 234)
    assert docx_grid.format_table(table).changed
    assert 15 * CHARACTER + 2 * MARGIN < widths(table)[0] < 234


def test_a_deletion_adds_no_height_to_the_accepted_text():
    plain, revised = (fixed([[run("a ") + more]], 100) for more in ("", deleted(words(9))))
    assert as_is(revised)[0]["height"] == as_is(plain)[0]["height"]

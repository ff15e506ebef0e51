"""Ragged edges are one edge, and headings and figures span what a reader takes them to."""

import pytest
from docx.shared import Twips

import docx_grid
from tests.making import (
    assert_valid,
    cell,
    command,
    document_of,
    element,
    find,
    parts,
    save,
    texts,
    widths,
)
from tests.measuring import drawn, fixed, modern_document, paragraph
from tests.rendering import needs_libreoffice, printed_words
from tests.sketching import sketched

SPANS = (
    "Trait|Upland|||Lowland||| / |N|Mean|SD|N|Mean|SD|P / Height|120|14.2|3.1|340|18.9|4.0|0.03"
    " / Girth|121|0.8|0.2|338|1.1|0.3|0.41"
)
MERGED = ["Trait", "Upland", "Lowland", ""]


def spanning(text, span):
    return cell(text, f'<w:gridSpan w:val="{span}"/>')


def ragged(gap=10):
    def row(spans, *own):
        return [spanning(text, span) for text, span in zip(own, spans, strict=True)]

    rows = [
        row((1, 2, 2), "Receipts", "Spring", "Summer"),
        row((1, 2, 2), "Tickets", "12,400", "98,250"),
        row((2, 2, 1), "Wages and seasonal help", "9,000", "41,200"),
        row((2, 2, 1), "Repairs", "1,250", "2,900"),
    ]
    return fixed(rows, 150, gap, 80 - gap, gap, 80)


@pytest.mark.parametrize("style", ["booktabs", "grid", "Table Grid"])
@pytest.mark.parametrize("gap", [0.3, 10, 30])
def test_figures_between_ragged_edges_stand_in_one_column(style, gap):
    table = ragged(gap)
    assert not docx_grid.format_table(table, style).warnings
    assert widths(table)[1::2] == [0.05, 0.05]
    pieces = drawn(table)
    assert pieces["12,400"].right == pytest.approx(pieces["9,000"].right, abs=0.1)
    assert pieces["98,250"].right == pytest.approx(pieces["2,900"].right, abs=0.1)
    assert not docx_grid.format_table(table, style).changed
    assert not docx_grid.format_table(table).changed


def test_a_constraint_does_not_open_the_slivers():
    table = ragged()
    docx_grid.format_table(table, "booktabs", constraints=["Cn - C0 = 400pt"])
    assert (widths(table)[1::2], sum(widths(table))) == ([0.05, 0.05], pytest.approx(400))


def test_a_narrow_column_with_cells_of_its_own_is_no_sliver():
    rows = [["Item", spanning("Cost", 2)], ["Rent", "$", "1,200"], ["Heat", spanning("310", 2)]]
    docx_grid.format_table(table := fixed(rows, 150, 10, 80), "booktabs")
    assert widths(table)[1] > 5


@needs_libreoffice
def test_ragged_edges_meet_in_print():
    docx_grid.format_table(table := ragged(), "booktabs")
    words = {word.text: word for word in printed_words(save(table))}
    assert words["12,400"].right == pytest.approx(words["9,000"].right, abs=0.2)
    assert words["98,250"].right == pytest.approx(words["2,900"].right, abs=0.2)


def test_a_table_is_not_cut_at_a_ragged_edge():
    def row(label, spans):
        return [label, *(spanning(f"{label[-1]},{n:03},567.89", s) for n, s in enumerate(spans))]

    rows = [row("Row 1", [1, 2] * 5), row("Row 2", [2, 1] * 5), row("Row 3", [1, 2] * 5)]
    table = fixed(rows, 60, *[38, 2, 38] * 5)
    docx_grid.format_table(table, "booktabs", too_wide="split", min_size="100%")
    tables = document_of(table).tables
    figures = [text for part in tables for own in texts(part) for text in own[1:]]
    assert (len(tables) > 1, len(figures)) == (True, 30)


@pytest.mark.parametrize("empty", ["", "\u3000"])
def test_a_heading_spans_subheadings_that_recur(empty):
    table = sketched(SPANS.replace("Upland|", f"Upland|{empty}"), modern_document())
    before = texts(table)
    docx_grid.format_table(table, "booktabs")
    assert texts(table) == [MERGED, *before[1:]]
    assert find(table, ".//w:gridSpan/@w:val") == ["3", "3"]
    assert_valid(table)
    report = docx_grid.format_table(table, "booktabs")
    assert (report.changed, report.warnings) == (False, ())
    with docx_grid.edit(table) as editor:
        editor.set_table_attributes(style=None)
    assert (texts(table), find(table, ".//w:gridSpan")) == (before, [])


def test_a_heading_is_as_wide_as_the_span_that_it_stands_on():
    table = sketched(
        "|(1)||(2)| / |Boys||Girls| / |Mean|SD|Mean|SD / Age|6|1.4|7|1.0 / Mass|20|2.2|19|2.0"
    )
    docx_grid.format_table(table, "booktabs")
    assert texts(table)[:2] == [["", "(1)", "(2)"], ["", "Boys", "Girls"]]


def test_a_heading_does_not_span_subheadings_that_differ():
    table = sketched("|Net||Gross| / Item|sales|Tax|profit|Rate / Tea|10|2|30|4 / Rice|51|6|70|8")
    docx_grid.format_table(table, "booktabs", head_rows=2)
    assert not find(table, ".//w:gridSpan")


@pytest.mark.parametrize("holder", ["w:tr[1]/w:tc[3]/w:p", "w:tr[1]/w:tc[3]/w:p/../.."])
def test_a_heading_is_not_merged_over_a_bookmark(holder):
    table = sketched(SPANS)
    [parent], [covered] = find(table, holder), find(table, "w:tr[1]/w:tc[3]")
    marks = element(
        paragraph('<w:bookmarkStart w:id="90" w:name="kept"/><w:bookmarkEnd w:id="90"/>')
    )[1:]
    for mark in marks:
        covered.addprevious(mark) if covered.getparent() is parent else parent.append(mark)
    docx_grid.format_table(table, "booktabs")
    assert texts(table)[0] == ["Trait", "Upland", "", "", "Lowland", ""]
    assert len(find(table, ".//w:bookmarkStart[@w:name='kept']")) == 1


def test_merged_cells_are_stored_with_the_widths_that_their_author_gave():
    table = sketched(SPANS)
    for own in table.rows[0].cells:
        own.width = Twips(777)
    command("format", save(table), "-o", "once.docx", "--style", "grid")
    command("format", "once.docx", "-o", "twice.docx", "--style", "booktabs")
    stored = b"".join(text for name, text in parts("twice.docx").items() if "customXml" in name)
    assert stored.count(b'w:w=\\"777\\"') == 4


@pytest.mark.parametrize("style", ["booktabs", "financial"])
def test_a_figure_merged_down_stands_amid_its_rows_which_space_sets_off(style):
    table = sketched(
        'Trait|Count|P value / Male|10|0.43 / Female|12|" / Young|13|0.07 / Grown|14|" / Old|15|"'
        ' / Very old|16|" / Smoker|17|0.50'
    )
    docx_grid.format_table(table, style)
    y = {text: piece.baseline for text, piece in drawn(table).items()}
    assert y["0.43"] == pytest.approx((y["Male"] + y["Female"]) / 2, abs=1.5)
    assert y["0.07"] == pytest.approx((y["Young"] + y["Very old"]) / 2, abs=1.5)
    assert y["Young"] - y["Female"] > y["Old"] - y["Grown"] + 2


def test_a_figure_centred_beside_stacked_lines_stays_amid_them():
    def lines(*own):
        return cell("".join(paragraph(text, '<w:spacing w:after="0"/>') for text in own))

    shared = cell("0.43", '<w:vAlign w:val="center"/>')
    stack = [lines("Young", "Grown", "Old", "Very old"), lines("13", "14", "15", "16"), shared]
    table = fixed([["Trait", "Count", "P"], stack, ["Smoker", "17", "0.50"]], 100, 60, 60)
    docx_grid.format_table(table, "booktabs")
    y = {text: piece.baseline for text, piece in drawn(table).items()}
    assert y["Grown"] < y["0.43"] < y["Old"]


@pytest.mark.parametrize("make", [ragged, lambda: sketched(SPANS)])
def test_an_entry_beside_a_snapped_edge_or_under_a_span_can_be_edited(make):
    docx_grid.format_table(table := make(), "booktabs")
    shape = [len(row) for row in texts(table)]
    with docx_grid.edit(table) as editor:
        editor.set_text((3, 2), "7,777")
    assert "7,777" in texts(table)[3]
    assert [len(row) for row in texts(table)] == shape

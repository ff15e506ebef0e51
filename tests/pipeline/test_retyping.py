"""New text keeps its notes and tables, and gives the lines that solving afresh would give."""

import pytest

import docx_grid
from tests.making import as_is, cell, find, run
from tests.measuring import near, paragraph
from tests.rich import note
from tests.sketching import sketched, small_document
from tests.style.journal import paper_table

LEDGER = (
    "Name of the item|Old|Share|Kind of it / Saw|11.5|7 (3%)|steel / Axe|23.5|112 (50%)|iron\nwood"
    " / Awl|140.25|9|bone / Both|175.25|1 (1%)|all / All are rounded|<|<|<"
)


@pytest.mark.parametrize(
    ("at", "text"),
    [
        ((1, 1), "11.6"),  # the last row no longer adds up
        ((1, 2), "7777777 (3%)"),
        ((1, 3), "steel and a little brass"),
        ((2, 3), "iron"),
        ((2, 0), "Total"),
        ((5, 0), "Rounded"),
    ],
)
def test_the_lines_are_those_of_the_table_as_it_is_then_written(at, text):
    with docx_grid.edit(table := sketched(LEDGER)) as grid:
        grid.set_table_attributes(style="booktabs")
        grid.layout()
        grid.set_text(at, text)
        lines = grid.layout()
    (written,) = as_is(table)
    assert lines == (near(written["columns"], 0.1), near(written["rows"], 0.1))


def test_a_note_stays_after_its_word_when_earlier_words_are_retyped():
    document = small_document()
    _, mark = note(document, "footnote", run("Fired twice."))
    entry = cell(paragraph(run("Old ash glaze") + mark + run(" on stoneware")))
    table = paper_table([["Glaze", "Pots"], [entry, "12"]], 2, document)
    with docx_grid.edit(table) as grid:
        grid.set_text((1, 0), "New ash glaze on stoneware")
    assert "".join(
        find(table, ".//w:r[w:footnoteReference]/preceding-sibling::w:r/w:t/text()")
    ) == ("New ash glaze")


def test_retyping_the_words_around_a_nested_table_adds_no_paragraph_for_it():
    table = sketched("Pot|Price / Jug|12")
    holder = table.cell(1, 0)
    holder.add_table(1, 1).cell(0, 0).text = "Inside"
    holder.paragraphs[-1].text = "Lid"
    with docx_grid.edit(table) as grid:
        grid.set_text((1, 0), "Bowl\n\nLid")  # the empty line stands for the table
    above, inner, below = table.cell(1, 0).iter_inner_content()
    assert (above.text, inner.cell(0, 0).text, below.text) == ("Bowl", "Inside", "Lid")
